"""The rows of a blank. They cover every way that the assignment leaves open, and so betray none."""

from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from itertools import product

from tnareport.answer_sheet.designs import as_issued, is_given, stand_ins, with_numbers
from tnareport.answer_sheet.given_texts import given_texts
from tnareport.answer_sheet.listed_values import BRANCHING, KIND, ROOTS, is_reading, on_sheet, row_name, used_by
from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.fields.model import PUMPS, Assignment
from tnareport.assignment.fields.turbine import AXIAL, KINDS, ChosenKind
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.design.defaults import with_usual
from tnareport.design.turbine import with_turbine
from tnareport.design.typical import is_typical
from tnareport.errors import SCOPES, NoSolution
from tnareport.method.catalogue import formulas, order
from tnareport.method.project import Project, run
from tnareport.method.pump.leakage import cavity_drop_at_limit
from tnareport.method.pump.symbols import S as PUMP

GIVEN, CHOSEN, COMPUTED = "Задано", "Выбирается студентом или берётся из справочника", "Расчёт"
_NO_SYMBOL = Symbol("", "1", "")
# The step that opens each part of a pump's calculation.
_OPENERS = {
    PUMP.omega.key: "Входная часть шнека (раздел 2.3)",
    PUMP.Q_y_estimate.key: "Согласование шнека и колеса (раздел 2.4)",
    PUMP.Q_k.key: "Размеры колеса (раздел 2.5)",
    PUMP.E_2.key: "Утечки в уплотнениях (раздел 2.6)",
    PUMP.force_1.key: "Осевая сила (раздел 2.7); при двустороннем входе не рассчитывается",
    PUMP.beta_1sh.key: "Лопасти шнека (таблица 2.4)",
    PUMP.Re.key: "Мощности и КПД (раздел 2.8)",
}


@dataclass(frozen=True)
class BlankRow:
    id: str
    scope: str
    part: str
    name: Text
    symbol: Symbol
    equations: frozenset[str] = frozenset()
    given: float | str | None = None  # a number is in the symbol's unit
    is_choice: bool = False

    @property
    def equation(self) -> str:
        return ", ".join(sorted(self.equations, key=order))


def outline(project: Project) -> list[BlankRow]:
    issued = as_issued(project.given.in_use)
    rows: list[BlankRow] = []
    for variant in _variants(project, issued):
        place = 0
        for row in _rows(variant, issued):
            ids = [each.id for each in rows]
            if row.id in ids:
                place = ids.index(row.id)
                rows[place] = replace(rows[place], equations=rows[place].equations | row.equations)
            else:
                rows.insert(place, row)
            place += 1
    if issued.turbine and not _fixes_kind(issued):
        name = Text("тип турбины: {}", " или ".join(names[0] for names in KINDS.values()))
        rows.insert(0, BlankRow(KIND, "turbine", CHOSEN, name, _NO_SYMBOL, is_choice=True))
    rows[:0] = (
        BlankRow(word.id, word.scope, GIVEN, Text("{}", word.name), _NO_SYMBOL, given=word.spellings[0])
        for word in given_texts(issued)
    )
    return sorted(rows, key=lambda row: (list(SCOPES).index(row.scope), row.part != GIVEN, row.part != CHOSEN))


def _fixes_kind(issued: Assignment) -> bool:
    return bool(issued.turbine and issued.turbine.kind and not isinstance(issued.turbine.kind, ChosenKind))


def _variants(project: Project, issued: Assignment) -> Iterator[Project]:
    """A pump with one entry has every step of one with two; a turbine's steps depend on its whole layout."""
    entries = {f"{scope}.entries": 1 for scope in project.supply.duties if getattr(issued, scope).entries is OPEN}
    if any(project.record.by_id[id] > 1 for id in entries):
        yield from map(run, filter(None, [next(stand_ins(replace(issued, turbine=None), entries), None)]))
    yield run(project.given)  # without the appendices, which are no part of a hand calculation
    if not (turbine := issued.turbine):
        return
    kinds = [turbine.kind] if _fixes_kind(issued) else list(KINDS)
    for kind, stages, admission in product(kinds, (1, 2), (1, 0.9)):
        layout = {"stages": stages if kind == AXIAL else 1, "admission": admission}
        chosen = {f"turbine.{name}": x for name, x in layout.items() if getattr(turbine, name) is OPEN}
        with suppress(NoSolution):
            yield run(with_turbine(with_numbers(_reopened(project.given, issued, kind), chosen)))


def _reopened(given: Assignment, issued: Assignment, kind: str | None) -> Assignment:
    assert issued.turbine
    return with_usual(replace(given, turbine=replace(issued.turbine, kind=kind)))


def _rows(project: Project, issued: Assignment) -> Iterator[BlankRow]:
    inputs = {path for path, _, _ in numbers(project.given)}
    fixed = {path for path, _, value in numbers(issued) if is_given(value)}
    parts = dict.fromkeys(SCOPES, COMPUTED)
    for step in filter(used_by(project.record), project.record.steps):
        name, scope = row_name(step, project.given, step.id in inputs), step.scope
        if step.id in fixed:
            name = Text("{} — допущение: типичное значение", name) if is_typical(step) else name
            number = float(f"{step / step.symbol.unit.scale:.10g}")
            yield BlankRow(step.id, scope, GIVEN, name, step.symbol, given=number)
        elif step.id in inputs or step.id in ROOTS:
            yield BlankRow(ROOTS.get(step.id, step.id), scope, CHOSEN, name, step.symbol, is_choice=True)
        elif on_sheet(step, step) and not step.id.endswith(PUMP.drop_85.key):
            if scope in PUMPS:
                parts[scope] = _OPENERS.get(step.id.removeprefix(f"{scope}."), parts[scope])
            row = BlankRow(
                step.id, scope, parts[scope], name, step.symbol, _equations(step), is_choice=is_reading(step)
            )
            if step in BRANCHING and step.symbol.key == PUMP.drop.key:
                yield _drop_at_limit(row)
            yield row


def _equations(step: Value) -> frozenset[str]:
    if step not in BRANCHING:
        return frozenset(filter(None, [step.equation]))
    result = getattr(step.symbol.table, step.symbol.key)
    return frozenset(formula.number for formula in formulas() if formula.number and formula.result is result)


def _drop_at_limit(drop: BlankRow) -> BlankRow:
    """The row that formula 2.78 needs, whether or not the program came to it."""
    symbol = copy(PUMP.drop_85)
    symbol.markup = drop.symbol.markup.replace(PUMP.drop.markup, symbol.markup, 1)
    id = drop.id.removesuffix(PUMP.drop.key) + symbol.key
    name = Text("{}; нужно только для формулы (2.78)", symbol.meaning_spans())
    return replace(drop, id=id, name=name, symbol=symbol, equations=frozenset([str(cavity_drop_at_limit.number)]))
