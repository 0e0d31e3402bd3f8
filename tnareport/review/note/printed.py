"""What a document puts on its pages, in the order in which the renderers paint it."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple, assert_never

from tnareport import typeface
from tnareport.calc.spans import Spans
from tnareport.figures.drawing import Drawing, Label
from tnareport.note import blocks
from tnareport.render import formula
from tnareport.render.markup import entry


class Passage(NamedTuple):
    """A paragraph, a formula, a row of a table: the least that a difference is located by."""

    text: str
    block: blocks.Block
    step: str = ""  # the id of the one step that it shows


def passages(document: blocks.Document) -> list[Passage]:
    """All but the title page. The numbers of pages are left out until `paged` puts them in."""
    return [passage for block in document.blocks for passage in _passages(block, document)]


def paged(passage: Passage, headings: Mapping[str, int], count: int) -> str:
    """The passage's text, given the page of each heading by its anchor and the number of pages."""
    if isinstance(passage.block, blocks.Extent):
        return f"{passage.block.before}{count}{passage.block.after}"
    if isinstance(passage.block, blocks.Contents):
        return f"{passage.text} {headings[passage.step]}"
    return passage.text


def title_text(page: blocks.TitlePage) -> str:
    signatures = (word for signature in page.signatures for word in signature)
    lines = *page.institution, page.work, *page.subject, page.document, *signatures, *page.marks, page.place
    return typeface.printable(" ".join(lines))


def labels(drawing: Drawing) -> str:
    return " ".join(words(shape.text) for shape in drawing.shapes if isinstance(shape, Label))


def row_text(row: Iterable[blocks.Cell]) -> str:
    return " ".join(words(cell.text) for cell in row)


def words(spans: Spans) -> str:
    """A subscript or a superscript is a word of its own, as it is in the text read from a page."""
    runs = groupby(spans, lambda span: span.script)
    return typeface.printable(" ".join("".join(span.text for span in run) for _, run in runs))


def _passages(block: blocks.Block, document: blocks.Document) -> Iterator[Passage]:
    match block:
        case blocks.TitlePage():
            pass
        case blocks.Heading():
            yield Passage(typeface.printable(entry(block)), block)
        case blocks.Contents():
            listed = (each for each in document.blocks if isinstance(each, blocks.Heading) and each.listed)
            yield from (Passage(typeface.printable(entry(heading)), block, heading.anchor) for heading in listed)
        case blocks.Paragraph():
            yield Passage(words(block.text), block, _only(block.anchors))
        case blocks.Extent():
            yield Passage(block.before + block.after, block)
        case blocks.Equation():
            yield Passage(labels(formula.line(block)), block, block.anchor)
        case blocks.Where():
            yield Passage(" ".join(["где", *map(words, block.lines)]), block)
        case blocks.Items():
            yield from (Passage(f"– {words(item)}", block) for item in block.items)
        case blocks.Definitions():
            yield from (Passage(f"{words(term)} — {words(meaning)}", block) for term, meaning in block.rows)
        case blocks.Table():
            yield Passage((block.number and f"Таблица {block.number} — ") + words(block.title), block)
            for row in (block.head, *block.rows):
                yield Passage(row_text(row), block, _only([anchor for cell in row for anchor in cell.anchors]))
            yield Passage(words(block.footnote), block)
        case blocks.Figure():
            caption = f"Рисунок {block.number} — {words(block.title)}"
            yield Passage(f"{labels(block.drawing)} {words(block.legend)} {caption}", block)
        case blocks.Sheet():
            yield Passage(labels(block.drawing), block)
        case _:
            assert_never(block)


def _only(anchors: list[str] | tuple[str, ...]) -> str:
    return anchors[0] if len(anchors) == 1 else ""
