"""The archive holds a student's versions together, and goes by the instructor's decisions."""

import json
from pathlib import Path

import pytest
from commands import command
from openpyxl import load_workbook
from packing import put
from small_term import ALEXEY, ANDREY, KIM, note, task

from tnareport.course.archive.adding import add_group
from tnareport.course.archive.verifying import verify

ARCHIVE, ISSUED = Path("archive"), Path("issued")


@pytest.fixture(autouse=True)
def term(own_folder, one_process):
    put({f"issued/{variant}/input.yaml": task(variant) for variant in (1, 2, 3)})


def added(*sources):
    return add_group([*map(Path, sources)], ISSUED, ARCHIVE, 2026).added


def catalogue():
    """The name, the work's bytes, and the other files."""
    rows = load_workbook(ARCHIVE / "catalogue.xlsx").active.iter_rows(min_row=2)
    return [(r[1].value, (ARCHIVE / r[5].hyperlink.target.replace("%20", " ")).read_bytes(), r[8].value) for r in rows]


def test_all_versions_are_stored_and_the_one_that_counts_is_shown():
    wrong, right = note(1, pressure=7), note(1)
    folder = "first/Denis Kim_7_assignsubmission_file_"
    put({f"{folder}/note.docx": wrong, f"{folder}/насос.dxf": b"0", "Ким исправленная.docx": right})
    done = command("archive", "first", "Ким исправленная.docx", "--input", ISSUED, "--year", 2026, "-o", ARCHIVE)
    assert done.exit_code == 0 and "Добавлено записей: 1" in done.stdout
    assert catalogue() == [(KIM, right, "не учтена: note.docx\nнасос.dxf")]
    (record,) = (json.loads(path.read_bytes()) for path in ARCHIVE.rglob("record.json"))
    assert [work["counts"] for work in record["works"]] == [True, False]
    assert (ARCHIVE / record["folder"] / "note.docx").read_bytes() == wrong
    assert added("first", "Ким исправленная.docx") == added("first") == []

    command("check", "first", "Ким исправленная.docx", "--input", ISSUED, "-o", "out", "--pick", "note.docx")
    assert len(added("first", "Ким исправленная.docx")) == 1
    assert [row[:2] for row in catalogue()] == [(KIM, wrong)] and verify(ARCHIVE).ok


def test_a_corrected_work_repeats_nobodys_and_a_namesakes_copy_does():
    put({"first/Андрей Зайцев.docx": note(2), "late/Зайцев Андрей исправленная.docx": note(2, "Зайцев А.")})
    added("first")
    (record,) = added("first", "late")
    assert (record["repeats"], len(record["replaces"]), len(record["works"])) == ([], 1, 1)
    put({"copy/Алексей Зайцев.docx": note(2, "Зайцев А.")})
    (record,) = added("copy")
    assert {each["student"] for each in record["repeats"]} == {ANDREY} and record["replaces"] == []
    assert [(name, others) for name, _, others in catalogue()] == [
        (ALEXEY, None),
        (ANDREY, "не учтена: Андрей Зайцев.docx"),
    ]


def test_an_assigned_work_and_an_accepted_departure_hold_in_the_archive():
    put({"works/scan.docx": note(1, "Зайка", pressure=7)})
    assert [record["student"] for record in added("works")] == ["Зайка"]
    command("check", "works", "--input", ISSUED, "-o", "out", "--assign", "scan.docx=Ким", "--accept", "Ким")
    (record,) = added("works")
    assert (record["student"], record["works"][0]["check"]["ok"], record["repeats"]) == (KIM, True, [])
    assert [row[0] for row in catalogue()] == [KIM] and added("works") == []
