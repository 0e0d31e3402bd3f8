"""results.json: the record in SI and radians, unrounded. docs/formats.md describes it; fields may only be added."""

import json

from tnareport.calc.record import Record
from tnareport.calc.tree import linear
from tnareport.calc.value import Value
from tnareport.version import __version__

FORMAT = 1


def results_json(record: Record) -> bytes:
    results = {
        "format": FORMAT,
        "program": __version__,
        "steps": [_step(step) for step in record.steps],
        "checks": [
            {
                "id": check.id,
                "scope": check.scope,
                "passed": check.passed,
                "basis": check.basis,
                "condition": str(check.condition),
                "finding": str(check.finding),
                "remedy": None if check.passed else str(check.remedy),
            }
            for check in record.checks
        ],
        "formulas": [
            {"equation": form.number, "field": form.path, "typed": form.typed, "formula": linear(form.tree)}
            for form in record.forms
        ],
        "warnings": [{"id": w.id, "scope": w.scope, "message": str(w.message)} for w in record.warnings],
    }
    return json.dumps(results, ensure_ascii=False, indent=1, allow_nan=False).encode() + b"\n"


def _step(step: Value) -> dict[str, object]:
    return {
        "id": step.id,
        "scope": step.scope,
        "equation": step.equation,
        "value": step.value,
        "unit": step.unit,
        "symbol": str(step.symbol),
        "meaning": step.symbol.meaning_text,
        "origin": step.origin.value,
        "formula": linear(step.formula.tree) if step.formula else None,
        "sources": [source.id for source in step.sources],
        "remark": str(step.remark) if step.remark else None,
    }
