"""A plot in black and white: `draw(Plot(Axis(…), Axis(…), [Series(…)]))`. `pen.panels` sets several side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import pi
from typing import Literal

from tnareport.calc.text import Piece
from tnareport.figures import pen
from tnareport.figures.axis import Axis, Scale, settle
from tnareport.figures.drawing import Circle, Dash, Drawing, Label, Path, Point, Shape
from tnareport.figures.pen import MEDIUM, SMALL, THICK, THIN, Box

Marker = Literal["", "circle", "square", "triangle", "diamond"]

GRID_GREY, BAND_GREY = 0.78, 0.88
_POLYGONS = {"square": (4, 1.15, pi / 4), "triangle": (3, 1.25, pi / 2), "diamond": (4, 1.2, 0.0)}
_ROW, _SAMPLE = 4.8, 11.0  # mm: a line of the key, and the piece of curve shown in it


@dataclass(frozen=True)
class Series:
    """A curve, or markers alone if `dash` is None. With a name it is shown in the key."""

    points: Sequence[Point]
    name: Piece = ""
    dash: Dash | None = "solid"
    marker: Marker = ""
    filled: bool = False
    width: float = THICK


@dataclass(frozen=True)
class Band:
    """A shaded range of y, or of x if `vertical`."""

    low: float
    high: float
    text: Piece = ""
    vertical: bool = False


@dataclass(frozen=True)
class Rule:
    """A reference line at a value of y, or of x if `vertical`."""

    at: float
    text: Piece = ""
    vertical: bool = False
    dash: Dash = "dashed"


@dataclass(frozen=True)
class Mark:
    """A point with a label of one or more lines beside it. `drop` draws thin lines from it to the axes."""

    at: Point
    text: Piece = ""
    marker: Marker = "circle"
    filled: bool = True
    drop: bool = False


@dataclass(frozen=True)
class Plot:
    x: Axis
    y: Axis
    series: Sequence[Series] = ()
    bands: Sequence[Band] = ()
    rules: Sequence[Rule] = ()
    marks: Sequence[Mark] = ()


@dataclass(frozen=True)
class Frame:
    """The rectangle of a plot's axes on the drawing."""

    box: Box
    x: Scale
    y: Scale

    def at(self, point: Point) -> Point:
        left, bottom, right, top = self.box
        return left + (right - left) * self.x.share(point[0]), bottom + (top - bottom) * self.y.share(point[1])

    def across(self, value: float, vertical: bool) -> pen.Segment:
        if vertical:
            return self.at((value, self.y.low)), self.at((value, self.y.high))
        return self.at((self.x.low, value)), self.at((self.x.high, value))

    def shows(self, point: Point) -> bool:
        return self.box.grown(0.01).holds(Box(*point, *point))


def draw(plot: Plot, width: float = 140.0, height: float = 75.0, left: float = 0.0) -> Drawing:
    """The key goes into a free place inside the axes, or else above them, which makes the drawing higher.

    `left` is the least room beside the y axis, to line up plots that stand one above another.
    """
    frame = frame_of(plot, width, height, left)
    ground, ink = _ground(plot, frame), _ink(plot, frame)
    for band in plot.bands:
        if band.text:
            places = _along(frame, band.text, band.vertical, (band.low + band.high) / 2, band.high, band.low)
            ink.append(pen.freest(places, ink + _edges(plot, frame), frame.box))
    for rule in plot.rules:
        if rule.text:
            ink.append(pen.freest(_along(frame, rule.text, rule.vertical, rule.at), ink, frame.box))
    for mark in plot.marks:
        if mark.text and frame.shows(at := frame.at(mark.at)):
            ink += pen.callout(at, mark.text, ink + _edges(plot, frame), SMALL, frame.box)
    key = _key([series for series in plot.series if series.name], frame.box, ink + _edges(plot, frame), width)
    top = max(height, pen.bounds(key).top + 0.3) if key else height
    texts = [shape for shape in ink if isinstance(shape, Label)]
    grid = _grid(frame, [pen.box(text).grown(0.3) for text in texts])
    return Drawing(width, top, [*ground, *grid, *_axes(plot, frame), *ink, *key])


