"""Text as words and numbers freed from their layout, and the differences between two such texts."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

_WORD = re.compile(r"(?:[А-Я]\.)?\d+(?:[.,]\d+)*|[^\W\d_]+|[^\s.]")
_HYPHEN_AS_MINUS = re.compile(r"(?<![\w)])-(?=\d)")
_UNSEEN = re.compile("[\xad\u034f\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff\ufffc]")
_LAYOUT = "\x02\ufffe\u2010-–—._"  # hyphens, leaders, blanks
_SPELLINGS = {"·": "⋅∙×*∗", "'": "′ʹ’", "≤": "⩽", "≥": "⩾", "/": "∕⁄", "δ": "∆", "": _LAYOUT}  # editors choose
_ONE_SPELLING = {ord(other): sign for sign, others in _SPELLINGS.items() for other in others}
LARGEST_DIFF = 4e6  # the product of two lengths, beyond which a difference is not taken apart


class Token(NamedTuple):
    """`mark` is a tie, or "_" in a subscript. `place` is the word's page, paragraph or passage."""

    text: str
    key: str  # what is compared
    mark: str
    place: int

    @property
    def is_number(self) -> bool:
        return self.text[0].isdecimal() and self.mark != "_" and "." not in self.text

    @property
    def tie(self) -> str:
        return self.mark.strip("_^")


class Difference(NamedTuple):
    """Either side may be empty. The positions are those at which the two sides start."""

    expected: Sequence[Token]
    found: Sequence[Token]
    expected_at: int
    found_at: int


def words(text: str, place: int = 0, mark: str = "") -> list[Token]:
    found = _WORD.findall(_HYPHEN_AS_MINUS.sub("−", _UNSEEN.sub("", text)))
    return [Token(each, key, mark, place) for each in found if (key := _key(each))]


def key_of(words: Iterable[Token]) -> str:
    """Spaces do not count: a page's text has them only where its letters stand apart."""
    return "".join([word.key for word in words])


def unordered(words: Iterable[Token]) -> list[str]:
    """What is left of a text on a page where some of it runs from right to left."""
    return sorted(key_of(words).replace("−", ""))


def has_right_to_left(text: str) -> bool:
    return any(unicodedata.bidirectional(char) in ("R", "AL") for char in set(text))


def quoted(words: Iterable[Token]) -> str:
    return re.sub(r"(?<=[(«]) | (?=[);:,»])|(?<=^−) ", "", " ".join(word.text for word in words))


def denies(words: Iterable[Token]) -> bool:
    return any(word.key in ("не", "нет") for word in words)


def differences(expected: Sequence[Token], found: Sequence[Token]) -> Iterator[Difference]:
    """Words that are merely parted or joined otherwise make none."""
    shorter = min(len(expected), len(found))
    head = next((i for i in range(shorter) if expected[i].key != found[i].key), shorter)
    tail = next((i for i in range(shorter - head) if expected[-1 - i].key != found[-1 - i].key), shorter - head)
    a, b = ([word.key for word in side[head : len(side) - tail]] for side in (expected, found))
    detailed = len(a) * len(b) < LARGEST_DIFF
    edits = SequenceMatcher(None, a, b, autojunk=False).get_opcodes() if detailed else [("", 0, len(a), 0, len(b))]
    for _, i, next_i, j, next_j in edits:
        if "".join(a[i:next_i]) != "".join(b[j:next_j]):
            yield Difference(expected[head + i : head + next_i], found[head + j : head + next_j], head + i, head + j)


@lru_cache(maxsize=20_000)
def _key(text: str) -> str:
    """Without accents, which a page may hold before their letters."""
    parts = unicodedata.normalize("NFKD", text).casefold().replace("\u0338", "/")
    return "".join(char for char in parts if unicodedata.category(char) != "Mn").translate(_ONE_SPELLING)
