"""From an input file to its assignment, or to an `InputError` with all that is wrong in it."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path, PureWindowsPath

from tnareport.assignment.fields.declaration import SectionSpec
from tnareport.assignment.fields.model import FORMAT, Assignment
from tnareport.assignment.fields.quantities import parse_number
from tnareport.assignment.fields.spelling import fold, refusal, shown
from tnareport.assignment.files.consistency import RULES
from tnareport.assignment.files.decoding import decode
from tnareport.assignment.files.handout import mark_issued
from tnareport.assignment.files.input_file import InputFile, line_of
from tnareport.assignment.files.orphan_fields import orphans
from tnareport.assignment.files.overlay import as_yaml, overlaid, switched_on
from tnareport.assignment.files.reasons import attach_reasons
from tnareport.assignment.files.validation import MOST_PROBLEMS, Companion, Parsed
from tnareport.assignment.files.yaml_tree import Node, Pairs, Scalar, blank, outline
from tnareport.errors import InputError, Problem, locating

LARGEST = 1_000_000  # bytes, of an input and of each file it names
_START = "образец задания создаёт команда «tnareport init»"


def read(path: Path, overrides: Mapping[str, str] = {}) -> InputFile:
    """The files that the input names are taken from its own folder or below it."""
    with locating(file=str(path)):
        data = contents_of(path)
    return parse(data, str(path), partial(beside, path.parent), overrides)


def parse(data: bytes, name: str, companion: Companion | None = None, overrides: Mapping[str, str] = {}) -> InputFile:
    """Never touches the disk, apart from the program's own tables.

    `overrides` are texts by field path, laid over the file; an empty one changes nothing. With them the result's `data`
    is the merged input, while its `lines` stay those of the file that a person can open.
    """
    try:
        _check_size(data)
        text = decode(data)
        if strays := list(orphans(text)):
            raise InputError(strays)
        tree, problems = outline(text)
        tree = overlaid(switched_on(tree, Assignment), overrides)
        if not isinstance(tree, Pairs):
            cause = "файл пуст" if blank(tree) else "в файле нет разделов задания"
            raise InputError([*problems, Problem(cause, _START)])
        sections = _without_format(tree, problems)
    except InputError as error:
        raise _refused(error.problems, name) from None

    parsed = Parsed(companion)
    emptied = any(not problem.field for problem in problems)
    assignment = parsed.read(sections, SectionSpec("задание", Assignment), "")
    found = parsed.problems + [problem for rule in (*RULES, attach_reasons) for problem in rule(parsed)]
    for problem in found:
        if problem.line or (parsed.has(problem.field) and problem.field not in parsed.lines and overrides):
            problems.append(problem)
        elif not emptied or problem.field in parsed.lines:  # what seems missing may stand on an unreadable line
            problems.append(replace(problem, line=line_of(parsed.lines, problem.field)))
    if problems:
        raise _refused(problems, name)
    mark_issued(assignment)
    return InputFile(name, as_yaml(tree).encode() if overrides else data, assignment, parsed.lines, parsed.companions)


def _without_format(tree: Pairs, problems: list[Problem]) -> Node:
    """A newer format is refused alone: its other keys would only be reported as unknown."""
    for key, value in tree.pairs:
        if fold(key.text) != "format" or blank(value):
            continue
        try:
            version = parse_number(value.text) if isinstance(value, Scalar) else 0
        except InputError:
            version = 0
        if version > FORMAT:
            cause = f"файл записан в формате {version:g}, а эта версия программы читает форматы не новее {FORMAT}"
            raise InputError([Problem(cause, "обновите tnareport", "format", key.line)])
        if version not in range(1, FORMAT + 1):
            problems.append(Problem("непонятный номер формата", f"напишите «format: {FORMAT}»", "format", key.line))
    return replace(tree, pairs=tuple(pair for pair in tree.pairs if fold(pair[0].text) != "format"))


def _refused(problems: Iterable[Problem], name: str) -> InputError:
    ordered = sorted(problems, key=lambda problem: (problem.line is None, problem.line))
    if len(ordered) > MOST_PROBLEMS:
        ordered[MOST_PROBLEMS:] = [Problem("показаны не все ошибки", "исправьте эти и повторите запуск")]
    return InputError(replace(problem, file=name) for problem in ordered)


def _check_size(data: bytes) -> None:
    if len(data) > LARGEST:
        raise refusal("файл больше 1 МБ", "проверьте, тот ли это файл")


def contents_of(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise refusal("это папка, а не файл", "укажите имя файла")
        with path.open("rb") as stream:
            return stream.read(LARGEST + 1)
    except FileNotFoundError:
        names = (f"{path.name}{suffix}" for suffix in (".yaml", ".yml", ".txt", ".yaml.txt"))  # Explorer hides them
        meant = next((name for name in names if os.path.isfile(path.parent / name)), None)
        remedy = f"вероятно, имелся в виду {meant}" if meant else f"проверьте имя и папку; {_START}"
        raise refusal("файл не найден", remedy) from None
    except (OSError, ValueError):
        raise refusal("не удаётся прочитать файл", "проверьте его имя и права доступа к нему") from None


def beside(folder: Path, name: str) -> bytes:
    relative = PureWindowsPath(name)  # understands both kinds of slash, and drives
    outside = refusal(f"файл {shown(name)} лежит вне папки задания", "положите его рядом с заданием и укажите одно имя")
    if relative.anchor or ".." in relative.parts:
        raise outside
    try:
        path = folder.joinpath(*relative.parts).resolve()
    except RuntimeError:  # a loop of links
        raise outside from None
    if not path.is_relative_to(folder.resolve()):
        raise outside
    if not path.is_file():
        raise refusal(f"файл {shown(name)} не найден", "положите его рядом с заданием")
    data = contents_of(path)
    _check_size(data)
    return data
