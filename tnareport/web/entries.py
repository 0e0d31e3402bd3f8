"""The input as the page holds it, and its way from YAML and back.

An entry keeps whatever the file said, even a wrong value, an unknown key or a comment, so saving loses nothing.
"""

import re
from base64 import b64decode
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import PureWindowsPath
from typing import Any

from tnareport.assignment.fields.declaration import (
    ChoiceSpec,
    FlagSpec,
    ListSpec,
    MapSpec,
    SectionSpec,
    Spec,
    TextSpec,
    specs,
)
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.spelling import fold, option_spelt, refusal, shown, tidy
from tnareport.assignment.files.decoding import decode
from tnareport.assignment.files.input_file import InputFile
from tnareport.assignment.files.overlay import scalar_lines, switched_on
from tnareport.assignment.files.reader import parse
from tnareport.assignment.files.validation import YES_OR_NO, listed_choices
from tnareport.assignment.files.yaml_tree import Items, Node, Pairs, Scalar, blank, outline
from tnareport.errors import Problem

ROOT = SectionSpec("задание", Assignment)


@dataclass
class Entry:
    """A section has `fields`, a list has `items`, and the rest have `text`."""

    key: str = ""
    text: str = ""
    fields: list["Entry"] = field(default_factory=list)
    items: list["Entry"] = field(default_factory=list)
    off: bool = False  # a section that is switched off keeps its fields, and is saved as a comment
    data: str | None = None  # the file that `text` names, in base64
    above: str = ""  # the comment lines before it; for the whole input, those at its end
    beside: str = ""

    @classmethod
    def received(cls, sent: Any) -> "Entry":
        """Raises `TypeError` or `AttributeError` if this is not what the page sends."""
        entry = cls(**{**sent, **{name: [*map(cls.received, sent.get(name, ()))] for name in ("fields", "items")}})
        if not all(
            isinstance(text, str) for text in (entry.key, entry.text, entry.data or "", entry.above, entry.beside)
        ):
            raise TypeError("not a text")
        return entry

    def walk(self) -> Iterator["Entry"]:
        """This entry and all under it that are switched on."""
        if not self.off:
            yield self
            for child in (*self.fields, *self.items):
                yield from child.walk()


def assignment_of(root: Entry) -> InputFile:
    """The form is read through the very text that it is saved as. Its problems name no file."""

    def companion(name: str) -> bytes:
        named = (each for each in root.walk() if PureWindowsPath(" ".join(tidy(each.text).split())).as_posix() == name)
        found = {each.data for each in named if each.data is not None}
        if not found:
            raise refusal(f"файл {shown(name)} не приложен", "нажмите «Приложить файлы» и выберите его")
        if len(found) > 1:
            raise refusal(f"под именем {shown(name)} приложены разные файлы", "измените одно из имён")
        return b64decode(found.pop())

    return parse(to_yaml(root).encode(errors="replace"), "", companion)


def to_yaml(root: Entry) -> str:
    lines = [*_lines(root.fields, ""), *map(_Comment, root.above.splitlines())]
    if any(" |-" in line for line in lines):  # an indented comment could become part of a text of several lines
        lines = [line.lstrip() if isinstance(line, _Comment) else line for line in lines]
    return "\n".join(lines).strip("\n") + "\n"


class _Comment(str):
    """A line that holds nothing else."""


def _lines(entries: Iterable[Entry], indent: str, listed: bool = False) -> Iterator[str]:
    for entry in entries:
        head = indent + ("-" if listed else f"{scalar_lines('', entry.key.strip())[0][1:]}:")
        inner = [*_lines(entry.fields, f"{indent}  "), *_lines(entry.items, f"{indent}  ", listed=True)]
        text = "" if inner else tidy(entry.text).strip()
        if not (inner or text or entry.above or entry.beside) and (listed or entry.key.isidentifier()):
            continue
        first, *rest = scalar_lines(head, text) if text else [head]
        body = [f"{first}  {entry.beside}".rstrip(), *(f"{indent}{line}".rstrip() for line in rest), *inner]
        if not indent and entry.key != "format":
            yield ""
        yield from map(_Comment, entry.above.splitlines())
        yield from (_Comment(f"#{line}") for line in body) if entry.off else body


