"""Every example's PDF, from each engine."""

from io import BytesIO

import pikepdf
import pypdfium2
import pytest
from examples import solved
from marks import pango
from pikepdf import pdfa
from places import INPUTS

from tnareport.assignment.files.reader import read
from tnareport.pipeline import Options, products

EXAMPLES = {path.stem: path for path in sorted(INPUTS.glob("*.yaml"))}
MOST_PAGES = {"kerolox": 75, "assignment": 55}
MM = 72 / 25.4


def depth(page):
    """How far down the page its text reaches, the page number aside."""
    text = page.get_textpage()
    bottoms = (text.get_rect(i)[1] for i in range(text.count_rects()))
    return page.get_height() - min(bottom for bottom in bottoms if bottom > 17 * MM)


@pytest.mark.parametrize("draft", [pytest.param(False, marks=pango), True], ids=["weasyprint", "plutoprint"])
@pytest.mark.parametrize("name", [pytest.param(n, marks=[pytest.mark.quick] * (n == "assignment")) for n in EXAMPLES])
def test_it_is_a_well_filled_pdf_a_3b(name, draft):
    note = products(read(EXAMPLES[name]), solved(EXAMPLES[name]), Options(("pdf",), draft))["note.pdf"]
    assert pdfa.validate_written(BytesIO(note), "3b").findings == []
    with pikepdf.open(BytesIO(note)) as file:
        assert ("WeasyPrint" in str(file.docinfo.Producer)) != draft
    if name in MOST_PAGES:
        pages = pypdfium2.PdfDocument(note)
        assert len(pages) <= MOST_PAGES[name]
        assert not [number for number, page in enumerate(pages, 1) if depth(page) < 70 * MM]
