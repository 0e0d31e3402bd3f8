"""The PDF of each engine, with and without the frame, and a department's overrides."""

import logging
import re
import shutil
import tempfile
from dataclasses import replace
from functools import cache
from io import BytesIO
from types import SimpleNamespace
from typing import NamedTuple

import pdfplumber
import pikepdf
import pikepdf.pdfa
import pytest
from marks import pango
from PIL import Image
from sample_document import BLOCKS, DOCUMENT, DRAWING, FRAME, ROWS, TABLE, TREES, words

from tnareport import typeface
from tnareport.errors import TnareportError
from tnareport.note import blocks
from tnareport.render.attachments import Attachment
from tnareport.render.html import html
from tnareport.render.pdf import pdf, weasyprint_works

MM = 72 / 25.4
ATTACHMENTS = (
    Attachment("вариант 7.yaml", "тяга: 100 кН".encode(), "Исходные данные", "application/yaml", "Source"),
    Attachment("results.json", b"{}", "Результаты", "application/json", "Data"),
)
SHORT = replace(DOCUMENT, blocks=BLOCKS[:3])
engines = pytest.mark.parametrize("draft", [pytest.param(False, marks=pango), True], ids=["weasyprint", "plutoprint"])
frames = pytest.mark.parametrize("framed", [False, True], ids=["plain", "framed"])


class Printed(NamedTuple):
    data: bytes
    texts: list
    chars: list


def read(data):
    with pdfplumber.open(BytesIO(data)) as file:
        texts = [page.extract_text(x_tolerance=2).replace("\u00a0", " ") for page in file.pages]
        return Printed(data, texts, [[char for char in page.chars if char["text"].strip()] for page in file.pages])


def by_weasyprint(data):
    with pikepdf.open(BytesIO(data)) as file:
        return "WeasyPrint" in str(file.docinfo.Producer)


@cache
def sample(draft, framed):
    return read(pdf(replace(DOCUMENT, frame=FRAME if framed else None), ATTACHMENTS, draft=draft))


@engines
def test_nothing_but_the_page_number_leaves_the_margins(draft):
    for number, chars in enumerate(sample(draft, False).chars, 1):
        assert all(char["x0"] > 29.8 * MM and char["x1"] < 195.2 * MM and char["top"] > 19.5 * MM for char in chars)
        foot = [char for char in chars if char["bottom"] > 278 * MM]
        assert "".join(char["text"] for char in foot) == (str(number) if number > 1 else "")


@engines
def test_the_title_blocks_hold_their_fields_and_nothing_else(draft):
    note = sample(draft, True)
    designation, heads, count = "КП.00.000ПЗ", "Изм.Лист№докум.Подп.Дата", len(note.chars)

    def block(page, height):
        return "".join(char["text"] for char in note.chars[page - 1] if char["bottom"] > (292 - height) * MM)

    assert block(1, 15) == ""
    assert block(2, 40).startswith(heads + "Разраб.КонстантинопольскийК.К.Пров.Петров")
    assert block(2, 40).endswith(f"РД-41УЛит.Лист2Листов{count}")
    assert [block(page, 15) for page in range(3, count + 1)] == [
        f"{heads}{designation}Лист{page}" for page in range(3, count + 1)
    ]


@engines
def test_only_the_shipped_font_is_used(draft):
    note = sample(draft, False)
    assert all("+LiberationSerif" in char["fontname"] for chars in note.chars for char in chars)
    assert "Ø20, кто-то, 20 °C, □ □" in " ".join(" ".join(note.texts).split())


@engines
def test_typed_markup_stays_text(draft):
    assert '<b>Иванов</b> & "К" {{ 7*7 }}' in "".join(sample(draft, False).texts)


@engines
def test_a_combining_mark_at_the_start_of_a_text_loses_no_word(draft):
    data = pdf(replace(DOCUMENT, blocks=(blocks.Paragraph(words("\u0338Мой текст")),)), (), draft=draft)
    assert "Мой текст" in read(data).texts[0]
    assert by_weasyprint(data) != draft


@engines
def test_a_formula_extracts_in_reading_order(draft):
    text = "".join(char["text"] for chars in sample(draft, False).chars for char in chars)
    assert "О:P*ф=ρж·w122+(P*ф)2−Fвых·(w1−r)=72,622·1=5,224·106Дж/кг,(1.1)" in text


