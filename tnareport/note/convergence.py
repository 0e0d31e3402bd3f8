"""The appendix of successive approximations: one table, or one to a part in the full form."""

from collections.abc import Iterator, Sequence

from tnareport.calc.printing import measure, number
from tnareport.calc.record import Loop, Record
from tnareport.calc.solvers import TOLERANCE
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text, joined
from tnareport.calc.value import Value
from tnareport.errors import SCOPES
from tnareport.method.project import Project
from tnareport.note.blocks import Cell
from tnareport.note.tables import NONE, capitalized, spread_head
from tnareport.note.writer import PUMPS, Writer

FIRST_ROWS = 3
DIGITS = 6


def write_convergence(w: Writer, project: Project) -> None:
    order = {step.id: i for i, step in enumerate(project.record.steps)}
    loops = sorted(_loops(project.record), key=lambda loop: order[loop.unknowns[0].id])
    scopes = _scopes(project.record)
    searched = any(loop.target for loop in loops)
    w.say(
        "Величины, указанные в {}, уточнялись, пока относительное расхождение принятого и полученного значений "
        "не становилось меньше {}. Это строже допусков пособия, так что выдержаны и они.{}",
        w.next_tables(len(scopes) if w.full else 1),
        number(TOLERANCE),
        " У подбираемых величин первые два приближения — границы поиска." * searched,
    )
    if not w.full:
        if project.given.method.refine:  # the leakage is then listed once, as the whole pump's calculation refines it
            loops = [loop for loop in loops if loop.unknowns[0].symbol.key != "Q_y_guess"]
        heads = [(head, 19) for name in ("Первое", "Второе", "Последнее") for head in (name, "")]
        w.table("Последовательные приближения", [("Величина", 51), *heads], _summary(w, loops))
        spread_head(w, 1, 2, 2, 2)
        return
    for scope in scopes:
        rows = [row for loop in loops if loop.unknowns[0].scope == scope for row in _trials(loop)]
        columns = [("Приближение", 1.0), ("Принято", 1.8), ("Получено", 1.8), ("Расхождение", 1.0)]
        w.table(f"Приближения: {SCOPES[scope]}", columns, rows, left=())


def _loops(record: Record) -> list[Loop]:
    """An injector whose coefficients are typed is sized at once."""
    return [loop for loop in record.loops if loop.rows[1:] or loop.unknowns[0].scope != "fuel_line"]


def _scopes(record: Record) -> list[str]:
    return list(dict.fromkeys(loop.unknowns[0].scope for loop in _loops(record)))


def _summary(w: Writer, loops: Sequence[Loop]) -> Iterator[list[Piece | Cell]]:
    """A row to an unknown. The two pumps share theirs."""
    found: dict[tuple[str, str], dict[str, list[Value | None]]] = {}
    symbols: dict[tuple[str, str], Symbol] = {}
    for loop in loops:
        count = len(loop.rows)
        for i, unknown in enumerate(loop.unknowns):
            key = "" if unknown.scope in PUMPS else unknown.scope, unknown.id.partition(".")[2]
            symbols[key] = unknown.symbol
            guesses = [loop.values(row)[0][i] if row <= count else None for row in (1, 2, count)]
            found.setdefault(key, {})[unknown.scope] = guesses
    for part in dict.fromkeys(part for part, _ in found):
        pumps = [scope for scope in PUMPS if any(scope in each for each in found.values())]
        if not part and pumps[1:]:
            yield ["Насосы"]
            yield ["Насос", *("«О»", "«Г»") * 3]
        else:
            yield [SCOPES[part or pumps[0]].capitalize()]
        for key in (key for key in found if key[0] == part):
            columns = [found[key].get(scope, [None] * 3) for scope in ([part] if part else pumps)]
            values = (value for trial in zip(*columns, strict=True) for value in trial)
            cells = (Cell(w.spans(NONE if x is None else measure(x, digits=3)), 2 // len(columns)) for x in values)
            yield [capitalized(_named(symbols[key]).spans()), *cells]


def _trials(loop: Loop) -> list[list[Piece]]:
    symbols = [unknown.symbol for unknown in loop.unknowns]
    title = capitalized(joined([_named(symbol) for symbol in symbols], "; ").spans())
    rows: list[list[Piece]] = [[Text("{}; получено — {}", title, _named(loop.target)) if loop.target else title]]
    for i in range(1, len(loop.rows) + 1):
        if i <= FIRST_ROWS or i == len(loop.rows):
            guesses, outcomes, errors = loop.values(i)
            rows.append([str(i), _cell(guesses), _cell(outcomes), measure(errors[0], digits=2) if errors else NONE])
    return rows


def _named(symbol: Symbol) -> Text:
    return Text("{} {}{}", symbol.meaning_spans(), symbol, f", {symbol.unit.label}" if symbol.unit.label else "")


def _cell(values: Sequence[Value]) -> Text:
    return joined([measure(value, digits=DIGITS) for value in values], "; ")
