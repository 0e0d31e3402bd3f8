"""`tnareport check` on all that a group hands in: folders, zips, and finding each work's assignment."""

import json
import re
import zipfile
from pathlib import Path

import pytest
from commands import command
from openpyxl import load_workbook
from packing import put, zipped
from places import CASES
from student import as_xlsx, calculate

from tnareport.answer_sheet.blank import blank_sheet
from tnareport.calc.text import Text
from tnareport.course.roster.issued_variants import roster_in
from tnareport.course.roster.search import Search, other_signature
from tnareport.course.roster.senders import senders
from tnareport.course.roster.student_names import same_person, variant_key
from tnareport.course.submissions import files
from tnareport.course.submissions.checked_file import CheckedFile
from tnareport.course.submissions.files import Handed, handed_in
from tnareport.course.submissions.students import students_of
from tnareport.errors import InputError
from tnareport.review import LARGEST, report
from tnareport.review.report import Finding, Review, Share

pytestmark = pytest.mark.usefixtures("own_folder")
ISSUED = (CASES / "kerolox.yaml").read_text(encoding="utf-8")


def issued(variant, student="Фамилия И. О.", group="РД-000"):
    text = ISSUED.replace("variant: 1", f"variant: {variant}").replace("РД-000", group)
    return text.replace("student: Фамилия И. О.", f"student: {student}").encode()


def listed(archive):
    Path("all.zip").write_bytes(archive)
    return {file.name: file for file in handed_in(Path("all.zip"))}


def test_a_moodle_download_gives_every_file_a_row(kerolox, kerolox_built):
    build = {f"проект/{path.name}": path.read_bytes() for path in kerolox_built.glob("[!.]*")}
    build["проект/answers.xlsx"] = blank_sheet(kerolox)
    answers = calculate(kerolox.given) | {"title.student": "<script>", "title.variant": "03"}
    other = re.sub(b"thrust: .*", "thrust: 77 кН".encode(), issued(2, "Петров П. П."), count=1)
    put({"issued/1/input.yaml": issued(1, "Иванов И. И."), "issued/2.yaml": other, "issued/3.yaml": issued(3)})
    ivanov, petrov = "Иван Иванов_11_assignsubmission_file_", "Пётр Петров_12_assignsubmission_file_"
    members = {
        f"{ivanov}/проект.zip": zipped(build),
        f"{petrov}note.pdf": build["проект/note.pdf"],
        "Анна Котова_13_assignsubmission_file/../../../лист.xlsx": as_xlsx(blank_sheet(kerolox), answers),
        "Олег Сомов_14_assignsubmission_file_/input.yaml": ISSUED,
        "Юлия Ершова_15_assignsubmission_file_/note.rar": b"Rar!",
        "Яков Юдин_16_assignsubmission_file_/note.pdf": build["проект/note.pdf"],
        "=1+1.pdf": b"%PDF-1.7",
    }
    Path("all.zip").write_bytes(zipped(members))

    done = command("check", "all.zip", "--input", "issued", "--json")
    assert done.exit_code == 2 and done.stdout.isascii()
    answer = json.loads(done.stdout)
    broken, sheet, honest, bare, copied, rar, stranger = answer["submissions"]
    assert "повреждён" in broken["error"] and "не записка" in bare["error"] and "распакуйте" in rar["error"]
    assert (sheet["ok"], sheet["assignment"]) == (True, "3")
    assert (honest["ok"], honest["assignment"], honest["folder"]) == (True, "1", ivanov)
    assert 0 < honest["share"]["checked"] <= honest["share"]["total"]
    assert (copied["ok"], copied["assignment"], copied["folder"]) == (False, "2", petrov)
    assert {"other_variant", "assignment"} <= {each["kind"] for each in copied["findings"]}
    assert not stranger["ok"] and stranger["verdict"].startswith("Работа не сверена с заданием; сверено")
    assert honest["same_inputs"] == [copied["name"], stranger["name"]]
    assert [each["folder"] for each in answer["companions"]] == [ivanov] * (len(build) - 1)

    table = load_workbook("output/all/summary.xlsx").active
    assert table.max_row == 1 + len(members) - 1 + len(build)
    assert (table["A2"].value, table["A2"].data_type) == ("=1+1.pdf", "s")
    assert "&lt;script&gt;" in Path("output/all/summary.html").read_text(encoding="utf-8")
    assert [path.parent.parent for path in Path().rglob("review.pdf")] == [Path("output/all")] * 7
    assert sorted(path.name for path in Path().iterdir()) == ["all.zip", "issued", "output"]


