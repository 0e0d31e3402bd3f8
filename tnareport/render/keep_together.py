"""Which blocks stay on one page: a sentence with its formula, and a chapter's end, lest it fill a page alone."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from math import ceil
from typing import NamedTuple

from tnareport import typeface
from tnareport.calc.spans import Spans
from tnareport.note import blocks as b
from tnareport.render.formula import BODY_SIZE, MEASURE

LAST_PAGE = 9  # lines, of the 35 that a page holds
_EMS = MEASURE / (BODY_SIZE * typeface.POINT)


class Kept(NamedTuple):
    block: b.Block
    leads: bool  # it stays on the page of the next block
    tail: int  # so many of its last lines, items or rows stay together


def kept(blocks: Sequence[b.Block]) -> list[Kept]:
    result, wanted = [], 0
    for block, following in reversed(list(zip_longest(blocks, blocks[1:]))):
        ends_chapter = following is None or (isinstance(following, b.Heading) and following.kind != "subsection")
        wanted = LAST_PAGE if ends_chapter else wanted
        parts = _lines(block)
        tail = next((i for i in range(len(parts)) if sum(parts[len(parts) - i :]) >= wanted), len(parts))
        holds_tail = bool(tail) and not ends_chapter
        result.append(Kept(block, not ends_chapter and (holds_tail or _leads(block, following)), tail))
        wanted = wanted - sum(parts) if parts else 0
    return result[::-1]


def kept_rows(table: b.Table, tail: int, followed: bool) -> Iterator[tuple[Sequence[b.Cell], bool, int]]:
    """Each row, whether it stays on the page of the next, and the length of the run of such rows that it starts.

    The run at the table's head is not counted: moved as a whole, it would leave the caption behind.
    If the table is `followed` by a row of other blocks, its last run takes that in.
    """
    count = len(table.rows)
    leads = [
        (followed or i < count - 1)
        and (i == 0 or count < 7 or count - i <= max(tail, 2) or len(row) == 1 < len(table.columns))
        for i, row in enumerate(table.rows)
    ]
    for i, row in enumerate(table.rows):
        starts = i and leads[i] and not leads[i - 1]
        yield row, leads[i], [*leads, False].index(False, i) - i + 1 if starts else 0


def _lines(block: b.Block) -> list[int]:
    """About how many lines each part takes that a page may end after. Nothing for what has a page's worth."""

    def count(text: Spans) -> int:
        return ceil((typeface.width(text) + 2.5) / _EMS)

    match block:
        case b.Paragraph():
            return [1] * count(block.text)
        case b.Signatures():
            return [1]  # they are not text: the end of what is signed goes with them
        case b.Equation():
            return [3]
        case b.Items(lines) | b.Where(lines):
            return list(map(count, lines))
        case b.Table() | b.Definitions():
            return [1] * len(block.rows)
        case b.Heading(kind="subsection"):
            return [2]
    return []


def _leads(block: b.Block, following: b.Block | None) -> bool:
    """Nothing is tied to a figure, which may wait for the next page."""
    match block:
        case _ if isinstance(following, b.Figure):
            return False
        case b.Heading():
            return block.kind == "subsection"
        case b.Paragraph():
            return block.style == "lead" or isinstance(following, b.Equation)
        case b.Equation():
            return block.keep_with_next or isinstance(following, b.Where)
    return False
