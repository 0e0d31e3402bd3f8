"""A table saved as text: CSV with any usual separator."""

import csv
import io
import re
from itertools import islice

from tnareport.assignment.fields.spelling import refusal
from tnareport.spreadsheets.table import MOST_COLUMNS, NoValue, Table, too_large

_ERROR = re.compile(r"#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|ДЕЛ/0!|Н/Д|ИМЯ\?|ПУСТО!|ЧИСЛО!|ССЫЛКА!|ЗНАЧ!)")
_MOST_LINES = 1_100_000  # Excel may save all the empty rows of a sheet


def read(text: str) -> Table:
    if text[:4].lower() == "sep=" and text[4:5].strip('\r\n"'):
        delimiter, text = text[4], text[5:]
    else:
        delimiter = _delimiter(text)
    table, width = Table(), 0
    lines = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != " ")
    try:
        for row, cells in enumerate(lines):
            if row > _MOST_LINES or any(cells[MOST_COLUMNS:]):
                raise too_large()
            if not any(cells):
                continue
            _check_quotes(cells, delimiter, row)
            if delimiter == "," and 1 < width < len(cells) and re.search(r",\d+,\d", ",".join(["", *cells])):
                cause = "в строке больше ячеек, чем в заголовке: запятая разделяет и столбцы, и части числа"
                raise refusal(cause, "пишите числа с точкой или разделяйте столбцы знаком «;»", row + 1)
            width = max(width, len(cells))
            for column, cell in enumerate(cells[:MOST_COLUMNS]):
                table.put(row, column, NoValue(cell) if _ERROR.fullmatch(cell) else cell)
    except csv.Error:
        remedy = "откройте таблицу в Excel или LibreOffice и сохраните её как книгу xlsx"
        raise refusal("файл не читается как таблица CSV", remedy) from None
    return table


def _check_quotes(cells: list[str], delimiter: str, row: int) -> None:
    """A cell may have several lines, but not lines that look like the table's own rows."""
    for cell in cells:
        if any(
            line.count(delimiter) >= max(len(cells) - 1, 2 if delimiter == "," else 1) for line in cell.splitlines()[1:]
        ):
            raise refusal("кавычка не закрыта, и следующие строки попали в одну ячейку", "уберите её", row + 1)


def _delimiter(text: str) -> str:
    """The comma comes last, since Russian numbers and headings hold commas of their own."""
    unquoted = re.sub('"[^"]*"', "x", text[:100_000])
    lines = list(islice(filter(str.strip, unquoted.splitlines()), 30))
    counts = {mark: sum(mark in line for line in lines) for mark in ";\t|,"}
    return next(mark for mark in counts if 2 * counts[mark] >= max(counts.values()))
