"""A run's conditions as every summary gives them: their count, and the unmet ones in words."""

from collections.abc import Iterable
from dataclasses import dataclass

from tnareport.calc.record import Check, Record
from tnareport.calc.text import Text
from tnareport.errors import SCOPES


@dataclass(frozen=True)
class Tally:
    """The conditions that count. An identity is left out; should one fail, it stands among ours."""

    book: tuple[Check, ...]
    ours: tuple[Check, ...]

    @property
    def counted(self) -> tuple[Check, ...]:
        return self.book + self.ours

    @property
    def unmet(self) -> tuple[Check, ...]:
        return tuple(check for check in self.counted if not check.passed)

    def __str__(self) -> str:
        """«Выполнено условий пособия: 8 из 8; дополнительных: 3 из 4»."""
        if not self.counted:
            return "В этой части проекта нет условий, которые могли бы не выполниться"
        book, ours = (f"{sum(check.passed for check in kind)} из {len(kind)}" for kind in (self.book, self.ours))
        return f"Выполнено условий пособия: {book}" + (f"; дополнительных: {ours}" if self.ours else "")


def tally(checks: Iterable[Check]) -> Tally:
    counted = [check for check in checks if check.counts]
    return Tally(
        tuple(check for check in counted if check.basis == "book"),
        tuple(check for check in counted if check.basis != "book"),
    )


def unmet_conditions(record: Record) -> tuple[Check, ...]:
    return tuple(check for check in record.checks if not check.passed)


def condition_text(check: Check) -> Text:
    return Text("{}: {}. Получено: {}.", SCOPES[check.scope].capitalize(), check.condition, check.finding)
