"""§1.3.8–1.3.10, §1.4: each line as a whole, worked from the chamber back to the pump."""

from dataclasses import dataclass

from tnareport.assignment.fields.lines import FuelLine, OxidizerLine
from tnareport.calc.formula import Correction, formula
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.method.engine import Stream
from tnareport.method.feed.head import Station, pump_work, station
from tnareport.method.feed.injector import Injection, injection
from tnareport.method.feed.pipe import PipeFlow, bore, local_loss, pipe_flow, velocity
from tnareport.method.feed.resistance import tee_resistances
from tnareport.method.feed.suction import Suction, suction
from tnareport.method.feed.symbols import S


@formula("1.30", S.P_e_total)
def jacket_total_pressure(P_f_total: float, dP_jacket: float) -> float:
    return P_f_total + dP_jacket


@formula("1.32", S.P_e)
def jacket_pressure(P_e_total: float, rho: float, w: float) -> float:
    return P_e_total - rho * w**2 / 2


@formula(
    "1.33",
    S.P_d,
    Correction(
        "скоростной напор в левой части стоит со знаком минус, а в $L_{тр}$ не входят потери на трение",
        "закон сохранения энергии; потери на трение найдены в пункте 1.3.8.7",
    ),
)
def run_pressure(P_e: float, rho: float, g: float, z_e: float, z_d: float, L: float) -> float:
    return P_e + rho * (g * (z_e - z_d) + L)


tee_velocity = velocity.again("1.34", S.w_g)


@formula(
    "1.35",
    S.m_g,
    Correction(lambda m_fuel, m_gg: m_fuel + m_gg, "по формуле (1.19) расход через газогенератор уже входит в $ṁ_Г$"),
)
def tee_flow(m: float, m_gg: float) -> float:
    return m + m_gg


@formula(
    "1.36",
    S.P_g,
    Correction("давление в правой части делится на $s$ вместо $ρ$", "не сходятся размерности"),
)
def tee_pressure(P_d: float, rho: float, w_d: float, w_g: float, dh_run: float) -> float:
    return P_d + rho * ((w_d**2 - w_g**2) / 2 + dh_run)


@formula(
    "1.37",
    S.P_zh,
    Correction(
        lambda P_g, rho, w_g, w_zh, g, dh_branch: P_g + rho * ((w_g**2 - w_zh**2) / 2 - g * dh_branch),
        "потеря напора уже выражена в джоулях на килограмм, и множитель $g$ лишний (обе записи разрешены "
        "относительно $P_ж$)",
    ),
)
def branch_pressure(P_g: float, rho: float, w_g: float, w_zh: float, dh_branch: float) -> float:
    return P_g + rho * ((w_g**2 - w_zh**2) / 2 - dh_branch)


@formula(None, S.P_l)
def oxidizer_outlet_pressure(P_m: float, rho: float, L: float) -> float:
    return P_m + rho * L


run_loss = local_loss.again("1.7", S.dh_run)
branch_loss = local_loss.again("1.7", S.dh_branch)


@dataclass(frozen=True)
class LineFlow:
    steps: Record
    suction: Suction
    discharge: PipeFlow
    stations: tuple[Station, ...]  # along the flow, from the tank's level
    H: Value
    N: Value
    inlet_total_pressure: Value
    outlet_total_pressure: Value

    @property
    def least_total_pressure(self) -> float:
        """Before the pump, when the static pressure there is the least that 1.9 allows."""
        return self.inlet_total_pressure - self.steps[S.P_in] + self.steps[S.P_min]


@dataclass(frozen=True)
class FuelLineFlow(LineFlow):
    injection: Injection
    xi_run: Value
    xi_branch: Value
    branch: Station  # «ж», off the way to the chamber


