"""An input as it was read: its assignment, its bytes, and the line on which each field stands."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from tnareport.assignment.fields.model import Assignment
from tnareport.errors import InputError, Problem


@dataclass(frozen=True)
class InputFile:
    name: str  # as messages call it
    data: bytes
    assignment: Assignment
    lines: Mapping[str, int]  # by field path
    companions: Mapping[str, bytes] = field(default_factory=dict)  # the files it names, such as measured records

    @contextmanager
    def locating(self) -> Iterator[None]:
        """An `InputError` raised within it is about this file, and gets its name and lines."""
        try:
            yield
        except InputError as error:
            raise InputError(map(self.locate, error.problems)) from None

    def locate(self, problem: Problem) -> Problem:
        """The problem with this file's name and the line of its field, or of the nearest section that is there."""
        return replace(problem, file=self.name, line=problem.line or line_of(self.lines, problem.field))


def line_of(lines: Mapping[str, int], path: str) -> int | None:
    while path and path not in lines:
        path = path.rpartition(".")[0]
    return lines.get(path)
