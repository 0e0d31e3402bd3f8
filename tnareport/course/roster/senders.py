"""Who handed a file in, as far as its name tells: Moodle's prefix, a folder, or the file's own name."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import NamedTuple

from tnareport.course.roster.issued_variants import IssuedVariant, named
from tnareport.course.roster.student_names import name_in, without_group

_MOODLE = re.compile(r"(?:^|/)([^/]+?)_(\d+)_assignsubmission_[a-z]+_?")
_BLIND = re.compile(r"(участник|participant)?[\W\d_]*", re.IGNORECASE)


class Moodle(NamedTuple):
    folder: str  # as Moodle named it; in a flat download, the start of the file's name
    student: str
    number: str  # of the participant

    @property
    def is_blind(self) -> bool:
        return bool(_BLIND.fullmatch(self.student))


def moodle(name: str) -> Moodle | None:
    match = _MOODLE.search(name)
    return Moodle(match[0].lstrip("/"), match[1], match[2]) if match else None


def short_name(name: str) -> str:
    """Without Moodle's prefix, which only names the student."""
    sent = moodle(name)
    return (name.partition(sent.folder)[2].lstrip("/") if sent else "") or name


class Sender(NamedTuple):
    name: str = ""  # of a person, on the roster or not
    candidates: tuple[IssuedVariant, ...] = ()  # those on the roster whom it may mean
    ruled: bool = False  # the instructor said so


def senders(names: Sequence[str], roster: Sequence[IssuedVariant], within: str = "") -> list[Sender]:
    """For the files of one upload. The folder that they lie `within` counts only if it is a student's on the roster."""
    paths = [_parts(name) for name in names]
    common = _of_group([[within, *path] for path in paths], roster)
    found = []
    for name, path in zip(names, paths, strict=True):
        if sent := moodle(name):
            person = "" if sent.is_blind else without_group(sent.student)
            found.append(Sender(person, named(roster, person, personal=True)))
        else:
            found.append(_among([within, *path][common:], path[max(common - 1, 0) :], roster))
    return found


def _parts(name: str) -> list[str]:
    path = PurePosixPath(name)
    return [
        *(part.removesuffix(".zip") for part in path.parts[:-1]),
        path.stem if path.suffix[1:].isascii() else path.name,
    ]


def _among(parts: Sequence[str], own: Sequence[str], roster: Sequence[IssuedVariant]) -> Sender:
    """The outermost name is the sender's, and an inner one may tell namesakes apart."""
    fitting: tuple[IssuedVariant, ...] = ()
    for part in parts:
        if found := named(fitting or roster, part):
            fitting = found
        elif not fitting and part in own and (stranger := name_in(part)):
            return Sender(stranger)
    return Sender(fitting[0].person if len(fitting) == 1 else "", fitting)


def _of_group(paths: Sequence[Sequence[str]], roster: Sequence[IssuedVariant]) -> int:
    """How many outer folders hold several people's files, and so name no sender: an instructor's own name, say."""
    depth = found = 0
    while paths and all(len(path) > depth + 1 and path[depth] == paths[0][depth] for path in paths):
        people = {_among(path[depth + 1 :], path, roster).name for path in paths}
        own = _among(paths[0][depth : depth + 1], paths[0], roster).name
        depth += 1
        found = depth if len(people - {"", own}) > 1 else found
    return found
