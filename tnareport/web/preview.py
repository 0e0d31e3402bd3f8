"""What stands beside the form: the key results, conditions, warnings, sketches and the program's choices."""

from tnareport.assignment.fields import OPEN, numbers
from tnareport.assignment.writer import as_typed
from tnareport.calc.printing import quantity
from tnareport.calc.value import Origin, Value
from tnareport.errors import SCOPES
from tnareport.figures.section import meridional_section
from tnareport.method.conditions import tally
from tnareport.method.project import Project
from tnareport.pipeline import solve
from tnareport.render.drawing import svg
from tnareport.web.answers import Answer, answering, rich
from tnareport.web.entries import Entry, assignment_of

_ORIGINS = {Origin.REFERENCE: "По справочным данным", Origin.ASSUMED: "Допущение"}


@answering
def preview(root: Entry) -> Answer:
    project = solve(assignment_of(root))
    record = project.record
    return {
        "speed": {"path": project.given.engine.shaft_speed.id, **_result(project.given.engine.shaft_speed)},
        "units": _units(project),
        "checks": [
            {
                "scope": SCOPES[check.scope],
                "passed": check.passed,
                "ours": check.basis != "book",
                **{part: rich(getattr(check, part)) for part in ("condition", "finding", "remedy")},
            }
            for check in record.checks
            if check.counts
        ],
        "tally": str(tally(record.checks)),
        "warnings": [{"scope": SCOPES[each.scope], "message": rich(each.message)} for each in record.warnings],
        "chosen": {
            path: _choice(value)
            for path, _, value in numbers(project.given)
            if value is not OPEN and value.origin is not Origin.GIVEN
        },
    }


def _units(project: Project) -> list[Answer]:
    units: dict[str, Answer] = {
        scope: {"name": SCOPES[scope], "results": [*map(_result, results)]}
        for scope, results in project.key_results.items()
    }
    for pump in project.pumps:
        sketch = meridional_section(pump)
        units[pump.steps.scope] |= {"sketch": svg(sketch), "legend": rich(sketch.legend)}
    return list(units.values())


def _result(value: Value) -> Answer:
    return {"meaning": rich(value.symbol.meaning_spans()), "symbol": rich(value.symbol), "value": rich(quantity(value))}


def _choice(value: Value) -> Answer:
    """`typed` is read back as the same number."""
    return {
        "origin": _ORIGINS.get(value.origin, "Выбрано программой"),
        "value": rich(quantity(value)),
        "typed": as_typed(value),
        "why": rich(value.remark or ""),
    }
