"""The commands as a user runs them."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import docx
import pikepdf
import pypdfium2
import pytest
from places import CASES

import tnareport
from tnareport.output import write_files

KEROLOX = (CASES / "kerolox.yaml").read_text(encoding="utf-8")


@pytest.fixture
def run(tmp_path):
    def run(*arguments, encoding="utf-8", **environment):
        done = subprocess.run(
            [sys.executable, "-m", "tnareport", *map(str, arguments)],
            cwd=tmp_path,
            capture_output=True,
            encoding=encoding,
            env=os.environ | {"PYTHONIOENCODING": encoding} | environment,
        )
        assert "Traceback" not in done.stderr
        return done

    return run


@pytest.mark.quick
def test_the_template_builds_as_it_is_into_the_default_folder(run, tmp_path):
    assert run("init", "моё задание.yaml").returncode == 0
    done = run("build", "моё задание.yaml", "--format", "html", "--strict")
    assert done.returncode == 0, done.stderr
    folder = tmp_path / "output" / "моё задание"
    assert {path.name for path in folder.glob("[!.]*")} == {"note.html", "memo.html", "results.json", "input.full.yaml"}


def test_init_leaves_an_existing_file_alone(run, tmp_path):
    (tmp_path / "input.yaml").write_text("моё", encoding="utf-8")
    assert run("init").returncode == 2
    assert (tmp_path / "input.yaml").read_text(encoding="utf-8") == "моё"


def test_an_unmet_condition_is_shown_and_fails_only_under_strict(run, tmp_path):
    (tmp_path / "in.yaml").write_text(KEROLOX.replace("swirl: 0.34", "swirl: 0.45"), encoding="utf-8")
    done = run("build", "in.yaml", "--format", "html")
    assert done.returncode == 0
    assert "НЕ ВЫПОЛНЕНО (насос горючего)" in done.stdout
    assert run("build", "in.yaml", "--format", "html", "--strict").returncode == 1


def test_no_solution_names_file_line_and_field_and_keeps_earlier_output(run, tmp_path):
    text = KEROLOX.replace("front_radius: 39 мм", "front_radius: 95 мм")
    (tmp_path / "in.yaml").write_text(text, encoding="utf-8")
    write_files(tmp_path / "out", {"results.json": b"earlier"})
    done = run("build", "in.yaml", "-o", "out")
    line = text.splitlines().index("    front_radius: 95 мм") + 1
    assert done.returncode == 2
    assert f"in.yaml, строка {line}, поле fuel_pump.seals.front_radius: нет решения" in done.stderr
    assert [path.read_bytes() for path in tmp_path.glob("out/[!.]*")] == [b"earlier"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["build", "нет.yaml"], "нет.yaml"),
        (["build", CASES / "kerolox.yaml", "--format", "rtf"], "Неизвестный формат"),
        (["explain", "2.200"], "2.1–2.111"),
        (["bild"], "Что сделать"),
        (["build"], "Что сделать"),
        (["build", "in.yaml", "--fast"], "--fast"),
    ],
)
def test_a_wrong_command_is_refused_in_russian(run, arguments, message):
    done = run(*arguments)
    assert done.returncode == 2
    assert message in done.stderr
    assert "rror" not in done.stderr


def test_explain_prints_the_formula_its_symbols_and_its_correction(run):
    plain = run("explain", "2.41").stdout
    assert "Δh_срв.ц = ((c_1m/σ_1)^2 + (0,5·φ_1·ω·D_1)^2 + λ_ц·w^2_1)/2" in plain
    assert "коэффициент кавитации колеса" in plain
    assert "исправлена" not in plain
    assert "В источнике: b_2пр = Q/(10·D_2пр·c_mш)" in run("explain", "(2,18)").stdout


@pytest.mark.parametrize("encoding", ["cp866", "cp1251"])
def test_a_legacy_console_gets_readable_text(run, encoding):
    text = run("explain", "2.41", encoding=encoding).stdout
    assert "кавитационный запас" in text
    assert "omega" in text
    assert "?" not in text


@pytest.mark.parametrize("fault", ["raise OSError('cannot load library')", "import os; os._exit(139)"])
def test_without_pango_or_if_it_crashes_the_student_gets_a_checkable_pdf_a(run, tmp_path, fault):
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken" / "weasyprint.py").write_text(f"print('noise')\n{fault}")
    shutil.copy(CASES / "assignment.yaml", tmp_path / "вариант 7.yaml")
    without = {"PYTHONPATH": os.pathsep.join((str(tmp_path / "broken"), str(Path(tnareport.__file__).parent.parent)))}
    done = run("build", "вариант 7.yaml", "-o", "Мои документы/ТНА", **without)
    assert (done.returncode, done.stderr) == (0, "")
    assert "noise" not in done.stdout
    with pikepdf.open(tmp_path / "Мои документы" / "ТНА" / "note.pdf") as pdf:
        assert pdf.open_metadata().pdfa_status == "3B"
    assert run("check", "Мои документы/ТНА/note.pdf", **without).returncode == 0


def test_a_batch_outlives_a_crash_in_pango(run, tmp_path):
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken" / "weasyprint.py").write_text("import os; os._exit(139)")
    (tmp_path / "table.csv").write_text("вариант;engine.thrust, кН\n1;100\n2;200\n", encoding="utf-8")
    paths = os.pathsep.join((str(tmp_path / "broken"), str(Path(tnareport.__file__).parent.parent)))
    done = run("batch", "table.csv", "--base", CASES / "assignment.yaml", "-o", "out", PYTHONPATH=paths)
    assert "не рассчитано: 0" in done.stdout
    for variant, thrust in ("1", 100e3), ("2", 200e3):
        with pikepdf.open(tmp_path / "out" / variant / "note.pdf") as pdf:
            assert pdf.open_metadata().pdfa_status == "3B"
            steps = json.loads(pdf.attachments["results.json"].get_file().read_bytes())["steps"]
        assert [step["value"] for step in steps if step["id"] == "engine.thrust"] == [thrust]


def test_a_file_held_for_a_moment_is_written(tmp_path, monkeypatch):
    replace, refusals = os.replace, [PermissionError(13, "The process cannot access the file")] * 2

    def as_under_an_antivirus(source, target):
        if refusals:
            raise refusals.pop()
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_under_an_antivirus)
    write_files(tmp_path, {"note.pdf": b"new"})
    assert {path.name: path.read_bytes() for path in tmp_path.glob("[!.]*")} == {"note.pdf": b"new"}


def test_a_file_held_open_leaves_all_earlier_files_whole(tmp_path, monkeypatch):
    write_files(tmp_path, {"results.json": b"old", "note.pdf": b"old"})
    before = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    replace = os.replace

    def as_on_windows(source, target):
        if "note.pdf" in (Path(source).name, Path(target).name):
            raise PermissionError(13, "The process cannot access the file")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    with pytest.raises(tnareport.TnareportError, match=r"note\.pdf: файл открыт в другой программе"):
        write_files(tmp_path, {"results.json": b"new", "note.html": b"new", "note.pdf": b"new"})
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_build_never_overwrites_its_own_input(tmp_path):
    source = tmp_path / "input.full.yaml"
    source.write_text(KEROLOX, encoding="utf-8")
    tnareport.build(source, tmp_path, formats=[])
    assert source.read_text(encoding="utf-8") == KEROLOX


def test_results_are_the_record_in_si_and_each_step_follows_its_sources(tmp_path):
    record = tnareport.calculate(CASES / "hydrolox.yaml")
    tnareport.build(CASES / "hydrolox.yaml", tmp_path, formats=[])
    results = json.loads((tmp_path / "results.json").read_bytes())
    assert results["format"] == 1
    assert [(s["id"], s["equation"], s["value"], s["unit"]) for s in results["steps"]] == [
        (step.id, step.equation, step.value, step.unit) for step in record.steps
    ]
    earlier = {}
    for step in results["steps"]:
        assert set(step["sources"]) <= set(earlier), step["id"]
        earlier[step["id"]] = step["value"], step["unit"]
    assert earlier["engine.shaft_speed"] == (pytest.approx(700), "1/s")
    assert earlier["fuel_pump.impeller.outlet_angle"] == (pytest.approx(0.5235988), "rad")


def test_a_word_file_that_the_student_has_edited_is_kept(tmp_path):
    for _ in range(2):
        tnareport.build(CASES / "assignment.yaml", tmp_path, formats=["docx"])
    assert [path.name for path in tmp_path.glob("*.docx")] == ["note.docx"]
    edited = docx.Document(tmp_path / "note.docx")
    edited.add_paragraph("Моё дополнение")
    edited.save(tmp_path / "note.docx")
    tnareport.build(CASES / "assignment.yaml", tmp_path, formats=["docx"])
    assert docx.Document(tmp_path / "note.docx").paragraphs[-1].text == "Моё дополнение"
    assert (tmp_path / "note-2.docx").exists()


def test_files_left_from_other_inputs_are_named(run, tmp_path):
    (tmp_path / "in.yaml").write_text(KEROLOX, encoding="utf-8")
    run("build", "in.yaml", "--format", "")
    (tmp_path / "output" / "in" / "note.pdf").touch()
    assert "note.pdf" not in run("build", "in.yaml", "--format", "").stdout
    (tmp_path / "in.yaml").write_text(KEROLOX.replace("swirl: 0.34", "swirl: 0.33"), encoding="utf-8")
    assert "не обновлены: note.pdf." in run("build", "in.yaml", "--format", "").stdout


def test_a_long_title_keeps_to_its_page_and_the_draft_engine_exits_cleanly(run, tmp_path):
    title = f"""
title:
  university: {"Государственный университет " * 8}
  department: {"Ракетные двигатели " * 4}
  topic: {"Проектирование системы подачи " * 6}
  student: Константинопольский Александр Владимирович
  supervisor: д-р техн. наук, профессор Преображенский Филипп Филиппович
  city: Москва
note: {{frame: да}}
"""
    (tmp_path / "in.yaml").write_text((CASES / "assignment.yaml").read_text("utf-8") + title, encoding="utf-8")
    assert run("build", "in.yaml", "--format", "pdf", "--draft").returncode == 0
    with pypdfium2.PdfDocument(tmp_path / "output" / "in" / "note.pdf") as note:
        first, second = (note[i].get_textpage().get_text_range() for i in (0, 1))
    assert "Москва" in first and "ЗАДАНИЕ" in second