def from_yaml(data: bytes) -> tuple[Entry, list[Problem]]:
    """The entries, and the lines that are not YAML, whose values are taken as they stand. Raises `InputError`."""
    text = decode(data)
    tree, problems = outline(text)
    if not isinstance(tree, Pairs):
        raise refusal("в файле нет разделов задания", "проверьте, тот ли это файл")
    source = _Source(tidy(text).split("\n"), tree, {problem.line for problem in problems})
    root = source.entry(switched_on(Pairs(tree.pairs), Assignment), ROOT)
    root.above = source.above(len(source.lines) + 1)
    return root, problems


class _Source:
    """A file's lines, whose comments are handed to the entries in the order of the file."""

    def __init__(self, lines: list[str], tree: Node, broken: set[int | None]) -> None:
        self.lines, self.broken = lines, broken
        texts = "\n".join(text for text in _texts(tree) if "#" in text)
        self.comments: dict[int, str] = {}
        for number, line in enumerate(lines, 1):
            marks = re.finditer(r"(?:^\s*|(?<=\s))(?=(#[^'\"\\]{0,60}))", line)
            start = next((mark.start() for mark in marks if mark[1].rstrip() not in texts), None)
            if start is not None and number not in broken:
                self.comments[number] = line[start:].rstrip().replace("\t", "  ")

    def above(self, line: int) -> str:
        taken = []
        while (first := next(iter(self.comments), line)) < line:
            taken.append(self.comments.pop(first))
        return "\n".join(taken)

    def entry(self, node: Node, spec: Spec | None, key: str = "") -> Entry:
        line = node.line or 0
        entry = Entry(key, above=self.above(line), beside=self.comments.pop(line, ""))
        if isinstance(node, Pairs):
            declared = specs(spec.model) if isinstance(spec, SectionSpec) else {}
            names = {fold(name): name for name in (*declared, "format")}
            named = ((names.get(fold(name.text), name.text), value) for name, value in node.pairs)
            inner = spec.item if isinstance(spec, MapSpec) else None
            entry.fields = [self.entry(value, declared.get(name, inner), name) for name, value in named]
        elif isinstance(node, Items):
            entry.items = [self.entry(item, spec.item if isinstance(spec, ListSpec) else None) for item in node.items]
        elif line in self.broken and blank(node):
            entry.text = self.lines[line - 1].partition(":")[2].strip()
        elif isinstance(spec, ListSpec) and isinstance(spec.item, TextSpec):
            entry.items = [Entry(text=text) for text in ([node.text] if spec.item.multiline else node.text.split("\n"))]
        elif isinstance(spec, ListSpec) and isinstance(spec.item, ChoiceSpec):
            words = filter(None, map(str.strip, listed_choices(node.text)))
            entry.items = [Entry(text=usual_spelling(word, spec.item.options)) for word in words]
        elif isinstance(spec, TextSpec) and node.cut:
            entry.text, entry.beside = f"{node.text.partition('#')[0]} {entry.beside}".strip(), ""
        elif isinstance(spec, SectionSpec) and spec.switch:
            entry.text = usual_spelling(node.text, YES_OR_NO)
            if entry.text == "нет":
                entry.text, entry.off = "да", True
        elif isinstance(spec, FlagSpec | ChoiceSpec):
            entry.text = usual_spelling(node.text, spec.options if isinstance(spec, ChoiceSpec) else YES_OR_NO)
        else:
            entry.text = node.text
        return entry


def usual_spelling(text: str, options: Mapping[str, tuple[str, ...]]) -> str:
    return option_spelt(text, options) or text


def _texts(node: Node) -> Iterator[str]:
    if isinstance(node, Scalar):
        if not node.cut:
            yield node.text
    else:
        for child in node.items if isinstance(node, Items) else (value for _, value in node.pairs):
            yield from _texts(child)
