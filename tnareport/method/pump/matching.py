"""§2.4: matching the inducer to the impeller."""

from dataclasses import dataclass
from itertools import pairwise
from typing import cast

from tnareport.assignment.fields.pumps import Pump
from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import arctg, pi, sin, sqrt, within
from tnareport.calc.record import Record, Scratch, room
from tnareport.calc.solvers import peak
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.errors import NoSolution
from tnareport.method.accepted import actual, needed, sized
from tnareport.method.pump.inducer import Sizing
from tnareport.method.pump.symbols import S, shown

STAGE = "согласование шнека и колеса"
MARGINS = (0.10, 0.15)
AIMED_MARGIN = sum(MARGINS) / 2
LEAST_INLET_VELOCITY = 0.15  # 2.38 is stated above this
KAPPA_FOR_PI = "геометрия; в сходной формуле (2.51) стоит $π$"


@formula("2.21", S.matching)
def matching_condition(dh_sh: float, H_sh: float, dh_c: float, u_mean: float) -> float:
    return within(MARGINS[0], (dh_sh + H_sh - dh_c) / u_mean**2, MARGINS[1])


@formula("2.23", S.Q_y_estimate)
def estimated_leakage(Q: float, n_s: float) -> float:
    return 0.34 * Q * n_s ** (-2 / 3)


@formula("2.24", S.F_0)
def throat_area(D_sh: float, d: float, kappa_0: float) -> float:
    return pi * D_sh**2 * (1 - d**2) / (4 * kappa_0)


@formula("2.25", S.D_0, Correction("$κ$ вместо $π$", "площадь кольца выражается через $π$"))
def throat_diameter(F_0: float, D_sh: float, d: float) -> float:
    return 2 * sqrt(F_0 / pi + (D_sh * d / 2) ** 2)


@formula(None, S.r_0)
def throat_radius(D_0: float) -> float:
    return D_0 / 2


@formula("2.26", S.c_m0)
def throat_velocity(Q: float, Q_y1: float, F_0: float) -> float:
    return (Q + Q_y1) / F_0


@formula("2.27", S.D)
def mean_line_ratio(d: float, D_sh: float, D_0: float) -> float:
    return sqrt((1 + (d * D_sh / D_0) ** 2) / 2)


@formula("2.28", S.D_1)
def inlet_diameter(D_0: float, D: float, K_1: float) -> float:
    return D_0 * ((1 - D) * K_1 + D)


@formula(None, S.r_1)
def inlet_radius(D_1: float) -> float:
    return D_1 / 2


@formula(None, S.F_1)
def inlet_area(F_0: float, kappa_1: float) -> float:
    return F_0 / kappa_1


@formula(None, S.F_0)
def accepted_throat_area(D_0: float, d_hub: float) -> float:
    return pi * (D_0**2 - d_hub**2) / 4


@formula(None, S.b_1)
def width_by_area(F_1: float, D_1: float) -> float:
    return F_1 / (pi * D_1)


@formula(None, S.F_1)
def accepted_inlet_area(D_1: float, b_1: float) -> float:
    return pi * D_1 * b_1


@formula(None, S.kappa_1)
def actual_contraction(F_0: float, F_1: float) -> float:
    return F_0 / F_1


@formula("2.29", S.D_mean)
def mean_diameter(D_sh: float, d: float) -> float:
    return D_sh * (1 + d) / 2


@formula(
    "2.30",
    S.q,
    Correction(
        lambda phi_1, D_1, D_mean: 1 - phi_1 * (D_1 / D_mean),
        "уравнение Эйлера при $φ_1 = c_{1u}/u_1$; так закрутка понимается в формулах (2.35), (2.40) и (2.41)",
    ),
)
def flow_parameter(phi_1: float, D_1: float, D_mean: float) -> float:
    return 1 - phi_1 * (D_1 / D_mean) ** 2


