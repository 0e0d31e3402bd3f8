"""§2.3.18: the layouts and the speed that suit both pumps. The simplest layout comes first, then the highest speed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice, product
from math import inf, log, sqrt

from tnareport.assignment.fields.declaration import OPEN
from tnareport.calc.rounding import steady
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.design.choice import SPEEDS, OpenPump
from tnareport.design.inlet import holds
from tnareport.design.layout import EASY, EDGE, TIGHT, Layout, Reach, layouts
from tnareport.design.trial import Faults, PumpTrial, try_pump

USUAL_TOP = 60_000  # rpm; faster only where the conditions ask for it
SPEEDS_A_ROUND = 4
# The search is bounded by counts, not by the clock, so that it gives the same design on any machine.
MOST_ROUNDS, MOST_PLANS, MOST_NEAREST, ENOUGH_SOUND = 4, 12, 8, 3

Pair = tuple[Layout, ...]


@dataclass(frozen=True)
class Plan:
    pair: Pair
    n: float
    reserve: float
    why: Text


@dataclass(frozen=True)
class TriedPlan:
    plan: Plan
    trials: tuple[PumpTrial, ...]

    @property
    def faults(self) -> Faults:
        return Faults(*map(sum, zip(*(trial.faults for trial in self.trials), strict=True)))

    @property
    def sound(self) -> bool:
        return not any(self.faults.grave)


def search(tasks: list[OpenPump], speed: Value) -> TriedPlan:
    """The inducers are fitted to the lines' cavitation margins; failing that, to the pressures that the pumps get."""
    best = _search(tasks, speed)
    if not any(task.p_least < task.duty.p_01 for task in tasks) or (
        best.sound and all(holds(trial.task, best.plan.n) for trial in best.trials)
    ):
        return best
    return _search([replace(task, p_least=inf) for task in tasks], speed)


def _search(tasks: list[OpenPump], speed: Value) -> TriedPlan:
    """A round tries one pair of layouts at several speeds. Warnings move the speed, but never the layout."""
    pairs = sorted(product(*map(layouts, tasks)), key=_rank)
    tried = cache(lambda layout, n, reserve: try_pump(layout.task, n, reserve))

    def outcome(plan: Plan) -> TriedPlan:
        return TriedPlan(plan, tuple(tried(layout, plan.n, plan.reserve) for layout in plan.pair))

    found: list[tuple[int, TriedPlan]] = []
    for turn, plans in enumerate(_free_rounds(pairs) if speed is OPEN else _fixed_rounds(pairs, speed)):
        found += ((turn, each) for each in _until_good(map(outcome, plans[: MOST_PLANS - len(found)])))
        if len(found) >= MOST_PLANS or turn + 1 >= MOST_ROUNDS or any(each.sound for _, each in found):
            break
    if solved := [(turn, each) for turn, each in found if not each.faults.unsolved]:
        return min(solved, key=lambda item: (item[1].faults.grave, item[0], item[1].faults))[1]

    failed = [each for _, each in found]
    for nearest in map(outcome, islice(_nearest(pairs, speed), MOST_NEAREST)):
        if not nearest.faults.unsolved:
            return nearest
        failed.append(nearest)
    return failed[0]


def _until_good(outcomes: Iterator[TriedPlan]) -> Iterator[TriedPlan]:
    """A few sound designs are enough to pick the one with the fewest warnings."""
    sound = 0
    for outcome in outcomes:
        yield outcome
        sound += outcome.sound
        if not any(outcome.faults) or sound >= ENOUGH_SOUND:
            return


def _rank(pair: Pair) -> tuple[int, float]:
    return sum(layout.overspeeds for layout in pair), steady(sum(layout.complexity for layout in pair))


def _fixed_rounds(pairs: list[Pair], n: float) -> Iterator[list[Plan]]:
    suits = cache(lambda layout: layout.specific_speed[0] <= n <= layout.specific_speed[1] and layout.holds(n))
    return ([Plan(pair, n, TIGHT.reserve, Text(""))] for pair in pairs if all(map(suits, pair)))


