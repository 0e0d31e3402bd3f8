"""Tables of data, and the tables without lines that place signatures and a formula's label and number."""

from collections.abc import Iterable, Sequence

from tnareport import typeface
from tnareport.note.blocks import UNDER_SIGNATURE, Cell, Equation, Table
from tnareport.render.docx import styles, wml
from tnareport.render.docx.equation import lines
from tnareport.render.docx.flow import KEEP, Flow, Strip, line_heights
from tnareport.render.docx.pictures import Pictures
from tnareport.render.docx.text import Bookmarks
from tnareport.render.formula import BODY_SIZE, MEASURE

_EM = BODY_SIZE * typeface.POINT
_LABEL, _NUMBER = 8.0, 18.0  # mm
_FORMULA_GRID = (_LABEL, _NUMBER - _LABEL, MEASURE - 2 * _NUMBER, _NUMBER)
_UNBROKEN = 6  # rows of a table that stays on one page
_MIDDLE = '<w:vAlign w:val="center"/>'


def _table(style: str, widths: Iterable[float], rows: Iterable[str]) -> str:
    grid = "".join(f'<w:gridCol w:w="{wml.twips(width)}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{wml.twips(MEASURE)}" w:type="dxa"/>'
        f'<w:jc w:val="center"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
        f"{''.join(rows)}</w:tbl>"
    )


def _row(cells: Iterable[str], properties: str = "") -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def _cell(widths: Sequence[float], content: str, properties: str = _MIDDLE) -> str:
    """`widths` are those of the columns that it spans."""
    span = f'<w:gridSpan w:val="{len(widths)}"/>' if len(widths) > 1 else ""
    width = sum(map(wml.twips, widths))
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{span}{properties}</w:tcPr>{content}</w:tc>'


def write_grid(flow: Flow, table: Table, marks: Bookmarks, pictures: Pictures) -> None:
    widths = [column.width * MEASURE for column in table.columns]
    side, above = styles.CELL_PADDING

    def row(cells: Sequence[Cell], keep: bool, is_head: bool = False) -> tuple[str, Strip]:
        xml, height, at = [], 0.0, 0
        for cell in cells:
            left = table.columns[at].align == "left" and cell.columns < len(widths)
            style = styles.HEAD_CELL if is_head else styles.LEFT_CELL if left else styles.CELL
            spanned, at = widths[at : at + cell.columns], at + cell.columns
            xml.append(_cell(spanned, wml.paragraph(style.id, marks.runs(cell.text), KEEP * keep)))
            height = max(height, sum(line_heights(cell.text, style, sum(spanned) - 2 * side)))
        return _row(xml, "<w:tblHeader/>" * is_head), Strip(height + 2 * above / typeface.POINT + 0.5, keep)

    rows = [_continuation(flow, table.number, widths, pictures)] if table.number else []
    rows.append(row(table.head, keep=True, is_head=True))
    head = sum(strip.height for _, strip in rows)
    for number, cells in enumerate(table.rows, 1):
        is_subheading = len(cells) == 1 and len(widths) > 1
        left_over = len(table.rows) - number
        keep = is_subheading or number == 1 or left_over == 1 or len(table.rows) <= _UNBROKEN
        rows.append(row(cells, keep if left_over else bool(table.footnote)))
        rows[-1][1].repeated = head
    flow.table(_table(styles.GRID, widths, (xml for xml, _ in rows)), [strip for _, strip in rows])


def _continuation(flow: Flow, number: str, widths: Sequence[float], pictures: Pictures) -> tuple[str, Strip]:
    """The head's first row, with «Продолжение таблицы». Word has no text for a table's later pages alone.

    So the row is on every page, and a patch written before the table covers it on the first, wherever edits move it.
    """
    style = styles.CONTINUATION
    patch = pictures.cover((MEASURE / 2, (style.line + 0.5) * typeface.POINT), (-1, styles.SEAM.line * typeface.POINT))
    flow.paragraph(styles.SEAM, patch, [styles.SEAM.line], keep=True)
    borders = "".join(f'<w:{side} w:val="nil"/>' for side in ("top", "left", "right"))
    margins = "".join(f'<w:{side} w:w="0" w:type="dxa"/>' for side in ("top", "left", "bottom"))
    label = wml.paragraph(style.id, wml.run(f"Продолжение таблицы {number}"))
    cell = _cell(widths, label, f"<w:tcBorders>{borders}</w:tcBorders><w:tcMar>{margins}</w:tcMar>")
    return _row([cell], "<w:tblHeader/>"), Strip(style.line + style.after, keep=True)


