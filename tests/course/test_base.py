"""The department's base: any project made into one, by the commands and by the instructor's tab."""

import json
import shutil
from dataclasses import asdict
from pathlib import Path

import pypdfium2
import pytest
from commands import command
from openpyxl import load_workbook
from places import CASES, STORED
from student import as_xlsx, calculate

from tnareport.assignment.files.reader import parse, read
from tnareport.assignment.files.writer import dump
from tnareport.course.base import Base, base_at, choices, settled, under_table
from tnareport.course.issuing.new_table import write_variants
from tnareport.errors import InputError
from tnareport.pipeline import solve
from tnareport.web.entries import from_yaml
from tnareport.web.term import issuing
from tnareport.web.term.folder import new_group
from tnareport.web.term.steps import Order

pytestmark = pytest.mark.usefixtures("one_process")
OWN = """\
parts: [магистрали, насос горючего]
title: {department: Ракетные двигатели, due: 15 мая, student: Автор А. А., variant: 9}
method: {formulas: {"2.43": printed}}
engine: {thrust: 200 кН, chamber_pressure: 6 МПа, shaft_speed: 21000}
oxidizer: {fluid: кислород, tank_pressure: 450 кПа}
fuel: {fluid: керосин, tank_pressure: 350 кПа}
fuel_line: {suction: {length: 3 м}}
fuel_pump: {impeller: {blades: 7}}
reasons: {engine.shaft_speed: по прототипу}
note: {paragraphs: [{section: введение, text: Мои слова.}]}
"""


def own():
    return Base("own.yaml", OWN.encode())


@pytest.mark.parametrize("case", ["hydrolox", "kerolox"])
def test_a_project_that_fixes_everything_becomes_a_base(case, tmp_path):
    done = command("variants", 2, "--seed", 1, "--base", CASES / f"{case}.yaml", "-o", tmp_path)
    assert (
        done.exit_code == 0 and "все условия выполнены: 2" in done.stdout and "решения основы не выданы" in done.stdout
    )
    first, second = (read(tmp_path / name / "input.yaml") for name in "12")
    assert first.assignment.engine.thrust != second.assignment.engine.thrust
    assert first.assignment.title.department == "Ракетные двигатели" and not first.assignment.title.student
    assert not {"engine.shaft_speed", "fuel_pump.impeller.blades", "turbine.pressure_ratio"} & first.lines.keys()


def test_data_that_hang_on_the_varied_ones_follow_them():
    row = {"engine.thrust": "100 кН", "engine.chamber_pressure": "8 МПа"}
    base = settled(base_at(CASES / "hydrolox.yaml"))
    turbine = base.variant(row).assignment.turbine
    assert (turbine.mass_flow, turbine.pressure) == pytest.approx((11 / 2, 15.5e6 * 0.8))
    assert base.variant(row | {"turbine.mass_flow": "7"}).assignment.turbine.mass_flow == 7
    held = settled(base_at(CASES / "hydrolox.yaml"), fixed=["turbine.mass_flow"])
    assert held.variant(row).assignment.turbine.mass_flow == 11
    lined = settled(base_at(CASES / "kerolox.yaml")).variant({"engine.thrust": "150 кН"}).assignment
    assert (lined.fuel_line.gas_generator_flow, lined.fuel_line.jacket.pressure_drop) == pytest.approx((0.6, 3.5e6))
    assert lined.turbine.mass_flow is None


@pytest.mark.parametrize(
    ("fixed", "left"),
    [(None, []), (["обороты"], ["engine.shaft_speed"]), (["насос горючего"], ["fuel_pump.impeller.blades"])],
)
def test_only_fixed_decisions_stay_and_nothing_personal_does(fixed, left):
    base = settled(own(), fixed=fixed)
    given = base.file.assignment
    assert [each.path for each in choices(base)] == left and settled(base) == base
    assert (given.title.student, given.title.variant, given.note.paragraphs) == ("", "", ())
    assert (given.title.due, given.fuel_line.suction.length) == ("15 мая", 3)
    assert given.method.formulas == (("2.43", "printed"),)
    assert bool(given.reasons) == ("engine.shaft_speed" in left)


def test_the_data_of_a_part_that_is_left_out_are_not_issued():
    file = settled(base_at(CASES / "kerolox.yaml"), parts=["насос горючего"]).file
    assert not [each for each in solve(file).record.warnings if each.id.endswith("unused")]
    assert file.assignment.fuel_pump.inlet_pressure == 0.28e6 and "oxidizer.density" not in file.lines


def test_a_base_may_leave_the_thrust_to_the_table():
    text = (CASES / "hydrolox.yaml").read_text("utf-8").replace("thrust: 200 кН", "")
    base = under_table(Base("own.yaml", text.encode()), fixed=["нет"])
    assert base.variant({"engine.thrust": "210 кН"}).assignment.turbine.mass_flow == 11
    assert "пропорционально" not in str(base.notices)


def test_what_the_base_does_not_state_cannot_be_fixed():
    with pytest.raises(InputError, match="не задано то, что нужно закрепить"):
        settled(own(), fixed=["fuel_pump.stages"])


def test_a_saved_solution_and_a_note_give_their_data_and_none_of_their_choices():
    typed = settled(own()).file
    frozen = settled(Base("full.yaml", dump(solve(own().file).given).encode())).file
    assert {path for path in frozen.lines if "_pump" in path} == set() and "fuel.density" not in frozen.lines
    assert solve(frozen).given.engine.shaft_speed == solve(typed).given.engine.shaft_speed
    plain = settled(base_at(STORED / "1.1.0/input.yaml")).data
    assert settled(base_at(STORED / "1.1.0/note.docx")).data == plain


