"""The turbine: conservation laws, the book's example, what the program chooses, refusals, and section 3 of the note."""

from math import cos, hypot, pi, sin

import pytest
from drawing_checks import assert_sound, texts
from reading import prose

from tnareport.assignment.fields.declaration import OPEN
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import dump
from tnareport.errors import InputError
from tnareport.figures.turbine.expansion import expansion, states
from tnareport.figures.turbine.section import flow_section, section
from tnareport.figures.turbine.velocities import tips, turbine_triangles
from tnareport.method.catalogue import numbered
from tnareport.method.turbine.demand import needed_stages, spouting_velocity
from tnareport.method.turbine.symbols import S
from tnareport.note.blocks import Equation, Paragraph, Table
from tnareport.note.document import compose
from tnareport.pipeline import solve

OPTIONAL = (
    *("kind", "mass_flow", "pressure", "pressure_ratio", "inlet_recovery", "outlet_recovery", "speed_ratio"),
    *("reaction", "nozzle_coefficient", "rotor_coefficient", "nozzle_angle", "rotor_angle", "losses"),
)
# §3.4: 2 MJ/kg at 500 m/s. With k = 1.4, R = 2000 and T = 1000 K that work takes this pressure ratio.
BOOK_RATIO = (1 - 2e6 / (3.5 * 2000 * 1000)) ** -3.5
VARIANTS = {
    "minimal": ("kerolox", {}),
    "chosen_radial": ("hydrolox", {"mass_flow": 11, "pressure": 15.5}),
    "partial": ("kerolox", {"mass_flow": 6, "pressure": 20, "gas_constant": 500, "temperature": 1000}),
    "book": (
        "hydrolox",
        {"mass_flow": 2, "pressure": 15, "pressure_ratio": BOOK_RATIO, "temperature": 1000}
        | {"adiabatic_index": 1.4, "gas_constant": 2000},
    ),
    "stages": ("hydrolox", {"mass_flow": 5, "pressure": 16}),
    "one_stage": ("hydrolox", {"mass_flow": 2, "pressure": 16, "stages": 1, "speed_ratio": 0.25}),
    "low_pressure": ("kerolox", {"pressure": 8.5, "mass_flow": 90}),
}


@pytest.fixture(scope="module")
def bare(vary):
    """A case whose turbine has only its gas's properties and the fields passed."""

    def bare(case, **given):
        removed = (*OPTIONAL, "diameter_ratio") if case == "hydrolox" else OPTIONAL
        return vary(case, {f"turbine.{name}": value for name, value in (dict.fromkeys(removed) | given).items()})

    return bare


@pytest.fixture(scope="module")
def designs(bare, kerolox, hydrolox):
    return {"kerolox": kerolox, "hydrolox": hydrolox} | {
        name: bare(case, **given) for name, (case, given) in VARIANTS.items()
    }


@pytest.fixture(params=["kerolox", "hydrolox", *VARIANTS])
def design(request, designs):
    return designs[request.param]


@pytest.fixture(scope="module")
def notes(designs):
    return {id(project): compose(project).blocks for project in designs.values()}


def warnings(project):
    return {warning.id.removeprefix("turbine.") for warning in project.record.warnings if warning.scope == "turbine"}


def test_euler_work_equals_the_drop_of_total_enthalpy(design):
    turbine, gas = design.turbine, design.turbine.given
    nozzle, rotor, W_2 = turbine.nozzle, turbine.rotor, turbine.steps[S.W_2]
    c_p = gas.adiabatic_index * gas.gas_constant / (gas.adiabatic_index - 1)
    whirl, through = rotor.U - W_2 * cos(gas.rotor_angle), W_2 * sin(gas.rotor_angle)
    euler = nozzle.U * nozzle.C_1 * cos(gas.nozzle_angle) - rotor.U * whirl
    assert c_p * (gas.temperature - rotor.T_out) - (whirl**2 + through**2) / 2 == pytest.approx(gas.stages * euler)
    assert turbine.steps[S.L_u] == pytest.approx(euler) == turbine.steps[S.dh]


def test_the_gas_flow_passes_both_rows_as_built(design):
    turbine, gas = design.turbine, design.turbine.given
    nozzle, rotor, R = turbine.nozzle, turbine.rotor, gas.gas_constant
    inlet = nozzle.P_1 / (R * nozzle.T_1) * nozzle.C_1a * pi * nozzle.D_nozzle * nozzle.height
    outlet = turbine.drop.P_rotor / (R * rotor.T_out) * rotor.W_2a * pi * (rotor.D_tip**2 - rotor.D_root**2) / 4
    assert gas.admission * inlet == pytest.approx(turbine.load.m) == gas.admission * outlet


