"""An expression tree as a drawing, broken into lines by its measured width."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from tnareport import typeface
from tnareport.calc.spans import Span
from tnareport.calc.tree import (
    Bracket,
    Call,
    Fraction,
    Integral,
    Name,
    Node,
    Number,
    Power,
    Product,
    Relation,
    Root,
    Sum,
)
from tnareport.figures.drawing import Drawing, Label, Path, Shape
from tnareport.note.blocks import Equation, Figure, Sheet
from tnareport.render import boxes
from tnareport.render.boxes import Box, PlacedText, row, text
from tnareport.render.breaks import DEPTH_COST, PRODUCT_COST, SUM_COST, as_power, cheapest, slashed

MEASURE = 165.0  # mm
BODY_SIZE = 14.0  # pt
_EM = BODY_SIZE * typeface.POINT
_LEADING = 0.4  # ems between the lines of one formula
_LEAST_SCALE = 0.86  # a wide fraction or root may shrink to 12 pt; a wider one is rewritten so that it can break
_OVERFLOW_COST = 30.0


@dataclass(frozen=True)
class _Joint:
    """An operator at which a line may break; `sign` then ends the line and starts the next."""

    box: Box
    sign: str
    cost: float


_Piece = Box | _Joint


def formula(equation: Equation) -> Drawing:
    """The formula alone, narrow enough to leave room for its label and number."""
    left, right = _sides(equation)
    body, scale, _ = _body(equation, MEASURE / _EM - left.width - right.width)
    return _drawing(body, scale)


@lru_cache(maxsize=1024)
def line(equation: Equation) -> Drawing:
    """The whole measure: the label by the formula's first line, the formula, and the number by its last line."""
    left, right = _sides(equation)
    body, scale, last = _body(equation, MEASURE / _EM - left.width - right.width)
    drawing = _drawing(body, scale)
    x = max(min((MEASURE - drawing.width) / 2, MEASURE - right.width * _EM - drawing.width), left.width * _EM)
    shapes = _shapes(body, x, scale)
    if equation.label:
        shapes.insert(0, Label((0, body.down * scale * _EM), (Span(equation.label),), BODY_SIZE))
    if equation.number:
        at = (MEASURE, (body.down + last) * scale * _EM)
        shapes.append(Label(at, (Span(f"({equation.number})"),), BODY_SIZE, "right"))
    return Drawing(MEASURE, drawing.height, shapes)


def drawing_of(block: Equation | Figure | Sheet) -> Drawing:
    """As a PDF shows it."""
    return line(block) if isinstance(block, Equation) else block.drawing


def _sides(equation: Equation) -> tuple[Box, Box]:
    label, number = equation.label and f"{equation.label}   ", equation.number and f"   ({equation.number})"
    return text(label, 1), text(number, 1)


@lru_cache(maxsize=1024)
def _body(equation: Equation, room: float) -> tuple[Box, float, float]:
    """The lines centred under one another, the scale at which they fit the room, and the last one's baseline."""
    pieces = _Setter(1.0, room / _LEAST_SCALE - 2).pieces(equation.tree)
    if equation.punctuation:
        pieces.append(text(equation.punctuation, 1))
    lines = _broken(pieces, room)
    width = max(line.width for line in lines)
    y = lines[0].up
    marks: list[PlacedText | boxes.Stroke] = []
    for line in lines:
        marks += line.moved((width - line.width) / 2, y - line.up)
        y -= line.up + line.down + _LEADING
    down = -y - _LEADING
    return Box(width, lines[0].up, down, tuple(marks)), min(1.0, room / width), lines[-1].down - down


def _drawing(body: Box, scale: float) -> Drawing:
    return Drawing(body.width * scale * _EM, (body.up + body.down) * scale * _EM, _shapes(body, 0, scale))


def _shapes(body: Box, left: float, scale: float) -> list[Shape]:
    em = scale * _EM
    return [
        Label((left + mark.x * em, (body.down + mark.y) * em), mark.spans, mark.size * scale * BODY_SIZE)
        if isinstance(mark, PlacedText)
        else Path(
            tuple((left + x * em, (body.down + y) * em) for x, y in mark.points),
            width=0 if mark.filled else boxes.RULE * _EM,
            closed=mark.filled,
            fill=0 if mark.filled else None,
        )
        for mark in body.marks
    ]


