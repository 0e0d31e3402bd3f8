"""The files in a folder or a zip, zips within them included. Nothing is unpacked to the disk."""

import io
import os
import re
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import datetime
from hashlib import sha256
from pathlib import Path, PurePosixPath
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from tnareport.assignment.fields.spelling import refusal
from tnareport.errors import InputError, Problem, locating
from tnareport.output import unnumbered
from tnareport.review import LARGEST, TOO_LARGE
from tnareport.review.report import REVIEW_FILES
from tnareport.spreadsheets.overview import HTML, XLSX

REGISTER, DEFENCE, FEEDBACK = "register", "defence", "reviews.zip"
GRADEBOOK = "gradebook.json"
GROUP_FILES = f"{REGISTER}.xlsx", f"{REGISTER}.html", f"{DEFENCE}.pdf", f"{DEFENCE}.html", FEEDBACK
DEEPEST = 3  # zips within one another
MOST_FILES, MOST_BYTES = 10_000, 4_000_000_000  # unpacked, of a zip on the disk with all the zips in it
MOST_INNER_FILES, MOST_INNER_BYTES = 200, 200_000_000  # of one zip in another, which is one student's
_LONGEST_READ = 4_000_000  # bytes; only a zip's list of files is read in one piece
_UTF8, _ENCRYPTED = 0x800, 0x1  # a member's flags
_LITTER = re.compile(r"\.(?!\.?$).*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini", re.IGNORECASE)
_UNPACK = "распакуйте архив и проверьте полученную папку"


@dataclass(frozen=True)
class Handed:
    """Where a file is. `name` is only ever shown: it is what the student typed, and no path."""

    name: str  # with «/» after each folder or zip
    path: Path  # of the file, or of the outermost zip
    members: tuple[int, ...] = ()  # its position in each zip, from the outermost
    problem: Problem | None = None  # why it cannot be read
    modified: float = 0  # in seconds, as the disk or the zip has it
    turn: int = 0  # of its upload
    digest: str = ""  # SHA-256, once `uploads.gathered` has read it

    @property
    def id(self) -> str:
        """Tells it from a file of the same name in another upload."""
        return sha256(f"{self.name}/{self.digest}".encode(errors="replace")).hexdigest()[:12]

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    def read(self) -> bytes:
        with _reading(self.name), ExitStack() as stack:
            if self.problem:
                raise InputError([self.problem])
            if not self.members:
                return stack.enter_context(self.path.open("rb")).read(LARGEST + 1)
            data = None
            for index in self.members:
                archive = stack.enter_context(_opened(self.path if data is None else data))
                data = _unpacked(archive, archive.infolist()[index])
            return data or b""


def is_group(path: Path) -> bool:
    return os.path.isdir(path) or path.suffix.lower() == ".zip"


def handed_in(source: Path) -> list[Handed]:
    """All but hidden files and this program's own summaries and reviews. A zip that cannot be opened is one file."""
    if os.path.isdir(source):
        found = [each for file in _on_disk(source) for each in _expanded(file, file.path, None)]
    elif not is_group(source):
        with _reading(str(source)):
            found = [Handed(unicodedata.normalize("NFC", source.name), source, modified=source.stat().st_mtime)]
    else:
        with _reading(str(source)):
            found = _members(Handed("", source), source, _Allowance(MOST_FILES, MOST_BYTES))
    return sorted(found, key=lambda file: file.name.split("/"))


def _on_disk(source: Path) -> Iterator[Handed]:
    def file(path: Path, problem: Problem | None = None) -> Handed:
        name = unicodedata.normalize("NFC", path.relative_to(source).as_posix())
        return Handed(name, path, (), problem, 0 if problem else path.stat().st_mtime)

    closed: list[OSError] = []
    for root, folders, names in os.walk(source, onerror=closed.append):
        folders[:] = [name for name in folders if not _LITTER.fullmatch(name)]
        names = [name for name in names if not _LITTER.fullmatch(name) and name != GRADEBOOK]
        if not folders and not names and Path(root).parent == source != Path(root):
            yield file(Path(root), Problem("папка пуста", "попросите студента прислать работу"))
        meant = set(map(unnumbered, names))
        kits = [name for kit in (REVIEW_FILES, (XLSX, HTML), GROUP_FILES) if set(kit) <= meant for name in kit]
        ours = [name for name in names if unnumbered(name) in kits]
        for path in (Path(root, name) for name in (*folders, *names) if name not in ours):
            if path.is_symlink() or not (os.path.isdir(path) or os.path.isfile(path)):
                yield file(path, Problem("это ссылка, а не файл", "положите на её место сам файл"))
            elif path.name in names:
                yield file(path)
    for error in closed:
        yield file(Path(error.filename), Problem("не удаётся открыть папку", "проверьте права доступа к ней"))


