"""The Word document: its XML, and its pages as LibreOffice sets them."""

import re
import time
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import docx as python_docx
import pypdfium2
import pytest
from examples import composed
from lxml import etree
from PIL import Image
from places import CASES
from sample_document import BLOCKS, DOCUMENT, DRAWING, FRAME, HOSTILE, ROWS, TABLE, TREES, name, words

import tnareport
from tnareport.calc.spans import Span
from tnareport.calc.tree import Bracket, Number, linear
from tnareport.figures.drawing import Circle, Drawing
from tnareport.note import blocks as b
from tnareport.render.docx import docx
from tnareport.render.markup import entry

MM = 72 / 25.4
SHEET = b.Sheet("Лист А3", Drawing(420, 297, [Circle((200, 150), 100)]), "sheet-a3")
TEXT = tuple(block for block in BLOCKS if not isinstance(block, b.Sheet))
FRAMED = replace(DOCUMENT, blocks=(*TEXT, SHEET, b.Heading("appendix", "Ещё", "more", "Я")), frame=FRAME)
ORDER = {  # ECMA-376, part 1; Word refuses any other order
    "w:pPr": "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr tabs spacing ind jc outlineLvl "
    "rPr sectPr",
    "w:rPr": "rFonts b bCs i iCs sz szCs vertAlign lang",
    "w:tblPr": "tblStyle tblW jc tblInd tblBorders tblLayout tblCellMar",
    "w:tcPr": "tcW gridSpan tcBorders tcMar vAlign",
    "w:sectPr": "footerReference type pgSz pgMar titlePg",
    "w:style": "name basedOn next qFormat pPr rPr tblPr",
    "w:settings": "defaultTabStop updateFields compat mathPr themeFontLang doNotAutoCompressPictures decimalSymbol "
    "listSeparator",
    "m:sSubSup": "sSubSupPr e sub sup",
    "m:rad": "radPr deg e",
    "m:nary": "naryPr sub sup e",
    "m:dPr": "begChr endChr ctrlPr",
}


class Word:
    def __init__(self, document):
        self.data = docx(document)
        self.zip = ZipFile(BytesIO(self.data))
        names = (path for path in self.zip.namelist() if re.fullmatch(r"word/\w+\.xml", path))
        self.parts = {path[5:-4]: etree.fromstring(self.zip.read(path)) for path in names}

    def find(self, path, part="document"):
        root = self.parts[part] if isinstance(part, str) else part
        return root.xpath(path, namespaces=self.parts["document"].nsmap)

    def text(self, element):
        return "".join(self.find(".//w:t/text() | .//m:t/text()", element)).replace("\u200b", "")

    def styled(self, *styles):
        return [p for p in self.find("//w:p") if self.find("w:pPr/w:pStyle/@w:val", p)[0] in styles]

    def fields(self, part="document"):
        return [code.strip() for code in self.find("//w:instrText/text()", part)]


def of(*blocks):
    return Word(replace(DOCUMENT, blocks=blocks))


@pytest.fixture(scope="module")
def sample():
    return Word(replace(DOCUMENT, blocks=TEXT))


@pytest.fixture(scope="module")
def framed():
    return Word(FRAMED)


@pytest.fixture(scope="module")
def document():
    return composed(CASES / "kerolox.yaml")


@pytest.fixture(scope="module")
def note(document):
    return Word(document)


@pytest.fixture(params=["framed", "note"])
def word(request):
    return request.getfixturevalue(request.param)


def test_build_writes_a_file_that_opens_with_its_properties(tmp_path, document, monkeypatch):
    monkeypatch.setattr(time, "time", lambda: 2e9)
    tnareport.build(CASES / "kerolox.yaml", tmp_path, formats=("docx",))
    monkeypatch.undo()
    tnareport.build(CASES / "kerolox.yaml", tmp_path / "again", formats=("docx",))
    assert (tmp_path / "note.docx").read_bytes() == (tmp_path / "again" / "note.docx").read_bytes()
    properties = python_docx.Document(tmp_path / "note.docx").core_properties
    assert (properties.title, properties.author, properties.language) == (document.title, document.author, "ru-RU")


def test_properties_are_in_the_order_of_the_schema(word):
    for tag, names in ORDER.items():
        for element in (element for part in word.parts for element in word.find(f"//{tag}", part)):
            places = [names.split().index(etree.QName(child).localname) for child in element]
            assert places == sorted(places), tag
            assert len(places) == len(set(places)) or tag == "w:sectPr"


