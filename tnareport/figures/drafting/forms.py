"""The ruled parts of a sheet: a cell's text, a table, and the title block of form 1 (ГОСТ 2.104)."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import inf

from tnareport import typeface
from tnareport.calc.spans import Span
from tnareport.calc.text import Piece
from tnareport.figures import pen
from tnareport.figures.drawing import Label, Path, Shape

THICK, THIN = 0.6, 0.2
WIDTH, HEIGHT, ROW = 185, 55, 5  # of the title block
COLUMNS = (0, 7, 17, 40, 55, 65)
HEADS = ("Изм.", "Лист", "№ докум.", "Подп.", "Дата")
TABLE_ROW = 6


@dataclass(frozen=True)
class TitleBlock:
    designation: str
    name: tuple[str, str]  # two lines
    kind: str  # of the document, under its name
    scale: str
    developer: str
    checker: str
    organisation: str


def form_1(block: TitleBlock) -> Iterator[Shape]:
    """With its bottom left corner at the origin."""
    yield from (rule(0, y, 65, y, THICK if y in (30, 35) else THIN) for y in range(ROW, HEIGHT, ROW))
    yield from (rule(x, 30 if x == COLUMNS[1] else 0, x, HEIGHT) for x in COLUMNS)
    for head, (left, right) in zip(HEADS, pairwise(COLUMNS), strict=True):
        yield from cell(head, left, 30, right - left, ROW)
    roles = "Разраб.", "Пров.", "Т. контр.", "", "Н. контр.", "Утв."
    for i, role in enumerate(roles):
        yield from cell(role, 0, 25 - ROW * i, 17, ROW, left=True)
    yield from cell(signer(block.developer), 17, 25, 23, ROW, left=True)
    yield from cell(signer(block.checker), 17, 20, 23, ROW, left=True)

    yield from (rule(x, y, WIDTH, y) for x, y in ((0, HEIGHT), (65, 40), (135, 35), (135, 20), (65, 15)))
    yield from (rule(135, 0, 135, 40), rule(150, 20, 150, 40), rule(167, 20, 167, 40), rule(155, 15, 155, 20))
    yield from (rule(x, 20, x, 35, THIN) for x in (140, 145))
    yield from cell(block.designation, 65, 40, 120, 15, 18)
    for line, y in zip(block.name, (31, 23.5), strict=True):
        yield from cell(line, 65, y, 70, 8, 16)
    yield from cell(block.kind, 65, 16, 70, 6, 11)
    yield from cell(block.organisation, 135, 0, 50, 15, 11)
    for head, x, width in ("Лит.", 135, 15), ("Масса", 150, 17), ("Масштаб", 167, 18):
        yield from cell(head, x, 35, width, ROW)
    yield from cell("У", 135, 20, 5, 15, 11)
    yield from cell(block.scale, 167, 20, 18, 15, 15)
    yield from cell("Лист", 135, 15, 20, ROW, left=True)
    yield from cell("Листов 1", 155, 15, 30, ROW, left=True)


def table(rows: Sequence[Sequence[Piece]], widths: Sequence[float], left: int) -> Iterator[Shape]:
    """Hanging from the origin by its top right corner. The first row is the head; the column `left` is aligned left."""
    edges = list(accumulate(widths, initial=-sum(widths)))
    yield from (rule(x, 0, x, -TABLE_ROW * len(rows)) for x in edges)
    for i in range(len(rows) + 1):
        yield rule(edges[0], -TABLE_ROW * i, 0, -TABLE_ROW * i, THICK if i in (0, 1, len(rows)) else THIN)
    for i, row in enumerate(rows):
        y = -TABLE_ROW * (i + 0.5)
        for j, (text, (start, end)) in enumerate(zip(row, pairwise(edges), strict=True)):
            flush = i and j == left
            yield pen.centred((start + 1.2 if flush else (start + end) / 2, y), text, 11, "left" if flush else "center")


def rule(x1: float, y1: float, x2: float, y2: float, width: float = THICK) -> Path:
    return Path(((x1, y1), (x2, y2)), width)


def cell(
    text: str, x: float, y: float, width: float, height: float, size: float = 9, left: bool = False
) -> Iterator[Label]:
    """The text wrapped, and made smaller until the cell holds it."""
    while True:
        em = size * typeface.POINT
        room = (width - 1.2) / em
        lines = wrapped(typeface.printable(text), room if height > 2 * ROW else inf)
        if len(lines) * 1.15 * em <= height - 0.6 and all(typeface.width((Span(line),)) <= room for line in lines):
            break
        size *= 0.95
    for i, line in enumerate(lines):
        baseline = y + height / 2 + ((len(lines) - 1) / 2 - i) * 1.15 * em - 0.3 * em
        yield Label((x + (0.8 if left else width / 2), baseline), (Span(line),), size, "left" if left else "center")


def signer(name: str) -> str:
    """A name too long to be legible in its cell, without its degrees and with initials for «Имя Отчество»."""
    if len(name) <= 20:
        return name
    name = re.sub(r"^[а-яё.,\s-]+(?=[А-ЯЁ])", "", name)
    return re.sub(r"\b([А-ЯЁ])[а-яё]+ ([А-ЯЁ])[а-яё]*(?:ич|вна|чна)$", r"\1. \2.", name)


def wrapped(text: str, room: float) -> list[str]:
    """`room` is in ems."""
    lines: list[str] = []
    for word in text.split():
        if lines and typeface.width((Span(f"{lines[-1]} {word}"),)) <= room:
            word = f"{lines.pop()} {word}"
        lines.append(word)
    return lines