@dataclass
class _Allowance:
    """What may still be unpacked. It bounds the time, as the size of one file bounds the memory."""

    files: int
    size: int
    outer: "_Allowance | None" = None

    def spend(self, files: int, size: int) -> None:
        self.files, self.size = self.files - files, self.size - size
        if self.files < 0 or self.size < 0:
            raise refusal("в архиве слишком много файлов или они слишком велики", "оставьте в архиве только работы")
        if self.outer:
            self.outer.spend(files, size)


def _expanded(file: Handed, source: Path | ZipFile, allowance: _Allowance | None) -> list[Handed]:
    """The file itself or, for a zip, what is in it. `source` is where it lies."""
    if file.suffix != ".zip" or file.problem:
        return [file]
    try:
        with _reading(file.name):
            if isinstance(source, Path):
                return _members(file, source, _Allowance(MOST_FILES, MOST_BYTES))
            if len(file.members) >= DEEPEST:
                raise refusal("слишком много архивов вложено друг в друга", _UNPACK)
            if allowance and not allowance.outer:
                allowance = _Allowance(MOST_INNER_FILES, MOST_INNER_BYTES, allowance)
            assert allowance
            return _members(file, _unpacked(source, source.infolist()[file.members[-1]]), allowance)
    except InputError as error:
        return [replace(file, problem=error.problems[0])]


def _members(file: Handed, source: Path | bytes, allowance: _Allowance) -> list[Handed]:
    with _opened(source) as archive:
        listed = [(i, info, _parts(info)) for i, info in enumerate(archive.infolist())]
        kept = [
            (i, info, "/".join(filter(None, (file.name, *parts))))
            for i, info, parts in listed
            if parts and not info.filename.endswith(("/", "\\")) and not any(map(_LITTER.fullmatch, parts))
        ]
        if not kept:
            raise refusal("архив пуст", "попросите прислать работу заново")
        allowance.spend(len(kept), sum(info.file_size for _, info, _ in kept if info.file_size <= LARGEST))
        members = (Handed(name, file.path, (*file.members, i), None, _modified(info)) for i, info, name in kept)
        return [each for member in members for each in _expanded(member, archive, allowance)]


def _modified(info: ZipInfo) -> float:
    try:
        return datetime(*info.date_time).timestamp()
    except (ValueError, OverflowError, OSError):
        return 0


def _parts(info: ZipInfo) -> list[str]:
    """Russian Windows writes names in cp866, and macOS in UTF-8 without saying so."""
    name = info.filename
    if not info.flag_bits & _UTF8:
        with suppress(UnicodeEncodeError):  # a newer Python has already found the Unicode name
            raw = name.encode("cp437")
            try:
                name = raw.decode()
            except UnicodeDecodeError:
                name = raw.decode("cp866")
    parts = re.split(r"[/\\]", unicodedata.normalize("NFC", name[-1000:]))
    return [part for part in parts if part not in ("", ".", "..")]


class _Metered(io.BufferedReader):
    """A stream that refuses a huge list of files before `zipfile` has made objects of it."""

    def read(self, size: int | None = -1, /) -> bytes:
        if size and size > _LONGEST_READ:
            raise refusal("в архиве слишком много файлов", "оставьте в архиве только работы")
        return super().read(size)


@contextmanager
def _opened(source: Path | bytes) -> Iterator[ZipFile]:
    with _Metered(io.FileIO(source) if isinstance(source, Path) else io.BytesIO(source)) as stream:
        yield ZipFile(stream)


def _unpacked(archive: ZipFile, info: ZipInfo) -> bytes:
    if info.flag_bits & _ENCRYPTED:
        raise refusal("архив защищён паролем", "попросите прислать работу без пароля")
    if info.compress_type not in (ZIP_STORED, ZIP_DEFLATED):  # zipfile inflates the others without a bound
        raise refusal("архив сжат необычным способом", _UNPACK)
    if info.file_size > LARGEST:
        raise refusal(TOO_LARGE, _UNPACK if info.filename.lower().endswith(".zip") else "проверьте, тот ли это файл")
    with archive.open(info) as member:  # it gives no more than the size that is declared
        return b"".join(iter(lambda: member.read(_LONGEST_READ // 4), b""))


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        with locating(file=name):
            yield
    except (BadZipFile, zlib.error, EOFError, NotImplementedError, IndexError, UnicodeDecodeError):
        raise InputError([Problem("архив повреждён или это не zip", "получите его заново", file=name)]) from None
    except (OSError, ValueError) as error:
        cause = "файл не найден" if isinstance(error, FileNotFoundError) else "не удаётся прочитать файл"
        raise InputError([Problem(cause, "проверьте его имя и права доступа к нему", file=name)]) from None
