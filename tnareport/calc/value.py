"""A number that knows where it came from. The record's steps are values."""

from enum import StrEnum

from tnareport.calc.formula import Formula
from tnareport.calc.printing import Quantity
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text


class Origin(StrEnum):
    GIVEN = "given"  # typed in the input
    REFERENCE = "reference"  # from reference data, or the replacement for a chart
    CHOSEN = "chosen"  # left open by the input and chosen by the program
    ASSUMED = "assumed"  # has no source: a stated assumption
    COMPUTED = "computed"  # by a formula
    ITERATED = "iterated"  # the last approximation of a loop, or a root
    ADOPTED = "adopted"  # taken from other values by a rule: rounded, the larger of two, equal to another


class Value(Quantity):
    """A quantity with its origin. Arithmetic on it gives a plain float, which the record will not accept."""

    __slots__ = ("equation", "formula", "origin", "remark", "scope", "sources")

    scope: str
    origin: Origin
    formula: Formula[...] | None
    equation: str | None  # the number of its formula, or of the one whose root it is
    sources: "tuple[Value, ...]"  # with a formula, its arguments in order
    remark: Text | None  # the reason for a choice, the source of a datum

    def __new__(
        cls,
        number: float,
        id: str,
        scope: str,
        symbol: Symbol,
        origin: Origin,
        formula: Formula[...] | None = None,
        sources: "tuple[Value, ...]" = (),
        remark: Text | None = None,
    ) -> "Value":
        self = super().__new__(cls, number)
        self.id, self.scope, self.symbol, self.origin = id, scope, symbol, origin
        self.formula, self.sources, self.remark = formula, sources, remark
        self.equation = formula.number if formula else None
        return self

    @property
    def value(self) -> float:
        """The number in SI."""
        return self * self.symbol.unit.working.factor

    @property
    def is_typed(self) -> bool:
        return self.origin is Origin.GIVEN

    @property
    def unit(self) -> str:
        return self.symbol.unit.si.name
