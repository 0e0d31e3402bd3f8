"""The page's work with files: one opened, the documents and files of a build, a submission checked."""

import io
import re
import zipfile
from base64 import b64encode
from collections.abc import Mapping
from dataclasses import asdict, replace
from pathlib import PureWindowsPath
from unicodedata import normalize

from tnareport import review
from tnareport.assignment.fields.spelling import refusal
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import dump
from tnareport.errors import InputError, Problem
from tnareport.pipeline import INPUT, MEMO, Options, memo_page, products, solve
from tnareport.readback.inputs import input_of, is_note, kept
from tnareport.render.pdf.layout_process import LayoutProcess
from tnareport.web.entries import Entry, assignment_of, from_yaml
from tnareport.web.freezing import completed
from tnareport.web.replies import Reply, refused, replying, rich

Upload = tuple[str, bytes]  # a file's name and contents
_NAMING = "student", "variant"


@replying
def opened(name: str, data: bytes) -> Reply:
    """A file opens with its faults, which the preview then shows. It is refused only when no form can hold it."""
    if is_note(data):
        return _from_note(input_of(data, name))
    try:
        parse(data, name)
        problems: tuple[Problem, ...] = ()
    except InputError as error:
        problems = error.problems
    try:
        root, unreadable = from_yaml(data)
    except InputError:
        return refused(problems)
    if fatal := [each for each in problems if each.field == "format" or not (each.field or each.line)]:
        return refused(fatal)
    return {"root": asdict(root), "mended": [each.line for each in unreadable]}


def _from_note(file: InputFile) -> Reply:
    """Where the program would now choose otherwise, the note's values are pinned."""
    root, _ = from_yaml(file.data)
    notice = ""
    if kept(file):
        root = completed(root, dump(file.assignment).encode())
        notice = "Сейчас программа выбрала бы часть величин иначе. Чтобы числа не изменились, выбор записки закреплён."
    for entry in root.walk():
        if (data := file.companions.get(PureWindowsPath(entry.text).as_posix())) is not None:
            entry.data = b64encode(data).decode()
    return {"root": asdict(root), "mended": [], "notice": notice}


@replying
def read(root: Entry, name: str) -> Reply:
    """The note or the memo, as HTML."""
    (page,) = _own_files(assignment_of(root), MEMO if name == MEMO else "html", False, None).values()
    return {"html": page.decode()}


def file_name(root: Entry, usual: str) -> str:
    """«Иванов_вариант_7_note.pdf»: the surname and the variant in letters, digits and hyphens, then the usual name."""
    title = {each.key: each.text for section in root.fields if section.key == "title" for each in section.fields}
    student, variant = (re.findall(r"[^\W_]+(?:-[^\W_]+)*", normalize("NFC", title.get(key, ""))) for key in _NAMING)
    surname = next((word for word in student if len(word) > 1), "")
    number = "-".join(word for word in variant if word.casefold() != "вариант")
    return "_".join(filter(None, (surname[:40], number and f"вариант_{number[:20]}", usual)))


@replying
def download(root: Entry, formats: tuple[str, ...], draft: bool, layout: LayoutProcess | None = None) -> Reply:
    """One format gives its own files alone, several give the whole build. More than one file makes an archive."""
    file = assignment_of(root)
    if len(formats) == 1:
        files = _own_files(file, formats[0], draft, layout)
    else:
        files = {INPUT: file.data, **products(file, solve(file), Options(formats, draft), layout)}
    archive = f"{formats[0] if len(formats) == 1 else 'project'}.zip"
    name, data = files.popitem() if len(files) == 1 else (archive, _zipped(files))
    return {"name": file_name(root, name), "data": b64encode(data).decode()}


def _own_files(file: InputFile, format: str, draft: bool, layout: LayoutProcess | None) -> dict[str, bytes]:
    if format == MEMO:
        return {MEMO: memo_page(file, solve(file))}
    files = products(file, solve(file), Options((format,), draft, memo=False), layout)
    return {name: data for name, data in files.items() if format in (name.split("/")[0], name.split(".")[-1])}


@replying
def checked(submission: Upload, issued: Entry | list[Upload]) -> Reply:
    """`issued` is the form, or an input followed by the files that it names, or nothing."""
    from tnareport.review.report import KINDS, sections

    name, data = submission
    if not issued and name.lower().endswith(review.SHEETS):
        raise InputError([Problem(review.NO_ASSIGNMENT, "укажите выше, с каким заданием его сверять", file=name)])
    found = review.check(data, name, _issued(issued))
    return {
        "ok": found.ok,
        "verdict": found.verdict,
        "facts": [KINDS[found.kind].capitalize(), found.author, *(f"{n.label}: {n.number}" for n in found.counts)],
        "parts": [(title, list(map(rich, texts))) for title, texts in sections(found).items()],
    }


def _issued(issued: Entry | list[Upload]) -> InputFile | None:
    if isinstance(issued, Entry):
        try:
            return replace(assignment_of(issued), name="форма")
        except InputError:
            raise refusal("в форме есть ошибки", "исправьте их или сверяйте с файлом задания") from None
    if not issued:
        return None
    (name, data), files = issued[0], dict(issued[1:])
    return parse(data, name, lambda path: files[PureWindowsPath(path).name])


def _zipped(files: Mapping[str, bytes]) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return output.getvalue()