def test_every_reference_has_its_target(word):
    styles = set(word.find("//w:style/@w:styleId", "styles"))
    for part in word.parts:
        assert set(word.find("//w:pStyle/@w:val | //w:tblStyle/@w:val | //w:basedOn/@w:val", part)) <= styles
        assert len(word.find("//w:fldChar[@w:fldCharType='begin']", part)) * 3 == len(word.find("//w:fldChar", part))
    relations = etree.fromstring(word.zip.read("word/_rels/document.xml.rels"))
    assert set(word.find("//@r:id | //@r:embed")) <= {relation.get("Id") for relation in relations}
    assert set(word.find("//w:hyperlink/@w:anchor")) <= set(word.find("//w:bookmarkStart/@w:name"))
    drawings = [number for part in word.parts for number in word.find("//wp:docPr/@id", part)]
    for ids in (word.find("//w:bookmarkStart/@w:id"), word.find("//w:bookmarkStart/@w:name"), drawings):
        assert len(ids) == len(set(ids))


def test_tables_fill_their_grids_and_never_touch(word):
    assert not word.find("//w:tbl[following-sibling::*[1][not(self::w:p)]]")
    for table in word.find("//w:tbl"):
        for row in word.find("w:tr", table):
            spans = [int((word.find("w:tcPr/w:gridSpan/@w:val", cell) or [1])[0]) for cell in word.find("w:tc", row)]
            assert sum(spans) == len(word.find("w:tblGrid/*", table))


def test_styles_are_russian_times_without_a_theme(sample):
    assert set(sample.find("//w:rFonts/@*", "styles")) == {"Times New Roman"}
    assert sample.find("//w:rPrDefault//w:sz/@w:val | //w:rPrDefault//w:lang/@w:val", "styles") == ["28", "ru-RU"]
    assert not sample.find("//w:color", "styles")
    styles = python_docx.Document(BytesIO(sample.data)).styles
    body = styles["Body Text"].paragraph_format
    assert (body.line_spacing, body.first_line_indent.mm) == (1.5, pytest.approx(12.5, abs=0.02))
    assert styles["Heading 1"].font.size.pt == 14 and styles["Heading 1"].paragraph_format.page_break_before
    assert styles["Heading 2"].font.bold and styles["Heading 2"].paragraph_format.keep_with_next


def test_every_equation_is_native_and_numbered(document, note):
    equations = [block for block in document.blocks if isinstance(block, b.Equation)]
    lines = [note.text(line) for line in note.find("//m:oMathPara")]
    assert sum(line[-1] not in "=+−×/≤≥<>" for line in lines) == len(equations)
    assert [*filter(None, map(note.text, note.styled("FormulaNumber")))] == [
        f"({equation.number})" for equation in equations if equation.number
    ]
    assert [*filter(None, map(note.text, note.styled("FormulaLabel")))] == [e.label for e in equations if e.label]


@pytest.mark.parametrize("key", TREES)
def test_a_broken_formula_repeats_its_operator_and_keeps_its_numbers(key):
    word = of(b.Equation(TREES[key], "1.1", "О:"))
    lines = [word.text(line) for line in word.find("//m:oMathPara")]
    assert [line[-1] for line in lines[:-1]] == [line[0] for line in lines[1:]]
    decimals = re.compile(r"\d+,\d+")
    assert decimals.findall(" ".join(word.find("//m:t/text()"))) == decimals.findall(linear(TREES[key]))
    assert len(word.find("//m:begChr[@m:val='(']")) == len(word.find("//m:endChr[@m:val=')']"))
    for line in lines if key in ("sum", "two lines") else ():  # Cambria Math: a digit 0.554 em, a spaced sign 1.19
        assert (0.554 * sum(map(str.isdigit, line)) + 1.19 * line.count("+")) * 14 < 139 * MM


def test_nodes_become_their_own_elements(sample):
    for tag in ("f", "rad", "d", "func", "nary", "bar", "sSub", "sSup", "sSubSup"):
        assert sample.find(f"//m:oMathPara//m:{tag}"), tag
    assert of(b.Equation(name("ṁ_г"))).find("//m:sSub/m:e/m:acc//m:t/text()") == ["m"]
    word = of(b.Equation(name("Δh̄_{1л}") ** 2 * Bracket(Number(-5e-6, "−5,1", -6, "м"))))
    assert word.find("//m:r[m:rPr/m:nor]/m:t/text()") == ["Δ", "1л", "\u00a0м"]
    assert word.find("//m:r[not(m:rPr)]/m:t/text()") == ["h", "2", "⋅", "−", "5,1", "⋅", "10", "−", "6"]
    assert [*map(word.text, word.find("//m:bar | //m:sSubSup/m:sub | //m:sSubSup/m:sup"))] == ["h", "1л", "2"]


def test_only_overlined_and_stacked_symbols_in_prose_are_equations():
    word = of(b.Paragraph(words("Здесь $w_1$, $P^*_ф$ и $F̄$.")))
    assert [*map(word.text, word.find("//m:oMath"))] == ["Pф*", "F"]
    assert word.find("//w:r[w:rPr/w:i]/w:t/text() | //w:r[w:rPr/w:vertAlign]/w:t/text()") == ["w", "1"]


