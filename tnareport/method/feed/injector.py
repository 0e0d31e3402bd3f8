"""§1.1.3, §1.3.7: the jet injector."""

from dataclasses import dataclass

from tnareport.assignment.fields.lines import FuelLine, Injector
from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import pi, sqrt
from tnareport.calc.record import Record, room
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.errors import NoSolution
from tnareport.method.engine import Stream
from tnareport.method.feed.symbols import S
from tnareport.reference import fluids
from tnareport.reference import injector as chart
from tnareport.reference.literature import IDELCHIK

STAGE = "расчёт форсунки"
FIRST_REYNOLDS = 1e5
MOST_ERROR = 0.02


@formula("1.10", S.w_T)
def ideal_velocity(dP_f: float, rho_f: float) -> float:
    return sqrt(2 * dP_f / rho_f)


@formula("1.11", S.w_c)
def jet_velocity(phi: float, w_T: float) -> float:
    return phi * w_T


@formula(
    "1.12",
    S.xi_f,
    Correction("потеря напора отнесена к $w^2$, а не к $w^2/2$", "определение коэффициента сопротивления (1.7)"),
)
def injector_resistance(phi: float) -> float:
    return 1 / phi**2 - 1


@formula("1.13", S.m_f_check)
def injector_discharge(mu_2: float, F_c: float, rho_f: float, w_T: float) -> float:
    return mu_2 * F_c * rho_f * w_T


@formula("1.19", S.m)
def chamber_flow(m_fuel: float, m_gg: float) -> float:
    return m_fuel - m_gg


@formula("1.20", S.m_f)
def injector_flow(m: float, n: float) -> float:
    return m / n


@formula(
    "1.21",
    S.F_c,
    Correction(
        "приведено определение отношения площадей $F̄ = F_с/F_ф$",
        "пункт 1.3.7.5 требует найти площадь сопла; она выражена из формулы (1.13)",
    ),
)
def nozzle_area(m_f: float, mu_1: float, rho_f: float, w_T: float) -> float:
    return m_f / (mu_1 * rho_f * w_T)


@formula("1.22", S.d_c)
def nozzle_diameter(F_c: float) -> float:
    return sqrt(4 * F_c / pi)


@formula("1.23", S.T_f)
def hot_temperature(T: float, dt: float) -> float:
    return T + dt


@formula(None, S.nu_f)
def hot_viscosity(mu_f: float, rho_f: float) -> float:
    return mu_f / rho_f


@formula("1.24", S.Re_T)
def jet_reynolds(w_T: float, d_c: float, nu_f: float) -> float:
    return w_T * d_c / nu_f


@formula("1.25", S.eps_1, doubt="в классической зависимости отношение площадей $F̄$ стоит в квадрате")
def imperfect_contraction(eps: float, F_bar: float) -> float:
    return eps + 0.37 * F_bar


@formula("1.26", S.mu_2)
def discharge_coefficient(phi: float, eps_1: float) -> float:
    return phi * eps_1


@formula("1.27", S.mu_error, Correction("условие $μ_2/μ_1$ < 1,02", "по тексту пособия допуск двусторонний, ±2 %"))
def discharge_error(mu_2: float, mu_1: float) -> float:
    return abs(mu_2 / mu_1 - 1)


final_jet_velocity = jet_velocity.again("1.28")


@formula("1.29", S.P_f_total)
def supply_pressure(P_k: float, dP_f: float) -> float:
    return P_k + dP_f


@formula(None, S.d_f)
def tube_diameter(d_c: float, F_bar: float) -> float:
    return d_c / sqrt(F_bar)


@formula(None, S.w_f)
def tube_velocity(m_f: float, rho_f: float, d_f: float) -> float:
    return 4 * m_f / (rho_f * pi * d_f**2)


@formula(None, S.P_f)
def tube_pressure(P_f_total: float, rho_f: float, w_f: float) -> float:
    return P_f_total - rho_f * w_f**2 / 2


@dataclass(frozen=True)
class Injection:
    steps: Record
    m: Value
    rho: Value
    mu: Value | None  # the hot fuel's viscosity, unless nothing needs it and no table has it
    phi: Value
    eps: Value
    P_total: Value
    P_tube: Value
    w_tube: Value
    w_c: Value


