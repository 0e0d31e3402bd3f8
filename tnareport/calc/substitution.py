"""A step's numbers put into its formula, in such digits that a calculator agrees with the page."""

from collections.abc import Callable
from dataclasses import replace
from dis import get_instructions
from functools import cache, lru_cache
from math import copysign, inf, isclose

from tnareport.calc.printing import fixed, number, quantity, usual_digits
from tnareport.calc.rounding import NOISE, least, steady
from tnareport.calc.symbol import Symbol
from tnareport.calc.tree import Name, Node, Number, Relation, equation
from tnareport.calc.units import UNITS, Unit
from tnareport.calc.value import Value

MOST_DIGITS = 10  # further ones differ from machine to machine


def substitution(step: Value) -> Relation:
    """`symbol = the formula in numbers = result`.

    An argument gets more than its usual digits only while the printed arguments would give another printed result.
    """
    assert step.formula is not None
    results = _results(step)
    digits = [usual_digits(source) for source in step.sources]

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
        fewer = ([*digits[:i], count, *digits[i + 1 :]] for count in range(usual_digits(source), digits[i]))
        digits = next((trial for trial in fewer if _prints_as(recomputed(trial), step, results)), digits)

    expression = step.formula.expression(*arguments(digits))
    middle: tuple[Node, ...] = () if isinstance(expression, Number) else (expression,)
    return equation(Name(step.symbol), *middle, *(replace(result, link="") for result in results))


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
