"""Checking what a student hands in: a note as a PDF, or an answer sheet."""

from dataclasses import replace
from typing import TYPE_CHECKING

from tnareport.assignment.spelling import refusal
from tnareport.errors import InputError

if TYPE_CHECKING:
    from tnareport.assignment.file import InputFile
    from tnareport.review.report import Review

LARGEST = 30_000_000  # bytes
TOLERANCE = 0.02  # of a number on an answer sheet
SHEETS = (".xlsx", ".xls", ".csv")
NO_ASSIGNMENT = "лист ответов без задания проверить нельзя"


def check(data: bytes, name: str, issued: "InputFile | None", tolerance: float = TOLERANCE) -> "Review":
    """The review of a submission, whose kind is told by its content. Raises `InputError` if it cannot be read."""
    try:
        return _review(data, name, issued, tolerance)
    except InputError as error:
        places = [
            each.file if each.file == name else ", ".join(filter(None, (name, each.file))) for each in error.problems
        ]
        raise InputError(
            replace(each, file=place) for each, place in zip(error.problems, places, strict=True)
        ) from None


def _review(data: bytes, name: str, issued: "InputFile | None", tolerance: float) -> "Review":
    if not data or len(data) > LARGEST:
        raise refusal("файл больше 30 МБ" if data else "файл пуст", "проверьте, тот ли это файл")
    if b"%PDF-" in data[:1024]:
        from tnareport.review.note.whole import review_note

        return review_note(data, name, issued)
    if name.lower().endswith(".pdf"):
        raise refusal("файл повреждён или это не PDF", "попросите у студента файл note.pdf заново")
    if not name.lower().endswith(SHEETS) and not _is_sheet(data):
        remedy = "проверяются только note.pdf и заполненный лист ответов (xlsx или CSV); укажите один из них"
        raise refusal("это не записка в PDF и не лист ответов", remedy)
    if issued is None:
        raise refusal(NO_ASSIGNMENT, "укажите выданное задание ключом --input")
    from tnareport.review.sheet import review_sheet

    return review_sheet(data, name, issued, tolerance)


def _is_sheet(data: bytes) -> bool:
    from tnareport.review.sheet.cells import read_sheet

    try:
        read_sheet(data)
    except InputError:
        return False
    return True
