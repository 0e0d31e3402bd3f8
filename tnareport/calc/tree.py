"""The expression tree that a formula yields when symbols are put through it.

Brackets are nodes, placed here once by precedence, so a renderer only draws what it is given.
"""

import fractions
from dataclasses import dataclass
from typing import Literal

from tnareport.calc.spans import Span, Spans, plain
from tnareport.calc.symbol import Symbol

MINUS = "−"
NBSP = "\u00a0"


class Node:
    def __add__(self, other: "Operand") -> "Node":
        return _sum(self, "+", node(other))

    def __radd__(self, other: float) -> "Node":
        return _sum(node(other), "+", self)

    def __sub__(self, other: "Operand") -> "Node":
        return _sum(self, MINUS, node(other))

    def __rsub__(self, other: float) -> "Node":
        return _sum(node(other), MINUS, self)

    def __neg__(self) -> "Node":
        return Sum((MINUS,), (_operand(self),))

    def __mul__(self, other: "Operand") -> "Node":
        return _product(self, node(other))

    def __rmul__(self, other: float) -> "Node":
        return _product(node(other), self)

    def __truediv__(self, other: "Operand") -> "Node":
        return Fraction(self, node(other))

    def __rtruediv__(self, other: float) -> "Node":
        return Fraction(node(other), self)

    def __pow__(self, other: "Operand") -> "Node":
        return Power(_base(self), other if isinstance(other, Node) else _exponent(other))

    def __rpow__(self, other: float) -> "Node":
        return Power(_base(node(other)), self)

    def __abs__(self) -> "Node":
        return Bracket(self, "|")


Operand = Node | float


@dataclass(frozen=True)
class Number(Node):
    """A number as printed: `digits`·10^`power` `unit`. `value` is what those digits mean, in working units."""

    value: float
    digits: str
    power: int = 0
    unit: str = ""
    link: str = ""  # the anchor of the step that gave it
    tie: str = ""  # the id of the value that it shows

    def spans(self) -> Spans:
        link, tie = self.link, self.tie
        runs = [Span(self.digits + ("·10" if self.power else ""), link=link, tie=tie)]
        if self.power:
            runs.append(Span(str(self.power).replace("-", MINUS), script="sup", link=link, tie=tie))
        if self.unit:
            runs.append(Span(self.unit if self.unit == "°" else NBSP + self.unit, link=link, tie=tie))
        return tuple(runs)


@dataclass(frozen=True)
class Name(Node):
    symbol: Symbol


@dataclass(frozen=True)
class Sum(Node):
    signs: tuple[str, ...]  # one before each term; the first is "" or a minus
    terms: tuple[Node, ...]


@dataclass(frozen=True)
class Product(Node):
    factors: tuple[Node, ...]


@dataclass(frozen=True)
class Fraction(Node):
    numerator: Node
    denominator: Node


@dataclass(frozen=True)
class Power(Node):
    base: Node
    exponent: Node


@dataclass(frozen=True)
class Root(Node):
    radicand: Node
    degree: int = 2


@dataclass(frozen=True)
class Call(Node):
    name: str  # as printed: sin, tg, arctg, lg
    argument: Node  # already bracketed where it needs to be


@dataclass(frozen=True)
class Bracket(Node):
    inner: Node
    shape: Literal["(", "|"] = "("


@dataclass(frozen=True)
class Integral(Node):
    integrand: Node
    variable: Node
    lower: Node
    upper: Node


@dataclass(frozen=True)
class Relation(Node):
    operators: tuple[str, ...]  # one between each two terms: = ≤ ≥ < >
    terms: tuple[Node, ...]


def node(operand: Operand) -> Node:
    if isinstance(operand, Node):
        return operand
    mantissa, _, power = f"{operand:.10g}".partition("e")
    return Number(operand, mantissa.replace(".", ",").replace("-", MINUS), int(power or 0))


def equation(*terms: Node) -> Relation:
    return Relation(("=",) * (len(terms) - 1), terms)


def call(name: str, argument: Node) -> Call:
    bare = isinstance(argument, Name) or _is_bare_number(argument)
    return Call(name, argument if bare else Bracket(argument))


