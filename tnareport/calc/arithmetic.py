"""Arithmetic typed by a user, parsed into terms. The text is never given to Python, and its size is bounded."""

import math
import operator
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from tnareport.calc import tree
from tnareport.calc.notation import SYMBOLIC

LONGEST, MOST_TERMS, DEEPEST, MOST_DIGITS = 300, 100, 12, 10

FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "sin": math.sin,
    "cos": math.cos,
    "tg": math.tan,
    "ctg": lambda x: 1 / math.tan(x),
    "arctg": math.atan,
    "lg": math.log10,
    "ln": math.log,
    "exp": math.exp,
    "abs": abs,
}
_SPELLINGS = {"tan": "tg", "cot": "ctg", "atan": "arctg", "arctan": "arctg", "log10": "lg", "√": "sqrt"}
_SIGNS = {"**": "^", **dict.fromkeys("·⋅∙×", "*"), **dict.fromkeys("−–—", "-"), "÷": "/", "[": "(", "]": ")"}
_POWERS = {"²": 2.0, "³": 3.0}
_TOKEN = re.compile(r"(?P<number>[0-9]+(?:[.,][0-9]+)?(?:[eE][-+−]?[0-9]+)?)|(?P<name>[^\W\d²³][^\W²³]*)|\*\*|\S")

Algebra = Mapping[str, Callable[..., Any]]
_SHARED: Algebra = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "neg": operator.neg}
FLOATS: Algebra = {**_SHARED, **FUNCTIONS, "^": math.pow, "number": float, "pi": lambda: math.pi}
TREES: Algebra = {
    **_SHARED,
    **{name: lambda x, name=name: tree.call(name, x) for name in FUNCTIONS},
    "sqrt": tree.Root,
    "cbrt": lambda x: tree.Root(x, 3),
    "abs": abs,
    "^": operator.pow,
    "number": tree.node,
    "pi": lambda: SYMBOLIC["pi"],
}


class Term(NamedTuple):
    operation: str  # a key of an algebra, or "name"
    operands: tuple[Any, ...] = ()  # terms; or the number; or the name

    @property
    def parts(self) -> "list[Term]":
        return [each for each in self.operands if isinstance(each, Term)]

    @property
    def names(self) -> set[str]:
        return set(self.operands) if self.operation == "name" else {n for part in self.parts for n in part.names}

    @property
    def depth(self) -> int:
        """Of fractions, powers and functions in one another. A chain of sums or products is written on one level."""
        return (self.operation not in ("+", "-", "*")) + max((part.depth for part in self.parts), default=0)

    def function(self, names: Sequence[str], algebra: Algebra = FLOATS) -> Callable[..., Any]:
        """The term as a function of `names`, in that order."""
        inner = self._closure(names, algebra)
        return lambda *args: inner(args)

    def _closure(self, names: Sequence[str], algebra: Algebra) -> Callable[[Sequence[Any]], Any]:
        if self.operation == "name":
            return operator.itemgetter(names.index(self.operands[0]))
        apply, parts = algebra[self.operation], [part._closure(names, algebra) for part in self.parts]
        if not parts:
            constant = apply(*self.operands)
            return lambda _: constant
        first, last = parts[0], parts[-1]
        return (lambda args: apply(first(args), last(args))) if parts[1:] else (lambda args: apply(first(args)))


class NotArithmetic(Exception):
    """Its text says what is wrong and where."""


def parse(text: str, names: Sequence[str]) -> Term:
    """Raises NotArithmetic, and nothing else."""
    if len(text) > LONGEST:
        raise NotArithmetic(f"выражение длиннее {LONGEST} знаков")
    parser = _Parser(text, names)
    term = parser.sum(0)
    parser.expect("")
    if term.depth > DEEPEST:
        raise NotArithmetic(f"в выражении больше {DEEPEST} уровней вложенности")
    return term


