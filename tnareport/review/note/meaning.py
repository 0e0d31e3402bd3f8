"""Edits of the program's words that change what they state: a negation, a comparison, a numeral or a unit.

Such a word counts only if the words around it stay. Anything freer may be an honest rewording, and is left to a reader.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from tnareport.calc.record import Record
from tnareport.review.note.ties import shows
from tnareport.review.note.tokens import LARGEST_DIFF, Token, key_of, words

_AROUND = 2  # words on each side
_PHRASE = 3  # so many words in a row that the input also has are the student's
# The patterns match a word's key, in which «й» is «и» and «ё» is «е».
_OPPOSITES = (
    (r"выше|больш\w*|более|превыш\w+|высок\w*", r"ниже|меньш\w*|менее|мал(|[аоы]|ы[иехм]|ая|о[еи]|ую)|низк\w+"),
    (r"(увелич|повы[сш]|подн[яи]|завыш|возраст)\w+|растет", r"(уменьш|[сп]о?ни[зж]|заниж)\w+|падает"),
    (r"(наибольш|максимальн)\w+", r"(наименьш|минимальн)\w+"),
    (r"(выполн|соблюд)\w+", r"наруш\w+"),
    (r"турбулентн\w+", r"ламинарн\w+"),
    (r"положительн\w+", r"отрицательн\w+"),
    ("есть|да", "нет"),
    ("можно", "нельзя"),
    ("со?", "без"),
)
_NUMERALS = (
    *(r"один|одн([аоу]|о[ий]|ого|ому?|им)", r"дв([ае]|ух|умя?)", r"тр(и|ех|емя?)", r"четыр(е|ех|ем|ьмя)"),
    *(rf"{stem}(ь|и|ью)" for stem in ("пят", "шест", "сем", "вос[еь]м", "девят", "десят")),
)
_POINTER = re.compile(r"(табл|рис|раздел|подраздел|глав|пункт|формул|прилож|лист|стр|источник)\w*")
_PREFIXED = re.compile(r"(?:мк|[кмсгд])?(вт|па|н|м|дж|г)")
_MEASURE = re.compile(r"%|мм|[км]?(вт|па|н|дж)")  # as against «с.» and «г.» in a list of sources
_UNIT = re.compile(rf"{_PREFIXED.pattern}|[лтсч]|атм|бар|мин|об|рад|кгс")


class Change(NamedTuple):
    """`at` holds the positions of the changed words in the printed line; the two sides are for quoting."""

    at: range
    expected: Sequence[Token]
    found: Sequence[Token]


class _Term(NamedTuple):
    """A word with the «не» before it. A word and its opposite have one `stem` and differ in `sense`."""

    stem: str
    sense: object  # None where it is not compared
    at: range


class OwnWords:
    """Tells the student's words in a note by the texts of the input, since printed.json does not mark them."""

    def __init__(self, texts: Iterable[str]) -> None:
        lines = [[word.key for word in words(text) if word.key.isalpha()] for text in texts]
        self._phrases = {
            tuple(line[i : i + n]) for line in lines for n in range(1, _PHRASE + 1) for i in range(len(line))
        }
        self._short = {tuple(line) for line in lines if 0 < len(line) < _PHRASE}  # such as a brief reason

    def has(self, line: Sequence[Token], at: int) -> bool:
        """A number or a sign is the student's if a word beside it is."""
        kept = [(i, word.key) for i, word in enumerate(line) if word.place == line[at].place and not word.mark]
        kept = [(i, key) for i, key in kept if key.isalpha()]
        keys, here = [key for _, key in kept], sum(i < at for i, _ in kept)
        first = here if line[at].key.isalpha() else here - 1
        return any(
            tuple(keys[i : i + n]) in (self._phrases if n == min(_PHRASE, len(keys)) else self._short)
            for n in range(1, _PHRASE + 1)
            for i in range(max(first - n + 1, 0), min(here, len(keys) - n) + 1)
        )