def _is_negative(term: Node) -> bool:
    if isinstance(term, Product):
        return _is_negative(term.factors[0])
    return isinstance(term, Number) and term.digits.startswith(MINUS)


def _is_bare_number(term: Node) -> bool:
    return isinstance(term, Number) and not term.power and not _is_negative(term)


def _operand(term: Node) -> Node:
    return Bracket(term) if isinstance(term, Sum) or _is_negative(term) else term


def _base(term: Node) -> Node:
    has_superscript = isinstance(term, Name) and "^" in term.symbol.markup
    bare = (isinstance(term, Name | Bracket) and not has_superscript) or _is_bare_number(term)
    return term if bare else Bracket(term)


def _exponent(value: float) -> Node:
    """Python folds `1 / 3` before the tree sees it, so a recurring decimal is turned back into its ratio."""
    if round(value, 4) == value:
        return node(value)
    ratio = fractions.Fraction(value).limit_denominator(100)
    return Number(value, str(ratio).replace("-", MINUS))


def _sum(left: Node, sign: str, right: Node) -> Sum:
    head = left if isinstance(left, Sum) else Sum(("",), (left,))
    return Sum((*head.signs, sign), (*head.terms, _operand(right)))


def _product(left: Node, right: Node) -> Product:
    head = left.factors if isinstance(left, Product) else (Bracket(left) if isinstance(left, Sum) else left,)
    tail = right.factors if isinstance(right, Product) else (right,)
    return Product((*head, *map(_operand, tail)))


def linear(tree: Node) -> str:
    """The tree on one line, for a terminal, results.json or a screen reader."""
    return "".join([part if isinstance(part, str) else plain(part) for part in _line(tree, typeset=False)])


def in_line(tree: Node) -> Spans:
    """The same for a sentence on a page, with indices lowered and powers raised."""
    parts = _line(tree, typeset=True)
    return tuple(span for part in parts if part for span in ((Span(part),) if isinstance(part, str) else part))


def _line(tree: Node, typeset: bool) -> list[str | Spans]:
    def line(part: Node, bracketed: bool = False) -> list[str | Spans]:
        return ["(", *_line(part, typeset), ")"] if bracketed else _line(part, typeset)

    def power(exponent: Node) -> list[str | Spans]:
        if typeset and not any(span.script == "sup" for span in in_line(exponent)):
            return [tuple(span._replace(script="sup") for span in in_line(exponent))]
        return ["^", *line(exponent, not _is_simple(exponent))]

    match tree:
        case Number():
            return [tree.spans()]
        case Name(symbol):
            return [symbol.spans()]
        case Sum(signs, terms):
            starts = signs[0], *(f" {sign} " for sign in signs[1:])
            return [part for start, term in zip(starts, terms, strict=True) for part in (start, *line(term))]
        case Product(factors):
            return [part for each in factors for part in ("·", *line(each, isinstance(each, Fraction)))][1:]
        case Fraction(top, bottom):
            return [*line(top, isinstance(top, Sum | Fraction)), "/", *line(bottom, not _is_simple(bottom))]
        case Power(base, exponent):
            return [*line(base), *power(exponent)]
        case Root(radicand, 2):
            return ["√", *line(radicand, True)]
        case Root(radicand, degree):
            return [*line(radicand, True), *power(Number(1 / degree, f"1/{degree}"))]
        case Call(name, argument):
            return [name, *line(argument, not isinstance(argument, Bracket))]
        case Bracket(inner, shape):
            return line(inner, True) if shape == "(" else ["|", *line(inner), "|"]
        case Integral(integrand, variable, lower, upper):
            return ["∫[", *line(lower), "; ", *line(upper), "] ", *line(integrand), " d", *line(variable)]
        case Relation(operators, terms):
            starts = "", *(f" {sign} " for sign in operators)
            return [part for start, term in zip(starts, terms, strict=True) for part in (start, *line(term))]
    raise TypeError(tree)


def _is_simple(tree: Node) -> bool:
    simple = isinstance(tree, Name | Bracket | Power | Call | Root) or _is_bare_number(tree)
    return simple and not (isinstance(tree, Number) and "/" in tree.digits)
