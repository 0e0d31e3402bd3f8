"""The pages of the PDF, laid out by plutoprint, which needs no system library.

It cannot refer to a page, so headings, contents entries and table heads carry links that serve as marks. Where the
marks land gives the contents their numbers; page numbers, continuation labels and the frame are stamped on afterwards.
"""

import itertools
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from io import BytesIO
from typing import ClassVar, NamedTuple
from urllib.parse import quote, unquote

import pikepdf
import plutoprint

from tnareport import typeface
from tnareport.calc.spans import Span
from tnareport.errors import TnareportError
from tnareport.figures.drawing import Drawing, Label
from tnareport.note.blocks import Block, Contents, Document, Equation, Extent, Figure, Heading, Sheet, Table, TitlePage
from tnareport.render import formula, frame
from tnareport.render.drawing import FAMILY, svg
from tnareport.render.markup import ASSETS, GENERATOR, STYLES, Medium, continuation, entry, markup, year
from tnareport.render.overrides import Overrides, data_uri

_FORM_2 = "@page { margin-bottom: 55mm; }"  # plutoprint has no margins for one page, so a whole part gets them

# What `rehearse` has set, by the id of its drawing, which is held so that no other takes that id.
_PICTURES: dict[int, tuple[Drawing, str]] = {}
_SHEETS: dict[int, tuple[Drawing, pikepdf.Pdf]] = {}

if sys.platform == "win32":  # plutoprint sets this in UTF-8, which fontconfig misreads in a folder with a Russian name
    os.environ["FONTCONFIG_PATH"] = os.path.join(os.path.dirname(plutoprint.__file__), "fontconfig")


class _Part(NamedTuple):
    """Blocks that are laid out on their own; again, if they `refer` to page numbers."""

    blocks: list[Block]
    refer: bool
    css: str


class _Mark(NamedTuple):
    page: int  # from 1
    kind: str
    name: str
    link: pikepdf.Object


def pages(document: Document, overrides: Overrides) -> bytes:
    from tnareport.render.pdf.pdfa import make_archival  # slow to import, and `plain_pages` does without

    serial = itertools.count()

    def picture(block: Equation | Figure | Sheet | Table) -> str:
        if isinstance(block, Table):
            return f'<a href="table:{next(serial)}/{quote(block.number)}"></a>'
        drawing = formula.drawing_of(block)
        return _PICTURES[id(drawing)][1] if id(drawing) in _PICTURES else svg(drawing)

    def printed(part: _Part, numbers: Mapping[str, int], count: int) -> pikepdf.Pdf:
        if isinstance(sheet := part.blocks[0], Sheet):
            return _SHEETS[id(sheet.drawing)][1] if id(sheet.drawing) in _SHEETS else _drawn([sheet.drawing])
        medium = Medium("plutoprint", picture, (), pages=numbers, page_count=count)
        return _printed(markup(document, part.blocks, medium, overrides), part.css)

    parts = _parts(document)
    files = [printed(part, {}, 0) for part in parts]
    for _ in range(3):  # putting the numbers in may, rarely, add a page
        sheets = [page for file in files for page in file.pages]
        numbers = {mark.name: mark.page for mark in reversed(_marks(sheets)) if mark.kind == "heading"}
        files = [printed(p, numbers, len(sheets)) if p.refer else file for p, file in zip(parts, files, strict=True)]
        if sum(len(file.pages) for file in files) == len(sheets):
            break

    _PICTURES.clear()
    _SHEETS.clear()
    whole = pikepdf.new()
    for file in files:
        whole.pages.extend(file.pages)
    marks = _marks(list(whole.pages))
    stamps = _stamps(document, marks, len(whole.pages))
    for page, stamp in zip(whole.pages, stamps.pages, strict=True):
        if abs(float(page.mediabox[2]) - float(stamp.mediabox[2])) > 1:  # a drawing's sheet has its own frame
            continue
        form = whole.copy_foreign(stamp.as_form_xobject())
        page.add_resource(form, pikepdf.Name.XObject, pikepdf.Name.Stamp)  # add_overlay would pick a random name
        page.contents_add(b"q\n", prepend=True)
        page.contents_add(b"\nQ /Stamp Do")
    _link(whole, document, marks)
    _describe(whole, document)
    make_archival(whole, year(document))
    whole.save(output := BytesIO(), min_version="1.7", deterministic_id=True, fix_metadata_version=False)
    return output.getvalue()


def rehearse(blocks: Sequence[Block]) -> None:
    """Set these blocks' pictures ahead of `pages`. They are kept until it is done."""
    for block in blocks:
        if isinstance(block, Sheet):
            _SHEETS[id(block.drawing)] = block.drawing, _drawn([block.drawing])
        elif isinstance(block, Equation | Figure):
            drawing = formula.drawing_of(block)
            _PICTURES[id(drawing)] = drawing, svg(drawing)


def _parts(document: Document) -> list[_Part]:
    chapters: list[list[Block]] = []
    for block in document.blocks:
        if not chapters or isinstance(block, Sheet) or (isinstance(block, Heading) and block.kind != "subsection"):
            chapters.append([])
        chapters[-1].append(block)

    def needs(index: int) -> tuple[bool, str]:
        blocks = chapters[index]
        if isinstance(blocks[0], Sheet):
            return False, f"/* {blocks[0].anchor} */"  # unlike any other, to be a part by itself
        tall_stamp = document.frame and index < 2 and not isinstance(blocks[-1], TitlePage)
        return any(isinstance(block, Contents | Extent) for block in blocks), _FORM_2 if tall_stamp else ""

    return [
        _Part([block for index in indices for block in chapters[index]], *key)
        for key, indices in itertools.groupby(range(len(chapters)), needs)
    ]


