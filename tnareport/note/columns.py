"""The widths of a table's columns: as asked, but wide enough that no number is broken across lines."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from tnareport import typeface
from tnareport.calc.spans import Script, Span, plain
from tnareport.note.blocks import Cell

MEASURE = 165 / 25.4 * 72 / 12  # the text's width, in ems of a table's type
PADDING = 0.7  # ems, with the rule


def shares(asked: Sequence[float], rows: Iterable[Sequence[Cell]]) -> list[float]:
    """Of the table's width. A narrow column is widened at the cost of those that have room to spare."""
    widths, least = [MEASURE * width / sum(asked) for width in asked], [0.0] * len(asked)
    for row in rows:
        column = 0
        for cell in row:
            if cell.columns == 1:
                least[column] = max(least[column], PADDING + _longest_word(cell))
            column += cell.columns
    spare = [width - need for width, need in zip(widths, least, strict=True)]
    lack, room = -sum(x for x in spare if x < 0), sum(x for x in spare if x > 0)
    if lack:
        widths = [need + max(x, 0) * max(1 - lack / (room or 1), 0) for need, x in zip(least, spare, strict=True)]
    return [width / sum(widths) for width in widths]


def _longest_word(cell: Cell) -> float:
    """In ems. A word too long for any column, as in a student's text, may break."""
    if " " not in plain(cell.text):
        return min(typeface.width(cell.text), MEASURE / 5)
    widths = (_width(word, span.italic, span.script) for span in cell.text for word in span.text.split(" "))
    return min(max(widths), MEASURE / 5)


@lru_cache(maxsize=4096)
def _width(word: str, italic: bool, script: Script) -> float:
    return typeface.span_width(Span(word, italic, script))
