"""The tables of section 1: each line's stations, then the pipes, the fittings and the results of both."""

from collections.abc import Sequence

from tnareport.calc.printing import measure, to_places
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text, joined
from tnareport.calc.value import Value
from tnareport.errors import whose
from tnareport.method.feed.head import Station
from tnareport.method.feed.lines import FuelLineFlow, LineFlow
from tnareport.method.feed.pipe import LocalLoss, PipeFlow
from tnareport.method.feed.symbols import S
from tnareport.note.basis import basis
from tnareport.note.blocks import Cell
from tnareport.note.feed.pipes import name
from tnareport.note.tables import NONE, Places, Row, quantities
from tnareport.note.writer import Writer
from tnareport.reference.literature import IDELCHIK

WHOLE_FROM = 1e4  # J/kg: a larger head has no room for a decimal place


def stations_of(flow: LineFlow) -> list[tuple[Station, Value | None]]:
    """Each station with its diameter; «ж» stands after the tee's other outlet."""
    before, behind = flow.suction.pipe.d, flow.discharge.d
    diameters = [None, before, before, behind, behind]
    if not isinstance(flow, FuelLineFlow):
        return list(zip(flow.stations, diameters, strict=True))
    jet = flow.injection.steps
    found = list(zip(flow.stations, [*diameters, behind, jet[S.d_f], jet[S.d_c]], strict=True))
    return [*found[:5], (flow.branch, flow.branch.steps[S.d]), *found[5:]]


def station_table(w: Writer, flow: LineFlow, footnote: Piece = "") -> None:
    stations, diameters = zip(*stations_of(flow), strict=True)

    def heads(symbol: Symbol, values: Sequence[Value]) -> list[Piece | Cell]:
        numbers = (to_places(value, int(abs(value) < WHOLE_FROM)) for value in values)
        return [symbol, *(Cell(n.spans(), anchors=_home(w, v)) for n, v in zip(numbers, values, strict=True))]

    rows: list[Sequence[Piece | Cell]] = [
        [_head(S.z), *(_cell(w, each.z) for each in stations)],
        [_head(S.d), *(_cell(w, d) for d in diameters)],
        [_head(S.P), *(_cell(w, each.P) for each in stations)],
        [_head(S.w), *(_cell(w, each.w) for each in stations)],
        [Text("Напор (1.38) и его составляющие, Дж/кг")],
        heads(S.H, [each.H for each in stations]),
        heads(S.position_head, [each.position_head for each in stations]),
        heads(S.pressure_head, [each.pressure_head for each in stations]),
        heads(S.velocity_head, [each.velocity_head for each in stations]),
    ]
    columns = [("Сечение", 1.3), *((each.letter, 1.0) for each in stations)]
    w.table(f"Магистраль {whose(flow.steps.scope)}", columns, rows, footnote, left=())


def pipe_table(w: Writer, pipes: Sequence[PipeFlow]) -> None:
    at = Places(tuple(pipe.steps for pipe in pipes))
    widths = {S.d_needed: 19, S.w: 19, S.Re: 24, S.darcy: 24, S.dh_friction: 27, S.L: 26}
    columns: list[tuple[Piece, float]] = [("Участок", 26), *((_head(s), width) for s, width in widths.items())]
    rows: list[list[Piece | Cell]] = [[view.index, *(_cell(w, view[s]) for s in widths)] for view in at.views]
    numbers = (dict.fromkeys(value.equation for value in at[symbol] if value.equation) for symbol in widths)
    rows.append(["Формула", *(joined([w.formula_number(n) for n in each]) if each else NONE for each in numbers)])
    w.table("Трубопроводы", columns, rows, left=())


def fitting_table(w: Writer, pipes: Sequence[PipeFlow]) -> None:
    rows: list[list[Piece | Cell]] = [
        [
            *(pipe.steps.index, f"{loss.steps.index} — {name(loss)}"),
            *(_cell(w, loss.xi), _cell(w, loss.dh), _source(w, loss)),
        ]
        for pipe in pipes
        for loss in pipe.locals
    ]
    columns: list[tuple[Piece, float]] = [("Участок", 20), ("Сопротивление", 40), (S.xi, 14)]
    columns += [(Text("{} (1.7), Дж/кг", S.dh_local), 22), (Text("Источник {}", S.xi), 69)]
    w.table("Местные сопротивления", columns, rows, left=(1, 4))


def result_table(w: Writer, lines: Sequence[LineFlow]) -> None:
    at = Places(tuple(line.steps for line in lines))
    rows = [
        *map(at.row, (S.P_min, S.P_needed, S.P_in)),
        Row([line.inlet_total_pressure for line in lines], S.P_in_total),
        Row([line.outlet_total_pressure for line in lines], S.P_out_total),
        *map(at.row, (S.H_pump, S.N)),
    ]
    quantities(w, "Условия работы насосов", rows, ["Насос «Г»", "Насос «О»"])


def _source(w: Writer, loss: LocalLoss) -> Text:
    at = loss.steps
    if loss.xi.formula is None:
        shape = [Text("{=}", x) for x in (loss.fitting.radius_ratio, loss.fitting.angle) if x is not None]
        return joined([*[joined(shape)] * bool(shape), basis(w, [loss.xi])], ". ")
    if S.A in at:
        return Text("По справочнику {}: {=}, {=}", IDELCHIK, at[S.A], at[S.B])
    return Text("{=}, {=} {}", at[S.K_laminar], at[S.K_turbulent], at[S.K_laminar].remark or "")


def _head(symbol: Symbol) -> Text:
    return Text("{}{}", symbol, symbol.unit.label and f", {symbol.unit.label}")


def _cell(w: Writer, value: Value | None) -> Piece | Cell:
    return NONE if value is None else Cell(measure(value).spans(), anchors=_home(w, value))


def _home(w: Writer, value: Value) -> tuple[str, ...]:
    """A substituted step has its place already, so only the others get theirs here."""
    return w.anchors([value]) if value.id.partition(".")[0].endswith("_line") else ()
