"""The turbine's flow path in section. The method gives diameters and heights; the rest is conventional."""

from collections.abc import Sequence
from math import cos, pi, sin

from tnareport.calc.text import Text, joined
from tnareport.figures.drafting.draughtsman import figure
from tnareport.figures.drafting.view import MM, Area, Position, Section, View, diameter, length, shaft_break
from tnareport.figures.drawing import Drawing, Point
from tnareport.figures.legends import key
from tnareport.method.turbine.calculation import TurbineDesign

PARTS = CASING, NOZZLE, BLADES, DISC, SHAFT = "Корпус", "Сопловые лопатки", "Рабочие лопатки", "Диск", "Вал"
AXES = "Осевые линии"


def flow_section(turbine: TurbineDesign) -> Drawing:
    found = section(turbine)
    names = key((str(number), name) for number, name in enumerate(found.names, 1))
    return figure(found.view, joined([names, *found.remarks, Text("Размеры в миллиметрах")], ". "), 150)


def section(turbine: TurbineDesign) -> Section:
    remarks = ["Ширина венцов, зазоры, корпус, диск и другие элементы без размеров показаны условно"]
    remarks.append("Вал выходит в обе стороны, к насосам; его диаметр взят по большему из их валов")
    remarks += ["Бандаж не показан"] * (not turbine.radial)
    if turbine.given.stages > 1:
        remarks.append("Высоты промежуточных венцов получены интерполяцией")
    if turbine.given.admission < 1:
        remarks.append("Сечение проходит через дуги подвода")
    return Section(_radial(turbine) if turbine.radial else _axial(turbine), [*map(str.lower, PARTS)], remarks)


def _axial(turbine: TurbineDesign) -> View:
    nozzle, rotor, rows = turbine.nozzle, turbine.rotor, 2 * round(turbine.given.stages)
    R, first, last = MM * rotor.D / 2, MM * nozzle.height, MM * rotor.height
    halves = [first / 2 * (last / first) ** (i / (rows - 1)) for i in range(rows)]  # at each row's outlet
    root = R - max(halves)
    width = max(0.12 * R, 0.7 * max(halves))
    gap, tip, wall = 0.35 * width, 0.025 * R, min(0.07 * R, 0.2 * root)
    shaft = _shaft_radius(turbine, root - 2 * wall)
    start, end = -1.3 * width, rows * (width + gap) - gap

    view = View()
    bore: list[Point] = [(start, R + halves[0])]
    for i, half in enumerate(halves):
        a = i * (width + gap)
        b, inlet = a + width, halves[max(i - 1, 0)]
        outline = (a, R - inlet), (b, R - half), (b, R + half), (a, R + inlet)
        _blade(view, BLADES if i % 2 else NOZZLE, outline)
        if i % 2:
            bore += (a - gap / 2, R + inlet), (a - gap / 2, R + inlet + tip), (b + gap / 2, R + half + tip)
            bore += [(b + gap / 2, R + half)] * (i < rows - 1)
            neck, thin = R - max(half, inlet) - wall, 0.25 * width
            disc = (a, shaft), (a + thin, neck - wall / 2), (a, neck), *outline[:2]
            view.cut(DISC, [*disc, (b, neck), (b - thin, neck - wall / 2), (b, shaft)], angle=135)
        else:
            bore += outline[3], outline[2]
            if i:
                view.cut(CASING, [*outline[:2], (b, shaft + min(tip, wall)), (a, shaft + min(tip, wall))])
            else:
                view.cut(CASING, [(start, R - half), outline[1], (b, R - half - wall), (start, R - half - wall)])
    bore.append((end + 0.8 * width, bore[-1][1]))
    outside = R + max(halves) + tip + wall
    view.cut(CASING, [*bore, (bore[-1][0], outside), (start, outside)])
    _complete(view, turbine, shaft, start, end + 0.8 * width)
    for sign in 1, -1:
        view.line(AXES, [(start - 2, sign * R), (end + 2, sign * R)], "axis")

    view.dimensions += (
        length((start / 2, R - first / 2), (start / 2, R + first / 2), "here", nozzle.height),
        length((end, R - last / 2), (end, R + last / 2), "right", rotor.height),
        diameter(start, "left", rotor.D),
        diameter(end, "right", rotor.D_root),
        diameter(end, "right", rotor.D_tip),
    )
    wheel = end - width / 2
    blades = (width / 2, R + first / 4), (wheel, R + last / 4)
    _number(view, (start / 2, outside - wall / 2), *blades, (wheel, (root + shaft) / 2), (start / 3, shaft / 2))
    return view