def test_contents_and_page_count_are_filled_fields(sample):
    listed = [block for block in TEXT if isinstance(block, b.Heading) and block.listed]
    entries = [re.fullmatch(r"(.*?)(\d+)", sample.text(p)).groups() for p in sample.styled("TOC1", "TOC2")]
    assert [title for title, _ in entries] == [*map(entry, listed)]
    assert [page for _, page in entries[:3]] == ["4", "5", "5"]
    codes = [code.split()[0] for code in sample.fields()]
    assert (codes.count("TOC"), codes.count("PAGEREF"), codes.count("NUMPAGES")) == (1, len(listed), 1)
    assert (sample.fields("titleFooter"), sample.fields("textFooter")) == ([], ["PAGE"])


def test_caption_counters_give_the_numbers_of_the_book():
    numbers = ["1", "1.1", "1.2", "2.1", "2.3", "А.1"]
    word = of(*(replace(TABLE, number=number, rows=TABLE.rows[:2], anchor=number) for number in numbers))
    counter, counted = 0, []
    for code in word.fields():
        counter = int(code.split()[-1]) if r"\r" in code else counter + 1
        counted.append(counter)
    assert counted == [1, 1, 2, 1, 3, 1]
    assert [word.text(p).split()[1] for p in word.styled("TableCaption")] == numbers


def test_heads_repeat_rows_hold_and_leads_keep(sample):
    assert [*map(sample.text, sample.find("//w:tr[w:trPr/w:tblHeader]"))] == [
        f"Продолжение таблицы {TABLE.number}",
        "НаименованиеОбозначениеЗначение",
    ]
    assert not sample.find("//w:tr[not(w:trPr/w:cantSplit)]")
    kept = [*map(sample.text, sample.find("//w:p[w:pPr/w:keepNext]"))]
    assert {"Подзаголовок", "Определяем величину 1 по формуле", "(1.1)", f"Строка {ROWS - 1}"} <= set(kept)
    assert "Строка 30" not in kept
    assert [*map(sample.text, sample.find("//w:hyperlink[starts-with(@w:anchor, '_Ref')]"))] == ["1.1"]


def test_pictures_have_their_true_size(framed):
    pictures = framed.find("//w:drawing[.//pic:pic]")
    for picture, drawing in zip(pictures, (DRAWING, SHEET.drawing), strict=True):
        assert [int(side) / 36000 for side in framed.find("*/wp:extent/@*", picture)] == [drawing.width, drawing.height]
        image = Image.open(BytesIO(framed.zip.read(f"word/media/{framed.find('.//@r:embed', picture)[0]}.png")))
        assert image.width / image.height == pytest.approx(drawing.width / drawing.height, rel=0.003)
    sections = python_docx.Document(BytesIO(framed.data)).sections
    assert [round(section.page_width.mm) for section in sections] == [210, 210, 420, 210]


def test_every_picture_is_also_a_vector_that_needs_no_font(word):
    relations = {
        each.get("Id"): each.get("Target") for each in etree.fromstring(word.zip.read("word/_rels/document.xml.rels"))
    }
    assert b'ContentType="image/svg+xml"' in word.zip.read("[Content_Types].xml")
    for picture in word.find("//pic:pic"):
        (name,) = word.find(".//a:blip/a:extLst/a:ext/*[local-name()='svgBlip']/@r:embed", picture)
        svg = etree.fromstring(word.zip.read(f"word/{relations[name]}"))
        assert {etree.QName(each).localname for each in svg} == {"path"}
        width, height = map(int, word.find(".//a:xfrm/a:ext/@*", picture))
        _, _, across, down = map(float, svg.get("viewBox").split())
        assert across / down == pytest.approx(width / height, rel=0.002)


def test_a_tables_notes_stand_together_and_formulas_apart():
    notes = replace(TABLE, footnote=words("Примечания"), notes=(words("1 Раз."), words("2 Два.")))
    prose = b.Paragraph(words("Текст."))
    word = of(notes, prose, b.Equation(name("x")), prose, b.Equation(name("y"), "1.1"), prose)
    spaces = [word.find("number(w:pPr/w:spacing/@w:before) div 20", p) for p in word.styled("Formula", "BodyText")]
    assert min(spaces[1], spaces[3]) >= 14 and all(space > 0 for space in spaces)
    assert [bool(word.find("w:pPr/w:spacing", p)) for p in word.styled("TableNote")] == [True, False, False]


def test_a_sheet_larger_than_words_largest_page_is_reduced():
    word = of(replace(SHEET, drawing=replace(SHEET.drawing, width=594, height=420)))
    assert [int(side) / 36000 for side in word.find("//wp:extent/@*")] == [420, 297]
    assert max(round(section.page_width.mm) for section in python_docx.Document(BytesIO(word.data)).sections) == 420


