"""What a column holds, from the cells of its heading: a field with its unit, or a class list's own column."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from tnareport.assignment.fields.declaration import NumberSpec
from tnareport.assignment.fields.measures import find_measure, is_unit
from tnareport.assignment.fields.paths import number_spec_at
from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.course.issuing import field_names
from tnareport.errors import InputError

HEAD_EXAMPLE = "в заголовке столбца пишут название, обозначение или имя поля и единицу: «Тяга, кН», «engine.thrust, кН»"
_NO_UNIT = re.compile(r"(^|[\s,;]+)[(\[]?([-–—]|б/р|безразм\.?|шт\.?)[)\]]?$")
_LONGEST = 120


class Column(NamedTuple):
    path: str  # of a field, or one of the kinds of `field_names`
    unit: str = ""

    @property
    def is_field(self) -> bool:
        return not self.path.startswith("#")

    @property
    def is_datum(self) -> bool:
        return self.is_field and not self.path.startswith("title.")

    @property
    def number(self) -> NumberSpec | None:
        return number_spec_at(self.path)


def column(cells: Sequence[str]) -> Column:
    """`cells` go from top to bottom. Raises `InputError`: a misspelt field would leave the base's value."""
    if any(cell.startswith("#") for cell in cells):
        return Column(field_names.OTHER)
    readings = list(_readings(cells))
    fitting = [(name, each) for name, each in readings if _fits(each)]
    fitting = [(name, each) for name, each in fitting if each.unit] or fitting  # «Тяга» over «Н» is in newtons
    paths = list(dict.fromkeys(each.path for _, each in fitting))
    if len(paths) == 1:
        name, found = fitting[0]
        if found.unit or found.path.startswith("engine.") or not field_names.is_bare_symbol(name, found.path):
            return found
    if paths:  # a lone «α» or «k» means other things in other courses
        listed = ", ".join(paths[:8]) + ", …" * (len(paths) > 8)
        remedy = f"уточните название («Давление в баке горючего») или напишите имя поля; подходят: {listed}"
        raise refusal("название неоднозначно", remedy)
    if readings:
        _check_unit(readings[0][1])
    if len(cells) > 1 and (lower := _alone(cells[-1])) and not lower.is_datum:
        return lower  # «Студент» over «Группа»
    raise _unknown(" ".join(cells))


@lru_cache(maxsize=4096)
def paths_named(cell: str) -> frozenset[str]:
    """Whatever one cell may name, be its unit right or wrong."""
    return frozenset(each.path for _, each in _readings([cell])) if field_names.may_begin(cell) else frozenset()


@lru_cache(maxsize=4096)
def is_heading(cell: str) -> bool:
    """Whether the cell may be a part of a heading: a name, a piece of one, or a unit."""
    return any(not name or field_names.is_heading(name) for name, _ in _splits(cell)) or bool(paths_named(cell))


def _readings(cells: Sequence[str]) -> Iterator[tuple[str, Column]]:
    """«Т» is a temperature or a tonne, so every way to part the names from the unit is tried."""
    for parts in product(*map(_splits, cells)):
        units, texts = {unit for _, unit in parts if unit}, [name for name, _ in parts if name]
        if len(units) > 1 or not texts:
            continue
        name = " ".join(texts)
        for path in field_names.meant(name) or _captioned(texts):
            yield name, Column(path, *units)


def _captioned(texts: list[str]) -> list[str]:
    """A field's path with its Russian name over or under it."""
    for text in texts:
        if "." in text and (found := field_names.declared_path(text)):
            caption = " ".join(each for each in texts if each != text)
            if found in field_names.meant(caption) or (text == texts[-1] and field_names.is_heading(caption)):
                return [found]
    return []


def _splits(cell: str) -> list[tuple[str, str]]:
    text = _NO_UNIT.sub("", cell[:_LONGEST]).strip()
    cuts = [0, *(match.end() for match in re.finditer(r"[\s,;/(\[]+", text))]
    halves = ((text[:cut].rstrip(" ,;/(["), text[cut:]) for cut in cuts[-6:])
    return [(text, ""), *((name, _unwrapped(unit)) for name, unit in halves if is_unit(unit))][:4]


def _unwrapped(unit: str) -> str:
    unit = unit.strip("[]").removeprefix("(")
    return unit[:-1] if unit.count(")") > unit.count("(") else unit


def _check_unit(column: Column) -> None:
    if column.number:
        find_measure(column.unit, column.number.symbol)
    elif column.unit:
        raise refusal("у этого поля нет единицы", "оставьте в заголовке только название")


def _fits(column: Column) -> bool:
    try:
        _check_unit(column)
    except InputError:
        return False
    return True


def _alone(cell: str) -> Column | None:
    try:
        return column([cell])
    except InputError:
        return None


def _unknown(head: str) -> InputError:
    head = head[:_LONGEST]
    for cut in reversed(list(re.finditer(r"[\s,;(\[]+", head))):
        if any(number_spec_at(path) for path in paths_named(head[: cut.start()])):
            cause = f"после названия стоит {shown(head[cut.end() :].rstrip(')]'))}: это не единица и не часть названия"
            return refusal(cause, HEAD_EXAMPLE)
    guess = field_names.likeliest(re.split(r"[,;(\[]", head)[0])
    remedy = f"возможно, имелось в виду {guess}" if guess and not guess.startswith("#") else HEAD_EXAMPLE
    return refusal("такого поля нет", f"{remedy}; столбец с примечаниями начните знаком «#»")
