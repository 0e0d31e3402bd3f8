"""Checking a group's works and adding them to the archive."""

import json
import shutil
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from hashlib import sha256
from itertools import islice
from pathlib import Path
from typing import Any

from tnareport.answer_sheet import TOLERANCE
from tnareport.course.archive import bag, catalogue
from tnareport.course.archive.entry import drop_held, make_entry, validate_pdfs
from tnareport.course.archive.people import arrivals, is_one_students
from tnareport.course.archive.records import RECORD, Record, choices_of, digests, is_held, repeat_lines, repeats
from tnareport.course.checking import Sources, examine
from tnareport.course.gradebook import place_of
from tnareport.course.submissions.files import is_group
from tnareport.course.submissions.students import Student
from tnareport.errors import TnareportError
from tnareport.output import default_folder, move
from tnareport.processes import Progress
from tnareport.spreadsheets.overview import folder_names

_MOST_REPEATS = 5


@dataclass
class Addition:
    catalogue: list[Path]  # xlsx and HTML
    added: list[Record] = field(default_factory=list)
    present: list[str] = field(default_factory=list)  # students whose very files were there already
    absent: list[str] = field(default_factory=list)  # students who handed in nothing
    unsettled: list[str] = field(default_factory=list)  # students of whose versions the one that counts is a guess
    left_out: list[str] = field(default_factory=list)  # for each file that could not be read, why it is not stored
    undated: bool = False  # no work named a year, so the present one was taken
    saved: list[Path] = field(default_factory=list)  # where the catalogues that somebody had changed now are

    @property
    def ok(self) -> bool:
        return not self.left_out

    @property
    def lines(self) -> list[str]:
        """In Russian: the remarks, and last the totals."""
        lines = [f"Не сохранён {error}" for error in self.left_out]
        for record in self.added:
            lines += [f"{record['student'].removesuffix('.')}. {line}" for line in repeat_lines(record)]
        if again := [record["student"] for record in self.added if record["replaces"]]:
            lines.append(f"Новая запись дополняет прежнюю: {'; '.join(again).removesuffix('.')}.")
        if self.unsettled:
            names = "; ".join(self.unsettled).removesuffix(".")
            lines.append(f"Неясно, какую версию учитывать: {names}. Выберите её в ведомости и пополните архив ещё раз.")
        if self.absent:
            lines.append(f"Работа не сдана: {'; '.join(self.absent).removesuffix('.')}.")
        if self.undated and self.added:
            lines.append("Год в работах не указан, поэтому взят текущий.")
        lines += [f"Каталог был изменён и составлен заново; прежний сохранён как {path}." for path in self.saved]
        return [*lines, f"Добавлено записей: {len(self.added)}; уже были в архиве: {len(self.present)}."]


