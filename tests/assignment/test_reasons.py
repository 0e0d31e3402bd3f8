"""`reasons`, and the kind of field that holds it."""

from dataclasses import dataclass

import jsonschema
import pytest
import yaml

from tnareport.assignment.fields.declaration import MapSpec, TextSpec, declare
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.files import reader
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.schema import json_schema
from tnareport.assignment.files.writer import dump
from tnareport.errors import InputError
from tnareport.review.note.inputs import against_typed, data_of, fingerprint
from tnareport.web.entries import assignment_of, from_yaml

pytestmark = pytest.mark.quick
BASE = """\
engine: {thrust: 150 кН, chamber_pressure: 7 МПа, specific_impulse: 3450 м/с, mixture_ratio: 3.4, shaft_speed: 20000}
oxidizer: {fluid: кислород, temperature: 90 К, tank_pressure: 450 кПа}
fuel: {fluid: метан, temperature: 112 К, tank_pressure: 400 кПа}
oxidizer_pump: {pressure_factor: 1.6}
fuel_pump: {pressure_factor: 1.9}
"""
WORDS = "по прототипу: $n$ {} <b> № 5"
REASONED = f"{BASE}reasons:\n  engine.shaft_speed: '{WORDS}'\n"


def read(text, **more):
    return parse(text.encode(), "in.yaml", **more)


@pytest.mark.parametrize(
    "lines",
    [
        f"  engine.shaft_speed: '{WORDS}'",
        f"  Engine.Shaft speed: '{WORDS}.'",
        f"  engine:\n    shaft_speed: '{WORDS}'",
        f"  engine.shaft_speed: '{WORDS}'\n  engine.thrust:",
    ],
)
def test_a_reason_is_the_remark_of_its_value_and_stays_text(lines):
    engine = read(f"{BASE}reasons:\n{lines}\n").assignment.engine
    assert str(engine.shaft_speed.remark) == WORDS
    assert engine.thrust.remark is None


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("engine.shaft_sped: так", "имелось в виду «engine.shaft_speed»"),
        ("shaft_speed: так", "имелось в виду «engine.shaft_speed»"),
        ("частота: так", "путь поля"),
        ("fuel_pump.seals.gap: так", "не задана"),
        ("fuel.fluid: так", "не число"),
        ("- так", "имя: текст"),
        ("{engine.thrust: так, а не иначе}", "непонятная запись"),
        ("{engine.thrust: так, engine: {thrust: иначе}}", "повторяется"),
    ],
)
def test_a_reason_with_nowhere_to_go_is_refused_at_its_line(line, said):
    with pytest.raises(InputError) as error:
        read(f"{BASE}reasons:\n  {line}\n")
    assert said in str(error.value)
    assert error.value.problems[0].line in (6, 7)


def test_the_full_input_the_schema_and_the_page_keep_reasons():
    typed = read(REASONED)
    written = dump(typed.assignment)
    jsonschema.validate(yaml.safe_load(written), json_schema())
    for file in (read(written), assignment_of(from_yaml(REASONED.encode())[0])):
        assert str(file.assignment.engine.shaft_speed.remark) == WORDS


def test_reasons_are_no_data_but_the_full_input_must_repeat_them():
    typed, plain = read(REASONED), read(BASE)
    assert data_of(typed.assignment) == data_of(plain.assignment)
    assert fingerprint(typed.assignment) == fingerprint(plain.assignment)
    assert "reasons.engine.shaft_speed" in [finding.step for finding in against_typed(typed, plain)]


def test_an_override_replaces_the_entry_of_its_key():
    file = read(REASONED, overrides={"reasons.engine.shaft_speed": "иначе"})
    assert file.assignment.reasons == (("engine.shaft_speed", "иначе"),)


@dataclass(frozen=True, kw_only=True)
class WithMap(Assignment):
    notes: tuple = declare(MapSpec("заметки", TextSpec("заметка"), ("2.15", "текст")), ())


def test_keys_that_look_like_numbers_stay_as_typed(monkeypatch):
    monkeypatch.setattr(reader, "Assignment", WithMap)
    given = read(f"{BASE}notes:\n  2.10: a * b\n  '2.1': printed\n").assignment
    assert given.notes == (("2.10", "a * b"), ("2.1", "printed"))
    assert yaml.safe_load(dump(given))["notes"] == dict(given.notes)
