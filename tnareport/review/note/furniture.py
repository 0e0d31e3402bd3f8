"""The body of a note's pages, cleared of what layout adds: numbers, the frame, repeated heads, displaced figures."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from tnareport.calc.text import Text
from tnareport.note.blocks import Document, Frame, Table
from tnareport.render.frame import sheet
from tnareport.review.note.printed import labels, row_text
from tnareport.review.note.stream import Stream, common_ends, key_of
from tnareport.review.report import Finding

_CONTINUATION = re.compile(r"Продолжение\s+таблицы\s+(\w+(?:\.\d+)*)")
_TITLE_BLOCK = re.compile(r"Изм\.\s*Лист\s*№")
_NUMBER = re.compile(r"\d{1,9}")
_MARGIN_LINES = 3
_EDGE = 24  # characters by which the start or the end of an altered figure is known


@dataclass
class Body:
    """Pages are counted from 1, as a viewer counts them."""

    pages: list[Stream] = field(default_factory=list)
    numbers: dict[int, int] = field(default_factory=dict)  # printed on each page
    continued: dict[int, str] = field(default_factory=dict)  # the number of the table that a page says it continues
    findings: list[Finding] = field(default_factory=list)

    def number(self, page: int) -> int:
        return self.numbers.get(page, page)


def body_of(texts: Mapping[int, str], count: int, document: Document) -> Body:
    """`texts` are the pages of running text, out of `count` in all."""
    body, bare = Body(), {}
    for page, text in texts.items():
        if label := _CONTINUATION.search(text):
            body.continued[page], text = label[1], f"{text[: label.start()]}\n{text[label.end() :]}"
        bare[page] = _without_frame(text, page, count, document.frame, body) if document.frame else text
    if not document.frame:
        bare = _without_margins(bare, body)
    heads = {block.number: key_of(row_text(block.head)) for block in document.blocks if isinstance(block, Table)}
    for page, text in bare.items():
        stream = Stream.of(text, page)
        if (head := heads.get(body.continued.get(page, "?"))) and (at := stream.key.find(head)) >= 0:
            stream = stream.without(at, at + len(head))
        body.pages.append(stream)
    _check_numbers(body, min(texts, default=1))
    return body


def sheet_pages(keys: Sequence[str], pages: Mapping[int, str]) -> dict[int, int]:
    """The page of each drawing sheet that is there, by the sheet's index: the one that begins and ends most like it."""
    pairs = sorted(
        (-sum(common_ends(key, text)), i, page) for i, key in enumerate(keys) for page, text in pages.items()
    )
    found: dict[int, int] = {}
    for unlikeness, i, page in pairs:
        if -unlikeness >= _EDGE and i not in found and page not in found.values():
            found[i] = page
    return found


def figure_span(key: str, page: Stream) -> tuple[int, int] | None:
    """Where a figure's text stands on the page, even if it has been altered."""
    if (at := page.key.find(key)) >= 0:
        return at, at + len(key)
    caption_at = key.rfind("рисунок", 0, key.rfind("—"))
    name = key[caption_at : key.find("—", caption_at) + 1]
    caption = page.key.find(name) if caption_at >= 0 and name else -1
    if caption < 0:
        return None
    start = max(caption - caption_at, 0)
    opening = page.key.find(key[:_EDGE], max(start - _EDGE, 0), caption + _EDGE)
    closing = page.key.find(key[-_EDGE:], max(caption - _EDGE, 0))
    return start if opening < 0 else opening, caption + len(key) - caption_at if closing < 0 else closing + _EDGE


def _without_frame(text: str, page: int, count: int, frame: Frame, body: Body) -> str:
    start = max((match.start() for match in _TITLE_BLOCK.finditer(text)), default=None)
    if start is None:
        return text
    found = Stream.of(text[start:])
    if numbers := _NUMBER.findall(str(found).rpartition("Лист ")[2]):
        body.numbers[page] = int(numbers[0])
    expected = Stream.of(labels(sheet(frame, body.number(page), count)))
    if found.key != expected.key:
        message = Text(
            "Страница {}: в основной надписи «{}», а должно быть «{}».", str(page), str(found)[:300], str(expected)
        )
        body.findings.append(Finding("frame", message, page=page, expected=str(expected), found=str(found)))
    return text[:start]


def _without_margins(texts: dict[int, str], body: Body) -> dict[int, str]:
    """A margin is painted last and is alike on most pages, wherever a department's styles put the number."""
    lines = {page: [line.strip() for line in text.split("\n") if line.strip()] for page, text in texts.items()}
    for _ in range(_MARGIN_LINES):
        shapes = Counter(_NUMBER.sub("0", own[-1]) for own in lines.values() if own)
        if not shapes or 2 * max(shapes.values()) <= len(texts):
            break
        shape = shapes.most_common(1)[0][0]
        margins = {page: own.pop() for page, own in lines.items() if own and _NUMBER.sub("0", own[-1]) == shape}
        if "0" in shape and 2 * len(set(margins.values())) > len(margins):
            numbers = {page: [int(n) for n in _NUMBER.findall(line)] for page, line in margins.items()}
            column = max(range(shape.count("0")), key=lambda i: len({own[i] for own in numbers.values()}))
            body.numbers = {page: own[column] for page, own in numbers.items()}
    return {page: "\n".join(own) for page, own in lines.items()}


def _check_numbers(body: Body, first: int) -> None:
    """The first page may bear any number: a department's title may take several sheets."""
    shift = body.number(first) - first
    for page, number in body.numbers.items():
        if number != page + shift:
            message = Text(
                "Страница {}: на ней стоит номер {}, а должен стоять {}: страницы удалены, добавлены или переставлены.",
                *map(str, (page, number, page + shift)),
            )
            body.findings.append(Finding("page_order", message, page=page, expected=page + shift, found=number))
            if body.number(page + 1) != page + 1 + shift:
                shift = number - page
