"""A note of an earlier release, whose wording, automatic choices and, rarely, formulas were not today's."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress

from tnareport.assignment.fields import OPEN, TextSpec, numbers
from tnareport.assignment.file import InputFile
from tnareport.assignment.model import Assignment
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.design.complete import complete
from tnareport.errors import NoSolution
from tnareport.note.blocks import Contents, Equation, Extent, Figure, Sheet
from tnareport.review.note.inputs import data_of, differing, entries, mismatch
from tnareport.review.note.pages import NUMBER, Change, Comparison, finding_of
from tnareport.review.note.releases import Corrected
from tnareport.review.note.results import agrees, contrast, named
from tnareport.review.report import Finding

_CONTEXT = 12  # characters that agree beside a number, for it to be the same place
_NEARBY = 120  # characters of rewording within which one number is taken to stand for another
_TABLES_AGREE = 0.02  # reference data may be refined by this share between releases


def todays_choices(typed: InputFile) -> Assignment:
    with suppress(NoSolution):
        return complete(typed.assignment)
    return typed.assignment


def compare_choices(typed: InputFile, full: InputFile, today: Assignment) -> Iterator[Finding]:
    """The full input must repeat what was typed, and add only what the program chooses."""
    stated = {
        path: entry
        for path, entry in entries(typed.assignment).items()
        if path in typed.lines or not isinstance(entry.spec, TextSpec)
    }
    used, chosen, possible = entries(full.assignment), data_of(today), _open_paths(typed.assignment)
    added = [
        path for path in differing(data_of(full.assignment), chosen) if path not in chosen and path not in possible
    ]
    for path in (*differing(stated, used), *added):
        yield mismatch("full_input", path, stated, used, "в input.full.yaml", "в input.yaml")
    for path, (_, value) in chosen.items():
        earlier = used[path].value if path in used else None
        tabulated = isinstance(value, Value) and value.origin is Origin.REFERENCE and isinstance(earlier, Value)
        if tabulated and abs(earlier - value) > _TABLES_AGREE * abs(value):  # type: ignore[operator, arg-type]
            yield mismatch("full_input", path, chosen, used, "в input.full.yaml", "по справочным данным")


def corrections_met(corrections: Sequence[Corrected], then: Record, now: Record | None) -> Iterator[Finding]:
    """`now` is None if the corrected formulas give no solution."""
    for each in corrections:
        for step in (step for step in then.steps if step.formula is each.formula):
            today = now.by_id.get(step.id) if now else None
            if today is not None and agrees(today, step.value):
                continue
            effect = (
                Text("сейчас получается {}, в записке — {}", *contrast(today, step.value)) if today is not None else ""
            )
            message = Text(
                "В выпуске {} исправлена формула: {}. Это не ошибка студента. От неё зависит {}: {}.",
                *(each.release, Text(each.reason), named(step), effect or "сейчас расчёт решения не имеет"),
            )
            expected = None if today is None else today.value
            yield Finding("corrected_formula", message, False, step.id, step.equation, None, expected, step.value)


def judge_pages(comparison: Comparison, record: Record, corrections: Sequence[Corrected]) -> Iterator[Finding]:
    """Wording may differ; numbers and verdicts may not."""
    known = sorted(
        {abs(x) for step in record.steps for x in _scales(step)} | {_value(n) for n in _numbers(comparison.expected)}
    )
    retyped = {each.formula for each in corrections}
    unknown: dict[int, list[str]] = {}
    for change in comparison.changes:
        passage, difference = change
        step = record.by_id.get(passage.step)
        if isinstance(passage.block, Extent):  # of all that it counts, only the pages are sure to be as many
            if difference.before.split()[-1:] == passage.block.before.split()[-1:] and difference.found.text.isdigit():
                yield finding_of(change, record)
            continue
        if isinstance(passage.block, Contents) or (
            isinstance(passage.block, Equation) and any(formula.number == passage.block.number for formula in retyped)
        ):
            continue
        expected, found = str(difference.expected), str(difference.found)
        strange = [number for number in _numbers(found) if not _among(number, known)]
        replaced = bool(strange and _numbers(expected)) and max(len(expected), len(found)) < _NEARBY
        if step is not None and step.formula in retyped:  # its constants were others, but its result is known
            replaced = replaced and difference.before.endswith("=") and not re.match("[·+−/(]", difference.after)
        elif isinstance(passage.block, Figure | Sheet):  # its axes may have been graduated otherwise
            replaced = replaced and _renumbered(change)
        else:
            replaced = replaced or _renumbered(change)
        if replaced or _reversed(change):
            yield finding_of(change, record)
        elif strange:
            unknown.setdefault(difference.page, []).extend(strange)
    for page, own in unknown.items():
        message = Text("Страница {}: этих чисел нет в расчёте, сверьте их сами: {}.", str(page), "; ".join(own[:10]))
        yield Finding("unverified", message, False, page=page, found="; ".join(own))


def _renumbered(change: Change) -> bool:
    """The words are today's, and a number among them is not a rounding of today's."""
    expected, found = str(change.difference.expected), str(change.difference.found)
    if NUMBER.sub("0", expected) != NUMBER.sub("0", found):
        return False
    if len(change.difference.before + change.difference.after) < _CONTEXT:
        return False
    return any(
        _numbers(f"{one} {other}") and abs(_value(one) - _value(other)) > 1.001 * _slack(one, other)
        for one, other in zip(NUMBER.findall(expected), NUMBER.findall(found), strict=True)
    )


def _slack(one: str, other: str) -> float:
    """How far two roundings of one number may lie apart."""
    return 0.0 if _half_unit(one) == _half_unit(other) else max(_half_unit(one), _half_unit(other))


def _reversed(change: Change) -> bool:
    difference = change.difference
    sides = (f"{side} {difference.after[:20]}".lower() for side in (difference.expected, difference.found))
    expected, found = (re.search(r"(\bне )?выполн", side) for side in sides)
    short = max(len(difference.expected), len(difference.found)) < _NEARBY
    return bool(short and expected and found and expected[1] != found[1])


def _numbers(text: str) -> list[str]:
    """Small whole numbers are those of sources, items and pages as often as not."""
    return [number for number in NUMBER.findall(text) if 2 < len(number) < 30]


def _value(number: str) -> float:
    return float(number.replace(",", "."))


def _half_unit(number: str) -> float:
    return 0.5 * 10.0 ** -len(number.partition(",")[2])


def _among(number: str, known: list[float]) -> bool:
    low, high = _value(number) - _half_unit(number), _value(number) + _half_unit(number)
    return bisect_left(known, low) < bisect_left(known, high * (1 + 1e-12))


def _scales(step: Value) -> Iterator[float]:
    """The digits that a step may be printed with: in either unit, bare or before a power of ten."""
    for x in (float(step), step / step.symbol.unit.scale):
        yield x
        if x and not 1e-3 <= abs(x) < 1e5:
            yield x / 1000.0 ** (int(f"{x:e}".partition("e")[2]) // 3)


def _open_paths(assignment: Assignment) -> set[str]:
    return {path for path, _, value in numbers(assignment) if value is OPEN}
