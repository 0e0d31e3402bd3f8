"""What every figure draws with: labels and their boxes, arrows, arcs, and the search for a free place."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import atan2, ceil, cos, dist, radians, sin
from typing import Literal, NamedTuple

from tnareport import typeface
from tnareport.calc.spans import Span
from tnareport.calc.text import Piece, spans_of
from tnareport.figures.drawing import Circle, Dash, Drawing, Label, Path, Point, Shape

Align = Literal["left", "center", "right"]
Segment = tuple[Point, Point]

THIN, MEDIUM, THICK = 0.18, 0.3, 0.5  # mm
SIZE, SMALL = 11.0, 10.0  # pt
ASCENT, DESCENT = 0.7, 0.21  # ems
PAGE_WIDTH = 165.0  # mm
LETTERS = "абвгдежик"  # of panels


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def corners(self) -> tuple[Point, ...]:
        return (self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.left + dx, self.bottom + dy, self.right + dx, self.top + dy)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.bottom <= other.bottom
            and other.top <= self.top
        )

    def cut(self, start: Point, end: Point) -> Segment | None:
        """The part of a segment that lies in the box."""
        enter, leave = 0.0, 1.0
        for a, b, low, high in (start[0], end[0], self.left, self.right), (start[1], end[1], self.bottom, self.top):
            if (a < low and b < low) or (a > high and b > high):
                return None
            if a != b:
                first, second = sorted(((low - a) / (b - a), (high - a) / (b - a)))
                enter, leave = max(enter, first), min(leave, second)
        return (between(start, end, enter), between(start, end, leave)) if enter <= leave else None


def between(start: Point, end: Point, share: float = 0.5) -> Point:
    return start[0] * (1 - share) + end[0] * share, start[1] * (1 - share) + end[1] * share


def polar(centre: Point, radius: float, angle: float) -> Point:
    """`angle` is in radians, anticlockwise from the x axis."""
    return centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)


def heading(start: Point, end: Point) -> float:
    return atan2(end[1] - start[1], end[0] - start[0])


def line(*points: Point, width: float = THIN, dash: Dash = "solid") -> Path:
    return Path(points, width, dash)


def arc(centre: Point, radius: float, start: float, end: float, width: float = THIN, step: float = 0.12) -> Path:
    """From the angle `start` to the angle `end`, in radians."""
    steps = max(2, ceil(abs(end - start) / step))
    return Path(tuple(polar(centre, radius, start + (end - start) * i / steps) for i in range(steps + 1)), width)


def arrowhead(tip: Point, angle: float, length: float = 2.8) -> Path:
    return Path((tip, polar(tip, -length, angle + 0.19), polar(tip, -length, angle - 0.19)), 0, closed=True, fill=0)


def arrow(start: Point, end: Point, width: float = MEDIUM, head: float = 2.8) -> list[Shape]:
    """The tip is exactly at `end`. A short arrow gets a shorter head."""
    head, angle = min(head, 0.7 * dist(start, end)), heading(start, end)
    return [Path((start, polar(end, -0.8 * head, angle)), width), arrowhead(end, angle, head)]


def label(at: Point, text: Piece, size: float = SIZE, align: Align = "left", angle: float = 0.0) -> Label:
    """`text` is a plain string, a `Text`, a symbol or a value."""
    return Label(at, typeface.printable_spans(spans_of(text)), size, align, angle)


def centred(at: Point, text: Piece, size: float = SIZE, align: Align = "center") -> Label:
    """A label whose digits and capitals are halved by the height of `at`."""
    return label((at[0], at[1] - 0.33 * size * typeface.POINT), text, size, align)


def block(at: Point, text: Piece, size: float = SIZE, align: Align = "left") -> list[Label]:
    """A label for each line of the text, downward from the first at `at`."""
    rows: list[list[Span]] = [[]]
    for span in spans_of(text):
        for i, part in enumerate(span.text.split("\n")):
            rows += [[]] * bool(i)
            rows[-1] += [span._replace(text=part)] * bool(part)
    leading = 1.28 * size * typeface.POINT
    return [label((at[0], at[1] - i * leading), tuple(row), size, align) for i, row in enumerate(rows)]


def text_width(text: Piece, size: float = SIZE) -> float:
    return typeface.width(spans_of(text)) * size * typeface.POINT


def box(shape: Shape) -> Box:
    """The upright rectangle around a shape."""
    return _around(_extremes(shape))


def _around(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def _extremes(shape: Shape) -> Iterable[Point]:
    if isinstance(shape, Circle):
        return Box(*shape.centre, *shape.centre).grown(shape.radius).corners
    return shape.points if isinstance(shape, Path) else _corners(shape)


def _corners(text: Label) -> Iterator[Point]:
    em, width = text.size * typeface.POINT, text_width(text.text, text.size)
    left = -width * {"left": 0.0, "center": 0.5, "right": 1.0}[text.align]
    low = DESCENT + 0.1 * any(span.script == "sub" for span in text.text)
    high = ASCENT + 0.15 * any(span.script == "sup" or span.bar for span in text.text)
    c, s = cos(radians(text.angle)), sin(radians(text.angle))
    for x, y in Box(left, -low * em, left + width, high * em).corners:
        yield text.at[0] + x * c - y * s, text.at[1] + x * s + y * c


def bounds(shapes: Iterable[Shape]) -> Box:
    return _around([point for shape in shapes for point in _extremes(shape)])


def moved(shapes: Iterable[Shape], dx: float, dy: float) -> list[Shape]:
    def move(shape: Shape) -> Shape:
        if isinstance(shape, Path):
            return shape._replace(points=tuple([(x + dx, y + dy) for x, y in shape.points]))
        if isinstance(shape, Circle):
            return shape._replace(centre=(shape.centre[0] + dx, shape.centre[1] + dy))
        return shape._replace(at=(shape.at[0] + dx, shape.at[1] + dy))

    return [move(shape) for shape in shapes]


def fitted(shapes: Sequence[Shape], legend: Piece = (), margin: float = 0.5) -> Drawing:
    """A drawing just large enough for shapes that were drawn anywhere."""
    left, bottom, right, top = bounds(shapes).grown(margin)
    return Drawing(right - left, top - bottom, moved(shapes, -left, -bottom), spans_of(legend))


def touches(area: Box, shape: Shape) -> bool:
    """Whether a label, a circle or any line of a path is in the area."""
    if isinstance(shape, Path):
        points = shape.points + shape.points[:1] * shape.closed
        return any(area.cut(start, end) for start, end in pairwise(points))
    return area.overlaps(box(shape))


def beside(point: Point, area: Box, gaps: Sequence[float]) -> Iterator[Box]:
    """The places for a box beside a point: above and below, diagonally, then to the sides, at each gap in turn."""
    half_x, half_y = (area.right - area.left) / 2, (area.top - area.bottom) / 2
    for gap in gaps:
        for dx, dy in (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0):
            reach = gap * (0.75 if dx and dy else 1.0)
            x, y = point[0] + dx * (reach + half_x), point[1] + dy * (reach + half_y)
            yield Box(x - half_x, y - half_y, x + half_x, y + half_y)


def around(point: Point, text: Piece, size: float = SIZE, gaps: Sequence[float] = (1.5,)) -> Iterator[Label]:
    """The same for a label."""
    origin = label((0, 0), text, size)
    outline = box(origin)
    return (origin._replace(at=(area.left, area.top - outline.top)) for area in beside(point, outline, gaps))


def freest(candidates: Iterable[Label], obstacles: Iterable[Shape], within: Box | None = None) -> Label:
    labels = list(candidates)
    return labels[least_harm(map(box, labels), obstacles, within)]


def least_harm(places: Iterable[Box], obstacles: Iterable[Shape], within: Box | None = None) -> int:
    """The index of the first place that touches nothing; failing that, crossing a line is better than a label."""
    boxed = [(box(shape), shape) for shape in obstacles]
    harms = []
    for place in places:
        area = place.grown(0.35)
        met = [shape for outline, shape in boxed if area.overlaps(outline) and touches(area, shape)]
        outside = bool(within and not within.holds(area))
        harms.append(sum(20 if isinstance(shape, Label) else 1 for shape in met) + 50 * outside)
        if not harms[-1]:
            break
    return harms.index(min(harms))


def callout(at: Point, text: Piece, obstacles: Sequence[Shape], size: float, within: Box | None = None) -> list[Shape]:
    """A label of one or more lines in the nearest free place. One that had to go far from its point gets a leader."""
    rows = block((0, 0), text, size)
    outline = bounds(rows)
    places = list(beside(at, outline, (1.9, 3, 5, 6.5, 8, 12, 17)))
    area = places[least_harm(places, obstacles, within)]
    placed = moved(rows, area.left - outline.left, area.top - outline.top)
    left, bottom, right, top = area.grown(0.3)
    nearest = min(max(at[0], left), right), min(max(at[1], bottom), top)
    return placed if dist(at, nearest) < 3 else [line(at, nearest), *placed]


def panels(drawings: Sequence[Drawing], columns: int = 2, gap: float = 5.0, legend: Piece = ()) -> Drawing:
    """Drawings in rows, each with its letter under it. A single one needs no letter."""
    if len(drawings) == 1:
        return replace(drawings[0], legend=spans_of(legend))
    rows = [drawings[first : first + columns] for first in range(0, len(drawings), columns)]
    letters = iter(LETTERS)
    shapes: list[Shape] = []
    y = 0.0
    for row in rows:
        y -= max(drawing.height for drawing in row)
        x = -(sum(drawing.width + gap for drawing in row) - gap) / 2
        for drawing in row:
            shapes += moved(drawing.shapes, x, y)
            shapes.append(label((x + drawing.width / 2, y - 4), f"{next(letters)})", align="center"))
            x += drawing.width + gap
        y -= 7.5
    return fitted(shapes, legend, margin=0)
