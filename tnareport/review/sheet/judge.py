"""Each formula on the student's way, evaluated again from the student's own earlier numbers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import product
from math import hypot, isclose, isfinite, isnan, nan
from statistics import median_low

from tnareport.answer_sheet.cells import Answer, leading_unit
from tnareport.answer_sheet.listed_values import BRANCHING, LEAKAGES, is_reading, on_sheet
from tnareport.assignment.fields.declaration import numbers
from tnareport.calc.value import Origin, Value
from tnareport.method.feed.symbols import S as FEED
from tnareport.method.pump.symbols import S as PUMP
from tnareport.review.sheet.causes import Cause, Mismatch, evaluate, explain
from tnareport.review.sheet.replay import StudentInputs, Way

MM = 1e-3
SAME = 5e-3  # numbers this close lead the method the same way
# How far from its outcome the book lets a loop's last guess be: 1.27, §2.5.3.15, and 2.85 for the rest.
STOPS, USUAL_STOP = {FEED.mu_1.key: 0.02, PUMP.r_2_guess.key: 0.001}, 0.01
MOST_PASSES = 30

Noise = dict[str, float]  # how far each rounding upstream may have moved a number


class Verdict(Enum):
    BLANK = auto()
    FREE = auto()  # a datum or a choice
    RIGHT = auto()
    UNCHECKED = auto()
    ALTERED = auto()
    UNSETTLED = auto()
    MISTAKE = auto()
    MISPRINT = auto()


WRONG = (Verdict.ALTERED, Verdict.UNSETTLED, Verdict.MISTAKE)


@dataclass
class StudentValue:
    """A value as the student has it; NaN where the sheet does not tell.

    A wrong number may have been carried forward or only copied wrongly, so later steps may use `written` or `meant`.
    `right` is what it would be with every mistake upstream put right.
    """

    written: float
    meant: float
    right: float
    noise: Noise = field(default_factory=dict)
    verdict: Verdict = Verdict.BLANK
    expected: float = nan
    cause: Cause | None = None

    @property
    def spread(self) -> float:
        return _spread(self.noise)


def _plain(number: float, noise: Noise | None = None, verdict: Verdict = Verdict.BLANK) -> StudentValue:
    return StudentValue(number, number, number, noise or {}, verdict)


class Judge:
    def __init__(self, student: StudentInputs, way: Way, tolerance: float) -> None:
        self.student, self.way, self.tolerance = student, way, tolerance
        self.inputs = {path: spec for path, spec, _ in numbers(way.given)}
        self.answers = student.sheet.answers
        computed = [self.answers[s.id].digits for s in way.record.steps if s.formula and s.id in self.answers]
        self.digits = min(max(median_low(computed or [3]), 3), 5)  # that the student usually keeps
        self.readings: dict[str, StudentValue] = {}
        self._lost: set[str] = set()
        self._settle()

    def having(self, *verdicts: Verdict) -> list[Value]:
        return [step for step in self.way.record.steps if self.readings[step.id].verdict in verdicts]

    def is_choice(self, step: Value) -> bool:
        if step.id in self.inputs:
            return step.id not in self.student.issued
        if step.origin is Origin.ITERATED:
            return step.id not in self.way.loops
        return is_reading(step) and on_sheet(step, self.way.own[step.id])

    def agrees(self, value: Value) -> bool:
        """Whether the replay had the student's number for this value."""
        reading = self.readings.get(value.id)
        return not reading or isclose(reading.written, value, rel_tol=SAME, abs_tol=value.symbol.resolution)

    def _settle(self) -> None:
        """A loop's guess comes from a later step, so the steps are gone through until no guess moves."""
        for count in range(MOST_PASSES):
            before = {outcome: self.readings.get(outcome) for _, outcome in self.way.loops.values()}
            for step in self.way.record.steps:
                self.readings[step.id] = self._read(step)
            moving = {id for id, earlier in before.items() if not earlier or _moved(earlier, self.readings[id])}
            if not moving:
                return
            if count == MOST_PASSES - 5:
                self._lost = {id for id in moving if id not in self.answers}

    def _read(self, step: Value) -> StudentValue:
        answer = self.answers.get(step.id)
        if step.id in self.inputs:
            return self._input(step, answer)
        if step.id in self.way.loops:
            return self._guess(step, answer)
        if self.is_choice(step):
            return self._choice(step, answer)

        function, sources = self._rule(step), [self.readings[source.id] for source in step.sources]
        if answer:
            return self._compare(step, answer, function, sources)
        arguments = [source.written for source in sources]
        written, noise = evaluate(function, arguments), _carried(function, sources, arguments)
        if step.formula and isfinite(written):  # the student rounded it too
            scale = step.symbol.unit.scale
            noise[step.id] = Answer(written, 1, scale * leading_unit(written / scale)).rounding(self.digits)
        meant = evaluate(function, [source.meant for source in sources])
        return StudentValue(written, meant, evaluate(function, [source.right for source in sources]), noise)

    def _input(self, step: Value, answer: Answer | None) -> StudentValue:
        issued = self.student.issued.get(step.id)
        if issued is None:
            exact = self.inputs[step.id].integer and step.id in self.student.known
            return _plain(self.student.known[step.id], verdict=Verdict.FREE) if exact else self._choice(step, answer)
        if answer is None or isclose(answer.number, issued, rel_tol=5e-4):
            return _plain(issued, verdict=Verdict.FREE)
        return StudentValue(answer.number, issued, issued, {}, Verdict.ALTERED, issued)

    def _choice(self, step: Value, answer: Answer | None) -> StudentValue:
        return _plain(answer.number, {step.id: answer.rounding(self.digits)}, Verdict.FREE) if answer else _plain(nan)

    def _guess(self, step: Value, answer: Answer | None) -> StudentValue:
        first, refined = self.way.loops[step.id]
        outcome, stop = self.readings.get(refined), STOPS.get(step.symbol.key, USUAL_STOP)
        # The leakage of §2.4 may stay at its estimate, or anywhere on the way from it.
        estimate = self.readings[first.id] if step in LEAKAGES and isinstance(first, Value) else None
        if answer:
            reading = self._choice(step, answer)
            ends = [x for each in (outcome, estimate) if each for x in (each.written, each.meant)]
            if outcome and all(map(isfinite, ends)):
                share = max(self.tolerance, stop) * (3 if estimate else 1)
                slack = share * abs(answer.number) + outcome.spread + answer.rounding(2)
                if not min(ends) - slack <= answer.number <= max(ends) + slack:
                    reading.verdict, reading.expected = Verdict.UNSETTLED, outcome.written
                    reading.meant, reading.right = outcome.meant, outcome.right
                    reading.noise[step.id] += stop * abs(answer.number)
                elif not estimate:
                    reading.right += outcome.right - outcome.written
            return reading
        if outcome is None:
            return _plain(float(step))
        if estimate and isnan(outcome.written) and not self.student.has_rows(step.scope, "front", "rear"):
            return StudentValue(estimate.written, estimate.meant, estimate.right, {step.id: estimate.written})
        if refined in self._lost:
            return _plain(nan)
        noise = {step.id: stop * abs(outcome.written) + min(outcome.spread, 0.1 * abs(outcome.written))}
        return StudentValue(
            outcome.written, outcome.meant, outcome.right if isfinite(outcome.right) else outcome.meant, noise
        )

    def _rule(self, step: Value) -> Callable[..., float]:
        """The step as a function of its sources. A value adopted without a formula shows its rule by its number."""
        own = self.way.own[step.id]
        if step.formula:
            return step.formula.function
        if step.sources and own == max(step.sources):
            return lambda *sources: nan if any(map(isnan, sources)) else max(sources)
        if _is_bore(step):
            return lambda needed: round(needed / MM) * MM
        holds = all(map(self.agrees, step.sources))
        return lambda *_: own if holds else nan

    def _compare(
        self, step: Value, answer: Answer, function: Callable[..., float], sources: list[StudentValue]
    ) -> StudentValue:
        number, noise = answer.number, {step.id: answer.rounding(self.digits)}
        arguments = [source.written for source in sources]
        expected = evaluate(function, arguments)
        right = evaluate(function, [source.right for source in sources])

        for used in _possible_arguments(sources):
            candidate = evaluate(function, used)
            miss = abs(number - candidate)
            if not miss <= self.tolerance * abs(candidate) and not (
                miss <= _spread(_carried(function, sources, used)) + _own_rounding(step, answer)
            ):
                continue
            meant = candidate if miss > noise[step.id] else number
            return StudentValue(number, meant, number + right - candidate, noise, Verdict.RIGHT, candidate)

        other_branch = step in BRANCHING and (
            step.scope in self.way.ignored or any(source.verdict in WRONG for source in sources)
        )
        if isnan(expected) or other_branch or (step.scope == "turbine" and not self.student.has_turbine_of(self.way)):
            return _plain(number, noise, Verdict.UNCHECKED)
        blur = min(_spread(_carried(function, sources, arguments)) / abs(expected), 0.05) if expected else 0
        slack = (min(self.tolerance, 0.01) + blur) * abs(number) + answer.rounding(self.digits)
        cause = explain(Mismatch(step, number, expected, arguments, slack), lambda x: self.readings[x.id].written)
        verdict = Verdict.MISPRINT if cause and cause.kind == "misprint" else Verdict.MISTAKE
        return StudentValue(number, expected, right if isfinite(right) else expected, noise, verdict, expected, cause)


