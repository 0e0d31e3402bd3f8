"""How numbers are printed, and how they are put into a formula so that a calculator agrees with the page."""

from dataclasses import replace
from functools import cache
from math import floor, inf, isclose, log10

from tnareport.calc.symbol import Symbol
from tnareport.calc.tree import MINUS, Name, Node, Number, Relation, equation
from tnareport.calc.units import UNITS, Unit
from tnareport.calc.value import Origin, Value

DIGITS = 4
MOST_DIGITS = 14
TYPED_DIGITS = 6  # an input is repeated as it was typed, up to this many digits


def number(x: float, digits: int = DIGITS, resolution: float = 0.0) -> Number:
    """`x` to so many significant digits, with a power of ten that is a multiple of three where it is large or small.

    Trailing zeros stay unless the number is exact. Digits finer than `resolution` are dropped, and with a resolution
    of 1 the number is written out whole.
    """
    if x == 0 or abs(x) < resolution / 2:
        return Number(0.0, "0")
    magnitude = floor(log10(abs(float(f"{x:.{digits - 1}e}"))))
    power = 0 if -4 <= magnitude < 5 or resolution == 1 else 3 * (magnitude // 3)
    decimals = digits - 1 - magnitude + power
    if resolution:
        decimals = min(decimals, power - round(log10(resolution)))
    mantissa = f"{x / 10.0**power:.{max(decimals, 0)}f}"
    value = float(f"{mantissa}e{power}")
    if "." in mantissa and isclose(value, x, rel_tol=1e-7):
        mantissa = mantissa.rstrip("0").rstrip(".")
    return Number(value, mantissa.replace(".", ",").replace("-", MINUS), power)


def fixed(x: float, decimals: int) -> Number:
    """`x` to so many decimal places, for a column that must add up."""
    value = round(x, decimals) + 0.0
    return Number(value, f"{value:.{decimals}f}".replace(".", ",").replace("-", MINUS))


def measure(value: Value, unit: Unit | None = None, digits: int | None = None) -> Number:
    """The value's number in `unit` (by default its symbol's), without the unit's label, linked to its step."""
    scale = (unit or value.symbol.unit).scale
    printed = number(value / scale, digits or _digits(value), value.symbol.resolution / scale)
    return Number(printed.value * scale, printed.digits, printed.power, link=value.id)


def quantity(value: Value, unit: Unit | None = None, digits: int | None = None) -> Number:
    """The same with the unit's label."""
    unit = unit or value.symbol.unit
    return replace(measure(value, unit, digits), unit="°" if unit.name == "deg" else unit.label)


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
            result = step.formula(*(printed.value for printed in arguments(digits)))
        except (ArithmeticError, ValueError):
            return inf
        return result if isinstance(result, float | int) else inf

    while not _prints_as(recomputed(digits), step, results):
        trials = [
            [*digits[:i], count + 1, *digits[i + 1 :]]
            for i, count in enumerate(digits)
            if count < min(min(digits) + 2, MOST_DIGITS) and argument(i, count).value != step.sources[i]
        ]
        best = min(trials, key=lambda trial: abs(recomputed(trial) - step), default=None)
        if best is None or abs(recomputed(best) - step) >= abs(recomputed(digits) - step):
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
        printed = fixed(value, max(digits - len(f"{abs(value):.0f}"), 0))
    return replace(printed, value=printed.value * unit.scale, unit="°" if unit.name == "deg" else "", link=value.id)


def _results(step: Value) -> tuple[Number, ...]:
    """The result in its customary unit. A length is given in metres first, as later formulas will take it."""
    working = quantity(step, _formula_unit(step.symbol))
    if step.symbol.unit.si.name == "rad":
        return (working,)
    return (working, quantity(step)) if step.symbol.unit.name == "mm" and not working.power else (quantity(step),)


def _prints_as(x: float, step: Value, results: tuple[Number, ...]) -> bool:
    if x == inf:
        return False
    again = _results(Value(x, step.id, step.scope, step.symbol, step.origin))
    return isclose(again[0].value, results[0].value, rel_tol=1e-12)
