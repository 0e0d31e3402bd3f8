"""`tnareport check`. Its exit code is 0 for work that passes, 1 for work that does not, 2 if nothing can be checked."""

import gc
import os
from contextlib import suppress
from pathlib import Path

from tnareport.assignment.quantities import parse_number
from tnareport.assignment.reader import read
from tnareport.assignment.spelling import harmless
from tnareport.errors import TnareportError
from tnareport.output import default_folder, write_files
from tnareport.review import report
from tnareport.review.group.files import Handed, handed_in, is_group
from tnareport.review.group.issued import issues_in
from tnareport.review.group.rows import related
from tnareport.review.group.run import Issued, Terms, check_all, review_one
from tnareport.review.group.summary import group_data, group_overview, group_summary


def run_check(submission: Path, assignment: Path | None, as_json: bool, out: Path | None, percent: str) -> int:
    gc.set_threshold(500_000)  # a recalculated note is many small objects that all stay alive
    try:
        terms = Terms(_issued(assignment), _tolerance(percent), review_notes=out is not None)
        return (_group if is_group(submission) else _file)(submission, terms, as_json, out)
    except TnareportError as error:
        raise TnareportError("\n".join(map(harmless, str(error).split("\n")))) from None


def _issued(assignment: Path | None) -> Issued:
    if assignment and os.path.isdir(assignment):
        return issues_in(assignment)
    if assignment:
        read(assignment)  # its faults are told once, not for every work
    return assignment


def _tolerance(percent: str) -> float:
    with suppress(TnareportError):
        if 0 < (number := parse_number(percent.strip().removesuffix("%"))) <= 50:
            return number / 100
    raise TnareportError(
        f"Допуск «{harmless(percent)}» не подходит.\n"
        "  Что сделать: укажите число процентов, большее нуля и не большее 50, например --tolerance 1,5."
    )


def _file(path: Path, terms: Terms, as_json: bool, out: Path | None) -> int:
    review, _ = review_one(Handed(str(path), path), terms, called=f"{path.absolute().parent.name}/{path.name}")
    print(report.as_json(report.as_data(review)) if as_json else report.summary(review))
    if out or review.kind == "sheet":
        written = write_files(out or default_folder(path), report.review_files(review), spare=path)
        if not as_json:
            print(harmless(f"Отзыв: {', '.join(map(str, written))}"))
    return int(not review.ok)


def _group(source: Path, terms: Terms, as_json: bool, out: Path | None) -> int:
    from tnareport.cli.progress import tracked

    files = handed_in(source)
    if not files:
        raise TnareportError(f"В папке {source} нет работ.\n  Что сделать: укажите папку или zip с работами.")
    target = out or default_folder(source.resolve())
    done = dict(tracked(check_all(files, terms, target), len(files), "Проверка"))
    rows = related([done[i] for i in sorted(done)])

    print(report.as_json(group_data(rows)) if as_json else group_summary(rows))
    written = write_files(target, group_overview(rows).files())
    if not as_json:
        print(harmless(f"Сводка: {', '.join(map(str, written))}"))
    return max(row.exit_code for row in rows)
