"""The ЕСКД frame of an A4 sheet, with the title blocks of forms 2 and 2a."""

from collections.abc import Iterator
from itertools import pairwise

from tnareport.figures.drafting.forms import COLUMNS, HEADS, ROW, THICK, THIN, WIDTH, cell, rule, signer
from tnareport.figures.drawing import Drawing, Path, Shape
from tnareport.figures.pen import moved
from tnareport.note.blocks import Frame

PAPER = (210.0, 297.0)
_LEFT, _EDGE = 20.0, 5.0


def sheet(frame: Frame, page: int, pages: int) -> Drawing:
    """The title page has the frame alone, the second page form 2, and the rest form 2a."""
    top = PAPER[1] - 2 * _EDGE
    corners = (0, 0), (WIDTH, 0), (WIDTH, top), (0, top)  # lengths are from the frame's bottom left corner
    block = () if page == 1 else _form_2(frame, page, pages) if page == 2 else _form_2a(frame, page)
    return Drawing(*PAPER, moved([Path(corners, THICK, closed=True), *block], _LEFT, _EDGE))


def _form_2(frame: Frame, page: int, pages: int) -> Iterator[Shape]:
    yield from _changes(25)
    signers = ("Разраб.", frame.developer), ("Пров.", frame.checker), ("", ""), ("Н. контр.", frame.inspector)
    for i, (role, name) in enumerate((*signers, ("Утв.", frame.approver))):
        y = 20 - ROW * i
        yield rule(0, y, 65, y, THIN)
        yield from cell(role, 0, y, 17, ROW, left=True)
        yield from cell(signer(name), 17, y, 23, ROW, left=True)
    yield from (rule(x, 0, x, 25) for x in COLUMNS[2:])
    yield from (
        rule(0, 25, WIDTH, 25),
        rule(135, 0, 135, 25),
        rule(135, 20, WIDTH, 20),
        rule(135, 15, WIDTH, 15),
    )
    yield from (rule(x, 15, x, 25) for x in (150, 165))
    yield from (rule(x, 15, x, 20, THIN) for x in (140, 145))
    yield from cell(frame.designation, 65, 25, 120, 15, 16)
    yield from cell(frame.name, 65, 0, 70, 25, 12)
    yield from cell(frame.organisation, 135, 0, 50, 15, 11)
    for i, letter in enumerate(frame.letter[:3]):
        yield from cell(letter, 135 + 5 * i, 15, 5, ROW)
    for head, value, x, width in (("Лит.", "", 135, 15), ("Лист", page, 150, 15), ("Листов", pages, 165, 20)):
        yield from cell(head, x, 20, width, ROW)
        yield from cell(str(value), x, 15, width, ROW)


def _form_2a(frame: Frame, page: int) -> Iterator[Shape]:
    yield from _changes(0)
    yield from (rule(175, 0, 175, 15), rule(175, 8, WIDTH, 8))
    yield from cell(frame.designation, 65, 0, 110, 15, 16)
    yield from cell("Лист", 175, 8, 10, 7)
    yield from cell(str(page), 175, 0, 10, 8, 11)


def _changes(y: float) -> Iterator[Shape]:
    """The table of changes, three rows high from `y`, and the line that tops the block."""
    yield from (rule(0, y + 15, WIDTH, y + 15), rule(0, y + 10, 65, y + 10, THIN), rule(0, y + 5, 65, y + 5))
    for head, (left, right) in zip(HEADS, pairwise(COLUMNS), strict=True):
        yield rule(right, y, right, y + 15)
        yield from cell(head, left, y, right - left, ROW)
