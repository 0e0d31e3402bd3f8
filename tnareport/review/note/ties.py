"""What a note says it printed, against a new calculation: each tied number and verdict, and what lacks a tie."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from tnareport import typeface
from tnareport.assignment.fields.spelling import shown
from tnareport.calc.formula import Formula
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.tree import Node, linear
from tnareport.calc.units import UNITS
from tnareport.calc.value import Value
from tnareport.method.catalogue import numbered
from tnareport.review.note.passages import Passage
from tnareport.review.note.releases import Corrected
from tnareport.review.note.results import Results, named
from tnareport.review.note.tokens import denies, key_of, words
from tnareport.review.report import Finding

_NUMBER = r"(−?\d{1,30}(?:,(\d{1,30}))?)(?:·10 ?(−?\d{1,2}))?"
_QUANTITY = re.compile(rf"{_NUMBER}\s*(.*)", re.DOTALL)
_UNITS = "|".join(sorted({"°", *(re.escape(unit.label) for unit in UNITS.values())}))
_BARE_VALUE = re.compile(rf"(?:^|[;=]|\D:)\s*({_NUMBER})\s*(?:{_UNITS})\s*(?=;|$)")


def shows(text: str, value: Value) -> bool:
    """Whether the text is the value, to its last digit, in the unit that it names or else in any of that kind."""
    if not (match := _QUANTITY.fullmatch(text.strip())):
        return False
    digits, decimals, power, label = (each or "" for each in match.groups())
    power_of_ten = 10.0 ** int(power.replace("−", "-") or 0)
    printed = float(digits.replace(",", ".").replace("−", "-")) * power_of_ten
    half = power_of_ten / 10 ** len(decimals) / 2
    units = [unit for unit in UNITS.values() if unit.si is value.symbol.unit.si]
    named_units = [unit for unit in units if label == unit.label or (label, unit.name) == ("°", "deg")]
    return any(
        abs(printed - value.value / unit.factor) <= half * (1 + 1e-6) + 1e-9 * abs(printed)
        for unit in (named_units if label else units)
    )


def required(record: Record, results: Results) -> list[Value]:
    """The results that any note shows: those of the book's formulas, unless its release did not have them."""
    return [step for step in record.steps if step.formula and step.equation and step.id in results.steps]


def check_ties(
    passages: Sequence[Passage], record: Record, results: Results, corrections: Sequence[Corrected]
) -> Iterator[Finding]:
    values, seen = record.printable(), set()
    holds = {f"{check.id}?": check.passed for check in record.checks}
    holds["?"] = all(check.passed for check in record.checks if check.id in results.checks)
    for passage in passages:
        untied = _untied(passage, record, corrections)
        for text, tie in ((text, tie) for text, tie in passage.pieces if tie not in ("", "_")):
            seen.add(tie)
            if tie in holds and denies(words(text)) == holds[tie]:
                right = "выполнено" if holds[tie] else "не выполнено"
                yield _finding("verdict", passage, record, f"вывод {shown(text)} противоречит расчёту", tie[:-1], right)
            elif tie in values and not shows(text, values[tie]):
                value = values[tie]
                what = Text("{} — {}, а расчёт даёт {}", named(value), shown(text), value)
                finding = _finding("page", passage, record, what, tie, str(Text("{}", value)))
                yield replace(finding, equation=value.equation, found=text)
            elif tie not in holds and tie not in values:
                untied.append(text)
        if untied:
            what = Text("числа {} не связаны с расчётом", shown("; ".join(untied)))
            yield replace(_finding("untied", passage, record, what, passage.of, None), found="; ".join(untied))
    yield from not_shown(step for step in required(record, results) if step.id not in seen)
    for check in record.checks:
        if not check.passed and check.id in results.checks and f"{check.id}?" not in seen:
            message = Text("В записке не сказано, что не выполнено условие «{}».", check.condition)
            yield Finding("not_shown", message, step=check.id)


def not_shown(steps: Iterable[Value]) -> Iterator[Finding]:
    for step in steps:
        message = Text("В записке нет результата: {}; расчёт даёт {}.", named(step), step)
        yield Finding("not_shown", message, True, step.id, step.equation, None, step.value)


def constants(formula: "Formula[...]") -> frozenset[str]:
    """The numbers that the formula itself holds, as used and as its source prints it."""
    return frozenset().union(*(_numbers(each.tree) for each in (formula, formula.misprint) if each))


@lru_cache(maxsize=1024)
def _numbers(tree: Node) -> frozenset[str]:
    return frozenset(word.text for word in words(linear(tree)) if word.is_number)


def _untied(passage: Passage, record: Record, corrections: Sequence[Corrected]) -> list[str]:
    """Numbers that stand where only values and a formula's own constants may. A row's first cell is its name."""
    if passage.kind == "row":
        cells = "".join(text if not mark else "x" for text, mark in passage.pieces).split("\t")[1:]
        bare = ((cell, match) for cell in cells for match in _BARE_VALUE.finditer(cell.strip()))
        return [match[1] for cell, match in bare if not _is_in_reason(match[0].lstrip(";="), cell, record)]
    if passage.kind != "formula":
        return []
    step = record.by_id.get(passage.of)
    formulas = [step.formula] if step is not None and step.formula else [*map(record.form_of, numbered(passage.of))]
    formulas += [replace(each.formula, function=each.before) for each in corrections if each.formula in formulas]
    own = {"1", "2"}.union(*map(constants, formulas))  # a wide root is written as the power 1/2
    return [word.text for word in passage.words if word.is_number and not word.tie and word.text not in own]


def _is_in_reason(number: str, cell: str, record: Record) -> bool:
    """A student's reason may quote any number: «по прототипу: 12,5 МПа»."""
    reasons = (key_of(words(typeface.printable(str(step.remark)))) for step in record.steps if step.remark)
    return any(key_of(words(number)) in reason and reason in key_of(words(cell)) for reason in reasons)


def _finding(kind: str, passage: Passage, record: Record, what: Text | str, step: str, right: str | None) -> Finding:
    return Finding(kind, Text("В записке, {}: {}.", passage.place(record), what), step=step or None, expected=right)
