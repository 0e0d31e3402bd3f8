"""`tnareport archive`: the stored format, additions that lose nothing, and finding damage."""

import json
import os
import re
import shutil
import unicodedata
import zipfile
from contextlib import suppress
from itertools import count
from pathlib import Path
from urllib.parse import unquote

import bagit
import pikepdf
import pytest
from commands import command
from filelock import FileLock
from openpyxl import load_workbook
from places import CASES, STORED

from tnareport.course import checking
from tnareport.course.archive.adding import add_group
from tnareport.course.archive.verifying import verify
from tnareport.errors import TnareportError
from tnareport.review import LARGEST

RELEASED = STORED / "archive-1"
(SHEET,) = (path.relative_to(RELEASED).as_posix() for path in RELEASED.glob("data/*/*/*.xlsx"))
RECORD = SHEET.rpartition("/")[0] + "/record.json"
ASSIGNMENT = CASES / "assignment.yaml"
ARCHIVE, WORKS = Path("архив"), Path("работы")


@pytest.fixture(autouse=True)
def archive(own_folder, one_process):
    shutil.copytree(RELEASED, ARCHIVE)


def put(name, data=b"Rar!"):
    (WORKS / name).parent.mkdir(parents=True, exist_ok=True)
    (WORKS / name).write_bytes(data)


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("[!.]*") if path.is_file()}


def catalogue(folder=ARCHIVE):
    return list(load_workbook(folder / "catalogue.xlsx").active.iter_rows(min_row=2, values_only=True))


@pytest.mark.quick
def test_the_stored_archive_is_verified_and_extended_once():
    assert command("archive", "--verify", ARCHIVE).exit_code == 0
    sheet = load_workbook(RELEASED / SHEET)
    sheet.properties.creator = "другой"
    put("Яшин/лист.xlsx"), put("Яшин/record.json", b"own"), put("Юдин/копия.xlsx", (RELEASED / SHEET).read_bytes())
    sheet.save(WORKS / "Яшин/лист.xlsx")
    done = command("archive", WORKS, "--input", ASSIGNMENT, "--year", 2026, "-o", ARCHIVE)
    assert done.exit_code == 0 and "Добавлено записей: 2" in done.stdout
    assert "«Образцова А. Б.» 2025 года: тот же файл" in done.stdout and "2025 года: совпадает решений" in done.stdout
    assert [row[0] for row in catalogue()] == [2026, 2026, 2025] and all("кислород" in row[4] for row in catalogue())
    assert bagit.Bag(str(ARCHIVE)).validate() and verify(ARCHIVE).ok
    after = contents(ARCHIVE)
    assert contents(RELEASED / "data").items() <= contents(ARCHIVE / "data").items()
    assert set(contents(WORKS).values()) <= set(after.values())

    again = command("archive", shutil.make_archive("all", "zip", ".", WORKS), "--input", ASSIGNMENT, "-o", ARCHIVE)
    assert "Добавлено записей: 0; уже были в архиве: 2" in again.stdout and contents(ARCHIVE) == after


def test_verify_names_all_damage_at_once():
    changed = bytearray((ARCHIVE / SHEET).read_bytes())
    changed[100] ^= 1
    (ARCHIVE / SHEET).write_bytes(changed)
    (ARCHIVE / RECORD).unlink()
    for name in ("data/лишний.txt", "рядом.txt"):
        (ARCHIVE / name).touch()
    found = verify(ARCHIVE)
    assert (found.changed, found.missing, found.stray) == ([SHEET], [RECORD], ["data/лишний.txt", "рядом.txt"])
    done = command("archive", "--verify", ARCHIVE)
    assert done.exit_code == 1 and SHEET in done.stdout


@pytest.mark.parametrize("name", sorted(path.name for path in RELEASED.glob("*.*")))
@pytest.mark.parametrize("content", [None, b"", b"\xff spoilt"])
def test_verify_finds_a_lost_or_spoilt_tag_file(name, content):
    (ARCHIVE / name).unlink() if content is None else (ARCHIVE / name).write_bytes(content)
    assert command("archive", "--verify", ARCHIVE).exit_code == 1


