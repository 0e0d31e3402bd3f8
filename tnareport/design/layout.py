"""§2.2.1 and 2.3.18: a pump's entries and stages, and the speeds that each such layout can run at."""

from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from tnareport.design.choice import MM, SPEEDS, OpenPump, options
from tnareport.design.inlet import LARGE, MODERATE, UTMOST, Screw, fitted, holds
from tnareport.design.trial import tip_speed_limit
from tnareport.design.window import specific_speed_limits
from tnareport.method.pump.impeller import outlet_radius, tip_speed
from tnareport.method.pump.inducer import angular_speed, stage_head

STAGES = (1, 2, 3, 4, 5, 6)
LOW_HEAD_COEFFICIENT = 0.5  # about the least that the chosen impellers come to


class Reach(NamedTuple):
    """How near the limits a design may go: the speed stays `reserve` times off each, with one of these inducers."""

    reserve: float
    screws: tuple[Screw, ...]
    smallest: float  # impeller, in diameter


EASY, TIGHT, EDGE = Reach(1.1, MODERATE, 35 * MM), Reach(1.03, LARGE, 30 * MM), Reach(1, UTMOST, 10 * MM)


@dataclass(frozen=True, eq=False)
class Layout:
    task: OpenPump
    overspeeds: bool  # the impeller's rim
    specific_speed: tuple[float, float]  # the shaft speeds at which n_s is at its limits
    tops: dict[Reach, float] = field(repr=False)  # by cavitation; shared by the layouts with as many entries

    @property
    def complexity(self) -> float:
        """A second entry counts for more than a stage, and the two together for more than their sum."""
        stages, entries = self.task.pump.stages, self.task.pump.entries
        return stages - 1 + 1.25 * (entries - 1) * stages

    def lowest(self, reach: Reach) -> float:
        return self.specific_speed[0] * reach.reserve

    def highest(self, reach: Reach) -> float:
        return min(self.specific_speed[1] / reach.reserve, self.cavitation_top(reach), self.size_top(reach))

    def size_top(self, reach: Reach) -> float:
        """The speed at which the impeller shrinks to the smallest."""
        return 2 * _rim_speed(self.task, self.task.pump.stages) / angular_speed(1) / reach.smallest

    def holds(self, n: float, reach: Reach = EDGE) -> bool:
        """Whether some inducer keeps the pump from breaking down."""
        return any(holds(each, reach.reserve * n) for _, each in fitted(self.task, reach.screws[::-1], n))

    def cavitation_top(self, reach: Reach) -> float:
        """The highest round speed at which some inducer holds."""
        if reach not in self.tops:
            holding = bisect_left(SPEEDS, True, key=lambda n: not self.holds(n, reach))
            self.tops[reach] = SPEEDS[holding - 1] if holding else SPEEDS[0] / 2
        return self.tops[reach]


def layouts(task: OpenPump) -> list[Layout]:
    pump = task.pump
    one_sided = pump.seals.rear_radius or pump.axial_force
    tops: dict[float, dict[Reach, float]] = {}
    found = []
    for entries, stages in product(options(pump.entries, (1,) if one_sided else (1, 2)), options(pump.stages, STAGES)):
        why = "односторонний вход конструктивно проще двустороннего"
        if entries > 1:
            why = "с одним входом частота вращения вала слишком велика для этого насоса"
        laid = task.choose("entries", entries, why)
        laid = _with_stages(laid, stages)
        shared = tops.setdefault(entries, {})
        found.append(Layout(laid, _overspeeds(task, stages), specific_speed_limits(laid), shared))
    return found


def _with_stages(task: OpenPump, stages: float) -> OpenPump:
    if stages == 1:
        return task.choose("stages", stages, "одноступенчатый насос конструктивно проще и короче")
    if _overspeeds(task, stages - 1):
        why = "при меньшем числе ступеней окружная скорость опасна для прочности колеса"
        return task.assume("stages", stages, why)
    return task.choose("stages", stages, "при меньшем числе ступеней быстроходность слишком мала")


def _overspeeds(task: OpenPump, stages: float) -> bool:
    return _rim_speed(task, stages) > tip_speed_limit(task)


def _rim_speed(task: OpenPump, stages: float) -> float:
    """It depends on the head alone, so any angular speed serves."""
    H = stage_head(task.duty.p_02, task.duty.p_01, task.duty.rho, stages)
    return tip_speed(1, outlet_radius(H, LOW_HEAD_COEFFICIENT, 1))
