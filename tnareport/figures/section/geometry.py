"""A pump's whole meridional section in real millimetres, with its dimensions and position numbers."""

from dataclasses import replace
from math import isclose, pi

from tnareport.figures.drafting.draughtsman import extent
from tnareport.figures.drafting.view import (
    MM,
    Dimension,
    Position,
    Section,
    clearance,
    diameter,
    length,
    ring,
    shaft_break,
)
from tnareport.figures.drawing import Point
from tnareport.figures.pen import polar
from tnareport.figures.section import parts, volute
from tnareport.figures.section.channel import x_at
from tnareport.figures.section.inducer import clockwise, screw
from tnareport.figures.section.layout import SectionSizes, layout
from tnareport.figures.section.shaft_seal import LETTER, gland, gland_detail
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S

CONVENTIONAL = "Корпус, очертания отвода, толщины дисков и другие элементы без размеров показаны условно"


def section(pump: PumpDesign, complete: bool = True, widen: bool = True) -> Section:
    """`complete` adds the views and dimensions that a small figure has no room for; `widen` is as in `layout`."""
    at = layout(pump, widen)
    plane, stages = at.back[0][0], round(pump.given.stages)
    half, blades = parts.entry(at), screw(pump, at.inlet)
    if at.rear:
        shoulder, end = plane, parts.rear_end(at, at.rear)
        half.line(parts.SHAFT, [(at.front.tip, at.r_bore), (shoulder, at.r_bore)])
    else:
        half.extend(half.mirrored(plane))
        blades.extend(blades.mirrored(plane))
        shoulder, end = 2 * plane - at.inlet, 2 * plane - at.inlet + 2 * at.wall
        half.line(parts.INDUCER, [(shoulder, 0), (shoulder, at.r_hub)])
    half.extend(parts.discs(at))
    half.line(parts.INDUCER, parts.nose(at))

    gap = (end + at.t, end + 2 * at.t) if stages > 1 else None
    seal = gland(pump, at, end + 3 * at.t * (stages > 1), own_wall=stages > 1 or not at.rear, widen=widen)
    half.extend(seal.view)
    step = at.r_shaft if isclose(at.r_bore, at.r_shaft) else 0  # where the shoulder's face is seen from
    last = extent(seal.view).right + 2.5 * at.t
    half.line(parts.SHAFT, [(shoulder, step), (shoulder, at.r_shaft), (gap[0] if gap else last, at.r_shaft)])
    if gap:
        half.line(parts.SHAFT, [(gap[1], at.r_shaft), (last, at.r_shaft)])

    view = blades
    view.extend(half)
    view.extend(half.mirrored())
    view.extend(parts.casing(at, volute.height(pump, 2 * pi)))
    view.extend(parts.casing(at, volute.height(pump, pi)).mirrored())
    for x in (*(gap or ()), last):
        view.line(parts.SHAFT, shaft_break(x, at.r_shaft, at.t / 2), "thin")
    view.line(parts.AXES, [(extent(view).left - at.t, 0), (last + at.t, 0)], "axis")
    view.line(parts.AXES, ring(_below(at.channel.edge.centre), at.channel.edge.b / 2), "thin")

    view.dimensions = _dimensions(pump, at, last - at.t, complete)
    named = _named(at, (sum(seal.faces[1:3]) / 2, (at.r_shaft + 3 * seal.radius) / 4), last - 1.5 * at.t)
    view.positions = [
        Position(number, (*map(_below, points), *points)) for number, points in enumerate(named.values(), 1)
    ]
    if not complete:
        return Section(view, list(named), _remarks(pump, at))
    if _neck_fits(pump, at) and not isclose(at.r_bore, at.r_shaft):
        view.dimensions.append(diameter((at.front.tip + 2 * plane) / 3, "here", pump.shaft.d_neck))
    view.dimensions.append(diameter(seal.faces[3], "right", pump.powers.r_seal, is_radius=True))
    centre, reach = ((seal.faces[0] + seal.faces[-1]) / 2, seal.radius), 0.8 * (seal.faces[-1] - seal.faces[0])
    view.line(parts.AXES, ring(centre, reach), "thin")
    view.positions.insert(0, Position(LETTER, tuple(polar(centre, reach, angle) for angle in (0.7, 1.1, 1.5))))
    remarks = [*_remarks(pump, at), *volute.remarks(pump, at)]
    remarks.append("Насос консольный; опора и турбина — справа")
    remarks.append(_rotation(pump, at))
    return Section(view, list(named), remarks, (volute.volute(pump, at), gland_detail(pump, at)))


