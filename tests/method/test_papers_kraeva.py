"""Kraeva: the fits and their inverses, the conversion both ways, and the limits of the formulas."""

from math import sin

import pytest

from tnareport.calc.record import Scratch
from tnareport.method.papers import kraeva
from tnareport.method.papers.kraeva import S

pytestmark = pytest.mark.quick
OIL = {"fuel.fluid": "масло", "fuel.viscosity": "0,082 Па·с", "papers.kraeva": "да"}  # ν = 10⁻⁴ m²/s


@pytest.mark.parametrize("Re", [1520, 2e3, 5e3, 1e4, 3e4, 1e5, 3e5])
def test_formulas_5_and_7_invert_4_and_6(Re):
    for fit, factor in (kraeva.closed_fit, kraeva.closed_factor), (kraeva.open_fit, kraeva.open_factor):
        K_H = factor(Re)
        assert 10 ** fit(K_H) == pytest.approx(Re, rel=2e-3)
        if Re >= 2e3:  # nearer its vertex, the root of formula 4 magnifies the rounding of 468.7
            assert factor(10 ** fit(K_H)) == pytest.approx(K_H, rel=2e-3)


@pytest.mark.parametrize("kind", kraeva.KINDS)
def test_the_factor_meets_one_at_self_similarity_and_stops_below_its_range(kind):
    assert kraeva.head_factor(Scratch(), kind, 3e5) == 1
    assert kraeva.head_factor(Scratch(), kind, 2.999e5) == pytest.approx(1, abs=0.005)
    assert 0 < kraeva.head_factor(Scratch(), kind, kraeva.LEAST_RE[kind]) < 1
    assert kraeva.head_factor(Scratch(), kind, 1200) is None


def test_the_useful_power_on_water_is_flow_times_head(vary):
    pump = vary("kerolox", OIL).fuel_pump
    for kind in kraeva.KINDS:
        water = pump.steps.part(f"kraeva.{kind}")
        assert water[S.H_water] > pump.sizing.H
        assert water[S.N_water] * water[S.eta_water] == pytest.approx(998.2 * pump.sizing.Q * water[S.H_water])


def test_a_test_on_water_converts_back_to_the_design(vary):
    water = vary("kerolox", OIL).fuel_pump.steps.part("kraeva.closed")
    test = {"head": f"{water[S.H_water]:f}", "power": f"{water[S.N_water]:f} Вт", "efficiency": water[S.eta_water]}
    pump = vary("kerolox", {**OIL, **{f"papers.kraeva.fuel_pump.{key}": x for key, x in test.items()}}).fuel_pump
    back = pump.steps.part("kraeva.closed.test")
    found = [back[symbol] for symbol in (S.H, S.N, S.eta, S.eta_by_power)]
    assert found == pytest.approx([pump.sizing.H, pump.powers.N, pump.powers.eta, pump.powers.eta])


def test_oxygen_is_below_the_tested_viscosities(vary):
    project = vary("kerolox", {"papers.kraeva": "да"})
    steps = project.oxidizer_pump.steps.part("kraeva")
    assert steps.part("closed")[S.H_water] == project.oxidizer_pump.sizing.H
    assert S.N_water not in steps.part("closed") and S.eta_water not in steps.part("closed")
    assert S.W_estimate not in steps
    assert "oxidizer_pump.kraeva.viscosity" in [warning.id for warning in project.record.warnings]


def test_the_diffusion_ratio_is_that_of_the_relative_velocities(vary):
    pump = vary("kerolox", {"papers.kraeva": "да"}).fuel_pump
    wheel, inlet = pump.hydraulics.wheel, pump.hydraulics.matching
    w_1 = wheel.c_1m / (inlet.sigma_1 * sin(inlet.beta_1))
    w_2 = wheel.c_2m / (wheel.rim.sigma_2 * sin(pump.given.impeller.outlet_angle))
    assert pump.steps.part("kraeva")[S.W] == pytest.approx(w_1 / w_2, rel=1e-3)
