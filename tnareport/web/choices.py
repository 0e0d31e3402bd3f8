"""What the program put in each field that the student left empty, and why."""

from collections.abc import Iterator
from dataclasses import asdict

from tnareport.assignment.fields.declaration import OPEN, NumberSpec, all_fields, numbers
from tnareport.assignment.fields.lines import FITTINGS
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.turbine import KINDS, ChosenKind
from tnareport.assignment.files.pins import pin
from tnareport.assignment.files.writer import as_typed
from tnareport.calc.printing import quantity
from tnareport.calc.value import Origin, Value
from tnareport.design.typical import ground, is_typical
from tnareport.method.project import Project
from tnareport.web.entries import Entry
from tnareport.web.replies import Reply, rich, worded
from tnareport.web.stages import LINES, is_under

_ORIGINS = {Origin.REFERENCE: "По справочным данным", Origin.ASSUMED: "Допущение", Origin.CHOSEN: "Выбрано программой"}


def choices(typed: Assignment, project: Project) -> dict[str, Reply]:
    """By the field's path. A pinned value is still the program's choice."""
    given = project.given.in_use
    found = {path: choice(v) for path, _, v in numbers(given) if v is not OPEN and v.origin is not Origin.GIVEN}
    if given.turbine and isinstance(given.turbine.kind, ChosenKind):
        why = rich("по пробному расчёту проточной части")
        name = rich(KINDS[given.turbine.kind][0])
        found["turbine.kind"] = {"origin": _ORIGINS[Origin.CHOSEN], "value": name, "why": why}
    return found | dict(_calculated(project)) | dict(_typical_fittings(typed, given))


def _calculated(project: Project) -> Iterator[tuple[str, Reply]]:
    """The empty fields whose quantity the method finds itself. They cannot be pinned: that poses another problem."""
    for path, spec, value in all_fields(project.given.in_use):
        if not isinstance(spec, NumberSpec) or value is not None:
            continue
        place = path.rpartition(".")[0] if ".fittings." in path else path.partition(".")[0]
        same = (step for step in project.record.steps if step.symbol.meaning == spec.symbol.meaning)
        if step := next((step for step in same if is_under(step.id, place)), None):
            origin = _ORIGINS.get(step.origin, "По расчёту")
            why = step.remark or (f"формула ({step.equation})" if step.formula and step.equation else "")
            why = why or (spec.hint if ".fittings." not in path else "")
            yield path, {"origin": origin, "value": rich(quantity(step)), "why": worded(why, path)}


def choice(value: Value) -> Reply:
    """`typed` is read back as the same number, and `pin` is the line of `reasons` that keeps its reason."""
    typed = as_typed(value)
    return {
        "origin": _ORIGINS.get(value.origin, "По расчёту"),
        "standIn": is_typical(value),
        "meaning": value.symbol.meaning_text,
        "value": rich(quantity(value)),
        "typed": typed,
        "pin": pin(value, typed),
        "why": worded(ground(value) or "", value.id),
    }


def _typical_fittings(typed: Assignment, given: Assignment) -> Iterator[tuple[str, Reply]]:
    """The lists of fittings that the program filled, with the entries that put them into the form."""
    for scope in LINES if given.covers("lines") else ():
        for name in ("suction", "discharge"):
            stated, taken = (getattr(getattr(each, scope), name, None) for each in (typed, given))
            if taken and taken.fittings and not (stated and stated.fittings):
                kinds = [each.kind for each in taken.fittings]
                yield (
                    f"{scope}.{name}.fittings",
                    {
                        "origin": _ORIGINS[Origin.ASSUMED],
                        "names": ", ".join(FITTINGS[kind][0] for kind in kinds),
                        "items": [asdict(Entry(fields=[Entry("kind", kind)])) for kind in kinds],
                    },
                )
