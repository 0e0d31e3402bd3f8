"""WordprocessingML as strings. Word refuses a file whose properties are out of the schema's order: keep to it."""

import re
from html import escape

from tnareport import typeface

FONT = "Times New Roman"  # Liberation Serif has the same widths, so `typeface` measures it too
_SCHEMAS = "http://schemas.openxmlformats.org"
_NAMESPACES = {
    "w": f"{_SCHEMAS}/wordprocessingml/2006/main",
    "m": f"{_SCHEMAS}/officeDocument/2006/math",
    "r": f"{_SCHEMAS}/officeDocument/2006/relationships",
    "wp": f"{_SCHEMAS}/drawingml/2006/wordprocessingDrawing",
    "a": f"{_SCHEMAS}/drawingml/2006/main",
    "pic": f"{_SCHEMAS}/drawingml/2006/picture",
    "mc": f"{_SCHEMAS}/markup-compatibility/2006",
    "w15": "http://schemas.microsoft.com/office/word/2012/wordml",
    "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
}
_ILLEGAL = re.compile("[\0-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BLANK = re.compile("[\t-\r]")
DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
TAB, BREAK = "<w:r><w:tab/></w:r>", "<w:r><w:br/></w:r>"
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def part(root: str, content: str) -> bytes:
    namespaces = "".join(f' xmlns:{prefix}="{uri}"' for prefix, uri in _NAMESPACES.items())
    return f"{DECLARATION}<w:{root}{namespaces}>{content}</w:{root}>".encode()


def legal(text: str) -> str:
    """The text on one line and without the characters that XML cannot hold."""
    return _BLANK.sub(" ", _ILLEGAL.sub(typeface.PLACEHOLDER, text))


def escaped(text: str) -> str:
    return escape(legal(text))


def twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)


def run(text: str, properties: str = "") -> str:
    properties = properties and f"<w:rPr>{properties}</w:rPr>"
    return f'<w:r>{properties}<w:t xml:space="preserve">{escaped(text)}</w:t></w:r>'


def paragraph(style: str, content: str = "", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def field_start(code: str, properties: str = "") -> str:
    properties = properties and f"<w:rPr>{properties}</w:rPr>"
    return (
        f'<w:r>{properties}<w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r>{properties}<w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
        f'<w:r>{properties}<w:fldChar w:fldCharType="separate"/></w:r>'
    )


def field(code: str, shown: str, properties: str = "") -> str:
    """`shown` is the number that stands until Word works the field out."""
    result = f"<w:r><w:rPr>{properties}</w:rPr><w:t>{shown}</w:t></w:r>"
    return field_start(code, properties) + result + FIELD_END


def for_word(runs: str) -> str:
    """Runs without properties, whose content only Word 2013 and later sees."""
    opening, closing = (
        '<mc:AlternateContent><mc:Choice Requires="w15">',
        "</mc:Choice><mc:Fallback/></mc:AlternateContent>",
    )
    return runs.replace("<w:r>", f"<w:r>{opening}").replace("</w:r>", f"{closing}</w:r>")


def link(bookmark: str, content: str) -> str:
    return f'<w:hyperlink w:anchor="{bookmark}" w:history="1">{content}</w:hyperlink>'
