"""The refusals that end a run with exit code 2. Their text is Russian and complete: a door only prints it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

SCOPES = {
    "engine": "двигатель",
    "fuel_line": "магистраль горючего",
    "oxidizer_line": "магистраль окислителя",
    "oxidizer_pump": "насос окислителя",
    "fuel_pump": "насос горючего",
    "turbine": "турбина",
}
WHOSE = {"oxidizer": "окислителя", "fuel": "горючего"}


def whose(scope: str) -> str:
    """«окислителя» or «горючего», of a side, its pump or its line."""
    return WHOSE[scope.partition("_")[0]]


def place_of(path: str) -> str:
    """The part of the project that a field or a step belongs to. A propellant is a place, though not a scope."""
    return {**SCOPES, "oxidizer": "окислитель", "fuel": "горючее"}.get(path.partition(".")[0], SCOPES["engine"])


def with_remedy(message: str, remedy: str) -> str:
    """`message` is whole sentences, and `remedy` a clause without its stop."""
    return f"{message}\n  Что сделать: {remedy}." if remedy else message


class TnareportError(Exception):
    """Bad input, no solution, or output that cannot be written."""

    def __init__(self, message: str, remedy: str = "") -> None:
        super().__init__(with_remedy(message, remedy))


@dataclass(frozen=True)
class Problem:
    """One fault of an input. `field` is a dotted path; the file and line are filled in by whoever knows them."""

    cause: str
    remedy: str = ""
    field: str = ""
    line: int | None = None
    file: str = ""

    def __str__(self) -> str:
        place = (self.file, f"строка {self.line}" if self.line else "", f"поле {self.field}" if self.field else "")
        head = ", ".join(filter(None, place))
        text = f"{head}: {self.cause}." if head else f"{self.cause[:1].upper()}{self.cause[1:]}."
        return with_remedy(text, self.remedy)


class InputError(TnareportError):
    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))

    def __reduce__(self) -> tuple[type["InputError"], tuple[tuple[Problem, ...]]]:
        return type(self), (self.problems,)


@contextmanager
def locating(**place: Any) -> Iterator[None]:
    """The problems of an `InputError` raised within it get this `file`, `line` or `field`."""
    try:
        yield
    except InputError as error:
        raise InputError(replace(problem, **place) for problem in error.problems) from None


class NotAWork(InputError):
    """The file is of another kind altogether, and may well have come along with a work."""


class NoSolution(TnareportError):
    """A stage of the method cannot be carried out. `fields` are the inputs to change, the likeliest first."""

    def __init__(self, scope: str, stage: str, cause: str, remedy: str, fields: tuple[str, ...] = ()) -> None:
        self.scope, self.stage, self.cause, self.remedy, self.fields = scope, stage, cause, remedy, fields
        super().__init__(str(self.problem()))

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (SCOPES.get(self.scope), self.stage)))

    def problem(self) -> Problem:
        remedy = self.remedy + (f" (поля: {', '.join(self.fields)})" if len(self.fields) > 1 else "")
        return Problem(f"нет решения ({self.place}): {self.cause}", remedy, next(iter(self.fields), ""))


class Unsolved(InputError):
    """An input that was read, but has no solution. It tells where the calculation stopped, and not yet why."""

    def __init__(self, problem: Problem, failure: NoSolution) -> None:
        super().__init__([problem])
        self.failure = failure
