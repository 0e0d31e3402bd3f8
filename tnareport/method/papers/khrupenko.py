"""Khrupenko: the speed, the class and the arrangement of pumps, from their flow, pressure rise and tank pressure."""

from collections.abc import Sequence
from dataclasses import dataclass

from tnareport.assignment.fields.papers import Khrupenko
from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import sqrt
from tnareport.calc.record import Record
from tnareport.calc.rounding import ceil
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.method import engine
from tnareport.method.feed.lines import LineFlow
from tnareport.method.feed.symbols import S as Feed
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S as Pump

SIMPLE, WITH_PREPUMP = (800, 2200), (1000, 6500)  # the cavitation coefficients of the two classes
SPECIFIC_SPEEDS = (40, 300)
R20 = (100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710, 800, 900)
SPEEDS = tuple(sorted((x * 10**power for power in range(4) for x in R20 if x * 10**power >= 500), reverse=True))
UNITS = "частота вращения в об/мин, расход в м³/с, напор и кавитационный запас в метрах"


class S:
    g, Q = engine.S.g, engine.S.Q
    rho, p_v, p_01, p_02, n, dh_sh = Pump.rho, Pump.p_v, Pump.p_01, Pump.p_02, Pump.n, Pump.dh_sh

    P_H = Symbol("P_Н", "MPa", "давление, создаваемое насосом")
    P_in = Symbol("P_{вх}", "MPa", "давление на входе в насос")
    V_in = Symbol("V_{вх}", "m/s", "скорость на входе в насос")
    dh = Symbol("Δh_{расп}", "m", "располагаемый кавитационный запас")
    dh_critical = Symbol("Δh_{кав}", "m", "критический кавитационный запас")
    dh_inducer = Symbol("Δh_ш", "m", "срывной кавитационный запас шнека в метрах")
    C = Symbol("C", "1", "кавитационный коэффициент быстроходности")
    C_required = Symbol("C_{потр}", "1", "потребный кавитационный коэффициент")
    speed = Symbol("n", "rpm", "частота вращения по методике Хрупенко")
    n_simple = Symbol("n_{пр}", "rpm", "наибольшая частота вращения насоса без преднасоса")
    n_s = Symbol("n_s", "1", "коэффициент быстроходности")
    Z_by_cavitation = Symbol("Z_C", "1", "число параллельных насосов, нужное по кавитации")
    Z_by_speed = Symbol("Z_n", "1", "число параллельных насосов, нужное по быстроходности")
    Z_by_head = Symbol("Z_H", "1", "число ступеней, нужное по быстроходности")
    Z_parallel = Symbol("Z_{пар}", "1", "число параллельных насосов")
    Z_series = Symbol("Z_{посл}", "1", "число последовательных колёс")
    C_each = Symbol("C_1", "1", "потребный кавитационный коэффициент одного насоса")
    n_s_each = Symbol("n_{s1}", "1", "коэффициент быстроходности одного колеса")


@formula(None, S.P_H)
def pressure_rise(p_02: float, p_01: float) -> float:
    return p_02 - p_01


@formula(
    "khrupenko.margin",
    S.dh,
    Correction(
        lambda P_in, rho, g, V_in, p_v: P_in / (rho * g) + V_in / (2 * g) - p_v / (rho * g),
        "не сходятся размерности; в тексте статьи скоростной напор записан с квадратом скорости",
    ),
)
def available_margin(P_in: float, rho: float, g: float, V_in: float, p_v: float) -> float:
    return P_in / (rho * g) + V_in**2 / (2 * g) - p_v / (rho * g)


@formula(
    "khrupenko.rudnev",
    S.dh_critical,
    Correction(
        "дробь возведена в степень 3, а не 4/3",
        "только при показателе 4/3 формула согласуется с формулой (2.12) и с размерностью $C$, указанной в статье",
    ),
    empirical=UNITS,
)
def rudnev(n: float, Q: float, C: float) -> float:
    return 10 * (n * sqrt(Q) / C) ** (4 / 3)


@formula("khrupenko.C", S.C_required, empirical=UNITS)
def required_coefficient(n: float, Q: float, dh: float) -> float:
    return n * sqrt(Q) / (dh / 10) ** 0.75


@formula(None, S.n_simple, empirical=UNITS)
def simple_speed(dh: float, Q: float) -> float:
    return 2200 * (dh / 10) ** 0.75 / sqrt(Q)


@formula("khrupenko.n_s", S.n_s, empirical=UNITS)
def specific_speed(n: float, Q: float, P_H: float, rho: float, g: float) -> float:
    return 3.65 * n * sqrt(Q) / (P_H / (rho * g)) ** 0.75


