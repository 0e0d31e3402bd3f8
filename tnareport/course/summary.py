"""A group's rows in three forms: for the terminal, as JSON, and as a table."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from tnareport.assignment.fields.spelling import harmless
from tnareport.calc.text import Text
from tnareport.course.register import student_data
from tnareport.course.roster.search import ASSIGN, OF_AUTHOR
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.students import Student
from tnareport.method.conditions import condition_text
from tnareport.review.report import KINDS, as_data
from tnareport.spreadsheets.overview import Overview, OverviewRow

_MOST_QUOTED = 5  # findings of one work in the table
_HEADS = "Файл", "Студент", "Группа", "Вариант", "Работа", "Итог", "Задание", "Те же исходные данные", "Подробности"


def totals(rows: Sequence[CheckedFile]) -> str:
    reviews = [row.review for row in rows if row.review and not row.superseded]
    works, earlier = sum(not (row.companion or row.superseded) for row in rows), sum(row.superseded for row in rows)
    states = Counter("clean" if review.ok else "faulty" if review.faults else "partial" for review in reviews)
    return (
        f"Работ: {works}; без расхождений: {states['clean']}; с расхождениями: {states['faulty']}; "
        f"проверено не полностью: {states['partial']}; не удалось проверить: {works - len(reviews)}."
        + f" Неучтённых версий: {earlier}."
        * bool(earlier)
    )


def group_summary(rows: Sequence[CheckedFile], students: Sequence[Student]) -> str:
    lines = []
    companions = defaultdict(list)
    for row in rows:
        if row.companion:
            companions[row.folder].append(row.name.removeprefix(row.folder).lstrip("/"))
            continue
        author = f" ({row.review.author})" if row.review and row.review.author else ""
        lines.append(f"{row.name}{author}: {_verdict(row).lower()}.")
        lines += [f"  {line}" for line in _details(row, 1) if not row.superseded]
    lines.append("")
    for folder, names in companions.items():
        lines.append(f"Приложены и не проверялись{folder and f' ({folder})'}: {'; '.join(names)}.")
    alike = defaultdict(list)
    for row in rows:
        if row.review and row.twins:
            alike[row.review.fingerprint].append(row.name)
    lines += [f"Одинаковые исходные данные: {'; '.join(names)}." for names in alike.values()]
    for student in students:
        for version in (each for each in student.versions if each.why):
            lines.append(f"{student.called}: учтена версия {version.works[0].name} ({version.why}).")
    if strays := [student.works[0].name for student in students if student.unmatched]:
        lines += [f"Автор не опознан: {'; '.join(strays)}.", f"  Что сделать: {ASSIGN}."]
    if absent := [each.called for each in students if not each.rows]:
        lines.append(f"Работа не сдана: {'; '.join(absent).removesuffix('.')}.")
    return "\n".join(map(harmless, [*lines, totals(rows)]))


def group_data(rows: Sequence[CheckedFile], students: Sequence[Student]) -> dict[str, object]:
    def work(row: CheckedFile) -> dict[str, object]:
        found: dict[str, object] = {"name": row.name, "ok": False, "error": row.error}
        if row.review:
            found = {**as_data(row.review), "assignment": row.assignment, "same_inputs": row.twins}
        return found | {"folder": row.folder, "superseded": row.superseded}

    return {
        "kind": "group",
        "ok": not any(row.exit_code for row in rows),
        "submissions": [work(row) for row in rows if not row.companion],
        "companions": [{"name": row.name, "folder": row.folder} for row in rows if row.companion],
        "register": list(map(student_data, students)),
    }


def group_overview(rows: Sequence[CheckedFile]) -> Overview:
    def line(row: CheckedFile) -> OverviewRow:
        review, details = row.review, tuple(_details(row, _MOST_QUOTED))
        who = (review.student, review.group, review.variant, KINDS[review.kind]) if review else [None] * 4
        against = row.assignment or "не сверялось" if review else None
        cells = [row.name, *who, _verdict(row), against, "\n".join(row.twins) or None, details]
        doubtful = (details or row.twins) and not row.superseded
        return OverviewRow(cells, "failed" if row.exit_code else "doubtful" if doubtful else "fine")

    return Overview("Сводка проверки", totals(rows), _HEADS, list(map(line, rows)))


def _verdict(row: CheckedFile) -> str:
    return f"Версия не учтена ({row.verdict.lower()})" if row.superseded else row.verdict


def _details(row: CheckedFile, most: int) -> Sequence[str | Text]:
    if row.review is None:
        return [] if row.companion and not row.is_work else row.error.split("\n")[: 2 * most]
    whose = [finding for finding in row.review.notices if finding.kind in OF_AUTHOR]
    rest = row.review.discrepancies or [finding for finding in row.review.notices if finding not in whose]
    unmet = [Text("Не выполнено условие. {}", condition_text(check)) for check in row.review.unmet]
    return [*(finding.message for finding in (*whose, *rest[:most])), *unmet]
