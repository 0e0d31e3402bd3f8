"""Kraeva: a pump's head, power and efficiency on water and on its working liquid. Nothing is extrapolated."""

from typing import NamedTuple, cast

from tnareport.assignment.fields.papers import WaterTest
from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import lg, pi, sin, sqrt
from tnareport.calc.record import Record, Scratch
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S as Pump

WATER_VISCOSITY, WATER_DENSITY = 1e-6, 998.2  # at 20 °C
SELF_SIMILAR_FROM = 3e5
TESTED_UNTIL = 4e5  # Re
VISCOSITIES = (0.3e-6, 1e-3)  # of the liquids tested
TESTED = Text("от 0,3·10$^{−6}$ до 10$^{−3}$ м²/с")
DIFFUSION_VISCOSITIES = (1e-6, 1e-4)  # of formula 2
KINDS = {"closed": "", "open": "о"}  # with the index of their symbols
LEAST_RE = {"closed": 1513, "open": 1500}  # formula 5 has no real root below the first
DIVISOR = "Делитель $K_{ν.ном}$ добавлен по образцу формулы 9 статьи; он равен единице, если режим на воде автомоделен."


TABULATED = (1e-5, 1e-4, 1e-3)  # m²/s: other liquids, for comparison


class S:
    omega, rho, nu, Z_k = Pump.omega, Pump.rho, Pump.nu, Pump.Z_k
    D_1, D_2, b_1, b_2, beta_1, beta_2 = Pump.D_1, Pump.D_2, Pump.b_1, Pump.b_2, Pump.beta_1, Pump.beta_2

    nu_water = Symbol("ν_{ном}", "m^2/s", "кинематическая вязкость воды")
    rho_water = Symbol("ρ_{ном}", "kg/m^3", "плотность воды")
    Re = Symbol("Re", "1", "число Рейнольдса колеса")
    tabulated = Symbol("x", "1", "значение в таблице для других жидкостей")
    lg_Re = Symbol("lg Re", "1", "логарифм числа Рейнольдса")
    K_H = Symbol("K_ν", "1", "коэффициент влияния вязкости на напор")
    K_water = Symbol("K_{ν.ном}", "1", "коэффициент влияния вязкости на напор при работе на воде")
    H = Symbol("H", "J/kg", "напор ступени на рабочей жидкости")
    N = Symbol("N", "kW", "мощность насоса на рабочей жидкости")
    eta = Symbol("η", "1", "КПД насоса на рабочей жидкости")
    eta_by_power = Symbol("η′", "1", "КПД насоса на рабочей жидкости по его мощности")
    H_water = Symbol("H_{ном}", "J/kg", "напор ступени на воде")
    N_water = Symbol("N_{ном}", "kW", "мощность насоса на воде")
    eta_water = Symbol("η_{ном}", "1", "КПД насоса на воде")

    t = Symbol("t", "mm", "толщина лопасти в данном сечении")
    beta = Symbol("β_л", "deg", "угол установки лопасти в данном сечении")
    tau = Symbol("τ", "mm", "толщина лопасти по окружности")
    tau_1 = Symbol("τ_1", "mm", "толщина лопасти по окружности на входе")
    tau_2 = Symbol("τ_2", "mm", "толщина лопасти по окружности на выходе")
    W = Symbol("W̄", "1", "степень диффузорности колеса")
    nu_bar = Symbol("ν̄", "1", "вязкость, отнесённая к вязкости воды")
    W_estimate = Symbol("W̄_ν", "1", "оценка степени диффузорности по вязкости")


@formula(None, S.tau)
def peripheral_thickness(t: float, beta: float) -> float:
    return t / sin(beta)


@formula(
    "kraeva.1",
    S.W,
    Correction("в знаменателе стоит sin $β_{2л}$", "знаменатель есть площадь каналов на входе, иначе углы сокращаются"),
)
def diffusion_ratio(
    b_2: float, D_2: float, Z_k: float, tau_2: float, beta_2: float, b_1: float, D_1: float, tau_1: float, beta_1: float
) -> float:
    return b_2 * (pi * D_2 - Z_k * tau_2) * sin(beta_2) / (b_1 * (pi * D_1 - Z_k * tau_1) * sin(beta_1))


