"""Text as people type it: its invisible characters, its mixed alphabets and its slips."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from tnareport.errors import InputError, Problem

_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_SPACES = re.compile("[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_BREAKS = re.compile("\r{0,2}\n|[\r\x0b\x0c\x85\u2028\u2029]")
_LOOK_ALIKES = str.maketrans("авеёкмнорстухі", "abeekmhopctyxi")

CONTROL = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
QUOTES = "«»“”„‘’\"'"


def refusal(cause: str, remedy: str = "", line: int | None = None) -> InputError:
    """One problem, whose file and field the caller fills in."""
    return InputError([Problem(cause, remedy, line=line)])


def tidy(text: str) -> str:
    """The text with one kind of space, one kind of line break and nothing invisible. Tabs stay."""
    return unicodedata.normalize("NFC", _BREAKS.sub("\n", _SPACES.sub(" ", _INVISIBLE.sub("", text))))


def fold(name: str) -> str:
    """What is left of a name when case, separators and the alphabet of look-alike letters do not count."""
    letters = unicodedata.normalize("NFKC", tidy(name)).casefold().strip().strip(QUOTES)
    return re.sub(r"[\s_\-\u2010-\u2015\u2212]", "", letters).translate(_LOOK_ALIKES)


def option_spelt(text: str, options: Mapping[str, Iterable[str]]) -> str | None:
    """The key that the text spells, or one of whose other names it spells."""
    return next((key for key, names in options.items() if fold(text) in map(fold, (key, *names))), None)


def capital(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters as they are."""
    return text[:1].upper() + text[1:]


def nearest(name: str, known: Iterable[str], likeness: float = 0.7) -> str | None:
    by_fold = {fold(each): each for each in known}
    return next((by_fold[match] for match in get_close_matches(fold(name[:80]), by_fold, 1, likeness)), None)


def shown(text: str) -> str:
    """A user's text for a message: in quotes, on one line, short, and harmless to a terminal."""
    line = " ".join(CONTROL.sub("?", text[:200]).split())
    return f"«{line[:60]}…»" if len(line) > 60 else f"«{line}»"


def harmless(text: str) -> str:
    """One line with nothing in it that a terminal or a spreadsheet would obey or refuse."""
    return UNPRINTABLE.sub(lambda match: " " if match[0].isspace() else "?", text)


def harmless_lines(text: str) -> str:
    """The same for a text whose line breaks stay."""
    return "\n".join(map(harmless, text.split("\n")))