def test_a_builds_own_folder_passes(kerolox_built):
    done = command("check", kerolox_built)
    assert done.exit_code == 0 and "Работ: 1; без расхождений: 1" in done.stdout and "results.json" in done.stdout


def test_a_folder_lists_all_but_litter_and_earlier_reviews():
    names = "a/note.odt", "a/review.pdf", "b.docx", "summary.xlsx", "summary.html", ".DS_Store", "a/~$note.docx"
    put({f"group/{name}": b"1" for name in names} | {"group/c.zip": zipped({"1.ods": "", "__MACOSX/._1.ods": ""})})
    Path("group/empty").mkdir()
    found = [file.name for file in handed_in(Path("group"))]
    assert found == ["a/note.odt", "a/review.pdf", "b.docx", "c.zip/1.ods", "empty"]


@pytest.mark.parametrize("encoding", ["cp866", "utf-8"])
def test_names_without_the_unicode_flag_are_read(encoding):
    name = "Ёлкин\\записка.pdf".encode(encoding)
    archive = zipped({"x" * len(name): b"1"}).replace(b"x" * len(name), name)
    assert listed(archive)["Ёлкин/записка.pdf"].read() == b"1"


def with_password(archive):
    flags = archive.index(b"PK\1\2") + 8
    return archive[:flags] + b"\1" + archive[flags + 1 :]


REFUSED = {
    "паролем": lambda: with_password(zipped({"note.pdf": b"1"})),
    "больше 30 МБ": lambda: zipped({"note.pdf": bytes(LARGEST + 1)}),
    "необычным способом": lambda: zipped({"note.pdf": b"1"}, zipfile.ZIP_BZIP2),
    "вложено друг в друга": lambda: zipped({"b.zip": zipped({"c.zip": zipped({"note.pdf": b"1"})})}),
    "слишком много файлов или": lambda: zipped({f"{i}.pdf": b"" for i in range(files.MOST_INNER_FILES + 1)}),
    "слишком много файлов\\.": lambda: zipped({f"{i}{'x' * 60_000}": b"" for i in range(70)}),
    "архив пуст": lambda: zipped({}),
    "повреждён или": lambda: zipped({"note.pdf": b"1"})[:-30],
    "повреждён": lambda: zipped({"note.pdf": b"intact"}, zipfile.ZIP_STORED).replace(b"intact", b"spoilt"),
}


@pytest.mark.parametrize("words", REFUSED)
def test_a_students_bad_zip_is_one_row_and_harms_no_other(words):
    bad, good = listed(zipped({"a.zip": REFUSED[words](), "b.pdf": b"1"})).values()
    assert good.read() == b"1"
    with pytest.raises(InputError, match=rf"(?s)^a\.zip.*{words}.*Что сделать"):
        bad.read()


def test_a_zip_that_would_swell_is_refused_whole(monkeypatch):
    monkeypatch.setattr(files, "MOST_BYTES", 1000)
    with pytest.raises(InputError, match="слишком велики"):
        listed(zipped({"a.pdf": bytes(600), "b.pdf": bytes(600)}))


@pytest.mark.parametrize("text", ["7", "07", "Вариант 7", "вар. №7", "№ 07", "В-7", "variant_07", "7 вариант", "v7"])
def test_spellings_of_a_variant(text):
    assert variant_key(text) == variant_key("7") not in map(variant_key, ("70", "17", "7а", "7.1"))


def test_spellings_of_a_name():
    assert all(same_person("Семёнов И. П.", each) for each in ("Иван Семенов", "СЕМЁНОВ", "Семенов_Иван_Петрович"))
    assert not any(
        same_person("Семёнов И. П.", each) for each in ("Пётр Семёнов", "Семёнова И. П.", "Семёнов И.А.", "")
    )
    assert not same_person("Иван Петров", "Иван Сомов")


