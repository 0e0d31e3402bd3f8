"""The fields that a name may mean: a path, Russian words in any order and case, a symbol, or words and a symbol."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from tnareport.assignment.fields.declaration import ListSpec, MapSpec, NumberSpec, SectionSpec, Spec, child_path, specs
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.spelling import fold, nearest

# Columns of a class list, which are no fields.
ORDINAL, SURNAME, FIRST_NAME, PATRONYMIC, OTHER = "#ordinal", "#surname", "#name", "#patronymic", "#other"

NAME_PARTS = SURNAME, FIRST_NAME, PATRONYMIC
IDLE_COLUMNS = ORDINAL, OTHER  # nothing is read from these
_LIST_COLUMNS = {
    ORDINAL: "№; № п/п; п/п; № пп; номер; номер по списку; № по списку; № по порядку; No; Nr; N п/п",
    SURNAME: "фамилия; surname; last name",
    FIRST_NAME: "имя; first name",
    PATRONYMIC: "отчество",
    OTHER: "e-mail; email address; почта; эл. почта; электронная почта; адрес электронной почты; телефон; тел.; логин; "
    "зачётная книжка; № зачётной книжки; номер зачётной книжки; № зач. книжки; зачётка; № зачётки; номер зачётки; "
    "студенческий билет; № студенческого билета; номер студенческого билета; № студ. билета; шифр; ID; "
    "индивидуальный номер; подпись; роспись; подпись преподавателя; подпись руководителя; дата; дата выдачи; "
    "дата сдачи; дата защиты; срок; срок сдачи; оценка; балл; отметка; отметка о выдаче; примечание; прим.; "
    "комментарий; курс; форма обучения; специальность; направление; прототип",
}
# By the end of a path, besides the field's declared meaning and symbol.
_NAMES = {
    "title.variant": "вариант; вар.; № варианта; № вар.; variant",
    "title.student": "студент; ФИО; Ф. И. О.; фамилия имя отчество; фамилия имя; фамилия И. О.; обучающийся; "
    "ФИО обучающегося; student",
    "title.group": "№ группы; номер группы; учебная группа; group",
    "title.supervisor": "руководитель; преподаватель; ФИО руководителя; ФИО преподавателя",
    "title.topic": "тема",
    "engine.thrust": "тяга",
    "engine.chamber_pressure": "давление в камере; давление в КС",
    "engine.specific_impulse": "удельный импульс; уд. импульс",
    "engine.mixture_ratio": "соотношение; массовое соотношение; коэффициент соотношения",
    "engine.shaft_speed": "частота вращения; обороты; число оборотов",
    "oxidizer.fluid": "окислитель",
    "fuel.fluid": "горючее",
    ".fluid": "название; наименование",
    ".temperature": "температура; температура в баке",
    "turbine.temperature": "температура газа; температура газа перед турбиной; температура перед турбиной",
    "turbine.pressure": "давление; давление газа перед турбиной; давление перед турбиной",
    ".tank_pressure": "давление; давление наддува; давление наддува бака",
    ".chamber_pressure": "давление",
    ".mass_flow": "расход; массовый расход",
    ".viscosity": "вязкость",
    ".vapor_pressure": "давление паров; давление насыщенного пара",
    "_pump.efficiency": "КПД",
    ".inlet_pressure": "давление на входе; давление перед насосом",
    ".outlet_pressure": "давление на выходе; давление за насосом",
}
_SYMBOLS = {
    "engine.thrust": "P",
    "engine.chamber_pressure": "p_кс",
    "engine.specific_impulse": "I I_уд J_у J_уд I_sp",
    "engine.mixture_ratio": "K",
}
_INDICES = {"oxidizer": ("о", "ок"), "fuel": ("г", "гор")}
_ENDING = re.compile("(?<=...)({})$".format(fold("ого|его|ых|их|ой|ей|ая|ое|ее|ые|ый|ий|ом|ия|ие|ии|ов|а|е|и|у|ы|ь|я")))


def _words(text: str) -> frozenset[str]:
    words = (fold(word.replace(".", "")) for word in re.split(r"[\s,;:()\[\]]+|(?<=№)", text))
    return frozenset(_ENDING.sub("", word) for word in words if word)


_IDLE = _words(
    "в на исходные данные параметры характеристики компонент топлива задание ед. изм. единицы измерения размерность"
)


class _Field(NamedTuple):
    path: str
    names: list[frozenset[str]]
    symbols: frozenset[str]
    scope: frozenset[str]  # the words of its sections, any of which may be added to a name


@lru_cache(maxsize=1024)
def declared_path(path: str) -> str | None:
    """The path, as declared, of the field that is spelt so."""
    found = ""
    spec: Spec = SectionSpec("", Assignment)
    for name in path.split("."):
        known = specs(spec.model) if isinstance(spec, SectionSpec) else {}
        if isinstance(spec, ListSpec) and re.fullmatch("[1-9][0-9]?", name):
            found, spec = child_path(found, name), spec.item
        elif key := next((key for key in known if fold(key) == fold(name)), None):
            found, spec = child_path(found, key), known[key]
        else:
            return None
    return found


def meant(name: str) -> list[str]:
    """Every path, or column of a class list, that the name fits."""
    words = _words(name) - _IDLE
    if found := declared_path(".".join(name.split())) or declared_path(name):
        return [found]
    if not words or not words <= _vocabulary():
        return []
    return [
        field.path
        for field in _fields()
        if any(name <= words <= name | field.scope | field.symbols for name in field.names)
        or (words & field.symbols and words <= field.scope | field.symbols)
    ]


def is_bare_symbol(name: str, path: str) -> bool:
    return any(field.path == path and _words(name) - _IDLE <= field.symbols for field in _fields())


def is_heading(text: str) -> bool:
    """Whether the text is made of words that headings are made of."""
    return bool(_words(text)) and _words(text) <= _vocabulary()


def may_begin(text: str) -> bool:
    """A quick test of the first word, which spares most cells a search among all the names."""
    word = re.split(r"[\s,;:(\[/]", text.lstrip("(["), maxsplit=1)[0]
    return _words(word) <= _vocabulary() or declared_path(word.partition(".")[0]) is not None


def likeliest(name: str) -> str | None:
    """The path that a misspelt name is closest to."""
    if re.match(r"[A-Za-z_]+\.", name):
        return nearest(name, (field.path for field in _fields()))
    paths = {" ".join(sorted(words)): field.path for field in _fields() for words in field.names if field.scope}
    return paths.get(nearest(" ".join(sorted(_words(name) - _IDLE)), paths) or "")


@cache
def _vocabulary() -> frozenset[str]:
    return _IDLE.union(*(words for field in _fields() for words in (*field.names, field.symbols, field.scope)))


@cache
def _fields() -> list[_Field]:
    student = _words("студента")
    listed = [
        _Field(kind, [_words(name) - _IDLE for name in names.split(";")], frozenset(), student)
        for kind, names in _LIST_COLUMNS.items()
    ]
    return [*_declared(Assignment, "", frozenset()), *listed]


def _declared(model: type, parent: str, scope: frozenset[str]) -> Iterator[_Field]:
    for key, spec in specs(model).items():
        path = child_path(parent, key)
        indices = _INDICES.get(path.partition(".")[0], ())
        if isinstance(spec, SectionSpec):
            yield from _declared(spec.model, path, scope | _words(" ".join((spec.meaning, key, *indices))))
        elif path == "parts" or not (isinstance(spec, ListSpec | MapSpec) or path.startswith(("papers.", "note."))):
            names = [spec.meaning, *(n for end, each in _NAMES.items() if path.endswith(end) for n in each.split(";"))]
            symbols = _SYMBOLS.get(path, "").split()
            if isinstance(spec, NumberSpec):
                symbols += [f"{spec.symbol}{index}" for index in ("", *indices)]
            own = _words("студента") if path == "title.student" else frozenset()
            yield _Field(path, [_words(name) - _IDLE for name in names], _words(" ".join(symbols)), scope | own)
