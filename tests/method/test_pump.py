"""Chapter 2 against similarity and conservation laws; its checks, warnings and refusals."""

import math
from dataclasses import replace

import pytest
import yaml
from commands import command
from places import CASES
from variations import WIDE

from tnareport.calc.record import Scratch
from tnareport.errors import InputError, NoSolution
from tnareport.method.conditions import tally
from tnareport.method.pump.leakage import seal
from tnareport.method.pump.symbols import S

pytestmark = pytest.mark.quick
LENGTHS = {
    "shaft_radius": 16,
    "disc_gap": 3,
    "inducer.edge_thickness": 0.4,
    "inducer.blade_thickness": 2.5,
    "impeller.inlet_thickness": 1,
    "impeller.outlet_thickness": 2,
    "seals.front_radius": 43,
    "seals.gap": 0.1,
    "seals.length": 10,
    "seals.holes.diameter": 6,
    "shaft_seal.disc_thickness": 3,
}


def unmet(project):
    return {check.id: check for check in project.record.checks if not check.passed}


def test_a_pump_twice_the_size_at_half_the_speed_is_similar(hydrolox, vary):
    """Velocities and heads stay; flow, forces and power grow fourfold. Twice the viscosity keeps Re."""
    changes = {f"fuel_pump.{name}": 2 * size for name, size in LENGTHS.items()}
    changes |= {"engine.thrust": "800 кН", "engine.shaft_speed": 21000, "fuel.viscosity": "0,0276 мПа·с"}
    changes |= {"oxidizer_pump.seals.front_radius": 48, "turbine": None}
    large, small = vary("hydrolox", changes).fuel_pump.steps, hydrolox.fuel_pump.steps
    scales = {S.n_s: 1, S.C: 1, S.phi_1: 1, S.eta: 1, S.p_2k: 1, S.beta_1: 1, S.r_2: 2, S.b_2: 2, S.L_sh: 2, S.r_y2: 2}
    for symbol, scale in (scales | {S.Q_y1: 4, S.force_4: 4, S.N: 4, S.M: 8}).items():
        assert large[symbol] == pytest.approx(scale * small[symbol], rel=1e-5), symbol


def test_the_impeller_gives_the_head_and_passes_the_flow(project):
    for pump in project.pumps:
        at = pump.steps
        assert at[S.u_2] * at[S.c_2u] - at[S.L_k] - at[S.L_volute] == pytest.approx(at[S.H], rel=1e-5)
        assert math.pi * at[S.D_2] * at[S.b_2] * at[S.c_2m] == pytest.approx(at[S.Q] + at[S.Q_y1] + at[S.Q_y2])
        assert pump.powers.N_useful == pytest.approx(pump.duty.m / pump.duty.rho * (pump.duty.p_02 - pump.duty.p_01))


def test_refined_efficiency_is_the_product_of_its_parts(hydrolox):
    for at in (pump.steps for pump in hydrolox.pumps):
        assert at[S.eta] == pytest.approx(
            at[S.eta_h] * at[S.eta_flow] * at[S.eta_disc] * at[S.eta_mechanical], rel=1e-5
        )


def test_the_inducer_keeps_the_angular_momentum_that_the_impeller_receives(project):
    for pump in project.pumps:
        at, blades = pump.steps, pump.blades
        swirl = at[S.u_mean] - at[S.c_msh] / blades.sigma_sh / math.tan(blades.beta_2sh)
        received = pump.hydraulics.matching.phi_1 * at[S.u_1] * at[S.D_1]
        assert swirl * at[S.D_mean] == pytest.approx(received, rel=1e-5)


@pytest.mark.parametrize("force", [-3000, 0, 5000])
def test_the_rear_seal_is_found_for_the_wanted_force(vary, force):
    assert vary("hydrolox", {"fuel_pump.axial_force": force}).fuel_pump.steps[S.F_z] == pytest.approx(force, abs=0.01)


@pytest.mark.parametrize(("viscosity", "equation"), [(0.0015, "2.100"), (0.2, "2.101"), (0.8, "2.99")])
def test_disc_friction_has_three_regimes(vary, viscosity, equation):
    changes = {"fuel.viscosity": viscosity, "fuel.fluid": "масло"}
    assert vary("kerolox", changes).fuel_pump.steps[S.c_disc].equation == equation


