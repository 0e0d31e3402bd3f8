"""What cannot be is never green, whatever formula the assignment replaces."""

import json
from math import cos, pi, sin, tan
from random import Random

import pytest
from commands import command
from places import CASES

from tnareport.assignment.files.reader import parse
from tnareport.design.complete import complete
from tnareport.errors import InputError
from tnareport.method.catalogue import formulas, key_of
from tnareport.method.conditions import unmet_conditions
from tnareport.method.own import as_typed, obstacle, own_formulas, require_real_sizes
from tnareport.method.project import run
from tnareport.note.document import compose
from tnareport.pipeline import solve

SHORT = (CASES / "short.yaml").read_text("utf-8")
AXIAL = {"kind": "осевая", "diameter_ratio": None}
STOUT = {"fuel_pump.shaft_radius": "12 мм", "fuel_pump.inducer.hub_ratio": 0.45}  # for the torque of a thick liquid
REPLACEABLE = {key_of(each): each for each in formulas() if not obstacle(each)}


def close(expected):
    return pytest.approx(expected, rel=0.03)


def with_formulas(text, own):
    lines = json.dumps({"method": {"formulas": own}})
    return f"{text}\n{lines[1:-1]}\n"


def assert_sound_line(line, stream):
    level, _, inlet, outlet, *_ = line.stations
    energy = [9.80665 * at.z + at.P / at.rho + at.w**2 / 2 for at in (level, inlet, outlet)]
    assert energy[0] - line.suction.pipe.L == close(energy[1])
    assert energy[2] - energy[1] == close(line.H)
    assert line.suction.pipe.L >= 0 and line.discharge.L >= 0 and stream.m * line.H <= line.N
    assert stream.rho * inlet.w * pi * line.suction.pipe.d**2 / 4 == close(stream.m)


def assert_sound_pump(pump):
    wheel, power, duty, stages = pump.hydraulics.wheel, pump.powers, pump.duty, pump.given.stages
    head, u_2 = (duty.p_02 - duty.p_01) / duty.rho, pi * pump.n * wheel.D_2 / 60
    losses = power.N_hydraulic, power.N_leak, power.N_disc, power.N_seal, power.N_friction
    assert 0 < power.eta <= 1 and 0 < wheel.rim.eta_h <= 1 and min(losses) >= 0
    assert duty.m * head + sum(losses) == close(power.N)
    assert duty.m * head / power.N == close(power.eta)
    assert stages * u_2 * wheel.rim.c_2u * wheel.rim.eta_h == close(head)
    assert wheel.rim.c_2u <= 1.03 * (u_2 - wheel.c_2m / tan(pump.given.impeller.outlet_angle))
    through = duty.m / duty.rho / pump.given.entries
    assert through * 0.97 <= wheel.Q_k
    assert pi * wheel.D_2 * wheel.b_2 * wheel.c_2m == close(wheel.Q_k)
    assert pi * (pump.sizing.D_sh**2 - pump.sizing.d_hub**2) / 4 * pump.sizing.c_msh == close(through)
    assert duty.p_01 > duty.p_v + duty.rho * pump.sizing.c_msh**2 / 2


def assert_sound_turbine(turbine, pumps):
    gas, nozzle, rotor, k = turbine.given, turbine.nozzle, turbine.rotor, turbine.given.adiabatic_index
    c_p = k * gas.gas_constant / (k - 1)
    ideal = c_p * gas.temperature * (1 - (turbine.drop.P_exhaust / turbine.load.P_0) ** ((k - 1) / k))
    euler = gas.stages * (nozzle.U * nozzle.C_1 * cos(gas.nozzle_angle) - rotor.U * rotor.C_2u)
    assert 0 < turbine.power.eta <= 1
    assert turbine.power.N <= 1.03 * turbine.load.m * euler <= 1.06 * turbine.load.m * ideal
    assert turbine.load.m * ideal * turbine.power.eta == close(turbine.power.N)
    assert sum(pump.powers.N for pump in pumps) == close(turbine.power.N)
    assert c_p * (gas.temperature - rotor.T_out) - rotor.C_2**2 / 2 == close(euler)
    assert pi * nozzle.D * turbine.load.n / 60 == close(nozzle.U)
    area = pi * nozzle.D_nozzle * nozzle.height * gas.admission
    assert nozzle.P_1 / (gas.gas_constant * nozzle.T_1) * area * nozzle.C_1 * sin(gas.nozzle_angle) == close(
        turbine.load.m
    )


