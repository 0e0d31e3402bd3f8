"""The instructor's new decisions, as typed after a flag or clicked on the page, made into entries of the gradebook."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from tnareport.assignment.fields.spelling import fold, refusal, shown
from tnareport.course.gradebook import ACCEPTED, Accepted, Assigned, Gradebook, Picked, field_of
from tnareport.course.roster.issued_variants import IssuedVariant, named
from tnareport.course.roster.student_names import name_of
from tnareport.course.submissions.defence_facts import DEPARTURES
from tnareport.course.submissions.files import Handed
from tnareport.course.submissions.students import Student
from tnareport.review import NOTES, SHEETS
from tnareport.review.report import Finding

T = TypeVar("T")
NO_ONE = "никто"  # stands for a student, to say that a file is nobody's


@dataclass(frozen=True)
class Rulings:
    """A file is its id, its name, the end of its name or its folder. A student is a name, a variant or one's file."""

    assign: Sequence[tuple[str, str]] = ()  # a file, and its student; with none, the program decides again
    pick: Sequence[str] = ()  # a file of the version that is to count
    accept: Sequence[tuple[str, str]] = ()  # a student, and a departure's field or words; with none, all of them
    revoke: Sequence[tuple[str, str]] = ()  # the same, for what was accepted


NO_RULINGS = Rulings()


def with_assigned(
    book: Gradebook, rulings: Rulings, files: Sequence[Handed], roster: Sequence[IssuedVariant]
) -> Gradebook:
    entries = list(book.assigned)
    for name, student in rulings.assign:
        issued = _issued(student, roster) if student else None
        for file in _files(name, files):
            entries = [each for each in entries if not each.is_of(file)]
            entries += [Assigned(file.name, file.digest, issued.label, issued.student, False)] if issued else []

    def is_whole(entry: Assigned) -> bool:
        if entry in book.assigned:
            return entry.participant
        works = [file for file in files if entry.is_beside(file) and file.suffix in NOTES + SHEETS]
        alike = [each for each in entries if each.assignment == entry.assignment]
        return bool(works) and all(any(each.is_of(file) for each in alike) for file in works)

    return replace(book, assigned=tuple(each._replace(participant=is_whole(each)) for each in entries))


def with_picked(book: Gradebook, rulings: Rulings, students: Sequence[Student]) -> Gradebook:
    entries = list(book.picked)
    works = {row.file: tuple(each.file.id for each in own.rows) for own in students for row in own.rows if row.review}
    for name in rulings.pick:
        found = _files(name, [*works])
        if len({file.name for file in found}) < len(found):
            listed = ", ".join(file.id for file in found)
            raise refusal(f"файл {shown(name)} сдан несколько раз", f"укажите код одной из версий: {listed}")
        new = [Picked(file.name, file.digest, works[file]) for file in found]
        entries = [each for each in entries if all(each[:2] != other[:2] for other in new)] + new
    return replace(book, picked=tuple(entries))


def with_accepted(book: Gradebook, rulings: Rulings, students: Sequence[Student]) -> tuple[Gradebook, list[Student]]:
    """And the students whose works must be reviewed again."""
    entries, touched = list(book.accepted), []
    for requests, kinds in ((rulings.accept, (*DEPARTURES, ACCEPTED)), (rulings.revoke, (ACCEPTED,))):
        for name, field in requests:
            touched.append(student := _student(name, students))
            found = list(_departures(student, field, kinds))
            if not found:
                what = "отступлений от задания" if kinds[1:] else "согласованных отступлений"
                cause = f"у студента {shown(student.called)} нет {what}" + f" в поле {shown(field)}" * bool(field)
                raise refusal(cause, "сверьтесь с ведомостью")
            for author, label, finding in found:
                entries = [each for each in entries if not (each.is_of(author, label) and each.covers(finding))]
                entries += [Accepted(author, label, field_of(finding), finding.found)] * bool(kinds[1:])
    return replace(book, accepted=tuple(entries)), touched


def _departures(student: Student, field: str, kinds: Sequence[str]) -> Iterator[tuple[str, str, Finding]]:
    for row in student.works:
        found = [each for each in (row.review.findings if row.review else ()) if each.kind in kinds]
        exact = [each for each in found if field_of(each) == field]
        for finding in exact or [each for each in found if fold(field) in fold(str(each.message))]:
            yield row.author, row.issued.label if row.issued else "", finding


def _files(name: str, files: Sequence[Handed]) -> list[Handed]:
    name = name.replace("\\", "/").strip("/")
    found = [file for file in files if name in (file.id, file.name)]
    found = found or [file for file in files if f"/{name}/" in f"/{file.name}/"]
    places = {f"/{file.name}/".partition(f"/{name}/")[0] for file in found if name != file.id}
    if not found or len(places) > 1:
        cause = f"под имя {shown(name)} подходят несколько файлов" if found else f"среди работ нет файла {shown(name)}"
        raise refusal(cause, "укажите имя файла вместе с папкой, как оно записано в сводке")
    return found


def _issued(name: str, roster: Sequence[IssuedVariant]) -> IssuedVariant:
    if fold(name) == fold(NO_ONE):
        return IssuedVariant("", Path())
    if not roster:
        raise refusal("студентов некому сопоставить", "укажите ключом --input папку с вариантами")
    found = [issued for issued in roster if issued.label == name] or named(roster, name, personal=True)
    return _only(name, found or [issued for issued in roster if issued.is_variant(name)])


def _student(name: str, students: Sequence[Student]) -> Student:
    found = [each for each in students if name == each.assignment or any(name == row.file.id for row in each.rows)]
    found = found or [each for each in students if each.name == name]
    return _only(name, found or [each for each in students if name_of(each.name).found_in(name, personal=True)])


def _only(name: str, found: Sequence[T]) -> T:
    if len(found) != 1:
        cause = f"под имя {shown(name)} подходят несколько студентов" if found else f"студента {shown(name)} нет"
        raise refusal(cause, "укажите фамилию и имя, как в ведомости, или номер варианта")
    return found[0]
