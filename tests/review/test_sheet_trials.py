"""Seeded trials against a simulated student: planted errors are named, and honest work is left alone."""

import random
from dataclasses import replace
from functools import cache

import pytest
from student import Habits, Notebook, as_csv, calculate, issued

from tnareport.assignment.files.reader import parse
from tnareport.calc.value import Origin
from tnareport.errors import NoSolution
from tnareport.method.project import run
from tnareport.pipeline import solve
from tnareport.review.sheet.findings import review_sheet

NAMES = ("kerolox", "hydrolox", "assignment")
# Other students' choices for the open assignment.
CHOICES = (
    {"engine.shaft_speed": "22000", "oxidizer.density": "1135", "fuel.density": "430"},
    {"oxidizer_pump.entries": "2", "fuel_pump.stages": "2", "oxidizer_pump.impeller.swirl": "0,4"},
    {"oxidizer_pump.entries": "1", "fuel_pump.entries": "2", "oxidizer_pump.inducer.coefficient": "2"},
    {"engine.shaft_speed": "20000", "oxidizer_pump.entries": "1", "oxidizer_pump.seals.front_radius": "48"},
)


@cache
def other_design(number):
    return solve(parse(issued("assignment").file.data, "assignment.yaml", overrides=CHOICES[number])).given


def review(name, answers):
    file, _, _, rows = issued(name)
    return review_sheet(as_csv(rows, answers), "answers.csv", file)


def in_passes(design, refine):
    return replace(design, method=replace(design.method, refine=refine))


def results(name, design):
    """The computed steps on the blank, but for residuals: near zero, any share of a number is within rounding."""
    rows = {row[-1] for row in issued(name).rows}
    steps = run(design, Notebook(Habits())).record.steps
    return [s.id for s in steps if s.origin is Origin.COMPUTED and s.id in rows and not s.symbol.resolution]


def test_a_planted_error_is_named_and_nothing_else():
    chance, named, missed = random.Random(5), 0, []
    designs = [(name, issued(name).design) for name in NAMES] + [
        ("assignment", in_passes(other_design(1), refine=False))
    ]
    steps = [results(*each) for each in designs]
    while named + len(missed) < 200:
        number = (named + len(missed)) % len(designs)
        name, design = designs[number]
        step = chance.choice(steps[number])
        factor = 1 + chance.choice((-1, 1)) * chance.uniform(0.05, 0.3)
        try:
            answers = calculate(design, chance.choice((3, 4)), {step: lambda x, _, factor=factor: x * factor})
        except NoSolution:  # the student would have got stuck, and noticed
            continue
        found = [finding.step for finding in review(name, answers).discrepancies]
        if found == [step]:
            named += 1
        else:
            missed.append((name, step, factor, found))
    assert named >= 190, missed


@pytest.mark.parametrize("digits", [3, 4])
@pytest.mark.parametrize("refine", [False, True])
@pytest.mark.parametrize("name", NAMES)
def test_an_honest_sheet_gets_no_finding(name, refine, digits):
    found = review(name, calculate(in_passes(issued(name).design, refine), digits))
    assert (found.findings, found.unmet) == ((), ())
    assert found.share.checked == found.share.total > 200


@pytest.mark.parametrize("digits", [3, 4])
@pytest.mark.parametrize("number", range(len(CHOICES)))
def test_other_choices_get_no_finding(number, digits):
    found = review("assignment", calculate(in_passes(other_design(number), refine=digits == 4), digits))
    assert found.findings == ()


@pytest.mark.parametrize("seed", range(18))
def test_skipped_results_are_computed_from_earlier_numbers(seed):
    chance, name = random.Random(seed), NAMES[seed % 3]
    design = other_design(seed % len(CHOICES)) if name == "assignment" else issued(name).design
    design = in_passes(design, chance.random() < 0.5)
    answers, share = calculate(design, chance.choice((3, 4))), chance.uniform(0.2, 0.9)
    for step in run(design).record.steps:
        if step.formula and chance.random() < share:
            answers.pop(step.id, None)
    assert {finding.kind for finding in review(name, answers).findings} <= {"incomplete"}


@pytest.mark.parametrize("seed", range(12))
def test_a_blank_choice_is_never_blamed(seed):
    chance = random.Random(seed)
    answers = calculate(in_passes(other_design(seed % len(CHOICES)), chance.random() < 0.5), chance.choice((3, 4)))
    share = chance.uniform(0.1, 0.7)
    found = review("assignment", {id: number for id, number in answers.items() if chance.random() > share})
    assert [finding.kind for finding in found.findings if finding.kind != "incomplete"] == ["unchecked"]
