"""The review of a filled sheet, in words."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import isnan

from tnareport.answer_sheet import TOLERANCE
from tnareport.answer_sheet.cells import SIGNATURE, FilledSheet, read_sheet
from tnareport.answer_sheet.given_texts import GivenText, given_texts
from tnareport.answer_sheet.listed_values import (
    KEY_RESULTS,
    KIND,
    heading,
    is_tabled,
    on_sheet,
    row_name,
    symbol_at,
    used_by,
)
from tnareport.assignment.fields.model import SIDES
from tnareport.assignment.fields.spelling import shown
from tnareport.assignment.files.input_file import InputFile
from tnareport.calc.record import Check, Record
from tnareport.calc.text import Text, joined, plural
from tnareport.calc.tree import in_line
from tnareport.calc.value import Value
from tnareport.design.typical import with_typical
from tnareport.errors import SCOPES, InputError, NoSolution, Problem, locating
from tnareport.labels import without_keys
from tnareport.method.feed.suction import tank_raised
from tnareport.method.feed.symbols import S as Feed
from tnareport.method.own import own_formulas
from tnareport.review.note.releases import raised_tanks
from tnareport.review.report import Basis, Count, Finding, Review, Share
from tnareport.review.sheet.judge import SAME, WRONG, Judge, Verdict
from tnareport.review.sheet.replay import StudentInputs
from tnareport.review.sheet.skipped import merge_mistakes, skipped_before
from tnareport.stored_sentences import restyled

MOST_NAMED = 12
ENOUGH = Fraction(2, 3)  # of the key results of every part of the calculation


def review_sheet(data: bytes, name: str, issued: InputFile, tolerance: float = TOLERANCE) -> Review:
    with locating(file=name):
        sheet = read_sheet(data)
    with own_formulas(issued):
        judge, culprits, raised = _judged(sheet, issued, tolerance)

    wrong, misprinted, unchecked = judge.having(*WRONG), judge.having(Verdict.MISPRINT), judge.having(Verdict.UNCHECKED)
    inherited = _inherited(judge) if wrong or misprinted else []
    mistakes = [step for step in wrong if judge.readings[step.id].verdict is not Verdict.ALTERED]
    checked = {step.id for step in (*judge.having(Verdict.RIGHT), *mistakes, *misprinted)}
    if not checked:
        raise InputError([replace(_why_nothing(judge), file=name)])
    results = [step for step in judge.way.record.steps if step.id in checked or _is_result(judge, step)]
    short = all(is_tabled(step.id) or step.id not in sheet.listed for step in results)
    asked = [step for step in results if not short or is_tabled(step.id)]
    words = list(given_texts(with_typical(issued.assignment)))
    findings = [
        *_other_words(sheet, words),
        *(_wrong(judge, step, len(mistakes) > 1 and step is mistakes[0], culprits.get(step.id)) for step in wrong),
        *_unread(judge, words),
        *_incomplete(asked, checked),
        *(Finding("copies", message, False) for message in _copies(sheet)),
        *(_misprint(judge, step) for step in misprinted),
        *raised,
        *_consequences(inherited),
        *_unchecked(judge, unchecked),
    ]
    counts = (
        Count("checked", "Проверено результатов", len(checked)),
        Count("mistakes", "Ошибок", len(mistakes)),
        Count("inherited", "Следствий ошибок и опечаток", len(inherited)),
        Count("unchecked", "Не удалось проверить", len(unchecked)),
    )
    student, group, variant = (sheet.signature.get(id, "") for id in SIGNATURE)
    unmet = (*_unmet(judge), *(() if wrong or misprinted else _dead_end(judge)))
    share = Share(len(checked), len(asked))
    choices = {path: number for path, number in judge.student.written.items() if path not in judge.student.issued}
    basis = Basis(issued, issued, design=None if judge.way.failure else judge.way.given, choices=choices)
    return Review(name, "sheet", tuple(findings), unmet, counts, student, group, variant, share=share, basis=basis)


def _is_result(judge: Judge, step: Value) -> bool:
    """Whether the blank asks for the step and it is neither a datum, nor a choice, nor a loop's guess."""
    free = step.id in judge.inputs or step.id in judge.way.loops or judge.is_choice(step)
    return not free and on_sheet(step, judge.way.own[step.id])


