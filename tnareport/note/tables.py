"""Tables of quantities: a row to a quantity, a column to a pump."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tnareport.calc.printing import measure
from tnareport.calc.record import Record
from tnareport.calc.spans import Span, Spans
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece
from tnareport.calc.units import UNITS
from tnareport.calc.value import Origin, Value
from tnareport.note.blocks import Cell
from tnareport.note.writer import Writer

ORIGINS = {
    Origin.GIVEN: "задано",
    Origin.REFERENCE: "справочник",
    Origin.CHOSEN: "выбрано",
    Origin.ASSUMED: "допущение",
    Origin.COMPUTED: "расчёт",
    Origin.ITERATED: "расчёт",
    Origin.ADOPTED: "расчёт",
}
BOTH_PUMPS = ("Насос «О»", "Насос «Г»")
NONE = "—"


@dataclass(frozen=True)
class Row:
    """The values of one quantity, None where a column has none. `symbol` replaces the values' own."""

    values: Sequence[Value | None]
    symbol: Symbol | None = None


@dataclass(frozen=True)
class Places:
    """Several views of the record read side by side: `pumps[S.Q]` is both pumps' flow."""

    views: tuple[Record, ...]

    def __getitem__(self, symbol: Symbol) -> list[Value]:
        return [view[symbol] for view in self.views if symbol in view]

    def part(self, *names: str) -> "Places":
        return Places(tuple(view.part(name) for view in self.views for name in names))

    def row(self, symbol: Symbol, shown_as: Symbol | None = None) -> Row:
        return Row([view.get(symbol) for view in self.views], shown_as)


def capitalized(spans: Spans) -> Spans:
    first = spans[0]  # a symbol or a number keeps its case
    return spans if first.italic or first.tie else (Span(first.text[:1].upper() + first.text[1:]), *spans[1:])


def quantities(
    w: Writer,
    title: Piece,
    rows: Sequence[Row | str],
    heads: Sequence[str] = BOTH_PUMPS,
    *,
    origins: bool = False,
    units: Mapping[str, str] = {},
    footnote: Piece = "",
) -> None:
    """A str is a subheading. `origins` adds where each value comes from; `units` replaces customary units."""
    columns = [("Обозн.", 18.0), ("Ед. изм.", 21.0), *((head, 23.0) for head in heads)]
    columns += [("Источник", 24.0)] * origins
    body: list[list[Piece | Cell]] = []
    for row in rows:
        if isinstance(row, str):
            body.append([row])
            continue
        present = [value for value in row.values if value is not None]
        if not present and row.symbol is None:
            continue
        symbol = row.symbol or present[0].symbol
        unit = UNITS[units.get(symbol.unit.name, symbol.unit.name)]
        cells: list[Piece | Cell] = [capitalized(symbol.meaning_spans()), symbol, unit.label or NONE]
        for value in row.values:
            if value is None:
                cells.append(NONE)
            else:
                cells.append(Cell(measure(value, unit).spans(), anchors=() if value.formula else w.anchors([value])))
        if origins:
            cells.append(" / ".join(dict.fromkeys(ORIGINS[_first_origin(value)] for value in present)) or NONE)
        body.append(cells)
    w.table(title, [("Величина", 165 - sum(width for _, width in columns)), *columns], body, footnote)


def _first_origin(value: Value) -> Origin:
    """A value that merely repeats another has that one's origin."""
    repeats = value.origin is Origin.ADOPTED and len(value.sources) == 1 and value == value.sources[0]
    return _first_origin(value.sources[0]) if repeats else value.origin
