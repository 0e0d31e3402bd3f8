"""How numbers are printed, and how they are put into a formula so that a calculator agrees with the page."""

from collections.abc import Callable
from dataclasses import replace
from dis import get_instructions
from functools import cache, lru_cache
from math import copysign, floor, inf, isclose, log10

from tnareport.calc.rounding import NOISE, least, steady
from tnareport.calc.symbol import Symbol
from tnareport.calc.tree import MINUS, Name, Node, Number, Relation, equation
from tnareport.calc.units import UNITS, Unit
from tnareport.calc.value import Origin, Value

DIGITS = 4
MOST_DIGITS = 10  # further ones differ from machine to machine
TYPED_DIGITS = 6  # an input is repeated as it was typed, up to this many digits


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


def measure(value: Value, unit: Unit | None = None, digits: int | None = None) -> Number:
    """The value's number in `unit` (by default its symbol's), without the unit's label, linked to its step."""
    scale = (unit or value.symbol.unit).scale
    printed = number(value / scale, digits or _digits(value), value.symbol.resolution / scale)
    return Number(printed.value * scale, printed.digits, printed.power, link=value.anchor, tie=value.id)


def as_number(x: float, unit: Unit) -> Number:
    """A number in working units, printed in `unit`, and tied to its step if it is one."""
    return replace(measure(x, unit), link="") if isinstance(x, Value) else number(x / unit.scale)


def to_places(value: Value, decimals: int) -> Number:
    """The same to so many decimal places."""
    return replace(fixed(value / value.symbol.unit.scale, decimals), link=value.anchor, tie=value.id)


def quantity(value: Value, unit: Unit | None = None, digits: int | None = None) -> Number:
    """The same with the unit's label."""
    unit = unit or value.symbol.unit
    return replace(measure(value, unit, digits), unit=unit.label)


def substitution(step: Value) -> Relation:
    """`symbol = the formula in numbers = result`.

    An argument gets more than its usual digits only while the printed arguments would give another printed result.
    """
    assert step.formula is not None
    results = _results(step)
    digits = [_digits(source) for source in step.sources]

    @cache
    def argument(i: int, count: int) -> Number:
        return _argument(step.sources[i], count)

    def arguments(digits: list[int]) -> list[Number]:
        return [argument(i, count) for i, count in enumerate(digits)]

    def recomputed(digits: list[int]) -> float:
        assert step.formula is not None
        try:
            result = step.formula.function(*(printed.value for printed in arguments(digits)))
        except (ArithmeticError, ValueError):
            return inf
        return result if isinstance(result, float | int) else inf

    def miss(digits: list[int]) -> float:
        return abs(recomputed(digits) - step)

    def exact(i: int, count: int) -> bool:
        return isclose(argument(i, count).value, step.sources[i], rel_tol=NOISE)

    noise = NOISE * abs(step)
    while not _prints_as(recomputed(digits), step, results):
        trials = [
            [*digits[:i], count + 1, *digits[i + 1 :]]
            for i, count in enumerate(digits)
            if count < min(min(digits) + 2, MOST_DIGITS) and not exact(i, count)
        ]
        best = least(trials, miss, noise) if trials else None
        if best is None or miss(best) >= miss(digits) - noise:
            if min(digits) >= MOST_DIGITS:
                break
            best = [count + (count == min(digits)) for count in digits]
        digits = best
    for i, source in enumerate(step.sources):  # a digit added on the way may have turned out needless
        fewer = ([*digits[:i], count, *digits[i + 1 :]] for count in range(_digits(source), digits[i]))
        digits = next((trial for trial in fewer if _prints_as(recomputed(trial), step, results)), digits)

    expression = step.formula.expression(*arguments(digits))
    middle: tuple[Node, ...] = () if isinstance(expression, Number) else (expression,)
    return equation(Name(step.symbol), *middle, *(replace(result, link="") for result in results))


def _digits(value: Value) -> int:
    if value.origin is Origin.GIVEN:
        typed = value / value.symbol.unit.scale
        for digits in range(DIGITS, TYPED_DIGITS + 1):
            if isclose(number(typed, digits).value, typed, rel_tol=1e-12):
                return digits
    return DIGITS


def _formula_unit(symbol: Symbol) -> Unit:
    """Numbers go into a formula in working units, but angles in degrees."""
    return UNITS["deg"] if symbol.unit.si.name == "rad" else symbol.unit.working


def _argument(value: Value, digits: int) -> Number:
    unit = _formula_unit(value.symbol)
    printed = number(value / unit.scale, digits)
    if value.symbol.resolution == 1 and printed.power > 0:
        printed = fixed(value, max(digits - len(f"{abs(steady(value)):.0f}"), 0))
    label = "°" if unit.name == "deg" else ""
    return replace(printed, value=printed.value * unit.scale, unit=label, link=value.id, tie=value.id)


def _results(step: Value) -> tuple[Number, ...]:
    """The result in its customary unit. A length is given in metres first, as later formulas will take it."""
    working = quantity(step, _formula_unit(step.symbol))
    if step.symbol.unit.si.name == "rad":
        return (working,)
    return (working, quantity(step)) if step.symbol.unit.name == "mm" and not working.power else (quantity(step),)


@lru_cache(maxsize=1024)
def _is_arithmetic(function: Callable[..., float]) -> bool:
    """Whether it has only the four operations, whose every bit IEEE 754 fixes."""
    code = function.__code__
    return not (code.co_names or code.co_freevars) and all(each.argrepr != "**" for each in get_instructions(code))


def _prints_as(x: float, step: Value, results: tuple[Number, ...]) -> bool:
    if x == inf:
        return False
    if isclose(x, step, rel_tol=NOISE):
        return True
    if step.formula and _is_arithmetic(step.formula.function) and x != steady(x):
        x += copysign(NOISE * x, x - steady(x))  # such a float is the same everywhere, so it may settle a tie
    again = _results(Value(x, step.id, step.scope, step.symbol, step.origin))
    return isclose(again[0].value, results[0].value, rel_tol=1e-12)
