"""The pages of a PDF against the text that it says it printed."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from tnareport.calc.record import Record
from tnareport.review.note.page_layout import Page, added, covers, order, title_page
from tnareport.review.note.passages import Passage, changed
from tnareport.review.note.tokens import Difference, Token, differences, has_right_to_left, key_of, unordered, words
from tnareport.review.report import Finding

_HYPHEN = re.compile(r"-\W*\d")
_TWINS = tuple(zip("([{<«‹≤", ")]}>»›≥", strict=True))
_ANCHOR = 16  # characters: a shorter text may be met again by chance
_LOOK_AHEAD = 400  # passages
_LONGEST_TITLE = 3  # pages
_MOST_GAPS = 300  # a note with more has another calculation in it


class _Stream:
    """Words as one string, in which a passage is found whatever its lines and pages."""

    def __init__(self, words: list[Token]) -> None:
        self.words, self.key = words, key_of(words)
        self._starts = [0, *accumulate(len(word.key) for word in words)]

    def index(self, position: int) -> int:
        return bisect_left(self._starts, position)

    def page(self, index: int) -> int:
        return self.words[min(index, len(self.words) - 1)].place if self.words else 1


def compare_pages(pages: Sequence[Page], passages: Sequence[Passage], record: Record, student: str) -> list[Finding]:
    if any(has_right_to_left(each.key) for each in passages):
        pages, passages, student = _unmirrored(pages, passages, student)
    title, *body = passages
    heads = {each.label: each.key for each in body if each.kind == "head"}
    texts = {page.number: _without_head(page, heads) for page in pages}
    whole = "".join(each.key for each in body)
    whole += _letters(whole)
    own = [page for page in pages[1:] if page.text.strip() and _belongs(key_of(texts[page.number]), whole, title.key)]
    first = own[0].number if own else len(pages) + 1
    findings = [*title_page(pages[: min(first - 1, _LONGEST_TITLE)], student, title.words), *order(own)]
    strangers = [page.number for page in pages[1:] if page not in own]
    if strangers and own:
        opening = [key_of(texts[page.number]) for page in own[:2]]
        scans = _scanned([each for each in body if each.signed], opening, first + 1 in strangers)
        body = [each for each in body if each not in scans]
    findings += added([number for number in strangers if number > first or not pages[number - 1].text.strip()])

    figures, flowing, stream = _apart(body, _Stream([word for page in own for word in texts[page.number]]))
    for expected, found in (*figures, *_gaps(flowing, stream)):
        findings += _changes(expected, found, passages, record)
    labels = {page.number: "".join(key_of(f.words) for _, f in figures if f.page(0) == page.number) for page in own}
    return sorted([*findings, *covers(own, labels)], key=lambda finding: finding.page or 0)


def _unmirrored(
    pages: Sequence[Page], passages: Sequence[Passage], student: str
) -> tuple[list[Page], list[Passage], str]:
    """A bracket amid Hebrew is drawn as its twin, and the file may then name it so on every page."""
    turned = "".join(each.key for each in passages if has_right_to_left(each.key))
    twins = {ord(right): left for left, right in _TWINS if left in turned or right in turned}
    return (
        [replace(page, text=page.text.translate(twins)) for page in pages],
        [replace(each, pieces=[(text.translate(twins), mark) for text, mark in each.pieces]) for each in passages],
        student.translate(twins),
    )


def _scanned(signed: list[Passage], opening: Sequence[str], gap_follows: bool) -> list[Passage]:
    """What of the assignment came back as a scan: all of it, or one of its two pages.

    `opening` are the note's first two pages of its own, and `gap_follows` says that a strange one parts them.
    """
    if signed and not any(signed[0].key in page for page in opening):
        return signed[: next((i for i, each in enumerate(signed) if opening[0].startswith(each.key)), None)]
    ends = [i for i, each in enumerate(signed, 1) if gap_follows and opening[0].endswith(each.key)]
    return signed[ends[-1] :] if ends else []


def _without_head(page: Page, heads: dict[str, str]) -> list[Token]:
    """A table's head is repeated on each page that continues it."""
    stream = _Stream(words(page.text, page.number))
    if page.continued and (head := heads.get(page.continued)) and (at := stream.key.find(head)) >= 0:
        del stream.words[stream.index(at) : stream.index(at + len(head))]
    return stream.words


def _letters(key: str) -> str:
    return re.sub(r"[\W\d]+", "", key)


