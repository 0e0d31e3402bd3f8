"""A handout remembers its data: they are never the student's choice, and a change to them is pointed out."""

import json
import random

import pytest
from places import CASES, INPUTS

from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.files.handout import departures, issued_data
from tnareport.assignment.files.reader import parse, read
from tnareport.assignment.files.writer import as_typed, dump
from tnareport.cli.summary import summary
from tnareport.course.issuing.handouts import handout
from tnareport.course.issuing.issued import issued
from tnareport.course.issuing.task_page import task_page
from tnareport.errors import InputError
from tnareport.note.basis import status
from tnareport.note.questions import decisions
from tnareport.note.questions.limits import wanting_reasons
from tnareport.pipeline import FULL_INPUT, MEMO, Options, products, solve
from tnareport.readback.inputs import input_of
from tnareport.review.note.inputs import against_issued
from tnareport.whatif import changed, frozen

pytestmark = pytest.mark.quick
DECIDED = {"engine.shaft_speed": "21000", "fuel_line.injector.velocity_coefficient": "0,9"}


@pytest.fixture(scope="module")
def given():
    return issued(read(INPUTS / "whole.yaml", DECIDED))[0]


def edited(file, changes):
    return parse(file.data, "input.yaml", overrides=changes)


def test_issued_data_are_never_the_students_choice(given):
    project = solve(given)
    assert not departures(project.given) and not wanting_reasons(project)
    assert {status(value) for _, _, value in numbers(project.given) if value.is_typed} == {"задано"}
    question, answer = map(str, decisions.offers(project)["why_speed"]())
    assert "принят" not in question and "выдано в задании" in answer
    memo = products(given, project, Options(("html",)))[MEMO].decode()
    assert not any(words in memo for words in ("задали сами", "Ваши значения", "Изменены выданные"))


def test_a_change_is_pointed_out_by_the_memo_and_the_summary_and_outlives_the_full_input(given):
    file = edited(given, {"engine.thrust": "170 кН", "engine.shaft_speed": "20000"})
    project = solve(file)
    files = products(file, project, Options(("html",)))
    assert [value.id for value in wanting_reasons(project)] == ["engine.shaft_speed"]
    assert "Изменены выданные данные" in files[MEMO].decode().replace("\u00a0", " ")
    assert "выдано «21000 об/мин», а сейчас «20000 об/мин»" in " ".join(summary(project, []).split())
    for again in (parse(files[FULL_INPUT], ""), frozen(file, project), changed(file, {"title.student": "Ким"})):
        assert [each.path for each in departures(again.assignment)] == ["engine.thrust", "engine.shaft_speed"]


@pytest.mark.parametrize("seed", range(10))
def test_exactly_the_changed_numbers_are_pointed_out(given, seed):
    typed = [each for each in numbers(given.assignment) if each[2].is_typed and each[2] and not each[1].integer]
    picked = random.Random(seed).sample(typed, 3)
    file = edited(given, {path: as_typed(spec.value(value * 1.001, path)) for path, spec, value in picked})
    assert {each.path for each in departures(file.assignment)} == {path for path, _, _ in picked}


def test_another_spelling_is_no_change():
    file = issued(read(CASES / "assignment.yaml"))[0]
    assert not departures(edited(file, {"engine.thrust": "0,15 МН", "oxidizer.fluid": "oxygen"}).assignment)


def test_a_fitting_keeps_its_mark_when_another_is_put_before_it():
    pipe = "oxidizer_line.suction.fittings"
    file = issued(read(INPUTS / "whole.yaml", {f"{pipe}.1.kind": "клапан", f"{pipe}.1.xi": "2"}))[0]
    moved = edited(
        file, {f"{pipe}.1.kind": "фильтр", f"{pipe}.1.xi": "5", f"{pipe}.2.kind": "клапан", f"{pipe}.2.xi": "2"}
    )
    states = {each.path: each.changed for each in issued_data(moved.assignment) if each.path.startswith(pipe)}
    assert states == {pipe: True, f"{pipe}.2.xi": False}


def test_check_believes_the_instructors_copy(given):
    forged = edited(given, {"engine.thrust": "170 кН", "handout.engine.thrust": "170 кН"})
    assert not departures(forged.assignment)
    found = against_issued(parse(given.data, "issued.yaml"), forged, parse(dump(solve(forged).given).encode(), ""))
    assert "engine.thrust" in [each.step for each in found if each.discrepancy]


def test_a_handout_or_json_as_a_base_is_issued_with_its_own_data(given):
    short = {"parts": ["насос горючего"], "engine": {"thrust": "170 кН", "chamber_pressure": "7 МПа"}}
    short |= {"oxidizer": {"fluid": "кислород"}, "fuel": {"fluid": "метан", "tank_pressure": "400 кПа"}}
    short["engine"] |= {"specific_impulse": "3400", "mixture_ratio": "3,4"}
    for base in (edited(given, {"engine.thrust": "170 кН"}), parse(json.dumps(short).encode(), "")):
        again = issued(base)[0].assignment
        assert not departures(again) and dict(again.handout)["engine.thrust"] == "170 кН"


def test_the_handouts_pdf_is_an_input_and_one_that_carries_none_points_to_it(given):
    sheet = handout("1", given, (), solve(given), False)["Вариант 1.pdf"]
    assert input_of(sheet, "a.pdf").data == given.data
    with pytest.raises(InputError, match=r"(?s)лист задания.*\.yaml"):
        input_of(task_page(given.assignment, (), ()), "a.pdf")
