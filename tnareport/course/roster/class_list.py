"""A class list: names under a heading, or bare names, one to a row. Whatever else it holds is passed over."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.course.issuing.columns import paths_named
from tnareport.course.issuing.field_names import FIRST_NAME, NAME_PARTS, SURNAME
from tnareport.course.issuing.headings import text_of
from tnareport.course.issuing.variant_rows import is_remark
from tnareport.course.issuing.variants import contents
from tnareport.errors import InputError, Problem, locating
from tnareport.spreadsheets.reading import read_tables
from tnareport.spreadsheets.table import NoValue, Table

STUDENT, VARIANT = "title.student", "title.variant"
Person = dict[str, str]  # the fields of the title, by path
_HEADS = {
    STUDENT: r"полное имя|full name|name|слушатель|участник|имя,? (и )?фамилия|фамилия,? (и )?(имя|инициалы)",
    FIRST_NAME: r"имя,? (и )?отчество|инициалы|и\.? ?о\.?",
}
_NUMBER = re.compile(r"^\d+[.)]?\s*")
_CAPTION = re.compile(r"(список|студенты)\b", re.IGNORECASE)
_WORD = re.compile(r"\(?[^\W\d_](?:[^\W\d_]|[.'’-])*\)?")
_PARTICLE = re.compile(r"оглы|кызы|улы|уулу|ван|фон|де|дер|аль|эль|ибн|бен")
_PATRONYMIC = re.compile(r"\w+(ич|[вч]на)|\w+[ -](оглы|кызы)|(\w\. ?)+", re.IGNORECASE)
_STATUS = re.compile(r"(бюджет|внебюджет|контракт|договор|платн|целев|очн|заочн)(ая|ое|ый|ой|о|ик)?|староста|да|нет")
_REMEDY = "впишите их в столбец с заголовком «Студент» или «ФИО»"


def read_students(path: Path) -> tuple[list[Person], list[Problem]]:
    """The students in order, each with the full name as listed, and notices of what was passed over."""
    with locating(file=str(path)):
        tables = [table for table in read_tables(contents(path)) if table.rows]
        notices = [Problem(f"пропущен скрытый лист {shown(table.name)}") for table in tables if table.hidden]
        tables = [table for table in tables if not table.hidden]
        people, passed = _headed(tables)
        if not people:
            people, passed = _bare(tables)
        if not people:
            raise refusal("в списке нет студентов", _REMEDY)
    return people, [replace(notice, file=str(path)) for notice in dict.fromkeys([*notices, *passed])]


def _headed(tables: Sequence[Table]) -> tuple[list[Person], list[Problem]]:
    people, notices = [], []
    for table in tables:
        columns: dict[str, int] = {}
        for i, row in enumerate(table.unmerged()):
            texts = list(map(text_of, row))
            if head := _head(texts):
                columns = head
                if idle := [shown(text) for j, text in enumerate(texts) if text and j not in head.values()]:
                    notices.append(Problem(f"пропущены столбцы: {', '.join(idle)}"))
                continue
            for cell in (row[j] for j in columns.values() if j < len(row)):
                if isinstance(cell, NoValue):
                    raise InputError(replace(problem, line=i + 1) for problem in cell.refusal().problems)
            if i not in table.hidden_rows and (person := _person(texts, columns)):
                people.append(person)
            elif any(texts):
                notices.append(_passed(texts, i))
    return people, notices


def _head(texts: Sequence[str]) -> dict[str, int]:
    """Where the title's fields and the parts of the name stand, if this row is a heading with the name in it."""
    found: dict[str, int] = {}
    for j, text in enumerate(texts):
        kinds = [kind for kind, pattern in _HEADS.items() if re.fullmatch(pattern, text.lower())] or paths_named(text)
        if len(kinds) == 1 and ((kind := next(iter(kinds))).startswith("title.") or kind in NAME_PARTS):
            found.setdefault(kind, j)
    if FIRST_NAME in found and not found.keys() & {STUDENT, SURNAME}:
        found[STUDENT] = found.pop(FIRST_NAME)
    if STUDENT in found:
        found = {kind: j for kind, j in found.items() if kind not in NAME_PARTS}
    if "№" in texts:
        found.setdefault(VARIANT, texts.index("№"))
    return found if found.keys() & {STUDENT, SURNAME} else {}


def _person(texts: Sequence[str], columns: Mapping[str, int]) -> Person:
    person = {kind: texts[j] for kind, j in columns.items() if j < len(texts) and texts[j].strip("-–—")}
    parts = [person.pop(part, "") for part in (STUDENT, *NAME_PARTS)]
    name, first = _NUMBER.sub("", " ".join(filter(None, parts))), next(filter(None, texts), "")
    merged = len(texts) > 2 and len(set(texts)) == 1
    if merged or not any(map(str.isalpha, name)) or is_remark(name) or (len(first) > 3 and _is_footer(first, person)):
        return {}
    return {**person, STUDENT: name}


def _is_footer(first: str, person: Person) -> bool:
    """«Староста | Иванов И. И.» under the list. A column of groups may well begin with «Группа»."""
    return is_remark(first) and first not in (text for kind, text in person.items() if kind != VARIANT)


def _bare(tables: Sequence[Table]) -> tuple[list[Person], list[Problem]]:
    people, notices, others = [], [], []
    for table in tables:
        for i, row in enumerate(table.rows):
            texts = [text for cell in row if (text := _NUMBER.sub("", text_of(cell)))]
            remark = not texts or i in table.hidden_rows or is_remark(texts[0]) or _CAPTION.match(texts[0])
            if not remark and not _head(texts) and (name := _name_cells(texts, i)):
                people.append({STUDENT: " ".join(name)})
                others += [text for text in texts if text not in name]
            elif texts:
                notices.append(_passed(texts, i))
    if others:
        notices.append(Problem(f"пропущено всё, кроме имён: {shown(', '.join(dict.fromkeys(others)))}"))
    return people, notices


def _name_cells(texts: Sequence[str], i: int) -> list[str]:
    """One cell with the whole name, or a cell for each part of it. Anything less plain is refused."""
    cells = [text for text in texts if _may_be_name(text)]
    sizes = [len(re.sub(r"\(.*?\)", "", text).split()) for text in cells]
    whole = [text for text, size in zip(cells, sizes, strict=True) if size > 1]
    ends_name = cells and any(map(_PATRONYMIC.fullmatch, (cells[-1], cells[-1].split()[-1])))
    if sizes in ([], [1], [1, 1]) or (sizes in ([1, 1, 1], [1, 2], [1, 1, 2]) and ends_name):
        return cells
    if len(whole) == 1 and (sizes[0] > 1 or max(sizes) > 2):
        return [*whole, *cells[1:2]] if sizes[:2] == [2, 1] and _PATRONYMIC.fullmatch(cells[1]) else whole
    cause = f"неясно, где в строке {shown('; '.join(texts))} имя студента"
    raise refusal(cause, "добавьте строку заголовков: «ФИО» или «Фамилия», «Имя», «Отчество»", i + 1)


def _may_be_name(text: str) -> bool:
    words = text.split()
    proper = all(
        _WORD.fullmatch(word) and (word.lstrip("(")[0].isupper() or _PARTICLE.fullmatch(word)) for word in words
    )
    return proper and not _STATUS.fullmatch(words[0].lower())


def _passed(texts: Sequence[str], i: int) -> Problem:
    return Problem(f"пропущена строка: {shown(' '.join(dict.fromkeys(filter(None, texts))))}", line=i + 1)
