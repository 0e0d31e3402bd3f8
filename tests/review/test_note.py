"""A note as a PDF: untouched it passes, and each kind of edit is caught and located."""

import io
import re
from functools import cache

import pikepdf
import pypdfium2
import pytest
from forgery import attachment, codes, edited, forged_results, painted, results, retyped, scaled, transcript
from marks import pango
from packing import as_bytes
from places import CASES

from tnareport.assignment.files.reader import parse, read
from tnareport.assignment.files.writer import dump
from tnareport.calc.printing import measure
from tnareport.errors import InputError
from tnareport.pipeline import Options, products, solve
from tnareport.readback.untrusted import read_attachments, read_content
from tnareport.review import check
from tnareport.review.note.inputs import against_issued, fingerprint
from tnareport.review.note.page_layout import bare_pages
from tnareport.review.note.pages import compare_pages
from tnareport.review.note.passages import read_transcript

ASSIGNMENT = (CASES / "assignment.yaml").read_bytes()
pages_of = cache(read_content)


@pytest.fixture(scope="module")
def note(kerolox_built):
    return (kerolox_built / "note.pdf").read_bytes()


def page_with(note, text):
    return next(i for i, page in enumerate(pages_of(note), 1) if text in " ".join(page["text"].split()))


def review(note, *edits):
    return check(edited(note, *edits), "note.pdf", None)


def test_an_untouched_note_passes(note, kerolox):
    found = check(note, "note.pdf", read(CASES / "kerolox.yaml"))
    assert found.findings == ()
    assert found.student == kerolox.given.title.student


@pytest.fixture(scope="module")
def draft(tmp_path_factory):
    """In a frame, with a department's title page, the student's own words and a condition unmet."""
    tmp_path = tmp_path_factory.mktemp("templates")
    (tmp_path / "title.html").write_text(
        "<p>Кафедра № 202</p>{% for role, name in page.signatures %}<p>{{ name }}</p>{% endfor %}", encoding="utf-8"
    )
    own = {
        "engine.shaft_speed": "45000",
        "note.frame": "да",
        "title.student": "Петрова-Водкина А. Б.",
        "note.paragraphs.1.section": "введение",
        "note.paragraphs.1.text": "Шнеко-\nцентробежный насос... <b>РД-170</b> ﬁ 😀\n\n- пункт, -5 °C " + "я" * 200,
    }
    file = parse(ASSIGNMENT, "a.yaml", overrides=own)
    project = solve(file)
    return project, products(file, project, Options(("pdf",), draft=True, templates=tmp_path))["note.pdf"]


def test_an_unusual_note_passes_and_its_unmet_condition_is_listed(draft):
    found = check(draft[1], "a.pdf", None)
    assert [(each.kind, each.discrepancy) for each in found.findings] == [("own_title", False)]
    assert "oxidizer_pump.specific_speed" in [each.id for each in found.unmet]


def compared(note, project, pages):
    return compare_pages(bare_pages(pages), passages_of(note), project.record, project.given.title.student)


@cache
def passages_of(note):
    return read_transcript(read_attachments(note)["printed.json"])


@pango
def test_a_changed_result_on_a_page_is_located(note, kerolox):
    step = kerolox.oxidizer_pump.powers.N
    right = measure(step).digits
    wrong = right[:-1] + str((int(right[-1]) + 1) % 10)
    page = page_with(note, f"= {right} кВт")
    (finding,) = review(note, retyped(page, right, wrong)).findings
    assert (finding.kind, finding.page, finding.step, finding.equation) == ("page", page, step.id, step.equation)
    assert (finding.expected, finding.found) == (right, wrong)


@pytest.mark.parametrize("seed", range(2))
def test_fifty_results_changed_one_at_a_time_are_each_named(note, kerolox, seed):
    pages = pages_of(note)
    for step, index, text in forged_results(kerolox.record, [page["text"] for page in pages], 50, seed):
        found = compared(note, kerolox, [*pages[:index], pages[index] | {"text": text}, *pages[index + 1 :]])
        assert [(each.page, each.step) for each in found] == [(index + 1, step.id)]


