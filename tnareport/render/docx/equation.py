"""An expression tree as lines of a Word equation, broken so that each fits in Cambria Math."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import inf

from tnareport.calc import tree as t
from tnareport.calc.spans import Span
from tnareport.render.breaks import DEPTH_COST, PRODUCT_COST, SUM_COST, as_power, cheapest, slashed
from tnareport.render.docx import omml
from tnareport.render.docx.omml import NOTHING, Math, operator, row, word

_OVERFLOW_COST, _SHRINKING_COST = 100.0, 24.0
_SIGNS = 3.0  # ems for the operators at both ends of a line


@dataclass(frozen=True)
class _Term:
    """What stays on one line, with the operator before it and the cost of a break there."""

    math: Math
    sign: str = ""
    cost: float = 0.0


def lines(tree: t.Node, punctuation: str, room: float, shrink: float) -> tuple[list[Math], bool]:
    """The lines for `room` ems, and whether they are to be set `shrink` times as large.

    What is too wide even then is rewritten in a form that can break.
    """
    terms = _terms(tree, room / shrink - _SIGNS)
    if punctuation:
        terms[-1] = replace(terms[-1], math=row(terms[-1].math, word(Span(punctuation))))
    (cost, full), (small_cost, small) = _broken(terms, room), _broken(terms, room / shrink)
    return (small, True) if small_cost + _SHRINKING_COST < cost else (full, False)


def _broken(terms: list[_Term], room: float) -> tuple[float, list[Math]]:
    """The cost and the lines of the cheapest breaks."""
    ends = [0.0, *accumulate(term.math.width + (operator(term.sign).width if term.sign else 0) for term in terms)]
    count = len(terms)
    if ends[-1] <= room:
        return 0.0, [_joined(terms)]

    def repeated(i: int) -> Math:
        return operator(terms[i].sign.replace("·", "×")) if 0 < i < count else Math()

    def fill(start: int, end: int) -> float:
        inner = ends[end] - ends[start + 1] + terms[start].math.width
        return (repeated(start).width + inner + repeated(end).width) / room

    costs = {i: terms[i].cost for i in range(1, count)} | {count: 0.0}
    cost, path = cheapest(0, costs, fill, _OVERFLOW_COST)
    return cost, [
        row(*[NOTHING] * (a > 0), repeated(a), _joined(terms[a:b]), repeated(b), *[NOTHING] * (b < count))
        for a, b in pairwise(path)
    ]


def _joined(terms: Sequence[_Term]) -> Math:
    return row(terms[0].math, *(item for term in terms[1:] for item in (operator(term.sign), term.math)))


def _whole(tree: t.Node) -> Math:
    return _joined(_terms(tree, inf))


def _terms(tree: t.Node, widest: float) -> list[_Term]:
    match tree:
        case t.Relation(operators, terms):
            return _chain((_terms(term, widest) for term in terms), operators, 0)
        case t.Sum(signs, terms):
            first, *rest = _chain((_terms(term, widest) for term in terms), signs[1:], SUM_COST)
            return [_Term(_negated(first.math)) if signs[0] else first, *rest]
        case t.Product(factors):
            return _chain((_factor(factor, widest) for factor in factors), "·" * (len(factors) - 1), PRODUCT_COST)
    math = _atom(tree)
    return [_Term(math)] if math.width <= widest else _opened(tree, widest) or [_Term(math)]


def _chain(operands: Iterable[list[_Term]], signs: Iterable[str], cost: float) -> list[_Term]:
    terms: list[_Term] = []
    for sign, (first, *rest) in zip(("", *signs), operands, strict=True):
        terms += [_Term(first.math, sign, cost), *rest]
    return terms


def _factor(tree: t.Node, widest: float) -> list[_Term]:
    terms = _terms(tree, widest)
    return _opened(t.Bracket(tree), widest) if isinstance(tree, t.Fraction) and len(terms) > 1 else terms


def _negated(math: Math) -> Math:
    return row(operator(t.MINUS)._replace(width=0.8), math)


def _atom(tree: t.Node) -> Math:
    match tree:
        case t.Number():
            return _number(tree)
        case t.Name(symbol):
            return omml.symbol(symbol.spans())
        case t.Fraction(top, bottom):
            return omml.fraction(_whole(top), _whole(bottom))
        case t.Power(t.Name(symbol), exponent):
            return omml.symbol(symbol.spans(), _exponent(exponent))
        case t.Power(base, exponent):
            return omml.scripted(_whole(base), None, _exponent(exponent))
        case t.Root(radicand, degree):
            return omml.root(_whole(radicand), degree)
        case t.Call(name, argument):
            return omml.function(name, _whole(argument))
        case t.Bracket(inner, shape):
            return omml.fenced(_whole(inner), shape, shape.replace("(", ")"))
        case t.Integral(integrand, variable, lower, upper):
            body = _whole(t.Bracket(integrand) if isinstance(integrand, t.Sum) else integrand)
            differential = row(word(Span(" ")), word(Span("d", italic=True)), _whole(variable))
            return omml.integral(_whole(lower), _whole(upper), row(body, differential))
    raise TypeError(tree)


def _number(number: t.Number) -> Math:
    math = _digits(number.digits)
    if number.power:
        math = row(math, operator("·"), omml.scripted(word(Span("10")), None, _digits(str(number.power))))
    if number.unit:
        math = row(math, word(number.spans()[-1]))
    return math


def _digits(text: str) -> Math:
    return _negated(word(Span(text[1:]))) if text.startswith(("-", t.MINUS)) else word(Span(text))


def _exponent(tree: t.Node) -> Math:
    return _joined(_slashed(tree, inf)) if isinstance(tree, t.Fraction) else _whole(tree)


def _slashed(fraction: t.Fraction, widest: float) -> list[_Term]:
    return _chain((_terms(half, widest) for half in slashed(fraction)), "/", SUM_COST)


def _opened(tree: t.Node, widest: float) -> list[_Term]:
    """The same value as several terms, if it has such a form."""
    match tree:
        case t.Fraction():
            return _slashed(tree, widest)
        case t.Root():
            return _opened(as_power(tree), widest)
        case t.Power(base, exponent):
            raised = _exponent(exponent)
            if raised.width > widest / 2:
                return _chain((_terms(base, widest), _terms(t.Bracket(exponent), widest)), "^", PRODUCT_COST)
            *head, last = _terms(base, widest - raised.width)
            return [*head, replace(last, math=omml.scripted(last.math, None, raised))]
        case t.Call(name, argument):
            first, *rest = _terms(argument, widest - 2)
            return [_Term(omml.function(name, first.math)), *rest]
        case t.Bracket(inner, shape):
            terms = [replace(term, cost=term.cost + DEPTH_COST) for term in _terms(inner, widest - 0.6)]
            terms[0] = replace(terms[0], math=omml.fenced(terms[0].math, shape, ""))
            terms[-1] = replace(terms[-1], math=omml.fenced(terms[-1].math, "", shape.replace("(", ")")))
            return terms
    return []
