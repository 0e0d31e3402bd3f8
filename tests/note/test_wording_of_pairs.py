"""What is said of two pumps at once, of accepted sizes, and of efficiencies above the expected ones."""

import re

import pytest
import reading

from tnareport.method.turbine.symbols import S
from tnareport.note.document import compose
from tnareport.note.pump.pair import at_each, in_turn
from tnareport.note.questions import decisions


@pytest.fixture(scope="module")
def rounded(vary):
    return vary("short", {"method.round_sizes": "true"})


@pytest.fixture(scope="module")
def prose(rounded):
    return reading.prose(compose(rounded).blocks)


def test_what_the_pumps_share_is_said_once(kerolox):
    assert str(at_each(kerolox.pumps, lambda _: 1.08)) == "1,08 у обоих насосов"
    assert str(in_turn(kerolox.pumps, lambda _: "больше")) == "у обоих насосов больше"
    assert str(at_each(kerolox.pumps[1:], lambda _: 1.08)) == "1,08 у насоса «Г»"


def test_accepted_sizes_leave_nothing_over(prose):
    assert "Так же найдены" not in prose and "другого насоса" not in prose
    assert re.search(r"для насоса «Г» получаем \S+ = [\d,]+ мм, принимаем", prose)
    assert prose.count("индекс «р»") == 1 and prose.index("индекс «р»") < prose.index("«О» получаем")


def test_the_limits_of_the_efficiency_and_of_the_balance_are_stated(prose):
    assert "в самом шнеке" in prose and "а не ко всему ротору" in prose and "насосы потребуют" in prose


def test_the_reserve_ratio_gives_the_power_of_pumps_with_the_expected_efficiency(rounded):
    turbine = rounded.turbine
    (N,), (pi_t,), (P_2,) = (turbine.steps.listed(symbol) for symbol in (S.N_pumps, S.pi_t, S.P_exhaust))
    assert pytest.approx(sum(p.duty.m / p.duty.rho * (p.duty.p_02 - p.duty.p_01) / 0.7 for p in rounded.pumps)) == N
    k, R, T = turbine.given.adiabatic_index, turbine.given.gas_constant, turbine.given.temperature
    cooled = T * (P_2 / turbine.load.P_0) ** (1 - 1 / k)
    assert turbine.load.m * turbine.power.eta * k * R / (k - 1) * (T - cooled) == pytest.approx(N)
    assert pi_t > turbine.demand.pi_t


def test_the_memo_answers_for_the_speed_with_both_pumps(rounded):
    _, answer = decisions.offers(rounded)["why_speed"]()
    assert "У насоса окислителя получено" in str(answer) and "У насоса горючего получено" in str(answer)
