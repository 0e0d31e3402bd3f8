"""The total head and its three terms along a line's length (§1.4): a strip with its own scale for each."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from tnareport.assignment.fields.lines import FITTINGS
from tnareport.calc.printing import as_number, number
from tnareport.calc.rounding import steady
from tnareport.calc.text import Text
from tnareport.calc.units import UNITS
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing, Path, Shape
from tnareport.figures.pen import SMALL
from tnareport.figures.plot import Axis, Mark, Plot, Series
from tnareport.figures.plotting import framed
from tnareport.method.feed.lines import LineFlow
from tnareport.method.feed.pipe import PipeFlow
from tnareport.method.feed.symbols import S

# What lies after a station, unless it is a pipe.
UNITS_AFTER = {"а": "бак", "в": "насос", "г": "тройник", "е": "рубашка", "ф": "форсунка", "з": "бак", "к": "насос"}
WIDTH, LEFT, END = 164.0, 24.0, 6.5  # mm: the figure, a strip's title and numbers, the room beyond an end station
UNIT, SHORTEST = 16.5, 18.0  # mm: a unit, whose length the method does not know, and a pipe with room for its name
HEADROOM = 6.5  # mm for a value above the highest point
HEADER, SHADE = 8.6, 0.88  # mm for the names above the strips; the grey of a unit


def head_plot(line: LineFlow) -> Drawing:
    stations = line.stations
    letters = [station.letter for station in stations]
    lengths = line.suction.pipe.given.length, line.discharge.given.length
    xs, stretched = places(letters, lengths)
    spans = list(zip(letters, pairwise(xs), strict=False))
    strips = (
        (S.position_head, [station.position_head for station in stations], 16),
        (S.velocity_head, [station.velocity_head for station in stations], 19),
        (S.pressure_head, [station.pressure_head for station in stations], 20),
        (S.H, [station.H for station in stations], 20),
    )
    shapes: list[Shape] = []
    y = 0.0
    for symbol, values, height in strips:
        ticks = [(x, "" if y else letter) for x, letter in zip(xs, letters, strict=True)]
        plot, unit = _strip(Axis("", -END, xs[-1] + END, ticks=ticks), values, height)
        drawing, frame = framed(plot, WIDTH, height + 7.5, LEFT)
        title = pen.block((0, 6.5 + height / 2), Text("{},\n{}", symbol, unit), SMALL)
        shapes += pen.moved([*drawing.shapes, *title], 0, y)
        y += height + 2.5

    shapes += pen.label((0, 1.3), "Сечение", SMALL), pen.label((0, -3), Text("{}, м", S.l), SMALL)
    pipes = zip((line.suction.pipe, line.discharge), pairwise(accumulate(lengths, initial=0.0)), strict=True)
    for letter, ends in spans:
        start, end = (frame.at((x, 0))[0] for x in ends)
        cell = pen.Box(start, y + 4, end, y + 4 + HEADER)
        if letter in UNITS_AFTER:
            names = [UNITS_AFTER[letter]]
            shapes.append(Path(cell.corners, 0, closed=True, fill=SHADE))
        else:
            pipe, marks = next(pipes)
            names = _names(pipe, end - start)
            shapes += (
                pen.label((x, -3), number(at), SMALL, "center") for x, at in zip((start, end), marks, strict=True)
            )
        shapes.append(Path(cell.corners, pen.THIN, closed=True))
        for i, name in enumerate(names):
            level = cell.bottom + HEADER / 2 - 1 + 3.6 * ((len(names) - 1) / 2 - i)
            shapes.append(pen.label(((start + end) / 2, level), name, SMALL, "center"))
    legend = Text(
        "{} — длина труб от выхода из бака; агрегаты (затенены){} показаны не в масштабе",
        *(S.l, " и короткая труба" * stretched),
    )
    return pen.fitted(shapes, legend, margin=0.3)


def _names(pipe: PipeFlow, room: float) -> list[str]:
    """«труба», with the fitting in which most of its head is lost, if there is one."""
    most = max((loss for loss in pipe.locals if loss.fitting.kind != "entry"), key=lambda loss: loss.dh, default=None)
    if most is None or most.dh < pipe.L / 2:
        return ["труба"]
    name = FITTINGS[most.fitting.kind][-1]
    return ["труба и", name if pen.text_width(name, SMALL) < room - 1 else "арматура"]


def places(letters: Sequence[str], lengths: tuple[float, float]) -> tuple[list[float], bool]:
    """The stations in millimetres from the first, and whether a pipe is too short to be drawn to scale."""
    room = WIDTH - LEFT - 2 * END - UNIT * (len(letters) - 3)
    true = steady(room * lengths[0] / sum(lengths))
    first = min(max(true, SHORTEST), room - SHORTEST)
    pipes = iter((first, room - first))
    steps = (UNIT if letter in UNITS_AFTER else next(pipes) for letter in letters[:-1])
    return list(accumulate(steps, initial=0.0)), first != true


def _strip(x: Axis, values: Sequence[float], height: float) -> tuple[Plot, str]:
    """The plot, whose axes are `height` mm high, and its unit."""
    scale, unit = (1000, "кДж/кг") if steady(max(map(abs, values))) >= 1e5 else (1, "Дж/кг")
    points = [(at, value / scale) for (at, _), value in zip(x.ticks, values, strict=True)]
    low, high = min(0, *values) / scale, max(0, *values) / scale
    per_mm = ((high - low) or 1) / (height - HEADROOM - 1.8)
    printed = [as_number(value, UNITS["J/kg" if scale == 1 else "kJ/kg"]) for value in values]
    y = Axis("", low - 1.8 * per_mm, low + (height - 1.8) * per_mm)
    return Plot(x, y, [Series(points)], marks=list(map(Mark, points, printed))), unit
