"""Drawings painted straight into WeasyPrint's pages.

WeasyPrint shapes SVG text one letter at a time, which would take longer than all the rest of the note. So it lays out
empty images of the right size, and these paint themselves in the fonts that it embeds.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, radians, sin
from typing import Any

from tnareport import typeface
from tnareport.calc.spans import Spans
from tnareport.figures.drawing import Circle, Drawing, Label, Path
from tnareport.render.drawing import overline, pen, runs
from tnareport.render.pdf.fonts import Fonts, verify

PIXELS = 96 / 25.4  # in a millimetre
_KAPPA = 0.5523  # the handle of a Bézier quarter circle


class Painter:
    """Paints the drawings of one PDF."""

    def __init__(self, fonts: Fonts) -> None:
        self._source = fonts
        self._fonts: dict[str, Any] = {}
        self._codes: dict[str, dict[str, str]] = defaultdict(dict)
        self._texts: dict[tuple[Spans, float, str], str] = {}

    def paint(self, stream: Any, drawing: Drawing, scale: float) -> None:
        """With its top left corner at the stream's origin; `scale` is the stream's units in a millimetre."""
        operators = [f"q {scale:.5f} 0 0 {-scale:.5f} 0 {drawing.height * scale:.3f} cm 1 j 0 J 0 g"]
        for shape in drawing.shapes:
            operators += [self._label(stream, shape)] if isinstance(shape, Label) else _path(shape)
        stream.stream.append("\n".join([*operators, "Q"]).encode())

    def _label(self, stream: Any, label: Label) -> str:
        if (text := self._texts.get(key := (label.text, label.size, label.align))) is None:
            text = self._texts[key] = "\n".join(self._text(stream, label))
        c, s = cos(radians(label.angle)), sin(radians(label.angle))
        turn = f"{c:.5f} {s:.5f} {-s:.5f} {c:.5f}" if label.angle else "1 0 0 1"
        return f"q {turn} {label.at[0]:.2f} {label.at[1]:.2f} cm\n{text}\nQ"

    def _text(self, stream: Any, label: Label) -> Iterator[str]:
        for run in runs(label):
            style = "Italic" if run.span.italic else "Regular"
            font = self.font(stream, style)
            codes = self.encoded(style, run.span.text)
            yield f"BT /{font.hash} {run.em:.3f} Tf {run.x:.2f} {run.y:.2f} Td <{codes}> Tj ET"
            if run.span.bar:
                yield "{:.2f} {:.2f} {:.2f} {:.2f} re f".format(*overline(run))

    def font(self, stream: Any, style: str) -> Any:
        """The shipped font as WeasyPrint will embed it."""
        if style not in self._fonts:
            sample = self._source.sample(style)
            self._fonts[style], _ = stream.add_font(sample.get_first_line()[0].runs[0].data.item.analysis.font)
            verify(self._fonts[style].file_content, style)
        return self._fonts[style]

    def encoded(self, style: str, text: str) -> str:
        """The glyphs' indices in hexadecimal. The font is told of them, to embed them and map them back to text."""
        font, glyphs, codes = self._fonts[style], typeface.glyphs(style), self._codes[style]
        for char in sorted(set(text).difference(codes)):
            letter = char.replace("\u00a0", " ")
            index, advance = glyphs[letter]
            font.widths.setdefault(index, round(advance * 1000))
            font.to_unicode.setdefault(index, letter)
            codes[char] = f"{index:04x}"
        return "".join(map(codes.__getitem__, text))


def _path(shape: Path | Circle) -> Iterator[str]:
    width, dashes, fill, grey = pen(shape)
    if (not width and fill is None) or (isinstance(shape, Path) and not shape.points):
        return
    yield f"{width:.3f} w [{dashes}] 0 d {grey:.3f} G {fill or 0:.3f} g"
    if isinstance(shape, Path):
        yield from (f"{x:.2f} {y:.2f} {'l' if i else 'm'}" for i, (x, y) in enumerate(shape.points))
    else:
        (x, y), r = shape.centre, shape.radius
        yield f"{x + r:.2f} {y:.2f} m"
        for c, s in ((1, 0), (0, 1), (-1, 0), (0, -1)):
            handles = ((r, _KAPPA * r), (_KAPPA * r, r), (0, r))
            yield " ".join(f"{x + u * c - v * s:.2f} {y + u * s + v * c:.2f}" for u, v in handles) + " c"
    close = "h " if isinstance(shape, Circle) or shape.closed else ""
    yield f"{close}{'S' if fill is None else 'B' if width else 'f'} 0 g"


@dataclass
class Picture:
    """A drawing as WeasyPrint's image. One that `repeats` with a table's head is left blank on its first page."""

    drawing: Drawing
    painter: Painter
    repeats: bool = False

    def get_intrinsic_size(self, *_: object) -> tuple[float, float, float]:
        return self.drawing.width * PIXELS, self.drawing.height * PIXELS, self.drawing.width / self.drawing.height

    def draw(self, stream: Any, width: float, *_: object) -> None:
        if self.repeats:
            self.repeats = False
        else:
            self.painter.paint(stream, self.drawing, width / self.drawing.width)


def add_sheet(page: Any, sheet: Drawing, painter: Painter) -> None:
    """Have a page that is laid out paint this drawing, of the paper's size, after its own content."""
    paint = page.paint

    def paint_both(stream: Any, scale: float = 1) -> None:
        paint(stream, scale)
        painter.paint(stream, sheet, scale * PIXELS)

    page.paint = paint_both
