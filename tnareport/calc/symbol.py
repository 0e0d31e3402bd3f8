"""A named quantity: how it is written, what it is measured in and what it means."""

from copy import copy
from functools import cached_property
from typing import Any

from tnareport.calc.spans import Span, Spans, math_spans, plain
from tnareport.calc.units import UNITS


class Symbol:
    """`resolution` is the finest digit worth printing, in working units, for a quantity that may cancel to zero."""

    def __init__(self, markup: str, unit: str, meaning: str, resolution: float = 0.0) -> None:
        self.markup = markup
        self.unit = UNITS[unit]
        self.meaning = meaning
        self.resolution = resolution
        self.key = ""
        self.table: Any = None

    def __set_name__(self, table: type, key: str) -> None:
        """In a class of symbols the attribute's name is the key: it names formula arguments and ends a step's id."""
        if self.table is None:
            self.table, self.key = table, key

    def __str__(self) -> str:
        return plain(self.spans())

    def __repr__(self) -> str:
        return f"Symbol({self.markup!r})"

    def spans(self) -> Spans:
        return math_spans(self.markup)

    @cached_property
    def meaning_text(self) -> str:
        return plain(self.meaning_spans())

    def meaning_spans(self) -> Spans:
        """The meaning, with any `$symbol$` in it styled."""
        parts = enumerate(self.meaning.split("$"))
        return tuple(span for i, part in parts if part for span in (math_spans(part) if i % 2 else (Span(part),)))

    def indexed(self, index: str) -> "Symbol":
        """The same quantity at one place: `Q_y` with the index 1 is `Q_{y1}`, `Δh_м` with 2 is `Δh_{м2}`."""
        if not index:
            return self
        base, _, subscript = self.markup.partition("_")
        subscript = subscript.strip("{}")
        dot = "." if subscript[-1:].isalpha() and index[0].isalpha() else ""
        symbol = copy(self)
        symbol.markup = f"{base}_{{{subscript}{dot}{index}}}"
        return symbol
