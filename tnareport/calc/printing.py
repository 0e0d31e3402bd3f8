"""How numbers are printed."""

from dataclasses import replace
from functools import lru_cache
from math import floor, isclose, log10

from tnareport.calc.rounding import steady
from tnareport.calc.symbol import Symbol
from tnareport.calc.tree import MINUS, Number
from tnareport.calc.units import Unit

DIGITS = 4
TYPED_DIGITS = 6  # an input is repeated as it was typed, up to this many digits


class Quantity(float):
    """A float in its symbol's working unit, with the id that a printed number is tied to."""

    __slots__ = ("id", "symbol")

    id: str
    symbol: Symbol

    @property
    def anchor(self) -> str:
        """What a printed number links to. An aside has no place of its own."""
        return "" if "#" in self.id else self.id

    @property
    def is_typed(self) -> bool:
        return False


@lru_cache(maxsize=4096)  # a note prints most numbers several times
def number(x: float, digits: int = DIGITS, resolution: float = 0.0) -> Number:
    """`x` to so many significant digits, with a power of ten if it is small or large; a large one's is 3, 6 or 9.

    Trailing zeros stay unless the number is exact. Digits finer than `resolution` are dropped, and with a resolution
    of 1 the number is written out whole.
    """
    x = steady(x)
    if x == 0 or abs(x) < steady(resolution / 2):
        return Number(0.0, "0")
    magnitude = floor(log10(abs(float(f"{x:.{digits - 1}e}"))))
    is_short = magnitude == -5 and float(f"{x:.1e}") == x  # a gap of 0,00008 beside one of 0,0001
    plain = -4 <= magnitude < 5 or resolution == 1 or is_short
    power = 0 if plain else magnitude if magnitude < 0 else 3 * (magnitude // 3)
    decimals = digits - 1 - magnitude + power
    if resolution:
        decimals = min(decimals, power - round(log10(resolution)))
    mantissa = f"{steady(x / 10.0**power):.{max(decimals, 0)}f}"
    value = float(f"{mantissa}e{power}")
    if "." in mantissa and isclose(value, x, rel_tol=1e-7):
        mantissa = mantissa.rstrip("0").rstrip(".")
    return Number(value, mantissa.replace(".", ",").replace("-", MINUS), power)


def fixed(x: float, decimals: int) -> Number:
    """`x` to so many decimal places, for a column that must add up."""
    value = round(steady(x), decimals) + 0.0
    return Number(value, f"{value:.{decimals}f}".replace(".", ",").replace("-", MINUS))


def measure(value: Quantity, unit: Unit | None = None, digits: int | None = None) -> Number:
    """The value's number in `unit` (by default its symbol's), without the unit's label, linked to its step."""
    scale = (unit or value.symbol.unit).scale
    printed = number(value / scale, digits or usual_digits(value), value.symbol.resolution / scale)
    return Number(printed.value * scale, printed.digits, printed.power, link=value.anchor, tie=value.id)


def as_number(x: float, unit: Unit) -> Number:
    """A number in working units, printed in `unit`, and tied to its step if it is one."""
    return replace(measure(x, unit), link="") if isinstance(x, Quantity) else number(x / unit.scale)


def to_places(value: Quantity, decimals: int) -> Number:
    """The same to so many decimal places."""
    return replace(fixed(value / value.symbol.unit.scale, decimals), link=value.anchor, tie=value.id)


def quantity(value: Quantity, unit: Unit | None = None, digits: int | None = None) -> Number:
    """The same with the unit's label."""
    unit = unit or value.symbol.unit
    return replace(measure(value, unit, digits), unit=unit.label)


def usual_digits(value: Quantity) -> int:
    if value.is_typed:
        typed = value / value.symbol.unit.scale
        for digits in range(DIGITS, TYPED_DIGITS + 1):
            if isclose(number(typed, digits).value, typed, rel_tol=1e-12):
                return digits
    return DIGITS
