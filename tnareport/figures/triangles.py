"""Velocity triangles to scale, and those of a pump."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import atan2, cos, dist, hypot, log10, pi, sin
from typing import NamedTuple

from tnareport.calc.printing import as_number
from tnareport.calc.rounding import floor, steady
from tnareport.calc.spans import math_spans
from tnareport.calc.text import Piece, Text
from tnareport.calc.units import UNITS
from tnareport.errors import SCOPES
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing, Label, Point, Shape
from tnareport.figures.legends import key
from tnareport.figures.pen import SMALL, THICK
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S

WIDTH, HIGHEST = 164.0, 19.0  # mm: a row of two triangles, and the height of one
FLAT, BETWEEN = 0.22, 4.0  # a triangle lower than this share of its base needs the whole cell; mm between rows
LETTER, VALUES, LINE = 5.0, 27.0, 4.0  # mm: the room for a letter and for the values, and a line of them


@dataclass(frozen=True)
class Names:
    """Symbols as in `math_spans`. What has no name is neither marked nor listed."""

    u: str
    c: str
    w: str
    c_m: str = ""
    c_u: str = ""
    alpha: str = ""
    beta: str = ""
    blade: str = ""


@dataclass(frozen=True)
class Triangle:
    """c = u + w. α is counted from the direction of u; β and the blade's angle, from the opposite one."""

    u: float
    c_u: float
    c_m: float
    names: Names
    blade: float = 0.0
    w: float = 0.0  # where it is a step, so that its label is tied to it

    @property
    def alpha(self) -> float:
        return atan2(self.c_m, self.c_u)

    @property
    def beta(self) -> float:
        return atan2(self.c_m, self.u - self.c_u)


class _Tag(NamedTuple):
    """A name, the point it belongs to, and the centres of the places where it needs no leader."""

    name: str
    anchor: Point
    places: list[Point]
    below: bool = False  # whether a leader had better go under the base


def pump_triangles(pumps: Sequence[PumpDesign]) -> Drawing:
    """A column for each pump. A single pump takes both."""
    places = "вход в шнек", "выход из шнека", "вход в колесо", "выход из колеса"
    notes = "скорости в м/с, масштабы разные, у шнека — на среднем диаметре", "штрихпунктир — направление лопасти"
    angles = Text("$α$\u00a0и\u00a0$β$\u00a0— углы абсолютного и относительного потоков")
    legend = key(zip(pen.LETTERS, places, strict=False), angles, *notes)
    columns = [list(zip(pen.LETTERS, triangles_of(pump), strict=False)) for pump in pumps]
    if len(pumps) == 1:
        return sheet([columns[0][:2], columns[0][2:]], legend)
    rows = [(first, ("", second)) for first, (_, second) in zip(*columns, strict=True)]
    return sheet(rows, legend, [SCOPES[pump.steps.scope].capitalize() for pump in pumps])


def triangles_of(pump: PumpDesign) -> list[Triangle]:
    """Within the blades the meridional velocity is raised by their blockage, as in 2.35 and 2.52."""
    u, c_m, blades = pump.sizing.u_mean, pump.sizing.c_msh, pump.blades
    matching, wheel, rim = pump.hydraulics.matching, pump.hydraulics.wheel, pump.hydraulics.wheel.rim
    u_sh, c_sh = S.u_mean.markup, S.c_msh.markup
    in_screw, inlet, outlet = (
        f"{c.markup}/{sigma.markup}" for c, sigma in ((S.c_msh, S.sigma_sh), (S.c_1m, S.sigma_1), (S.c_2m, S.sigma_2))
    )
    names = (
        Names(u_sh, c_sh, "w_{1ш}", beta="β_{1ш}", blade=S.beta_1sh.markup),
        Names(u_sh, "c_{2ш}", "w_{2ш}", in_screw, "c_{2uш}", "α_{2ш}", S.beta_2sh.markup),
        Names(S.u_1.markup, "c_{1к}", S.w_1.markup, inlet, "c_{1u}", "α_1", "β_1", S.beta_1.markup),
        Names(S.u_2.markup, "c_2", S.w_2.markup, outlet, S.c_2u.markup, "α_2", "β_2", S.beta_2.markup),
    )
    w_1, w_2 = pump.diffusion.w_1, pump.diffusion.w_2
    return [
        Triangle(u, 0, c_m, names[0], blades.beta_1sh),
        Triangle(u, (1 - matching.q) * u, c_m / blades.sigma_sh, names[1]),
        Triangle(wheel.u_1, matching.phi_1 * wheel.u_1, wheel.c_1m / matching.sigma_1, names[2], matching.beta_1, w_1),
        Triangle(rim.u_2, rim.c_2u, wheel.c_2m / rim.sigma_2, names[3], pump.given.impeller.outlet_angle, w_2),
    ]


