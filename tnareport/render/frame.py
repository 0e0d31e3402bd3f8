"""The ЕСКД frame of an A4 sheet, with the title blocks of forms 2 and 2a."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from tnareport import typeface
from tnareport.calc.spans import Span
from tnareport.figures.drawing import Drawing, Label, Path, Shape
from tnareport.note.blocks import Frame

PAPER = (210.0, 297.0)
_LEFT, _EDGE = 20.0, 5.0
_THICK, _THIN = 0.6, 0.2
_COLUMNS = (0, 7, 17, 40, 55, 65)  # a block's lengths are millimetres from the frame's bottom left corner
_HEADS = ("Изм.", "Лист", "№ докум.", "Подп.", "Дата")
_ROW, _WIDTH = 5, 185


def sheet(frame: Frame, page: int, pages: int) -> Drawing:
    """The title page has the frame alone, the second page form 2, and the rest form 2a."""
    top = PAPER[1] - 2 * _EDGE
    corners = tuple((_LEFT + x, _EDGE + y) for x, y in ((0, 0), (_WIDTH, 0), (_WIDTH, top), (0, top)))
    block = () if page == 1 else _form_2(frame, page, pages) if page == 2 else _form_2a(frame, page)
    return Drawing(*PAPER, [Path(corners, _THICK, closed=True), *block])


def _form_2(frame: Frame, page: int, pages: int) -> Iterator[Shape]:
    yield from _changes(25)
    signers = ("Разраб.", frame.developer), ("Пров.", frame.checker), ("", ""), ("Н. контр.", frame.inspector)
    for i, (role, name) in enumerate((*signers, ("Утв.", frame.approver))):
        y = 20 - _ROW * i
        yield _line(0, y, 65, y, _THIN)
        yield from _cell(role, 0, y, 17, _ROW, left=True)
        yield from _cell(name, 17, y, 23, _ROW, left=True)
    yield from (_line(x, 0, x, 25) for x in _COLUMNS[2:])
    yield from (
        _line(0, 25, _WIDTH, 25),
        _line(135, 0, 135, 25),
        _line(135, 20, _WIDTH, 20),
        _line(135, 15, _WIDTH, 15),
    )
    yield from (_line(x, 15, x, 25) for x in (150, 165))
    yield from (_line(x, 15, x, 20, _THIN) for x in (140, 145))
    yield from _cell(frame.designation, 65, 25, 120, 15, 16)
    yield from _cell(frame.name, 65, 0, 70, 25, 12)
    yield from _cell(frame.organisation, 135, 0, 50, 15, 11)
    for i, letter in enumerate(frame.letter[:3]):
        yield from _cell(letter, 135 + 5 * i, 15, 5, _ROW)
    for head, value, x, width in (("Лит.", "", 135, 15), ("Лист", page, 150, 15), ("Листов", pages, 165, 20)):
        yield from _cell(head, x, 20, width, _ROW)
        yield from _cell(str(value), x, 15, width, _ROW)


def _form_2a(frame: Frame, page: int) -> Iterator[Shape]:
    yield from _changes(0)
    yield from (_line(175, 0, 175, 15), _line(175, 8, _WIDTH, 8))
    yield from _cell(frame.designation, 65, 0, 110, 15, 16)
    yield from _cell("Лист", 175, 8, 10, 7)
    yield from _cell(str(page), 175, 0, 10, 8, 11)


def _changes(y: float) -> Iterator[Shape]:
    """The table of changes, three rows high from `y`, and the line that tops the block."""
    yield from (_line(0, y + 15, _WIDTH, y + 15), _line(0, y + 10, 65, y + 10, _THIN), _line(0, y + 5, 65, y + 5))
    for head, (left, right) in zip(_HEADS, pairwise(_COLUMNS), strict=True):
        yield _line(right, y, right, y + 15)
        yield from _cell(head, left, y, right - left, _ROW)


def _line(x1: float, y1: float, x2: float, y2: float, width: float = _THICK) -> Path:
    return Path(((_LEFT + x1, _EDGE + y1), (_LEFT + x2, _EDGE + y2)), width)


def _cell(
    text: str, x: float, y: float, width: float, height: float, size: float = 9, left: bool = False
) -> Iterator[Label]:
    """The text wrapped, and made smaller until the cell holds it."""
    while True:
        em = size * typeface.POINT
        room = (width - 1.2) / em
        lines = _wrapped(typeface.printable(text), room if height > 2 * _ROW else inf)
        if len(lines) * 1.15 * em <= height - 0.6 and all(typeface.width((Span(line),)) <= room for line in lines):
            break
        size *= 0.95
    for i, line in enumerate(lines):
        baseline = y + height / 2 + ((len(lines) - 1) / 2 - i) * 1.15 * em - 0.3 * em
        at = (_LEFT + x + (0.8 if left else width / 2), _EDGE + baseline)
        yield Label(at, (Span(line),), size, "left" if left else "center")


def _wrapped(text: str, room: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and typeface.width((Span(f"{lines[-1]} {word}"),)) <= room:
            word = f"{lines.pop()} {word}"
        lines.append(word)
    return lines
