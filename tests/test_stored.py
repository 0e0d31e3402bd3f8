"""The promise on stored data: what any release wrote is still read. tools/freeze_release.py adds a release."""

import json

import pytest
from places import STORED

from tnareport.assignment.files.reader import read
from tnareport.pipeline import solve
from tnareport.readback.inputs import input_at
from tnareport.review import check

pytestmark = pytest.mark.quick
RELEASES = sorted(path.parent for path in STORED.glob("*/results.json"))
WORKS = sorted(path for folder in RELEASES for pattern in ("note.*", "answers*") for path in folder.glob(pattern))


def named(path):
    return path.relative_to(STORED).as_posix()


@pytest.mark.parametrize("work", WORKS, ids=named)
def test_a_stored_submission_checks_clean(work):
    review = check(work.read_bytes(), work.name, read(work.parent / "input.yaml"))
    assert [str(finding.message) for finding in review.discrepancies] == []
    assert not {finding.kind for finding in review.notices} & {"unplaced", "unchecked"}


@pytest.mark.parametrize("note", [work for work in WORKS if work.stem == "note"], ids=named)
def test_a_stored_note_gives_its_input_back(note):
    assert input_at(note).assignment.engine == read(note.parent / "input.yaml").assignment.engine


@pytest.mark.parametrize("folder", RELEASES, ids=named)
def test_a_stored_input_still_gives_every_step_and_condition(folder):
    record, stored = solve(read(folder / "input.yaml")).record, json.loads((folder / "results.json").read_bytes())
    units = {step.id: step.unit for step in record.steps}
    assert [step["id"] for step in stored["steps"] if units.get(step["id"]) != step["unit"]] == []
    assert {each["id"] for each in stored["checks"]} <= {each.id for each in record.checks}
