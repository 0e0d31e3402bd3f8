"""Whether the archive still holds exactly what was put into it."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from zipfile import ZipFile

from tnareport.course.archive import bag, catalogue
from tnareport.errors import TnareportError
from tnareport.processes import Progress


@dataclass
class Verification:
    """Paths within the archive."""

    checked: int = 0
    changed: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    stray: list[str] = field(default_factory=list)
    litter: list[str] = field(default_factory=list)  # this and the next are no damage
    edited: list[str] = field(default_factory=list)  # catalogues in which somebody has worked

    @property
    def ok(self) -> bool:
        return not (self.changed or self.missing or self.stray)

    @property
    def lines(self) -> list[str]:
        """In Russian; the last is the verdict."""
        sorts = {"Изменён или не читается": self.changed, "Пропал": self.missing, "Лишний": self.stray}
        lines = [f"{title}: {path}" for title, paths in sorts.items() for path in paths]
        verdict = "Архив цел" if self.ok else f"Архив повреждён; расхождений с описью: {len(lines)}"
        lines += [
            f"Каталог {path} правили вручную. Следующее пополнение сохранит его и внесёт в опись."
            for path in self.edited
        ]
        if self.litter:
            first = self.litter[0] + f" и ещё {len(self.litter) - 1}" * bool(self.litter[1:])
            lines.append(f"Служебные файлы других программ к архиву не относятся, их можно удалить: {first}.")
        return [*lines, f"{verdict}; сверено файлов: {self.checked}."]


def verify(folder: Path, progress: Progress | None = None) -> Verification:
    """Hold every file against its checksum. Nothing is written, except to clear up after an earlier addition."""
    if not bag.is_bag(folder):
        raise TnareportError(f"В папке {folder} нет архива.", "укажите папку, где лежит catalogue.html")
    if (folder / bag.COMMITTED).exists():
        try:
            with bag.held(folder):
                pass
        except OSError:
            remedy = "закройте каталог архива, проверьте права на запись и повторите команду"
            raise TnareportError(f"Пополнение архива {folder} не закончено.", remedy) from None
    elif (folder / bag.LOCK).exists():  # release 1.1.0 left it there, and other validators reject that
        with suppress(OSError, TnareportError), bag.held(folder):
            pass
    found, on_disk, opened = Verification(), bag.files(folder), bag.opened(folder)
    tags = bag.DECLARATION, bag.INFO, bag.MANIFEST, bag.TAG_MANIFEST
    found.missing = [name for name in tags if name not in on_disk]
    if opened is None:
        found.changed = [] if found.missing else [f"один из файлов {', '.join(tags)}"]
        return found
    sums = bag.checksums(opened)
    for done, (path, expected) in enumerate(sorted(sums.items()), 1):
        if path in on_disk:
            found.checked += 1
            if _digest(on_disk[path]) != expected:
                (found.edited if _is_edited(path, on_disk[path]) else found.changed).append(path)
        elif path not in found.missing and not catalogue.SAVED.fullmatch(path):
            found.missing.append(path)
        if progress:
            progress(done, len(sums))
    unlisted = on_disk.keys() - sums.keys() - {bag.TAG_MANIFEST}
    found.litter = sorted(filter(bag.is_litter, unlisted))
    found.stray = sorted(unlisted - {*tags, *found.litter})
    if unlisted & set(tags) and bag.TAG_MANIFEST in on_disk:
        found.changed.append(bag.TAG_MANIFEST)
    return found


def _is_edited(name: str, path: Path) -> bool:
    """A catalogue that is still a whole workbook was saved by somebody, not spoilt."""
    if name == catalogue.NAMES[0] or catalogue.SAVED.fullmatch(name):
        with suppress(Exception), ZipFile(path) as book:  # damage shows itself in many ways
            return "xl/workbook.xml" in book.namelist() and not book.testzip()
    return False


def _digest(path: Path) -> str | None:
    try:
        return bag.digest(path) if path.is_file() and not path.is_symlink() else None
    except OSError:
        return None
