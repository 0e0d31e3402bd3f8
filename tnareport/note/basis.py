"""Where a value comes from and why, in the note's words: «задано», «принято», «допущение»."""

from collections.abc import Sequence

from tnareport.assignment.fields.given import BY_HANDOUT, is_assigned, is_issued
from tnareport.assignment.fields.spelling import capital
from tnareport.calc.text import Piece, Source, Text, joined
from tnareport.calc.value import Origin, Value
from tnareport.design.typical import ground
from tnareport.note.writer import Writer
from tnareport.whatif.references import replaced_by

_WORDS = {Origin.REFERENCE: "справочные данные", Origin.ASSUMED: "допущение", Origin.ITERATED: "подбор"}
_SIDES = {"oxidizer": "«О»", "fuel": "«Г»"}
_DECIDED = (Origin.GIVEN, Origin.CHOSEN, Origin.ASSUMED)
_PREDICATES = {"допущение": "является допущением"}
# A recommended bound that is also the allowed one is not the book's, except for these symbols.
_BOTH_BOUNDS = ("K",)
_APART = 0.025  # a typed value closer than this to the reference one is as good as a reading of the same chart


def first_of(value: Value) -> Value:
    """A value that merely repeats another, and says nothing of its own, stands for that one."""
    repeats = value.origin is Origin.ADOPTED and not value.remark and value.sources == (value,)
    return first_of(value.sources[0]) if repeats else value


def status(value: Value) -> str:
    """A typed value is «задано» only if it was issued, or the book counts it among the assignment's data."""
    value = first_of(value)
    if value.origin is Origin.GIVEN and (is_assigned(value.id) or is_issued(value)):
        return "задано"
    if value.origin is Origin.ADOPTED and {source.origin for source in value.sources} == {Origin.GIVEN}:
        return "принято"
    return "принято" if value.origin in (Origin.GIVEN, Origin.CHOSEN) else _WORDS.get(value.origin, "расчёт")


def reason(w: Writer, value: Value) -> Text | None:
    """The student's or the program's words for it, the first time they are asked for."""
    value = first_of(value)
    fresh = value.id not in w.justified
    w.justified.add(value.id)
    return ground(value) if fresh and value.remark is not BY_HANDOUT else None


def governed(w: Writer, value: Value) -> Text | None:
    """What a typed decision without the student's reason bears on. To be asked before `reason`, and said once."""
    value = first_of(value)
    bare = value.origin is Origin.GIVEN and not value.remark and not is_assigned(value.id)
    spec = w.specs.get(value.id)
    return Text(spec.governs) if bare and spec and spec.governs and value.id not in w.justified else None


def because(w: Writer, value: Value) -> Piece:
    """For a sentence: « (по прототипу кафедры)», « (допущение: …)», or nothing."""
    words: list[Piece] = ["допущение"] if first_of(value).origin is Origin.ASSUMED else []
    words += [BY_HANDOUT] * (first_of(value).remark is BY_HANDOUT and first_of(value).id not in w.justified)
    other = _instead(w, value)
    words += filter(None, [None if other else governed(w, value), reason(w, value)])
    parts = [*([joined(words, ": ")] if words else []), *filter(None, [other])]
    return Text(" ({})", joined(parts, "; ")) if parts else ""


def _instead(w: Writer, value: Value) -> Text | None:
    """The reference value that a student's reasoned decision departs from. The memo has all the others."""
    other = replaced_by(w.record, value := first_of(value))
    if other is None or other.origin is not Origin.REFERENCE or value.id in w.justified:
        return None
    if not value.remark or status(value) == "задано" or abs(value - other) <= _APART * abs(other):
        return None
    cited = [each for each in (other.remark.arguments if other.remark else ()) if isinstance(each, Source)]
    return Text("вместо справочного значения {}{}", other, Text(" {}", cited[0]) if cited else "")


def recommended(w: Writer, value: Value) -> Text | None:
    """«от 2 до 7», «не более 20°»."""
    if not (spec := w.specs.get(first_of(value).id)) or not spec.recommended:
        return None
    (low, high), unit = spec.recommended, spec.symbol.unit
    label = "°" if unit.name == "deg" else unit.label and f"\u00a0{unit.label}"
    if low == spec.allowed[0] and spec.symbol.markup not in _BOTH_BOUNDS:
        return Text("не более {}{}", high, label)
    return Text("не менее {}{}", low, label) if high == spec.allowed[1] else Text("от {} до {}{}", low, high, label)


def basis(w: Writer, values: Sequence[Value]) -> Text:
    """For a table's cell: what is said of one quantity's values, once if it is the same for all."""
    fresh = first_of(values[0]).id not in w.justified
    fact = _fact(w, values)
    texts = [_basis(w, value) for value in values]
    if len(set(map(str, texts))) > 1:
        sides = map(_side, values)
        texts = [Text("{} — {}", side, text) if side else text for side, text in zip(sides, texts, strict=True)]
    parts = list({str(text): text for text in texts}.values())
    if fresh and (limits := recommended(w, values[0])):
        parts.append(Text("рекомендуется {}", limits))
    said = joined([_capital(parts[0]), *parts[1:]], "; ")
    return Text("{}. {}", said, fact) if fact else said


def in_a_sentence(w: Writer, values: Sequence[Value]) -> Text | None:
    """The same for a note under a table: «Значение K принято». None if there is nothing new to say."""
    fact = _fact(w, values)
    reasoned = [
        v for v in values if v.remark not in (None, BY_HANDOUT) and v.origin in _DECIDED and v.id not in w.justified
    ]
    if not (fact or reasoned):
        return None
    limits = recommended(w, values[0])
    words = {value.id: (status(value), reason(w, value)) for value in values}
    symbol = values[0].symbol
    subject, predicates = Text("Значение {}", symbol), _PREDICATES
    if any(why for _, why in words.values()):  # a reason agrees in gender with the quantity's name
        subject, predicates = Text("{} {}\u00a0—", _capital(Text(symbol.meaning)), symbol), {}
    clauses = [Text("{}{}", predicates.get(how, how), Text(" ({})", why) if why else "") for how, why in words.values()]
    if len(set(map(str, clauses))) > 1:
        told = [(value, clause) for value, clause in zip(values, clauses, strict=True) if value.origin in _DECIDED]
        clauses = [Text("для насоса {} {}", _side(value), clause) for value, clause in told]
    return Text(
        "{} {}{}.{}",
        *(subject, joined(list({str(clause): clause for clause in clauses}.values()))),
        *(Text("; рекомендуется {}", limits) if limits else "", Text(" {}.", fact) if fact else ""),
    )


def _fact(w: Writer, values: Sequence[Value]) -> Text | None:
    """A sentence of its own, lest it read as the student's motive."""
    return next((_capital(fact) for value in values if (fact := governed(w, value))), None)


def _capital(text: Text) -> Text:
    return Text(capital(text.template), *text.arguments)


def _side(value: Value) -> str:
    return _SIDES.get(value.id.split(".")[0].split("_")[0], "")


def _basis(w: Writer, value: Value) -> Text:
    value = first_of(value)
    if value.equation:
        return Text("формула {}", w.formula_number(value.equation))
    other, why = _instead(w, value), reason(w, value)
    if other:
        return Text(status(value) + " {}{}", other, Text(": {}", why) if why else "")
    if why is not None and value.origin is Origin.ADOPTED:
        return why
    return Text(status(value)) if why is None else Text(status(value) + ": {}", why)
