"""How a field is declared. Validation, the template, the reference, the schema and the form all read these."""

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from functools import cache
from math import isclose, nan
from typing import Any, TypeVar

from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.errors import SCOPES

T = TypeVar("T")

# Stands in a field that the input leaves to the program, until `design` fills it. Compare with `is`.
OPEN = Value(nan, "", "", Symbol("", "1", ""), Origin.CHOSEN)
TYPICAL = "если задано parts — типичное значение, иначе обязательно"  # the hint of a field that `design.typical` fills


@dataclass(frozen=True)
class Usual:
    """What an open field gets when nothing else decides it: a number in the field's unit, and why."""

    number: float
    why: str
    origin: Origin = Origin.CHOSEN


@dataclass(frozen=True)
class NumberSpec:
    """Bounds are inclusive and in the symbol's unit. Outside `allowed` is an error, outside `recommended` a warning."""

    symbol: Symbol
    allowed: tuple[float, float]
    recommended: tuple[float, float] | None = None
    integer: bool = False
    usual: Usual | None = None
    hint: str = ""  # what happens when the field is left out
    governs: str = ""  # the trade-off that the value settles: a clause in markup, true for any value
    accepted: bool = False  # a size that stands in for the computed one, which is all the reason that it needs

    @property
    def meaning(self) -> str:
        return self.symbol.meaning_text

    def within_bounds(self, number: float) -> float:
        """The nearest allowed number. Both are in working units."""
        low, high = (bound * self.symbol.unit.scale for bound in self.allowed)
        return min(max(number, low), high)

    def value(self, number: float, path: str, origin: Origin = Origin.GIVEN, why: Text | None = None) -> Value:
        """The field's value from a number in working units. Its id is its path."""
        decimal = float(f"{number:.12g}")  # 18 * 0.001 is not 0.018, and a saved input must give the same float
        number = decimal if isclose(decimal, number, rel_tol=5e-16) else number
        top = path.partition(".")[0]
        return Value(number, path, top if top in SCOPES else "engine", self.symbol, origin, remark=why)


@dataclass(frozen=True)
class TextSpec:
    meaning: str
    longest: int = 300
    multiline: bool = False
    file: bool = False  # the text names a file beside the input, which the reader puts into `InputFile.companions`


@dataclass(frozen=True)
class ChoiceSpec:
    meaning: str
    options: dict[str, tuple[str, ...]]  # the stored key: its Russian name, then other spellings


@dataclass(frozen=True)
class FlagSpec:
    meaning: str


@dataclass(frozen=True)
class SectionSpec:
    meaning: str
    model: type
    switch: bool = False  # «да» or its bare name gives the section with its defaults, «нет» leaves it out


@dataclass(frozen=True)
class ListSpec:
    """Stored as a tuple. An item's path has its number from 1: `fuel_line.suction.fittings.2.xi`."""

    meaning: str
    item: "SectionSpec | TextSpec | ChoiceSpec"  # choices make a set, which may be typed as one text with commas
    longest: int = 50


@dataclass(frozen=True)
class MapSpec:
    """Texts under keys of the user's own, which may hold dots. Stored as a tuple of pairs, in the order typed.

    An entry's path is the map's and its key: `reasons.engine.shaft_speed`. A rule checks the keys.
    """

    meaning: str
    item: TextSpec
    example: tuple[str, str]  # a key and its text
    longest: int = 300


Spec = NumberSpec | TextSpec | ChoiceSpec | FlagSpec | SectionSpec | ListSpec | MapSpec


def declare(spec: Spec, default: object = MISSING) -> Any:
    """A field of a model. Without a default it is required."""
    return field(default=default, metadata={"spec": spec})


def number(
    markup: str,
    unit: str,
    meaning: str,
    allowed: tuple[float, float],
    default: object = MISSING,
    *,
    recommended: tuple[float, float] | None = None,
    integer: bool = False,
    hint: str = "",
    governs: str = "",
) -> Any:
    """`default` is OPEN (the program chooses), a `Usual`, or None (the method does without, or computes it)."""
    usual = default if isinstance(default, Usual) else None
    spec = NumberSpec(Symbol(markup, unit, meaning), allowed, recommended, integer, usual, hint, governs)
    return declare(spec, OPEN if usual else default)


def size(markup: str, meaning: str, allowed: tuple[float, float]) -> Any:
    """An accepted size, in millimetres."""
    hint = "по расчёту; с method.round_sizes округляется"
    governs = "принят взамен расчётного, и дальнейший расчёт ведётся по нему"
    return declare(NumberSpec(Symbol(markup, "mm", meaning), allowed, hint=hint, governs=governs, accepted=True), None)


def section(model: type, meaning: str, default: object = MISSING) -> Any:
    return declare(SectionSpec(meaning, model), default)


def specs(model: type) -> Mapping[str, Spec]:
    return _specs(model)


@cache  # its type would refuse a `type[X]` as unhashable, hence the function above
def _specs(model: type) -> Mapping[str, Spec]:
    return {item.name: item.metadata["spec"] for item in fields(model)}


def opened(model: type[T]) -> T:
    """A section in which nothing is said: its required numbers are open too."""
    required = {item.name: item.metadata["spec"] for item in fields(model) if item.default is MISSING}  # type: ignore[arg-type]
    return model(**{name: opened(x.model) if isinstance(x, SectionSpec) else OPEN for name, x in required.items()})


def number_spec(model: type, name: str) -> NumberSpec:
    spec = specs(model)[name]
    assert isinstance(spec, NumberSpec)
    return spec


def symbol_of(model: type, name: str) -> Symbol:
    """A field's symbol, for the class of symbols that formulas draw on."""
    return number_spec(model, name).symbol


def child_path(path: str, name: str | int) -> str:
    return f"{path}.{name}" if path else str(name)


def all_fields(data: object, path: str = "") -> Iterator[tuple[str, Spec, Any]]:
    """Every field under `data`, set or not: its path, declaration and value.

    A section or a list comes before what is in it. A map, or a set of choices, is one field.
    """
    for name, spec in specs(type(data)).items():
        value, here = getattr(data, name), child_path(path, name)
        yield here, spec, value
        if isinstance(spec, SectionSpec) and value is not None:
            yield from all_fields(value, here)
        elif isinstance(spec, ListSpec) and not isinstance(spec.item, ChoiceSpec):
            for i, item in enumerate(value, 1):
                yield child_path(here, i), spec.item, item
                if isinstance(spec.item, SectionSpec):
                    yield from all_fields(item, child_path(here, i))


def numbers(data: object) -> Iterator[tuple[str, NumberSpec, Value]]:
    """The numeric ones that are not None."""
    for here, spec, value in all_fields(data):
        if isinstance(spec, NumberSpec) and value is not None:
            yield here, spec, value


def fill(data: T, path: str, name: str, number: float, why: Text, origin: Origin = Origin.CHOSEN) -> T:
    """`data`, the section at `path`, with its field `name` set to `number` (working units) unless it is set already."""
    current = getattr(data, name)
    if current is not OPEN and current is not None:
        return data
    value = number_spec(type(data), name).value(number, child_path(path, name), origin, why)
    return replace(data, **{name: value})  # type: ignore[type-var]
