"""Drawing variants by lot, and keeping those that can be solved and are unlike the rest.

Only `Random.random` gives the same numbers in every Python, and distances are whole numbers, so a seed repeats a draw.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from decimal import Decimal
from math import prod
from random import Random
from typing import NamedTuple

from tnareport.answer_sheet import TOLERANCE
from tnareport.answer_sheet.listed_values import KEY_RESULTS
from tnareport.assignment.fields.quantities import typed
from tnareport.calc.record import Record
from tnareport.calc.rounding import steady
from tnareport.course.base import Base
from tnareport.course.issuing.issued import issued
from tnareport.course.issuing.ranges import Pair, Range
from tnareport.errors import InputError, TnareportError
from tnareport.method.conditions import condition_text, unmet_conditions
from tnareport.pipeline import attempt
from tnareport.processes import Progress

PATIENCE = 25  # failures in a row, after which a pair has no more variants to give
_OFFERS = 8  # drawn at a time; the one farthest from the earlier variants is tried
_ALIKE = "ответы слишком близки к ответам другого варианта"
_SET_BY_DATA = ("P_0", "P_in", "F_z")  # these nearly repeat a datum


class Lot(NamedTuple):
    pair: Pair | None  # None for the base's own
    values: tuple[Decimal, ...]  # one of each range


def answers(record: Record) -> dict[str, float]:
    """The sheet's key results that are sizes, heads, losses, flows and powers. Efficiencies are alike in any design."""
    steps = (step for step in record.steps if step.id in KEY_RESULTS and step.unit != "1")
    return {step.id: steady(step) for step in steps if step.symbol.key not in _SET_BY_DATA}


def unlike(one: Mapping[str, float], other: Mapping[str, float]) -> bool:
    """Whether more than half of either's answers would be wrong for the other, by the sheet's tolerance."""
    apart = sum(abs(x - other[id]) > TOLERANCE * max(abs(x), abs(other[id])) for id, x in one.items() if id in other)
    return 2 * apart > max(len(one), len(other))


def draw(
    count: int, base: Base, ranges: Sequence[Range], pairs: Sequence[Pair], seed: int, progress: Progress | None
) -> list[Lot]:
    """The pairs take turns. Raises `TnareportError` if the ranges do not hold `count` variants."""
    size, random = prod(len(each.values) for each in ranges), Random(seed)
    tried: dict[Pair | None, set[int]] = {pair: set() for pair in pairs or [None]}  # type: ignore[list-item]
    if size * len(tried) < count:
        raise _too_narrow(count, f"сочетаний круглых чисел в них всего {size * len(tried)}")
    kept: list[tuple[Pair | None, list[int], dict[str, float]]] = []
    failures: dict[Pair | None, list[str]] = {pair: [] for pair in tried}

    def room(pair: Pair | None, code: int) -> int:
        places = _places(code, ranges)
        return min((_distance(places, at, ranges) + 300 * (pair != other) for other, at, _ in kept), default=0)

    while len(kept) < count:
        used = Counter(pair for pair, _, _ in kept)
        live = [pair for pair in tried if len(tried[pair]) < size and len(failures[pair]) < PATIENCE]
        for pair in (pair for pair in tried if pair not in live and not used[pair]):
            which = f" для пары «{'+'.join(pair)}»" if pair else ""
            raise TnareportError(
                f"Не найдено ни одного пригодного варианта{which}. Последняя причина: {failures[pair][-1]}",
                "измените диапазоны, пары компонентов или основу",
            )
        if not live:
            causes = Counter(cause for each in failures.values() for cause in each).most_common(1)
            why = "".join(f". Остальные отклонены, чаще всего потому, что {cause.rstrip('.')}" for cause, _ in causes)
            raise _too_narrow(count, f"удалось подобрать {len(kept)}{why}")
        pair = min(live, key=used.__getitem__)
        offers = [_untried(random, size, tried[pair]) for _ in range(_OFFERS)]
        code = max(offers, key=lambda code: room(pair, code))
        tried[pair].add(code)
        places = _places(code, ranges)
        found = _solved(base, ranges, _lot(pair, places, ranges))
        if isinstance(found, str) or not all(unlike(found, other) for _, _, other in kept):
            failures[pair].append(found if isinstance(found, str) else _ALIKE)
            continue
        failures[pair].clear()
        kept.append((pair, places, found))
        if progress:
            progress(len(kept), count)
    return [_lot(pair, places, ranges) for pair, places, _ in kept]


def _solved(base: Base, ranges: Sequence[Range], lot: Lot) -> dict[str, float] | str:
    """The answers, or why the lot will not do."""
    texts = {each.path: f"{typed(x)} {each.unit}" for each, x in zip(ranges, lot.values, strict=True)}
    texts |= dict(zip(("oxidizer.fluid", "fuel.fluid"), lot.pair or (), strict=False))
    try:
        record = attempt(issued(base.variant(texts))[0]).record
    except InputError as error:
        first = error.problems[0]
        return f"задание не принято ({first.field}): {first.cause}; {first.remedy}."
    except TnareportError as error:
        return f"расчёт невыполним. {str(error).splitlines()[0]}"
    unmet = unmet_conditions(record)
    return f"не выполнено условие. {condition_text(unmet[0])}" if unmet else answers(record)


def _untried(random: Random, size: int, tried: set[int]) -> int:
    code = int(random.random() * 2**53) * size >> 53
    while code in tried:
        code = (code + 1) % size
    return code


def _places(code: int, ranges: Sequence[Range]) -> list[int]:
    places = []
    for each in reversed(ranges):
        code, place = divmod(code, len(each.values))
        places.append(place)
    return places[::-1]


def _lot(pair: Pair | None, places: Sequence[int], ranges: Sequence[Range]) -> Lot:
    return Lot(pair, tuple(each.values[place] for each, place in zip(ranges, places, strict=True)))


def _distance(one: Sequence[int], other: Sequence[int], ranges: Sequence[Range]) -> int:
    """In thousandths of a range. A tank's pressure moves few answers, so it counts for less."""
    return sum(
        abs(a - b) * (200 if each.path.endswith("tank_pressure") else 1000) // len(each.values)
        for a, b, each in zip(one, other, ranges, strict=True)
    )


def _too_narrow(count: int, why: str) -> TnareportError:
    return TnareportError(
        f"Диапазоны слишком узки: нужно вариантов — {count}, а {why}.",
        "расширьте диапазоны тяги и давления, добавьте пары компонентов или уменьшите число вариантов",
    )
