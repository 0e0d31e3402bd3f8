"""From a short assignment to a design that meets the book's conditions."""

import re
from functools import cache
from itertools import product
from math import pi

import pytest
from places import CASES
from reading import unmet

from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import dump
from tnareport.calc.value import Origin
from tnareport.design import complete
from tnareport.design.window import feasible_speeds
from tnareport.pipeline import FULL_INPUT, Options, products, solve
from tnareport.reference import fluids

pytestmark = pytest.mark.quick
PAIRS = {
    "kerolox": ("кислород", "керосин", 3300, 2.6),
    "methalox": ("кислород", "метан", 3450, 3.4),
    "hydrolox": ("кислород", "водород", 4400, 6),
    "tetroxide": ("АТ", "НДМГ", 3100, 2.6),
    "acid": ("АК", "НДМГ", 2800, 3.0),
}
TEMPERATURES = {"кислород": 90, "метан": 112, "водород": 20}
FORTY = list(product(PAIRS, (30, 100, 500, 2000), (5, 15)))


def tank(name):
    temperature = TEMPERATURES.get(name, 293)
    pressure = fluids.saturated(fluids.find(name), temperature).vapor_pressure + 0.3e6
    return f"{{fluid: {name}, temperature: {temperature} К, tank_pressure: {pressure:.0f} Па}}"


@cache
def designed(pair, thrust, pressure):
    oxidizer, fuel, impulse, ratio = PAIRS[pair]
    text = f"""
engine: {{thrust: {thrust} кН, chamber_pressure: {pressure} МПа, specific_impulse: {impulse}, mixture_ratio: {ratio}}}
oxidizer: {tank(oxidizer)}
fuel: {tank(fuel)}
oxidizer_pump: {{pressure_factor: 1.7}}
fuel_pump: {{pressure_factor: 1.7}}
"""
    return solve(parse(text.encode(), "task.yaml"))


def results(project):
    return [(step.id, float(step)) for step in project.record.steps]


@pytest.mark.parametrize("case", FORTY, ids=lambda case: "-".join(map(str, case)))
def test_design_meets_every_condition_and_can_be_built(case):
    project = designed(*case)
    assert len(project.record.checks) >= 10
    assert unmet(project) == []
    assert {warning.id.rpartition(".")[2] for warning in project.record.warnings} <= {"seal_radius", "leakage"}
    n, (low, high) = project.given.engine.shaft_speed, feasible_speeds(project)
    assert n % 100 == 0
    assert 1.02 * low < n < high / 1.02

    for pump in project.pumps:
        given, found = pump.given, pump.hydraulics
        r_2, r_hub = found.wheel.rim.r_2, pump.sizing.d_hub / 2
        assert 2 * pump.sizing.M / (pi * given.shaft_radius**3) <= 200e6
        assert pump.shaft.holds
        assert pump.shaft.d_neck / 2 < r_hub < found.eye.r_0 < given.seals.front_radius < 0.9 * r_2
        assert given.seals.front_radius < 1.1 * found.eye.r_0 + 2e-3
        assert found.wheel.rim.u_2 <= (550 if pump.duty.rho < 100 else 400)
        assert found.wheel.b_2 > 1.5e-3
        assert pump.powers.r_seal < r_2
        assert given.shaft_seal.pressure_drop >= found.around.p_1k + found.balance.rear.dp_holes
        holes, r_y2 = given.seals.holes, found.balance.rear.r_y
        assert holes.diameter < r_y2 - r_hub
        assert holes.count * holes.diameter < pi * (r_y2 + r_hub)


def test_layout_is_the_simplest_that_works(vary):
    def layouts(project):
        return [(pump.given.entries, pump.given.stages) for pump in project.pumps]

    assert layouts(designed("kerolox", 500, 5)) == [(1, 1), (1, 1)]
    # Hydrogen's head is fifteen times the oxygen's, so one stage cannot reach n_s = 30 on the same shaft.
    assert layouts(designed("hydrolox", 500, 5)) == [(1, 1), (1, 2)]
    assert layouts(vary("assignment", {"engine.shaft_speed": "35000"})) == [(2, 1), (1, 1)]


