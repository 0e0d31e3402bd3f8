"""`tnareport archive`. Its exit code is 1 if a file could not be stored or, with --verify, the archive is damaged."""

from pathlib import Path

from tnareport.assignment.fields.spelling import harmless
from tnareport.cli.progress import bar
from tnareport.course.archive.adding import add_group
from tnareport.course.archive.verifying import verify as verified
from tnareport.course.tolerance import tolerance_of
from tnareport.errors import TnareportError


def run_archive(
    sources: list[Path],
    verify: bool,
    assignment: Path | None,
    year: int | None,
    percent: str,
    gradebook: Path | None,
    out: Path | None,
) -> int:
    if verify and (assignment or year or out or gradebook or sources[1:]):
        raise TnareportError("С ключом --verify нужна только папка архива.", "уберите остальные ключи")
    with bar("Архив") as progress:
        if verify:
            found = verified(sources[0], progress)
            lines, ok = found.lines, found.ok
        else:
            folder = out or Path("output/archive")
            addition = add_group(sources, assignment, folder, year, tolerance_of(percent), progress, gradebook)
            lines = [f"{e['student']}, {e['year']}: {e['works'][0]['verdict'].lower()}." for e in addition.added]
            lines += [part for line in addition.lines for part in line.split("\n")]
            lines += ["Год задаёт ключ --year."] * bool(addition.undated and addition.added)
            lines.append(f"Каталог: {', '.join(map(str, addition.catalogue))}")
            ok = addition.ok
    print("\n".join(map(harmless, lines)))
    return int(not ok)
