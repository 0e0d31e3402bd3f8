"""Trial calculations of an assignment with some values changed, and the range of one value in which it works."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import pairwise
from math import sqrt
from typing import Any

from tnareport.assignment.fields.declaration import OPEN, NumberSpec, numbers
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import dump
from tnareport.calc.rounding import steady
from tnareport.calc.value import Value
from tnareport.design.complete import calculated
from tnareport.errors import InputError, NoSolution, Unsolved
from tnareport.method.project import Project

# The work is counted, not timed, so that a refusal is the same on any machine. One pass of the method costs 1.
SEARCH, RECORDS = 5, 25  # the costs of choosing the pumps' open values, and of fitting a bench's records
STEPS, HALVINGS = 10, 3  # across a field's allowed range, and within the last step


class Grade(IntEnum):
    FAILS = 0
    SOLVES = 1
    MEETS = 2  # every condition


@dataclass(frozen=True)
class Probe:
    """How a trial ended. One that was refused before the method, or never made, has neither field."""

    project: Project | None = None
    failure: NoSolution | None = None

    @property
    def unmet(self) -> int:
        return sum(not check.passed for check in self.project.record.checks) if self.project else 0

    @property
    def grade(self) -> Grade:
        return Grade.FAILS if not self.project else Grade.SOLVES if self.unmet else Grade.MEETS


class Prober:
    def __init__(self, file: InputFile) -> None:
        self.file = file
        self.left = 0  # the passes that the present search may still spend

    def probe(self, given: Assignment) -> Probe:
        pumps = (getattr(given, f"{side}_pump") for side in given.pump_sides)
        sizes = [value for pump in pumps for part in (pump.inducer, pump.impeller) for _, _, value in numbers(part)]
        self.left -= SEARCH if any(value is OPEN for value in (given.engine.shaft_speed, *sizes)) else 1
        try:
            probe = Probe(calculated(replace(self.file, assignment=given)))
        except Unsolved as error:
            return Probe(failure=error.failure)
        except (InputError, ArithmeticError):  # a bench's records, or a pair of values that the reader would refuse
            probe = Probe()
        self.left -= RECORDS * bool(given.papers.dolgopolov and self.file.companions)
        return probe

    def probe_as_read(self, given: Assignment) -> Probe:
        """For an assignment with fields opened, which the reader may not do without."""
        try:
            file = parse(dump(given).encode(), "", self.file.companions.__getitem__)
        except InputError:
            return Probe()
        return self.probe(file.assignment)


def with_values(given: Assignment, values: Mapping[str, Value]) -> Assignment:
    for path, value in values.items():
        given = _put(given, path.split("."), value)
    return given


def _put(data: Any, names: list[str], value: Value) -> Any:
    if not names:
        return value
    if isinstance(data, tuple):
        return tuple(_put(x, names[1:], value) if i == int(names[0]) else x for i, x in enumerate(data, 1))
    return replace(data, **{names[0]: _put(getattr(data, names[0]), names[1:], value)})


@dataclass(frozen=True)
class RoundValues:
    """The round numbers that a field allows, in its own unit. Sizes are spread evenly in their logarithms."""

    spec: NumberSpec

    def round(self, x: float, digits: int = 2) -> float:
        low, high = self.spec.allowed
        x = float(f"{steady(x):.{digits + (high < 3 * low)}g}")
        return min(max(round(x) if self.spec.integer else x, low), high)

    def between(self, a: float, b: float, digits: int = 2) -> float:
        return self.round(sqrt(a * b) if min(a, b) > 0 else (a + b) / 2, digits)

    def distance(self, a: float, b: float) -> float:
        """From 0 to 1. A narrow field is far off sooner than a wide one."""
        low, high = self.spec.allowed
        return steady(max(abs(a - b) / (high - low), abs(a - b) / (abs(a) + abs(b) or 1)))

    def walk(self, start: float, up: bool) -> Iterator[float]:
        """From `start`, which is left out, to the field's limit."""
        low, high = self.spec.allowed
        x, last = start, start
        while last != (high if up else low):
            way = 1 if up else -1
            x = x * (high / low) ** (way / STEPS) if low > 0 else x + way * (high - low) / STEPS
            if way * (self.round(x) - last) > 0:
                yield (last := self.round(x))


def working_range(axis: RoundValues, start: float, grade: Callable[[float], Grade]) -> tuple[float, float, Grade]:
    """Around `start`, which solves: where every condition is met or, if no such value turns up, where it solves."""
    aim = grade(start)
    ends, beyond = [start, start], [start, start]
    for up in (False, True):
        for x in axis.walk(start, up):
            beyond[up] = x
            if grade(x) > aim:
                return working_range(axis, x, grade)
            if grade(x) < aim:
                break
            ends[up] = x
    for turn, up in enumerate((False, True) * 2 * HALVINGS):
        coarse = turn < 2 * HALVINGS
        if not coarse and abs(beyond[up] - ends[up]) < ends[1] - ends[0]:  # only a narrow range needs finer ends
            continue
        x = axis.between(ends[up], beyond[up], 2 if coarse else 3)
        if min(ends[up], beyond[up]) < x < max(ends[up], beyond[up]):
            if grade(x) > aim:
                return working_range(axis, x, grade)
            (ends if grade(x) == aim else beyond)[up] = x
    points = sorted({*ends, start})
    for _ in range(HALVINGS + 1 if aim is Grade.SOLVES else 0):  # the conditions may hold in a narrow part of it
        points = sorted({*points, *(axis.between(a, b) for a, b in pairwise(points))})
        if better := [x for x in points if grade(x) > aim]:
            return working_range(axis, better[0], grade)
    return ends[0], ends[1], aim
