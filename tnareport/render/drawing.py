"""A drawing as SVG, and the geometry of its labels, which the PDF's painter shares."""

from collections.abc import Container, Iterator
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import NamedTuple

from tnareport import typeface
from tnareport.calc.spans import Span, Spans
from tnareport.figures.drawing import Circle, Drawing, Label, Path

FAMILY = "LiberationSerif Shipped"  # not the font's own name, so that an installed copy never stands in for it
DASHES = {"solid": "", "dashed": "2 1", "dotted": "0.4 0.8", "axis": "6 1 0.6 1"}  # mm
_SHIFT = {"left": 0.0, "center": 0.5, "right": 1.0}


class Run(NamedTuple):
    """A span at its place: millimetres along and above the baseline from the label's point, and its em."""

    x: float
    y: float
    em: float
    span: Span


def runs(label: Label) -> tuple[Run, ...]:
    return _runs(label.text, label.size * typeface.POINT, _SHIFT[label.align])


@lru_cache(maxsize=4096)
def _runs(spans: Spans, em: float, shift: float) -> tuple[Run, ...]:
    if any("\n" in span.text for span in spans):
        spans = tuple(span._replace(text=span.text.replace("\n", " ")) for span in spans)
    spans = typeface.printable_spans(spans)
    start, rise = typeface.width(spans) * shift if shift else 0.0, typeface.SCRIPT_RISE
    return tuple(
        Run((x - start) * em, rise[span.script] * em, typeface.SCRIPT_SIZE * em if span.script else em, span)
        for x, span in typeface.placed(spans)
    )


def overline(run: Run) -> tuple[float, float, float, float]:
    """The bar over a run: its left, bottom, width and thickness."""
    low = all(char in "acegmnopqrsuvwxyzαγεηικμνπρστυφχω" for char in run.span.text)
    slant = (0.06 if low else 0.12) if run.span.italic else 0.02
    width = typeface.span_width(run.span._replace(script="")) - 0.04
    return run.x + slant * run.em, run.y + (0.56 if low else 0.76) * run.em, width * run.em, 0.045 * run.em


def pen(shape: Path | Circle) -> tuple[float, str, float | None, float]:
    """The line's width and dashes, the fill and the line's grey."""
    return shape.width, DASHES[shape.dash], shape.fill, shape.grey if isinstance(shape, Path) else 0.0


def svg(drawing: Drawing, name: str = "", anchors: Container[str] = (), em: float = 0.0) -> str:
    """An element that is also a valid file. `name` is what a screen reader says; links to `anchors` are live.

    Its size is in millimetres, or in ems of the surrounding text if `em` says how many millimetres make one.
    """
    width, height = drawing.width, drawing.height
    size = f'width="{_n(width)}mm" height="{_n(height)}mm"'
    if em:
        size = f'width="{_n(width / em)}em" height="{_n(height / em)}em"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 {_n(-height)} {_n(width)} {_n(height)}"',
        f' role="img" aria-label="{escape(name)}"' if name else "",
        f" font-family=\"'{FAMILY}','Liberation Serif','Times New Roman',serif\"",
        ' stroke-linejoin="round" style="overflow:visible;font-kerning:none;text-rendering:geometricPrecision">',
    ]
    for style, shapes in groupby(drawing.shapes, lambda shape: None if isinstance(shape, Label) else pen(shape)):
        outlines = []
        for shape in shapes:
            if isinstance(shape, Label):
                parts += _text(shape, anchors)
            else:
                outlines.append(_outline(shape))
        if style:
            merged = outlines if style[2] is not None else ["".join(outlines)]  # fills must cover one another in turn
            parts += (f'<path d="{outline}"{_paint(*style)}/>' for outline in merged)
    return "".join([*parts, "</svg>"])


@lru_cache(maxsize=4096)
def _n(x: float) -> str:
    return f"{round(x, 2) + 0.0:g}"


def _colour(grey: float) -> str:
    return "#" + f"{round(grey * 255):02x}" * 3


def _paint(width: float, dashes: str, fill: float | None, grey: float) -> str:
    paint = f' fill="{"none" if fill is None else _colour(fill)}"'
    if width:
        paint += f' stroke="{_colour(grey)}" stroke-width="{_n(width)}"'
    return paint + (f' stroke-dasharray="{dashes}"' if dashes else "")


def _outline(shape: Path | Circle) -> str:
    if isinstance(shape, Path):
        points = " ".join(f"{_n(x)} {_n(-y)}" for x, y in shape.points)
        return points and f"M{points}{'Z' if shape.closed else ''}"
    (x, y), r = shape.centre, shape.radius
    arc = f"A{_n(r)} {_n(r)} 0 0 0 "
    return f"M{_n(x + r)} {_n(-y)}{arc}{_n(x - r)} {_n(-y)}{arc}{_n(x + r)} {_n(-y)}Z"


def _text(label: Label, anchors: Container[str]) -> Iterator[str]:
    x, y = label.at
    if label.angle:
        yield f'<g transform="rotate({_n(-label.angle)} {_n(x)} {_n(-y)})">'
    for run in runs(label):
        words = run.span.text.lstrip(" ")
        if not words:
            continue
        left = x + run.x + (len(run.span.text) - len(words)) * typeface.advances("Regular")[" "] * run.em
        style = ' font-style="italic"' if run.span.italic else ""
        words = escape(words.rstrip(" ").replace("  ", "\u00a0\u00a0"), quote=False)
        element = f'<text x="{_n(left)}" y="{_n(-y - run.y)}" font-size="{run.em:.4g}"{style}>{words}</text>'
        yield f'<a href="#{escape(run.span.link)}">{element}</a>' if run.span.link in anchors else element
        if run.span.bar:
            left, bottom, width, thickness = overline(run)
            yield f'<path d="M{_n(x + left)} {_n(-y - bottom)}h{_n(width)}v{_n(-thickness)}h{_n(-width)}Z"/>'
    if label.angle:
        yield "</g>"
