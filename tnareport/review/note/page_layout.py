"""What a PDF's pages hold besides the note's text: the frame, page numbers, and whatever lies over the text."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from tnareport import typeface
from tnareport.assignment.fields.model import Title
from tnareport.assignment.fields.spelling import shown
from tnareport.calc.text import Text
from tnareport.note.title import bare
from tnareport.review.note.passages import Passage
from tnareport.review.note.tokens import Token, has_right_to_left, key_of, unordered, words
from tnareport.review.report import Finding

_TITLE_BLOCK = re.compile(r"Изм\.\s*Лист\s*№\s*докум\.\s*Подп")
_DRAWING = re.compile(r"Лит\.\s*Масса\s*Масштаб")
_CONTINUATION = re.compile(r"Продолжение\s+таблицы\s+(\w+(?:\.\d+)*)")
_SHEET = re.compile(r"Лист\s+\d")  # ends the frame
_NUMBER = re.compile(r"\d{1,9}")
_MARGIN_LINES = 3
_CONTEXT = 12  # characters of the text beside a label that show it to be part of that text


@dataclass(eq=False)
class Page:
    number: int  # from 1, as a viewer counts
    text: str
    hidden: list[str]  # text that is invisible or painted over
    annotated: list[str]  # text that an annotation lies over
    remarks: int  # annotations that hide nothing
    printed_number: int | None = None
    is_drawing: bool = False
    continued: str = ""  # the number of the table that it says it continues


def bare_pages(content: Sequence[Mapping[str, Any]], passages: Sequence[Passage] = ()) -> list[Page]:
    """The pages without their frames and margins. A drawing keeps its title block, which is its own text."""
    pages = [Page(number, **page) for number, page in enumerate(content, 1)]
    printed = "".join(each.key for each in passages if each.kind != "sheet").replace("−", "")
    for page in pages:
        if labels := _continuations(page.text, printed):
            label = labels[0]
            page.continued, page.text = label[1], f"{page.text[: label.start()]}\n{page.text[label.end() :]}"
        page.is_drawing = page.number > 2 and bool(_labels(_DRAWING, page.text, printed))  # form 2 holds typed text
        if not page.is_drawing and (blocks := _labels(_TITLE_BLOCK, page.text, printed)):
            page.text, block = page.text[: blocks[0].start()], " ".join(page.text[blocks[0].start() :].split())
            page.printed_number = next(map(int, _NUMBER.findall(block.rpartition("Лист ")[2])), None)
    _strip_margins([page for page in pages[1:] if page.text.strip() and not page.is_drawing])
    return pages


def _continuations(text: str, printed: str) -> list[re.Match[str]]:
    """The label is no field of the frame, and typed words that repeat it seldom have a line to themselves."""
    start = next((block.start() for block in _labels(_TITLE_BLOCK, text, printed)), len(text))
    frame = range(start, max((match.start() for match in _SHEET.finditer(text, start)), default=start))
    lines = {line.strip() for line in text.splitlines()}
    return [
        label
        for label in _labels(_CONTINUATION, text, printed)
        if label.start() not in frame and (label[0] in lines or _unsigned_key(words(label[0])) not in printed)
    ]


def _labels(pattern: re.Pattern[str], text: str, printed: str) -> list[re.Match[str]]:
    """Where the layout has put these words on a page, as against a student who has typed the same."""

    def is_typed(match: re.Match[str]) -> bool:
        if (own := _unsigned_key(words(match[0]))) not in printed:
            return False
        before, after = (_unsigned_key(words(side)) for side in (text[: match.start()], text[match.end() :]))
        sides = (before, before[-_CONTEXT:] + own), (after, own + after[:_CONTEXT])
        return any(side and whole in printed for side, whole in sides)

    return [match for match in pattern.finditer(text) if not is_typed(match)]


def _unsigned_key(text: Sequence[Token]) -> str:
    """Whether a hyphen reads as a minus depends on where the line ends."""
    return key_of(text).replace("−", "")


def _strip_margins(pages: Sequence[Page]) -> None:
    """A margin is painted last and is alike on most pages, wherever a department's styles put the number."""
    for _ in range(_MARGIN_LINES):
        last = {page: page.text.rstrip().rpartition("\n")[2].strip() for page in pages}
        shape, count = (Counter(_NUMBER.sub("0", line) for line in last.values()).most_common(1) or [("", 0)])[0]
        if 2 * count <= len(pages):
            return
        numbers = {page: _NUMBER.findall(line) for page, line in last.items() if _NUMBER.sub("0", line) == shape}
        varying = (i for i in range(shape.count("0")) if 2 * len({own[i] for own in numbers.values()}) > count)
        column = next(varying, None)
        for page, own in numbers.items():
            page.text = page.text.rstrip().rpartition("\n")[0]
            page.printed_number = page.printed_number if column is None else int(own[column])