@engines
@frames
def test_the_contents_and_the_abstract_give_true_pages(draft, framed):
    texts = sample(draft, framed).texts
    assert f"Записка {len(texts)} с., 1 рисунок." in texts[1]
    for start, end in (("ОБОЗНАЧЕНИЯ", ""), ("1 Формулы", ""), ("1.3 Итоги", ""), ("ПРИЛОЖЕНИЕ А", "[^.\\d]*")):
        listed = int(re.search(rf"{start}{end}[. ]*(\d+)", texts[2])[1])
        assert start in texts[listed - 1].splitlines()
    assert "РЕФЕРАТ" not in texts[2]


@engines
@frames
def test_a_long_table_is_continued_under_a_label_and_its_head(draft, framed):
    texts = sample(draft, framed).texts
    first, *rest = (text for text in texts if "Строка " in text)
    assert "Таблица 1.1 — Параметры" in first
    assert rest
    assert [text for text in texts if "Продолжение" in text] == rest
    assert all(text.startswith("Продолжение таблицы 1.1\nНаименование Обозначение Значение\n") for text in rest)
    assert re.findall(r"Строка (\d+)", "".join(texts)) == [str(i) for i in range(ROWS)]


@engines
def test_what_belongs_together_is_not_parted_at_a_page_foot(draft):
    heading = blocks.Heading("subsection", "Подраздел", "", "1.1")
    lead, where = blocks.Paragraph(words("Находим"), "lead"), blocks.Where((words("пояснение"),))
    table = replace(TABLE, rows=TABLE.rows[:3], footnote=())
    content = []
    for filled in range(23, 33, 2):
        start = (blocks.Heading("section", "Раздел", "", "1"), *[blocks.Paragraph(words("Текст."))] * filled)
        content += [*start, heading, lead, blocks.Equation(TREES["root"], "1.9"), where, *start, heading, lead, table]
    for text in read(pdf(replace(DOCUMENT, blocks=tuple(content)), (), draft=draft)).texts:
        assert ("Подраздел" in text) == ("Находим" in text) == ("(1.9)" in text or "Таблица" in text)
        assert ("(1.9)" in text) == ("пояснение" in text)
        assert ("Таблица" in text) == ("Строка 0" in text)


def test_a_line_that_is_full_before_a_symbol_is_not_cut_short():
    text = "меньшее, чем при вращении жидкости с половинной скоростью колеса, а при"
    paragraph = blocks.Paragraph(words(text + " $q$ больше"), "flush")
    assert read(pdf(replace(DOCUMENT, blocks=(paragraph,)), ())).texts[0].splitlines() == [text, "q больше"]


@engines
def test_neither_a_subhead_nor_the_last_row_of_a_table_is_left_alone(draft):
    subhead = (blocks.Cell(words("Подзаголовок"), columns=len(TABLE.columns)),)
    plain = tuple(blocks.Cell(words("Ряд")) for _ in TABLE.columns)
    content = []
    for count in range(30, 40):
        table = replace(TABLE, rows=(*[plain] * count, subhead, *[plain] * 3), anchor=f"t{count}")
        content += (
            blocks.Heading("section", "Раздел", f"h{count}", "1"),
            table,
            *[blocks.Paragraph(words("Текст"))] * 10,
        )
    texts = read(pdf(replace(DOCUMENT, blocks=tuple(content)), (), draft=draft)).texts
    assert sum("Продолжение таблицы" in text for text in texts) >= 4
    for text in texts:
        rows = re.findall("^(?:Ряд|Подзаголовок)", text, re.MULTILINE)
        assert len(rows) != 1 and rows[-1:] != ["Подзаголовок"]


@engines
def test_a_number_in_the_text_is_never_split(draft):
    relation = "$R_y$ = 0,472755 < 0,551234".replace(" ", "\u00a0")
    content = [blocks.Paragraph(words("и " * count + relation)) for count in range(25, 45)]
    text = "\n".join(read(pdf(replace(DOCUMENT, blocks=tuple(content)), (), draft=draft)).texts)
    assert text.count("= 0,472755 < 0,551234") == len(content)


@engines
def test_a_reference_that_does_not_fit_takes_only_one_word_to_the_next_line(draft):
    sentence = "Коэффициент {}сопротивления находим по формуле\u00a0(Е.1)."
    content = [blocks.Paragraph(words(sentence.format("и " * count))) for count in range(5, 20)]
    lines = "\n".join(read(pdf(replace(DOCUMENT, blocks=tuple(content)), (), draft=draft)).texts).splitlines()
    assert sum(line.startswith("Коэффициент и") for line in lines) == len(content)