@formula(None, S.nu_bar)
def relative_viscosity(nu: float, nu_water: float) -> float:
    return nu / nu_water


@formula(
    "kraeva.2",
    S.W_estimate,
    doubt="её последнее слагаемое пренебрежимо мало во всём заявленном диапазоне, а на верхней его границе она даёт "
    "неправдоподобную диффузорность около 30",
)
def diffusion_estimate(nu_bar: float) -> float:
    return 1.17 + 0.29 * nu_bar - 0.00178 * nu_bar**-2


@formula("kraeva.Re", S.Re)
def reynolds(omega: float, D_2: float, nu: float) -> float:
    return omega * D_2**2 / (4 * nu)


@formula("kraeva.3", S.H, remark=DIVISOR)
def head(K_H: float, H_water: float, K_water: float) -> float:
    return K_H * H_water / K_water


@formula("kraeva.4", S.lg_Re)
def closed_fit(K_H: float) -> float:
    return 17.18 * K_H**2 - 21.65 * K_H + 10


@formula("kraeva.5", S.K_H, remark="Решение существует при Re ≥ 1513.")
def closed_factor(Re: float) -> float:
    return (21.65 + sqrt(468.7 - 68.72 * (10 - lg(Re)))) / 34.36


@formula("kraeva.6", S.lg_Re)
def open_fit(K_H: float) -> float:
    return 7.02 * K_H**2 - 5.85 * K_H + 4.3


@formula("kraeva.7", S.K_H, remark="Формула получена для Re от 1500.")
def open_factor(Re: float) -> float:
    return (5.85 + sqrt(34.2 - 28.08 * (4.3 - lg(Re)))) / 14.04


@formula("kraeva.8", S.eta)
def efficiency(eta_water: float, nu_water: float, nu: float) -> float:
    return eta_water * (nu_water / nu) ** 0.05


@formula(
    "kraeva.9",
    S.N,
    Correction(
        "вместо вязкости $ν$ стоит $V$, а перед формулой дана ссылка на формулу 2 статьи",
        "показатель 0,05 переходит сюда из формулы 8 статьи, где он относится к вязкости",
    ),
)
def power(
    N_water: float, K_H: float, rho: float, K_water: float, rho_water: float, nu: float, nu_water: float
) -> float:
    return N_water * (K_H * rho / (K_water * rho_water)) * (nu / nu_water) ** 0.05


@formula("kraeva.10", S.eta_by_power, remark="Делитель $K_{ν.ном}$ добавлен, как и в формуле для напора.")
def efficiency_by_power(
    rho: float, N_water: float, eta_water: float, K_H: float, rho_water: float, N: float, K_water: float
) -> float:
    return rho * N_water * eta_water * K_H / (rho_water * N * K_water)


@formula(None, S.H_water)
def head_on_water(H: float, K_water: float, K_H: float) -> float:
    return H * K_water / K_H


@formula(None, S.eta_water)
def efficiency_on_water(eta: float, nu: float, nu_water: float) -> float:
    return eta * (nu / nu_water) ** 0.05


@formula(None, S.N_water)
def power_on_water(
    N: float, K_water: float, rho_water: float, K_H: float, rho: float, nu_water: float, nu: float
) -> float:
    return N * (K_water * rho_water / (K_H * rho)) * (nu_water / nu) ** 0.05


def head_factor(rec: Record, kind: str, Re: Value) -> Value | None:
    if Re >= SELF_SIMILAR_FROM:
        return rec.take(S.K_H, 1, Re, why=Text("режим автомоделен"))
    if Re < LEAST_RE[kind]:
        return None
    return rec.step(closed_factor if kind == "closed" else open_factor, Re)


def was_tested(nu: float) -> bool:
    return VISCOSITIES[0] <= nu <= VISCOSITIES[1]


class Ratios(NamedTuple):
    """Shares of the values on water; None where the formulas do not reach. The power is the closed wheel's."""

    Re: float
    closed: float | None
    open: float | None
    power: float | None
    efficiency: float