def _why_nothing(judge: Judge) -> Problem:
    sheet, cause = judge.student.sheet, "на листе нет ни одного результата, который можно проверить"
    if unread := sorted(sheet.unreadable, key=lambda id: sheet.cells[id].line):
        first = sheet.unreadable[unread[0]]
        return Problem(f"{cause}: {first.cause}", first.remedy, line=sheet.cells[unread[0]].line)
    if judge.having(Verdict.UNCHECKED):
        return Problem(f"{cause}: не хватает выбранных вами величин", "заполните зелёные ячейки")
    return Problem(cause, "впишите результаты в жёлтые ячейки столбца «Значение», не меняя столбца «Код»")


def _incomplete(asked: list[Value], checked: set[str]) -> Iterator[Finding]:
    missing = []
    for scope in SCOPES:
        key = [step for step in asked if step.scope == scope and step.id in KEY_RESULTS]
        if sum(step.id in checked for step in key) < ENOUGH * len(key):
            missing += [step for step in key if step.id not in checked]
    if missing:
        message = Text(
            "Проверено слишком мало, чтобы судить о расчёте: {} из {}. В каждой его части должно быть проверено не "
            "меньше двух третей основных результатов. Недостаёт следующих. {}.",
            *(plural(len(checked), "результат", "результата", "результатов"), str(len(asked)), _by_scope(missing)),
        )
        yield Finding("incomplete", message)


def _copies(sheet: FilledSheet) -> Iterator[Text]:
    def named(each: FilledSheet) -> str:
        return f"{shown(each.name)} ({'скрытый, ' * each.hidden}результатов: {each.results})"

    if sheet.passed_over:
        others = _some([Text("{}", named(each)) for each in sheet.passed_over])
        yield Text("В книге несколько заполненных листов. Проверен лист {}. Не проверены: {}.", named(sheet), others)
    elif sheet.hidden:
        yield Text("Проверен лист {}: на видимых листах результатов нет.", named(sheet))


def _other_words(sheet: FilledSheet, words: list[GivenText]) -> Iterator[Finding]:
    for word in words:
        if word.id in sheet.cells and not word.is_spelt(found := sheet.text(word.id)):
            place = f"{heading(word.scope)}, строка {sheet.cells[word.id].line}: {word.name}"
            message = Text("{}. На листе {}, а в задании {}.", place, shown(found), shown(word.spellings[0]))
            yield Finding("altered", message, step=word.id, expected=word.spellings[0], found=found[:100])


def _judged(sheet: FilledSheet, issued: InputFile, tolerance: float) -> tuple[Judge, dict[str, Value], list[Finding]]:
    """With the culprits of its mistakes. A sheet names no release, so it may raise a tank's pressure that is short."""

    def judged(raising: bool) -> tuple[Judge, dict[str, Value], list[Finding]]:
        with tank_raised(raising):
            judge = _best(StudentInputs(sheet, issued.assignment), tolerance)
            return judge, merge_mistakes(judge), [*raised_tanks(judge.way.record)] if raising else []

    try:
        found = judged(False)
    except NoSolution:
        return judged(True)
    if found[0].having(*WRONG) and any(map(_is_short, (found[0].way.record.of(f"{side}_line") for side in SIDES))):
        with suppress(NoSolution):
            return min(found, judged(True), key=lambda each: len(each[0].having(*WRONG)))
    return found


def _is_short(line: Record) -> bool:
    """Whether the tank's given pressure is under what the line asks for."""
    if Feed.P_0 not in line:
        return False
    limits = line[Feed.P_needed], line.by_id.get(f"{line.scope}.tank_stability_pressure", 0)
    return line[Feed.P_0].sources[0] < max(limits)


