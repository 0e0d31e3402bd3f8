"""The attached results.json against the record of a new run."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import isclose
from typing import Any

from tnareport.assignment.fields.spelling import refusal
from tnareport.calc.printing import quantity
from tnareport.calc.record import Record
from tnareport.calc.text import Text, plural
from tnareport.calc.value import Value
from tnareport.errors import SCOPES
from tnareport.readback.untrusted import ORIGINAL
from tnareport.review.note.releases import Corrected
from tnareport.review.report import Finding
from tnareport.version import __version__

TOLERANCE = 1e-9  # another machine's mathematical library may differ in the last digits
Entries = dict[str, dict[str, Any]]  # by id


@dataclass(frozen=True)
class Results:
    program: str
    steps: Entries
    checks: Entries


def read_results(data: bytes) -> Results:
    try:
        tree = json.loads(data, parse_int=float)
        results = Results(tree["program"], *(_entries(tree[name]) for name in ("steps", "checks")))
        if re.match(r"[0-9]{1,4}\.[0-9]{1,4}\.[0-9]{1,4}[-+.\w]{0,30}\Z", results.program) and all(
            isinstance(step["value"], float) and (step["value"] == 0 or 1e-200 < abs(step["value"]) < 1e200)
            for step in results.steps.values()
        ):
            return results
    except (ValueError, LookupError, TypeError, RecursionError):
        pass
    raise refusal("вложенный файл results.json повреждён", ORIGINAL)


def agrees(step: Value, value: float) -> bool:
    """`value` is in SI."""
    return isclose(step.value, value, rel_tol=TOLERANCE, abs_tol=step.symbol.resolution * 1e-4 + 1e-15)


def named(step: Value) -> Text:
    equation = f", формула ({step.equation})" if step.equation else ""
    return Text("{} {} ({}{})", step.symbol.meaning_spans(), step.symbol, SCOPES[step.scope], equation)


def contrast(step: Value, value: float) -> tuple[Text, Text]:
    """The step and another value of it in SI, in as many digits as tell them apart."""
    other = Value(value / step.symbol.unit.working.factor, step.id, step.scope, step.symbol, step.origin)
    digits = next((n for n in range(4, 12) if quantity(step, digits=n) != quantity(other, digits=n)), 12)
    return Text("{}", quantity(step, digits=digits)), Text("{}", quantity(other, digits=digits))


def compare_results(attached: Results, record: Record) -> Iterator[Finding]:
    """Numbers and verdicts are compared, never words. An earlier release may have had fewer entries."""
    yield from _values(attached, record)
    for check in record.checks:
        if check.id in attached.checks and attached.checks[check.id].get("passed") is not check.passed:
            verdict = "выполнено" if check.passed else "не выполнено"
            message = Text(
                "В results.json изменён вывод об условии «{}» ({}): по расчёту оно {}.",
                *(check.condition, SCOPES[check.scope], verdict),
            )
            yield Finding("verdict", message, step=check.id, expected=verdict)

    lists = (attached.steps, record.by_id), (attached.checks, {check.id: check for check in record.checks})
    odd = [id for theirs, ours in lists for id in theirs if id not in ours]
    if attached.program == __version__:
        # A physical condition may have been added since. It is listed as unmet whether or not the note has it.
        breaches = {check.id for check in record.checks if check.basis == "identity" and not check.passed}
        odd += [id for theirs, ours in lists for id in ours if id not in theirs and id not in breaches]
    if odd:
        message = Text("В results.json добавлено или удалено записей: {}.", str(len(odd)))
        yield Finding("results_entries", message, step=odd[0])


def _values(attached: Results, record: Record) -> Iterator[Finding]:
    """A step that differs because one of its sources does is only counted."""
    differing = {
        step.id: step
        for step in record.steps
        if step.id in attached.steps and not agrees(step, attached.steps[step.id]["value"])
    }
    first = [step for step in differing.values() if not any(source.id in differing for source in step.sources)]
    for step in first:
        value = attached.steps[step.id]["value"]
        expected, found = contrast(step, value)
        kind, source = ("result", "расчёт даёт") if step.sources else ("input", "исходным данным соответствует")
        message = Text("В results.json {} — {}, а {} {}.", named(step), found, source, expected)
        yield Finding(kind, message, True, step.id, step.equation, None, step.value, value)
    if rest := len(differing) - len(first):
        count = plural(rest, "зависящая от них величина", "зависящие от них величины", "зависящих от них величин")
        yield Finding("results_inherited", Text("Кроме того, в results.json не сходится {}.", count))


def corrections_met(corrections: Sequence[Corrected], then: Record, now: Record | None) -> Iterator[Finding]:
    """Notices of the results that a formula corrected since has changed. `now` is None if it gives no solution."""
    for each in corrections:
        for step in (step for step in then.steps if step.formula == each.formula):
            today = now.by_id.get(step.id) if now else None
            if today is not None and agrees(today, step.value):
                continue
            effect = Text("сейчас расчёт решения не имеет")
            if today is not None:
                effect = Text("сейчас получается {}, в записке — {}", *contrast(today, step.value))
            template = "В выпуске {} исправлена формула: {}. Это не ошибка студента. От неё зависит {}: {}."
            message = Text(template, each.release, Text(each.reason), named(step), effect)
            expected = None if today is None else today.value
            yield Finding("corrected_formula", message, False, step.id, step.equation, None, expected, step.value)


def _entries(items: list[dict[str, Any]]) -> Entries:
    entries = {item["id"]: item for item in items}
    if len(entries) != len(items) or not all(isinstance(id, str) for id in entries):
        raise ValueError
    return entries
