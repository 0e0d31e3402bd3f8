"""Freezing a design, changing it, comparing two, and typed values beside the reference ones."""

import io
import json
from contextlib import redirect_stdout
from functools import cache

import pytest
from commands import command
from places import INPUTS
from reading import words

from tnareport.assignment.files.reader import parse, read
from tnareport.assignment.files.writer import dump
from tnareport.calc.value import Origin
from tnareport.cli import run
from tnareport.cli.console import prepare_console
from tnareport.errors import InputError
from tnareport.note.document import compose
from tnareport.note.memo import memo
from tnareport.pipeline import solve
from tnareport.results import results_json
from tnareport.whatif import changed, comparison, frozen, replaced
from tnareport.whatif.outcome import outcome_of
from tnareport.whatif.stored import stored_outcome

KEROLOX = INPUTS / "kerolox.yaml"
SPEED = "engine.shaft_speed"


@cache
def designed(name):
    file = read(INPUTS / f"{name}.yaml")
    project = solve(file)
    return file, project, frozen(file, project)


def text_of(document):
    return words(document.blocks)


@pytest.mark.parametrize("name", ["assignment", "whole", "kerolox"])
def test_pinned_values_keep_their_numbers_origins_and_reasons(name):
    _, project, pinned = designed(name)

    def told(project):
        return [(x.id, x, x.origin, str(x.remark or "").split()) for x in project.record.steps]

    assert told(solve(pinned)) == told(project)
    assert told(solve(parse(dump(project.given).encode(), "input.full.yaml"))) == told(project)


def test_a_note_from_the_full_input_reads_as_the_first():
    _, project, _ = designed("assignment")
    assert text_of(compose(solve(parse(dump(project.given).encode(), "")))) == text_of(compose(project))


def test_a_pinned_reason_lapses_with_its_value():
    lines = designed("assignment")[2].data.decode().splitlines()
    rest = [line for line in lines if not line.startswith("  shaft_speed:")]
    assert len(rest) == len(lines) - 1
    assert solve(parse("\n".join(rest).encode(), "")).given.engine.shaft_speed.origin is Origin.CHOSEN
    edited = parse("\n".join(lines).encode(), "", overrides={SPEED: "21345"}).assignment.engine.shaft_speed
    assert (edited.origin, edited.remark) == (Origin.GIVEN, None)


@pytest.mark.quick
def test_a_frozen_design_changes_in_one_thing_and_an_open_one_in_many():
    file, project, pinned = designed("assignment")
    found = comparison(project, solve(changed(pinned, {SPEED: "+10 %"})))
    assert [row.id for row in found.changed] == [SPEED]
    assert found.chosen_anew == found.looked_up == ()
    assert [row.percent for row in found.key if row.id.endswith(".n_s")] == pytest.approx([10, 10])  # 2.15
    assert comparison(project, solve(changed(file, {SPEED: "+10 %"}, project))).chosen_anew


def test_properties_follow_the_temperature_of_a_frozen_design():
    _, project, pinned = designed("assignment")
    found = {
        row.id: row for row in comparison(project, solve(changed(pinned, {"oxidizer.temperature": "+1"}))).looked_up
    }
    assert found["oxidizer.density"].percent < 0 < found["oxidizer.vapor_pressure"].percent


@pytest.mark.parametrize(
    ("path", "text", "expected"),
    [
        (SPEED, "27500", 27500),
        (SPEED, "−2,5%", 17550),
        (SPEED, "+500 об/мин", 18500),
        ("engine.thrust", "-50 кН", 250e3),
        ("oxidizer.temperature", "-183,15 °C", 90),
        ("fuel_line.heights.jacket", "-1", -1),
        ("fuel_pump.impeller.blades", "+30 %", 10),
    ],
)
def test_a_change_is_a_value_a_share_or_a_step(path, text, expected):
    value = changed(designed("kerolox")[0], {path: text}).assignment
    for name in path.split("."):
        value = getattr(value, name)
    assert value == pytest.approx(expected)


@pytest.mark.parametrize(("path", "text"), [(SPEED, "+много %"), (SPEED, "-100 %"), ("fuel.mass_flow", "+5 %")])
def test_a_change_that_cannot_be_made_is_refused_at_its_field(path, text):
    with pytest.raises(InputError) as error:
        changed(designed("kerolox")[0], {path: text})
    assert error.value.problems[0].field == path