def test_inducer_is_no_larger_than_cavitation_needs(vary):
    starved = {"engine.shaft_speed": "25000", "oxidizer_pump.entries": "1", "oxidizer.tank_pressure": "250 кПа"}
    project = vary("assignment", starved)
    assert unmet(project) == []
    smaller = project.given.oxidizer_pump.inducer.coefficient - 0.1
    blade = {"oxidizer_pump.inducer.blade_length": "3", "oxidizer_pump.inducer.sharpening_length": "0.5"}
    worse = vary("assignment", {**starved, **blade, "oxidizer_pump.inducer.coefficient": f"{smaller:.2f}"})
    assert unmet(worse) == ["oxidizer_pump.cavitation"]


@pytest.mark.parametrize("changes", [{}, {"oxidizer_pump.entries": "2"}])
def test_every_choice_has_a_reason(vary, changes):
    for path, _, value in numbers(vary("assignment", changes).given):
        if value is OPEN:
            assert changes
            assert path.startswith("oxidizer_pump.seals.holes.")
        elif value.origin in (Origin.CHOSEN, Origin.ASSUMED):
            why = str(value.remark)
            assert why[0].islower(), path
            assert not why.endswith("."), path
            assert len(why) <= 90, path
            assert not re.search("%|не менее|середин", why), path


@pytest.mark.parametrize(
    "changes",
    [
        {"engine.shaft_speed": "20123"},
        {"method.refine": "false"},
        {"oxidizer_pump.stages": "2"},
        {"oxidizer_pump.entries": "2", "fuel_pump.inducer.hub_ratio": "0.5"},
        {"oxidizer_pump.seals.front_radius": "60 мм"},
        {"oxidizer_pump.seals.front_radius": "22 мм"},
        {"oxidizer_pump.shaft_radius": "20 мм"},
        {"oxidizer_pump.impeller.blades": "7", "fuel_pump.seals.holes.diameter": "3 мм"},
        {"oxidizer_pump.inducer.coefficient": "2.5", "fuel_pump.impeller.throat_contraction": "1.9"},
        {"fuel_pump.impeller.swirl": "0.25", "oxidizer_pump.cavitation_factor": "1.8"},
        {"fuel_pump.seals.rear_radius": "50 мм", "fuel_pump.axial_force": "3 кН"},
    ],
    ids=", ".join,
)
def test_given_values_stay_and_the_rest_adapts(changes):
    file = parse((CASES / "assignment.yaml").read_bytes(), "task.yaml", overrides=changes)
    project = solve(file)
    assert unmet(project) == []
    chosen = {path: value for path, _, value in numbers(project.given)}
    given = [(path, value) for path, _, value in numbers(file.assignment) if value is not OPEN]
    assert len(given) >= 10
    assert all(chosen[path] is value for path, value in given)


def test_pumps_are_chosen_for_the_pressures_of_the_feed_lines():
    text = (CASES / "kerolox.yaml").read_text(encoding="utf-8").partition("\noxidizer_pump:")[0]
    lines = [line for line in text.splitlines() if "shaft_speed" not in line]
    project = solve(parse("\n".join(lines).encode(), "task.yaml"))
    assert unmet(project) == []
    assert project.given.engine.shaft_speed.origin is Origin.CHOSEN
    assert project.fuel_pump.duty.p_01 == project.supply.fuel_line.inlet_total_pressure
    assert project.fuel_pump.duty.p_02 == project.supply.fuel_line.outlet_total_pressure


@pytest.mark.parametrize("changes", [{}, {"oxidizer_pump.entries": "2"}, {"oxidizer.tank_pressure": "100 кПа"}])
def test_full_input_rebuilds_the_same_numbers_without_a_search(monkeypatch, changes):
    file = parse((CASES / "assignment.yaml").read_bytes(), "task.yaml", overrides=changes)
    project = solve(file)
    full = products(file, project, Options(formats=()))[FULL_INPUT]
    monkeypatch.delattr(complete, "search")
    assert results(solve(parse(full, FULL_INPUT))) == results(project)


def test_the_shaft_seals_vanes_are_filled_without_a_search(monkeypatch, vary):
    monkeypatch.delattr(complete, "search")
    gland = vary("kerolox", {"fuel_pump.shaft_seal.vane_height": "5 мм"}).given.fuel_pump.shaft_seal
    assert gland.vane_height == 0.005
    assert gland.smooth_gap.origin is gland.vane_gap.origin is Origin.ASSUMED


def test_choice_is_deterministic():
    case = ("methalox", 100, 15)
    assert dump(designed.__wrapped__(*case).given) == dump(designed(*case).given)
