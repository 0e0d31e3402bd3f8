"""The promise on stored data: what any release wrote is still read. tools/freeze_release.py adds a release."""

import json

import pytest
from places import STORED

from tnareport.assignment.files.reader import read
from tnareport.pipeline import solve
from tnareport.review import check

RELEASES = sorted(path.parent for path in STORED.glob("*/results.json"))
pytestmark = pytest.mark.parametrize("folder", RELEASES, ids=lambda folder: folder.name)


@pytest.mark.parametrize("name", ["note.pdf", "answers.xlsx"])
def test_a_stored_submission_checks_clean(folder, name):
    review = check((folder / name).read_bytes(), name, read(folder / "input.yaml"))
    assert [str(finding.message) for finding in review.discrepancies] == []
    assert not {finding.kind for finding in review.notices} & {"unplaced", "unchecked"}


def test_a_stored_input_still_gives_every_step_and_condition(folder):
    record, stored = solve(read(folder / "input.yaml")).record, json.loads((folder / "results.json").read_bytes())
    units = {step.id: step.unit for step in record.steps}
    assert [step["id"] for step in stored["steps"] if units.get(step["id"]) != step["unit"]] == []
    assert {each["id"] for each in stored["checks"]} <= {each.id for each in record.checks}
