"""An input as it is issued: the typical values that stand for the assignment's data become its own.

It also remembers all its data as issued.
"""

from contextlib import suppress
from dataclasses import replace

from tnareport.answer_sheet.given_texts import given_texts
from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.fields.model import SIDES, Assignment
from tnareport.assignment.files.decoding import decode
from tnareport.assignment.files.handout import handout_of
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.overlay import as_yaml, switched_on, without
from tnareport.assignment.files.pins import is_pin
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.writer import as_typed
from tnareport.assignment.files.yaml_tree import Pairs, Scalar, outline
from tnareport.design.typical import is_typical, with_stability, with_typical
from tnareport.errors import InputError
from tnareport.method.own import own_formulas

_HEAD = "# Задание. Данные, которых не назначил преподаватель, приняты типичными и считаются заданными.\n"
_REMEMBERED = "\n# Так данные выданы. Не правьте этот раздел: по нему программа предупредит, если они изменятся.\n"


def holds_choices(file: InputFile) -> bool:
    """Whether the input is a saved solution, such as input.full.yaml."""
    return any(is_pin(words) for _, words in file.assignment.reasons)


def issued(file: InputFile, earlier: Assignment | None = None) -> tuple[InputFile, frozenset[str]]:
    """The input with its typical values written out, and their paths. So a note and a sheet are held to the same.

    `earlier` is what was issued in its place before.
    """
    if holds_choices(file):
        return file, frozenset()
    whole, typical = _written_out(file, earlier)
    return replace(_remembering(whole), lines=file.lines), typical


def _remembering(file: InputFile) -> InputFile:
    """The section is added to the instructor's own text. One that cannot be added to, such as JSON, is written anew."""

    def read(text: str) -> InputFile:
        return parse(text.encode(), file.name, file.companions.__getitem__)

    text = decode(file.data)
    data = handout_of(file.assignment, read(text).lines)
    section = Pairs(((Scalar("handout"), Pairs(tuple((Scalar(path), Scalar(each)) for path, each in data))),))
    ending = _REMEMBERED + as_yaml(section)
    with suppress(InputError):
        if (added := read(f"{text.rstrip()}\n{ending}")).assignment.handout == data:
            return added
    tree = switched_on(outline(text)[0], Assignment)
    return read(as_yaml(without(tree, ["handout"])) + ending)


def _as_before(typical: dict[str, str], given: Assignment, earlier: Assignment) -> dict[str, str]:
    """Variants of release 1.1.0 have other cavitation margins and no stability pressure, and are in students' hands."""
    revised = {path for path in typical if path.endswith((".cavitation_margin", ".tank_stability_pressure"))}
    now, then = (
        {path: as_typed(value) for path, _, value in numbers(each.in_use) if value is not OPEN}
        for each in (given, earlier)
    )
    if revised <= then.keys() or any(then.get(path) != now[path] for path in now.keys() - revised):
        return typical
    return {path: then[path] for path in typical if path in then}


def _written_out(file: InputFile, earlier: Assignment | None) -> tuple[InputFile, frozenset[str]]:
    with own_formulas(file):
        given = with_typical(file.assignment)
    for side in SIDES if given.covers("lines") else ():
        given = with_stability(given, side)
    typical = {path: as_typed(value) for path, _, value in numbers(given.in_use) if is_typical(value)}
    if earlier:
        typical = _as_before(typical, given, earlier)
    if not typical:
        return file, frozenset()
    kinds = {word.id: word.spellings[0] for word in given_texts(given) if ".fittings." in word.id}
    whole = parse(file.data, file.name, file.companions.__getitem__, kinds | typical)
    whole = parse(_HEAD.encode() + whole.data, file.name, file.companions.__getitem__)
    return whole, frozenset(typical)
