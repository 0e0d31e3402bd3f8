"""A `Plot` drawn by matplotlib: its axes, ticks, grid, curves and key."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from math import log10
from threading import Lock
from typing import Any

from matplotlib import rc_context, rcParams, rcParamsDefault
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter, NullLocator

from tnareport.calc.printing import fixed, number
from tnareport.calc.rounding import ceil, floor, steady
from tnareport.calc.spans import Span
from tnareport.figures import pen
from tnareport.figures.backend import DPI, LINES, Collector, millimetres
from tnareport.figures.drawing import Label, Shape
from tnareport.figures.pen import MEDIUM, SMALL, THIN, Box
from tnareport.figures.plot import Axis, Plot, PlotArea, Series, Tick
from tnareport.typeface import POINT

_MARKERS = {"": ("", 0), "circle": ("o", 1.8), "square": ("s", 1.6)}  # mm
_SAMPLE = 9.0  # mm of a curve in the key
_STYLE: dict[Any, Any] = {
    "font.size": SMALL,
    "axes.linewidth": MEDIUM / POINT,
    "axes.grid": True,
    "axes.axisbelow": "line",
    "grid.color": "0.78",
    "grid.linewidth": 0.12 / POINT,
    "lines.scale_dashes": False,
    "xtick.bottom": False,
    "ytick.left": False,
    "xtick.labelbottom": False,
    "ytick.labelleft": False,
    "legend.frameon": False,
    "legend.borderpad": 0,
    "legend.borderaxespad": 0,
    "legend.labelspacing": 0.3,
    "legend.columnspacing": 1.2,
    "legend.handletextpad": 0.5,
    "legend.handlelength": _SAMPLE / POINT / SMALL,
}
_SETTINGS = {key: rcParamsDefault[key] for key in rcParamsDefault if key != "backend"} | _STYLE
_TURN = Lock()  # matplotlib's settings belong to the whole process, and the page builds notes in threads


def plotted(plot: Plot, width: float, height: float, left: float) -> tuple[list[Shape], PlotArea]:
    """The caller's own matplotlib settings neither show in the plot nor change."""
    collector = Collector()
    # Only those not in force: setting all three hundred takes longer than drawing a small plot.
    with _TURN, rc_context({key: value for key, value in _SETTINGS.items() if rcParams[key] != value}):
        x, y, box = _layout(plot, width, height, left)
        across, up = box.right - box.left, box.top - box.bottom
        axes = _axes(x.log, y.log)
        for artist in filter(None, (*axes.lines, *axes.patches, axes.get_legend())):
            artist.remove()
        axes.set_position((box.left, box.bottom, across, up))
        axes.set(xticks=[at for at, _ in x.ticks], yticks=[at for at, _ in y.ticks])
        axes.set(xlim=(x.low, x.high), ylim=(y.low, y.high))
        _fill(axes, plot)
        _key(axes, [series for series in plot.series if series.name], across, up, collector)
        axes.draw(collector)
        transform: Any = axes.transData.frozen()
    area = PlotArea(box, lambda point: millimetres(transform.transform(point)))
    return [*(label for label in _lettering(x, y, area) if label.text), *collector.shapes], area


def _lettering(x: Axis, y: Axis, area: PlotArea) -> Iterator[Label]:
    """The ticks' numbers and the axes' titles, which matplotlib would take longer to place than all else."""
    (left, bottom, right, top), em = area.box, SMALL * POINT
    for at, text in x.ticks:
        yield pen.label((area.at((at, at))[0], bottom - 1.95 - pen.ASCENT * em), text, SMALL, "center")
    yield pen.label(((left + right) / 2, 1.3), x.title, align="center")
    for at, text in y.ticks:
        yield pen.centred((left - 1.3, area.at((at, at))[1]), text, SMALL, "right")
    yield pen.label((3.4, (bottom + top) / 2), y.title, align="center", angle=90)


@cache
def _axes(x_log: bool, y_log: bool) -> Axes:
    """Making axes and their ticks takes longer than drawing them, so they serve one plot after another.

    Their figure is a millimetre square, which makes their position a position in millimetres.
    """
    axes = Figure((1 / 25.4, 1 / 25.4), DPI).add_axes((0, 0, 1, 1))
    axes.set(xscale="log" if x_log else "linear", yscale="log" if y_log else "linear")
    axes.patch.set_visible(False)
    axes.set_title("", y=1)  # a fixed place spares the measuring of every tick
    for side in axes.xaxis, axes.yaxis:
        side.set_minor_locator(NullLocator())
        side.set_major_formatter(NullFormatter())
        side.set_label_coords(0, 0)
    return axes


def settled(axis: Axis, data: Sequence[float], most: float) -> Axis:
    """The axis with both ends and its ticks. `most` is how many intervals there is room for."""
    low = steady(min(data) if axis.low is None else axis.low)
    high = steady(max(data) if axis.high is None else axis.high)
    ticks = axis.ticks or (_logarithmic if axis.log else _linear)(low, high, max(floor(most), 2))
    low = min(low, ticks[0][0]) if axis.low is None else low
    high = max(high, ticks[-1][0]) if axis.high is None else high
    return replace(axis, low=low, high=high, ticks=[tick for tick in ticks if low <= steady(tick[0]) <= high])