def sheet(rows: Sequence[Sequence[tuple[str, Triangle]]], legend: Piece = (), heads: Sequence[str] = ()) -> Drawing:
    """Each triangle to its own scale, with its letter and its values."""
    shapes: list[Shape] = [
        pen.label((WIDTH * (2 * i + 1) / 4, 2), head, align="center") for i, head in enumerate(heads)
    ]
    y = 0.0
    for row in rows:
        width = (WIDTH - LETTER * sum(bool(letter) for letter, _ in row)) / 2
        flat = any(triangle.c_m < FLAT * triangle.u for _, triangle in row)
        cells: list[Shape] = []
        x = 0.0
        for letter, triangle in row:
            if letter:
                cells.append(pen.label((x, 2), f"{letter})"))
                x += LETTER
            cells += pen.moved(_cell(triangle, width, flat), x, 0)
            x += width
        extent = pen.bounds(cells)
        shapes += pen.moved(cells, 0, y - extent.top)
        y -= extent.top - extent.bottom + BETWEEN
    return pen.fitted(shapes, legend)


def _cell(triangle: Triangle, width: float, flat: bool) -> list[Shape]:
    """The values stand beside the triangle, or under a `flat` one. One whose labels stick out is drawn smaller."""
    room = width - (3 if flat else VALUES + 1.5)
    span = max(triangle.u, triangle.c_u) - min(0, triangle.c_u)
    scale = min((room - 1) / span, HIGHEST / triangle.c_m)
    for _ in range(4):
        shapes = draw_triangle(triangle, scale)
        left, _, right, _ = pen.bounds(shapes)
        if right - left <= room:
            break
        scale -= (right - left - room + 1) / span
    shapes = pen.moved(shapes, -left, 0)
    values, under = _values(triangle), min(pen.bounds(shapes).bottom, -7.5) - 4.5
    for i, text in enumerate(values):
        at = (room / 3 * (i % 3), under - LINE * (i // 3)) if flat else (room + 2.5, 12 - LINE * i)
        shapes.append(pen.label(at, text, SMALL))
    return shapes


def draw_triangle(triangle: Triangle, scale: float) -> list[Shape]:
    """With u along the x axis from the origin; `scale` is in millimetres per metre per second."""
    names = triangle.names
    origin, tip = (0.0, 0.0), (triangle.u * scale, 0.0)
    apex, foot = (triangle.c_u * scale, triangle.c_m * scale), (triangle.c_u * scale, 0.0)
    shapes = [*pen.arrow(origin, tip, THICK), *pen.arrow(origin, apex, THICK), *pen.arrow(tip, apex, THICK)]
    if not 0 <= triangle.c_u <= triangle.u:
        shapes.append(pen.line(foot, origin if triangle.c_u < 0 else tip))
    if names.c_u:
        shapes += _dimension(foot[0])
        shapes.append(pen.freest(_under(origin, foot, names.c_u, -6, -10.5), shapes))

    tags: list[_Tag] = []
    if names.c_m:
        shapes.append(pen.line(foot, apex, dash="dashed"))
        aside = _half(names.c_m) + 1
        places = [(foot[0] + dx, apex[1] * share) for share in (0.45, 0.3) for dx in (-aside, aside)]
        tags.append(_Tag(names.c_m, pen.between(foot, apex), places))

    def mark_angle(name: str, corner: Point, start: float, sweep: float, radius: float, share: float) -> _Tag:
        shapes.append(pen.arc(corner, radius, start, start + sweep))
        places = [pen.polar(corner, radius + _half(name) + gap, start + share * sweep) for gap in (1, 2, 3.5)]
        return _Tag(name, pen.polar(corner, radius, start + share * sweep), places)

    radius = min(0.6 * dist(tip, apex), max(12, 5 / sin(triangle.beta)))
    if names.beta:
        tags.append(mark_angle(names.beta, tip, pi, -triangle.beta, radius, 0.5)._replace(below=True))
    if names.blade:
        parted = 1.7 / max(abs(sin(triangle.blade - triangle.beta)), 0.05)  # far enough to be told from w
        end = pen.polar(tip, max(0.65 * radius + 4, parted), pi - triangle.blade)
        shapes.append(pen.line(tip, end, width=pen.MEDIUM, dash="axis"))
        tags.append(mark_angle(names.blade, tip, pi, -triangle.blade, 0.65 * radius, 1)._replace(places=[]))
    if names.alpha:
        radius = min(0.45 * dist(origin, apex), max(10, 5 / sin(triangle.alpha)))
        tags.append(mark_angle(names.alpha, origin, 0, triangle.alpha, radius, 0.5))

    shapes.append(pen.freest(_outside(tip, apex, names.w, -1), shapes))
    for tag in tags:
        shapes += _named(tag, shapes)
    shapes.append(pen.freest(_outside(origin, apex, names.c, 1), shapes))
    shapes.append(pen.freest(_under(max(origin, min(foot, tip)), tip, names.u, -3.6, -6, -10.5), shapes))
    return shapes


def scale_bar(at: Point, scale: float, unit: str = "м/с") -> list[Shape]:
    """A round amount, 8 to 20 mm long; `scale` is in millimetres to the unit."""
    (x, y), decade = at, 10.0 ** floor(log10(8 / scale))
    amount = next(times * decade for times in (1, 2, 5, 10) if steady(times * decade * scale) >= 8)
    end = x + 17 + amount * scale
    return [
        pen.label(at, "масштаб:", SMALL),
        pen.line((x + 17, y + 1.6), (x + 17, y + 0.3), (end, y + 0.3), (end, y + 1.6), width=pen.MEDIUM),
        pen.label((end + 1.5, y), Text("{} {}", amount, unit), SMALL),
    ]


def _values(triangle: Triangle) -> list[Text]:
    """The three sides and two angles, which fix the rest."""
    names, u, c_u, c_m = triangle.names, triangle.u, triangle.c_u, triangle.c_m
    speeds = (names.u, u), (names.c, hypot(c_u, c_m) if c_u else c_m), (names.w, triangle.w or hypot(u - c_u, c_m))
    angles = (names.alpha, triangle.alpha), (names.beta, triangle.beta), (names.blade, triangle.blade)
    texts = [Text("{} = {}", math_spans(name), as_number(speed, UNITS["m/s"])) for name, speed in speeds]
    texts += [Text("{} = {}°", math_spans(name), as_number(angle, UNITS["deg"])) for name, angle in angles if name]
    return texts[:5]


def _dimension(x: float) -> list[Shape]:
    """From the origin to `x`, under the base."""
    ends, middle = ((0.0, -2.8), (x, -2.8)), (x / 2, -2.8)
    extensions = [pen.line((end[0], 0), (end[0], -3.8)) for end in ends]
    return [*extensions, *(shape for end in ends for shape in pen.arrow(middle, end, pen.THIN, 2.2))]


def _half(name: str) -> float:
    return pen.text_width(math_spans(name)) / 2


def _named(tag: _Tag, shapes: Sequence[Shape]) -> list[Shape]:
    """In the first free place, or else outside the triangle with a leader that runs through no label."""
    name, (x, y) = math_spans(tag.name), tag.anchor
    for place in tag.places:
        text = pen.centred((place[0], place[1] + 0.3), name)
        if not any(pen.touches(pen.box(text).grown(0.1), shape) for shape in shapes):
            return [text]
    labels = [pen.box(shape) for shape in shapes if isinstance(shape, Label)]
    ends = [(x, -1.2, -2.9)] if tag.below else []
    ends += [(x + dx, y + rise, 1.5) for rise in (2.5, 4.5, 7, 10, 14) for dx in (0, -3, 3, -6, 6)]
    options = [
        (pen.line(tag.anchor, (u, v)), pen.label((u + (u - x) / 6 * _half(tag.name), v + dy), name, align="center"))
        for u, v, dy in ends
        if not any(area.grown(0.3).cut(tag.anchor, (u, v)) for area in labels)
    ] or [(pen.line(tag.anchor, (x, -11)), pen.label((x, -14), name, align="center"))]
    return [*options[pen.least_harm((pen.box(text) for _, text in options), shapes)]]


def _under(start: Point, end: Point, name: str, *heights: float) -> Iterator[Label]:
    for y in heights:
        for share in 0.5, 0.75, 0.9, 1, 0.25:
            yield pen.label((pen.between(start, end, share)[0], y), math_spans(name), align="center")


def _outside(start: Point, end: Point, name: str, side: int) -> Iterator[Label]:
    """Beside a vector, on its left if `side` is 1."""
    normal = pen.heading(start, end) + side * pi / 2
    clear = abs(cos(normal)) * _half(name) + 2.4 * abs(sin(normal))
    for gap in 0.7, 2, 4, 7:
        for share in 0.6, 0.75, 0.45, 0.9, 0.3, 1:
            yield pen.centred(pen.polar(pen.between(start, end, share), clear + gap, normal), math_spans(name))
