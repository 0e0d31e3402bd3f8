"""What checking one submission found, and its three forms: for the terminal, as JSON, and as a review to give back."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from tnareport.assignment.fields.model import Assignment, Title
from tnareport.assignment.fields.spelling import harmless
from tnareport.assignment.files.input_file import InputFile
from tnareport.calc.record import Check
from tnareport.calc.spans import Span, Spans
from tnareport.calc.text import Text
from tnareport.labels import field_label
from tnareport.method.conditions import condition_text
from tnareport.method.project import Project
from tnareport.note.blocks import Block, Document, Heading, Items, Paragraph
from tnareport.note.title import bare
from tnareport.version import __version__

FORMAT = 1  # of the JSON form; fields may only be added
MOST_SHOWN = 40  # findings of one sort in the terminal and the review; the JSON form has all
KINDS = {"note": "пояснительная записка", "sheet": "лист ответов"}
REVIEW_FILES = "review.html", "review.pdf"
NO_ASSIGNMENT = "no_assignment"
_TITLE = "Отзыв о проверке расчёта"
# These kinds keep a work from passing, although nothing was found wrong in it.
_GAPS = {"incomplete": "проверена слишком малая часть работы", NO_ASSIGNMENT: "работа не сверена с заданием"}


@dataclass(frozen=True)
class Finding:
    """`kind` is a stable English word. `message` is whole sentences that name the place and the numbers themselves.

    A finding that is no `discrepancy` is only a notice. Numbers in `expected` and `found` are in SI.
    """

    kind: str
    message: Text
    discrepancy: bool = True
    step: str | None = None
    equation: str | None = None
    page: int | None = None
    expected: float | str | None = None
    found: float | str | None = None
    cause: str | None = None  # of a wrong number on a sheet, where it is recognised: a stable English word


class Count(NamedTuple):
    key: str  # for the JSON form
    label: str  # «Сверено величин»
    number: int


class Share(NamedTuple):
    """How many of the results that the work should show were held against a recalculation."""

    checked: int
    total: int

    def __str__(self) -> str:
        return f"{self.checked} из {self.total} ({100 * self.checked // max(self.total, 1)} %)"


class Basis(NamedTuple):
    """What a work was recalculated from. It is heavy, and stays in the process that checked the work."""

    file: InputFile  # a note's input as typed, or a sheet's assignment
    issued: InputFile | None
    project: Project | None = None  # a note's
    design: Assignment | None = None  # a sheet's, if the method has a solution for the student's choices
    choices: Mapping[str, float] = {}  # written on a sheet, by path


@dataclass(frozen=True)
class Review:
    name: str
    kind: Literal["note", "sheet"]
    findings: tuple[Finding, ...] = ()
    unmet: tuple[Check, ...] = ()  # design conditions; they are no discrepancy
    counts: tuple[Count, ...] = ()
    student: str = ""
    group: str = ""
    variant: str = ""
    fingerprint: str = ""  # equal for submissions with the same inputs; empty when that says nothing
    share: Share = Share(0, 0)
    basis: Basis | None = field(default=None, compare=False, repr=False)

    @property
    def discrepancies(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.discrepancy]

    @property
    def faults(self) -> list[Finding]:
        """The discrepancies that were found in the work, as against gaps in its check."""
        return [finding for finding in self.discrepancies if finding.kind not in _GAPS]

    @property
    def notices(self) -> list[Finding]:
        return [finding for finding in self.findings if not finding.discrepancy]

    @property
    def ok(self) -> bool:
        return not self.discrepancies

    @property
    def author(self) -> str:
        signed = bare(Title(group=self.group, variant=self.variant))
        parts = self.student, signed.group and f"группа {signed.group}", signed.variant and f"вариант {signed.variant}"
        return ", ".join(filter(None, parts))

    @property
    def verdict(self) -> str:
        """Always with the share that was checked, and never silent on a design that does not work."""
        parts = [f"найдено расхождений: {len(self.faults)}"] if self.faults else []
        parts += [words for kind, words in _GAPS.items() if any(each.kind == kind for each in self.discrepancies)]
        share = f"; сверено результатов: {self.share}" if self.share.total else ""
        unmet = f"; не выполнено условий: {len(self.unmet)}" * bool(self.unmet)
        return ("; ".join(parts) or "расхождений не найдено").capitalize() + unmet + share


def summary(review: Review) -> str:
    lines = [f"{review.name} — {KINDS[review.kind]}", *filter(None, [review.author])]
    lines += [f"{count.label}: {count.number}" for count in review.counts]
    for title, texts in _parts(review):
        lines += ["", f"{title}:", *(f"  — {text}" for text in texts)]
    return "\n".join(map(harmless, [*lines, "", f"{review.verdict}."]))


def as_data(review: Review) -> dict[str, object]:
    return {
        "name": review.name,
        "kind": review.kind,
        "ok": review.ok,
        "verdict": review.verdict,
        "share": review.share._asdict(),
        "student": review.student,
        "group": review.group,
        "variant": review.variant,
        "counts": {count.key: count.number for count in review.counts},
        "findings": [{**vars(finding), "message": str(finding.message)} for finding in review.findings],
        "unmet": [
            {"id": check.id, "scope": check.scope, "condition": str(check.condition), "finding": str(check.finding)}
            for check in review.unmet
        ],
    }


def as_json(data: dict[str, object]) -> str:
    """`data` under the numbers of the format and the release, in ASCII, which no console's code page can spoil."""
    return json.dumps({"format": FORMAT, "program": __version__, **data}, indent=1)


