"""§2.5: the impeller's main dimensions."""

from dataclasses import dataclass

from tnareport.assignment.fields.pumps import Pump
from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import cbrt, pi, sin, sqrt, tg
from tnareport.calc.record import Record, room
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.errors import NoSolution
from tnareport.method.pump.inducer import DIMENSIONS, Sizing
from tnareport.method.pump.matching import Eye, Matching
from tnareport.method.pump.symbols import S, shown

STAGE = "размеры колеса"
BLADE_COUNTS = (5, 18)  # exclusive


@formula("2.22", S.Z_min)
def least_blades(beta_1: float, beta_2: float, r_2: float, r_1: float) -> float:
    return 6.5 * sin(0.5 * (beta_1 + beta_2)) * (r_2 + r_1) / (r_2 - r_1)


@formula(
    "2.43",
    S.b,
    Correction(
        lambda Q, r, v_m: Q / (2 * pi * r * v_m),
        "через колесо идут и утечки; иначе канал не сходится с ширинами $b_1$ и $b_2$ по формулам (2.63)",
    ),
)
def channel_width(Q_k: float, r: float, v_m: float) -> float:
    return Q_k / (2 * pi * r * v_m)


@formula("2.44", S.Q_k)
def impeller_flow(Q: float, Q_y1: float, Q_y2: float) -> float:
    return Q + Q_y1 + Q_y2


@formula("2.45", S.eta_flow)
def flow_efficiency(Q: float, Q_k: float) -> float:
    return Q / Q_k


@formula("2.46", S.c_1m)
def inlet_meridional_velocity(Q_k: float, F_1: float) -> float:
    return Q_k / F_1


@formula("2.47", S.c_2m)
def outlet_meridional_velocity(kappa_2: float, c_1m: float) -> float:
    return kappa_2 * c_1m


@formula("2.48", S.F_out)
def outlet_area(Q: float, Z_in: float, c_out: float) -> float:
    return Q * Z_in / c_out


@formula(None, S.u_1)
def inlet_speed(omega: float, r_1: float) -> float:
    return omega * r_1


@formula(
    "2.49",
    S.L_k,
    Correction(lambda xi_k, c_1m, phi_1, u_1: xi_k * (c_1m**2 + (1 - phi_1) ** 2 * u_1**2) ** 2, DIMENSIONS),
)
def impeller_loss(xi_k: float, c_1m: float, phi_1: float, u_1: float) -> float:
    return xi_k * (c_1m**2 + (1 - phi_1) ** 2 * u_1**2) / 2


@formula("2.50", S.R_1)
def radius_ratio(r_1: float, r_2: float) -> float:
    return r_1 / r_2


@formula("2.51", S.sigma_2)
def outlet_blockage(t_2: float, Z_k: float, r_2: float, beta_2: float) -> float:
    return 1 - t_2 * Z_k / (2 * pi * r_2 * sin(beta_2))


@formula(
    "2.52",
    S.K_Ht,
    Correction(
        lambda c_2m, sigma_2, u_2, beta_2, Z_k, R_1, beta_1: (
            1 - c_2m / (sigma_2 * u_2 * tg(beta_2)) - pi / (Z_k * (sin(beta_2) - R_1**2 * sin(beta_1)) ** 2)
        ),
        "по напечатанной формуле напор при обычных углах и числах лопастей отрицателен или неправдоподобно мал; "
        "принятый вид выбран по аналогии с поправкой Стодолы и строго не доказан",
    ),
)
def theoretical_head_coefficient(
    c_2m: float, sigma_2: float, u_2: float, beta_2: float, Z_k: float, R_1: float, beta_1: float
) -> float:
    return 1 - c_2m / (sigma_2 * u_2 * tg(beta_2)) - (pi / Z_k) * (sin(beta_2) - R_1**2 * sin(beta_1))


@formula("2.53", S.H_t)
def theoretical_head(K_Ht: float, u_2: float) -> float:
    return K_Ht * u_2**2


@formula("2.54", S.c_2u)
def outlet_swirl(u_2: float, K_Ht: float) -> float:
    return u_2 * K_Ht


@formula("2.55", S.c_throat)
def diffuser_throat_velocity(c_2u: float, throat_ratio: float) -> float:
    return c_2u * throat_ratio


@formula("2.56", S.F_throat)
def diffuser_throat_area(Q: float, Z_in: float, c_throat: float) -> float:
    return Q * Z_in / c_throat