def injection(rec: Record, line: FuelLine, fuel: Stream, P_k: Value) -> Injection:
    given = line.injector
    m = rec.step(chamber_flow, fuel.m, line.gas_generator_flow)
    if m <= 0:
        cause = Text(
            "расход через газогенератор {} не меньше всего расхода горючего {}", line.gas_generator_flow, fuel.m
        )
        raise rec.fail(STAGE, cause, Text("уменьшите расход через газогенератор"), line.gas_generator_flow)
    m_f = rec.step(injector_flow, m, given.count)
    P_total = rec.step(supply_pressure, P_k, given.pressure_drop)
    T_f = rec.step(hot_temperature, fuel.fluid.temperature, line.jacket.heating)
    rho, mu = _hot_fuel(rec, line, fuel, T_f, P_total)
    nu = rec.step(hot_viscosity, mu, rho) if mu else None
    w_T = rec.step(ideal_velocity, given.pressure_drop, rho)

    def size(rec: Record, mu_1: Value) -> tuple[tuple[Value, ...], tuple[Value]]:
        F_c = rec.step(nozzle_area, m_f, mu_1, rho, w_T)
        d_c = rec.step(nozzle_diameter, F_c)
        Re = rec.step(jet_reynolds, w_T, d_c, nu) if nu else None
        phi = given.velocity_coefficient or _from_chart(rec, S.phi, chart.VELOCITY, Re)
        eps = given.contraction_coefficient or _from_chart(rec, S.eps, chart.CONTRACTION, Re)
        mu_2 = rec.step(discharge_coefficient, phi, rec.step(imperfect_contraction, eps, given.area_ratio))
        return (F_c, d_c, phi, eps, mu_2, rec.step(discharge_error, mu_2, mu_1)), (mu_2,)

    def unsettled() -> NoSolution:
        remedy = Text("задайте коэффициенты скорости и сжатия струи")
        return rec.fail(STAGE, Text("приближения коэффициента расхода не сходятся"), remedy, given.count)

    F_c, d_c, phi, eps, mu_2, error = rec.iterate({S.mu_1: _first_guess(given)}, size, unsettled)
    rec.check(
        "discharge",
        error < MOST_ERROR,
        Text("приближения коэффициента расхода форсунки должны сойтись, $δ_μ$ < {} (1.27)", MOST_ERROR),
        Text("{=}", error),
        Text("повторить расчёт с уточнённым коэффициентом расхода"),
        basis="identity",  # the approximations go on until it holds
        margin=room(error, most=MOST_ERROR),
    )
    if mu_2 > phi:
        rec.warn(
            "contraction", Text("формула (1.25) даёт $ε′$ > 1: отношение площадей {=} для неё велико", given.area_ratio)
        )

    rec.step(injector_discharge, mu_2, F_c, rho, w_T)
    w_c = rec.step(final_jet_velocity, phi, w_T)
    rec.step(injector_resistance, phi)
    w_tube = rec.step(tube_velocity, m_f, rho, rec.step(tube_diameter, d_c, given.area_ratio))
    return Injection(rec, m, rho, mu, phi, eps, P_total, rec.step(tube_pressure, P_total, rho, w_tube), w_tube, w_c)


def _first_guess(given: Injector) -> float:
    phi = given.velocity_coefficient or chart.coefficient(chart.VELOCITY, FIRST_REYNOLDS)
    eps = given.contraction_coefficient or chart.coefficient(chart.CONTRACTION, FIRST_REYNOLDS)
    return discharge_coefficient(phi, imperfect_contraction(eps, given.area_ratio))


def _from_chart(rec: Record, symbol: Symbol, row: tuple[float, ...], Re: Value | None) -> Value:
    assert Re
    if row is chart.VELOCITY and not chart.REYNOLDS[0] <= Re <= chart.REYNOLDS[-1]:
        rec.warn("reynolds", Text("{=} лежит за пределами справочной таблицы; взяты её крайние значения", Re))
    why = Text("по данным справочника {} для отверстия в тонкой стенке", IDELCHIK)
    return rec.take(symbol, chart.coefficient(row, Re), Re, origin=Origin.REFERENCE, why=why)


def _hot_fuel(rec: Record, line: FuelLine, fuel: Stream, T: Value, P: Value) -> tuple[Value, Value | None]:
    """The density and viscosity behind the cooling jacket, each as given or from the tables."""
    given, propellant = line.injector, fluids.find(fuel.fluid.fluid)
    try:
        if propellant is None:
            raise fluids.OutOfTable(f"Для горючего «{fuel.fluid.fluid}» нет справочных данных.")
        state = fluids.compressed(propellant, T, P)
    except fluids.OutOfTable as error:
        if given.density and (given.viscosity or (given.velocity_coefficient and given.contraction_coefficient)):
            return given.density, given.viscosity
        cause = Text("свойства горючего за рубашкой охлаждения неизвестны. {}", str(error).rstrip("."))
        remedy = Text("задайте density и viscosity в разделе injector или измените подогрев в рубашке")
        raise rec.fail(STAGE, cause, remedy, line.jacket.heating) from None

    if not state.liquid:
        rec.warn("gas", Text("при {=} горючее уже не жидкость, поэтому формулы (1.10)–(1.13) для него приближённы", T))
    why = Text("{} {}", propellant.credit, propellant.source)
    return (
        given.density or rec.take(S.rho_f, state.density, T, P, origin=Origin.REFERENCE, why=why),
        given.viscosity or rec.take(S.mu_f, state.viscosity, T, P, origin=Origin.REFERENCE, why=why),
    )
