"""The attachments and the paragraphs of a Word file. Only the process that `reading` starts may import it."""

import re
import zipfile
import zlib
from base64 import b64decode
from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element, fromstring

MOST_UNPACKED, MOST_ATTACHED, MOST_PARTS = 40_000_000, 20_000_000, 2000

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_UNSEEN = {f"{_W}{name}" for name in ("del", "moveFrom", "drawing", "pict", "pPr")}
_APART = {f"{_W}p", f"{_W}tab", f"{_W}br", *(f"{_M}{name}" for name in ("e", "num", "den", "sub", "sup", "deg"))}

Piece = tuple[str, str]  # as in printed.json: the text, and "_" or "^" for a script


def opened(data: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(BytesIO(data))
    if len(archive.infolist()) > MOST_PARTS:
        raise MemoryError
    return archive


def attachments(archive: zipfile.ZipFile) -> dict[str, bytes]:
    found, room = {}, MOST_ATTACHED
    for name in [name for name in archive.namelist() if re.fullmatch(r"customXml/item\d+\.xml", name)][:20]:
        for file in _xml(archive, name).iter("{urn:tnareport:attachments}file"):
            found[file.get("name", "")] = data = zlib.decompressobj().decompress(b64decode(file.text or ""), room)
            if (room := room - len(data)) <= 0:
                raise MemoryError
    return found


def content(archive: zipfile.ZipFile) -> list[tuple[str, list[Piece]]]:
    """Each paragraph, line of a formula and row of a table, as `prose`, `formula` or `row` with its text."""
    return list(_blocks(_xml(archive, "word/document.xml")))


def _xml(archive: zipfile.ZipFile, name: str) -> Element:
    if archive.getinfo(name).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile
    with archive.open(name) as stream:
        data = stream.read(MOST_UNPACKED + 1)
    if len(data) > MOST_UNPACKED or b"<!ENTITY" in data.replace(b"\0", b""):
        raise MemoryError
    return fromstring(data)


def _blocks(holder: Element) -> Iterator[tuple[str, list[Piece]]]:
    for element in holder:
        if element.tag == f"{_W}p":
            yield "formula" if _is_formula(element) else "prose", list(_pieces(element))
        elif element.tag == f"{_W}tr":
            yield "formula" if _is_formula(element) else "row", list(_pieces(element))
        elif element.tag not in _UNSEEN:
            yield from _blocks(element)


def _is_formula(element: Element) -> bool:
    """LibreOffice also displays a symbol that has its cell to itself, but that has no «=» or the like."""
    lines = ("".join(each.itertext()) for each in element.iter(f"{_M}oMathPara"))
    return any(re.search("[=≤≥<>\u200b]", line) for line in lines)


def _pieces(holder: Element, mark: str = "") -> Iterator[Piece]:
    for element in holder:
        if element.tag in (f"{_W}t", f"{_M}t"):
            yield element.text or "", mark
        elif element.tag in (f"{_W}r", f"{_M}r"):
            script = element.find(f"{_W}rPr/{_W}vertAlign")
            level = "" if script is None else script.get(f"{_W}val")
            hidden = element.find(f"{_W}rPr/{_W}vanish")
            if hidden is None or hidden.get(f"{_W}val") in ("0", "false"):
                yield from _pieces(element, {"subscript": "_", "superscript": "^"}.get(level or "", mark))
        elif element.tag not in _UNSEEN and not element.tag.endswith("}AlternateContent"):
            is_index = element.tag == f"{_M}sub" and holder.tag != f"{_M}nary"
            apart = [(" ", mark)] * (element.tag in _APART)
            yield from (*apart, *_pieces(element, "_" if is_index else mark), *apart)
