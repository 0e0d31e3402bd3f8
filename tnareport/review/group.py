"""Submissions on the disk: one file, or a group's folder with its summary."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from tnareport.assignment.file import InputFile
from tnareport.assignment.reader import read
from tnareport.assignment.spelling import harmless
from tnareport.calc.text import Text
from tnareport.errors import InputError, Problem, TnareportError
from tnareport.pipeline import FULL_INPUT, INPUT
from tnareport.review import LARGEST, SHEETS, TOLERANCE, check
from tnareport.review.report import KINDS, Finding, Review, as_data, condition_text, review_document
from tnareport.spreadsheets.overview import XLSX, Line, Overview

REVIEW = "review"  # the stem of the files to give back
_SUFFIXES = (".pdf", *SHEETS)
_UNREAD = (".docx", ".doc", ".odt", ".zip", ".rar", ".7z")
_MOST_QUOTED = 5  # findings of one submission in the summary


@dataclass(frozen=True)
class Checked:
    name: str
    review: Review | None = None
    error: str = ""
    twins: tuple[str, ...] = ()  # the other submissions with the same inputs

    @property
    def verdict(self) -> str:
        return self.review.verdict if self.review else "Не удалось проверить"


def review_file(path: Path, name: str, issued: InputFile | None, tolerance: float = TOLERANCE) -> Review:
    try:
        with path.open("rb") as stream:
            data = stream.read(LARGEST + 1)
    except (OSError, ValueError) as error:
        cause = "файл не найден" if isinstance(error, FileNotFoundError) else "не удаётся прочитать файл"
        raise InputError([Problem(cause, "проверьте его имя и права доступа к нему", file=name)]) from None
    return check(data, name, issued, tolerance)


def review_files(review: Review) -> dict[str, bytes]:
    from tnareport.render.html import html
    from tnareport.render.pdf import pdf

    document = review_document(review)
    return {f"{REVIEW}.html": html(document).encode(), f"{REVIEW}.pdf": pdf(document, [], draft=True)}


def submissions(folder: Path) -> list[Path]:
    """At any depth. Links are not followed; hidden files, reviews, summaries and a build's records are left out."""
    found = []
    for root, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__MACOSX"))]
        for path in (Path(root, name) for name in names if not name.startswith((".", "~$"))):
            suffix = path.suffix.lower()
            built = suffix == ".csv" and any((each / FULL_INPUT).exists() for each in (path.parent, path.parent.parent))
            ours = path.name in (XLSX, f"{REVIEW}.pdf") or (built and not path.stem.startswith("answers"))
            if suffix in _SUFFIXES and not ours and path.is_file() and not path.is_symlink():
                found.append(path)
    return sorted(found)


def passed_over(folder: Path, found: Sequence[Path]) -> list[Path]:
    """Word files and archives with nothing checkable of their own beside them: their authors would go unnoticed."""
    stems = {path.with_suffix("") for path in found}
    others = (path for path in folder.rglob("[!.~]*") if path.suffix.lower() in _UNREAD)
    return sorted(path for path in others if path.with_suffix("") not in stems)


def checked(path: Path, name: str, issued: InputFile | Path | None, tolerance: float = TOLERANCE) -> Checked:
    """`issued` may be a folder of assignments. Nothing that is wrong with one submission stops the others."""
    try:
        return Checked(name, review_issued(path, name, issued, tolerance))
    except TnareportError as error:
        return Checked(name, error=str(error))
    except Exception as error:
        return Checked(name, error=f"{name}: внутренняя ошибка программы ({type(error).__name__}).")


def review_issued(path: Path, name: str, issued: InputFile | Path | None, tolerance: float = TOLERANCE) -> Review:
    """In a folder of assignments, a submission's own is named like it or like the folder that it lies in."""
    if not isinstance(issued, Path):
        return review_file(path, name, issued, tolerance)
    for stem in (path.stem, path.absolute().parent.name):
        for candidate in (issued / stem / INPUT, issued / f"{stem}.yaml", issued / f"{stem}.yml"):
            if stem.strip(".") and os.path.isfile(candidate):
                return review_file(path, name, read(candidate), tolerance)
    cause = f"в папке {issued} нет задания для этой работы"
    if path.suffix.lower() != ".pdf":
        raise InputError([Problem(cause, "назовите файл работы или его папку так же, как назван вариант", file=name)])
    review = review_file(path, name, None)
    notice = Finding("no_assignment", Text("С заданием записка не сверена: {}.", cause), False)
    return replace(review, findings=(*review.findings, notice))


def with_twins(group: Sequence[Checked]) -> list[Checked]:
    def twins(one: Checked) -> tuple[str, ...]:
        mark = one.review and one.review.fingerprint
        return tuple(e.name for e in group if mark and e is not one and e.review and e.review.fingerprint == mark)

    return [replace(each, twins=twins(each)) for each in group]


def totals(group: Sequence[Checked]) -> str:
    reviews = [each.review for each in group if each.review]
    clean = sum(review.ok for review in reviews)
    return (
        f"Работ: {len(group)}; без расхождений: {clean}; с расхождениями: {len(reviews) - clean}; "
        f"не удалось проверить: {len(group) - len(reviews)}."
    )


def group_summary(group: Sequence[Checked]) -> str:
    lines = []
    for each in group:
        author = f" ({each.review.author})" if each.review and each.review.author else ""
        lines.append(f"{each.name}{author}: {each.verdict.lower()}.")
        lines += [f"  {line}" for line in _details(each, 1)]
    sets = dict.fromkeys(tuple(sorted((each.name, *each.twins))) for each in group if each.twins)
    lines += ["", *(f"Одинаковые исходные данные: {'; '.join(names)}." for names in sets), totals(group)]
    return "\n".join(map(harmless, lines))


def group_data(group: Sequence[Checked]) -> dict[str, object]:
    entries = [
        {**as_data(each.review), "same_inputs": each.twins}
        if each.review
        else {"name": each.name, "ok": False, "error": each.error}
        for each in group
    ]
    return {"kind": "group", "ok": all(entry["ok"] for entry in entries), "submissions": entries}


def group_overview(group: Sequence[Checked]) -> Overview:
    def line(each: Checked) -> Line:
        review, details = each.review, "\n".join(_details(each, _MOST_QUOTED))
        if review is None:
            return Line([each.name, *[None] * 4, each.verdict, None, details], "failed")
        who = review.student, review.group, review.variant, KINDS[review.kind]
        cells = [each.name, *who, each.verdict, "\n".join(each.twins), details]
        return Line(cells, "failed" if not review.ok else "doubtful" if details or each.twins else "fine")

    heads = "Файл", "Студент", "Группа", "Вариант", "Работа", "Итог", "Те же исходные данные", "Подробности"
    return Overview("Сводка проверки", totals(group), heads, list(map(line, group)))


def _details(each: Checked, most: int) -> list[str]:
    if each.review is None:
        return each.error.split("\n")[: 2 * most]
    findings = (each.review.discrepancies or each.review.notices)[:most]
    unmet = [f"Не выполнено условие. {condition_text(check)}" for check in each.review.unmet]
    return [*(str(finding.message) for finding in findings), *unmet]