def write_signatures(flow: Flow, signatures: Sequence[tuple[str, str]]) -> None:
    widths = (0.45 * MEASURE, 0.23 * MEASURE, 0.02 * MEASURE, 0.3 * MEASURE)
    low = '<w:vAlign w:val="bottom"/>'
    blank = '<w:tcBorders><w:bottom w:val="single" w:sz="4" w:space="0" w:color="000000"/></w:tcBorders>'
    rows, strips = [], []
    for i, (role, name) in enumerate(signatures, 1):
        for style, texts, looks, keep in (
            (styles.SIGNATURE, (role, "", "", name), (low, blank, low, low if name else blank), True),
            (styles.UNDER_SIGNATURE, ("", UNDER_SIGNATURE, "", ""), (low,) * 4, i < len(signatures)),
        ):
            paragraphs = (wml.paragraph(style.id, wml.run(text), KEEP * keep) for text in texts)
            rows.append(_row(_cell([w], xml, look) for w, xml, look in zip(widths, paragraphs, looks, strict=True)))
            strips.append(Strip(style.before + style.line, keep))
    if rows:
        flow.table(_table(styles.LAYOUT, widths, rows), strips)


def write_equations(flow: Flow, equations: Sequence[Equation], keep_last: bool, marks: Bookmarks) -> None:
    """Word sets fractions at full size only in an equation that has its paragraph to itself.

    So a label and a number stand in cells beside it, and each line of a formula is a row.
    """
    tabled = any(equation.label or equation.number for equation in equations)
    rows: list[str] = []
    strips = []
    if not tabled:
        flow.space(styles.OVER_FORMULAS)
    for equation in equations:
        room = MEASURE - _LABEL * bool(equation.label) - _NUMBER * bool(equation.number)
        maths, shrunk = lines(equation.tree, equation.punctuation, room / _EM, styles.SMALL_SIZE / BODY_SIZE)
        style = styles.WIDE_FORMULA if shrunk else styles.FORMULA
        centred = max(math.width for math in maths) * _EM <= _FORMULA_GRID[2]
        start = 2 if centred else 1 if equation.label else 0
        end = 3 if centred or equation.number else 4
        for i, math in enumerate(maths, 1):
            keep = i < len(maths) or equation.keep_with_next or (keep_last and equation is equations[-1])
            content = f"<m:oMathPara><m:oMath>{math.xml}</m:oMath></m:oMathPara>"
            height = math.height * style.size
            if not tabled:
                flow.paragraph(style, content, [height], keep)
                continue
            label = wml.run(equation.label) if equation.label and i == 1 else ""
            number = ""
            if equation.number and i == len(maths):
                number = marks.around(equation.name, wml.run(f"({equation.number})"))
            cells = (
                (_FORMULA_GRID[:start], styles.LABEL, label),
                (_FORMULA_GRID[start:end], style, content),
                (_FORMULA_GRID[end:], styles.NUMBER, number),
            )
            before = style.before if rows else styles.OVER_FORMULAS
            look = KEEP * keep + ("" if rows else f'<w:spacing w:before="{round(20 * before)}"/>')
            rows.append(_row(_cell(w, wml.paragraph(s.id, text, look)) for w, s, text in cells if w))
            strips.append(Strip(before + height + style.after, keep))
    if tabled:
        flow.table(_table(styles.LAYOUT, _FORMULA_GRID, rows), strips)
    flow.space(styles.UNDER_FORMULAS - styles.FORMULA.after * tabled)
