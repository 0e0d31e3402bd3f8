"""The units that a person may type, by the kind of quantity. Factors are exact, so 7 МПа and 70 бар are one float."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import pi

from tnareport.assignment.fields.spelling import fold, refusal, shown
from tnareport.calc.symbol import Symbol
from tnareport.calc.units import UNITS, Unit

_G = Fraction("9.80665")
_TURN = 2 * Fraction(pi)


@dataclass(frozen=True)
class Measure:
    spellings: tuple[str, ...]  # messages use the first
    factor: Fraction  # in SI units
    slip: str = ""  # «в паскалях», for a unit that people are apt to mean without writing it
    zero: Fraction = Fraction(0)


def _unit(spellings: str, factor: Fraction | str | int = 1, slip: str = "", zero: str = "0") -> Measure:
    return Measure(tuple(spellings.split()), Fraction(factor), slip, Fraction(zero))


_KELVIN = _unit("К K °К градК кельвин кельвина кельвинов kelvin")
_CELSIUS = "°C C оС градС degC градусовЦельсия градусаЦельсия"
_DEGREES = "град ° deg гр градус градуса градусов degree degrees"
_SPEEDS = (_unit("м/с m/s м/сек m/sec", 1, "в метрах в секунду"), _unit("км/с km/s", 1000, "в километрах в секунду"))

# By the name of the SI unit: what a message calls the kind, and its units, the likelier slips first.
KINDS: dict[str, tuple[str, tuple[Measure, ...]]] = {
    "1": ("безразмерной величины", (_unit("% процент процента процентов", "0.01", "в процентах"),)),
    "Pa": (
        "давления",
        (
            _unit("Па Pa Н/м² N/m2", 1, "в паскалях"),
            _unit("кПа kPa кН/м² kN/m2", 1000, "в килопаскалях"),
            _unit("МПа MPa Н/мм² N/mm2 МН/м² MN/m2", 10**6, "в мегапаскалях"),
            _unit("бар bar бара", 10**5, "в барах или атмосферах"),
            _unit("кгс/см² kgf/cm2 кг/см² kg/cm2 ат at ата", _G * 10**4),
            _unit("атм atm", 101325),
            _unit("мм\u00b7рт.ст. mmHg торр Torr", Fraction(101325, 760)),
            _unit("psi", Fraction("0.45359237") * _G / Fraction("0.0254") ** 2),
        ),
    ),
    "N": (
        "силы",
        (
            _unit("Н N", 1, "в ньютонах"),
            _unit("кН kN", 1000, "в килоньютонах"),
            _unit("МН MN", 10**6, "в меганьютонах"),
            _unit("кгс kgf кГ", _G),
            _unit("тс tf т", _G * 1000),
        ),
    ),
    "m": (
        "длины",
        (
            _unit("м m метр метра метров", 1, "в метрах"),
            _unit("мм mm", "0.001", "в миллиметрах"),
            _unit("см cm", "0.01"),
            _unit("мкм µm um", "1e-6"),
        ),
    ),
    "m^2": ("площади", (_unit("м² m2"), _unit("см² cm2", "1e-4"), _unit("мм² mm2", "1e-6"))),
    "s": ("времени", (_unit("с s сек sec"), _unit("мин min", 60))),
    "K": ("температуры", (_KELVIN, _unit(_CELSIUS, 1, "в градусах Цельсия", "273.15"))),
    "ΔK": ("разности температур", (_KELVIN, _unit(f"{_CELSIUS} {_DEGREES}"))),
    "rad": ("угла", (_unit(_DEGREES, Fraction(pi / 180), "в градусах"), _unit("рад rad", 1, "в радианах"))),
    "1/s": (
        "частоты вращения",
        (
            _unit("об/мин rpm 1/мин 1/min мин⁻¹ min-1 rev/min", Fraction(1, 60)),
            _unit("об/с об/сек rps rev/s Гц Hz 1/с 1/s с⁻¹ s-1", 1, "в оборотах в секунду"),
            _unit("рад/с rad/s рад/сек", 1 / _TURN),
            _unit("тыс.об/мин", Fraction(1000, 60), "в тысячах оборотов в минуту"),
        ),
    ),
    "rad/s": ("угловой скорости", (_unit("рад/с rad/s 1/с 1/s с⁻¹ s-1"), _unit("об/мин rpm", _TURN / 60))),
    "m/s": ("скорости", _SPEEDS),
    "impulse": (
        "удельного импульса",
        (*_SPEEDS, _unit("с s сек sec кгс·с/кг kgf*s/kg", _G, "в секундах"), _unit("Н·с/кг N*s/kg")),
    ),
    "kg/s": (
        "массового расхода",
        (
            _unit("кг/с kg/s кг/сек"),
            _unit("г/с g/s", "0.001", "в граммах в секунду"),
            _unit("т/с t/s", 1000),
            _unit("кг/мин kg/min", Fraction(1, 60)),
            _unit("кг/ч kg/h", Fraction(1, 3600)),
            _unit("т/ч t/h", Fraction(1000, 3600)),
        ),
    ),
    "m^3/s": (
        "объёмного расхода",
        (
            _unit("м³/с m3/s"),
            _unit("л/с l/s дм³/с", "0.001", "в литрах в секунду"),
            _unit("л/мин l/min", Fraction(1, 60_000)),
            _unit("м³/ч m3/h", Fraction(1, 3600)),
        ),
    ),
    "kg/m^3": (
        "плотности",
        (_unit("кг/м³ kg/m3 г/л g/l"), _unit("г/см³ g/cm3 кг/л kg/l кг/дм³ т/м³ t/m3", 1000, "в г/см³")),
    ),
    "Pa*s": (
        "динамической вязкости",
        (
            _unit("Па·с Pa*s Н·с/м² N*s/m2 кг/(м·с) kg/(m*s)"),
            _unit("мПа·с mPa*s сП cP сПз", "0.001", "в миллипаскаль-секундах (сантипуазах)"),
            _unit("мкПа·с µPa*s uPa*s", "1e-6"),
            _unit("П P Пз", "0.1"),
        ),
    ),
    "m^2/s": ("кинематической вязкости", (_unit("м²/с m2/s"), _unit("мм²/с mm2/s сСт cSt", "1e-6"))),
    "J/kg": ("удельной энергии", (_unit("Дж/кг J/kg м²/с² m2/s2"), _unit("кДж/кг kJ/kg", 1000))),
    "J/(kg*K)": (
        "газовой постоянной",
        (
            _unit("Дж/(кг·К) J/(kg*K) Дж/кг/К J/kg/K Дж/(кг·град)"),
            _unit("кДж/(кг·К) kJ/(kg*K) кДж/кг/К kJ/kg/K", 1000, "в кДж/(кг·К)"),
            _unit("кгс·м/(кг·К) кгс·м/(кг·град)", _G),
        ),
    ),
    "N*m": ("момента", (_unit("Н·м N*m"), _unit("кН·м kN*m", 1000), _unit("кгс·м kgf*m", _G))),
    "W": ("мощности", (_unit("Вт W"), _unit("кВт kW", 1000), _unit("МВт MW", 10**6), _unit("л.с.", 75 * _G))),
}


def kind_of(symbol: Symbol) -> str:
    """The key of `KINDS`. A difference of temperatures is not shifted; only an impulse may come in seconds."""
    name = symbol.unit.si.name
    if name == "K" and symbol.markup.startswith("Δ"):
        return "ΔK"
    if name == "m/s" and "импульс" in symbol.meaning:
        return "impulse"
    return "J/kg" if name == "m^2/s^2" else name


def measures(symbol: Symbol) -> tuple[Measure, ...]:
    return _measures(kind_of(symbol))


@cache
def own_measure(unit: Unit) -> Measure:
    """The measure of a bare number."""
    exact = Fraction(1, 60) if unit.name == "rpm" else Fraction(unit.factor if unit.name == "deg" else str(unit.factor))
    return Measure((unit.label, unit.name) if unit.label else (), exact)


def find_measure(typed: str, symbol: Symbol) -> Measure:
    """The unit of the symbol's kind that is spelt so, in any case and mix of alphabets. Raises `InputError`."""
    if not typed:
        return own_measure(symbol.unit)
    kind, key = kind_of(symbol), _key(typed)
    if key in _by_key(kind):
        spelling, measure = _by_key(kind)[key]
        _check_prefix(typed, spelling)
        return measure
    other = next((name for each, (name, _) in KINDS.items() if key in _by_key(each)), None)
    wanted = f", а здесь нужна единица {KINDS[kind][0]}" if kind in KINDS else ""
    if kind == "1":
        wanted, remedy = ", а эта величина безразмерная", "оставьте одно число"
    else:
        listed = ", ".join(dict.fromkeys(each.spellings[0] for each in measures(symbol)))
        remedy = f"напишите одно число и одну из единиц: {listed}"
    raise refusal(
        f"{shown(typed)} — единица {other}{wanted}" if other else f"непонятная единица {shown(typed)}", remedy
    )


