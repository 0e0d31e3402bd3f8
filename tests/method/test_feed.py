"""Chapter 1 against conservation laws and the published resistance data."""

import math

import pytest
from fluids import fittings
from reading import prose
from variations import FROM_CHARTS

from tnareport.calc.spans import plain
from tnareport.method.feed.pipe import bernoulli
from tnareport.method.feed.symbols import S
from tnareport.note.blocks import Heading, Table
from tnareport.note.document import compose

G = 9.80665


@pytest.fixture(scope="module", params=[{}, FROM_CHARTS], ids=["given", "charts"])
def supply(request, vary):
    return vary("kerolox", request.param).supply


def residual(first, second, loss, work=0):
    return bernoulli(G, first.z, first.P, first.rho, first.w, second.z, second.P, second.w, work, loss)


def test_energy_balances_between_the_fuel_stations(supply):
    line = supply.fuel_line
    level, outlet, inlet, pump, run, jacket, tube, chamber = line.stations
    entry = line.suction.pipe.locals[0].dh
    assert residual(level, outlet, entry) == pytest.approx(0, abs=1e-9)
    assert residual(outlet, inlet, line.suction.pipe.L - entry) == pytest.approx(0, abs=1e-9)
    assert residual(inlet, pump, 0, line.H) == pytest.approx(0, abs=1e-9)
    assert residual(pump, run, line.xi_run * pump.w**2 / 2) == pytest.approx(0, abs=1e-9)
    assert residual(run, jacket, line.discharge.L) == pytest.approx(0, abs=1e-9)
    total_pressures = [station.P + station.rho * station.w**2 / 2 for station in (jacket, tube)]
    assert total_pressures[0] - total_pressures[1] == pytest.approx(3.5e6)
    assert residual(tube, chamber, line.injection.steps[S.xi_f] * chamber.w**2 / 2) == pytest.approx(0, abs=1e-8)


def test_energy_balances_from_the_oxidizer_tank_to_the_gas_generator(supply):
    line = supply.oxidizer_line
    losses = line.suction.pipe.L + line.discharge.L
    assert residual(line.stations[0], line.stations[-1], losses, line.H) == pytest.approx(0, abs=1e-9)
    assert supply.fuel_line.branch.P == line.stations[-1].P


def test_the_injectors_pass_the_chamber_flow(supply):
    at = supply.fuel_line.injection.steps
    jet_area = at[S.eps_1] * math.pi * at[S.d_c] ** 2 / 4
    assert 240 * supply.fuel_line.injection.rho * jet_area * at[S.w_c] == pytest.approx(
        300e3 / 3300 / 3.6 - 1.2, rel=1e-5
    )


@pytest.mark.parametrize("flow", [0.5, 1.2, 8, 11, 15])
def test_the_tee_is_cranes(vary, flow):
    line = vary(
        "kerolox", {"fuel_line.tee": None, "fuel_line.gas_generator_flow": flow, "turbine": None}
    ).supply.fuel_line
    tee = line.discharge.d, line.steps.part("branch")[S.d], line.injection.m, flow
    assert line.xi_run == pytest.approx(fittings.K_run_diverging_Crane(*tee))
    assert line.xi_branch == pytest.approx(fittings.K_branch_diverging_Crane(*tee))


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        ("valve", "Valve, Globe, Standard"),
        ("cock", "Valve, Plug, Reduced trim, Beta = 0.8"),
        ("check_valve", "Valve, Check, Swing"),
    ],
)
def test_valves_are_hoopers(vary, kind, name):
    changes = {"fuel_line.suction.fittings.2.xi": None, "fuel_line.suction.fittings.2.kind": kind}
    pipe = vary("kerolox", changes).supply.fuel_line.suction.pipe
    assert pipe.locals[1].xi == pytest.approx(fittings.Hooper2K(pipe.d / 0.0254, pipe.steps[S.Re], name))


