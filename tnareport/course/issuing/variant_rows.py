"""The rows of variants in a book, and whatever else it holds, which is passed over by name."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from tnareport.assignment.fields.declaration import NumberSpec
from tnareport.assignment.fields.measures import is_unit
from tnareport.assignment.fields.quantities import parse_field, parse_number, typed
from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.course.issuing import field_names, headings
from tnareport.course.issuing.columns import HEAD_EXAMPLE, Column
from tnareport.course.issuing.headings import is_number, text_of
from tnareport.errors import InputError, Problem
from tnareport.spreadsheets.table import MOST_ROWS, Content, NoValue, Percent, Rows, Table, too_large

_TOTAL = re.compile(r"(итого|всего|сумма|среднее|минимум|максимум|дата)\b", re.IGNORECASE)
_REMARK = re.compile(
    r"\*|_{3}|(примечани[ея]|прим|(под)?группа|гр|поток|преподаватель|руководитель|зав|заведующий|составила?|проверила?"
    r"|выдала?|утверждаю|согласовано|подпись|доцент|профессор|староста)\b",
    re.IGNORECASE,
)
_LABEL = re.compile(r"(вар(иант|\.)?|№)?\s*(\S{0,5}\d\S{0,8}|\w{1,3})", re.IGNORECASE)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?![\d.,eEеЕ])")
_FACTOR = re.compile(r"[×xх·*]\s*10|10\s*[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻]")
_FRACTION = re.compile(r"\d+([.,])\d+(?![\d.,])")


@dataclass(frozen=True)
class VariantRow:
    sheet: str  # empty if the book has one
    line: int
    overrides: Mapping[str, str]
    problems: tuple[Problem, ...]


@dataclass
class VariantRows:
    """Problems and notices have the sheet's name for their file."""

    rows: list[VariantRow] = field(default_factory=list)
    notices: list[Problem] = field(default_factory=list)
    headed: bool = False
    has_data: bool = False  # and is not a mere list of students


def read_rows(tables: list[Table]) -> VariantRows:
    filled = [table for table in tables if table.rows]
    if sum(len(table.rows) for table in filled if not table.hidden) > MOST_ROWS:
        raise too_large()
    sheets = {}
    for i, table in enumerate(filled):
        name = table.name if len(filled) > 1 else ""
        try:
            sheets[i] = VariantRows() if table.hidden else _sheet(table, name)
        except InputError as error:
            hint = "; ненужный лист скройте" if name else ""
            raise InputError(replace(p, file=name, remedy=p.remedy + hint) for p in error.problems) from None
    if not any(sheet.headed for sheet in sheets.values()):
        where = " на видимых листах" if any(table.hidden for table in filled) else ""
        raise refusal(f"не найдена строка заголовков с названиями полей{where}", HEAD_EXAMPLE)
    book = VariantRows(headed=True, has_data=any(sheet.has_data for sheet in sheets.values()))
    for i, sheet in sheets.items():
        if sheet.headed and sheet.has_data == book.has_data:
            book.rows += sheet.rows
            book.notices += sheet.notices
        else:
            why = "он скрыт" if filled[i].hidden else "на нём нет столбцов с данными задания"
            book.notices.append(Problem(f"лист пропущен: {why}", file=filled[i].name))
    if not book.rows:
        raise refusal("под заголовком таблицы нет ни одной строки с вариантом", "впишите варианты или покажите скрытые")
    return book


def _sheet(table: Table, name: str) -> VariantRows:
    rows = table.unmerged()
    blocks = headings.blocks(rows)
    sheet = VariantRows(headed=bool(blocks))
    marks = _decimal_marks(rows)

    def notice(cause: str, row: int | None = None) -> None:
        sheet.notices.append(Problem(cause, line=None if row is None else row + 1, file=name))

    for i in range(blocks[0].head[0] if blocks else len(rows)):
        _check_no_datum(rows[i], i)
        if table.rows[i]:
            notice(f"пропущена надпись над таблицей: {_quoted(table.rows[i])}", i)
    for block in blocks:
        columns, notices = headings.columns(rows, block.head, table.hidden_columns)
        for cause in notices:
            notice(cause)
        has_data = any(column.is_datum for column in columns.values())
        sheet.has_data |= has_data
        for i in (i for i in block.body if table.rows[i]):
            own = {j: cell for j, cell in enumerate(table.rows[i]) if cell is not None}
            _check_no_units(own, columns, i)
            if i in table.hidden_rows:
                notice(f"пропущена скрытая строка: {_quoted(rows[i])}", i)
            elif _numbers_columns(own, columns) or _is_no_variant(own, rows[i], columns):
                _check_no_datum(rows[i], i)
                notice(f"пропущена строка, не похожая на вариант: {_quoted(table.rows[i])}", i)
            elif (row := _row(name, i, rows[i], columns, marks)).overrides or row.problems:
                sheet.rows.append(row)
                if has_data and not row.problems and not any(Column(path).is_datum for path in row.overrides):
                    notice("у варианта нет своих данных, все они взяты из общего задания", i)
            else:
                notice(f"пропущена строка без данных: {_quoted(table.rows[i])}", i)
    sheet.notices = list(dict.fromkeys(sheet.notices))
    return sheet


def is_remark(text: str) -> bool:
    """Whether the text begins as a subhead, a total or a signature does."""
    return bool(_TOTAL.match(text) or _REMARK.match(text))


def _quoted(row: list[Content]) -> str:
    return shown(" ".join(text_of(cell) for cell in row if cell is not None))