def assert_sound(project):
    """The balances, written anew from the conservation laws."""
    for side, stream in project.supply.flows.streams.items():
        if line := getattr(project.supply, f"{side}_line"):
            assert_sound_line(line, stream)
    for pump in project.pumps:
        assert_sound_pump(pump)
    if project.turbine:
        assert_sound_turbine(project.turbine, project.pumps)


@pytest.fixture(scope="module")
def designs(kerolox, hydrolox, vary):
    """Green ones, as the program completed them, so that only the formula changes."""
    changes = (
        {},
        {"engine.thrust": "50 кН", "turbine.blade_speed_limit": 150, "fuel_pump.seals.front_radius": "25 мм"},
        {"engine.thrust": "100 кН", "engine.chamber_pressure": "10 МПа", "turbine.stages": 2},
        {"fuel.viscosity": "100 мПа·с", "engine.thrust": "100 кН"},
        {"fuel.viscosity": "400 мПа·с", "engine.thrust": "100 кН", "fuel.tank_pressure": "500 кПа", **STOUT},
    )
    found = [kerolox, hydrolox, *(vary("short", each) for each in changes)]
    assert [unmet_conditions(each.record) for each in found] == [()] * len(found)
    return found


def outcome(project, own):
    """The project with these formulas in place, or None if it is refused."""
    file = parse(with_formulas(SHORT, own).encode(), "a.yaml")
    try:
        with own_formulas(file):
            found = run(project.given)
            require_real_sizes(found.record, file.assignment)
    except InputError:
        return None
    return found


@pytest.mark.parametrize("key", REPLACEABLE)
def test_no_replaced_formula_gets_past_physics(designs, key):
    formula, random = REPLACEABLE[key], Random(key)
    uses = ((each, step) for each in designs for step in each.record.steps if step.formula == formula)
    project, step = next(uses, (designs[0], 1.0))
    text = as_typed(formula)
    scaled = (f"{random.uniform(*span):.3f} * ({text})" for span in ((0.3, 0.8), (0.9, 0.97), (1.03, 1.1), (1.3, 3)))
    for own in (*scaled, f"-({text})", "0", f"{abs(step) * random.uniform(0.5, 2):.3e}"):
        if (found := outcome(project, {key: own})) and not unmet_conditions(found.record):
            assert_sound(found)
    same = outcome(project, {key: text})
    assert unmet_conditions(same.record) == ()


@pytest.mark.parametrize("seed", range(12))
def test_the_books_own_formulas_keep_within_the_bounds(seed):
    random = Random(seed)
    pair = random.choice([("кислород", "керосин"), ("кислород", "метан"), ("кислород", "этанол"), ("АТ", "НДМГ")])
    changes = {"oxidizer.fluid": pair[0], "fuel.fluid": pair[1], "engine.thrust": f"{random.uniform(50, 1000):.0f} кН"}
    changes["engine.chamber_pressure"] = f"{random.uniform(6, 12):.1f} МПа"
    project = run(complete(parse(SHORT.encode(), "a.yaml", overrides=changes).assignment))
    assert unmet_conditions(project.record) == ()
    assert_sound(project)


