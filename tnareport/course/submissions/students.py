"""The rows of files gathered by student, with a place for everyone who was issued an assignment."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePosixPath

from tnareport.calc.text import Text
from tnareport.course.gradebook import ACCEPTED, Picked
from tnareport.course.roster.issued_variants import IssuedVariant
from tnareport.course.roster.senders import moodle
from tnareport.course.roster.student_names import name_of, same_person, variant_key, words
from tnareport.course.submissions.alike import Choices
from tnareport.course.submissions.checked_file import CheckedFile, with_owners
from tnareport.course.submissions.defence_facts import DEPARTURES
from tnareport.course.submissions.versions import OVERTAKEN, UNSURE, Version, versions_of
from tnareport.method.conditions import condition_text
from tnareport.review.report import Finding, Review

_MOST_ALIKE = 3  # works whose likeness is spelt out


@dataclass(frozen=True)
class Student:
    """A line of the register. All its facts are of the versions that count, and None where nothing was examined."""

    name: str
    group: str
    variant: str
    assignment: str  # the name of the one issued
    versions: tuple[Version, ...] = ()
    companions: tuple[CheckedFile, ...] = ()
    unmatched: bool = False  # there is a roster, and these files are nobody's on it
    alike: tuple[tuple[str, str], ...] = ()  # the nearest other students, and what is shared
    alike_count: int = 0

    @property
    def called(self) -> str:
        return self.name or f"вариант {self.variant}"

    @cached_property
    def works(self) -> list[CheckedFile]:
        """Those that were checked come first, and of them a note as a PDF."""
        works = (row for version in self.versions if version.counts for row in version.works)
        return sorted(works, key=lambda row: (row.review.kind if row.review else "~", row.file.suffix != ".pdf"))

    @property
    def is_unsettled(self) -> bool:
        """Whether the instructor has yet to say which version counts."""
        return any(version.why in (UNSURE, OVERTAKEN) for version in self.versions)

    @property
    def earlier(self) -> list[CheckedFile]:
        """The works of the other versions."""
        return [row for version in self.versions if not version.counts for row in version.works]

    @property
    def counting_first(self) -> list[Version]:
        return sorted(self.versions, key=lambda each: not each.counts)

    @property
    def has_several_uploads(self) -> bool:
        """Whether rival versions need their uploads' numbers to be told apart."""
        return bool(self.earlier) and len({row.file.turn for row in self.rows}) > 1

    @property
    def rows(self) -> list[CheckedFile]:
        """None if nothing was handed in."""
        return [*self.works, *self.earlier, *self.companions]

    @property
    def reviews(self) -> list[Review]:
        return [row.review for row in self.works if row.review]

    @property
    def verdict(self) -> str:
        return "\n".join(dict.fromkeys(row.verdict for row in self.works)) or "Работа не сдана"

    @property
    def mistakes(self) -> list[Text] | None:
        return self._once(e.message for review in self.reviews for e in review.faults if e.kind not in DEPARTURES)

    @property
    def unmet(self) -> list[Text] | None:
        return self._once(condition_text(check) for review in self.reviews for check in review.unmet)

    @property
    def departures(self) -> list[Finding] | None:
        return self._findings(*DEPARTURES) if any(row.assignment for row in self.works) else None

    @property
    def accepted(self) -> list[Finding]:
        return self._findings(ACCEPTED)

    @property
    def decisions(self) -> int | None:
        """How many are the student's own. Without the assignment they cannot be told from its data."""
        return len(self.choices.decisions) if self.reviews and not self.unmatched else None

    @property
    def unreasoned(self) -> list[str] | None:
        notes = [row.facts for row in self.works if row.facts.unreasoned is not None and not self.unmatched]
        found = {path: each.decisions[path].shown for each in notes for path in each.unreasoned or ()}
        return list(found.values()) if notes else None

    @cached_property
    def choices(self) -> Choices:
        facts = [row.facts for row in reversed(self.works) if not self.unmatched]
        decisions = {path: decision for each in facts for path, decision in each.decisions.items()}
        return Choices.of(decisions, {path: words for each in facts for path, words in each.reasons.items()})

    def _findings(self, *kinds: str) -> list[Finding]:
        found = (each for review in self.reviews for each in review.findings if each.kind in kinds)
        return list({str(each.message): each for each in found}.values())

    def _once(self, texts: Iterable[Text]) -> list[Text] | None:
        """The PDF and the Word file of one note say the same."""
        return list({str(text): text for text in texts}.values()) if self.reviews else None


