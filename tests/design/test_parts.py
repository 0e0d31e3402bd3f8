"""Projects of some parts only, and typical values in place of an assignment's missing data."""

import re
from itertools import combinations

import pytest
from examples import composed
from places import INPUTS
from reading import unmet, words
from student import as_xlsx, calculate

from tnareport.answer_sheet.outline import GIVEN, outline
from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.fields.model import PARTS
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import dump
from tnareport.calc.spans import Span
from tnareport.calc.value import Origin
from tnareport.course.issuing.field_names import meant
from tnareport.design.typical import typical_values
from tnareport.errors import InputError
from tnareport.note.blocks import Cell
from tnareport.note.columns import shares
from tnareport.note.document import compose
from tnareport.pipeline import Options, products, solve
from tnareport.review import check
from tnareport.review.note.inputs import against_issued, against_typed

WHOLE, KEROLOX = ((INPUTS / f"{name}.yaml").read_text(encoding="utf-8") for name in ("whole", "kerolox"))
SUBSETS = [subset for count in range(1, 5) for subset in combinations(PARTS, count)]
ONE_PUMP = """
parts: насос окислителя
oxidizer: {fluid: кислород, mass_flow: 40, tank_pressure: 0.45}
oxidizer_pump: {outlet_pressure: 12}
"""


def load(text=WHOLE, **changes):
    return parse(text.encode(), "in.yaml", overrides={key.replace("__", "."): str(x) for key, x in changes.items()})


def refusal(text=WHOLE, **changes):
    with pytest.raises(InputError) as error:
        load(text, **changes)
    return error.value


@pytest.mark.parametrize("typed", ["[fuel_pump, lines]", "Магистрали, насос горючего", "насос Г и глава 1; lines"])
def test_parts_are_a_set_in_any_spelling(typed):
    assert load(re.sub("parts: .*", f"parts: {typed}", WHOLE)).assignment.parts == ("lines", "fuel_pump")


def test_parts_can_head_a_column_and_a_slip_in_them_is_named():
    assert meant("parts") == meant("Части проекта") == ["parts"]
    (problem,) = refusal(parts="турбино").problems
    assert problem.field == "parts" and "турбина" in problem.remedy


@pytest.mark.parametrize("subset", SUBSETS, ids="+".join)
def test_every_subset_is_calculated_or_refused(subset):
    if "turbine" in subset and not {"oxidizer_pump", "fuel_pump"} <= set(subset):
        assert [problem.field for problem in refusal(parts=", ".join(subset)).problems] == ["parts"]
        return
    file = load(parts=", ".join(subset))
    project = solve(file)
    scopes = {scope for part in subset for scope in (("fuel_line", "oxidizer_line") if part == "lines" else [part])}
    assert (
        {step.scope for step in project.record.steps} == {row.scope for row in outline(project)} == {"engine", *scopes}
    )
    assert not unmet(project)
    unused = [str(each.message).rpartition(": ")[2] for each in project.record.warnings if each.id == "engine.unused"]
    assert unused == {("oxidizer_pump",): ["fuel"], ("fuel_pump",): ["oxidizer"]}.get(subset, [])  # its tank's pressure
    full = load(dump(project.given))
    assert {x.id: float(x) for x in solve(full).record.steps} == {x.id: float(x) for x in project.record.steps}
    assert not [*against_typed(file, full), *against_issued(file, file, full)]


def test_one_pump_needs_no_word_of_the_other_propellant():
    project = solve(load(ONE_PUMP))
    assert list(project.key_results) == ["oxidizer_pump"]
    assert not unmet(project)
    assert "fuel" in {problem.field for problem in refusal(ONE_PUMP, parts="насос горючего").problems}


def test_data_of_a_part_left_out_are_kept_and_named():
    file = load(KEROLOX, parts="oxidizer_pump")
    project = solve(file)
    (warning,) = (each for each in project.record.warnings if each.id == "engine.unused")
    assert "fuel_line, oxidizer_line, fuel_pump, turbine" in str(warning.message)
    kept = load(dump(project.given)).assignment
    assert (kept.turbine, kept.fuel_line) == (file.assignment.turbine, file.assignment.fuel_line)


def test_what_is_typed_stays_and_the_rest_is_an_assumption():
    file = load(fuel_line__jacket__heating=70, fuel_line__heights__pump=10, turbine__temperature=800)
    given = solve(file).given
    assert (given.fuel_line.jacket.heating, given.fuel_line.heights.pump, given.turbine.temperature) == (70, 10, 800)
    assert given.fuel_line.heights.level > given.fuel_line.heights.outlet > 10
    typed = {path for path, _, value in numbers(given) if value.origin is Origin.GIVEN}
    assert typed == {path for path in file.lines if path in {path for path, _, _ in numbers(given)}} | {
        "fuel_line.jacket.heating",
        "fuel_line.heights.pump",
        "turbine.temperature",
    }
    assert {"engine.mixture_ratio", "turbine.gas_constant"} <= {value.id for value in typical_values(given)}


@pytest.mark.parametrize(
    "changes",
    [
        {"oxidizer_pump__pressure_factor": 1.6, "fuel_pump__pressure_factor": 1.9},
        {"turbine__pressure": 13},
        {"fuel_line__discharge__fittings__1__kind": "регулятор", "fuel_line__discharge__fittings__1__xi": 4},
        {"fuel_line__velocity": 3},
    ],
)
def test_typical_values_adapt_to_typed_ones(changes):
    assert not unmet(solve(load(**changes)))