def against_water(pump: PumpDesign, nu: float) -> Ratios:
    """For a liquid as dense as water, with a viscosity among those tested."""
    Re, Re_water = (reynolds(pump.sizing.omega, pump.hydraulics.wheel.D_2, x) for x in (nu, WATER_VISCOSITY))
    heads: dict[str, float] = {}
    for kind in KINDS:
        K_H, K_water = (head_factor(Scratch(), kind, cast(Value, x)) for x in (Re, Re_water))
        if K_H and K_water:
            heads[kind] = head(K_H, 1, K_water)
    closed = heads.get("closed")
    N = power(1, closed, 1, 1, 1, nu, WATER_VISCOSITY) if closed else None
    return Ratios(Re, closed, heads.get("open"), N, efficiency(1, WATER_VISCOSITY, nu))


def water(rec: Record) -> tuple[Value, Value]:
    nu, rho = (
        rec.take(symbol, number, origin=Origin.REFERENCE, why=Text("вода при 20 °C"))
        for symbol, number in ((S.nu_water, WATER_VISCOSITY), (S.rho_water, WATER_DENSITY))
    )
    return nu, rho


def convert(rec: Record, pump: PumpDesign, test: WaterTest | None, nu_water: Value, rho_water: Value) -> None:
    """The design to water, and a test on water to the working liquid. An open wheel is added where it differs."""
    nu, rho, omega, D_2 = pump.duty.nu, pump.duty.rho, pump.sizing.omega, pump.hydraulics.wheel.D_2
    Re, Re_water = rec.step(reynolds, omega, D_2, nu), rec.part("water", "ном").step(reynolds, omega, D_2, nu_water)
    if not was_tested(nu):
        message = "вязкость {=} лежит вне опытов Краевой ({}), поэтому мощность и КПД не пересчитываются"
        rec.warn("viscosity", Text(message, nu, TESTED))

    for kind in KINDS if min(Re, Re_water) < SELF_SIMILAR_FROM else ["closed"]:
        part, tested = rec.part(kind, KINDS[kind]), rec.part(f"{kind}.test", KINDS[kind])
        K_H = head_factor(part, kind, Re)
        K_water = head_factor(rec.part(f"{kind}.water", f"ном.{KINDS[kind]}".rstrip(".")), kind, Re_water)
        if K_H is None or K_water is None:
            message = "при {=} формула Краевой для {} колеса неприменима (нужно не менее {}); пересчёт не выполняется"
            wheel = "закрытого" if kind == "closed" else "открытого"
            part.warn("reynolds", Text(message, min(Re, Re_water), wheel, LEAST_RE[kind]))
            continue
        part.step(head_on_water, pump.sizing.H, K_water, K_H)
        if test:
            tested.step(head, K_H, test.head, K_water)
        if not was_tested(nu):
            continue
        part.step(efficiency_on_water, pump.powers.eta, nu, nu_water)
        part.step(power_on_water, pump.powers.N, K_water, rho_water, K_H, rho, nu_water, nu)
        if test:
            tested.step(efficiency, test.efficiency, nu_water, nu)
            N = tested.step(power, test.power, K_H, rho, K_water, rho_water, nu, nu_water)
            tested.step(efficiency_by_power, rho, test.power, test.efficiency, K_H, rho_water, N, K_water)
    _diffusion(rec, pump, nu_water)
    for i, other in enumerate(TABULATED):
        for name, ratio in {"nu": 1e6 * other, **against_water(pump, other)._asdict()}.items():
            if ratio is not None:
                rec.aside(S.tabulated, f"{i}.{name}", ratio)


def _diffusion(rec: Record, pump: PumpDesign, nu_water: Value) -> None:
    blades, wheel, beta_1 = pump.given.impeller, pump.hydraulics.wheel, pump.hydraulics.matching.beta_1
    tau_1 = rec.part("inlet", "1").step(peripheral_thickness, blades.inlet_thickness, beta_1)
    tau_2 = rec.part("outlet", "2").step(peripheral_thickness, blades.outlet_thickness, blades.outlet_angle)
    outlet = wheel.b_2, wheel.D_2, blades.blades, tau_2, blades.outlet_angle
    rec.step(diffusion_ratio, *outlet, wheel.b_1, pump.hydraulics.eye.D_1, tau_1, beta_1)
    nu_bar = rec.step(relative_viscosity, pump.duty.nu, nu_water)
    if DIFFUSION_VISCOSITIES[0] <= pump.duty.nu <= DIFFUSION_VISCOSITIES[1]:
        rec.step(diffusion_estimate, nu_bar)
