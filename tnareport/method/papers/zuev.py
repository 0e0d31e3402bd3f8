"""Zuev et al.: the friction of a disc by the exponent of its velocity profile, beside three other correlations."""

from itertools import pairwise

from tnareport.assignment.fields.papers import Zuev
from tnareport.calc.formula import Correction, formula
from tnareport.calc.notation import lg
from tnareport.calc.record import Record
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.losses import TURBULENT_FROM, Friction, disc_power, turbulent_friction
from tnareport.method.pump.symbols import S as Pump

# Table 6: the disc's Reynolds number, and the exponent m.
EXPONENTS = ((6.662e6, 6), (1.067e7, 6.5), (1.892e7, 7), (1.947e8, 8), (3.632e8, 9), (6.032e8, 10))
INDEX = {"book": "п", "zuev": "З", "dorfman": "Д", "schultz_grunow": "Ш"}
TABLES = "только так воспроизводятся таблицы 2–5 статьи"


class S:
    rho, nu, omega, r_2, r_y, Q_y = Pump.rho, Pump.nu, Pump.omega, Pump.r_2, Pump.r_y, Pump.Q_y
    Re, c_disc, N_disc, p_2k = Pump.Re, Pump.c_disc, Pump.N_disc, Pump.p_2k

    m = Symbol("m", "1", "показатель степенного профиля скорости")
    Re_low = Symbol("Re′", "1", "ближайшее меньшее табличное число Рейнольдса")
    Re_high = Symbol("Re″", "1", "ближайшее большее табличное число Рейнольдса")
    m_low = Symbol("m′", "1", "показатель профиля при меньшем числе Рейнольдса")
    m_high = Symbol("m″", "1", "показатель профиля при большем числе Рейнольдса")
    A = Symbol("A", "1", "функция показателя профиля для стенки")
    B = Symbol("B", "1", "функция показателя профиля для диска")
    C_M = Symbol("C_М", "1", "коэффициент дискового трения по Зуеву")
    C_dorfman = Symbol("C_{М.Д}", "1", "коэффициент дискового трения по Дорфману")
    C_schultz_grunow = Symbol("C_{М.Ш}", "1", "коэффициент дискового трения по Шульц-Грунову")
    N_book = Symbol("N_{д.п}", "kW", "мощность дискового трения по пособию")
    excess = Symbol("ε", "%", "отличие от расчёта по пособию", resolution=1e-4)

    R = Symbol("R", "mm", "текущий радиус в боковой полости")
    omega_core = Symbol("ω_я", "rad/s", "угловая скорость ядра потока")
    Re_core = Symbol("Re_я", "1", "число Рейнольдса по скорости ядра относительно стенки")
    Re_slip = Symbol("Re_{д–я}", "1", "число Рейнольдса по скорости диска относительно ядра")
    delta_wall = Symbol("δ^{**}_{ст}", "mm", "толщина потери импульса на стенке")
    delta_disc = Symbol("δ^{**}_д", "mm", "толщина потери импульса на диске")
    C_wall = Symbol("C_{тр.ст}", "1", "коэффициент трения на стенке")
    C_disc = Symbol("C_{тр.д}", "1", "коэффициент трения на диске")
    tau_wall = Symbol("τ_{ст}", "Pa", "окружное напряжение трения на стенке")
    tau_disc = Symbol("τ_д", "Pa", "окружное напряжение трения на диске")
    V = Symbol("V_{ут}", "m^3/s", "расход через полость, положительный при течении от оси")
    slope = Symbol("ω′_я", "rad/(s*m)", "производная угловой скорости ядра по радиусу")
    omega_seal = Symbol("ω_{я.y}", "rad/s", "угловая скорость ядра у уплотнения")
    swirl = Symbol("k_я", "1", "отношение скоростей ядра и диска у уплотнения")
    drop = Symbol("Δ_я", "MPa", "падение давления до уплотнения по скорости ядра")
    p_seal = Symbol("p_{я.y}", "MPa", "давление перед уплотнением по скорости ядра")


@formula(None, S.m)
def exponent_between(m_low: float, m_high: float, Re: float, Re_low: float, Re_high: float) -> float:
    return m_low + (m_high - m_low) * (lg(Re / Re_low) / lg(Re_high / Re_low))


