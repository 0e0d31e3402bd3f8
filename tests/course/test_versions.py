"""One row a student, however the works come; and the instructor's decisions, which last."""

import json
import os
import zipfile
from pathlib import Path

import pytest
from commands import command
from openpyxl import load_workbook
from packing import as_bytes, put
from PIL import Image
from small_term import ALEXEY, ANDREY, KIM, NAMES, note, task
from student import as_xlsx, calculate

from tnareport.answer_sheet.blank import blank_sheet
from tnareport.assignment.files.reader import parse
from tnareport.course.roster.issued_variants import IssuedVariant
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.files import Handed
from tnareport.course.submissions.students import students_of
from tnareport.course.submissions.versions import UNSURE
from tnareport.pipeline import solve
from tnareport.review.report import Review


@pytest.fixture(autouse=True)
def term(own_folder, one_process):
    put({f"issued/{variant}/input.yaml": task(variant) for variant in (1, 2, 3)})


def checked(*words):
    done = command("check", *words, "--input", "issued", "-o", "out", "--json")
    assert done.stdout, done.stderr
    answer = json.loads(done.stdout)
    return done.exit_code, {each["student"]: each for each in answer["register"]}, answer


def kinds(answer):
    return [{each["kind"] for each in work["findings"]} for work in answer["submissions"]]


def test_the_later_version_counts_until_the_instructor_picks_another():
    put({"works/Ким/Версия 1/note.docx": note(1, pressure=7), "works/Ким/Версия 2/note.docx": note(1)})
    code, register, answer = checked("works")
    assert (code, answer["ok"], len(register), register[KIM]["departures"]) == (0, True, 3, [])
    assert [(each["works"], each["counts"]) for each in register[KIM]["versions"]] == [
        (["Ким/Версия 1/note.docx"], False),
        (["Ким/Версия 2/note.docx"], True),
    ]
    page = Path("out/register.html").read_text("utf-8")
    assert "не учтена: Ким/Версия 1/note.docx</a>" in page and "Версия 2/note.docx — новее, судя по имени" in page
    assert zipfile.ZipFile("out/reviews.zip").namelist() == ["Ким/Версия 2/review.pdf"]
    assert checked("works", "--pick", "Версия 1")[0] == 1
    code, register, _ = checked("works")
    assert code == 1 and register[KIM]["works"] == ["Ким/Версия 1/note.docx"]
    assert "Неясно" not in Path("out/register.html").read_text("utf-8")
    put({"works/Ким/Версия 3/note.docx": note(1, pressure=8)})
    assert checked("works")[1][KIM]["works"] == ["Ким/Версия 1/note.docx"]
    assert "после этого сдана ещё одна" in Path("out/register.html").read_text("utf-8")


@pytest.mark.quick
def test_a_corrected_work_by_mail_is_no_second_student_and_goes_back_through_moodle():
    folder = "Denis Kim_7_assignsubmission_file_"
    put({f"first/{folder}/note.docx": note(1, pressure=7), "Ким Д.И. исправленная.docx": note(1)})
    code, register, answer = checked("first", "Ким Д.И. исправленная.docx", "first")
    assert (code, set(register), register[KIM]["alike"]) == (0, set(NAMES), [])
    assert [(each["superseded"], each["same_inputs"]) for each in answer["submissions"]] == [(True, []), (False, [])]
    assert zipfile.ZipFile("out/reviews.zip").namelist() == [f"{folder}/review.pdf"]
    assert register[KIM]["decisions"] == 0
    rows = load_workbook("out/register.xlsx").active.iter_rows(values_only=True)
    assert "Своих решений нет" in next(row for row in rows if row[0] == KIM)[-1]


def test_our_handouts_beside_a_note_are_companions():
    put({"table/1.yaml": task(1), "works/note.docx": note(1)})
    assert command("batch", "table", "--format", "xlsx", "-o", "built").exit_code == 0
    put({f"works/{path.name}": path.read_bytes() for path in Path("built/handouts").glob("Вариант*")})
    code, register, answer = checked("works")
    assert (code, len(register), len(answer["companions"])) == (0, 3, 3)
    assert register[KIM]["works"] == ["note.docx"]


def test_the_sender_is_found_among_the_words_and_namesakes_stay_apart():
    andrey = "Андрей Зайцев_5_assignsubmission_file_note.docx"
    put({"works/Записка - Денис Ким.docx": note(2), f"works/{andrey}": note(3), "late/Ким_курсовая.docx": note(1, "")})
    code, register, answer = checked("works")
    assert code == 1 and [register[name]["works"] for name in NAMES] == [["Записка - Денис Ким.docx"], [andrey], []]
    assert all({"other_student", "assignment"} <= each for each in kinds(answer))
    code, register, answer = checked("late")
    assert (code, register[KIM]["works"]) == (0, ["Ким_курсовая.docx"])


