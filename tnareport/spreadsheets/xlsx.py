"""An xlsx book, transitional or Strict."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import fromstring

from tnareport.spreadsheets.table import MOST_COLUMNS, MOST_ROWS, Merged, NoValue, Table, is_percent, too_large

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_STRICT = {  # openpyxl knows the same elements by their transitional names
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": _MAIN.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}
_YES = ("1", "true")


def read(parts: dict[str, bytes]) -> Iterator[Table]:
    from openpyxl import load_workbook

    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name in parts:
            for strict, transitional in _STRICT.items():
                parts[name] = parts[name].replace(strict, transitional)
            archive.writestr(name, parts[name])
    uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', parts.get("xl/workbook.xml", b"")))
    book = load_workbook(stream, read_only=True, data_only=True, keep_links=False)
    for sheet in book.worksheets:
        table = Table(sheet.title, sheet.sheet_state != "visible")
        last = _layout(table, parts.pop(sheet._worksheet_path), uncalculated)
        sheet.reset_dimensions()
        for cells in sheet.iter_rows(max_row=last[0], max_col=last[1]):
            for cell in cells:
                if cell.value is not None and table.at(cell.row - 1, cell.column - 1) is None:
                    _put(table, cell)
        yield table


def _put(table: Table, cell: Any) -> None:
    value = NoValue(str(cell.value)) if cell.data_type == "e" else cell.value
    table.put(cell.row - 1, cell.column - 1, value, cell.data_type == "n" and is_percent(cell.number_format))


def _layout(table: Table, xml: bytes, uncalculated: bool) -> tuple[int, int]:
    """Note what openpyxl's streaming reader drops, and count the rows and columns in use.

    A library that writes formulas leaves their values out, or puts 0 and asks for a recalculation.
    """
    from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

    def tag(name: str) -> str:
        return f"{{{_MAIN}}}{name}"

    root = fromstring(xml)
    for span in root.iter(tag("col")):
        if span.get("hidden") in _YES:
            table.hidden_columns.update(
                range(max(int(span.attrib["min"]) - 1, 0), min(int(span.attrib["max"]), MOST_COLUMNS))
            )
    for merge in root.iter(tag("mergeCell")):
        left, top, right, bottom = range_boundaries(merge.attrib["ref"])
        table.merged.append(
            Merged(range((top or 1) - 1, bottom or MOST_ROWS), range((left or 1) - 1, right or MOST_COLUMNS))
        )
    row, height, width = 0, 1, 1
    for line in root.iter(tag("row")):
        previous, row, column = row, int(line.get("r", row + 1)), 0
        if row <= previous:
            raise ValueError("openpyxl would drop a row that is out of order")
        if line.get("hidden") in _YES:
            table.hidden_rows.add(row - 1)
        for cell in line.iter(tag("c")):
            column = coordinate_to_tuple(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
            value, formula = cell.findtext(tag("v")), cell.find(tag("f")) is not None
            if not (value or formula or cell.findtext(f".//{tag('t')}")):
                continue
            if row > MOST_ROWS or column > MOST_COLUMNS:
                raise too_large()
            height, width = row, max(width, column)
            blank = not value and cell.get("t") not in ("str", "inlineStr")
            if formula and (blank or (uncalculated and value == "0")):
                table.put(row - 1, column - 1, NoValue())
    return height, width
