"""`tnareport compare`."""

import sys
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.assignment.files.reader import parse
from tnareport.calc.printing import fixed, measure
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.course.issuing.field_names import likeliest, meant
from tnareport.errors import SCOPES, InputError, TnareportError, locating, place_of
from tnareport.method.project import Project
from tnareport.output import write_files
from tnareport.pipeline import FULL_INPUT, INPUT, RESULTS, solve
from tnareport.readback.inputs import carried, input_at, note_at
from tnareport.whatif import Comparison, Difference, changed, comparison, frozen
from tnareport.whatif.outcome import Outcome, outcome_of, words_of
from tnareport.whatif.stored import is_results, stored_outcome

WIDTH = 79
_LARGEST_RESULTS = 20_000_000  # bytes
_SIDE, _CHANGE = 12, 10  # the columns' widths
_VERDICTS = {True: "выполнено", False: "НЕ ВЫПОЛНЕНО", None: "не проверялось"}
_EXAMPLE = "например --set engine.shaft_speed=+10%"


def run_compare(first: Path, second: Path | None, settings: list[str] | None, out: Path | None) -> int:
    if out and not settings:
        raise TnareportError("Ключ -o сохраняет изменённое задание.", "уберите его или добавьте --set")
    if bool(second) == bool(settings):
        raise TnareportError(
            "Непонятно, что с чем сравнить.", f"укажите либо два файла, либо один файл и изменение, {_EXAMPLE}"
        )
    if second:
        print(f"Было:  {first}", f"Стало: {second}", *_report(comparison(_outcome(first), _outcome(second))), sep="\n")
        return 0

    if _results_at(first):
        raise TnareportError(f"{first}: по одним результатам расчёт не повторить.", "укажите задание или записку")
    if out and (out / INPUT).exists():
        raise TnareportError(f"Файл {out / INPUT} уже есть.", "укажите другую папку ключом -o")
    file = input_at(first)
    before = solve(file)
    changes = dict(_setting(each, before) for each in settings or ())
    trial = changed(frozen(file, before), changes)
    try:
        after = solve(trial, changes)
    except InputError as error:
        raise TnareportError(
            f"С этим изменением, при прежних остальных решениях, расчёт не выполняется.\n{error}"
        ) from None
    print(_wrapped(f"{first}: все принятые величины закреплены, а размеры рассчитаны заново."))
    print(*_report(comparison(before, after)), sep="\n")
    if out:
        written = write_files(out, {**trial.companions, INPUT: trial.data}, spare=first)
        print(f"\nИзменённое задание: {written[-1] if written else out / INPUT}")
    return 0


def _setting(words: str, project: Project) -> tuple[str, str]:
    name, _, text = (part.strip() for part in words.partition("="))
    if not name or not text:
        raise refusal(f"в {shown(words)} нет имени поля или значения", f"пишите ПОЛЕ=ЗНАЧЕНИЕ, {_EXAMPLE}")
    if name.startswith(("reasons.", "method.formulas.")):
        return name, text
    paths = [path for path in meant(name) if not path.startswith("#")]
    used = {path for path, _, _ in numbers(project.given.in_use)}
    paths = [path for path in paths if path in used] or paths
    if len(paths) > 1:
        raise refusal(f"имя {shown(name)} подходит к нескольким полям", f"выберите одно: {', '.join(paths)}")
    if not paths:
        guess = likeliest(name)
        remedy = f"вероятно, имелось в виду {guess}" if guess else f"напишите путь поля, {_EXAMPLE}"
        raise refusal(f"в задании нет поля {shown(name)}", remedy)
    return paths[0], text


def _outcome(path: Path) -> Outcome:
    """A note is compared by the results that it printed, and an input by those that it gives now."""
    note = note_at(path)
    if note is None and (results := _results_at(path)) is None:
        return outcome_of(solve(input_at(path)))
    with locating(file=str(path)):
        if note is None:
            return stored_outcome(results or b"")
        attachments = carried(note)
        return replace(stored_outcome(attachments[RESULTS]), words=words_of(_full_input(attachments)))