class _Fetcher(plutoprint.ResourceFetcher):
    """Serves the shipped fonts and what the page itself holds.

    The engine decodes them into its own memory: it frees a font after Python has gone, and would crash on Python's.
    """

    fonts: ClassVar[dict[str, plutoprint.ResourceData]] = {}
    refused = ""

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        if url.startswith(ASSETS) and (style := url.removeprefix(ASSETS)) in STYLES:
            if style not in self.fonts:
                self.fonts[style] = super().fetch_url(data_uri(typeface.font_file(style).read_bytes(), "font/ttf"))
            return self.fonts[style]
        if url.startswith("data:"):
            return super().fetch_url(url)
        self.refused = url
        return plutoprint.ResourceData(b"")


def plain_pages(body: str, css: str) -> pikepdf.Pdf:
    """Pages that are no note, in the note's typeface."""
    faces = {"Regular": "", "Italic": "font-style: italic", "Bold": "font-weight: bold"}
    fonts = "".join(f'@font-face {{ font-family: "{FAMILY}"; src: url({ASSETS}{k}); {v} }}' for k, v in faces.items())
    return _printed(f'<style>{fonts} {css} body {{ font-family: "{FAMILY}"; }}</style>{body}')


def _printed(source: str, css: str = "") -> pikepdf.Pdf:
    book, fetcher, output = plutoprint.Book(), _Fetcher(), BytesIO()
    book.custom_resource_fetcher = fetcher
    book.load_html(typeface.printable(source), user_style=css, base_url=ASSETS)
    book.write_to_pdf_stream(output)
    if fetcher.refused:
        raise TnareportError(
            f"PDF не собран: шаблон ссылается на {fetcher.refused[:200]}.",
            "положите файл в папку шаблонов и укажите только его имя",
        )
    return pikepdf.open(output)


def _marks(sheets: Sequence[pikepdf.Page]) -> list[_Mark]:
    marks = []
    for number, page in enumerate(sheets, 1):
        for link in page.obj.get("/Annots", pikepdf.Array()).as_list():
            kind, _, name = str(link.A.URI if "/A" in link else "").partition(":")
            marks.append(_Mark(number, kind, unquote(name), link))
    return marks


def _stamps(document: Document, marks: Sequence[_Mark], count: int) -> pikepdf.Pdf:
    """A page to lay over each of the note's."""
    sheets = [_sheet(document, number, count) for number in range(1, count + 1)]
    for number, label in _continuations(marks):
        sheets[number - 1].shapes.append(label)
    return _drawn(sheets)


def _drawn(sheets: Sequence[Drawing]) -> pikepdf.Pdf:
    """A page for each drawing; all are of one size."""
    width, height = sheets[0].width, sheets[0].height
    return _printed(
        f'<style>@font-face {{ font-family: "{FAMILY}"; src: url({ASSETS}Regular); }}'
        f'@font-face {{ font-family: "{FAMILY}"; src: url({ASSETS}Italic); font-style: italic; }}'
        f"@page {{ size: {width}mm {height}mm; margin: 0; }} div {{ height: {height - 1}mm; overflow: hidden; }}"
        "body { margin: 0; } div + div { break-before: page; } svg { display: block; }</style>"
        + "".join(f"<div>{svg(sheet)}</div>" for sheet in sheets)
    )


def _sheet(document: Document, number: int, count: int) -> Drawing:
    sheet = frame.sheet(document.frame, number, count) if document.frame else Drawing(*frame.PAPER)
    if number > 1 and not document.frame:
        sheet.shapes.append(Label((112.5, 8.4), (Span(str(number)),), formula.BODY_SIZE, "center"))
    return sheet


def _continuations(marks: Sequence[_Mark]) -> Iterator[tuple[int, Label]]:
    for name, heads in itertools.groupby((mark for mark in marks if mark.kind == "table"), lambda mark: mark.name):
        (label,) = continuation(name.partition("/")[2]).shapes
        assert isinstance(label, Label)
        for head in list(heads)[1:]:
            left, bottom = (float(head.link.Rect[i]) * typeface.POINT for i in (0, 1))
            yield head.page, label._replace(at=(left + label.at[0], bottom + label.at[1]))


def _link(file: pikepdf.Pdf, document: Document, marks: Sequence[_Mark]) -> None:
    """Turn the marks into bookmarks and live contents, and remove the rest."""
    targets = {
        mark.name: pikepdf.Array([file.pages[mark.page - 1].obj, pikepdf.Name.XYZ, 0, mark.link.Rect[3], 0])
        for mark in reversed(marks)
        if mark.kind == "heading"
    }
    for page in file.pages:
        page.obj.Annots = pikepdf.Array()
    for mark in marks:
        if mark.kind == "entry" and mark.name in targets:
            del mark.link.A
            mark.link.Dest = targets[mark.name]
            file.pages[mark.page - 1].obj.Annots.append(mark.link)
    with file.open_outline() as outline:
        for block in document.blocks:
            if isinstance(block, Heading) and block.anchor in targets:
                level = outline.root[-1].children if block.kind == "subsection" and outline.root else outline.root
                level.append(pikepdf.OutlineItem(entry(block), targets[block.anchor]))


def _describe(file: pikepdf.Pdf, document: Document) -> None:
    file.Root.Lang = "ru"
    facts = {"Title": document.title, "Author": document.author, "Keywords": ", ".join(document.keywords)}
    for key, value in {**facts, "Creator": GENERATOR, "CreationDate": f"D:{year(document):04}0101000000Z"}.items():
        file.docinfo[f"/{key}"] = typeface.printable(value)
