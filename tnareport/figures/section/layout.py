"""The pump's sizes along and across the axis, in millimetres: the computed ones, and the conventional ones between."""

from dataclasses import dataclass
from itertools import accumulate

from tnareport.figures.drawing import Point
from tnareport.figures.section.channel import MM, Channel, channel, shifted, x_at
from tnareport.method.pump.calculation import PumpDesign


@dataclass(frozen=True)
class Collar:
    """The impeller's side of a seal. Unless `true`, its radius cannot be built and a larger one is drawn."""

    radius: float
    tip: float  # x of its free end
    true: bool


@dataclass(frozen=True)
class SectionSizes:
    channel: Channel
    R_sh: float
    r_hub: float
    r_0: float
    r_2: float
    r_shaft: float
    r_bore: float  # of the shaft's neck, which carries the impeller and the inducer
    t: float  # a disc's thickness
    wall: float  # the casing's
    side_gap: float  # s
    seal_gap: float
    seal_length: float
    inlet: float  # x of the inducer's leading edges
    outlet: float  # and of its trailing ones
    face: list[Point]  # the front disc's outer surface
    back: list[Point]  # the rear disc's; with two entries, the plane between them
    front: Collar
    rear: Collar | None
    hole: tuple[float, float] | None  # the radii between which a balance hole lies


def layout(pump: PumpDesign, widen: bool) -> SectionSizes:
    """`widen` draws the seals' gaps wide enough to be seen on paper."""
    given, found, passage = pump.given, pump.hydraulics, channel(pump)
    r_hub, r_0, r_2 = MM * pump.sizing.d_hub / 2, MM * found.eye.r_0, MM * found.wheel.rim.r_2
    r_shaft, length, R_sh = MM * given.shaft_radius, MM * given.seals.length, MM * pump.sizing.R_sh
    t = min(0.055 * r_2, 0.3 * (r_2 - r_0))
    seal_gap = max(MM * given.seals.gap, 0.018 * r_2 * widen)
    side_gap = max(MM * given.disc_gap, 0.03 * r_2 * widen)

    r_y1 = MM * found.front.r_y
    collar = r_y1 if r_y1 > r_0 else r_0 + t
    xs = list(accumulate((x for x, _ in reversed(passage.shroud)), min))[::-1]
    face = shifted([(x, r) for x, (_, r) in zip(xs, passage.shroud, strict=True)], -t, min(t, collar - r_0) / 2)
    front = Collar(collar, min(x_at(face, collar) - side_gap - length, xs[0] - t), r_y1 > r_0)
    outlet = front.tip - side_gap - max(t, 1.5 * (R_sh - r_0))

    deepest = max(x for x, _ in passage.hub)
    rear = hole = None
    if found.balance:
        back = [(deepest + 1.6 * t, 0.0), (deepest + 1.6 * t, r_0), (deepest + t, r_2)]
        r_y2 = MM * found.balance.rear.r_y
        rear = Collar(r_y2, x_at(back, r_y2) + side_gap + length, True)
        diameter = MM * given.seals.holes.diameter
        low = max(passage.hub[0][1], r_shaft) + 0.2 * t
        spare = r_y2 - collar_thickness(t, r_y2, r_shaft) - 0.2 * t - low - diameter
        if spare >= 0:
            low += min(0.3 * spare, 0.2 * (r_0 - r_hub))
            hole = low, low + diameter
    else:
        back = [(deepest + t / 2, 0.0), (deepest + t / 2, r_2)]
    thinnest, neck = min(r for _, r in passage.hub), MM * pump.shaft.d_neck / 2
    bore = neck if neck < thinnest else 0.7 * min(thinnest, r_shaft)
    return SectionSizes(
        *(passage, R_sh, r_hub, r_0, r_2, r_shaft, bore),
        *(t, 0.08 * r_2, side_gap, seal_gap, length, outlet - MM * pump.blades.L_sh, outlet),
        *(face, back, front, rear, hole),
    )


def collar_thickness(t: float, radius: float, under: float) -> float:
    return min(t, 0.3 * (radius - under))