def test_what_a_user_typed_stays_text():
    typed = f"{HOSTILE} \0last\0 \x1b\ufffe\ud800\tи\nещё"
    shown = f"{HOSTILE} □last□ □□□ и ещё"
    blocks = (
        b.Heading("section", typed, typed),
        b.Paragraph((Span(typed),)),
        b.Figure("1", (Span(typed),), DRAWING, "figure"),
    )
    word = Word(b.Document(typed * 9, typed, blocks, frame=replace(FRAME, developer=typed)))
    assert [word.find("w:r/w:t/text()", p) for p in word.styled("Heading1", "BodyText")] == [[shown], [shown]]
    assert any(word.text(p).startswith(HOSTILE) for p in word.styled("Stamp"))
    assert python_docx.Document(BytesIO(word.data)).core_properties.author == shown


@pytest.fixture(scope="module")
def rendered(libreoffice, note, framed):
    return [[*map(Page, pypdfium2.PdfDocument(libreoffice(word.data, "docx", "pdf")))] for word in (note, framed)]


class Page:
    """Its letters without spaces, and those within a box given in millimetres from the bottom left."""

    def __init__(self, page):
        self.page, self.text = page, page.get_textpage()
        self.letters = "".join(self.text.get_text_range().split())

    def within(self, *box):
        return "".join(self.text.get_text_bounded(*(side * MM for side in box)).split())


def test_libreoffice_sets_every_formula_within_the_margins(rendered, document):
    pages = rendered[0]
    text = "".join(page.letters for page in pages)
    assert "¿" not in text and "❑" not in text
    for block in document.blocks:
        if isinstance(block, b.Equation) and isinstance(result := getattr(block.tree, "terms", [0])[-1], Number):
            assert result.digits.lstrip("−") in text
        if isinstance(block, b.Table | b.Figure) and block.number:
            assert f"{'Таблица' if isinstance(block, b.Table) else 'Рисунок'}{block.number}—" in text
    for page in pages:
        assert page.within(0, 0, 29, 297) == page.within(196, 0, 210, 297) == ""
    assert [page.within(0, 0, 210, 18) for page in pages[:3]] == ["", "2", "3"]
    assert pages[0].within(0, 20, 210, 30) == "".join(document.blocks[0].place.split())


def test_the_estimated_pages_are_near_those_of_libreoffice(rendered, note):
    texts = [page.within(0, 19, 210, 297) for page in rendered[0]]
    for paragraph in note.styled("TOC1"):
        title, page = re.fullmatch(r"(.*?)(\d+)", "".join(note.text(paragraph).split())).groups()
        actual = next(i for i, text in enumerate(texts, 1) if text.startswith(title) and "....." not in text)
        assert int(page) == pytest.approx(actual, rel=0.06, abs=1)


def test_libreoffice_gives_every_entry_of_the_contents_its_true_page(rendered, note):
    texts = [page.within(0, 19, 210, 297) for page in rendered[0]]
    contents = "".join(text for text in texts if "....." in text)
    for paragraph in note.styled("TOC1", "TOC2"):
        title = "".join(note.text(paragraph).split()).rstrip("0123456789")
        actual = next(i for i, text in enumerate(texts, 1) if title in text and "....." not in text)
        assert re.search(rf"{re.escape(title)}\.*{actual}", contents), title


def test_libreoffice_shows_the_continuation_label_on_later_pages_only(rendered):
    shown = 0
    for page in rendered[0]:
        search = page.text.search("Продолжение таблицы")
        while found := search.get_next():
            boxes = [page.text.get_charbox(found[0] + i) for i in (0, found[1] - 1)]
            width, height = page.page.get_size()
            crop = boxes[0][0], boxes[0][1] - 3, width - boxes[1][2] - 40, height - boxes[0][3]
            inked = page.page.render(crop=crop, grayscale=True).to_pil().convert("L").getextrema()[0] < 200
            assert inked == (boxes[0][3] > 274 * MM)  # under a caption it is lower
            shown += inked
    assert shown >= 3


def test_libreoffice_sets_the_frame_and_the_sheet(rendered):
    pages = rendered[1]
    assert not any("¿" in page.letters for page in pages)
    assert pages[1].within(20, 20, 60, 30) == "Разраб.КонстантинопольскийК.К.Пров.Петров"
    assert pages[1].within(185, 20, 205, 30) == f"Листов{len(pages)}"
    assert pages[4].within(195, 5, 205, 20) == "Лист5"
    (picture,) = pages[-2].page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
    assert picture.get_bounds() == pytest.approx((0, 0, 420 * MM, 297 * MM), abs=0.5)
    assert not pages[-2].letters