@formula("2.31", S.H_sh)
def inducer_head(q: float, u_mean: float) -> float:
    return (0.651 - q * (0.405 + 0.55 * q)) * u_mean**2


@formula("2.32", S.H_sh_static)
def inducer_static_head(q: float, u_mean: float) -> float:
    return (0.15 + q * (0.596 - 1.055 * q)) * u_mean**2


@formula("2.33", S.s_k)
def blockage_parameter(Z_k: float, t_1: float, D_1: float) -> float:
    return 3.6 * Z_k * t_1 / D_1


@formula("2.34", S.c_1m, Correction("$Q_{уГ}$ вместо $Q_{у1}$", "величина $Q_{уГ}$ в пособии не определена"))
def inlet_velocity(kappa_1: float, Q: float, Q_y1: float, Q_y2: float, F_0: float) -> float:
    return kappa_1 * (Q + Q_y1 + Q_y2) / F_0


@formula("2.35", S.beta_1, Correction("$1_к$ вместо $i_к$", "по таблице 2.3 это угол атаки"))
def inlet_angle(c_1m: float, sigma_1: float, omega: float, D_1: float, phi_1: float, i_k: float) -> float:
    return arctg(c_1m / (0.5 * sigma_1 * omega * D_1 * (1 - phi_1))) + i_k


@formula("2.36", S.sigma_1, Correction("$κ$ вместо $π$", KAPPA_FOR_PI))
def inlet_blockage(t_1: float, Z_k: float, D_1: float, beta_1: float) -> float:
    return 1 - t_1 * Z_k / (pi * D_1 * sin(beta_1))


@formula("2.37", S.c_1_bar)
def relative_inlet_velocity(c_1m: float, sigma_1: float, omega: float, D_1: float) -> float:
    return c_1m / (0.5 * sigma_1 * omega * D_1)


@formula("2.38", S.lambda_0, remark="Зависимость справедлива при $c̄_1$ > 0,15.")
def unswirled_cavitation(c_1_bar: float, s_k: float) -> float:
    return 0.65 * c_1_bar * (1 + 1.35 * s_k)


@formula("2.39", S.lambda_c)
def impeller_cavitation(lambda_0: float, phi_1: float) -> float:
    return lambda_0 / (1 - phi_1)


@formula("2.40", S.w_1_squared)
def relative_velocity_squared(c_1m: float, sigma_1: float, omega: float, D_1: float, phi_1: float) -> float:
    return (c_1m / sigma_1) ** 2 + (0.5 * omega * D_1 * (1 - phi_1)) ** 2


@formula("2.41", S.dh_c)
def impeller_breakdown_head(
    c_1m: float, sigma_1: float, phi_1: float, omega: float, D_1: float, lambda_c: float, w_1_squared: float
) -> float:
    return ((c_1m / sigma_1) ** 2 + (0.5 * phi_1 * omega * D_1) ** 2 + lambda_c * w_1_squared) / 2


@formula("2.42", S.margin)
def relative_margin(H_sh: float, dh_sh: float, dh_c: float, u_mean: float) -> float:
    return (H_sh + dh_sh - dh_c) / u_mean**2


@dataclass(frozen=True)
class Eye:
    """The impeller's inlet, which does not depend on the swirl."""

    D_0: Value
    r_0: Value
    D_1: Value
    r_1: Value
    F_1: Value
    D_mean: Value
    s_k: Value
    c_1m: Value
    kappa_1: Value  # as the accepted sizes have it
    b_1: Value | None  # if it is accepted; otherwise §2.5 finds it


@dataclass(frozen=True)
class Matching:
    phi_1: Value
    q: Value
    H_sh_static: Value
    beta_1: Value
    sigma_1: Value
    c_1_bar: Value
    margin: Value