def _belongs(key: str, whole: str, title: str) -> bool:
    """Whether the page is the note's own, however altered: most pieces of its text, or of its letters, are there."""
    if key in whole:  # even a last line that repeats the title page, or a rule of dashes
        return True
    for text in filter(None, (key, _letters(key))):
        pieces = [text[at : at + _ANCHOR] for at in range(0, max(len(text) - _ANCHOR, 1), max(len(text) // 24, 1))]
        if 2 * sum(piece in whole for piece in pieces) > len(pieces):
            return 2 * sum(piece in title + _letters(title) for piece in pieces) < len(pieces)
    return False


def _apart(body: list[Passage], stream: _Stream) -> tuple[list[tuple[list[Token], _Stream]], list[Passage], _Stream]:
    """A figure may have waited for the next page, so each is found by its caption and taken out of the flow."""
    figures, taken, cut = [], set[int](), set[int]()
    for i in (i for i, passage in enumerate(body[:-2]) if passage.kind == "figure"):
        parts, caption = body[i : i + 3], body[i + 2].key
        if (at := stream.key.find(caption)) < 0:
            continue
        key = "".join(part.key for part in parts)
        likely = max(at + len(caption) - len(key), 0)
        near = (start for shift in range(40) for start in (likely - shift, likely + shift))
        start = next((start for start in near if stream.key.startswith(key[:_ANCHOR], start)), likely)
        place = range(stream.index(start), stream.index(at + len(caption)))
        figures.append(
            ([word for part in parts for word in part.words], _Stream(stream.words[place.start : place.stop]))
        )
        taken.update(part.index for part in parts)
        cut.update(place)
    rest = [word for i, word in enumerate(stream.words) if i not in cut]
    return figures, [passage for passage in body if passage.index not in taken], _Stream(rest)


def _gaps(passages: Sequence[Passage], stream: _Stream) -> Iterator[tuple[list[Token], _Stream]]:
    """Walk both in step. After a mismatch go on from the nearest passage that is there whole."""
    keys, i, at, count = [each.key for each in passages], 0, 0, 0
    while i < len(keys) or at < len(stream.key):
        if i < len(keys) and stream.key.startswith(keys[i], at):
            i, at = i + 1, at + len(keys[i])
            continue
        count += 1
        resume, there = _resumption(keys, i, stream.key, at) if count < _MOST_GAPS else (len(keys), len(stream.key))
        # A word of context places a difference that is empty on one side.
        before = [word for passage in passages[max(i - 1, 0) : i] for word in passage.words][-1:]
        start = stream.index(at - len(key_of(before)))
        expected = [*before, *(word for passage in passages[i:resume] for word in passage.words)]
        yield expected, _Stream(stream.words[start : stream.index(there)])
        i, at = resume, there


def _resumption(keys: Sequence[str], first: int, found: str, at: int) -> tuple[int, int]:
    """The passage and the place in `found` that leave out the least of both."""
    best, skipped = (len(keys), len(found)), 0
    least = len(found) - at + sum(map(len, keys[first:]))
    for i in range(first, min(first + _LOOK_AHEAD, len(keys))):
        if skipped >= least:
            break
        if len(keys[i]) >= _ANCHOR and (there := found.find(keys[i], at, at + least - skipped + len(keys[i]))) >= 0:
            best, least = (i, there), skipped + there - at
        skipped += len(keys[i])
    return best


def _changes(expected: list[Token], found: _Stream, passages: Sequence[Passage], record: Record) -> Iterator[Finding]:
    if _is_reordered(expected, found.words, passages):
        return
    for each in differences(expected, found.words):
        beside = each.expected or expected[max(each.expected_at - 1, 0) : each.expected_at + 1]
        passage = passages[beside[0].place if beside else -1]
        is_page_number = passage.kind == "paged" and not each.expected and key_of(each.found).isdecimal()
        if is_page_number or _is_stray_bracket(each, passage, passages):
            continue
        if not _is_typed_hyphen(each, expected, passages):
            yield changed(passage, each.expected, each.found, record, found.page(each.found_at))


def _is_reordered(expected: list[Token], found: list[Token], passages: Sequence[Passage]) -> bool:
    """A line with Hebrew is painted in another order than it is read, and so may be the punctuation of other lines.

    A result keeps its digits and its sign even there.
    """
    if not expected or unordered(expected) != unordered(found):
        return False
    ours, theirs = key_of(expected), key_of(found)
    results = [word.key for word in expected if word.tie]
    if has_right_to_left(ours):
        return all(key in theirs and (f"−{key}" in theirs) <= (f"−{key}" in ours) for key in results)
    has_same_words = [*filter(str.isalnum, ours)] == [*filter(str.isalnum, theirs)]
    return not results and has_same_words and any(has_right_to_left(each.key) for each in passages)


def _is_stray_bracket(edit: Difference, passage: Passage, passages: Sequence[Passage]) -> bool:
    """A bracket beside Hebrew may be painted apart from its line. Outside a formula it states nothing."""
    key = key_of((*edit.expected, *edit.found))
    if passage.kind == "formula" or key.strip("([{«"):
        return False
    return any(key[0] in each.key and has_right_to_left(each.key) for each in passages)


def _is_typed_hyphen(edit: Difference, expected: list[Token], passages: Sequence[Passage]) -> bool:
    """A hyphen that was printed before a digit reads as a minus or not, as the end of a line happens to fall."""
    near = [*edit.expected, *expected[edit.expected_at + len(edit.expected) :][:1]]
    if key_of(edit.expected).replace("−", "") != key_of(edit.found).replace("−", "") or any(word.tie for word in near):
        return False
    return any(_HYPHEN.search(text) for place in {word.place for word in near} for text, _ in passages[place].pieces)
