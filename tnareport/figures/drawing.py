"""A figure as plain vector shapes, in millimetres on the page, with y pointing up."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tnareport.calc.spans import Spans

Point = tuple[float, float]
Dash = Literal["solid", "dashed", "dotted", "axis"]  # axis: dash and dot


class Path(NamedTuple):
    """A polyline, or a polygon if `closed`. `fill` is a grey from 0 (black) to 1 (white); width 0 draws no line."""

    points: tuple[Point, ...]
    width: float = 0.25
    dash: Dash = "solid"
    closed: bool = False
    fill: float | None = None
    grey: float = 0.0


class Circle(NamedTuple):
    centre: Point
    radius: float
    width: float = 0.25
    dash: Dash = "solid"
    fill: float | None = None


class Label(NamedTuple):
    """One line of text with its baseline through `at`, turned anticlockwise by `angle` degrees. `size` is in points."""

    at: Point
    text: Spans
    size: float = 11.0
    align: Literal["left", "center", "right"] = "left"
    angle: float = 0.0


Shape = Path | Circle | Label


@dataclass
class Drawing:
    """Shapes in painting order within (0, 0)–(width, height). In the note it is at most 165 × 215 mm."""

    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)
    legend: Spans = ()  # set under it as text: «1 — шнек; 2 — колесо»
