"""A group's uploads, from the works to all that the instructor gets."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from tnareport.answer_sheet import TOLERANCE
from tnareport.course.defence import defence_files
from tnareport.course.feedback import write_feedback
from tnareport.course.gradebook import place_of, write_gradebook
from tnareport.course.register import register
from tnareport.course.roster.search import unmatched
from tnareport.course.roster.senders import moodle
from tnareport.course.rulings import NO_RULINGS, Rulings, with_accepted, with_assigned, with_picked
from tnareport.course.submissions.check_files import Terms, check_all, placed
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.files import REGISTER
from tnareport.course.submissions.students import Student, students_of
from tnareport.course.submissions.uploads import gathered
from tnareport.course.summary import group_overview
from tnareport.output import write_files
from tnareport.processes import Progress
from tnareport.review.report import refusal_files, review_files

Sources = Path | Sequence[Path]  # folders, zips and single files, in the order in which they came


@dataclass(frozen=True)
class CheckedGroup:
    rows: list[CheckedFile]  # one a file; a work's review.html and review.pdf are in the output's folder `row.place`
    students: list[Student]  # `register.student_data` gives each as plain data, and `register.totals` counts them
    register: list[Path]  # xlsx and HTML
    summary: list[Path]  # xlsx and HTML, with a row a file
    defence: list[Path]  # PDF and HTML; they hold answers
    reviews: Path  # the zip that goes back to the students

    @property
    def exit_code(self) -> int:
        return max(row.exit_code for row in self.rows)


def check_group(
    sources: Sources,
    assignment: Path | None,
    out: Path,
    tolerance: float = TOLERANCE,
    progress: Progress | None = None,
    gradebook: Path | None = None,
    rulings: Rulings = NO_RULINGS,
    known: Sequence[CheckedFile] = (),
) -> CheckedGroup:
    """Check works against an assignment or a folder of them, and write the results into `out`.

    `known` are the rows of the last check into `out`, on the same terms. Their works are not reviewed needlessly again.
    """
    rows, students = examine(sources, assignment, out, tolerance, progress, gradebook, rulings, known)
    files = register(students).linked_within(out).files(REGISTER) | group_overview(rows).files()
    files |= defence_files(students)
    paths = write_files(out, files)
    return CheckedGroup(rows, students, paths[:2], paths[2:4], paths[4:], write_feedback(students, out))


def examine(
    sources: Sources,
    assignment: Path | None,
    out: Path,
    tolerance: float,
    progress: Progress | None,
    gradebook: Path | None = None,
    rulings: Rulings = NO_RULINGS,
    known: Sequence[CheckedFile] = (),
) -> tuple[list[CheckedFile], list[Student]]:
    """The files' rows and the students. Only the reviews are written, and the gradebook once all `rulings` fit."""
    gradebook = gradebook or place_of(assignment, out)
    terms = Terms.of(assignment, tolerance, gradebook)
    roster, files = terms.roster, gathered([sources] if isinstance(sources, Path) else sources, terms.roster)
    book = with_assigned(terms.gradebook, rulings, [file for file, _ in files], roster)
    rows = placed([(file, book.sender(file, roster, sender)) for file, sender in files])
    rows = _without_rivals(_checked(rows, known, replace(terms, gradebook=book), out, progress), out)
    students = students_of(rows, roster, book.picked)
    if rulings.pick:
        book = with_picked(book, rulings, students)
        students = students_of(rows, roster, book.picked)
    if rulings.accept or rulings.revoke:
        book, touched = with_accepted(book, rulings, students)
        works = {row.place: row for student in touched for row in student.rows if row.review}
        again = {row.place: row for row in check_all([*works.values()], replace(terms, gradebook=book), out)}
        rows = _without_rivals([again.get(row.place, row) for row in rows], out)
        students = students_of(rows, roster, book.picked)
    if book != terms.gradebook:
        write_gradebook(gradebook, book)

    settled = {row.place: row for student in students for row in student.rows}
    for row in settled.values():
        if not row.review and not row.companion:
            write_files(out / row.place, refusal_files(row.error))
    return [settled[row.place] for row in rows], students


def _checked(
    rows: Sequence[CheckedFile], known: Sequence[CheckedFile], terms: Terms, out: Path, progress: Progress | None
) -> list[CheckedFile]:
    """A known row stands if it has a review, its sender is the same and its author is in no doubt."""
    sure = {(e.place, e.file.id, e.sender): e for e in known if e.review and (e.issued or not terms.roster)}
    done = {e.place: replace(same, file=e.file) for e in rows if (same := sure.get((e.place, e.file.id, e.sender)))}
    done |= {row.place: row for row in check_all([e for e in rows if e.place not in done], terms, out, progress)}
    return [done[row.place] for row in rows]


def _without_rivals(rows: Sequence[CheckedFile], out: Path) -> list[CheckedFile]:
    """Two of Moodle's participants are two people. If no name tells which is the student, both are in doubt."""
    sent = [(row, found.number) for row in rows if row.review and row.issued and (found := moodle(row.name))]

    def is_rival(row: CheckedFile, other: CheckedFile) -> bool:
        if len(row.sender.candidates) != 1:  # blind marking, or a namesake
            return True
        return other.file.turn == row.file.turn and other.sender == row.sender

    doubted = {
        row.place
        for row, number in sent
        if row.issued and row.issued.person and not row.sender.ruled
        if any(other.issued == row.issued and theirs != number and is_rival(row, other) for other, theirs in sent)
    }

    def judged(row: CheckedFile) -> CheckedFile:
        if row.place not in doubted or not row.review:
            return row
        doubt = unmatched("тому же студенту подходит работа другого участника Moodle")
        review = replace(row.review, findings=(doubt, *row.review.findings))
        write_files(out / row.place, review_files(review))
        return replace(row, review=review, issued=None, assignment="")

    return list(map(judged, rows))
