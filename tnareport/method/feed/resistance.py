"""Coefficients of local resistance: the replacements for figures 1.8, 1.10, 1.13 and 1.14 of the book."""

from math import degrees

from tnareport.assignment.fields.lines import Fitting, Tee
from tnareport.calc.formula import formula
from tnareport.calc.notation import sin, sqrt
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.method.feed.symbols import S
from tnareport.reference.literature import CRANE, HOOPER, IDELCHIK, TEXTBOOK

ENTRY = 0.5
DIAPHRAGM = 2.4
TEE_SHARE = 0.2  # up to this share of the flow Crane's branch is within 9 % of Idelchik's
# Hooper's two constants, for the fitting of his list that stands in for ours.
VALVES = {
    "valve": ("проходного клапана", 1500, 4.0),
    "cock": ("пробкового крана", 1000, 0.25),
    "check_valve": ("поворотного обратного клапана", 1500, 1.5),
}


@formula(None, S.xi, empirical="диаметр в метрах: 0,0254 м — один дюйм")
def valve_resistance(K_laminar: float, Re: float, K_turbulent: float, d: float) -> float:
    return K_laminar / Re + K_turbulent * (1 + 0.0254 / d)


@formula(None, S.A)
def gentle_bend_factor(delta: float) -> float:
    return 0.9 * sin(delta)


@formula(None, S.B)
def wide_bend_factor(R_bar: float) -> float:
    return 0.21 / sqrt(R_bar)


@formula(None, S.B)
def tight_bend_factor(R_bar: float) -> float:
    return 0.21 / R_bar**2.5


@formula(None, S.xi)
def bend_resistance(A: float, B: float) -> float:
    return A * B


@formula(None, S.share)
def branch_share(m_gg: float, m_g: float) -> float:
    return m_gg / m_g


@formula(None, S.area)
def branch_area(d_zh: float, d: float) -> float:
    return (d_zh / d) ** 2


@formula(None, S.xi_run)
def run_resistance(k_run: float, share: float) -> float:
    return k_run * share**2


@formula(None, S.xi_branch)
def branch_resistance(k_branch: float, k_branch_2: float, share: float, area: float) -> float:
    return k_branch * (1 + k_branch_2 * (share / area) ** 2)


def resistance(rec: Record, fitting: Fitting, Re: Value, d: Value) -> Value:
    if fitting.xi is not None:
        return fitting.xi
    if fitting.kind == "entry":
        return rec.take(S.xi, ENTRY, origin=Origin.REFERENCE, why=Text("пособие {}", TEXTBOOK))
    if fitting.kind == "diaphragm":
        why = Text("после прорыва края мембраны сужают проход")
        rec.warn(
            "assumed",
            Text(
                "коэффициент сопротивления мембраны прорыва {} принят без источника; уточните его по пособию", DIAPHRAGM
            ),
        )
        return rec.take(S.xi, DIAPHRAGM, origin=Origin.ASSUMED, why=why)
    if fitting.kind == "bend":
        return _bend(rec, fitting)
    name, laminar, turbulent = VALVES[fitting.kind]
    why = Text("для {} по данным {}", name, HOOPER)
    K_laminar = rec.take(S.K_laminar, laminar, origin=Origin.REFERENCE, why=why)
    K_turbulent = rec.take(S.K_turbulent, turbulent, origin=Origin.REFERENCE, why=why)
    return rec.step(valve_resistance, K_laminar, Re, K_turbulent, d)


def _bend(rec: Record, fitting: Fitting) -> Value:
    """Idelchik's diagram 6-1. He gives A up to 70°, at 90° and from 100°; between these it is interpolated."""
    assert fitting.angle and fitting.radius_ratio
    angle = degrees(fitting.angle)
    if angle <= 70:
        A = rec.step(gentle_bend_factor, fitting.angle)
    else:
        at_70, at_100 = gentle_bend_factor(fitting.angle * 70 / angle), 0.7 + 0.35 * 100 / 90
        slope = (1 - at_70) / 20 if angle < 90 else (at_100 - 1) / 10
        factor = 1 + slope * (angle - 90) if angle < 100 else 0.7 + 0.35 * angle / 90
        A = rec.take(S.A, factor, fitting.angle, origin=Origin.REFERENCE, why=Text("по справочнику {}", IDELCHIK))
    B = rec.step(wide_bend_factor if fitting.radius_ratio >= 1 else tight_bend_factor, fitting.radius_ratio)
    return rec.step(bend_resistance, A, B)


def tee_resistances(rec: Record, tee: Tee, m_gg: Value, m_g: Value, d_zh: Value, d: Value) -> tuple[Value, Value]:
    """Crane's diverging tee at 90°: the run's and the branch's coefficients, both on the velocity before the tee."""
    if tee.xi_run is not None and tee.xi_branch is not None:
        return tee.xi_run, tee.xi_branch
    share, area = rec.step(branch_share, m_gg, m_g), rec.step(branch_area, d_zh, d)
    why = Text("по справочнику {}", CRANE)
    if share > TEE_SHARE:
        rec.warn("share", Text("доля расхода в ответвлении {=} велика; коэффициенты тройника здесь приближённы", share))

    xi_run, xi_branch = tee.xi_run, tee.xi_branch
    if xi_run is None:
        k = 0.4 if area <= 0.4 else (2 if share <= 0.5 else 0.3) * (2 * share - 1)
        xi_run = rec.step(run_resistance, rec.take(S.k_run, k, share, area, origin=Origin.REFERENCE, why=why), share)
    if xi_branch is None:
        k_1 = rec.take(
            S.k_branch, 1 if area <= 2 / 3 else 1 + 0.3 * share**2, share, area, origin=Origin.REFERENCE, why=why
        )
        k_2 = rec.take(S.k_branch_2, 1 if area <= 4 / 9 else 0.3, area, origin=Origin.REFERENCE, why=why)
        xi_branch = rec.step(branch_resistance, k_1, k_2, share, area)
    return xi_run, xi_branch
