"""The register: a row of facts for each student, and no mark."""

from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from tnareport.calc.text import Text
from tnareport.course.gradebook import field_of
from tnareport.course.roster.search import ASSIGN, OF_AUTHOR
from tnareport.course.roster.senders import short_name
from tnareport.course.submissions.alike import some
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.defence_facts import DEPARTURES
from tnareport.course.submissions.students import Student
from tnareport.course.submissions.versions import RULE, Version, may_be_newer
from tnareport.review import NOTES
from tnareport.review.report import REVIEW_FILES, Finding, sections, worded
from tnareport.spreadsheets.overview import Content, Link, Overview, OverviewRow
from tnareport.stored_sentences import restyled

LEGEND = f"Прочерк значит, что это не проверялось. {RULE} Сходство решений — повод для вопроса, а не доказательство."
_MOST_QUOTED = 2  # of each sort; the review has all
_HEADS = (
    *("Студент", "Группа", "Вариант", "Отзыв", "Версии", "Сверено результатов", "Ошибок", "Невыполненных условий"),
    *("Отступлений от задания", "Своих решений", "Решений без основания", "Похожие решения", "Подробности"),
)


def totals(students: Sequence[Student]) -> str:
    known = [each for each in students if not each.unmatched]
    handed, checked = sum(bool(each.rows) for each in known), sum(bool(each.reviews) for each in known)
    strays = len(students) - len(known)
    return (
        f"Студентов: {len(known)}; работа проверена: {checked}; не удалось проверить: {handed - checked}; "
        f"не сдана: {len(known) - handed}." + f" Работ, автор которых не опознан: {strays}." * bool(strays)
    )


def register(students: Sequence[Student]) -> Overview:
    return Overview("Ведомость проверки", f"{totals(students)} {LEGEND}", _HEADS, list(map(_line, students)))


def student_data(student: Student) -> dict[str, object]:
    """For `--json`, and for the page, which sends the ids and the fields back as `Rulings`."""

    def texts(found: Sequence[Text] | None) -> list[str] | None:
        return None if found is None else list(map(str, found))

    def rulable(found: Sequence[Finding]) -> list[dict[str, str]]:
        return [{"field": field_of(each), "message": str(each.message)} for each in found]

    departures = student.departures
    return {
        "student": student.name,
        "group": student.group,
        "variant": student.variant,
        "assignment": student.assignment,
        "unmatched": student.unmatched,
        "works": [row.name for row in student.works],
        "files": [{"id": row.file.id, "name": row.name, "assigned": row.sender.ruled} for row in student.rows],
        "versions": list(map(_version_data, student.versions)),
        "verdict": student.verdict,
        "mistakes": texts(student.mistakes),
        "unmet": texts(student.unmet),
        "departures": texts(None if departures is None else [each.message for each in departures]),
        "acceptable": rulable(departures or ()),
        "accepted": rulable(student.accepted),
        "decisions": student.decisions,
        "unreasoned": student.unreasoned,
        "alike": [{"student": name, "shared": shared} for name, shared in student.alike],
    }


def _version_data(version: Version) -> dict[str, object]:
    first = version.works[0]
    about = {"id": first.file.id, "works": [row.name for row in version.works], "review": _review_of(first)}
    return about | {"checked": version.is_checked, "counts": version.counts, "why": version.why}


def _review_of(row: CheckedFile) -> str:
    return f"{row.place}/{REVIEW_FILES[0]}"


def _line(student: Student) -> OverviewRow:
    works, reviews = student.works, student.reviews
    counts = [None if each is None else len(each) for each in (student.mistakes, student.unmet, student.departures)]
    counts += [student.decisions, None if student.unreasoned is None else len(student.unreasoned)]
    links = {row.kind_name: row for row in reversed(works)}
    rest = student.alike_count - len(student.alike)
    doubts = {str(each): each for each in _doubts(student)}
    cells: list[Content] = [
        *(f"Не опознано: {student.name}" if student.unmatched else student.name, student.group, student.variant),
        tuple(Link(kind, _review_of(row)) for kind, row in reversed(links.items())) or "работа не сдана",
        tuple(_versions(student)),
        "\n".join(dict.fromkeys(str(review.share) for review in reviews)) or "—",
        *("—" if each is None else each for each in counts),
        "\n".join([*(name for name, _ in student.alike), *[f"и ещё {rest}"] * bool(rest)]) if reviews else "—",
        (*doubts.values(), *_remarks(student)),
    ]
    if not works or any(row.exit_code for row in works):
        return OverviewRow(cells, "failed")
    return OverviewRow(cells, "doubtful" if doubts else "fine")


def _versions(student: Student) -> Iterator[Link]:
    for version in student.counting_first:
        first = version.works[0]
        name = ", ".join([short_name(first.name), *(PurePosixPath(row.name).name for row in version.works[1:])])
        name += f" (загрузка {first.file.turn + 1})" * student.has_several_uploads
        if not version.is_checked:
            name = f"не проверена: {name}"
        elif student.earlier:
            name = f"{'учтена' if version.counts else 'не учтена'}: {name}" + f" — {version.why}" * bool(version.why)
        yield Link(name, _review_of(first))


def _doubts(student: Student) -> Iterator[str | Text]:
    """Whatever the instructor should look at."""
    for row in student.works:
        if row.review is None:
            yield from worded(row.error).split("\n")[:2]
            continue
        yield from sections(row.review)["Что не проверено"]
        yield from (e.message for e in row.review.notices if e.kind in OF_AUTHOR and e.kind not in DEPARTURES)
        if row.twins:
            yield f"Те же исходные данные: {some(list(row.twins), _MOST_QUOTED)}."
    for row in student.earlier:
        notices = row.review.notices if row.review else ()
        messages = (each.message for each in notices if each.kind == "other_student")
        yield from (Text("{}: {}", short_name(row.name), message) for message in messages)
    if student.unmatched and student.reviews:
        yield f"Что сделать: {ASSIGN}."
    if student.is_unsettled:
        yield "Неясно, какую версию учитывать; выберите нужную на странице или ключом --pick."
    documents = (row for row in student.companions if row.file.suffix in NOTES)
    if later := [short_name(row.name) for row in documents if may_be_newer(row, student.works[0])]:
        yield f"Похоже, новее учтённой версии, но проверить нельзя: {some(later)}."
    departures = [each.message for each in student.departures or ()]
    for title, texts in {"Ошибка": student.mistakes, "Не выполнено": student.unmet, "Отступление": departures}.items():
        yield from (Text("{}. {}", title, text) for text in (texts or [])[:_MOST_QUOTED])
    if student.decisions == 0:
        yield "Своих решений нет: всё, чего нет в задании, выбрала программа."
    if unreasoned := student.unreasoned:
        yield restyled(f"Без основания: {some(unreasoned)}.")
    yield from (restyled(f"Общее с работой «{name}»: {shared}.") for name, shared in student.alike)


def _remarks(student: Student) -> Iterator[str | Text]:
    yield from (each.message for each in student.accepted)
    if any(row.sender.ruled for row in student.works):
        yield "Автора работы указал преподаватель."
    if documents := [short_name(row.name) for row in student.companions if row.file.suffix in NOTES]:
        yield f"Приложено и не проверялось: {some(documents)}."
