"""A table with a row for each student or variant, as a workbook and a page; and a folder's name for each."""

import re
import unicodedata
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import count
from pathlib import Path
from typing import Literal, NamedTuple
from urllib.parse import quote

from tnareport.calc.printing import number
from tnareport.calc.spans import Span, Spans, plain
from tnareport.calc.text import Text, spans_of
from tnareport.output import newest
from tnareport.render.span_html import SPAN_CSS, as_html
from tnareport.spreadsheets.writing import put, put_typeset, saved

XLSX, HTML = "summary.xlsx", "summary.html"
_LONGEST_NAME = 60  # characters; at four bytes each a name still fits any file system
_DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)", re.IGNORECASE)  # Windows opens these as devices
_TINTS = {"fine": "FFFFFF", "doubtful": "FFF4CC", "failed": "FBDDDD"}
_SCRIPT = """
const box = document.querySelector("input"), rows = [...document.querySelectorAll("tbody tr")];
const folded = text => text.toLowerCase().replaceAll("ё", "е").replace(/\\s+/g, " ");
const texts = rows.map(row => folded([...row.cells].map(cell => cell.textContent).join(" ")));
box.oninput = () => {
  const words = folded(box.value).split(" ");
  rows.forEach((row, i) => row.hidden = !words.every(word => texts[i].includes(word)));
  document.querySelector("output").value = `Найдено строк: ${rows.filter(row => !row.hidden).length}`;
};
"""
_PAGE = """<!DOCTYPE html>
<html lang="ru">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
@page {{ size: A4 landscape; }}
body {{ font: 11pt "Times New Roman", "Liberation Serif", serif; margin: 1.5em; color: #000; background: #fff; }}
table {{ border-collapse: collapse; }}
th, td {{ border: 1px solid #999; padding: 0.25em 0.5em; vertical-align: top; white-space: pre-line; }}
th {{ position: sticky; top: 0; background: #eee; font-weight: normal; }}
td:last-child {{ min-width: 22em; }}
.number {{ text-align: right; white-space: nowrap; }}
{span_css}
input {{ font: inherit; width: 20em; }}
@media print {{ .search {{ display: none; }} body {{ font-size: 8pt; margin: 0; }} }}
</style>
<h1>{title}</h1>
<p>{totals}</p>
<p class="search"><label>Поиск: <input type="search"></label> <output></output></p>
<table>
<thead><tr>{heads}</tr></thead>
{rows}
</table>
<script>{script}</script>
</html>
"""


@dataclass(frozen=True)
class Link:
    text: str
    path: str  # from the table's folder, with «/»

    def __str__(self) -> str:
        return self.text


Words = str | Text | Link
Content = Words | tuple[Words, ...] | float | None  # a tuple is the lines of one cell


class OverviewRow(NamedTuple):
    cells: Sequence[Content]
    state: Literal["fine", "doubtful", "failed"]


@dataclass(frozen=True)
class Overview:
    """The last column holds the long texts. In a head that is a string, «_» begins an index."""

    title: str
    totals: str
    heads: Sequence[str | Text]
    lines: Sequence[OverviewRow]

    def linked_within(self, folder: Path) -> "Overview":
        """With each link turned to the file that was last written, where one that somebody saved has its name."""

        def turned(line: Words) -> Words:
            if not isinstance(line, Link):
                return line
            return Link(line.text, newest(folder / line.path).relative_to(folder).as_posix())

        def cell(content: Content) -> Content:
            if isinstance(content, tuple):
                return tuple(map(turned, content))
            return turned(content) if isinstance(content, Link) else content

        return replace(self, lines=[OverviewRow([*map(cell, line.cells)], line.state) for line in self.lines])

    def files(self, stem: str = "summary") -> dict[str, bytes]:
        return {f"{stem}.xlsx": self._workbook(), f"{stem}.html": self._page().encode()}

    def _workbook(self) -> bytes:
        from openpyxl import Workbook
        from openpyxl.styles import Alignment, Font, PatternFill

        book = Workbook()
        sheet, wrapped = book.worksheets[0], Alignment(wrap_text=True, vertical="top")
        sheet.title, sheet.freeze_panes = "Сводка", "B2"
        for column, head in enumerate(self.heads, 1):
            cell = put_typeset(sheet, 1, column, _head(head), bold=True)
            cell.font, cell.alignment = Font(bold=True), wrapped
            widest = max((len(plain(_spans(line.cells[column - 1]))) for line in self.lines), default=0)
            most = 90 if column == len(self.heads) else 35
            sheet.column_dimensions[cell.column_letter].width = min(max(widest + 2, 14), most)
        for row, line in enumerate(self.lines, 2):
            for column, content in enumerate(line.cells, 1):
                if content is None or isinstance(content, int | float):
                    cell = put(sheet, row, column, content)
                else:
                    cell = put_typeset(sheet, row, column, _spans(content))
                if links := [each for each in cell_lines(content) if isinstance(each, Link)]:  # a cell has only one
                    cell.hyperlink, cell.font = links[0].path.replace(" ", "%20"), Font(underline="single")
                cell.alignment = wrapped
                if isinstance(content, float):
                    cell.number_format = re.sub(r"\d", "0", number(content).digits.replace(",", ".")).lstrip("−")
                if line.state != "fine":
                    cell.fill = PatternFill("solid", fgColor=_TINTS[line.state])
        sheet.auto_filter.ref = sheet.dimensions
        return saved(book)

    def _page(self) -> str:
        def words(line: Words | float) -> str:
            text = as_html(_spans(line))
            return f'<a href="./{quote(line.path)}">{text}</a>' if isinstance(line, Link) else text

        def cell(content: Content) -> str:
            opening = '<td class="number">' if content is None or isinstance(content, int | float) else "<td>"
            return opening + "\n".join(map(words, cell_lines(content))) + "</td>"

        rows = (
            f'<tr style="background:#{_TINTS[line.state]}">{"".join(map(cell, line.cells))}</tr>' for line in self.lines
        )
        heads = "".join(f"<th>{as_html(_head(head))}</th>" for head in self.heads)
        return _PAGE.format(
            title=as_html(self.title),
            totals=as_html(self.totals),
            heads=heads,
            rows="\n".join(rows),
            span_css=SPAN_CSS,
            script=_SCRIPT,
            digest=b64encode(sha256(_SCRIPT.encode()).digest()).decode(),
        )


def folder_names(labels: Iterable[str], reserved: Iterable[str] = ()) -> Iterator[str]:
    """For each label one name that any system accepts and that differs from the others by more than its case."""
    taken = {XLSX, HTML, *reserved}
    for label in labels:
        name = re.sub(r"[^\w .,()№+-]+", "_", unicodedata.normalize("NFC", label))
        name = name.strip(" .")[:_LONGEST_NAME].rstrip(" .") or "_"
        name = f"_{name}" if _DEVICE.match(name) else name
        name = next(each for i in count(1) if (each := name + f"-{i}" * (i > 1)).casefold() not in taken)
        taken.add(name.casefold())
        yield name


def cell_lines(content: Content) -> tuple[Words | float, ...]:
    return content if isinstance(content, tuple) else () if content is None else (content,)


def _spans(content: Content) -> Spans:
    lines = (spans_of(line if isinstance(line, Text | float) else str(line)) for line in cell_lines(content))
    return tuple(span for line in lines for span in (Span("\n"), *line))[1:]


def _head(head: str | Text) -> Spans:
    if isinstance(head, Text):
        return head.spans()
    return tuple(Span(part, script="sub" if i % 2 else "") for i, part in enumerate(re.split(r"_([\w.]+)", head)))
