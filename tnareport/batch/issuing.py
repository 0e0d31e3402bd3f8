"""An input as it is issued: the typical values that stand for the assignment's data become its own."""

from dataclasses import replace

from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.fields.lines import FITTINGS
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.pins import is_pin
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import as_typed
from tnareport.design.typical import is_typical, with_typical
from tnareport.method.own import own_formulas

_HEAD = "# Задание. Данные, которых не назначил преподаватель, приняты типичными и считаются заданными.\n"


def holds_choices(file: InputFile) -> bool:
    """Whether the input is a saved solution, such as input.full.yaml."""
    return any(is_pin(words) for _, words in file.assignment.reasons)


def issued(file: InputFile) -> tuple[InputFile, frozenset[str]]:
    """The input with its typical values written out, and their paths. So a note and a sheet are held to the same."""
    if holds_choices(file):
        return file, frozenset()
    with own_formulas(file):
        given = with_typical(file.assignment)
    typical = {path: as_typed(value) for path, _, value in numbers(given.in_use) if is_typical(value)}
    if not typical:
        return file, frozenset()
    kinds = {}
    for scope in ("fuel_line", "oxidizer_line") if given.covers("lines") else ():
        for pipe in ("suction", "discharge"):
            for i, fitting in enumerate(getattr(getattr(given, scope), pipe).fittings, 1):
                kinds[f"{scope}.{pipe}.fittings.{i}.kind"] = FITTINGS[fitting.kind][0]
    whole = parse(file.data, file.name, file.companions.__getitem__, kinds | typical)
    whole = parse(_HEAD.encode() + whole.data, file.name, file.companions.__getitem__)
    return replace(whole, lines=file.lines), frozenset(typical)