class _Parser:
    def __init__(self, text: str, names: Sequence[str]) -> None:
        self.text, self.names = text, names
        self.tokens, self.at, self.count = list(_TOKEN.finditer(text)), 0, 0

    @property
    def next(self) -> str:
        word = self.tokens[self.at][0] if self.at < len(self.tokens) else ""
        return _SIGNS.get(word, word)

    def take(self) -> str:
        word = self.next
        self.at += 1
        return word

    def fault(self, what: str) -> NotArithmetic:
        if not self.next:
            return NotArithmetic(f"в конце выражения {what}")
        token = self.tokens[self.at]
        word = "".join(each if each.isprintable() else "?" for each in token[0][:30])
        return NotArithmetic(f"в выражении, знак {token.start() + 1} («{word}»): {what}")

    def expect(self, word: str) -> None:
        if self.next == word:
            self.at += 1
        elif not self.next:
            raise self.fault(f"не хватает знака «{word}»")
        elif self.next == "=":
            raise self.fault("нужна только правая часть формулы")
        else:
            raise self.fault("лишняя скобка" if self.next == ")" else "ожидается знак действия, например «*»")

    def term(self, operation: str, *operands: object) -> Term:
        self.count += 1
        if self.count > MOST_TERMS:
            raise NotArithmetic(f"в выражении больше {MOST_TERMS} чисел, имён и действий")
        return Term(operation, operands)

    def sum(self, depth: int) -> Term:
        left = self.signed(self.product, depth)
        while self.next in ("+", "-"):
            left = self.term(self.take(), left, self.signed(self.product, depth))
        return left

    def signed(self, operand: Callable[[int], Term], depth: int) -> Term:
        sign = self.take() if self.next in ("+", "-") else ""
        return self.term("neg", operand(depth)) if sign == "-" else operand(depth)

    def product(self, depth: int) -> Term:
        left = self.power(depth)
        while self.next in ("*", "/"):
            left = self.term(self.take(), left, self.signed(self.power, depth))
        return left

    def power(self, depth: int) -> Term:
        base = self.atom(depth)
        if self.next in _POWERS:
            return self.term("^", base, self.term("number", _POWERS[self.take()]))
        return self.term(self.take(), base, self.signed(self.power, depth + 1)) if self.next == "^" else base

    def atom(self, depth: int) -> Term:
        if depth > DEEPEST:
            raise self.fault(f"больше {DEEPEST} уровней вложенности")
        word = self.next
        kind = self.tokens[self.at].lastgroup if word else None
        if word in ("(", "|"):
            self.take()
            inner = self.sum(depth + 1)
            self.expect(")" if word == "(" else "|")
            return inner if word == "(" else self.term("abs", inner)
        if kind == "number":
            return self.number()
        name = word if word in self.names else _latin(word)
        if name in self.names or name == "pi":
            self.take()
            return self.term("name", name) if name in self.names else self.term("pi")
        if (function := _SPELLINGS.get(word.lower(), word.lower())) in FUNCTIONS:
            self.take()
            if self.next != "(" and word != "√":
                raise self.fault(f"аргумент функции {word} нужно заключить в скобки")
            return self.term(function, self.atom(depth + (self.next != "(")))
        if kind == "name":
            raise self.fault("неизвестное имя" + " (в нём есть русские буквы)" * bool(re.search("[а-яА-Я]", word)))
        raise self.fault("ожидается число, имя или скобка")

    def number(self) -> Term:
        value = float(self.next.replace(",", ".").replace("−", "-"))
        if value and not 1e-30 <= value <= 1e30:
            raise self.fault("число слишком велико или слишком мало")
        self.take()
        return self.term("number", float(f"{value:.{MOST_DIGITS}g}"))  # what is printed is what is computed


def _latin(word: str) -> str:
    """`ω` is `omega`, and `β_2` is `beta_2`."""
    letter = unicodedata.name(word[0], "") if word else ""
    if not letter.startswith("GREEK SMALL LETTER "):
        return word
    return letter.split()[-1].lower().replace("lamda", "lambda") + word[1:]
