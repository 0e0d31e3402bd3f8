"""The named styles, the dashed list and the settings. The page estimate reads the same styles."""

from dataclasses import dataclass, replace

from tnareport.render.docx import wml
from tnareport.render.docx.wml import twips
from tnareport.render.formula import BODY_SIZE, MEASURE

SMALL_SIZE = 12.0  # pt
INDENT = 12.5  # mm
CELL_PADDING = 1.3, 0.8  # mm at the sides, and above and below
OVER_FORMULAS, UNDER_FORMULAS = 18.0, 13.0  # pt: a free line, for a line's leading lies above it
OVER_NOTES, UNDER_TABLE = 5.0, 10.0  # pt
_SINGLE = 1.15  # the font's own line, in ems


@dataclass(frozen=True)
class Style:
    """A name in English is one of Word's own styles, which Word shows in the user's language."""

    id: str
    name: str
    align: str = "left"
    size: float = BODY_SIZE
    spacing: float = 1.0  # in lines: an instructor looks for «1,5 строки» in Word's dialogue
    before: float = 0.0  # pt
    after: float = 0.0
    first: float = 0.0  # mm
    left: float = 0.0
    bold: bool = False
    keep: bool = False  # with the next paragraph
    new_page: bool = False
    outline: int | None = None
    extra: str = ""  # numbering or tabs
    base: str = "Normal"

    @property
    def line(self) -> float:
        """In points."""
        return self.size * self.spacing * _SINGLE


_LEADER = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(MEASURE)}"/></w:tabs>'
_DASHED = '<w:numPr><w:numId w:val="1"/></w:numPr>'

NORMAL = Style("Normal", "Normal", base="")
BODY = Style("BodyText", "Body Text", "both", spacing=1.5, first=INDENT)
FLUSH = replace(BODY, id="Flush", name="Текст без отступа", first=0, base=BODY.id)
RAGGED = replace(BODY, id="Ragged", name="Текст по левому краю", align="left", base=BODY.id)
ITEM = replace(BODY, id="ListBullet", name="List Bullet", extra=_DASHED, base=BODY.id)
WHERE = Style("Where", "Пояснение к формуле", spacing=1.5, left=7.7)
WHERE_FIRST = replace(WHERE, id="WhereFirst", name="Пояснение со словом «где»", first=-7.7, base=WHERE.id)
DEFINITION = Style(
    "Definition",
    "Обозначение",
    size=SMALL_SIZE,
    first=-25,
    left=25,
    extra=f'<w:tabs><w:tab w:val="left" w:pos="{twips(19.7)}"/></w:tabs>',
)
SECTION = Style(
    "Heading1", "heading 1", spacing=1.5, after=10, first=INDENT, bold=True, keep=True, new_page=True, outline=0
)
SUBSECTION = replace(SECTION, id="Heading2", name="heading 2", before=14, after=8, new_page=False, outline=1)
STRUCTURAL = replace(SECTION, id="Structural", name="Структурный заголовок", align="center", first=0, base=SECTION.id)
APPENDIX = replace(STRUCTURAL, id="Appendix", name="Заголовок приложения")
UNLISTED = replace(STRUCTURAL, id="TOCHeading", name="TOC Heading", outline=9)
ENTRY = Style("TOC1", "toc 1", spacing=1.3, extra=_LEADER)
SUBENTRY = replace(ENTRY, id="TOC2", name="toc 2", left=5)
FORMULA = Style("Formula", "Формула", "center", before=5, after=5)
WIDE_FORMULA = replace(FORMULA, id="WideFormula", name="Формула широкая", size=SMALL_SIZE, base=FORMULA.id)
LABEL = replace(FORMULA, id="FormulaLabel", name="Метка формулы", align="left", base=FORMULA.id)
NUMBER = replace(FORMULA, id="FormulaNumber", name="Номер формулы", align="right", base=FORMULA.id)
CAPTION = Style("Caption", "caption", "center", after=10)
TABLE_CAPTION = Style("TableCaption", "Название таблицы", before=12, keep=True, base=CAPTION.id)
CONTINUATION = Style("Continuation", "Продолжение таблицы", after=2, keep=True)
CELL = Style("Cell", "Текст таблицы", "center", SMALL_SIZE)
LEFT_CELL = replace(CELL, id="LeftCell", name="Текст таблицы слева", align="left", base=CELL.id)
HEAD_CELL = replace(CELL, id="HeadCell", name="Головка таблицы", keep=True, base=CELL.id)
TABLE_NOTE = Style("TableNote", "Примечание к таблице", "both", SMALL_SIZE, first=INDENT)
FIGURE = Style("Figure", "Рисунок", "center", before=14, after=6, keep=True)
LEGEND = Style("Legend", "Пояснение к рисунку", "center", SMALL_SIZE, after=5, keep=True)
TITLE_LINE = Style("TitleLine", "Титульный лист", "center", after=7)
WORK = Style("Title", "Title", "center", 18, before=80, after=10, bold=True)
KIND = Style("Subtitle", "Subtitle", "center", before=22, after=56)
SIGNATURE = Style("Signature", "Signature", before=7)
UNDER_SIGNATURE = Style("UnderSignature", "Под подписью", "center", 10)
MARKS = Style("Marks", "Отметки о защите", before=28)
PLACE = Style("Place", "Город и год", "center")
FOOTER = Style("Footer", "footer", "center")
STAMP = Style("Stamp", "Основная надпись", size=9)
SEAM = Style("Seam", "Служебный абзац", size=1)
_ALL = [style for style in list(globals().values()) if isinstance(style, Style)]