def _check_no_datum(row: list[Content], i: int) -> None:
    """To pass over «Давление в камере | 6,5» would give every variant the base's pressure."""
    cells = [cell for cell in row if cell is not None]
    if cells and headings.names_datum(cells[0]) and len(text_of(cells[0])) > 2 and any(map(is_number, cells[1:])):
        cause = f"значение {shown(text_of(cells[0]))} стоит сбоку от названия, а не под ним"
        raise refusal(cause, "отведите каждому варианту строку, а каждой величине столбец", i + 1)


def _check_no_units(own: Mapping[int, Content], columns: Mapping[int, Column], i: int) -> None:
    """Were such a row refused alone, the rows under it would be built in other units."""
    cells = [text_of(cell) for j, cell in own.items() if j in columns and columns[j].number]
    named = any(is_number(cell) for j, cell in own.items() if j in columns and not columns[j].is_datum)
    units = [cell for cell in cells if is_unit(cell[:30]) or (_FACTOR.match(cell) and not named)]
    if units and not any(is_number(cell) for cell in cells if cell not in units):
        cause = f"единица или множитель {shown(units[0])} стоит среди вариантов"
        raise refusal(cause, "пишите единицы в заголовке или сразу под ним, без множителей", i + 1)


def _numbers_columns(own: Mapping[int, Content], columns: Mapping[int, Column]) -> bool:
    """The row «1 2 3 4» that a printed table has under its heading."""
    texts = list(map(text_of, own.values()))
    return len(texts) >= max(len(columns), 3) and texts == [str(n + 1) for n in range(len(texts))]


def _is_no_variant(own: Mapping[int, Content], row: list[Content], columns: Mapping[int, Column]) -> bool:
    """A subhead, a total, a footnote or a signature. In doubt a row is a variant, which is built or refused."""
    first, cell = next(iter(own.items()))
    text, column = text_of(cell), columns.get(first)
    path = column.path if column else ""
    if not isinstance(cell, str):
        return False
    if _TOTAL.match(text) and path != field_names.OTHER:
        return True
    if any(is_number(each) and j in columns and columns[j].number for j, each in own.items()):
        return False
    if _REMARK.match(text) and not (path in ("title.group", "title.supervisor", field_names.OTHER) and len(own) > 1):
        return first == min(j for j, each in enumerate(row) if each is not None)
    if len(own) > 1:
        return False
    if first <= min(columns) and row[first + 1 : first + 2] == [cell]:
        return True  # merged across the table
    if path in ("title.variant", field_names.ORDINAL):
        return not _LABEL.fullmatch(text) and len(columns) > 1
    if path == "title.group":
        return len(columns) > 1
    if path in ("title.student", field_names.SURNAME):
        return ":" in text or len(text.split()) > 4
    return (column is None or column.number is not None) and len(text.split()) > 2


def _row(sheet: str, i: int, row: list[Content], columns: Mapping[int, Column], marks: set[str]) -> VariantRow:
    texts, problems = {}, []
    for j, cell in enumerate(row):
        column = columns.get(j)
        if not text_of(cell) or (column and column.path in field_names.IDLE_COLUMNS):
            continue
        if column is None:
            remedy = "дайте ему заголовок или очистите ячейку"
            problems.append(Problem(f"у столбца {j + 1} нет заголовка", remedy))
            continue
        try:
            texts[column.path] = _as_typed(cell, column, marks)
        except InputError as error:
            problems.append(replace(error.problems[0], field=column.path if column.is_field else "title.student"))
    name = [texts.pop(part, "") for part in field_names.NAME_PARTS]
    if name[0]:
        texts["title.student"] = " ".join(part for part in name if part.strip("-–—"))
    return VariantRow(sheet, i + 1, texts, tuple(problems))


def _as_typed(cell: Content, column: Column, marks: set[str]) -> str:
    """A cell's own unit goes before its column's."""
    if isinstance(cell, NoValue):
        raise cell.refusal()
    if isinstance(cell, Percent):
        return f"{typed(float(f'{cell * 100:.15g}'))} %"
    if not isinstance(cell, str | float):
        kind = "числовой" if column.number else "текстовый"
        raise refusal("в ячейке дата или время", f"задайте ячейке {kind} формат и введите значение заново")
    text = cell if isinstance(cell, str) else typed(float(f"{cell:.15g}"))
    if column.path == "title.variant":
        return re.sub(r"^(\d+)[.,]0+$", r"\1", text)
    try:
        parse_number(text)
        text = f"{text} {column.unit}".rstrip()
    except InputError:
        pass
    if isinstance(cell, str) and column.number:
        _check_thousands(text, column.number, marks)
    return text


def _decimal_marks(rows: Rows) -> set[str]:
    texts: Iterator[str] = (cell for row in rows for cell in row if isinstance(cell, str))
    return {match[1] for text in texts if (match := _FRACTION.match(text)) and not _THOUSANDS.match(text)}


def _check_thousands(text: str, spec: NumberSpec, marks: set[str]) -> None:
    """«1,200» is refused if 1200 would do too, unless the sheet's other numbers show that the mark is decimal."""
    match = _THOUSANDS.match(text)
    if not match or marks == {match[1]}:
        return
    whole = match[0].replace(match[1], "")
    try:
        parse_field(whole + text[match.end() :], spec)
    except InputError:
        return
    fraction = match[0].rstrip("0").rstrip(".,") if match[0].endswith("0") else f"{match[0]}0"
    raise refusal(
        f"в числе {shown(match[0])} неясно, отделены тысячи или дробная часть", f"напишите {whole} или {fraction}"
    )
