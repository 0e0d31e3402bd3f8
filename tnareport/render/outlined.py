"""A drawing as an SVG file that needs no font: Word and programs for slides ignore a font that an SVG carries."""

from dataclasses import replace
from functools import cache
from html import escape

import numpy as np
from matplotlib.path import Path as Outline
from numpy.typing import NDArray

from tnareport.calc.spans import plain
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing, Label, Path
from tnareport.render.drawing import svg
from tnareport.render.png import glyph, letters

_COMMANDS = {Outline.MOVETO: "M", Outline.LINETO: "L", Outline.CURVE3: "Q", Outline.CURVE4: "C"}


def outlined(drawing: Drawing, title: str = "") -> str:
    """On white, and of plain paths alone, which every reader of SVG knows."""
    ground = Path(pen.Box(0, 0, drawing.width, drawing.height).corners, 0, closed=True, fill=1)
    lines = [shape for shape in drawing.shapes if not isinstance(shape, Label)]
    parts = [svg(replace(drawing, shapes=[ground, *lines])).removesuffix("</svg>")]
    if title:
        parts.append(f"<title>{escape(title)}</title>")
    for label in (shape for shape in drawing.shapes if isinstance(shape, Label)):
        outline = ""
        for char, style, place in letters(label):
            template, points = _traced(char, style)
            outline += template % tuple((place.transform_affine(points) * (1, -1)).ravel().tolist())
        parts.append(f'<path aria-label="{escape(plain(label.text))}" d="{outline}"/>')
    return "".join([*parts, "</svg>"])


@cache
def _traced(char: str, style: str) -> tuple[str, NDArray[np.float64]]:
    """A glyph's path with a blank for each coordinate, and the points to fill them."""
    template, coordinates = "", []
    for points, code in glyph(char, style).iter_segments(remove_nans=False, simplify=False):
        if code in _COMMANDS:
            template += _COMMANDS[code] + " ".join(["%.2f"] * len(points))
            coordinates += points.tolist()
        else:
            template += "Z"
    return template, np.reshape(coordinates, (-1, 2))
