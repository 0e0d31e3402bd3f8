"""The files of all of a group's uploads, each with its sender."""

from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from tnareport.course.roster.issued_variants import IssuedVariant, named
from tnareport.course.roster.senders import Sender, moodle, senders
from tnareport.course.roster.student_names import name_in
from tnareport.course.submissions.files import Handed, handed_in, is_group
from tnareport.errors import InputError, TnareportError
from tnareport.review import NOTES


def gathered(sources: Sequence[Path], roster: Sequence[IssuedVariant]) -> list[tuple[Handed, Sender]]:
    """`sources` stand in the order in which they came. A file that comes again keeps its first turn.

    It takes the later one only if another had stood under its name meanwhile: the student has gone back to it.
    """
    last: dict[tuple[str, str], str] = {}
    found: dict[str, tuple[Handed, Sender]] = {}
    for turn, source in enumerate(sources):
        files = [replace(file, turn=turn, digest=_digest(file)) for file in handed_in(source)]
        if not files:
            raise TnareportError(f"В папке {source} нет работ.", "укажите папку или zip с работами")
        within = source.name.removesuffix(".zip") if turn and is_group(source) else ""
        for file, sender in zip(files, senders([file.name for file in files], roster, within), strict=True):
            if last.get((file.name, sender.name)) != file.digest:
                found[f"{file.id}/{sender.name}"], last[file.name, sender.name] = (file, sender), file.digest
    return list(found.values())


def source_of(upload: Path, roster: Sequence[IssuedVariant]) -> Path:
    """`upload` holds what was dropped at once. A group's zip or folder is opened; a student's keeps its name."""
    only, *others = upload.iterdir()
    if others or not is_group(only) or moodle(only.name):
        return upload
    files, called = handed_in(only), only.name.removesuffix(".zip")
    people = {sender.name for sender in senders([file.name for file in files], roster)} - {""}
    if len(people) > 1 or any(moodle(file.name) for file in files):
        return only
    notes = {file.name.rpartition(".")[0] for file in files if file.suffix in NOTES}
    may_be_own = name_in(called) or any(issued.is_variant(called) for issued in roster)
    return upload if named(roster, called) or (may_be_own and len(notes) < 2) else only


def _digest(file: Handed) -> str:
    try:
        return sha256(file.read()).hexdigest()
    except InputError:  # checking it says why
        return ""
