"""The student's way through the method: its stages, run on the student's choices with the sheet's numbers put in."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import TypeVar

from tnareport.answer_sheet.cells import FilledSheet
from tnareport.answer_sheet.designs import changed, is_given, stand_ins, with_numbers
from tnareport.answer_sheet.listed_values import KIND, ROOTS, TURBINE_LAYOUT
from tnareport.assignment.fields.declaration import NumberSpec, numbers
from tnareport.assignment.fields.model import PUMPS, Assignment
from tnareport.assignment.fields.turbine import KINDS
from tnareport.calc import solvers
from tnareport.calc.formula import Formula
from tnareport.calc.record import Record
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.design.complete import complete
from tnareport.design.typical import is_typical, with_typical
from tnareport.errors import SCOPES, NoSolution
from tnareport.method.project import run

T = TypeVar("T")


@dataclass
class Way:
    """Its steps say which formula applies and to what. Their numbers are the student's, except in `ignored` scopes."""

    given: Assignment
    ignored: frozenset[str]  # where the student's numbers stop the method, its own lead through
    record: Record = field(default_factory=Record)
    own: dict[str, float] = field(default_factory=dict)  # what the method gave a step before the sheet replaced it
    loops: dict[str, tuple[float, str]] = field(default_factory=dict)  # a guess's start, and the step that refines it
    failure: NoSolution | None = None  # why the student's own design or numbers would not do


class Replay(Record):
    def __init__(self, sheet: FilledSheet, way: Way) -> None:
        super().__init__()
        self.sheet, self.way = sheet, way

    def _add(
        self,
        symbol: Symbol,
        number: float,
        origin: Origin,
        formula: "Formula[...] | None",
        sources: tuple[Value, ...],
        why: Text | None = None,
    ) -> Value:
        id = self.id_of(symbol)
        self.way.own[id] = float(number)
        answer = self.sheet.answer(id, symbol)
        if answer and self.scope not in self.way.ignored:
            number = answer.number
        return super()._add(symbol, number, origin, formula, sources, why)

    def iterate(
        self,
        start: dict[Symbol, float],
        body: Callable[..., tuple[T, Sequence[float]]],
        failure: Callable[[], NoSolution],
    ) -> T:
        """Every pass uses the sheet, so a loop settles where the student's did."""
        steps, checks, warnings = len(self.steps), len(self.checks), len(self.warnings)

        def once(guesses: Sequence[float]) -> tuple[T, Sequence[float]]:
            for step in self.steps[steps:]:
                del self.by_id[step.id]
            del self.steps[steps:], self.checks[checks:], self.warnings[warnings:]
            passes.append(
                body(self, *(self.take(s, x, origin=Origin.ITERATED) for s, x in zip(start, guesses, strict=True)))
            )
            return passes[-1]

        passes: list[tuple[T, Sequence[float]]] = []
        settled = solvers.fixed_point(lambda guesses: once(guesses)[1], tuple(start.values()))
        result, outcomes = passes[-1]
        for (symbol, first), outcome in zip(start.items(), outcomes, strict=True):
            if settled is None or not isinstance(outcome, Value):
                raise failure()
            self.way.loops[self[symbol].id] = first, outcome.id
        return result


def _with_own_margins(given: Assignment, sheet: FilledSheet) -> Assignment:
    """A cavitation margin that the assignment leaves open is the sheet's: earlier releases printed other ones."""
    margins = {
        path: answer.number
        for path, spec, value in numbers(given)
        if path.endswith(".cavitation_margin")
        and is_typical(value)
        and (answer := sheet.answer(path, spec.symbol, spec))
    }
    return with_numbers(given, margins)


class StudentInputs:
    """The inputs as the student has them: `issued` by the assignment, and `written` on the sheet."""

    def __init__(self, sheet: FilledSheet, assignment: Assignment) -> None:
        assignment = _with_own_margins(with_typical(assignment).in_use, sheet)
        self.sheet, self.assignment, self._as_issued = sheet, assignment, assignment
        if assignment.turbine and not assignment.turbine.kind:
            self.assignment = replace(assignment, turbine=replace(assignment.turbine, kind=sheet.word(KIND, KINDS)))
        self.issued = {path: float(value) for path, _, value in numbers(assignment) if is_given(value)}
        self.written: dict[str, float] = {}
        changed(assignment, self._read)
        self.known = self.issued | self.written
        self.entries = {f"{scope}.entries": self._entries(scope) for scope in PUMPS if assignment.covers(scope)}
        self._designs: list[Assignment] = []
        self._more_designs = self._all_designs()
        self._failure: NoSolution | None = None

    def has_turbine_of(self, way: Way) -> bool:
        """Whether the way's turbine is known to be laid out as the student's is, so that the same formulas apply."""
        own, found = self.assignment.turbine, way.given.turbine
        same = (self.known.get(id) == way.record.by_id.get(id) for id in TURBINE_LAYOUT)
        return bool(own and found and own.kind == found.kind) and all(same)

    def has_rows(self, scope: str, *parts: str) -> bool:
        """Whether anything is written for these parts of a pump. A zero may stand for «not needed»."""
        prefixes = tuple(f"{scope}.{part}" for part in parts)
        return any(id.startswith(prefixes) and cell.content not in (0, "0") for id, cell in self.sheet.cells.items())

    def way(self, refine: bool) -> Way:
        """Never fails on the student's account: only where the issued assignment itself has no solution."""
        failure = None
        for i, design in enumerate(chain(tuple(self._designs), self._more_designs)):
            if i == len(self._designs):
                self._designs.append(design)
            given = replace(design, method=replace(design.method, refine=refine))
            ignored: frozenset[str] = frozenset()
            while True:
                way = Way(given, ignored, failure=self._failure or failure)
                way.record = Replay(self.sheet, way)
                try:
                    run(given, way.record)
                except NoSolution as error:
                    failure, scope = failure or error, error.scope
                except (ArithmeticError, AssertionError, TypeError, ValueError):  # a number no stage guards against
                    scope = ""
                else:
                    return way
                if ignored >= SCOPES.keys():
                    break
                ignored = ignored | {scope} if scope and scope not in ignored else frozenset(SCOPES)
        raise failure or self._failure or AssertionError("the method fails without a reason")

    def _all_designs(self) -> Iterator[Assignment]:
        try:
            yield complete(with_numbers(self.assignment, self.written | self.entries))
        except NoSolution as error:
            self._failure = error
        except (ArithmeticError, AssertionError, TypeError, ValueError):  # choices that the reader would have refused
            pass
        layout = {id: self.known[id] for id in TURBINE_LAYOUT if id in self.known}
        yield from stand_ins(self.assignment, self.entries | layout)
        yield complete(self._as_issued)

    def _read(self, path: str, spec: NumberSpec, value: Value | None, _: object) -> Value | None:
        """A field that the method computes when it is left out has no row, unless a student finds it by trial."""
        if value is not None or path in ROOTS.values():
            answer = self.sheet.answer(path, spec.symbol, None if path in self.issued else spec)
            if answer and (path not in self.issued or spec.within_bounds(answer.number) == answer.number):
                self.written[path] = answer.number
        return value

    def _entries(self, scope: str) -> float:
        """Only a pump with one entry has a rear seal. If the sheet does not tell, no rear seal's row depends on it."""
        path = f"{scope}.entries"
        if path not in self.known and self.has_rows(scope, "rear"):
            self.known[path] = 1
        return self.known.get(path, 2)