def test_a_reversed_verdict_is_caught(draft):
    project, note = draft
    page, pages = page_with(note, "НЕ ВЫПОЛНЕНО"), list(pages_of(note))
    pages[page - 1] = pages[page - 1] | {
        "text": re.sub(r"НЕ\s+ВЫПОЛНЕНО", "выполнено", pages[page - 1]["text"], count=1)
    }
    (found,) = (each for each in compared(note, project, pages) if each.discrepancy)
    assert (found.page, found.expected) == (page, "НЕ")
    assert found.step in [check.id for check in project.record.checks if not check.passed]


def test_what_a_note_carries_cannot_excuse_it(note, kerolox):
    """The pages are not edited here, so only what is found in printed.json itself counts."""
    power, head = kerolox.oxidizer_pump.powers.N, kerolox.oxidizer_pump.sizing.H
    condition = next(check for check in kerolox.record.checks if check.id == "fuel_pump.cavitation")

    def forge(passage, text, tie):
        if tie == power.id and passage["kind"] == "row":
            return ["1" + text, tie]
        if tie == head.id:
            return text
        return ["не выполнено", tie] if tie == f"{condition.id}?" else [text, tie]

    found = [each for each in review(note, transcript(forge)).discrepancies if each.page is None]
    assert {(each.kind, each.step) for each in found if each.kind != "untied"} == {
        ("page", power.id),
        ("not_shown", head.id),
        ("verdict", condition.id),
    }
    untied = [str(each.message) for each in found if each.kind == "untied"]
    assert any("формула" in each for each in untied) and any("таблица 2.2" in each for each in untied)


def test_a_note_without_its_text_is_refused(note):
    with pytest.raises(InputError, match=r"нет вложения printed\.json"):
        review(note, lambda file: file.attachments.pop("printed.json"))


def test_a_reworded_note_needs_no_release(kerolox, monkeypatch):
    from tnareport.note.writer import Writer

    say = Writer.say
    with monkeypatch.context() as patch:
        patch.setattr(Writer, "say", lambda w, text, *rest, **how: say(w, f"Итак: {text}", *rest, **how))
        note = products(read(CASES / "kerolox.yaml"), kerolox, Options(("pdf",), draft=True))["note.pdf"]
    assert page_with(note, "Итак:") and check(note, "note.pdf", None).findings == ()


@pytest.mark.parametrize("page", [30, -1])
def test_a_removed_page_is_caught(note, page):
    found = review(note, lambda file: file.pages.__delitem__(page))
    assert any(each.kind == "page" and len(each.expected) > 100 for each in found.discrepancies)
    assert [each.page for each in found.discrepancies if each.kind == "page_order"] == ([31] if page > 0 else [])
    assert len(found.discrepancies) < 8


def scanned(note, *pages):
    """These pages, counted from 1, are replaced by their pictures."""
    scans = []  # they must stay open until the note is saved

    def edit(file):
        for page in pages:
            picture = pypdfium2.PdfDocument(note)[page - 1].render(scale=0.5).to_pil().convert("L")
            scans.append(pikepdf.open(io.BytesIO(as_bytes(picture, format="PDF", resolution=36))))
            file.pages[page - 1] = scans[-1].pages[0]

    return edit


@pango
def test_scans_of_the_signed_pages_and_an_added_page_are_named_and_the_rest_is_checked(note, kerolox):
    from tnareport.calc.spans import Span
    from tnareport.note.blocks import Document, Paragraph
    from tnareport.render.pdf import pdf

    words = Paragraph((Span("Справка о результатах проверки текста на наличие заимствований: 87,5 %."),))
    certificate = pikepdf.open(io.BytesIO(pdf(Document("Справка", "", (words,)), [], draft=True)))
    edits = scanned(note, 1, 2), lambda file: file.pages.append(certificate.pages[0])
    found = review(note, *edits)
    assert found.ok and {each.kind for each in found.notices} == {"added_page"}
    assert [(each.page, each.found) for each in found.notices] == [(1, None), (2, f"2, {len(pages_of(note)) + 1}")]

    right = measure(kerolox.oxidizer_pump.powers.N).digits
    assert not review(note, retyped(page_with(note, f"= {right} кВт"), right, "1" + right), *edits).ok


@pytest.mark.parametrize("pages", [(1, 3), (1, 2, 3)])
def test_either_page_of_a_long_assignment_may_be_a_scan(note, pages):
    assert "Задание принял" in pages_of(note)[2]["text"]
    assert review(note, scanned(note, *pages)).ok


def test_a_scan_in_place_of_the_calculation_is_a_page_removed(note):
    assert not review(note, scanned(note, 30)).ok


