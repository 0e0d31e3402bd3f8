"""What the instructor gets for a group: the register, the reviews for Moodle and the pages for the defence."""

import json
import zipfile
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from pathlib import Path

import pypdfium2
import pytest
from openpyxl import load_workbook
from packing import put
from places import CASES
from student import as_xlsx, calculate

from tnareport.answer_sheet.blank import blank_sheet
from tnareport.assignment.files.reader import parse
from tnareport.calc.spans import Span, plain
from tnareport.course.checking import check_group
from tnareport.course.defence import defence_files
from tnareport.course.feedback import write_feedback
from tnareport.course.roster.issued_variants import IssuedVariant
from tnareport.course.submissions.alike import Choices
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.defence_facts import Decision, DefenceFacts
from tnareport.course.submissions.files import Handed, handed_in
from tnareport.course.submissions.students import students_of
from tnareport.course.summary import group_data
from tnareport.note.questions import for_student
from tnareport.pipeline import Options, products, solve
from tnareport.review.report import Review

ASSIGNMENT = (CASES / "assignment.yaml").read_text(encoding="utf-8")
NAMES = "Иванов И. И.", "Петров П. П.", "Котова А. С.", "=1+1 <b>Сомов</b>", "Ершова Ю. А."
REASON = "принято по прототипу кафедры с запасом по кавитации для насоса окислителя"
FOLDERS = (
    "Иван Иванов_11_assignsubmission_file_/",
    "Пётр Петров_12_assignsubmission_file_",
    "Анна Котова_13_assignsubmission_file/",
    "Юлия Ершова_15_assignsubmission_file_/",
)


def issued(variant):
    return f"{ASSIGNMENT}\ntitle: {{student: '{NAMES[variant - 1]}', variant: {variant}}}\n".encode()


def decided(variant, **more):
    """Too fast a shaft, with a reason, and a single entry without one."""
    typed = issued(variant).replace(b"engine:\n", "engine:\n  shaft_speed: 42000 об/мин\n".encode())
    typed = typed.replace(b"oxidizer_pump: {", b"oxidizer_pump: {entries: 1, ")
    typed = typed.replace("7 МПа".encode(), more.get("pressure", "7 МПа").encode())
    return parse(typed + f"reasons:\n  engine.shaft_speed: {REASON}\n".encode(), "input.yaml")


def pages(data):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(data)]


@pytest.fixture(scope="module")
def group(tmp_path_factory):
    folder, steps = tmp_path_factory.mktemp("term"), []
    for label, variant in (*((str(i), i) for i in range(1, 6)), ("handouts", 1)):
        put({folder / "issued" / label / "input.yaml": issued(variant)})
    with zipfile.ZipFile(folder / "all.zip", "w") as archive:
        for start, file in zip(FOLDERS, (decided(1), decided(2, pressure="6,5 МПа")), strict=False):
            archive.writestr(f"{start}note.pdf", products(file, solve(file), Options(("pdf",), True))["note.pdf"])
        project = solve(parse(issued(3), "input.yaml"))
        answers = calculate(project.given, slips={"fuel_pump.N": lambda number, _: 1.3 * number})
        archive.writestr(f"{FOLDERS[2]}лист.xlsx", as_xlsx(blank_sheet(project), answers))
        archive.writestr(f"{FOLDERS[3]}note.rar", b"Rar!")
    with ThreadPoolExecutor(1) as thread:  # as the local page calls it
        paths = folder / "all.zip", folder / "issued", folder / "out"
        found = thread.submit(check_group, *paths, progress=lambda *step: steps.append(step)).result()
    assert steps == [(done, 4) for done in range(5)]
    return found


def test_the_register_has_every_student_and_the_planted_facts(group):
    table = load_workbook(group.register[0]).active
    rows = {row[0]: (row[3], *row[5:]) for row in table.iter_rows(min_row=2, values_only=True)}
    assert list(rows) == sorted(NAMES) and table["A2"].data_type == "s"
    assert rows["Иванов И. И."][2:8] == (0, 1, 0, 2, 1, "Петров П. П.")
    assert rows["Петров П. П."][2:8] == (0, 1, 1, 2, 1, "Иванов И. И.")
    assert (*rows["Котова А. С."][2:5], rows["Котова А. С."][6]) == (1, 0, 0, "—")
    assert rows["Ершова Ю. А."][:8] == ("не удалось проверить", *"———————")
    assert rows[NAMES[3]][:8] == ("работа не сдана", *"———————")
    assert REASON in rows["Иванов И. И."][-1] and "6,5" in rows["Петров П. П."][-1]
    assert "<b>" not in group.register[1].read_text(encoding="utf-8")
    data = json.loads(json.dumps(group_data(group.rows, group.students)))
    assert [each["mistakes"] is None for each in data["register"]] == [True, True, False, False, False]


