"""§2.5: the impeller's main dimensions."""

from dataclasses import dataclass, replace
from typing import cast

from tnareport.assignment.fields.pumps import Pump
from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import cbrt, pi, sin, sqrt, tg
from tnareport.calc.record import Record, Scratch, room
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.errors import NoSolution
from tnareport.method.accepted import SHORTFALL, WITHIN, accept, compare, needed, sized
from tnareport.method.pump.inducer import DIMENSIONS, Sizing
from tnareport.method.pump.matching import Eye, Matching
from tnareport.method.pump.symbols import S, shown

STAGE = "размеры колеса"
NOTABLE_EXCESS = 0.06  # of the head; rounding gives less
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


@formula(None, S.r_2)
def accepted_radius(D_2: float) -> float:
    return D_2 / 2


@formula(None, S.c_2m)
def velocity_by_width(Q_k: float, r_2: float, b_2: float) -> float:
    return Q_k / (2 * pi * r_2 * b_2)


@formula(None, S.H_wheel)
def wheel_head(K_H: float, u_2: float) -> float:
    return K_H * u_2**2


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
    eta_h: Value
    c_2m: Value
    K_H: Value
    H: Value  # what it gives: the stage's head, unless the diameter is accepted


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
    given, Q, r_1 = pump.impeller, sizing.Q, eye.r_1
    Z_k, beta_1, beta_2 = given.blades, matching.beta_1, given.outlet_angle
    Q_k = rec.step(impeller_flow, Q, Q_y1, Q_y2)
    rec.step(flow_efficiency, Q, Q_k)
    c_1m = rec.part("wheel").step(inlet_meridional_velocity, Q_k, eye.F_1)
    c_2m = (needed(rec) if given.outlet_width else rec).step(outlet_meridional_velocity, given.outlet_contraction, c_1m)
    F_out = rec.step(outlet_area, Q, pump.entries, pump.volute.outlet_velocity)
    u_1 = rec.step(inlet_speed, sizing.omega, r_1)
    L_k = rec.step(impeller_loss, given.loss_coefficient, c_1m, matching.phi_1, u_1)
    outlet = _Outlet(pump, sizing, r_1, beta_1, Q_k, c_2m, F_out, L_k)
    rim, D_2, b_2 = outlet.accepted(rec, given.diameter) if given.diameter else outlet.found(rec)
    if rim.r_2 <= eye.r_0:
        radii = shown(S.r_2, rim.r_2), shown(S.r_0, eye.r_0)
        cause = Text("радиус колеса {=} не больше радиуса его горловины {=}", *radii)
        remedy = Text("снизьте частоту вращения, уменьшите число ступеней или коэффициент шнека")
        raise rec.fail(STAGE, cause, remedy, *filter(None, [given.diameter]), pump.inducer.coefficient, pump.stages)

    b_1 = eye.b_1 or rec.step(inlet_width, Q_k, r_1, c_1m)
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
    return Wheel(Q_k, u_1, c_1m, rim.c_2m, rim, D_2, b_1, b_2, Z_min)