def _best(student: StudentInputs, tolerance: float) -> Judge:
    """The student may refine the leakage or keep its estimate, whatever the assignment says."""
    refine = student.assignment.method.refine
    judge = Judge(student, student.way(refine), tolerance)
    if judge.having(*WRONG):
        try:
            other = Judge(student, student.way(not refine), tolerance)
        except NoSolution:
            return judge
        return min(judge, other, key=lambda each: len(each.having(*WRONG)))
    return judge


def _shown(step: Value, number: float) -> Value:
    return Value(number, "", step.scope, step.symbol, step.origin)


def _place(judge: Judge, step: Value) -> Text:
    formula = f", формула ({step.equation})" if step.equation else ""
    line = str(judge.student.sheet.cells[step.id].line)
    meaning = row_name(step, judge.way.given, step.id in judge.inputs)
    return Text("{}{}, строка {}: {}", heading(step.scope), formula, line, meaning)


def _finding(judge: Judge, step: Value, kind: str, message: Text) -> Finding:
    reading = judge.readings[step.id]
    expected, found = _shown(step, reading.expected).value, _shown(step, reading.written).value
    cause = reading.cause.kind if reading.cause else None
    return Finding(kind, message, kind != "misprint", step.id, step.equation, None, expected, found, cause)


def _wrong(judge: Judge, step: Value, first: bool, culprit: Value | None) -> Finding:
    reading = judge.readings[step.id]
    kind, template = {
        Verdict.ALTERED: ("altered", "{}. На листе {=}, а в задании {}."),
        Verdict.UNSETTLED: ("unsettled", "{}. Принято {=}, а расчёт даёт {}: приближения нужно продолжить."),
        Verdict.MISTAKE: ("mistake", "{}. На листе {=}, а из предыдущих чисел листа следует {}."),
    }[reading.verdict]
    message = Text(template, _place(judge, step), _shown(step, reading.written), _shown(step, reading.expected))
    if reading.cause:
        message = Text("{} Вероятная причина — {}.", message, reading.cause.words)
    elif step.formula and step.formula.original is not step.formula:
        message = Text("{} Учтите, что формула дана в задании: {}.", message, in_line(step.formula.tree))
    elif step.formula and step.formula.correction and not step.formula.misprint and step.equation:
        hint = "{} Сверьте и саму формулу: в пособии в ней опечатка (см. «tnareport explain {}»)."
        message = Text(hint, message, step.equation)
    if culprit:
        hint = "{} Судя по следующим результатам, неверна величина {}, которой на листе нет."
        message = Text(hint, message, symbol_at(culprit))
    elif (
        kind == "mistake"
        and (not reading.cause or reading.cause.kind == "power")
        and (skipped := skipped_before(judge, step))
    ):
        hint = "{} Ошибка может быть и в промежуточных величинах, которых на листе нет: {}."
        message = Text(hint, message, _some([Text("{}", symbol_at(each)) for each in skipped]))
    return _finding(judge, step, kind, Text("Первая ошибка. {}", message) if first else message)


def _misprint(judge: Judge, step: Value) -> Finding:
    reading = judge.readings[step.id]
    assert reading.cause
    message = Text(
        "{}. Значение {=} не считается ошибкой студента: оно следует из опечатки пособия в формуле {}. "
        "С исправленной формулой получается {}.",
        *(_place(judge, step), _shown(step, reading.written), reading.cause.words, _shown(step, reading.expected)),
    )
    return _finding(judge, step, "misprint", message)


def _unread(judge: Judge, words: list[GivenText]) -> Iterator[Finding]:
    sheet = judge.student.sheet
    for id, problem in sorted(sheet.unreadable.items(), key=lambda item: sheet.cells[item[0]].line):
        line = str(sheet.cells[id].line)
        message = Text("Строка {} не прочитана: {}. Что сделать: {}.", line, problem.cause, problem.remedy)
        yield Finding("unreadable", message, step=id)
    for cell, why in sheet.strays:
        yield Finding("unplaced", Text("Строка {} не проверена: {}.", str(cell.line), why), False)
    used = (
        judge.readings.keys() | sheet.unreadable.keys() | judge.student.written.keys() | {KIND, *(w.id for w in words)}
    )
    if lines := [str(cell.line) for id, cell in sheet.cells.items() if id not in used]:
        why = "при принятых на листе решениях таких величин в расчёте этого задания нет"
        yield Finding(
            "unplaced", Text("Не проверены строки {}: {}.", _some([Text("{}", n) for n in lines]), why), False
        )


