"""The shaft speeds at which pumps of a fixed layout and inducer meet the conditions on n_s and cavitation."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass

from tnareport.design.choice import OpenPump
from tnareport.design.inlet import holds
from tnareport.errors import NoSolution
from tnareport.method.project import Project
from tnareport.method.pump.inducer import SPECIFIC_SPEEDS, angular_speed, entry_flow, specific_speed, stage_head

FASTEST = 10_000_000  # rpm, beyond any shaft


@dataclass(frozen=True)
class Limits:
    """One pump's, in rpm. `cavitation` is 0 if the inlet pressure is too low for any speed."""

    task: OpenPump
    lowest: float
    highest: float
    cavitation: float

    @property
    def top(self) -> float:
        return min(self.highest, self.cavitation)


def specific_speed_limits(task: OpenPump) -> tuple[float, float]:
    duty = task.duty
    Q = entry_flow(duty.m, duty.rho, task.pump.entries)
    per_rpm = specific_speed(angular_speed(1), Q, stage_head(duty.p_02, duty.p_01, duty.rho, task.pump.stages))
    return SPECIFIC_SPEEDS[0] / per_rpm, SPECIFIC_SPEEDS[1] / per_rpm


def limits(task: OpenPump) -> Limits:
    def outcome(n: int) -> bool | None:
        try:
            return holds(task, n)
        except NoSolution:  # formula 2.10 leaves its range only for an inducer that is too large, so too slow
            return None

    top = bisect_left(range(1, FASTEST), True, key=lambda n: outcome(n) is False)
    return Limits(task, *specific_speed_limits(task), top if top and outcome(top) else 0)


def tasks_of(project: Project) -> list[OpenPump]:
    return [OpenPump(pump.steps.scope, pump.given, pump.duty, project.given.method.refine) for pump in project.pumps]


def overlap(pumps: Iterable[Limits]) -> tuple[float, float] | None:
    lows, highs = zip(*((each.lowest, each.top) for each in pumps), strict=True)
    return (max(lows), min(highs)) if max(lows) <= min(highs) else None


def feasible_speeds(project: Project) -> tuple[float, float] | None:
    """In rpm, for the adopted entries, stages and inducers; None if the pumps have no speed in common."""
    return overlap(map(limits, tasks_of(project)))
