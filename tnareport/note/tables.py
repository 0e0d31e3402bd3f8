"""Tables of quantities: a row to a quantity, a column to a pump."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import ceil

from tnareport import typeface
from tnareport.assignment.fields.spelling import capital
from tnareport.calc.printing import measure, quantity
from tnareport.calc.record import Record
from tnareport.calc.spans import Span, Spans
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text, joined, spans_of
from tnareport.calc.units import UNITS
from tnareport.calc.value import Value
from tnareport.note.basis import basis, in_a_sentence
from tnareport.note.blocks import Cell, Table
from tnareport.note.writer import Writer

BOTH_PUMPS = ("Насос «О»", "Насос «Г»")
NONE = "—"
MEASURE, VALUE_WIDTH = 165.0, 23.0  # mm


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
    return spans if first.italic or first.tie else (Span(capital(first.text)), *spans[1:])


def quantities(
    w: Writer,
    title: Piece,
    rows: Sequence[Row | str],
    heads: Sequence[Piece] = BOTH_PUMPS,
    *,
    origins: bool = False,
    units: Mapping[str, str] = {},
    footnote: Piece | list[Text] = "",
) -> None:
    """A str is a subheading; a row with fewer values than heads spreads each over its share of the columns.

    The last column names the formula or, with `origins`, says where the value comes from and why. `units` replaces
    customary units. The symbols in the table need no «где» after it.
    """
    body: list[list[Piece | Cell]] = []
    for row in rows:
        if isinstance(row, str):
            body.append([row])
        elif row.symbol or any(value is not None for value in row.values):
            body.append(_cells(w, row, len(heads), origins, units))
    # A part with no rows loses its heading.
    body = [row for row, below in zip_longest(body, body[1:], fillvalue=body[0][:1]) if row[1:] or below[1:]]
    sourced = any(row[-1] != NONE for row in body if row[1:])
    widths = _widths([(row[0], row[-1]) for row in body if row[1:]], MEASURE - VALUE_WIDTH * len(heads), origins)
    columns = [("Величина", widths[0] if sourced else sum(widths)), *((head, VALUE_WIDTH) for head in heads)]
    columns += [("Источник, основание" if origins else "Формула", widths[1])] * sourced
    body = [row if sourced or not row[1:] else row[:-1] for row in body]
    w.table(title, columns, body, footnote, left=(0, len(heads) + 1) if origins else (0,))


def reasons_below(w: Writer, rows: Sequence[Row | str]) -> list[Text]:
    """Notes with the grounds not yet given, for a table in which so few rows have one that a column is wasted."""
    values = ([value for value in row.values if value is not None] for row in rows if isinstance(row, Row))
    return [note for own in values if (note := in_a_sentence(w, own))]


def spread_head(w: Writer, *counts: int) -> None:
    """Let the heads of the table just written that are not empty span so many columns each."""
    table = w.blocks[-1]
    assert isinstance(table, Table)
    heads = zip((cell for cell in table.head if cell.text), counts, strict=True)
    w.blocks[-1] = replace(table, head=tuple(replace(cell, columns=count) for cell, count in heads))


def repeated(w: Writer, places: Places, besides: Sequence[Row | str] = ()) -> list[Row]:
    """A row for each quantity of these places that `w.steps` did not substitute, and that is not in `besides`."""
    taken = {value.id for row in besides if isinstance(row, Row) for value in row.values if value is not None}
    left = [step for step in w.repeats() if step.id not in taken]
    symbols = {s.symbol.key: s.symbol for s in left if any(view.id_of(s.symbol) == s.id for view in places.views)}
    return [places.row(symbol) for symbol in symbols.values()]


def _cells(w: Writer, row: Row, count: int, origins: bool, units: Mapping[str, str]) -> list[Piece | Cell]:
    present = [value for value in row.values if value is not None]
    symbol = row.symbol or present[0].symbol
    unit = UNITS[units.get(symbol.unit.name, symbol.unit.name)]
    label = "" if unit.name == "deg" else unit.label
    w.explained([symbol, *(value.symbol for value in present)])
    cells: list[Piece | Cell] = [
        Text("{}\u00a0{}{}", capitalized(symbol.meaning_spans()), symbol, label and f", {label}")
    ]
    for value in row.values:
        number = NONE if value is None else quantity(value, unit) if unit.name == "deg" else measure(value, unit)
        cells.append(Cell(spans_of(number), count // len(row.values), () if value is None else w.homes([value])))
    numbers = dict.fromkeys(value.equation for value in present if value.equation)
    formulas = joined([w.formula_number(number) for number in numbers]) if numbers else NONE
    return [*cells, basis(w, present) if origins and present else formulas]


def _widths(texts: Sequence[tuple[Piece | Cell, Piece | Cell]], room: float, origins: bool) -> tuple[float, float]:
    """Those of the first and the last column, in millimetres, at which the table is shortest."""
    ems = [[typeface.width(spans_of(text)) for text in pair if not isinstance(text, Cell)] for pair in texts]

    def lines(last: float) -> int:
        return sum(
            max(ceil(4.7 * em / (width - 3)) for em, width in zip(pair, (room - last, last), strict=True))
            for pair in ems
        )

    last = min((each for each in range(32, 80, 4) if room - each > 40), key=lines, default=32) if origins else 21
    return room - last, last
