"""The pen that writes the note: it numbers formulas, tables, figures and sources, and knows what it has printed."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from typing import Literal

from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.fields.model import Assignment
from tnareport.calc.formula import Formula
from tnareport.calc.record import Check, Record
from tnareport.calc.spans import Span, Spans
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Source, Text, joined, spans_of
from tnareport.calc.value import Value
from tnareport.errors import SCOPES
from tnareport.figures.drawing import Drawing
from tnareport.method import physics
from tnareport.note.blocks import Block, Cell, Column, Figure, Heading, Items, Paragraph, Table
from tnareport.note.columns import shares
from tnareport.note.equations import PUMPS, Equations
from tnareport.note.typography import bound, merged
from tnareport.reference.literature import CITED, TEXTBOOK

__all__ = ["PUMPS", "Watch", "Writer", "reference", "verdict"]

LETTERS = "АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ"
_WHERE = {"oxidizer_pump": "у насоса окислителя ", "fuel_pump": "у насоса горючего "}

Watch = Callable[[Sequence[Block]], None]  # is shown what has been written so far, before each subsection and appendix


class Writer:
    def __init__(
        self,
        record: Record,
        given: Assignment,
        appendices: Sequence[str],
        folds: bool = True,
        watch: Watch | None = None,
    ) -> None:
        """`appendices` are their keys in order, for references ahead. Without `folds` the HTML has none to unfold."""
        self._watch = watch
        self.record = record
        self.full = given.note.detail == "full"
        self.specs = {path: spec for path, spec, _ in numbers(given)}
        self.blocks: list[Block] = []
        self.sources: list[Source] = [TEXTBOOK]
        self.letters = dict(zip(appendices, LETTERS, strict=False))
        self.printed: set[str] = set()  # the ids of the values shown so far, other than as a formula's arguments
        self.justified: set[str] = set()  # those whose reason has been given
        self._repeats: dict[str, Value] = {}
        self._equations = Equations(record, given.note.numbering == "sequential", self.full, folds, self.anchors)
        self._chapter = ""
        self._subsections = self._tables = self._figures = 0
        self._said: set[str] = set()  # remarks and warnings
        self._anchored: set[str] = set()

    def finished(self) -> list[Block]:
        """The blocks with their folds, and with each reference to a formula bearing its final number."""
        self._list_repeats()
        return self._equations.finished(self.blocks)

    @contextmanager
    def inserting(self, position: int) -> Iterator[None]:
        """What is written meanwhile goes before the block at `position`."""
        self.blocks, after = self.blocks[:position], self.blocks[position:]
        yield
        self.blocks += after

    # Headings

    def structural(self, title: str, anchor: str, listed: bool = True, signed: bool = False) -> None:
        self._list_repeats()
        self.blocks.append(Heading("structural", title, anchor, listed=listed, signed=signed))

    def section(self, number: int, title: str) -> None:
        self._begin(str(number))
        self.blocks.append(Heading("section", title, f"section-{number}", str(number)))

    def appendix(self, key: str, title: str, status: str = "справочное") -> None:
        self._begin(self.letters[key])
        self._show()
        self.blocks.append(Heading("appendix", title, f"appendix-{key}", self._chapter, status))

    def subsection(self, title: str) -> None:
        self._show()
        self._subsections += 1
        number = f"{self._chapter}.{self._subsections}"
        self.blocks.append(Heading("subsection", title, f"section-{number}", number))

    def _begin(self, chapter: str) -> None:
        self._list_repeats()
        self._equations.begin(chapter)
        self._chapter, self._subsections, self._tables, self._figures = chapter, 0, 0, 0

    def _show(self) -> None:
        if self._watch:
            self._watch(self.blocks)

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
        """A reference such as «(2.41)», by the number in the formula's source: "2.41", "zuev.C_M"."""
        return self._equations.reference(number)

    def _numbered(self, count: int) -> str:
        return f"{self._chapter}.{count}" if self._chapter else str(count)

    def spans(self, piece: Piece) -> Spans:
        spans = bound(spans_of(piece, self._cite))
        self.printed.update(span.tie for span in spans)
        return spans

    def _cite(self, source: Source) -> str:
        if source not in self.sources:
            self.sources.append(source)
        return f"[{self.sources.index(source) + 1}]"

    def anchors(self, values: Iterable[Piece]) -> tuple[str, ...]:
        """Claim the values that have no place yet, so that links lead to the block being written."""
        fresh = dict.fromkeys(v.id for v in values if isinstance(v, Value) and v.id not in self._anchored)
        self._anchored.update(fresh)
        return tuple(fresh)

    def homes(self, values: Iterable[Value]) -> tuple[str, ...]:
        """The same for those that will get no substitution of their own."""
        return self.anchors(value for value in values if value.formula is None or value.id in self._repeats)

    def explained(self, symbols: Iterable[Symbol]) -> None:
        self._equations.explained.update(symbol.meaning for symbol in symbols)

    # Prose

    def say(self, template: str, *arguments: Piece, style: Literal["body", "lead", "flush", "ragged"] = "body") -> None:
        """A paragraph. A symbol printed with its value needs no «где» later, so the words must say what it is."""
        text = Text(template, *arguments)
        self.explained(value.symbol for value, named in text.values() if named)
        self.blocks.append(Paragraph(self.spans(text), style, self.homes(_values(text))))

    def items(self, lead: Piece, items: Sequence[Piece]) -> None:
        self.say("{}:", lead, style="lead")
        ends = [";"] * (len(items) - 1) + ["."]
        self.explained(v.symbol for item in items if isinstance(item, Text) for v, named in item.values() if named)
        self.blocks.append(Items(tuple(self.spans(Text("{}{}", *pair)) for pair in zip(items, ends, strict=True))))

    # Formulas

    def formula(self, sentence: str | Text, *formulas: "Formula[...]") -> None:
        """Formulas that are shown but not computed. The sentence leads straight into them."""
        formulas = tuple(map(self.record.form_of, formulas))
        self._lead(_text(sentence), "", formulas)
        self.blocks += self._equations.in_symbols(formulas)
        self._remark(formulas)

    def steps(self, sentence: str | Text, *steps: Value, minor: bool = False, again: bool = False) -> None:
        """The sentence, then each new formula on one line with its first step's numbers, in the order given.

        «по формуле» completes the sentence unless it ends with a colon. Further steps of a formula are `repeats`, for
        a table, unless they are to be substituted `again`. `minor` steps, such as halving a diameter, are left out.
        With `note.detail: full` all are printed. If no step is, neither is the sentence.
        """
        steps = tuple(step for step in {step.id: step for step in steps}.values() if step.formula)
        groups = self._equations.grouped(steps)
        new = [group[0].formula for group in groups if group[0].formula and not self.was_shown(group[0].formula)]
        if not (self.full or again):
            minor = minor and not any(formula in self.record.forms for formula in new)
            groups = [] if minor else [group[:1] for group in groups if group[0].formula in new]
        if groups:
            known = {group[0].equation: None for group in groups if group[0].formula not in new and group[0].equation}
            count = len({group[0].equation for group in groups} - {None})
            ending = "" if not count else " по формуле" if len(groups) == 1 else " по формулам"
            references = joined([self.formula_number(number) for number in known if number], ", ")
            self._lead(_text(sentence), Text("{} {}", ending, references) if known and not new else ending, new)
            self.blocks += self._equations.in_numbers(groups)
            self._remark(new)
        shown = {step.id for group in groups for step in group}
        self.printed |= shown
        for step in (step for step in steps if step.id not in shown):
            self._equations.fold(step)
            if step.equation or not minor:
                self._repeats[step.id] = step

    def repeats(self) -> list[Value]:
        """The steps that were not substituted and stand in no table or sentence yet."""
        return [step for id, step in self._repeats.items() if id not in self.printed]

    def was_shown(self, formula: "Formula[...]") -> bool:
        return self._equations.was_shown(formula)

    def _lead(self, sentence: Text, ending: Piece, new: "Sequence[Formula[...]]") -> None:
        """It ends with the works that the book names for the new formulas, or with their numbers in the book."""
        numbers = list(dict.fromkeys(f.number for f in new if f.number and f.number[0].isdigit()))
        cited = {self._cite(source)[1:-1] for number in numbers for source in CITED.get(number, ())}
        parts = [", ".join(sorted(cited, key=int))] if cited else []
        if numbers and self._equations.sequential:
            listed = ", ".join(f"({number})" for number in numbers)
            parts.insert(0, f"1,\u00a0формул{'ы' if numbers[1:] else 'а'}\u00a0{listed}")
        if sentence.template.endswith(":"):
            sentence, ending = Text(sentence.template[:-1], *sentence.arguments), ""
        citation = f"\u00a0[{'; '.join(parts)}]" if parts else ""
        self.say("{}{}{}{}", sentence, ending, citation, "" if ending == " по формуле" else ":", style="lead")

    def _remark(self, formulas: "Sequence[Formula[...]]") -> None:
        fresh = dict.fromkeys(each.remark for each in formulas if each.remark and each.remark not in self._said)
        self._said.update(fresh)
        if fresh:
            self.say("{}", joined([Text(remark) for remark in fresh], " "))

    def _list_repeats(self) -> None:
        """No result of a numbered formula leaves its section unprinted, even if no table has taken it."""
        if left := [step for step in self.repeats() if step.equation]:
            found = [
                Text("{=} по формуле {} ({})", s, self.formula_number(s.equation or ""), SCOPES[s.scope]) for s in left
            ]
            self.say("Так же найдены остальные величины: {}.", joined(found, "; "))

    # Checks and warnings

    def verdicts(self, name: str, *places: Record) -> None:
        """The check `name` of each place, with the remedy where it fails. An identity that holds is passed over."""
        checks = [check for place in places if (check := place.verdict(name)) and check.counts]
        for _, group in groupby(checks, lambda check: str(check.condition)):
            same = list(group)
            self.say("Проверяем условие: {}. {}", same[0].condition, joined([_verdict(c) for c in same], " "))

    def physics(self, *places: Record) -> None:
        """Their physical conditions, which a sound run by the book's own formulas does not mention."""
        for name in physics.CONDITIONS:
            self.verdicts(name, *places)

    def cautions(self, *prefixes: str) -> None:
        """One paragraph of the warnings whose ids start so, unless they have been said or belong to an appendix."""
        fresh = [
            each
            for each in self.record.warnings
            if each.id.startswith(prefixes)
            and each.id not in self._said
            and self.letters.get(each.id.split(".")[1], self._chapter) == self._chapter
        ]
        self.said(*(each.id for each in fresh))
        clauses = [
            Text("{}{}", _WHERE.get(scope, ""), joined([each.message for each in group], "; "))
            for scope, group in groupby(fresh, lambda each: each.scope)
        ]
        if clauses:
            self.say("Следует учесть, что {}.", joined(clauses, "; "))

    def first_time(self, words: str) -> bool:
        """For a sentence that the note needs only once, wherever it first comes to it."""
        fresh = words not in self._said
        self._said.add(words)
        return fresh

    def said(self, *warnings: str) -> None:
        """These warnings have been put in the section's own words, so `cautions` leaves them out."""
        self._said.update(warnings)

    # Tables and figures

    def table(
        self,
        title: Piece,
        columns: Sequence[tuple[Piece, float]],
        rows: Iterable[Sequence[Piece | Cell]],
        footnote: Piece | list[Text] = "",
        left: Iterable[int] = (0,),
    ) -> None:
        """`columns` are heads with widths, `left` those aligned left. A row of one cell is a subheading.

        A list for `footnote` holds notes, which get their heading here and, if there are several, their numbers.
        """
        number = self.next_table()
        self._tables += 1
        body = tuple(
            tuple(
                cell
                if isinstance(cell, Cell)
                else Cell(self.spans(cell), len(columns) if len(row) == 1 else 1, self.homes(_values(cell)))
                for cell in row
            )
            for row in rows
        )
        self.printed.update(span.tie for row in body for cell in row for span in cell.text)
        head, left = tuple(Cell(self.spans(text)) for text, _ in columns), set(left)
        widths = shares([width for _, width in columns], (head, *body))
        layout = tuple(Column(width, "left" if i in left else "center") for i, width in enumerate(widths))
        below = [self.spans(line) for line in (_notes(footnote) if isinstance(footnote, list) else [footnote])]
        self.blocks.append(
            Table(number.text, self.spans(title), layout, head, body, number.link, below[0], tuple(below[1:]))
        )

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


def _notes(notes: Sequence[Text]) -> list[Piece]:
    if len(notes) < 2:
        return [Text("Примечание — {}", notes[0]) if notes else ""]
    return ["Примечания", *(Text("{}\u00a0{}", str(i), note) for i, note in enumerate(notes, 1))]


def _values(piece: Piece) -> list[Value]:
    return [value for value, _ in Text("{}", piece).values() if isinstance(value, Value)]


def _verdict(check: Check) -> Text:
    subject = _WHERE.get(check.scope, "здесь" if check.scope == "turbine" else "получено").strip().capitalize()
    if check.passed:
        return Text("{} {}: условие {}.", subject, check.finding, verdict("выполнено", check))
    return Text("{} {}: условие {}; следует {}.", subject, check.finding, verdict("НЕ ВЫПОЛНЕНО", check), check.remedy)
