"""Students and variants as people spell them.

A name is found in any order and among other words, in Cyrillic or Latin letters. Another given name or initial
beside the surname makes it somebody else's.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import groupby, takewhile

from tnareport.course.roster.vocabulary import GIVEN_NAMES, OF_WORKS

_CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
_LATIN = "a b v g d e e zh z i i k l m n o p r s t u f h ts ch sh sh - i - e iu ia"
_ROMAN = str.maketrans(dict(zip(_CYRILLIC, (each.strip("-") for each in _LATIN.split()), strict=True)))
_LOOK_ALIKE = str.maketrans("aceopxykmthb", "асеорхукмтнв")
# What the systems of transliteration, and people, spell in several ways.
_RESPELT = (
    *(("shch|sch", "sh"), ("tch", "ch"), ("kh", "h"), ("ph", "f"), ("th", "t"), ("x", "ks"), ("w", "v")),
    *(("[yj]", "i"), ("tz|tc|c(?!h)", "ts"), ("i[eo]", "e"), (r"(.)\1+", r"\1"), ("(?<=[dt])er$", "r")),
)
_CODE = r"(?:[^\W\d_]{1,2}|[а-яa-z]?[А-ЯA-Z]{2,4})-?\d+|\d+"  # of a group, a variant or a version
_WORD = re.compile(rf"(?<![^\W\d_])(?:{_CODE})(?:[а-яa-z](?![^\W\d_]))?|\d+|[^\W\d_]+\.?")
_VARIANT = re.compile(r"^(вариант|вар|variant|var|в(?=[\W_]*\d)|v(?=[\W_]*\d))?[\W_]*(no(?=[\W_]*\d))?|вариант$")
_GLUED = re.compile(r"(?<=[a-zа-яё]{2})(?=[A-ZА-ЯЁ])")
_PATRONYMIC = re.compile(r".{2,}([oe]vich|[oe]vna|ichna)|ilich|kuzmich|lukich|fomich|nikitich")
_ROLE = re.compile(r"студент(ка)?|выполнила?|обучающ(ий|ая)ся|гр|группы|группа|ст")
_WHOLE = -1  # stands among the words found where a given name is, and no half of a double surname is missing
_DIGRAPHS = ("yu", "ya", "ye", "zh", "kh", "sh", "ch", "ts")
_OF_WHOM = ("а", ""), ("ой", "а"), ("ого", "ий"), ("ого", "ой"), ("ой", "ая")  # «записка Иванова» may be Ivanov's


@dataclass(frozen=True)
class Word:
    typed: str
    text: str  # in lower case, with «е» for «ё»
    sound: str  # the same for its usual spellings in either alphabet

    @property
    def is_initial(self) -> bool:
        return (len(self.text) == 1 and (self.typed.isupper() or "." in self.typed)) or self.text in _DIGRAPHS

    @property
    def is_given_name(self) -> bool:
        return self.sound in _given_names() or bool(_PATRONYMIC.fullmatch(self.sound))

    @property
    def is_of_work(self) -> bool:
        is_surname = self.typed[0].isupper() and self.text.endswith(("ов", "ова", "ин", "ина"))  # Листов, Копин
        return bool(OF_WORKS.fullmatch(self.text) and not is_surname) or any(map(str.isdigit, self.text))

    def same(self, other: "Word") -> bool:
        """Only a word in Latin letters is compared loosely, so Ильин is not Илин."""
        return self.sound == other.sound if self.text.isascii() or other.text.isascii() else self.text == other.text

    def agrees(self, other: "Word") -> bool:
        """As a given name or a patronymic, either of which may be an initial."""
        short, long = sorted((self, other), key=lambda word: len(word.text))
        if len(short.text) > 1 and not short.is_initial:
            return self.same(other)
        if short.text.isascii() == long.text.isascii():
            return long.text.startswith(short.text)
        return short.sound[:1] == long.sound[:1] or (long.sound[0], short.text) == ("e", "y")


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[Word, ...]:
    text = _GLUED.sub(" ", re.sub("['’ʼ`]", "", unicodedata.normalize("NFKC", text)))
    return tuple(map(_word, _WORD.findall(text)))


def _word(typed: str) -> Word:
    text = typed.rstrip(".").casefold().replace("ё", "е")
    if re.search("[а-я]", text):
        text = text.translate(_LOOK_ALIKE)
    else:
        text = "".join(each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each))
    sound = text.translate(_ROMAN)
    for pattern, spelling in _RESPELT:
        sound = re.sub(pattern, spelling, sound)
    return Word(typed, text, sound)


@lru_cache(maxsize=1)
def _given_names() -> frozenset[str]:
    return frozenset(word.sound for word in words(GIVEN_NAMES))


@dataclass(frozen=True)
class Name:
    surname: tuple[Word, ...]  # a double one has two
    maiden: tuple[Word, ...]
    given: tuple[Word, ...]  # the given name and the patronymic, as far as they are known

    @property
    def surnames(self) -> tuple[Word, ...]:
        return self.surname + self.maiden

    def found_in(self, text: str, personal: bool = False) -> frozenset[int]:
        """Which of the text's words name this person; none if it names another. A `personal` text is only a name."""
        found = words(text)
        places = [i for i in range(len(found)) if self._is_surname(found, i)]
        return max((self._around(found, place, personal) for place in places), key=len, default=frozenset())

    def _is_surname(self, found: Sequence[Word], i: int) -> bool:
        word, forms = found[i], [found[i]]
        if i and found[i - 1].is_of_work and found[i - 1].text.isalpha():
            forms += [_word(word.text.removesuffix(end) + plain) for end, plain in _OF_WHOM if word.text.endswith(end)]
        return any(form.same(surname) for form in forms for surname in self.surnames)

    def _around(self, found: Sequence[Word], place: int, personal: bool) -> frozenset[int]:
        def is_name(i: int) -> bool:
            word = found[i]
            if any(map(word.same, (*self.surnames, *self.given))) or word.is_initial or word.is_given_name:
                return True
            return not word.is_of_work and (word.typed.istitle() or personal or len(word.text) <= 2)

        before, after = takewhile(is_name, range(place - 1, -1, -1)), takewhile(is_name, range(place + 1, len(found)))
        run = sorted((*before, *after))
        matched, left, strange = {place}, list(self.given), False
        for i in run:
            word = found[i]
            if any(word.same(each) for each in self.surnames if not each.same(found[place])):
                matched.add(i)
            elif left and word.agrees(left[0]) and not self._is_abbreviation(word, left):
                matched.add(i)
                del left[0]
            elif len(word.text) == 2 and left[:1] and all(map(Word.agrees, map(_word, word.text), left)):  # «ИП»
                matched.add(i)
                left.clear()
            elif word.is_initial or word.is_given_name:
                if left or (len(self.given) > 1 and word.is_given_name):
                    return frozenset()
            elif len(word.text) > 3 or word.typed.istitle():
                strange = True
        if len(left) == len(self.given):
            return frozenset(() if strange and left else matched)
        halves = sum(any(each.same(found[i]) for i in matched) for each in self.surname)
        return frozenset(matched if 0 < halves < len(self.surname) else {*matched, _WHOLE})

    @staticmethod
    def _is_abbreviation(word: Word, left: Sequence[Word]) -> bool:
        """«РД» is not the name that «Р.» stands for."""
        return len(word.text) in (2, 3) and not (word.is_initial or word.is_given_name or word.same(left[0]))


