"""The upper half of each part of the pump."""

from math import asin, cos, pi, sin

from tnareport.figures.drafting.view import View
from tnareport.figures.drawing import Point
from tnareport.figures.pen import arc
from tnareport.figures.section.channel import part_of, shifted, x_at
from tnareport.figures.section.layout import Collar, SectionSizes, collar_thickness

INDUCER, IMPELLER, CASING, SHAFT, GLAND, AXES = "Шнек", "Колесо", "Корпус", "Вал", "Импеллер", "Осевые линии"


def front_disc(at: SectionSizes) -> list[Point]:
    """A seal well above the throat stands on a ring of its own."""
    radius, tip = at.front.radius, at.front.tip
    outline = [(tip, at.r_0), *at.channel.shroud, *part_of(at.face, radius, at.r_2)[::-1], (tip, radius)]
    if _grooved(at):
        groove = part_of(at.face, at.r_0 + at.t, radius - at.t)[::-1]
        outline += [(tip, radius - at.t), *groove, (tip, at.r_0 + at.t)]
    return outline


def front_x(at: SectionSizes, r: float) -> float:
    """Where the front disc is met from the inlet's side at a radius under the seal."""
    in_groove = _grooved(at) and at.r_0 + at.t < r < at.front.radius - at.t
    return x_at(at.face, r) if in_groove else at.front.tip


def _grooved(at: SectionSizes) -> bool:
    return at.front.radius - at.r_0 > 3.5 * at.t


def rear_disc(at: SectionSizes) -> list[list[Point]]:
    """In one piece, or in two with a balance hole between them."""
    hub, tip = at.channel.hub, at.front.tip
    wall, bore = [(tip, at.r_bore), (tip, at.r_hub), *hub], at.r_bore
    if at.rear is None:
        far = [(2 * at.back[0][0] - x, r) for x, r in reversed(wall)]
        return [wall + far]
    radius, inside = at.rear.radius, at.rear.radius - collar_thickness(at.t, at.rear.radius, at.r_shaft)

    def back(low: float) -> list[Point]:
        ring = [(at.rear.tip, radius), (at.rear.tip, inside)] if at.rear else []
        return [*part_of(at.back, radius, at.r_2)[::-1], *ring, *part_of(at.back, low, inside)[::-1]]

    if at.hole is None:
        return [wall + back(bore)]
    low, high = at.hole
    below = [point for point in wall if point[1] < low]
    return [
        [*below, (x_at(hub, low), low), *part_of(at.back, bore, low)[::-1]],
        part_of(hub, high, at.r_2) + back(high),
    ]


def discs(at: SectionSizes) -> View:
    """The rear disc, and what is seen through its hole."""
    view = View()
    for piece in rear_disc(at):
        view.cut(IMPELLER, piece)
    if at.hole:
        middle = sum(at.hole) / 2
        view.line(IMPELLER, part_of(at.channel.hub, *at.hole))
        view.line(IMPELLER, part_of(at.back, *at.hole))
        ends = x_at(at.channel.hub, middle) - at.t, x_at(at.back, middle) + at.t
        view.line(AXES, [(x, middle) for x in ends], "axis")
    return view


def passage(at: SectionSizes) -> View:
    """The front disc and the blade."""
    view, channel, tip = View(), at.channel, at.front.tip
    view.cut(IMPELLER, front_disc(at))
    view.line(IMPELLER, channel.leading_edge)
    view.line(IMPELLER, (channel.shroud[-1], channel.hub[-1]))
    view.line(IMPELLER, [(tip, at.r_hub), (tip, at.r_0)])
    return view


def entry(at: SectionSizes) -> View:
    """What a second entry repeats, but for the inducer's blades and the casing."""
    view, tip = passage(at), at.front.tip
    view.line(AXES, (station.centre for station in at.channel.stations), "axis")
    view.line(INDUCER, [(at.outlet, at.r_hub), (tip, at.r_hub), (tip, 0)])
    return view


def nose(at: SectionSizes) -> list[Point]:
    return [(at.inlet - 0.9 * at.r_hub * sin(pi * i / 20), at.r_hub * cos(pi * i / 20)) for i in range(11)]


def casing_top(at: SectionSizes) -> float:
    """The radius at which the volute begins."""
    lands = at.front.radius, at.R_sh, at.rear.radius if at.rear else 0
    return max(at.r_2 + at.t, max(lands) + at.seal_gap + 2.5 * at.wall)


def casing(at: SectionSizes, height: float) -> View:
    """Both cheeks and the volute's section, an arc of that `height` from one cheek to the other."""
    front, front_outer = _front_cheek(at)
    if at.rear:
        rear, rear_outer = _rear_cheek(at, at.rear)
    else:
        rear, rear_outer = ([(2 * at.back[0][0] - x, r) for x, r in side] for side in (front, front_outer))
    (left, top), right = front[-1], rear[-1][0]
    half = (right - left) / 2
    radius = (half**2 + height**2) / (2 * height)
    centre = left + half, top + height - radius

    def vault(thickness: float) -> tuple[Point, ...]:
        sweep = asin(min(1, (half + thickness) / (radius + thickness)))
        sweep = pi - sweep if height > half else sweep
        return arc(centre, radius + thickness, pi / 2 + sweep, pi / 2 - sweep, step=0.08).points

    roof = vault(at.wall)
    front_outer, rear_outer = ([p for p in side if p[1] < roof[0][1]] for side in (front_outer, rear_outer))
    inner, outer = [*front, *vault(0), *rear[::-1]], [*rear_outer, *roof[::-1], *front_outer[::-1]]
    view = View()
    view.cut(CASING, *([inner + outer] if at.rear else [inner, outer]), angle=135, broken=True)
    return view


def _front_cheek(at: SectionSizes) -> tuple[list[Point], list[Point]]:
    """Its inner and outer surfaces, from the inlet to the volute."""
    bore, land, top = at.R_sh + at.seal_gap, at.front.radius + at.seal_gap, casing_top(at)
    start, step, end = at.inlet - at.wall, at.front.tip - at.side_gap, at.front.tip + at.seal_length
    cheek = [(max(x, end), r) for x, r in shifted(at.face, -at.side_gap, 0.5 * at.side_gap)]
    throat = min(at.r_0 + at.seal_gap, land)
    seal = [(step, land), (end, land), *part_of(cheek, land + 0.5 * at.side_gap, top)]
    seal.insert(2, (end, seal[2][1]))
    inner = [(start, bore), (at.outlet, bore), (step, throat), *seal]
    level = max(bore, land) + at.wall
    outer = [(start, bore + at.wall), (step - at.wall, bore + at.wall), (step - at.wall, level)]
    outer += part_of(shifted(seal, -at.wall, 0.6 * at.wall), level, top)
    return inner, outer


def _rear_cheek(at: SectionSizes, rear: Collar) -> tuple[list[Point], list[Point]]:
    """The same from the shaft. It ends at x = `rear_end(at, rear)`."""
    land, top, end = rear.radius + at.seal_gap, casing_top(at), rear_end(at, rear)
    bore, floor = min(at.r_shaft + at.seal_gap, rear.radius), end - at.wall
    cheek = part_of(shifted(at.back, at.side_gap, 0), land, top)
    cheek[0] = rear.tip - at.seal_length, land
    outer = part_of(shifted(cheek, at.wall, 0), land + at.wall, top)
    return [(floor, bore), (floor, land), *cheek], [(end, bore), (end, land + at.wall), *outer]


def rear_end(at: SectionSizes, rear: Collar) -> float:
    return rear.tip + at.side_gap + at.wall
