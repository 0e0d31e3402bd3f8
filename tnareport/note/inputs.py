"""The appendix of inputs: every value the calculation starts from, and the reason for each that was not given."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from tnareport.assignment.fields import OPEN, ListSpec, NumberSpec, SectionSpec, numbers, specs
from tnareport.assignment.lines import FITTINGS, Fitting
from tnareport.calc.printing import quantity
from tnareport.calc.text import Piece, Text
from tnareport.calc.value import Origin, Value
from tnareport.method.project import Project
from tnareport.note.basis import status
from tnareport.note.tables import BOTH_PUMPS, Row, capitalized, quantities
from tnareport.note.writer import Writer


def write_inputs(w: Writer, project: Project) -> None:
    given = project.given
    groups: list[tuple[str, Sequence[str], Sequence[object]]] = [
        ("Двигатель", ["Значение"], [given.engine]),
        ("Компоненты топлива", ["«О»", "«Г»"], [given.oxidizer, given.fuel]),
        ("Магистраль горючего", ["Значение"], [given.fuel_line]),
        ("Магистраль окислителя", ["Значение"], [given.oxidizer_line]),
        ("Насосы", BOTH_PUMPS, [given.oxidizer_pump, given.fuel_pump]),
        ("Турбина", ["Значение"], [given.turbine]),
        ("Данные для расчётов по статьям", ["Значение"], [given.papers]),
    ]
    tables = [
        (title, heads, rows) for title, heads, sections in groups if sections[0] and (rows := list(_rows(sections)))
    ]
    w.say(
        "В {} собраны все величины, от которых зависит расчёт. Файл исходных данных и результаты "
        "без округления вложены в электронную версию записки, так что расчёт можно повторить. "
        "Ускорение свободного падения принято равным {}.",
        w.next_tables(len(tables)),
        project.supply.flows.g,
    )
    for title, heads, rows in tables:
        quantities(w, title, rows, heads, origins=True)

    declared = {value.id: spec for _, spec, value in numbers(given) if value is not OPEN}
    reasons = [row for title, heads, rows in tables for row in _reasons(title, heads, rows, declared)]
    if reasons:
        w.say("Основания, по которым приняты величины, не указанные в задании, приведены в таблице {}.", w.next_table())
        columns = [("Величина", 1.15), ("Значение", 0.8), ("Основание", 1.75)]
        w.table("Величины, не указанные в задании", columns, reasons, left=(0, 2))


def _rows(sections: Sequence[object]) -> Iterator[Row | str]:
    """The numbers of sections of one kind, side by side; then their subsections, each under its heading."""
    declared = specs(type(sections[0]))
    for name, spec in declared.items():
        values = [getattr(section, name) for section in sections]
        if isinstance(spec, NumberSpec) and any(value is not None and value is not OPEN for value in values):
            yield Row([None if value is OPEN else value for value in values])
    for name, spec in declared.items():
        values = [getattr(section, name) for section in sections]
        if isinstance(spec, SectionSpec) and all(values):
            yield from _under(spec.meaning, list(_rows(values)))
        elif isinstance(spec, ListSpec):
            for item in values[0]:
                if isinstance(item, Fitting):
                    yield from _under(FITTINGS[item.kind][0], list(_rows([item])))


def _under(heading: str, rows: list[Row | str]) -> list[Row | str]:
    return [heading[:1].upper() + heading[1:], *rows] if rows else []


def _reasons(
    title: str, heads: Sequence[str], rows: list[Row | str], declared: Mapping[str, NumberSpec]
) -> list[list[Piece]]:
    """Neighbouring columns with the same reason share a row."""
    table: list[list[Piece]] = []
    for row in rows:
        if isinstance(row, str):
            continue
        chosen = [
            (h, v) for h, v in zip(heads, row.values, strict=True) if v is not None and v.origin is not Origin.GIVEN
        ]
        for _, group in groupby(chosen, lambda pair: str(pair[1].remark)):
            same = list(group)
            value = same[0][1]
            name = Text("{}\u00a0{}", capitalized(value.symbol.meaning_spans()), value.symbol)
            reason = Text("{}: {}", status(value).capitalize(), value.remark or "")
            if "диапазон" in str(value.remark) and (limits := declared[value.id].recommended):
                unit = value.symbol.unit.label
                reason = Text("{} (от {} до {}{})", reason, *limits, unit and f"\u00a0{unit}")
            table.append([name, _values(same, len(heads) > 1), reason])
    return [[title], *table] if table else []


def _values(columns: list[tuple[str, Value]], labelled: bool) -> Text:
    if not labelled:
        return Text("{}", quantity(columns[0][1]))
    if len(columns) > 1 and columns[0][1] == columns[1][1]:
        return Text("О и Г: {}", quantity(columns[0][1]))
    pieces = [piece for head, value in columns for piece in (head[-2], quantity(value))]
    return Text("; ".join(["{}:\u00a0{}"] * len(columns)), *pieces)