def test_litter_is_a_notice_and_no_file_of_ours_is_unlisted():
    put("Сомов/note.rar")
    (ARCHIVE / ".lock").touch()  # as release 1.1.0 left it
    assert verify(ARCHIVE).ok and not (ARCHIVE / ".lock").exists()
    add_group(WORKS, None, ARCHIVE, 2026)
    on_disk = {str(path.relative_to(ARCHIVE)) for path in ARCHIVE.rglob("*") if path.is_file()}
    assert on_disk - bagit.Bag(str(ARCHIVE)).entries.keys() == {"tagmanifest-sha256.txt"}

    litter = [".DS_Store", ".~lock.catalogue.xlsx#", "data/._2025", "data/2025/Thumbs.db", "~$catalogue.xlsx"]
    for name in litter:
        (ARCHIVE / name).touch()
    done = command("archive", "--verify", ARCHIVE)
    assert (done.exit_code, verify(ARCHIVE).litter) == (0, litter) and "Архив цел" in done.stdout
    put("Юдин/note.rar")
    assert len(add_group(WORKS, None, ARCHIVE, 2026).added) == 1 and verify(ARCHIVE).ok


def test_an_archive_whose_names_a_mac_decomposed_takes_additions():
    put("Зайцев/мой.rar")
    add_group(WORKS, None, ARCHIVE, 2026)
    for path in sorted(ARCHIVE.rglob("*й*"), reverse=True):
        path.rename(path.with_name(unicodedata.normalize("NFD", path.name)))
    put("Юдин/note.rar")
    addition = add_group(WORKS, None, ARCHIVE, 2026)
    assert (len(addition.added), addition.present) == (1, ["Зайцев"]) and verify(ARCHIVE).ok
    links = re.findall('href="(.*?)"', (ARCHIVE / "catalogue.html").read_text(encoding="utf-8"))
    assert len(links) == 6 and all((ARCHIVE / unquote(link)).is_file() for link in links)


def test_a_catalogue_in_which_somebody_typed_is_kept_and_listed():
    put("Сомов/note.rar")
    typed = {}
    for name in ("catalogue-saved.xlsx", "catalogue-saved-2.xlsx"):  # the second time there is nothing to add
        book = load_workbook(ARCHIVE / "catalogue.xlsx")
        book.active["L2"] = name
        book.save(ARCHIVE / "catalogue.xlsx")
        typed[name] = (ARCHIVE / "catalogue.xlsx").read_bytes()
        assert verify(ARCHIVE).ok and verify(ARCHIVE).edited == ["catalogue.xlsx"]
        assert name in command("archive", WORKS, "-o", ARCHIVE).stdout
        assert {name: (ARCHIVE / name).read_bytes() for name in typed} == typed
        assert bagit.Bag(str(ARCHIVE)).validate() and verify(ARCHIVE).lines[:-1] == []


def test_the_catalogue_typesets_what_release_1_1_0_stored():
    put("Сомов/note.rar")
    add_group(WORKS, None, ARCHIVE, 2026)
    page = (ARCHIVE / "catalogue.html").read_text(encoding="utf-8")
    assert "<i>D</i><sub>2</sub>" in page and "150\u00a0кН" in page
    assert not re.search("[_^]", "".join(map(str, catalogue()[-1])))


def test_what_release_1_1_0_stored_is_not_added_again():
    put("Образцова/ответы.xlsx", (RELEASED / SHEET).read_bytes())
    addition = add_group(WORKS, ASSIGNMENT, ARCHIVE, 2025)
    assert (addition.added, len(addition.present)) == ([], 1) and contents(ARCHIVE) == contents(RELEASED)


def test_an_addition_hides_no_damage():
    put("Сомов/note.rar")
    (ARCHIVE / SHEET).write_bytes(b"spoilt")
    add_group(WORKS, None, ARCHIVE, 2026)
    assert verify(ARCHIVE).changed == [SHEET]
    (ARCHIVE / "manifest-sha256.txt").write_bytes(b"")
    with pytest.raises(TnareportError, match="повреждена"):
        add_group(WORKS, None, ARCHIVE, 2026)


@pytest.mark.parametrize("first", [False, True])
def test_a_failure_at_any_step_loses_nothing(monkeypatch, first):
    """Each step is made to fail; a copy taken at that moment is what a killed process would leave."""
    put("Сомов/note.rar")
    monkeypatch.setattr(checking, "refusal_files", lambda error: {"review.pdf": b"review"})
    steps = (os, "replace"), (os, "fsync"), (os, "mkdir"), (os, "rmdir"), (shutil, "copyfile"), (Path, "write_bytes")
    for fatal in count():
        failed, killed, calls = Path(f"failed-{fatal}"), Path(f"killed-{fatal}"), count()
        failed.mkdir() if first else shutil.copytree(RELEASED, failed)

        def failing(real, fatal=fatal, calls=calls, folders=(failed, killed)):
            def step(*arguments, **options):
                if next(calls) == fatal:
                    shutil.copytree(*folders, ignore=shutil.ignore_patterns(".lock"))
                    raise OSError
                return real(*arguments, **options)

            return step

        with monkeypatch.context() as patch, suppress(TnareportError):
            for owner, name in steps:
                patch.setattr(owner, name, failing(getattr(owner, name)))
            add_group(WORKS, None, failed, 2026)
        if not killed.exists():
            break
        for folder in (failed, killed):
            if not first:
                assert contents(RELEASED / "data").items() <= contents(folder / "data").items()
                assert verify(folder).ok
            add_group(WORKS, None, folder, 2026)
            assert bagit.Bag(str(folder)).validate() and verify(folder).ok and len(catalogue(folder)) == 2 - first
    assert fatal > 30