def test_entropy_only_grows(design):
    at = states(design.turbine)
    assert 0 < at["0′"][0] < at["1"][0] < at["2"][0]


@pytest.mark.parametrize("case", ["kerolox", "hydrolox"])
def test_without_losses_only_the_leaving_velocity_is_lost(vary, case):
    ideal = "nozzle_coefficient", "rotor_coefficient", "inlet_recovery", "outlet_recovery"
    turbine = vary(case, {f"turbine.{name}": 1 for name in ideal}).turbine
    assert_sound(expansion(turbine))
    assert turbine.rotor.eta_u == pytest.approx(1 - (turbine.rotor.C_2 / turbine.drop.C) ** 2)
    assert states(turbine)["2"] == pytest.approx(states(turbine)["2t"], abs=1e-9)


def test_the_books_example_gives_four_stages(designs):
    assert needed_stages(0.5, 500, spouting_velocity(2e6)) == pytest.approx(4)
    turbine = designs["book"].turbine
    assert (turbine.given.stages, turbine.given.kind) == (4, "axial")
    assert turbine.nozzle.U <= 500
    assert turbine.power.eta_path == pytest.approx((1 + turbine.given.heat_recovery) * turbine.steps[S.eta_stage])
    assert turbine.rotor.height > turbine.nozzle.height


def test_the_gas_properties_alone_give_a_sound_turbine(designs):
    project = designs["minimal"]
    turbine = project.turbine
    assert turbine.load.m == pytest.approx(300e3 / 3300 * 2.6 / 3.6 + 1.2)
    assert project.supply.fuel_line.branch.P == turbine.load.P_0
    assert all(check.passed for check in project.record.checks)
    assert not warnings(project)
    assert turbine.given.diameter_ratio is OPEN and turbine.given.heat_recovery is OPEN


@pytest.mark.parametrize("name", [name for name in VARIANTS if name != "book"])
def test_the_solved_ratio_balances_the_powers(designs, name):
    project = designs[name]
    assert sum(pump.powers.N for pump in project.pumps) == pytest.approx(project.turbine.power.N, rel=1e-5)
    assert project.turbine.power.eta == pytest.approx(project.turbine.demand.eta_needed, rel=1e-5)


def test_the_kind_follows_the_nozzle_height_the_admission_and_the_stages(designs):
    kinds = {name: designs[name].turbine.given.kind for name in ("minimal", "chosen_radial", "partial", "stages")}
    assert kinds == {"minimal": "axial", "chosen_radial": "radial", "partial": "axial", "stages": "axial"}
    assert designs["minimal"].turbine.nozzle.height >= 0.025 > designs["chosen_radial"].turbine.nozzle.height
    assert designs["stages"].turbine.given.stages > 1


def test_short_blades_get_partial_admission_and_pay_for_it(designs, bare):
    turbine = designs["partial"].turbine
    assert turbine.steps[S.l_c] < 0.006 <= turbine.nozzle.height
    assert turbine.given.losses.partial_admission > 0
    lower = bare("kerolox", **VARIANTS["partial"][1], reaction=round(turbine.given.reaction - 0.05, 2)).turbine
    assert lower.steps[S.rho_root] < 0.02 <= turbine.steps[S.rho_root]  # no more reaction than its root needs
    assert 2 * turbine.steps[S.arc] == pytest.approx(2 * pi * turbine.given.admission)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"mass_flow": 3, "admission": 1}, {"admission.short_blades"}),
        ({"admission": 0.5}, {"admission.radial", "admission.losses"}),
        ({"blade_speed_limit": 400}, {"blade_speed"}),
        ({"kind": "осевая", "heat_recovery": 0.03}, {"diameter_ratio.unused", "heat_recovery.unused"}),
    ],
)
def test_doubtful_data_are_warned_of(vary, changes, expected):
    assert warnings(vary("hydrolox", {f"turbine.{name}": value for name, value in changes.items()})) >= expected