def _free_rounds(pairs: list[Pair]) -> Iterator[list[Plan]]:
    """A design on the very edge of its window is taken only when no layout offers better."""
    why = Text("допустима по кавитации и быстроходности и даёт лучшие пропорции колёс и вала")
    for reaches, pair in product(((EASY, TIGHT), (EDGE,)), pairs):
        if plans := next(filter(None, (_plans(pair, reach) for reach in reaches)), None):
            yield [plans[0], *(replace(plan, why=why) for plan in plans[1:])]


def _plans(pair: Pair, reach: Reach) -> list[Plan]:
    """The preferred speed with its reason, then a few others spread over the window."""
    low = max(layout.lowest(reach) for layout in pair)
    if any(low > layout.specific_speed[1] for layout in pair):
        return []
    limiting = min(pair, key=lambda layout: layout.highest(reach))
    high = limiting.highest(reach)
    inside = [n for n in SPEEDS if low <= n <= high]
    if not inside:
        return []

    if reach is not EASY:
        who = "оба насоса работоспособны" if pair[1:] else "насос работоспособен"
        best = min(inside, key=lambda n: steady(abs(n - sqrt(low * high))))
        why = Text("{} лишь в узком диапазоне частот; взята вдали от его границ", who)
    elif inside[0] > USUAL_TOP:
        best, why = (
            inside[0],
            Text("меньшая не даёт нужной быстроходности, большая тяжела для подшипников"),
        )
    elif inside[-1] > USUAL_TOP:
        who = "насосы уже компактны" if pair[1:] else "насос уже компактен"
        best, why = USUAL_TOP, Text("{}, а большая частота тяжела для подшипников и уплотнений", who)
    else:
        limit = "быстроходность насоса {}"
        if high == limiting.cavitation_top(reach):
            limit = "кавитация в насосе {}" + " при принятом кавитационном запасе" * (limiting.task.p_least < inf)
        elif high == limiting.size_top(reach):
            limit = "малый размер колеса насоса {}"
        text = f"с ростом частоты {'насосы' if pair[1:] else 'насос'} легче; предел ставит {limit}"
        best, why = inside[-1], Text(text, limiting.task.whose)
    spread = {inside[i * (len(inside) - 1) // (SPEEDS_A_ROUND - 1)] for i in range(SPEEDS_A_ROUND)}
    return [Plan(pair, n, reach.reserve, why) for n in sorted({best, *spread}, key=lambda n: (abs(n - best), n))]


def _nearest(pairs: list[Pair], speed: Value) -> Iterator[Plan]:
    """When the limits clash: the layouts and speeds in the order of how far they miss them."""
    speeds = SPEEDS if speed is OPEN else (speed,)

    @cache
    def misses(layout: Layout) -> list[float]:
        top = layout.cavitation_top(EDGE)
        return [_miss(n, *layout.specific_speed, top) + 0.05 * (layout.overspeeds + layout.complexity) for n in speeds]

    def totals(pair: Pair) -> list[float]:
        return [steady(sum(each)) for each in zip(*map(misses, pair), strict=True)]

    least = {pair: min(zip(totals(pair), speeds, strict=True)) for pair in pairs}
    why = Text(
        "требования {} к частоте несовместимы; при этой отступление от них наименьшее",
        "насосов" if pairs[0][1:] else "насоса",
    )
    for pair in sorted(pairs, key=least.__getitem__):
        near = (min(speeds, key=lambda n: abs(n - share * least[pair][1])) for share in (1, 0.6, 1.6, 0.3))
        yield from (Plan(pair, n, EDGE.reserve, why) for n in dict.fromkeys(near))


def _miss(n: float, lowest: float, highest: float, cavitation: float) -> float:
    """Cavitation is kept at the cost of n_s, unless that would cut n_s to a small part of its limit."""
    over = max(log(n / cavitation), 0)
    parts = max(log(lowest / n), 0), 2 * max(log(n / highest), 0), min(4 * over, 0.5 + 0.05 * over)
    return sum(part + 0.2 for part in parts if part)
