"""The zip of reviews, under the names that the works came in with, so that Moodle can hand each to its student."""

import re
from collections.abc import Sequence
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from tnareport.course.roster.senders import moodle
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.files import FEEDBACK
from tnareport.course.submissions.students import Student
from tnareport.errors import TnareportError
from tnareport.output import newest, numbered, write_files
from tnareport.review.report import REVIEW_FILES

_FORBIDDEN = re.compile(r'[\x00-\x1f\\:*?"<>|\ud800-\udfff]|^[. ]+$')


def write_feedback(students: Sequence[Student], out: Path) -> Path:
    """`out` already holds each row's review. They are copied one at a time."""
    target, staged, taken = out / FEEDBACK, out / f".{FEEDBACK}", set[str]()
    try:
        with ZipFile(staged, "w") as archive:
            for row, start in ((work, _address(each, work, students)) for each in students for work in each.works):
                name = next(name for name in numbered(f"{start}review.pdf") if name.casefold() not in taken)
                taken.add(name.casefold())
                info = ZipInfo(name)
                info.external_attr = 0o644 << 16
                archive.writestr(info, newest(out / row.place / REVIEW_FILES[1]).read_bytes(), ZIP_DEFLATED)
        return write_files(out, {FEEDBACK: staged})[0]
    except OSError:
        remedy = "закройте этот файл в других программах и проверьте, есть ли место на диске"
        raise TnareportError(f"Не удалось записать {target}.", remedy) from None
    finally:
        staged.unlink(missing_ok=True)


def _address(student: Student, work: CheckedFile, students: Sequence[Student]) -> str:
    """The student's last Moodle folder, even if the work came by mail; but never the folder of another who sent it."""
    others = {row.folder for each in students if each is not student for row in each.rows if not row.sender.ruled}
    own = [row for row in student.rows if moodle(row.name) and not (row.sender.ruled and row.folder in others)]
    if own or not moodle(work.name):
        return _start(max(own, key=lambda row: row.file.turn, default=work))
    return f"{_FORBIDDEN.sub('_', student.called).replace('/', '_')}-"


def _start(row: CheckedFile) -> str:
    """What stands before the review's own name. Moodle wants its folders at the top of the zip."""
    if moodle(row.name):
        start = row.folder + "/" * (f"{row.folder}/" in row.name or row.name.endswith(row.folder))
    elif row.folder:
        start = f"{row.folder}/"
    else:
        start = f"{row.stem}-"
    return "/".join(_FORBIDDEN.sub("_", part) for part in start.split("/"))
