"""An OpenDocument spreadsheet. A repeated row or cell is unrolled only if it holds something."""

from collections.abc import Iterator
from datetime import date, time
from xml.etree.ElementTree import Element, fromstring

from tnareport.spreadsheets.table import MOST_COLUMNS, MOST_ROWS, Merged, NoValue, Percent, Table

_OFFICE, _TABLE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def read(content: bytes) -> Iterator[Table]:
    root = fromstring(content)
    hidden = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(each.get(f"{_TABLE}display") == "false" for each in style)
    }
    for sheet in root.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table"):
        table = Table(sheet.get(f"{_TABLE}name", ""), sheet.get(f"{_TABLE}style-name") in hidden)
        for columns, column in _spans(sheet.iter(f"{_TABLE}table-column"), "columns"):
            if _is_hidden(column):
                table.hidden_columns.update(range(columns.start, min(columns.stop, MOST_COLUMNS)))
        for rows, row in _spans(sheet.iter(f"{_TABLE}table-row"), "rows"):
            if _is_hidden(row):
                table.hidden_rows.update(range(rows.start, min(rows.stop, MOST_ROWS)))
            for columns, cell in _spans(iter(row), "columns"):
                _put(table, rows, columns, cell)
        yield table


def _spans(elements: Iterator[Element], kind: str) -> Iterator[tuple[range, Element]]:
    start = 0
    for element in elements:
        stop = start + _count(element, f"{kind}-repeated")
        yield range(start, stop), element
        start = stop


def _count(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}", 1)), 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _put(table: Table, rows: range, columns: range, cell: Element) -> None:
    value = _value(cell)
    if value == "":
        return
    height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
    for row in rows:
        for column in columns:
            table.put(row, column, value)
            if height * width > 1:
                table.merged.append(Merged(range(row, row + height), range(column, column + width)))


def _value(cell: Element) -> object:
    kind = cell.get(f"{_OFFICE}value-type")
    paragraphs = cell.findall(f"{_TEXT}p")  # a comment's paragraphs lie deeper
    text = "\n".join(map(_text, paragraphs)).strip()
    if cell.get(f"{_CALC}value-type") == "error":
        return NoValue(text or "#N/A")
    if kind in ("float", "currency", "percentage"):
        number = float(cell.attrib[f"{_OFFICE}value"])
        if not abs(number) < 1e300:
            return str(number)
        return Percent(number) if kind == "percentage" else number
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind == "date":
        return date.fromisoformat(cell.attrib[f"{_OFFICE}date-value"][:10])
    if kind == "time":
        return time()  # no reader of a table has a use for which time it is
    if kind is None and not paragraphs and f"{_TABLE}formula" in cell.attrib:
        return NoValue()
    return text or cell.get(f"{_OFFICE}string-value", "").strip()


def _text(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