def size_eye(rec: Record, pump: Pump, sizing: Sizing, Q_y1: Value, Q_y2: Value) -> Eye:
    wheel, d, D_sh = pump.impeller, sizing.d, sizing.D_sh
    F_0 = (needed(rec) if wheel.throat_diameter else rec).step(throat_area, D_sh, d, wheel.throat_contraction)
    D_0 = sized(rec, wheel.throat_diameter, throat_diameter, F_0, D_sh, d)
    if wheel.throat_diameter:
        _require_above_hub(rec, shown(S.D_0, D_0), sizing, wheel.throat_diameter)
        F_0 = rec.step(accepted_throat_area, D_0, sizing.d_hub)
    r_0 = rec.step(throat_radius, D_0)
    rec.step(throat_velocity, sizing.Q, Q_y1, F_0)
    mean_line = rec.step(mean_line_ratio, d, D_sh, D_0)
    D_1 = sized(rec, wheel.inlet_diameter, inlet_diameter, D_0, mean_line, wheel.edge_position)
    if wheel.inlet_diameter:
        _require_above_hub(rec, shown(S.D_1, D_1), sizing, wheel.inlet_diameter)
    r_1 = rec.step(inlet_radius, D_1)
    kappa_1, b_1 = wheel.inlet_contraction, None
    F_1 = (needed(rec) if wheel.inlet_width else rec).step(inlet_area, F_0, kappa_1)
    if wheel.inlet_width:
        b_1 = sized(rec, wheel.inlet_width, width_by_area, F_1, D_1)
        F_1 = rec.step(accepted_inlet_area, D_1, b_1)
        kappa_1 = actual(rec).step(actual_contraction, F_0, F_1)
    D_mean = rec.step(mean_diameter, D_sh, d)
    s_k = rec.step(blockage_parameter, wheel.blades, wheel.inlet_thickness, D_1)
    c_1m = rec.step(inlet_velocity, kappa_1, sizing.Q, Q_y1, Q_y2, F_0)
    return Eye(D_0, r_0, D_1, r_1, F_1, D_mean, s_k, c_1m, kappa_1, b_1)


def _require_above_hub(rec: Record, diameter: Value, sizing: Sizing, typed: Value) -> None:
    if diameter <= sizing.d_hub:
        cause = Text("диаметр {=} не больше диаметра втулки {=}", diameter, shown(S.d_hub, sizing.d_hub))
        raise rec.fail(STAGE, cause, Text("примите размер, близкий к расчётному"), typed)


def match(rec: Record, pump: Pump, sizing: Sizing, eye: Eye) -> Matching:
    """With the given swirl, or else with the smallest that puts the margin in the middle of its range."""

    def trial(rec: Record, phi_1: Value) -> tuple[Matching, Value]:
        matching = at_swirl(rec, pump, sizing, eye, phi_1)
        return matching, matching.margin

    if pump.impeller.swirl:
        matching = at_swirl(rec, pump, sizing, eye, pump.impeller.swirl)
    else:
        bracket = _swirl_bracket(rec, pump, sizing, eye)
        matching = rec.solve(S.phi_1, trial, S.margin, AIMED_MARGIN, bracket, matching_condition.number)

    rec.check(
        "matching",
        MARGINS[0] <= matching.margin <= MARGINS[1],
        Text("шнек и колесо должны быть согласованы, 0,10 ≤ $ΔH̄_ш$ ≤ 0,15 (2.21)"),
        Text("{=}", matching.margin),
        Text("задаться другой закруткой $φ_1$ и повторить расчёт, начиная с формулы (2.30)"),
        "book" if pump.impeller.swirl else "identity",
        margin=room(matching.margin, *MARGINS),
    )
    if matching.c_1_bar <= LEAST_INLET_VELOCITY:
        rec.warn("inlet_velocity", Text("формула (2.38) дана для $c̄_1$ > 0,15, а применена при {=}", matching.c_1_bar))
    return matching