@pango
def test_text_of_its_subsection_runs_ahead_of_a_figure_that_does_not_fit():
    def lines(first, count):
        return [blocks.Paragraph(words(f"Абзац {i}.")) for i in range(first, first + count)]

    def figure(number):
        return blocks.Figure(number, words("Схема"), replace(DRAWING, height=190), number)

    content = (
        *(blocks.Contents(), blocks.Heading("section", "Раздел", "a", "1"), *lines(0, 12), figure("1.1")),
        *(*lines(12, 5), blocks.Heading("subsection", "Впереди", "b", "1.1"), *lines(17, 13), figure("1.2")),
        *(*lines(30, 1), blocks.Heading("subsection", "С таблицей", "c", "1.2"), replace(TABLE, rows=TABLE.rows[:30])),
    )
    texts = read(pdf(replace(DOCUMENT, blocks=content), ())).texts
    assert re.findall(r"Абзац (\d+)", "".join(texts)) == [str(i) for i in range(31)]
    assert texts[1].splitlines()[-2] == "Абзац 16."
    assert re.findall(r"Рисунок (\S+)", "".join(texts)) == ["1.1", "1.2"]
    assert texts[2].count("Рисунок 1.1") == 1
    assert re.findall(r"Строка (\d+)", "".join(texts)) == [str(i) for i in range(29)]
    for heading in ("1.1 Впереди", "1.2 С таблицей"):
        assert heading in texts[int(re.search(rf"{heading}[. ]*(\d+)", texts[0])[1]) - 1].splitlines()


@engines
def test_attachments_bookmarks_and_metadata(draft):
    with pikepdf.open(BytesIO(sample(draft, False).data)) as file, file.open_outline() as outline:
        for attachment in ATTACHMENTS:
            found = file.attachments[attachment.name]
            assert found.get_file().read_bytes() == attachment.data
            assert found.obj.AFRelationship == f"/{attachment.relationship}"
        assert [(item.title, len(item.children)) for item in outline.root][2:] == [
            ("ОБОЗНАЧЕНИЯ", 0),
            ("1 Формулы", 3),
            ("ПРИЛОЖЕНИЕ А (справочное) Исходный файл", 0),
        ]
        assert (file.docinfo.Title, file.docinfo.Author, file.Root.Lang) == ("Записка <1>", "И. И. Иванов", "ru")


@engines
@frames
def test_the_file_is_pdf_a_3b_and_made_by_the_engine_asked_for(draft, framed):
    assert pikepdf.pdfa.validate_written(BytesIO(sample(draft, framed).data), "3b").findings == []
    assert by_weasyprint(sample(draft, framed).data) != draft


@engines
def test_the_same_document_gives_the_same_bytes(draft):
    assert pdf(DOCUMENT, ATTACHMENTS, draft=draft) == sample(draft, False).data


@pango
def test_plain_text_stands_where_pango_would_set_it(tmp_path):
    (tmp_path / "style.css").write_text("")  # with any templates Pango sets all the text
    shaped = read(pdf(DOCUMENT, (), tmp_path)).chars
    for ours, theirs in zip(sample(False, False).chars, shaped, strict=True):
        assert [(char["text"], char["fontname"]) for char in ours] == [(c["text"], c["fontname"]) for c in theirs]
        for side in "x0", "bottom":
            assert [char[side] for char in ours] == pytest.approx([char[side] for char in theirs], abs=0.3)


@pytest.mark.parametrize(
    "paint", [lambda *_: logging.getLogger("weasyprint").error("lost a picture"), lambda *_: 1 / 0]
)
@pango
def test_plutoprint_takes_over_when_weasyprint_logs_an_error_or_raises_one(monkeypatch, paint):
    monkeypatch.setattr("tnareport.render.pdf.painter.Painter.paint", paint)
    assert not by_weasyprint(pdf(replace(SHORT, frame=FRAME), ()))


@pango
def test_plutoprint_takes_over_from_an_old_pango(monkeypatch):
    monkeypatch.setattr("weasyprint.text.ffi.pango", SimpleNamespace(pango_version=lambda: 14204))
    monkeypatch.setattr("tnareport.render.pdf.weasyprint_works", weasyprint_works.__wrapped__)
    assert not by_weasyprint(pdf(SHORT, ()))


