"""Liberation Serif as shipped: its files, its characters, and the measure of text set in it."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby, repeat
from pathlib import Path

from tnareport.calc.spans import Span, Spans
from tnareport.shipped import TEMPLATES

FOLDER = TEMPLATES / "fonts"
SCRIPT_SIZE = 0.7  # of the base size
SCRIPT_RISE = {"": 0.0, "sub": -0.2, "sup": 0.38}  # in ems of the base size
POINT = 25.4 / 72  # mm
PLACEHOLDER = "□"
# Over a space, where WeasyPrint leaves their glyphs nameless. A pattern that starts by looking behind is slow.
_STRAY_ACCENTS = re.compile(r"[\u0300-\u036f](?<=\s.)[\u0300-\u036f]*")
_NEAREST = dict(zip("⋅⌀∅\u2011≪≫⩽⩾∗∼⟨⟩⇒✓✔✕✖ϕϑϵ", "·ØØ-«»≤≥*~‹›→++××φθε", strict=True))


def font_file(style: str) -> Path:
    """`style` is Regular, Italic or Bold."""
    return FOLDER / f"LiberationSerif-{style}.ttf"


@cache
def glyphs(style: str) -> dict[str, tuple[int, float]]:
    """The glyph's index and its width in ems for every character that the font has."""
    from fontTools.ttLib import TTFont

    with TTFont(font_file(style), lazy=True) as font:
        em, metrics, indices = font["head"].unitsPerEm, font["hmtx"].metrics, font.getReverseGlyphMap()
        return {chr(code): (indices[name], metrics[name][0] / em) for code, name in font.getBestCmap().items()}


@cache
def advances(style: str) -> dict[str, float]:
    """The width in ems of every character that the font has."""
    return {char: advance for char, (_, advance) in glyphs(style).items()}


def printable(text: str) -> str:
    """The text in the font's characters alone: any other becomes its nearest equivalent or a placeholder."""
    if not unicodedata.is_normalized("NFC", text):
        text = ">".join(unicodedata.normalize("NFC", part) for part in text.split(">"))  # or a tag's end may become ≯
    return _STRAY_ACCENTS.sub("", _lacking().sub(lambda match: _stand_in(match[0]), text))


def printable_spans(spans: Spans) -> Spans:
    return tuple(span if (text := printable(span.text)) == span.text else span._replace(text=text) for span in spans)


@cache
def _lacking() -> re.Pattern[str]:
    shared = advances("Regular").keys() & advances("Italic").keys()
    shared -= {char for char in shared if "\u0591" <= char <= "\u05c7"}  # Hebrew points come out as nameless glyphs
    return re.compile(f"[^\n{re.escape(''.join(sorted(shared)))}]")


def _stand_in(char: str) -> str:
    category = unicodedata.category(char)
    if category in ("Cf", "Mn", "Me"):
        return ""
    if category == "Cc" or char.isspace():
        return " "
    nearest = _NEAREST.get(char) or unicodedata.normalize("NFKC", char)
    return PLACEHOLDER if _lacking().search(nearest) or set(nearest) & set("<>&\"'") else nearest


def span_width(span: Span) -> float:
    """In ems of the base size, without kerning."""
    widths = advances("Italic" if span.italic else "Regular")
    return sum(map(widths.get, span.text, repeat(widths[PLACEHOLDER]))) * (SCRIPT_SIZE if span.script else 1.0)


def placed(spans: Spans) -> Iterator[tuple[float, Span]]:
    """Each span with where it starts, in ems. A subscript and a superscript in a row stand one above the other."""
    x = 0.0
    for _, group in groupby(spans, lambda span: bool(span.script)):
        ends: dict[str, float] = {}
        for span in group:
            start = ends.get(span.script, x)
            yield start, span
            ends[span.script] = start + span_width(span)
        x = max(ends.values())


@lru_cache(maxsize=4096)
def width(spans: Spans) -> float:
    return max((start + span_width(span) for start, span in placed(spans)), default=0.0)
