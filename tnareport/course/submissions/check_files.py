"""Checking the files of a group, each in a process that its failure cannot take the others down with."""

import os
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from tnareport.assignment.files.reader import read
from tnareport.course.gradebook import Gradebook, read_gradebook
from tnareport.course.roster.issued_variants import IssuedVariant, roster_in
from tnareport.course.roster.search import ASSIGN, Search, other_signature
from tnareport.course.roster.senders import Sender, moodle, senders
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.defence_facts import defence_facts
from tnareport.course.submissions.files import GROUP_FILES, Handed
from tnareport.errors import InputError, Problem, TnareportError
from tnareport.output import write_files
from tnareport.processes import Progress, each_done
from tnareport.review import NOTES, SHEETS, NotAWork, check
from tnareport.review.report import NO_ASSIGNMENT, Review, review_files
from tnareport.spreadsheets.overview import folder_names


@dataclass(frozen=True)
class Terms:
    """How every work is checked."""

    common: Path | None  # one assignment for all
    roster: tuple[IssuedVariant, ...]  # or a folder's
    tolerance: float
    gradebook: Gradebook

    @classmethod
    def of(cls, assignment: Path | None, tolerance: float, gradebook: Path) -> "Terms":
        if assignment and os.path.isdir(assignment):
            return cls(None, roster_in(assignment), tolerance, read_gradebook(gradebook))
        if assignment:
            read(assignment)  # its faults are told once, not for every work
        return cls(assignment, (), tolerance, read_gradebook(gradebook))


def review_file(path: Path, terms: Terms) -> Review:
    """One work, alone. Its folder may name its student or its variant."""
    within = path.absolute().parent.name
    sender = senders([f"{within}/{path.name}" if moodle(within) else path.name], terms.roster, within)[0]
    search = Search(terms.roster, f"{within}/{path.name}", sender)
    return _reviewed(CheckedFile(Handed(str(path), path), sender=sender), search, terms)[1]


def _reviewed(row: CheckedFile, search: Search, terms: Terms) -> tuple[CheckedFile, Review]:
    common = read(terms.common) if terms.common else None
    try:
        review = check(row.file.read(), row.name, search if terms.roster else common, terms.tolerance)
    except InputError as error:
        if missed := [str(each.message) for each in search.findings if each.kind == NO_ASSIGNMENT]:
            cause = missed[0][0].lower() + missed[0][1:-1]
            raise type(error)([Problem(cause, ASSIGN, file=row.name)]) from None
        raise
    issued = search.found
    sender = issued.student if issued and issued.student and row.sender.candidates else row.sender.name
    review = replace(review, findings=(*search.findings, *other_signature(sender, review.student), *review.findings))
    row = replace(
        row, review=review, issued=issued, assignment=issued.label if issued else common.name if common else ""
    )
    return row, terms.gradebook.applied(review, row.author, issued.label if issued else "")


def placed(files: Sequence[tuple[Handed, Sender]]) -> list[CheckedFile]:
    """A row for each file, with the folder for its review. The works get the plainest names."""
    rows = [CheckedFile(file, sender=sender) for file, sender in files]
    order = sorted(range(len(rows)), key=lambda i: _precedence(rows[i]))
    places = dict(zip(order, folder_names((rows[i].stem for i in order), GROUP_FILES), strict=True))
    return [replace(row, place=places[i]) for i, row in enumerate(rows)]


def _precedence(row: CheckedFile) -> tuple[bool, bool]:
    return row.file.suffix != ".pdf", row.file.suffix not in NOTES + SHEETS


def check_all(
    rows: Sequence[CheckedFile], terms: Terms, out: Path, progress: Progress | None = None
) -> list[CheckedFile]:
    """The rows, checked. Reviews go into `out` at once, so that no file's bytes are kept."""
    order = sorted((CheckedFile(row.file, sender=row.sender, place=row.place) for row in rows), key=_precedence)
    found: dict[str, CheckedFile] = {}
    report = progress or (lambda done, total: None)
    report(0, len(rows))
    with closing(each_done(_checked, [(row, terms) for row in order])) as results:
        for turn, done in results:
            row = order[turn]
            row, written = done or (replace(row, error=f"{row.name}: проверка аварийно завершилась."), {})
            if written:
                write_files(out / row.place, written)
            found[row.place] = row
            report(len(found), len(rows))
    return [found[row.place] for row in rows]


def _checked(task: tuple[CheckedFile, Terms]) -> tuple[CheckedFile, dict[str, bytes]]:
    row, terms = task
    search = Search(terms.roster, row.name, row.sender)
    try:
        row, review = _reviewed(row, search, terms)
        return replace(row, review=_detached(review), facts=defence_facts(review)), review_files(review)
    except TnareportError as error:
        return replace(row, error=str(error), is_work=not isinstance(error, NotAWork), issued=search.found), {}
    except Exception as error:  # one file must not stop the rest
        words = f"{row.name}: внутренняя ошибка программы ({type(error).__name__})."
        return replace(row, error=words, issued=search.found), {}


def _detached(review: Review) -> Review:
    """A number in a sentence holds on to the whole calculation that gave it."""
    findings = tuple(replace(each, message=each.message.detached()) for each in review.findings)
    unmet = tuple(
        replace(each, **{name: getattr(each, name).detached() for name in ("condition", "finding", "remedy")})
        for each in review.unmet
    )
    return replace(review, findings=findings, unmet=unmet, basis=None)
