"""The variants that a folder of inputs or a table describes."""

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.reader import parse, read
from tnareport.course.base import Base, base_at
from tnareport.course.issuing.variant_rows import read_rows
from tnareport.errors import InputError, Problem, TnareportError
from tnareport.pipeline import BASE, HANDOUTS, TABLE
from tnareport.spreadsheets.overview import folder_names
from tnareport.spreadsheets.reading import LARGEST, read_tables


@dataclass(frozen=True)
class Variant:
    """An input file, or a row of a table laid over one."""

    name: str  # of its folder
    source: Path | None
    overrides: Mapping[str, str] = field(default_factory=dict)
    table: str = ""
    row: int | None = None
    problems: tuple[Problem, ...] = ()  # found in the row before it is read as an input
    base: Base | None = None  # that the row is laid over, made from `source`

    def read(self) -> InputFile:
        if self.problems:
            raise InputError(self.problems)
        if self.base:
            return self.base.variant(self.overrides)
        return read(self.source, self.overrides) if self.source else parse(b"", self.table, None, self.overrides)

    def locate(self, problem: Problem) -> Problem:
        """A fault belongs to the row, unless it stands on a line of the base that the row leaves alone."""
        in_base = (
            self.source
            and not (self.base and self.base.rewritten)
            and problem.line
            and problem.field not in self.overrides
        )
        return problem if in_base or not self.table else replace(problem, file=self.table, line=self.row)


def from_folder(folder: Path) -> list[Variant]:
    files = (path for path in folder.glob("*") if path.suffix.lower() in (".yaml", ".yml") and path.is_file())
    paths = sorted((path for path in files if not path.name.startswith(".")), key=_natural)
    if not paths:
        raise InputError([Problem("в папке нет заданий", "положите в неё файлы .yaml", file=str(folder))])
    return [Variant(name, path) for name, path in zip(_names(path.stem for path in paths), paths, strict=True)]


def from_table(table: Path, base: Base | Path | None) -> tuple[list[Variant], list[Problem]]:
    """The variants, and notices of what was passed over. A fault of the whole table is raised; a row keeps its own."""

    def place(sheet: str) -> str:
        return f"{table}, лист {shown(sheet)}" if sheet else str(table)

    try:
        book = read_rows(read_tables(contents(table)))
    except InputError as error:
        raise InputError(replace(problem, file=place(problem.file)) for problem in error.problems) from None
    names = _names(
        row.overrides.get("title.variant") or row.overrides.get("title.student") or str(ordinal)
        for ordinal, row in enumerate(book.rows, 1)
    )
    base = base_at(base) if isinstance(base, Path) else base
    variants = [
        Variant(name, base.path if base else None, row.overrides, place(row.sheet), row.line, row.problems, base)
        for name, row in zip(names, book.rows, strict=True)
    ]
    notices = [replace(notice, file=place(notice.file)) for notice in book.notices]
    return variants, [*(base.notices if base else ()), *notices]


def variants_of(source: Path, base: Base | None) -> tuple[list[Variant], list[Problem]]:
    """Of a table or of a folder."""
    if source.suffix.lower() in (".yaml", ".yml"):
        remedy = "укажите таблицу вариантов или папку с заданиями; одно задание рассчитывает команда «tnareport build»"
        raise TnareportError(f"{source}: это одно задание.", remedy)
    if not os.path.isdir(source):
        return from_table(source, base)
    if base:
        raise TnareportError(
            "Ключи --base, --parts и --templates относятся только к таблице.", "для папки заданий уберите их"
        )
    return from_folder(source), []


def _names(labels: Iterable[str]) -> list[str]:
    reserved = HANDOUTS, TABLE, BASE
    return list(folder_names([*reserved, *labels]))[len(reserved) :]


def _natural(path: Path) -> str:
    return re.sub("[0-9]+", lambda match: match[0].zfill(9), path.name)


def contents(table: Path) -> bytes:
    try:
        with table.open("rb") as stream:
            return stream.read(LARGEST + 1)
    except (OSError, ValueError):
        raise refusal("файл не найден или не читается", "проверьте его имя и права доступа к нему") from None
