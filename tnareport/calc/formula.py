"""A formula: one pure function with its number, its symbols and what we know of its printed form."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from inspect import CO_VARARGS
from types import FunctionType
from typing import Any, Generic, ParamSpec

from tnareport.calc.notation import SYMBOLIC
from tnareport.calc.symbol import Symbol
from tnareport.calc.tree import Name, Node, Relation, equation

P = ParamSpec("P")


@dataclass(frozen=True)
class Correction:
    """Why the form used differs from the source's.

    `printed` is the source's right-hand side as a function of the same symbols, so that it can be typeset and
    evaluated, or words where the slip is in a letter or a label.
    """

    printed: Callable[..., float] | str
    reason: str


@dataclass(frozen=True, eq=False)
class Formula(Generic[P]):
    """The function's arguments are named after symbols in the class that holds `result`. Texts may hold `$symbols$`."""

    number: str | None  # "2.41" in the book, "kraeva.5" in a paper, None where the source gives it no number
    result: Symbol
    function: Callable[P, float]
    correction: Correction | None = None
    doubt: str = ""  # why the formula, though kept as printed, is suspect
    remark: str = ""  # how its form is adapted, or where an unnumbered one comes from
    empirical: str = ""  # the units that its dimensional constants assume

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> float:
        return self.function(*args, **kwargs)

    @cached_property
    def arguments(self) -> tuple[Symbol, ...]:
        """A `*terms` argument stands once, under a symbol for their sum."""
        code = self.function.__code__
        count = code.co_argcount + bool(code.co_flags & CO_VARARGS)
        return tuple(getattr(self.result.table, name) for name in code.co_varnames[:count])

    def using(self, notation: Mapping[str, object]) -> Callable[..., Any]:
        """The same code with `sqrt`, `sin`, `pi` and the rest bound to another algebra."""
        return FunctionType(self.function.__code__, {**self.function.__globals__, **notation})

    @cached_property
    def expression(self) -> Callable[..., Node]:
        """The right-hand side as a function of trees."""
        return self.using(SYMBOLIC)

    @cached_property
    def tree(self) -> Relation:
        """The whole formula in symbols."""
        right = self.expression(*map(Name, self.arguments))
        return right if isinstance(right, Relation) else equation(Name(self.result), right)

    @cached_property
    def misprint(self) -> "Formula[...] | None":
        """The formula as the source prints it, where that differs and can be written down."""
        if self.correction is None or isinstance(self.correction.printed, str):
            return None
        return Formula(self.number, self.result, self.correction.printed)

    def again(self, number: str | None, result: Symbol | None = None) -> "Formula[P]":
        """The same formula where the source repeats it under another number or for another quantity."""
        return replace(self, number=number, result=result or self.result, correction=None, doubt="", remark="")


def formula(
    number: str | None,
    result: Symbol,
    correction: Correction | None = None,
    *,
    doubt: str = "",
    remark: str = "",
    empirical: str = "",
) -> Callable[[Callable[P, float]], Formula[P]]:
    return lambda function: Formula(number, result, function, correction, doubt, remark, empirical)
