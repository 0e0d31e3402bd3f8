"""The saved input, the template, the schema and the generated reference."""

import re
import runpy
from dataclasses import dataclass, replace
from math import radians

import jsonschema
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from places import INPUTS, ROOT

from tnareport.assignment.fields.declaration import OPEN, ListSpec, TextSpec, declare, fill, numbers
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.quantities import parse_field
from tnareport.assignment.files import reader
from tnareport.assignment.files.reader import parse, read
from tnareport.assignment.files.schema import json_schema
from tnareport.assignment.files.writer import as_typed, dump, template
from tnareport.calc.text import Text

pytestmark = pytest.mark.quick
EXAMPLES = sorted(INPUTS.glob("*.yaml"))
SHORT = read(INPUTS / "assignment.yaml").assignment
FULL = read(INPUTS / "kerolox.yaml").assignment
SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=200)


def load(text):
    return parse(text.encode(), "in.yaml").assignment


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_saved_input_reads_back(path):
    file = read(path)
    assert (
        parse(dump(file.assignment).encode(), "saved.yaml", file.companions.__getitem__).assignment == file.assignment
    )


def test_a_chosen_value_is_round_and_explained():
    pump = fill(SHORT.fuel_pump, "fuel_pump", "shaft_radius", 18 * 0.001, Text("по крутящему\nмоменту"))
    pump = replace(pump, impeller=fill(pump.impeller, "fuel_pump.impeller", "outlet_angle", radians(30), Text("так")))
    assignment = replace(SHORT, fuel_pump=pump)
    text = dump(assignment)
    assert re.search("shaft_radius: 18 мм +# радиус вала — выбрано программой\n", text)
    assert 'fuel_pump.shaft_radius: "18 мм — выбрано программой: по крутящему моменту"' in text
    assert "outlet_angle: 30° " in text
    assert replace(load(text), reasons=()) == assignment


@SEEDED
@given(st.sampled_from([spec for _, spec, _ in numbers(FULL) if not spec.integer]), st.floats(0.001, 0.999))
def test_any_number_reads_back_bit_for_bit(spec, share):
    low, high = spec.allowed
    value = spec.value((low + share * (high - low)) * spec.symbol.unit.scale, "x")
    assert spec.value(parse_field(as_typed(value), spec), "x") == value


@dataclass(frozen=True, kw_only=True)
class WithTexts(Assignment):
    prose: str = declare(TextSpec("текст", multiline=True), "")
    entries: tuple[str, ...] = declare(ListSpec("список", TextSpec("запись", multiline=True)), ())


@SEEDED
@given(st.lists(st.sampled_from([*"я1 \n\t#:-|'\"\\{*,", "null", "key:x", "---", "\n  ", "\u200d"])).map("".join))
def test_any_text_reads_back(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reader, "Assignment", WithTexts)
        file = parse(dump(SHORT).encode(), "in.yaml", overrides={"prose": text, "entries.1": text, "title.topic": text})
        assert file.assignment.prose.split() == text.split()
        assert load(dump(file.assignment)) == load(file.data.decode()) == file.assignment


def test_the_template_is_the_short_assignment():
    assignment = load(template())
    assert assignment.parts == ("lines", "oxidizer_pump", "fuel_pump", "turbine")
    assert len([value for _, _, value in numbers(assignment) if value is not OPEN]) == 4


def uncommented(text):
    """But for the papers, whose bare names switch them on."""
    return re.sub(r"(?m)^( *)#(?=\S)", r"\1", re.sub(r"(?m)^papers:.*\n(?: .*\n)*", "", text))


def test_the_template_switched_on_says_the_same():
    assert load(uncommented(template())) == load(template())
    assert load(template().replace("#kraeva:", "kraeva:")).papers.kraeva


def test_a_section_of_the_template_can_be_filled_in():
    before, head, after = template().partition("#turbine:")
    section = uncommented(head + after)
    gas = {"mass_flow": "40", "temperature": "750", "pressure": "11", "adiabatic_index": "1,33", "gas_constant": "262"}
    for name, number in (gas | {"idle": "0"}).items():
        section = section.replace(f" {name}:", f" {name}: {number}", 1)
    turbine = load(before + section).turbine
    assert (turbine.temperature, turbine.adiabatic_index, turbine.losses.idle) == (750, 1.33, 0)
    assert turbine.losses.leakage is OPEN


def test_the_schema_accepts_inputs_and_rejects_slips():
    jsonschema.Draft202012Validator.check_schema(json_schema())
    validator = jsonschema.Draft202012Validator(json_schema())
    for text in (template(), dump(FULL), *(path.read_text(encoding="utf-8") for path in EXAMPLES)):
        validator.validate(yaml.safe_load(text))
    for slip in ({"engine": {"trust": 1e5}}, {"engine": {"chamber_pressure": 7e6}}, {"fuel": {}}):
        assert not validator.is_valid(yaml.safe_load(template()) | slip)


def test_the_reference_opens_with_a_working_example():
    example = (ROOT / "docs" / "input.md").read_text(encoding="utf-8").split("```")[1]
    assert load(example.removeprefix("yaml")) == SHORT


def test_the_generated_docs_are_fresh():
    for path, text in runpy.run_path(str(ROOT / "tools" / "make_input_docs.py"))["documents"]().items():
        assert path.read_text(encoding="utf-8") == text, "run tools/make_input_docs.py"
