"""`tnareport check`. Its exit code is 0 for work that passes, 1 for work that does not, 2 if nothing can be checked."""

import gc
from pathlib import Path

from tnareport.assignment.fields.spelling import harmless, harmless_lines
from tnareport.course.gradebook import place_of
from tnareport.course.submissions.check_files import Terms, review_file
from tnareport.course.submissions.files import is_group
from tnareport.course.tolerance import tolerance_of
from tnareport.errors import TnareportError
from tnareport.output import default_folder, write_files
from tnareport.review import report


def run_check(
    submission: list[Path],
    assignment: Path | None,
    as_json: bool,
    out: Path | None,
    percent: str,
    gradebook: Path | None,
    **ruled: list[str],
) -> int:
    gc.set_threshold(500_000)  # a recalculated note is many small objects that all stay alive
    first, tolerance = submission[0], tolerance_of(percent)
    try:
        if is_group(first) or submission[1:] or any(ruled.values()):
            out = out or default_folder(first.resolve())
            return _group(submission, assignment, tolerance, as_json, out, gradebook, ruled)
        terms = Terms.of(assignment, tolerance, gradebook or place_of(assignment, out or default_folder(first)))
        return _file(first, terms, as_json, out)
    except TnareportError as error:
        raise TnareportError(harmless_lines(str(error))) from None


def _file(path: Path, terms: Terms, as_json: bool, out: Path | None) -> int:
    review = review_file(path, terms)
    print(report.as_json(report.as_data(review)) if as_json else report.summary(review))
    if out or review.kind == "sheet":
        written = write_files(out or default_folder(path), report.review_files(review), spare=path)
        if not as_json:
            print(harmless(f"Отзыв: {', '.join(map(str, written))}"))
    return int(not review.ok)


def _group(
    sources: list[Path],
    assignment: Path | None,
    tolerance: float,
    as_json: bool,
    out: Path,
    gradebook: Path | None,
    ruled: dict[str, list[str]],
) -> int:
    from tnareport.cli.progress import bar
    from tnareport.course.checking import check_group
    from tnareport.course.rulings import Rulings
    from tnareport.course.summary import group_data, group_summary

    def pairs(flag: str) -> list[tuple[str, str]]:
        parts = (text.rpartition("=") if "=" in text else (text, "", "") for text in ruled[flag])
        return [(left.strip(), right.strip()) for left, _, right in parts]

    if lone := [text for text in ruled["assign"] if "=" not in text]:
        raise TnareportError(f"Не сказано, чья работа «{lone[0]}».", "напишите --assign ФАЙЛ=СТУДЕНТ")
    rulings = Rulings(pairs("assign"), ruled["pick"], pairs("accept"), pairs("revoke"))
    with bar("Проверка") as progress:
        group = check_group(sources, assignment, out, tolerance, progress, gradebook, rulings)
    if as_json:
        print(report.as_json(group_data(group.rows, group.students)))
        return group.exit_code
    print(group_summary(group.rows, group.students))
    for title, paths in (
        ("Ведомость", group.register),
        ("Сводка", group.summary),
        ("Отзывы для студентов", [group.reviews]),
        ("Вопросы к защите с ответами, только для преподавателя", group.defence),
    ):
        print(harmless(f"{title}: {', '.join(map(str, paths))}"))
    return group.exit_code
