"""What comes along with a note is no work that failed; a damaged note is."""

import docx
import pikepdf
import pytest
from packing import as_bytes
from places import CASES, STORED

from tnareport.errors import InputError
from tnareport.readback.inputs import HANDOUT, HANDOUT_WORDS
from tnareport.render.pdf.pluto import plain_pages
from tnareport.review import NotAWork, check

NOTE = STORED / "1.1.0/note.pdf"


def handout(**carried):
    page = plain_pages(f"<p>{HANDOUT_WORDS}, выбрать самостоятельно.</p>", "")
    page.attachments.update(carried)
    return as_bytes(page)


def scan():
    file = pikepdf.new()
    file.add_blank_page()
    return as_bytes(file)


def without_results():
    with pikepdf.open(NOTE) as file:
        del file.attachments["results.json"]
        return as_bytes(file)


@pytest.mark.parametrize(
    ("name", "make", "kind", "words"),
    [
        ("задание.pdf", handout, NotAWork, "лист задания"),
        ("задание.pdf", lambda: handout(**{HANDOUT: (CASES / "short.yaml").read_bytes()}), NotAWork, "лист задания"),
        ("скан.pdf", scan, NotAWork, "не записка либо записка без вложений"),
        ("титул.docx", lambda: as_bytes(docx.Document()), NotAWork, "не записка либо записка без вложений"),
        ("note.pdf", lambda: NOTE.read_bytes()[:300], InputError, "повреждён"),
        ("note.pdf", without_results, InputError, "нет вложения results.json"),
    ],
)
def test_only_a_file_with_nothing_of_a_note_may_be_a_companion(name, make, kind, words):
    with pytest.raises(InputError, match=words) as raised:
        check(make(), name, None)
    assert raised.type is kind
