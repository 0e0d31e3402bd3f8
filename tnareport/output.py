"""Writing a set of files so that either all of them are replaced or none."""

import errno
import os
import re
import shutil
import time
from collections.abc import Container, Mapping
from contextlib import suppress
from pathlib import Path
from secrets import token_hex

from tnareport.errors import TnareportError
from tnareport.seal import ANSWERS, WORD, vacant

FIGURES = "figures"
MAKER = "tnareport figure"  # stands at the head of each file there
_FIGURE = re.compile(r"(\w+\.|sheet-)?\d+\.(svg|png)")
_PAUSES = 0.05, 0.1, 0.2, 0.4, 0.8  # s


def default_folder(source: Path) -> Path:
    return Path("output") / source.stem


def write_files(folder: Path, files: Mapping[str, bytes], spare: Path | None = None) -> list[Path]:
    """`files` are named relative to `folder`. `spare`, the input, and an edited Office file are never overwritten."""
    targets = {
        vacant(folder / name) if name.endswith((ANSWERS, WORD)) else folder / name: data for name, data in files.items()
    }
    if spare is not None:
        targets = {target: data for target, data in targets.items() if target.resolve() != spare.resolve()}
    staging = folder / f".tnareport-{token_hex(6)}"  # not mkdtemp: on Windows its private rights would follow the files
    try:
        staging.mkdir(parents=True)
    except OSError as error:
        raise _refusal(folder, error) from None

    placed: list[tuple[Path, Path | None]] = []
    target = folder
    try:
        for i, target in enumerate(targets):
            (staging / f"{i}.new").write_bytes(targets[target])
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
    if any(name.startswith(f"{FIGURES}/") for name in files):
        _drop_other_figures(folder / FIGURES, targets)
    return list(targets)


def _drop_other_figures(folder: Path, written: Container[Path]) -> None:
    """Those of an earlier build whose numbers the note no longer has. A person's own files stay."""
    for path in folder.glob("*"):
        if path not in written and _FIGURE.fullmatch(path.name):
            with suppress(OSError):
                if MAKER.encode() in path.read_bytes()[:200]:
                    path.unlink()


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
    return TnareportError(f"Не удалось записать {path}: {cause}. Прежние файлы не изменены.\n  Что сделать: {remedy}.")
