"""Workbooks written so that text stays text."""

import io
from typing import TYPE_CHECKING, Literal

from tnareport.assignment.fields.spelling import harmless_lines
from tnareport.calc.spans import BAR, Spans

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell import Cell
    from openpyxl.cell.rich_text import CellRichText
    from openpyxl.worksheet.worksheet import Worksheet

LONGEST_TEXT = 32_000  # Excel holds no more in a cell
_SCRIPTS: dict[str, Literal["subscript", "superscript"] | None] = {"": None, "sub": "subscript", "sup": "superscript"}


def put(sheet: "Worksheet", row: int, column: int, content: str | float | None) -> "Cell":
    """Write a cell, counted from 1. Text never becomes a formula, even when the cell is edited."""
    cell: Cell = sheet.cell(row, column)
    if isinstance(content, str):
        cell.value = harmless_lines(content[:LONGEST_TEXT])
        cell.data_type = "s"
        if content.lstrip().startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
    elif content is not None:
        cell.value = float(content)
    return cell


def put_typeset(sheet: "Worksheet", row: int, column: int, spans: Spans, bold: bool = False) -> "Cell":
    """The same for words with symbols among them, whose indices are lowered and raised."""
    whole = "".join(span.text + BAR * span.bar for span in spans)
    cell = put(sheet, row, column, whole)
    if any(span.script for span in spans) and len(whole) <= LONGEST_TEXT:
        cell.value = rich_text(spans, "Calibri", bold)
    return cell


def rich_text(spans: Spans, face: str, bold: bool) -> "CellRichText":
    from openpyxl.cell.rich_text import CellRichText, TextBlock
    from openpyxl.cell.text import InlineFont

    runs: list[TextBlock] = []
    for span in spans:
        text = harmless_lines(span.text) + BAR * span.bar
        if text.strip():
            font = InlineFont(rFont=face, sz=11, b=bold, i=span.italic, vertAlign=_SCRIPTS[span.script])
            runs.append(TextBlock(font, text))
        elif runs:  # Excel takes a run of spaces alone for damage
            runs[-1].text += text
    return CellRichText(*runs)


def saved(book: "Workbook") -> bytes:
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()
