"""A field by its dotted path: its declaration and its name in a message."""

from tnareport.assignment.fields.declaration import ListSpec, MapSpec, NumberSpec, SectionSpec, Spec, specs
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.spelling import capital
from tnareport.errors import SCOPES


def spec_at(path: str) -> Spec | None:
    spec: Spec | None = SectionSpec("", Assignment)
    for name in path.split("."):
        if isinstance(spec, MapSpec):
            return spec.item
        if isinstance(spec, SectionSpec):
            spec = specs(spec.model).get(name)
        else:
            spec = spec.item if isinstance(spec, ListSpec) else None
    return spec


def number_spec_at(path: str) -> NumberSpec | None:
    spec = spec_at(path)
    return spec if isinstance(spec, NumberSpec) else None


def field_name(path: str) -> str:
    """«Двигатель, тяга двигателя»."""
    top, spec = path.partition(".")[0], spec_at(path)
    if spec is None:
        return path
    if path.startswith("method.formulas."):
        return f"Формула {path.removeprefix('method.formulas.')}"
    number = "".join(f" (№ {name})" for name in path.split(".") if name.isdigit())
    pipe = {"suction": " до насоса", "discharge": " за насосом"}.get([*path.split("."), ""][1], "")
    place = SCOPES.get(top) or specs(Assignment)[top].meaning
    name = spec.meaning if top in (path, "engine") else f"{place}{pipe}, {spec.meaning}{number}"
    return capital(name)
