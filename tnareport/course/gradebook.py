"""What the instructor has decided: whose a file is, which version counts, which departure is accepted.

It is kept in a file, so it lasts through later checks and holds for the archive too.
"""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import isclose
from pathlib import Path
from typing import NamedTuple

from tnareport.calc.text import Text
from tnareport.course.roster.issued_variants import IssuedVariant
from tnareport.course.roster.senders import Sender, moodle
from tnareport.course.roster.student_names import is_respelt
from tnareport.course.submissions.defence_facts import DEPARTURES
from tnareport.course.submissions.files import GRADEBOOK, Handed
from tnareport.errors import InputError, Problem, TnareportError
from tnareport.output import move
from tnareport.review.report import Finding, Review

FORMAT = 1
ACCEPTED = "accepted"  # the kind that an accepted departure's finding takes


class Assigned(NamedTuple):
    file: str
    sha256: str
    assignment: str  # empty for a file that is nobody's
    student: str
    participant: bool  # all the works from its Moodle folder were assigned alike

    def is_of(self, file: Handed) -> bool:
        return (self.file, self.sha256) == (file.name, file.digest)

    def is_beside(self, file: Handed) -> bool:
        one, other = moodle(self.file), moodle(file.name)
        return one is not None and other is not None and one[1:] == other[1:]


class Picked(NamedTuple):
    file: str
    sha256: str
    among: tuple[str, ...]  # the ids of the student's files at the time, so that a later one is pointed out


class Accepted(NamedTuple):
    """It holds for this value alone: another is a new departure."""

    student: str
    assignment: str
    field: str
    value: float | str | None

    def is_of(self, student: str, assignment: str) -> bool:
        return self.assignment == assignment and is_respelt(self.student, student)

    def covers(self, finding: Finding) -> bool:
        if isinstance(self.value, float) and isinstance(finding.found, float):
            return self.field == field_of(finding) and isclose(self.value, finding.found, rel_tol=1e-9)
        return (self.field, self.value) == (field_of(finding), finding.found)


def field_of(departure: Finding) -> str:
    return departure.step or departure.kind


@dataclass(frozen=True)
class Gradebook:
    """Of two entries about one thing, the later holds."""

    assigned: tuple[Assigned, ...] = ()
    picked: tuple[Picked, ...] = ()
    accepted: tuple[Accepted, ...] = ()

    def sender(self, file: Handed, roster: Sequence[IssuedVariant], by_name: Sender) -> Sender:
        """A participant of Moodle whom the roster does not know stays the student that the instructor said.

        If the variants were issued anew without its student, the file is nobody's until it is assigned again.
        """
        entries = own = [each for each in self.assigned if each.is_of(file)]
        if not entries and len(by_name.candidates) != 1:
            entries = [each for each in self.assigned if each.participant and each.is_beside(file)]
        if not entries:
            return by_name
        entry = entries[-1]
        same = [each for each in roster if each.label == entry.assignment and is_respelt(entry.student, each.student)]
        same = same or [each for each in roster if entry.student and each.student == entry.student]
        return Sender(same[0].person, (same[0],), bool(own)) if len(same) == 1 else Sender(ruled=True)

    def applied(self, review: Review, student: str, assignment: str) -> Review:
        """The review in which the student's accepted departures are only notices."""
        own = [each for each in self.accepted if each.is_of(student, assignment)]

        def judged(finding: Finding) -> Finding:
            if finding.kind not in DEPARTURES or not any(each.covers(finding) for each in own):
                return finding
            message = Text("Согласовано с преподавателем. {}", finding.message)
            return replace(finding, kind=ACCEPTED, message=message, discrepancy=False, step=field_of(finding))

        return replace(review, findings=tuple(map(judged, review.findings)))


def place_of(assignment: Path | None, out: Path) -> Path:
    """Where the gradebook is, unless it is named: with the variants, which every step of a term is given."""
    return (assignment if assignment and os.path.isdir(assignment) else out) / GRADEBOOK


def read_gradebook(path: Path) -> Gradebook:
    try:
        data = json.loads(path.read_bytes())
        if data["format"] == FORMAT:
            return Gradebook(
                tuple(
                    Assigned(**_texts(each, "participant"), participant=bool(each["participant"]))
                    for each in data["assigned"]
                ),
                tuple(
                    Picked(**_texts(each, but="among"), among=tuple(map(str, each["among"]))) for each in data["picked"]
                ),
                tuple(Accepted(**_texts(each, but="value"), value=each["value"]) for each in data["accepted"]),
            )
    except (FileNotFoundError, NotADirectoryError):
        return Gradebook()
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        pass
    cause = "файл с решениями преподавателя повреждён или записан более новым выпуском"
    raise InputError([Problem(cause, "верните его из резервной копии или уберите из папки", file=str(path))])


def _texts(entry: dict[str, object], but: str = "") -> dict[str, str]:
    return {key: str(value) for key, value in entry.items() if key != but}


def write_gradebook(path: Path, book: Gradebook) -> None:
    data = {"format": FORMAT, **{name: [each._asdict() for each in entries] for name, entries in vars(book).items()}}
    staged = path.with_name(f".{path.name}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        staged.write_bytes(json.dumps(data, ensure_ascii=False, indent=1).encode(errors="backslashreplace"))
        move(staged, path)
    except OSError:
        remedy = "проверьте права на запись или укажите другой файл ключом --gradebook"
        raise TnareportError(f"Не удалось записать {path}.", remedy) from None
