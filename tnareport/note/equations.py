"""The note's displayed formulas: their numbers, their substitutions, and the symbols that need a «где»."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any

from tnareport.calc.formula import Formula
from tnareport.calc.record import Record
from tnareport.calc.spans import Span, Spans
from tnareport.calc.substitution import substitution
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.tree import NBSP, Number, equation
from tnareport.calc.value import Value
from tnareport.note.blocks import Block, Equation, Where
from tnareport.note.typography import bound

PUMPS = {"oxidizer_pump": "О", "fuel_pump": "Г"}
_LINES = {"oxidizer_line": "О", "fuel_line": "Г"}


class Equations:
    def __init__(
        self,
        record: Record,
        sequential: bool,
        full: bool,
        folds: bool,
        anchors: Callable[[Iterable[Value]], Sequence[str]],
    ) -> None:
        self.sequential = sequential
        self.explained: set[str] = set()  # the meanings of symbols
        self._record, self._full, self._anchors = record, full, anchors
        self._first_pump = next((step.scope for step in record.steps if step.formula and step.scope in PUMPS), "")
        self._homes: dict[object, Equation] = {}  # where each formula was shown
        self._folds: dict[int, list[Equation]] | None = {} if folds else None  # by the id of such an equation
        self._numbers: dict[str, str] = {}  # as printed, by the number in the source
        self._numbered: set[str] = set()
        self._chapter, self._count = "", 0

    def begin(self, chapter: str) -> None:
        self._chapter, self._count = chapter, 0

    def was_shown(self, formula: "Formula[...]") -> bool:
        return _identity(formula) in self._homes

    def _key(self, formula: "Formula[...]") -> str:
        """By what `check` finds the formula: its number, or else the first step that it gives."""
        return formula.number or next((step.id for step in self._record.steps if step.formula == formula), "")

    def reference(self, number: str) -> Span:
        """A paper's formula is numbered when it is first named. The book's may be renumbered by `finished`."""
        return Span(f"({number if number[0].isdigit() else self._number(number)})", link=f"formula-{number}")

    def grouped(self, steps: Sequence[Value]) -> list[list[Value]]:
        """The steps of each formula, in the order in which the formulas first come."""
        groups: dict[object, list[Value]] = {}
        for step in steps:
            assert step.formula
            groups.setdefault(_identity(step.formula), []).append(step)
        return list(groups.values())

    def in_symbols(self, formulas: "Sequence[Formula[...]]") -> list[Block]:
        return self._displayed([(formula, Equation(formula.tree, of=self._key(formula))) for formula in formulas])

    def in_numbers(self, groups: Sequence[Sequence[Value]]) -> list[Block]:
        """A new formula shares its line with its first numbers, so that no page can part them."""
        lines: list[tuple[Formula[...] | None, Equation]] = []
        for group in groups:
            for step in group:
                assert step.formula
                is_new = step is group[0] and not self.was_shown(step.formula)
                labelled = self._full or len(group) > 1 or step.scope != self._first_pump
                line = _line(step, is_new, PUMPS.get(step.scope, "") * labelled)
                lines.append((step.formula if is_new else None, replace(line, anchor="".join(self._anchors([step])))))
        return self._displayed(lines)

    def fold(self, step: Value) -> None:
        """Under its formula, or under the latest one if its own is not shown."""
        assert step.formula
        if self._folds is not None and self._homes:
            home = self._homes.get(_identity(step.formula))
            line = _line(step, home is None, (PUMPS | _LINES).get(step.scope, ""))
            self._folds.setdefault(id(home or next(reversed(self._homes.values()))), []).append(line)

    def finished(self, blocks: Sequence[Block]) -> list[Block]:
        folds = self._folds or {}
        whole = [
            replace(b, folded=tuple(folds[id(b)])) if isinstance(b, Equation) and id(b) in folds else b for b in blocks
        ]
        return [self._renumbered(block) for block in whole] if self.sequential else whole

    def _displayed(self, lines: "Sequence[tuple[Formula[...] | None, Equation]]") -> list[Block]:
        """Each line with its formula if that is new. Formulas that share a number bear it once, on the last."""
        new = [formula for formula, _ in lines if formula]
        self.explained.update(formula.result.meaning for formula in new)
        symbols = {s.meaning: s for formula in new for s in formula.arguments if s.meaning not in self.explained}
        self.explained.update(symbols)
        last = {formula.number: formula for formula in new if formula.number not in self._numbered}
        blocks: list[Block] = []
        for i, (formula, line) in enumerate(lines, 1):
            line = replace(line, punctuation=";" if i < len(lines) else "," if symbols else ".")
            if formula and formula.number and last.get(formula.number) is formula:
                self._numbered.add(formula.number)
                line = replace(line, number=self._number(formula.number), name=f"formula-{formula.number}")
            if formula:
                self._homes[_identity(formula)] = line
            blocks.append(line)
        ends = [";"] * (len(symbols) - 1) + ["."]
        return [*blocks, Where(tuple(map(_explanation, symbols.values(), ends)))] if symbols else blocks

    def _number(self, number: str) -> str:
        if number not in self._numbers and (self.sequential or not number[0].isdigit()):
            self._count += 1
            self._numbers[number] = f"{self._chapter}.{self._count}"
        return self._numbers.get(number, number)

    def _renumbered(self, item: Any) -> Any:
        if isinstance(item, Span):
            if not item.link.startswith("formula-"):
                return item
            number = self._numbers.get(item.link.removeprefix("formula-"))
            return item._replace(text=f"({number})") if number else Span(f"{item.text} пособия")
        if isinstance(item, tuple):
            return tuple(map(self._renumbered, item))
        if is_dataclass(item) and not isinstance(item, type | Equation):
            worded = (field.name for field in fields(item) if field.name != "drawing")
            return replace(item, **{name: self._renumbered(getattr(item, name)) for name in worded})
        return item


def _identity(formula: "Formula[...]") -> object:
    return formula.number, formula.original.function


def _line(step: Value, with_formula: bool, letter: str) -> Equation:
    assert step.formula
    name, *numbers = substitution(step).terms
    if step.formula.original is not step.formula and isinstance(step.formula.tree.terms[1], Number):
        with_formula = False  # an assignment's bare number is its own result
    tree = equation(name, *step.formula.tree.terms[1:] * with_formula, *numbers)
    return Equation(tree, label=letter and f"{letter}:", of=step.id)


def _explanation(symbol: Symbol, end: str) -> Spans:
    unit = "" if symbol.unit.si.name == "rad" else symbol.unit.working.label
    return bound(Text("{}{}— {}{}{}", symbol, NBSP, symbol.meaning_spans(), unit and f", {unit}", end).spans())
