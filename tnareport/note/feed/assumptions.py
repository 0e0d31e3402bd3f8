"""The list of the engine's and the lines' data that the assignment does not state, each with its ground."""

from collections.abc import Sequence

from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.fields.given import is_assigned
from tnareport.assignment.fields.model import LINES, Assignment
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.design.typical import OF_LAYOUT, ground
from tnareport.errors import whose
from tnareport.note.writer import Writer


def write_assumptions(w: Writer, given: Assignment) -> None:
    """A quantity that both lines take for one reason is one item."""
    groups: dict[tuple[str, str], list[Value]] = {}
    for path, _, value in numbers(given):
        if value is OPEN or path.partition(".")[0] not in ("engine", *LINES) or path in w.justified:
            continue
        if is_assigned(path) and value.remark:
            why = str(ground(value))
            groups.setdefault(("" if why == OF_LAYOUT else path.partition(".")[2], why), []).append(value)
            w.justified.add(path)
    if groups:
        assumed = all(value.origin is Origin.ASSUMED for values in groups.values() for value in values)
        lead = "В расчёте приняты следующие " + ("допущения" if assumed else "значения")
        w.items(Text(lead), [_item(values, marked=not assumed) for values in groups.values()])


def _item(values: Sequence[Value], marked: bool) -> Text:
    first, last = values[0], values[-1]
    why = Text("{}{}", "допущение: " * (marked and first.origin is Origin.ASSUMED), ground(first) or "")
    if str(ground(first)) == OF_LAYOUT:
        return Text("геометрия магистралей, отмеченная на листе задания звёздочкой ({})", why)
    if first is last:
        where = f" в магистрали {whose(first.scope)}" if _of_either_line(first) else ""
        amount = Text("{=}{}", first, where)
    elif first == last:
        amount = Text("{=} в обеих магистралях", first)
    else:
        amount = Text("{=} для {} и {} для {}", first, whose(first.scope), last, whose(last.scope))
    return Text("{} {} ({})", first.symbol.meaning_spans(), amount, why)


def _of_either_line(value: Value) -> bool:
    return value.scope in LINES and value.id.split(".")[1] not in ("injector", "jacket", "gas_generator_flow")
