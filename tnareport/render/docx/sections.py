"""Page sizes and margins, and the footers that carry the page number or the frame."""

from typing import Literal

from tnareport import typeface
from tnareport.figures.drawing import Point
from tnareport.note.blocks import Frame
from tnareport.render.docx import styles, wml
from tnareport.render.docx.flow import LAST, page_of
from tnareport.render.docx.pictures import Pictures
from tnareport.render.docx.wml import twips
from tnareport.render.frame import PAPER, sheet

Kind = Literal["title", "opening", "text", "sheet"]  # the opening section is the text from the page after the title
_TOP, _RIGHT, _BOTTOM, _LEFT, _FOOTER = 20, 15, 20, 30, 10  # mm
_OVER_FORM_2, _OVER_FORM_2A = 55, 30


def text_heights(frame: Frame | None) -> tuple[float, float]:
    """In points, on the page after the title and on later ones."""
    first, later = (_OVER_FORM_2, _OVER_FORM_2A) if frame else (_BOTTOM, _BOTTOM)
    return (PAPER[1] - _TOP - first) / typeface.POINT, (PAPER[1] - _TOP - later) / typeface.POINT


def section(kind: Kind, frame: Frame | None, size: Point = PAPER) -> str:
    """The properties that end a section."""
    has_form_2 = bool(frame) and kind == "opening"
    references = {"default": "text" if kind == "opening" else kind} | ({"first": "opening"} if has_form_2 else {})
    footers = "".join(f'<w:footerReference w:type="{on}" r:id="{name}Footer"/>' for on, name in references.items())
    bottom = _OVER_FORM_2A if frame else _BOTTOM
    landscape = ' w:orient="landscape"' if size[0] > size[1] else ""
    return (
        f'<w:sectPr>{footers}<w:type w:val="nextPage"/>'
        f'<w:pgSz w:w="{twips(size[0])}" w:h="{twips(size[1])}"{landscape}/>'
        f'<w:pgMar w:top="{twips(_TOP)}" w:right="{twips(_RIGHT)}" w:bottom="{twips(bottom)}"'
        f' w:left="{twips(_LEFT)}" w:header="{twips(_FOOTER)}" w:footer="{twips(_FOOTER)}" w:gutter="0"/>'
        f"{'<w:titlePg/>' * has_form_2}</w:sectPr>"
    )


def footer(kind: Kind, frame: Frame | None, pictures: Pictures) -> bytes:
    content = properties = ""
    if kind == "opening":  # a section has one bottom margin, so it is a tall footer that keeps the text off form 2
        above = _OVER_FORM_2 - _FOOTER - styles.FOOTER.line * typeface.POINT
        properties = f'<w:spacing w:before="{twips(above)}"/>'
    elif frame and kind != "sheet":
        content = pictures.shapes(sheet(frame, 1 if kind == "title" else 3, 0), {"3": ("PAGE", "3")})
    elif kind == "text":
        content = wml.field("PAGE", "2")
    return wml.part("ftr", wml.paragraph(styles.FOOTER.id, content, properties))


def form_2(frame: Frame, pictures: Pictures) -> str:
    """Runs for the body's first paragraph after the title: LibreOffice loses text boxes in a first page's footer."""
    pages = 999  # as wide as the true count
    return pictures.shapes(sheet(frame, 2, pages), {str(pages): ("NUMPAGES", page_of(LAST))})
