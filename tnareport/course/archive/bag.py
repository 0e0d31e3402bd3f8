"""A BagIt bag that is added to without risk to what it holds.

An addition is made in full, with the new tag files, in a folder of its own. Renaming that folder commits it; from then
on its files are only moved into place, which whoever opens the bag next can finish. Earlier checksums are copied and
never computed again, so an addition cannot hide damage.

`bagit` reads the bag but does not write it: its writer changes the working directory and rewrites a manifest in place.
"""

import hashlib
import os
import re
import shutil
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import bagit
from filelock import FileLock, Timeout

from tnareport.errors import TnareportError
from tnareport.output import move
from tnareport.version import __version__

FORMAT, FORMAT_TAG = 1, "Tnareport-Archive-Format"
DECLARATION, INFO, MANIFEST, TAG_MANIFEST = "bagit.txt", "bag-info.txt", "manifest-sha256.txt", "tagmanifest-sha256.txt"
STAGED, COMMITTED, LOCK = ".adding", ".added", ".lock"
_LITTER = re.compile(
    r"(eh)?thumbs\.db|desktop\.ini|\$RECYCLE\.BIN|System Volume Information"  # Explorer
    r"|\.DS_Store|\._.*|__MACOSX|Icon\r|\.(Spotlight-V100|Trashes|fseventsd|TemporaryItems|localized)"  # Finder
    r"|~\$.*|\.~lock\..*#|\.directory",  # Office, LibreOffice, Dolphin
    re.IGNORECASE,
)


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def is_bag(folder: Path) -> bool:
    """Or what is left of one."""
    return any(os.path.lexists(folder / name) for name in (DECLARATION, INFO, MANIFEST, TAG_MANIFEST, COMMITTED))


def opened(folder: Path) -> Any:
    """The library's bag, or None if its tag files cannot be read."""
    try:
        bag = bagit.Bag(str(folder))
    except (bagit.BagError, OSError, ValueError, TypeError, AttributeError):
        return None
    number = str(bag.info.get(FORMAT_TAG, ""))
    if number.isdecimal() and int(number) > FORMAT:
        raise TnareportError(f"Архив {folder} записан в формате {number}.", "обновите tnareport")
    return bag


def checksums(bag: Any) -> dict[str, str]:
    """Of payload and tag files, by their paths with «/», composed."""
    return {_composed(path): sums.get("sha256", "").lower() for path, sums in bag.entries.items()}


def files(folder: Path) -> dict[str, Path]:
    """What is on the disk, by the same paths."""
    found = {}
    for root, folders, names in os.walk(folder):
        if root == str(folder):
            folders[:], names = set(folders) - {STAGED}, list(set(names) - {LOCK})
        links = [name for name in folders if Path(root, name).is_symlink()]
        for path in (Path(root, name) for name in (*names, *links)):
            found[_composed(str(path.relative_to(folder)))] = path
    return found


def _composed(path: str) -> str:
    """macOS may decompose «й»."""
    return unicodedata.normalize("NFC", path.replace(os.sep, "/"))


def is_litter(path: str) -> bool:
    """What a file manager or an office program leaves in any folder that it opens."""
    return any(map(_LITTER.fullmatch, path.split("/")))


@contextmanager
def held(folder: Path) -> Iterator[None]:
    """Sole use of the bag, with an interrupted addition finished or, if it was never committed, dropped."""
    try:
        with FileLock(folder / LOCK, timeout=0):
            if not (folder / LOCK).exists():  # its last holder has just removed it, so this lock keeps nobody out
                raise Timeout(LOCK)
            try:
                _finish(folder)
                shutil.rmtree(folder / STAGED, ignore_errors=True)
                yield
            finally:
                shutil.rmtree(folder / STAGED, ignore_errors=True)
                with suppress(OSError):  # Windows refuses, and there the library removes it
                    (folder / LOCK).unlink()
    except Timeout:
        raise TnareportError(f"Архив {folder} сейчас пополняется.", "повторите команду позже") from None


def commit(folder: Path, bag: Any, tags: Mapping[str, bytes]) -> None:
    """Add what lies in the staged folder's `data`, and replace the tag files. `bag` is None for a new one."""
    staged = folder / STAGED
    added = sorted(path for path in (staged / "data").rglob("*") if path.is_file())
    payload = {path: sum for path, sum in checksums(bag).items() if path.startswith("data/")} if bag else {}
    payload |= {path.relative_to(staged).as_posix(): digest(path) for path in added}
    info = dict(bag.info) if bag else {FORMAT_TAG: str(FORMAT), "Payload-Oxum": "0.0"}
    size = int(info["Payload-Oxum"].partition(".")[0]) + sum(path.stat().st_size for path in added)
    info |= {"Payload-Oxum": f"{size}.{len(payload)}", "Bag-Software-Agent": f"tnareport {__version__}"}
    texts = {
        DECLARATION: b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n",
        INFO: "".join(f"{tag}: {value}\n" for tag, value in info.items()).encode(),
        MANIFEST: _manifest(payload),
        **tags,
    }
    texts[TAG_MANIFEST] = _manifest({name: hashlib.sha256(data).hexdigest() for name, data in texts.items()})
    staged.mkdir(exist_ok=True)
    for name, data in texts.items():
        (staged / name).write_bytes(data)
    for path in (*added, *(staged / name for name in texts)):
        with path.open("r+b") as file:
            os.fsync(file.fileno())
    move(staged, folder / COMMITTED)
    _finish(folder)


def _manifest(sums: Mapping[str, str]) -> bytes:
    return "".join(f"{sums[path]}  {path}\n" for path in sorted(sums)).encode()


def _finish(folder: Path) -> None:
    committed = folder / COMMITTED
    if not committed.is_dir():
        return
    paths = (path.relative_to(committed) for path in committed.rglob("*") if path.is_file())
    # A catalogue may be open in Excel and refuse to be replaced, so it goes after the files that define the bag.
    for path in sorted(paths, key=lambda path: (len(path.parts) == 1, path.suffix != ".txt", path)):
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        move(committed / path, folder / path)
    shutil.rmtree(committed)