def test_batch_keeps_the_decisions_of_a_base_and_says_so_until_told_which_to_fix():
    kept = under_table(own())
    assert kept.file.assignment.engine.shaft_speed == 21000 and "--fix" in str(kept.notices[0])
    assert choices(under_table(own(), fixed=["нет"])) == []


def rebuilt(tmp_path, table, settings):
    (tmp_path / "scratch").mkdir()
    group = new_group(tmp_path, "РД-41")
    issuing.rebuild(Order(group, settings, [(table.name, table)], tmp_path / "scratch"), lambda *_: None)
    return group.latest("variants")


def test_the_parts_and_the_base_apply_to_an_own_table_on_the_tab_as_by_the_command(tmp_path):
    (tmp_path / "own.yaml").write_text(OWN, "utf-8")
    rows = "Вариант;Студент;Тяга, кН\n1;Зайцев Андрей;150\n2;Зайцев Андрей;250\n3;Ким Денис;много\n"
    (table := tmp_path / "table.csv").write_text(rows, "utf-8")
    words = "--base", tmp_path / "own.yaml", "--parts", "магистрали", "--fix", "нет", "--format", ""
    assert "в нескольких вариантах: 1, 2" in command("batch", table, *words, "-o", tmp_path / "out").stdout
    base = {"name": "own.yaml", "root": asdict(from_yaml(OWN.encode())[0])}
    folder = rebuilt(tmp_path, table, {"parts": ["lines"], "base": base, "fixed": []})
    by_page, by_command = (read(each / "2/input.yaml").assignment for each in (folder, tmp_path / "out"))
    assert (by_page.parts, by_page.engine.thrust, by_page.fuel_line.suction.length) == (("lines",), 250e3, 3)
    assert (by_page.title.department, by_page.title.group) == ("Ракетные двигатели", "РД-41")
    assert by_page.handout == by_command.handout
    assert len(list(folder.glob("handouts/*Зайцев Андрей.pdf"))) == 2
    key = (folder / "summary.html").read_text("utf-8")
    assert "engine.thrust" not in key and "Тяга двигателя" in key


def test_a_table_that_has_lost_its_base_is_refused_on_the_tab(tmp_path):
    written = write_variants(tmp_path / "drawn", 1, base=settled(own(), parts=["lines"]), seed=1)
    with pytest.raises(InputError, match=r"выберите основой файл base\.yaml"):
        rebuilt(tmp_path, written.table, {"parts": ["lines"]})


def test_a_handout_and_the_key_typeset_their_symbols(tmp_path):
    text = OWN.replace('"2.43": printed', '"2.62": "(H / K_H)^0.5 * 2 / omega"').replace("21000", "60000")
    (tmp_path / "in").mkdir()
    (tmp_path / "in/1.yaml").write_text(text, "utf-8")
    done = command("batch", tmp_path / "in", "--format", "", "-o", tmp_path)
    assert "не выполнено условие" in done.stdout, done.stdout
    (page,) = pypdfium2.PdfDocument((tmp_path / "handouts/Все задания.pdf").read_bytes())
    printed = page.get_textpage().get_text_bounded()
    assert "(2.62)" in printed and "200 кН" in " ".join(printed.split()) and "^" not in printed
    sheet = load_workbook(tmp_path / "handouts/Вариант 1 — Автор А. А.xlsx").active
    (form,) = (cell for row in sheet.values for cell in row if "берите в таком виде" in str(cell))
    assert not {"^", "_"} & set(form)
    key = (tmp_path / "summary.html").read_text("utf-8").partition("<table>")[2].partition("</table>")[0]
    assert not {"^", "_"} & set(key)


def test_a_folder_of_variants_of_release_1_1_opens_whole(tmp_path):
    old = STORED / "variants-1"
    out = Path(shutil.copytree(old, tmp_path / "variants"))
    (blank,) = old.glob("handouts/Вариант 2*.xlsx")
    design = solve(parse((old / "2/input.full.yaml").read_bytes(), "")).given
    (tmp_path / "work.xlsx").write_bytes(as_xlsx(blank.read_bytes(), calculate(design)))
    assert command("check", tmp_path / "work.xlsx", "--input", out, "-o", tmp_path / "review").exit_code == 0

    book = load_workbook(out / "variants.xlsx")
    book.active["B3"] = "Котова А."
    book.save(tmp_path / "edited.xlsx")
    done = command("batch", out / "variants.xlsx", "--base", out / "base.yaml", "--format", "", "-o", out)
    assert done.exit_code == 0 and "все условия выполнены: 2" in done.stdout
    assert {path.name for path in out.glob("handouts/[!.]*")} == {path.name for path in old.glob("handouts/*")}
    for name in "12":
        then, now = (json.loads((each / name / "results.json").read_bytes())["steps"] for each in (old, out))
        given = [{step["id"]: step["value"] for step in steps if step["origin"] == "given"} for steps in (then, now)]
        assert given[0] == given[1] != {}
    assert load_workbook(out / "summary.xlsx").active["B2"].value == "Образцова А. Б."

    out = Path(shutil.copytree(old, tmp_path / "edited"))
    assert (
        command("batch", tmp_path / "edited.xlsx", "--base", out / "base.yaml", "--format", "", "-o", out).exit_code
        == 0
    )
    assert read(out / "2/input.yaml").assignment.title.student == "Котова А."
    assert {path.stem for path in out.glob("handouts/Вариант 2*")} == {"Вариант 2 — Котова А"}
