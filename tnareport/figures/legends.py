"""The words of the keys under figures."""

from collections.abc import Iterable, Sequence

from tnareport.calc.text import Piece, Text, joined
from tnareport.calc.tree import NBSP
from tnareport.errors import SCOPES
from tnareport.figures.pen import LETTERS
from tnareport.method.pump.calculation import PumpDesign


def key(items: Iterable[tuple[Piece, Piece]], *notes: Piece) -> Text:
    """«1 — шнек; 2 — колесо», then the notes."""
    return joined([*(Text(f"{{}}{NBSP}—{NBSP}{{}}", *item) for item in items), *notes], "; ")


def pump_key(pumps: Sequence[PumpDesign], *notes: Piece) -> Text:
    """The key to a figure with a panel for each pump."""
    names = [SCOPES[pump.steps.scope] for pump in pumps]
    return key(zip(LETTERS, names, strict=False) if len(names) > 1 else (), *notes)
