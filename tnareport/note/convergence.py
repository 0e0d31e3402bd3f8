"""The appendix of convergence tables, one to a part of the project, and references to it."""

from collections.abc import Sequence

from tnareport.calc.printing import measure, number
from tnareport.calc.record import Loop, Record
from tnareport.calc.solvers import TOLERANCE
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text, joined
from tnareport.calc.value import Value
from tnareport.errors import SCOPES
from tnareport.method.project import Project
from tnareport.note.tables import NONE, capitalized
from tnareport.note.writer import Writer, reference

FIRST_ROWS = 3
DIGITS = 6


def see_convergence(w: Writer, *unknowns: Value) -> Text:
    """«таблица Б.1» or «таблицы Б.2 и Б.3», for the loops that found `unknowns`."""
    scopes = dict.fromkeys(unknown.scope for unknown in unknowns)
    tables = [reference("table", f"{w.letters['convergence']}.{_scopes(w.record).index(s) + 1}") for s in scopes]
    return Text("{} {}", "таблица" if len(tables) == 1 else "таблицы", joined(tables, " и "))


def write_convergence(w: Writer, project: Project) -> None:
    scopes = _scopes(project.record)
    w.say(
        "В {} приведены первые приближения и последнее приближение каждого цикла. Цикл ведётся, пока относительное "
        "расхождение принятой и полученной величин не станет меньше {}. Там, где величина подбирается по условию, "
        "в графе «Получено» приведена величина, входящая в это условие. Для вложенных циклов показаны "
        "приближения последнего прохода внешнего цикла.",
        w.next_tables(len(scopes)),
        number(TOLERANCE),
    )
    order = {step.id: i for i, step in enumerate(project.record.steps)}
    in_order = sorted(project.record.loops, key=lambda loop: order[loop.unknowns[0].id])
    for scope in scopes:
        loops = [loop for loop in in_order if loop.unknowns[0].scope == scope]
        columns = [("Приближение", 1.0), ("Принято", 1.8), ("Получено", 1.8), ("Расхождение", 1.0)]
        w.table(f"Приближения: {SCOPES[scope]}", columns, [row for loop in loops for row in _rows(loop)], left=())


def _scopes(record: Record) -> list[str]:
    return list(dict.fromkeys(loop.unknowns[0].scope for loop in record.loops))


def _rows(loop: Loop) -> list[list[Piece]]:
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
