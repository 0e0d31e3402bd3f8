"""Khrupenko: Rudnev's formula against the book's, the descent of the speed, and the arrangement."""

from math import pi

import pytest

from tnareport.method.papers import khrupenko
from tnareport.method.papers.khrupenko import S
from tnareport.method.pump.inducer import specific_speed, suction_specific_speed

pytestmark = pytest.mark.quick
G = 9.80665


@pytest.mark.parametrize(("n", "Q", "dh"), [(18_000, 0.057, 120), (60_000, 0.09, 540), (3000, 0.002, 15)])
def test_rudnevs_formula_agrees_with_2_12(n, Q, dh):
    C = suction_specific_speed(pi * n / 30, Q, dh)
    assert G * khrupenko.rudnev(n, Q, C) == pytest.approx(dh, rel=2e-3)
    assert khrupenko.required_coefficient(n, Q, dh / G) == pytest.approx(C, rel=2e-3)


def test_the_specific_speed_is_the_books_but_for_its_doubtful_constant():
    by_book = specific_speed(pi * 18_000 / 30, 0.05, 10_000)
    assert khrupenko.specific_speed(18_000, 0.05, 1e7, 1000, G) == pytest.approx(by_book * 193.2 / 192.2, rel=1e-3)


def test_the_speed_is_the_first_at_which_both_pumps_exist(vary):
    selection = vary("kerolox", {"papers.khrupenko": "да"}).studies.selection

    def feasible(n):
        return all(khrupenko.rudnev(n, each.Q, 6500) <= each.dh for each in selection.demands)

    assert selection.tried[0] == 120_000 and selection.tried[-1] == selection.n
    assert [feasible(n) for n in selection.tried] == [False] * (len(selection.tried) - 1) + [True]


def test_the_margin_follows_from_the_tank(vary):
    project = vary("kerolox", {"papers.khrupenko": "да", "fuel_pump.inlet_pressure": None})
    demand = project.studies.selection.demands[1]
    head = (demand.tank_pressure - 4000) / 820 + G * (5 - 0.5) - project.supply.fuel_line.suction.pipe.L
    assert G * demand.dh == pytest.approx(head)


def test_a_speed_that_may_not_fall_splits_the_flow(vary):
    selection = vary("kerolox", {"papers.khrupenko.lowest_speed": "115000"}).studies.selection
    assert selection.tried == (120_000, 115_000)
    oxidizer = selection.demands[0]
    Z = oxidizer.steps[S.Z_parallel]
    assert Z >= 3 and khrupenko.rudnev(115_000, oxidizer.Q / Z, 6500) <= oxidizer.dh
    assert oxidizer.steps[S.n_s_each] <= 300


def test_a_slow_hydrogen_pump_gets_the_fewest_stages_that_reach_40(vary):
    fuel = vary("hydrolox", {"papers.khrupenko.highest_speed": "30000"}).studies.selection.demands[1]
    Z = fuel.steps[S.Z_series]
    fewer, taken = (khrupenko.specific_speed(30_000, fuel.Q, fuel.P_H / z, fuel.pump.duty.rho, G) for z in (Z - 1, Z))
    assert fewer < 40 <= taken == pytest.approx(fuel.steps[S.n_s_each])