@pytest.fixture(scope="module")
def issues(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    titles = {"1": (1, "Иванов И. И."), "2": (2, "Иванов П. П."), "07": (7,), "8": (8,), "8-2": (8, '""', "РД-2")}
    put({folder / f"{label}.yaml": issued(*title) for label, title in titles.items()})
    return roster_in(folder)


@pytest.mark.parametrize(
    ("name", "signed", "label", "kinds"),
    [
        ("Сомов/note.pdf", ("Сомов", "", "Вариант 7"), "07", []),
        ("7.pdf", ("", "", ""), "07", []),
        ("7/note.pdf", ("", "", "8"), "07", ["other_variant"]),
        ("Олег Сомов_5_assignsubmission_file_/1.pdf", ("Сомов О.", "", "7"), "07", []),
        (
            "Пётр Иванов_5_assignsubmission_file_1.pdf",
            ("Иванов И. И.", "", "1"),
            "2",
            ["other_variant", "other_student"],
        ),
        ("Ivan Ivanov_5_assignsubmission_file_/a.pdf", ("Иванов И.И.", "", "1"), "1", []),
        (
            "Иван Сомов_5_assignsubmission_file_/a.pdf",
            ("Иванов И.И.", "", "1"),
            None,
            ["no_assignment", "other_student"],
        ),
        ("2.pdf", ("Иванов И.И.", "", "1"), None, ["no_assignment"]),
        ("note.pdf", ("Иванов Пётр", "", "7"), "2", ["other_variant"]),
        ("Иванов.pdf", ("", "", "2"), "2", ["namesake"]),
        ("Иванов.pdf", ("", "", "7"), None, ["no_assignment"]),
        ("note.pdf", ("Сомов О.", "", "1"), None, ["no_assignment"]),
        ("note.pdf", ("", "рд-2", "8"), "8-2", []),
        ("note.pdf", ("", "", "8"), None, ["no_assignment"]),
        ("note.pdf", ("", "", "9"), None, ["no_assignment"]),
        ("note.pdf", ("", "", ""), None, ["no_assignment"]),
    ],
)
def test_a_work_finds_its_assignment_or_does_not_pass(issues, name, signed, label, kinds):
    sender = senders([name], issues)[0]
    search = Search(issues, name, sender)
    found = search(*signed)
    findings = [*search.findings, *other_signature(sender.name, signed[0])]
    assert (found and Path(found.name).stem, [each.kind for each in findings]) == (label, kinds)
    assert any(each.discrepancy for each in search.findings) == (label is None)


@pytest.mark.parametrize("top", ["", "работы/", "работы/РД-1/"])
def test_one_students_work_does_not_excuse_anothers_files(top):
    def row(name, *others, **more):
        return CheckedFile(Handed(top + name, Path()), *others, place=name, **more)

    def work(name, student):
        return row(name, Review(name, "note", student=student, fingerprint=student))

    others = "Иванов/dxf/pump.dxf", "Сомов/photo.jpg", "Ершов.jpg", "Петров.jpg"
    rows = [work("Иванов/note.pdf", "Иванов"), work("Иванов/note.docx", "Иванов"), work("Петров.pdf", "Петров")]
    rows += [row("Иванов/part2.pdf"), *(row(name, is_work=False) for name in others)]
    settled = {each.place: each for student in students_of(rows, ()) for each in student.rows}
    rows = [settled[each.place] for each in rows]
    assert [row.exit_code for row in rows] == [0, 0, 0, 2, 0, 2, 2, 0]
    assert rows[0].folder == top + "Иванов" and not any(row.twins for row in rows)


@pytest.mark.parametrize(
    ("kinds", "words"),
    [
        ((), "Расхождений не найдено"),
        (("incomplete",), "Проверена слишком малая часть работы"),
        (("no_assignment",), "Работа не сверена с заданием"),
        (("incomplete", "mistake"), "Найдено расхождений: 1; проверена слишком малая часть работы"),
    ],
)
def test_a_verdict_says_what_was_checked(kinds, words):
    review = Review("a", "sheet", tuple(Finding(kind, Text("Текст.")) for kind in kinds), share=Share(289, 290))
    verdict = f"{words}; сверено результатов: 289 из 290 (99 %)"
    assert review.ok == (not kinds) and report.as_data(review)["verdict"] == verdict
    assert verdict in report.summary(review) and verdict in repr(report.review_document(review))
