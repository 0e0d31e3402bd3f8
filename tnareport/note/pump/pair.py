"""The project's pumps read side by side, and the words that name them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from tnareport.assignment.fields.declaration import OPEN
from tnareport.calc.record import Record
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text, joined
from tnareport.calc.value import Value
from tnareport.method.accepted import NEEDED
from tnareport.method.feed.lines import LineFlow
from tnareport.method.project import Project
from tnareport.method.pump.calculation import PumpDesign
from tnareport.note.phrases import sentences
from tnareport.note.tables import Places, Row, quantities, reasons_below, repeated
from tnareport.note.writer import PUMPS, Writer

# The book gives tables 2.2, 2.4, 2.7 and 2.8 in SI.
SI = {"mm": "m", "kW": "W", "MPa": "Pa"}


@dataclass(frozen=True)
class Pair(Places):
    """Both pumps, or the only one."""

    project: Project

    @property
    def pumps(self) -> tuple[PumpDesign, ...]:
        scopes = {view.scope for view in self.views}
        return tuple(pump for pump in self.project.pumps if pump.steps.scope in scopes)

    @property
    def heads(self) -> list[str]:
        return [f"Насос {letter(pump)}" for pump in self.pumps]

    def all(self, *symbols: Symbol) -> list[Value]:
        """Each pump's steps of these quantities, a quantity after a quantity."""
        return [value for symbol in symbols for value in self[symbol]]

    def each(self, pick: Callable[[PumpDesign], Value | None], shown_as: Symbol | None = None) -> Row:
        return Row([None if value is OPEN else value for value in map(pick, self.pumps)], shown_as)

    def prefixed(self, *names: str) -> list[str]:
        """Prefixes of warnings' ids in each pump."""
        return [f"{view.path}.{name}" for view in self.views for name in names]

    def line(self, pump: PumpDesign) -> LineFlow | None:
        supply = self.project.supply
        return supply.oxidizer_line if side(pump) == "oxidizer" else supply.fuel_line

    def named(self, pumps: Sequence[PumpDesign]) -> str:
        """After «у» or «для»: «обоих насосов» or «насоса «Г»»."""
        return "обоих насосов" if pumps[1:] else f"насоса {letter(pumps[0])}"

    def sorted_by(self, words: Callable[[PumpDesign], str]) -> Text:
        """A sentence for each different thing that `words` says. It has «{}» for the pumps of which it is said."""
        said = dict.fromkeys(filter(None, map(words, self.pumps)))
        return sentences(*(Text(each, self.named([p for p in self.pumps if words(p) == each])) for each in said))

    def data(self, w: Writer, title: str, rows: Sequence[Row | str]) -> None:
        """A table in SI with each value's origin, and the grounds not yet given in notes below it."""
        quantities(w, title, rows, self.heads, origins=True, units=SI, footnote=reasons_below(w, rows))

    def results(self, w: Writer, title: str, rows: Sequence[Row | str], si: bool = False) -> None:
        """A table of these rows, and then of all that the pumps have not had substituted."""
        rest = repeated(w, self, rows)
        asked = [row for row in repeated(w, self.part(NEEDED)) if any(v is not None and v.equation for v in row.values)]
        parts = [*rows, "Промежуточные величины", *rest, "Расчётные значения до принятия размеров", *asked]
        quantities(w, title, parts, self.heads, units=SI if si else {})


def side(pump: PumpDesign) -> str:
    return pump.steps.scope.removesuffix("_pump")


def letter(pump: PumpDesign) -> str:
    return f"«{PUMPS[pump.steps.scope]}»"


def by_pump(values: Sequence[Value]) -> Text:
    """«D₂ = 137 мм для насоса «О» и 165 мм для насоса «Г»»."""
    if _alike(values) and all(value.is_typed for value in values):  # a result needs a place for links to lead to
        return Text("{=} для обоих насосов", values[0])
    slots = ["{=}", *["{}"] * (len(values) - 1)]
    return joined([Text(s + " для насоса «{}»", v, PUMPS[v.scope]) for s, v in zip(slots, values, strict=False)], " и ")


def at_each(pumps: Sequence[PumpDesign], pick: Callable[[PumpDesign], Piece]) -> Text:
    """«12 % у насоса «О» и 9 % у насоса «Г»», or «12 % у обоих насосов»."""
    said = [pick(pump) for pump in pumps]
    if _alike(said):
        return Text("{} у обоих насосов", said[0])
    return joined([Text("{} у насоса {}", each, letter(pump)) for each, pump in zip(said, pumps, strict=True)], " и ")


def common(pumps: Sequence[PumpDesign], pick: Callable[[PumpDesign], Piece]) -> Piece:
    """The same where the pumps have just been named, so that what they share needs no names."""
    said = [pick(pump) for pump in pumps]
    return said[0] if _alike(said) or not said[1:] else at_each(pumps, pick)


def in_turn(pumps: Sequence[PumpDesign], pick: Callable[[PumpDesign], Piece]) -> Text:
    """«у насоса «О» на 5 % больше, а у насоса «Г» на 3 % меньше», or «у обоих насосов на 5 % больше»."""
    said = [pick(pump) for pump in pumps]
    if _alike(said):
        return Text("у обоих насосов {}", said[0])
    return joined([Text("у насоса {} {}", letter(pump), each) for each, pump in zip(said, pumps, strict=True)], ", а ")


def _alike(pieces: Sequence[Piece]) -> bool:
    """Whether there are two that read the same."""
    return len(pieces) == 2 and len({str(Text("{}", piece)) for piece in pieces}) == 1


def trial(record: Record, unknown: Value, row: int = 1) -> tuple[Value, Value]:
    """A guess at `unknown`, by default the first, and what it gave."""
    loop = next(loop for loop in record.loops if loop.unknowns[0].id == unknown.id)
    guesses, outcomes, _ = loop.values(row)
    return guesses[0], outcomes[0]


def warned(w: Writer, pump: PumpDesign, *names: str) -> bool:
    """Whether the pump has any of these warnings. The caller puts them in its own words."""
    ids = {f"{pump.steps.path}.{name}" for name in names}
    w.said(*ids)
    return any(warning.id in ids for warning in w.record.warnings)
