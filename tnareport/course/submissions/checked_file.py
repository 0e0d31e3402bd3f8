"""The row that each file gets, and which files came as one person's."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from tnareport.assignment.fields.model import NOBODY
from tnareport.course.roster.issued_variants import IssuedVariant
from tnareport.course.roster.senders import Sender, moodle
from tnareport.course.roster.student_names import same_person, variant_key
from tnareport.course.submissions.defence_facts import DefenceFacts
from tnareport.course.submissions.files import Handed
from tnareport.pipeline import FULL_INPUT, RESULTS
from tnareport.review.report import KINDS, Review


@dataclass(frozen=True)
class CheckedFile:
    """A file with its review, or with the reason why it has none."""

    file: Handed
    review: Review | None = None
    error: str = ""
    is_work: bool = True  # as far as its kind tells
    assignment: str = ""  # the name of the one that it was held against
    sender: Sender = Sender()
    issued: IssuedVariant | None = None  # its place on the roster
    folder: str = ""  # the student's own, as it came in; empty for a file that lay among other students'
    owner: str = ""  # the same for the files that came as one person's
    companion: bool = False  # unchecked, but no fault: it came with a work that was checked
    superseded: bool = False  # another version counts
    twins: tuple[str, ...] = ()  # other students' works with the same inputs
    facts: DefenceFacts = field(default_factory=DefenceFacts)
    place: str = ""  # the folder of the output that holds its review

    @property
    def name(self) -> str:
        return self.file.name

    @property
    def stem(self) -> str:
        """Shared by one work's formats, such as note.pdf and note.doc."""
        return self.name.removesuffix(PurePosixPath(self.name).suffix)

    @property
    def author(self) -> str:
        """As the roster, the file's name or the signature has it, whichever is the first to tell."""
        signed = self.review.student if self.review and self.review.student != NOBODY else ""
        if self.issued and self.issued.student:
            return self.issued.student
        is_fuller = not moodle(self.name) and same_person(self.sender.name, signed)
        return signed if is_fuller else self.sender.name or signed

    @property
    def kind_name(self) -> str:
        return KINDS[self.review.kind] if self.review else "не удалось проверить"

    @property
    def verdict(self) -> str:
        if self.review:
            return self.review.verdict
        return "Приложен к работе, не проверялся" if self.companion else "Не удалось проверить"

    @property
    def exit_code(self) -> int:
        return 0 if self.companion or self.superseded else int(not self.review.ok) if self.review else 2


def with_owners(rows: Sequence[CheckedFile]) -> list[CheckedFile]:
    """The rows with their folders and owners. Two uploads may each have a `note.pdf`, of different people."""
    folders: dict[int, str | None] = {}
    for turn in {row.file.turn for row in rows}:
        upload = {i: row for i, row in enumerate(rows) if row.file.turn == turn}
        folders |= zip(upload, _students_folders([*upload.values()]), strict=True)

    def owned(row: CheckedFile, folder: str | None) -> CheckedFile:
        sent = moodle(row.name)
        owner = f"/{sent.number}" if sent else f"{row.file.turn}/{row.stem if folder is None else folder}"
        return replace(row, folder=folder or "", owner=owner)

    return [owned(row, folders[i]) for i, row in enumerate(rows)]


def _students_folders(rows: Sequence[CheckedFile]) -> list[str | None]:
    """For each row Moodle's folder, or else the outermost one that is not a whole group's."""
    within: dict[str, list[CheckedFile]] = defaultdict(list)
    for row in rows:
        for folder in _folders_of(row):
            within[folder].append(row)

    def is_personal(folder: str, inside: list[CheckedFile]) -> bool:
        reviews = [row.review for row in inside if row.review]
        students = [review.student for review in reviews if review.student not in ("", NOBODY)]
        variants = {variant_key(review.variant) for review in reviews if review.variant}
        if len(variants) > 1 or not all(same_person(students[0], each) for each in students[1:]):
            return False
        names = [row.name.removeprefix(folder).lstrip("/") for row in inside]
        if FULL_INPUT in names or RESULTS in names:  # a build
            return True
        return bool(folder) and not (len(inside) == len(rows) and any("/" in name for name in names))

    personal = {folder for folder, inside in within.items() if is_personal(folder, inside)}
    return [
        sender.folder if (sender := moodle(row.name)) else next((f for f in _folders_of(row) if f in personal), None)
        for row in rows
    ]


def _folders_of(row: CheckedFile) -> list[str]:
    parts = row.name.split("/")
    return ["/".join(parts[:depth]) for depth in range(len(parts))]
