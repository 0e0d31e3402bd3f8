"""Building again from the PDF or the Word file alone."""

import json

import pytest
from places import INPUTS, STORED

import tnareport
from tnareport.assignment.files.reader import parse
from tnareport.cli.build import run_build
from tnareport.pipeline import Options, products, solve
from tnareport.readback.inputs import carried, input_of, kept
from tnareport.review import check

FIRST = STORED / "1.0.0" / "note.pdf"


def test_a_note_of_the_first_release_gives_its_numbers():
    then = json.loads(carried(FIRST.read_bytes())["results.json"])["steps"]
    now = tnareport.calculate(FIRST).by_id
    assert [now[step["id"]].value for step in then] == pytest.approx([step["value"] for step in then], abs=1e-6)


def test_the_input_and_its_records_come_back_and_nothing_is_lost(tmp_path):
    tnareport.build(INPUTS / "papers.yaml", tmp_path / "a", formats=["docx"])
    folder, note = tmp_path / "b", (tmp_path / "a" / "note.docx").read_bytes()
    folder.mkdir()
    (folder / "note.docx").write_bytes(note)
    (folder / "input.yaml").write_text("mine")
    tnareport.build(folder / "note.docx", folder, formats=["docx"])
    assert (folder / "note.docx").read_bytes() == (folder / "note-2.docx").read_bytes() == note
    assert (folder / "input.yaml").read_text() == "mine"
    assert (folder / "input-2.yaml").read_bytes() == (INPUTS / "papers.yaml").read_bytes()
    assert list(folder.rglob("*.csv"))


def test_a_choice_that_would_now_be_another_is_kept(tmp_path, capsys):
    typed = (INPUTS / "assignment.yaml").read_bytes()
    earlier = solve(parse(typed.replace(b"engine:", b"engine:\n  shaft_speed: 21300"), ""))
    note = products(parse(typed, ""), earlier, Options(("docx",)))["note.docx"]
    assert "engine.shaft_speed" in kept(input_of(note, "old.docx"))
    (tmp_path / "old.docx").write_bytes(note)
    run_build(tmp_path / "old.docx", tmp_path, ("docx",), False, True, None, long_sheet=False)
    assert "Оставлены значения из записки" in capsys.readouterr().out
    steps = {step["id"]: step for step in json.loads((tmp_path / "results.json").read_bytes())["steps"]}
    assert (steps["engine.shaft_speed"]["value"], steps["engine.shaft_speed"]["origin"]) == (355, "chosen")
    assert steps["fuel_pump.D_2"]["value"] == earlier.record.by_id["fuel_pump.D_2"]
    assert check((tmp_path / "note.docx").read_bytes(), "note.docx", None).discrepancies == []


@pytest.mark.parametrize("data", [b"%PDF-1.7 cut", b"PK\x03\x04 cut"])
def test_a_damaged_note_is_refused_by_name(data):
    with pytest.raises(tnareport.TnareportError, match=r"mine: файл \w+ повреждён"):
        input_of(data, "mine")
