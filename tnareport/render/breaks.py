"""Where a long formula breaks, by one set of rules for the PDF and for Word. Each measures its own widths."""

from collections.abc import Callable, Mapping

from tnareport.calc.tree import Bracket, Fraction, Node, Number, Power, Product, Root, Sum

# The cost of a break at an operator, and what each bracket around it adds. A break at a relation is free.
SUM_COST, PRODUCT_COST, DEPTH_COST = 4.0, 8.0, 9.0
_LINE_COST, _BARE_SYMBOL_COST = 3.0, 25.0
_MIXED_COST = 14.0  # of a line that holds a piece of one side of a relation and some of the other side


def cheapest(
    first: int, ends: Mapping[int, float], fill: Callable[[int, int], float], overflow_cost: float
) -> tuple[float, list[int]]:
    """The cost and places of the best breaks: few, at the loosest operators, into lines of like length.

    `ends` are the places where a line may end, in order, with their costs; the last is the formula's end, and place 1
    follows its first term. `fill(start, end)` is the share of the room that such a line takes.
    """
    relations = [place for place, price in ends.items() if not price][:-1]

    def mixed(start: int, end: int) -> bool:
        """The first relation follows the name and the last precedes the result: both may share any line."""
        return bool(ends.get(start) or ends[end]) and any(start < place < end for place in relations[1:-1])

    def cost(start: int, end: int) -> float:
        share = fill(start, end)
        misfit = overflow_cost + 1000 * (share - 1) if share > 1 else 6 * (1 - share) ** 2
        return (
            _LINE_COST + misfit + (_BARE_SYMBOL_COST if end == 1 else 0) + _MIXED_COST * mixed(start, end) + ends[end]
        )

    best = [(0.0, [first])]
    for end in ends:
        best.append(min((total + cost(path[-1], end), [*path, end]) for total, path in best))
    return best[-1]


def slashed(fraction: Fraction) -> tuple[Node, Node]:
    """The two sides of a fraction that is written on one line."""
    top, bottom = fraction.numerator, fraction.denominator
    compound = isinstance(bottom, Sum | Product | Fraction) or (isinstance(bottom, Number) and bottom.power)
    return Bracket(top) if isinstance(top, Sum) else top, Bracket(bottom) if compound else bottom


def as_power(root: Root) -> Power:
    """A root in a form that can break."""
    return Power(Bracket(root.radicand), Number(1 / root.degree, f"1/{root.degree}"))