def _inherited(judge: Judge) -> list[Value]:
    readings = ((step, judge.readings[step.id]) for step in judge.having(Verdict.RIGHT))
    return [
        step
        for step, reading in readings
        if abs(reading.written - reading.right) > max(judge.tolerance * abs(reading.right), step.symbol.resolution)
        and not (step.symbol.resolution and step.unit == "1")  # the residual of a loop or a balance
    ]


def _consequences(inherited: list[Value]) -> Iterator[Finding]:
    if inherited:
        count = plural(len(inherited), "величина вычислена", "величины вычислены", "величин вычислены")
        words = "{} верно, но из неверных чисел. Это не ошибки, однако после исправления нужен пересчёт. {}."
        yield Finding("inherited", Text(words, count, _by_scope(inherited)), False)


def _unchecked(judge: Judge, steps: list[Value]) -> Iterator[Finding]:
    if not steps:
        return
    message = Text(
        "Не удалось проверить: {}. {}.", plural(len(steps), "результат", "результата", "результатов"), _by_scope(steps)
    )
    unknown = {step.id: step for step in steps}
    queue = list(steps)
    for step in queue:
        for source in () if judge.is_choice(step) else step.sources:
            if isnan(judge.readings[source.id].written) and source.id not in unknown:
                unknown[source.id] = source
                queue.append(source)
    if blanks := [step for step in judge.having(Verdict.BLANK) if step.id in unknown and judge.is_choice(step)]:
        message = Text("{} Для проверки впишите выбранные вами величины. {}.", message, _by_scope(blanks))
    if any(step.scope == "turbine" for step in steps) and not judge.student.has_turbine_of(judge.way):
        message = Text(
            "{} Проверьте, верно ли указаны тип турбины, число её ступеней и степень парциальности.", message
        )
    elif not blanks:
        message = Text("{} Сначала исправьте предыдущие числа: при них формулы неприменимы.", message)
    yield Finding("unchecked", message, False)


def _some(items: list[Text]) -> Text:
    rest = len(items) - MOST_NAMED
    return Text("{} и ещё {}", joined(items[:MOST_NAMED]), str(rest)) if rest > 1 else joined(items)


def _by_scope(steps: list[Value]) -> Text:
    groups = {scope: [Text("{}", symbol_at(step)) for step in steps if step.scope == scope] for scope in SCOPES}
    return joined([Text("{}: {}", heading(scope), _some(names)) for scope, names in groups.items() if names], ". ")


def _values(text: Text) -> Iterator[Value]:
    for argument in text.arguments:
        if isinstance(argument, Text):
            yield from _values(argument)
        elif isinstance(argument, Value):
            yield argument


def _unmet(judge: Judge) -> Iterator[Check]:
    """Conditions that fail on the student's numbers, and by more than their rounding."""
    for check in judge.way.record.checks:
        values = [value for value in _values(check.finding) if value.id in judge.readings]
        if check.passed or not values or not all(map(judge.agrees, values)):
            continue
        if len(values) == 2 and values[0].unit == values[1].unit:
            readings = [judge.readings[value.id] for value in values]
            if abs(values[0] - values[1]) <= SAME * abs(values[1]) + sum(reading.spread for reading in readings):
                continue
        yield check


def _dead_end(judge: Judge) -> Iterator[Check]:
    """The method has no solution for the student's choices. With any of them blank, that proves nothing."""
    error, blanks = judge.way.failure, filter(used_by(judge.way.record), judge.having(Verdict.BLANK))
    if error and not any(step.id in judge.inputs for step in blanks):
        condition = Text("расчёт выполним при принятых величинах ({})", error.stage)
        finding, remedy = (restyled(without_keys(words)) for words in (error.cause, error.remedy))
        yield Check(f"{error.scope}.solution", error.scope, False, condition, finding, remedy)
