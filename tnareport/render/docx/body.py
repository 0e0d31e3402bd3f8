"""The document's blocks as Word's paragraphs, tables and sections."""

from itertools import groupby

from tnareport import typeface
from tnareport.calc.spans import Span, Spans
from tnareport.calc.tree import NBSP
from tnareport.figures.drawing import Point
from tnareport.note import blocks as b
from tnareport.render.docx import sections, styles, tables, wml
from tnareport.render.docx.flow import LAST, Flow, Strip, line_heights, page_of
from tnareport.render.docx.pictures import Pictures, printed_size
from tnareport.render.docx.styles import Style
from tnareport.render.docx.text import Bookmarks
from tnareport.render.formula import MEASURE
from tnareport.render.frame import PAPER
from tnareport.render.markup import caption, entry

_PARAGRAPHS = {"body": styles.BODY, "lead": styles.BODY, "flush": styles.FLUSH, "ragged": styles.RAGGED}
_HEADINGS = {
    "structural": styles.STRUCTURAL,
    "section": styles.SECTION,
    "subsection": styles.SUBSECTION,
    "appendix": styles.APPENDIX,
}


class Body:
    """`xml` is the main part, and `footers` the kinds of footer that it refers to."""

    def __init__(self, document: b.Document, pictures: Pictures) -> None:
        self._document, self._pictures = document, pictures
        self._flow, self._marks = Flow(), Bookmarks(document.blocks)
        self._counters: dict[str, int] = {}
        self._section: tuple[sections.Kind, Point] | None = None
        self.footers: dict[sections.Kind, None] = {}

        runs = [list(run) for _, run in groupby(document.blocks, _run_key)]
        for run, following in zip(runs, (*(run[0] for run in runs[1:]), None), strict=True):
            self._enter(run[0])
            if equations := [block for block in run if isinstance(block, b.Equation)]:
                tables.write_equations(self._flow, equations, isinstance(following, b.Where), self._marks)
            else:
                self._write(run[0])
        if not self._flow.xml or self._flow.xml[-1].startswith("<w:tbl>"):
            self._flow.xml.append(wml.paragraph(styles.SEAM.id))
        content = self._flow.paged(*sections.text_heights(document.frame))
        self.xml = wml.part("document", f"<w:body>{content}{self._section_end()}</w:body>")

    def _enter(self, block: b.Block) -> None:
        """The title page and each sheet are sections of their own."""
        previous = self._section and self._section[0]
        section: tuple[sections.Kind, Point]
        if isinstance(block, b.TitlePage):
            section = "title", PAPER
        elif isinstance(block, b.Sheet):
            section = "sheet", printed_size(block.drawing)
        elif previous in ("opening", "text"):
            return
        else:
            section = "text" if previous == "sheet" else "opening", PAPER
        if previous:
            self._flow.xml.append(wml.paragraph(styles.SEAM.id, "", self._section_end()))
        if section[0] == "opening" and self._document.frame:
            self._flow.floating = sections.form_2(self._document.frame, self._pictures)
        self._section = section

    def _section_end(self) -> str:
        kind, size = self._section or ("text", PAPER)
        if kind == "opening":
            self.footers["text"] = None
        if kind != "opening" or self._document.frame:
            self.footers[kind] = None
        return sections.section(kind, self._document.frame, size)

    def _write(self, block: b.Block) -> None:
        match block:
            case b.TitlePage():
                self._title_page(block)
            case b.Signatures(people):
                tables.write_signatures(self._flow, people)
            case b.Heading():
                self._heading(block)
            case b.Contents():
                self._contents()
            case b.Paragraph(text, style):
                self._say(_PARAGRAPHS[style], text, keep=style == "lead")
            case b.Extent(before, after):
                content = wml.run(before) + wml.field("NUMPAGES", page_of(LAST)) + wml.run(after)
                self._say(styles.BODY, (Span(f"{before}000{after}"),), content)
            case b.Where(lines):
                for i, line in enumerate(lines):
                    self._say(*((styles.WHERE, line) if i else (styles.WHERE_FIRST, (Span(f"где{NBSP}"), *line))))
            case b.Items(items):
                for item in items:
                    self._say(styles.ITEM, (Span("– "), *item), self._marks.runs(item))
            case b.Definitions(rows):
                for term, meaning in rows:
                    content = self._marks.runs(term) + wml.TAB + self._marks.runs((Span(f"—{NBSP}"), *meaning))
                    self._say(styles.DEFINITION, (Span("—" * 7), *meaning), content)
            case b.Table():
                self._caption(styles.TABLE_CAPTION, "Таблица", block)
                tables.write_grid(self._flow, block, self._marks, self._pictures)
                self._flow.space(styles.OVER_NOTES)
                for line in block.below:
                    self._say(styles.TABLE_NOTE, line, keep=line is block.footnote and bool(block.notes))
                self._flow.space(styles.UNDER_TABLE)
            case b.Figure():
                picture = self._pictures.picture(block.drawing, caption(block))
                self._flow.paragraph(styles.FIGURE, picture, [block.drawing.height / typeface.POINT])
                if block.legend:
                    self._say(styles.LEGEND, block.legend)
                self._caption(styles.CAPTION, "Рисунок", block)
            case b.Sheet():
                picture = self._pictures.picture(block.drawing, block.title, at=(0, 0))
                self._flow.xml.append(wml.paragraph(styles.SEAM.id, self._marks.around(block.anchor, picture)))
                self._flow.strips.append(Strip(PAPER[1] / typeface.POINT, new_page=True))

    def _say(self, style: Style, spans: Spans, content: str = "", keep: bool = False) -> None:
        """`content` is the paragraph's runs where they are more than the spans, which then only measure it."""
        self._flow.paragraph(style, content or self._marks.runs(spans), line_heights(spans, style), keep)

    def _title_page(self, page: b.TitlePage) -> None:
        for style, lines in (
            (styles.TITLE_LINE, page.institution),
            (styles.WORK, (page.work,)),
            (styles.TITLE_LINE, page.subject),
            (styles.KIND, (page.document,)),
        ):
            for line in lines:
                self._say(style, (Span(line),))
        tables.write_signatures(self._flow, page.signatures)
        self._say(styles.MARKS, (Span("      ".join(f"{mark}{NBSP}{'_' * 14}" for mark in page.marks)),))
        foot = f'w:w="{wml.twips(MEASURE)}" w:wrap="around" w:hAnchor="margin" w:vAnchor="margin" w:yAlign="bottom"'
        self._flow.xml.append(wml.paragraph(styles.PLACE.id, wml.run(page.place), f"<w:framePr {foot}/>"))

    def _heading(self, heading: b.Heading) -> None:
        style = styles.UNLISTED if heading.kind == "structural" and not heading.listed else _HEADINGS[heading.kind]
        lines = {entry(heading): ""}
        if heading.kind == "appendix":
            status = {f"({heading.status}) ": '<w:b w:val="0"/>'} if heading.status else {}
            lines = {f"ПРИЛОЖЕНИЕ {heading.number} ": "", **status, heading.title: ""}
        content = self._marks.around(heading.anchor, wml.BREAK.join(wml.run(*line) for line in lines.items()))
        heights = [height for line in lines for height in line_heights((Span(line),), style, 155)]  # bold is wider
        self._flow.paragraph(style, content, heights, anchor=self._marks.names[heading.anchor])

    def _contents(self) -> None:
        """LibreOffice keeps the page numbers in a TOC field as they came but works out others, so it is shown none."""
        headings = [block for block in self._document.blocks if isinstance(block, b.Heading) and block.listed]
        for heading in headings:
            name = self._marks.names[heading.anchor]
            page = wml.field(rf"PAGEREF {name} \h", page_of(name))
            content = wml.link(name, wml.run(entry(heading)) + wml.TAB + page)
            start = wml.field_start(r'TOC \o "1-2" \h \z \u') if heading is headings[0] else ""
            end = wml.FIELD_END if heading is headings[-1] else ""
            style = styles.SUBENTRY if heading.kind == "subsection" else styles.ENTRY
            self._say(style, (Span(entry(heading)),), wml.for_word(start) + content + wml.for_word(end))

    def _caption(self, style: Style, word: str, block: b.Table | b.Figure) -> None:
        """The numbers follow the book, so Word's counter is set anew wherever they do not simply go on."""
        if not block.number:
            self._say(style, block.title, self._marks.around(block.anchor, self._marks.runs(block.title)))
            return
        number = wml.run(block.number)
        prefix, dot, last = block.number.rpartition(".")
        if last.isdecimal():
            restart = "" if int(last) == self._counters.get(word, 0) + 1 else rf" \r {last}"
            self._counters[word] = int(last)
            number = wml.run(prefix + dot) + wml.field(rf"SEQ {word} \* ARABIC{restart}", last)
        title = (Span(f"{NBSP}— "), *block.title)
        content = wml.run(f"{word} ") + self._marks.around(block.anchor, number) + self._marks.runs(title)
        self._say(style, (Span(f"{word} {block.number}"), *title), content)


def _run_key(block: b.Block) -> object:
    """Equations in a row are written together; any other block is on its own."""
    return b.Equation if isinstance(block, b.Equation) else object()
