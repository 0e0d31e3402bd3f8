"""The tab's steps from the check onwards, by its routes: uploads, rulings, and a work folder of release 1.1.0."""

import json
import time
from contextlib import closing
from functools import cache
from pathlib import Path
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from packing import put

from tnareport.assignment.files.reader import parse
from tnareport.course.roster.issued_variants import IssuedVariant
from tnareport.course.submissions.uploads import source_of
from tnareport.pipeline import Options, products, solve
from tnareport.web.app import create_app
from tnareport.web.term.routes import InstructorTab

STORED = Path(__file__).parents[1] / "stored/term-1/term.zip"  # of the two students, the first has handed in
TIMELY, LATE = "Антонов Пётр", "Белова Анна"


@cache
def note(pressure=None):
    """The second student's."""
    with ZipFile(STORED) as stored:
        task = stored.read("groups/РД-41/variants-1/2/input.yaml")
    file = parse(task, "input.yaml", None, {"oxidizer.tank_pressure": pressure} if pressure else {})
    return products(file, solve(file), Options(("docx",)))["note.docx"]


class Tab:
    def __init__(self, term):
        self.client, self.home = create_app(None, term).test_client(), term.root / "groups/РД-41"

    @property
    def group(self):
        return self.client.get("/term/state").json["group"]

    @property
    def rows(self):
        return {row["cells"][0]: row for row in self.group["check"]["rows"]}

    def run(self, step, files=(), **settings):
        """Each file is a name, its bytes and its time in seconds. Returns the error, if any."""
        listed = [{"name": name, "size": len(data), "modified": 1000 * when} for name, data, when in files]
        parcel = self.client.post("/term/parcel", json={"files": listed}).json["parcel"]
        for i, (_, data, _) in enumerate(files):
            self.client.post(f"/term/piece/{parcel}/{i}/0", data=data)
        order = {"parcel": parcel, "group": "РД-41", "step": step, "settings": settings}
        job = self.client.post("/term/start", json=order).json
        while job["running"]:
            time.sleep(0.1)
            job = self.client.get("/term/job").json
        return job.get("error")

    def status(self, path):
        with self.client.get(f"/term/files/groups/РД-41/{path}") as response:
            return response.status_code


@pytest.fixture
def tab(tmp_path):
    with ZipFile(STORED) as stored:
        stored.extractall(tmp_path)
    with closing(InstructorTab(tmp_path)) as term:
        yield Tab(term)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_work_folder_of_1_1_0_opens_takes_a_late_file_and_is_archived(tab):
    before, group = contents(tab.home), tab.group
    assert ([row["student"] for row in group["variants"]["rows"]], group["marked"]) == ([TIMELY, LATE], [])
    links = [f"variants-1/{file}" for row in group["variants"]["rows"] for file in row["files"]]
    links += [f"check-1/results/{name}" for name in (tab.rows[TIMELY]["cells"][3]["path"], "defence.pdf")]
    assert {tab.status(path) for path in links} == {200}
    assert not tab.run("archive") and "Добавлено записей: 1" in tab.group["archived"]["text"]

    assert not tab.run("check", [("Белова.docx", note(), 0)])
    assert "работа проверена: 2; не удалось проверить: 0; не сдана: 0" in tab.group["check"]["totals"]
    assert tab.group["check"]["sources"] == ["check-1/works/moodle.zip", "works-1"]
    assert not tab.run("archive")
    assert tab.group["archived"]["text"] == "Добавлено записей: 1; уже были в архиве: 1."

    assert "Работ нет" in tab.run("check", adding=False)
    assert not tab.run("check", [("Белова.docx", note(), 0)], adding=False)
    assert (tab.rows[TIMELY]["versions"], tab.group["check"]["sources"]) == ([], ["works-2"])
    assert before.items() <= contents(tab.home).items() and (tab.home / "works-1/Белова.docx").read_bytes() == note()


def test_rulings_copy_nothing_spare_the_marks_and_reach_the_archive(tab):
    files = [(f"{LATE}/а.docx", note(), 1_700_009_000), (f"{LATE}/б.docx", note("610 кПа"), 1_700_000_000)]
    assert not tab.run("check", files)
    newer, older = tab.rows[LATE]["versions"]
    assert (newer["works"][0]["name"], newer["why"]) == (f"{LATE}/а.docx", "новее по дате файла")
    results = tab.home / "check-2/results"
    book = load_workbook(results / "register.xlsx")
    book.active["P2"] = "отлично"
    book.save(results / "register.xlsx")
    review = results / tab.rows[TIMELY]["versions"][0]["works"][0]["path"]
    written = review.stat().st_mtime_ns

    assert not tab.run("rule", check="check-2", pick=older["ids"])
    (departure,) = tab.rows[LATE]["departures"]
    for ruling, accepted in (("accept", True), ("revoke", False)):
        assert not tab.run("rule", check="check-2", **{ruling: [[tab.rows[LATE]["id"], departure["field"]]]})
        assert [each["accepted"] for each in tab.rows[LATE]["departures"]] == [accepted]
    assert review.stat().st_mtime_ns == written, "a work that no ruling touches is not reviewed again"
    ruled = (tab.home / "gradebook.json").read_bytes()
    (results / "reviews.zip").unlink()
    (results / "reviews.zip").mkdir()
    assert "Не удалось записать" in tab.run("rule", check="check-2", pick=newer["ids"])
    assert (tab.home / "gradebook.json").read_bytes() == ruled
    assert "устарела" in tab.run("rule", check="check-1", pick=newer["ids"])
    assert load_workbook(results / "register.xlsx").active["P2"].value == "отлично"
    assert tab.group["marked"] == ["check-2/results/register.xlsx"]
    assert tab.group["check"]["files"]["register.xlsx"] == "register-2.xlsx"
    folders = {"variants-1", "works-1", "check-1", "check-2"}
    assert {path.name for path in tab.home.iterdir()} == {"group.json", "gradebook.json", *folders}

    assert not tab.run("archive")
    (record,) = tab.home.parents[1].glob("archive/data/*/Белова*/record.json")
    assert json.loads(record.read_bytes())["works"][0]["name"] == f"{LATE}/б.docx"
    (tab.home / "works-1").rename(tab.home / "moved")
    assert "нет загрузки works-1" in tab.run("check")


@pytest.mark.parametrize(
    ("names", "source"),
    [
        (["Белова/note.pdf"], ""),
        (["Белова/Версия 1/note.pdf", "Белова/Версия 2/note.pdf"], ""),
        (["Орлов Иван/note.pdf", "Орлов Иван/note.docx"], ""),
        (["2/ответы.xlsx"], ""),
        (["Участник_7_assignsubmission_file/note.pdf"], ""),
        (["Белова/note.pdf", "Антонов/note.pdf"], ""),
        (["РД-41/Белова/note.pdf"], "РД-41"),
        (["Сидоров/1.pdf", "Сидоров/2.pdf"], "Сидоров"),
        (["Белова/Антонов.pdf", "Белова/Белова.pdf"], "Белова"),
    ],
)
def test_a_students_folder_keeps_its_name_and_a_groups_does_not(tmp_path, names, source):
    put({tmp_path / name: b"" for name in names})
    roster = [IssuedVariant("1", Path(), TIMELY), IssuedVariant("2", Path(), LATE)]
    assert source_of(tmp_path, roster) == tmp_path / source
