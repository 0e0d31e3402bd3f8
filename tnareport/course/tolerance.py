"""The tolerance of answer sheets, as an instructor types it."""

from contextlib import suppress

from tnareport.assignment.fields.quantities import parse_number
from tnareport.assignment.fields.spelling import harmless
from tnareport.errors import TnareportError


def tolerance_of(percent: str) -> float:
    with suppress(TnareportError):
        if 0 < (number := parse_number(percent.strip().removesuffix("%"))) <= 50:
            return number / 100
    raise TnareportError(
        f"Допуск «{harmless(percent)}» не подходит.",
        "укажите число процентов, большее нуля и не большее 50, например 1,5",
    )
