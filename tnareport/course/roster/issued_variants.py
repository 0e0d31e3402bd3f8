"""The roster of a term: the assignments in the folder of variants, and the students that they name."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from tnareport.assignment.fields.model import NOBODY
from tnareport.assignment.files.reader import read
from tnareport.course.roster.student_names import name_of, variant_key
from tnareport.errors import InputError, Problem
from tnareport.pipeline import BASE, HANDOUTS, INPUT, TABLE


@dataclass(frozen=True)
class IssuedVariant:
    """An assignment's file and its title."""

    label: str  # the name of the file or of its folder
    path: Path
    student: str = ""
    group: str = ""
    variant: str = ""

    def is_variant(self, text: str) -> bool:
        key = variant_key(text)
        return bool(key) and key in (variant_key(self.label), variant_key(self.variant))

    @property
    def person(self) -> str:
        """The student, or a file's name that may be one. Empty for a variant that is issued to nobody by name."""
        is_name = self.label.istitle() and not any(map(str.isdigit, self.label))
        return self.student or (self.label if is_name else "")


def named(roster: Sequence[IssuedVariant], text: str, personal: bool = False) -> tuple[IssuedVariant, ...]:
    """Those whose student the text may mean. One for whom it says more displaces a namesake for whom it says less."""
    found = {issued: words for issued in roster if (words := name_of(issued.person).found_in(text, personal))}
    return tuple(issued for issued, words in found.items() if not any(words < other for other in found.values()))


def roster_in(folder: Path) -> tuple[IssuedVariant, ...]:
    """An assignment that cannot be read is still known by its name, and fails only the works that answer it."""
    files = (path for path in folder.glob("[!.]*") if path.suffix.lower() in (".yaml", ".yml"))
    files = (path for path in files if path.name != BASE or not (folder / TABLE).exists())  # a base is issued to nobody
    labels = {path: path.stem for path in files} | {path: path.parent.name for path in folder.glob(f"*/{INPUT}")}
    labels = {path: label for path, label in labels.items() if path.parent != folder / HANDOUTS}
    if not labels:
        remedy = "укажите папку, которую создала команда variants или batch, или папку с файлами .yaml"
        raise InputError([Problem("в папке нет заданий", remedy, file=str(folder))])
    roster = [_issued(label, path) for path, label in sorted(labels.items())]
    if len(roster) > 1 and len({each.student for each in roster}) == 1:  # the name came with their common base
        roster = [replace(each, student="") for each in roster]
    return tuple(roster)


def _issued(label: str, path: Path) -> IssuedVariant:
    try:
        title = read(path).assignment.title
    except InputError:
        return IssuedVariant(label, path)
    return IssuedVariant(label, path, "" if title.student == NOBODY else title.student, title.group, title.variant)