def _broken(pieces: list[_Piece], room: float) -> list[Box]:
    starts = [0.0]
    for piece in pieces:
        starts.append(starts[-1] + _box(piece).width)
    if starts[-1] <= room:
        return [_joined(pieces)]
    joints = {i: piece for i, piece in enumerate(pieces) if isinstance(piece, _Joint)}
    opening = {-1: Box(0)} | {i: text(f"{joint.sign} ", 1) for i, joint in joints.items()}
    closing = {i: text(f" {joint.sign}", 1) for i, joint in joints.items()} | {len(pieces): Box(0)}

    def fill(start: int, end: int) -> float:
        return (opening[start].width + starts[end] - starts[start + 1] + closing[end].width) / room

    costs = {i: joint.cost for i, joint in joints.items()} | {len(pieces): 0.0}
    _, path = cheapest(-1, costs, fill, _OVERFLOW_COST)
    return [_joined([opening[a], *pieces[a + 1 : b], closing[b]]) for a, b in pairwise(path)]


def _box(piece: _Piece) -> Box:
    return piece.box if isinstance(piece, _Joint) else piece


def _joined(pieces: list[_Piece]) -> Box:
    return row(map(_box, pieces))


@dataclass(frozen=True)
class _Setter:
    """Sets a tree at `size`. A fraction or root wider than `widest` is rewritten in a form that can break."""

    size: float
    widest: float = float("inf")
    depth: int = 0

    def box(self, tree: Node) -> Box:
        return _joined(_Setter(self.size).pieces(tree))

    def pieces(self, tree: Node) -> list[_Piece]:
        match tree:
            case Number():
                return [text(tree.spans(), self.size)]
            case Name(symbol):
                return [text(symbol.spans(), self.size)]
            case Relation(operators, terms):
                return self._chain(map(self.pieces, terms), operators, 0)
            case Sum(signs, terms):
                lead = [text(signs[0], self.size)] if signs[0] else []
                return [*lead, *self._chain(map(self.pieces, terms), signs[1:], SUM_COST)]
            case Product(factors):
                return self._chain(map(self._factor, factors), ("·",) * (len(factors) - 1), PRODUCT_COST)
            case Fraction(top, bottom):
                stacked = isinstance(top, Fraction) or isinstance(bottom, Fraction)
                box = boxes.fraction(self.box(top), self.box(bottom), self.size, stacked)
                if self.size == 1 and box.width <= self.widest:
                    return [box]
                return self._chain(map(self.pieces, slashed(tree)), ("/",), SUM_COST)
            case Power(base, exponent):
                return self._power(base, exponent)
            case Root(radicand, degree):
                box = boxes.root(self.box(radicand), degree, self.size)
                return [box] if box.width <= self.widest else self.pieces(as_power(tree))
            case Call(name, argument):
                return [text(name if isinstance(argument, Bracket) else f"{name} ", self.size), *self.pieces(argument)]
            case Bracket(inner, shape):
                pieces = replace(self, depth=self.depth + 1, widest=self.widest - 0.6).pieces(inner)
                up, down = max(_box(p).up for p in pieces), max(_box(p).down for p in pieces)
                left, right = boxes.brackets(shape, up, down, self.size)
                return [left, *pieces, right]
            case Integral(integrand, variable, lower, upper):
                sign = boxes.integral(self._script(lower), self._script(upper), self.size)
                body = self.pieces(Bracket(integrand) if isinstance(integrand, Sum) else integrand)
                return [sign, *body, text((Span(" "), Span("d", italic=True)), self.size), self.box(variable)]
        raise TypeError(tree)

    def _script(self, tree: Node) -> Box:
        return _Setter(max(self.size * typeface.SCRIPT_SIZE, 0.55)).box(tree)

    def _chain(self, terms: Iterator[list[_Piece]], signs: tuple[str, ...], cost: float) -> list[_Piece]:
        pieces = next(terms)
        for sign, term in zip(signs, terms, strict=True):
            box = text(f" {sign} " if self.size == 1 else sign, self.size)
            pieces += [_Joint(box, "×" if sign == "·" else sign, cost + self.depth * DEPTH_COST), *term]
        return pieces

    def _factor(self, tree: Node) -> list[_Piece]:
        pieces = self.pieces(tree)
        return self.pieces(Bracket(tree)) if isinstance(tree, Fraction) and len(pieces) > 1 else pieces

    def _power(self, base: Node, exponent: Node) -> list[_Piece]:
        *head, last = self.pieces(base)
        overhang = 0.0
        if isinstance(base, Name) and (spans := base.symbol.spans())[-1].script == "sub":
            overhang = (typeface.width(spans) - typeface.width(tuple(s for s in spans if not s.script))) * self.size
        return [*head, boxes.raised(_box(last), self._script(exponent), self.size, overhang)]