def fuel_line(rec: Record, line: FuelLine, fuel: Stream, g: Value, P_k: Value) -> FuelLineFlow:
    rho, z, m_gg = fuel.rho, line.heights, line.gas_generator_flow
    before = suction(rec, line, fuel, g, "абв")
    jet = injection(rec.part("injector"), line, fuel, P_k)

    P_e_total = rec.step(jacket_total_pressure, jet.P_total, line.jacket.pressure_drop)
    first = len(line.suction.fittings) + 1
    pipe = pipe_flow(rec.part("discharge", "д–е"), line.discharge, fuel, jet.m, line.velocity, first)
    P_e = rec.step(jacket_pressure, P_e_total, rho, pipe.w)
    P_d = rec.step(run_pressure, P_e, rho, g, z.jacket, z.pump, pipe.L)

    tee, branch = rec.part("tee"), rec.part("branch", "ж")
    m_g = tee.step(tee_flow.beside(m_fuel=fuel.m), jet.m, m_gg)
    w_g = tee.step(tee_velocity, m_g, rho, pipe.d)
    d_zh = bore(branch, m_gg, rho, w_g)
    w_zh = branch.step(velocity, m_gg, rho, d_zh)
    xi_run, xi_branch = tee_resistances(tee, line.tee, m_gg, m_g, d_zh, pipe.d)
    dh_run, dh_branch = tee.step(run_loss, xi_run, w_g), tee.step(branch_loss, xi_branch, w_g)
    P_g = tee.step(tee_pressure, P_d, rho, pipe.w, w_g, dh_run)
    P_zh = tee.step(branch_pressure.beside(g=g), P_g, rho, w_g, w_zh, dh_branch)
    if min(P_e, P_zh, jet.P_tube) <= 0:
        cause = Text("статическое давление за насосом отрицательно: {=}, {=}, {=}", P_e, P_zh, jet.P_tube)
        remedy = Text("уменьшите скорость в трубах или отношение площадей форсунки")
        raise rec.fail("напорная магистраль", cause, remedy, line.velocity, line.injector.area_ratio)

    outlet = station(rec.part("pump_outlet", "г"), g, z.pump, P_g, rho, w_g)
    H, N = pump_work(rec, before.inlet, outlet, fuel.m, line.pump_efficiency, P_k)
    stations = (
        *(before.level, before.outlet, before.inlet, outlet),
        station(rec.part("run", "д"), g, z.pump, P_d, rho, pipe.w),
        station(rec.part("jacket", "е"), g, z.jacket, P_e, rho, pipe.w),
        station(rec.part("tube", "ф"), g, z.jacket, jet.P_tube, jet.rho, jet.w_tube),
        station(rec.part("chamber", "КС"), g, z.jacket, P_k, jet.rho, jet.w_c),
    )
    aside = station(branch, g, z.pump, P_zh, rho, w_zh)
    totals = before.inlet.total_pressure(), outlet.total_pressure()
    return FuelLineFlow(rec, before, pipe, stations, H, N, *totals, jet, xi_run, xi_branch, aside)


def oxidizer_line(rec: Record, line: OxidizerLine, oxidizer: Stream, g: Value, P_zh: Value, P_k: Value) -> LineFlow:
    rho, z = oxidizer.rho, line.heights
    before = suction(rec, line, oxidizer, g, "зик")
    first = len(line.suction.fittings) + 1
    pipe = pipe_flow(rec.part("discharge", "л–м"), line.discharge, oxidizer, oxidizer.m, line.velocity, first)
    P_m = rec.take(S.P_m, P_zh, P_zh, why=Text("компоненты входят в газогенератор под одним давлением"))
    P_l = rec.step(oxidizer_outlet_pressure, P_m, rho, pipe.L)

    outlet = station(rec.part("pump_outlet", "л"), g, z.pump, P_l, rho, pipe.w)
    H, N = pump_work(rec, before.inlet, outlet, oxidizer.m, line.pump_efficiency, P_k)
    generator = station(rec.part("gas_generator", "м"), g, z.pump, P_m, rho, pipe.w)
    stations = (before.level, before.outlet, before.inlet, outlet, generator)
    return LineFlow(rec, before, pipe, stations, H, N, before.inlet.total_pressure(), outlet.total_pressure())
