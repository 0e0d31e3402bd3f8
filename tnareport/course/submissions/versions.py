"""A student's works in versions, and the rule by which one of them counts.

A note and an answer sheet are separate works, so each has its own versions.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tnareport.course.gradebook import Picked
from tnareport.course.roster.senders import moodle
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.review import SHEETS

_NUMBER = re.compile(
    r"(?:верси[яи]|version|ver|(?<![a-z])v|редакция|попытка|сдача|испр[а-я]*)[\W_]*(\d{1,2})(?!\d)|\((\d)\)"
    r"|(?:^|/)(?:note|answers)-(\d{1,2})$"  # as the program itself numbers a file that it may not replace
)
_LATER = re.compile(
    r"испр|исправл\w+|доработ\w+|нов(ая|ый|ое)|пересдача|финал\w*|итог(ов(ая|ый))?|окончат\w+|последн\w+|fixed|new|final"
)
_EARLIER = re.compile(r"черновик|стар(ая|ый|ое)|old|draft")
_SIGNED = re.compile(r"^[^:]*(задани|титул|подпис|скан|scan)|это лист задания")
_SAME_TIME = 60  # seconds; files that were copied together differ by less
_DAY = 86_400  # between uploads, whose zips may keep different time zones

OWN = "другая подписана не этим студентом"
BY_INSTRUCTOR = "выбрана преподавателем"
OVERTAKEN = "выбрана преподавателем, но после этого сдана ещё одна"
UNSURE = "какая версия новее, по именам и датам файлов установить не удалось"
RULE = (
    "Учитывается последняя версия, которую удалось проверить: по порядку загрузки, затем по имени "
    "(«Версия 2», «исправленная»), затем по дате файла."
)


@dataclass(frozen=True)
class Version:
    """One note, perhaps as a PDF and in Word, or one sheet."""

    works: tuple[CheckedFile, ...]
    counts: bool = True
    why: str = ""  # it counts, if there was a choice

    @property
    def is_checked(self) -> bool:
        return any(row.review for row in self.works)


def versions_of(works: Sequence[CheckedFile], picked: Sequence[Picked]) -> list[Version]:
    """Notes before sheets, the oldest first. One that cannot be checked counts too, unless it is surely older."""
    notes, sheets = (
        sorted(_grouped([row for row in works if _is_sheet(row) == kind]), key=_order) for kind in (False, True)
    )
    return [version for own in (notes, sheets) for version in _judged(own, picked)]


def _is_sheet(row: CheckedFile) -> bool:
    return row.review.kind == "sheet" if row.review else row.file.suffix in SHEETS


def _grouped(works: Sequence[CheckedFile]) -> Iterator[Version]:
    """Files that came together are one version, unless two are of one format or were built from different inputs."""
    together = defaultdict(list)
    for row in works:
        together[row.file.turn, row.name.rpartition("/")[0], row.folder, _said(row)].append(row)
    for rows in together.values():
        apart, built = defaultdict(list), next((row.review.fingerprint for row in rows if row.review), "")
        for row in sorted(rows, key=lambda row: (not row.review, row.file.suffix != ".pdf")):
            mixed = len({each.file.suffix for each in rows}) < len(rows) or row.file.suffix in SHEETS
            apart[row.stem if mixed else "", row.review.fingerprint if row.review else built].append(row)
        yield from (Version(tuple(each)) for each in apart.values())


def _judged(versions: list[Version], picked: Sequence[Picked]) -> list[Version]:
    checked = [each for each in versions if each.is_checked]
    if len(versions) < 2 or not checked:
        return versions
    marks = {(row.name, row.file.digest): each for each in checked for row in each.works}
    if pick := next((each for each in reversed(picked) if each[:2] in marks), None):
        is_seen = all(row.file.id in pick.among for each in versions for row in each.works)
        chosen, why = marks[pick[:2]], BY_INSTRUCTOR if is_seen else OVERTAKEN
        return [Version(each.works, each is chosen, why * (each is chosen)) for each in versions]
    fresh = [each for i, each in enumerate(checked) if not any(_repeats(each, other) for other in checked[:i])]
    own = [each for each in fresh if not _is_anothers(each)] or fresh
    latest = [each for each in own if not any(_why_later(other, each) for other in own)] or own
    chosen = max(reversed(latest), key=lambda each: sum(_is_newer(each.works[0], other.works[0]) for other in latest))
    reasons = [why for each in reversed(versions) if (why := _why_later(chosen, each))]
    why = UNSURE if latest[1:] else OWN if len(own) < len(fresh) else next(iter(reasons), "")
    return [
        Version(each.works, True, why)
        if each is chosen
        else Version(each.works, not each.is_checked and not _why_later(chosen, each))
        for each in versions
    ]


def _repeats(one: Version, other: Version) -> bool:
    """The same bytes under another name are no new version."""
    digests = {row.file.digest for row in other.works} - {""}
    return all(row.file.digest in digests for row in one.works)


def _is_anothers(version: Version) -> bool:
    """A work that is only named after the student does not displace one that the student signed."""
    first = version.works[0]
    notices = first.review.notices if first.review and not first.sender.ruled else ()
    return any(each.kind == "other_student" for each in notices)


def _why_later(one: Version, other: Version) -> str:
    """Empty unless it surely is."""
    a, b = one.works[0], other.works[0]
    if a.file.turn != b.file.turn:
        is_draft = _said(a)[1] < min(_said(b)[1], 0)
        return "загружена позже" * (a.file.turn > b.file.turn and not is_draft and not _is_newer(b, a, _DAY))
    if _said(a) != _said(b):
        return "новее, судя по имени" * (_said(a) > _said(b) and not _is_newer(b, a))
    return "новее по дате файла" * _is_newer(a, b)


def _is_newer(one: CheckedFile, other: CheckedFile, by: float = _SAME_TIME) -> bool:
    return one.file.modified > other.file.modified + by


def may_be_newer(companion: CheckedFile, work: CheckedFile) -> bool:
    """Whether a document that could not be checked looks like a later note, rather than a signed sheet."""
    is_later = (companion.file.turn, _said(companion)) > (work.file.turn, _said(work))
    return is_later and not _SIGNED.search(f"{companion.stem.rpartition('/')[2]} {companion.error}".casefold())


def _said(row: CheckedFile) -> tuple[int, int]:
    """What its name says: a version's number, and how many more words call it late than early."""
    sent = moodle(row.name)
    name = (row.stem.partition(sent.folder)[2] if sent else row.stem).casefold()
    numbers = [int(match[1] or match[2] or match[3]) + bool(match[2]) for match in _NUMBER.finditer(name)]
    words = re.findall(
        r"[^\W\d_]+", re.sub(r"\b(до|без|не)[\W_]*(испр|доработ)[а-я]*", " старая ", name.replace("_", " "))
    )
    return max(numbers, default=1), sum(bool(_LATER.fullmatch(w)) - bool(_EARLIER.fullmatch(w)) for w in words)


def _order(version: Version) -> tuple[object, ...]:
    first = version.works[0]
    return first.file.turn, _said(first), re.sub(r"\d+", lambda digits: digits[0].zfill(9), first.stem.casefold())
