"""Switching the papers on, and what their appendices then hold."""

import re

import pytest
from drawing_checks import assert_sound
from examples import composed, solved
from places import CASES, INPUTS
from reading import prose

from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import dump
from tnareport.errors import InputError
from tnareport.note.blocks import Equation, Figure, Heading, Table
from tnareport.note.document import compose

EXAMPLE = INPUTS / "papers.yaml"
KEROLOX = (CASES / "kerolox.yaml").read_text(encoding="utf-8")
NAMES = ("zuev", "kraeva", "khrupenko", "dolgopolov")
ALL = {f"papers.{name}": "да" for name in NAMES}
PIPES = {
    f"papers.dolgopolov.{side}_pump.pipe_{key}": size
    for side in ("oxidizer", "fuel")
    for key, size in (("length", "2 м"), ("diameter", "80 мм"))
}
WATER = {f"papers.kraeva.fuel_pump.{key}": x for key, x in (("head", 16000), ("power", 700), ("efficiency", 0.7))}
VARIANTS = {
    "without lines": ("hydrolox", {**ALL, **PIPES, "papers.khrupenko.lowest_speed": 120_000}),
    "chosen friction": ("kerolox", {**ALL, "papers.zuev.disc_friction": "zuev", "papers.dolgopolov.backflow_onset": 1}),
    "oil": ("kerolox", {**ALL, **WATER, "fuel.fluid": "масло", "fuel.viscosity": "0,06 Па·с"}),
    "tar": ("kerolox", {**ALL, **WATER, "fuel.fluid": "смола", "fuel.viscosity": "9 Па·с"}),
    "boiling": ("kerolox", {**ALL, "oxidizer_pump.inlet_pressure": "99 кПа"}),
}
BENCH = """dolgopolov:
    fuel_pump:
      bench: {tank_pressure: 0.3, pipe_length: 1, pipe_diameter: 70, loss_coefficient: 2, %s}"""


def with_papers(text):
    return parse(f"{KEROLOX}papers:\n  {text}\n".encode(), "in.yaml", lambda name: b"")


def appendices(document):
    found, current = {}, []
    for block in document.blocks:
        if isinstance(block, Heading) and block.kind != "subsection":
            current = found[block.anchor.removeprefix("appendix-")] = []
        current.append(block)
    return found


@pytest.mark.parametrize("text", ["zuev: true", "zuev: да", "zuev:", "zuev: {}", "zuev: {disc_friction: пособие}"])
def test_a_paper_is_switched_on_and_stays_on_when_saved(text):
    given = with_papers(text).assignment
    assert given.papers.zuev and not given.papers.kraeva
    assert parse(dump(given).encode(), "saved.yaml").assignment.papers == given.papers


def test_a_paper_that_is_off_leaves_no_trace():
    assert with_papers("zuev: нет").assignment.papers.zuev is None
    assert not set(NAMES) & set(appendices(composed(CASES / "kerolox.yaml")))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("zuev: может быть", "неизвестное значение"),
        ("khrupenko: {lowest_speed: 150000}", "больше наибольшей"),
        (BENCH % "records: [note.pdf]", "не файл CSV"),
        (BENCH % "records: [results.json/a.csv]", "папка с точкой"),
        (BENCH % "records: [../a.csv]", "вне папки"),
        (BENCH % "records: [a.csv, ./A.csv]", "дважды"),
        (BENCH % "records: []", "не заполнено"),
        (BENCH % "records: [a.csv], sensor_distance: 2", "лишь частью"),
    ],
)
def test_a_senseless_input_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        with_papers(text)


def test_without_lines_the_pipes_are_asked_for(vary):
    with pytest.raises(InputError, match="pipe_length и pipe_diameter"):
        vary("hydrolox", {"papers.dolgopolov": "да"})


def test_the_papers_change_no_other_number(vary, kerolox):
    steps = vary("kerolox", ALL).record.by_id
    assert all(steps[step.id] == step for step in kerolox.record.steps)


@pytest.mark.parametrize("variant", ["example", *VARIANTS])
def test_every_step_warning_table_and_figure_is_in_its_appendix(vary, variant):
    project = solved(EXAMPLE) if variant == "example" else vary(*VARIANTS[variant])
    found = appendices(composed(EXAMPLE) if variant == "example" else compose(project))
    anchors = set()
    for block in (block for blocks in found.values() for block in blocks):
        if isinstance(block, Table):
            anchors.update(anchor for row in block.rows for cell in row for anchor in cell.anchors)
        anchors.update([block.anchor] if isinstance(block, Equation) else getattr(block, "anchors", ()))
    for name in NAMES:
        text = prose(found[name])
        assert "Так же найдены остальные" not in text
        assert not [step.id for step in project.record.steps if f".{name}." in step.id and step.id not in anchors]
        for warning in (each for each in project.record.warnings if not each.id.endswith(".unused")):  # the memo's
            assert f".{name}." not in warning.id or " ".join(str(warning.message).split()) in text
        for block in found[name]:
            if isinstance(block, Table | Figure):
                assert re.search(rf"(таблиц|рисун)\w+ {block.number}\b", text)
            if isinstance(block, Figure):
                assert_sound(block.drawing)


def test_the_example_says_what_a_reader_must_know():
    found = appendices(composed(EXAMPLE))
    assert list(found).index("corrections") == list(found).index("dolgopolov") + 1
    assert "трение принято по пособию" in prose(found["zuev"])
    assert "Записи синтетические" in prose(found["dolgopolov"])
    assert "не отвергается" in prose(found["dolgopolov"])
    assert re.search(r"Формулы \(Б\.\d+\).* текстом статей", prose(found["corrections"]))
    assert all(check.passed for check in solved(EXAMPLE).record.checks)


def test_the_power_balance_names_a_chosen_correlation(vary):
    assert "вычислен по Дорфману" in prose(
        appendices(compose(vary("kerolox", {"papers.zuev.disc_friction": "dorfman"})))["section-2"]
    )