@formula(None, S.Z_by_cavitation)
def pumps_by_cavitation(C_required: float) -> float:
    return (C_required / 6500) ** 2


@formula(None, S.Z_by_speed)
def pumps_by_speed(n_s: float) -> float:
    return (n_s / 300) ** 2


@formula(None, S.Z_by_head)
def stages_by_speed(Z_parallel: float, n_s: float) -> float:
    return (40 * sqrt(Z_parallel) / n_s) ** (4 / 3)


@formula(None, S.C_each)
def coefficient_of_each(C_required: float, Z_parallel: float) -> float:
    return C_required / sqrt(Z_parallel)


@formula(None, S.n_s_each)
def specific_speed_of_each(n_s: float, Z_series: float, Z_parallel: float) -> float:
    return n_s * Z_series**0.75 / sqrt(Z_parallel)


@formula(None, S.dh_inducer)
def in_metres(dh_sh: float, g: float) -> float:
    return dh_sh / g


@dataclass(frozen=True)
class Demand:
    steps: Record
    pump: PumpDesign
    Q: Value
    tank_pressure: Value | None  # where the inlet pressure follows from it through the line
    P_H: Value
    dh: Value


@dataclass(frozen=True)
class Selection:
    demands: tuple[Demand, ...]
    tried: tuple[Value, ...] = ()  # speeds, from the highest down to the one taken
    n: Value | None = None  # None if a propellant would boil at the inlet


def demand(rec: Record, pump: PumpDesign, Q: Value, line: LineFlow | None, g: Value) -> Demand:
    duty, tank = pump.duty, None
    if line and pump.given.inlet_pressure is None:
        tank, P_in, V_in = line.steps[Feed.P_0], line.steps[Feed.P_in], line.suction.pipe.w
    else:
        P_in, V_in = duty.p_01, rec.take(S.V_in, 0, why=Text("скоростной напор уже входит в полное давление"))
    P_H = rec.step(pressure_rise, duty.p_02, duty.p_01)
    dh = rec.step(available_margin, P_in, duty.rho, g, V_in, duty.p_v)
    if dh <= 0:
        rec.warn("boiling", Text("кавитационного запаса нет, {=}: не подходит ни один насос; повысьте наддув бака", dh))
    return Demand(rec, pump, Q, tank, P_H, dh)


def select(rec: Record, given: Khrupenko, demands: Sequence[Demand], g: Value) -> Selection:
    """The pumps share a shaft, so the speed falls until the range of pumps has one for each, or may fall no further."""
    if any(each.dh <= 0 for each in demands):
        return Selection(tuple(demands))
    highest, lowest = given.highest_speed, given.lowest_speed or SPEEDS[-1]
    tried: list[Value] = []
    for speed in dict.fromkeys((highest, *(n for n in SPEEDS if lowest < n < highest), min(lowest, highest))):
        tried.append(rec.aside(S.n, len(tried), speed))
        needs = [d.steps.aside(S.C_required, speed, required_coefficient(speed, d.Q, d.dh)) for d in demands]
        if max(needs) <= WITH_PREPUMP[1]:
            break
    sources = highest, *filter(None, [given.lowest_speed]), *(value for each in demands for value in (each.Q, each.dh))
    n = rec.take(S.speed, tried[-1], *sources, origin=Origin.ITERATED, why=Text("снижением от наибольшей частоты"))
    for each in demands:
        _arrange(each, n, g)
        _appraise_design(each, g)
    return Selection(tuple(demands), tuple(tried), n)


def _arrange(demand: Demand, n: Value, g: Value) -> None:
    rec, why = demand.steps, Text("округлено вверх")
    rec.step(simple_speed, demand.dh, demand.Q)
    C = rec.step(required_coefficient, n, demand.Q, demand.dh)
    n_s = rec.step(specific_speed, n, demand.Q, demand.P_H, demand.pump.duty.rho, g)
    needs = rec.step(pumps_by_cavitation, C), rec.step(pumps_by_speed, n_s)
    Z_parallel = rec.take(S.Z_parallel, ceil(max(needs)), *needs, why=why)
    stages = rec.step(stages_by_speed, Z_parallel, n_s)
    Z_series = rec.take(S.Z_series, ceil(stages), stages, why=why)
    rec.step(coefficient_of_each, C, Z_parallel)
    rec.step(specific_speed_of_each, n_s, Z_series, Z_parallel)


def _appraise_design(demand: Demand, g: Value) -> None:
    rec, n, sizing = demand.steps.part("designed"), demand.pump.n, demand.pump.sizing
    rec.step(required_coefficient, n, sizing.Q, demand.dh)
    rec.step(rudnev, n, sizing.Q, sizing.C)
    rec.step(in_metres, sizing.dh_sh, g)
