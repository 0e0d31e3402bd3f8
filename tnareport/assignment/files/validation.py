"""An input's tree checked against the declarations, field by field, with every fault kept."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import MISSING, fields, replace
from pathlib import PureWindowsPath
from typing import Any

from tnareport.assignment.fields.declaration import (
    OPEN,
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    MapSpec,
    NumberSpec,
    SectionSpec,
    Spec,
    TextSpec,
    child_path,
    opened,
    specs,
)
from tnareport.assignment.fields.describe import has_typical, listed
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.quantities import parse_field
from tnareport.assignment.fields.spelling import CONTROL, fold, harmless, nearest, option_spelt, refusal, shown, tidy
from tnareport.assignment.files.yaml_tree import Items, Node, Pairs, Scalar, blank
from tnareport.errors import InputError, Problem

Companion = Callable[[str], bytes]
MOST_PROBLEMS = 100
YES = ("true", "да", "yes", "on", "1", "истина", "вкл")
NO = ("false", "нет", "no", "off", "0", "ложь", "выкл")
YES_OR_NO = {"да": YES, "нет": NO}


class Parsed:
    """What an input says, by field path. A field that was typed but could not be read is there with the value None."""

    def __init__(self, companion: Companion | None) -> None:
        self.values: dict[str, Any] = {}
        self.lines: dict[str, int] = {}
        self.companions: dict[str, bytes] = {}
        self.problems: list[Problem] = []
        self.omitted: list[Problem] = []  # required fields that a typical value may yet fill; a rule decides
        self._companion = companion
        self._unread: set[str] = set()

    def has(self, *paths: str) -> bool:
        """Whether all these were typed, or may have been: nothing is known of the inside of an unread section."""
        return all(path in self.values or any(path.startswith(f"{top}.") for top in self._unread) for path in paths)

    def get(self, path: str) -> Any:
        return self.values.get(path)

    def require(self, name: str) -> Iterator[Problem]:
        """The problem of a top section that is not there. No rule then asks for its fields."""
        if not self.has(name):
            self.values[name] = None
            self._unread.add(name)
            yield _missing(name, specs(Assignment)[name], name)

    def read(self, node: Node, spec: Spec, path: str) -> Any:
        """The field's value, or None when it has a fault."""
        self.values[path] = None
        if node.line and path:
            self.lines[path] = node.line
        try:
            if isinstance(spec, SectionSpec):
                self.values[path] = self._section(node, spec, path)
            elif isinstance(spec, ListSpec):
                self.values[path] = self._list(node, spec, path)
            elif isinstance(spec, MapSpec):
                self.values[path] = self._map(node, spec, path)
            else:
                self.values[path] = self._scalar(node, spec, path)
        except InputError as error:
            self._unread.add(path)
            self.problems += [replace(problem, field=path, line=node.line) for problem in error.problems]
        return self.values[path]

    def _section(self, node: Node, spec: SectionSpec, path: str) -> Any:
        declared = specs(spec.model)
        if spec.switch and isinstance(node, Scalar):
            return spec.model() if _choice(node.text, YES_OR_NO) == "да" else None
        if not isinstance(node, Pairs):
            found = shown(node.text) if isinstance(node, Scalar) else "список"
            remedy = f"пишите поля раздела с новой строки, с отступом, в виде «{next(iter(declared))}: значение»"
            raise refusal(f"здесь должен быть раздел «{spec.meaning}», а стоит {found}", remedy)
        before = len(self.problems)
        given = {
            name: self.read(value, declared[name], child_path(path, name))
            for name, value in self._entries(node, spec, path)
            if not blank(value)
        }
        for item in fields(spec.model):
            here = child_path(path, item.name)
            if item.default is not MISSING or item.name in given:
                continue
            each = declared[item.name]
            if has_typical(each):
                self.omitted += [] if self.has(here) else [_missing(item.name, each, here)]
                given[item.name] = opened(each.model) if isinstance(each, SectionSpec) else OPEN
            elif not self.has(here):
                self.problems.append(_missing(item.name, each, here))
                self.values[here] = None
                self._unread.add(here)
        return spec.model(**given) if len(self.problems) == before else None

    def _entries(self, node: Pairs, spec: SectionSpec, path: str) -> Iterator[tuple[str, Node]]:
        """The section's known keys, each once."""
        names = {fold(name): name for name in specs(spec.model)}
        seen: dict[str, Scalar] = {}
        for key, value in node.pairs:
            name = names.get(fold(key.text))
            if name is None:
                self._unknown(key, value, spec, path)
            elif name in seen:
                first = f" (впервые — в строке {seen[name].line})" if seen[name].line else ""
                remedy = "оставьте одну запись" if isinstance(value, Scalar) else "объедините обе записи в одну"
                self.problems.append(Problem(f"поле задано дважды{first}", remedy, child_path(path, name), key.line))
                self._unread.add(child_path(path, name))
            else:
                seen[name] = key
                yield name, value

    def _unknown(self, key: Scalar, value: Node, spec: SectionSpec, path: str) -> None:
        if len(self.problems) > MOST_PROBLEMS:
            return
        declared, folded = specs(spec.model), fold(key.text[:80])
        homes = [home for home, name in _paths(Assignment, "") if name.replace("_", "") == folded]
        meanings = {each.meaning: name for name, each in declared.items()}
        begun = [name for text, name in meanings.items() if len(folded) > 2 and fold(text).startswith(folded)]
        meant = nearest(key.text, declared, 0.85 if homes else 0.7) or meanings.get(nearest(key.text, meanings) or "")
        meant = meant or next(iter(begun), None)
        if meant:
            remedy = f"вероятно, имелось в виду «{meant}» ({declared[meant].meaning})"
            self.values.setdefault(child_path(path, meant), None)
            self._unread.add(child_path(path, meant))
        elif homes:
            places = " или ".join(f"в разделе {home}" if home else "без отступа" for home in homes[:4])
            remedy = f"проверьте отступ: это поле пишут {places}"
        elif blank(value) and key.text[:1].isdigit():
            remedy = "если это дробная часть числа, уберите пробел после запятой"
        elif blank(value) and not (key.text.isidentifier() and key.text.isascii()):
            remedy = "пишите «имя: значение»; текст с запятой заключите в кавычки"
        else:
            remedy = f"уберите его или выберите из полей раздела: {', '.join(declared)}"
        here = child_path(path, shown(key.text)[1:-1])
        self.values.setdefault(here, None)
        self.problems.append(Problem(f"неизвестное поле {shown(key.text)}", remedy, here, key.line))

    def _list(self, node: Node, spec: ListSpec, path: str) -> tuple[Any, ...]:
        if isinstance(node, Scalar) and isinstance(spec.item, TextSpec):
            texts = [node.text] if spec.item.multiline else tidy(node.text).split("\n")
            node = Items(tuple(replace(node, text=text) for text in texts))
        if isinstance(node, Scalar) and isinstance(spec.item, ChoiceSpec):
            node = Items(tuple(replace(node, text=text) for text in listed_choices(node.text)))
        if not isinstance(node, Items):
            raise refusal("здесь должен быть список", "начните каждый его элемент с новой строки, с дефиса и пробела")
        items = [item for item in node.items if not blank(item)]
        if len(items) > spec.longest:
            raise refusal(f"в списке слишком много элементов: {len(items)}", f"оставьте не больше {spec.longest}")
        if isinstance(spec.item, ChoiceSpec):
            chosen = [self._scalar(item, spec.item, path) for item in items]
            return tuple(key for key in spec.item.options if key in chosen)
        return tuple(self.read(item, spec.item, child_path(path, i)) for i, item in enumerate(items, 1))

    def _map(self, node: Node, spec: MapSpec, path: str) -> tuple[tuple[str, str], ...]:
        if not isinstance(node, Pairs):
            remedy = "пишите каждую с новой строки, с отступом и без дефиса, например «{}: {}»".format(*spec.example)
            raise refusal("здесь должны быть записи вида «имя: текст»", remedy)
        pairs = list(_flattened(node))
        if len(pairs) > spec.longest:
            raise refusal(f"слишком много записей: {len(pairs)}", f"оставьте не больше {spec.longest}")
        texts: dict[str, tuple[str, str]] = {}
        for key, value in pairs:
            here = child_path(path, key)
            if fold(key) in texts:
                self.problems.append(Problem("запись повторяется", "оставьте одну", here, value.line))
            elif blank(value):
                if " " in key:  # the rest of a text after a comma in braces, or a line without its colon
                    remedy = "пишите «имя: текст»; текст с запятой заключите в кавычки"
                    self.problems.append(Problem(f"непонятная запись {shown(key)}", remedy, here, value.line))
            elif text := self.read(value, spec.item, here):
                texts[fold(key)] = key, text
        return tuple(texts.values())

    def _scalar(self, node: Node, spec: NumberSpec | TextSpec | ChoiceSpec | FlagSpec, path: str) -> Any:
        if not isinstance(node, Scalar):
            found = "список" if isinstance(node, Items) else "раздел"
            remedy = "проверьте отступы следующих строк; текст со скобками заключите в кавычки"
            raise refusal(f"здесь должно быть одно значение, а стоит {found}", remedy)
        # YAML sees no comment where a value was typed right up to the template's `#`.
        node = replace(node, text=node.text.partition(f"# {spec.meaning}")[0])
        if isinstance(spec, TextSpec):
            text = _text(node, spec)
            if spec.file:
                text = _file_name(text)
                self._attach(text)
            return text
        if isinstance(spec, NumberSpec):
            return spec.value(parse_field(node.text, spec), path)
        if isinstance(spec, FlagSpec):
            return _choice(node.text, YES_OR_NO) == "да"
        return _choice(node.text, spec.options)

    def _attach(self, name: str) -> None:
        if self._companion is None:
            raise refusal(f"файл {shown(name)} не приложен к заданию", "приложите файл или уберите его имя")
        try:
            self.companions[name] = self._companion(name)
        except (OSError, LookupError):
            raise refusal(f"не удаётся прочитать файл {shown(name)}", "положите его рядом с заданием") from None