def test_blind_marking_goes_by_the_signature_unless_two_have_one():
    first, second, third = (f"works/Участник_10{i}_assignsubmission_file_/note.docx" for i in (1, 2, 3))
    put({first: note(1), second: note(2), third: note(2)})
    _, register, answer = checked("works")
    assert kinds(answer) == [set(), {"no_assignment"}, {"no_assignment"}]
    assert [bool(register[name]["works"]) for name in (KIM, ALEXEY)] == [True, False]
    assert [each["unmatched"] for each in answer["register"] if each["works"]] == [False, True, True]


def test_an_unmatched_work_is_nobodys_until_it_is_assigned():
    put({"works/scan_001.docx": note(2, "Зайка")})
    code, register, _ = checked("works")
    assert code == 1 and register["Зайка"]["unmatched"] and not register[ANDREY]["works"]
    refused = command("check", "works", "--input", "issued", "--assign", "scan_001.docx=Зайцев")
    assert refused.exit_code == 2 and "несколько студентов" in refused.stderr
    for words in (["--assign", "scan_001.docx=Андрей Зайцев"], []):
        code, register, _ = checked("works", *words)
        assert (code, set(register), register[ANDREY]["works"]) == (0, set(NAMES), ["scan_001.docx"])
    stray = checked("works", "--assign", "scan_001.docx=")[1]["Зайка"]
    assert stray["unmatched"] and stray["decisions"] is None


def test_a_wrong_match_can_be_taken_from_its_student():
    put({"works/Ким.docx": note(1)})
    code, _, answer = checked("works", "--assign", "Ким.docx=никто")
    assert code == 1 and [each["unmatched"] for each in answer["register"] if each["works"]] == [True]


def test_an_accepted_departure_lasts_but_excuses_no_other():
    project = solve(parse(task(1, pressure=7), "input.yaml"))
    sheet = as_xlsx(blank_sheet(project), calculate(project.given))
    put({"works/Ким.docx": note(1, pressure=7), "works/Ким.xlsx": sheet, "late/Ким.docx": note(1, pressure=8)})
    put({"works/Зайцев Андрей.docx": note(2, pressure=7)})
    (departure,) = checked("works")[1][ANDREY]["acceptable"]
    for words in (["--accept", f"Андрей Зайцев={departure['field']}", "--accept", "Ким"], []):
        code, register, _ = checked("works", *words)
        assert (code, register[ANDREY]["departures"], len(register[ANDREY]["accepted"])) == (0, [], 1)
    assert command("check", "works/Ким.docx", "--input", "issued").exit_code == 0
    code, register, _ = checked("late", "works/Зайцев Андрей.docx", "--revoke", "2")
    assert code == 1 and len(register[KIM]["departures"]) == len(register[ANDREY]["departures"]) == 1


def test_a_friends_work_in_ones_moodle_folder_moves_alone():
    folder = "Денис Ким_7_assignsubmission_file_"
    put({f"works/{folder}/a.docx": note(1), f"works/{folder}/b.docx": note(2)})
    put({f"late/{folder}/c.docx": note(1, pressure=7)})
    assert command("archive", "works", "--input", "issued", "-o", "bag").exit_code == 0
    code, register, _ = checked("works", "--assign", "b.docx=Андрей Зайцев")
    assert (code, register[KIM]["works"], register[ANDREY]["works"]) == (0, [f"{folder}/a.docx"], [f"{folder}/b.docx"])
    assert zipfile.ZipFile("out/reviews.zip").namelist() == [f"{ANDREY}-review.pdf", f"{folder}/review.pdf"]
    for added in (2, 0):
        assert f"Добавлено записей: {added};" in command("archive", "works", "--input", "issued", "-o", "bag").stdout
    rows = list(load_workbook("bag/catalogue.xlsx").active.iter_rows(min_row=2, values_only=True))
    assert [(row[1], row[5]) for row in rows] == [(ANDREY, "b.docx"), (KIM, "a.docx")]
    assert checked("works", "late")[1][KIM]["works"] == [f"{folder}/c.docx"]


def test_an_unknown_participant_stays_the_student_that_the_instructor_named():
    folder = "Zaika_7_assignsubmission_file_"
    put({f"works/{folder}/a.docx": note(2), f"late/{folder}/b.docx": note(2, pressure=7)})
    put({f"late/{folder}/c.docx": note(1)})  # a classmate's
    checked("works", "--assign", "a.docx=Андрей Зайцев")
    assert checked("works", "late")[1][ANDREY]["works"] == [f"{folder}/b.docx"]


def test_a_student_may_go_back_to_an_earlier_file_and_send_the_signed_assignment_last():
    put({"first/Ким.docx": note(1), "second/Ким.docx": note(1, pressure=7), "third/Ким.docx": note(1)})
    scan = as_bytes(Image.new("L", (9, 9)), format="PDF")
    put({"signed/Ким задание подписанное.pdf": scan, "export/Ким исправленная.pdf": scan})
    assert checked("first", "second", "third", "signed")[0] == 0
    assert "Похоже, новее" not in Path("out/register.html").read_text("utf-8")
    checked("first", "export")
    assert "Похоже, новее" in Path("out/register.html").read_text("utf-8")