@pytest.mark.parametrize(
    "own",
    [
        {"2.15": "193.2 * omega * sqrt(Q) / H^0.75"},
        {"2.5": "3.14 * n / 30", "1.8": "P_0 + rho * column * 9.81 - dP_loss - rho * w_in^2 / 2"},
        {"2.100": "0.039 / Re^0.2", "1.25": "eps + 0.37 * F_bar^2", "2.43": "printed"},
        {"2.52": "1 - c_2m / (sigma_2 * u_2 * tg(beta_2)) - pi * sin(beta_2) / Z_k"},
    ],
)
def test_another_editions_honest_formula_stays_green(own):
    record = solve(parse(with_formulas(SHORT, own).encode(), "a.yaml")).record
    assert unmet_conditions(record) == ()
    assert all("допуск 1\u00a0%" in str(check.condition) for check in record.checks if check.id.endswith(".laws"))
    assert any(check.id.endswith(".laws") and check.counts for check in record.checks)


@pytest.mark.parametrize(
    ("own", "unmet"),
    [
        ({"2.43": "0.02"}, "fuel_pump.laws"),
        ({"2.52": "1.2"}, "fuel_pump.laws"),
        ({"2.63.b_2": "printed"}, "fuel_pump.laws"),
        ({"2.15": "1.2 * 192.2 * omega * sqrt(Q) / H^0.75"}, "fuel_pump.laws"),
        ({"2.1": "0.9 * R / I_y"}, "engine.laws"),
        ({"1.6": "-0.02"}, "fuel_line.possible"),
        ({"2.111": "-0.01 * N_internal"}, "oxidizer_pump.possible"),
        ({"3.8": "eta_u + 0.1"}, "turbine.laws"),
    ],
)
def test_a_breach_is_an_unmet_condition_that_the_note_states(own, unmet):
    file = parse(with_formulas(SHORT, own).encode(), "a.yaml")
    project = solve(file)
    assert unmet in [check.id for check in unmet_conditions(project.record)]
    with own_formulas(file):
        spans = [
            span for block in compose(project, False).blocks for item in getattr(block, "items", ()) for span in item
        ]
    assert f"{unmet}?" in {span.tie for span in spans}


@pytest.mark.parametrize(
    ("case", "section", "changes", "unmet"),
    [
        ("kerolox", "fuel_line.injector", {"area_ratio": 0.8, "contraction_coefficient": 0.9}, "fuel_line.possible"),
        ("kerolox", "turbine", {"mass_flow": 80, "pressure_ratio": None}, "turbine.gas_flow"),
        ("hydrolox", "turbine", {**AXIAL, "mass_flow": 50, "pressure_ratio": 1.5}, "turbine.gas_flow"),
        (
            "hydrolox",
            "turbine",
            {**AXIAL, "stages": 2, "heat_recovery": 0.15, "rotor_coefficient": 1},
            "turbine.energy",
        ),
    ],
)
def test_typed_values_cannot_get_past_it_either(vary, case, section, changes, unmet):
    changes = {f"{section}.{name}": value for name, value in changes.items()}
    assert unmet in [check.id for check in unmet_conditions(vary(case, changes).record)]


def test_a_wheel_of_any_size_is_never_green(tmp_path):
    source = tmp_path / "a.yaml"
    source.write_text(with_formulas(SHORT, {"2.62": "0.06"}), "utf-8")
    built = command("build", source, "-o", tmp_path, "--strict", "--format", "docx")
    assert built.exit_code == 1 and "(2.62)" in built.stdout + built.stderr
    found = json.loads(command("check", tmp_path / "note.docx", "--json").stdout)
    assert {"fuel_pump.laws", "fuel_pump.possible"} <= {each["id"] for each in found["unmet"]}
    assert "не выполнено условий" in found["verdict"] and found["findings"][0]["kind"] == "own_formula"


def test_the_designs_use_every_formula_that_gives_a_step(designs):
    used = {step.formula for each in designs for step in each.record.steps}
    shown_only = {"1.11", "2.43", "2.87", "2.96", "3.3", "3.5"}
    assert {key for key, each in REPLACEABLE.items() if each not in used} == shown_only
