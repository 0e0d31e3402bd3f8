"""A `Plot` as a drawing: `draw(Plot(Axis(…), Axis(…), [Series(…)]))`. `pen.panels` sets several side by side."""

from collections.abc import Iterator, Sequence

from tnareport.calc.text import Piece
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing, Label, Path, Shape
from tnareport.figures.pen import SMALL, Box
from tnareport.figures.plot import Plot, PlotArea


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
