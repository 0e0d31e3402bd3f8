"""What two works have in common among their authors' own decisions and reasons."""

from collections.abc import Mapping
from typing import NamedTuple

from tnareport.assignment.fields.spelling import fold
from tnareport.course.submissions.defence_facts import Decision

FEWEST, SHARE = 5, 0.8  # equal decisions, and their share among those of the work that has fewer
WORDING = 60  # characters of reasons in the same words
_MOST_NAMED = 4


class Likeness(NamedTuple):
    decisions: list[str]
    among: int
    reasons: list[str]

    def __str__(self) -> str:
        parts = []
        if self.decisions:
            parts.append(f"совпадает решений: {len(self.decisions)} из {self.among} — {some(self.decisions)}")
        if self.reasons:
            quoted = [f"«{words[:80]}{'…' * (len(words) > 80)}»" for words in self.reasons]
            parts.append(f"дословно совпадает оснований: {len(quoted)} — {some(quoted, 2)}")
        return "; ".join(parts)


class Choices(NamedTuple):
    """A student's decisions by path, and reasons by their folded words."""

    decisions: Mapping[str, Decision]
    reasons: Mapping[str, str]

    @classmethod
    def of(cls, decisions: Mapping[str, Decision], reasons: Mapping[str, str]) -> "Choices":
        return cls(decisions, {fold(words): words for words in reasons.values()})

    def likeness(self, other: "Choices") -> Likeness | None:
        """None where no more is shared than may be by chance."""
        theirs = other.decisions
        same = [
            own.shown for path, own in self.decisions.items() if path in theirs and theirs[path].number == own.number
        ]
        among = min(len(self.decisions), len(theirs))
        worded = [words for key, words in self.reasons.items() if key in other.reasons]
        if len(same) >= max(FEWEST, SHARE * among) or sum(map(len, worded)) >= WORDING:
            return Likeness(same, among, worded)
        return None


def some(items: list[str], most: int = _MOST_NAMED) -> str:
    return "; ".join(items[:most]) + (f" и ещё {len(items) - most}" if len(items) > most else "")