def test_only_what_the_student_typed_is_a_decision(group):
    ivanov = next(each for each in group.students if each.name == NAMES[0])
    assert set(ivanov.choices.decisions) == {"engine.shaft_speed", "oxidizer_pump.entries"}


def test_reviews_go_back_under_the_names_that_came_in_and_hold_no_more(group):
    with zipfile.ZipFile(group.reviews) as archive:
        assert sorted(archive.namelist()) == sorted(f"{start}review.pdf" for start in FOLDERS)
        ivanov, _, kotova, ershova = (" ".join(pages(archive.read(f"{start}review.pdf"))) for start in FOLDERS)
    assert "(2.110)" in kotova and "только zip" in ershova
    assert "Иванов" in ivanov and "Петров" not in ivanov and "Ответ." not in ivanov


def test_a_defence_page_asks_about_the_weak_spots_and_not_what_the_memo_does(group):
    ivanov, kotova, petrov = pages(group.defence[0].read_bytes())
    assert all(page.count("Ответ.") == 5 for page in (ivanov, kotova, petrov))
    assert "Не выполнено условие" in ivanov and "(2.110)" in kotova and "выдано в задании" in petrov
    asked = {plain(question) for row in group.rows if "Иванов" in row.name for question, _ in row.facts.questions}
    assert len(asked) == 5 and not asked & {str(each.text) for each in for_student(solve(decided(1)))}


def test_the_output_is_not_taken_for_works(group):
    assert handed_in(group.reviews.parent) == []


def work(name, student="", **more):
    return CheckedFile(Handed(name, Path()), Review(name, "sheet", student=student), **more)


def test_long_answers_still_take_one_page_a_student():
    long = DefenceFacts(questions=(((Span("вопрос " * 60),), (Span("ответ " * 900),)),) * 5)
    rows = [work("а.xlsx", "Агеев"), work("б.xlsx", "Белов", facts=long), work("в.xlsx", "Волков")]
    found = pages(BytesIO(defence_files(students_of(rows, ()))["defence.pdf"]))
    assert [page.count("Ответ.") for page in found] == [0, 5, 0]


def test_one_students_loose_files_are_one_row_and_namesakes_are_two():
    names = "Иван Иванов_1_assignsubmission_file_a.xlsx", "Иван Иванов_2_assignsubmission_file_a.xlsx"
    issues = [IssuedVariant(label, Path()) for label in "789"]
    rows = [work(name, "Иванов") for name in names] + [work(f"{n}.xlsx", "Сомов О.", issued=issues[0]) for n in "аб"]
    students = students_of([*rows, CheckedFile(Handed("9.pdf", Path()), error="повреждён", issued=issues[2])], issues)
    assert [(each.variant, len(each.rows)) for each in students] == [("9", 1), ("7", 2), ("8", 0), ("", 1), ("", 1)]


def test_a_name_in_the_zip_of_reviews_leads_nowhere_else(tmp_path):
    names = "C:\\..\\x/a.xlsx", "Сомов/a.xlsx", "Сомов/a.ods", "Ершов.xlsx"
    rows = [work(name, name[:3], place=".") for name in names]
    (tmp_path / "review.pdf").write_bytes(b"1")
    found = zipfile.ZipFile(write_feedback(students_of(rows, ()), tmp_path)).namelist()
    assert found == ["C__.._x/review.pdf", "Ершов-review.pdf", "Сомов/review.pdf", "Сомов/review-2.pdf"]


@pytest.mark.parametrize(("total", "equal", "alike"), [(4, 4, False), (5, 5, True), (10, 7, False), (10, 8, True)])
def test_works_are_alike_from_five_decisions_and_four_fifths(total, equal, alike):
    one, other = ({str(i): Decision(str(i if i < equal else -k), "x") for i in range(total)} for k in (1, 2))
    reasons = {"1": "по прототипу"}
    assert bool(Choices.of(one, reasons).likeness(Choices.of(other, reasons))) == alike
