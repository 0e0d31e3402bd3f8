"""Where a value comes from and why, in the note's words: «задано», «принято», «допущение»."""

from collections.abc import Sequence

from tnareport.assignment.given import is_assigned
from tnareport.calc.text import Piece, Text, joined
from tnareport.calc.value import Origin, Value
from tnareport.note.writer import Writer
from tnareport.whatif.references import replaced_by

_WORDS = {Origin.REFERENCE: "справочные данные", Origin.ASSUMED: "допущение", Origin.ITERATED: "подбор"}
_SIDES = {"oxidizer": "«О»", "fuel": "«Г»"}


def first_of(value: Value) -> Value:
    """A value that merely repeats another, and says nothing of its own, stands for that one."""
    repeats = value.origin is Origin.ADOPTED and not value.remark and value.sources == (value,)
    return first_of(value.sources[0]) if repeats else value


def status(value: Value) -> str:
    """A typed value is «задано» only if the book counts it among the assignment's data."""
    value = first_of(value)
    if value.origin is Origin.GIVEN and is_assigned(value.id):
        return "задано"
    return "принято" if value.origin in (Origin.GIVEN, Origin.CHOSEN) else _WORDS.get(value.origin, "расчёт")


def reason(w: Writer, value: Value) -> Text | None:
    """The student's or the program's words for it, the first time they are asked for."""
    value = first_of(value)
    fresh = value.id not in w.justified
    w.justified.add(value.id)
    return value.remark if fresh else None


def because(w: Writer, value: Value) -> Piece:
    """For a sentence: « (по прототипу кафедры)», « (допущение: …)», or nothing."""
    words: list[Piece] = ["допущение"] if first_of(value).origin is Origin.ASSUMED else []
    other = _instead(w, value)
    words += filter(None, [reason(w, value)])
    parts = [*([joined(words, ": ")] if words else []), *filter(None, [other])]
    return Text(" ({})", joined(parts, "; ")) if parts else ""


def _instead(w: Writer, value: Value) -> Text | None:
    """The reference value that a typed one replaces, until its reason has been asked for."""
    other = replaced_by(w.record, value := first_of(value))
    if other is None or other.origin is not Origin.REFERENCE or value.id in w.justified:
        return None
    return Text("вместо справочного значения {}", other)


def recommended(w: Writer, value: Value) -> Text | None:
    """«от 2 до 7», «не более 20°»."""
    if not (spec := w.specs.get(first_of(value).id)) or not spec.recommended:
        return None
    (low, high), unit = spec.recommended, spec.symbol.unit
    label = "°" if unit.name == "deg" else unit.label and f"\u00a0{unit.label}"
    if low == spec.allowed[0]:
        return Text("не более {}{}", high, label)
    return Text("не менее {}{}", low, label) if high == spec.allowed[1] else Text("от {} до {}{}", low, high, label)


def basis(w: Writer, values: Sequence[Value]) -> Text:
    """For a table's cell: what is said of one quantity's values, once if it is the same for all."""
    fresh = first_of(values[0]).id not in w.justified
    texts = [_basis(w, value) for value in values]
    if len(set(map(str, texts))) > 1:
        sides = (_SIDES.get(value.id.split(".")[0].split("_")[0], "") for value in values)
        texts = [Text("{} — {}", side, text) if side else text for side, text in zip(sides, texts, strict=True)]
    parts = list({str(text): text for text in texts}.values())
    if fresh and (limits := recommended(w, values[0])):
        parts.append(Text("рекомендуется {}", limits))
    head, *rest = parts
    return joined([Text(head.template[:1].upper() + head.template[1:], *head.arguments), *rest], "; ")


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