def add_group(
    sources: Sources,
    assignment: Path | None,
    folder: Path,
    year: int | None = None,
    tolerance: float = TOLERANCE,
    progress: Progress | None = None,
    gradebook: Path | None = None,
) -> Addition:
    """Check works as `check_group` does, and store them with their reviews in the archive `folder`, new or not."""
    sources = [sources] if isinstance(sources, Path) else sources
    _refuse_misuse(sources, folder, year)
    gradebook = gradebook or place_of(assignment, default_folder(sources[0].resolve()))
    report, reviews = progress or (lambda done, total: None), folder / bag.STAGED / "reviews"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with bag.held(folder):
            existing, records = _contents(folder)
            catalogue.require_closed(folder)
            rows, students = examine(
                sources, assignment, reviews, tolerance, lambda n, of: report(n, 2 * of), gradebook
            )
            addition = _staged(students, records, reviews, folder, year)
            shutil.rmtree(reviews)
            if not addition.added and not existing:
                lines = ["Ни один файл не удалось прочитать; архив не создан.", *addition.left_out]
                raise TnareportError("\n".join(lines))
            half = len(rows)
            validate_pdfs(folder / bag.STAGED, addition.added, lambda n, of: report(half + half * n // of, 2 * half))
            _commit(folder, existing, records, addition)
            report(2 * half, 2 * half)
            return addition
    except OSError:
        raise TnareportError(
            f"Не удалось пополнить архив {folder}. Прежние работы в нём целы.",
            "закройте каталог архива, проверьте место на диске и права на запись и повторите команду",
        ) from None


def _refuse_misuse(sources: Sequence[Path], folder: Path, year: int | None) -> None:
    place = folder.resolve()
    if year is not None and not 1900 <= year <= 2999:
        cause, remedy = f"Год {year} не подходит", "укажите четыре цифры, например --year 2026"
    elif len(sources) == 1 and not is_group(sources[0]):
        cause, remedy = f"{sources[0]} — не папка и не zip", "укажите папку или zip с работами"
    elif any(place.is_relative_to(each.resolve()) or each.resolve().is_relative_to(place) for each in sources):
        cause, remedy = "Архив и папка с работами лежат одна в другой", "укажите ключом -o отдельную папку"
    elif not bag.is_bag(folder) and not all(bag.is_litter(path.name) for path in folder.glob("[!.]*")):
        cause, remedy = f"Папка {folder} не пуста, и это не архив", "укажите ключом -o архив или новую папку"
    else:
        return
    raise TnareportError(f"{cause}.", remedy)


def _staged(
    students: Sequence[Student], records: list[Record], reviews: Path, folder: Path, year: int | None
) -> Addition:
    """The new entries, each in its place within the staged folder."""
    years = Counter(row.facts.year for student in students for row in student.rows if row.facts.year)
    usual = years.most_common(1)[0][0] if years else date.today().year
    addition = Addition([folder / name for name in catalogue.NAMES], undated=not (year or years))
    staged, earlier = folder / bag.STAGED, [(record, choices_of(record)) for record in records]
    for student in students:
        if not student.rows:
            addition.absent.append(student.called)
            continue
        addition.unsettled += [student.called] * student.is_unsettled
        entry = staged / "entry"
        record = make_entry(student, reviews, entry, addition.left_out)
        record["year"] = year or student.rows[0].facts.year or usual
        own = [other for other in records if is_one_students(record, other)]
        others = {(row.name, row.file.digest) for each in students if each is not student for row in each.rows}
        moved = any(arrivals(each) & others for each in _current(own))  # it holds a work that is now another's
        if not record["works"] or (is_held(record, own) and not moved):
            addition.present += [student.called] * bool(record["works"])
            shutil.rmtree(entry)
            continue
        of_the_year = [other for other in own if other["year"] == record["year"]]
        drop_held(record, entry, digests(of_the_year))
        record["replaces"] = sorted(other["id"] for other in of_the_year)
        names = sorted(work["name"] for work in record["works"])
        marks = student.name, record["assignment"], names, sorted(digests([record])), len(earlier)
        record["id"] = sha256(json.dumps(marks).encode()).hexdigest()
        record["folder"] = f"data/{record['year']}/{next(folder_names([student.name[:40]]))}-{record['id'][:10]}"
        strangers = [pair for pair in earlier if pair[0] not in own and not _had(pair[0], record)]
        record["repeats"] = list(islice(repeats(record, strangers), _MOST_REPEATS))
        (staged / record["folder"]).parent.mkdir(parents=True, exist_ok=True)
        move(entry, staged / record["folder"])
        earlier.append((record, choices_of(record)))
        addition.added.append(record)
    return addition


def _had(earlier: Record, record: Record) -> bool:
    """Whether the very file that came once was first taken for that entry's."""
    return (
        earlier["year"] == record["year"]
        and earlier["group"] == record["group"]
        and bool(arrivals(earlier) & arrivals(record))
    )


def _current(own: Sequence[Record]) -> list[Record]:
    return [each for each in own if not any(each["id"] in other.get("replaces", ()) for other in own)]


def _commit(folder: Path, existing: Any, records: list[Record], addition: Addition) -> None:
    """With nothing to add, the bag is written only to list what somebody did to its catalogue."""
    for record in addition.added:
        text = json.dumps(record, ensure_ascii=False, indent=1)
        (folder / bag.STAGED / record["folder"] / RECORD).write_bytes(text.encode(errors="replace"))
    sums, on_disk = bag.checksums(existing) if existing else {}, bag.files(folder)
    catalogues = (*catalogue.NAMES, *filter(catalogue.SAVED.fullmatch, {*sums, *on_disk}))
    if addition.added or any(_differs(on_disk, name, sums) for name in catalogues):
        spelt = {name: path.relative_to(folder).as_posix() for name, path in on_disk.items()}
        files = catalogue.catalogue_files([*records, *addition.added], spelt)
        catalogue.require_closed(folder)
        saved, addition.saved = catalogue.saved_catalogues(folder, sums)
        bag.commit(folder, existing, saved | files)


def _differs(on_disk: Mapping[str, Path], path: str, sums: Mapping[str, str]) -> bool:
    return path not in on_disk or not on_disk[path].is_file() or bag.digest(on_disk[path]) != sums.get(path)


def _contents(folder: Path) -> tuple[Any, list[Record]]:
    """The bag and its records. What the new tag files will be made from must be intact."""
    if not bag.is_bag(folder):
        return None, []
    existing, on_disk = bag.opened(folder), bag.files(folder)
    sums = bag.checksums(existing) if existing else {}
    paths = [path for path in sums if path.startswith("data/") and path.endswith(f"/{RECORD}")]
    if any(_differs(on_disk, path, sums) for path in (bag.INFO, bag.MANIFEST, *paths)):
        remedy = "найдите повреждённые файлы командой «tnareport archive --verify» и верните их из резервной копии"
        raise TnareportError(f"Опись архива {folder} повреждена; работы не добавлены.", remedy)
    if bag.FORMAT_TAG not in existing.info:
        raise TnareportError(f"Архив {folder} создан другой программой.", "укажите ключом -o новую папку")
    return existing, [json.loads(on_disk[path].read_bytes()) for path in paths]
