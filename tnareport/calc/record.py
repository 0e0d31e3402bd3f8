"""The record of a run: every step, check, warning and loop, in the order of the calculation."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from math import inf, isfinite
from typing import Literal, ParamSpec, TypeVar, cast

from tnareport.calc import solvers
from tnareport.calc.formula import FORMS, Form, Formula
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.errors import NoSolution

P = ParamSpec("P")
T = TypeVar("T")

_ERROR = Symbol("δ", "1", "расхождение приближений", 1e-9)


# Whose condition it is. An identity holds by construction: it keeps its id, but is not counted unless it fails.
Basis = Literal["book", "ours", "identity"]


@dataclass(frozen=True)
class Check:
    """A condition of the method: what it asks, what was found and, should it fail, what to change."""

    id: str
    scope: str
    passed: bool
    condition: Text
    finding: Text
    remedy: Text
    basis: Basis = "book"
    margin: float | None = None  # to the nearest limit, as a share of that limit; negative beyond it

    @property
    def counts(self) -> bool:
        return self.basis != "identity" or not self.passed


def room(x: float, least: float = 0, most: float = 0) -> float:
    """A condition's margin: how far `x` is from the nearer of its positive limits, as a share of that limit."""
    return min(x / least - 1 if least else inf, 1 - x / most if most else inf)


@dataclass(frozen=True)
class Caution:
    """A warning: a recommended range is left, or a formula is used outside its own."""

    id: str
    scope: str
    message: Text


@dataclass(frozen=True)
class Loop:
    """The approximations that led to `unknowns`. Each row is a guess, with what it gave."""

    unknowns: tuple[Value, ...]
    rows: Sequence[solvers.Trial]
    target: Symbol | None = None  # what a root search watched; a fixed-point loop watches its unknowns

    def values(self, row: int) -> tuple[list[Value], list[Value], list[Value]]:
        """A row's guesses, its outcomes and, but for a root search, its error, as asides. Rows count from 1."""
        first, trial, symbols = self.unknowns[0], self.rows[row - 1], [each.symbol for each in self.unknowns]

        def asides(name: str, numbers: Sequence[float], symbols: Sequence[Symbol]) -> list[Value]:
            return [
                Value(number, f"{first.id}#{row}.{name}{i}", first.scope, symbol, Origin.ITERATED)
                for i, (number, symbol) in enumerate(zip(numbers, symbols, strict=True), 1)
            ]

        if self.target:
            return asides("guess", trial.guess, symbols), asides("outcome", trial.outcome, [self.target]), []
        guesses, outcomes = asides("guess", trial.guess, symbols), asides("outcome", trial.outcome, symbols)
        return guesses, outcomes, asides("error", [trial.error], [_ERROR])