def _linear(low: float, high: float, most: int) -> list[Tick]:
    locator = MaxNLocator(most, steps=[1, 2, 5, 10])
    values = locator.tick_values(*locator.nonsingular(low, high))
    decimals = max(0, -floor(log10(float(f"{values[1] - values[0]:.0e}"))))
    return [(at, fixed(at, decimals if at else 0)) for at in (round(float(value), decimals) for value in values)]


def _logarithmic(low: float, high: float, most: int) -> list[Tick]:
    """With 2 and 5 between the powers of ten where there is room."""
    for between in (1.0, 2.0, 5.0), (1.0,):
        every = [steady(at) for at in LogLocator(subs=between, numticks=99).tick_values(low / 10, high * 10)]
        values = every[sum(at <= low for at in every) - 1 : sum(at < high for at in every) + 1]
        if len(values) <= most + 1:
            break
    if len(between) > 1 or (values[0] >= 1e-3 and values[-1] <= 1e4):
        return [(at, number(at)) for at in values]
    return [(at, (Span("10"), Span(fixed(log10(at), 0).digits, script="sup"))) for at in values]


def _layout(plot: Plot, width: float, height: float, left: float) -> tuple[Axis, Axis, Box]:
    """The margins follow from the ticks' widths, at a fraction of the cost of matplotlib's own layout."""
    points = [point for series in plot.series for point in series.points] + [mark.at for mark in plot.marks]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    for band in plot.bands:
        (xs if band.vertical else ys).extend((band.low, band.high))
    for rule in plot.rules:
        (xs if rule.vertical else ys).append(rule.at)

    def widest(axis: Axis) -> float:
        return max(pen.text_width(text, SMALL) for _, text in axis.ticks)

    bottom, top = 10.3 if plot.x.title else 5.5, height - 2
    y = settled(plot.y, ys, (top - bottom) / 6)
    left = max(left, widest(y) + (7 if plot.y.title else 2))
    x = settled(plot.x, xs, (width - left) / 10)
    x = settled(plot.x, xs, (width - left) / max(10, widest(x) + 4))
    overhang = 0 if plot.x.ticks else pen.text_width(x.ticks[-1][1], SMALL) / 2
    return x, y, Box(left, bottom, width - overhang - 0.3, top)


def _fill(axes: Axes, plot: Plot) -> None:
    for band in plot.bands:
        corner, size = (band.low, 0.0), (band.high - band.low, 1.0)
        corner, size = (corner, size) if band.vertical else (corner[::-1], size[::-1])
        along = axes.get_xaxis_transform() if band.vertical else axes.get_yaxis_transform()
        axes.add_artist(Rectangle(corner, *size, transform=along, facecolor="0.88", linewidth=0))
    for rule in plot.rules:
        line = axes.axvline if rule.vertical else axes.axhline
        line(rule.at, color="0", linewidth=MEDIUM / POINT, linestyle=LINES[rule.dash])
    curves = list(plot.series)
    (left, _), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    for x, y in (mark.at for mark in plot.marks if mark.drop):
        ruled = any(not rule.vertical and abs(rule.at - y) < (top - bottom) / 40 for rule in plot.rules)
        curves.append(Series([(x, bottom), (x, y)] + [(left, y)] * (not ruled), dash="dashed", width=THIN))
    for marker, filled in dict.fromkeys((mark.marker, mark.filled) for mark in plot.marks if mark.marker):
        points = [mark.at for mark in plot.marks if (mark.marker, mark.filled) == (marker, filled)]
        curves.append(Series(points, dash=None, marker=marker, filled=filled))
    for series in curves:
        axes.add_artist(_line(series))


def _line(series: Series) -> Line2D:
    marker, size = _MARKERS[series.marker]
    return Line2D(
        [x for x, _ in series.points],
        [y for _, y in series.points],
        color="0",
        linewidth=series.width / POINT,
        linestyle=LINES[series.dash] if series.dash else "",
        marker=marker,
        markersize=size / POINT,
        markerfacecolor="0" if series.filled else "1",
        zorder=2 if series.dash else 3,
    )


def _key(axes: Axes, named: Sequence[Series], across: float, up: float, collector: Collector) -> None:
    """Above the axes, in as few rows as will do."""
    if named:
        widths = [_SAMPLE + 6 + pen.text_width(series.name, SMALL) for series in named]
        columns = len(named) if sum(widths) - 4 <= across else max(1, floor(across / max(widths)))
        columns = ceil(len(named) / ceil(len(named) / columns))
        names = [collector.token(series.name) for series in named]
        axes.legend(list(map(_line, named)), names, loc=(0, 1 + 1.5 / up), ncols=columns)
