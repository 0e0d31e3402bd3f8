"""The pen that writes the note: it numbers tables, figures and sources, and shows each formula and symbol once."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from typing import Literal

from tnareport.calc.formula import Formula
from tnareport.calc.printing import substitution
from tnareport.calc.record import Caution, Check, Record
from tnareport.calc.spans import Span, Spans
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Source, Text, joined, spans_of
from tnareport.calc.tree import NBSP, equation
from tnareport.calc.value import Origin, Value
from tnareport.errors import SCOPES
from tnareport.figures.drawing import Drawing
from tnareport.note.blocks import Block, Cell, Column, Equation, Figure, Heading, Items, Paragraph, Table, Where
from tnareport.note.typography import bound, merged

LETTERS = "АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ"
PUMPS = {"oxidizer_pump": "О", "fuel_pump": "Г"}


class Writer:
    def __init__(self, record: Record, appendices: Sequence[str]) -> None:
        """`appendices` are their keys in order, so that the text can refer to them ahead."""
        self.record = record
        self.blocks: list[Block] = []
        self.sources: list[Source] = []
        self.letters = dict(zip(appendices, LETTERS, strict=False))
        self._chapter = ""
        self._subsections = self._tables = self._figures = 0
        self._shown: set[object] = set()
        self._explained: set[tuple[str, str]] = set()
        self._anchored: set[str] = set()
        self._renumbered: dict[str, str] = {}

    @contextmanager
    def inserting(self, position: int) -> Iterator[None]:
        """What is written meanwhile goes before the block at `position`."""
        self.blocks, after = self.blocks[:position], self.blocks[position:]
        yield
        self.blocks += after

    # Headings

    def structural(self, title: str, anchor: str, listed: bool = True, signed: bool = False) -> None:
        self.blocks.append(Heading("structural", title, anchor, listed=listed, signed=signed))

    def section(self, number: int, title: str) -> None:
        self._begin(str(number))
        self.blocks.append(Heading("section", title, f"section-{number}", str(number)))

    def appendix(self, key: str, title: str, status: str = "справочное") -> None:
        self._begin(self.letters[key])
        self.blocks.append(Heading("appendix", title, f"appendix-{key}", self._chapter, status))

    def subsection(self, title: str) -> None:
        self._subsections += 1
        number = f"{self._chapter}.{self._subsections}"
        self.blocks.append(Heading("subsection", title, f"section-{number}", number))

    def _begin(self, chapter: str) -> None:
        self._chapter, self._subsections, self._tables, self._figures = chapter, 0, 0, 0

    # References, to be put into a Text

    def appendix_letter(self, key: str) -> Span:
        return Span(self.letters[key], link=f"appendix-{key}")

    def next_table(self, ahead: int = 1) -> Span:
        return reference("table", self._numbered(self._tables + ahead))

    def next_tables(self, count: int) -> Text:
        """«таблице А.1», «таблицах А.1 и А.2» or «таблицах А.1–А.3»."""
        if count == 1:
            return Text("таблице {}", self.next_table())
        return Text("таблицах {}{}{}", self.next_table(), " и " if count == 2 else "–", self.next_table(count))

    def next_figure(self, ahead: int = 1) -> Span:
        return reference("figure", self._numbered(self._figures + ahead))

    def formula_number(self, number: str) -> Span:
        """«(2.41)» for a formula of the book; a paper's is numbered within its appendix."""
        if not number[0].isdigit() and number not in self._renumbered:
            before = sum(printed.startswith(f"{self._chapter}.") for printed in self._renumbered.values())
            self._renumbered[number] = self._numbered(before + 1)
        return Span(f"({self._renumbered.get(number, number)})", link=f"formula-{number}")

    def _numbered(self, count: int) -> str:
        return f"{self._chapter}.{count}" if self._chapter else str(count)

    def spans(self, piece: Piece) -> Spans:
        return bound(spans_of(piece, self._cite))

    def _cite(self, source: Source) -> str:
        if source not in self.sources:
            self.sources.append(source)
        return f"[{self.sources.index(source) + 1}]"

    def anchors(self, values: Iterable[Piece]) -> tuple[str, ...]:
        """Claim the values that have no place yet, so that links lead to the block being written."""
        fresh = dict.fromkeys(v.id for v in values if isinstance(v, Value) and v.id not in self._anchored)
        self._anchored.update(fresh)
        return tuple(fresh)

    # Prose

    def say(self, template: str, *arguments: Piece, style: Literal["body", "lead", "flush", "ragged"] = "body") -> None:
        """A paragraph. A value that no formula gives is at home in the first paragraph that names it."""
        text = Text(template, *arguments)
        values = _unformulated(text)
        self._explained.update((v.symbol.markup, v.symbol.meaning) for v in values if v.origin is Origin.ITERATED)
        self.blocks.append(Paragraph(self.spans(text), style, self.anchors(values)))

    def items(self, lead: Piece, items: Sequence[Piece]) -> None:
        self.say("{}:", lead, style="lead")
        ends = [";"] * (len(items) - 1) + ["."]
        self.blocks.append(Items(tuple(self.spans(Text("{}{}", *pair)) for pair in zip(items, ends, strict=True))))

    # Formulas

    def formula(self, sentence: str | Text, formula: "Formula[...]") -> None:
        """A formula that is shown but not computed. The sentence leads straight into it."""
        mark = Text(" (запись {})", self._corrected("исправлена")) if formula.correction else ""
        self.say("{}{}:", _text(sentence), mark, style="lead")
        self._show([formula], ".")

    def steps(self, sentence: str | Text, *steps: Value) -> None:
        """The sentence, which «по формуле» completes; the formula if it is new; each step with its numbers put in.

        Steps that no formula gives are passed over, and without any steps nothing is written.
        """
        steps = tuple(step for step in steps if step.formula)
        for number, group in groupby(sorted(steps, key=lambda step: step.equation or ""), lambda step: step.equation):
            self._steps(_text(sentence), number, list(group))

    def _steps(self, sentence: Text, number: str | None, steps: list[Value]) -> None:
        formulas = list(dict.fromkeys(step.formula for step in steps if step.formula))
        new = [formula for formula in formulas if (number, formula.function) not in self._shown]
        noun = "формуле" if len(formulas) == 1 else "формулам"
        if number is None:
            self.say("{}:", sentence, style="lead")
        elif not new:
            self.say("{} по {} {}:", sentence, noun, self.formula_number(number), style="lead")
        elif any(formula.correction for formula in new):
            adjective = self._corrected("исправленной" if len(new) == 1 else "исправленным")
            self.say("{} по {} {}", sentence, adjective, noun, style="lead")
        else:
            self.say("{} по {}", sentence, noun, style="lead")

        # An unnumbered formula shares a line with its numbers if it is short or used once, unless «где» must follow.
        short = all(len(formula.arguments) <= 2 for formula in new)
        inline = number is None and (short or len(steps) == 1) and not self._unexplained(new)
        if new and not inline:
            self._show(new, ";")
        for i, step in enumerate(steps, 1):
            assert step.formula
            tree = substitution(step)
            if inline and new:
                tree = equation(tree.terms[0], step.formula.tree.terms[1], *tree.terms[1:])
                self._note_shown(step.formula)
            label = f"{PUMPS[step.scope]}:" if step.scope in PUMPS else ""
            end, anchor = "." if i == len(steps) else ";", "".join(self.anchors([step]))
            self.blocks.append(Equation(tree, "", label, end, anchor, i == 1 and len(steps) > 1, step.id))
        self._comment(new)

    def _show(self, formulas: "list[Formula[...]]", end: str) -> None:
        symbols = self._unexplained(formulas)
        for formula in formulas:
            last = formula is formulas[-1]
            number = self.formula_number(formula.number).text.strip("()") if last and formula.number else ""
            punctuation = "," if symbols or not last else end
            anchor = f"formula-{formula.number}" if number else ""
            keep = bool(symbols) or punctuation != "."
            self.blocks.append(Equation(formula.tree, number, "", punctuation, anchor, keep, self.key(formula)))
            self._note_shown(formula)
        if symbols:
            ends = [";"] * (len(symbols) - 1) + [end]
            self.blocks.append(Where(tuple(map(bound, map(_explanation, symbols, ends)))))
        if end == ".":
            self._comment(formulas)

    def key(self, formula: "Formula[...]") -> str:
        """By what `check` finds the formula: its number, or else the first step that it gives."""
        return formula.number or next((step.id for step in self.record.steps if step.formula is formula), "")

    def _unexplained(self, formulas: "list[Formula[...]]") -> list[Symbol]:
        symbols = {(symbol.markup, symbol.meaning): symbol for formula in formulas for symbol in formula.arguments}
        return [symbol for key, symbol in symbols.items() if key not in self._explained]

    def _note_shown(self, formula: "Formula[...]") -> None:
        self._shown.add((formula.number, formula.function))
        self._explained.update((symbol.markup, symbol.meaning) for symbol in (formula.result, *formula.arguments))

    def _comment(self, formulas: "list[Formula[...]]") -> None:
        for formula in formulas:
            doubt = Text("Формула использована без изменений, хотя {}.", Text(formula.doubt))
            fresh = bool(formula.remark) and formula.remark not in self._shown
            self._shown.add(formula.remark)
            comments = [Text(formula.remark)] * fresh + [doubt] * bool(formula.doubt)
            if comments:
                self.say("{}", joined(comments, " "))

    def _corrected(self, word: str) -> Span:
        return Span(word, link="appendix-corrections")

    def was_shown(self, formula: "Formula[...]") -> bool:
        return (formula.number, formula.function) in self._shown

    # Checks and warnings

    def verdicts(self, name: str, *places: Record) -> None:
        """The check `name` of each place, with the remedy where it fails."""
        checks = [check for place in places if (check := place.verdict(name))]
        for _, group in groupby(checks, lambda check: str(check.condition)):
            same = list(group)
            self.say("Проверяем условие: {}. {}", same[0].condition, joined([_verdict(c) for c in same], " "))

    def cautions(self, *prefixes: str) -> None:
        """The warnings whose ids start so, unless they have been printed or are named for another appendix."""
        for caution in self.record.warnings:
            home = self.letters.get(caution.id.split(".")[1], self._chapter)
            if home == self._chapter and caution.id.startswith(prefixes) and caution.id not in self._shown:
                self._shown.add(caution.id)
                self.say("Замечание{}: {}.", _whose(caution), caution.message)

    # Tables and figures

    def table(
        self,
        title: Piece,
        columns: Sequence[tuple[Piece, float]],
        rows: Iterable[Sequence[Piece | Cell]],
        footnote: Piece = "",
        left: Iterable[int] = (0,),
    ) -> None:
        """`columns` are heads with widths, `left` those aligned left. A row of one cell is a subheading."""
        number = self.next_table()
        self._tables += 1
        body = tuple(
            tuple(
                cell
                if isinstance(cell, Cell)
                else Cell(self.spans(cell), len(columns) if len(row) == 1 else 1, self.anchors(_unformulated(cell)))
                for cell in row
            )
            for row in rows
        )
        left, whole = set(left), sum(width for _, width in columns)
        layout = tuple(Column(width / whole, "left" if i in left else "center") for i, (_, width) in enumerate(columns))
        head = tuple(Cell(self.spans(text)) for text, _ in columns)
        self.blocks.append(Table(number.text, self.spans(title), layout, head, body, number.link, self.spans(footnote)))

    def figure(self, title: Piece, drawing: Drawing) -> None:
        number = self.next_figure()
        self._figures += 1
        self.blocks.append(Figure(number.text, self.spans(title), drawing, number.link, bound(merged(drawing.legend))))


