"""The pages of a PDF against the document that they should show."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from tnareport.assignment.model import Title
from tnareport.assignment.spelling import shown
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.note import blocks
from tnareport.review.note.furniture import Body, body_of, cut_figures, sheet_pages
from tnareport.review.note.pdf import Page
from tnareport.review.note.printed import Passage, paged, passages, title_text
from tnareport.review.note.stream import Difference, Stream, align, differences, key_of
from tnareport.review.report import Finding
from tnareport.typeface import printable

NUMBER = re.compile(r"(?<![\d.,])\d+(?:,\d+)?(?!\.?\d)")  # but not that of a formula, a table or a section
_PUNCTUATION = ";.,"
_LONGEST_TITLE = 3  # pages


class Change(NamedTuple):
    passage: Passage
    difference: Difference


class Comparison(NamedTuple):
    changes: list[Change]
    findings: list[Finding]  # of what no release prints otherwise: the order of pages, what covers them
    framing: list[Finding]  # of the title page, the frame and continued tables
    expected: str  # all that should be printed


def compare_pages(read: Callable[[], Sequence[Page]], document: blocks.Document, title: Title) -> Comparison:
    """`read` waits for the pages, so it is called as late as can be."""
    every, pages = passages(document), read()
    opening = key_of(every[0].text)
    starts = (i for i, page in enumerate(pages[: _LONGEST_TITLE + 1]) if i and key_of(page.text).startswith(opening))
    first = next(starts, 1) + 1
    body, flowing, drawn = _parted({i: page.text for i, page in enumerate(pages, 1) if i >= first}, every, document)

    changes, figures = [], dict.fromkeys(range(1, len(pages) + 1), "")
    for passage, found in drawn:
        figures[found.page_at(0)] += found.key
        altered = differences([passage.text], found, align([key_of(passage.text)], found.key))
        changes += [Change(passage, difference) for difference in altered]

    stream = Stream.joined(body.pages)
    keys = [key_of(passage.text) for passage in flowing]
    headings = {
        passage.block.anchor: body.number(stream.page_at(position))
        for passage, position in zip(flowing, align(keys, stream.key).positions, strict=True)
        if isinstance(passage.block, blocks.Heading)
    }
    texts = [paged(passage, headings, len(pages)) for passage in flowing]
    keys = [key if text is each.text else key_of(text) for key, text, each in zip(keys, texts, flowing, strict=True)]
    alignment = align(keys, stream.key)
    changes += [Change(flowing[each.within], each) for each in differences(texts, stream, alignment)]
    # Where a heading itself is altered or gone, its page is not known, and the contents cannot be held to it.
    unsure = [flowing[i].block for start, end, *_ in alignment.gaps for i in range(start, end)]
    lost = {block.anchor for block in unsure if isinstance(block, blocks.Heading)}
    changes = [c for c in changes if not (isinstance(c.passage.block, blocks.Contents) and c.passage.step in lost)]

    tables = {
        (stream.page_at(position), passage.block.number)
        for passage, position in zip(flowing, alignment.positions, strict=True)
        if isinstance(passage.block, blocks.Table)
    }
    order = [finding for finding in body.findings if finding.kind == "page_order"]
    framing = [finding for finding in body.findings if finding.kind != "page_order"]
    framing += _continuations(body, tables, {change.difference.page for change in changes})
    return Comparison(
        sorted(changes, key=lambda change: change.difference.page),
        [*order, *_title(pages[: first - 1], document, title), *_covers(pages, first, figures)],
        framing,
        " ".join([*texts, *(passage.text for passage, _ in drawn)]),
    )


def finding_of(change: Change, record: Record) -> Finding:
    passage, difference = change
    step = record.by_id.get(passage.step)
    equation = step.equation if step is not None else None
    if isinstance(passage.block, blocks.Equation):
        equation = passage.block.number or equation
    expected, found = _closed_up(str(difference.expected)), _closed_up(str(difference.found))
    if expected and found:
        if expected.strip(_PUNCTUATION) not in ("", found.strip(_PUNCTUATION)):
            expected, found = expected.strip(_PUNCTUATION), found.strip(_PUNCTUATION)
        lead = " ".join(difference.before.split()[-3:]) if len(expected) < 4 else ""
        what = f"{lead and f'после {shown(lead)} '}напечатано {shown(found)}, а должно быть {shown(expected)}"
    else:
        what = f"нет текста {shown(expected)}" if expected else f"лишний текст {shown(found)}"
        what += f" перед словами {shown(' '.join(difference.after.split()[:4]))}" if difference.after else ""
    place = _place(passage.block, equation)
    name = Text(" для {}", step.symbol) if step is not None and isinstance(passage.block, blocks.Equation) else ""
    message = Text("Страница {}{}{}: {}.", str(difference.page), place and f", {place}", name, what)
    return Finding("page", message, True, None if step is None else step.id, equation, difference.page, expected, found)


def _closed_up(words: str) -> str:
    return re.sub(r"(?<=\() | (?=[);.,])", "", words)


def _place(block: blocks.Block, equation: str | None) -> str:
    match block:
        case blocks.Equation():
            return f"формула ({equation})" if equation else "формула"
        case blocks.Table():
            return f"таблица {block.number}".strip()
        case blocks.Figure():
            return f"рисунок {block.number}"
        case blocks.Sheet():
            return f"чертёж «{block.title}»"
        case blocks.Contents():
            return "содержание"
    return ""


def _parted(
    texts: dict[int, str], every: list[Passage], document: blocks.Document
) -> tuple[Body, list[Passage], list[tuple[Passage, Stream]]]:
    """The running text with its passages, and apart from them each drawing that was found, with what it shows."""
    count = max(texts, default=1)
    sheets = [passage for passage in every if isinstance(passage.block, blocks.Sheet)]
    places = sheet_pages([key_of(each.text) for each in sheets], {page: key_of(texts[page]) for page in texts})
    drawn = [(sheets[i], Stream.of(texts.pop(page), page)) for i, page in places.items()]
    body = body_of(texts, count, document)
    figures = [passage for passage in every if isinstance(passage.block, blocks.Figure)]
    drawn += [(figures[i], found) for i, found in cut_figures([key_of(each.text) for each in figures], body).items()]
    apart = {id(passage) for passage, _ in drawn}
    return body, [passage for passage in every if id(passage) not in apart], drawn


def _continuations(body: Body, tables: set[tuple[int, str]], reported: set[int]) -> Iterator[Finding]:
    for page, number in body.continued.items():
        if (page - 1, number) not in tables and not {page - 1, page} & reported:
            message = Text(
                "Страница {}: продолжение таблицы {}, которой нет на предыдущей странице.", str(page), number
            )
            yield Finding("page", message, page=page, found=number)


def _title(pages: Sequence[Page], document: blocks.Document, title: Title) -> Iterator[Finding]:
    """A department may have a title page of its own, of which only the student's name can be demanded."""
    standard = next(block for block in document.blocks if isinstance(block, blocks.TitlePage))
    text = title_text(standard)
    found = Stream.joined(Stream.of(page.text.replace("_", " "), i) for i, page in enumerate(pages, 1))
    text = text.replace("_", " ")
    if found.key == key_of(text):
        return
    if re.sub(r"\d", "", found.key) == re.sub(r"\d", "", key_of(text)):
        for difference in differences([text], found, align([key_of(text)], found.key)):
            yield finding_of(Change(Passage(text, standard), difference), Record())
    elif key_of(printable(title.student)) in found.key:
        yield Finding("own_title", Text("Титульный лист нестандартный: на нём сверена только фамилия."), False, page=1)
    else:
        message = Text("На титульном листе нет фамилии из исходных данных: {}.", shown(title.student))
        yield Finding("title", message, page=1, expected=title.student)


def _covers(pages: Sequence[Page], first: int, figures: dict[int, str]) -> Iterator[Finding]:
    """Within a figure a white shape may lie over a label. A title page may bear a stamp or a signature."""
    for number, page in enumerate(pages, 1):
        hidden = [text for text in page.hidden if key_of(text) not in figures[number]]
        for texts, how in ((hidden, "невидим или закрашен"), (page.annotated, "закрыт пометкой")):
            if texts:
                message = Text("Страница {}: текст {} {}.", str(number), shown(" ".join(texts)), how)
                yield Finding("covered", message, number >= first, page=number, expected=" ".join(texts))
        if page.remarks:
            message = Text("Страница {}: есть пометки, добавленные после сборки записки.", str(number))
            yield Finding("annotation", message, False, page=number)
