"""The pieces that a formula is built of. Lengths are ems of the body size; y points up from the baseline."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from tnareport import typeface
from tnareport.calc.spans import Span, Spans
from tnareport.figures.drawing import Point

AXIS = 0.33  # the height of the minus sign, on which fraction bars lie
RULE = 0.045
_ASCENT, _DESCENT = 0.72, 0.22


class PlacedText(NamedTuple):
    x: float
    y: float
    size: float
    spans: Spans


class Stroke(NamedTuple):
    """A thin line through the points, or the area within them."""

    points: tuple[Point, ...]
    filled: bool = False


class Box(NamedTuple):
    """`marks` are in reading order."""

    width: float
    up: float = 0.0
    down: float = 0.0
    marks: tuple[PlacedText | Stroke, ...] = ()

    def moved(self, dx: float, dy: float) -> tuple[PlacedText | Stroke, ...]:
        if not (dx or dy):
            return self.marks
        return tuple(
            PlacedText(mark.x + dx, mark.y + dy, mark.size, mark.spans)
            if isinstance(mark, PlacedText)
            else Stroke(tuple((x + dx, y + dy) for x, y in mark.points), mark.filled)
            for mark in self.marks
        )


@lru_cache(maxsize=4096)
def text(spans: Spans | str, size: float) -> Box:
    if isinstance(spans, str):
        spans = (Span(spans),)
    scripts = {span.script for span in spans}
    up = 0.88 if "sup" in scripts or any(span.bar for span in spans) else _ASCENT
    down = 0.35 if "sub" in scripts else _DESCENT
    return Box(typeface.width(spans) * size, up * size, down * size, (PlacedText(0, 0, size, spans),))


def row(boxes: Iterable[Box]) -> Box:
    x = up = down = 0.0
    marks: list[PlacedText | Stroke] = []
    for box in boxes:
        marks += box.moved(x, 0)
        x, up, down = x + box.width, max(up, box.up), max(down, box.down)
    return Box(x, up, down, tuple(marks))


def fraction(top: Box, bottom: Box, size: float, stacked: bool) -> Box:
    """The bar of a `stacked` fraction, one of whose sides is a fraction too, is longer, to be seen as the main one."""
    width, axis, side = max(top.width, bottom.width) + (1.1 if stacked else 0.3) * size, AXIS * size, 0.06 * size
    rise, drop = axis + 0.1 * size + top.down, axis - 0.16 * size - bottom.up
    marks = (
        *top.moved((width - top.width) / 2, rise),
        Stroke(((side, axis), (width - side, axis))),
        *bottom.moved((width - bottom.width) / 2, drop),
    )
    return Box(width, rise + top.up, bottom.down - drop, marks)


def raised(base: Box, exponent: Box, size: float, overhang: float = 0.0) -> Box:
    """The exponent starts `overhang` before the base's end, which puts it over a subscript."""
    x = base.width - overhang + 0.04 * size
    rise = max((0.44 if overhang else typeface.SCRIPT_RISE["sup"]) * size, base.up - 0.5 * size)
    marks = (*base.marks, *exponent.moved(x, rise))
    return Box(max(base.width, x + exponent.width), max(base.up, rise + exponent.up), base.down, marks)


def root(inner: Box, degree: int, size: float) -> Box:
    top, bottom = inner.up + 0.14 * size, -inner.down + 0.08 * size
    hook = bottom + min(0.5 * (top - bottom), 0.75 * size)
    index = Box(0) if degree == 2 else text(str(degree), 0.55 * size)
    start = max(index.width - 0.3 * size, 0.0)
    knee, foot, head = start + 0.18 * size, start + 0.38 * size, start + 0.64 * size
    end = head + inner.width + 0.18 * size
    marks = (
        *index.moved(0.05 * size, hook + 0.12 * size),
        Stroke(((start + 0.05 * size, hook - 0.08 * size), (knee, hook), (foot, bottom), (head, top), (end, top))),
        Stroke(((knee, hook), (foot + 0.02, bottom + 0.12), (foot, bottom), (knee - 0.06, hook - 0.04)), True),
        *inner.moved(head + 0.08 * size, 0),
    )
    return Box(end + 0.06 * size, top + RULE, inner.down, marks)


def brackets(shape: str, up: float, down: float, size: float) -> tuple[Box, Box]:
    """The pair that encloses something of this height: the font's own, or drawn where those are too short."""
    if up <= size and down <= 0.45 * size:
        return text(shape, size), text(")" if shape == "(" else shape, size)
    if shape == "|":
        bar = Box(0.3 * size, up, down, (Stroke(((0.15 * size, up), (0.15 * size, -down))),))
        return bar, bar
    width, middle, half = min(0.3 + 0.06 * (up + down), 0.56) * size, (up - down) / 2, (up + down) / 2
    steps = [i / 7 - 1 for i in range(15)]

    def edge(belly: float, tip: float) -> list[Point]:
        return [(belly + (tip - belly) * (0.7 * t**2 + 0.3 * t**6), middle + half * t) for t in steps]

    outline = (*edge(0.07 * size, width - 0.05 * size), *reversed(edge(0.155 * size, width - 0.015 * size)))
    mirrored = tuple((width - x, y) for x, y in outline)
    return Box(width, up, down, (Stroke(outline, True),)), Box(width, up, down, (Stroke(mirrored, True),))


def integral(lower: Box, upper: Box, size: float) -> Box:
    """The sign with its limits below and above."""
    width, axis, half = max(lower.width, upper.width, 0.7 * size), AXIS * size, 0.95 * size
    steps = [i / 12 - 1 for i in range(25)]

    def edge(side: int) -> list[Point]:
        across = [0.08 * t + 0.22 * t**7 + side * (0.05 - 0.02 * t**2) for t in steps]
        along = [1.14 * t - 0.14 * t**9 - side * 0.025 * t**8 for t in steps]
        return [(width / 2 + x * size, axis + y * half) for x, y in zip(across, along, strict=True)]

    rise, drop = axis + half + 0.05 * size + upper.down, axis - half - 0.05 * size - lower.up
    marks = (
        Stroke((*edge(1), *reversed(edge(-1))), True),
        *lower.moved((width - lower.width) / 2, drop),
        *upper.moved((width - upper.width) / 2, rise),
    )
    return Box(width + 0.12 * size, rise + upper.up, lower.down - drop, marks)