def test_pdfa_is_validated_and_not_believed(kerolox_built):
    put("а/true.pdf", (kerolox_built / "note.pdf").read_bytes())
    put("б/broken.pdf", b"%PDF-1.7")
    with pikepdf.new() as file:
        file.add_blank_page()
        file.save(WORKS / "plain.pdf")
        with file.open_metadata() as metadata:
            metadata["pdfaid:part"], metadata["pdfaid:conformance"] = "3", "B"
        file.save(WORKS / "claims.pdf", encryption=pikepdf.Encryption(owner="x", user=""))
    add_group(WORKS, None, ARCHIVE, 2026)
    assert {row[5]: row[7] for row in catalogue()[:-1]} == {
        "true.pdf": "да, PDF/A-3b",
        "claims.pdf": "заявлен PDF/A-3b, не подтверждён",
        "plain.pdf": "нет",
        "broken.pdf": "не удалось определить",
    }


def test_a_file_is_stored_whole_or_reported_and_names_stay_inside():
    put("Сомов/note.pdf", bytes(LARGEST + 9))
    with zipfile.ZipFile(WORKS / "all.zip", "w") as packed:
        packed.writestr("../<b>%0A:_1_assignsubmission_file_/CON.rar", b"Rar!")
        packed.writestr("Юдин_2_assignsubmission_file_/note.pdf", b"1", zipfile.ZIP_BZIP2)
    done = command("archive", WORKS, "-o", ARCHIVE)
    assert done.exit_code == 1 and "Не сохранён all.zip/Юдин" in done.stdout and "взят текущий" in done.stdout
    assert [path.stat().st_size for path in ARCHIVE.rglob("note.pdf")] == [LARGEST + 9]
    assert list(ARCHIVE.rglob("_CON.rar")) and bagit.Bag(str(ARCHIVE)).validate()
    assert "<b>" not in (ARCHIVE / "catalogue.html").read_text(encoding="utf-8")
    assert all(json.loads(path.read_bytes())["format"] == 1 for path in ARCHIVE.rglob("record.json"))
    assert sorted(Path().iterdir()) == [ARCHIVE, WORKS]


def test_misuse_is_refused_and_changes_nothing():
    put("Сомов/note.rar")
    with FileLock(ARCHIVE / ".lock"):
        assert "сейчас пополняется" in command("archive", WORKS, "-o", ARCHIVE).stderr
    for words, message in (
        ((WORKS, "-o", WORKS / "архив"), "одна в другой"),
        ((WORKS, "-o", ARCHIVE / "data"), "это не архив"),
        ((WORKS, "-o", ARCHIVE, "--year", 26), "Год 26"),
        (("нет.zip", "-o", ARCHIVE), "не найден"),
        (("--verify", WORKS), "нет архива"),
    ):
        done = command("archive", *words)
        assert done.exit_code == 2 and message in done.stderr
    assert contents(ARCHIVE) == contents(RELEASED)
    info = ARCHIVE / "bag-info.txt"
    info.write_bytes(info.read_bytes().replace(b"Format: 1", b"Format: 2"))
    assert "обновите" in command("archive", WORKS, "-o", ARCHIVE).stderr


def test_the_catalogue_is_searched_offline(browser):
    put("Семёнов/note.rar")
    add_group(WORKS, None, ARCHIVE, 2026)
    with browser.new_page(offline=True) as page:
        page.goto((ARCHIVE / "catalogue.html").resolve().as_uri())
        page.fill("input", "2026 семенов")
        assert page.locator("tbody tr:visible td:nth-child(2)").all_inner_texts() == ["Семёнов"]
        links = [link.get_attribute("href") for link in page.locator("a").all()]
    assert len(links) == 4 and all((ARCHIVE / unquote(link)).is_file() for link in links)
