"""The blank as a workbook."""

from itertools import groupby
from textwrap import wrap

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from tnareport.answer_sheet.cells import FORMAT, FORMAT_ID, ID, SIGNATURE, UNIT, VALUE
from tnareport.answer_sheet.given_texts import brief, own_forms
from tnareport.answer_sheet.listed_values import KEY_RESULTS, heading, is_tabled
from tnareport.answer_sheet.outline import BlankRow, outline
from tnareport.assignment.fields.spelling import capital
from tnareport.calc.spans import plain
from tnareport.method.project import Project
from tnareport.office_digest import DIGEST_MARK, with_digest
from tnareport.spreadsheets.writing import put, rich_text, saved

TITLE = "Лист ответов. Проектирование турбонасосной системы подачи ЖРД"
FACE = "Times New Roman"
COLUMNS = {"Формула": 13, "Величина": 74, "Обозначение": 14, VALUE: 16, UNIT: 11, ID: 40}
NAME, SYMBOL, ANSWER = 1, 2, 3
GUIDE = (
    "В зелёные ячейки впишите выбранные вами величины, в жёлтые — результаты; серые не меняйте. Записывайте три-четыре "
    "значащие цифры в указанных единицах или со своей единицей: «1,5·10^6 Па». Из приближений нужно только последнее. "
    "Основные результаты выделены полужирным и нужны для зачёта листа, прочие жёлтые ячейки можно пропускать. "
    "Без зелёных нельзя проверить то, что от них зависит."
)
FIXED, CHOICE, RESULT = "EDEDED", "E2F0D9", "FFF9DB"
COLOURS = {  # of a section's heading and of its parts' headings
    "oxidizer_line": ("2F5D8C", "DDE8F4"),
    "oxidizer_pump": ("2F5D8C", "DDE8F4"),
    "fuel_line": ("9C4A1A", "F8E5D8"),
    "fuel_pump": ("9C4A1A", "F8E5D8"),
}
NEUTRAL = "4A4A4A", "E4E4E4"
LINE = 16  # points
_TEXT, _FAINT = Font(FACE, 11), Font(FACE, 8, color="909090")
_RULE = Border(bottom=Side("thin", color="C8C8C8"))
_ALIGNMENTS = [
    Alignment(horizontal=side, vertical="center", wrap_text=column <= NAME)
    for column, side in enumerate(("center", "left", "center", "right", "center", "left"))
]


def blank_sheet(project: Project, short: bool = False) -> bytes:
    """A `short` one has every datum and choice, but of the results only those of the book's tables."""
    book = Workbook()
    book.properties.creator, book.properties.identifier = "tnareport", DIGEST_MARK
    page = WorksheetWriter(book.worksheets[0])
    page.band("Работа", NEUTRAL[0], "FFFFFF")
    for id, label in SIGNATURE.items():
        given = getattr(project.given.title, id.removeprefix("title."))
        answer = page.line([None, label, None, given or None, None, id], CHOICE)[ANSWER]
        answer.number_format, answer.alignment = "@", Alignment(horizontal="right", shrink_to_fit=True)
    page.line([None, "Номер формата листа", None, FORMAT, None, FORMAT_ID], FIXED)
    for text in brief(project.given):
        page.remark(text)
    for spans in own_forms(project.record):
        page.remark(plain(spans)).value = rich_text(spans, FACE, False)

    wanted = [
        row for row in outline(project) if not short or row.given is not None or row.is_choice or is_tabled(row.id)
    ]
    for scope, section in groupby(wanted, lambda row: row.scope):
        dark, light = COLOURS.get(scope, NEUTRAL)
        page.band(heading(scope), dark, "FFFFFF")
        for part, rows in groupby(section, lambda row: row.part):
            page.band(f"{heading(scope)}. {part}", light, dark)
            for row in rows:
                page.row(row)
    page.sheet.print_area = f"A1:E{page.last}"
    return with_digest(saved(book))


class WorksheetWriter:
    """A worksheet that is written from the top down."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet, self.last = sheet, 3
        sheet.title = "Ответы"
        sheet.sheet_view.showGridLines = False
        put(sheet, 1, 1, TITLE).font = Font(FACE, 14, bold=True)
        guide = put(sheet, 2, 1, GUIDE)
        guide.font, guide.alignment = _TEXT, Alignment(wrap_text=True, vertical="top")
        sheet.merge_cells("A2:E2")
        sheet.row_dimensions[1].height, sheet.row_dimensions[2].height = 22, 4 * LINE
        for column, (title, width) in enumerate(COLUMNS.items()):
            cell = put(sheet, self.last, column + 1, title)
            cell.font, cell.border = Font(FACE, 11, bold=True), Border(bottom=Side("medium"))
            cell.alignment = _ALIGNMENTS[column]
            sheet.column_dimensions[cell.column_letter].width = width
        sheet.freeze_panes, sheet.print_title_rows = "A4", "3:3"
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = 9, 0  # A4, as many pages down as it takes

    def band(self, title: str, ground: str, ink: str) -> None:
        self.last += 1
        for column in range(len(COLUMNS)):
            self.sheet.cell(self.last, column + 1).fill = PatternFill("solid", fgColor=ground)
        put(self.sheet, self.last, 1, title).font = Font(FACE, 12, bold=True, color=ink)

    def line(self, contents: list[str | float | None], ground: str) -> list[Cell]:
        self.last += 1
        cells = [put(self.sheet, self.last, column, content) for column, content in enumerate(contents, 1)]
        for cell, alignment in zip(cells, _ALIGNMENTS, strict=True):
            cell.font, cell.alignment, cell.border = _FAINT if cell is cells[-1] else _TEXT, alignment, _RULE
        cells[0].number_format = "@"
        cells[ANSWER].fill = PatternFill("solid", fgColor=ground)
        return cells

    def remark(self, text: str) -> Cell:
        self.last += 1
        cell = put(self.sheet, self.last, NAME + 1, text)
        cell.font, cell.alignment = _TEXT, _ALIGNMENTS[NAME]
        self.sheet.row_dimensions[self.last].height = LINE * (len(text) // COLUMNS["Величина"] + 1) + 2
        return cell

    def row(self, row: BlankRow) -> None:
        ground = FIXED if row.given is not None else CHOICE if row.is_choice else RESULT
        cells = self.line([row.equation or None, None, None, row.given, row.symbol.unit.label or None, row.id], ground)
        key = row.id in KEY_RESULTS
        first, *rest = row.name.spans()
        cells[NAME].value = rich_text((first._replace(text=capital(first.text)), *rest), FACE, key)
        cells[SYMBOL].value = rich_text(row.symbol.spans(), FACE, key) or None
        lines = max(len(str(row.name)) // COLUMNS["Величина"], len(row.equation) // COLUMNS["Формула"]) + 1
        if isinstance(row.given, str):
            cells[ANSWER].alignment = Alignment(horizontal="right", vertical="center", wrap_text=True)
            lines = max(lines, len(wrap(row.given, COLUMNS[VALUE] - 1)))
        self.sheet.row_dimensions[self.last].height = LINE * lines + 2
