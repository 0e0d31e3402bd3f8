"""One assignment against another, by what they mean rather than by how they are spelt."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from math import isclose
from typing import NamedTuple

from tnareport.assignment.fields.declaration import (
    OPEN,
    ChoiceSpec,
    ListSpec,
    MapSpec,
    SectionSpec,
    Spec,
    TextSpec,
    all_fields,
    child_path,
    numbers,
)
from tnareport.assignment.fields.model import PARTS, PRESENTATION, PUMPS, SIDES, Assignment
from tnareport.assignment.fields.spelling import fold, shown
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.pins import is_pin
from tnareport.calc.text import Piece, Text
from tnareport.calc.value import Value
from tnareport.design.properties import AGREE, with_properties
from tnareport.design.typical import typical_values, with_typical
from tnareport.errors import NoSolution
from tnareport.labels import field_label, field_value
from tnareport.reference import fluids
from tnareport.review.note.results import TOLERANCE
from tnareport.review.report import Finding

_DERIVED = ("mass_flow", "density", "viscosity", "vapor_pressure", "inlet_pressure", "outlet_pressure")


class SetField(NamedTuple):
    """A field that is set. A section stands as True and a list as its length, each before its own fields."""

    spec: Spec
    value: Value | str | int


Entries = Mapping[str, SetField]  # by path


def entries(data: object, path: str = "") -> dict[str, SetField]:
    found: dict[str, SetField] = {}
    for here, spec, value in all_fields(data, path):
        match spec:
            case SectionSpec() if value is not None:
                found[here] = SetField(spec, True)
            case ListSpec(item=ChoiceSpec(options=options)):
                if value:
                    found[here] = SetField(spec, ", ".join(options[key][0] for key in value))
            case ListSpec():
                found[here] = SetField(spec, len(value))
            case MapSpec():
                found |= {child_path(here, key): SetField(spec.item, text) for key, text in value}
            case _ if value is not None and value is not OPEN and value != "":
                found[here] = SetField(spec, value)
    return found


def data_of(assignment: Assignment) -> dict[str, SetField]:
    """The entries that the calculation depends on."""
    return {path: entry for path, entry in entries(assignment).items() if path.split(".")[0] not in PRESENTATION}


def differing(expected: Entries, found: Entries, tolerance: float = TOLERANCE) -> list[str]:
    """The paths of `expected` that `found` lacks or has otherwise. A missing section stands for its fields."""
    paths = [path for path in expected if path not in found or not _same(path, expected[path], found[path], tolerance)]
    return [path for path in paths if path in found or _parent(path, expected) in ("", *found)]


def mismatch(kind: str, path: str, expected: Entries, found: Entries, where: str, against: str) -> Finding:
    """`where` and `against` name the two sides: «в записке», «в задании»."""
    ours, theirs = expected.get(path), found.get(path)
    values = [each.value for each in (ours, theirs) if each and isinstance(each.value, Value)]
    digits = next((n for n in range(6, 12) if len({field_value(v, n).value for v in values}) == len(values)), 12)
    message = Text(
        "{}: {} {}, а {} {}.", field_label(path), where, _shown(theirs, digits), against, _shown(ours, digits)
    )
    return Finding(kind, message, step=path, expected=_stored(ours), found=_stored(theirs))


def against_typed(typed: InputFile, full: InputFile) -> Iterator[Finding]:
    """The full input must repeat what was typed, and add only what the program chooses or looks up."""
    given = entries(typed.assignment)
    stated = data_of(typed.assignment) | {
        path: entry for path, entry in given.items() if path in typed.lines and not is_pin(str(entry.value))
    }
    if typed.assignment.parts:
        stated = {path: entry for path, entry in stated.items() if entry.value or not path.endswith(".fittings")}
    used, possible = entries(full.assignment), {path for path, _, _ in numbers(with_typical(typed.assignment))}
    added = [path for path, _, _ in numbers(full.assignment) if path not in possible]
    for path in (*differing(stated, used), *added):
        yield mismatch("full_input", path, stated, used, "в input.full.yaml", "в input.yaml")
    for role in typed.assignment.sides:
        fluid = replace(getattr(typed.assignment, role), temperature=getattr(full.assignment, role).temperature)
        with suppress(NoSolution):
            tables = entries(with_properties(fluid, role), role)
            for path in differing(tables, used, AGREE):
                if path not in given:
                    yield mismatch("full_input", path, tables, used, "в input.full.yaml", "по справочным данным")


def against_issued(issued: InputFile, typed: InputFile, full: InputFile) -> Iterator[Finding]:
    """What the assignment does not state is the student's choice."""
    stated = {path: entry for path, entry in data_of(issued.assignment.in_use).items() if path in issued.lines}
    used, companions = data_of(full.assignment), typed.companions
    files = {path for path, entry in stated.items() if isinstance(entry.spec, TextSpec) and entry.spec.file}
    stated.pop("parts", None)
    for part, names in PARTS.items():
        if (
            issued.assignment.covers(part)
            and not full.assignment.covers(part)
            and (issued.assignment.parts or full.assignment.parts)
        ):
            yield Finding("assignment", Text("В записке нет заданной части проекта: {}.", names[0]), step="parts")
    for path in differing(stated, used):
        if path not in files or path not in used:
            yield mismatch("assignment", path, stated, used, "в записке", "в задании")
    assumed = {value.id for value in typical_values(with_typical(typed.assignment))}
    assumed -= {value.id for value in typical_values(issued.assignment)}  # pinned there as assumptions too
    for path in sorted(assumed & stated.keys() - set(differing(stated, used))):
        message = Text("{}: в задании это значение дано, а в записке принято как допущение.", field_label(path))
        yield Finding("assignment", message, step=path, expected=_stored(stated[path]))
    for path in sorted(files & used.keys()):
        if issued.companions.get(str(stated[path].value)) != companions.get(str(used[path].value)):
            message = Text("{}: приложен не тот файл, что выдан с заданием.", field_label(path))
            yield Finding("assignment", message, step=path)

    for path in data_of(typed.assignment):
        section, _, name = path.partition(".")
        if section in SIDES + PUMPS and name in _DERIVED and path not in stated:
            finding = mismatch("override", path, stated, used, "студент сам задал", "в задании")
            yield replace(finding, discrepancy=False)
    ours, theirs = entries(issued.assignment), entries(typed.assignment)
    for path in ("title.student", "title.group", "title.variant"):
        if path in ours and (path not in theirs or fold(str(ours[path].value)) != fold(str(theirs[path].value))):
            yield replace(mismatch("assignment_title", path, ours, theirs, "в записке", "в задании"), discrepancy=False)


