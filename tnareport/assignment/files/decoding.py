"""From the bytes of a text file to its text, in whichever encoding a Russian editor or spreadsheet saved it."""

import codecs
import re

from tnareport.assignment.fields.spelling import refusal

_RESAVE = "сохраните файл как обычный текст в кодировке UTF-8"
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DOCUMENTS = {
    b"PK\x03\x04": "документ Word, книга Excel или архив",
    b"\xd0\xcf\x11\xe0": "документ Word или книга Excel",
    b"%PDF-": "документ PDF",
    b"{\\rtf": "документ RTF",
}
_UTF8_RUSSIAN = re.compile(rb"(?:\xd0[\x90-\xbf]|\xd1[\x80-\x8f]){2}")
_COMMON_LETTERS = "оеаинтсрвлкмп"  # three quarters of any Russian text


def decode(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; else a Russian code page. Raises `InputError`."""
    for signature, kind in _DOCUMENTS.items():
        if data.startswith(signature):
            raise refusal(f"это {kind}, а не текстовый файл", _RESAVE)
    encoding = _encoding(data)
    try:
        text = data.decode(encoding).lstrip("\ufeff").rstrip("\x00\x1a")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise refusal("файл повреждён или в нём смешаны разные кодировки", _RESAVE, line) from None
    if "\x00" in text:
        raise refusal("это не текстовый файл", _RESAVE)
    return text


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data.rstrip(b"\x00")[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode()
    except UnicodeDecodeError:
        if not _UTF8_RUSSIAN.search(data):
            return _code_page(data)
    return "utf-8"


def _code_page(data: bytes) -> str:
    """Windows-1251, unless the text is plainly more like Russian in the DOS or the KOI8 code page."""

    def likeness(encoding: str) -> float:
        text = data.decode(encoding, "replace").lower()
        count = sum(map(text.count, _COMMON_LETTERS))
        return 1.2 * count + 3 if encoding == "cp1251" else count

    return max(("cp1251", "cp866", "koi8-r"), key=likeness)
