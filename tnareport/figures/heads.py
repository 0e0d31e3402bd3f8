"""The total head and its three terms along a line: a strip with its own scale for each."""

from collections.abc import Sequence
from itertools import accumulate

from tnareport.calc.printing import as_number
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.units import UNITS
from tnareport.figures import pen
from tnareport.figures.axis import Axis, round_numbers
from tnareport.figures.drawing import Drawing, Path, Point, Shape
from tnareport.figures.names import key
from tnareport.figures.plot import Band, Mark, Plot, Series, draw, frame_of
from tnareport.method.feed.lines import LineFlow
from tnareport.method.feed.symbols import S

STATIONS = {
    "а": "уровень в баке",
    "б": "выход из бака",
    "в": "вход в насос",
    "г": "выход из насоса",
    "д": "за тройником",
    "е": "вход в рубашку охлаждения",
    "ф": "трубка форсунки",
    "КС": "струя в камере сгорания",
    "з": "уровень в баке",
    "и": "выход из бака",
    "к": "вход в насос",
    "л": "выход из насоса",
    "м": "вход в газогенератор",
}
SPANS = {"в": "насос", "г": "тройник", "е": "рубашка", "ф": "форсунка", "к": "насос"}  # by the station before
NOTES = "масштаб у каждой величины свой", "штриховая линия — малые значения, увеличенные в указанное число раз"
LEFT = 25.0  # mm for a strip's title and numbers
HEADROOM = 6.5  # mm for a value above the highest point


def head_plot(line: LineFlow) -> Drawing:
    stations = line.stations
    letters = [station.letter for station in stations]
    strips = (
        (S.position_head, [station.position_head for station in stations], 18),
        (S.velocity_head, [station.velocity_head for station in stations], 22),
        (S.pressure_head, [station.pressure_head for station in stations], 24),
        (S.H, [station.H for station in stations], 28),
    )
    width = min(pen.PAGE_WIDTH - 1, LEFT + 22 * len(stations))
    shapes: list[Shape] = []
    y = 0.0
    for symbol, values, height in strips:
        plot, unit = strip(letters if not y else [""] * len(letters), values, height)
        size = width, height + 7.5, LEFT
        frame = frame_of(plot, *size)
        shapes += pen.moved([*draw(plot, *size).shapes, *_title(symbol, unit, frame.box)], 0, y)
        top = y + frame.box.top
        y += height + 3
    for i, letter in enumerate(letters):
        if letter in SPANS:
            shapes.append(pen.label((frame.at((i + 0.5, 0))[0], top + 1.5), SPANS[letter], pen.SMALL, "center"))
    shapes.append(pen.label((0, 1.1), "Сечение", pen.SMALL))
    dashed = any(isinstance(shape, Path) and shape.dash == "dashed" for shape in shapes)
    legend = key(((letter, STATIONS[letter]) for letter in letters), *NOTES[: 1 + dashed])
    return pen.fitted(shapes, legend)


def strip(letters: Sequence[str], values: Sequence[float], height: float) -> tuple[Plot, str]:
    """The plot, whose axes are `height` mm high, and its unit."""
    scale, unit = (1000, "кДж/кг") if max(map(abs, values)) >= 1e5 else (1, "Дж/кг")
    points = [(float(i), value / scale) for i, value in enumerate(values)]
    low, high = min(0, *values) / scale, max(0, *values) / scale
    per_mm = ((high - low) or 1) / (height - HEADROOM - 1.8)
    printed = [as_number(value, UNITS["J/kg" if scale == 1 else "kJ/kg"]) for value in values]
    series, marks = [Series(points)], list(map(Mark, points, printed))
    factor, enlarged = _magnified(points, high + 3 * per_mm)
    if enlarged:
        series.append(Series(enlarged, dash="dashed", marker="circle", width=pen.MEDIUM))
        marks.append(Mark(enlarged[-1], Text("×{}", factor), filled=False))
    plot = Plot(
        Axis("", -0.5, len(values) - 0.5, ticks=list(enumerate(letters))),
        Axis("", low - 1.8 * per_mm, low + (height - 1.8) * per_mm),
        series,
        [Band(2, 3, vertical=True)],
        marks=marks,
    )
    return plot, unit


def _magnified(points: Sequence[Point], top: float) -> tuple[float, list[Point]]:
    """The points before the first leap, times a round factor: they are too small to show their course."""
    peaks = list(accumulate((abs(value) for _, value in points), max))
    count = next((i for i in range(3, len(points)) if peaks[i] > 8 * peaks[i - 1]), 0)
    small, largest = points[:count], peaks[count - 1]
    if not largest or min((value for _, value in small), default=-1) < 0:
        return 1, []
    factor = max(x for x in round_numbers(top / largest / 10) if x * largest <= top)
    return factor, [(x, factor * value) for x, value in small]


def _title(symbol: Symbol, unit: str, frame: pen.Box) -> list[Shape]:
    return [*pen.block((0, (frame.bottom + frame.top) / 2 + 1), Text("{},\n{}", symbol, unit), pen.SMALL)]
