"""The fields whose declaration says what they get when left out."""

from dataclasses import is_dataclass, replace
from typing import TypeVar

from tnareport.assignment.fields.declaration import NumberSpec, child_path, fill, specs
from tnareport.calc.text import Text

T = TypeVar("T")


def with_usual(data: T, path: str = "") -> T:
    for name, spec in specs(type(data)).items():
        value = getattr(data, name)
        if isinstance(spec, NumberSpec) and (usual := spec.usual):
            data = fill(data, path, name, usual.number * spec.symbol.unit.scale, Text(usual.why), usual.origin)
        elif is_dataclass(value):
            data = replace(data, **{name: with_usual(value, child_path(path, name))})  # type: ignore[type-var]
    return data