@formula("2.57", S.xi_cone)
def cone_resistance(alpha: float, F_out: float, F_throat: float) -> float:
    return 1.15 * tg(alpha) * cbrt(F_out / F_throat - 1)


@formula("2.58", S.xi_volute)
def volute_resistance(xi_c: float, xi_cone: float, throat_ratio: float) -> float:
    return xi_c + xi_cone * throat_ratio**2


@formula("2.59", S.L_volute)
def volute_loss(xi_volute: float, c_2u: float) -> float:
    return xi_volute * c_2u**2 / 2


@formula("2.60", S.eta_h, Correction(lambda L_k, L_volute, K_Ht: 1 - (L_k + L_volute) / K_Ht, DIMENSIONS))
def hydraulic_efficiency(L_k: float, L_volute: float, H_t: float) -> float:
    return 1 - (L_k + L_volute) / H_t


@formula("2.61", S.K_H)
def head_coefficient(K_Ht: float, eta_h: float) -> float:
    return K_Ht * eta_h


@formula(
    "2.62",
    S.r_2,
    Correction(lambda H, K_H, omega: H / (K_H / omega), f"{DIMENSIONS}; с исправленной записью согласуется (2.17)"),
)
def outlet_radius(H: float, K_H: float, omega: float) -> float:
    return (1 / omega) * sqrt(H / K_H)


@formula(None, S.D_2)
def outlet_diameter(r_2: float) -> float:
    return 2 * r_2


@formula("2.63", S.b_1)
def inlet_width(Q_k: float, r_1: float, c_1m: float) -> float:
    return Q_k / (2 * pi * r_1 * c_1m)


@formula("2.63", S.b_2, Correction(lambda Q_k, r_1, c_2m: Q_k / (2 * pi * r_1 * c_2m), "уравнение неразрывности"))
def outlet_width(Q_k: float, r_2: float, c_2m: float) -> float:
    return Q_k / (2 * pi * r_2 * c_2m)


@formula("2.64", S.u_2)
def tip_speed(omega: float, r_2: float) -> float:
    return omega * r_2


@formula(None, S.w_1)
def inlet_relative_velocity(w_1_squared: float) -> float:
    return sqrt(w_1_squared)


@formula(None, S.w_2)
def outlet_relative_velocity(c_2m: float, sigma_2: float, u_2: float, c_2u: float) -> float:
    return sqrt((c_2m / sigma_2) ** 2 + (u_2 - c_2u) ** 2)


@formula(None, S.w_ratio)
def deceleration(w_1: float, w_2: float) -> float:
    return w_1 / w_2


@dataclass(frozen=True)
class Diffusion:
    """§2.5.1: the relative velocities. With `ratio` = w₁/w₂ above 1 the flow slows down between the blades."""

    w_1: Value
    w_2: Value
    ratio: Value


@dataclass(frozen=True)
class Rim:
    """The impeller's outlet and the volute at one outer radius."""

    r_2: Value
    u_2: Value
    sigma_2: Value
    K_Ht: Value
    H_t: Value
    c_2u: Value
    F_throat: Value
    eta_h: Value


@dataclass(frozen=True)
class Wheel:
    Q_k: Value
    u_1: Value
    c_1m: Value
    c_2m: Value
    rim: Rim
    D_2: Value
    b_1: Value
    b_2: Value
    Z_min: Value


