"""The student's own paragraphs, put into the finished note as plain text."""

import re
from collections.abc import Sequence

from tnareport.assignment.note import OwnText
from tnareport.calc.spans import Span
from tnareport.errors import InputError, Problem
from tnareport.note.blocks import Block, Heading, Paragraph

NAMES = {"введение": "introduction", "заключение": "conclusion"}


def place(text: OwnText) -> str:
    """The anchor of the heading that the text belongs under."""
    name = text.section.strip().casefold().rstrip(".").replace(",", ".")
    name = NAMES.get(name, name)
    return name if name in NAMES.values() else f"section-{name.upper()}"


def paragraphs(text: OwnText) -> list[Block]:
    pieces = (" ".join(piece.split()) for piece in re.split(r"\n\s*\n", text.text))
    return [Paragraph((Span(piece),)) for piece in pieces if piece]


def replacement(texts: Sequence[OwnText], anchor: str) -> list[Block]:
    return [block for text in texts if text.replace and place(text) == anchor for block in paragraphs(text)]


def with_additions(blocks: Sequence[Block], texts: Sequence[OwnText]) -> list[Block]:
    """Each added text ends its section."""
    result, problems = list(blocks), []
    for i, text in enumerate(texts, 1):
        headings = [(at, block) for at, block in enumerate(result) if isinstance(block, Heading)]
        start = next((k for k, (_, heading) in enumerate(headings) if heading.anchor == place(text)), None)
        if start is None:
            numbers = ", ".join(h.number for _, h in headings if h.kind in ("section", "subsection"))
            remedy = f"укажите «введение», «заключение» или один из номеров: {numbers}"
            problems.append(Problem(f"в записке нет раздела «{text.section}»", remedy, f"note.paragraphs.{i}.section"))
        elif text.replace and place(text) not in NAMES.values():
            cause = "заменить можно только введение или заключение"
            problems.append(Problem(cause, "уберите replace: текст дополнит раздел", f"note.paragraphs.{i}.replace"))
        elif not text.replace:
            whole_section = headings[start][1].kind == "section"
            following = (at for at, h in headings[start + 1 :] if not (whole_section and h.kind == "subsection"))
            end = next(following, len(result))
            result[end:end] = paragraphs(text)
    if problems:
        raise InputError(problems)
    return result
