"""Liberation Serif as shipped: its files, and the measure of text set in it."""

from functools import cache
from pathlib import Path

from tnareport.calc.spans import Span, Spans

FOLDER = Path(__file__).parent / "templates" / "fonts"
SCRIPT_SIZE = 0.7  # of the base size
SCRIPT_RISE = {"": 0.0, "sub": -0.2, "sup": 0.38}  # in ems of the base size


def font_file(style: str) -> Path:
    """`style` is Regular, Italic or Bold."""
    return FOLDER / f"LiberationSerif-{style}.ttf"


@cache
def advances(style: str) -> dict[str, float]:
    """The width in ems of every character that the font has."""
    from fontTools.ttLib import TTFont

    with TTFont(font_file(style), lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"].metrics
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def span_width(span: Span) -> float:
    """In ems of the base size, without kerning."""
    widths = advances("Italic" if span.italic else "Regular")
    return sum(widths.get(char, widths["?"]) for char in span.text) * (SCRIPT_SIZE if span.script else 1.0)


def width(spans: Spans) -> float:
    return sum(map(span_width, spans))
