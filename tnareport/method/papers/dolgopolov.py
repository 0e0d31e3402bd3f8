"""Dolgopolov: the inertia that backflow at an inducer's inlet adds to that of the feed pipe.

The paper gives no units. Its formula 4 is homogeneous with weight flow, inertia in s²/m² and speed in rev/s.
"""

from dataclasses import dataclass

from tnareport.assignment.fields.declaration import symbol_of
from tnareport.assignment.fields.papers import Bench, Dolgopolov, Inlet
from tnareport.calc.formula import formula
from tnareport.calc.notation import pi
from tnareport.calc.record import Record
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.method import engine
from tnareport.method.feed.lines import LineFlow
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S as Pump

PUBLISHED = 134  # a_OT of formula 4
FITTED_MEAN, FITTED_DEVIATION = 124.6, 11.8  # what the paper's own records gave
DEEPEST = 0.1  # the least φ in the paper's tests
NOTICEABLE = 0.08  # the paper passes over records whose J_OT/J_1 stays within this


class S:
    g, rho, m, omega, Z_in = engine.S.g, Pump.rho, Pump.m, Pump.omega, Pump.Z_in
    D_sh, d_hub = Pump.D_sh, Pump.d_hub
    q_OT = symbol_of(Dolgopolov, "backflow_onset")
    l = symbol_of(Inlet, "pipe_length")
    D_pipe = symbol_of(Inlet, "pipe_diameter")
    p_tank = symbol_of(Bench, "tank_pressure")

    F = Symbol("F", "m^2", "площадь сечения питающего трубопровода")
    J_1 = Symbol("J_1", "s^2/m^2", "коэффициент инерционного сопротивления трубопровода")
    n = Symbol("n_с", "1/s", "число оборотов вала в секунду")
    s = Symbol("S_1", "mm", "шаг шнека на входе")
    Y = Symbol("Y", "m^2/s^2", "коэффициент интенсивности обратных течений")
    G = Symbol("G_1", "N/s", "весовой расход на входе в насос")
    G_OT = Symbol("G_{ОТ}", "N/s", "весовой расход, при котором появляются обратные течения")
    phi = Symbol("φ", "1", "коэффициент расхода")
    onset_share = Symbol("δ_{ОТ}", "%", "доля расчётного расхода, ниже которой есть обратные течения")
    a_OT = Symbol("a_{ОТ}", "1", "опытный коэффициент инерционности обратных течений")
    J_OT = Symbol("J_{ОТ}", "s^2/m^2", "коэффициент инерционного сопротивления обратных течений")
    ratio = Symbol("J̄", "1", "инерционность обратных течений, отнесённая к инерционности трубопровода")

    xi = Symbol("ξ", "1", "коэффициент сопротивления участка")
    a_1 = Symbol("a_1", "s^2/(N*m^2)", "коэффициент гидравлического сопротивления трубопровода")
    a_1D = Symbol("a_{1Д}", "s^2/(N*m^2)", "коэффициент гидравлического сопротивления участка за датчиком")
    J_1D = Symbol("J_{1Д}", "s^2/m^2", "коэффициент инерционного сопротивления участка за датчиком")
    p_1 = Symbol("p_1", "MPa", "давление на входе в шнек")
    p_sensor = Symbol("p′_1", "MPa", "показание датчика давления")
    rate = Symbol("dG_1/dt", "N/s^2", "скорость изменения весового расхода")
    residual = Symbol("σ_G", "N/s", "среднеквадратическое расхождение записанного и вычисленного расходов")

    N = Symbol("N", "1", "число обработанных записей")
    a_all = Symbol("Σa_{ОТ}", "1", "сумма значений коэффициента по всем записям")
    mean = Symbol("M", "1", "среднее значение коэффициента $a_{ОТ}$")
    squares = Symbol("S_a", "1", "сумма квадратов отклонений коэффициента от среднего")
    deviation = Symbol("σ_a", "1", "среднеквадратическое отклонение коэффициента $a_{ОТ}$")
    k = Symbol("k", "1", "число разрядов")
    count_squares = Symbol("S_N", "1", "сумма квадратов чисел попаданий в разряды")
    chi_squared = Symbol("χ^2", "1", "мера расхождения с нормальным распределением", resolution=1e-3)
    freedom = Symbol("f", "1", "число степеней свободы")
    chi_critical = Symbol("χ^2_{кр}", "1", "критическое значение при уровне значимости 0,05")


@formula(None, S.F)
def pipe_area(D_pipe: float) -> float:
    return pi * D_pipe**2 / 4