def title_page(pages: Sequence[Page], student: str, standard: Sequence[Token] = ()) -> Iterator[Finding]:
    """A department may have a title page of its own, of which only the student's name can be demanded."""
    found = [word for page in pages for word in words(page.text, page.number)]
    is_reordered = has_right_to_left(key_of(standard)) and unordered(found) == unordered(standard)
    is_standard = is_reordered or _unsigned_key(found) == _unsigned_key(standard)
    if not pages:
        yield Finding("title", Text("В файле нет титульного листа."), page=1)
    elif not pages[0].text.strip():
        yield Finding("added_page", Text("Страница 1 — скан или рисунок: титульный лист не сверен."), False, page=1)
    elif lacking := list(unsigned(standard if is_standard else found, student, 1)):
        yield from lacking
    elif standard and not is_standard:
        yield Finding("own_title", Text("Титульный лист нестандартный: на нём сверена только фамилия."), False, page=1)


def unsigned(title: Sequence[Token], student: str, page: int | None = None) -> Iterator[Finding]:
    """The name is looked for in the form that the note gives it, without a label that was typed before it."""
    name = typeface.printable(bare(Title(student=student)).student)
    if _unsigned_key(words(name)) not in _unsigned_key(title):
        message = Text("На титульном листе нет фамилии из исходных данных: {}.", shown(student))
        yield Finding("title", message, page=page, expected=student)


def order(pages: Sequence[Page]) -> Iterator[Finding]:
    """`pages` are the note's own. Another page between two of them may have taken the place of one."""
    numbered = [(i, page.number, page.printed_number) for i, page in enumerate(pages) if page.printed_number]
    for (i, before, previous), (j, number, printed) in pairwise(numbered):
        if not j - i <= printed - previous <= number - before:
            message = "Страница {}: на ней стоит номер {}, а должен стоять {}: страницы удалены или переставлены."
            expected = previous + j - i
            text = Text(message, *map(str, (number, printed, expected)))
            yield Finding("page_order", text, page=number, expected=expected, found=printed)


def added(numbers: Sequence[int]) -> Iterator[Finding]:
    if numbers:
        message = "Страницы {} — сканы или чужие страницы: они не проверены."
        if len(numbers) == 1:
            message = "Страница {} — скан или чужая страница: она не проверена."
        listed = ", ".join(map(str, numbers))
        yield Finding("added_page", Text(message, listed), False, page=numbers[0], found=listed)


def covers(pages: Sequence[Page], labels: Mapping[int, str] | None) -> Iterator[Finding]:
    """Within a figure a white shape may lie over a label. `labels` are those of each page's figures, if known."""
    for page in pages:
        hidden = [] if page.is_drawing else page.hidden
        if labels is not None or "Рисунок" in page.text:
            hidden = [text for text in hidden if labels and key_of(words(text)) not in labels[page.number]]
        for texts, how in ((hidden, "невидим или закрашен"), (page.annotated, "закрыт пометкой")):
            if texts:
                message = Text("Страница {}: текст {} {}.", str(page.number), shown(" ".join(texts)), how)
                yield Finding("covered", message, page=page.number, expected=" ".join(texts))
        if page.remarks:
            message = Text("Страница {}: есть пометки, добавленные после сборки записки.", str(page.number))
            yield Finding("annotation", message, False, page=page.number)
