"""The student's own paragraphs, lists and sources, put into the note as plain text."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from tnareport.assignment.fields.note import OwnText
from tnareport.assignment.fields.spelling import fold
from tnareport.calc.spans import Span
from tnareport.calc.text import Source
from tnareport.errors import InputError, Problem
from tnareport.note.blocks import Block, Heading, Items, Paragraph
from tnareport.reference.literature import TEXTBOOK

NAMES = {"введение": "introduction", "заключение": "conclusion"}
_BULLET = re.compile(r"[-–—*]\s+|[•·▪◦●\uf0b7]\s*")
_NUMBERED = re.compile(r"\d{1,2}\)|\d{1,2}(\.\d{1,2})*\.\s|[а-яa-z]\)\s")
_SENTENCE_END = re.compile(r"(?<!\b\w)[.!?…][»)\"]?$|\d\.$|:$")  # the stop after one letter is an initial's


def place(text: OwnText) -> str:
    """The anchor of the heading that the text belongs under."""
    name = text.section.strip().casefold().rstrip(".").replace(",", ".")
    name = NAMES.get(name, name)
    return name if name in NAMES.values() else f"section-{name.upper()}"


def paragraphs(text: OwnText) -> list[Block]:
    """Items with a dash or a bullet become the note's own list; numbered ones keep their numbers."""
    pieces = [piece for part in re.split(r"\n\s*\n", text.text) for piece in _pieces(part)]
    if pieces[1:] and NAMES.get(pieces[0].casefold().rstrip(".:")) == place(text):
        del pieces[0]  # the heading, pasted with its text
    blocks: list[Block] = []
    for listed, run in groupby(pieces, lambda piece: bool(_BULLET.match(piece))):
        if listed:
            blocks.append(Items(tuple((Span(_BULLET.sub("", piece, 1)),) for piece in run)))
        else:
            blocks += (Paragraph((Span(piece),), "lead" if piece.endswith(":") else "body") for piece in run)
    return blocks


def sources(entries: Sequence[str]) -> list[Source]:
    """Without the numbers typed before them, each once, and without the book, which is always the first source."""
    bare = (re.sub(r"^(\[\d{1,2}\]|\d{1,2}[.)])\s+", "", entry) for entry in entries)
    book = fold(TEXTBOOK.entry.partition(" : ")[0])
    once = {fold(entry).rstrip("."): entry for entry in bare if book not in fold(entry)}
    return [Source(entry, entry) for entry in once.values()]


def _pieces(part: str) -> Iterator[str]:
    """The paragraphs and items of lines with no empty one between them. A line that was only wrapped goes on."""
    piece = ""
    for line in filter(None, (" ".join(line.split()) for line in part.split("\n"))):
        is_item, in_item = (bool(_BULLET.match(each) or _NUMBERED.match(each)) for each in (line, piece))
        ended = bool(_SENTENCE_END.search(piece))
        dash_in_prose = line[0] == "—" and not (in_item or ended)
        if piece and ((is_item and not dash_in_prose) or (line.lstrip('«"')[:1].isupper() and (ended or in_item))):
            yield piece
            piece = ""
        piece = f"{piece} {line}".lstrip()
    yield from filter(None, [piece])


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