@formula("dolgopolov.J_1", S.J_1)
def pipe_inertia(l: float, g: float, F: float) -> float:
    return l / (g * F)


@formula(None, S.n)
def revolutions(omega: float) -> float:
    return omega / (2 * pi)


@formula(
    "dolgopolov.Y",
    S.Y,
    remark="Множитель $Z_{вх}$ добавлен, чтобы $Y$ и при двух входах оставался удельной кинетической энергией потока "
    "в трубопроводе в начале обратных течений.",
)
def intensity(D_sh: float, d_hub: float, D_pipe: float, n: float, s: float, q_OT: float, Z_in: float) -> float:
    return 0.5 * (((D_sh**2 - d_hub**2) / D_pipe**2) * n * s * q_OT * Z_in) ** 2


@formula("dolgopolov.G_OT", S.G_OT)
def onset_flow(rho: float, g: float, D_sh: float, d_hub: float, n: float, s: float, q_OT: float, Z_in: float) -> float:
    return rho * g * (pi * (D_sh**2 - d_hub**2) / 4) * n * s * q_OT * Z_in


@formula(None, S.G)
def weight_flow(m: float, g: float) -> float:
    return m * g


@formula(None, S.phi)
def flow_coefficient(G: float, G_OT: float) -> float:
    return G / G_OT


@formula(None, S.onset_share)
def onset_share(G_OT: float, G: float) -> float:
    return G_OT / G


@formula("dolgopolov.4", S.J_OT)
def backflow_inertia(a_OT: float, phi: float, Y: float) -> float:
    return a_OT * (1 - phi) ** 2 / Y


@formula(None, S.ratio)
def inertia_ratio(J_OT: float, J_1: float) -> float:
    return J_OT / J_1


def inertia_at(a_OT: float, phi: float, Y: float) -> float:
    return backflow_inertia.taken(a_OT, phi, Y) if phi < 1 else 0.0


@dataclass(frozen=True)
class FedInducer:
    """An inducer behind a pipe: the engine's, or a test bench's."""

    F: Value
    J_1: Value
    Y: Value
    G_OT: Value


def supply(
    rec: Record, pump: PumpDesign, length: Value, diameter: Value, omega: Value, rho: Value, q_OT: Value, g: Value
) -> FedInducer:
    F = rec.step(pipe_area, diameter)
    J_1 = rec.step(pipe_inertia, length, g, F)
    screw = pump.sizing.D_sh, pump.sizing.d_hub
    sweep = rec.step(revolutions, omega), pump.blades.S_1, q_OT, pump.given.entries
    steps = rec.step(intensity, *screw, diameter, *sweep), rec.step(onset_flow, rho, g, *screw, *sweep)
    return FedInducer(F, J_1, *steps)


@dataclass(frozen=True)
class Constants:
    g: Value
    q_OT: Value
    a_OT: Value
    least_phi: Value


def constants(rec: Record, given: Dolgopolov, g: Value) -> Constants:
    a_OT = rec.take(S.a_OT, PUBLISHED, origin=Origin.REFERENCE, why=Text("формула 4 статьи"))
    least = rec.take(S.phi, DEEPEST, origin=Origin.REFERENCE, why=Text("наименьший в опытах статьи"))
    return Constants(g, given.backflow_onset, a_OT, least)


def backflow(rec: Record, pump: PumpDesign, inlet: Inlet, line: LineFlow | None, known: Constants) -> None:
    """At the design flow, and at the least flow that the paper's tests reached."""
    length, diameter, g, a_OT = inlet.pipe_length, inlet.pipe_diameter, known.g, known.a_OT
    if line:
        length, diameter = length or line.suction.pipe.given.length, diameter or line.suction.pipe.d
    assert length and diameter
    pipe = supply(rec, pump, length, diameter, pump.sizing.omega, pump.duty.rho, known.q_OT, g)
    G = rec.step(weight_flow, pump.duty.m, g)
    phi = rec.step(flow_coefficient, G, pipe.G_OT)
    if phi < 1:
        rec.step(inertia_ratio, rec.step(backflow_inertia, a_OT, phi, pipe.Y), pipe.J_1)
        rec.warn("backflow", Text("{=} < 1: обратные течения есть уже на расчётном режиме; уменьшите угол атаки", phi))
    else:
        rec.take(S.J_OT, 0, phi, why=Text("обратных течений нет"))
        rec.step(onset_share, pipe.G_OT, G)
    deepest = rec.part("deepest", "max")
    deepest.step(inertia_ratio, deepest.step(backflow_inertia, a_OT, known.least_phi, pipe.Y), pipe.J_1)
