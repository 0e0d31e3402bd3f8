"""A table's cells, as a page and as a workbook."""

import io
import pickle

import pytest
from openpyxl import load_workbook

from tnareport.calc.text import Text
from tnareport.output import write_files
from tnareport.spreadsheets.overview import Link, Overview, OverviewRow

pytestmark = pytest.mark.quick
SENTENCE = Text("$D_2$ $Re^{0,25}$ у {}", "<b>a_b</b>")
CELLS = [SENTENCE.detached(), (Link("первая", "a b/review.html"), "=1+1", Link("вторая", "c/review.html")), 3, None]
FILES = Overview("Т", "", ["N_т", Text("$η_н$"), "Число", "Пусто"], [OverviewRow(CELLS, "fine")]).files()


def test_a_page_typesets_symbols_and_keeps_a_users_text():
    page = FILES["summary.html"].decode()
    assert "<td><i>D</i><sub>2</sub> Re<sup>0,25</sup> у &lt;b&gt;a_b&lt;/b&gt;</td>" in page
    assert '<a href="./a%20b/review.html">первая</a>\n=1+1\n<a href="./c/review.html">вторая</a>' in page
    assert "<th>N<sub>т</sub></th><th>η<sub>н</sub></th>" in page


def test_a_workbook_lowers_and_raises_indices():
    sheet = load_workbook(io.BytesIO(FILES["summary.xlsx"]), rich_text=True).active
    assert str(sheet["A2"].value) == "D2 Re0,25 у <b>a_b</b>"
    scripts = [(run.text.strip(), run.font.vertAlign) for run in sheet["A2"].value if run.font.vertAlign]
    assert scripts == [("2", "subscript"), ("0,25", "superscript")]
    assert (sheet["B2"].value, sheet["B2"].hyperlink.target) == ("первая\n=1+1\nвторая", "a%20b/review.html")
    assert (sheet["C2"].value, sheet["D2"].value) == (3, None)


def test_a_detached_sentence_reads_the_same_in_another_process():
    assert str(pickle.loads(pickle.dumps(SENTENCE.detached()))) == "D_2 Re^0,25 у <b>a_b</b>"


def test_a_link_goes_to_the_new_file_where_a_saved_one_has_its_name(tmp_path):
    (tmp_path / "c").mkdir(), (tmp_path / "c/review.html").write_bytes(b"mine")
    write_files(tmp_path / "c", {"review.html": b"new"})
    page = Overview("Т", "", "АБВГ", [OverviewRow(CELLS, "fine")]).linked_within(tmp_path).files()["summary.html"]
    assert b'"./c/review-2.html"' in page and b'"./a%20b/review.html"' in page