def review_files(review: Review) -> dict[str, bytes]:
    return _files(review_document(review))


def refusal_files(error: str) -> dict[str, bytes]:
    """The review of a file in which nothing could be checked."""
    lines = "Работу не удалось проверить.", *worded(error).split("\n")[:MOST_SHOWN]
    blocks = (Paragraph((Span(harmless(line.strip())),), "ragged") for line in lines)
    return _files(Document(_TITLE, "", (Heading("structural", _TITLE, "review"), *blocks)))


def worded(error: str) -> str:
    """A refusal that names a field of an input, with that field's label."""
    return re.sub(r"(?<=, поле )[a-z][\w.]*(?=: )", lambda path: f"«{_unmarked(field_label(path[0]))}»", error)


def _unmarked(text: Text) -> str:
    return "".join(span.text for span in text.spans())


def _files(document: Document) -> dict[str, bytes]:
    from tnareport.render.html import html
    from tnareport.render.pdf import pdf

    return dict(zip(REVIEW_FILES, (html(document).encode(), pdf(document, [], draft=True)), strict=True))


def review_document(review: Review) -> Document:
    author = review.author.removesuffix(".")
    facts = [f"Работа: {KINDS[review.kind]}, файл «{review.name}».", review.author and f"Автор: {author}."]
    facts.append(" ".join(f"{count.label}:\u00a0{count.number}." for count in review.counts))
    blocks: list[Block] = [Heading("structural", _TITLE, "review")]
    blocks += [Paragraph((Span(harmless(fact)),), "ragged") for fact in (*facts, f"{review.verdict}.") if fact]
    for i, (title, texts) in enumerate(_parts(review), 1):
        blocks.append(Heading("subsection", title, f"part-{i}", str(i)))
        blocks += [Items((_spans(text),)) for text in texts]  # a heading is kept with the whole block after it
    blocks.append(Paragraph((Span(f"Проверка выполнена программой tnareport {__version__}."),), "ragged"))
    return Document(_TITLE, harmless(review.student), tuple(blocks))


def sections(review: Review) -> dict[str, list[Text]]:
    return {
        "Что не проверено": [finding.message for finding in review.discrepancies if finding.kind in _GAPS],
        "Расхождения": [finding.message for finding in review.faults],
        "Примечания": [finding.message for finding in review.notices],
        "Невыполненные условия": list(map(condition_text, review.unmet)),
    }


def _parts(review: Review) -> Iterator[tuple[str, list[Text]]]:
    for title, texts in sections(review).items():
        if len(texts) > MOST_SHOWN:
            texts[MOST_SHOWN:] = [Text("И ещё {}: полный список даёт ключ --json.", str(len(texts) - MOST_SHOWN))]
        if texts:
            yield title, texts


def _spans(text: Text) -> Spans:
    return tuple(span._replace(text=harmless(span.text), link="") for span in text.spans())