@pytest.mark.parametrize(
    ("changes", "failed"),
    [({"mass_flow": 65}, "power_balance"), ({"mass_flow": 68}, "power_balance"), ({"pressure": 9.4}, "exhaust")],
)
def test_a_condition_fails_just_past_its_limit(vary, changes, failed):
    project = vary("kerolox", {f"turbine.{name}": value for name, value in changes.items()})
    assert [check.id for check in project.record.checks if not check.passed] == [f"turbine.{failed}"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"mass_flow": None}, "turbine.mass_flow: не из чего найти"),
        ({"pressure": None}, "turbine.pressure: не из чего найти"),
        ({"stages": 2}, "turbine.stages: многоступенчатой"),
        ({"mass_flow": 0.1, "pressure_ratio": None}, "turbine.mass_flow: .* насосам нужно"),
        ({"pressure_ratio": 1.015}, "turbine.pressure_ratio: .* теряется в корпусах"),
        ({"reaction": 0, "speed_ratio": 0.8}, "turbine.(reaction|speed_ratio): .* центробежных сил"),
        ({"speed_ratio": 0.05, "losses.leakage": 0.5}, "turbine.speed_ratio: .* не даёт мощности"),
        ({"mass_flow": 60}, "turbine.mass_flow: .* не помещаются"),
        ({"diameter_ratio": 0.95, "mass_flow": 20}, "turbine.(diameter_ratio|mass_flow): .* не меньше диаметра входа"),
    ],
)
def test_an_impossible_turbine_is_refused_with_its_field(vary, changes, message):
    with pytest.raises(InputError, match=message):
        vary("hydrolox", {f"turbine.{name}": value for name, value in changes.items()})


@pytest.mark.parametrize(("share", "passed"), [(0.999, True), (1.001, False)])
def test_gas_cannot_reach_the_turbine_above_the_pumps_pressure(vary, hydrolox, share, passed):
    weaker = min(pump.duty.p_02 for pump in hydrolox.pumps)
    check = vary("hydrolox", {"turbine.pressure": share * weaker / 1e6}).turbine.steps.verdict("feed_pressure")
    assert (check.passed, check.basis) == (passed, "ours")


def test_what_holds_by_construction_is_not_counted(designs, kerolox):
    assert kerolox.turbine.steps.verdict("power_balance").counts
    assert not designs["minimal"].turbine.steps.verdict("power_balance").counts
    assert not [check.id for check in kerolox.record.checks if check.scope.endswith("_line") and check.counts]


def test_the_saved_input_rebuilds_the_same_numbers(design):
    again = solve(parse(dump(design.given).encode(), "input.full.yaml"))
    assert {s.id: float(s) for s in again.record.steps} == {s.id: float(s) for s in design.record.steps}


def test_the_figures_are_sound_and_carry_the_results(design):
    turbine = design.turbine
    for drawing in turbine_triangles(turbine), expansion(turbine), flow_section(turbine):
        assert_sound(drawing)
    lengths = turbine.nozzle.C_1, turbine.steps[S.W_1], turbine.rotor.C_2, turbine.steps[S.W_2]
    assert [hypot(*tip) for tip in tips(turbine)] == pytest.approx(lengths)
    for dimension in section(turbine).view.dimensions:
        assert hypot(*(a - b for a, b in zip(dimension.start, dimension.end, strict=True))) == pytest.approx(
            dimension.value
        )
        assert any(dimension.text in text for text in texts(drawing))


def test_the_note_prints_every_result_and_warning(design, notes):
    blocks = notes[id(design)]
    printed = {block.of for block in blocks if isinstance(block, Equation)}
    printed |= {span.tie for block in blocks if isinstance(block, Paragraph) for span in block.text}
    printed |= {
        s.tie for block in blocks if isinstance(block, Table) for row in block.rows for c in row for s in c.text
    }
    assert not {step.id for step in design.record.steps if step.scope == "turbine" and step.equation} - printed
    assert "Так же найдены остальные" not in prose(blocks)
    for warning in (each for each in design.record.warnings if each.scope == "turbine"):
        assert " ".join(str(warning.message).split()) in prose(blocks)


def test_every_formula_of_the_chapter_is_shown_in_some_note(notes):
    shown = {block.number for blocks in notes.values() for block in blocks if isinstance(block, Equation)}
    assert all(numbered(f"3.{i}") and f"3.{i}" in shown for i in range(1, 44))


def test_the_note_says_when_a_curtis_stage_suits(designs, notes):
    assert "Кёртиса здесь уместна" in prose(notes[id(designs["book"])])
    assert "ступени скорости не нужны" in prose(notes[id(designs["kerolox"])])


def test_the_note_explains_the_pressure_to_spare(kerolox, notes):
    assert kerolox.turbine.steps[S.P_spare] == pytest.approx(12.2e6 / 1.176 - 8e6)
    text = prose(notes[id(kerolox)])
    assert "Запас 2,374 МПа" in text and "больше перепада на самой турбине" in text