def students_of(
    rows: Sequence[CheckedFile], roster: Sequence[IssuedVariant], picked: Sequence[Picked] = ()
) -> list[Student]:
    """In the order of their names, the unmatched last. Their rows are the given ones, with all that is now known."""
    students = [_student(own, bool(roster), picked) for own in _by_person(with_owners(rows))]
    answered = {each.assignment for each in students}
    students += [Student(e.student, e.group, e.variant or e.label, e.label) for e in roster if e.label not in answered]
    students.sort(key=lambda e: (e.unmatched, not e.name, e.name.casefold().replace("ё", "е"), e.variant.zfill(9)))
    return [_compared(student, students) for student in students]


def _by_person(rows: Sequence[CheckedFile]) -> list[list[CheckedFile]]:
    """A file is its student's on the roster, or else goes with those that it came with."""
    parcels: dict[str, list[CheckedFile]] = defaultdict(list)
    for row in rows:
        parcels[row.owner].append(row)
    listed: dict[IssuedVariant, list[CheckedFile]] = defaultdict(list)
    others: list[list[CheckedFile]] = []
    for parcel in sorted(parcels.values(), key=lambda own: not any(row.review for row in own)):
        checked = {row.issued for row in parcel if row.review}
        rest: list[CheckedFile] = []
        for row in parcel:
            if len(checked) == 1 and not row.review and len(row.sender.candidates) != 1:
                row = replace(row, issued=next(iter(checked)))
            (listed[row.issued] if row.issued and row.issued.person else rest).append(row)
        if rest and len(same := [own for own in others if _is_one(own, rest)]) == 1:
            same[0] += rest
        elif rest:
            others.append(rest)
    return [*listed.values(), *others]


def _is_one(one: Sequence[CheckedFile], other: Sequence[CheckedFile]) -> bool:
    """Whether files that no roster's name joins are one student's. Two of Moodle's participants never are."""
    if all(any(moodle(row.name) for row in rows) for rows in (one, other)):
        return False
    a, b = _first(one), _first(other)
    if a.file.turn == b.file.turn and a.folder != b.folder and (_is_anothers(a) or _is_anothers(b)):
        return False
    if a.review and b.review and (a.issued, _variant(a)) != (b.issued, _variant(b)):
        return False
    if a.review and not b.review and not b.author:  # a loose file beside a work
        return bool(name_of(a.author).found_in(b.stem)) or (b.issued is not None and a.issued == b.issued)
    return same_person(a.author, b.author)


def _is_anothers(row: CheckedFile) -> bool:
    """Whether its folder bears a name that is not its author's: a copy may keep the signature."""
    name = PurePosixPath(row.folder).name
    named = any(word.typed.istitle() and not word.is_of_work for word in words(name))
    return named and not name_of(row.author).found_in(name)


def _first(rows: Sequence[CheckedFile]) -> CheckedFile:
    return min(rows, key=lambda row: (not row.review, not row.issued, not row.author))


def _variant(row: CheckedFile) -> str:
    return variant_key(row.review.variant) if row.review and not row.issued else ""


def _student(rows: Sequence[CheckedFile], has_roster: bool, picked: Sequence[Picked]) -> Student:
    stems = {(row.file.turn, row.stem) for row in rows if row.review}
    rows = [
        replace(
            row, companion=bool(stems) and not row.review and (not row.is_work or (row.file.turn, row.stem) in stems)
        )
        for row in rows
    ]
    versions = (
        replace(each, works=tuple(replace(row, superseded=not each.counts) for row in each.works))
        for each in versions_of([row for row in rows if not row.companion], picked)
    )
    first = _first(rows)
    issued, signed = first.issued, first.review or Review("", "note")
    return Student(
        first.author or first.folder or PurePosixPath(first.name).name,
        (issued and issued.group) or signed.group,
        issued.variant or issued.label if issued else signed.variant,
        issued.label if issued else first.assignment,
        tuple(versions),
        tuple(row for row in rows if row.companion),
        has_roster and not issued,
    )


def _compared(student: Student, students: Sequence[Student]) -> Student:
    others = [other for other in students if other is not student]
    found = [(other.called, shared) for other in others if (shared := student.choices.likeness(other.choices))]
    found.sort(key=lambda pair: -len(pair[1].decisions) - len(pair[1].reasons))

    def with_twins(row: CheckedFile) -> CheckedFile:
        mark = row.review.fingerprint if row.review and not row.superseded else ""
        works = (each for other in others for each in other.works) if mark else ()
        return replace(row, twins=tuple(e.name for e in works if e.review and e.review.fingerprint == mark))

    return replace(
        student,
        versions=tuple(replace(each, works=tuple(map(with_twins, each.works))) for each in student.versions),
        alike=tuple((name, str(shared)) for name, shared in found[:_MOST_ALIKE]),
        alike_count=len(found),
    )
