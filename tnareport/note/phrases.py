"""Pieces of wording that the note and the questions for the defence share."""

from tnareport.calc.printing import fixed
from tnareport.calc.rounding import steady
from tnareport.calc.text import Piece, Text, joined


def sentences(*pieces: Piece) -> Text:
    return joined([piece for piece in pieces if str(piece)], " ")


def rounded(x: float, decimals: int = 2) -> float:
    return round(steady(x), decimals)


def percent(share: float, tenths: bool = False, signed: bool = False) -> Text:
    """Its size in whole per cent, or in tenths below ten. A `signed` one has its plus or minus, and always tenths."""
    if not (tenths or signed):
        return Text("{}\u00a0%", rounded(100 * abs(share), 0 if abs(share) >= 0.1 else 1))
    printed = fixed(100 * share, 1)
    return Text("{}{}\u00a0%", "+" * (signed and printed.value > 0), printed)


def against(found: float, expected: float) -> Text:
    """Before a genitive: «на 7 % меньше», «в 2,4 раза больше» or «практически не отличается от»."""
    ratio = steady(found / expected)
    if abs(ratio - 1) < 0.005:
        return Text("практически не отличается от")
    if ratio >= 2:
        times = rounded(ratio, 1)
        return Text("в {} {} больше", times, "раз" if times >= 5 and times % 1 == 0 else "раза")
    return Text("на {} {}", percent(ratio - 1), "больше" if ratio > 1 else "меньше")
