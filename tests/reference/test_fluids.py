import csv
import math

import pytest
from fontTools.ttLib import TTFont
from places import CASES

from tnareport.reference.fluids import PROPELLANTS, OutOfTable, compressed, find, saturated
from tnareport.typeface import font_file

pytestmark = pytest.mark.quick
CHECKS = list(csv.DictReader((CASES / "property-checks.csv").read_text("utf-8").splitlines()))
# Column: attribute, factor to SI, relative tolerance.
COLUMNS = {
    "density_kg_m3": ("density", 1, 0.01),
    "viscosity_mPa_s": ("viscosity", 1e-3, 0.04),
    "vapor_pressure_kPa": ("vapor_pressure", 1e3, 0.02),
}
WIDER = {
    ("hydrogen", "vapor_pressure"): 0.05,  # the check is for normal hydrogen, the table for parahydrogen
    ("RP-1", "viscosity"): 0.10,  # rocketprops lies 4 to 9 % below these measurements
}
each_propellant = pytest.mark.parametrize("propellant", PROPELLANTS, ids=lambda propellant: propellant.key)


@pytest.mark.parametrize("row", CHECKS, ids=lambda row: f"{row['fluid']}-{row['T_K']}")
def test_agrees_with_the_check_values(row):
    propellant, temperature = find(row["fluid"]), float(row["T_K"])
    if row["p_MPa"]:
        found = compressed(propellant, temperature, float(row["p_MPa"]) * 1e6)
    else:
        found = saturated(propellant, temperature)
    for column, (name, factor, tolerance) in COLUMNS.items():
        if row[column]:
            tolerance = WIDER.get((row["fluid"], name), tolerance)
            assert getattr(found, name) == pytest.approx(float(row[column]) * factor, rel=tolerance), name


@pytest.mark.parametrize(
    ("key", "names"),
    [
        ("oxygen", "кислород; Жидкий  кислород; кислород жидкий; ЖК; O2; О₂; lox; liquid oxygen; киcлopoд"),
        ("hydrogen", "водород; жидкий водород; LH2; LH₂; Н2; Hydrogen"),
        ("methane", "метан; СПГ; CH4; СН₄; сжиженный природный газ; LNG"),
        ("ethanol", "спирт; этанол; Этиловый спирт; C₂H₅OH"),
        ("water", "вода; ВОДА; Н2О"),
        ("kerosene", "керосин; Т-1; T-1; т1; Т\u20111; Т – 1; Керосин\u00a0Т-1; RP-1"),
        ("udmh", "НДМГ; гептил; UDMH"),
        ("n2o4", "АТ; AT; амил; N₂O₄; четырехокись азота; четырёхокись азота"),
        ("hno3", "АК; AK; азотная кислота; HNO3"),
    ],
)
def test_finds_the_usual_names(key, names):
    assert {find(name).key for name in names.split(";")} == {key}


@pytest.mark.parametrize("name", ["АК-27", "АК-27И", "IRFNA", "Т-6", "РГ-1", "гидразин", "H2O2", "азот", "жидкий", ""])
def test_does_not_take_another_substance_for_a_known_one(name):
    assert find(name) is None


@each_propellant
def test_no_name_belongs_to_two_propellants(propellant):
    assert {find(name) for name in (propellant.key, propellant.name, *propellant.aliases)} == {propellant}


@each_propellant
def test_liquid_just_above_its_vapor_pressure_is_the_saturated_liquid(propellant):
    liquid = saturated(propellant, propellant.usual_temperature)
    state = compressed(propellant, propellant.usual_temperature, 1.05 * liquid.vapor_pressure)
    assert state.liquid
    assert state.density == pytest.approx(liquid.density, rel=0.001)
    assert state.viscosity == pytest.approx(liquid.viscosity, rel=0.01)


def test_water_boils_at_the_normal_boiling_point_without_smearing():
    # Steam tables at 101.325 kPa: boiling at 373.12 K, liquid 958.4 kg/m³, vapour 0.598 kg/m³.
    water, steam = (compressed(find("water"), temperature, 101325) for temperature in (373.0, 373.3))
    assert (water.liquid, steam.liquid) == (True, False)
    assert water.density == pytest.approx(958.4, rel=0.002)
    assert steam.density == pytest.approx(0.598, rel=0.01)


@pytest.mark.parametrize(("key", "molar_mass"), [("hydrogen", 2.016e-3), ("methane", 16.043e-3), ("oxygen", 32e-3)])
def test_hot_thin_gas_is_ideal(key, molar_mass):
    state = compressed(find(key), 400, 3e5)
    assert not state.liquid
    assert state.density == pytest.approx(3e5 * molar_mass / (8.31446 * 400), rel=0.01)


def test_dense_fluid_stops_being_a_liquid_at_the_critical_temperature():
    assert [compressed(find("methane"), temperature, 15e6).liquid for temperature in (190, 191)] == [True, False]


@pytest.mark.parametrize(("key", "low", "high"), [("hydrogen", 30, 600), ("methane", 112, 620), ("kerosene", 230, 600)])
@pytest.mark.parametrize("pressure", [2e6, 6e6, 20e6, 50e6])
def test_heating_lowers_the_density_all_through_the_table(key, low, high, pressure):
    densities = [compressed(find(key), temperature, pressure).density for temperature in range(low, high + 1, 2)]
    assert densities == sorted(set(densities), reverse=True)


@pytest.mark.parametrize("temperature", [54.9, 153.5, -183, math.nan, math.inf])
def test_refuses_a_temperature_outside_the_table(temperature):
    with pytest.raises(OutOfTable, match=r"«жидкий кислород».* от 55 К до 153 К\.$"):
        saturated(find("oxygen"), temperature)


@pytest.mark.parametrize(
    ("key", "temperature", "pressure", "words"),
    [
        ("kerosene", 700.5, 10e6, "700,5 К .*«керосин Т-1».* до 600 К"),
        ("methane", 200, 61e6, "61 МПа.* до 60 МПа"),
        ("methane", 200, 0, "охватывает давления"),
        ("methane", 200, math.nan, "охватывает давления"),
        ("methane", 190.6, 4.6e6, "критической точке"),
        ("hydrogen", 15, 30e6, "плавления"),
        ("udmh", 400, 1e5, "кипит"),
        ("n2o4", 330, 1e5, "кипит"),
        ("hno3", 400, 10e6, "до 367,9 К"),
    ],
)
def test_refuses_a_state_outside_the_table(key, temperature, pressure, words):
    with pytest.raises(OutOfTable, match=words):
        compressed(find(key), temperature, pressure)


def test_the_font_of_the_note_has_every_glyph():
    with font_file("Regular").open("rb") as file:
        glyphs = set(map(chr, TTFont(file).getBestCmap()))
    assert set("".join(each.name + each.credit + each.source.entry for each in PROPELLANTS)) <= glyphs