def test_a_seal_near_the_rim_uses_the_interpolation(vary):
    assert vary("kerolox", WIDE).oxidizer_pump.steps.part("front")[S.drop].equation == "2.78"


@pytest.mark.parametrize(
    ("changes", "check", "remedy"),
    [
        ({"oxidizer_pump.inlet_pressure": 0.25}, "oxidizer_pump.cavitation", "увеличить коэффициент шнека"),
        ({"fuel_pump.pressure_factor": 3.2}, "fuel_pump.specific_speed", "число ступеней"),
        ({"fuel_pump.impeller.swirl": 0.45}, "fuel_pump.matching", "другой закруткой"),
        ({"oxidizer_pump.impeller.blades": 7}, "oxidizer_pump.blades", "увеличить число лопастей"),
        ({"fuel_pump.seals.front_radius": 30}, "fuel_pump.seals", "увеличить радиус"),
        ({"fuel_pump.axial_force": 9000}, "fuel_pump.axial_force", "увеличить радиус"),
        ({"fuel_pump.pressure_factor": 1.3}, "fuel_pump.outlet_pressure", "повысить давление за насосом"),
        ({"oxidizer_pump.inlet_pressure": 0.9}, "oxidizer_pump.inlet_pressure", "повысить давление в баке"),
    ],
)
def test_an_unmet_condition_comes_with_its_remedy(vary, changes, check, remedy):
    assert remedy in str(unmet(vary("kerolox", changes))[check].remedy)


def test_a_pump_too_weak_for_its_line_fails_a_strict_build(tmp_path):
    tree = yaml.safe_load((CASES / "kerolox.yaml").read_bytes())
    tree["fuel_pump"] = {"pressure_factor": 1.2}
    del tree["turbine"]
    (tmp_path / "weak.yaml").write_text(yaml.safe_dump(tree, allow_unicode=True), encoding="utf-8")
    done = command("build", tmp_path / "weak.yaml", "-o", tmp_path / "out", "--format", "html", "--strict")
    assert done.exit_code == 1
    assert "НЕ ВЫПОЛНЕНО (насос горючего): насос должен создавать давление" in done.stdout


def test_the_count_leaves_out_what_was_solved_for(vary):
    def names(checks):
        return {check.id.removeprefix("fuel_pump.") for check in checks if check.scope == "fuel_pump"}

    solved = tally(vary("hydrolox", {}).record.checks)
    assert names(solved.book) == {"cavitation", "specific_speed", "blades"}
    assert names(solved.ours) == {"seals"}
    assert "matching" in names(tally(vary("hydrolox", {"fuel_pump.impeller.swirl": 0.3}).record.checks).book)


def test_a_shaft_and_its_neck_carry_their_own_pumps_whole_power(project):
    for pump in project.pumps:
        shaft, r = pump.shaft, pump.given.shaft_radius
        assert shaft.M * math.pi * pump.n / 30 == pytest.approx(pump.powers.N)
        assert shaft.tau_neck * math.pi * shaft.d_neck**3 / 16 == pytest.approx(shaft.M)
        assert shaft.tau == pytest.approx(shaft.M * r / (math.pi * r**4 / 2))
        assert shaft.d_neck <= min(2 * r, pump.sizing.d_hub / 1.15)


def test_the_relative_velocities_close_eulers_equation(project):
    for pump in project.pumps:
        at, w_2 = pump.steps, pump.diffusion.w_2
        assert at[S.E_2] + (at[S.u_2] ** 2 - w_2**2) / 2 == pytest.approx(at[S.H_t])
        flow_angle = at[S.beta_1] - pump.given.impeller.incidence
        assert pump.diffusion.w_1 * math.sin(flow_angle) == pytest.approx(at[S.c_1m] / at[S.sigma_1], rel=1e-5)