def listed_choices(text: str) -> list[str]:
    """The items of a set of choices that is typed as one text."""
    return re.split(r"[,;+\n]| и ", text.strip("[]. "))


def _flattened(node: Pairs, path: str = "") -> Iterator[tuple[str, Node]]:
    """Keys written one under another, as sections are, count as one key with dots."""
    for key, value in node.pairs:
        here = child_path(path, harmless(" ".join(tidy(key.text[:200]).split())))
        yield from _flattened(value, here) if isinstance(value, Pairs) else [(here, value)]


def _text(node: Scalar, spec: TextSpec) -> str:
    if node.cut:
        remedy = "заключите текст в кавычки, а если это примечание, поставьте после «#» пробел"
        raise refusal("знак «#» начинает примечание, и число после него пропало бы", remedy)
    text = tidy(node.text).replace("\t", " ")
    if control := CONTROL.search(text):
        before = text[max(control.start() - 30, 0) : control.start()]
        place = f"после {shown(before)}" if before.strip() else "в самом начале"
        cause = f"в тексте есть невидимый служебный символ с кодом {ord(control[0])}, он стоит {place}"
        raise refusal(cause, "сотрите это место и наберите его заново")
    text = "\n".join(map(str.rstrip, text.strip().split("\n"))) if spec.multiline else " ".join(text.split())
    if len(text) > spec.longest:
        raise refusal(f"текст слишком длинный (знаков: {len(text)})", f"сократите его до {spec.longest} знаков")
    return text


