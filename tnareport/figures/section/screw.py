"""The inducer seen from the side: a hub with helical blades whose pitch grows evenly from inlet to outlet."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from math import ceil, cos, log, pi, sin, tau

from tnareport.figures.drafting.view import Area, View
from tnareport.figures.drawing import Point
from tnareport.figures.section.channel import MM
from tnareport.figures.section.parts import INDUCER
from tnareport.method.pump.whole import PumpDesign

STEPS_PER_TURN, MOST_STEPS = 40, 200


def screw(pump: PumpDesign, inlet: float) -> View:
    """Both halves, from x = `inlet` on. Each blade is a radial line that turns as it goes."""
    R, hub, length = MM * pump.sizing.R_sh, MM * pump.sizing.d_hub / 2, MM * pump.blades.L_sh
    S_1, S_2, count = MM * pump.blades.S_1, MM * pump.blades.S_2, round(pump.given.inducer.blades)
    growth = (S_2 - S_1) / length or 1e-9
    turns = log(1 + growth * length / S_1) / growth
    steps = min(MOST_STEPS, ceil(STEPS_PER_TURN * turns) + 8)
    xs = [inlet + length * i / steps for i in range(steps + 1)]
    phases = [pi / 2 + tau * log(1 + growth * (x - inlet) / S_1) / growth for x in xs]
    # The height and the nearness to the viewer of every blade's tip at every step, in tip radii.
    blades = [[(sin(a + tau * k / count), cos(a + tau * k / count)) for a in phases] for k in range(count)]

    def covered(i: int, height: float, nearness: float) -> bool:
        """Whether a blade stands in front of a point."""
        tips = (blade[i] for blade in blades)
        return any(y * height > 0 and abs(y) > abs(height) and z * height / y > nearness + 1e-9 for y, z in tips)

    view, ratio = View(), hub / R
    for blade in blades:
        tip = [(x, R * y) for x, (y, _) in zip(xs, blade, strict=True)]
        root = [(x, r * ratio) for x, r in tip]
        front = [z >= 0 for _, z in blade]
        for outer, inner in zip(_runs(tip, front), _runs(root, front), strict=True):
            view.areas.append(Area((*outer, *inner[::-1]), None))
        tips_seen = [(z >= 0 or abs(y) > ratio) and not covered(i, y, z) for i, (y, z) in enumerate(blade)]
        roots_seen = [z >= 0 and not covered(i, y * ratio, z * ratio) for i, (y, z) in enumerate(blade)]
        for run in (*_runs(tip, tips_seen), *_runs(root, roots_seen)):
            view.line(INDUCER, run)
        for end in 0, -1:
            x, r = tip[end]
            if front[end] or abs(r) > hub:
                view.line(INDUCER, [root[end] if front[end] else (x, hub if r > 0 else -hub), tip[end]])
    for side in 1, -1:
        seen = [not covered(i, side * ratio, 0) for i in range(steps + 1)]
        for run in _runs([(x, side * hub) for x in xs], seen):
            view.line(INDUCER, (run[0], run[-1]))
    return view


def _runs(points: Sequence[Point], seen: Sequence[bool]) -> Iterator[list[Point]]:
    """The visible stretches, each reaching halfway to the hidden points beside it."""
    is_seen: Callable[[int], bool] = seen.__getitem__
    for visible, group in groupby(range(len(points)), is_seen):
        if visible:
            inside = list(group)
            ends = [(inside[0], max(inside[0] - 1, 0)), (inside[-1], min(inside[-1] + 1, len(points) - 1))]
            first, last = (((points[i][0] + points[j][0]) / 2, (points[i][1] + points[j][1]) / 2) for i, j in ends)
            yield [first, *(points[i] for i in inside), last]