def test_a_pair_without_typical_values_is_asked_for_them():
    error = refusal(oxidizer__fluid="АТ", fuel__fluid="водород")
    assert {"engine.specific_impulse", "fuel_line", "oxidizer_line", "turbine"} <= {p.field for p in error.problems}
    assert "Типичные значения есть только" in str(error)


def test_without_parts_nothing_is_assumed():
    assert "engine.specific_impulse" in {p.field for p in refusal(re.sub("parts: .*", "", WHOLE)).problems}


def test_an_assumption_or_a_smaller_project_does_not_pass_for_the_assignment():
    def found(issued, typed):
        return [each.step for each in against_issued(issued, typed, load(dump(solve(typed).given)))]

    assert found(load(WHOLE.replace("engine:", "engine:\n  mixture_ratio: 2.6")), load()) == ["engine.mixture_ratio"]
    assert found(load(), load(parts="lines, fuel_pump, oxidizer_pump")) == ["parts"]


@pytest.mark.parametrize("parts", ["lines", "fuel_pump", ", ".join(PARTS)])
def test_the_answer_sheet_gives_the_typical_values_and_accepts_a_right_calculation(parts):
    file = load(parts=parts)
    project = solve(file)
    rows = {row.id: row for row in outline(project)}
    assert rows["engine.mixture_ratio"].part == GIVEN and "допущение" in str(rows["engine.mixture_ratio"].name)
    blank = products(file, project, Options(("xlsx",)))["answers.xlsx"]
    review = check(as_xlsx(blank, calculate(project.given, 6)), "answers.xlsx", file)
    assert not [each for each in review.findings if each.discrepancy]


def test_the_note_claims_only_what_the_numbers_give():
    whole = words(composed(INPUTS / "whole.yaml").blocks)
    assert "Как расходуется давление" in whole and "нужен больший кавитационный запас" not in whole
    assert "В баке окислителя задано давление" in whole and "для кавитационного запаса нужно" in whole
    own = note_text(
        solve(
            load(
                fuel_pump__outlet_pressure=12,
                turbine__pressure=9,
                fuel_line__cavitation_margin=0.02,
                engine__shaft_speed=20000,
                fuel_pump__inducer__coefficient=1.6,
                fuel_pump__entries=1,
            )
        )
    )
    assert "Как расходуется давление" not in own and "затраченная на него мощность теряется" in own
    assert "Насосу «Г» нужен больший кавитационный запас" in own
    assert not re.search("[Тт]урбин[ау] (стоит|ставим)|насосами", note_text(solve(load(ONE_PUMP))))


def test_only_a_reasoned_departure_from_the_reference_is_in_the_note():
    text = words(composed(INPUTS / "kerolox.yaml").blocks)
    assert re.search(r"вместо справочного значения 1,954 \[", text)  # the tee's branch
    assert not re.search(r"вместо справочного значения (810|0,1485|0,98|0,6333)|не делятся поровну", text)


def test_a_column_is_widened_for_its_number():
    row = [Cell((Span("0,1485"),)), Cell((Span("плавное колено"),))]
    assert shares([1, 1], [row]) == [0.5, 0.5]
    assert shares([14, 151], [row])[0] * 165 > 2.75 * 12 * 25.4 / 72 + 2.5  # the digits and the padding, mm


def test_a_list_may_have_the_dashes_of_word():
    own = """
note:
  paragraphs:
    – section: 1.1
      text: Насос
        – это машина.
    — section: 2.1
      text: Да.
"""
    assert [each.text for each in load(WHOLE + own).assignment.note.paragraphs] == ["Насос – это машина.", "Да."]


def note_text(project):
    return words(compose(project).blocks)


@pytest.mark.parametrize(
    "subset", [s for s in SUBSETS if "turbine" not in s or len(set(s) - {"lines"}) == 3], ids="+".join
)
def test_a_note_tells_of_its_parts_only(subset):
    text = note_text(solve(load(parts=", ".join(subset))))
    assert ("Полный напор в каждом сечении" in text) == ("lines" in subset)
    assert ("Турбина развивает" in text) == ("turbine" in subset)
    assert ("Насос окислителя (" in text) == ("oxidizer_pump" in subset)
    assert ("Насос горючего (" in text) == ("fuel_pump" in subset)
    assert ("Перечень чертежей" in text) == (subset != ("lines",))
    assert "не использованы" not in text
    assert "2,6*" in text and "избытке горючего удельный импульс" in text and "заменить" not in text
    sections = {"1", *["2"] * (subset != ("lines",)), *["3"] * ("turbine" in subset)}
    assert set(re.findall(r"раздел[аеу]? (\d)", text)) <= sections


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        (WHOLE, {}),
        (WHOLE, {"oxidizer__fluid": "N2O4", "fuel__fluid": "НДМГ", "engine__thrust": "1000 кН"}),
        (WHOLE, {"parts": "lines", "fuel__fluid": "метан", "note__detail": "full"}),
        (KEROLOX, {"parts": "fuel_pump", **{f"papers__{name}": "да" for name in ("zuev", "kraeva", "khrupenko")}}),
        (WHOLE, {"parts": "lines, fuel_pump", "fuel__fluid": "этанол", "papers__dolgopolov": "да"}),
        (ONE_PUMP, {}),
    ],
    ids=["whole", "udmh", "lines", "papers", "backflow", "one pump"],
)
def test_the_note_checks_clean(text, changes):
    file = load(load(text, **changes).data.decode())
    note = products(file, solve(file), Options(("docx",)))["note.docx"]
    assert not [str(each.message) for each in check(note, "note.docx", file).findings if each.discrepancy]
