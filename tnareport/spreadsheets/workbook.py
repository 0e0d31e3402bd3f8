"""Spreadsheets from other people, read within limits; and cells written so that text stays text."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterable
from datetime import date, time, timedelta
from itertools import islice
from math import isfinite
from typing import TYPE_CHECKING

from tnareport.assignment.decoding import decode
from tnareport.assignment.spelling import harmless, refusal
from tnareport.errors import InputError

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell import Cell
    from openpyxl.worksheet.worksheet import Worksheet

LARGEST = 5_000_000  # bytes
LARGEST_UNPACKED = 20_000_000
MOST_ROWS, MOST_COLUMNS, MOST_SHEETS, MOST_PARTS = 5000, 300, 20, 500
LONGEST_TEXT = 32_000  # Excel holds no more in a cell

Content = str | float | date | time | timedelta | None  # a date is often a number that Excel mistook
Rows = list[list[Content]]  # row n of the sheet is item n − 1; rows end with their last filled cell

_RESAVE = "откройте таблицу в Excel или LibreOffice и сохраните её как книгу xlsx без пароля"


def read_tables(data: bytes) -> dict[str, Rows]:
    """The sheets of an xlsx by name, or a CSV as one nameless sheet. A formula gives its saved value, if any.

    Raises `InputError`, to which the caller adds the file's name.
    """
    if len(data) > LARGEST:
        raise refusal("таблица больше 5 МБ", "удалите из неё рисунки и лишние листы")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal("это книга в старом формате xls, книга с паролем или документ Word", _RESAVE)
    if not data.startswith(b"PK"):
        return {"": _csv(decode(data))}
    try:
        _check_archive(data)
        with warnings.catch_warnings(action="ignore"):
            return _xlsx(data)
    except InputError:
        raise
    except Exception:  # a damaged book fails anywhere in zipfile, the XML parser or openpyxl
        raise refusal("файл повреждён или это не книга xlsx", _RESAVE) from None


def put(sheet: "Worksheet", row: int, column: int, content: str | float | None) -> "Cell":
    """Write a cell, counted from 1. Text never becomes a formula, even when the cell is edited."""
    cell: Cell = sheet.cell(row, column)
    if isinstance(content, str):
        cell.value = "\n".join(map(harmless, content[:LONGEST_TEXT].split("\n")))
        cell.data_type = "s"
        if content.lstrip().startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
    elif content is not None:
        cell.value = float(content)
    return cell


def saved(book: "Workbook") -> bytes:
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if len(parts) > MOST_PARTS or sum(part.file_size for part in parts) > LARGEST_UNPACKED:
            raise refusal("в распакованном виде книга слишком велика", "удалите из неё рисунки и лишние листы")
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(part) as stream:  # in bounded reads, so that a false size fails its checksum here
                content = stream.read(part.file_size + 1)
            if b"<!ENTITY" in content.replace(b"\x00", b""):  # entities expand without limit; no spreadsheet has any
                raise zipfile.BadZipFile


def _xlsx(data: bytes) -> dict[str, Rows]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    tables = {}
    for sheet in book.worksheets[:MOST_SHEETS]:
        sheet.reset_dimensions()
        tables[sheet.title] = _rows(sheet.iter_rows(max_col=MOST_COLUMNS + 1, values_only=True))
    book.close()
    return tables


def _csv(text: str) -> Rows:
    """Russian Excel separates by semicolons, since its numbers hold commas."""
    if text[:4].lower() == "sep=" and text[4:5].strip('\r\n"'):
        delimiter, text = text[4], text[5:]
    else:
        start = text.splitlines()[:30]
        delimiter = next((mark for mark in ";\t" if 2 * sum(mark in line for line in start) >= len(start)), ",")
    try:
        return _rows(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
    except csv.Error:
        raise refusal("файл не читается как таблица CSV", _RESAVE) from None


def _rows(source: Iterable[Iterable[object]]) -> Rows:
    """Formatted but empty rows may run to the sheet's end, so reading stops well past the last row allowed."""
    rows: Rows = []
    for cells in islice(source, 2 * MOST_ROWS):
        row = [None if cell is None else _content(cell) for cell in islice(cells, MOST_COLUMNS + 1)]
        while row and row[-1] is None:
            row.pop()
        if len(row) > MOST_COLUMNS or (row and len(rows) >= MOST_ROWS):
            raise refusal(f"в таблице больше {MOST_ROWS} строк или {MOST_COLUMNS} столбцов", "удалите лишние")
        rows.append(row)
    while rows and not rows[-1]:
        rows.pop()
    return rows


def _content(cell: object) -> Content:
    if isinstance(cell, bool):
        return "да" if cell else "нет"
    if isinstance(cell, int | float) and abs(cell) < 1e300 and isfinite(cell):
        return float(cell)
    if isinstance(cell, date | time | timedelta):
        return cell
    return str(cell).strip() or None
