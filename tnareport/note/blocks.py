"""The document as typed blocks. It is complete: a renderer adds no word, number or calculation.

An anchor is a link target; `Span.link` and `Number.link` name one. A step's anchor is its id. A link whose anchor
the document does not hold is shown as plain text.
"""

from dataclasses import dataclass
from typing import Literal

from tnareport.calc.spans import Spans
from tnareport.calc.tree import Node
from tnareport.figures.drawing import Drawing

UNDER_SIGNATURE = "подпись, дата"


@dataclass(frozen=True)
class TitlePage:
    """Groups of lines, top to bottom. A signature is (role, name), as in `Signatures`."""

    institution: tuple[str, ...]
    work: str
    subject: tuple[str, ...]
    document: str
    signatures: tuple[tuple[str, str], ...]
    marks: tuple[str, ...]  # each followed by a blank to fill in
    place: str

    @property
    def crowded(self) -> bool:
        """Whether the lines, counted by their characters, would overflow the page in the usual type."""
        centred = sum(len(line) // 62 + 1 for line in (*self.institution, *self.subject))
        return centred + sum(len(name) // 16 + 1 for _, name in self.signatures) > 17


@dataclass(frozen=True)
class Signatures:
    """Each is a role, a line to sign on with `UNDER_SIGNATURE` below it, and a name or, without one, a line for it."""

    rows: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Heading:
    """`structural` is centred capitals, `section` is numbered at the indent, `appendix` is «ПРИЛОЖЕНИЕ А»,
    «(справочное)» and the title on three centred lines. All three start a page; a `subsection` does not.
    """

    kind: Literal["structural", "section", "subsection", "appendix"]
    title: str
    anchor: str
    number: str = ""  # "2", "2.4", "А"
    status: str = ""  # an appendix's: «справочное», «обязательное»
    listed: bool = True  # in the contents
    signed: bool = False  # its page is printed and signed, and may come back as a scan


@dataclass(frozen=True)
class Contents:
    """The listed headings with their pages."""


@dataclass(frozen=True)
class Paragraph:
    """`lead` stays on the page of what it introduces. `flush` has no indent. `ragged` is not justified."""

    text: Spans
    style: Literal["body", "lead", "flush", "ragged"] = "body"
    anchors: tuple[str, ...] = ()


@dataclass(frozen=True)
class Extent:
    """The abstract's first sentence: `before`, the number of pages, `after`. Without pages it is `unpaged`."""

    before: str
    after: str
    unpaged: str


@dataclass(frozen=True)
class Equation:
    """A centred formula, broken to the measure. `label` («О», «Г») stands at the left, `(number)` at the right."""

    tree: Node
    number: str = ""
    label: str = ""
    punctuation: str = ""
    anchor: str = ""
    keep_with_next: bool = False
    of: str = ""  # the id of a step that its formula gives, or the number that the formula's source gives it
    name: str = ""  # the anchor of its number, which references to the formula lead to
    folded: "tuple[Equation, ...]" = ()  # further substitutions, which only the screen shows, on request


@dataclass(frozen=True)
class Where:
    """«где» and a line for each symbol; the lines are complete, dash and punctuation included."""

    lines: tuple[Spans, ...]


@dataclass(frozen=True)
class Items:
    """A list whose items start with a dash at the indent; they hold their own punctuation."""

    items: tuple[Spans, ...]


@dataclass(frozen=True)
class Definitions:
    """Terms at the left and their meanings after a dash, as in the list of symbols."""

    rows: tuple[tuple[Spans, Spans], ...]


@dataclass(frozen=True)
class Listing:
    """Lines to be copied into a file as they are. Only the memo, which is HTML, has them."""

    lines: tuple[str, ...]


@dataclass(frozen=True)
class Cell:
    text: Spans
    columns: int = 1
    anchors: tuple[str, ...] = ()


@dataclass(frozen=True)
class Column:
    width: float  # a share of the measure; the shares add up to 1
    align: Literal["left", "center"] = "center"


@dataclass(frozen=True)
class Table:
    """«Таблица number — title». A row of one cell that spans all columns is a subheading."""

    number: str
    title: Spans
    columns: tuple[Column, ...]
    head: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]
    anchor: str
    footnote: Spans = ()
    notes: tuple[Spans, ...] = ()  # numbered, each on a line of its own, when the footnote is only their heading

    @property
    def below(self) -> tuple[Spans, ...]:
        return (self.footnote, *self.notes) if self.footnote else ()


@dataclass(frozen=True)
class Figure:
    """The drawing at its own size, then the legend, then «Рисунок number — title»."""

    number: str
    title: Spans
    drawing: Drawing
    anchor: str
    legend: Spans = ()


@dataclass(frozen=True)
class Sheet:
    """A drawing that is a whole page of its own size, printed at exactly 100 %. It is counted, but shows no number."""

    title: str
    drawing: Drawing
    anchor: str


Block = (
    TitlePage
    | Heading
    | Contents
    | Paragraph
    | Extent
    | Equation
    | Where
    | Items
    | Definitions
    | Table
    | Figure
    | Sheet
    | Signatures
    | Listing
)


def wording(block: Block) -> tuple[Spans, ...]:
    """The sentences, items and cells of a block."""
    match block:
        case Paragraph():
            return (block.text,)
        case Items():
            return block.items
        case Table():
            return block.title, *(cell.text for row in (block.head, *block.rows) for cell in row), *block.below
        case Figure():
            return block.title, block.legend
    return ()


@dataclass(frozen=True)
class Frame:
    """The ЕСКД frame of the PDF: form 2 on the sheet after the title page, form 2a on the rest."""

    designation: str  # «КП.00.000 ПЗ»
    name: str
    developer: str = ""
    checker: str = ""
    inspector: str = ""  # «Н. контр.»
    approver: str = ""
    organisation: str = ""
    letter: str = ""  # «Лит.», up to three characters


@dataclass(frozen=True)
class Document:
    title: str
    author: str
    blocks: tuple[Block, ...]
    keywords: tuple[str, ...] = ()
    year: int | None = None
    frame: Frame | None = None