@lru_cache(maxsize=4096)
def name_of(text: str) -> Name:
    """The surname comes first, as in a class list, unless a given name, an initial or a patronymic says otherwise."""
    maiden = words(" ".join(re.findall(r"\(([^)]*)\)", text)))
    parts = [
        found
        for part in re.split(r"[\s_,]+|(?<=\.)(?!-)", re.sub(r"\([^)]*\)", " ", text))
        if (found := tuple(word for word in words(part) if word.text.isalpha()))
    ]
    parts = [part for part in parts if not (len(parts) > 1 and _ROLE.fullmatch(part[0].text))]
    if not parts:
        return Name((), maiden, ())

    def is_given(part: tuple[Word, ...]) -> bool:
        return len(part[0].text) == 1 or part[0].is_initial or part[0].sound in _given_names()

    fathers = [i for i, part in enumerate(parts) if _PATRONYMIC.fullmatch(part[0].sound)]
    if len(parts) == 3 and fathers and fathers[-1] and not parts[0][0].is_initial:
        last = 1 in fathers
    else:
        last = is_given(parts[0]) and not is_given(parts[-1])
    surname = parts.pop(-1 if last else 0)
    return Name(surname, maiden, tuple(part[0] for part in parts[:2]))


def same_person(one: str, other: str) -> bool:
    """«Иванов И. П.» is «Иван Иванов» and «Иванов», but neither «Пётр Иванов» nor «Иванова И. П.»."""
    return bool(name_of(one).found_in(other, personal=True) or name_of(other).found_in(one, personal=True))


def is_respelt(before: str, after: str) -> bool:
    """Whether one line of a class list may be a correction of the other: of a patronymic, or for a new surname."""
    old, new = (replace(name, given=name.given[:1]) for name in map(name_of, (before, after)))
    shared = any(one.same(other) for one in old.surnames for other in new.surnames)
    return before == after or (shared and all(map(Word.agrees, old.given, new.given)))


def name_in(text: str) -> str:
    """The name that a file's or a folder's surely holds, if any: a surname beside a given name or initials."""

    def is_given(word: Word) -> bool:
        return word.is_given_name or (word.is_initial and "." in word.typed)

    def is_part(word: Word) -> bool:
        return is_given(word) or (word.typed.istitle() and not word.is_of_work)

    runs = ([*run] for named, run in groupby(words(text), is_part) if named)
    found = next((run for run in runs if 0 < sum(map(is_given, run)) < len(run) < 5), [])
    return " ".join(word.typed if word.is_initial else word.typed.rstrip(".") for word in found)


def without_group(text: str) -> str:
    """«Денис Ким» of «РД-41-Денис Ким»."""
    return " ".join(
        re.sub(rf"(?<![^\W\d_])((?i:гр(уппа|\.))\s*)?({_CODE})[а-яa-z]?\b", " ", text).strip(" -_,()").split()
    )


def variant_key(text: str) -> str:
    """The same for «7», «07», «№ 7» and «Вариант 7»."""
    folded = unicodedata.normalize("NFKC", text).casefold().replace("ё", "е")
    parts = re.findall(r"\d+|[^\W\d_]+", _VARIANT.sub("", folded.strip()))
    return " ".join(part.lstrip("0") or "0" for part in parts)
