"""Accepted sizes: all that follows is calculated from them, and a condition says whether the machine still works."""

import json
from math import pi, sin
from random import Random

import pytest
from commands import command
from places import CASES
from reading import unmet
from student import as_xlsx, calculate

from tnareport.answer_sheet.blank import blank_sheet
from tnareport.assignment.files.reader import parse, read
from tnareport.method.turbine.symbols import S as TURBINE
from tnareport.pipeline import Options, products, solve
from tnareport.review import check

OF_PUMP = {
    "inducer.diameter": "D_sh",
    "inducer.hub_diameter": "d_hub",
    "inducer.length": "L_sh",
    "impeller.throat_diameter": "D_0",
    "impeller.inlet_diameter": "D_1",
    "impeller.inlet_width": "b_1",
    "impeller.diameter": "D_2",
    "impeller.outlet_width": "b_2",
    "shaft_seal.radius": "r_seal",
}
ROUND = {"method.round_sizes": "да"}


def sizes(project):
    """By the path of the field that accepts each."""
    scopes = [pump.steps.scope for pump in project.pumps]
    found = {f"{s}.{field}": project.record.by_id[f"{s}.{key}"] for s in scopes for field, key in OF_PUMP.items()}
    nozzle, rotor = project.turbine.nozzle, project.turbine.rotor
    own = {"diameter": nozzle.D, "nozzle_height": nozzle.height, "rotor_height": rotor.height}
    return found | {f"turbine.{name}": size for name, size in own.items()}


@pytest.mark.parametrize("case", ["kerolox", "hydrolox"])
@pytest.mark.parametrize("seed", range(6))
def test_accepting_the_computed_size_changes_no_result(request, vary, case, seed):
    before, random = request.getfixturevalue(case), Random(seed)
    accepted = {path: f"{float(size)!r} м" for path, size in sizes(before).items() if not seed or random.random() < 0.4}
    after = vary(case, accepted)
    for step in (each for each in before.record.steps if not each.id.endswith(("_guess", ".E"))):
        slack = 0.1 * step.symbol.resolution  # the loops stop at 1e-6, which a small difference magnifies
        assert after.record.by_id[step.id] == pytest.approx(step, rel=1e-4, abs=slack), step.id
    assert unmet(after) == [] and [each.id for each in after.record.warnings] == [e.id for e in before.record.warnings]


@pytest.mark.parametrize(
    ("path", "condition"),
    [
        ("oxidizer_pump.impeller.diameter", "oxidizer_pump.head"),
        ("fuel_pump.shaft_seal.radius", "fuel_pump.r_seal.enough"),
        ("fuel_pump.inducer.length", "fuel_pump.L_sh.enough"),
        ("turbine.rotor_height", "turbine.l_2.enough"),
    ],
)
def test_a_size_accepted_too_small_fails_a_condition(vary, kerolox, path, condition):
    size = sizes(kerolox)[path]
    assert condition in unmet(vary("kerolox", {path: f"{0.99 * size} м"}))
    assert condition not in unmet(vary("kerolox", {path: f"{1.01 * size} м"}))


def test_a_small_inducer_breaks_down(vary):
    before = vary("short", {})
    speed = {"engine.shaft_speed": float(before.given.engine.shaft_speed), "oxidizer_pump.entries": 1}
    after = vary("short", speed | {"oxidizer_pump.inducer.diameter": f"{0.8 * before.oxidizer_pump.sizing.D_sh} м"})
    assert after.oxidizer_pump.sizing.p_breakdown > before.oxidizer_pump.sizing.p_breakdown
    assert "oxidizer_pump.cavitation" in unmet(after)
    assert "oxidizer_pump.D_sh.far" in [each.id for each in after.record.warnings]


