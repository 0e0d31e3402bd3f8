"""The document through its Jinja template. The screen and the two PDF engines differ only in their `Medium`."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Literal

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from tnareport.calc.spans import Span, plain
from tnareport.figures.drawing import Drawing, Label
from tnareport.note.blocks import Block, Document, Equation, Figure, Heading, Sheet, Table
from tnareport.render.drawing import FAMILY
from tnareport.render.formula import BODY_SIZE, MEASURE
from tnareport.render.keep_together import Kept, kept, kept_rows
from tnareport.render.overrides import Overrides
from tnareport.render.span_html import as_html
from tnareport.shipped import TEMPLATES
from tnareport.version import __version__

STYLES = ("Regular", "Italic", "Bold")
GENERATOR = f"tnareport {__version__}"
ASSETS = "tnareport://assets/"  # the address of what a PDF engine may fetch


@dataclass(frozen=True)
class Medium:
    """`picture` gives the element for an equation, a figure, a sheet or a table's continuation label."""

    name: Literal["screen", "weasyprint", "plutoprint"]
    picture: Callable[[Equation | Figure | Sheet | Table], str]
    anchors: Container[str]  # those that get an id and may be linked to
    fonts: Mapping[str, str] = field(default_factory=lambda: {style: ASSETS + style for style in STYLES})
    pages: Mapping[str, int] = field(default_factory=dict)  # of headings, where the engine cannot count them
    page_count: int = 0


def markup(document: Document, blocks: Sequence[Block], medium: Medium, overrides: Overrides) -> str:
    """A whole HTML page that shows these blocks of the document."""
    seen: set[str] = set()

    def ids(*anchors: str) -> list[str]:
        fresh = [anchor for anchor in dict.fromkeys(anchors) if anchor in medium.anchors and anchor not in seen]
        seen.update(fresh)
        return fresh

    return template().render(
        document=document,
        groups=_groups(blocks, boxed=medium.name == "plutoprint"),
        headings=[block for block in document.blocks if isinstance(block, Heading) and block.listed],
        medium=medium,
        overrides=overrides,
        family=FAMILY,
        generator=GENERATOR,
        date=f"{year(document):04}-01-01T00:00:00Z",
        ids=ids,
        entry=entry,
        kept_rows=kept_rows,
        picture=lambda block: Markup(medium.picture(block)),
        text=lambda spans: Markup(as_html(spans, medium.anchors)),
    )


def year(document: Document) -> int:
    """The year of the files' dates. The clock is never asked, so the same input gives the same bytes."""
    return document.year or 2000


def entry(heading: Heading) -> str:
    """The heading as the contents and the bookmarks name it."""
    if heading.kind == "appendix":
        return " ".join(
            filter(None, ("ПРИЛОЖЕНИЕ", heading.number, heading.status and f"({heading.status})", heading.title))
        )
    return heading.title.upper() if heading.kind == "structural" else f"{heading.number} {heading.title}".strip()


def caption(figure: Figure) -> str:
    return f"Рисунок {figure.number} — {plain(figure.title)}"


def continuation(number: str) -> Drawing:
    """The line over a table's head on each page after its first."""
    return Drawing(MEASURE, 7, [Label((0, 2.4), (Span(f"Продолжение таблицы {number}"),), BODY_SIZE)])


def page_anchors(document: Document) -> set[str]:
    """What a PDF links to. Links from each number would slow it down and are left to the HTML."""
    return {block.anchor for block in document.blocks if isinstance(block, Heading | Table | Figure | Sheet)} - {""}


@cache
def template() -> Template:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    return environment.get_template("note.html")


def _groups(blocks: Sequence[Block], boxed: bool) -> list[list[Kept]]:
    """An engine that can only keep a box whole gets what stays together `boxed`.

    A table must be free to break, so it joins no box; what it leads goes into its last row.
    """
    groups: list[list[Kept]] = []
    for each in kept(blocks):
        joins = boxed and groups and groups[-1][-1].leads
        if not joins or isinstance(each.block, Table):
            groups.append([])
        groups[-1].append(each)
    return groups
