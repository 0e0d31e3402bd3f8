"""Nothing that somebody saved is overwritten, and the program's own untouched files are."""

import os
import random
import shutil
import zipfile

import pikepdf
import pytest
from commands import command
from openpyxl import load_workbook
from places import CASES, STORED

from tnareport.course.submissions.files import handed_in
from tnareport.output import WRITTEN, newest, write_files

NAMES = "register.xlsx", "review.pdf", "review-2.pdf", "turbine.dxf", "base.yaml", "reviews.zip", "figures/2.3.svg"


@pytest.mark.parametrize("seed", range(5))
def test_whatever_is_done_in_a_folder_no_saved_file_is_lost(tmp_path, seed):
    chance, saved = random.Random(seed), {}
    (tmp_path / "figures").mkdir()
    for turn in range(40):
        files = {name: f"{name} {turn}".encode() for name in chance.sample(NAMES, 4)}
        paths = write_files(tmp_path, files)
        assert [path.read_bytes() for path in paths] == [*files.values()]
        assert [newest(tmp_path / name).read_bytes() for name in files if "/" not in name] == [
            data for name, data in files.items() if "/" not in name
        ]
        assert {path: path.read_bytes() for path in saved} == saved
        assert write_files(tmp_path, files) == paths  # an untouched file is replaced
        if saved and chance.random() < 0.3:
            saved.pop(path := chance.choice(sorted(saved)))
            path.unlink()
        else:
            path = chance.choice([*paths, tmp_path / chance.choice(NAMES)])
            saved[path] = f"моё {turn}".encode()
            path.write_bytes(saved[path])


def test_a_numbered_file_goes_when_its_name_is_free_again(tmp_path):
    (tmp_path / "note.pdf").write_bytes(b"mine")
    assert write_files(tmp_path, {"note.pdf": b"first"}) == [tmp_path / "note-2.pdf"]
    (tmp_path / "note.pdf").unlink()
    write_files(tmp_path, {"note.pdf": b"second"})
    assert {path.name for path in tmp_path.iterdir()} == {"note.pdf", WRITTEN}


@pytest.mark.parametrize("listed", [b"", b"[1]", b'{"a.csv": 1}', b'{"a.csv": [[], {}]}'])
def test_a_spoilt_list_costs_no_file(tmp_path, listed):
    (tmp_path / WRITTEN).write_bytes(listed), (tmp_path / "a.csv").write_bytes(b"mine")
    assert write_files(tmp_path, {"a.csv": b"mine"}) == [tmp_path / "a.csv"]  # the same bytes, yet not ours
    assert write_files(tmp_path, {"a.csv": b"new"}) == [tmp_path / "a-2.csv"]


def test_a_build_says_what_it_kept_and_where_the_new_file_is(tmp_path):
    words = "build", CASES / "kerolox.yaml", "--format", "xlsx", "-o", tmp_path
    assert command(*words).stderr == ""
    (full := tmp_path / "input.full.yaml").write_bytes(edited := full.read_bytes() + b"# mine\n")
    done = command(*words)
    assert full.read_bytes() == edited and done.stderr.count("\n") == 1
    assert str(full) in done.stderr and str(tmp_path / "input.full-2.yaml") in done.stderr


def mark(path):
    book = load_workbook(path)
    book.active["K2"] = 5
    book.save(path)


def annotate(path):
    with pikepdf.open(path, allow_overwriting_input=True) as file:
        file.pages[0].Annots = [pikepdf.Dictionary(Subtype=pikepdf.Name.Text, Contents="зачёт", Rect=[0, 0, 9, 9])]
        file.save()


def append(path):
    path.write_bytes(path.read_bytes() + b"\n1 0 obj null endobj\n%%EOF\n")
    os.utime(path, (2e9, 2e9))


@pytest.mark.parametrize(
    ("name", "edit"),
    [("catalogue.xlsx", mark), ("catalogue.html", append), ("note.pdf", annotate), ("note.pdf", append)],
)
def test_a_file_of_release_1_1_0_is_replaced_unless_it_was_edited(tmp_path, name, edit):
    for folder in (tmp_path / "untouched", tmp_path / "edited"):
        folder.mkdir()
        for path in (*STORED.glob("archive-1/catalogue.*"), STORED / "1.1.0/note.pdf"):
            os.utime(shutil.copy(path, folder), (1e9, 1e9))
    edit(tmp_path / "edited" / name)
    assert write_files(tmp_path / "untouched", {name: b"new"})[0].name == name
    assert write_files(tmp_path / "edited", {name: b"new"})[0].name == name.replace(".", "-2.")


def test_a_typed_mark_and_an_annotated_review_outlive_the_next_check(tmp_path, one_process):
    works = tmp_path / "works"
    (works / "Ким").mkdir(parents=True)
    shutil.copy(STORED / "1.1.0/answers.xlsx", works / "Ким")
    out = works / "out"
    words = "check", works, "--input", STORED / "1.1.0/input.yaml", "-o", out
    command(*words)
    (review,) = out.glob("*/review.pdf")
    mark(out / "register.xlsx"), annotate(review), annotate(out / "defence.pdf")
    saved = {path: path.read_bytes() for path in (out / "register.xlsx", review, out / "defence.pdf")}
    done = command(*words)
    assert {path: path.read_bytes() for path in saved} == saved
    assert all(str(path) in done.stderr and str(path.with_stem(f"{path.stem}-2")) in done.stderr for path in saved)
    with zipfile.ZipFile(out / "reviews.zip") as returned:
        assert [*map(returned.read, returned.namelist())] == [review.with_stem("review-2").read_bytes()]
    assert [file.name for file in handed_in(works)] == ["Ким/answers.xlsx"]
