"""§2.1: the propellants' flows, from the engine's data."""

from collections.abc import Mapping
from dataclasses import dataclass

from tnareport.assignment.fields.declaration import symbol_of
from tnareport.assignment.fields.model import Assignment, Engine, Fluid
from tnareport.assignment.fields.pumps import Pump
from tnareport.calc.formula import formula
from tnareport.calc.record import Record
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value

GRAVITY = 9.80665
MISMATCH = 0.02  # between given flows and the engine's data
INDEX = {"oxidizer": "О", "fuel": "Г"}


class S:
    R = symbol_of(Engine, "thrust")
    I_y = symbol_of(Engine, "specific_impulse")
    k_m = symbol_of(Engine, "mixture_ratio")
    p_k = symbol_of(Engine, "chamber_pressure")
    c = symbol_of(Pump, "pressure_factor")
    m = symbol_of(Fluid, "mass_flow")
    rho = symbol_of(Fluid, "density")
    mu = symbol_of(Fluid, "viscosity")
    g = Symbol("g", "m/s^2", "ускорение свободного падения")
    m_sum = Symbol("m_Σ", "kg/s", "суммарный массовый расход топлива")
    m_o = Symbol("m_О", "kg/s", "массовый расход окислителя")
    m_f = Symbol("m_Г", "kg/s", "массовый расход горючего")
    Q = Symbol("Q", "m^3/s", "объёмный расход компонента")
    nu = Symbol("ν", "m^2/s", "кинематическая вязкость компонента")
    p_2 = Symbol("p_2", "MPa", "давление за насосом")


@formula("2.1", S.m_sum)
def total_flow(R: float, I_y: float) -> float:
    return R / I_y


@formula("2.2", S.m_o)
def oxidizer_flow(m_sum: float, k_m: float) -> float:
    return m_sum * k_m / (1 + k_m)


@formula("2.2", S.m_f)
def fuel_flow(m_sum: float, k_m: float) -> float:
    return m_sum / (1 + k_m)


@formula(None, S.m_o)
def oxidizer_flow_by_ratio(m_f: float, k_m: float) -> float:
    return m_f * k_m


@formula(None, S.m_f)
def fuel_flow_by_ratio(m_o: float, k_m: float) -> float:
    return m_o / k_m


@formula("2.3", S.Q)
def volume_flow(m: float, rho: float) -> float:
    return m / rho


@formula("2.4", S.p_2)
def outlet_pressure(p_k: float, c: float) -> float:
    return p_k * c


@formula(None, S.nu)
def kinematic_viscosity(mu: float, rho: float) -> float:
    return mu / rho


@dataclass(frozen=True)
class Stream:
    """One propellant on its way from the tank."""

    fluid: Fluid
    m: Value
    Q: Value
    nu: Value
    p_2: Value | None  # by 2.4, where the pump takes its outlet pressure from there

    @property
    def rho(self) -> Value:
        return self.fluid.density


@dataclass(frozen=True)
class Flows:
    g: Value
    streams: Mapping[str, Stream]  # by side, for the propellants that the project follows

    @property
    def oxidizer(self) -> Stream:
        return self.streams["oxidizer"]

    @property
    def fuel(self) -> Stream:
        return self.streams["fuel"]


def flows(rec: Record, given: Assignment) -> Flows:
    g = rec.take(S.g, GRAVITY, origin=Origin.REFERENCE)
    m = mass_flows(rec, given)
    if len(m) == len(INDEX):
        _compare_with_engine(rec, given.engine, m["oxidizer"], m["fuel"])

    def stream(name: str, fluid: Fluid, pump: Pump) -> Stream:
        part = rec.part(name, INDEX[name])
        Q = part.step(volume_flow, m[name], fluid.density)
        nu = part.step(kinematic_viscosity, fluid.viscosity, fluid.density)
        p_k, c = given.engine.chamber_pressure, pump.pressure_factor
        by_factor = part.step(outlet_pressure, p_k, c) if p_k and c and pump.outlet_pressure is None else None
        return Stream(fluid, m[name], Q, nu, by_factor)

    used = given.in_use
    return Flows(g, {side: stream(side, getattr(used, side), getattr(used, f"{side}_pump")) for side in given.sides})


def mass_flows(rec: Record, given: Assignment) -> dict[str, Value]:
    """By side: those that are given, and those that the project needs."""
    m = {side: flow for side in INDEX if (flow := getattr(given, side).mass_flow)}
    engine, unknown = given.engine, [side for side in given.sides if side not in m]
    if not unknown:
        return m
    k_m = engine.mixture_ratio
    assert k_m
    if engine.thrust and engine.specific_impulse:
        m_sum = rec.step(total_flow, engine.thrust, engine.specific_impulse)
        return m | {side: rec.step(fuel_flow if side == "fuel" else oxidizer_flow, m_sum, k_m) for side in unknown}
    if "oxidizer" in m:
        return m | {"fuel": rec.step(fuel_flow_by_ratio, m["oxidizer"], k_m)}
    return m | {"oxidizer": rec.step(oxidizer_flow_by_ratio, m["fuel"], k_m)}


def _compare_with_engine(rec: Record, engine: Engine, m_o: Value, m_f: Value) -> None:
    ratios = [m_o / m_f / engine.mixture_ratio] if engine.mixture_ratio else []
    if engine.thrust and engine.specific_impulse:
        ratios.append((m_o + m_f) / total_flow(engine.thrust, engine.specific_impulse))
    if any(abs(ratio - 1) > MISMATCH for ratio in ratios):
        message = "принятые расходы {} и {} не согласуются с заданными тягой или соотношением компонентов"
        rec.warn("flows", Text(message, m_o, m_f))
