"""Printing on a console that has no Greek letters or mathematical signs, as with cp866 and cp1251."""

import codecs
import io
import sys
import unicodedata

_SIGNS = {
    **dict.fromkeys("—–−", "-"),
    **dict.fromkeys("«»„“”", '"'),
    **dict.fromkeys("·×", "*"),
    **{"≥": ">=", "≤": "<=", "≈": "~", "±": "+-", "…": "...", "→": "->", "′": "'", "√": "sqrt", "∫": "int"},
    **{"²": "^2", "³": "^3", "\u0304": "~", "§": "п. "},
}


def _spell(char: str) -> str:
    if char in _SIGNS:
        return _SIGNS[char]
    name = unicodedata.name(char, "").replace("LAMDA", "LAMBDA")
    if name.startswith("GREEK"):
        letter = name.split()[-1].lower()
        return letter.capitalize() if "CAPITAL" in name else letter
    return unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode() or "?"


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spell, error.object[error.start : error.end])), error.end


def prepare_console() -> None:
    """Spell out what the encoding lacks. One that lacks even Russian is replaced by UTF-8."""
    codecs.register_error("spelled_out", _spelled_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            russian = "я".encode(stream.encoding, "ignore")
            stream.reconfigure(encoding=stream.encoding if russian else "utf-8", errors="spelled_out")