@pango
def test_plutoprint_takes_over_when_the_shipped_font_does_not_load(monkeypatch):
    failing = SimpleNamespace(FcConfigParseAndLoadFromMemory=lambda *_: 1, FcConfigAppFontAddFile=lambda *_: 0)
    monkeypatch.setattr("tnareport.render.pdf.fonts.fontconfig", failing)
    assert not by_weasyprint(pdf(SHORT, ()))


@pango
def test_weasyprint_finds_the_fonts_in_a_russian_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(typeface, "FOLDER", shutil.copytree(typeface.FOLDER, tmp_path / "Иванов & К"))
    assert by_weasyprint(pdf(SHORT, ()))


@pango
def test_nothing_is_left_in_the_temporary_folder(monkeypatch, department, tmp_path):
    shutil.copy(typeface.font_file("Bold"), department / "own.ttf")
    (department / "style.css").write_text("@font-face { font-family: Own; src: url(own.ttf) } h1 { font-family: Own }")
    (tmp_path / "temp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    # A command ends without collecting its garbage.
    monkeypatch.setattr("tnareport.render.pdf.fonts.Fonts.__del__", lambda _: None)
    assert by_weasyprint(pdf(SHORT, (), department))
    assert not list((tmp_path / "temp").iterdir())


@engines
def test_a_damaged_picture_of_a_department_is_refused(draft, department):
    (department / "герб 1.png").write_bytes(b"not a picture")
    with pytest.raises(TnareportError, match="герб 1"):
        pdf(SHORT, (), department, draft)


@pytest.fixture
def department(tmp_path):
    folder = tmp_path / "шаблоны кафедры"
    folder.mkdir()
    Image.new("RGB", (20, 20), "navy").save(folder / "герб 1.png")
    (folder / "title.html").write_text('<img src="герб 1.png"><p>Наша кафедра: {{ page.work }}</p>', encoding="utf-8")
    (folder / "style.css").write_text("h1 { font-size: 20pt } /* url(nothing) */", encoding="utf-8")
    return folder


@engines
def test_a_department_overrides_the_title_page_and_the_style(draft, department):
    note = read(pdf(SHORT, (), department, draft))
    assert note.texts[0] == "Наша кафедра: КУРСОВОЙ ПРОЕКТ"
    assert note.chars[1][0]["size"] == pytest.approx(20, abs=0.4)
    assert pikepdf.pdfa.validate_written(BytesIO(note.data), "3b").findings == []
    with pdfplumber.open(BytesIO(note.data)) as file:
        assert len(file.pages[0].images) == 1


def test_the_html_takes_the_overrides_in(department):
    page = html(SHORT, department)
    assert '<img src="data:image/png;base64,' in page
    assert "Наша кафедра: КУРСОВОЙ ПРОЕКТ" in page
    assert "h1 { font-size: 20pt }" in page


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("title.html", '\n<img src="../outside.png">', r"title.html, строка 2: «../outside.png»"),
        ("title.html", "<img src=missing.png>", "missing.png"),
        ("style.css", "p { background: url('../outside.png') }", "style.css, строка 1"),
        ("style.css", '@import "other.css";', "other.css"),
        ("title.html", "\n{% for %}", "строка 2: ошибка в шаблоне"),
        ("title.html", "{{ page.unknown }}", "unknown"),
        ("title.html", "{{ page.__class__.__init__ }}", "ошибка в шаблоне"),
        ("style.css", "/* кодировка */".encode("cp1251"), "UTF-8"),
    ],
)
def test_a_faulty_override_is_refused(department, name, content, message):
    Image.new("RGB", (2, 2)).save(department.parent / "outside.png")
    (department / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    with pytest.raises(TnareportError, match=message):
        html(SHORT, department)


@engines
def test_the_engines_fetch_no_file_that_an_override_names_otherwise(draft, department):
    outside = department.parent / "outside.css"
    outside.write_text("p { color: red }")
    (department / "title.html").write_text(f'<link rel="stylesheet" href="{outside.as_uri()}">')
    with pytest.raises(TnareportError, match=r"outside\.css"):
        pdf(SHORT, (), department, draft)


def test_a_folder_without_templates_is_refused(tmp_path):
    with pytest.raises(TnareportError, match=r"нет ни title\.html"):
        html(SHORT, tmp_path)
    with pytest.raises(TnareportError, match="нет такой папки"):
        html(SHORT, tmp_path / "missing")