def test_the_axial_force_has_a_second_estimate_only_beyond_the_fit(kerolox):
    assert kerolox.oxidizer_pump.F_z_core is None
    pump = kerolox.fuel_pump
    found, around = pump.hydraulics, pump.hydraulics.around
    low, high = found.front.r_y, found.balance.rear.r_y  # outside both seals the discs' forces cancel
    radii = [low + (high - low) * (i + 0.5) / 100 for i in range(100)]
    pressures = (around.p_2k - around.rho * (around.omega / 2) ** 2 * (around.r_2**2 - r**2) / 2 for r in radii)
    ring = sum(2 * math.pi * r * p for r, p in zip(radii, pressures, strict=True)) * (high - low) / 100
    assert pump.F_z_core == pytest.approx(sum(found.balance.front.forces[:3]) + ring - found.balance.force_5, abs=0.01)


def test_the_trial_radii_bracket_the_solved_one(hydrolox):
    assert hydrolox.oxidizer_pump.force_trials == ()  # it has two entries
    (first, *_, last), found = hydrolox.fuel_pump.force_trials, hydrolox.fuel_pump.hydraulics.balance
    assert first.r_y2 < found.rear.r_y < last.r_y2
    assert first.F_z < found.F_z < last.F_z


def test_the_worked_cases_meet_every_condition(project):
    assert not unmet(project)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"fuel_pump.impeller.outlet_angle": 50}, "fuel_pump.impeller.outlet_angle.range"),
        ({"fuel_pump.volute.outlet_velocity": 90}, "fuel_pump.cone"),
        ({"fuel_pump.impeller.inlet_contraction": 0.6}, "fuel_pump.inlet_velocity"),
        ({"oxidizer_pump.seals.gap": 0.35}, "oxidizer_pump.front.flow"),
        ({"fuel_pump.seals.rear_radius": 60}, "fuel_pump.unbalanced"),
        ({"fuel_pump.seals.gap": 0.25, "fuel_pump.seals.holes.diameter": 12}, "fuel_pump.single_pass"),
        ({"fuel_pump.shaft_seal.pressure_drop": 12}, "fuel_pump.shaft_seal.size"),
        ({"fuel_pump.shaft_seal.pressure_drop": 0.05}, "fuel_pump.shaft_seal.pressure"),
        ({"oxidizer.mass_flow": 60}, "engine.flows"),
        ({"fuel_pump.seals.gap": 0.25}, "fuel_pump.leakage"),
        ({"oxidizer_pump.shaft_radius": 9}, "oxidizer_pump.shaft.stress"),
        ({"oxidizer_pump.inducer.hub_ratio": 0.2}, "oxidizer_pump.shaft.neck"),
    ],
)
def test_leaving_a_recommended_range_warns(kerolox, vary, changes, warning):
    assert warning not in [found.id for found in kerolox.record.warnings]
    assert warning in [found.id for found in vary("kerolox", changes).record.warnings]


@pytest.mark.parametrize(
    ("changes", "stage", "cause", "field"),
    [
        (
            {"fuel_pump.impeller.inlet_contraction": 1.5, "fuel_pump.impeller.throat_contraction": 2},
            "согласование",
            "ни при какой закрутке",
            "impeller",
        ),
        ({"fuel_pump.seals.front_radius": 95}, "утечки", "не меньше радиуса колеса", "seals.front_radius"),
        ({"fuel_pump.axial_force": "900 кН"}, "осевая сила", "за пределы колеса", "axial_force"),
        ({"fuel_pump.impeller.inlet_thickness": 20}, "согласование", "не сходятся", "impeller.inlet_thickness"),
        ({"fuel_pump.inlet_pressure": 25}, "исходные данные", "не выше", "inlet_pressure"),
    ],
)
def test_no_solution_names_the_stage_the_cause_and_the_input(vary, changes, stage, cause, field):
    with pytest.raises(InputError) as refusal:
        vary("hydrolox", changes)
    (problem,) = refusal.value.problems
    assert f"насос горючего, {stage}" in problem.cause
    assert cause in problem.cause
    assert problem.field.startswith(f"fuel_pump.{field}")
    assert problem.line
    assert problem.remedy


def test_a_negative_drop_across_a_seal_is_refused(kerolox):
    pump = kerolox.fuel_pump
    around = replace(pump.hydraulics.around, p_1k=pump.hydraulics.around.p_2k)
    with pytest.raises(NoSolution, match="отрицателен"):
        seal(Scratch("fuel_pump"), pump.given, around, pump.given.seals.front_radius, 1e-3)
