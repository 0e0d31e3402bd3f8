"""A note of this release: untouched it passes, and each kind of edit is caught and located."""

import random
import re
from functools import cache
from pathlib import Path

import pikepdf
import pytest
from forgery import attachment, codes, edited, painted, results, retyped, scaled

from tnareport.assignment.reader import parse, read
from tnareport.calc.printing import measure
from tnareport.note.document import compose
from tnareport.pipeline import Options, products, solve
from tnareport.review import check
from tnareport.review.note.inputs import against_issued, fingerprint
from tnareport.review.note.pages import compare_pages
from tnareport.review.note.pdf import read_pages

CASES = Path(__file__).parent / "cases"
ASSIGNMENT = (CASES / "assignment.yaml").read_bytes()
pages_of = cache(read_pages)


@pytest.fixture(scope="module")
def note(kerolox_built):
    return (kerolox_built / "note.pdf").read_bytes()


def page_with(note, text):
    return next(i for i, page in enumerate(pages_of(note), 1) if text in " ".join(page.text.split()))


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
        "note.paragraphs.1.text": "Шнеко-\nцентробежный насос... <b>РД-170</b> 😀\n\n- пункт, -5 °C " + "я" * 200,
    }
    file = parse(ASSIGNMENT, "a.yaml", overrides=own)
    project = solve(file)
    return project, products(file, project, Options(("pdf",), draft=True, templates=tmp_path))["note.pdf"]


def test_an_unusual_note_passes_and_its_unmet_condition_is_listed(draft):
    found = check(draft[1], "a.pdf", None)
    assert [(each.kind, each.discrepancy) for each in found.findings] == [("own_title", False)]
    assert "oxidizer_pump.specific_speed" in [each.id for each in found.unmet]


def test_a_changed_result_on_a_page_is_located(note, kerolox):
    step = kerolox.oxidizer_pump.powers.eta
    right = measure(step).digits
    wrong = right[:-1] + str((int(right[-1]) + 1) % 10)
    page = page_with(note, f"= {right};")
    (finding,) = review(note, retyped(page, right, wrong)).findings
    assert (finding.kind, finding.page, finding.step, finding.equation) == ("page", page, step.id, step.equation)
    assert (finding.expected, finding.found) == (right, wrong)


@pytest.mark.parametrize("seed", range(3))
def test_a_changed_digit_is_found_on_every_page(note, kerolox, seed):
    chance, pages, changed = random.Random(seed), list(pages_of(note)), set()
    for i, page in list(enumerate(pages))[seed::3]:
        digit = chance.choice(list(re.finditer("[0-9]", page.text)))
        other = str((int(digit[0]) + chance.randint(1, 9)) % 10)
        pages[i] = page._replace(text=page.text[: digit.start()] + other + page.text[digit.end() :])
        changed.add(i + 1)
    found = compare_pages(lambda: pages, compose(kerolox), kerolox.given.title)
    named = {change.difference.page for change in found.changes}
    named |= {each.page for each in found.findings + found.framing if each.discrepancy}
    assert named == changed


def test_a_reversed_verdict_is_caught(draft):
    project, note = draft
    page, pages = page_with(note, "НЕ ВЫПОЛНЕНО"), list(pages_of(note))
    pages[page - 1] = pages[page - 1]._replace(
        text=re.sub(r"НЕ\s+ВЫПОЛНЕНО", "выполнено", pages[page - 1].text, count=1)
    )
    ((_, difference),) = compare_pages(lambda: pages, compose(project), project.given.title).changes
    assert (difference.page, str(difference.expected), str(difference.found)) == (page, "НЕ", "")


@pytest.mark.parametrize("page", [30, -1])
def test_a_removed_page_is_caught(note, page):
    found = review(note, lambda file: file.pages.__delitem__(page))
    assert any(each.kind == "page" and len(each.expected) > 100 for each in found.discrepancies)
    assert [each.page for each in found.discrepancies if each.kind == "page_order"] == ([31] if page > 0 else [])
    assert len(found.discrepancies) < 8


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
    faster = attachment("input.yaml", lambda text: re.sub(r"shaft_speed:.*", "shaft_speed: 17900", text))
    found = review(note, faster)
    assert [each.step for each in found.findings if each.kind in ("input", "full_input")] == ["engine.shaft_speed"] * 2
    assert any(each.kind == "page" for each in found.findings)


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
    student = parse(ASSIGNMENT, "student.yaml", overrides=own).assignment
    found = against_issued(parse(ASSIGNMENT, "issued.yaml"), student, {})
    assert [(each.step, each.discrepancy, each.expected, each.found) for each in found] == [
        ("engine.chamber_pressure", True, 7e6, 6.5e6),
        ("fuel.density", False, None, 430),
    ]


def test_a_section_left_out_is_one_difference(kerolox, vary):
    found = against_issued(read(CASES / "kerolox.yaml"), vary("kerolox", {"turbine": None}).given, {})
    assert [each.step for each in found] == ["turbine"]


def test_inputs_are_the_same_whatever_their_title_and_spelling():
    def mark(**changes):
        overrides = {path.replace("__", "."): text for path, text in changes.items()}
        return fingerprint(parse(ASSIGNMENT, "a.yaml", overrides=overrides).assignment)

    assert mark() == mark(title__student="Иванов", engine__thrust="150000 Н", fuel__fluid="CH4", note__frame="да")
    assert mark() != mark(engine__thrust="151 кН")
