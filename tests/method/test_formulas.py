"""What holds for every formula: it has its place, its dimensions agree, and its printed numbers give its result."""

import math
import re

import numpy as np
import pint
import pytest
from examples import solved
from places import INPUTS

from tnareport.calc.printing import number
from tnareport.calc.record import Scratch
from tnareport.calc.substitution import substitution
from tnareport.calc.text import Text
from tnareport.calc.tree import linear
from tnareport.method.catalogue import formulas, numbered

pytestmark = pytest.mark.quick
EXAMPLES = sorted(INPUTS.glob("*.yaml"))
BOOK = [f"{chapter}.{i}" for chapter, last in ((1, 38), (2, 111), (3, 43)) for i in range(1, last + 1)]
units = pint.UnitRegistry()


def agree(*terms):
    """Adding quantities of different dimensions raises."""
    return sum(terms[1:], terms[0])


WITH_UNITS = {
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "sin": np.sin,
    "cos": np.cos,
    "tg": np.tan,
    "arcsin": np.arcsin,
    "arctg": np.arctan,
    "lg": np.log10,
    "exp": np.exp,
    "equal": agree,
    "within": agree,
    "integral": lambda integrand, variable, lower, upper: integrand * agree(variable, lower, upper),
}


def dimensions_agree(formula):
    """All pure numbers are alike and all others differ, so exponents stay equal and no difference vanishes."""
    arguments = [
        units.Quantity(np.float64(0.37 + 0.011 * i), symbol.unit.working.name.replace("1/", "dimensionless/"))
        if symbol.unit.si.name != "1"
        else units.Quantity(np.float64(0.37 + 0.011 * i))
        for i, symbol in enumerate(formula.arguments)
    ]
    try:
        with np.errstate(all="ignore"):
            result = units.Quantity(formula.using(WITH_UNITS)(*arguments))
    except pint.DimensionalityError:
        return False
    ratio = result / units.Quantity(1, formula.result.unit.si.name if formula.result.unit.si.name != "1" else "")
    return all(abs(power) < 1e-9 for power in ratio.dimensionality.values())


def name(formula):
    return f"{formula.number}-{formula.function.__name__}"


@pytest.mark.parametrize("formula", formulas(), ids=name)
def test_dimensions_agree_unless_the_formula_names_the_units_it_assumes(formula):
    assert dimensions_agree(formula) or formula.empirical


@pytest.mark.parametrize("number", ["1.38", "2.8", "2.16", "2.49", "2.60", "2.62", "2.68"])
def test_the_same_test_rejects_the_misprints_blamed_on_dimensions(number):
    assert not dimensions_agree(numbered(number)[0].misprint)


@pytest.mark.parametrize("number", BOOK)
def test_every_numbered_formula_of_the_book_is_written(number):
    assert numbered(number)


CALCULATOR = {
    "π": math.pi,
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tg": math.tan,
    "arcsin": math.asin,
    "arctg": math.atan,
    "lg": math.log10,
    "exp": math.exp,
    "DEGREE": math.pi / 180,
}
PREFIXED = {"МПа": 1e6, "кПа": 1e3, "кВт": 1e3, "кДж/кг": 1e3, "мм": 1e-3, "°": math.pi / 180, "%": 0.01}


def calculator(printed):
    """Evaluate printed text, knowing nothing of the formula behind it."""
    text = re.sub(r"(\d+(?:,\d+)?)·10\^(−?\d+)(?![\d,])", r"(\1·10^(\2))", printed)
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    text = re.sub(r"([\d,]+)°", r"(\1·DEGREE)", text)
    for printed_sign, sign in {",": ".", "·": "*", "−": "-", "^": "**", "√": "sqrt"}.items():
        text = text.replace(printed_sign, sign)
    return eval(text, dict(CALCULATOR))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_printed_numbers_give_the_printed_result(path):
    checked = 0
    for step in solved(path).record.steps:
        terms = substitution(step).terms if step.formula else ()
        if len(terms) < 3:
            continue
        result = terms[-1]
        last_digit = 10.0 ** (result.power - len(result.digits.partition(",")[2]))
        printed = float(result.digits.replace(",", ".").replace("−", "-")) * 10.0**result.power
        recomputed = calculator(linear(terms[1]).split("\u00a0")[0]) / PREFIXED.get(result.unit, 1)
        assert abs(recomputed - printed) <= 0.5001 * last_digit, linear(substitution(step))
        resolution = step.symbol.resolution / PREFIXED.get(result.unit, 1)
        assert recomputed == pytest.approx(printed, rel=5.1e-4, abs=resolution or 1e-30), step.id
        checked += 1
    assert checked > 200


@pytest.mark.parametrize(
    ("x", "printed"),
    [
        (0.0412233, "0,04122"),
        (12.8e6, "12,8·10^6"),
        (8.00212, "8,002"),
        (7.99996, "8,000"),
        (10744.3, "10744"),
        (99999.7, "100,0·10^3"),
        (-1.70753e-7, "−1,708·10^−7"),
        (8e-5, "0,00008"),
        (0.0001, "0,0001"),
    ],
)
def test_a_number_has_four_digits_a_comma_and_a_true_minus(x, printed):
    assert linear(number(x)) == printed


def test_a_message_within_a_loop_takes_a_plain_float():
    error = Scratch("fuel_pump").fail("утечки", Text("получено {=}", 0.25), Text("проверьте данные"))
    assert error.cause == "получено 0,25"