def _full_input(attachments: dict[str, bytes]) -> Assignment:
    return parse(attachments[FULL_INPUT], FULL_INPUT, attachments.__getitem__).assignment


def _results_at(path: Path) -> bytes | None:
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as stream:
                return data if is_results(data := stream.read(_LARGEST_RESULTS)) else None
    return None


def _report(found: Comparison) -> Iterator[str]:
    if not (found.changed or found.chosen_anew or found.looked_up):
        yield "\nРазличий в исходных данных не найдено."
    yield from _table("ИЗМЕНЕНО В ЗАДАНИИ", found.changed)
    yield from _table("ВЫБРАНО ПРОГРАММОЙ ЗАНОВО", found.chosen_anew)
    if found.chosen_anew:
        yield _wrapped("На результаты повлияли и эти величины. Чтобы их закрепить, укажите один файл и ключ --set.")
    yield from _table("СПРАВОЧНЫЕ ДАННЫЕ", found.looked_up)
    yield from _table("ОСНОВНЫЕ РЕЗУЛЬТАТЫ", found.key)
    yield from _table("ЧТО ЕЩЁ ИЗМЕНИЛОСЬ СИЛЬНЕЕ ВСЕГО", found.moved)
    yield "\nУСЛОВИЯ"
    if not found.verdicts and not found.still_unmet:
        yield "Невыполненных условий нет ни в одном из двух расчётов."
    for each in (*found.verdicts, *found.still_unmet):
        yield _wrapped(f"{SCOPES[each.scope].capitalize()}: {each.condition}.")
        yield _wrapped(f"Было: {_VERDICTS[each.before]}. Стало: {_VERDICTS[each.after]}.", "  ")
        if each.after is not None:
            yield _wrapped(f"Получено: {each.finding}.", "  ")
        if each.after is False:
            yield _wrapped(f"Что сделать: {each.remedy}.", "  ")
    for scope, message in found.new_warnings:
        yield _wrapped(f"Новое предупреждение ({SCOPES[scope]}): {message}.")


def _table(title: str, rows: Sequence[Difference]) -> Iterator[str]:
    room = WIDTH - 2 * _SIDE - _CHANGE
    if rows:
        yield f"\n{title:{room}}{'было':>{_SIDE}}{'стало':>{_SIDE}}{'разница':>{_CHANGE}}"
    for place in dict.fromkeys(map(_place, rows)):
        yield place.capitalize()
        for row in (row for row in rows if _place(row) == place):
            *above, last = _wrapped(_name(row), "  ", room, "    ").split("\n")
            yield from above
            before, after = (_printable(_number(side)) for side in (row.before, row.after))
            yield f"{last:{room}} {before:>{_SIDE - 1}} {after:>{_SIDE - 1}}{_change(row):>{_CHANGE}}".rstrip()


def _place(row: Difference) -> str:
    return place_of(row.id) if row.scope == "engine" else SCOPES[row.scope]


def _name(row: Difference) -> str:
    value = next((side for side in (row.after, row.before) if isinstance(side, Value)), None)
    where = f" ({row.id.partition('.')[2]})" if row.id.count(".") > 1 and "_line." in row.id else ""
    if value is None:
        return row.meaning + where
    label = value.symbol.unit.label
    return f"{row.meaning} {value.symbol}{f', {label}' if label else ''}{where}"


def _number(side: Value | str | None) -> str:
    return str(Text("{}", measure(side))) if isinstance(side, Value) else side or "нет"


def _change(row: Difference) -> str:
    if row.percent is None:
        return ""
    printed = fixed(row.percent, 1 if abs(row.percent) < 1000 else 0)
    return _printable(f"{'+' * (printed.value > 0)}{printed.digits} %")


def _wrapped(text: str, indent: str = "", width: int = WIDTH, further: str | None = None) -> str:
    return textwrap.fill(_printable(text), width, initial_indent=indent, subsequent_indent=further or indent)


def _printable(text: str) -> str:
    """As the console will show it, so that the columns stay straight where a Greek letter is spelt out."""
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, sys.stdout.errors or "replace").decode(encoding, "replace")
