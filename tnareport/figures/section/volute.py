"""The volute and its conical diffuser, seen from the inlet, with the impeller's rim and balance holes.

The method gives two areas and the cone's angle. The sections are taken as round, and the spiral is conventional.
Here y = 0 is the diffuser's axis and x = 0 its throat.
"""

from dataclasses import replace
from math import cos, pi, radians, sin, sqrt, tan, tau

from tnareport.figures.drafting.view import MM, Angle, Aside, Dimension, Side, View, length, ring
from tnareport.figures.drawing import Point
from tnareport.figures.pen import arc, heading, polar
from tnareport.figures.section.inducer import clockwise
from tnareport.figures.section.layout import SectionSizes
from tnareport.figures.section.parts import AXES, CASING, IMPELLER, SHAFT, casing_top
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S

TONGUE = radians(28)  # from the top, along the flow
ROOM = 215.0, 150.0  # mm of paper


def height(pump: PumpDesign, angle: float) -> float:
    """Of the volute's section at an angle from the top: none at the tongue, the throat's diameter after a turn."""
    return _diameter(pump.steps[S.F_throat]) * (angle - TONGUE) / (tau - TONGUE)


def remarks(pump: PumpDesign, at: SectionSizes) -> list[str]:
    if pump.steps[S.F_out] > pump.steps[S.F_throat]:
        found = "Диаметры и длина диффузора найдены по его площадям и углу для круглых сечений"
    else:
        found = "Выход из отвода не шире горловины, диффузора нет; диаметры найдены по площадям для круглых сечений"
    return [found, *["*Размер для справок"] * bool(at.hole)]


def volute(pump: PumpDesign, at: SectionSizes) -> Aside:
    throat, outlet = (_diameter(pump.steps[area]) / 2 for area in (S.F_throat, S.F_out))
    base, angle = casing_top(at), pump.given.volute.cone_angle
    cone = (outlet - throat) / tan(angle / 2) if outlet > throat else 3 * throat
    centre, nose = (-base * sin(TONGUE), -base - throat), base * (1 - cos(TONGUE)) / 2
    turns = (TONGUE + (tau - TONGUE) * i / 90 for i in range(91))
    spiral = [polar(centre, base + height(pump, turn), pi / 2 - turn) for turn in turns]
    tongue = arc((0, -throat - nose), nose, pi / 2, 1.5 * pi).points

    view = View()
    view.line(CASING, [(cone, -outlet), *tongue, *spiral, (0, throat), (cone, outlet), (cone, -outlet)])
    view.line(IMPELLER, ring(centre, at.r_2))
    view.line(SHAFT, ring(centre, at.r_bore))
    view.line(AXES, [(centre[0] - throat, 0), (cone + at.t, 0)], "axis")
    for way in 0, pi / 2:
        view.line(AXES, [polar(centre, side * (at.r_2 + at.t / 2), way) for side in (1, -1)], "axis")
    view.dimensions += (
        Dimension((0, -throat), (0, throat), "left", "", 2 * throat, "Ø"),
        Dimension((cone, -outlet), (cone, outlet), "right", "", 2 * outlet, "Ø"),
    )
    if outlet > throat:
        view.dimensions.append(Dimension((0, throat), (cone, outlet), "top", "", cone))
        apex = -throat / tan(angle / 2)
        view.angles.append(Angle(apex, 0.75 * cone - apex, angle))
    if at.hole:
        _holes(view, pump, centre, *at.hole)
    _rotation(view, centre, at)
    return Aside("Схема отвода", view if clockwise(pump) else _reversed(view), ROOM)


def _rotation(view: View, centre: Point, at: SectionSizes) -> None:
    """A clockwise arrow on the impeller, outside its holes."""
    radius = (max(at.hole[1] if at.hole else 0, at.r_0) + at.r_2) / 2
    *_, near, tip = points = arc(centre, radius, radians(160), radians(110), step=0.06).points
    barbs = [polar(tip, 0.12 * at.r_2, heading(tip, near) + side) for side in (0.35, -0.25)]
    view.line(AXES, points, "thin")
    view.line(AXES, (barbs[0], tip, barbs[1]), "thin")


def _reversed(view: View) -> View:
    """The mirror image in x = 0, with its dimensions."""
    sides: dict[Side, Side] = {"left": "right", "right": "left"}
    image = view.mirrored(0)
    for size in view.dimensions:
        start, end = ((-x, y) for x, y in (size.start, size.end))
        image.dimensions.append(replace(size, start=start, end=end, side=sides.get(size.side, size.side)))
    image.angles += (Angle(-angle.apex, -angle.radius, angle.value) for angle in view.angles)
    return image


def _holes(view: View, pump: PumpDesign, centre: Point, low: float, high: float) -> None:
    """The first is at the top, in the plane of the section; the one nearest to the right is dimensioned."""
    holes, pitch, radius = pump.given.seals.holes, (low + high) / 2, (high - low) / 2
    count = round(holes.count)
    places = [polar(centre, pitch, pi / 2 + tau * i / count) for i in range(count)]
    view.line(AXES, ring(centre, pitch), "axis")
    for place in places:
        view.line(IMPELLER, ring(place, radius))
    place, (x_0, y_0) = max(places, key=lambda place: place[0] - 0.3 * place[1]), centre
    size = length(
        polar(place, -radius, pi / 4), polar(place, radius, pi / 4), "here", holes.diameter, f"{count} отв. Ø"
    )
    view.dimensions += (
        replace(size, symbol=""),
        Dimension((x_0 - pitch, y_0), (x_0 + pitch, y_0), "bottom", "", 2 * pitch, "Ø", mark="*"),
    )


def _diameter(area: float) -> float:
    return MM * sqrt(4 * area / pi)
