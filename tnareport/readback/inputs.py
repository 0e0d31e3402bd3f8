"""The input of a file that is an input itself, a finished note or the PDF of a handout."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import chain, count
from math import isclose
from pathlib import Path

from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.fields.spelling import refusal
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.reader import parse, read
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.errors import InputError, NotAWork, locating
from tnareport.readback.untrusted import ORIGINAL, kind_of, read_attachments, read_content

LARGEST_NOTE = 50_000_000  # bytes
HANDOUT = "assignment.yaml"  # the input, as the PDF of a handout carries it
HANDOUT_WORDS = "Величины, которых нет в таблице"  # every handout says so, and no note does
_LARGEST_HANDOUT = 500_000  # bytes
KEPT = Text("значение сохранено из прежней записки")

_LOST = {
    "PDF": "вложения пропадают при объединении с другим PDF, экспорте из Word, печати в PDF, сжатии и сканировании",
    "Word": "их нет в файлах выпуска 1.0.0; они пропадают при переносе текста в новый документ, при очистке "
    "инспектором документов и в редакторах, работающих в браузере",
}


class _NoNoteError(InputError):
    """The file can be read, but it has not the attachments of a note."""

    attachments: Mapping[str, bytes] = {}


def is_note(data: bytes) -> bool:
    """Whether it begins as a PDF or a Word file does. A file's name says nothing."""
    return data.lstrip().startswith((b"%PDF-", b"PK\x03\x04"))


def input_of(data: bytes, name: str) -> InputFile:
    """An input, or the one that a note carries.

    Of a note, `data` and `lines` are the input as it was typed, while `assignment` gives the note's own numbers even
    where the program would now choose others.
    """
    if not is_note(data):
        return parse(data, name)
    from tnareport.pipeline import FULL_INPUT, INPUT  # a plain input is refused before the method is even imported

    with locating(file=name):
        if len(data) > LARGEST_NOTE:
            raise refusal("файл намного больше любой записки", ORIGINAL)
        try:
            attachments = carried(data)
        except _NoNoteError as error:
            if HANDOUT not in error.attachments:
                raise _bare_handout(data) or error from None
            attachments = dict(error.attachments)
    if FULL_INPUT not in attachments or INPUT not in attachments:
        return parse(attachments[HANDOUT], f"{name}, вложение {HANDOUT}", attachments.__getitem__)
    typed, full = (parse(attachments[n], f"{name}, вложение {n}", attachments.__getitem__) for n in (INPUT, FULL_INPUT))
    return _with_choices(typed, full)


def input_at(path: Path) -> InputFile:
    """The same of a file on the disk."""
    return input_of(data, str(path)) if (data := note_at(path)) else read(path)


def note_at(path: Path) -> bytes | None:
    """The file's bytes if it is a note. What is wrong with any other file is for the input's reader to say."""
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as stream:
                if is_note(head := stream.read(1024)):
                    return head + stream.read(LARGEST_NOTE)
    return None


def carried(data: bytes) -> dict[str, bytes]:
    """The files that a note carries, by name. Its inputs and results are among them."""
    from tnareport.pipeline import FULL_INPUT, INPUT, RESULTS

    attachments = read_attachments(data)
    if missing := [each for each in (INPUT, FULL_INPUT, RESULTS) if each not in attachments]:
        what = f"вложения {', '.join(missing)}" if len(missing) < 3 else "вложенных исходных данных и результатов"
        error = _NoNoteError(refusal(f"в файле {kind_of(data)} нет {what}; {_LOST[kind_of(data)]}", ORIGINAL).problems)
        error.attachments = attachments
        raise error
    return attachments


def carried_by_work(data: bytes) -> dict[str, bytes]:
    """The same of a file that was handed in. One that has nothing of a note may be what came along with a note."""
    from tnareport.pipeline import FULL_INPUT, INPUT, RESULTS, TRANSCRIPT

    try:
        return carried(data)
    except _NoNoteError as error:
        if {INPUT, FULL_INPUT, RESULTS, TRANSCRIPT} & error.attachments.keys():
            raise InputError(error.problems) from None
        if HANDOUT in error.attachments or _bare_handout(data):
            raise NotAWork(refusal("это лист задания, а не записка", ORIGINAL).problems) from None
        cause = f"это не записка либо записка без вложений: {error.problems[0].cause}"
        raise NotAWork(refusal(cause, ORIGINAL).problems) from None


def _bare_handout(data: bytes) -> InputError | None:
    """The refusal of a handout that carries no input, as those of release 1.1.0 do not."""
    with suppress(InputError):
        if len(data) < _LARGEST_HANDOUT and HANDOUT_WORDS in " ".join(str(read_content(data)[:1]).split()):
            remedy = "откройте файл .yaml с тем же именем: его выдают вместе с этим листом"
            return refusal("это лист задания для печати, и исходные данные в него не вложены", remedy)
    return None


def kept(file: InputFile) -> list[str]:
    """The fields in which a note's value stands in place of what the program would now choose."""
    return [path for path, _, value in numbers(file.assignment) if value.remark is KEPT]


def with_restored(files: Mapping[str, bytes], file: InputFile, source: Path, folder: Path) -> dict[str, bytes]:
    """The files of a build from a note, with its input. Neither that note nor another input is written over."""
    from tnareport.pipeline import INPUT

    def is_taken(path: Path, data: bytes) -> bool:
        try:
            return path.samefile(source) or (path.stem.partition("-")[0] == "input" and path.read_bytes() != data)
        except OSError:
            return False

    def free(name: str, data: bytes) -> str:
        others = (str(Path(name).with_stem(f"{Path(name).stem}-{i}")) for i in count(2))
        return next(each for each in chain([name], others) if not is_taken(folder / each, data))

    if not note_at(source):
        return dict(files)
    return {free(name, data): data for name, data in {**files, INPUT: file.data}.items()}


def _with_choices(typed: InputFile, full: InputFile) -> InputFile:
    """The note's choices stay choices: with today's reason where today's value is the same, or else marked as kept."""
    from tnareport.pipeline import attempt

    today: Mapping[str, Value] = {}
    with suppress(InputError):
        today = _values(attempt(typed).given)
    stated = _values(typed.assignment)
    for path, value in _values(full.assignment).items():
        now = today.get(path, stated.get(path))
        if now is not None and isclose(now, value, rel_tol=1e-9):
            value.origin, value.remark = now.origin, now.remark
        else:
            value.origin, value.remark = Origin.CHOSEN if now is None or path in stated else now.origin, KEPT
    return replace(typed, assignment=full.assignment) if kept(full) else typed


def _values(assignment: object) -> dict[str, Value]:
    return {path: value for path, _, value in numbers(assignment) if value is not OPEN}
