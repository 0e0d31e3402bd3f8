"""One student's files and reviews, copied into a folder and described."""

import os
import shutil
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import Any

from tnareport.course.archive import bag
from tnareport.course.archive.records import RECORD, Record, work_of
from tnareport.course.roster.senders import moodle
from tnareport.course.submissions.files import Handed
from tnareport.course.submissions.students import Student
from tnareport.errors import InputError
from tnareport.output import numbered
from tnareport.processes import Progress, each_done
from tnareport.readback.untrusted import read_conformance
from tnareport.review.report import REVIEW_FILES
from tnareport.spreadsheets.overview import folder_names
from tnareport.version import __version__


def make_entry(student: Student, reviews: Path, entry: Path, left_out: list[str]) -> Record:
    """Copy the student's files and reviews into `entry`, and describe them. The works that count stand first."""
    entry.mkdir()
    rows = student.rows
    review_names = list(islice(numbered("review.pdf"), len(rows) - len(student.companions)))
    paths = [PurePosixPath(row.name.rpartition(row.folder)[2] if moodle(row.name) else row.name) for row in rows]
    names = _file_names(paths, [RECORD, *review_names])
    works, companions = list[dict[str, Any]](), list[dict[str, Any]]()
    for i, (row, name) in enumerate(zip(rows, names, strict=True)):
        try:
            _copy(row.file, entry / name)
        except InputError as error:
            left_out.append(str(error))
            continue
        file = {"name": row.name, "file": name, "sha256": bag.digest(entry / name)}
        if row.companion:
            companions.append(file)
            continue
        shutil.copyfile(reviews / row.place / REVIEW_FILES[1], entry / review_names[i])
        works.append({**file, "review": review_names[i], **work_of(row), "pdfa": {"claim": "", "valid": False}})
    return {
        "format": bag.FORMAT,
        "program": __version__,
        "added": date.today().isoformat(),
        "student": student.name,
        "listed": any(row.issued and row.issued.student for row in rows),
        "group": student.group,
        "variant": student.variant,
        "assignment": Path(student.assignment).name,
        "works": works,
        "companions": companions,
        "decisions": {path: decision._asdict() for path, decision in student.choices.decisions.items()},
        "reasons": list(student.choices.reasons.values()),
    }


def drop_held(record: Record, entry: Path, held: set[str]) -> None:
    """What the student's earlier entries hold is not stored again, except a work that counts."""

    def others(files: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
        for file in files:
            if file.get("counts") or file["sha256"] not in held:
                yield file
            else:
                for name in filter(None, (file["file"], file.get("review"))):
                    (entry / name).unlink()

    record["works"], record["companions"] = list(others(record["works"])), list(others(record["companions"]))


def _file_names(paths: Sequence[PurePosixPath], reserved: list[str]) -> list[str]:
    """Names that any system accepts, each with its suffix."""
    taken, names = set(reserved), []
    for path in paths:
        suffix = path.suffix.lower() if path.suffix[1:].isalnum() and len(path.suffix) < 9 else ""
        stem = path.stem if suffix else path.name
        same_kind = [name.removesuffix(suffix) for name in taken if name.endswith(suffix)]
        names.append(next(folder_names([stem], same_kind)) + suffix)
        taken.add(names[-1].casefold())
    return names


def _copy(file: Handed, target: Path) -> None:
    """A file on the disk is stored whole even if it is too large or too damaged to be checked."""
    if not file.members and os.path.isfile(file.path) and not file.path.is_symlink() and os.access(file.path, os.R_OK):
        shutil.copyfile(file.path, target)
    else:
        target.write_bytes(file.read())


def validate_pdfs(staged: Path, records: Sequence[Record], progress: Progress) -> None:
    works = [(work, staged / record["folder"] / work["file"]) for record in records for work in record["works"]]
    pdfs = [(work, path) for work, path in works if _is_pdf(path)]
    for done, (i, found) in enumerate(each_done(_conformance, [path for _, path in pdfs])):
        pdfs[i][0]["pdfa"] = found
        progress(done, len(pdfs))


def _is_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        start = file.read(1024)
    return b"%PDF-" in start and not start.startswith((b"PK", b"Rar!", b"7z"))


def _conformance(path: Path) -> dict[str, object] | None:
    try:
        claim, valid = read_conformance(Handed(path.name, path).read())
    except InputError:
        return None
    return {"claim": claim, "valid": valid}
