"""§3.1: the gas that the turbine gets, the efficiency that the pumps ask of it, and the number of its stages."""

from dataclasses import dataclass
from math import ceil

from tnareport.assignment.fields.turbine import Turbine
from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import sqrt
from tnareport.calc.record import Record
from tnareport.calc.rounding import steady
from tnareport.calc.value import Value
from tnareport.method.turbine.symbols import S


@formula(None, S.m)
def gas_flow(m_o: float, m_gg: float) -> float:
    return m_o + m_gg


@formula(None, S.N_pumps)
def pumps_power(N_o: float, N_f: float) -> float:
    return N_o + N_f


@formula("3.1", S.L_0)
def available_work(k: float, R: float, T_0: float, pi_t: float) -> float:
    return k / (k - 1) * R * T_0 * (1 - (1 / pi_t) ** ((k - 1) / k))


@formula("3.2", S.C_0)
def spouting_velocity(L_0: float) -> float:
    return sqrt(2 * L_0)


@formula("3.3", S.N_pumps)
def power_balance(m: float, L_0: float, eta_needed: float) -> float:
    return m * L_0 * eta_needed


@formula("3.4", S.eta_needed)
def needed_efficiency(N_pumps: float, m: float, L_0: float) -> float:
    return N_pumps / (m * L_0)


@formula(
    "3.5",
    S.y,
    Correction(lambda U_squares, C_0: sqrt(U_squares / C_0), "число Парсонса безразмерно, как и в формуле (3.6)"),
)
def parsons_definition(U_squares: float, C_0: float) -> float:
    return sqrt(U_squares) / C_0


@formula("3.6", S.y)
def parsons_number(U: float, z: float, C_0: float) -> float:
    return U * sqrt(z) / C_0


@formula("3.7", S.z_needed)
def needed_stages(y_0: float, U_max: float, C_0: float) -> float:
    return (y_0 / (U_max / C_0)) ** 2


@formula(None, S.ratio_limit)
def largest_speed_ratio(U_max: float, C_0: float) -> float:
    return U_max / C_0


def whole_stages(z_needed: float) -> int:
    """Rounded up, but not for the last digits of typed data."""
    return max(1, ceil(round(steady(z_needed), 2)))


@dataclass(frozen=True)
class Load:
    """What the rest of the engine gives the turbine and asks of it."""

    m: Value
    P_0: Value
    n: Value
    N_pumps: Value
    p_k: Value
    shaft_radius: Value


@dataclass(frozen=True)
class Demand:
    pi_t: Value
    L_0: Value
    C_0: Value
    eta_needed: Value
    z_needed: Value
    ratio_limit: Value


def demand(rec: Record, turbine: Turbine, load: Load, pi_t: Value) -> Demand:
    L_0 = rec.step(available_work, turbine.adiabatic_index, turbine.gas_constant, turbine.temperature, pi_t)
    C_0 = rec.step(spouting_velocity, L_0)
    eta_needed = rec.step(needed_efficiency, load.N_pumps, load.m, L_0)
    z_needed = rec.step(needed_stages, turbine.parsons_number, turbine.blade_speed_limit, C_0)
    return Demand(pi_t, L_0, C_0, eta_needed, z_needed, rec.step(largest_speed_ratio, turbine.blade_speed_limit, C_0))