def at_swirl(rec: Record, pump: Pump, sizing: Sizing, eye: Eye, phi_1: Value) -> Matching:
    wheel, omega, D_1, c_1m = pump.impeller, sizing.omega, eye.D_1, eye.c_1m
    q = rec.step(flow_parameter, phi_1, D_1, eye.D_mean)
    if q <= 0:
        found = shown(S.phi_1, phi_1), shown(S.q, q)
        cause = Text("шнек не может создать закрутку {=}: его расходный параметр {=} не положителен", *found)
        raise rec.fail(STAGE, cause, Text("уменьшите закрутку или не задавайте её"), phi_1)
    H_sh = rec.step(inducer_head, q, sizing.u_mean)
    H_sh_static = rec.step(inducer_static_head, q, sizing.u_mean)

    def choked() -> NoSolution:
        cause = Text("лопасти перекрывают вход в колесо, и приближения коэффициента стеснения не сходятся")
        remedy = Text("уменьшите толщину входных кромок или число лопастей")
        return rec.fail(STAGE, cause, remedy, wheel.inlet_thickness, wheel.blades)

    def blade(rec: Record, guess: Value) -> tuple[tuple[Value, Value], tuple[Value]]:
        beta_1 = rec.step(inlet_angle, c_1m, guess, omega, D_1, phi_1, wheel.incidence)
        sigma_1 = rec.step(inlet_blockage, wheel.inlet_thickness, wheel.blades, D_1, beta_1)
        if sigma_1 <= 0:
            raise choked()
        return (beta_1, sigma_1), (sigma_1,)

    beta_1, sigma_1 = rec.iterate({S.sigma_1_guess: 0.85}, blade, choked)
    c_1_bar = rec.step(relative_inlet_velocity, c_1m, sigma_1, omega, D_1)
    lambda_c = rec.step(impeller_cavitation, rec.step(unswirled_cavitation, c_1_bar, eye.s_k), phi_1)
    w_1_squared = rec.step(relative_velocity_squared, c_1m, sigma_1, omega, D_1, phi_1)
    dh_c = rec.step(impeller_breakdown_head, c_1m, sigma_1, phi_1, omega, D_1, lambda_c, w_1_squared)
    margin = rec.step(relative_margin, H_sh, sizing.dh_sh, dh_c, sizing.u_mean)
    return Matching(phi_1, q, H_sh_static, beta_1, sigma_1, c_1_bar, margin)


def largest_swirl(eye: Eye) -> float:
    """Just short of where q of 2.30, or the relative velocity's peripheral part, falls to zero."""
    return min(0.9, 0.99 * (eye.D_mean / eye.D_1) ** 2)


def margin_at(pump: Pump, sizing: Sizing, eye: Eye, phi_1: float, scope: str = "") -> float:
    return at_swirl(Scratch(scope), pump, sizing, eye, cast(Value, phi_1)).margin


def _swirl_bracket(rec: Record, pump: Pump, sizing: Sizing, eye: Eye) -> tuple[float, float]:
    """The margin is negative without swirl, rises and falls again."""

    def margin(phi_1: float) -> float:
        return margin_at(pump, sizing, eye, phi_1, rec.scope)

    largest = largest_swirl(eye)
    for low, high in pairwise(phi_1 for phi_1 in (0, 0.3, 0.4, 0.5, 0.6, 0.7) if phi_1 < largest):
        if margin(high) >= AIMED_MARGIN:
            return low, high
    best = peak(margin, 0, largest)
    if margin(best) >= AIMED_MARGIN:
        return 0, best

    cause = Text(
        "ни при какой закрутке запас (2.42) не достигает {}: наибольший равен {} при $φ_1$ = {}",
        AIMED_MARGIN,
        margin(best),
        best,
    )
    remedy = Text(
        "{}уменьшите $K_1$, $κ_0$, $κ_1$, толщину входных кромок колеса или утечки; увеличьте коэффициент шнека",
        "задайте эту закрутку в поле swirl либо " if margin(best) >= MARGINS[0] else "",
    )
    wheel = pump.impeller
    raise rec.fail(STAGE, cause, remedy, wheel.edge_position, wheel.inlet_contraction, wheel.inlet_thickness)
