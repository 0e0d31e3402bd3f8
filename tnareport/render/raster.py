"""A drawing as a greyscale PNG, for formats that take no vector picture."""

from collections.abc import Iterator, Sequence
from functools import cache
from io import BytesIO
from itertools import cycle, pairwise
from math import ceil, cos, dist, hypot, radians, sin, tau

from PIL import Image, ImageDraw, ImageFont

from tnareport import typeface
from tnareport.figures.drawing import Circle, Drawing, Label, Path, Point
from tnareport.figures.pen import between, polar
from tnareport.render.drawing import overline, pen, runs

OVERSAMPLING = 3  # Pillow draws lines with hard edges; shrinking the picture smooths them


def png(drawing: Drawing, dpi: int = 200) -> bytes:
    scale = OVERSAMPLING * dpi / 25.4
    size = (OVERSAMPLING * ceil(side * dpi / 25.4) for side in (drawing.width, drawing.height))
    image = Image.new("L", (next(size), next(size)), 255)
    canvas = ImageDraw.Draw(image)

    def pixel(point: Point) -> Point:
        return point[0] * scale, (drawing.height - point[1]) * scale

    for shape in drawing.shapes:
        if isinstance(shape, Label):
            _write(image, shape, pixel(shape.at), scale)
            continue
        width, dashes, fill, grey = pen(shape)
        points = [pixel(point) for point in _outline(shape)]
        if fill is not None and len(points) > 2:
            canvas.polygon(points, round(255 * fill))
        if width:
            for stroke in _strokes(points, [float(length) * scale for length in dashes.split()]):
                _stroke(canvas, stroke, width * scale, round(255 * grey))
    file = BytesIO()
    image.reduce(OVERSAMPLING).save(file, "PNG", dpi=(dpi, dpi), compress_level=3)
    return file.getvalue()


def _outline(shape: Path | Circle) -> Sequence[Point]:
    if isinstance(shape, Path):
        return shape.points + shape.points[:1] * shape.closed
    sides = 16 + ceil(4 * shape.radius)
    return [polar(shape.centre, shape.radius, tau * (i % sides) / sides) for i in range(sides + 1)]


def _strokes(points: list[Point], dashes: list[float]) -> Iterator[list[Point]]:
    """The pieces of a line that are drawn; `dashes` are the lengths of a dash and a gap in turn."""
    if not dashes:
        yield points
        return
    pattern = cycle(dashes)
    stroke, left, down = points[:1], next(pattern), True
    for start, end in pairwise(points):
        while (length := dist(start, end)) > left:
            start = between(start, end, left / length)
            if down:
                yield [*stroke, start]
            stroke, left, down = [start], next(pattern), not down
        stroke.append(end)
        left -= length
    if down:
        yield stroke


def _stroke(canvas: ImageDraw.ImageDraw, points: list[Point], width: float, grey: int) -> None:
    canvas.line(points, grey, max(1, round(width)))
    if width > 4:
        radius = width / 2 - 0.5
        for x, y in points[points[:1] != points[-1:] : -1]:
            canvas.ellipse((x - radius, y - radius, x + radius, y + radius), grey)


def _write(image: Image.Image, label: Label, at: Point, scale: float) -> None:
    """Letter by letter at the measured places, so that the text is as wide as in the other formats."""
    c, s = cos(radians(label.angle)), sin(radians(label.angle))

    def pixel(x: float, y: float) -> Point:
        return at[0] + (x * c - y * s) * scale, at[1] - (x * s + y * c) * scale

    for run in runs(label):
        style, x = "Italic" if run.span.italic else "Regular", run.x
        for char in run.span.text:
            glyph, (left, top) = _glyph(char, style, round(run.em * scale, 1), label.angle)
            origin = pixel(x, run.y)
            image.paste(0, (round(origin[0]) + left, round(origin[1]) + top), glyph)
            x += typeface.advances(style)[char] * run.em
        if run.span.bar:
            x, y, width, thickness = overline(run)
            corners = (x, y), (x + width, y), (x + width, y + thickness), (x, y + thickness)
            ImageDraw.Draw(image).polygon([pixel(*corner) for corner in corners], 0)


@cache
def _font(style: str, size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(typeface.font_file(style), size, layout_engine=ImageFont.Layout.BASIC)


@cache
def _glyph(char: str, style: str, size: float, angle: float) -> tuple[Image.Image, tuple[int, int]]:
    """A letter's mask, and where its corner lies from the letter's origin."""
    reach = ceil(hypot(size, size))
    mask = Image.new("L", (2 * reach, 2 * reach))
    ImageDraw.Draw(mask).text((reach, reach), char, 255, _font(style, size), "ls")
    mask = mask.rotate(angle, Image.Resampling.BILINEAR)
    ink = mask.getbbox() or (0, 0, 1, 1)
    return mask.crop(ink), (ink[0] - reach, ink[1] - reach)
