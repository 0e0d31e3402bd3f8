"""Checking what a student hands in: a note as a PDF or a Word file, or an answer sheet."""

import io
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePosixPath
from typing import TYPE_CHECKING
from zipfile import BadZipFile, ZipFile

from tnareport.answer_sheet import TOLERANCE
from tnareport.assignment.fields.spelling import refusal
from tnareport.errors import InputError, Problem
from tnareport.errors import NotAWork as NotAWork
from tnareport.readback.untrusted import ORIGINAL

if TYPE_CHECKING:
    from tnareport.assignment.files.input_file import InputFile
    from tnareport.review.report import Review

    Issued = InputFile | Callable[[str, str, str], InputFile | None] | None  # called with student, group and variant

LARGEST, TOO_LARGE = 30_000_000, "файл больше 30 МБ"
NOTES, SHEETS = (".pdf", ".docx"), (".xlsx", ".ods", ".xls", ".csv")
NO_ASSIGNMENT = "лист ответов без задания проверить нельзя"

_UNREAD = {
    (".pdf",): ("файл повреждён или это не PDF", ORIGINAL),
    (".docx",): ("файл повреждён, защищён паролем или это не DOCX", ORIGINAL),
    (".doc", ".odt", ".rtf"): ("записка в этом формате не проверяется", ORIGINAL),
    (".zip",): ("это архив", "распакуйте его или проверьте командой «tnareport check АРХИВ.zip»"),
    (".rar", ".7z", ".tar", ".gz", ".tgz"): (
        "из архивов читается только zip",
        "распакуйте архив в папку студента или попросите прислать zip",
    ),
}


def check(data: bytes, name: str, issued: "Issued", tolerance: float = TOLERANCE) -> "Review":
    """The review of a submission, whose kind is told by its content. Raises `InputError` if nothing can be checked."""
    try:
        return _review(data, name, issued, tolerance)
    except InputError as error:
        places = [
            each.file if each.file == name else ", ".join(filter(None, (name, each.file))) for each in error.problems
        ]
        raise type(error)(
            replace(each, file=place) for each, place in zip(error.problems, places, strict=True)
        ) from None


def _review(data: bytes, name: str, issued: "Issued", tolerance: float) -> "Review":
    suffix = PurePosixPath(name).suffix.lower()
    unread = next((words for suffixes, words in _UNREAD.items() if suffix in suffixes), None)
    if not data or len(data) > LARGEST:
        kind = InputError if unread or suffix in SHEETS else NotAWork
        raise kind([Problem(TOO_LARGE if data else "файл пуст", "проверьте, тот ли это файл")])
    is_archive = data.startswith((b"PK\3\4", b"Rar!", b"7z\xbc\xaf"))  # a PDF may stand uncompressed at its start
    if _is_word(data) if is_archive else b"%PDF-" in data[:1024]:
        from tnareport.review.note.checking import review_note

        return review_note(data, name, issued)
    if unread:
        raise refusal(*unread)
    return _sheet(data, name, issued, tolerance)


def _is_word(data: bytes) -> bool:
    if data.count(b"PK\1\2") < 10_000:  # files in it; a longer list is not worth its memory
        with suppress(BadZipFile, ValueError, NotImplementedError), ZipFile(io.BytesIO(data)) as archive:
            return "word/document.xml" in archive.namelist()
    return False


def _sheet(data: bytes, name: str, issued: "Issued", tolerance: float) -> "Review":
    from tnareport.answer_sheet.cells import signature
    from tnareport.office_digest import is_untouched
    from tnareport.review.sheet.findings import review_sheet

    path = PurePosixPath(name.lower())
    try:
        signed = signature(data)
    except InputError as error:
        if path.suffix in SHEETS:  # or a student's own table, or a measured record
            raise (InputError if "answers" in path.stem else NotAWork)(error.problems) from None
        remedy = "проверяются записка (PDF или DOCX) и заполненный лист ответов (xlsx, ods, xls или CSV)"
        raise NotAWork([Problem("это не записка и не лист ответов", remedy)]) from None
    try:
        assignment = issued(*signed) if callable(issued) else issued
        if assignment is None:
            raise refusal(NO_ASSIGNMENT, "укажите выданное задание ключом --input")
        return review_sheet(data, name, assignment, tolerance)
    except InputError as error:
        raise (NotAWork if is_untouched(io.BytesIO(data)) else InputError)(error.problems) from None
