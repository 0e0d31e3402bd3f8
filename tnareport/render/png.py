"""A drawing as a greyscale PNG, painted by matplotlib's Agg, for formats that take no vector picture."""

from collections.abc import Iterator
from functools import cache
from io import BytesIO
from math import ceil
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Outline
from matplotlib.textpath import TextToPath
from matplotlib.transforms import Affine2D
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from tnareport import typeface
from tnareport.figures.drawing import Circle, Drawing, Label, Path
from tnareport.render.drawing import overline, pen, runs


def png(drawing: Drawing, dpi: int = 200, software: str = "", small: bool = False) -> bytes:
    """`software` is written into the file as its maker. A `small` file has 16 greys."""
    scale = dpi / 25.4
    size = ceil(drawing.width * scale), ceil(drawing.height * scale)
    agg: Any = RendererAgg(*size, dpi)  # type: ignore[no-untyped-call]
    page = Affine2D().scale(scale).translate(0, size[1] - drawing.height * scale)

    def paint(path: Outline, place: Affine2D, width: float, dashes: str, fill: float | None, grey: float) -> None:
        gc = agg.new_gc()
        gc.set_snap(False)
        gc.set_linewidth(width / typeface.POINT)
        gc.set_foreground((grey, grey, grey, 1), isRGBA=True)
        gc.set_dashes(0, [float(length) / typeface.POINT for length in dashes.split()] or None)
        path.should_simplify = False
        agg.draw_path(gc, path, place, None if fill is None else (fill, fill, fill))

    paint(Outline.unit_rectangle(), Affine2D().scale(*size), 0, "", 1, 0)
    for shape in drawing.shapes:
        if isinstance(shape, Label):
            if parts := [glyph(char, style).transformed(place) for char, style, place in letters(shape)]:
                paint(Outline.make_compound_path(*parts), page, 0, "", 0, 0)
        elif isinstance(shape, Circle) or shape.points:
            paint(_outline(shape), page, *pen(shape))
    file, notes = BytesIO(), PngInfo()
    if software:
        notes.add_text("Software", software)
    image = Image.fromarray(np.asarray(agg.buffer_rgba())[..., 0])
    if small:
        image = image.point([round(grey / 17) for grey in range(256)])
        image.putpalette([grey for grey in range(0, 256, 17) for _ in "RGB"])
    image.save(file, "PNG", dpi=(dpi, dpi), compress_level=3, pnginfo=notes)
    return file.getvalue()


def letters(label: Label) -> Iterator[tuple[str, str, Affine2D]]:
    """Each character, its style, and what takes its `glyph` to the measured place on the drawing."""

    def place(x: float, y: float, width: float, height: float) -> Affine2D:
        return Affine2D.from_values(width, 0, 0, height, x, y).rotate_deg(label.angle).translate(*label.at)

    for run in runs(label):
        style, x = "Italic" if run.span.italic else "Regular", run.x
        for char in run.span.text:
            if not char.isspace():
                yield char, style, place(x, run.y, run.em, run.em)
            x += typeface.advances(style)[char] * run.em
        if run.span.bar:
            yield "", "", place(*overline(run))


@cache
def glyph(char: str, style: str) -> Outline:
    """A character's outline, in ems. No character is the unit square, which is stretched into an overline."""
    if not char:
        return Outline.unit_rectangle()
    tracer = TextToPath()
    vertices, codes = tracer.get_text_path(FontProperties(fname=typeface.font_file(style)), char)
    return Outline(np.reshape(vertices, (-1, 2)) / tracer.FONT_SCALE, codes)


def _outline(shape: Path | Circle) -> Outline:
    if isinstance(shape, Circle):
        return Outline.circle(shape.centre, shape.radius)
    return Outline(shape.points + shape.points[:1] * shape.closed, closed=shape.closed)
