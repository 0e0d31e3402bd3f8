"""A refusal names the typed value that caused it, with a range that works."""

import re
from random import Random

import pytest
from places import CASES

import tnareport
from tnareport.assignment.files.reader import parse
from tnareport.design import probing
from tnareport.errors import InputError, Unsolved
from tnareport.pipeline import attempt, solve

SHORT = (CASES / "short.yaml").read_text(encoding="utf-8")
KEROLOX = (CASES / "kerolox.yaml").read_text(encoding="utf-8")
PUSHED = {
    "engine.shaft_speed": (80_000, 200_000, "об/мин"),
    "engine.thrust": (1, 10, "кН"),
    "fuel_pump.seals.front_radius": (100, 700, "мм"),
    "oxidizer_pump.impeller.inlet_thickness": (15, 20, "мм"),
    "oxidizer_pump.shaft_radius": (80, 300, "мм"),
    "fuel_line.gas_generator_flow": (30, 900, "кг/с"),
}


def file(text, changes):
    return parse(text.encode(), "in.yaml", overrides=changes)


def refusal(text, changes, suspects=()):
    with pytest.raises(InputError) as caught:
        solve(file(text, changes), suspects)
    (problem,) = caught.value.problems
    return problem


def assert_range_works(text, changes, problem, random):
    *ends, unit = re.match(r"задайте от ([\d ,]+) до ([\d ,]*\d)([^:]*):", problem.remedy).groups()
    low, high = (float(end.replace(" ", "").replace(",", ".")) for end in ends)
    for x in (low, high, random.uniform(low, high), random.uniform(low, high)):
        record = attempt(file(text, changes | {problem.field: f"{x:.6g}{unit}"})).record
        if x in (low, high):
            assert all(check.passed for check in record.checks) == ("и все условия выполнены" in problem.remedy)


@pytest.mark.parametrize("seed", range(6))
def test_a_value_pushed_out_of_range_is_named_with_a_range_that_works(seed):
    random = Random(seed)
    path, (low, high, unit) = list(PUSHED.items())[seed % len(PUSHED)]
    changes = {"engine.thrust": f"{random.randint(140, 160)} кН", "fuel.temperature": str(random.randint(280, 300))}
    attempt(file(KEROLOX, changes))
    changes[path] = f"{random.randint(low, high)} {unit}"
    problem = refusal(KEROLOX, changes)
    assert problem.field == path
    assert_range_works(KEROLOX, changes, problem, random)


def test_a_typed_speed_is_blamed_and_not_the_turbines_chosen_angle(tmp_path):
    text = SHORT.replace("6 МПа}", "6 МПа,\n  shaft_speed: 60000 об/мин}")
    (tmp_path / "in.yaml").write_text(text, encoding="utf-8")
    with pytest.raises(InputError) as caught:
        tnareport.calculate(tmp_path / "in.yaml")
    (problem,) = caught.value.problems
    assert (problem.field, problem.line) == ("engine.shaft_speed", 3)
    assert "60 000 об/мин" in problem.cause and "турбина" in problem.cause
    assert "не задавать" in problem.remedy
    assert_range_works(text, {}, problem, Random(0))


def test_a_thrust_in_kilograms_is_blamed_and_not_the_gas_generators_flow():
    problem = refusal(KEROLOX, {"engine.thrust": "200 кг"})
    assert problem.field == "engine.thrust" and "1,96133 кН" in problem.cause


def test_a_narrow_range_that_meets_the_conditions_is_found():
    problem = refusal(KEROLOX, {"engine.thrust": "20000 кН"})
    low, high = map(int, re.match(r"задайте от (\d+) до (\d+) кН.* и все условия", problem.remedy).groups())
    assert low <= 300 <= high  # the case's own thrust


def test_the_field_just_changed_is_blamed_first():
    changes = {"engine.thrust": "5 кН"}
    assert refusal(KEROLOX, changes, ["fuel_line.gas_generator_flow"]).field == "fuel_line.gas_generator_flow"


def test_two_faults_are_named_together():
    changes = {f"{side}_pump.seals.front_radius": "300 мм" for side in ("oxidizer", "fuel")}
    problem = refusal(KEROLOX, changes)
    assert "одного заданного значения" in problem.cause and problem.field in changes
    mended = dict(re.findall(r"([\w.]+) — ([\d,]+ мм)", problem.remedy))
    assert mended.keys() == changes.keys()
    attempt(file(KEROLOX, mended))


def test_a_formula_is_blamed_only_if_removing_it_helps():
    harmless = {"method.formulas.2.3": "m / rho"}
    problem = refusal(KEROLOX, harmless | {"fuel_pump.seals.front_radius": "300 мм"})
    assert problem.field == "fuel_pump.seals.front_radius" and "формул" not in problem.remedy
    problem = refusal(KEROLOX, harmless | {"method.formulas.2.15": "omega / 0"})
    assert problem.field == "method.formulas.2.15" and "(2.3)" not in problem.remedy


def test_callers_that_expect_failures_pay_for_no_search(monkeypatch):
    monkeypatch.setattr(probing.Prober, "probe", None)
    with pytest.raises(Unsolved):
        attempt(file(KEROLOX, {"engine.thrust": "5 кН"}))


def test_a_fault_of_the_program_in_a_trial_is_not_taken_for_no_solution(monkeypatch):
    monkeypatch.setattr("tnareport.design.complete.with_papers", lambda project, files: {}["slip"])
    with pytest.raises(KeyError):
        solve(file(KEROLOX, {"engine.thrust": "5 кН"}))
