"""printed.json: the text that a note prints, in painting order, with each number and verdict tied to its source.

docs/formats.md describes it. It is all that `check` knows of a note's wording.
"""

import json
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from typing import assert_never

from tnareport import typeface
from tnareport.calc.spans import Span, Spans
from tnareport.figures.drawing import Drawing, Label
from tnareport.note import blocks
from tnareport.render import formula
from tnareport.render.markup import entry

FORMAT = 1
SUBSCRIPT = "_"  # in place of a tie: digits that are part of a symbol

Piece = str | tuple[str, str]
Passage = dict[str, object]


def transcript(document: blocks.Document) -> bytes:
    passages: list[Passage] = []
    signed = False
    for block in document.blocks:
        signed = block.signed if isinstance(block, blocks.Heading) else signed
        passages += ({**each, "signed": True} if signed else each for each in _passages(block, document))
    lines = ",\n".join(map(json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode, passages))
    return f'{{"format":{FORMAT},"passages":[\n{lines}\n]}}\n'.encode()


def _passages(block: blocks.Block, document: blocks.Document) -> Iterator[Passage]:
    match block:
        case blocks.TitlePage():
            signatures = (word for role, name in block.signatures for word in (role, name, blocks.UNDER_SIGNATURE))
            head = *block.institution, block.work, *block.subject, block.document
            yield _passage("title", " ".join((*head, *signatures, *block.marks, block.place)))
        case blocks.Signatures():
            lines = (line for role, name in block.rows for line in (f"{role} {name}", blocks.UNDER_SIGNATURE))
            yield from (_passage("row", line) for line in lines)
        case blocks.Listing():
            yield from (_passage("prose", line) for line in block.lines)
        case blocks.Heading():
            yield _passage("prose", entry(block))
        case blocks.Contents():
            listed = (each for each in document.blocks if isinstance(each, blocks.Heading) and each.listed)
            yield from (_passage("paged", entry(heading)) for heading in listed)
        case blocks.Paragraph():
            yield _passage("prose", block.text)
        case blocks.Extent():
            yield _passage("paged", block.before, block.after)
        case blocks.Equation():
            yield _passage("formula", *_labels(formula.line(block)), label=block.number, of=block.of)
        case blocks.Where():
            yield from (_passage("prose", "где" * (not i), line) for i, line in enumerate(block.lines))
        case blocks.Items():
            yield from (_passage("prose", "–", item) for item in block.items)
        case blocks.Definitions():
            yield from (_passage("prose", term, "—", meaning) for term, meaning in block.rows)
        case blocks.Table():
            yield _passage("prose", block.number and f"Таблица {block.number} —", block.title)
            for row in (block.head, *block.rows):
                cells = (part for cell in row for part in (cell.text, "\t"))
                yield _passage("head" if row is block.head else "row", *cells, label=block.number)
            for line in block.below:
                yield _passage("prose", line)
        case blocks.Figure():
            yield _passage("figure", *_labels(block.drawing), label=block.number)
            yield _passage("prose", block.legend)
            yield _passage("prose", f"Рисунок {block.number} —", block.title)
        case blocks.Sheet():
            yield _passage("sheet", *_labels(block.drawing), label=block.title)
        case _:
            assert_never(block)


def _labels(drawing: Drawing) -> list[Spans]:
    return [shape.text for shape in drawing.shapes if isinstance(shape, Label)]


def _passage(kind: str, *parts: Spans | str, **facts: str) -> Passage:
    pieces: list[Piece] = []
    for part in filter(None, parts):
        for text, mark in _marked(part):
            if mark:
                pieces.append((text, mark))
            elif pieces and isinstance(pieces[-1], str):
                pieces[-1] += f" {text}"
            else:
                pieces.append(text)
    return {"kind": kind, **{key: value for key, value in facts.items() if value}, "text": pieces}


@lru_cache(maxsize=1024)  # most parts are the letters and signs of formulas
def _marked(part: Spans | str) -> list[tuple[str, str]]:
    runs = [(part, "")] if isinstance(part, str) else [(_words(run), mark) for mark, run in groupby(part, _mark)]
    return [(text if text == "\t" else typeface.printable(text), mark) for text, mark in runs]


def _mark(span: Span) -> str:
    return span.tie or SUBSCRIPT * (span.script == "sub")


def _words(spans: Iterable[Span]) -> str:
    """A superscript is a word of its own, as it is in the text read from a page."""
    return " ".join("".join(span.text for span in run) for _, run in groupby(spans, lambda span: span.script))
