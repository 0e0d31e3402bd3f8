"""A pump's whole meridional section in real millimetres, with its dimensions and position numbers."""

from dataclasses import dataclass
from math import isclose, pi

from tnareport.figures.drafting.draughtsman import extent
from tnareport.figures.drafting.view import Dimension, Position, Side, View, ring, wavy
from tnareport.figures.drawing import Point
from tnareport.figures.pen import polar
from tnareport.figures.section import parts
from tnareport.figures.section.channel import MM, x_at
from tnareport.figures.section.layout import Layout, layout
from tnareport.figures.section.screw import screw
from tnareport.method.pump.whole import PumpDesign

CONVENTIONAL = "Корпус, толщины дисков, форма средней линии и другие элементы без размеров показаны условно"


@dataclass(frozen=True)
class Section:
    """`names` are the parts' in the order of their numbers; `remarks` say where the view departs from the design."""

    view: View
    names: list[str]
    remarks: list[str]


def section(pump: PumpDesign, complete: bool = True, widen: bool = True) -> Section:
    """`complete` adds the dimensions that a small figure has no room for; `widen` is as in `layout`."""
    at = layout(pump, widen)
    plane, stages = at.back[0][0], round(pump.given.stages)
    half, blades = parts.entry(at), screw(pump, at.inlet)
    if at.rear:
        half.extend(parts.rear_casing(at, at.rear))
        shoulder, end = plane, parts.rear_end(at, at.rear)
        half.line(parts.SHAFT, [(at.front.tip, at.r_bore), (shoulder, at.r_bore)])
    else:
        half.extend(half.mirrored(plane))
        blades.extend(blades.mirrored(plane))
        shoulder, end = 2 * plane - at.inlet + 1.5 * at.wall, 2 * plane - at.inlet + 2.5 * at.wall
        half.line(parts.SHAFT, [(2 * plane - at.inlet, at.r_hub), (shoulder, at.r_shaft)])
    half.extend(parts.discs(at))
    half.line(parts.INDUCER, parts.nose(at))

    r_seal, thickness = MM * pump.powers.r_seal, MM * pump.given.shaft_seal.disc_thickness
    gap = (end + at.t, end + 2 * at.t) if stages > 1 else None
    smooth = end + 0.6 * at.side_gap + 3 * at.t * (stages > 1)
    gland = parts.gland(at, smooth, r_seal, thickness)
    half.extend(gland)
    last = extent(gland).right + 1.5 * at.t
    half.line(parts.SHAFT, [(shoulder, 0), (shoulder, at.r_shaft), (gap[0] if gap else last, at.r_shaft)])
    if gap:
        half.line(parts.SHAFT, [(gap[1], at.r_shaft), (last, at.r_shaft)])

    view = blades
    view.extend(half)
    view.extend(half.mirrored())
    for x in (*(gap or ()), last):
        swing = min(1, 0.5 * at.t / (0.14 * at.r_shaft))
        edge = [(x + (u - x) * swing, r) for u, r in wavy((x, -at.r_shaft), (x, at.r_shaft))]
        view.line(parts.SHAFT, edge, "thin")
    view.line(parts.AXES, [(extent(view).left - at.t, 0), (last + 1.5 * at.t, 0)], "axis")
    view.line(parts.AXES, ring(_below(at.channel.edge.centre), at.channel.edge.b / 2), "thin")

    view.dimensions = _dimensions(pump, at, last - at.t)
    if complete:
        view.dimensions.append(_diameter("2r_{2имп}", smooth + 1.7 * thickness, r_seal, "right"))
    named = _named(at, (smooth + thickness / 2, (at.r_shaft + 3 * r_seal) / 4), last - at.t)
    view.positions = [
        Position(number, (*map(_below, points), *points)) for number, points in enumerate(named.values(), 1)
    ]
    return Section(view, list(named), _remarks(pump, at))


def _below(point: Point) -> Point:
    return point[0], -point[1]


def _diameter(symbol: str, x: float, radius: float, side: Side) -> Dimension:
    return Dimension((x, -radius), (x, radius), side, symbol, 2 * radius, "Ø")


