"""§2.3.18: the layouts and the speed that suit both pumps. The simplest layout comes first, then the highest speed."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice, product
from math import log

from tnareport.assignment.fields import OPEN
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.design.choice import SPEEDS, Task
from tnareport.design.layout import EASY, EDGE, TIGHT, Layout, Reach, layouts
from tnareport.design.trial import Faults, Trial, try_pump

USUAL_TOP = 60_000  # rpm; faster only where the conditions ask for it
SPEEDS_A_ROUND = 6
MOST_ROUNDS = 5
NEAREST_ROUNDS = 15
WHOSE = {"oxidizer_pump": "насоса окислителя", "fuel_pump": "насоса горючего"}

Pair = tuple[Layout, ...]


@dataclass(frozen=True)
class Plan:
    pair: Pair
    n: float
    reserve: float
    why: Text


@dataclass(frozen=True)
class Outcome:
    plan: Plan
    trials: tuple[Trial, ...]

    @property
    def faults(self) -> Faults:
        return Faults(*map(sum, zip(*(trial.faults for trial in self.trials), strict=True)))


def search(tasks: list[Task], speed: Value) -> Outcome:
    """A round tries one pair of layouts. Warnings move the speed, but never make a layout more complex."""
    pairs = sorted(product(*map(layouts, tasks)), key=_rank)
    tried = cache(lambda layout, n, reserve: try_pump(layout.task, n, reserve))
    unavoidable = Faults(unsound=_rank(pairs[0])[0] + 0, warnings=99)
    outcomes: list[Outcome] = []

    def play(rounds: Iterator[list[Plan]], enough: Faults) -> bool:
        for plans in rounds:
            for plan in plans:
                outcomes.append(Outcome(plan, tuple(tried(layout, plan.n, plan.reserve) for layout in plan.pair)))
                if not any(outcomes[-1].faults):
                    break
            if min(outcome.faults for outcome in outcomes) <= enough:
                return True
        return False

    play(islice(_within_limits(pairs, speed), MOST_ROUNDS), unavoidable)
    if all(outcome.faults.unsolved for outcome in outcomes):
        play(islice(_nearest(pairs, speed), NEAREST_ROUNDS), Faults(0, 99))
    return min(outcomes, key=lambda outcome: outcome.faults)


def _rank(pair: Pair) -> tuple[int, float]:
    return sum(layout.overspeeds for layout in pair), sum(layout.complexity for layout in pair)


def _within_limits(pairs: list[Pair], speed: Value) -> Iterator[list[Plan]]:
    """A design on the very edge of its window is taken only when no layout offers better."""
    for reaches in ((EASY, TIGHT), (EDGE,)) if speed is OPEN else ((EDGE,),):
        for pair in pairs:
            if speed is not OPEN:
                if all(each.lowest(EDGE) <= speed <= each.specific_speed[1] and each.holds(speed) for each in pair):
                    yield [Plan(pair, speed, TIGHT.reserve, Text(""))]
            elif plans := [plan for reach in reaches for plan in _plans(pair, reach)]:
                yield plans


def _plans(pair: Pair, reach: Reach) -> list[Plan]:
    low = max(layout.lowest(reach) for layout in pair)
    if any(low > layout.specific_speed[1] for layout in pair):
        return []
    limiting = min(pair, key=lambda layout: layout.highest(reach))
    high = limiting.highest(reach)
    inside = [n for n in SPEEDS if low <= n <= high]
    speeds = [n for n in reversed(inside) if n <= USUAL_TOP] + [n for n in inside if n > USUAL_TOP]

    def why(n: int) -> Text:
        if n != speeds[0]:
            return Text("из рассмотренных круглых частот допустимого диапазона при этой насосы получаются лучше всего")
        if n > USUAL_TOP:
            return Text("наименьшая круглая частота, при которой быстроходность обоих насосов достаточна")
        if n != inside[-1]:
            return Text("лежит в допустимом диапазоне; при большей насосы слишком малы, а опоры перегружены")
        spare, whose = " с запасом" * (reach is not EDGE), WHOSE[limiting.task.scope]
        if high == limiting.cavitation_top(reach):
            limit = f"шнек {whose}{' умеренного диаметра' * (reach is not EDGE)}{spare} работает без срыва"
        else:
            limit = f"быстроходность {whose}{spare} ниже верхнего предела"
        return Text("наибольшая круглая частота, при которой {}; с ростом частоты насосы меньше и экономичнее", limit)

    return [Plan(pair, n, reach.reserve, why(n)) for n in _spread(speeds)]


def _spread(speeds: list[int]) -> list[int]:
    last = len(speeds) - 1
    return [speeds[i] for i in sorted({i * last // (SPEEDS_A_ROUND - 1) for i in range(SPEEDS_A_ROUND)}) if speeds]


def _nearest(pairs: list[Pair], speed: Value) -> Iterator[list[Plan]]:
    """When the limits clash. Cavitation weighs most: a pump that breaks down does not work at all."""
    speeds = SPEEDS if speed is OPEN else (speed,)

    @cache
    def misses(layout: Layout) -> list[float]:
        (low, high), top = layout.specific_speed, layout.cavitation_top(EDGE)
        return [max(log(low / n), 0) + 2 * max(log(n / high), 0) + 4 * max(log(n / top), 0) for n in speeds]

    def by_miss(pair: Pair) -> list[tuple[float, float]]:
        return sorted(zip(map(sum, zip(*map(misses, pair), strict=True)), speeds, strict=True))

    why = Text("все условия вместе невыполнимы; при этой частоте отступление от них наименьшее")
    for pair in sorted(pairs, key=lambda pair: by_miss(pair)[0][0] + 0.05 * sum(_rank(pair))):
        best = by_miss(pair)[0][1]
        others = (min(speeds, key=lambda n: abs(n - share * best)) for share in (1, 0.7, 1.5, 0.4, 2.5))
        for n in dict.fromkeys(others):
            yield [Plan(pair, n, 1, why)]
