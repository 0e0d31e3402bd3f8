"""The list of abbreviations and symbols, made from those that the note has printed."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from tnareport.calc.spans import Span, plain
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text, joined
from tnareport.note.blocks import Block, Definitions, Heading, wording
from tnareport.note.writer import Writer

ABBREVIATIONS = {
    "ГГ": "газогенератор",
    "ЖРД": "жидкостный ракетный двигатель",
    "КПД": "коэффициент полезного действия",
    "КС": "камера сгорания",
    "НДМГ": "несимметричный диметилгидразин",
    "ТНА": "турбонасосный агрегат",
}
# What a letter means, whatever its index: the letters, a pattern that the symbol's "SI unit: meaning" must hold, and
# the words. The first that fits is taken. A symbol that none fits is explained only where it is used.
MEANINGS = (
    ("b", "^m:", "ширина"),
    ("C c", "^m/s:", "абсолютная скорость"),
    ("C", "кавитационный коэффициент", "кавитационный коэффициент быстроходности"),
    ("c", "отношение давления", "отношение давлений"),
    ("c", "трения", "коэффициент трения"),
    ("D d", "^m:", "диаметр"),
    ("D d", "относительный диаметр", "относительный диаметр"),
    ("F", r"^m\^2:", "площадь"),
    ("F", "^N:", "сила"),
    ("H", "^J/kg:", "напор"),
    ("i", "атаки", "угол атаки"),
    ("K", "^1:", "коэффициент (запаса, диаметра, напора и др.)"),
    ("k", "соотношение компонентов", "соотношение компонентов"),
    ("k", "адиабаты", "показатель адиабаты"),
    ("k", "доля мощности", "доля потерь"),
    ("L l", "^m:", "длина или высота"),
    ("L", "^J/kg:", "удельная работа или потеря энергии"),
    ("L", "относительная длина", "относительная длина"),
    ("M", "момент", "крутящий момент"),
    ("G m ṁ", "^kg/s:", "массовый расход"),
    ("N", "^W:", "мощность"),
    ("n", "^1/s:", "частота вращения"),
    ("n", "быстроходности", "коэффициент быстроходности"),
    ("n", "число форсунок", "число форсунок"),
    ("P p", "^Pa:", "давление"),
    ("Q", r"^m\^3/s:", "объёмный расход"),
    ("q", "расходный параметр", "расходный параметр шнека"),
    ("q", "нормированный расход", "нормированный расход в зазоре"),
    ("R r", "^m:", "радиус"),
    ("R", "^1:.*радиус", "относительный радиус"),
    ("R", "^N:", "тяга"),
    ("R", "газовая постоянная", "газовая постоянная"),
    ("Re", "Рейнольдса", "число Рейнольдса"),
    ("S", "^m:.*шаг", "шаг шнека"),
    ("T", "^K:", "температура"),
    ("t", "толщина", "толщина лопасти"),
    ("U u", "^m/s:", "окружная скорость"),
    ("W w", "относительн.* скорост", "относительная скорость"),
    ("w", "^m/s:", "скорость жидкости"),
    ("Z", "число", "число лопастей, ступеней, входов или отверстий"),
    ("z", "^m:", "высота сечения"),
    ("z", "ступеней", "число ступеней"),
    ("α", "^rad:.*раскрытия", "угол раскрытия диффузора или абсолютного потока"),
    ("α", "^rad:", "угол абсолютного потока"),
    ("α", "возврата", "коэффициент возврата тепла"),
    ("β", "^rad:", "угол лопасти или относительного потока"),
    ("Δh", "кавитационный запас", "кавитационный запас"),
    ("Δh", "потер[яи] напора", "потеря напора"),
    ("Δh", "энтальпии", "перепад энтальпии"),
    ("δ", "^m:.*зазор", "зазор"),
    ("δ", "^rad:.*колена", "угол изгиба колена"),
    ("δ", "^1:.*(расхождение|избыток)", "относительное расхождение"),
    ("ε", "сжатия", "коэффициент сжатия струи"),
    ("ε", "парциальности", "степень парциальности"),
    ("η", "КПД", "коэффициент полезного действия"),
    ("κ", "сужения", "коэффициент сужения сечения"),
    ("λ", "кавитации", "коэффициент кавитации"),
    ("λ", "трени|сопротивления", "коэффициент трения"),
    ("λ", "приведённая", "приведённая скорость"),
    ("μ", r"^Pa\*s:", "динамическая вязкость"),
    ("μ", "коэффициент расхода", "коэффициент расхода"),
    ("μ", "диаметр|радиальности", "отношение диаметров"),
    ("ν", r"^m\^2/s:", "кинематическая вязкость"),
    ("ξ", "потерь|сопротивления", "коэффициент потерь"),
    ("π", "понижения", "степень понижения давления"),
    ("ρ", r"^kg/m\^3:", "плотность"),
    ("ρ", "реактивности", "степень реактивности"),
    ("σ", "стеснения", "коэффициент стеснения"),
    ("σ", "сохранения давления", "коэффициент сохранения давления"),
    ("τ", "^Pa:", "напряжение кручения"),
    ("φ", "закрутка|окружной скорости", "относительная закрутка"),
    ("φ ψ", "коэффициент скорости", "коэффициент скорости"),
    ("ω", "^rad/s:", "угловая скорость"),
)
INDICES = {
    "m": "меридиональная составляющая",
    "u": "окружная составляющая",
    "вт": "втулка",
    "имп": "импеллер",
    "срв": "кавитационный срыв",
    "ср": "среднее значение",
    "тр": "трение",
    "у": "уплотнение",
    "ф": "форсунка",
    "ш": "шнек",
}
_UNIT = re.compile(r"(\u00a0\S+/[^\s;]+)")  # a span of its own is not broken at the slash
_SECTIONS = {"fuel_line": "1", "oxidizer_line": "1", "oxidizer_pump": "2", "fuel_pump": "2", "turbine": "3"}
_LISTED_UNITS = {"rad": "", "m^2/s^2": "м/с"}  # w² is listed as w


def write_glossary(w: Writer, blocks: Sequence[Block]) -> None:
    """`blocks` are the rest of the note. What only an appendix uses is explained there."""
    end = next((i for i, block in enumerate(blocks) if isinstance(block, Heading) and block.kind == "appendix"), None)
    text = " ".join(plain(spans) for block in blocks[:end] for spans in wording(block))
    own = [step for step in w.record.steps if step.id in w.printed and not w.letters.keys() & step.id.split(".")[:2]]
    used = [*own, *(source for step in own if step.formula for source in step.sources)]
    rows: list[tuple[Piece, Piece]] = [
        (term, words) for term, words in ABBREVIATIONS.items() if re.search(rf"(?<![А-Я]){term}(?![А-Я])", text)
    ]
    named = [(value.symbol, value.scope) for value in used]
    named += ((symbol, step.scope) for step in own if step.formula for symbol in step.formula.arguments)
    rows += [("«О», «Г»", "окислитель, горючее"), *_letters(named)]
    met = {index for value in used for index in re.findall(r"[^\W\d_]+", value.symbol.markup.partition("_")[2])}
    indices = [Text(f"{words} (${index}$)") for index, words in INDICES.items() if index in met]
    wheel = ["у скоростей и углов — вход в колесо (1) и выход из него (2)"] * any("_pump" in x.scope for x in used)
    rows.append(("Индексы", joined([*indices, *wheel], "; ")))
    w.structural("Перечень сокращений и обозначений", "symbols")
    w.say("В записке применяются следующие сокращения и основные обозначения; остальные пояснены в тексте.")
    w.blocks.append(Definitions(tuple((w.spans(term), w.spans(words)) for term, words in rows)))


def meaning_of(symbol: Symbol) -> tuple[str, str] | None:
    """The symbol's letter, and what that letter means in it."""
    letter, described = re.split("[_^]", symbol.markup)[0], f"{symbol.unit.si.name}: {symbol.meaning_text}"
    fits = (words for letters, mark, words in MEANINGS if letter in letters.split() and re.search(mark, described))
    return next(((letter, words) for words in fits), None)


