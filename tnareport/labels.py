"""The labels on the screen in place of the input file's keys, for the page's messages and for reviews."""

import re
from collections.abc import Iterator
from dataclasses import MISSING
from functools import cache

from tnareport.assignment.fields.declaration import ListSpec, NumberSpec, SectionSpec, Spec, child_path, specs
from tnareport.assignment.fields.describe import declarations
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.paths import field_name, spec_at
from tnareport.assignment.fields.quantities import issued_unit
from tnareport.assignment.fields.spelling import capital
from tnareport.calc.printing import quantity
from tnareport.calc.text import Text
from tnareport.calc.tree import Number
from tnareport.calc.value import Value
from tnareport.errors import SCOPES
from tnareport.stored_sentences import restyled

_KEY = re.compile(r"«[^»]*»|(?<![\w./\\-])(?P<key>[a-z][a-z_]+(?:\.[a-z_0-9]+)*)(?![\w(/\\-]|\.\w)(?P<is>: (?=\w))?")
_OF_FILES = {
    r"добавьте (?:.*строку «|раздел \w+ и в нём)[^.]*": "заполните это поле",
    r"(?:либо|или) опишите магистрали": "либо включите магистрали в проект",
    r"[;,]? с parts — .*": "",
    r"добавьте в parts": "отметьте",
    r"выберите из: lines .*": "отметьте хотя бы одну",
    r"(?:уберите|удалите) (это )?поле": r"очистите \1поле",
    r"(?:из|в) method\.formulas": "на вкладке «Формулы»",
    r"; готовую строку даёт .*": "",
    r"\.refine: false": ".refine: нет",
}


def labelled(text: str, field: str = "") -> str:
    """`field` is the one that the message is about; a short key is looked for round it. Quoted words stay."""
    for pattern, words in _OF_FILES.items():
        text = re.sub(pattern, words, text)
    return without_keys(text, field)


def without_keys(text: str, field: str = "") -> str:
    """The same for a reader who has a file and not the page."""
    dotted = field.startswith("method.formulas")  # there a bare Latin word is the name of an argument
    field = _plain(field)

    def relabel(match: re.Match[str]) -> str:
        if not match["key"] or (dotted and "." not in match["key"]):
            return match[0]
        if not (found := _meant(_plain(match["key"]), field)):
            return match[0]
        top, name = found[0].partition(".")[0], heading(found[0])
        whose = len(found) == 1 and "." in found[0] and top != field.partition(".")[0] and _has_twin(found[0])
        return f"«{name}»{f' ({_name(top)})' if whose else ''}{' — ' if match['is'] else ''}"

    return _KEY.sub(relabel, text)


def field_label(path: str) -> Text:
    """«Насос горючего, число лопаток z»: a field by itself, away from its place on the screen."""
    if (spec := spec_at(path)) is None:
        return Text("{}", path)
    name = field_name(path)
    whose = "".join(f" ({SCOPES[part]})" for part in path.split(".")[1:] if part in SCOPES)
    if isinstance(spec, NumberSpec):
        return Text("{} {}{}", restyled(name), spec.symbol, whose)
    return restyled(re.split(r":| \((?!№)", name)[0] + whose)


def field_value(value: Value, digits: int | None = None) -> Number:
    return quantity(value, issued_unit(value.id, value.symbol), digits)


def required_under(path: str) -> list[str]:
    """The fields that a section cannot do without. Of anything else, nothing."""
    spec = _fields().get(path)
    declared = declarations(spec.model) if isinstance(spec, SectionSpec) else ()
    inner = (child_path(path, name) for name, _, default in declared if default is MISSING)
    return [each for here in inner for each in required_under(here) or [here]]


def heading(path: str) -> str:
    return capital(_name(path))


def _meant(key: str, field: str) -> list[str]:
    around = field
    while around and child_path(around, key) not in _fields():
        around = around.rpartition(".")[0]
    if (path := child_path(around, key)) in _fields():
        return [path]
    found = [path for path in _fields() if path.endswith(f".{key}")]
    near = [path for path in found if path.partition(".")[0] == field.partition(".")[0]] or found
    return near if len({*map(_name, near)}) == 1 else []


def _has_twin(path: str) -> bool:
    return path.startswith(("oxidizer", "fuel"))


def _plain(path: str) -> str:
    """Without the numbers of list items."""
    return re.sub(r"\.\d+(?=\.|$)", "", path)


def _name(path: str) -> str:
    return re.split(r":| \(", _fields()[path].meaning)[0]


@cache
def _fields() -> dict[str, Spec]:
    def under(model: type, path: str) -> Iterator[tuple[str, Spec]]:
        for name, spec in specs(model).items():
            yield child_path(path, name), spec
            inner = spec.item if isinstance(spec, ListSpec) else spec
            if isinstance(inner, SectionSpec):
                yield from under(inner.model, child_path(path, name))

    return dict(under(Assignment, ""))
