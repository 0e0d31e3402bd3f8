"""What a comparison needs of one design, whether it was just computed or is read from results.json."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from tnareport.assignment.fields.declaration import (
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    MapSpec,
    TextSpec,
    all_fields,
    child_path,
)
from tnareport.assignment.fields.model import PRESENTATION, Assignment
from tnareport.assignment.fields.paths import number_spec_at
from tnareport.calc.value import Origin, Value
from tnareport.method.project import Project
from tnareport.whatif.references import replaced

_INPUTS = (Origin.GIVEN, Origin.CHOSEN, Origin.ASSUMED, Origin.REFERENCE)


class Condition(NamedTuple):
    scope: str
    passed: bool
    condition: str
    finding: str
    remedy: str


@dataclass(frozen=True)
class Outcome:
    steps: Mapping[str, Value]  # by id
    key: tuple[str, ...]  # the ids of the key results
    conditions: Mapping[str, Condition]  # by id
    warnings: Mapping[str, tuple[str, str]]  # by id: the scope and the message
    words: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # other fields, by path: meaning and text
    replaced: Mapping[str, Value] = field(default_factory=dict)  # the reference values that typed ones replace

    @property
    def inputs(self) -> frozenset[str]:
        """The ids of the steps that are fields of the input, and were not computed in its stead."""
        return frozenset(id for id, step in self.steps.items() if step.origin in _INPUTS and number_spec_at(id))


def outcome_of(project: Project) -> Outcome:
    record = project.record
    return Outcome(
        record.by_id,
        tuple(value.id for values in project.key_results.values() for value in values),
        {
            check.id: Condition(check.scope, check.passed, *map(str, (check.condition, check.finding, check.remedy)))
            for check in record.checks
            if check.counts
        },
        {warning.id: (warning.scope, str(warning.message)) for warning in record.warnings},
        words_of(project.given),
        replaced(project),
    )


def words_of(given: Assignment) -> dict[str, tuple[str, str]]:
    """The fields that are no numbers, yet bear on the calculation."""
    found: dict[str, tuple[str, str]] = {}
    for path, spec, value in all_fields(given.in_use):
        if value is None or path.partition(".")[0] in PRESENTATION:
            continue
        match spec:
            case ListSpec(item=ChoiceSpec(meaning, options)):
                found |= {child_path(path, i): (meaning, options[key][0]) for i, key in enumerate(value, 1)}
            case MapSpec():
                found |= {child_path(path, key): (f"{spec.meaning}: {key}", text) for key, text in value}
            case ChoiceSpec() if value in spec.options:
                found[path] = spec.meaning, spec.options[value][0]
            case FlagSpec():
                found[path] = spec.meaning, "да" if value else "нет"
            case TextSpec() if value:
                found[path] = spec.meaning, value
    return found