@pango
def test_whatever_covers_the_text_is_noticed(note):
    def annotated(file):
        for page, kind in ((22, "/FreeText"), (23, "/Highlight")):
            mark = pikepdf.Dictionary(Subtype=pikepdf.Name(kind), Rect=[100, 400, 500, 600])
            file.pages[page - 1].Annots = pikepdf.Array([file.make_indirect(mark)])

    def overprinted(file):
        font = next(
            name for name, font in file.pages[20].Resources.Font.items() if "Shipped-" not in str(font.BaseFont)
        )
        painted(21, b"BT %s 14 Tf 300 500 Td <%s> Tj ET" % (font.encode(), codes("0,987")))(file)

    found = review(note, painted(5, b"1 g 100 400 400 200 re f"), overprinted, annotated)
    assert {(each.page, each.kind) for each in found.discrepancies} >= {(5, "covered"), (21, "page"), (22, "covered")}
    assert [(each.page, each.kind) for each in found.notices] == [(23, "annotation")]


def test_a_changed_results_file_is_caught(note, kerolox):
    step, condition = kerolox.fuel_pump.powers.N, kerolox.record.checks[0]

    def altered(tree):
        tree["checks"][0]["passed"] = not condition.passed
        tree["steps"][0]["id"] = "\x1b[2J"

    value, verdict, entries = review(note, scaled(step.id, 1.00001), results(altered)).findings
    assert (value.kind, value.step, value.expected) == ("result", step.id, step.value)
    assert value.found == pytest.approx(step.value * 1.00001, rel=1e-12)
    assert (verdict.kind, verdict.step, entries.kind) == ("verdict", condition.id, "results_entries")
    assert "\x1b" not in str(entries.message)


def test_a_changed_input_is_caught(note):
    typed, full = (
        attachment(name, lambda text: re.sub(r"shaft_speed:.*", "shaft_speed: 17900", text))
        for name in ("input.yaml", "input.full.yaml")
    )
    assert [(each.kind, each.step) for each in review(note, typed).findings] == [("full_input", "engine.shaft_speed")]
    found = review(note, typed, full).findings
    assert [each.step for each in found if each.kind == "input"] == ["engine.shaft_speed"]
    assert any(each.kind == "page" for each in found)


def test_a_property_that_was_not_typed_must_be_the_tables(draft):
    denser = attachment("input.full.yaml", lambda text: re.sub(r"density: 4\d\d", "density: 480", text))
    assert ("full_input", "fuel.density") in [(each.kind, each.step) for each in review(draft[1], denser).findings]


def test_anothers_note_under_a_new_name_is_caught(note, kerolox):
    renamed = (
        attachment(name, lambda text: text.replace("Фамилия", "Иванов")) for name in ("input.yaml", "input.full.yaml")
    )
    assert "title" in [each.kind for each in review(note, *renamed).discrepancies]


def test_only_what_the_assignment_states_is_demanded():
    own = {
        "engine.thrust": "0,15 МН",
        "oxidizer.fluid": "O2",
        "engine.shaft_speed": "24000",
        "engine.chamber_pressure": "6,5",
        "fuel.density": "430",
    }
    student = parse(ASSIGNMENT, "student.yaml", overrides=own)
    found = against_issued(parse(ASSIGNMENT, "issued.yaml"), student, student)
    assert [(each.step, each.discrepancy, each.expected, each.found) for each in found] == [
        ("engine.chamber_pressure", True, 7e6, 6.5e6),
        ("fuel.density", False, None, 430),
    ]


def test_a_section_left_out_is_one_difference(kerolox, vary):
    student = parse(dump(vary("kerolox", {"turbine": None}).given).encode(), "student.yaml")
    found = (each for each in against_issued(read(CASES / "kerolox.yaml"), student, student) if each.discrepancy)
    assert [each.step for each in found] == ["turbine"]


def test_inputs_are_the_same_whatever_their_title_and_spelling():
    def mark(**changes):
        overrides = {path.replace("__", "."): text for path, text in changes.items()}
        return fingerprint(parse(ASSIGNMENT, "a.yaml", overrides=overrides).assignment)

    assert mark() == mark(title__student="Иванов", engine__thrust="150000 Н", fuel__fluid="CH4", note__frame="да")
    assert mark() != mark(engine__thrust="151 кН")
