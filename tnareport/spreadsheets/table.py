"""A sheet as it was read, whatever its format, and the limits on its size."""

from dataclasses import dataclass, field
from datetime import date, time, timedelta
from math import isfinite
from typing import NamedTuple

from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.errors import InputError

MOST_ROWS, MOST_COLUMNS, MOST_SHEETS = 5000, 300, 50
MOST_CELLS = 300_000  # on a sheet, with the gaps between filled cells
MOST_TEXT = 5_000_000  # characters on a sheet: one stored text may fill any number of cells


@dataclass(frozen=True)
class NoValue:
    """A cell that is not empty yet has no value: an error such as #DIV/0!, or a formula saved without its result."""

    error: str = ""

    def __str__(self) -> str:
        return self.error or "=…"

    def refusal(self) -> InputError:
        if self.error:
            return refusal(f"в ячейке ошибка {shown(self.error)}", "исправьте формулу или впишите значение")
        remedy = "откройте таблицу в Excel или LibreOffice, пересчитайте и сохраните её"
        return refusal("в ячейке формула, значение которой не сохранено", remedy)


class Percent(float):
    """A number that its cell shows in per cent: 0.05 for «5 %»."""


Content = str | float | date | time | timedelta | NoValue | None  # a date is often a number that Excel mistook
Rows = list[list[Content]]  # row n of the sheet is item n − 1; rows end with their last filled cell


class Merged(NamedTuple):
    rows: range
    columns: range


@dataclass
class Table:
    """One sheet. Rows and columns are counted from 0; a merged value stands in its first cell only."""

    name: str = ""
    hidden: bool = False
    rows: Rows = field(default_factory=list)
    merged: list[Merged] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    size: int = field(default=0, compare=False)  # cells held
    text: int = field(default=0, compare=False)  # characters held

    def at(self, row: int, column: int) -> Content:
        return self.rows[row][column] if row < len(self.rows) and column < len(self.rows[row]) else None

    def put(self, row: int, column: int, value: object, percent: bool = False) -> None:
        content = _content(value, percent)
        if content is None:
            return
        if row >= MOST_ROWS or column >= MOST_COLUMNS:
            raise too_large()
        self.rows += [[] for _ in range(len(self.rows), row + 1)]
        cells = self.rows[row]
        self.size += max(column + 1 - len(cells), 0)
        self.text += len(value) if isinstance(value, str) else 0
        if self.size > MOST_CELLS or self.text > MOST_TEXT:
            raise too_large()
        cells += [None] * (column + 1 - len(cells))
        cells[column] = content

    def unmerged(self) -> Rows:
        """The rows with each merged value in all the cells that show it, down to the last filled row."""
        whole = Table(rows=[list(row) for row in self.rows])
        spread = 0
        for rows, columns in self.merged:
            if (content := self.at(rows.start, columns.start)) is None:
                continue
            rows, columns = rows[: len(self.rows) - rows.start], columns[: MOST_COLUMNS - columns.start]
            spread += len(rows) * len(columns)
            if spread > MOST_CELLS:
                raise too_large()
            for row in rows:
                for column in columns:
                    whole.put(row, column, content)
        return whole.rows


def too_large() -> InputError:
    limits = f"{MOST_ROWS} строк или {MOST_COLUMNS} столбцов, {MOST_SHEETS} листов, {MOST_CELLS} ячеек"
    return refusal(f"в таблице больше {limits} или слишком много текста", "удалите лишние")


def is_percent(number_format: str) -> bool:
    """Whether an Excel number format multiplies by 100. A quoted or escaped «%» is mere text."""
    return "%" in "".join(number_format.replace("\\%", "").replace("_%", "").split('"')[::2])


def _content(value: object, percent: bool) -> Content:
    if isinstance(value, bool):
        return "да" if value else "нет"
    if value is None or isinstance(value, date | time | timedelta | NoValue | Percent):
        return value
    if isinstance(value, int | float) and abs(value) < 1e300 and isfinite(value):
        return Percent(value) if percent else float(value)
    return str(value).strip() or None