@pytest.mark.parametrize("seed", range(10))
def test_rounded_sizes_can_be_drawn_and_keep_the_laws(vary, seed):
    random = Random(seed)
    data = {"engine.thrust": f"{random.uniform(50, 1000):.0f} кН", "engine.chamber_pressure": random.uniform(6, 12)}
    project = vary("hydrolox", ROUND) if not seed else vary("short", data | ROUND)
    assert unmet(project) == []
    for path, size in sizes(project).items():
        tenths = 1e4 * size * (2 if path.endswith("radius") else 1)
        assert tenths == pytest.approx(round(tenths), abs=1e-6), path
    for pump in project.pumps:
        wheel, eye, duty = pump.hydraulics.wheel, pump.hydraulics.eye, pump.duty
        head = wheel.rim.eta_h * wheel.rim.c_2u * pi * wheel.D_2 * pump.n / 60
        asked = (duty.p_02 - duty.p_01) / duty.rho / pump.given.stages
        assert 0.998 * asked <= head <= 1.06 * asked
        assert duty.m * head * pump.given.stages / pump.powers.N == pytest.approx(pump.powers.eta)
        for D, b, c in ((eye.D_1, wheel.b_1, wheel.c_1m), (wheel.D_2, wheel.b_2, wheel.c_2m)):
            assert pi * D * b * c == pytest.approx(wheel.Q_k)
        assert pi * (pump.sizing.D_sh**2 - pump.sizing.d_hub**2) / 4 * pump.sizing.c_msh == pytest.approx(pump.sizing.Q)
    turbine = project.turbine
    nozzle = turbine.nozzle
    area = pi * nozzle.D_nozzle * nozzle.height * turbine.given.admission
    assert area * nozzle.C_1 * sin(nozzle.alpha_1) / turbine.steps[TURBINE.V_1] == pytest.approx(turbine.load.m)
    assert pytest.approx(pi * nozzle.D * turbine.load.n / 60) == nozzle.U
    assert turbine.radial or turbine.steps[TURBINE.rho_root] >= 0


def test_typed_values_that_make_the_roots_reaction_negative_are_warned_of(vary):
    project = vary("short", {"turbine.reaction": 0.1})
    assert project.turbine.steps[TURBINE.rho_root] < 0
    assert "turbine.hub.reaction" in [each.id for each in project.record.warnings]


MIXED = {"oxidizer_pump.impeller.diameter": "140 мм", "fuel_pump.impeller.outlet_width": "5 мм"}
MIXED |= {"fuel_pump.inducer.hub_diameter": "22 мм", "turbine.nozzle_height": "38 мм", "note.detail": "полная"}


@pytest.mark.parametrize(("case", "changes"), [("short", ROUND), ("hydrolox", ROUND), ("kerolox", MIXED)])
def test_its_note_checks_clean_and_its_full_input_gives_the_same(case, changes):
    file = read(CASES / f"{case}.yaml", changes)
    files = products(file, solve(file), Options(("docx",)))
    assert check(files["note.docx"], "note.docx", file).findings == ()
    again = solve(parse(files["input.full.yaml"], "full.yaml")).record.by_id
    assert all(again[each["id"]].value == each["value"] for each in json.loads(files["results.json"])["steps"])


@pytest.mark.parametrize("short", [True, False])
def test_a_sheet_goes_on_from_the_size_that_the_student_accepted(short):
    file = read(CASES / "kerolox.yaml", ROUND)
    project, wheel = solve(file), "oxidizer_pump.D_2"

    def reviewed(slips):
        return check(as_xlsx(blank_sheet(project, short), calculate(project.given, slips=slips)), "a.xlsx", file)

    larger = reviewed({wheel: lambda number, _: number + 0.002})
    assert larger.discrepancies == []
    assert [each.id for each in larger.unmet] == ["turbine.power_balance"]  # its pressure ratio is typed
    smaller = reviewed({wheel: lambda number, _: number - 0.004})
    assert smaller.discrepancies == [] and "oxidizer_pump.head" in [each.id for each in smaller.unmet]
    wrong = reviewed({"oxidizer_pump.H_wheel": lambda number, _: 1.2 * number})
    assert [each.step for each in wrong.discrepancies] == ["oxidizer_pump.H_wheel"]


def test_compare_accepts_a_size():
    found = command("compare", CASES / "kerolox.yaml", "--set", "oxidizer_pump.impeller.diameter=125 мм").stdout
    assert "колесо принятых размеров должно создавать потребный напор" in " ".join(found.split())


def test_a_size_far_from_the_computed_one_is_never_passed_over(vary, kerolox):
    found = sizes(kerolox)
    wide = vary("kerolox", {"fuel_pump.impeller.outlet_width": f"{2.1 * found['fuel_pump.impeller.outlet_width']} м"})
    assert "fuel_pump.b_2.near" in unmet(wide)
    large = vary("kerolox", {"fuel_pump.impeller.diameter": f"{1.05 * found['fuel_pump.impeller.diameter']} м"})
    assert "fuel_pump.head.excess" in [each.id for each in large.record.warnings]
