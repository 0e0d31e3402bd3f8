"""The kerolox note as it is handed in."""

import re
import subprocess
import sys

import pdfplumber
import pikepdf
import pytest
from pikepdf import pdfa
from places import ROOT

SOURCE = ROOT / "tests" / "cases" / "kerolox.yaml"
MM = 72 / 25.4


@pytest.fixture(scope="module")
def pages(kerolox_built):
    """The characters of each page of text; drawing sheets, which have their own frame, are left out."""
    with pdfplumber.open(kerolox_built / "note.pdf") as pdf:
        found = [page.chars for page in pdf.pages]
    return [chars for chars in found if "Масштаб" not in "".join(char["text"] for char in chars)[-600:]]


def test_no_text_leaves_the_margins(pages):
    assert len(pages) > 40
    for chars in pages:
        for char in (char for char in chars if char["text"].strip()):
            assert char["x0"] >= 29.5 * MM and char["x1"] <= 195.5 * MM, (char["page_number"], char["text"])
            assert char["top"] >= 10 * MM and char["bottom"] <= 290 * MM, (char["page_number"], char["text"])


def test_the_note_is_short_enough(kerolox_built):
    with pikepdf.open(kerolox_built / "note.pdf") as pdf:
        assert len(pdf.pages) <= 75


def test_no_page_is_nearly_empty(pages):
    depths = {chars[0]["page_number"]: max(c["bottom"] for c in chars if c["bottom"] < 280 * MM) for chars in pages}
    assert not [page for page, depth in depths.items() if depth < 70 * MM]


def test_only_the_shipped_fonts_are_embedded(pages):
    assert all(re.search("Liberation-?Serif", char["fontname"]) for chars in pages for char in chars)


def test_numbers_are_searchable(pages):
    text = "".join(char["text"] for chars in pages for char in chars)
    assert all(number in text for number in ("614,1", "0,04122", "(2.41)", "863,2"))


def test_the_pdf_is_archival_with_bookmarks_and_its_sources(kerolox_built):
    report = pdfa.validate_written(kerolox_built / "note.pdf", "3b")
    assert report.passed, report.findings
    with pikepdf.open(kerolox_built / "note.pdf") as pdf, pdf.open_outline() as outline:
        assert "Заключение".casefold() in [item.title.casefold() for item in outline.root]
        assert pdf.attachments["input.yaml"].get_file().read_bytes() == SOURCE.read_bytes()
        assert pdf.attachments["results.json"].get_file().read_bytes() == (kerolox_built / "results.json").read_bytes()


def test_the_same_input_gives_the_same_bytes_in_another_process(kerolox_built, tmp_path):
    subprocess.run(
        [sys.executable, "-m", "tnareport", "build", SOURCE, "-o", tmp_path], check=True, capture_output=True
    )
    for name in ("note.pdf", "note.html", "results.json"):
        assert (tmp_path / name).read_bytes() == (kerolox_built / name).read_bytes(), name


def test_the_html_needs_nothing_else_and_links_values_to_their_steps(kerolox_built):
    page = (kerolox_built / "note.html").read_text(encoding="utf-8")
    assert not re.search(r"""(src|href)=["'](?!#|data:)|url\((?!["']?(#|data:))|@import""", page)
    targets = set(re.findall(r'href="#([^"]+)"', page))
    assert "oxidizer_pump.dh_c" in targets
    assert targets <= set(re.findall(r'id="([^"]+)"', page))
