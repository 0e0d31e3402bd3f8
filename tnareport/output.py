"""Writing a set of files so that either all of them are replaced or none, and nothing that somebody saved is lost.

A hidden list in the folder has the digest of each file as it was written. Any other file stays, and the new one gets a
number.
"""

import errno
import json
import logging
import os
import posixpath
import re
import shutil
import time
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from hashlib import file_digest, sha256
from itertools import chain, count
from pathlib import Path, PurePosixPath
from secrets import token_hex

from tnareport import older_output
from tnareport.errors import TnareportError
from tnareport.office_digest import is_untouched

FIGURES = "figures"
MAKER = older_output.FIGURE_MAKER
WRITTEN = ".tnareport-written.json"
NOTICES = logging.getLogger(__name__)  # is told of each file that was kept
_FIGURE = re.compile(r"(\w+\.|sheet-)?\d+\.(svg|png)")
_PAUSES = 0.05, 0.1, 0.2, 0.4, 0.8  # s

Data = bytes | Path  # a file that is too large for the memory is copied


def default_folder(source: Path) -> Path:
    return Path("output") / source.stem


def write_files(folder: Path, files: Mapping[str, Data], spare: Path | None = None) -> list[Path]:
    """`files` are named relative to `folder`; the result has where each went. One named as `spare` is not written."""
    written, targets, kept = _Written(folder), dict[Path, Data](), list[tuple[Path, Path]]()
    for name, data in files.items():
        if spare is not None and (folder / name).resolve() == spare.resolve():
            continue
        if name.startswith("."):  # the program's own bookkeeping
            targets[folder / name] = data
            continue
        digest = _digest(data)
        others = (each for each in numbered(name) if each == name or each not in files)
        for place in (each for each in others if spare is None or (folder / each).resolve() != spare.resolve()):
            if written.is_free(place, files if place == name else [name]):
                written.entries[place] = [name, digest]
                break
            if place == name and _digest(folder / place) == digest:  # nothing is lost, but it does not become ours
                break
        targets[folder / place] = data
        kept += [(folder / name, folder / place)] * (place != name)
    outdated = written.outdated(files, targets)
    _replace(folder, {**targets, folder / WRITTEN: json.dumps(written.entries).encode()} if files else {})
    for path in outdated:
        with suppress(OSError):
            if spare is None or path.resolve() != spare.resolve():
                path.unlink()
    for theirs, ours in kept:
        NOTICES.warning(kept_words(theirs, ours))
    return list(targets)


def write_over(path: Path, data: bytes) -> None:
    """For a file that only the program writes, or that is known not to exist."""
    _replace(path.parent, {path: data})


def newest(path: Path) -> Path:
    """Where `write_files` last put the file of this name: a link, or a reader of our own files, must go there."""
    written = _Written(path.parent)
    places = (place for place, (name, _) in written.entries.items() if name == path.name and "/" not in place)
    return path.with_name(next((place for place in places if written.is_free(place, [path.name])), path.name))


def numbered(name: str) -> Iterator[str]:
    """«register.xlsx», «register-2.xlsx», and so on without end."""
    stem, suffix = posixpath.splitext(name)
    return chain([name], (f"{stem}-{i}{suffix}" for i in count(2)))


def unnumbered(name: str) -> str:
    """«register.xlsx» of «register-2.xlsx»."""
    return re.sub(r"-[0-9]+(?=\.\w+$)", "", name)


def kept_words(theirs: Path, ours: Path) -> str:
    return f"Файл {theirs} изменён или записан не программой, поэтому он сохранён. Новый файл: {ours}."


class _Written:
    """A folder's list: for each file that was written, the name that it was meant to have and its digest."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.entries = folder, dict[str, list[str]]()
        with suppress(OSError, ValueError, TypeError, AttributeError):
            listed = json.loads((folder / WRITTEN).read_bytes()).items()
            self.entries = {place: [name, digest] for place, (name, digest) in listed if os.path.isfile(folder / place)}

    def is_free(self, place: str, names: Container[str]) -> bool:
        """Whether `place` holds nothing, or an untouched file that was written under one of these names."""
        path = self.folder / place
        if not os.path.isfile(path):
            return True
        if place in self.entries:
            name, digest = self.entries[place]
            return isinstance(name, str) and name in names and digest == _digest(path)
        return older_output.is_ours(path) if place in names else is_untouched(path)

    def outdated(self, names: Container[str], targets: Container[Path]) -> list[Path]:
        """Untouched files that have given way: a numbered one, and the figures that the note no longer has."""
        places = [
            place
            for place, (name, _) in self.entries.items()
            if unnumbered(place) == name != place and self.is_free(place, names)
        ]
        if any(self.folder / place in targets and place.startswith(f"{FIGURES}/") for place in self.entries):
            figures = (f"{FIGURES}/{path.name}" for path in (self.folder / FIGURES).glob("*"))
            places += [
                each for each in figures if _FIGURE.fullmatch(PurePosixPath(each).name) and self.is_free(each, [each])
            ]
        return [self.folder / place for place in places if self.folder / place not in targets]


def _digest(data: Data) -> str:
    """Empty for a file that cannot be read."""
    if isinstance(data, bytes):
        return sha256(data).hexdigest()
    with suppress(OSError), data.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()
    return ""


def _replace(folder: Path, targets: Mapping[Path, Data]) -> None:
    staging = folder / f".tnareport-{token_hex(6)}"  # not mkdtemp: on Windows its private rights would follow the files
    try:
        staging.mkdir(parents=True)
    except OSError as error:
        raise _refusal(folder, error) from None

    placed: list[tuple[Path, Path | None]] = []
    target = folder
    try:
        for i, target in enumerate(targets):
            data, new = targets[target], staging / f"{i}.new"
            new.write_bytes(data) if isinstance(data, bytes) else shutil.copyfile(data, new)
        for i, target in enumerate(targets):
            if target.is_dir():
                raise IsADirectoryError(errno.EISDIR, "")
            target.parent.mkdir(parents=True, exist_ok=True)
            earlier = staging / f"{i}.old" if target.exists() else None
            if earlier:
                move(target, earlier)
            placed.append((target, earlier))
            move(staging / f"{i}.new", target)
    except BaseException as error:
        _undo(placed)
        shutil.rmtree(staging, ignore_errors=True)
        if isinstance(error, OSError):
            raise _refusal(target, error) from None
        raise
    shutil.rmtree(staging, ignore_errors=True)


def move(source: Path, target: Path) -> None:
    """`os.replace`, tried again: on Windows an antivirus or the indexer may hold a new file for a moment."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            return os.replace(source, target)
        time.sleep(pause)
    os.replace(source, target)


def _undo(placed: list[tuple[Path, Path | None]]) -> None:
    for target, earlier in placed:
        if earlier:
            move(earlier, target)
        else:
            target.unlink(missing_ok=True)


def _refusal(path: Path, error: OSError) -> TnareportError:
    if isinstance(error, PermissionError):
        cause = "файл открыт в другой программе или нет прав на запись"
        remedy = "закройте программу просмотра и повторите команду либо укажите другую папку ключом -o"
    elif error.errno == errno.ENOSPC:
        cause, remedy = "на диске нет места", "освободите место или укажите другую папку ключом -o"
    else:
        cause, remedy = "это имя занято или недопустимо", "укажите другую папку ключом -o"
    return TnareportError(f"Не удалось записать {path}: {cause}. Прежние файлы не изменены.", remedy)