def frame_of(plot: Plot, width: float, height: float, left: float = 0.0) -> Frame:
    """Where `draw` puts the axes, for whoever draws more on them."""
    points = [point for series in plot.series for point in series.points] + [mark.at for mark in plot.marks]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    for band in plot.bands:
        (xs if band.vertical else ys).extend((band.low, band.high))
    for rule in plot.rules:
        (xs if rule.vertical else ys).append(rule.at)
    bottom, top = 10.5 if plot.x.title else 5.5, height - 2
    y = settle(plot.y, ys, (top - bottom) / 7)
    left = max(left, _widest(y) + (7.5 if plot.y.title else 2))
    x = settle(plot.x, xs, (width - left) / 10)
    x = settle(plot.x, xs, (width - left) / max(10, _widest(x) + 4))
    last, text = x.ticks[-1]
    overhang = pen.text_width(text, SMALL) / 2 - (1 - x.share(last)) * (width - left) / 2
    return Frame(Box(left, bottom, width - max(0.5, overhang + 0.2), top), x, y)


def marker(at: Point, kind: Marker, filled: bool = False) -> Shape:
    fill = 0.0 if filled else 1.0
    if kind not in _POLYGONS:
        return Circle(at, 0.9, fill=fill)
    sides, radius, turn = _POLYGONS[kind]
    return Path(tuple(pen.polar(at, radius, turn + 2 * pi * i / sides) for i in range(sides)), closed=True, fill=fill)


def _widest(scale: Scale) -> float:
    return max(pen.text_width(text, SMALL) for _, text in scale.ticks)


def _axes(plot: Plot, frame: Frame) -> list[Shape]:
    left, bottom, right, top = frame.box
    shapes: list[Shape] = [Path(frame.box.corners, MEDIUM, closed=True)]
    for x, text in frame.x.ticks:
        shapes.append(pen.label((frame.at((x, frame.y.low))[0], bottom - 4.4), text, SMALL, "center"))
    for y, text in frame.y.ticks:
        shapes.append(pen.centred((left - 1.3, frame.at((frame.x.low, y))[1]), text, SMALL, "right"))
    if plot.x.title:
        shapes.append(pen.label(((left + right) / 2, 1.3), plot.x.title, align="center"))
    if plot.y.title:
        shapes.append(pen.label((3.4, (bottom + top) / 2), plot.y.title, align="center", angle=90))
    return [shape for shape in shapes if not isinstance(shape, Label) or shape.text]


def _grid(frame: Frame, gaps: Sequence[Box]) -> Iterator[Path]:
    """Its lines break off under the labels."""
    for scale, vertical in (frame.x, True), (frame.y, False):
        for value, _ in scale.ticks:
            if 0.001 < scale.share(value) < 0.999:
                start, end = frame.across(value, vertical)
                for enter, leave in [*sorted(filter(None, (gap.cut(start, end) for gap in gaps))), (end, end)]:
                    if enter[vertical] > start[vertical]:
                        yield Path((start, enter), 0.12, grey=GRID_GREY)
                    start = max(start, leave, key=lambda point: point[vertical])


def _ground(plot: Plot, frame: Frame) -> list[Shape]:
    shapes: list[Shape] = []
    for band in plot.bands:
        diagonal = frame.across(band.low, band.vertical)[0], frame.across(band.high, band.vertical)[1]
        (x0, y0), (x1, y1), (left, bottom, right, top) = *diagonal, frame.box
        area = Box(max(x0, left), max(y0, bottom), min(x1, right), min(y1, top))
        if area.left < area.right and area.bottom < area.top:
            shapes.append(Path(area.corners, 0, closed=True, fill=BAND_GREY))
    return shapes


def _edges(plot: Plot, frame: Frame) -> list[Shape]:
    """A label should not lie half in a band that has a label of its own."""
    bands = [band for band in plot.bands if band.text]
    return [Path(frame.across(edge, band.vertical)) for band in bands for edge in (band.low, band.high)]


