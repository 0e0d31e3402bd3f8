"""Zuev et al.: the boundary layers of a side cavity, the speed of the core between them, and the pressure it sets."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import copysign

from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import integral, pi
from tnareport.calc.numerical import numerical
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.method.papers.zuev import S
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.inducer import DIMENSIONS
from tnareport.method.pump.leakage import Seal

POINTS = 201  # of a profile
SIDES = {"front": "1", "rear": "2"}
THICKNESS = Correction("радиус стоит в степени 4/5", DIMENSIONS)
STRESS = Correction("дробь умножена на $R^2$", f"{DIMENSIONS}; в таблице 3 статьи $R^2$ стоит в знаменателе")


@formula(None, S.omega_core)
def half_speed(omega: float) -> float:
    return 0.5 * omega


@formula(None, S.Re_core)
def core_reynolds(omega_core: float, R: float, nu: float) -> float:
    return omega_core * R**2 / nu


@formula(None, S.Re_slip)
def slip_reynolds(omega: float, omega_core: float, R: float, nu: float) -> float:
    return (omega - omega_core) * R**2 / nu


@formula("zuev.delta_wall", S.delta_wall, THICKNESS)
def wall_thickness(A: float, R: float, Re_core: float) -> float:
    return 0.04535 * A**4 * R / Re_core**0.2


@formula("zuev.delta_disc", S.delta_disc, THICKNESS)
def disc_thickness(B: float, R: float, Re_slip: float) -> float:
    return 0.004492 * B**4 * R / Re_slip**0.2


@formula("zuev.C_wall", S.C_wall)
def wall_friction(A: float, Re_core: float) -> float:
    return 0.02722 / (A * Re_core**0.2)


@formula("zuev.C_disc", S.C_disc)
def disc_friction(B: float, Re_slip: float) -> float:
    return 0.048515 / (B * Re_slip**0.2)


@formula("zuev.tau_wall", S.tau_wall, STRESS)
def wall_stress(rho: float, nu: float, Re_core: float, A: float, R: float) -> float:
    return 0.02722 * rho * nu**2 * Re_core**1.8 / (A * R**2)


@formula("zuev.tau_disc", S.tau_disc, STRESS)
def disc_stress(rho: float, nu: float, Re_slip: float, B: float, R: float) -> float:
    return 0.048515 * rho * nu**2 * Re_slip**1.8 / (B * R**2)


@formula(None, S.V)
def inward_flow(Q_y: float) -> float:
    return -Q_y


@formula(
    "zuev.core",
    S.slope,
    Correction(
        lambda rho, V, tau_wall, tau_disc, omega_core, R: (
            -(2 * pi * (tau_wall + tau_disc) / (rho * V)) - 2 * omega_core / R
        ),
        "стенка тормозит ядро, а диск разгоняет; в развёрнутой записи уравнения в самой статье стоит разность",
    ),
)
def core_slope(rho: float, V: float, tau_wall: float, tau_disc: float, omega_core: float, R: float) -> float:
    return -(2 * pi * (tau_wall - tau_disc) / (rho * V)) - 2 * omega_core / R


@formula(None, S.drop)
def radial_equilibrium(rho: float, omega_core: float, R: float, r_y: float, r_2: float) -> float:
    return integral(rho * omega_core**2 * R, R, r_y, r_2)


@formula(None, S.swirl)
def swirl(omega_seal: float, omega: float) -> float:
    return omega_seal / omega


@formula(None, S.p_seal)
def seal_pressure(p_2k: float, drop: float) -> float:
    return p_2k - drop


@dataclass(frozen=True)
class Disc:
    rho: float
    nu: float
    omega: float
    A: float
    B: float

    def slope(self, V: float, R: float, omega_core: float) -> float:
        """A core that outruns the disc is braked by it: the stress keeps the sign of the slip."""
        slip = slip_reynolds.taken(self.omega, omega_core, R, self.nu)
        on_wall = wall_stress.taken(self.rho, self.nu, core_reynolds.taken(omega_core, R, self.nu), self.A, R)
        on_disc = copysign(disc_stress.taken(self.rho, self.nu, abs(slip), self.B, R), slip)
        return core_slope.taken(self.rho, V, on_wall, on_disc, omega_core, R)


@dataclass(frozen=True)
class Profile:
    """From the rim to the seal."""

    radii: list[float]
    speeds: list[float]
    drops: list[float]


@dataclass(frozen=True)
class SideCavity:
    side: str
    steps: Record
    seal: Seal
    profile: Profile


def integrate(disc: Disc, V: float, r_2: float, r_y: float, start: float) -> Profile:
    """The core's speed and the pressure drop together, by an implicit method: a small leakage makes them stiff.

    Raises `ArithmeticError` if that fails.
    """
    import numpy as np
    from scipy.integrate import solve_ivp

    def slopes(R: float, state: Sequence[float]) -> tuple[float, float]:
        speed = max(float(state[0]), 0.0)  # a trial step may overshoot
        return disc.slope(V, R, speed), -disc.rho * speed**2 * R

    radii = np.geomspace(float(r_2), float(r_y), POINTS)
    found = solve_ivp(slopes, (radii[0], radii[-1]), (start, 0), "BDF", radii, rtol=1e-7, atol=1e-3)
    if not found.success:
        raise ArithmeticError(found.message)
    return Profile(radii.tolist(), *found.y.tolist())


def side_cavities(rec: Record, pump: PumpDesign) -> tuple[SideCavity, ...]:
    """The boundary layers are recorded at the rim, where the core is taken to turn at half the disc's speed."""
    found, rho, nu, A, B = pump.hydraulics, pump.duty.rho, pump.duty.nu, rec[S.A], rec[S.B]
    omega, r_2 = found.around.omega, found.around.r_2
    start = rec.step(half_speed, omega)
    Re_core, Re_slip = rec.step(core_reynolds, start, r_2, nu), rec.step(slip_reynolds, omega, start, r_2, nu)
    rec.step(wall_thickness, A, r_2, Re_core)
    rec.step(disc_thickness, B, r_2, Re_slip)
    rec.step(wall_friction, A, Re_core)
    rec.step(disc_friction, B, Re_slip)
    stresses = rec.step(wall_stress, rho, nu, Re_core, A, r_2), rec.step(disc_stress, rho, nu, Re_slip, B, r_2)

    def cavity(side: str, seal: Seal) -> SideCavity:
        part = rec.part(side, SIDES[side])
        V = part.step(inward_flow, seal.Q_y)
        part.step(core_slope, rho, V, *stresses, start, r_2)
        try:
            profile = integrate(Disc(rho, nu, omega, A, B), V, r_2, seal.r_y, start)
        except ArithmeticError:
            cause, remedy = Text("уравнение для скорости ядра не интегрируется"), Text("проверьте размеры уплотнений")
            raise rec.fail("боковые полости", cause, remedy, pump.given.seals.gap) from None
        sources, why = (rho, nu, omega, A, B, V, r_2, seal.r_y, start), Text("численным интегрированием")
        part.step(swirl, numerical(part, S.omega_seal, profile.speeds[-1], *sources, why=why), omega)
        drop = numerical(part, S.drop, profile.drops[-1], *sources, why=why)
        if part.step(seal_pressure, found.around.p_2k, drop) < found.around.p_1k:
            message = "по уравнению для скорости ядра давление перед {} уплотнением ниже, чем за ним: утечка завышена"
            part.warn("drop", Text(message, "передним" if side == "front" else "задним"))
        return SideCavity(side, part, seal, profile)

    return cavity("front", found.front), *([cavity("rear", found.balance.rear)] if found.balance else [])
