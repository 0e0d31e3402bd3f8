"""The attachments and the paragraphs of a Word file. Only the worker of `untrusted` may import it."""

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
_UNSEEN = {f"{_W}{name}" for name in ("del", "moveFrom", "drawing", "pict", "object", "pPr")}
_UNSEEN.add("{http://schemas.openxmlformats.org/markup-compatibility/2006}Choice")  # its Fallback has the text
_APART = {f"{_W}{name}" for name in ("p", "tab", "ptab", "br", "cr")}
_APART |= {f"{_M}{name}" for name in ("e", "num", "den", "sub", "sup", "deg")}
_MINUS = str.maketrans(dict.fromkeys("-\u2010\u2011\u2012\u2013", "−"))  # Word stores an equation's minus as a hyphen
_FORMULA = re.compile(r"[=≈≤≥⩽⩾<>]|^[\s\u200b]*[-−+×⋅∙·/^]")
_WHITE = re.compile(r"(F[0-9A-F]){3}", re.IGNORECASE)  # or nearly
_TINY = frozenset("01234")  # in half points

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
    document = _xml(archive, "word/document.xml")
    _drop_invisible(document)
    return list(_blocks(document))


def _xml(archive: zipfile.ZipFile, name: str) -> Element:
    if archive.getinfo(name).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile
    with archive.open(name) as stream:
        data = stream.read(MOST_UNPACKED + 1)
    if len(data) > MOST_UNPACKED or b"<!ENTITY" in data.replace(b"\0", b""):
        raise MemoryError
    return fromstring(data)


def _drop_invisible(holder: Element, on_colour: bool = False) -> None:
    """Empty the runs that are white on white, struck out, or too small to be read."""
    for element in holder:
        shadings = (each for child in element if child.tag.endswith("Pr") for each in child if each.tag == f"{_W}shd")
        fills = (each.get(f"{_W}fill", "auto") for each in shadings)
        is_filled = on_colour or any(fill != "auto" and not _WHITE.fullmatch(fill) for fill in fills)
        if element.tag not in (f"{_W}r", f"{_M}r"):
            _drop_invisible(element, is_filled)
            continue
        look = {each.tag: each.get(f"{_W}val", "") for each in element.iterfind(f"{_W}rPr/*")}
        is_filled = is_filled or look.get(f"{_W}highlight", "none") not in ("none", "white")
        is_struck = any(_is_on(element, f"{_W}rPr/{_W}{name}", _W) for name in ("strike", "dstrike"))
        is_white = _WHITE.fullmatch(look.get(f"{_W}color", "")) and not is_filled
        if is_white or is_struck or look.get(f"{_W}sz") in _TINY:
            element.clear()


def _blocks(holder: Element) -> Iterator[tuple[str, list[Piece]]]:
    for element in holder:
        if element.tag == f"{_W}p":
            yield "formula" if _is_formula(element) else "prose", list(_pieces(element))
        elif element.tag == f"{_W}tr":
            yield "formula" if _is_formula(element) else "row", list(_pieces(element))
        elif element.tag not in _UNSEEN:
            yield from _blocks(element)


def _is_formula(element: Element) -> bool:
    """An equation with a paragraph to itself, however it is displayed, that states a relation or goes on with one."""
    for paragraph in element.iter(f"{_W}p"):
        prose, math = ("".join(each.text or "" for each in paragraph.iter(f"{space}t")) for space in (_W, _M))
        if _FORMULA.search(math) and (not prose.strip() or paragraph.find(f".//{_M}oMathPara") is not None):
            return True
    return False


def _is_on(run: Element, path: str, space: str) -> bool:
    found = run.find(path)
    return found is not None and found.get(f"{space}val") not in ("0", "false", "off")


def _pieces(holder: Element, mark: str = "") -> Iterator[Piece]:
    for element in holder:
        if element.tag in (f"{_W}t", f"{_M}t"):
            yield element.text or "", mark
        elif element.tag == f"{_W}noBreakHyphen":
            yield "-", mark
        elif element.tag == f"{_W}sym":  # a character of a symbol font, known only by its place in that font
            yield "−" if element.get(f"{_W}char", "").upper() in ("F02D", "002D", "2212") else "□", mark
        elif element.tag in (f"{_W}r", f"{_M}r"):
            script = element.find(f"{_W}rPr/{_W}vertAlign")
            level = "" if script is None else script.get(f"{_W}val")
            is_math = element.tag == f"{_M}r" and not _is_on(element, f".//{_M}nor", _M)
            if not _is_on(element, f"{_W}rPr/{_W}vanish", _W):
                pieces = _pieces(element, {"subscript": "_", "superscript": "^"}.get(level or "", mark))
                yield from ((text.translate(_MINUS) if is_math else text, own) for text, own in pieces)
        elif element.tag not in _UNSEEN:
            is_index = element.tag == f"{_M}sub" and holder.tag != f"{_M}nary"
            apart = [(" ", mark)] * (element.tag in _APART)
            yield from (*apart, *_pieces(element, "_" if is_index else mark), *apart)