def _is_bore(step: Value) -> bool:
    return step.symbol.table is FEED and step.symbol.key == FEED.d.key


def _own_rounding(step: Value, answer: Answer) -> float:
    """A pipe's bore may be rounded either way, and any size but a small one to the nearest millimetre."""
    millimetres = answer.number / MM
    if step.symbol.unit.name == "mm" and isclose(millimetres, round(millimetres)):
        if _is_bore(step):
            return 1.001 * MM
        if millimetres >= 5:
            return MM / 2
    return max(answer.rounding(2), step.symbol.resolution)


def _possible_arguments(sources: Sequence[StudentValue]) -> Iterable[Sequence[float]]:
    """As written first; then with what was meant in place of each wrong number, or of all where they are many."""
    options = [(s.written,) if s.meant == s.written or isnan(s.meant) else (s.written, s.meant) for s in sources]
    if sum(map(len, options)) > len(options) + 4:
        return [each[0] for each in options], [each[-1] for each in options]
    return product(*options)


def _carried(function: Callable[..., float], sources: Sequence[StudentValue], arguments: Sequence[float]) -> Noise:
    """Roundings are kept apart with their signs, so one that enters two terms of a difference cancels."""
    noise: Noise = {}
    result = evaluate(function, arguments)
    for i, (source, x) in enumerate(zip(sources, arguments, strict=True)):
        if isfinite(result) and (spread := source.spread):
            shift = spread * (x / source.written if source.written else 1)
            ahead, behind = (
                evaluate(function, [*arguments[:i], y, *arguments[i + 1 :]]) for y in (x + shift, x - shift)
            )
            changes = [change for change in (ahead - result, result - behind) if isfinite(change)]
            slope = max(changes, key=abs, default=0) / spread
            for origin, amount in source.noise.items():
                noise[origin] = noise.get(origin, 0) + slope * amount
    return noise


def _spread(noise: Noise) -> float:
    """The worst case for a few roundings; for many, about four standard deviations of their sum."""
    return min(sum(map(abs, noise.values())), 2.3 * hypot(*noise.values()))


def _moved(old: StudentValue, new: StudentValue) -> bool:
    pairs = ((old.written, new.written, 1e-4), (old.meant, new.meant, 1e-4), (old.right, new.right, 1e-3))
    return any(
        not (isclose(a, b, rel_tol=close) or (isnan(a) and isnan(b)))
        for a, b, close in (*pairs, (old.spread, new.spread, 0.2))
    )
