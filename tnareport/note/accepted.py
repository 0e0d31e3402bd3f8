"""«Получаем 119,5 мм, принимаем 120 мм»: the words for accepted sizes."""

from collections.abc import Sequence

from tnareport.assignment.fields.spelling import capital
from tnareport.calc.printing import measure
from tnareport.calc.record import Record
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text, joined
from tnareport.calc.value import Value
from tnareport.method.accepted import actual, needed
from tnareport.note.basis import first_of, reason
from tnareport.note.writer import PUMPS, Writer

_INDICES = "Расчёт ведём по принятым размерам; индекс «р» отмечает расчётное значение, «ф» — фактическое."


def computed(places: Sequence[Record], *symbols: Symbol) -> list[Value]:
    """What the method gave for each quantity at each place, before any size was accepted."""
    found = (needed(place).get(symbol) or place.get(symbol) for symbol in symbols for place in places)
    return [value for value in found if value is not None]


def revised(places: Sequence[Record], *symbols: Symbol) -> list[Value]:
    """The steps that find these quantities anew from the accepted sizes."""
    found = (
        actual(place).get(symbol) or (place.get(symbol) if symbol in needed(place) else None)
        for symbol in symbols
        for place in places
    )
    return [value for value in found if value is not None]


def indices(w: Writer) -> str:
    """What «р» and «ф» mean, to end a sentence with where they are first met."""
    return f" {_INDICES}" * w.first_time(_INDICES)


def is_changed(place: Record, symbol: Symbol) -> bool:
    """Whether the accepted size reads otherwise than the computed one."""
    return symbol in needed(place) and measure(needed(place)[symbol]).value != measure(place[symbol]).value


def write_accepted(w: Writer, places: Sequence[Record], *symbols: Symbol) -> None:
    """A sentence on those of the sizes that are accepted. A computed one that has just been shown is not repeated."""
    said: list[Text] = []
    named = PUMPS.keys() <= {step.scope for step in w.record.steps}
    for place in places:
        if sizes := [symbol for symbol in symbols if symbol in needed(place)]:
            whose = f"для насоса «{PUMPS[place.scope]}» " if named and place.scope in PUMPS else ""
            asked = [needed(place)[symbol] for symbol in sizes]
            words, pieces = "принимаем {}", [joined([_taken(w, place[symbol]) for symbol in sizes], " и ")]
            if any(each.id not in w.printed for each in asked) and any(is_changed(place, each) for each in sizes):
                words = f"получаем {{}}, {words}"
                pieces.insert(0, joined([Text("{=}", each) for each in asked], " и "))
            words = whose + words
            said.append(Text(words if said else capital(words), *pieces))
    if said:
        w.say("{}.{}", joined(said, "; "), indices(w))
        for symbol in symbols:
            w.verdicts(f"{symbol.key}.near", *places)
        w.cautions(*(f"{place.path}.{symbol.key}.far" for place in places for symbol in symbols))


def _taken(w: Writer, size: Value) -> Text:
    typed = first_of(size)
    w.printed.add(typed.id)
    why = reason(w, typed) if typed.is_typed else None
    return Text("{=}{}", size, Text(" ({})", why) if why else "")
