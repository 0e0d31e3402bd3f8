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
_PIECE = 12  # characters by which a part of an altered drawing is known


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
        if -unlikeness >= 2 * _PIECE and i not in found and page not in found.values():
            found[i] = page
    return found


def cut_figures(keys: Sequence[str], body: Body) -> dict[int, Stream]:
    """Take each figure that is there out of the flow, where it may have waited for the next page; by its index.

    The intact ones go first, so that an altered figure is not confused with its twin for the other pump.
    """
    found = {}
    for locate in (_intact, _altered):
        for i, key in enumerate(keys):
            if i not in found and (place := locate(key, body.pages)):
                index, start, end = place
                found[i], body.pages[index] = body.pages[index][start:end], body.pages[index].without(start, end)
    return found


def _intact(key: str, pages: Sequence[Stream]) -> tuple[int, int, int] | None:
    return next(((i, at, at + len(key)) for i, page in enumerate(pages) if (at := page.key.find(key)) >= 0), None)


def _altered(key: str, pages: Sequence[Stream]) -> tuple[int, int, int] | None:
    """Each piece of the figure's text that is found tells where the figure starts; most of them must agree."""
    offsets = [*range(0, len(key) - _PIECE, _PIECE), max(len(key) - _PIECE, 0)]
    votes = [
        (i, match.start() - offset)
        for offset in offsets
        for i, page in enumerate(pages)
        for match in re.finditer(re.escape(key[offset : offset + _PIECE]), page.key)
    ]
    if not votes:
        return None
    ((index, likeliest), _), *_ = Counter(votes).most_common(1)
    starts = [start for i, start in votes if i == index and abs(start - likeliest) < _PIECE]
    return (index, max(starts[0], 0), starts[-1] + len(key)) if 2 * len(starts) > len(offsets) else None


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
    shift = body.number(first) - first if body.number(first + 1) == body.number(first) + 1 else 0
    for page, number in body.numbers.items():
        if number != page + shift:
            message = Text(
                "Страница {}: на ней стоит номер {}, а должен стоять {}: страницы удалены, добавлены или переставлены.",
                *map(str, (page, number, page + shift)),
            )
            body.findings.append(Finding("page_order", message, page=page, expected=page + shift, found=number))
            if body.numbers.get(page + 1) == number + 1:
                shift = number - page
            body.numbers[page] = page + shift