GRID, LAYOUT = "TableGrid", "Layout"


def styles() -> bytes:
    fonts = "".join(f' w:{script}="{wml.FONT}"' for script in ("ascii", "hAnsi", "eastAsia", "cs"))
    defaults = (
        f"<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts{fonts}/>{size(BODY_SIZE)}"
        '<w:lang w:val="ru-RU" w:eastAsia="ru-RU"/></w:rPr></w:rPrDefault>'
        "<w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault></w:docDefaults>"
    )
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    rules = "".join(f'<w:{side} w:val="single" w:sz="4" w:space="0" w:color="000000"/>' for side in sides)
    tables = (
        _table_style('w:default="1" w:styleId="TableNormal"', "Normal Table", "", 1.9, 0),
        _table_style(f'w:styleId="{GRID}"', "Table Grid", f"<w:tblBorders>{rules}</w:tblBorders>", *CELL_PADDING),
        _table_style(f'w:customStyle="1" w:styleId="{LAYOUT}"', "Таблица без линий", "", 0, 0),
    )
    return wml.part("styles", "".join((defaults, *map(_paragraph_style, _ALL), *tables)))


def size(points: float) -> str:
    return f'<w:sz w:val="{int(2 * points)}"/><w:szCs w:val="{int(2 * points)}"/>'


def _paragraph_style(style: Style) -> str:
    kind = ' w:default="1"' if style is NORMAL else "" if style.name.isascii() else ' w:customStyle="1"'
    first = f'w:{"hanging" if style.first < 0 else "firstLine"}="{twips(abs(style.first))}"'
    is_heading = style.outline is not None
    return "".join(
        (
            f'<w:style w:type="paragraph"{kind} w:styleId="{style.id}"><w:name w:val="{style.name}"/>',
            style.base and f'<w:basedOn w:val="{style.base}"/>',
            f'<w:next w:val="{BODY.id}"/>' * is_heading,
            "<w:qFormat/><w:pPr>",
            "<w:keepNext/><w:keepLines/>" * style.keep,
            "<w:pageBreakBefore/>" * style.new_page,
            style.extra,
            f'<w:spacing w:before="{round(20 * style.before)}" w:after="{round(20 * style.after)}"',
            f' w:line="{round(240 * style.spacing)}" w:lineRule="auto"/>',
            f'<w:ind w:left="{twips(style.left)}" {first}/>',
            f'<w:jc w:val="{style.align}"/>',
            f'<w:outlineLvl w:val="{style.outline}"/>' * is_heading,
            f"</w:pPr><w:rPr>{'<w:b/><w:bCs/>' * style.bold}{size(style.size)}</w:rPr></w:style>",
        )
    )


def _table_style(attributes: str, name: str, borders: str, side: float, above: float) -> str:
    padding = {"top": above, "left": side, "bottom": above, "right": side}
    margins = "".join(f'<w:{edge} w:w="{twips(length)}" w:type="dxa"/>' for edge, length in padding.items())
    return (
        f'<w:style w:type="table" {attributes}><w:name w:val="{name}"/><w:tblPr><w:tblInd w:w="0" w:type="dxa"/>'
        f"{borders}<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr></w:style>"
    )


def numbering() -> bytes:
    return wml.part(
        "numbering",
        '<w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="singleLevel"/><w:lvl w:ilvl="0">'
        f'<w:start w:val="1"/><w:numFmt w:val="bullet"/><w:pStyle w:val="{ITEM.id}"/><w:suff w:val="space"/>'
        f'<w:lvlText w:val="–"/><w:lvlJc w:val="left"/><w:pPr><w:ind w:left="0" w:firstLine="{twips(INDENT)}"/></w:pPr>'
        '</w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>',
    )


def settings() -> bytes:
    """Word is asked to work the fields out on opening, and to repeat the operator where it breaks a formula itself."""
    return wml.part(
        "settings",
        f'<w:defaultTabStop w:val="{twips(INDENT)}"/><w:updateFields w:val="true"/><w:compat>'
        '<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>'
        '</w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="repeat"/><m:brkBinSub m:val="--"/>'
        '<m:smallFrac m:val="0"/><m:dispDef/><m:lMargin m:val="0"/><m:rMargin m:val="0"/><m:defJc m:val="center"/>'
        '<m:wrapIndent m:val="0"/><m:intLim m:val="undOvr"/><m:naryLim m:val="undOvr"/></m:mathPr>'
        '<w:themeFontLang w:val="ru-RU"/><w:doNotAutoCompressPictures/>'
        '<w:decimalSymbol w:val=","/><w:listSeparator w:val=";"/>',
    )
