"""A handout's data as the page marks them, each with the entry that would put it back."""

from dataclasses import asdict

from tnareport.assignment.fields.declaration import ChoiceSpec
from tnareport.assignment.fields.lines import FITTINGS
from tnareport.assignment.fields.model import PARTS, Assignment
from tnareport.assignment.fields.paths import field_name, spec_at
from tnareport.assignment.files.handout import Datum, issued_data, listed_names
from tnareport.web.entries import Entry, usual_spelling
from tnareport.web.replies import Reply


def issued(given: Assignment) -> dict[str, Reply]:
    """By the field's path."""
    return {
        datum.path: {
            "name": field_name(datum.path),
            "issued": datum.issued,
            "now": datum.now,
            "changed": datum.changed,
            "entry": asdict(_entry(datum, dict(given.handout))),
        }
        for datum in issued_data(given)
    }


def _entry(datum: Datum, handout: dict[str, str]) -> Entry:
    def fitting(number: int, name: str) -> Entry:
        head = f"{datum.path}.{number}."
        own = (Entry(path.removeprefix(head), text) for path, text in handout.items() if path.startswith(head))
        return Entry(fields=[Entry("kind", usual_spelling(name, FITTINGS)), *own])

    if datum.path == "parts":
        return Entry(items=[Entry(text=usual_spelling(name, PARTS)) for name in listed_names(datum.issued)])
    if datum.path.endswith(".fittings"):
        return Entry(items=[fitting(i, name) for i, name in enumerate(listed_names(datum.issued), 1)])
    spec = spec_at(datum.path)
    return Entry(text=usual_spelling(datum.issued, spec.options) if isinstance(spec, ChoiceSpec) else datum.issued)