@pytest.mark.parametrize(
    ("angle", "radius", "xi"),
    [(90, 4, 0.105), (30, 1, 0.45 * 0.21), (180, 4, 1.4 * 0.105), (90, 0.5, 0.21 / 0.5**2.5)],
)
def test_bends_are_idelchiks(vary, angle, radius, xi):
    bend = "fuel_line.discharge.fittings.2"
    project = vary("kerolox", {f"{bend}.xi": None, f"{bend}.angle": angle, f"{bend}.radius_ratio": radius})
    assert project.supply.fuel_line.discharge.locals[1].xi == pytest.approx(xi)


@pytest.mark.parametrize(("viscosity", "equation"), [("1,5 мПа·с", "1.6"), ("20 мПа·с", "1.5"), ("300 мПа·с", None)])
def test_the_friction_law_follows_the_reynolds_number(vary, viscosity, equation):
    pipe = vary("kerolox", {"fuel.viscosity": viscosity}).supply.fuel_line.suction.pipe
    assert pipe.steps[S.darcy].equation == equation


def test_a_tank_left_open_takes_the_larger_of_two_pressures(vary):
    stable = vary("kerolox", {"fuel_line.tank_stability_pressure": 0.5}).supply.fuel_line
    assert stable.steps[S.P_0] == 0.5e6
    assert stable.steps[S.P_in] > stable.steps[S.P_min]
    needed = vary("kerolox", {"fuel_line.tank_stability_pressure": 0.1}).supply.fuel_line
    assert needed.steps[S.P_in] == pytest.approx(4e3 + 0.25e6)


def test_pumps_without_pressures_take_total_pressures_from_the_lines(vary):
    project = vary("kerolox", {"fuel_pump.inlet_pressure": None, "fuel_pump.pressure_factor": None})
    assert pytest.approx(project.supply.fuel_line.H) == project.fuel_pump.sizing.H


def section_1(project):
    blocks = compose(project, folds=False).blocks
    places = {block.anchor: i for i, block in enumerate(blocks) if isinstance(block, Heading)}
    return blocks[places["section-1"] : places["section-2"]]


def test_the_station_tables_give_flows_that_satisfy_continuity(kerolox):
    tables = {block.number: block for block in section_1(kerolox) if isinstance(block, Table)}
    flow = 300e3 / 3300 / 3.6
    for number, rho, flows in (
        ("1.1", 820, {"б": flow, "в": flow, "г": flow, "д": flow - 1.2, "ж": 1.2, "е": flow - 1.2}),
        ("1.2", 1142, dict.fromkeys("иклм", 2.6 * flow)),
    ):
        letters = [plain(cell.text) for cell in tables[number].head]
        for letter, expected in flows.items():
            d, w = (float(plain(tables[number].rows[i][letters.index(letter)].text).replace(",", ".")) for i in (1, 3))
            assert rho * w * math.pi * (d / 1000) ** 2 / 4 == pytest.approx(expected, rel=1e-3), letter


def test_each_line_names_its_own_heights(kerolox):
    for line, letters in (kerolox.given.fuel_line, "абв"), (kerolox.given.oxidizer_line, "зик"):
        heights = line.heights.level, line.heights.outlet, line.heights.pump
        assert [str(height.symbol) for height in heights] == [f"z_{letter}" for letter in letters]


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({}, "Наддув определяется этим запасом"),
        ({"fuel_line.tank_stability_pressure": 0.6}, "Для такого запаса достаточно наддува"),
        ({"fuel_line.injector.velocity_coefficient": None}, "В первом приближении берём"),
        ({"fuel_line.jacket.pressure_drop": 0.5}, "сильнее всего падает на форсунках"),
        ({"fuel_line.suction.fittings": None, "oxidizer_line.suction.fittings": None}, "на входе в трубопровод"),
    ],
)
def test_the_account_follows_the_numbers(vary, changes, said):
    text = prose(section_1(vary("kerolox", changes)))
    assert said in text
    assert "Так же найдены остальные" not in text
