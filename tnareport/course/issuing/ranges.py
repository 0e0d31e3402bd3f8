"""What differs from variant to variant: the round values of some fields, and the pair of propellants."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from tnareport.assignment.fields.declaration import OPEN, numbers, specs
from tnareport.assignment.fields.model import PROPERTIES, SIDES, Assignment
from tnareport.assignment.fields.quantities import issued_unit, parse_field, parse_number, typed
from tnareport.assignment.fields.spelling import capital, fold, refusal, shown
from tnareport.course.issuing.columns import column
from tnareport.errors import InputError, Problem
from tnareport.reference import fluids

Pair = tuple[str, str]  # the oxidizer and the fuel

# For the built-in base.
ENGINE_RANGES = "Тяга=100..800 кН", "Давление в камере=6..12 МПа"
RANGES = *ENGINE_RANGES, "Давление в баке окислителя=400..550 кПа", "Давление в баке горючего=300..400 кПа"
PAIRS = "кислород+керосин", "кислород+метан", "кислород+этанол", "АТ+НДМГ"
MORE_PAIRS = "азотная кислота+НДМГ", "кислород+водород"  # drawn only when asked for
# For another: the shares of its own values.
_AROUND = {
    "engine.thrust": (0.5, 2.0),
    "engine.chamber_pressure": (0.75, 1.25),
    **{f"{side}.mass_flow": (0.7, 1.4) for side in SIDES},
    **{f"{side}_pump.outlet_pressure": (0.75, 1.25) for side in SIDES},
}
_ROUND = (*range(10, 20), *range(20, 50, 2), *range(50, 100, 5))  # neighbours are at least 4 % apart
_NUMBER = r"([-−]?\d[\d ]*(?:[.,]\d+)?)"
_BOUNDS = re.compile(rf"(?:от\s*)?{_NUMBER}\s*(.*?)\s*(?:\.{{2,3}}|[…–—÷-]|до)\s*{_NUMBER}\s*(.*)")
_EXAMPLE = "напишите название, границы и единицу: «тяга=100..500 кН»"


class Range(NamedTuple):
    path: str
    head: str  # of its column
    values: tuple[Decimal, ...]
    unit: str


def ranges_of(texts: Sequence[str]) -> list[Range]:
    """Each text is like «тяга=100..500 кН», or has one value. Of two for one field the later holds."""
    found = {}
    for text in texts:
        try:
            each = _range(text)
        except InputError as error:
            problems = (Problem(f"диапазон {shown(text)}: {p.cause}", p.remedy) for p in error.problems)
            raise InputError(problems) from None
        found[each.path] = each
    return list(found.values())


def around(base: Assignment) -> Iterator[str]:
    """The ranges of a base for which none are set."""
    for path, spec, value in numbers(base.in_use):
        if path in _AROUND and value:
            unit = issued_unit(path, spec.symbol)
            ends = (spec.within_bounds(value * share) / unit.scale for share in _AROUND[path])
            yield f"{path}={'..'.join(typed(float(f'{end:.3g}')) for end in ends)} {unit.label}"


def pairs_of(texts: Sequence[str], base: Assignment) -> list[Pair]:
    pairs = {}
    for text in texts:
        names = [name.strip() for name in re.split(r"[+/]|\sи\s", text)]
        if len(names) != 2 or not all(names):
            raise refusal(f"непонятная пара {shown(text)}", "напишите окислитель и горючее: «кислород+метан»")
        pairs[tuple(map(_key, names))] = names[0], names[1]
    own = tuple(_key(getattr(base, side).fluid) for side in SIDES)
    for key, pair in pairs.items():
        if bound := [
            path for side, new, old in zip(SIDES, key, own, strict=True) if new != old for path in _bound_to(side, base)
        ]:
            cause = f"к паре {shown('+'.join(pair))} не подходят данные основы, заданные для её топлива"
            raise refusal(f"{cause}: {', '.join(dict.fromkeys(bound))}", "уберите их из основы или оставьте её пару")
    return list(pairs.values())


def _key(name: str) -> str:
    return fluid.key if (fluid := fluids.find(name)) else fold(name)


def _bound_to(side: str, base: Assignment) -> list[str]:
    paths = {f"{side}.{name}" for name in ("temperature", *PROPERTIES)}
    paths |= {"engine.specific_impulse", "engine.mixture_ratio"}
    return [path for path, _, value in numbers(base) if path in paths and value is not OPEN]


def _range(text: str) -> Range:
    name, _, rest = (part.strip() for part in text[:200].partition("="))
    if match := _BOUNDS.fullmatch(rest):
        first, first_unit, last, unit = match.groups()
    elif match := re.fullmatch(rf"{_NUMBER}\s*(.*)", rest):
        first, first_unit, last, unit = match.groups() * 2
    if not match or not name:
        raise refusal("не найдены название и границы", _EXAMPLE)
    if first_unit and unit and first_unit != unit:
        raise refusal("у границ разные единицы", _EXAMPLE)
    found = column([name])
    if not (spec := found.number):
        raise refusal("это поле не числовое", _EXAMPLE)
    unit = unit or first_unit or found.unit or spec.symbol.unit.label
    for end in (first, last):
        parse_field(f"{end.strip()} {unit}".strip(), spec)
    low, high = sorted(Decimal(str(parse_number(end.strip()))) for end in (first, last))
    values = (low,) if low == high else _round(low, high, _ROUND, spec.integer)
    if low < high and len(values) < 3:
        values = _round(low, high, range(10, 100), spec.integer)
    if not values:
        raise refusal("в нём нет круглых чисел", "расширьте его или задайте одно значение")
    return Range(found.path, _head(found.path, name, spec.meaning, unit), values, unit)


def _round(low: Decimal, high: Decimal, digits: Sequence[int], integer: bool) -> tuple[Decimal, ...]:
    top = max(abs(low), abs(high)).adjusted()
    powers = range(low.adjusted() - 1 if low > 0 else top - 2, top)
    values = {Decimal(0), *(Decimal(sign * m).scaleb(k) for k in powers for m in digits for sign in (1, -1))}
    return tuple(sorted(x for x in values if low <= x <= high and not (integer and x % 1)))


def _head(path: str, name: str, meaning: str, unit: str) -> str:
    """The first Russian name that `batch` reads back as this field."""
    section = specs(Assignment)[path.partition(".")[0]].meaning
    for words in (*[name] * (not name.isascii()), meaning, f"{section}: {meaning}"):
        head = f"{capital(words)}, {unit}".rstrip(", ")
        with suppress(InputError):
            if column([head]).path == path:
                return head
    return f"{path}, {unit}".rstrip(", ")
