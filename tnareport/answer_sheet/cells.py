"""The stored form of a sheet, and the numbers written on it."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from math import floor, log10
from typing import NamedTuple

from tnareport.assignment.fields.declaration import NumberSpec
from tnareport.assignment.fields.paths import spec_at
from tnareport.assignment.fields.quantities import ARC, parse_field, parse_number, parse_quantity
from tnareport.assignment.fields.spelling import fold, option_spelt, refusal, shown, tidy
from tnareport.calc.symbol import Symbol
from tnareport.errors import InputError, Problem
from tnareport.spreadsheets.reading import read_tables
from tnareport.spreadsheets.table import Content, NoValue, Percent, Table

# Sheets are archived: these names, and the meaning of every id, are kept by all later releases.
FORMAT, FORMAT_ID = 1, "format"
VALUE, UNIT, ID = "Значение", "Единица", "Код"
SIGNATURE = {"title.student": "Фамилия и инициалы", "title.group": "Группа", "title.variant": "Вариант"}

_HEADS = {fold(head): head for head in (VALUE, UNIT, ID)}
_DASHES = "-–—"  # put for «not needed»
_MANTISSA = re.compile(r"[-+−]?\s*([\d ]*)[.,]?(\d*)")
_ABOUT = re.compile(r"^(?:[≈~∼≃≅～˜=]|около|примерно|прибл\.|приблизительно|ок\.|\s)+", re.IGNORECASE)
_THOUSANDS = re.compile(r"[-+−]?[1-9]\d{0,2}([.,])\d{3}")  # or three decimals
_DECIMAL = re.compile(r"[-+−]?\d+([.,])\d+")
_NEW_BLANK = "возьмите чистый лист, который создаёт команда «tnareport build ЗАДАНИЕ --format xlsx»"


class FilledCell(NamedTuple):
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
class FilledSheet:
    cells: dict[str, FilledCell]  # the filled ones, by id
    signature: dict[str, str]
    strays: list[tuple[FilledCell, str]]  # filled rows that cannot be placed, with the reason
    name: str = ""
    hidden: bool = False
    passed_over: list["FilledSheet"] = field(default_factory=list)  # the book's other sheets with results
    thousands: str = ""  # the mark that cannot be the decimal one here
    listed: set[str] = field(default_factory=set)  # the ids of all its rows, filled or not
    answers: dict[str, Answer] = field(default_factory=dict)
    unreadable: dict[str, Problem] = field(default_factory=dict)

    @property
    def results(self) -> int:
        return sum(spec_at(id) is None for id in self.cells)

    def text(self, id: str) -> str:
        return _text(self.cells[id].content)

    def answer(self, id: str, symbol: Symbol, spec: NumberSpec | None = None) -> Answer | None:
        """Read when first asked for, since the symbol gives the kind of unit; with `spec`, within its bounds."""
        if id in self.cells and id not in self.answers and id not in self.unreadable:
            try:
                self.answers[id] = _answer(self.cells[id], symbol, spec, self.thousands)
            except InputError as error:
                self.unreadable[id] = error.problems[0]
        return self.answers.get(id)

    def word(self, id: str, options: Mapping[str, tuple[str, ...]]) -> str | None:
        """The key of the option that the cell names, in any of its spellings."""
        if id not in self.cells:
            return None
        text = self.text(id)
        found = option_spelt(text, options)
        if found is None:
            names = " или ".join(f"«{names[0]}»" for names in options.values())
            self.unreadable[id] = Problem(f"непонятное слово {shown(text)}", f"напишите {names}")
        return found


def read_sheet(data: bytes) -> FilledSheet:
    """The book's answer sheet. Of several, the visible one with the most results, and of equals the last."""
    sheets = list(filter(None, map(_sheet, read_tables(data))))
    if not sheets:
        raise refusal(f"это не лист ответов: нет столбцов «{VALUE}» и «{ID}»", _NEW_BLANK)
    best = max(reversed(sheets), key=lambda sheet: (sheet.results > 0, not sheet.hidden, sheet.results))
    for other in (sheet for sheet in sheets if sheet is not best):
        if other.results:
            best.passed_over.append(other)
        else:  # the blank that it was copied from may be the one that is signed
            best.signature = other.signature | best.signature
    return best


def signature(data: bytes) -> tuple[str, str, str]:
    """The student, the group and the variant, as written on the sheet. Raises `InputError` if it is no sheet."""
    written = read_sheet(data).signature
    student, group, variant = (written.get(id, "") for id in SIGNATURE)
    return student, group, variant


