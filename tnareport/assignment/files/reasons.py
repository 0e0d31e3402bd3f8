"""The student's reasons for typed numbers: checked against the fields, and put on the values as their remarks."""

from collections.abc import Iterator

from tnareport.assignment.fields.declaration import ListSpec, NumberSpec, SectionSpec, Spec, child_path, specs
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.spelling import fold, nearest, shown
from tnareport.assignment.files.pins import is_pin, restore
from tnareport.assignment.files.validation import Parsed
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.errors import Problem


def attach_reasons(parsed: Parsed) -> Iterator[Problem]:
    """Each reason becomes the `remark` of its value. One that has no typed number to go to is a problem."""
    if not (reasons := parsed.get("reasons")):
        return
    fields = dict(_fields(SectionSpec("", Assignment), "", parsed))
    spelt = {fold(path): path for path in fields}
    for key, words in reasons:
        path, here = spelt.get(fold(key)), child_path("reasons", key)
        if is_pin(words):
            if path and isinstance(value := parsed.get(path), Value):
                restore(value, words)
        elif path is None:
            yield Problem(f"в задании нет поля {shown(key)}", _hint(key, fields, parsed), here)
        elif not isinstance(fields[path], NumberSpec):
            remedy = "укажите путь числового поля; остальное поясните своим текстом в note.paragraphs"
            yield Problem(f"основание пишут для числа, а {path} — не число", remedy, here)
        elif not parsed.has(path):
            remedy = f"задайте {path} (выбранное программой значение есть в input.full.yaml) или уберите эту строку"
            yield Problem("основание дано для величины, которая не задана", remedy, here)
        elif (value := parsed.get(path)) is not None:
            value.remark = Text("{}", words if words.endswith("..") or _abbreviated(words) else words.removesuffix("."))


def _abbreviated(words: str) -> bool:
    """Whether a final stop belongs to the last word, as in «2021 г.». The note adds its own after a sentence."""
    last = words.split()[-1].removesuffix(".").rpartition(".")[2]
    return last.isalpha() and len(last) <= 2


def _fields(spec: Spec, path: str, parsed: Parsed) -> Iterator[tuple[str, Spec]]:
    """Every field by its path; of a list, the items that were typed."""
    if path:
        yield path, spec
    if isinstance(spec, SectionSpec):
        for name, each in specs(spec.model).items():
            yield from _fields(each, child_path(path, name), parsed)
    elif isinstance(spec, ListSpec):
        count = len(parsed.get(path) or ()) if parsed.get(path) or not parsed.has(path) else spec.longest
        for i in range(1, count + 1):
            yield from _fields(spec.item, child_path(path, i), parsed)


def _hint(key: str, fields: dict[str, Spec], parsed: Parsed) -> str:
    numbers = sorted((p for p, spec in fields.items() if isinstance(spec, NumberSpec)), key=lambda p: not parsed.has(p))
    meant = [path for path in numbers if fold(path).endswith(f".{fold(key)}")][:2]
    if meant := meant or list(filter(None, [nearest(key, numbers)])):
        return f"вероятно, имелось в виду {' или '.join(f'«{path}»' for path in meant)}"
    return "напишите путь поля через точки, например engine.shaft_speed; готовые строки есть в memo.html"