@formula("zuev.A", S.A, Correction("первая скобка возведена в степень 10, а не 0,1", TABLES))
def wall_function(m: float) -> float:
    return ((18 * m**3 + 99 * m**2 - 171 * m) / (m**3 + 18 * m**2 + 105 * m + 200)) ** 0.1 * (
        (7 * m**3 + 76 * m**2 + 253 * m + 240) / (18 * m**2 + 72 * m + 54)
    ) ** 0.2


@formula("zuev.B", S.B, Correction("множители ($m$ + 1)($m$ + 3) знаменателя внесены под знак корня", TABLES))
def disc_function(m: float) -> float:
    return ((m + 5) * (7 * m**2 + 41 * m + 48) / ((m + 1) * (m + 3))) ** 0.2 * (
        9 * m * (2 * m**2 + 9 * m + 5) / ((m + 3) * (m + 5) * (m + 8))
    ) ** 0.1


@formula(
    "zuev.C_M",
    S.C_M,
    doubt="коэффициент момента получен в ней сложением коэффициентов трения стенки и диска, тогда как интегрирование "
    "напряжения из той же статьи по поверхности диска даёт примерно в шесть раз меньший момент; с формулой "
    "Дорфмана согласуется именно напечатанная запись",
)
def moment_coefficient(A: float, B: float, Re: float) -> float:
    return (1 / (0.5 * Re) ** 0.2) * (0.02722 / A + 0.048515 / B)


@formula("zuev.dorfman", S.C_dorfman)
def dorfman(Re: float) -> float:
    return 0.039 / Re**0.2


@formula("zuev.schultz_grunow", S.C_schultz_grunow)
def schultz_grunow(Re: float) -> float:
    return 0.0311 / Re**0.2


@formula(None, S.excess)
def excess(N_disc: float, N_book: float) -> float:
    return N_disc / N_book - 1


def exponent(rec: Record, Re: Value) -> Value:
    """Linear in lg Re within table 6; beyond it the end values hold."""
    for i, row in enumerate(EXPONENTS):
        rec.aside(S.Re, i, row[0])
    for (Re_low, m_low), (Re_high, m_high) in pairwise(EXPONENTS):
        if Re_low <= Re <= Re_high:
            rows = {S.m_low: m_low, S.m_high: m_high, S.Re_low: Re_low, S.Re_high: Re_high}
            taken = [rec.take(s, x, origin=Origin.REFERENCE, why=Text("таблица 6 статьи")) for s, x in rows.items()]
            return rec.step(exponent_between, taken[0], taken[1], Re, taken[2], taken[3])
    m = EXPONENTS[0 if Re < EXPONENTS[0][0] else -1][1]
    return rec.take(S.m, m, Re, why=Text("крайнее значение таблицы 6 статьи"))


def coefficient(rec: Record, Re: Value) -> Value:
    m = exponent(rec, Re)
    return rec.step(moment_coefficient, rec.step(wall_function, m), rec.step(disc_function, m), Re)


def correlations(rec: Record, Re: Value) -> dict[str, Value]:
    """All four, by the input's keys. The power balance may have asked for them already."""
    symbols = dict(zip(INDEX, (S.c_disc, S.C_M, S.C_dorfman, S.C_schultz_grunow), strict=True))
    if S.C_M not in rec:
        rec.step(turbulent_friction, Re)
        coefficient(rec, Re)
        rec.step(dorfman, Re)
        rec.step(schultz_grunow, Re)
    return {key: rec[symbol] for key, symbol in symbols.items()}


def for_power_balance(given: Zuev | None) -> Friction | None:
    key = given.disc_friction if given else "book"

    def chosen(rec: Record, Re: Value) -> Value:
        found = correlations(rec.part("zuev"), Re)[key]
        return rec.take(S.c_disc, found, found, why=Text("вместо формулы (2.100) по заданию"))

    return None if key == "book" else chosen


def compare(rec: Record, pump: PumpDesign) -> bool:
    """False where the flow around the discs is not turbulent, which the paper does not cover."""
    Re = pump.powers.Re
    if Re <= TURBULENT_FROM:
        message = "при {=} течение у дисков не турбулентное; формулы статьи Зуева неприменимы, трение взято по пособию"
        rec.warn("laminar", Text(message, Re))
        return False
    wheel = pump.sizing.omega, pump.hydraulics.around.r_2, pump.given.stages
    powers = {
        key: rec.part(key, INDEX[key]).step(disc_power, pump.duty.rho, c, *wheel)
        for key, c in correlations(rec, Re).items()
    }
    by_book = powers.pop("book")
    for key, power in powers.items():
        rec.part(key, INDEX[key]).step(excess, power, by_book)
    return True