def reads_as(text: str, original: str) -> bool:
    """Whether `text` is `original`, perhaps saved in a code page that turned its rarer characters into «?»."""
    lost = len(text) == len(original) and all(a in (b, "?") for a, b in zip(text, original, strict=True))
    return lost or fold(text) == fold(original)


def _sheet(table: Table) -> FilledSheet | None:
    """Columns are found by their headings and rows by their ids, so a student may add and move both."""
    for head, row in enumerate(table.rows, 1):
        heads = [_HEADS.get(fold(_text(cell)[:20]), "") for cell in row]
        if VALUE in heads and ID in heads:
            return _under(heads, table, head)
    return None


def _under(heads: list[str], table: Table, head: int) -> FilledSheet:
    sheet = FilledSheet({}, {}, [], table.name, table.hidden)
    for line, row in enumerate(table.rows[head:], head + 1):
        named = dict(reversed(list(zip(heads, row, strict=False))))
        id, cell = _text(named.get(ID)), FilledCell(line, named.get(VALUE), _text(named.get(UNIT)))
        sheet.listed.add(id)
        if not _text(cell.content).strip(_DASHES):
            continue
        if id == FORMAT_ID:
            _check_format(cell)
        elif id in SIGNATURE:
            sheet.signature[id] = " ".join(tidy(_text(cell.content)[:100]).split())
        elif not id:
            sheet.strays.append((cell, "у строки нет кода"))
        elif id in sheet.cells:
            sheet.strays.append((cell, f"тот же код стоит в строке {sheet.cells[id].line}"))
        else:
            sheet.cells[id] = cell
    sheet.thousands = _thousands([cell.content for cell in sheet.cells.values() if isinstance(cell.content, str)])
    return sheet


def _thousands(texts: list[str]) -> str:
    """«12,800» is twelve thousand only on a sheet whose decimal mark is beyond doubt the point, and the reverse."""
    marks = Counter(m[1] for text in texts if (m := _DECIMAL.fullmatch(text)) and not _THOUSANDS.fullmatch(text))
    return next((other for mark, other in (".,", ",.") if marks[mark] >= 10 and not marks[other]), "")


def _check_format(cell: FilledCell) -> None:
    text = _text(cell.content)
    if text not in map(str, range(1, FORMAT + 1)):
        cause = f"лист записан в формате {shown(text)}, а эта версия программы читает форматы не новее {FORMAT}"
        raise refusal(cause, "обновите tnareport или верните номер формата, стоявший на чистом листе", cell.line)


def _text(content: Content) -> str:
    return "" if content is None else f"{content:.15g}" if isinstance(content, float) else str(content)


def _answer(cell: FilledCell, symbol: Symbol, spec: NumberSpec | None, thousands: str) -> Answer:
    if isinstance(cell.content, NoValue):
        raise cell.content.refusal()
    if not isinstance(cell.content, str | float):
        raise refusal("таблица приняла число за дату", "задайте ячейке числовой формат и введите число с запятой")
    typed = _ABOUT.sub("", tidy(_text(cell.content))) or _text(cell.content)
    if isinstance(cell.content, Percent):
        typed = f"{100 * cell.content:.14g} %"
    elif isinstance(cell.content, str) and (grouped := _THOUSANDS.fullmatch(typed)) and grouped[1] == thousands:
        typed = typed.replace(thousands, "")
    text = typed
    try:
        parse_number(text)
    except InputError:
        pass  # it has a unit of its own, or is refused below
    else:
        if not ("?" in cell.unit and reads_as(cell.unit, symbol.unit.label)):
            text = f"{text} {cell.unit}".strip()
    number = parse_field(text, spec) if spec else parse_quantity(text, symbol)
    if abs(number) > 1e30 or 0 < abs(number) < 1e-30:
        raise refusal(f"порядок числа {shown(typed)} неправдоподобен", "проверьте показатель степени")

    if ARC.search(typed):
        return Answer(number, 3, symbol.unit.scale * leading_unit(number / symbol.unit.scale))
    match = _MANTISSA.match(typed)
    whole, part = (match[1].replace(" ", ""), match[2]) if match else ("", "")
    digits = (whole + part).lstrip("0") if part else whole.strip("0")
    if not digits:
        return Answer(number, 1, leading_unit(number))
    return Answer(number, len(digits), abs(number) / float(Decimal(f"{digits[0]}.{digits[1:]}")))


def leading_unit(number: float) -> float:
    return 10.0 ** floor(log10(abs(number))) if number else 0.0
