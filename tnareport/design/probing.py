"""Trial calculations of an assignment with some values changed, and the range of one value in which it works."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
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
from tnareport.calc.formula import in_place
from tnareport.calc.rounding import steady
from tnareport.calc.value import Value
from tnareport.design.complete import complete
from tnareport.errors import NoSolution, TnareportError
from tnareport.method.own import account, own_forms
from tnareport.method.project import Project, run, with_papers

# The work is counted, not timed, so that a refusal is the same on any machine. One pass of the method costs 1.
SEARCH, RECORDS = 5, 25  # the costs of choosing the pumps' open values, and of fitting a bench's records
STEPS, HALVINGS = 10, 3  # across a field's allowed range, and within the last step


class Grade(IntEnum):
    FAILS = 0
    SOLVES = 1
    MEETS = 2  # every condition


class Prober:
    def __init__(self, file: InputFile) -> None:
        self.file, self.left = file, 0
        self.unmet = 0  # how many conditions the last trial that solved left unmet
        self.failure: NoSolution | None = None  # of the last trial that did not

    def project(self, given: Assignment) -> Project | None:
        """None if it has no solution."""
        pumps = (getattr(given, f"{side}_pump") for side in given.pump_sides)
        sizes = [value for pump in pumps for part in (pump.inducer, pump.impeller) for _, _, value in numbers(part)]
        self.left -= SEARCH if any(value is OPEN for value in (given.engine.shaft_speed, *sizes)) else 1
        try:
            with in_place(own_forms(given)):
                project = run(complete(given))
                self.left -= RECORDS * bool(given.papers.dolgopolov and self.file.companions)
                project = with_papers(project, self.file.companions)
                account(project.record, project.given)
        except (TnareportError, ArithmeticError, AssertionError, LookupError, TypeError, ValueError) as error:
            self.failure = error if isinstance(error, NoSolution) else None
            return None
        return project

    def grade(self, given: Assignment | None) -> Grade:
        if not given or not (project := self.project(given)):
            return Grade.FAILS
        self.unmet = sum(not check.passed for check in project.record.checks)
        return Grade.SOLVES if self.unmet else Grade.MEETS

    def read(self, given: Assignment) -> Assignment | None:
        """As the reader would take it; None if it would refuse."""
        with suppress(TnareportError):
            return parse(dump(given).encode(), "", self.file.companions.__getitem__).assignment
        return None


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
