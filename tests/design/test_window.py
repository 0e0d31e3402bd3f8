"""The window of speeds, its figure, and the advice given when a speed misses it."""

import re

import pytest
from drawing_checks import assert_labels_off_lines, assert_sound, texts
from reading import unmet

from tnareport.calc.spans import plain
from tnareport.design.window import feasible_speeds
from tnareport.errors import InputError
from tnareport.figures.speed_window import speed_window

SIMPLEST = {"oxidizer_pump.entries": "1", "oxidizer_pump.stages": "1", "fuel_pump.stages": "1"}
STARVED = {**SIMPLEST, "oxidizer.tank_pressure": "140 кПа"}
UNEQUAL = {**SIMPLEST, "fuel_pump.pressure_factor": "4"}
BOILING = {"oxidizer.tank_pressure": "100 кПа"}
TOO_FAST = {"engine.shaft_speed": "60000"}


def advice(project):
    [message] = (str(each.message) for each in project.record.warnings if each.id == "engine.speed_window")
    return " ".join(message.split())


def test_window_ends_where_a_condition_fails(vary, hydrolox):
    def failed(n):
        found = unmet(vary("hydrolox", {"engine.shaft_speed": f"{n:.0f}"}))
        return {name for name in found if name.endswith(("pump.cavitation", "specific_speed"))}

    low, high = feasible_speeds(hydrolox)
    assert not failed(low + 2)
    assert not failed(high - 2)
    assert failed(low - 2) == {"fuel_pump.specific_speed"}
    assert failed(high + 2)


def test_cavitation_against_specific_speed_is_named_and_the_remedies_work(vary):
    project = vary("assignment", STARVED)
    assert feasible_speeds(project) is None
    assert len(unmet(project)) == 1
    text = advice(project)
    assert "быстроходность насоса горючего достигает 30 только при n ≥" in text
    assert "насос окислителя имеет запас по давлению срыва только при n ≤" in text

    pressure = re.search(r"на входе насоса окислителя с 0,14 до (\S+ МПа)", text)[1]
    assert not unmet(vary("assignment", {**STARVED, "oxidizer.tank_pressure": pressure}))
    stages = re.search(r"для насоса горючего Z_ст = (\d+)", text)[1]
    assert not unmet(vary("assignment", {**STARVED, "fuel_pump.stages": stages}))


def test_two_specific_speeds_clash_and_pressure_is_not_offered(vary):
    text = advice(vary("assignment", UNEQUAL))
    assert "быстроходность насоса окислителя не превышает 100 только при n ≤" in text
    assert "давление" not in text
    stages = re.search(r"для насоса горючего Z_ст = (\d+)", text)[1]
    assert not unmet(vary("assignment", {**UNEQUAL, "fuel_pump.stages": stages}))


def test_boiling_propellant_still_gives_a_design(vary):
    project = vary("assignment", BOILING)
    assert unmet(project) == ["oxidizer_pump.cavitation"]
    text = advice(project)
    assert "ни при какой частоте" in text
    assert not unmet(vary("assignment", {"oxidizer.tank_pressure": re.search(r"до (\S+ МПа)", text)[1]}))


def test_speed_outside_the_window_is_kept_and_the_window_is_quoted(vary):
    project = vary("assignment", TOO_FAST)
    assert project.given.engine.shaft_speed == 60_000
    for end in re.search(r"от ([\d ]+) до ([\d ]+) об/мин", advice(project)).groups():
        assert not unmet(vary("assignment", {"engine.shaft_speed": end}))


def test_refusal_carries_the_advice(vary):
    with pytest.raises(InputError, match=r"(?s)нет решения.*об/мин"):
        vary("assignment", {"engine.shaft_speed": "200000"})


def test_overstressed_impeller_is_warned_of(vary):
    project = vary("assignment", {"fuel_pump.stages": "1", "fuel_pump.outlet_pressure": "60 МПа"})
    assert "fuel_pump.tip_speed" in [warning.id for warning in project.record.warnings]


@pytest.mark.parametrize("changes", [{}, STARVED, BOILING, TOO_FAST, {"fuel_pump.cavitation_factor": "1.5"}])
def test_figure(vary, changes):
    project = vary("assignment", changes)
    drawing = speed_window(project)
    assert_sound(drawing)
    assert_labels_off_lines(drawing)
    assert {"n_s = 30", "n_s = 100", "насос «О»", "насос «Г»"} <= set(texts(drawing))
    assert ("серая полоса" in plain(drawing.legend)) == (feasible_speeds(project) is not None)


def test_figure_of_a_given_design(project):
    assert_sound(speed_window(project))