def _file_name(text: str) -> str:
    """The file is copied beside the note, so its name must not be, or lead through, that of a built file."""
    path = PureWindowsPath(text)  # understands both kinds of slash
    if path.anchor or ".." in path.parts:
        raise refusal(f"файл {shown(text)} лежит вне папки задания", "положите его рядом с заданием и укажите одно имя")
    if path.suffix.lower() != ".csv":
        raise refusal(f"{shown(text)} — не файл CSV", "сохраните таблицу в формате CSV, с расширением .csv")
    if any("." in folder for folder in path.parent.parts):
        raise refusal(f"в пути {shown(text)} есть папка с точкой в имени", "переименуйте папку")
    return path.as_posix()


def _choice(text: str, options: Mapping[str, tuple[str, ...]]) -> str:
    if key := option_spelt(text, options):
        return key
    meant = nearest(text, (spelling for key, names in options.items() for spelling in (key, *names)))
    remedy = f"вероятно, имелось в виду «{meant}»" if meant else f"выберите одно из значений: {listed(options)}"
    raise refusal(f"неизвестное значение {shown(text)}", remedy)


def _missing(name: str, spec: Spec, path: str) -> Problem:
    if isinstance(spec, SectionSpec):
        required = ", ".join(item.name for item in fields(spec.model) if item.default is MISSING)
        return Problem(
            f"нет обязательного раздела «{spec.meaning}»", f"добавьте раздел {name} и в нём {required}", path
        )
    return Problem(f"не заполнено обязательное поле «{spec.meaning}»", f"добавьте строку «{name}: значение»", path)


def _paths(model: type, path: str) -> Iterator[tuple[str, str]]:
    """Every field of the sections, as its section's path and its name."""
    for name, spec in specs(model).items():
        yield path, name
        if isinstance(spec, SectionSpec):
            yield from _paths(spec.model, child_path(path, name))
