"""An input's memory of what was issued: the section `handout`, a text for each field that the instructor gave.

It serves the student, who can edit it as well as any other line. A check holds a work to the instructor's own copy.
"""

from collections import Counter
from collections.abc import Container
from contextlib import suppress
from math import isclose
from typing import NamedTuple

from tnareport.assignment.fields.declaration import (
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    MapSpec,
    NumberSpec,
    TextSpec,
    all_fields,
    child_path,
    numbers,
)
from tnareport.assignment.fields.given import BY_HANDOUT, Issued, is_assigned
from tnareport.assignment.fields.lines import FITTINGS
from tnareport.assignment.fields.model import PARTS, PRESENTATION, Assignment
from tnareport.assignment.fields.paths import field_name, spec_at
from tnareport.assignment.fields.quantities import parse_quantity
from tnareport.assignment.fields.spelling import fold
from tnareport.assignment.files.writer import as_typed
from tnareport.calc.symbol import Symbol
from tnareport.calc.value import Value
from tnareport.errors import InputError
from tnareport.reference import fluids

_NONE = "нет"  # an empty list of fittings
_THRUST = Symbol("R", "kN", "")  # as the printed handout has it


class Datum(NamedTuple):
    """An issued field. Of a fitting, `path` has the number that it has now."""

    path: str
    issued: str
    now: str  # empty if the input no longer states it
    changed: bool

    def __str__(self) -> str:
        return (
            f"{field_name(self.path)}: выдано «{self.issued}», а сейчас {f'«{self.now}»' if self.now else 'не задано'}"
        )


def handout_of(given: Assignment, typed: Container[str]) -> tuple[tuple[str, str], ...]:
    """The section for an input that is being issued. `typed` has the paths of the fields that it states."""
    stated = _stated(given.in_use).items()
    return tuple((path, text) for path, text in stated if path in typed or path == "parts")


def issued_data(given: Assignment) -> list[Datum]:
    """A part that is left out, or a fitting that is removed, is one change and not one for each of its numbers."""
    issued = dict(given.handout)
    stated = _stated(given.in_use) if issued else {}
    fewer = not {*_names(issued.get("parts", ""))} <= {*_names(stated.get("parts", ""))}
    found = []
    for key, text in issued.items():
        path = _moved(key, issued, stated)
        if path and (path in stated or not fewer):
            now = stated.get(path, "")
            found.append(Datum(path, text, now, not now or not _same(path, text, now)))
    return found


def departures(given: Assignment) -> list[Datum]:
    return [datum for datum in issued_data(given) if datum.changed]


def mark_issued(given: Assignment) -> None:
    """An issued number gets a remark that says so, unless the book counts it among an assignment's data anyway."""
    kept = {datum.path for datum in issued_data(given) if not datum.changed}
    for path, _, value in numbers(given):
        if path in kept and value.remark:
            value.remark = Issued("{}", value.remark)
        elif path in kept and not is_assigned(path):
            value.remark = BY_HANDOUT


def listed_names(text: str) -> list[str]:
    """Of the parts, or of a pipe's fittings."""
    return [] if text == _NONE else _names(text)


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",") if name.strip()]


def _stated(given: Assignment) -> dict[str, str]:
    found = {"parts": ", ".join(names[0] for part, names in PARTS.items() if given.covers(part))}
    for path, spec, value in all_fields(given):
        if value is None or path.partition(".")[0] in PRESENTATION or (".fittings." in path and path.endswith(".kind")):
            continue
        match spec:
            case ListSpec() if path.endswith(".fittings"):
                found[path] = ", ".join(FITTINGS[each.kind][0] for each in value) or _NONE
            case MapSpec():
                found |= {child_path(path, key): text for key, text in value}
            case NumberSpec() if value.is_typed:
                symbol = _THRUST if path == "engine.thrust" else value.symbol
                found[path] = as_typed(Value(value, path, value.scope, symbol, value.origin))
            case FlagSpec():
                found[path] = "да" if value else "нет"
            case ChoiceSpec() if value:
                found[path] = spec.options[value][0]
            case TextSpec() if value and not spec.file:
                found[path] = value
    return found


def _moved(key: str, issued: dict[str, str], stated: dict[str, str]) -> str:
    """The second bend of the handout is the second bend of the input, wherever that now stands."""
    pipe, within, rest = key.partition(".fittings.")
    if not within:
        return key
    number, _, name = rest.partition(".")
    then, now = (_numbered(each.get(f"{pipe}.fittings", "")) for each in (issued, stated))
    fitting = next((fitting for fitting, i in then.items() if i == number), None)
    return f"{pipe}.fittings.{now[fitting]}.{name}" if fitting and fitting in now else ""


def _numbered(text: str) -> dict[tuple[str, int], str]:
    seen, found = Counter[str](), {}
    for i, name in enumerate(listed_names(text), 1):
        seen[name] += 1
        found[name, seen[name]] = str(i)
    return found


def _same(path: str, issued: str, now: str) -> bool:
    if issued == now:
        return True
    if isinstance(spec := spec_at(path), NumberSpec):
        with suppress(InputError):
            return isclose(parse_quantity(issued, spec.symbol), parse_quantity(now, spec.symbol), rel_tol=1e-9)
        return False
    if path.endswith(".fluid"):
        return (fluids.find(issued) or fold(issued)) == (fluids.find(now) or fold(now))
    return issued.split() == now.split()