def _ink(plot: Plot, frame: Frame) -> list[Shape]:
    lines: list[Shape] = []
    markers: list[Shape] = []
    for rule in plot.rules:
        lines += (Path(run, MEDIUM, rule.dash) for run in _clipped(frame.across(rule.at, rule.vertical), frame.box))
    for series in plot.series:
        points = [frame.at(point) for point in series.points]
        if series.dash:
            lines += (Path(run, series.width, series.dash) for run in _clipped(points, frame.box))
        if series.marker:
            markers += (marker(point, series.marker, series.filled) for point in points if frame.shows(point))
    for mark in plot.marks:
        if frame.shows(at := frame.at(mark.at)):
            if mark.drop:
                ends = (at[0], frame.box.bottom), (frame.box.left, at[1])
                lines += (pen.line(at, end, dash="dashed") for end in ends if not _ruled(plot, frame, at, end))
            if mark.marker:
                markers.append(marker(at, mark.marker, mark.filled))
    return lines + markers


def _ruled(plot: Plot, frame: Frame, start: Point, end: Point) -> bool:
    """Whether a reference line already runs there."""
    near = [Box(*point, *point).grown(1) for point in (start, end)]
    return any(all(area.cut(*frame.across(rule.at, rule.vertical)) for area in near) for rule in plot.rules)


def _clipped(points: Sequence[Point], area: Box) -> list[tuple[Point, ...]]:
    runs: list[list[Point]] = []
    for start, end in pairwise(points):
        if part := area.grown(0.001).cut(start, end):
            if not runs or runs[-1][-1] != part[0]:
                runs.append([part[0]])
            runs[-1].append(part[1])
    return [tuple(run) for run in runs]


def _along(frame: Frame, text: Piece, vertical: bool, *values: float) -> Iterator[Label]:
    """The places for a label on and beside lines across the plot, from their ends inward."""
    half = pen.text_width(text, SMALL) / 2 + 1.5
    for value in values:
        start, end = frame.across(value, vertical)
        inset = (3 if vertical else half) / (end[vertical] - start[vertical])
        for share in 1, 0, 0.85, 0.15, 0.7, 0.3, 0.5:
            x, y = pen.between(start, end, inset + share * (1 - 2 * inset))
            for side in 0, 1, -1:
                yield pen.centred((x + side * half, y) if vertical else (x, y + side * 2.6), text, SMALL)


def _key(named: Sequence[Series], frame: Box, ink: Sequence[Shape], width: float) -> list[Shape]:
    if not named:
        return []
    widths = [_SAMPLE + 2 + pen.text_width(series.name, SMALL) for series in named]
    wide, high = max(widths) + 3, _ROW * len(named) + 1.5
    room = frame.grown(-1.5)
    for across, up in (1, 1), (0, 1), (1, 0), (0, 0), (0.5, 1), (0.5, 0), (1, 0.5), (0, 0.5):
        x = room.left + across * (room.right - room.left - wide)
        y = room.bottom + up * (room.top - room.bottom - high)
        area = Box(x, y, x + wide, y + high)
        if frame.holds(area) and not any(pen.touches(area.grown(0.8), shape) for shape in ink):
            rows = (_entry(series, (x + 1.5, area.top - 0.6 - _ROW * (i + 0.5))) for i, series in enumerate(named))
            return [Path(area.corners, THIN, closed=True, fill=1), *(shape for row in rows for shape in row)]
    shapes: list[Shape] = []
    x = start = max(0, min(frame.left, width - max(widths)))
    y = 0.0
    for series, length in zip(named, widths, strict=True):
        if x > start and x + length > width:
            x, y = start, y - _ROW
        shapes += _entry(series, (x, y))
        x += length + 5
    return pen.moved(shapes, 0, frame.top + 3.8 - y)


def _entry(series: Series, at: Point) -> Iterator[Shape]:
    x, y = at
    if series.dash:
        yield Path((at, (x + _SAMPLE, y)), series.width, series.dash)
    if series.marker:
        yield marker((x + _SAMPLE / 2, y), series.marker, series.filled)
    yield pen.centred((x + _SAMPLE + 2, y), series.name, SMALL, "left")
