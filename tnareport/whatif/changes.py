"""An input with every choice pinned, and an input with some fields changed."""

import re
from collections.abc import Mapping
from dataclasses import replace
from operator import attrgetter

from tnareport.assignment.fields.declaration import OPEN, NumberSpec, numbers
from tnareport.assignment.fields.model import PROPERTIES, Assignment
from tnareport.assignment.fields.quantities import parse_number, parse_quantity
from tnareport.assignment.fields.spelling import fold, refusal
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import as_typed, dump
from tnareport.calc.formula import in_place
from tnareport.calc.rounding import steady
from tnareport.calc.value import Origin, Value
from tnareport.design.probing import with_values
from tnareport.errors import NoSolution, locating
from tnareport.method.own import own_forms
from tnareport.method.project import Project, run

_SIGNED = re.compile(r"([-+−–—])\s*(.+?)\s*(%?)")
_KELVINS = re.compile(r"[\d\s.,]+[KkКк]?")


def frozen(file: InputFile, project: Project) -> InputFile:
    """The input of `project` with every choice and assumption pinned, each with its origin and reason.

    It gives the same numbers. What the method solves (φ₁, r_у2, π_т) stays solved, and a propellant's properties that
    came from the tables still follow its temperature.
    """
    given = project.given
    for role in ("oxidizer", "fuel"):
        if (fluid := getattr(given, role)) and (typed := getattr(file.assignment, role)):
            looked_up = {name: OPEN for name in PROPERTIES if getattr(typed, name) is OPEN}
            given = replace(given, **{role: replace(fluid, **looked_up)})
    return _read(given, file, {})


def changed(file: InputFile, changes: Mapping[str, str], project: Project | None = None) -> InputFile:
    """The input with these fields, by path, set anew. Their former reasons are dropped.

    A text is a value as an input has it («27500», «9 МПа», «метан»), a share («+10 %») or a step («+500», «-2 мм»; a
    minus is a sign in °C and in a field that may be negative). A share or a step starts from the file's value or, if
    the file has none, from that of `project`. The path `reasons.PATH` gives the new value its source.
    """
    values = {fold(path): (spec, value) for path, spec, value in numbers(project.given)} if project else {}
    values |= {fold(path): (spec, value) for path, spec, value in numbers(file.assignment) if value is not OPEN}
    texts = {}
    for path, text in changes.items():
        with locating(field=path):
            texts[path] = _absolute(text.strip(), *values.get(fold(path), (None, OPEN)))
    touched = {fold(path).removeprefix("reasons.") for path, text in texts.items() if text}
    reasons = tuple((key, words) for key, words in file.assignment.reasons if fold(key) not in touched)
    return _read(replace(file.assignment, reasons=reasons), file, texts)


def scaled(project: Project, path: str, factor: float) -> Project:
    """The frozen design run again with one number multiplied, without a file or the appendices. Raises NoSolution."""
    forms, old = own_forms(project.given), attrgetter(path)(project.given)
    new = Value(old * factor, old.id, old.scope, old.symbol, Origin.GIVEN)
    try:
        with in_place(forms):
            return run(with_values(project.given, {path: new}))
    except (ArithmeticError, AssertionError, LookupError, TypeError, ValueError):
        if not forms:  # the stages guard only against what the method's own formulas can give
            raise
        raise NoSolution("engine", "формулы из задания", "получаются величины, лишённые смысла", "") from None


def _absolute(text: str, spec: NumberSpec | None, value: Value) -> str:
    if not (signed := _SIGNED.fullmatch(text)):
        return text
    sign, amount, share = 1 if signed[1] == "+" else -1, signed[2], signed[3]
    if spec is None or value is OPEN:
        if share or sign > 0:
            raise refusal("у этого поля нет числа, от которого отсчитать изменение", "задайте само значение, без знака")
        return text
    if share:
        number = value * (1 + sign * parse_number(amount) / 100)
    elif (sign < 0 and spec.allowed[0] < 0) or (spec.symbol.unit.name == "K" and not _KELVINS.fullmatch(amount)):
        return text
    else:
        number = value + sign * parse_quantity(amount, spec.symbol)
    scale = spec.symbol.unit.scale
    number = round(steady(number)) if spec.integer else float(f"{number / scale:.10g}") * scale
    return as_typed(spec.value(number, value.id, Origin.GIVEN))


def _read(assignment: Assignment, file: InputFile, overrides: Mapping[str, str]) -> InputFile:
    """The text is none that a person can open, so no message names its lines."""
    with locating(line=None):
        return replace(parse(dump(assignment).encode(), file.name, file.companions.__getitem__, overrides), lines={})
