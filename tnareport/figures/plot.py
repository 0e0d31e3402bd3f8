"""What a plot in black and white shows. `plotting` draws it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from tnareport.calc.text import Piece
from tnareport.figures import pen
from tnareport.figures.drawing import Dash, Point
from tnareport.figures.pen import THICK, Box

Marker = Literal["", "circle", "square"]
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
