"""Numbers and units. Expected values are the units' definitions."""

from math import pi, radians

import pint
import pytest

from tnareport.assignment.fields.declaration import number_spec, symbol_of
from tnareport.assignment.fields.lines import Fitting, Injector, Jacket
from tnareport.assignment.fields.measures import KINDS, find_measure
from tnareport.assignment.fields.model import Engine, Fluid
from tnareport.assignment.fields.pumps import Pump
from tnareport.assignment.fields.quantities import parse_field, parse_number, parse_quantity
from tnareport.calc.symbol import Symbol
from tnareport.calc.units import UNITS
from tnareport.errors import InputError

pytestmark = pytest.mark.quick
NUMBERS = {
    1.5: ["1,5", "1.5", "+1,5", " 1,500 ", "15e-1", "15·10⁻¹", "15*10^(-1)", "15 × 10^{−1}"],
    1.5e6: ["1,5·10^6", "1.5E+6", "1,5е6", "1,5×10⁶", "1,5 х 10^6", "1.5*10**6", "1 500 000", "1\u00a0500\u202f000"],
    1e6: ["1e6", "10^6", "10⁶", "1,000,000", "1.000.000", "1_000_000"],
    1234.5: ["1 234,5", "1,234.5", "1.234,5"],
    0.000195: ["0,000 195", ",000195"],
    10: ["010", "10."],
    -183: ["-183", "−183", "–183"],
}


@pytest.mark.parametrize(("text", "number"), [(text, n) for n, texts in NUMBERS.items() for text in texts])
def test_numbers(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize(
    "text",
    ["", "abc", "nan", "inf", "1e999", "1 5", "1, 5", "1,2,3", "1,5·106", "2^3", "1/2", "3-4", "0x10", "1:30", "5 м"],
)
def test_what_is_not_one_number_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text)


@pytest.mark.parametrize(
    ("model", "name", "text", "working"),
    [
        *((Engine, "chamber_pressure", text, 7e6) for text in ("7", "7МПа", "7 мпа", "7 МПА", "7 MПa", "70 бар")),
        *((Engine, "chamber_pressure", f"100 {unit}", 9806650) for unit in ("кгс/см²", "кгс/см^2", "кг/см2", "ат")),
        (Engine, "chamber_pressure", "100 атм.", 10132500),
        (Engine, "thrust", "10 тс", 98066.5),
        (Engine, "thrust", "1000 кгс", 9806.65),
        (Engine, "thrust", "150 kH", 150e3),
        (Engine, "thrust", "2 МН", 2e6),
        (Engine, "specific_impulse", "300 с", 2941.995),
        (Engine, "specific_impulse", "3300 Н·с/кг", 3300),
        *((Engine, "shaft_speed", text, 18000) for text in ("18 000", "300 Гц", "300 1/с", "18000 мин⁻¹")),
        (Engine, "shaft_speed", "1000 рад/с", 30000 / pi),
        *((Fluid, "temperature", f"20 {unit}", 293.15) for unit in ("°C", "°С", "℃", "ºC", "град. С")),
        (Jacket, "heating", "90 °C", 90),
        (Fluid, "density", "0,82 г/см³", 820),
        *((Fluid, "viscosity", f"1,5 {unit}", 0.0015) for unit in ("сП", "мПа·с", "mПа*с", "МПА·С", "mPa s")),
        (Pump, "efficiency", "70 %", 0.7),
        (Pump, "shaft_radius", "18", 0.018),
        *((Fitting, "angle", text, radians(60)) for text in ("60", "60°", "60 градусов")),
        (Injector, "count", "240 шт.", 240),
    ],
)
def test_quantities(model, name, text, working):
    assert parse_field(text, number_spec(model, name)) == pytest.approx(working, rel=1e-15)


@pytest.mark.parametrize(
    ("model", "name", "text", "said"),
    [
        (Engine, "chamber_pressure", "7000000", "в паскалях"),
        (Engine, "chamber_pressure", "7 мПа", "милли"),
        (Engine, "chamber_pressure", "7 mПа", "милли"),
        (Engine, "chamber_pressure", "7 кН", "единица силы"),
        (Engine, "thrust", "150", "«150 кН»"),
        (Engine, "specific_impulse", "330", "в секундах"),
        (Engine, "mixture_ratio", "3 кг/с", "безразмерная"),
        (Fluid, "viscosity", "1,5 МПа·с", "мега"),
        (Fluid, "viscosity", "1,5 сСт", "кинематической"),
        (Fluid, "temperature", "-183", "Цельсия"),
        (Fluid, "density", "1,142", "г/см³"),
        (Pump, "efficiency", "70", "в процентах"),
        (Pump, "stages", "1,5", "целое"),
        (Fitting, "angle", "1,57", "в радианах"),
    ],
)
def test_a_slip_is_named(model, name, text, said):
    with pytest.raises(InputError, match=said):
        parse_field(text, number_spec(model, name))


def test_one_pressure_in_any_unit_is_one_float():
    symbol = symbol_of(Engine, "chamber_pressure")
    assert {parse_quantity(text, symbol) for text in ("8,2", "8200 кПа", "82 бар", "8,2e6 Па")} == {8_200_000}


@pytest.mark.parametrize("unit", UNITS.values(), ids=list(UNITS))
def test_every_declared_unit_is_read_under_both_names(unit):
    symbol = Symbol("x", unit.name, "")
    for spelling in (unit.label, unit.name if unit.label else ""):
        assert parse_quantity(f"2 {spelling}", symbol) == pytest.approx(2 * unit.scale)


def test_factors_agree_with_pint():
    registry = pint.UnitRegistry()
    names = {
        "Pa": "kPa MPa bar at atm psi torr",
        "N": "kN MN kgf tf",
        "kg/s": "g/s t/s kg/min kg/h t/h",
        "Pa*s": "mPa*s cP uPa*s P",
        "kg/m^3": "g/l kg/l",
        "m": "mm cm um",
    }
    for si, units in names.items():
        for name in units.split():
            assert parse_quantity(f"1 {name}", Symbol("x", si, "")) == pytest.approx(registry(f"1 {name}").m_as(si))


def test_no_two_units_of_a_kind_fold_together():
    for kind, (_, measures) in KINDS.items():
        special = {"ΔK": Symbol("Δt", "K", ""), "impulse": symbol_of(Engine, "specific_impulse")}
        symbol = special.get(kind) or Symbol("x", kind, "")
        for measure in measures:
            assert {find_measure(spelling, symbol) for spelling in measure.spellings} == {measure}