def changes(before: Sequence[Token], after: Sequence[Token], record: Record, is_row: bool) -> Iterator[Change]:
    ours, theirs = _terms(before, is_row), _terms(after, is_row)
    if len(ours) * len(theirs) > LARGEST_DIFF:
        return
    left, right = (["^"] * _AROUND + [term.stem for term in side] + ["$"] * _AROUND for side in (ours, theirs))
    for i, j, size in SequenceMatcher(None, left, right, autojunk=False).get_matching_blocks():
        found = []
        for k in range(size):
            a, b = i + k - _AROUND, j + k - _AROUND
            if not (0 <= a < len(ours) and 0 <= b < len(theirs)):
                continue
            one, other = ours[a], theirs[b]
            word = before[one.at[-1]]
            if word.is_number and (word.tie or one.sense is not None):
                yield from _of_unit(before, one.at[-1], after, other.at[-1], record)
            if word.is_number and word.tie:  # its digits are held against the calculation
                continue
            if _AROUND <= k < size - _AROUND and one.sense is not None and other.sense not in (None, one.sense):
                found.append(Change(one.at, _around(before, ours, a), _around(after, theirs, b)))
        if len(found) % 2 or "тем" not in (word.key for word in before):  # «чем больше, тем больше» turns as a whole
            yield from found


def _around(line: Sequence[Token], terms: Sequence[_Term], i: int) -> list[Token]:
    first, last = terms[max(i - 1, 0)], terms[min(i + 1, len(terms) - 1)]
    return [word._replace(mark="") for word in line[first.at.start : last.at.stop]]


def _terms(line: Sequence[Token], is_row: bool) -> list[_Term]:
    terms = []
    for i, word in enumerate(line):
        if word.key == "не" or not word.key[0].isalnum():
            continue
        is_denied = i > 0 and line[i - 1].key == "не"
        at = range(i - is_denied, i + 1)
        count = next((n for n, pattern in enumerate(_NUMERALS, 1) if re.fullmatch(pattern, word.key)), None)
        if count or word.is_number:
            is_negative = i > 0 and line[i - 1].key == "−"
            terms.append(_Term("#", count or _count(line, i), range(at.start - is_negative, at.stop)))
        elif is_row and (unit := _PREFIXED.fullmatch(word.key)):  # a table names its units apart from its numbers
            terms.append(_Term(unit[1], word.key, at))
        else:
            stem, is_positive = _stem(word.key)
            terms.append(_Term(stem, is_positive != is_denied, at))
    return terms


def _stem(key: str) -> tuple[str, bool]:
    is_denied = key.startswith("не") and len(key) > 5 and key != "нельзя"
    key = key[2 * is_denied :]
    for i, pair in enumerate(_OPPOSITES):
        for pattern, is_positive in zip(pair, (True, False), strict=True):
            if re.fullmatch(pattern, key):
                return f"±{i}", is_positive != is_denied
    return key[:5].rstrip("аеиоуыьэюя") or key, not is_denied


def _count(line: Sequence[Token], i: int) -> float | None:
    """The value of a number that counts what follows it. A reference may be renumbered."""
    following = key_of(line[i + 1 : i + 2])
    counts = _MEASURE.fullmatch(following) or (
        len(following) > 3 and following.isalpha() and line[i + 1].text.islower()
    )
    if not i or not counts or _POINTER.fullmatch(line[i - 1].key) or not re.fullmatch(r"\d+(,\d+)?", line[i].key):
        return None
    return float(line[i].key.replace(",", ".")) * (-1 if line[i - 1].key == "−" else 1)


def _of_unit(before: Sequence[Token], i: int, after: Sequence[Token], j: int, record: Record) -> Iterator[Change]:
    """The same digits in another unit, or the digits of another unit in the same one."""
    ours, theirs = _unit(before, i + 1), _unit(after, j + 1)
    if not ours or len(ours) != len(theirs):
        return
    value, label = record.by_id.get(before[i].tie), "".join(word.text for word in ours)
    if before[i].key == after[j].key:
        is_changed = key_of(ours) != key_of(theirs)
    else:
        old, new = (f"{word.text} {label}" for word in (before[i], after[j]))
        is_changed = key_of(ours) == key_of(theirs) and value is not None and shows(old, value)
        is_changed = is_changed and value is not None and shows(after[j].text, value) and not shows(new, value)
    if is_changed:
        yield Change(range(i, i + 1 + len(ours)), [before[i], *ours], [after[j], *theirs])


def _unit(line: Sequence[Token], start: int) -> Sequence[Token]:
    end = start
    while end < len(line) and _UNIT.fullmatch(line[end].key):
        if key_of(line[end + 1 : end + 2]) not in ("/", "·"):
            return line[start : end + 1]
        end += 2
    return []
