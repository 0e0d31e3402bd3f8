"""The variants that a folder of inputs or a table describes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from tnareport.assignment.fields import ListSpec, NumberSpec, SectionSpec, Spec, child_path, specs
from tnareport.assignment.file import InputFile
from tnareport.assignment.measures import find_measure
from tnareport.assignment.model import Assignment
from tnareport.assignment.quantities import parse_number, typed
from tnareport.assignment.reader import parse, read
from tnareport.assignment.spelling import fold, nearest, refusal, shown, tidy
from tnareport.errors import InputError, Problem
from tnareport.spreadsheets import reading
from tnareport.spreadsheets import table as workbook
from tnareport.spreadsheets.overview import folder_names

_ALIASES = {
    fold(name): path
    for path, names in {
        "title.variant": ("вариант", "№", "№ варианта", "номер варианта", "variant"),
        "title.student": ("студент", "ФИО", "Ф. И. О.", "student"),
        "title.group": ("группа", "group"),
    }.items()
    for name in names
}
_HEAD = re.compile(r"([\w.-]+)[\s,;]*[(\[]?(.*?)[)\]]?", re.DOTALL)
_HEAD_EXAMPLE = "в заголовке столбца пишут имя поля и, если нужно, единицу: «engine.thrust, кН»"
_FIELDS = "имя составляют из раздела и поля того образца, который создаёт команда «tnareport init»"


@dataclass(frozen=True)
class Variant:
    """An input file, or a row of a table laid over one."""

    name: str  # of its folder
    source: Path | None
    overrides: Mapping[str, str] = field(default_factory=dict)
    table: str = ""
    row: int | None = None
    problems: tuple[Problem, ...] = ()  # found in the row before it is read as an input

    def read(self) -> InputFile:
        if self.problems:
            raise InputError(self.problems)
        return read(self.source, self.overrides) if self.source else parse(b"", self.table, None, self.overrides)

    def locate(self, problem: Problem) -> Problem:
        """A fault belongs to the row, unless it stands on a line of the base that the row leaves alone."""
        in_base = self.source and problem.line and problem.field not in self.overrides
        return problem if in_base or not self.table else replace(problem, file=self.table, line=self.row)


class _Column(NamedTuple):
    path: str  # empty for a column of remarks
    unit: str = ""


def from_folder(folder: Path) -> list[Variant]:
    files = (path for path in folder.glob("*") if path.suffix.lower() in (".yaml", ".yml") and path.is_file())
    paths = sorted((path for path in files if not path.name.startswith(".")), key=_natural)
    if not paths:
        raise InputError([Problem("в папке нет заданий", "положите в неё файлы .yaml", file=str(folder))])
    return [Variant(name, path) for name, path in zip(folder_names(path.stem for path in paths), paths, strict=True)]


def from_table(table: Path, base: Path | None) -> list[Variant]:
    """A fault of the table as a whole is raised; a row keeps its own."""
    try:
        variants = list(_variants(table, base))
        if not variants:
            raise refusal("под заголовком таблицы нет ни одной строки", "впишите варианты")
    except InputError as error:
        raise InputError(replace(problem, file=str(table)) for problem in error.problems) from None
    names = folder_names(variant.name for variant in variants)
    return [replace(variant, name=name) for variant, name in zip(variants, names, strict=True)]


def _natural(path: Path) -> str:
    return re.sub("[0-9]+", lambda match: match[0].zfill(9), path.name)


def _variants(table: Path, base: Path | None) -> Iterator[Variant]:
    rows, top = _sheet(table)
    columns = _columns(rows[top], top + 1)
    filled = ((line, row) for line, row in enumerate(rows, 1) if line > top + 1 and row)
    for ordinal, (line, row) in enumerate(filled, 1):
        overrides, problems = {}, []
        for i, cell in enumerate(row):
            column = columns.get(i)
            if cell is None or (column and not column.path):
                continue
            if column is None:
                problems.append(Problem(f"у столбца {i + 1} нет заголовка", "дайте ему заголовок или очистите ячейку"))
            elif isinstance(cell, str | float):
                overrides[column.path] = _as_typed(cell, column.unit)
            else:
                remedy = "задайте ячейке числовой формат и введите число заново"
                problems.append(Problem("в ячейке дата или время вместо числа", remedy, column.path))
        if overrides or problems:
            name = overrides.get("title.variant") or overrides.get("title.student") or str(ordinal)
            yield Variant(name, base, overrides, str(table), line, tuple(problems))


def _sheet(table: Path) -> tuple[workbook.Rows, int]:
    """The first sheet with a row that names a field, and the index of that row. What stands above it is a title."""
    try:
        with table.open("rb") as stream:
            data = stream.read(reading.LARGEST + 1)
    except (OSError, ValueError):
        raise refusal("файл не найден или не читается", "проверьте его имя и права доступа к нему") from None
    sections = set(map(fold, specs(Assignment)))
    for rows in (each.rows for each in reading.read_tables(data)):
        for i, row in enumerate(rows):
            if any("." in str(cell) and fold(str(cell).split(".")[0]) in sections for cell in row):
                return rows, i
    raise refusal("не найдена строка заголовков с именами полей", f"{_HEAD_EXAMPLE}; {_FIELDS}")


def _columns(heads: list[workbook.Content], line: int) -> dict[int, _Column]:
    """A misspelt column is refused, since every variant would silently get the base's value."""
    columns: dict[int, _Column] = {}
    problems = []
    for i, head in ((i, tidy(str(head)).strip()) for i, head in enumerate(heads) if head is not None):
        try:
            column = _column(head)
            if column.path and column.path in (each.path for each in columns.values()):
                raise refusal("это поле уже задано другим столбцом", "оставьте один из них")
            columns[i] = column
        except InputError as error:
            problems += [replace(p, cause=f"столбец {shown(head)}: {p.cause}", line=line) for p in error.problems]
    if problems:
        raise InputError(problems)
    return columns


def _column(head: str) -> _Column:
    if head.startswith("#") or fold(head) in _ALIASES:
        return _Column(_ALIASES.get(fold(head), ""))
    match = _HEAD.fullmatch(head[:200])
    names, unit = (match[1].split("."), match[2].strip()) if match else ([head], "")
    path = ""
    spec: Spec = SectionSpec("", Assignment)
    for name in names:
        known = specs(spec.model) if isinstance(spec, SectionSpec) else {}
        if isinstance(spec, ListSpec) and re.fullmatch("[1-9][0-9]?", name):
            path, spec = child_path(path, name), spec.item
        elif key := next((key for key in known if fold(key) == fold(name)), None):
            path, spec = child_path(path, key), known[key]
        else:
            guess = nearest(name, known)
            remedy = f"возможно, имелось в виду {child_path(path, guess)}" if guess else _HEAD_EXAMPLE
            raise refusal("такого поля нет", f"{remedy}; столбец с примечаниями начните знаком «#»")
    if unit and not isinstance(spec, NumberSpec):
        raise refusal("у этого поля нет единицы", "оставьте в заголовке только имя поля")
    if isinstance(spec, NumberSpec):
        find_measure(unit, spec.symbol)
    return _Column(path, unit)


def _as_typed(cell: str | float, unit: str) -> str:
    """A cell's own unit goes before its column's."""
    text = cell if isinstance(cell, str) else typed(float(f"{cell:.15g}"))
    try:
        parse_number(text)
    except InputError:
        return text
    return f"{text} {unit}".rstrip()
