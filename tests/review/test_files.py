"""`tnareport check` on files that cannot be read and on answer sheets."""

import io
import json
import zipfile
import zlib
from pathlib import Path

import pikepdf
import pytest
from commands import command
from forgery import attachment, edited, results, scaled
from openpyxl import Workbook
from packing import as_bytes
from places import CASES
from student import as_xlsx, calculate

from tnareport.answer_sheet.blank import blank_sheet
from tnareport.answer_sheet.cells import read_sheet
from tnareport.errors import InputError
from tnareport.review import LARGEST, check
from tnareport.spreadsheets.reading import read_tables
from tnareport.spreadsheets.writing import saved

ISSUED = CASES / "kerolox.yaml"


@pytest.fixture(scope="module")
def note(kerolox_built):
    return (kerolox_built / "note.pdf").read_bytes()


@pytest.fixture
def run(own_folder):
    return lambda *arguments: command("check", *arguments)


def encrypted(note):
    with pikepdf.open(io.BytesIO(note)) as file:
        return as_bytes(file, encryption=pikepdf.Encryption(user="1", owner="2"))


def inflating(file):
    stream = file.attachments["results.json"].get_file().obj
    stream.write(zlib.compress(bytes(50_000_000), 1), filter=pikepdf.Name.FlateDecode)


UNREADABLE = {
    "пуст": lambda note: b"",
    "больше 30 МБ": lambda note: note + bytes(LARGEST),
    "это не PDF": lambda note: b"<html>",
    "PDF повреждён": lambda note: note[:5000],
    "паролем": encrypted,
    "нет вложенных": lambda note: edited(note, lambda file: file.Root.Names.__delitem__("/EmbeddedFiles")),
    "нет вложения results.json": lambda note: edited(note, lambda file: file.attachments.pop("results.json")),
    "намного больше": lambda note: edited(note, inflating),
    "results.json повреждён": lambda note: edited(note, attachment("results.json", lambda text: "[" * 100_000)),
    "вложенный файл": lambda note: edited(note, scaled("engine.thrust", float("nan"))),
    "обновите": lambda note: edited(note, results(lambda tree: tree.update(program="999.0.0"))),
    "вложение input.yaml, строка": lambda note: edited(note, attachment("input.yaml", lambda text: text + "\nx: 1")),
}


@pytest.mark.parametrize("words", UNREADABLE)
def test_a_file_that_cannot_be_checked_is_refused_in_plain_words(note, words):
    with pytest.raises(InputError, match=rf"(?s)^work\.pdf.*{words}"):
        check(UNREADABLE[words](note), "work.pdf", None)


def test_a_note_writes_nothing_and_names_no_path(note, run, tmp_path):
    def stowaway(file):
        file.attachments["../stowaway.txt"] = b"text"

    Path("note.pdf").write_bytes(edited(note, stowaway))
    done = run("note.pdf", "--json")
    assert done.exit_code == 0
    assert json.loads(done.stdout).items() >= {"format": 1, "kind": "note", "ok": True, "findings": []}.items()
    assert [path.name for path in tmp_path.iterdir()] == ["note.pdf"]
    assert not (tmp_path.parent / "stowaway.txt").exists()


def test_a_sheet_gets_its_review_and_needs_its_assignment(kerolox, run):
    step = kerolox.oxidizer_pump.sizing.n_s
    answers = calculate(kerolox.given, slips={step.id: lambda x, _: x * 1.06})
    Path("Иванов.xlsx").write_bytes(as_xlsx(blank_sheet(kerolox), answers))
    done = run("Иванов.xlsx", "--input", ISSUED)
    assert done.exit_code == 1 and f"({step.equation})" in done.stdout
    assert f"({step.equation})" in Path("output/Иванов/review.html").read_text(encoding="utf-8")
    assert Path("output/Иванов/review.pdf").read_bytes().startswith(b"%PDF")
    assert run("Иванов.xlsx", "--input", ISSUED, "--tolerance", "7,5").exit_code == 0
    for arguments, words in (((), "--input"), (("--input", ISSUED, "--tolerance", "0"), "Допуск")):
        refused = run("Иванов.xlsx", *arguments)
        assert refused.exit_code == 2 and words in refused.stderr


@pytest.mark.parametrize("content", [bytes(21_000_000), b'<!DOCTYPE a [<!ENTITY b "c">]><a/>'], ids=["large", "entity"])
def test_a_workbook_that_would_swell_is_refused(content):
    output = io.BytesIO(saved(Workbook()))
    with zipfile.ZipFile(output, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", content)
    with pytest.raises(InputError):
        read_tables(output.getvalue())


@pytest.mark.parametrize("name", ["photo.png", "note.html", "input.yaml"])
@pytest.mark.parametrize("issued", [(), ("--input", ISSUED)])
def test_another_kind_of_file_is_called_neither(tmp_path, name, issued):
    contents = {"png": b"\x89PNG\r\n\x1a\n\0\0", "html": b"<html>", "yaml": ISSUED.read_bytes()}
    (tmp_path / name).write_bytes(contents[name.partition(".")[2]])
    done = command("check", tmp_path / name, *issued)
    assert done.exit_code == 2 and "не записка и не лист ответов" in done.stderr


def test_a_sheets_headings_are_read_in_any_case():
    assert read_sheet("КОД;значение\nengine.thrust;5\n".encode()).cells["engine.thrust"].content == "5"
