"""The YAML of an input as a tree of texts with line numbers. No value is given a type here.

PyYAML's loader would read `{x: 0,5}` as two keys and `010` as 8, and let a repeated key win, so only its events
are used.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import yaml

from tnareport.assignment.fields.spelling import CONTROL, refusal, shown, tidy
from tnareport.errors import InputError, Problem

DEEPEST = 12
_MOST_NODES = 10_000
_MOST_LINES = 20_000
_MOST_REPAIRS = 10
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_QUOTE = "если это текст, заключите его целиком в одинарные кавычки: 'текст'"
_TOO_DEEP = Problem("слишком глубокая вложенность", "проверьте отступы и скобки")
_ENTRY = re.compile(r"( *(?:- +)*[\w-]+ *:) +([^\s#].*)")
_KEY = re.compile(r"[ -]*([A-Za-z_]+) *:")
_TIGHT_COLON = re.compile(r"^( *(?:- +)*[A-Za-z_]+:)(?=[^\s/\\])")
_WORDS_DASH = re.compile(r"^( *)[\u2010-\u2015\u2212•] ")
_BRACES = re.compile(r" *(?:- +)*(?:\w+ *: +)?[{\[][^'\"]*")
_TIGHT_IN_BRACES = re.compile(r"([{,] ?[A-Za-z_]+:)(?=[^\s/\\])")
_BLOCK_START = re.compile(r"( *(?:- +)*)(?:([^\s#][^:#]*:) +|(?<=- ))[|>][-+\d]{0,2}(?: +#.*| *)")


@dataclass(frozen=True)
class Scalar:
    text: str  # empty for YAML's null
    line: int | None = None
    cut: bool = False  # followed by `#5`, which YAML drops as a comment but a person may mean as a number


@dataclass(frozen=True)
class Items:
    items: tuple["Node", ...]
    line: int | None = None


@dataclass(frozen=True)
class Pairs:
    pairs: tuple[tuple[Scalar, "Node"], ...]
    line: int | None = None


Node = Scalar | Items | Pairs


def blank(node: Node) -> bool:
    """Whether nothing is said here. `{count 8}` is a key without a value, but it is not blank."""
    if isinstance(node, Scalar):
        return not node.text.strip()
    if isinstance(node, Items):
        return all(map(blank, node.items))
    return all(key.text.isidentifier() and blank(value) for key, value in node.pairs)


def outline(text: str) -> tuple[Node, list[Problem]]:
    """The tree, and the lines that had to be emptied to get it. Raises `InputError` when there is no tree to be had."""
    lines = _straightened(text)
    problems: list[Problem] = []
    while True:
        try:
            return _Builder(lines).document(), problems
        except InputError as error:
            raise InputError([*problems, *error.problems]) from None
        except yaml.MarkedYAMLError as error:
            marks = [mark.line for mark in (error.problem_mark, error.context_mark) if mark]
            places = [min(line, len(lines) - 1) for line in marks] or [0]
            faults = ((i, _ENTRY.fullmatch(lines[i])) for i in places)
            i, entry = next(((i, entry) for i, entry in faults if entry and not _parses(entry[0])), (0, None))
            if not entry:
                keyless = "expected ':'" in str(error.problem)
                raise InputError([*problems, _bad_layout(lines, places[-1 if keyless else 0])]) from None
            problems.append(_bad_value(entry[2], i + 1))
            lines[i] = entry[1]
            if len(problems) == _MOST_REPAIRS:
                raise InputError(problems) from None


def _straightened(text: str) -> list[str]:
    """The lines with spaces for tabs, a space after each key's colon and hyphens for Word's dashes in a list."""
    lines = tidy(text).rstrip().split("\n")
    if len(lines) > _MOST_LINES:
        raise refusal(f"в файле больше {_MOST_LINES} строк", "проверьте, тот ли это файл")
    tabbed, spaced, block = [], False, None
    for i, raw in enumerate(lines):
        if control := CONTROL.search(raw):
            raise refusal(f"в строке есть служебный символ с кодом {ord(control[0])}", "наберите строку заново", i + 1)
        body = raw.lstrip(" \t")
        indent = raw[: len(raw) - len(body)]
        margin = indent.replace("\t", "  ")
        lines[i] = line = (margin + body.replace("\t", " ")).rstrip()
        if not body or (block is not None and len(margin) > block):
            continue
        if _WORDS_DASH.match(line) and _opens_list(lines, i):
            line = _WORDS_DASH.sub(r"\1- ", line)
        start = _BLOCK_START.fullmatch(line[:200])
        block = len(start[1] if start[2] else margin) if start else None
        if not body.startswith("#"):
            line = _TIGHT_COLON.sub(r"\1 ", line)
            lines[i] = _TIGHT_IN_BRACES.sub(r"\1 ", line) if _BRACES.fullmatch(line) else line
            spaced |= indent.startswith(" ")
            tabbed += [i + 1] * ("\t" in indent)
    if spaced and tabbed:
        cause = "отступ сделан табуляцией, а в других строках — пробелами, и вложенность полей неясна"
        raise InputError(Problem(cause, "замените табуляцию пробелами", line=line) for line in tabbed[:_MOST_REPAIRS])
    return lines


def _opens_list(lines: list[str], i: int) -> bool:
    """Whether a dash on this line marks an item: in the middle of a plain text it is punctuation."""
    indent = len(lines[i]) - len(lines[i].lstrip())
    for line in reversed(lines[max(i - 200, 0) : i]):
        code = line.partition(" #")[0].strip()
        depth = len(line) - len(line.lstrip())
        if code and not code.startswith("#") and depth <= indent:
            bare_key = code.endswith(":") and not code.endswith("text:")
            return bare_key or (depth == indent and code.startswith("- "))
    return False


def _parses(line: str) -> bool:
    try:
        _Builder([line]).document()
    except (yaml.YAMLError, InputError):
        return False
    return True


def _bad_value(value: str, line: int) -> Problem:
    value = re.split(r" {2,}# ", value[:2000])[0]
    if len(value) - len(value.lstrip("{[")) > DEEPEST:
        return replace(_TOO_DEEP, line=line)
    if value[0] in "{[":
        return Problem(f"в записи {shown(value)} не хватает скобки или запятой", f"проверьте их; {_QUOTE}", line=line)
    if value[0] in "\"'":
        return Problem(f"в записи {shown(value)} кавычки не закрыты или охватывают не весь текст", _QUOTE, line=line)
    if re.search(":( |$)", value):
        remedy = f"пишите каждое поле с новой строки; {_QUOTE}"
        return Problem(f"в значении {shown(value)} есть двоеточие", remedy, line=line)
    return Problem(f"значение не может начинаться со знака {shown(value[0])}", _QUOTE, line=line)


def _bad_layout(lines: list[str], i: int) -> Problem:
    previous = next((j for j in reversed(range(i)) if lines[j].partition("#")[0].strip()), i)
    keys = (match[1] for line in reversed(lines[: i + 1]) if (match := _KEY.match(line)))
    if next(keys, "") == "text" and not _KEY.match(lines[i]):
        remedy = "напишите «text: |», а сам текст — со следующей строки, весь с отступом больше, чем у слова text"
        return Problem(f"не удаётся разобрать строку текста {shown(lines[i])}", remedy, line=i + 1)
    if re.match(r" *[A-Za-z_]+[^:#]*(#|$)", lines[previous][:200]):  # YAML notices a lost colon one line late
        i = previous
    return Problem(
        f"не удаётся разобрать строку {shown(lines[i])}: в ней или перед ней сбит отступ либо пропущено двоеточие",
        "пишите «имя: значение», а поля одного раздела начинайте с одинакового отступа",
        line=i + 1,
    )


class _Builder:
    def __init__(self, lines: list[str]) -> None:
        self.lines = lines
        self.events: Iterator[Any] = yaml.parse("\n".join(lines) + "\n", _LOADER)
        self.event: Any = None  # the next one to be used
        self.size = 0  # in nodes, with every alias counted as a copy
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.unused: dict[str, int] = {}  # anchors on texts: `&` is more likely the text's first character

    def document(self) -> Node:
        root: Node = Scalar("")
        try:
            for event in self.events:
                if isinstance(event, yaml.DocumentStartEvent):
                    self.take()
                    node = self.node(0)
                    if not blank(root) and not blank(node):
                        cause = "после черты «---» начинается второе задание"
                        raise refusal(cause, "уберите черту или разделите файл", node.line)
                    root = node if blank(root) else root
        except (yaml.reader.ReaderError, ValueError, OverflowError):
            raise refusal("в файле есть недопустимый символ", "сохраните файл как обычный текст") from None
        for line in self.unused.values():
            raise refusal("значение не может начинаться со знака «&»", _QUOTE, line)
        return root

    def take(self) -> Any:
        event, self.event = self.event, next(self.events)
        return event

    def node(self, depth: int) -> Node:
        event, before = self.take(), self.size
        line = event.start_mark.line + 1
        if depth > DEEPEST:
            raise InputError([replace(_TOO_DEEP, line=line)])
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise refusal("значение не может начинаться со знака «*»", _QUOTE, line)
            self.unused.pop(event.anchor, None)
            node, size = self.anchors[event.anchor]
            self.grow(size + (_MOST_NODES if depth + _depth(node) > DEEPEST else 0), line)
            return node
        if event.tag:
            raise refusal("значение не может начинаться со знака «!»", _QUOTE, line)
        self.grow(1, line)
        if isinstance(event, yaml.ScalarEvent):
            node = self.scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items(tuple(self.children(depth)), line)
        else:
            node = self.pairs(list(self.children(depth)), line)
        if event.anchor:
            self.anchors[event.anchor] = node, self.size - before
            if isinstance(node, Scalar):
                self.unused[event.anchor] = line
        return node

    def grow(self, size: int, line: int) -> None:
        self.size += size
        if self.size > _MOST_NODES:
            raise refusal("в файле слишком много значений или ссылок на них", "проверьте, тот ли это файл", line)

    def children(self, depth: int) -> Iterator[Node]:
        while not isinstance(self.event, yaml.CollectionEndEvent):
            yield self.node(depth + 1)
        self.take()

    def scalar(self, event: Any) -> Scalar:
        line, text, end = event.start_mark.line + 1, event.value, event.end_mark
        self.grow(len(text) // 200, line)
        if event.style not in ("|", '"'):  # in the other styles a line break is what YAML leaves of an empty line
            text = re.sub(r"(?<=\S)\n(?=\S)", "\n\n", text)
        if event.style:
            return Scalar(text, line)
        after = self.lines[end.line][end.column : end.column + 200] if end.line < len(self.lines) else ""
        if text[-1:].isdigit() and re.match(r",\d", after) and isinstance(self.event, yaml.ScalarEvent):
            # In braces YAML splits `0,5` at the comma, and adds an empty value after the `5`.
            text += "," + self.take().value
            if isinstance(self.event, yaml.ScalarEvent) and not self.event.value:
                self.take()
        if number := re.match(r" +(#\d+) *$" if not text else r" +(#\d)", after):
            return Scalar(text or number[1], line, cut=True)
        return Scalar("" if text in ("~", "null", "Null", "NULL") else text, line)

    def pairs(self, nodes: list[Node], line: int) -> Pairs:
        pairs = []
        for key, value in zip(nodes[::2], nodes[1::2], strict=False):
            if not isinstance(key, Scalar):
                raise refusal("на месте имени поля стоят скобки", _QUOTE, key.line)
            pairs.append((key, replace(value, line=key.line)))
        if len(nodes) % 2:
            raise refusal(
                "запятая в фигурных скобках читается двояко", "после запятой между полями ставьте пробел", line
            )
        return Pairs(tuple(pairs), line)


def _depth(node: Node) -> int:
    if isinstance(node, Scalar):
        return 0
    return 1 + max(map(_depth, node.items if isinstance(node, Items) else (v for _, v in node.pairs)), default=0)
