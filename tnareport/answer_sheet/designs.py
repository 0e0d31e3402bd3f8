"""Complete assignments to run the method on: they give the order of the steps, whatever the numbers."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from tnareport.assignment.fields.declaration import OPEN, NumberSpec, child_path, specs
from tnareport.assignment.fields.model import PUMPS, Assignment
from tnareport.assignment.fields.pumps import Pump
from tnareport.calc.value import Origin, Value
from tnareport.design.complete import complete
from tnareport.design.typical import is_typical
from tnareport.errors import NoSolution

T = TypeVar("T")
Change = Callable[[str, NumberSpec, Value | None, Any], Value | None]  # path, declaration, value, default


def changed(data: T, change: Change, path: str = "") -> T:
    """`data` with `change` applied to every numeric field, set or not."""
    if isinstance(data, tuple):
        return tuple(changed(item, change, child_path(path, i)) for i, item in enumerate(data, 1))  # type: ignore[return-value]
    if not is_dataclass(data) or isinstance(data, type):
        return data
    declared, new = specs(type(data)), {}
    for item in fields(data):
        spec, value, here = declared[item.name], getattr(data, item.name), child_path(path, item.name)
        numeric = isinstance(spec, NumberSpec)
        new[item.name] = change(here, spec, value, item.default) if numeric else changed(value, change, here)  # type: ignore[arg-type]
    return replace(data, **new)


def with_numbers(given: Assignment, numbers: Mapping[str, float]) -> Assignment:
    return changed(given, lambda path, spec, value, _: spec.value(numbers[path], path) if path in numbers else value)


def as_issued(given: Assignment) -> Assignment:
    """A completed assignment without what the program chose."""
    return changed(given, lambda _, __, value, default: value if value is None or is_given(value) else default)


def is_given(value: Value) -> bool:
    """A typical value stands for the assignment's, so the blank gives it."""
    return value is not OPEN and (value.origin is Origin.GIVEN or is_typical(value))


def stand_ins(issued: Assignment, layout: Mapping[str, float]) -> Iterator[Assignment]:
    """Designs with these numbers of entries and stages, each freer of the assignment and so likelier to be solved."""

    def bare(pump: Pump) -> Pump:
        kept = "inlet_pressure", "outlet_pressure", "pressure_factor", "entries"
        return Pump(**{name: getattr(pump, name) for name in kept})

    laid_out = with_numbers(issued, layout)
    pumps: dict[str, Any] = {scope: bare(getattr(laid_out, scope)) for scope in PUMPS if issued.covers(scope)}
    for given in (laid_out, replace(laid_out, engine=replace(issued.engine, shaft_speed=OPEN), **pumps)):
        with suppress(NoSolution):
            yield complete(given)
