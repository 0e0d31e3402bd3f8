"""Plain text measured and painted for WeasyPrint without Pango.

WeasyPrint has Pango shape each piece of text two or three times. Under the shipped style sheets there is no kerning and
no ligature, so a piece that needs no break is just its letters' glyphs in a row. Anything else, and any note with a
department's templates, goes WeasyPrint's own way. The wrappers change nothing in other documents.
"""

import re
from dataclasses import dataclass
from typing import Any

import weasyprint.draw
import weasyprint.layout.inline
from weasyprint.text.line_break import Layout

from tnareport import typeface
from tnareport.render.drawing import FAMILY
from tnareport.render.pdf.painter import Painter

_UNITS = 1024  # of Pango, in a pixel
_PLAIN = re.compile("[ -~\u00a0-\u00ac\u00ae-\u017f\u0391-\u03c9\u0401-\u045f\u2010-\u2026\u2030-\u203a\u2116-\u2265]+")
_STYLES = {("normal", 400): "Regular", ("italic", 400): "Italic", ("normal", 700): "Bold"}
_split = weasyprint.layout.inline.split_first_line
_draw = weasyprint.draw.draw_text


@dataclass
class _Face:
    """A shipped font at one size."""

    style: str
    widths: dict[str, float]
    letters: frozenset[str]
    height: float
    baseline: float


class PlainText:
    """What is known of the fonts of one PDF. It takes effect as the attribute `plain` of that PDF's `Fonts`."""

    def __init__(self, painter: Painter) -> None:
        self.painter = painter
        self._faces: dict[tuple[str, float], _Face] = {}
        weasyprint.layout.inline.split_first_line = _first_line
        weasyprint.draw.draw_text = _painted

    def face(self, text: str, css: Any) -> _Face | None:
        """None unless the text is plain."""
        if "face" not in (known := vars(css)):
            known["face"] = self._face(css)
        face: _Face | None = known["face"]
        return face if face and face.letters.issuperset(text) else None

    def _face(self, css: Any) -> _Face | None:
        style = _STYLES.get((css["font_style"], css["font_weight"]))
        if not style or css["text_decoration_line"] != "none" or css["font_family"][0] != FAMILY:
            return None
        if (face := self._faces.get(key := (style, css["font_size"]))) is None:
            em, advances = int(css["font_size"] * _UNITS), typeface.advances(style)
            widths = {char: round(advance * em) / _UNITS for char, advance in advances.items() if _PLAIN.match(char)}
            face = self._faces[key] = _Face(style, widths, frozenset(widths), *_split("x", css, None, None, 0)[-2:])
        return face


def _first_line(text: str, css: Any, context: Any, room: float | None, spacing: float, **options: Any) -> Any:
    if (plain := getattr(css.font_config, "plain", None)) and text and (face := plain.face(text, css)):
        width = sum(map(face.widths.__getitem__, text))
        if room is None or width <= room:
            layout = Layout.__new__(Layout)  # as WeasyPrint keeps it between layout and painting
            vars(layout).update(text=text, justification_spacing=spacing, max_width=room, first_line_direction=0)
            return layout, len(text.encode()), None, width, face.height, face.baseline
    return _split(text, css, context, room, spacing, **options)


def _painted(stream: Any, box: Any, *others: Any) -> None:
    css, text = box.style, box.pango_layout.text
    if not ((plain := getattr(css.font_config, "plain", None)) and (face := plain.face(text, css))):
        _draw(stream, box, *others)
    elif text.strip():
        font, size = plain.painter.font(stream, face.style), css["font_size"]
        gap = -1000 * box.pango_layout.justification_spacing / size
        words = re.findall("[^ \u00a0]*[ \u00a0]|[^ \u00a0]+", text) if gap else [text]
        stream.set_color(css["color"])
        stream.begin_text()
        stream.set_text_matrix(1, 0, 0, -1, box.position_x, box.position_y + box.baseline)
        stream.set_font_size(font.hash, size)
        stream.show_text(f"{gap:.1f}".join(f"<{plain.painter.encoded(face.style, word)}>" for word in words))
        stream.end_text()
