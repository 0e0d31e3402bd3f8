"""A new table of variants and its base, written so that `batch` builds them."""

import os
from collections.abc import Sequence
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from secrets import randbelow
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font

from tnareport.assignment.fields.spelling import fold, refusal, shown
from tnareport.assignment.files.decoding import decode
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.reader import parse, read
from tnareport.course.base import DRAWN, USUAL, Base, asks_for_tanks
from tnareport.course.issuing.random_variants import Lot, draw
from tnareport.course.issuing.ranges import ENGINE_RANGES, PAIRS, RANGES, Range, around, pairs_of, ranges_of
from tnareport.course.issuing.variant_rows import read_rows
from tnareport.course.issuing.variants import contents
from tnareport.course.roster.class_list import STUDENT, VARIANT, Person, read_students
from tnareport.errors import InputError, Problem, TnareportError
from tnareport.output import write_files
from tnareport.pipeline import BASE, HANDOUTS, TABLE
from tnareport.processes import Progress
from tnareport.spreadsheets.reading import read_tables
from tnareport.spreadsheets.writing import put, saved
from tnareport.version import __version__

MOST = 2000
_HEADS = {
    VARIANT: "Вариант",
    STUDENT: "Студент",
    "title.group": "Группа",
    "title.supervisor": "Руководитель",
    "title.topic": "Тема",
}


class Written(NamedTuple):
    table: Path
    base: Path
    seed: int
    notices: list[Problem]  # about the base and the class list


def write_variants(
    out: Path,
    count: int | None = None,
    *,
    base: Base = USUAL,
    ranges: Sequence[str] = (),
    pairs: Sequence[str] = (),
    students: Path | None = None,
    seed: int | None = None,
    progress: Progress | None = None,
) -> Written:
    """Draw the variants and write their table and base into `out`. Other variants there are never replaced."""
    people, notices = read_students(students) if students else ([], [])
    people = _numbered(people, count)
    file = base.file
    for person in people if students else ():
        try:
            parse(file.data, file.name, file.companions.__getitem__, person)
        except InputError as error:
            raise InputError(Problem(p.cause, p.remedy, p.field, file=str(students)) for p in error.problems) from None
    usual = ENGINE_RANGES if asks_for_tanks(file.assignment.parts) else RANGES
    varied = ranges_of([*(around(file.assignment) if base.is_own else usual), *ranges])
    paired = pairs_of(pairs or (() if base.is_own else PAIRS), file.assignment)
    in_place = base.path is not None and base.path.resolve() == (out / BASE).resolve()
    if in_place and base.rewritten and (base.following or read(out / BASE).assignment != file.assignment):
        raise refusal(f"основа вариантов заняла бы место вашего файла {base.path}", "укажите другую папку ключом -o")
    taken = os.path.lexists(out / TABLE) or os.path.lexists(out / HANDOUTS)
    if taken and seed is None:
        raise _taken(out)
    seed = randbelow(1_000_000) if seed is None else seed
    write_files(out, {})  # a folder that cannot be written is refused before anything is calculated

    lots = draw(len(people), base, varied, paired, seed, progress)
    files = {**file.companions, BASE: _base(file, seed, ranges, pairs), TABLE: _workbook(people, lots, varied, seed)}
    if (taken and not _holds(out / TABLE, files[TABLE])) or (
        os.path.lexists(out / BASE) and not in_place and contents(out / BASE) != files[BASE]
    ):
        raise _taken(out)
    if not taken:
        write_files(out, files, spare=base.path)
    return Written(out / TABLE, out / BASE, seed, [*base.notices, *notices])


def _numbered(people: list[Person], count: int | None) -> list[Person]:
    """The list's own numbers hold if each student has another. Variants beyond the list are spare."""
    count = len(people) if count is None else count
    if not 0 < count <= MOST:
        raise refusal("не указано подходящее число вариантов", f"укажите число от 1 до {MOST} или список группы")
    if count < len(people):
        cause = f"студентов в списке {len(people)}, а вариантов {count}"
        raise refusal(cause, "не указывайте число вариантов или увеличьте его")
    own = {fold(person.get(VARIANT, "")) for person in people} - {""}
    if len(own) < len(people):
        people, own = [person | {VARIANT: str(i)} for i, person in enumerate(people, 1)], set()
    spare = (str(i) for i in range(len(people) + 1, 2 * count + 1) if str(i) not in own)
    return people + [{VARIANT: next(spare)} for _ in range(count - len(people))]


def _base(file: InputFile, seed: int, ranges: Sequence[str], pairs: Sequence[str]) -> bytes:
    """Its comments do not reach a variant's input."""
    asked = [f"--seed {seed}", *(f"--range {shown(r)}" for r in ranges), *(f"--pair {shown(p)}" for p in pairs)]
    lines = (line for line in decode(file.data).splitlines() if not line.startswith(DRAWN))
    return "\n".join([f"{DRAWN}tnareport {__version__}, {' '.join(asked)}", *lines, ""]).encode()


def _workbook(people: Sequence[Person], lots: Sequence[Lot], ranges: Sequence[Range], seed: int) -> bytes:
    signed = list(dict.fromkeys([VARIANT, STUDENT, *(path for person in people for path in person)]))
    heads = [_HEADS.get(path, path) for path in signed]
    heads += ["Окислитель", "Горючее"] * bool(lots[0].pair) + [each.head for each in ranges]
    book = Workbook()
    book.properties.creator, book.properties.description = "tnareport", f"--seed {seed}"
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Варианты", "B2"
    for column, head in enumerate(heads, 1):
        cell = put(sheet, 1, column, head)
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
        sheet.column_dimensions[cell.column_letter].width = 34 if head == _HEADS[STUDENT] else 16
    for row, (person, lot) in enumerate(zip(people, lots, strict=True), 2):
        cells: list[str | float | None] = [*map(person.get, signed), *(lot.pair or ()), *map(float, lot.values)]
        for column, content in enumerate(cells, 1):
            put(sheet, row, column, content)
    return saved(book)


def own_table_notices(table: Path, base: Base) -> list[Problem]:
    """What to say of a table that is laid over this base. One that has lost its own base is refused."""
    if base.is_own:
        return list(base.notices)
    if _needs_its_base(table):
        cause = f"таблица {shown(table.name)} составлена на своей основе, а основа не выбрана"
        raise refusal(cause, f"выберите основой файл {BASE} из той же папки")
    return [Problem("основа не выбрана: всё, чего нет в таблице, взято из типового проекта на кислороде и керосине")]


def _needs_its_base(table: Path) -> bool:
    """Whether `variants` drew the table over a department's base, and so gave it no column of propellants."""
    with suppress(InputError, BadZipFile, KeyError), ZipFile(BytesIO(data := contents(table))) as book:
        with book.open("docProps/core.xml") as properties:
            drawn = b">--seed " in properties.read(10_000)
        return drawn and not any("fuel.fluid" in row.overrides for row in read_rows(read_tables(data)).rows)
    return False


def _holds(table: Path, data: bytes) -> bool:
    try:
        return read_rows(read_tables(contents(table))).rows == read_rows(read_tables(data)).rows
    except InputError:
        return False


def _taken(out: Path) -> TnareportError:
    return TnareportError(
        f"В папке {out} уже есть другие варианты или их основа; возможно, они выданы.",
        "укажите новую папку ключом -o. Прежние варианты пересчитывает команда batch",
    )
