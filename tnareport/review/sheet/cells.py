"""The stored form of a sheet, and the numbers written on it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from math import floor, log10
from typing import NamedTuple

from tnareport.assignment.fields import NumberSpec
from tnareport.assignment.quantities import parse_field, parse_number, parse_quantity
from tnareport.assignment.spelling import fold, refusal, shown
from tnareport.calc.symbol import Symbol
from tnareport.errors import InputError, Problem
from tnareport.spreadsheets.reading import read_tables
from tnareport.spreadsheets.table import Content, NoValue, Rows

# Sheets are archived: these names, and the meaning of every id, are kept by all later releases.
FORMAT, FORMAT_ID = 1, "format"
VALUE, UNIT, ID = "Значение", "Единица", "Код"
SIGNATURE = {"title.student": "Фамилия и инициалы", "title.group": "Группа", "title.variant": "Вариант"}

_HEADS = {fold(head): head for head in (VALUE, UNIT, ID)}
_DASHES = "-–—"  # put for «not needed»
_MANTISSA = re.compile(r"[-+−]?\s*([\d ]*)[.,]?(\d*)")
_NEW_BLANK = "возьмите чистый лист, который создаёт команда «tnareport build ЗАДАНИЕ --format xlsx»"


class Cell(NamedTuple):
    line: int
    content: Content
    unit: str


class Answer(NamedTuple):
    number: float  # in working units
    digits: int  # significant ones, as far as the cell shows them
    leading: float  # one unit of the first of them, in working units

    def rounding(self, least_digits: int) -> float:
        """Half a unit of the last digit. A spreadsheet drops trailing zeros, hence `least_digits`."""
        return 5 * self.leading / 10.0 ** max(self.digits, least_digits)


@dataclass
class Sheet:
    cells: dict[str, Cell]  # the filled ones, by id
    signature: dict[str, str]
    strays: list[tuple[Cell, str]]  # filled rows that cannot be placed, with the reason
    answers: dict[str, Answer] = field(default_factory=dict)
    unreadable: dict[str, Problem] = field(default_factory=dict)

    def answer(self, id: str, symbol: Symbol, spec: NumberSpec | None = None) -> Answer | None:
        """Read when first asked for, since the symbol gives the kind of unit; with `spec`, within its bounds."""
        if id in self.cells and id not in self.answers and id not in self.unreadable:
            try:
                self.answers[id] = _answer(self.cells[id], symbol, spec)
            except InputError as error:
                self.unreadable[id] = error.problems[0]
        return self.answers.get(id)

    def word(self, id: str, options: Mapping[str, tuple[str, ...]]) -> str | None:
        """The key of the option that the cell names, in any of its spellings."""
        if id not in self.cells:
            return None
        text = _text(self.cells[id].content)
        found = next((key for key, names in options.items() if fold(text) in map(fold, (key, *names))), None)
        if found is None:
            names = " или ".join(f"«{names[0]}»" for names in options.values())
            self.unreadable[id] = Problem(f"непонятное слово {shown(text)}", f"напишите {names}")
        return found


def read_sheet(data: bytes) -> Sheet:
    """Columns are found by their headings and rows by their ids, so a student may add and move both."""
    for rows in (table.rows for table in read_tables(data)):
        for line, row in enumerate(rows, 1):
            heads = [_HEADS.get(fold(_text(cell)[:20]), "") for cell in row]
            if VALUE in heads and ID in heads:
                return _sheet(heads, rows, line)
    raise refusal(f"это не лист ответов: нет столбцов «{VALUE}» и «{ID}»", _NEW_BLANK)


def _sheet(heads: list[str], rows: Rows, head: int) -> Sheet:
    sheet = Sheet({}, {}, [])
    for line, row in enumerate(rows[head:], head + 1):
        named = dict(reversed(list(zip(heads, row, strict=False))))
        id, cell = _text(named.get(ID)), Cell(line, named.get(VALUE), _text(named.get(UNIT)))
        if not _text(cell.content).strip(_DASHES):
            continue
        if id == FORMAT_ID:
            _check_format(cell)
        elif id in SIGNATURE:
            sheet.signature[id] = _text(cell.content)[:100]
        elif not id:
            sheet.strays.append((cell, "у строки нет кода"))
        elif id in sheet.cells:
            sheet.strays.append((cell, f"тот же код стоит в строке {sheet.cells[id].line}"))
        else:
            sheet.cells[id] = cell
    return sheet


def _check_format(cell: Cell) -> None:
    text = _text(cell.content)
    if text not in map(str, range(1, FORMAT + 1)):
        cause = f"лист записан в формате {shown(text)}, а эта версия программы читает форматы не новее {FORMAT}"
        raise refusal(cause, "обновите tnareport или верните номер формата, стоявший на чистом листе", cell.line)


def _text(content: Content) -> str:
    return "" if content is None else f"{content:.15g}" if isinstance(content, float) else str(content)


def _answer(cell: Cell, symbol: Symbol, spec: NumberSpec | None) -> Answer:
    if isinstance(cell.content, NoValue):
        raise cell.content.refusal()
    if not isinstance(cell.content, str | float):
        raise refusal("таблица приняла число за дату", "задайте ячейке числовой формат и введите число с запятой")
    text = typed = _text(cell.content)
    try:
        parse_number(text)
    except InputError:
        pass  # it has a unit of its own, or is refused below
    else:
        if cell.unit != re.sub("[²³]", "?", symbol.unit.label):  # Windows-1251 has no superscripts
            text = f"{text} {cell.unit}".strip()
    number = parse_field(text, spec) if spec else parse_quantity(text, symbol)
    if abs(number) > 1e30 or 0 < abs(number) < 1e-30:
        raise refusal(f"порядок числа {shown(typed)} неправдоподобен", "проверьте показатель степени")

    match = _MANTISSA.match(typed)
    whole, part = (match[1].replace(" ", ""), match[2]) if match else ("", "")
    digits = (whole + part).lstrip("0") if part else whole.strip("0")
    if not digits:
        return Answer(number, 1, leading_unit(number))
    return Answer(number, len(digits), abs(number) / float(Decimal(f"{digits[0]}.{digits[1:]}")))


def leading_unit(number: float) -> float:
    return 10.0 ** floor(log10(abs(number))) if number else 0.0