def fingerprint(given: Assignment) -> str:
    """The same for assignments that differ only in their title, their own text and their spelling."""
    meanings = (
        (path, f"{entry.value:.9g}" if isinstance(entry.value, Value) else _meaning(path, entry))
        for path, entry in data_of(given).items()
        if not isinstance(entry.spec, TextSpec) or path.endswith(".fluid")
    )
    return sha256(repr(list(meanings)).encode()).hexdigest()


def _parent(path: str, among: Entries) -> str:
    """The section that holds the field. The dots of a map's key part no sections."""
    while (path := path.rpartition(".")[0]) and path not in among:
        pass
    return path


def _same(path: str, one: SetField, other: SetField, tolerance: float) -> bool:
    if isinstance(one.value, Value) and isinstance(other.value, Value):
        return isclose(one.value, other.value, rel_tol=tolerance)
    return _meaning(path, one) == _meaning(path, other)


def _meaning(path: str, entry: SetField) -> object:
    if not isinstance(entry.value, str):
        return entry.value
    if path.endswith(".fluid"):
        return propellant.key if (propellant := fluids.find(entry.value)) else fold(entry.value)
    return entry.value.split()


def _shown(entry: SetField | None, digits: int) -> Piece:
    match entry:
        case None:
            return "этого нет"
        case SetField(SectionSpec(), _):
            return "это есть"
        case SetField(ListSpec(), int(count)):
            return f"пунктов: {count}"
        case SetField(ChoiceSpec(options=options), str(key)):
            return shown(options[key][0])
        case SetField(_, Value() as value):
            return field_value(value, digits)
        case SetField(_, bool(flag)):
            return "«да»" if flag else "«нет»"
    return shown(str(entry.value))


def _stored(entry: SetField | None) -> float | str | None:
    return entry and (entry.value.value if isinstance(entry.value, Value) else entry.value)
