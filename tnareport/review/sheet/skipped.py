"""A mistake made in a row that is not on the sheet, which shows in several rows that are."""

from collections.abc import Iterator
from math import inf, isfinite, nan

from tnareport.answer_sheet.listed_values import on_sheet
from tnareport.calc.value import Value
from tnareport.review.sheet.causes import evaluate
from tnareport.review.sheet.judge import Judge, Verdict

_SECANTS = 12
_LEFT = 0.05  # of a miss that counts as explained


def skipped_before(judge: Judge, step: Value) -> list[Value]:
    """The unwritten results between the step and the sheet's earlier numbers, the nearest first."""
    queue, seen = [step], {step.id}
    for value in queue:
        for source in value.sources:
            if source.id not in seen and _is_skipped(judge, source):
                seen.add(source.id)
                queue.append(source)
    return [value for value in queue[1:] if on_sheet(value, judge.way.own[value.id])]


def merge_mistakes(judge: Judge) -> dict[str, Value]:
    """Where one wrong unwritten number explains several mistakes, all but the first become its consequences.

    Returns that number's step by the id of the first.
    """
    found = {}
    for step in judge.having(Verdict.MISTAKE):
        later = [each for each in judge.having(Verdict.MISTAKE) if each.id != step.id and each.id not in found]
        if judge.readings[step.id].verdict is not Verdict.MISTAKE or not later:
            continue
        options = [(list(_explained(judge, step, each, later)), each) for each in skipped_before(judge, step)]
        explained, culprit = max(options, key=lambda option: len(option[0]), default=([], step))
        for each in explained:
            judge.readings[each.id].verdict = Verdict.RIGHT
            found[step.id] = culprit
    return found


def _is_skipped(judge: Judge, step: Value) -> bool:
    return bool(step.formula) and step.id not in judge.answers and step.id not in judge.inputs


def _explained(judge: Judge, first: Value, culprit: Value, later: list[Value]) -> Iterator[Value]:
    """Nothing, if the number that `first` implies would spoil a result that is right."""
    was = judge.readings[culprit.id].written
    number = _implied(judge, first, culprit)
    if not isfinite(number):
        return
    before, after = {culprit.id: was}, {culprit.id: number}

    def misses(step: Value, known: dict[str, float]) -> float:
        written = judge.readings[step.id].written
        return abs(_again(judge, step, known) - written) / (abs(written) or 1)

    if not any(
        misses(step, after) > misses(step, before) + 2 * judge.tolerance for step in judge.having(Verdict.RIGHT)
    ):
        for step in later:  # a balance near zero is never met to a share of itself
            if misses(step, after) <= max(judge.tolerance, _LEFT * misses(step, before)) < inf:
                yield step


def _implied(judge: Judge, step: Value, culprit: Value) -> float:
    """The culprit's value from which the step comes out as written."""
    target, start = judge.readings[step.id].written, judge.readings[culprit.id].written
    x, y = start, 1.01 * start
    miss_x = _again(judge, step, {culprit.id: x}) - target
    for _ in range(_SECANTS):
        miss_y = _again(judge, step, {culprit.id: y}) - target
        if abs(miss_y) <= 1e-4 * abs(target):
            return y
        if not isfinite(miss_y) or miss_y == miss_x:
            break
        ahead = y - miss_y * (y - x) / (miss_y - miss_x)
        x, miss_x, y = y, miss_y, ahead if ahead * start > 0 else y / 4
    return nan


def _again(judge: Judge, step: Value, known: dict[str, float]) -> float:
    """The step from the sheet's numbers and `known`, which gathers the unwritten ones on the way."""
    for source in step.sources:
        if source.id not in known:
            skipped = _is_skipped(judge, source)
            known[source.id] = _again(judge, source, known) if skipped else judge.readings[source.id].written
    return evaluate(step.formula.function, [known[source.id] for source in step.sources]) if step.formula else nan