@dataclass(frozen=True)
class _Outlet:
    """All that the rim depends on but its own sizes. `c_2m` is the one that κ₂ asks for."""

    pump: Pump
    sizing: Sizing
    r_1: Value
    beta_1: Value
    Q_k: Value
    c_2m: Value
    F_out: Value
    L_k: Value

    def found(self, rec: Record) -> tuple[Rim, Value, Value]:
        """The rim, diameter and width of the wheel that gives just the head."""
        width = self.pump.impeller.outlet_width
        b_2 = rec.take(S.b_2, width, width) if width else None

        def trial(rec: Record, r_2: Value) -> tuple[Rim | None, tuple[float]]:
            rim = self._at(rec, r_2, b_2)
            better = self._better(rec, r_2, rim)
            return rim and replace(rim, r_2=better), (better,)

        rim = rec.iterate({S.r_2_guess: self.sizing.D_2_estimate / 2}, trial, lambda: self._no_head(rec))
        assert rim
        D_2 = rec.step(outlet_diameter, rim.r_2)
        asked = (needed(rec) if b_2 else rec).step(outlet_width.beside(r_1=self.r_1), self.Q_k, rim.r_2, self.c_2m)
        if width:
            compare(rec, S.b_2, width, asked)
        return rim, D_2, b_2 or asked

    def accepted(self, rec: Record, diameter: Value) -> tuple[Rim, Value, Value]:
        """The same of a wheel whose diameter is accepted. The head that it gives is then a condition."""
        D_2 = accept(rec, S.D_2, diameter, self._needed_diameter(rec)) if rec.keeps else diameter
        r_2, width, H = rec.step(accepted_radius, D_2), self.pump.impeller.outlet_width, self.sizing.H
        b_2 = sized(rec, width, outlet_width.beside(r_1=self.r_1), self.Q_k, r_2, self.c_2m)
        if not (rim := self._at(rec, r_2, b_2 if width else None)):
            cause = Text("колесо диаметром {} не создаёт напора", shown(S.D_2, D_2))
            raise rec.fail(STAGE, cause, Text("примите диаметр и ширину, близкие к расчётным"), diameter)
        gives = rec.step(wheel_head, rim.K_H, rim.u_2)
        rec.check(
            "head",
            gives >= (1 - SHORTFALL) * H,
            Text("колесо принятых размеров должно создавать потребный напор, $H_ф$ ≥ $H$ {}", WITHIN),
            Text("{=} при {=}", gives, H),
            Text("увеличить наружный диаметр колеса $D_2$"),
            "ours",
            margin=room(gives, H),
        )
        if gives > (1 + NOTABLE_EXCESS) * H:
            message = "колесо даёт напор {=} при потребном {=}; избыток придётся гасить, теряя мощность"
            rec.warn("head.excess", Text(message, gives, H))
        return replace(rim, H=gives), D_2, b_2

    def _needed_diameter(self, rec: Record) -> Value:
        """Its approximations go to their table, and the formulas that they repeat are shown at the accepted size."""
        part, scratch = needed(rec), Scratch(rec.scope)

        def improve(r_2: Value) -> float:
            return self._better(scratch, r_2, self._at(scratch, r_2, None))

        guess = part.settle(S.r_2_guess, self.sizing.D_2_estimate / 2, improve, lambda: self._no_head(rec))
        rim = self._at(scratch, guess, None)
        assert rim
        K_H = part.take(S.K_H, rim.K_H, guess, why=Text("в последнем приближении"))
        return part.step(outlet_diameter, part.step(outlet_radius, self.sizing.H, K_H, self.sizing.omega))

    def _at(self, rec: Record, r_2: Value, b_2: Value | None) -> Rim | None:
        """None if the wheel is too small to give any head."""
        given, volute, Q = self.pump.impeller, self.pump.volute, self.sizing.Q
        Z_k, beta_2 = given.blades, given.outlet_angle
        c_2m = rec.step(velocity_by_width, self.Q_k, r_2, b_2) if b_2 else self.c_2m
        R_1 = rec.step(radius_ratio, self.r_1, r_2)
        u_2 = rec.step(tip_speed, self.sizing.omega, r_2)
        sigma_2 = rec.step(outlet_blockage, given.outlet_thickness, Z_k, r_2, beta_2)
        K_Ht = rec.step(theoretical_head_coefficient, c_2m, sigma_2, u_2, beta_2, Z_k, R_1, self.beta_1)
        if min(sigma_2, K_Ht) <= 0:
            return None
        H_t = rec.step(theoretical_head, K_Ht, u_2)
        c_2u = rec.step(outlet_swirl, u_2, K_Ht)
        c_throat = rec.step(diffuser_throat_velocity, c_2u, volute.throat_velocity_ratio)
        F_throat = rec.step(diffuser_throat_area, Q, self.pump.entries, c_throat)
        xi_cone = _cone(rec, volute.cone_angle, self.F_out, F_throat)
        xi_volute = rec.step(volute_resistance, volute.loss_coefficient, xi_cone, volute.throat_velocity_ratio)
        L_volute = rec.step(volute_loss, xi_volute, c_2u)
        eta_h = rec.step(hydraulic_efficiency.beside(K_Ht=K_Ht), self.L_k, L_volute, H_t)
        if eta_h <= 0:
            return None
        K_H = rec.step(head_coefficient, K_Ht, eta_h)
        return Rim(r_2, u_2, sigma_2, K_Ht, H_t, c_2u, eta_h, c_2m, K_H, self.sizing.H)

    def _better(self, rec: Record, r_2: Value, rim: Rim | None) -> Value:
        """A radius too small to give any head is answered with a larger one."""
        return rec.step(outlet_radius, self.sizing.H, rim.K_H, self.sizing.omega) if rim else cast(Value, 1.3 * r_2)

    def _no_head(self, rec: Record) -> NoSolution:
        given = self.pump.impeller
        cause = Text("приближения радиуса колеса не сходятся: колесо не создаёт нужного напора")
        remedy = Text("увеличьте число лопастей или угол $β_{2л}$, уменьшите $κ_2$ и коэффициенты потерь")
        return rec.fail(STAGE, cause, remedy, given.blades, given.outlet_angle, given.outlet_contraction)


def diffusion(rec: Record, wheel: Wheel) -> Diffusion:
    w_1 = rec.step(inlet_relative_velocity, rec[S.w_1_squared])
    w_2 = rec.step(outlet_relative_velocity, wheel.c_2m, wheel.rim.sigma_2, wheel.rim.u_2, wheel.rim.c_2u)
    return Diffusion(w_1, w_2, rec.step(deceleration, w_1, w_2))


def _cone(rec: Record, alpha: Value, F_out: Value, F_throat: Value) -> Value:
    if F_out > F_throat:
        return rec.step(cone_resistance, alpha, F_out, F_throat)
    rec.warn("cone", Text("выход {=} не шире горловины {=}: диффузора нет, потери в нём не учтены", F_out, F_throat))
    return rec.take(S.xi_cone, 0, F_out, F_throat, why=Text("выход не шире горловины, диффузора нет"))