def _radial(turbine: TurbineDesign) -> View:
    nozzle, rotor = turbine.nozzle, turbine.rotor
    R, R_nozzle, width = MM * nozzle.D / 2, MM * nozzle.D_nozzle / 2, MM * nozzle.height
    r_tip, r_root = MM * rotor.D_tip / 2, MM * rotor.D_root / 2
    end = width + max(R - r_tip, 0.6 * (R - r_root))
    tip, wall, shaft = 0.02 * R, 0.07 * R, _shaft_radius(turbine, 0.95 * r_root)
    R_inlet, outside, outlet = 1.3 * R, 1.38 * R, end + 0.15 * R

    def turn(x: float, r: float) -> list[Point]:
        """From the rim at `x` to the outlet at the radius `r`."""
        return [(end - (end - x) * cos(pi * i / 32), R - (R - r) * sin(pi * i / 32)) for i in range(17)]

    view, hub, back = View(), turn(0, r_root), -wall - tip
    _blade(view, BLADES, [*hub, *turn(width, r_tip)[::-1]])
    _blade(view, NOZZLE, [(0, R_nozzle), (width, R_nozzle), (width, R_inlet), (0, R_inlet)])
    front = [(width, outside), (width, R + tip), (width + tip, R + tip), *turn(width + tip, r_tip + tip)]
    thick = min(wall, 0.6 * (R - r_tip))
    cover = [(outlet, r_tip + tip + thick), *turn(width + tip + thick, r_tip + tip + thick)[::-1]]
    view.cut(CASING, [*front, (outlet, r_tip + tip), *cover, (width + tip + thick, outside)])
    rear = (0, outside), (0, R + tip), (back, R + tip), (back, shaft + tip), (back - wall, shaft + tip)
    view.cut(CASING, [*rear, (back - wall, outside)])
    view.cut(DISC, [(-wall, shaft), (-wall, R), *hub, (end, shaft)], angle=135)
    _complete(view, turbine, shaft, back - 4 * wall, outlet + wall)
    for sign in 1, -1:
        view.line(AXES, [(x, sign * r) for x, r in turn(width / 2, MM * rotor.D / 2)], "axis")

    view.dimensions += (
        length((0, R_inlet), (width, R_inlet), "top", nozzle.height),
        length((end + 0.08 * R, r_root), (end + 0.08 * R, r_tip), "here", rotor.height),
        diameter(end, "right", rotor.D_root),
        diameter(-wall, "left", nozzle.D),
        diameter(0, "left", nozzle.D_nozzle, across=width / 2),
        diameter(end, "right", rotor.D),
        diameter(end, "right", rotor.D_tip),
    )
    casing, blade = (width + (tip + thick) / 2, 1.2 * R), turn(width / 4, r_root + (r_tip - r_root) / 4)[6]
    _number(view, casing, (width / 2, 1.2 * R), blade, (0, (R + shaft) / 2), (back - 2 * wall, shaft / 2))
    return view


def _blade(view: View, part: str, outline: Sequence[Point]) -> None:
    """Blades are not hatched in a section; the rotor's are shaded."""
    view.line(part, (*outline, outline[0]))
    if part == BLADES:
        view.areas.append(Area(tuple(outline), None))


def _shaft_radius(turbine: TurbineDesign, most: float) -> float:
    """That of the pumps' shaft, or a conventional one where the wheel has no room for it."""
    radius = MM * turbine.load.shaft_radius
    return radius if radius <= most else 0.7 * most


def _complete(view: View, turbine: TurbineDesign, radius: float, start: float, end: float) -> None:
    """Add the shaft, which runs to a pump on either side and is not cut, and then the lower half."""
    view.line(SHAFT, [(start, radius), (end, radius)])
    view.extend(view.mirrored())
    for x in start, end:
        view.line(SHAFT, shaft_break(x, radius, 0.1 * radius), "thin")
    view.line(AXES, [(start - 3, 0), (end + 3, 0)], "axis")
    if radius == MM * turbine.load.shaft_radius:
        view.dimensions.append(diameter(start, "left", turbine.load.shaft_radius, is_radius=True))


def _number(view: View, *points: Point) -> None:
    """A point of each of `PARTS` in the upper half. Leaders go from the lower, which the heights leave free."""
    view.positions += (Position(number, ((x, -r),)) for number, (x, r) in enumerate(points, 1))
