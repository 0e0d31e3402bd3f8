"""Whether a file that no list of written files has is ours and untouched: releases up to 1.1.0 kept no such list.

In doubt it is somebody's.
"""

import io
import re
from contextlib import suppress
from hashlib import md5
from html import unescape
from pathlib import Path
from zipfile import ZipFile

from tnareport.office_digest import LARGEST, is_untouched

FIGURE_MAKER = "tnareport figure"  # stands at the head of each figure's file
_MOMENT = 0.5  # s; the files of one command are written within it
_IN_EVERY_BUILD = "results.json", "input.full.yaml", "memo.html"
_MARKS = {
    ".html": rb'<meta name="generator" content="tnareport |<meta http-equiv="Content-Security-Policy"\s+content="def',
    ".json": rb'\A\{\s+"format": 1,\s+"program": ',
    ".yaml": r"\A# Исходные данные для команды «tnareport build»".encode(),
    ".dxf": rb"\A\s*0\s+SECTION\s[\s\S]*\sezdxf\s",
    ".svg": FIGURE_MAKER.encode(),
    ".png": FIGURE_MAKER.encode(),
}


def is_ours(path: Path) -> bool:
    with suppress(Exception):  # whatever cannot be read is somebody's file
        if path.stat().st_size > LARGEST and path.suffix != ".zip":
            return False
        match path.suffix:
            case ".docx" | ".xlsx":
                return is_untouched(path) or _repeats_its_page(path)
            case ".pdf":
                return _has_own_digest(path.read_bytes())
            case ".zip":
                return _holds_only_reviews(path)
        return _is_as_built(path)
    return False


def _repeats_its_page(path: Path) -> bool:
    """A table was written as a workbook and as a page. Any office program puts its own name into the workbook."""
    from openpyxl import load_workbook

    with ZipFile(path) as book:
        if b"Openpyxl" not in book.read("docProps/app.xml"):
            return False
    (sheet,) = load_workbook(io.BytesIO(path.read_bytes())).worksheets
    page = path.with_suffix(".html").read_text(encoding="utf-8").replace("<sub>", "_")
    rows = (re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", row, re.DOTALL) for row in page.split("<tr")[1:])
    return all(
        not cell.comment and _is_shown(cell.value, unescape(re.sub("<[^>]*>", "", text)))
        for cells, texts in zip(sheet.iter_rows(), rows, strict=True)
        for cell, text in zip(cells, texts, strict=True)
    )


def _is_shown(value: object, text: str) -> bool:
    from tnareport.calc.printing import number
    from tnareport.calc.spans import plain

    if isinstance(value, int | float):
        return text in (str(value), plain(number(value).spans()))
    return text == (value or "")


def _has_own_digest(data: bytes) -> bool:
    """Our PDFs end in an identifier that qpdf derives from all their other bytes. A viewer writes another, or more."""
    import pikepdf

    *_, last = re.finditer(rb"/ID \[(<\w+><(\w+)>)", data)
    with pikepdf.open(io.BytesIO(data)) as file:
        about = [bytes(value) for _, value in sorted(file.docinfo.items()) if isinstance(value, pikepdf.String)]
    seed = b" ".join([md5(data[: last.start(1)], usedforsecurity=False).hexdigest().encode(), b"QPDF ", *about])
    expected = md5(seed.partition(b"\0")[0], usedforsecurity=False).hexdigest().encode()
    return last[2] == expected and data[last.end() :].count(b"%%EOF") == 1


def _holds_only_reviews(path: Path) -> bool:
    with ZipFile(path) as archive:
        members = archive.infolist()
        return all(each.date_time[0] == 1980 and re.search(r"review(-\d+)?\.pdf$", each.filename) for each in members)


def _is_as_built(path: Path) -> bool:
    """It looks like ours, and is no younger than its fellows. An input is also as the build's note carries it."""
    data = path.read_bytes()

    def is_fellow(other: Path) -> bool:
        return other != path and other.is_file() and abs(other.stat().st_mtime - path.stat().st_mtime) < _MOMENT

    if path.suffix in (".yaml", ".csv"):
        from tnareport.readback.untrusted import read_attachments

        for note in filter(is_fellow, (path.with_name("note.pdf"), path.with_name("note.docx"))):
            return read_attachments(note.read_bytes()).get(path.name) == data
    fellows = (*map(path.with_name, _IN_EVERY_BUILD), *map(path.with_suffix, (".pdf", ".xlsx", ".svg", ".png")))
    return bool(re.search(_MARKS[path.suffix], data[:2000])) and any(map(is_fellow, fellows))
