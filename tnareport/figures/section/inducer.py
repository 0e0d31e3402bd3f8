"""The inducer seen from the side: a hub with helical blades whose pitch grows evenly from inlet to outlet."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil, copysign, cos, log, pi, remainder, sin, tau

from tnareport.figures.drafting.view import Area, View
from tnareport.figures.drawing import Point
from tnareport.figures.pen import between
from tnareport.figures.section.channel import MM
from tnareport.figures.section.parts import INDUCER
from tnareport.method.pump.calculation import PumpDesign

STEPS_PER_TURN, MOST_STEPS = 40, 200
HIDDEN = -0.2


def clockwise(pump: PumpDesign) -> bool:
    """As seen from the inlet. The pumps face away from each other on one shaft, so they turn opposite ways."""
    return pump.steps.scope == "oxidizer_pump"


def screw(pump: PumpDesign, inlet: float) -> View:
    """Both halves, from x = `inlet` on. Each blade is a radial line that turns as it goes.

    To drive the liquid away from the inlet, a screw that turns clockwise is left-handed.
    """
    R, hub, length = MM * pump.sizing.R_sh, MM * pump.sizing.d_hub / 2, MM * pump.blades.L_sh
    S_1, S_2, count = MM * pump.blades.S_1, MM * pump.blades.S_2, round(pump.given.inducer.blades)
    growth = (S_2 - S_1) / length or 1e-9
    turns = log(1 + growth * length / S_1) / growth
    steps = min(MOST_STEPS, ceil(STEPS_PER_TURN * turns) + 8)
    xs = [inlet + length * i / steps for i in range(steps + 1)]
    first = pi / 2 - remainder(tau * turns, pi) / 2  # neither end of a blade is seen edge-on
    phases = [first + tau * log(1 + growth * (x - inlet) / S_1) / growth for x in xs]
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
        front = [z for _, z in blade]
        for outer, inner in zip(_runs(tip, front), _runs(root, front), strict=True):
            view.areas.append(Area((*outer, *inner[::-1]), None))
        for lobe in _runs(tip, [abs(y) - ratio for y, _ in blade]):
            view.areas.append(Area((*lobe, *((x, copysign(hub, r)) for x, r in (lobe[-1], lobe[0]))), None))
        tips_seen = [HIDDEN if covered(i, y, z) else max(z, abs(y) - ratio) for i, (y, z) in enumerate(blade)]
        roots_seen = [HIDDEN if z > 0 and covered(i, y * ratio, z * ratio) else z for i, (y, z) in enumerate(blade)]
        for run in (*_runs(tip, tips_seen), *_runs(root, roots_seen)):
            view.line(INDUCER, run)
        for end in 0, -1:
            x, r = tip[end]
            if front[end] > 0 or abs(r) > hub:
                view.line(INDUCER, [root[end] if front[end] > 0 else (x, hub if r > 0 else -hub), tip[end]])
    for side in 1, -1:
        seen = [HIDDEN if covered(i, side * ratio, 0) else -HIDDEN for i in range(steps + 1)]
        for run in _runs([(x, side * hub) for x in xs], seen):
            view.line(INDUCER, (run[0], run[-1]))
    return view if clockwise(pump) else view.mirrored()


def _runs(points: Sequence[Point], seen: Sequence[float]) -> Iterator[list[Point]]:
    """The stretches of a line over which `seen` is positive."""

    def end(i: int, j: int) -> list[Point]:
        return [between(points[i], points[j], seen[i] / (seen[i] - seen[j]))] if 0 <= j < len(points) else []

    for visible, group in groupby(range(len(points)), lambda i: seen[i] > 0):
        if visible:
            run = list(group)
            yield [*end(run[0], run[0] - 1), *(points[i] for i in run), *end(run[-1], run[-1] + 1)]
