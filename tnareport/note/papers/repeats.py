"""How the papers' appendices substitute a formula once and give its other results in a table."""

from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.note.tables import Row, quantities
from tnareport.note.writer import PUMPS, Writer


def substitute(w: Writer, sentence: str | Text, *steps: Value) -> None:
    """`w.steps` for a formula that has been shown already: its first step gets numbers all the same."""
    computed = [step for step in steps if step.formula]
    count = len(computed) if w.full else 1
    w.steps(sentence, *computed[:count], again=True)
    w.steps(sentence, *computed[count:])


def tabulate(w: Writer, title: str, paper: str, *more: Value) -> None:
    """The paper's results that are printed nowhere yet, and `more`, for each pump. `title` is in the plural."""
    left = [step for step in w.repeats() if step.scope in PUMPS and step.id.startswith(f"{step.scope}.{paper}.")]
    left += more
    order = list(dict.fromkeys(step.symbol.key for step in left))
    left.sort(key=lambda step: (order.index(step.symbol.key), str(step.symbol)))
    names = dict.fromkeys(step.id.partition(".")[2] for step in left)
    scopes = [scope for scope in PUMPS if any(f"{scope}.{name}" in w.record.by_id for name in names)]
    if names:
        w.say("{} приведены в таблице {}.", title, w.next_table())
        rows = [Row([w.record.by_id.get(f"{scope}.{name}") for scope in scopes]) for name in names]
        quantities(w, title, rows, [f"Насос «{PUMPS[scope]}»" for scope in scopes])
