"""Text freed from its layout, and the differences between what should be printed and what is."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

_HYPHENS = str.maketrans("\x02\ufffe\xad\u2010İ", "----I")  # İ alone grows when it is put in lower case
_LAYOUT = re.compile(r"(?<=[^\W\d])-(?!\s*\d)|\.(?:\s*\.)+")  # a word's hyphen, the leader in the contents
_ANCHOR = 16  # characters: a shorter text may be met again by chance
_LOOK_AHEAD = 400  # expected texts
_LARGEST_DIFF, _ALL_DIFFS = 4e6, 6e7  # products of two lengths: beyond them a difference is not taken apart


@dataclass(frozen=True)
class Stream:
    """Characters without spaces or hyphens, each with its page and whether it starts a word."""

    text: str
    pages: list[int]
    starts: list[bool]

    @staticmethod
    def of(text: str, page: int = 0) -> "Stream":
        words = _words(text)
        starts = [i == 0 for word in words for i in range(len(word))]
        return Stream("".join(words), [page] * len(starts), starts)

    @staticmethod
    def joined(parts: Iterable["Stream"]) -> "Stream":
        texts, pages, starts = [], [], []
        for part in parts:
            texts.append(part.text)
            pages += part.pages
            starts += part.starts
        return Stream("".join(texts), pages, starts)

    @cached_property
    def key(self) -> str:
        return self.text.lower()

    def __len__(self) -> int:
        return len(self.text)

    def __getitem__(self, part: slice) -> "Stream":
        return Stream(self.text[part], self.pages[part], self.starts[part])

    def __str__(self) -> str:
        return "".join(" " * start + char for char, start in zip(self.text, self.starts, strict=True)).strip()

    def without(self, start: int, end: int) -> "Stream":
        return Stream.joined([self[:start], self[end:]])

    def page_at(self, position: int) -> int:
        return self.pages[min(position, len(self) - 1)] if self.pages else 1

    def breaks_at(self, position: int) -> bool:
        return position in (0, len(self)) or self.starts[position]


class Difference(NamedTuple):
    """Whole words on both sides; either may be empty."""

    within: int  # the index of the expected text
    page: int
    expected: Stream
    found: Stream
    before: str  # the words that agree on each side of it
    after: str


class Alignment(NamedTuple):
    positions: list[int]  # where each expected text starts, or the stretch that stands in its place
    gaps: list[tuple[int, int, int, int]]  # expected texts from, to; characters found from, to


def key_of(text: str) -> str:
    return "".join(_words(text)).lower()


def common_ends(a: str, b: str) -> tuple[int, int]:
    """How many characters agree at the start, and how many of the rest at the end."""
    shorter = min(len(a), len(b))
    head = next((i for i in range(shorter) if a[i] != b[i]), shorter)
    return head, next((i for i in range(shorter - head) if a[-1 - i] != b[-1 - i]), shorter - head)


def align(keys: Sequence[str], found: str) -> Alignment:
    """Walk both in step, and after a mismatch go on from the nearest text that is there whole."""
    positions: list[int] = []
    gaps = []
    i = at = 0
    while i < len(keys):
        if found.startswith(keys[i], at):
            positions.append(at)
            i, at = i + 1, at + len(keys[i])
            continue
        resume, there = _resumption(keys, i, found, at)
        gaps.append((i, resume, at, there))
        positions += [at] * (resume - i)
        i, at = resume, there
    if at < len(found):
        gaps.append((i, i, at, len(found)))
    return Alignment(positions, gaps)


def differences(texts: Sequence[str], found: Stream, alignment: Alignment) -> Iterator[Difference]:
    budget = _ALL_DIFFS
    for first, last, start, end in alignment.gaps:
        expected = Stream.joined(Stream.of(texts[i], i) for i in range(first, last))  # its "pages" are the indices
        actual = found[start:end]
        cost = len(expected) * len(actual)
        detailed = cost <= min(_LARGEST_DIFF, budget)
        budget -= cost * detailed
        kept = [(0, 0, 0), *_agreements(expected, actual, detailed), (len(expected), len(actual), 0)]
        for (i, j, size), (next_i, next_j, next_size) in pairwise(kept):
            lacking, extra = expected[i + size : next_i], actual[j + size : next_j]
            if lacking.key != extra.key:
                yield Difference(
                    expected.page_at(i + size) if expected else min(first, len(texts) - 1),
                    found.page_at(start + j + size),
                    lacking,
                    extra,
                    str(expected[i : i + size]),
                    str(expected[next_i : next_i + next_size]),
                )


def _words(text: str) -> list[str]:
    return _LAYOUT.sub(lambda match: " " * (match[0] != "-"), text.translate(_HYPHENS)).split()


def _resumption(keys: Sequence[str], first: int, found: str, at: int) -> tuple[int, int]:
    """The expected text and the place in `found` that leave out the least of both."""
    best, skipped = (len(keys), len(found)), 0
    least = len(found) - at + sum(map(len, keys[first:]))
    for i in range(first, min(first + _LOOK_AHEAD, len(keys))):
        if skipped >= least:
            break
        if len(keys[i]) >= _ANCHOR and (there := found.find(keys[i], at, at + least - skipped + len(keys[i]))) >= 0:
            best, least = (i, there), skipped + there - at
        skipped += len(keys[i])
    return best


def _agreements(expected: Stream, found: Stream, detailed: bool) -> Iterator[tuple[int, int, int]]:
    """Stretches of whole words that are the same in both: where each starts in either, and its length."""
    a, b = expected.key, found.key
    head, tail = common_ends(a, b)
    blocks = [(0, 0, head)]
    if detailed:
        matcher = SequenceMatcher(None, a[head : len(a) - tail], b[head : len(b) - tail], autojunk=False)
        blocks += [(head + i, head + j, size) for i, j, size in matcher.get_matching_blocks() if size > 3]
    for i, j, size in (*blocks, (len(a) - tail, len(b) - tail, tail)):
        breaks = [k for k in range(size + 1) if expected.breaks_at(i + k) and found.breaks_at(j + k)]
        if len(breaks) > 1:
            yield i + breaks[0], j + breaks[0], breaks[-1] - breaks[0]
