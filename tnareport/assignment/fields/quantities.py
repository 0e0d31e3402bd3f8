"""Numbers and units as people type them. Whatever cannot be read is an `InputError` with no place filled in."""

import re
from decimal import Decimal
from fractions import Fraction

from tnareport.assignment.fields.declaration import NumberSpec
from tnareport.assignment.fields.measures import Measure, find_measure, measures, own_measure
from tnareport.assignment.fields.spelling import QUOTES, refusal, shown, tidy
from tnareport.calc.symbol import Symbol
from tnareport.calc.units import UNITS, Unit

_LONGEST = 100
_LARGEST = 10**300
_EXAMPLE = "напишите число цифрами, например 1,5 или 2,5e6"
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_TEN = r"10\ ?(?:\^|\*\*)\ ?(?:[({][+-]?\d{1,3}[)}]|[+-]?\d{1,3})"
_NUMBER = re.compile(
    rf"""(?P<sign>[+-]?)\ ?
    (?: (?P<ten>{_TEN})
      | (?: (?P<grouped>[1-9]\d{{0,2}} (?: (?:,\d{{3}})+\.\d+ | (?:\.\d{{3}})+,\d+
                                         | (?:,\d{{3}}){{2,}} | (?:\.\d{{3}}){{2,}} ))
          | (?=[.,]?\d) (?P<whole>[1-9]\d{{0,2}}(?:[ _'’]\d{{3}})+(?!\d) | \d*)
            (?:[.,](?P<part>(?:\d{{3}}\ )+\d{{1,3}}(?![\d/]) | \d+) | \.)? )
        (?: [eEеЕ](?P<exponent>[+-]?\d{{1,3}}) | \ ?[·⋅∙•×*xXхХ]\ ?(?P<times>{_TEN}) )? )
    (?![\d.,])""",
    re.VERBOSE | re.ASCII,
)
_SIXTIETHS = r"[0-5]?\d(?:[.,]\d+)?"
ARC = re.compile(  # «?» is what Windows-1251 makes of a prime
    rf"""(?P<sign>[+-]?)(?P<degrees>\d{{1,3}})\ ?(?:[°º˚]|град\.?)
    \ ?(?P<minutes>{_SIXTIETHS})\ ?(?:['′ʹ’‘´`?]|мин\.?)
    (?:\ ?(?P<seconds>{_SIXTIETHS})\ ?(?:["″ʺ”»?]|['′’]{{2}}|сек\.?))?""",
    re.VERBOSE | re.ASCII,
)


def parse_number(text: str) -> float:
    """`1,5`, `1.5`, `18 000`, `1e6`, `1,5·10^6`, `1,5×10⁶`. A single comma or point is always the decimal one."""
    number, rest = _split(text)
    if rest:
        raise refusal(f"{shown(text)} — не число", _EXAMPLE)
    return float(number)


def parse_quantity(text: str, symbol: Symbol) -> float:
    """A number with a unit of the symbol's kind, in working units. A bare number is in the symbol's unit."""
    number, unit = _split(text)
    return _working(number, find_measure(unit, symbol), symbol)


def parse_field(text: str, spec: NumberSpec) -> float:
    """The same, within the field's bounds. Outside them the message says what slip is likely."""
    symbol = spec.symbol
    number, unit = _split(re.sub(r"шт\.?$", "", text) if spec.integer else text)
    value = _working(number, find_measure(unit, symbol), symbol)
    if not _allowed(value, spec):
        cause = f"значение {shown(text)} вне допустимых пределов: {span(spec.allowed, symbol)}"
        for measure in measures(symbol):
            if measure.slip and not spec.integer and _allowed(_working(number, measure, symbol), spec):
                meant = f"{typed(float(number))} {measure.spellings[0]}"
                raise refusal(f"{cause}; похоже, число дано {measure.slip}", f"если это так, напишите «{meant}»")
        raise refusal(cause, "проверьте число и его единицу")
    if spec.integer and not value.is_integer():
        raise refusal(f"значение {shown(text)} дробное, а нужно целое", "напишите целое число")
    return value


def typed(number: float | Decimal) -> str:
    """The number as an input file has it: every digit, a decimal comma, and an exponent only where it is extreme."""
    exact = (Decimal(str(number)) + 0).normalize()
    return format(exact, "f" if -7 < exact.adjusted() < 12 else "e").replace(".", ",")


def readable(number: float) -> str:
    """The same for a message, where a large number is whole and has its thousands apart."""
    return f"{number:_.0f}".replace("_", " ") if abs(number) >= 10_000 else typed(number)


def span(bounds: tuple[float, float], symbol: Symbol) -> str:
    return symbol.unit.after("от {} до {}".format(*map(readable, bounds)))


def _split(text: str) -> tuple[Fraction, str]:
    """The number that the text starts with, and the rest."""
    plain = " ".join(tidy(text).split()).rstrip(",;")
    plain = re.sub("[\u2010-\u2015\u2212]", "-", plain)
    if len(plain) <= _LONGEST and (arc := ARC.fullmatch(plain)):
        parts = (Fraction((arc[name] or "0").replace(",", ".")) for name in ("degrees", "minutes", "seconds"))
        angle = sum((part / 60**i for i, part in enumerate(parts)), Fraction(0))
        return -angle if arc["sign"] == "-" else angle, "°"
    plain = plain.strip(QUOTES)
    plain = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), plain)
    match = _NUMBER.match(plain) if len(plain) <= _LONGEST else None
    if not match:
        raise refusal(f"{shown(text)} — не число", _EXAMPLE)
    rest = plain[match.end() :].strip()
    if re.match(r"(?!1 ?/)[-+·⋅∙•×*/^:…÷±.,\s]*\d", rest, re.ASCII):
        raise refusal(f"{shown(text)} не читается как одно число", f"{_EXAMPLE}; степень десяти пишут так: 1,5·10^6")

    whole, part = match["whole"] or "0", match["part"] or ""
    if grouped := match["grouped"]:
        whole, part = re.split(r"[.,](?=\d+$)", grouped) if "." in grouped and "," in grouped else (grouped, "")
    part = part.replace(" ", "")
    digits = 1 if match["ten"] else int(re.sub(r"\D", "", whole) + part)
    power = match["exponent"] or re.sub(r"[^-\d]", "", (match["ten"] or match["times"] or "100")[2:])
    number = digits * Fraction(10) ** (int(power) - len(part))
    if number > _LARGEST or 0 < number * _LARGEST < 1:
        raise refusal(f"порядок числа {shown(text)} неправдоподобен", "проверьте показатель степени")
    return -number if match["sign"] == "-" else number, rest


def _working(number: Fraction, measure: Measure, symbol: Symbol) -> float:
    return float((number * measure.factor + measure.zero) / own_measure(symbol.unit.working).factor)


def _allowed(value: float, spec: NumberSpec) -> bool:
    own = own_measure(spec.symbol.unit)
    low, high = (_working(Fraction(str(bound)), own, spec.symbol) for bound in spec.allowed)
    return low <= value <= high


def issued_unit(path: str, symbol: Symbol) -> Unit:
    """The unit in which an assignment states the field: its usual one, but kilonewtons for the thrust."""
    return UNITS["kN"] if path == "engine.thrust" else symbol.unit