def _dimensions(pump: PumpDesign, at: Layout, shaft_x: float) -> list[Dimension]:
    seals, edge, front, passage = pump.given.seals, at.channel.edge, at.front, at.channel
    flush = isclose(at.r_0, at.R_sh)
    across = [_below(polar(edge.centre, side * edge.b / 2, edge.angle + pi / 4)) for side in (-1, 1)]
    rim = at.back[-1][0] if at.rear else 2 * at.back[-1][0] - x_at(at.face, at.r_2)
    found = [
        _diameter("d_{вт}", at.inlet, at.r_hub, "left"),
        _diameter("D_1", *edge.centre, "left"),
        _diameter("D_ш = D_0" if flush else "D_ш", at.outlet, at.R_sh, "left"),
        _diameter("2r_в", shaft_x, at.r_shaft, "right"),
        _diameter("D_2", rim, at.r_2, "right"),
        Dimension((at.inlet, at.r_hub), (at.outlet, at.r_hub), "top", "L_ш", MM * pump.blades.L_sh),
        Dimension(passage.shroud[-1], passage.hub[-1], "top", "b_2", passage.stations[-1].b),
        Dimension(across[0], across[1], "here", "b_1", edge.b),
        Dimension(
            (front.tip, front.radius),
            (front.tip + at.seal_length, front.radius + at.seal_gap),
            *("top", "L_y", at.seal_length),
        ),
    ]
    if at.rear:
        x, r = at.rear.tip - at.seal_length / 2, at.rear.radius
    else:
        x, r = 2 * at.back[0][0] - front.tip - at.seal_length / 2, front.radius
    found.append(Dimension((x, r), (x, r + at.seal_gap), "here", "δ_y", MM * seals.gap))
    if not flush:
        found.append(_diameter("D_0", front.tip, at.r_0, "left"))
    if front.true:
        found.append(_diameter("2r_{y1}", front.tip, front.radius, "left"))
    if at.rear:
        found.append(_diameter("2r_{y2}", at.rear.tip, at.rear.radius, "right"))
    if at.hole:
        low, high = at.hole
        x = (x_at(passage.hub, high) + x_at(at.back, high)) / 2
        found.append(Dimension((x, low), (x, high), "here", "", high - low, f"{round(seals.holes.count)} отв. Ø"))
    return found


def _named(at: Layout, gland: Point, shaft_x: float) -> dict[str, list[Point]]:
    """Points of each numbered part, in the upper half."""
    along = [at.inlet + share * (at.outlet - at.inlet) for share in (0.15, 0.6)]
    front, r = at.front, (at.front.radius + 2 * at.r_2) / 3
    collar = front.tip + 0.2 * at.seal_length, (front.radius + max(at.r_0, front.radius - at.t)) / 2
    named = {
        "корпус": [(along[0], at.R_sh + at.seal_gap + at.wall / 2)],
        "шнек": [(x, 0.6 * at.r_hub) for x in along],
        "переднее уплотнение" if at.rear else "уплотнение колеса": [collar],
        "центробежное колесо": [((x_at(at.face, r) + x_at(at.channel.shroud, r)) / 2, r)],
    }
    if at.rear:
        named["заднее уплотнение"] = [(at.rear.tip - 0.1 * at.seal_length, at.rear.radius - 0.4 * at.t)]
    return named | {"импеллер": [gland], "вал": [(shaft_x, 0.5 * at.r_shaft)]}


def _remarks(pump: PumpDesign, at: Layout) -> list[str]:
    remarks = []
    if pump.given.stages > 1:
        remarks.append(f"Показана первая ступень из {round(pump.given.stages)}; остальные такие же, но без шнека")
    if not at.front.true:
        remarks.append("Переднее уплотнение заданного радиуса не охватывает горловину и показано условно")
    if at.rear and not at.hole:
        remarks.append("Разгрузочные отверстия заданного диаметра не помещаются под уплотнением и не показаны")
    return remarks