class Record:
    """A view of the run from one place in it. `of` and `part` give other views, which write to the same lists."""

    keeps = True

    def __init__(self) -> None:
        self.steps: list[Value] = []
        self.checks: list[Check] = []
        self.warnings: list[Caution] = []
        self.loops: list[Loop] = []
        self.by_id: dict[str, Value] = {}
        self.asides: dict[str, Value] = {}
        self.forms: list[Form] = []  # the assignment's own formulas that the run depends on
        self.replaced: dict[str, tuple[Form, Sequence[float]]] = {}  # by step: such a form, the original's arguments
        self.scope = self.path = self.index = ""

    def of(self, scope: str) -> "Record":
        view = copy(self)
        view.scope, view.path, view.index = scope, scope, ""
        return view

    def part(self, name: str, index: str = "") -> "Record":
        """A place where formulas are used once more: `name` goes into the steps' ids, `index` onto their symbols."""
        view = copy(self)
        view.path, view.index = f"{self.path}.{name}", index
        return view

    def id_of(self, symbol: Symbol) -> str:
        return f"{self.path}.{symbol.key}"

    def __getitem__(self, symbol: Symbol) -> Value:
        return self.by_id[self.id_of(symbol)]

    def __contains__(self, symbol: Symbol) -> bool:
        return self.id_of(symbol) in self.by_id

    def get(self, symbol: Symbol) -> Value | None:
        return self.by_id.get(self.id_of(symbol))

    def verdict(self, name: str) -> Check | None:
        return next((check for check in self.checks if check.id == f"{self.path}.{name}"), None)

    def holds(self, name: str) -> bool:
        """Whether the check was made here, and passed."""
        return bool((check := self.verdict(name)) and check.passed)

    def enter(self, value: Value) -> Value:
        assert value.id not in self.by_id, f"{value.id} is recorded twice"
        assert all(isinstance(source, Value) for source in value.sources), f"{value.id} has an untraced source"
        self.steps.append(value)
        self.by_id[value.id] = value
        return value

    def step(self, formula: Formula[P], *args: P.args, **kwargs: P.kwargs) -> Value:
        """Compute a formula from recorded values."""
        number = Scratch.step(self, formula, *args, **kwargs)  # type: ignore[arg-type]
        form, sources = formula.applied(args)
        if isinstance(form, Form) and form.path:
            self.replaced[self.id_of(formula.result)] = form, cast(Sequence[float], args)
        return self._add(formula.result, number, Origin.COMPUTED, form, tuple(sources))

    def form_of(self, formula: "Formula[...]") -> "Formula[...]":
        """The formula as this run takes it."""
        return next((form for form in self.forms if form == formula), formula)

    def take(
        self, symbol: Symbol, number: float, *sources: Value, origin: Origin = Origin.ADOPTED, why: Text | None = None
    ) -> Value:
        """Record a value that no formula gives."""
        return self._add(symbol, number, origin, None, sources, why)

    def aside(self, symbol: Symbol, name: object, number: float) -> Value:
        """A number for a table, on which nothing depends. It is no step, but a check finds it by its id."""
        id = f"{self.id_of(symbol)}#{name}"
        self.asides[id] = Value(number, id, self.scope, symbol, Origin.ADOPTED)
        return self.asides[id]

    def listed(self, symbol: Symbol) -> list[Value]:
        """The asides of this symbol at this place, in their order."""
        return [value for id, value in self.asides.items() if id.startswith(f"{self.id_of(symbol)}#")]

    def printable(self) -> dict[str, Value]:
        """Every value that a note may show, by its id: the steps, the asides and the loops' trials."""
        rows = (loop.values(row) for loop in self.loops for row in range(1, len(loop.rows) + 1))
        return self.by_id | self.asides | {value.id: value for row in rows for group in row for value in group}

    def check(
        self,
        name: str,
        passed: bool,
        condition: Text,
        finding: Text,
        remedy: Text,
        basis: Basis = "book",
        margin: float | None = None,
    ) -> None:
        self.checks.append(Check(f"{self.path}.{name}", self.scope, passed, condition, finding, remedy, basis, margin))

    def warn(self, name: str, message: Text) -> None:
        self.warnings.append(Caution(f"{self.path}.{name}", self.scope, message))

    def fail(self, stage: str, cause: Text, remedy: Text, *blame: float) -> NoSolution:
        """The error for a stage without a solution. `blame` are the inputs to change; the nearest give the line."""
        fields = tuple(value.id for value in blame if isinstance(value, Value))
        return NoSolution(self.scope, stage, str(cause), str(remedy), fields)

    def iterate(
        self,
        start: dict[Symbol, float],
        body: Callable[..., tuple[T, Sequence[float]]],
        failure: Callable[[], NoSolution],
    ) -> T:
        """Repeat `body(record, *guesses) -> (result, better guesses)` until it settles; record only the last pass."""
        scratch = Scratch(self.scope)
        rows = solvers.fixed_point(lambda guesses: body(scratch, *guesses)[1], tuple(start.values()))
        if rows is None:
            raise failure()
        first = len(self.steps)
        unknowns = tuple(self.take(s, x, origin=Origin.ITERATED) for s, x in zip(start, rows[-1].guess, strict=True))
        result, _ = body(self, *unknowns)
        self._close(Loop(unknowns, rows), first)
        return result

    def settle(
        self, unknown: Symbol, start: float, improve: Callable[[Value], float], failure: Callable[[], NoSolution]
    ) -> Value:
        """The same for a loop of which only the trials and the last guess are recorded."""
        rows = solvers.fixed_point(lambda guesses: (improve(cast(Value, guesses[0])),), (start,))
        if rows is None:
            raise failure()
        found = self.take(unknown, rows[-1].guess[0], origin=Origin.ITERATED)
        self._close(Loop((found,), rows), len(self.steps))
        return found

    def solve(
        self,
        unknown: Symbol,
        body: Callable[["Record", Value], tuple[T, float]],
        target: Symbol,
        goal: float,
        bracket: tuple[float, float],
        equation: str | None = None,
    ) -> T:
        """Find where `body(record, x) -> (result, target)` crosses `goal` within `bracket`; record that pass."""
        scratch = Scratch(self.scope)
        rows = solvers.root(lambda x: body(scratch, cast(Value, x))[1], goal, *bracket)
        first = len(self.steps)
        root = self.take(unknown, rows[-1].guess[0], origin=Origin.ITERATED)
        result, _ = body(self, root)
        self._close(Loop((root,), rows, target), first, equation)
        return result

    def _add(
        self,
        symbol: Symbol,
        number: float,
        origin: Origin,
        formula: "Formula[...] | None",
        sources: tuple[Value, ...],
        why: Text | None = None,
    ) -> Value:
        id, symbol = self.id_of(symbol), symbol.indexed(self.index)
        return self.enter(Value(number, id, self.scope, symbol, origin, formula, sources, why))

    def _close(self, loop: Loop, first: int, equation: str | None = None) -> None:
        """A loop's unknowns come from all that its body took from outside."""
        body = {step.id: step for step in self.steps[first:]}
        outside = {source.id: source for step in body.values() for source in step.sources if source.id not in body}
        for unknown in loop.unknowns:
            unknown.sources, unknown.equation = tuple(outside.values()), equation
        self.loops.append(loop)


class Scratch(Record):
    """A record that keeps nothing, for loops, searches and curves. Its values are plain floats."""

    keeps = False

    def __init__(self, scope: str = "") -> None:
        super().__init__()
        self.scope = self.path = scope

    def part(self, name: str, index: str = "") -> Record:
        return self

    def step(self, formula: Formula[P], *args: P.args, **kwargs: P.kwargs) -> Value:
        try:
            number = (formula.taken if FORMS.get() else formula.function)(*args, **kwargs)
            if isfinite(number):
                return number  # type: ignore[return-value]
        except (ArithmeticError, ValueError, TypeError):  # TypeError: a complex power
            pass
        raise self.fail(
            f"формула ({formula.number})" if formula.number else formula.result.meaning_text,
            Text("величина {} ({}) при этих данных не определена", formula.result, formula.result.meaning_text),
            Text("проверьте исходные данные, от которых зависят {}", ", ".join(map(str, formula.arguments))),
        )

    def take(
        self, symbol: Symbol, number: float, *sources: Value, origin: Origin = Origin.ADOPTED, why: Text | None = None
    ) -> Value:
        return number  # type: ignore[return-value]

    def check(self, *args: object, **kwargs: object) -> None:
        pass

    def warn(self, name: str, message: Text) -> None:
        pass

    def _close(self, loop: Loop, first: int, equation: str | None = None) -> None:
        pass