def size_impeller(
    rec: Record, pump: Pump, sizing: Sizing, eye: Eye, matching: Matching, Q_y1: Value, Q_y2: Value
) -> Wheel:
    given, volute, omega, Q, r_1 = pump.impeller, pump.volute, sizing.omega, sizing.Q, eye.r_1
    Z_k, beta_1, beta_2 = given.blades, matching.beta_1, given.outlet_angle
    Q_k = rec.step(impeller_flow, Q, Q_y1, Q_y2)
    rec.step(flow_efficiency, Q, Q_k)
    c_1m = rec.part("wheel").step(inlet_meridional_velocity, Q_k, eye.F_1)
    c_2m = rec.step(outlet_meridional_velocity, given.outlet_contraction, c_1m)
    F_out = rec.step(outlet_area, Q, pump.entries, volute.outlet_velocity)
    u_1 = rec.step(inlet_speed, omega, r_1)
    L_k = rec.step(impeller_loss, given.loss_coefficient, c_1m, matching.phi_1, u_1)

    def rim_at(rec: Record, r_2: Value) -> tuple[Rim | None, tuple[float]]:
        """A radius too small to give any head is answered with a larger one."""
        R_1 = rec.step(radius_ratio, r_1, r_2)
        u_2 = rec.step(tip_speed, omega, r_2)
        sigma_2 = rec.step(outlet_blockage, given.outlet_thickness, Z_k, r_2, beta_2)
        K_Ht = rec.step(theoretical_head_coefficient, c_2m, sigma_2, u_2, beta_2, Z_k, R_1, beta_1)
        if min(sigma_2, K_Ht) <= 0:
            return None, (1.3 * r_2,)
        H_t = rec.step(theoretical_head, K_Ht, u_2)
        c_2u = rec.step(outlet_swirl, u_2, K_Ht)
        c_throat = rec.step(diffuser_throat_velocity, c_2u, volute.throat_velocity_ratio)
        F_throat = rec.step(diffuser_throat_area, Q, pump.entries, c_throat)
        xi_cone = _cone(rec, volute.cone_angle, F_out, F_throat)
        xi_volute = rec.step(volute_resistance, volute.loss_coefficient, xi_cone, volute.throat_velocity_ratio)
        eta_h = rec.step(hydraulic_efficiency.beside(K_Ht=K_Ht), L_k, rec.step(volute_loss, xi_volute, c_2u), H_t)
        if eta_h <= 0:
            return None, (1.3 * r_2,)
        better = rec.step(outlet_radius, sizing.H, rec.step(head_coefficient, K_Ht, eta_h), omega)
        return Rim(better, u_2, sigma_2, K_Ht, H_t, c_2u, F_throat, eta_h), (better,)

    def unsettled() -> NoSolution:
        cause = Text("приближения радиуса колеса не сходятся: колесо не создаёт нужного напора")
        remedy = Text("увеличьте число лопастей или угол $β_{2л}$, уменьшите $κ_2$ и коэффициенты потерь")
        return rec.fail(STAGE, cause, remedy, Z_k, beta_2, given.outlet_contraction)

    rim = rec.iterate({S.r_2_guess: sizing.D_2_estimate / 2}, rim_at, unsettled)
    assert rim
    if rim.r_2 <= eye.r_0:
        radii = shown(S.r_2, rim.r_2), shown(S.r_0, eye.r_0)
        cause = Text("радиус колеса {=} не больше радиуса его горловины {=}", *radii)
        remedy = Text("снизьте частоту вращения, уменьшите число ступеней или коэффициент шнека")
        raise rec.fail(STAGE, cause, remedy, pump.inducer.coefficient, pump.stages)

    D_2 = rec.step(outlet_diameter, rim.r_2)
    b_1, b_2 = rec.step(inlet_width, Q_k, r_1, c_1m), rec.step(outlet_width.beside(r_1=r_1), Q_k, rim.r_2, c_2m)
    Z_min = rec.step(least_blades, beta_1, beta_2, rim.r_2, r_1)
    least, most = BLADE_COUNTS
    rec.check(
        "blades",
        least < Z_k < most and Z_k >= Z_min,
        Text(
            "лопасти колеса должны направлять поток, не загромождая вход, $Z_к$ ≥ $Z_{к.мин}$ (2.22) и {} < $Z_к$ < {}",
            least,
            most,
        ),
        Text("{=} при {=}", Z_k, Z_min),
        Text(
            "уменьшить число лопастей $Z_к$"
            if Z_k >= most
            else "увеличить число лопастей $Z_к$ или уменьшить угол $β_{2л}$ и отношение радиусов $r_1/r_2$"
        ),
        margin=room(Z_k, max(least, Z_min), most),
    )
    return Wheel(Q_k, u_1, c_1m, c_2m, rim, D_2, b_1, b_2, Z_min)


def diffusion(rec: Record, wheel: Wheel) -> Diffusion:
    w_1 = rec.step(inlet_relative_velocity, rec[S.w_1_squared])
    w_2 = rec.step(outlet_relative_velocity, wheel.c_2m, wheel.rim.sigma_2, wheel.rim.u_2, wheel.rim.c_2u)
    return Diffusion(w_1, w_2, rec.step(deceleration, w_1, w_2))


def _cone(rec: Record, alpha: Value, F_out: Value, F_throat: Value) -> Value:
    if F_out > F_throat:
        return rec.step(cone_resistance, alpha, F_out, F_throat)
    rec.warn("cone", Text("выход {=} не шире горловины {=}: диффузора нет, потери в нём не учтены", F_out, F_throat))
    return rec.take(S.xi_cone, 0, F_out, F_throat, why=Text("выход не шире горловины, диффузора нет"))