def is_unit(typed: str) -> bool:
    """Whether a unit of any kind is spelt so."""
    key = _key(typed)
    return any(key in _by_key(kind) for kind in {*KINDS, *(unit.si.name for unit in UNITS.values())})


def _check_prefix(typed: str, spelling: str) -> None:
    """Case is free, except that a correctly written milli is never taken for mega, nor mega for milli."""
    if re.match("[мmМM][ПPНNHВW]", spelling) and re.match("[мmМM][ПPРНNHВBW]", typed):
        deliberate = typed[0].islower() or not typed.isupper()
        if deliberate and typed[0].islower() != spelling[0].islower():
            written, meant = ("милли", "мега") if typed[0].islower() else ("мега", "милли")
            raise refusal(
                f"в единице {shown(typed)} стоит приставка «{written}», а здесь ожидается «{meant}»",
                f"напишите «{spelling}»",
            )


@cache
def _measures(kind: str) -> tuple[Measure, ...]:
    declared = (own_measure(unit) for unit in UNITS.values() if unit.si.name == kind and unit.label)
    listed = KINDS[kind][1] if kind in KINDS else ()
    known = {_key(spelling) for measure in listed for spelling in measure.spellings}
    return (*listed, *(measure for measure in declared if _key(measure.spellings[0]) not in known))


@cache
def _by_key(kind: str) -> dict[str, tuple[str, Measure]]:
    return {_key(spelling): (spelling, measure) for measure in _measures(kind) for spelling in measure.spellings}


def _key(spelling: str) -> str:
    letters = unicodedata.normalize("NFKC", re.sub("[º˚∘]", "°", spelling))
    return fold(re.sub(r"[.·⋅∙•×*^()\[\]]", "", letters))
