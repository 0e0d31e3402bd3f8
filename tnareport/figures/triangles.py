"""Velocity triangles to scale, and those of a pump."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import atan2, cos, degrees, hypot, pi, sin

from tnareport.calc.printing import number
from tnareport.calc.spans import math_spans
from tnareport.calc.text import Piece, Text
from tnareport.figures import pen
from tnareport.figures.axis import round_numbers
from tnareport.figures.drawing import Drawing, Label, Point, Shape
from tnareport.figures.names import key
from tnareport.figures.pen import SIZE, SMALL, THICK
from tnareport.method.pump.whole import PumpDesign

BASE, HIGHEST = 84.0, 32.0  # mm: the room for one triangle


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

    @property
    def alpha(self) -> float:
        return atan2(self.c_m, self.c_u)

    @property
    def beta(self) -> float:
        return atan2(self.c_m, self.u - self.c_u)


def pump_triangles(pump: PumpDesign) -> Drawing:
    places = "вход в шнек", "выход из шнека", "вход в колесо", "выход из колеса"
    notes = (
        "для шнека треугольники построены на среднем диаметре",
        "штрихпунктиром показано направление лопасти; на выходе из шнека поток направлен по лопасти",
    )
    return sheet(triangles_of(pump), key(zip(pen.LETTERS, places, strict=False), *notes))


def triangles_of(pump: PumpDesign) -> list[Triangle]:
    """Within the blades the meridional velocity is raised by their blockage, as in 2.35 and 2.52."""
    u, c_m, blades = pump.sizing.u_mean, pump.sizing.c_msh, pump.blades
    matching, wheel, rim = pump.hydraulics.matching, pump.hydraulics.wheel, pump.hydraulics.wheel.rim
    names = (
        Names("u_{ср}", "c_{mш}", "w_{1ш}", beta="β_{1ш}", blade="β_{1л.ш}"),
        Names("u_{ср}", "c_{2ш}", "w_{2ш}", "c_{mш}/σ_ш", "c_{2uш}", "α_{2ш}", "β_{2л.ш}"),
        Names("u_1", "c_{1к}", "w_1", "c_{1m}/σ_1", "c_{1u}", "α_1", "β_1", "β_{1л}"),
        Names("u_2", "c_2", "w_2", "c_{2m}/σ_2", "c_{2u}", "α_2", "β_2", "β_{2л}"),
    )
    return [
        Triangle(u, 0, c_m, names[0], blades.beta_1sh),
        Triangle(u, (1 - matching.q) * u, c_m / blades.sigma_sh, names[1]),
        Triangle(wheel.u_1, matching.phi_1 * wheel.u_1, wheel.c_1m / matching.sigma_1, names[2], matching.beta_1),
        Triangle(rim.u_2, rim.c_2u, wheel.c_2m / rim.sigma_2, names[3], pump.given.impeller.outlet_angle),
    ]


def sheet(triangles: Sequence[Triangle], legend: Piece = ()) -> Drawing:
    """One under another, each with its letter, its scale and its values."""
    shapes: list[Shape] = []
    lists = [_values(triangle) for triangle in triangles]
    second = max(pen.text_width(text, SMALL) for first, _ in lists for text in first) + 3
    y = 0.0
    for letter, triangle, columns in zip(pen.LETTERS, triangles, lists, strict=False):
        left, right = min(0, triangle.c_u), max(triangle.u, triangle.c_u)
        scale = min(BASE / (right - left), HIGHEST / triangle.c_m)
        row = pen.moved(draw_triangle(triangle, scale), -left * scale, 0)
        rows = max(map(len, columns))
        for x, column in zip((0, second), columns, strict=True):
            row += (pen.label((BASE + 6 + x, 4.5 * (rows - i) - 5), text, SMALL) for i, text in enumerate(column))
        row += scale_bar((BASE + 6, -6.5), scale)
        row.append(pen.label((-13, 0), f"{letter})"))
        extent = pen.bounds(row)
        shapes += pen.moved(row, 0, y - extent.top)
        y -= extent.top - extent.bottom + 3
    return pen.fitted(shapes, legend)


def draw_triangle(triangle: Triangle, scale: float) -> list[Shape]:
    """With u along the x axis from the origin; `scale` is in millimetres per metre per second."""
    names = triangle.names
    origin, tip = (0.0, 0.0), (triangle.u * scale, 0.0)
    apex, foot = (triangle.c_u * scale, triangle.c_m * scale), (triangle.c_u * scale, 0.0)
    sides = (origin, apex, names.c), (tip, apex, names.w), (tip, origin, names.u)
    shapes = [*pen.arrow(origin, tip, THICK), *pen.arrow(origin, apex, THICK), *pen.arrow(tip, apex, THICK)]
    wanted: list[Iterator[Label]] = []
    if not 0 <= triangle.c_u <= triangle.u:
        shapes.append(pen.line(foot, origin if triangle.c_u < 0 else tip))
    if names.c_m:
        shapes.append(pen.line(foot, apex, dash="dashed"))
        wanted.append(_near([pen.between(foot, apex, share) for share in (0.4, 0.25, 0.6)], names.c_m, (1,)))
    if names.c_u:
        shapes += _dimension(foot[0])
        wanted.append(_under(origin, foot, names.c_u, -6.2, -11))
    radius = min(0.55 * hypot(tip[0] - apex[0], apex[1]), max(9, 4.5 / sin(triangle.beta)))
    angles = [(tip, pi, -triangle.beta, radius, names.beta)]
    angles.append((origin, 0, triangle.alpha, min(0.55 * hypot(*apex), max(8, 3.5 / sin(triangle.alpha))), names.alpha))
    if names.blade:
        reach = min(0.62 * radius, 12 / sin(triangle.blade))
        shapes.append(pen.line(tip, pen.polar(tip, reach + 10, pi - triangle.blade), width=pen.MEDIUM, dash="axis"))
        angles.append((tip, pi, -triangle.blade, reach, names.blade))
    for corner, start, sweep, radius, name in angles:
        if name:
            shapes.append(pen.arc(corner, radius, start, start + sweep))
            wanted.append(_at_arc(corner, radius, start, sweep, name))
    for start_of, end_of, name in sides[:2]:
        wanted.append(_outside(start_of, end_of, name, 1 if start_of is origin else -1))
    wanted.append(_under(max(origin, min(foot, tip)) if names.c_u else origin, tip, names.u, -4, -11))
    for candidates in wanted:
        shapes.append(pen.freest(candidates, shapes))
    return shapes


def scale_bar(at: Point, scale: float) -> list[Shape]:
    """A round velocity, 8 to 20 mm long."""
    (x, y), speed = at, round_numbers(8 / scale)[0]
    end = x + 17 + speed * scale
    return [
        pen.label(at, "масштаб:", SMALL),
        pen.line((x + 17, y + 1.6), (x + 17, y + 0.3), (end, y + 0.3), (end, y + 1.6), width=pen.MEDIUM),
        pen.label((end + 1.5, y), Text("{} м/с", speed), SMALL),
    ]


def _values(triangle: Triangle) -> tuple[list[Text], list[Text]]:
    """The components and the blade speed, then what follows from them."""
    names, u, c_u, c_m = triangle.names, triangle.u, triangle.c_u, triangle.c_m
    speeds = (
        (names.u, u),
        (names.c_m, c_m),
        (names.c_u, c_u),
        (names.c, hypot(c_u, c_m)),
        (names.w, hypot(u - c_u, c_m)),
    )
    angles = (names.alpha, triangle.alpha), (names.beta, triangle.beta), (names.blade, triangle.blade)
    return (
        [Text("{} = {} м/с", math_spans(name), number(speed)) for name, speed in speeds if name],
        [Text("{} = {}°", math_spans(name), number(degrees(angle))) for name, angle in angles if name],
    )


def _dimension(x: float) -> list[Shape]:
    """From the origin to `x`, under the base."""
    ends, middle = ((0.0, -2.8), (x, -2.8)), (x / 2, -2.8)
    extensions = [pen.line((end[0], 0), (end[0], -3.8)) for end in ends]
    return [*extensions, *(shape for end in ends for shape in pen.arrow(middle, end, pen.THIN, 2.2))]


def _near(points: Sequence[Point], name: str, gaps: Sequence[float]) -> Iterator[Label]:
    for point in points:
        yield from pen.around(point, math_spans(name), SIZE, gaps)


def _under(start: Point, end: Point, name: str, *heights: float) -> Iterator[Label]:
    for y in heights:
        for share in 0.5, 0.75, 0.25, 1:
            yield pen.label((pen.between(start, end, share)[0], y), math_spans(name), align="center")


def _outside(start: Point, end: Point, name: str, side: int) -> Iterator[Label]:
    """Beside a vector, on its left if `side` is 1."""
    normal = pen.heading(start, end) + side * pi / 2
    clear = abs(cos(normal)) * pen.text_width(math_spans(name)) / 2 + 2.4 * abs(sin(normal))
    for gap in 0.7, 2, 4, 7:
        for share in 0.6, 0.75, 0.45, 0.9, 0.3, 1:
            yield pen.centred(pen.polar(pen.between(start, end, share), clear + gap, normal), math_spans(name))


def _at_arc(corner: Point, radius: float, start: float, sweep: float, name: str) -> Iterator[Label]:
    """Inside the angle just beyond its arc, or else at the arc's end."""
    half = pen.text_width(math_spans(name)) / 2
    for gap in 1, 2.5, 4:
        for share in 0.55, 0.7, 0.85:
            yield pen.centred(pen.polar(corner, radius + half + gap, start + share * sweep), math_spans(name))
    yield from _near([pen.polar(corner, radius, start + sweep)], name, (1, 2, 3.5, 6))
