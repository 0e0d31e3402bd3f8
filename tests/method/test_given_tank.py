"""A given tank pressure is used as given, and 1.9 is then a condition that can fail."""

from random import Random

import pytest
from commands import command
from places import CASES, STORED
from student import as_xlsx, calculate

from tnareport.answer_sheet.blank import blank_sheet
from tnareport.assignment.files.reader import read
from tnareport.method.conditions import tally
from tnareport.method.feed.symbols import S
from tnareport.pipeline import solve
from tnareport.review import check

RAISED = STORED / "raised-tank"  # works of release 1.1.0, which raised the oxidizer's 250 kPa


def unmet(project):
    return [each.id for each in tally(project.record.checks).unmet]


@pytest.mark.parametrize("seed", range(30))
def test_the_pump_gets_what_the_given_tank_gives(vary, seed):
    random = Random(seed)
    side, tank = random.choice(["oxidizer", "fuel"]), random.uniform(0.25e6, 0.6e6)
    margin, stable = random.uniform(0.1e6, 0.4e6), random.uniform(0.2e6, 0.4e6)
    changes = {f"{side}.tank_pressure": f"{tank} Па", f"{side}_line.cavitation_margin": f"{margin} Па"}
    changes |= {f"{side}_line.tank_stability_pressure": f"{stable} Па", f"{side}_pump.inlet_pressure": None}
    project = vary("kerolox", changes | {"parts": "lines"})
    line, given = getattr(project.supply, f"{side}_line"), getattr(project.given, f"{side}_line")
    fluid, pipe = getattr(project.given, side), line.suction.pipe
    total = tank + fluid.density * (9.80665 * (given.heights.level - given.heights.pump) - pipe.L)
    assert line.steps[S.P_0] == pytest.approx(tank)
    assert line.inlet_total_pressure == pytest.approx(total)
    cavitates = total - fluid.density * pipe.w**2 / 2 < fluid.vapor_pressure + margin
    assert unmet(project) == [f"{side}_line.stability"] * (tank < stable) + [f"{side}_line.cavitation"] * cavitates
    assert line.steps.verdict("cavitation") in tally(project.record.checks).book


def test_a_fallen_tank_pressure_breaks_a_frozen_design():
    found = command("compare", CASES / "short.yaml", "--set", "oxidizer.tank_pressure=-20%")
    assert "(1.9). Было: выполнено. Стало: НЕ ВЫПОЛНЕНО." in " ".join(found.stdout.split())


def test_a_filter_before_the_pump_takes_its_margin(vary):
    before = vary("short", {"oxidizer_line.cavitation_margin": "0,2 МПа"})
    fittings = {"1.kind": "вход", "2.kind": "фильтр", "2.xi": 4}
    changes = {f"oxidizer_line.suction.fittings.{path}": value for path, value in fittings.items()}
    after = vary("short", {"oxidizer_line.cavitation_margin": "0,2 МПа", **changes})
    assert (unmet(before), unmet(after)) == ([], ["oxidizer_line.cavitation"])
    assert after.oxidizer_pump.duty.p_01 < before.oxidizer_pump.duty.p_01


def test_a_tick_that_needs_a_tolerance_states_it(vary, kerolox):
    needed = kerolox.supply.fuel_line.outlet_total_pressure
    changes = {"fuel_pump.pressure_factor": None, "fuel_pump.outlet_pressure": f"{0.997 * needed} Па"}
    found = vary("kerolox", changes).fuel_pump.steps.verdict("outlet_pressure")
    assert found.passed and "0,5\u00a0%" in str(found.condition) and "в пределах допуска" in str(found.finding)
    changes["fuel_pump.outlet_pressure"] = f"{0.994 * needed} Па"
    assert not vary("kerolox", changes).fuel_pump.steps.holds("outlet_pressure")


@pytest.mark.parametrize("name", ["note.pdf", "answers.xlsx"])
def test_a_work_that_raised_the_tank_checks_clean_and_says_so(name):
    review = check((RAISED / name).read_bytes(), name, read(RAISED / "input.yaml"))
    assert review.discrepancies == []
    assert [(each.step, each.expected) for each in review.notices if each.kind == "raised_tank"] == [
        ("oxidizer_line.P_0", 250e3)
    ]


def test_a_sheet_that_keeps_the_given_pressure_is_right_and_its_condition_unmet():
    file = read(RAISED / "input.yaml")
    project = solve(file)
    review = check(as_xlsx(blank_sheet(project, True), calculate(project.given)), "a.xlsx", file)
    assert review.findings == () and [each.id for each in review.unmet] == ["oxidizer_line.cavitation"]
