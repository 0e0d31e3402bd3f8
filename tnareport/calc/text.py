"""A sentence with symbols, values and citations in it, kept unformatted until something prints it."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

from tnareport.calc.printing import Quantity, number, quantity
from tnareport.calc.spans import Span, Spans, math_spans, plain
from tnareport.calc.symbol import Symbol
from tnareport.calc.tree import NBSP, Number

_PIECES = re.compile(r"\$([^$]*)\$|(\{=?\})")
_FORMULA = re.compile(r"(\([123]\.\d+\))(?! пособия)")


@dataclass(frozen=True)
class Source:
    """An item of literature: its name in a message, and its entry in the list of sources."""

    short: str
    entry: str


Citer = Callable[[Source], str]


def _by_name(source: Source) -> str:
    return f"[{source.short}]"


class Text:
    """`Text("Запас {=} меньше {}: увеличьте $K_ш$", margin, 0.1)`.

    In the template `$…$` is a symbol, `{}` takes an argument and `{=}` a value as `symbol = number unit`. Only the
    template is parsed, so anything a user typed goes in as an argument and stays text.
    """

    __slots__ = ("arguments", "template")

    def __init__(self, template: str, *arguments: "Piece") -> None:
        self.template = template
        self.arguments = arguments

    def __str__(self) -> str:
        return plain(self.spans())

    def spans(self, cite: Citer = _by_name) -> Spans:
        spans = tuple(self._spans(cite))
        return _unrepeated(spans) if cite is _by_name else spans

    def detached(self) -> "Text":
        """Typeset the same, but light enough to keep or to pickle: a value holds on to the calculation that gave it."""
        styles = groupby(self.spans(), lambda span: (span.italic, span.script, span.bar))
        return Text("{}", tuple(Span("".join(span.text for span in run), *style) for style, run in styles))

    def values(self) -> Iterator[tuple[Quantity, bool]]:
        """Each value in it, and whether its symbol is printed with it."""
        slots = (part for part in _parsed(self.template) if isinstance(part, str))
        for slot, argument in zip(slots, self.arguments, strict=False):
            if isinstance(argument, Text):
                yield from argument.values()
            elif isinstance(argument, Quantity):
                yield argument, slot == "{=}"

    def _spans(self, cite: Citer) -> Iterator[Span]:
        arguments = iter(self.arguments)
        for part in _parsed(self.template):
            if isinstance(part, Span):
                yield part
                continue
            argument = next(arguments)
            if part == "{=}" and isinstance(argument, Quantity):  # within a loop it is a plain float
                yield from (*argument.symbol.spans(), Span(f"{NBSP}={NBSP}"))
            yield from spans_of(argument, cite)


@lru_cache(maxsize=4096)
def _parsed(template: str) -> list[Span | str]:
    """Its words and symbols as spans, and its slots."""
    words, *rest = _PIECES.split(template)
    parts: list[Span | str] = [*_worded(words)]
    for symbol, slot, words in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        parts += [*([slot] if slot else math_spans(symbol)), *_worded(words)]
    return parts


def _unrepeated(spans: Spans) -> Spans:
    """Without a source's name in brackets right after that very name."""
    for i, span in enumerate(spans):
        if i and span.text[:1] == "[" and plain(spans[:i]).endswith(f"{span.text[1:-1]} "):
            before = spans[i - 1]._replace(text=spans[i - 1].text[:-1])
            return (*spans[: i - 1], before, *_unrepeated(spans[i + 1 :]))
    return spans


def _worded(words: str) -> Iterator[Span]:
    """«(2.41)» in a template refers to that formula, whatever number the note gives it; «(2.41) пособия» stays."""
    for i, part in enumerate(_FORMULA.split(words)):
        if part:
            yield Span(part, link=f"formula-{part[1:-1]}" if i % 2 else "")


Piece = str | float | Symbol | Number | Source | Text | Span | Spans


def spans_of(piece: Piece, cite: Citer = _by_name) -> Spans:
    match piece:
        case str():
            return (Span(piece),) if piece else ()
        case Quantity():
            return quantity(piece).spans()
        case float() | int():
            return number(piece).spans()
        case Source():
            return (Span(cite(piece)),)
        case Text():
            return piece.spans(cite)
        case Symbol() | Number():
            return piece.spans()
        case Span():
            return (piece,)
    return piece


def joined(pieces: Sequence[Piece], separator: str = ", ") -> Text:
    return Text(separator.join(["{}"] * len(pieces)), *pieces)


def plural(count: int, one: str, few: str, many: str) -> str:
    """`plural(22, "рисунок", "рисунка", "рисунков")` is «22 рисунка»."""
    last = 0 if count % 100 // 10 == 1 else count % 10
    return f"{count}{NBSP}{one if last == 1 else few if 2 <= last <= 4 else many}"