def test_a_changed_value_loses_the_students_former_reason():
    reasoned = changed(designed("kerolox")[0], {f"reasons.{SPEED}": "по прототипу"})
    assert str(changed(reasoned, {"engine.thrust": "+1 %"}).assignment.engine.shaft_speed.remark) == "по прототипу"
    assert changed(reasoned, {SPEED: "+1 %"}).assignment.engine.shaft_speed.remark is None


@pytest.mark.parametrize("name", ["kerolox", "whole"])
def test_stored_results_compare_as_the_run_does(name):
    project = designed(name)[1]
    stored, live = stored_outcome(results_json(project.record)), outcome_of(project)
    assert (stored.key, stored.inputs) == (live.key, live.inputs)
    assert [stored.steps[id].symbol.unit for id in stored.key] == [live.steps[id].symbol.unit for id in live.key]
    found = comparison(stored, live)
    assert found.changed == found.chosen_anew == found.moved == found.verdicts == ()


def test_one_command_freezes_changes_and_saves(tmp_path):
    done = command("compare", KEROLOX, "--set", "обороты=+25%", "-o", tmp_path)
    assert done.exit_code == 0
    assert "Было: выполнено. Стало: НЕ ВЫПОЛНЕНО." in done.stdout  # n_s = 82,3 · 1,25 > 100
    assert read(tmp_path / "input.yaml").assignment.engine.shaft_speed == 22500
    assert command("compare", KEROLOX, "--set", "обороты=+1%", "-o", tmp_path).exit_code == 2
    assert read(tmp_path / "input.yaml").assignment.engine.shaft_speed == 22500


def test_a_note_is_compared_with_its_results_and_changed(kerolox_built):
    note = kerolox_built / "note.pdf"
    assert "Различий в исходных данных не найдено" in command("compare", note, kerolox_built / "results.json").stdout
    assert "19800" in command("compare", note, "--set", f"{SPEED}=+10%").stdout


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ((), "либо два файла"),
        (("--set", "обороты"), "ПОЛЕ=ЗНАЧЕНИЕ"),
        (("--set", "engine.shaft_sped=1"), SPEED),
        (("--set", "плотность=900"), "fuel.density"),
        (("--set", "fuel_pump.seals.front_radius=200 мм"), "нет решения"),
        (("нет.yaml",), "файл не найден"),
    ],
)
def test_compare_says_what_is_wrong(words, said):
    done = command("compare", KEROLOX, *words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert said in done.stderr


def test_damaged_results_are_refused(tmp_path):
    (tmp_path / "results.json").write_text(json.dumps({"format": 1, "steps": [{"id": "x"}]}))
    assert "повреждён" in command("compare", tmp_path / "results.json", KEROLOX).stderr


def test_the_columns_stay_straight_on_a_cp866_console():
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), "cp866")) as console:
        prepare_console()
        run(["compare", str(KEROLOX), "--set", f"{SPEED}=+10%"])
    console.flush()
    text = console.buffer.getvalue().decode("cp866")
    assert "?" not in text
    assert {len(line) for line in text.splitlines() if line.endswith(" %") and line[:2] == "  "} == {79}


def test_a_reading_stands_with_its_source_beside_the_value_that_it_replaces():
    path = "fuel_line.suction.fittings.1.xi"
    project = solve(changed(designed("kerolox")[0], {path: "0,9", f"reasons.{path}": "по моему графику"}))
    assert replaced(project)[path] == 0.5  # the book's sharp entry
    assert path not in replaced(designed("kerolox")[1])
    assert "Принято вместо справочного значения 0,5 [1]: по моему графику" in text_of(compose(project))
    assert "ξ = 0,9 (по моему графику) вместо 0,5" in text_of(memo(project))


@pytest.mark.parametrize(
    ("path", "step"),
    [
        ("fuel.density", "fuel.density"),
        ("fuel_line.tee.xi_branch", "fuel_line.tee.xi_branch"),
        ("fuel_line.injector.velocity_coefficient", "fuel_line.injector.phi"),
        ("fuel_line.discharge.fittings.3.xi", "fuel_line.discharge.fittings.3.xi"),
    ],
)
def test_the_replaced_value_is_what_the_program_takes_without_the_typed_one(kerolox, vary, path, step):
    assert replaced(kerolox)[path] == pytest.approx(vary("kerolox", {path: None}).record.by_id[step])