def _rotation(pump: PumpDesign, at: SectionSizes) -> str:
    way, hand = ("по часовой стрелке", "левый") if clockwise(pump) else ("против часовой стрелки", "правый")
    if at.rear:
        return f"Вращение — {way}, если смотреть со стороны входа, как на схеме отвода; шнек {hand}"
    return f"Вращение — {way}, если смотреть слева, как на схеме отвода; первый слева шнек {hand}, второй ему зеркален"


def _neck_fits(pump: PumpDesign, at: SectionSizes) -> bool:
    return isclose(2 * at.r_bore, MM * pump.shaft.d_neck)


def _below(point: Point) -> Point:
    return point[0], -point[1]


def _dimensions(pump: PumpDesign, at: SectionSizes, shaft_x: float, complete: bool) -> list[Dimension]:
    steps, seals, edge, front, passage = pump.steps, pump.given.seals, at.channel.edge, at.front, at.channel
    across = [_below(polar(edge.centre, side * edge.b / 2, edge.angle + pi / 4)) for side in (-1, 1)]
    rim = at.back[-1][0] if at.rear else 2 * at.back[-1][0] - at.face[-1][0]
    tips = diameter(at.outlet, "left", steps[S.D_sh])
    throat = diameter(front.tip, "left", steps[S.D_0], across=front.tip + 0.2 * at.seal_length)
    land = front.tip + at.seal_length, front.radius + at.seal_gap
    found = [
        diameter(at.inlet, "left", pump.sizing.d_hub),
        diameter(edge.centre[0], "left", steps[S.D_1], across=edge.centre[0]),
        *([replace(tips, symbol=f"{tips.symbol} = {throat.symbol}")] if isclose(at.r_0, at.R_sh) else [tips, throat]),
        diameter(shaft_x, "right", pump.given.shaft_radius, is_radius=True, across=shaft_x),
        diameter(rim, "right", steps[S.D_2]),
        length((at.inlet, at.r_hub), (at.outlet, at.r_hub), "top", pump.blades.L_sh),
        length(passage.shroud[-1], passage.hub[-1], "top", steps[S.b_2]),
        length(across[0], across[1], "here", steps[S.b_1]),
        length((front.tip, front.radius), land, "top", seals.length),
    ]
    x = front.tip + at.seal_length / 2
    found.append(clearance((x, -front.radius), (x, -front.radius - at.seal_gap), "here", seals.gap))
    if complete:
        found.append(clearance((rim, -at.r_2), (rim + at.side_gap, -at.r_2), "bottom", pump.given.disc_gap))
    if front.true:
        x = front.tip + 0.8 * at.seal_length
        found.append(diameter(front.tip, "left", seals.front_radius, is_radius=True, across=x))
    if at.rear and (balance := pump.hydraulics.balance):
        x = at.rear.tip - 0.1 * at.seal_length
        found.append(diameter(at.rear.tip, "right", balance.rear.r_y, is_radius=True, across=x))
    return found


def _named(at: SectionSizes, gland: Point, shaft_x: float) -> dict[str, list[Point]]:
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
        named["заднее уплотнение"] = [(at.rear.tip - 0.6 * at.seal_length, at.rear.radius - 0.4 * at.t)]
    named["спиральный отвод"] = [(at.channel.hub[-1][0], parts.casing_top(at))]
    return named | {"импеллер": [gland], "вал": [(shaft_x, 0.5 * at.r_shaft)]}


def _remarks(pump: PumpDesign, at: SectionSizes) -> list[str]:
    remarks = []
    if pump.given.stages > 1:
        remarks.append(
            f"Показана первая ступень из {round(pump.given.stages)}; остальные ступени, переводные каналы и дренажная "
            "полость перед импеллером не показаны"
        )
    if not at.rear:
        remarks.append("Подводы не показаны; корпус импеллера крепится к правому из них")
    if not _neck_fits(pump, at):
        remarks.append("Шейка вала расчётного диаметра не помещается во втулке и показана условно")
    if not at.front.true:
        remarks.append("Переднее уплотнение заданного радиуса не охватывает горловину и показано условно")
    if at.rear and not at.hole:
        remarks.append("Разгрузочные отверстия заданного диаметра не помещаются под уплотнением и не показаны")
    return remarks
