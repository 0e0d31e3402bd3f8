"""An untouched note checks clean whatever was typed into it, and still does when an editor or a viewer has saved it."""

import io

import pikepdf
import pypdfium2
import pytest
from forgery import attachment, edited
from packing import as_bytes
from pasted import PARTS, SHORT, pasted
from resaving import resaved

from tnareport.assignment.files.reader import parse
from tnareport.calc.record import Record
from tnareport.pipeline import Options, products, solve
from tnareport.review import check
from tnareport.review.note.page_layout import Page
from tnareport.review.note.pages import compare_pages
from tnareport.review.note.passages import Passage

FORMS = {"pdf": Options(("pdf",)), "draft": Options(("pdf",), draft=True), "docx": Options(("docx",))}


def built(file, form):
    return products(file, solve(file), FORMS[form])[f"note.{FORMS[form].formats[0]}"]


def lines_with(typed):
    return parse(SHORT, "task.yaml", overrides={"parts": "lines", **typed})


def said(note):
    return [str(each.message) for each in check(note, "note", None).findings]


def introduction(text):
    return {"note.paragraphs.1.section": "введение", "note.paragraphs.1.text": text}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("seed", "parts"), [*((seed, PARTS[0]) for seed in (203, 204, 217, 223)), (3, PARTS[1])])
def test_pasted_text_in_every_field(seed, parts, form):
    note = built(pasted(seed, parts), form)
    assert said(note) == []
    if form == "docx":
        assert said(resaved(note, seed)) == []


@pytest.mark.parametrize(("seed", "form"), [(211, "pdf"), (238, "pdf"), (235, "draft")])
def test_a_tables_label_in_the_frame_or_beside_hebrew_and_a_stray_bracket(seed, form):
    assert said(built(pasted(seed, "lines"), form)) == []


@pytest.mark.quick
@pytest.mark.parametrize("form", FORMS)
def test_a_label_before_the_name_a_pasted_picture_and_a_number_in_a_reason(form):
    typed = {"title.student": "Студентка Образцова А. А.", "reasons.engine.thrust": "по прототипу: 12,5 МПа"}
    assert (
        said(built(lines_with(typed | introduction("Схема \ufffc дана ниже,\n\u0301а\xa0также\u200d здесь.")), form))
        == []
    )


@pytest.mark.parametrize("form", ["pdf", "draft"])
def test_the_longest_title_keeps_its_signatures_on_the_page(form):
    long = dict.fromkeys(
        ("ministry", "university", "faculty", "department", "discipline", "topic"), "Широкое имя " * 24
    )
    long |= dict.fromkeys(("student", "supervisor", "inspector"), "Константинопольский " * 5)
    note = built(lines_with({f"title.{name}": text for name, text in long.items()}), form)
    assert "Оценка" in pypdfium2.PdfDocument(note)[0].get_textpage().get_text_bounded()
    assert said(note) == []


@pytest.fixture(scope="module")
def signed():
    return built(lines_with({"title.student": "Студентка Образцова А. А.", "note.frame": "да"}), "pdf")


def test_a_label_does_not_excuse_another_name(signed):
    names = "input.yaml", "input.full.yaml"
    renamed = edited(signed, *(attachment(name, lambda text: text.replace("Образцова", "Ким")) for name in names))
    assert [each.kind for each in check(renamed, "note", None).discrepancies] == ["title"]


def test_a_pdf_saved_by_a_viewer(signed):
    document = pypdfium2.PdfDocument(signed)
    for page in document:
        page.gen_content()
    by_chromium = as_bytes(document)
    with pikepdf.open(io.BytesIO(signed)) as file:
        for page in file.pages:
            page.Contents = file.make_stream(pikepdf.unparse_content_stream(pikepdf.parse_content_stream(page)))
        file.remove_unreferenced_resources()
        optimised = as_bytes(file, linearize=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    assert said(by_chromium) == said(optimised) == []


@pytest.mark.parametrize("last", ["Образцова А. А.", "______"])
def test_a_last_line_alone_on_its_page_is_the_notes_own(last):
    texts = "Курсовой проект выполнила Образцова А. А.", "Насос и турбина рассчитаны по пособию.", last
    passages = [Passage(i, "prose" if i else "title", "", "", False, [(text, "")]) for i, text in enumerate(texts)]
    pages = [Page(number, text, [], [], 0) for number, text in enumerate(texts, 1)]
    assert compare_pages(pages, passages, Record(), "Образцова А. А.") == []
