"""Workbooks written so that text stays text."""

import io
from typing import TYPE_CHECKING

from tnareport.assignment.fields.spelling import harmless

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell import Cell
    from openpyxl.worksheet.worksheet import Worksheet

LONGEST_TEXT = 32_000  # Excel holds no more in a cell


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
