"""Which student a work is from, and so which assignment it answers. In doubt it is nobody's."""

from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from tnareport.assignment.fields.model import NOBODY
from tnareport.assignment.fields.spelling import fold, shown
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.reader import read
from tnareport.calc.text import Text
from tnareport.course.roster.issued_variants import IssuedVariant, named
from tnareport.course.roster.senders import Sender, moodle
from tnareport.course.roster.student_names import same_person, variant_key
from tnareport.review.report import NO_ASSIGNMENT, Finding

OF_AUTHOR = ("other_variant", "other_student", "namesake")  # kinds of notices
ASSIGN = "укажите, чья это работа: на странице в ведомости или ключом --assign"


class Search:
    """Finds the assignment of the work called `name`, given its signature, and keeps what there is to say about it.

    What the instructor or Moodle named goes before what the student wrote, so nobody picks a variant at will.
    """

    def __init__(self, roster: Sequence[IssuedVariant], name: str, sender: Sender) -> None:
        self.roster, self.sender = roster, sender
        path = PurePosixPath(name)
        keys = [] if moodle(name) else [*map(variant_key, (path.stem, path.parent.name.removesuffix(".zip")))]
        self.labelled = [issued for issued in roster if variant_key(issued.label) in keys]
        self.findings: list[Finding] = []
        # Until the signature is read, the one that the name alone points to.
        fitting = sender.candidates or [
            issued for issued in self.labelled if not (sender.ruled or (sender.name and issued.person))
        ]
        self.found: IssuedVariant | None = fitting[0] if len(fitting) == 1 else None

    def __call__(self, student: str, group: str, variant: str) -> InputFile | None:
        student = "" if student == NOBODY else student
        self.found, self.findings = None, []
        try:
            self.found = self._one(self._fitting(student, variant), student, group, variant)
        except _Doubt as doubt:
            self.findings = [unmatched(str(doubt))]
            return None
        if variant and (self.found.variant or self.found.label.isdigit()) and not self.found.is_variant(variant):
            due = self.found.variant or self.found.label
            words = "В работе указан вариант {}, а выдан {}; она сверена с выданным."
            message = Text(words, *map(shown, (variant, due)))
            self.findings.append(Finding("other_variant", message, False, expected=due, found=variant))
        return read(self.found.path)

    def _fitting(self, student: str, variant: str) -> Sequence[IssuedVariant]:
        if self.sender.candidates:
            return self.sender.candidates
        if self.sender.ruled:
            raise _Doubt("преподаватель не отнёс её ни к кому из нынешнего списка группы")
        signed = named(self.roster, student, personal=True)
        by_variant = [issued for issued in self.roster if issued.is_variant(variant)]
        if self.sender.name and not (signed and same_person(self.sender.name, student)):
            person, signed = self.sender.name, ()
        else:
            person = student
        if signed and self.labelled and not set(signed) & set(self.labelled):
            raise _Doubt(f"по имени файла это вариант {shown(self.labelled[0].label)}, а подписал её {shown(student)}")
        fitting = signed or self.labelled or by_variant
        if not fitting:
            if person and any(issued.student for issued in self.roster):
                raise _Doubt(f"в списке группы нет студента {shown(person)}")
            raise _Doubt(f"среди заданий нет варианта {shown(variant)}" if variant else "в ней не указан вариант")
        if person and not signed and not (fitting := [issued for issued in fitting if not issued.student]):
            raise _Doubt(f"в списке группы нет студента {shown(person)}, а этот вариант выдан другому")
        return fitting

    def _one(self, fitting: Sequence[IssuedVariant], student: str, group: str, variant: str) -> IssuedVariant:
        namesakes = fitting = named(fitting, student, personal=True) or fitting
        fitting = [issued for issued in fitting if issued in self.labelled] or fitting
        fitting = [issued for issued in fitting if issued.is_variant(variant)] or fitting
        fitting = [issued for issued in fitting if group and fold(issued.group) == fold(group)] or fitting
        listed = "; ".join(" — ".join(filter(None, (each.label, each.student))) for each in namesakes)
        if len(fitting) > 1:
            raise _Doubt(f"ей подходят несколько заданий: {listed.removesuffix('.')}")
        if sum(bool(each.student) for each in namesakes) > 1:
            message = Text("По имени подходят несколько студентов ({}); автор определён по варианту.", listed)
            self.findings.append(Finding("namesake", message, False, found=student))
        return fitting[0]


class _Doubt(Exception):
    pass


def unmatched(cause: str) -> Finding:
    return Finding(NO_ASSIGNMENT, Text("Работа не сверена с заданием: {}.", cause))


def other_signature(sender: str, signed: str) -> Iterator[Finding]:
    if sender and signed not in ("", NOBODY) and not same_person(sender, signed):
        message = Text("Работа числится за студентом {}, а подписана иначе: {}.", shown(sender), shown(signed))
        yield Finding("other_student", message, False, expected=sender, found=signed)
