"""A design that cannot be built is never green, and its note says so and checks clean."""

import pytest
from places import CASES
from reading import unmet

from tnareport.assignment.files.reader import parse
from tnareport.errors import InputError
from tnareport.note.document import compose
from tnareport.pipeline import Options, attempt, products
from tnareport.render.transcript import transcript
from tnareport.review import check

KEROLOX = (CASES / "kerolox.yaml").read_bytes()
ONE_PUMP = """
parts: [oxidizer_pump]
engine: {thrust: 150 кН, chamber_pressure: 7 МПа}
oxidizer: {fluid: кислород, temperature: 90 К, tank_pressure: 450 кПа}
fuel: {fluid: метан, temperature: 112 К, tank_pressure: 400 кПа}
""".encode()
LINES = ONE_PUMP.replace(b"oxidizer_pump", b"lines")
HOLES = "oxidizer_pump.seals.holes"


def designed(text, changes):
    return attempt(parse(text, "a.yaml", overrides=changes))


@pytest.mark.parametrize(
    ("text", "changes", "condition"),
    [
        (ONE_PUMP, {"oxidizer_pump.outlet_pressure": "6,9 МПа"}, "oxidizer_pump.delivery"),
        (ONE_PUMP, {f"{HOLES}.count": "2", f"{HOLES}.diameter": "60"}, "oxidizer_pump.holes"),
        (ONE_PUMP, {f"{HOLES}.count": "40", f"{HOLES}.diameter": "9"}, "oxidizer_pump.holes"),
        (
            ONE_PUMP,
            {"oxidizer.temperature": "115", "oxidizer_pump.inlet_pressure": "1,5"},
            "oxidizer_pump.tank_boiling",
        ),
        (
            LINES,
            {"oxidizer.temperature": "110", "oxidizer_line.heights.level": "60", "oxidizer_line.heights.pump": "0"},
            "oxidizer_line.tank_boiling",
        ),
        (LINES, {"oxidizer_line.heights.level": "3", "oxidizer_line.heights.outlet": "5"}, "oxidizer_line.level"),
        (KEROLOX, {"oxidizer_line.suction.length": "4,6"}, "oxidizer_line.suction_length"),
        (KEROLOX, {"fuel_line.discharge.length": "0,4"}, "fuel_line.discharge_length"),
        (KEROLOX, {"oxidizer_pump.shaft_radius": "9"}, "oxidizer_pump.torsion"),
        (KEROLOX, {"oxidizer_pump.inducer.hub_ratio": "0,2"}, "oxidizer_pump.torsion"),
        (KEROLOX, {"fuel_line.gas_generator_flow": "0,01"}, "turbine.gas_heat"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_it_is_an_unmet_condition_that_the_section_and_the_conclusion_state(text, changes, condition):
    project = designed(text, changes)
    assert condition in unmet(project)
    printed = transcript(compose(project, False, None)).decode()
    assert printed.count(f'"{condition}?"') >= (1 if condition.endswith("torsion") else 2)


def test_a_vertical_pipe_is_long_enough():
    assert unmet(designed(KEROLOX, {"oxidizer_line.suction.length": "4,7"})) == []


def test_a_typical_height_is_not_held_against_a_typed_length():
    assert unmet(designed(LINES, {"oxidizer_line.suction.length": "1"})) == []


def test_boiling_at_a_pumps_inlet_is_never_green():
    try:
        assert unmet(designed(ONE_PUMP, {"oxidizer_pump.inlet_pressure": "0,09"}))
    except InputError as error:
        assert "давлени" in str(error)


@pytest.mark.parametrize(("fit", "is_far"), [("1e-12", True), ("0.039 / Re^0.2", False)])
def test_a_fit_that_is_orders_off_is_warned_of(fit, is_far):
    project = designed(ONE_PUMP + f'method: {{formulas: {{"2.100": "{fit}"}}}}'.encode(), {})
    assert ("oxidizer_pump.far_fit" in [each.id for each in project.record.warnings]) == is_far


@pytest.mark.parametrize("is_older", [False, True])
def test_the_note_of_such_a_design_checks_clean(monkeypatch, is_older):
    typed = "oxidizer_pump: {outlet_pressure: 6, shaft_radius: 4, seals: {holes: {count: 40, diameter: 60}}}"
    file = parse(ONE_PUMP + typed.encode(), "a.yaml")
    with monkeypatch.context() as patch:
        if is_older:
            patch.setattr("tnareport.method.physics.hardware.check_hardware", lambda *_: None)
        note = products(file, attempt(file), Options(("docx",)))["note.docx"]
    found = check(note, "note.docx", None)
    assert [str(each.message) for each in found.discrepancies] == []
    assert {each.id.partition(".")[2] for each in found.unmet} >= {"delivery", "holes", "torsion"}
