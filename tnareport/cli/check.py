"""`tnareport check`. Its exit code is 0 for clean work, 1 for a discrepancy, 2 for a file that cannot be checked."""

import gc
import os
from contextlib import suppress
from pathlib import Path

from tnareport.assignment.file import InputFile
from tnareport.assignment.quantities import parse_number
from tnareport.assignment.reader import read
from tnareport.assignment.spelling import harmless
from tnareport.errors import TnareportError
from tnareport.output import default_folder, write_files
from tnareport.review import group, report
from tnareport.spreadsheets.overview import folder_names


def run_check(submission: Path, assignment: Path | None, as_json: bool, out: Path | None, percent: str) -> int:
    gc.set_threshold(500_000)  # a recomposed note is many small objects that all stay alive
    tolerance = _tolerance(percent)
    issued = read(assignment) if assignment and not os.path.isdir(assignment) else assignment
    try:
        return (_folder if os.path.isdir(submission) else _file)(submission, issued, as_json, out, tolerance)
    except TnareportError as error:
        raise TnareportError("\n".join(map(harmless, str(error).split("\n")))) from None


def _tolerance(percent: str) -> float:
    with suppress(TnareportError):
        if 0 < (number := parse_number(percent.strip().removesuffix("%"))) <= 50:
            return number / 100
    raise TnareportError(
        f"Допуск «{harmless(percent)}» не подходит.\n"
        "  Что сделать: укажите число процентов, большее нуля и не большее 50, например --tolerance 1,5."
    )


def _file(path: Path, issued: InputFile | Path | None, as_json: bool, out: Path | None, tolerance: float) -> int:
    review = group.review_issued(path, str(path), issued, tolerance)
    print(report.as_json(report.as_data(review)) if as_json else report.summary(review))
    if out or review.kind == "sheet":
        written = write_files(out or default_folder(path), group.review_files(review), spare=path)
        if not as_json:
            print(harmless(f"Отзыв: {', '.join(map(str, written))}"))
    return int(not review.ok)


def _folder(folder: Path, issued: InputFile | Path | None, as_json: bool, out: Path | None, tolerance: float) -> int:
    from tnareport.cli.progress import tracked

    paths = group.submissions(folder)
    if not paths:
        raise TnareportError(f"В папке {folder} нет работ.\n  Что сделать: укажите папку с файлами PDF, xlsx или CSV.")
    target = out or default_folder(folder.resolve())
    names = [path.relative_to(folder) for path in paths]
    places = folder_names(name.with_suffix("").as_posix() for name in names)
    results = []
    for name, place in tracked(zip(names, places, strict=True), len(names), "Проверка"):
        results.append(group.checked(folder / name, name.as_posix(), issued, tolerance))
        if (review := results[-1].review) and (out or review.kind == "sheet"):
            write_files(target / place, group.review_files(review))
    results = group.with_twins(results)

    print(report.as_json(group.group_data(results)) if as_json else group.group_summary(results))
    written = write_files(target, group.group_overview(results).files())
    if not as_json:
        if others := [path.relative_to(folder).as_posix() for path in group.passed_over(folder, paths)]:
            print(harmless(f"Пропущены, так как это не записки в PDF и не листы ответов: {'; '.join(others)}."))
        print(harmless(f"Сводка: {', '.join(map(str, written))}"))
    return max(int(not each.review.ok) if each.review else 2 for each in results)
