"""A plot in black and white: `draw(Plot(Axis(…), Axis(…), [Series(…)]))`. `pen.panels` sets several side by side."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from tnareport.calc.text import Piece
from tnareport.figures import pen
from tnareport.figures.drawing import Dash, Drawing, Label, Path, Point, Shape
from tnareport.figures.pen import SMALL, THICK, Box

Marker = Literal["", "circle", "square", "triangle", "diamond"]
Tick = tuple[float, Piece]


@dataclass(frozen=True)
class Axis:
    """An end that is not given is the round number next beyond the data."""

    title: Piece = ""
    low: float | None = None
    high: float | None = None
    log: bool = False
    ticks: Sequence[Tick] = ()  # named places instead of round numbers


@dataclass(frozen=True)
class Series:
    """A curve, or markers alone if `dash` is None. With a name it is shown in the key above the axes."""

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


class PlotArea(NamedTuple):
    """The rectangle of a plot's axes on the drawing, and where a point of the data falls."""

    box: Box
    at: Callable[[Point], Point]

    def across(self, value: float, vertical: bool) -> pen.Segment:
        (x, y), (left, bottom, right, top) = self.at((value, value)), self.box
        return ((x, bottom), (x, top)) if vertical else ((left, y), (right, y))

    def shows(self, point: Point) -> bool:
        return self.box.grown(0.01).holds(Box(*point, *point))


def draw(plot: Plot, width: float = 140.0, height: float = 60.0, left: float = 0.0) -> Drawing:
    """A key makes the drawing higher. `left` is the least room beside the y axis, to line up stacked plots."""
    return framed(plot, width, height, left)[0]


def framed(plot: Plot, width: float, height: float, left: float = 0.0) -> tuple[Drawing, PlotArea]:
    """The same with the place of its axes, for whoever draws more on them.

    matplotlib draws the plot. It has no search for a free place, so the labels inside the axes are added here.
    """
    from tnareport.figures.axes import plotted  # matplotlib takes half a second to import

    shapes, frame = plotted(plot, width, height, left)
    bands = [band for band in plot.bands if band.text]
    edges = [Path(frame.across(edge, band.vertical)) for band in bands for edge in (band.low, band.high)]
    ink = [shape for shape in shapes if not isinstance(shape, Path) or (shape.width and not shape.grey)]
    drawn = len(ink)
    for band in bands:
        places = _along(frame, band.text, band.vertical, (band.low + band.high) / 2, band.high, band.low)
        ink.append(pen.freest(places, ink + edges, frame.box))
    for rule in plot.rules:
        if rule.text:
            ink.append(pen.freest(_along(frame, rule.text, rule.vertical, rule.at), ink, frame.box))
    for mark in plot.marks:
        if mark.text and frame.shows(at := frame.at(mark.at)):
            ink += pen.callout(at, mark.text, ink + edges, SMALL, frame.box)
    gaps = [pen.box(shape).grown(0.3) for shape in ink[drawn:] if isinstance(shape, Label)]
    shapes = [piece for shape in shapes for piece in _broken(shape, gaps)] + ink[drawn:]
    return Drawing(width, max(height, pen.bounds(shapes).top + 0.3), shapes), frame


def _along(frame: PlotArea, text: Piece, vertical: bool, *values: float) -> Iterator[Label]:
    """The places for a label on and beside lines across the plot, from their ends inward."""
    half = pen.text_width(text, SMALL) / 2 + 1.5
    for value in values:
        start, end = frame.across(value, vertical)
        inset = (3 if vertical else half) / (end[vertical] - start[vertical])
        for share in 1, 0, 0.85, 0.15, 0.7, 0.3, 0.5:
            x, y = pen.between(start, end, inset + share * (1 - 2 * inset))
            for side in 0, 1, -1:
                yield pen.centred((x + side * half, y) if vertical else (x, y + side * 2.6), text, SMALL)


def _broken(shape: Shape, gaps: Sequence[Box]) -> Iterator[Shape]:
    """A line of the grid breaks off under the labels."""
    if not (isinstance(shape, Path) and shape.width and shape.grey):
        yield shape
        return
    start, end = sorted(shape.points)
    for enter, leave in [*sorted(filter(None, (gap.cut(start, end) for gap in gaps))), (end, end)]:
        if sum(enter) > sum(start):
            yield shape._replace(points=(start, enter))
        start = max(start, leave, key=sum)
