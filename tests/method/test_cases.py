"""The worked cases: expected values from a separate, model-written calculation of the same method."""

import csv
import json

import pytest
from places import CASES

from tnareport.results import results_json

pytestmark = pytest.mark.quick


def expected_rows():
    for case in ("kerolox", "hydrolox"):
        with open(CASES / f"{case}.expected.tsv", encoding="utf-8") as table:
            for row in csv.DictReader(table, delimiter="\t"):
                yield pytest.param(case, row, id=f"{case}-{row['scope']}-{row['equation']}-{row['quantity']}")


@pytest.fixture(scope="module")
def steps(kerolox, hydrolox):
    projects = {"kerolox": kerolox, "hydrolox": hydrolox}
    return {name: json.loads(results_json(project.record))["steps"] for name, project in projects.items()}


@pytest.mark.parametrize(("case", "row"), list(expected_rows()))
def test_a_step_matches_the_row(steps, case, row):
    values = [
        step["value"]
        for step in steps[case]
        if step["scope"] == row["scope"] and row["equation"] in ("", step["equation"])
    ]
    expected = float(row["value_si"])
    assert pytest.approx(expected, abs=5 if row["equation"] == "2.86" else 0.002 * abs(expected)) in values
