"""Files on their way from the browser. They come in pieces under numbers, and get their names only at the end."""

import os
import re
import shutil
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PurePosixPath
from secrets import token_hex
from threading import Lock
from typing import IO
from unicodedata import normalize

from tnareport.assignment.fields.spelling import refusal
from tnareport.course.submissions.files import MOST_BYTES, MOST_FILES
from tnareport.output import numbered

_PREFIX = ".incoming-"
_ABANDONED = 24 * 3600  # seconds, after which a folder is taken to be left by a server that was killed
_FORBIDDEN = re.compile(r'[\x00-\x1f\\:*?"<>|\ud800-\udfff]|[. ]$|^(?=(con|prn|aux|nul|(com|lpt)\d) *(\.|$))', re.I)
_DEEPEST = 8  # folders


@dataclass
class Parcel:
    """The files of one job, in a folder that is also the job's scratch space."""

    folder: Path
    names: list[str]
    sizes: list[int]
    times: list[float]  # s, when each was last changed; 0 if the browser did not tell
    lock: Lock = field(default_factory=Lock)

    def receive(self, index: int, offset: int, length: int, stream: IO[bytes]) -> None:
        with self.lock:
            if not (index < len(self.sizes) and offset == self._held(index) and offset + length <= self.sizes[index]):
                raise refusal("файл передан с ошибкой", "выберите его заново")
            with (self.folder / str(index)).open("ab") as file:
                shutil.copyfileobj(stream, file)

    def files(self) -> list[tuple[str, Path]]:
        if any(self._held(index) != size for index, size in enumerate(self.sizes)):
            raise refusal("файлы переданы не полностью", "выберите их заново")
        for index, changed in enumerate(self.times):
            with suppress(OSError, OverflowError, ValueError):
                if changed > 0:
                    os.utime(self.folder / str(index), (changed, changed))
        return [(name, self.folder / str(index)) for index, name in enumerate(self.names)]

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)

    def _held(self, index: int) -> int:
        return (self.folder / str(index)).stat().st_size


def new_parcel(root: Path, names: list[str], sizes: list[int], times: list[float]) -> Parcel:
    if len(sizes) > MOST_FILES or sum(sizes) > MOST_BYTES or min(sizes, default=0) < 0:
        cause = f"за один раз принимается до {MOST_FILES} файлов и до {MOST_BYTES // 10**9} ГБ"
        raise refusal(cause, "проверьте, та ли это папка")
    for left in root.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if time.time() - left.stat().st_mtime > _ABANDONED:
                shutil.rmtree(left)
    folder = root / f"{_PREFIX}{token_hex(6)}"
    folder.mkdir(parents=True)
    for index in range(len(sizes)):
        (folder / str(index)).touch()
    return Parcel(folder, names, sizes, times)


def place(files: Sequence[tuple[str, Path]], folder: Path) -> list[Path]:
    """Move the files into `folder`. A name changes only as far as it must, since Moodle knows a student by it."""
    folder.mkdir(exist_ok=True)
    placed = []
    for name, source in files:
        *folders, last = [_harmless(part) for part in name.split("/") if part][-_DEEPEST:] or ["_"]
        parent = folder
        for part in folders:
            parent = next(path for i in count() if not (path := parent / (part + "_" * i)).is_file())
        parent.mkdir(parents=True, exist_ok=True)
        free = (parent / each for each in numbered(last))
        placed.append(source.rename(next(path for path in free if not path.exists())))
    return placed


def _harmless(part: str) -> str:
    path = PurePosixPath(_FORBIDDEN.sub("_", "_" if part == ".." else normalize("NFC", part)))
    return path.stem.encode()[:200].decode(errors="ignore") + path.suffix[:10]
