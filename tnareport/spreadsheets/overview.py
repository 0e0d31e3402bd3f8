"""A table with a row for each student or variant, as a workbook and a page; and a folder's name for each."""

import re
import unicodedata
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from html import escape
from itertools import count
from typing import Literal, NamedTuple
from urllib.parse import quote

from tnareport.assignment.fields.spelling import harmless
from tnareport.calc.printing import number
from tnareport.calc.spans import plain
from tnareport.spreadsheets.writing import put, saved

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


Content = str | float | Link | None


class Line(NamedTuple):
    cells: Sequence[Content]
    state: Literal["fine", "doubtful", "failed"]


@dataclass(frozen=True)
class Overview:
    """The last column holds the long texts."""

    title: str
    totals: str
    heads: Sequence[str]
    lines: Sequence[Line]

    def files(self, stem: str = "summary") -> dict[str, bytes]:
        return {f"{stem}.xlsx": self._workbook(), f"{stem}.html": self._page().encode()}

    def _workbook(self) -> bytes:
        from openpyxl import Workbook
        from openpyxl.styles import Alignment, Font, PatternFill

        book = Workbook()
        sheet, wrapped = book.worksheets[0], Alignment(wrap_text=True, vertical="top")
        sheet.title, sheet.freeze_panes = "Сводка", "B2"
        for column, head in enumerate(self.heads, 1):
            cell = put(sheet, 1, column, head)
            cell.font, cell.alignment = Font(bold=True), wrapped
            widest = max((len(_text(line.cells[column - 1])) for line in self.lines), default=0)
            most = 90 if column == len(self.heads) else 35
            sheet.column_dimensions[cell.column_letter].width = min(max(widest + 2, 14), most)
        for row, line in enumerate(self.lines, 2):
            for column, content in enumerate(line.cells, 1):
                cell = put(sheet, row, column, content.text if isinstance(content, Link) else content)
                if isinstance(content, Link):
                    cell.hyperlink, cell.font = content.path.replace(" ", "%20"), Font(underline="single")
                cell.alignment = wrapped
                if isinstance(content, float):
                    cell.number_format = re.sub(r"\d", "0", number(content).digits.replace(",", ".")).lstrip("−")
                if line.state != "fine":
                    cell.fill = PatternFill("solid", fgColor=_TINTS[line.state])
        sheet.auto_filter.ref = sheet.dimensions
        return saved(book)

    def _page(self) -> str:
        def cell(content: Content) -> str:
            if isinstance(content, Link):
                return f'<td><a href="./{quote(content.path)}">{escape(_text(content))}</a></td>'
            opening = "<td>" if isinstance(content, str) else '<td class="number">'
            return f"{opening}{escape(_text(content))}</td>"

        rows = (
            f'<tr style="background:#{_TINTS[line.state]}">{"".join(map(cell, line.cells))}</tr>' for line in self.lines
        )
        heads = "".join("<th>{}</th>".format(re.sub(r"_([\w.]+)", r"<sub>\1</sub>", escape(h))) for h in self.heads)
        return _PAGE.format(
            title=escape(_text(self.title)),
            totals=escape(self.totals),
            heads=heads,
            rows="\n".join(rows),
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


def _text(content: Content) -> str:
    if isinstance(content, float):
        return plain(number(content).spans())
    return "" if content is None else "\n".join(map(harmless, str(content).split("\n")))