def _letters(named: Iterable[tuple[Symbol, str]]) -> Iterator[tuple[Piece, Piece]]:
    """Of symbols with their scopes. A capital and its small letter share a row when they share their meanings."""
    found: dict[str, dict[str, set[str]]] = {}  # letter → meaning with its unit → sections
    for symbol, scope in dict.fromkeys(named):
        if meaning := meaning_of(symbol):
            unit = _LISTED_UNITS.get(symbol.unit.si.name, symbol.unit.working.label)
            words = ",\u00a0".join(filter(None, (meaning[1], unit)))
            found.setdefault(meaning[0], {}).setdefault(words, set()).add(_SECTIONS.get(scope, ""))
    rows: dict[tuple[str, str], list[str]] = {}
    for letter in sorted(found, key=lambda letter: (_place(letter), letter)):
        rows.setdefault((_place(letter), _by_section(found[letter])), []).append(letter)
    for (_, words), letters in rows.items():
        yield Text(", ".join(f"${letter}$" for letter in letters)), tuple(map(Span, filter(None, _UNIT.split(words))))


def _place(letter: str) -> str:
    return unicodedata.normalize("NFD", letter).replace("\u0307", "").casefold()


def _by_section(meanings: dict[str, set[str]]) -> str:
    """Sections are named only where they tell the meanings apart."""
    places = {words: min(sections) if len(sections) == 1 else "" for words, sections in sorted(meanings.items())}
    if set(places.values()) <= {"", "2"}:
        return "; ".join(places)
    groups = {place: [words for words in places if places[words] == place] for place in sorted(set(places.values()))}
    return "; ".join(
        f"в разделе\u00a0{place} — " * bool(place and len(groups) > 1) + "; ".join(own) for place, own in groups.items()
    )
