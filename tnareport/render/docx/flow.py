"""The body as it is written, with an estimate of the page on which each part will fall.

Only the reader knows its pages. The estimate fills the contents and the page count until it works those fields out:
LibreOffice does so at once, Word when the user agrees.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from tnareport import typeface
from tnareport.calc.spans import Span, Spans
from tnareport.render.docx import wml
from tnareport.render.docx.styles import SEAM, Style
from tnareport.render.formula import MEASURE

KEEP = "<w:keepNext/>"
LAST = "last"  # the anchor of the last page
_WORDS = re.compile(r"[^ –-]*[ –-]|[^ –-]+")


def page_of(anchor: str) -> str:
    """What stands for a page number until the pages are known. No text can hold the NUL that marks it."""
    return f"\0{anchor}\0"


@dataclass
class Strip:
    """What cannot be split between pages: a line, a row or a picture. Lengths are points."""

    height: float
    keep: bool = False  # with the next
    before: float = 0.0  # dropped at the top of a page
    new_page: bool = False
    repeated: float = 0.0  # the table's head, should the strip start a page
    anchor: str = ""


class Flow:
    def __init__(self) -> None:
        self.xml: list[str] = []
        self.strips: list[Strip] = []
        self.floating = ""  # runs that take no room, for the next paragraph to carry
        self._after = 0.0
        self._owed = 0.0  # space that the next paragraph must ask for itself
        self._after_table = False

    def paragraph(self, style: Style, content: str, heights: list[float], keep: bool = False, anchor: str = "") -> None:
        """`heights` are those of its lines. The first two stay together, and so do the last two."""
        properties = KEEP * (keep and not style.keep)
        if self._owed > style.before and not style.new_page:
            properties += f'<w:spacing w:before="{round(20 * self._owed)}"/>'
        self.xml.append(wml.paragraph(style.id, content + self.floating, properties))
        self.floating = ""
        last = len(heights) - 1
        strips = [
            Strip(height, style.keep or (keep if i == last else i in (0, last - 1))) for i, height in enumerate(heights)
        ]
        strips[0].before, strips[0].new_page, strips[0].anchor = max(self._after, style.before), style.new_page, anchor
        self.strips += strips
        self._after, self._owed, self._after_table = style.after, 0.0, False

    def space(self, points: float) -> None:
        """At least so much before the next paragraph."""
        self._after = self._owed = max(self._after, points)

    def table(self, xml: str, rows: list[Strip]) -> None:
        if self._after_table:
            self.paragraph(SEAM, "", [SEAM.line])  # Word would join the two tables
        rows[0].before = self._after
        self.xml.append(xml)
        self.strips += rows
        self._after, self._owed, self._after_table = 0.0, 0.0, True

    def paged(self, first: float, later: float) -> str:
        """The XML with its page numbers put in. `first` is the height for text on the page after the title."""
        pages: dict[str, int] = {}
        page, free = 0, 0.0
        for group in self._kept_together(later):
            head = group[0]
            need = _height(group)
            if head.new_page or need > free:
                page += 1
                free = (first if page == 2 else later) + head.before - head.repeated
            free -= need
            pages.update((strip.anchor, page) for strip in group)
        pages[LAST] = page
        return re.sub("\0(\\w+)\0", lambda match: str(pages[match[1]]), "".join(self.xml))

    def _kept_together(self, most: float) -> Iterator[list[Strip]]:
        group: list[Strip] = []
        for strip in self.strips:
            if group and (strip.new_page or not group[-1].keep or _height([*group, strip]) > most):
                yield group
                group = []
            group.append(strip)
        if group:
            yield group


def _height(strips: list[Strip]) -> float:
    return sum(strip.before + strip.height for strip in strips)


def line_heights(spans: Spans, style: Style, width: float = MEASURE) -> list[float]:
    em = style.size * typeface.POINT
    room = (width - style.left) / em
    count, x, word = 1, style.first / em, 0.0
    for length, space in (*(piece for span in spans for piece in _pieces(span)), (0.0, 0.0)):
        word += length
        if space is not None:
            if x + word > room and x > 0:
                count, x = count + 1, 0.0
            x, word = x + word + space, 0.0
    return [style.line] * count


@lru_cache(maxsize=4096)
def _pieces(span: Span) -> tuple[tuple[float, float | None], ...]:
    """The width of each word, and of the space after it if a line may break there."""
    return tuple(_piece(text, span.italic, bool(span.script)) for text in _WORDS.findall(span.text))


@lru_cache(maxsize=8192)
def _piece(text: str, italic: bool, small: bool) -> tuple[float, float | None]:
    width = typeface.span_width(Span(text.rstrip(" "), italic)) * (0.62 if small else 1)
    return width, {" ": 0.25, "-": 0.0, "–": 0.0}.get(text[-1])