def test_a_pdf_and_a_word_file_of_different_inputs_are_two_versions():
    files = ("note.pdf", 0, "old"), ("note.docx", 900, "new")
    rows = [CheckedFile(Handed(n, Path(), modified=t), Review(n, "note", fingerprint=mark)) for n, t, mark in files]
    (student,) = students_of(rows, ())
    assert ([row.name for row in student.works], len(student.earlier)) == (["note.docx"], 1)


def test_two_participants_of_one_name_are_not_one_student():
    put({f"works/Денис Ким_{number}_assignsubmission_file_/note.docx": note(1) for number in (201, 202)})
    code, _, answer = checked("works")
    assert code == 1 and [each["unmatched"] for each in answer["register"] if each["works"]] == [True, True]


def test_anothers_note_or_an_old_file_sent_anew_displaces_nothing():
    put({"first/Ким.docx": note(1, pressure=7), "second/Ким испр.docx": note(1)})
    put(
        {"third/Курсовая для Кима.docx": note(2), "third/Денис Ким_9_assignsubmission_file_a.docx": note(1, pressure=7)}
    )
    assert checked("first", "second", "third")[1][KIM]["works"] == ["Ким испр.docx"]
    assert "подписана иначе" in Path("out/register.html").read_text("utf-8")


def test_decisions_follow_a_corrected_name_and_lapse_in_sight():
    put({"works/Зайцев Алексей.docx": note(1, pressure=7)})
    assert checked("works", "--assign", "Зайцев Алексей.docx=Ким", "--accept", "Ким")[0] == 0
    put({"issued/1/input.yaml": task(1, renamed := "Цой (Ким) Денис Олегович")})
    code, register, _ = checked("works")
    assert (code, len(register[renamed]["accepted"])) == (0, 1)
    put({"issued/1/input.yaml": task(1, "Сидорова Анна")})
    assert [each["unmatched"] for each in checked("works")[2]["register"] if each["works"]] == [True]


def test_the_archive_says_where_the_version_is_in_doubt():
    put({"works/Ким/Записка 28.11.docx": note(1, pressure=7), "works/Ким/Записка 05.12.docx": note(1)})
    assert f"Неясно, какую версию учитывать: {KIM}" in command("archive", "works", "--input", "issued").stdout


def test_a_damaged_gradebook_is_refused_and_kept():
    put({"issued/gradebook.json": b"{", "works/a.docx": b"1"})
    done = command("check", "works", "--input", "issued")
    assert done.exit_code == 2 and "повреждён" in done.stderr and os.path.getsize("issued/gradebook.json") == 1


def versions(*files):
    """Each is a name, or that with its upload, its time and whether it can be checked."""
    issue, rows = IssuedVariant("1", Path(), KIM), []
    for name, turn, time, readable in ((each, 0, 0, True) if isinstance(each, str) else each for each in files):
        review = Review(name, "sheet" if name.endswith("xlsx") else "note") if readable else None
        rows.append(CheckedFile(Handed(name, Path(), modified=time, turn=turn), review, issued=issue))
    (student,) = students_of(rows, [issue])
    return [row.name for row in student.works], [each.why for each in student.versions if each.why]


@pytest.mark.parametrize(
    ("files", "counted", "why"),
    [
        (["note.pdf", "Записка.docx", "ответы.xlsx"], ["note.pdf", "Записка.docx", "ответы.xlsx"], []),
        (["v9/a.pdf", "v10/a.pdf", "v10/a.docx"], ["v10/a.pdf", "v10/a.docx"], ["новее, судя по имени"]),
        (["Ким.pdf", "Ким (1).pdf", "лист.xlsx"], ["Ким (1).pdf", "лист.xlsx"], ["новее, судя по имени"]),
        (["а.pdf", "я черновик.pdf"], ["а.pdf"], ["новее, судя по имени"]),
        ([("Версия 2.pdf", 0, 0, True), ("а.pdf", 1, 0, True)], ["а.pdf"], ["загружена позже"]),
        ([("а.pdf", 0, 900, True), ("б.pdf", 0, 0, True)], ["а.pdf"], ["новее по дате файла"]),
        ([("note v2.pdf", 0, 0, True), ("note испр.pdf", 0, 900, True)], ["note испр.pdf"], [UNSURE]),
        (["Ким.pdf", "Ким до исправления.pdf"], ["Ким.pdf"], ["новее, судя по имени"]),
        ([("а.pdf", 0, 900_000, True), ("б.pdf", 1, 0, True)], ["а.pdf"], [UNSURE]),
        ([("а испр.pdf", 0, 0, True), ("черновик.pdf", 1, 0, True)], ["черновик.pdf"], [UNSURE]),
        (["note.docx", "note-2.docx"], ["note-2.docx"], ["новее, судя по имени"]),
        ([("а.pdf", 0, 9, True), ("б.pdf", 0, 0, True)], ["б.pdf"], [UNSURE]),
        ([("а.pdf", 0, 0, True), ("б.pdf", 1, 0, False)], ["а.pdf", "б.pdf"], []),
        ([("а.pdf", 0, 0, False), ("б.pdf", 1, 0, True)], ["б.pdf"], ["загружена позже"]),
    ],
)
def test_the_rule_of_versions(files, counted, why):
    assert versions(*files) == versions(*reversed(files)) == (counted, why)
