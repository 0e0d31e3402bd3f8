"""A note in Word, edited and saved again: its words are the student's, its numbers and verdicts are not."""

import io
import re

import docx
import pytest
from forgery import forged_results
from packing import as_bytes
from places import CASES
from resaving import resaved, rewritten, with_hyphens

from tnareport.assignment.files.reader import read
from tnareport.calc.printing import measure
from tnareport.errors import InputError
from tnareport.pipeline import Options, products
from tnareport.readback.untrusted import read_attachments, read_content
from tnareport.review import check
from tnareport.review.note.paragraphs import compare_paragraphs
from tnareport.review.note.passages import read_transcript

ISSUED = read(CASES / "kerolox.yaml")


@pytest.fixture(scope="module")
def note(kerolox):
    return products(ISSUED, kerolox, Options(("docx",)))["note.docx"]


def review(note):
    return check(note, "note.docx", ISSUED)


def edited(note, edit):
    document = docx.Document(io.BytesIO(note))
    edit(document)
    return review(as_bytes(document))


def test_an_untouched_file_passes_whole(note):
    found = review(note)
    assert found.findings == () and found.share.checked == found.share.total > 300


def test_the_hyphens_that_word_puts_for_minus_signs_are_no_change(note):
    assert review(rewritten(note, with_hyphens)).findings == ()


@pytest.mark.parametrize("seed", range(1, 5))
def test_no_respelling_is_a_change(note, seed):
    assert [str(each.message) for each in review(resaved(note, seed)).findings] == []


@pytest.mark.parametrize(("right", "wrong"), ["−+", "+−", "−⋅", "=≥", "≤≥"])
def test_a_changed_sign_is_caught_in_a_respelt_file(note, right, wrong):
    forged = rewritten(note, lambda xml: xml.replace(f">{right}</m:t>", f">{wrong}</m:t>", 1))
    assert {each.kind for each in review(resaved(forged, 0)).discrepancies} == {"page"}


def test_an_unknown_sign_is_named_and_not_held_against_the_student(note):
    found = review(rewritten(note, lambda xml: xml.replace(">+</m:t>", ">\ue083</m:t>")))
    assert [(each.kind, each.discrepancy) for each in found.findings] == [("unread_signs", False)]


def test_formulas_turned_into_pictures_are_unchecked_but_no_fault(note):
    found = review(rewritten(note, lambda xml: re.sub("<m:oMath>.*?</m:oMath>", "<w:r><w:pict/></w:r>", xml)))
    assert "incomplete" in [each.kind for each in found.findings] and found.share.checked == 0
    assert [str(each.message) for each in found.faults] == [] and not found.ok


def test_a_file_saved_by_libreoffice_passes_and_is_still_checked(note, kerolox, libreoffice):
    saved = libreoffice(note, "docx", "docx:MS Word 2007 XML")
    assert [str(each.message) for each in review(saved).findings] == []
    step = kerolox.oxidizer_pump.sizing.dh_sh
    right = measure(step).digits
    forged = rewritten(saved, lambda xml: xml.replace(f">{right}</m:t>", f">1{right}</m:t>", 1))
    assert [each.step for each in review(forged).findings] == [step.id]


@pytest.mark.parametrize("seed", range(2))
def test_fifty_results_changed_one_at_a_time_are_each_named(note, kerolox, seed):
    note = resaved(note, 0, parting=0) if seed else note
    content, passages = read_content(note), read_transcript(read_attachments(note)["printed.json"])
    content = [(kind, [*map(list, pieces)]) for kind, pieces in content]
    pieces = [piece for _, pieces in content for piece in pieces]
    for step, index, text in forged_results(kerolox.record, [text for text, _ in pieces], 50, seed):
        honest, pieces[index][0] = pieces[index][0], text
        found = compare_paragraphs(content, passages, kerolox.record, kerolox.given.title.student)
        pieces[index][0] = honest
        assert [(each.step, each.discrepancy) for each in found] == [(step.id, True)]


def test_reworded_added_and_removed_prose_is_one_notice(note):
    def edit(document):
        prose = [each for each in document.paragraphs if each.style.name == "Body Text"]
        for paragraph in prose[5::2]:
            for run in paragraph.runs:
                run.text = run.text.replace("находим", "можно, как известно с 1963 года, найти")
        prose[40].insert_paragraph_before("Мой собственный абзац о двигателе РД-170 тягой 7257 кН.")
        gone = next(each for each in prose if each.text.startswith("Объект"))._element
        gone.getparent().remove(gone)

    assert [(each.kind, each.discrepancy) for each in edited(note, edit).findings] == [("reworded", False)]


def test_a_removed_row_is_a_discrepancy_and_an_added_table_is_named(note):
    def edit(document):
        table = next(each for each in document.tables if any("Мощность" in row.cells[0].text for row in each.rows))
        row = next(row for row in table.rows if "Мощность" in row.cells[0].text)._element
        row.getparent().remove(row)
        document.add_table(1, 2).cell(0, 1).text = "123,45"

    found = edited(note, edit)
    assert {each.kind for each in found.discrepancies} == {"page"}
    assert any(each.kind == "unverified" and "123,45" in str(each.message) for each in found.notices)


def test_a_reversed_verdict_is_a_discrepancy(note):
    forged = rewritten(note, lambda xml: xml.replace("условие выполнено", "условие не выполнено", 1))
    assert not review(forged).ok and not review(resaved(forged, 1)).ok


def test_hidden_and_deleted_text_does_not_stand_for_what_is_seen(note, kerolox):
    right = measure(kerolox.oxidizer_pump.powers.N).digits
    plain = f'<w:r><w:t xml:space="preserve">{right}</w:t></w:r>'
    for unseen in (plain.replace("<w:r>", "<w:r><w:rPr><w:vanish/></w:rPr>"), f"<w:del>{plain}</w:del>"):
        assert not review(rewritten(note, lambda xml, unseen=unseen: xml.replace(plain, unseen, 1))).ok


REFUSED = {
    "нет вложенных": lambda note: rewritten(note, lambda xml: "<a/>", "customXml/item1.xml"),
    "намного больше": lambda note: rewritten(note, lambda xml: xml + " " * 41_000_000),
    "больше любой": lambda note: rewritten(note, lambda xml: '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'),
    "Word повреждён": lambda note: rewritten(note, lambda xml: xml[:-100]),
}


@pytest.mark.parametrize("words", REFUSED)
def test_a_file_that_cannot_be_checked_is_refused_in_plain_words(note, words):
    with pytest.raises(InputError, match=words):
        review(REFUSED[words](note))
