"""The passages of a note's printed.json, and a difference from one of them put into words."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.calc.printing import measure
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.readback.untrusted import ORIGINAL
from tnareport.review.note.tokens import Token, key_of, quoted, words
from tnareport.review.report import Finding

_MOST_CHARACTERS = 3_000_000
_PLACES = {"formula": "формула", "row": "таблица", "head": "таблица", "figure": "рисунок", "sheet": "чертёж"}


@dataclass(frozen=True)
class Passage:
    """A paragraph, a formula, a row of a table or the labels of a drawing; see docs/formats.md."""

    index: int
    kind: str
    label: str
    of: str
    signed: bool
    pieces: list[tuple[str, str]]  # each text with its mark

    @cached_property
    def words(self) -> list[Token]:
        return [word for text, mark in self.pieces for word in words(text, self.index, mark)]

    @cached_property
    def key(self) -> str:
        return key_of(self.words)

    def place(self, record: Record) -> Text:
        """«формула (2.41) для Δh_ц», «таблица 2.1», «текст»."""
        step = record.by_id.get(self.of)
        if self.kind != "formula":
            return Text("{}", f"{_PLACES.get(self.kind, 'текст')} {self.label[:80]}".strip())
        number = self.label[:20] or (step.equation if step is not None else "")
        return Text(
            "формула{}{}", f" ({number})" if number else "", "" if step is None else Text(" для {}", step.symbol)
        )


def read_transcript(data: bytes) -> list[Passage]:
    try:
        passages = [
            Passage(
                *(i, str(each["kind"]), str(each.get("label", "")), str(each.get("of", "")), "signed" in each),
                [(piece, "") if isinstance(piece, str) else (piece[0] + "", piece[1] + "") for piece in each["text"]],
            )
            for i, each in enumerate(json.loads(data)["passages"])
        ]
        if len(passages) > 1 and len(data) < _MOST_CHARACTERS:
            return passages
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise refusal("вложенный файл printed.json повреждён", ORIGINAL)


def changed(
    passage: Passage, expected: Sequence[Token], found: Sequence[Token], record: Record, page: int | None = None
) -> Finding:
    """The step that is named is the one whose number was changed, or else the one that the formula gives."""
    tie = next((word.tie for word in expected if word.tie), "")
    right, printed = quoted(expected), quoted(found)
    if not tie and passage.kind in ("figure", "sheet"):  # a drawing may measure a value for itself
        alike = [step.id for step in record.steps if measure(step).digits == right]
        tie = alike[0] if len(alike) == 1 else ""
    step = record.by_id.get(tie or passage.of)
    if right and printed:
        what = f"напечатано {shown(printed)}, а должно быть {shown(right)}"
    else:
        what = f"нет текста {shown(right)}" if right else f"лишний текст {shown(printed)}"
    value = Text(" (величина {})", step.symbol) if tie and step is not None and tie != passage.of else ""
    message = Text("{}, {}: {}{}.", f"Страница {page}" if page else "Файл Word", passage.place(record), what, value)
    equation = step.equation if step is not None else passage.label if passage.kind == "formula" else None
    id = tie.rstrip("?") or (None if step is None else step.id)
    return Finding("page", message, step=id, equation=equation or None, page=page, expected=right, found=printed)
