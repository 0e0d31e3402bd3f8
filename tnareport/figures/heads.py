"""The total head and its three terms along a line's length (§1.4): a strip with its own scale for each."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import log10

from tnareport.calc.printing import as_number, number
from tnareport.calc.rounding import floor, steady
from tnareport.calc.text import Text
from tnareport.calc.units import UNITS
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing, Point, Shape
from tnareport.figures.pen import SMALL
from tnareport.figures.plot import Axis, Band, Mark, Plot, Series, framed
from tnareport.method.feed.lines import LineFlow
from tnareport.method.feed.symbols import S

# What lies after a station, unless it is a pipe.
UNITS_AFTER = {"а": "бак", "в": "насос", "г": "тройник", "е": "рубашка", "ф": "форсунка", "з": "бак", "к": "насос"}
WIDTH, LEFT, END = 164.0, 24.0, 6.5  # mm: the figure, a strip's title and numbers, the room beyond an end station
UNIT, SHORTEST = 16.0, 11.0  # mm: a unit, whose length the method does not know, and a pipe with room for its numbers
HEADROOM = 6.5  # mm for a value above the highest point


def head_plot(line: LineFlow) -> Drawing:
    stations = line.stations
    letters = [station.letter for station in stations]
    lengths = line.suction.pipe.given.length, line.discharge.given.length
    xs, stretched = places(letters, lengths)
    spans = list(zip(letters, pairwise(xs), strict=False))
    units = [Band(*ends, vertical=True) for letter, ends in spans if letter in UNITS_AFTER]
    strips = (
        (S.position_head, [station.position_head for station in stations], 16),
        (S.velocity_head, [station.velocity_head for station in stations], 19),
        (S.pressure_head, [station.pressure_head for station in stations], 20),
        (S.H, [station.H for station in stations], 20),
    )
    shapes: list[Shape] = []
    y, dashed = 0.0, False
    for symbol, values, height in strips:
        ticks = [(x, "" if y else letter) for x, letter in zip(xs, letters, strict=True)]
        plot, unit = _strip(Axis("", -END, xs[-1] + END, ticks=ticks), units, values, height)
        drawing, frame = framed(plot, WIDTH, height + 7.5, LEFT)
        title = pen.block((0, 6.5 + height / 2), Text("{},\n{}", symbol, unit), SMALL)
        shapes += pen.moved([*drawing.shapes, *title], 0, y)
        y, dashed = y + height + 2.5, dashed or len(plot.series) > 1

    shapes += pen.label((0, 1.3), "Сечение", SMALL), pen.label((0, -3), Text("{}, м", S.l), SMALL)
    pipes = pairwise(accumulate(lengths, initial=0.0))
    for letter, ends in spans:
        start, end = (frame.at((x, 0))[0] for x in ends)
        shapes.append(pen.label(((start + end) / 2, y + 4.5), UNITS_AFTER.get(letter, "труба"), SMALL, "center"))
        if letter not in UNITS_AFTER:
            for x, length in zip((start, end), next(pipes), strict=True):
                shapes.append(pen.label((x, -3), number(length), SMALL, "center"))
    legend = Text(
        "{} — длина труб от выхода из бака; агрегаты (затенены){} показаны не в масштабе{}",
        S.l,
        " и короткая труба" * stretched,
        "; штриховая линия — малые значения, увеличенные в указанное число раз" * dashed,
    )
    return pen.fitted(shapes, legend, margin=0.3)


def places(letters: Sequence[str], lengths: tuple[float, float]) -> tuple[list[float], bool]:
    """The stations in millimetres from the first, and whether a pipe is too short to be drawn to scale."""
    room = WIDTH - LEFT - 2 * END - UNIT * (len(letters) - 3)
    true = steady(room * lengths[0] / sum(lengths))
    first = min(max(true, SHORTEST), room - SHORTEST)
    pipes = iter((first, room - first))
    steps = (UNIT if letter in UNITS_AFTER else next(pipes) for letter in letters[:-1])
    return list(accumulate(steps, initial=0.0)), first != true


def _strip(x: Axis, units: Sequence[Band], values: Sequence[float], height: float) -> tuple[Plot, str]:
    """The plot, whose axes are `height` mm high, and its unit."""
    scale, unit = (1000, "кДж/кг") if steady(max(map(abs, values))) >= 1e5 else (1, "Дж/кг")
    points = [(at, value / scale) for (at, _), value in zip(x.ticks, values, strict=True)]
    low, high = min(0, *values) / scale, max(0, *values) / scale
    per_mm = ((high - low) or 1) / (height - HEADROOM - 1.8)
    printed = [as_number(value, UNITS["J/kg" if scale == 1 else "kJ/kg"]) for value in values]
    series, marks = [Series(points)], list(map(Mark, points, printed))
    factor, enlarged = _magnified(points, high + 4 * per_mm)
    if enlarged:
        series.append(Series(enlarged, dash="dashed", marker="circle", width=pen.MEDIUM))
        marks.append(Mark(enlarged[-1], Text("×{}", factor), marker=""))
    return Plot(x, Axis("", low - 1.8 * per_mm, low + (height - 1.8) * per_mm), series, units, marks=marks), unit


def _magnified(points: Sequence[Point], top: float) -> tuple[float, list[Point]]:
    """The points before the first leap, times a round factor: they are too small to show their course."""
    peaks = list(accumulate((abs(value) for _, value in points), max))
    count = next((i for i in range(3, len(points)) if peaks[i] > 8 * peaks[i - 1]), 0)
    small, largest = points[:count], peaks[count - 1]
    if not largest or min((value for _, value in small), default=-1) < 0:
        return 1, []
    decade = 10.0 ** floor(log10(top / largest))
    factor = floor(top / largest / decade) * decade
    return factor, [(x, factor * value) for x, value in small]
