"""Page sizes and margins, and the footers that carry the page number or the frame."""

from typing import Literal

from tnareport import typeface
from tnareport.figures.drawing import Point
from tnareport.note.blocks import Frame
from tnareport.render.docx import styles, wml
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
    landscape = ' w:orient="landscape"' if size[0] > size[1] else ""
    return (
        f'<w:sectPr>{footers}<w:type w:val="nextPage"/>'
        f'<w:pgSz w:w="{twips(size[0])}" w:h="{twips(size[1])}"{landscape}/>'
        f'<w:pgMar w:top="{twips(_TOP)}" w:right="{twips(_RIGHT)}" w:bottom="{twips(_OVER_FORM_2A if frame else _BOTTOM)}"'
        f' w:left="{twips(_LEFT)}" w:header="{twips(_FOOTER)}" w:footer="{twips(_FOOTER)}" w:gutter="0"/>'
        f"{'<w:titlePg/>' * has_form_2}</w:sectPr>"
    )


def footer(kind: Kind, frame: Frame | None, pictures: Pictures, pages: int) -> bytes:
    if kind == "sheet" or (kind == "title" and not frame):
        return wml.part("ftr", wml.paragraph(styles.FOOTER.id))
    if not frame:
        return wml.part("ftr", wml.paragraph(styles.FOOTER.id, wml.field("PAGE", 2)))
    page = {"title": 1, "opening": 2, "text": 3}[kind]
    shapes = pictures.shapes(sheet(frame, page, pages), {str(pages): "NUMPAGES", str(page): "PAGE"})
    # A section has one bottom margin, so it is a tall footer that keeps the text off form 2.
    tall = f'<w:spacing w:line="{twips(_OVER_FORM_2 - _FOOTER)}" w:lineRule="exact"/>' if kind == "opening" else ""
    return wml.part("ftr", wml.paragraph(styles.FOOTER.id, shapes, tall))
