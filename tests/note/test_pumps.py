"""Section 2 of the note: nothing is lost, and what it concludes follows from the numbers."""

import re

import pytest
from examples import solved
from places import INPUTS
from reading import prose, within
from variations import PUMP_TABLES, WIDE

from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.calc.spans import Span, plain
from tnareport.calc.tree import Number
from tnareport.note.blocks import Paragraph, Table
from tnareport.note.document import appendices
from tnareport.note.phrases import against
from tnareport.note.pump.pair import Pair
from tnareport.note.pump.section import write_section
from tnareport.note.writer import Writer

FAULTY = {
    "oxidizer_pump.inlet_pressure": 0.25,
    "oxidizer_pump.shaft_radius": 8,
    "fuel_pump.seals.gap": 0.5,
    "fuel_pump.volute.outlet_velocity": 90,
}
NAMES = ["kerolox", "hydrolox", "assignment", "faulty", "wide", "full"]
UNPRINTED = "drawing", "folded"


def written(project, pumps=None):
    w = Writer(project.record, project.given, [each.key for each in appendices(project)])
    write_section(w, Pair(tuple(pump.steps for pump in pumps or project.pumps), project))
    return w


@pytest.fixture(scope="module")
def sections(kerolox, hydrolox, vary):
    projects = {
        "kerolox": kerolox,
        "hydrolox": hydrolox,
        "assignment": solved(INPUTS / "assignment.yaml"),
        "faulty": vary("kerolox", FAULTY),
        "wide": vary("kerolox", WIDE),
        "full": vary("hydrolox", {"note.detail": "full", "note.numbering": "sequential"}),
    }
    return {name: (project, written(project).finished()) for name, project in projects.items()}


def tables(blocks):
    return {block.number: block for block in blocks if isinstance(block, Table)}


@pytest.mark.parametrize("name", NAMES)
def test_every_input_and_numbered_result_of_the_pumps_is_printed(sections, name):
    project, blocks = sections[name]
    inputs = {path for path, _, value in numbers(project.given) if value is not OPEN}
    results = {step.id for step in project.record.steps if step.formula and step.equation}
    wanted = {id for id in inputs | results if id.startswith(("oxidizer_pump.", "fuel_pump."))}
    assert not wanted - {item.tie for item in within(blocks, Span | Number, UNPRINTED)}
    assert "Так же найдены" not in prose(blocks)


@pytest.mark.parametrize("name", NAMES)
def test_tables_are_in_order_and_follow_their_first_mention(sections, name):
    blocks = sections[name][1]
    assert list(tables(blocks)) == [f"2.{i + 1}" for i in range(len(tables(blocks)))]
    for i, block in enumerate(blocks):
        if isinstance(block, Table):
            first = next(
                j for j, each in enumerate(blocks) if block.anchor in {s.link for s in within(each, Span, UNPRINTED)}
            )
            assert 0 < i - first <= 3, block.number


def test_the_books_tables_begin_with_its_rows(sections):
    found = tables(sections["kerolox"][1])
    for number, count in PUMP_TABLES.items():
        rows = found[number].rows
        assert next((i for i, row in enumerate(rows) if len(row) == 1), len(rows)) == count, number


@pytest.mark.parametrize("name", NAMES)
def test_it_does_not_read_as_a_log(sections, name):
    text = prose(sections[name][1])
    assert not re.findall(r"исправленн|\bцикл|\bпроход(?:а|е|ов)?\b|Замечание|[Пп]ервый коэффициент|задайте", text)


def test_the_margin_behind_the_speed_is_that_of_the_specific_speed(sections):
    project, blocks = sections["kerolox"]  # n_s grows in proportion to the speed, from 30 to 100
    above, below = 1 - project.oxidizer_pump.sizing.n_s / 100, project.fuel_pump.sizing.n_s / 30 - 1
    assert f"на {100 * above:.0f} % ниже верхней границы и на {100 * below:.0f} % выше нижней" in prose(blocks)


def test_only_a_sound_design_is_called_acceptable(sections):
    sound, faulty = prose(sections["kerolox"][1]), prose(sections["faulty"][1])
    faults = ("принять нельзя", "неприемлемы", "нужно усилить", "плавающие кольца", "диффузора нет", "выше верхней")
    for words in faults:
        assert words in faulty
        assert words not in sound
    assert "результаты приемлемы" in sound
    assert not re.search(r"\bприемлемы", faulty)


def test_the_axial_force_is_a_range_only_where_the_pressure_fit_is_out_of_its_own(sections):
    project, blocks = sections["kerolox"]
    assert project.oxidizer_pump.hydraulics.front.r_y > 0.55 * project.oxidizer_pump.hydraulics.around.r_2
    assert re.search(r"F_z = 197 Н[^.]*\. Для насоса «.» две оценки[^.]* до 197 Н", prose(blocks))
    assert prose(blocks).count("две оценки давления дают") == 1


def test_the_three_powers_of_a_pump_meet_in_one_paragraph(sections):
    project, blocks = sections["kerolox"]
    powers = {project.supply.oxidizer_line.N.id, "oxidizer_pump.N_estimate", project.oxidizer_pump.powers.N.id}
    assert any(powers <= {span.tie for span in block.text} for block in blocks if isinstance(block, Paragraph))


@pytest.mark.parametrize(("which", "other"), [(0, "«Г»"), (1, "«О»")])
def test_one_pump_is_written_without_the_other(project, which, other):
    pump = project.pumps[which]
    w = written(project, [pump])
    assert not [step.id for step in w.repeats() if step.equation and step.scope == pump.steps.scope]
    assert all(other not in plain(cell.text) for table in tables(w.blocks).values() for cell in table.head)
    before_the_shaft = prose(w.blocks).partition("стоит между турбиной")[0]  # which still drives the fuel pump here
    assert other not in before_the_shaft
    assert "обоих" not in before_the_shaft


@pytest.mark.parametrize(
    ("found", "words"),
    [(93, "на 7 % меньше"), (125, "на 25 % больше"), (240, "в 2,4 раза больше"), (500, "в 5 раз больше")],
)
def test_comparisons_are_russian(found, words):
    assert str(against(found, 100)).replace("\u00a0", " ") == words
