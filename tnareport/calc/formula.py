"""A formula: one pure function with its number, its symbols and what we know of its printed form."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cached_property
from inspect import CO_VARARGS
from types import FunctionType
from typing import Any, Generic, ParamSpec, cast

from tnareport.calc.notation import SYMBOLIC
from tnareport.calc.symbol import Symbol
from tnareport.calc.tree import Name, Node, Relation, equation

P = ParamSpec("P")
FORMS: "ContextVar[Mapping[int, Form] | None]" = ContextVar("forms", default=None)  # by the id of their original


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
        return (self.taken if FORMS.get() else self.function)(*args, **kwargs)

    def __eq__(self, other: object) -> bool:
        """Another form of a formula is still that formula."""
        return isinstance(other, Formula) and self.original is other.original

    def __hash__(self) -> int:
        return id(self.original)

    @property
    def original(self) -> "Formula[...]":
        return self

    @property
    def taken(self) -> Callable[P, float]:
        """The function now in force, taking this one's arguments. A long loop fetches it once."""
        form = (FORMS.get() or {}).get(id(self))
        return self.function if form is None else lambda *args, **_: form.function(*form.picked(args))

    def beside(self, **others: float) -> "Formula[P]":
        """The formula with the quantities that only its printed form has, for a form in force that needs them."""
        form = (FORMS.get() or {}).get(id(self))
        if form is None:
            return self
        return cast("Formula[P]", _Beside(self.number, self.result, self.function, form=form, others=others))

    def applied(self, args: Sequence[Any]) -> "tuple[Formula[...], Sequence[Any]]":
        """The form now in force, with its own arguments."""
        form = (FORMS.get() or {}).get(id(self))
        return (self, args) if form is None else (form, form.picked(args))

    @cached_property
    def keys(self) -> tuple[str, ...]:
        """The names of its arguments. A `*terms` argument stands once, under a symbol for their sum."""
        code = self.function.__code__
        return code.co_varnames[: code.co_argcount + bool(code.co_flags & CO_VARARGS)]

    @cached_property
    def arguments(self) -> tuple[Symbol, ...]:
        return tuple(getattr(self.result.table, key) for key in self.keys)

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


@dataclass(frozen=True, eq=False, kw_only=True)
class Form(Formula[...]):
    """Another right-hand side of a formula: an assignment's, or that of an earlier release."""

    stands_for: "Formula[...]"
    names: tuple[str, ...]
    path: str = ""  # the assignment's field, and
    typed: str = ""  # what it says
    symbolic: Callable[..., Node] | None = None  # where `function` is no code to put trees through

    @classmethod
    def of(
        cls,
        formula: "Formula[...]",
        function: Callable[..., float],
        names: tuple[str, ...],
        path: str = "",
        typed: str = "",
        remark: str = "",
        symbolic: Callable[..., Node] | None = None,
    ) -> "Form":
        own: dict[str, Any] = {"names": names, "path": path, "typed": typed, "symbolic": symbolic}
        return cls(formula.number, formula.result, function, remark=remark, stands_for=formula, **own)

    @property
    def original(self) -> "Formula[...]":
        return self.stands_for

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return self.names

    @cached_property
    def expression(self) -> Callable[..., Node]:
        return self.symbolic or self.using(SYMBOLIC)

    def picked(self, args: Sequence[Any], others: Mapping[str, float] = {}) -> Sequence[Any]:
        """Its own arguments, from those of the original."""
        if self.names == self.stands_for.keys:
            return args
        known = dict(zip(self.stands_for.keys, args, strict=True), **others)
        return tuple(known[name] for name in self.names)


@dataclass(frozen=True, eq=False, kw_only=True)
class _Beside(Formula[...]):
    form: Form
    others: Mapping[str, float]

    @property
    def taken(self) -> Callable[..., float]:
        return lambda *args: self.form.function(*self.form.picked(args, self.others))

    def applied(self, args: Sequence[Any]) -> "tuple[Formula[...], Sequence[Any]]":
        return self.form, self.form.picked(args, self.others)


@contextmanager
def in_place(forms: Iterable[Form]) -> Iterator[None]:
    """Within it, in this thread alone, the forms are computed for their originals.

    They displace those of any other assignment, but not those of an earlier release.
    """
    earlier = {key: form for key, form in (FORMS.get() or {}).items() if not form.path}
    token = FORMS.set(earlier | {id(form.original): form for form in forms})
    try:
        yield
    finally:
        FORMS.reset(token)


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
