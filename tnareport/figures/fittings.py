"""The symbols of a line's fittings on the feed scheme."""

from math import cos, pi, sin

from tnareport.figures import pen
from tnareport.figures.drawing import Circle, Path, Point, Shape
from tnareport.figures.pen import MEDIUM


def fitting(kind: str, at: Point, angle: float) -> list[Shape]:
    """About 5 mm long, on a pipe that runs in the direction `angle`."""

    def turned(*points: Point) -> tuple[Point, ...]:
        return tuple(
            (at[0] + x * cos(angle) - y * sin(angle), at[1] + x * sin(angle) + y * cos(angle)) for x, y in points
        )

    def body(*points: Point, fill: float = 1.0) -> Path:
        return Path(turned(*points), MEDIUM, closed=True, fill=fill)

    def stroke(*points: Point) -> Path:
        return Path(turned(*points), MEDIUM)

    inlet, outlet = ((-2.4, 1.6), (0, 0), (-2.4, -1.6)), ((2.4, 1.6), (0, 0), (2.4, -1.6))
    valve: list[Shape] = [body(*inlet), body(*outlet)]
    case = body(*pen.Box(-2, -2, 2, 2).corners)
    match kind:
        case "entry":
            return [body((-1.5, 2.2), (1.5, 0.5), (1.5, -0.5), (-1.5, -2.2))]
        case "diaphragm":
            return [body(*pen.Box(-1.3, -2.2, 1.3, 2.2).corners), stroke(*pen.arc((-2.5, 0), 3.1, -0.78, 0.78).points)]
        case "filter":
            return [body((-2.5, 0), (0, 2.5), (2.5, 0), (0, -2.5)), Path(turned((0, 2.5), (0, -2.5)), MEDIUM, "dotted")]
        case "valve":
            return valve
        case "regulator":
            return [*valve, stroke((0, 0), (0, -2.8)), body(*pen.arc((0, -2.8), 1.5, pi, 2 * pi).points)]
        case "cock":
            return [*valve, Circle(at, 0.9, MEDIUM, fill=1)]
        case "check_valve":
            return [body(*inlet), body(*outlet, fill=0)]
        case "bend":
            return [case, stroke((-2, 0), *pen.arc((-0.7, 1.1), 1.1, -pi / 2, 0).points, (0.4, 2))]
    return [
        stroke(*pen.arc((0, 4 * side), 3.2, -side * pi / 2 - 0.75, -side * pi / 2 + 0.75).points) for side in (1, -1)
    ]
