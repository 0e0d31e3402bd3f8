"""Zuev: the paper's tables, the limits of the core-speed equation, and the choice for the power balance."""

from math import pi

import numpy as np
import pytest

from tnareport.calc.record import Scratch
from tnareport.method.papers import zuev, zuev_core
from tnareport.method.papers.zuev_core import Disc, integrate

pytestmark = pytest.mark.quick
# m; table 2: thickness on the wall and the disc; tables 3 and 4: stress and friction; table 5: C_M
TABLES = [
    (6, "0.29334", "0.33037", "0.017068", "0.016567", "0.039"),
    (6.5, "0.313", "0.34852", "0.016794", "0.016347", "0.038"),
    (7, "0.33222", "0.36641", "0.016545", "0.016143", "0.038"),
    (8, "0.36954", "0.4015", "0.016111", "0.015779", "0.037"),
    (9, "0.40565", "0.43578", "0.01574", "0.015459", "0.036"),
    (10, "0.44076", "0.46937", "0.015416", "0.015174", "0.035"),
]
DISC = Disc(1000, 1e-6, 2000, zuev.wall_function(7), zuev.disc_function(7))


def printed(text):
    return pytest.approx(float(text), abs=0.5 * 10 ** (2 - len(text)))


@pytest.mark.parametrize(("m", "delta_wall", "delta_disc", "wall", "disc", "C_M"), TABLES)
def test_tables_2_to_5_to_their_printed_digits(m, delta_wall, delta_disc, wall, disc, C_M):
    A, B = zuev.wall_function(m), zuev.disc_function(m)
    assert zuev_core.wall_thickness(A, 1, 1) == printed(delta_wall)
    assert zuev_core.disc_thickness(B, 1, 1) == printed(delta_disc)
    assert zuev_core.wall_stress(1, 1, 1, A, 1) == printed(wall)
    assert zuev_core.disc_stress(1, 1, 1, B, 1) == printed(disc)
    assert zuev_core.wall_friction(A, 1) == printed(wall)
    assert zuev_core.disc_friction(B, 1) == printed(disc)
    assert zuev.moment_coefficient(A, B, 1) == printed(C_M)


@pytest.mark.parametrize(
    ("Re", "m"), [(2e5, 6), (6.662e6, 6), (1.892e7, 7), ((1.892e7 * 1.947e8) ** 0.5, 7.5), (6.032e8, 10), (1e10, 10)]
)
def test_the_exponent_follows_table_6_and_is_clamped(Re, m):
    assert zuev.exponent(Scratch(), Re) == pytest.approx(m)


@pytest.mark.parametrize("leakage", [1e-8, 1e-12])
def test_without_leakage_the_stresses_balance(leakage):
    balanced = 1 / (1 + (0.016545 / 0.016143) ** (1 / 1.8))  # table 3 at m = 7
    profile = integrate(DISC, -leakage, 0.08, 0.03, 1000)
    assert profile.speeds[-1] == pytest.approx(balanced * DISC.omega, rel=1e-3)
    assert profile.drops[-1] == pytest.approx(1000 * (balanced * DISC.omega) ** 2 * (0.08**2 - 0.03**2) / 2, rel=1e-3)


def test_a_large_leakage_makes_a_free_vortex():
    profile = integrate(DISC, -1e3, 0.08, 0.03, 1000)
    assert profile.speeds[-1] == pytest.approx(1000 * (0.08 / 0.03) ** 2, rel=1e-3)
    assert profile.drops[-1] == pytest.approx(1000 * (1000 * 0.08**2) ** 2 * (0.03**-2 - 0.08**-2) / 2, rel=1e-3)


def test_the_leakage_gains_the_angular_momentum_that_friction_gives():
    leakage = 2e-3
    profile = integrate(DISC, -leakage, 0.08, 0.03, 1000)
    R, core = np.array(profile.radii), np.array(profile.speeds)
    assert core[-1] > DISC.omega  # so the disc's stress changes sign on the way

    def stress(coefficient, speed):
        return coefficient * 1000 * 1e-12 * np.sign(speed) * (np.abs(speed) * R**2 / 1e-6) ** 1.8 / R**2

    torque = 2 * pi * R**2 * (stress(0.016143, DISC.omega - core) - stress(0.016545, core))
    given = np.sum((torque[1:] + torque[:-1]) / 2 * -np.diff(R))
    assert 1000 * leakage * (core[-1] * R[-1] ** 2 - core[0] * R[0] ** 2) == pytest.approx(given, rel=2e-3)


@pytest.mark.parametrize(("key", "constant"), [("book", 0.037), ("dorfman", 0.039), ("schultz_grunow", 0.0311)])
def test_the_chosen_correlation_enters_the_power_balance(vary, kerolox, key, constant):
    powers, before = vary("kerolox", {"papers.zuev.disc_friction": key}).fuel_pump.powers, kerolox.fuel_pump.powers
    assert powers.N_disc == pytest.approx(before.N_disc * constant / 0.037)
    assert pytest.approx((powers.N_disc - before.N_disc) * 1.007) == powers.N - before.N


def test_zuevs_own_coefficient_can_be_chosen(vary):
    pump = vary("kerolox", {"papers.zuev.disc_friction": "Зуев"}).fuel_pump  # m is near 6
    assert pump.steps[zuev.S.c_disc] * pump.powers.Re**0.2 == pytest.approx(0.0386, abs=2e-4)