def reference(kind: Literal["table", "figure", "section"], number: str) -> Span:
    return Span(number, link=f"{kind}-{number}")


def verdict(words: str, check: Check | None = None) -> Span:
    """Words that say whether a condition holds, or whether all do. They hold «не» or «нет» if and only if not."""
    return Span(words, tie=f"{check.id if check else ''}?")


def _text(sentence: str | Text) -> Text:
    return Text(sentence) if isinstance(sentence, str) else sentence


def _unformulated(piece: Piece) -> list[Value]:
    if isinstance(piece, Text):
        return [value for argument in piece.arguments for value in _unformulated(argument)]
    return [piece] if isinstance(piece, Value) and piece.formula is None else []


def _explanation(symbol: Symbol, end: str) -> Spans:
    unit = "град" if symbol.unit.si.name == "rad" else symbol.unit.working.label
    return Text("{}{}— {}{}{}", symbol, NBSP, symbol.meaning_spans(), f", {unit}" if unit else "", end).spans()


def _whose(item: Check | Caution) -> str:
    return f" ({SCOPES[item.scope]})" if item.scope in PUMPS else ""


def _verdict(check: Check) -> Text:
    subject = f"Для насоса «{PUMPS[check.scope]}»" if check.scope in PUMPS else "Получено"
    if check.passed:
        return Text("{} {}: условие {}.", subject, check.finding, verdict("выполнено", check))
    return Text("{} {}: условие {}; следует {}.", subject, check.finding, verdict("НЕ ВЫПОЛНЕНО", check), check.remedy)
