"""Notes of earlier releases: one of 1.0.0, which has no printed.json, and one with a formula since corrected."""

from dataclasses import replace

import pytest
from forgery import attachment, edited, forged_results, results, retyped, scaled
from places import CASES, STORED

from tnareport.assignment.files.reader import parse
from tnareport.calc.printing import measure
from tnareport.method.pump.losses import turbulent_friction
from tnareport.pipeline import Options, products, solve
from tnareport.readback.untrusted import read_content
from tnareport.review import check
from tnareport.review.note import checking, releases
from tnareport.review.note.page_layout import bare_pages
from tnareport.review.note.results import read_results
from tnareport.review.note.untied import compare_untied

FIRST = (STORED / "1.0.0" / "note.pdf").read_bytes()
TYPED = (CASES / "assignment.yaml").read_bytes() + b"\nmethod: {refine: false}\n"
CORRECTED = releases.Corrected("99.0.0", turbulent_friction, lambda Re: 0.039 / Re**0.2, "уточнён коэффициент")


def test_a_note_of_the_first_release_passes_with_one_notice():
    assert [(each.kind, each.discrepancy) for each in check(FIRST, "a.pdf", None).findings] == [
        ("earlier_release", False)
    ]


def test_its_changed_result_is_caught(kerolox):
    step = kerolox.oxidizer_pump.powers.N
    right = measure(step).digits
    found = check(edited(FIRST, retyped(73, right, "1" + right)), "a.pdf", None).discrepancies
    assert [(each.kind, each.step, each.page) for each in found] == [("not_shown", step.id, None), ("page", None, 73)]


@pytest.fixture(scope="module")
def first(kerolox):
    """Its pages' texts, and the findings when one page reads otherwise."""
    pages, stored = read_content(FIRST), read_results((STORED / "1.0.0" / "results.json").read_bytes())

    quoted = (STORED / "1.0.0" / "results.json").read_text(encoding="utf-8")

    def findings(index, text):
        forged = bare_pages([*pages[:index], pages[index] | {"text": text}, *pages[index + 1 :]])
        return compare_untied(forged, kerolox.record, stored, [quoted], "")

    return [page["text"] for page in pages], findings


def test_results_changed_in_its_formulas_tables_and_prose_are_caught(kerolox, first):
    assert not any(each.discrepancy for each in first[1](0, first[0][0]))
    texts = [text if "Рисунок" not in text else "" for text in first[0][:-2]]
    for step, index, text in forged_results(kerolox.record, texts, 30, seed=0):
        assert any(each.discrepancy for each in first[1](index, text)), step.id


@pytest.mark.parametrize("page", [30, -1])
def test_its_pages_may_not_be_removed(page):
    found = check(edited(FIRST, lambda file: file.pages.__delitem__(page)), "a.pdf", None)
    assert "page_order" in [each.kind for each in found.discrepancies]


def test_its_verdicts_are_still_checked(first):
    assert "verdict" in [each.kind for each in first[1](10, first[0][10].replace("выполнено", "НЕ ВЫПОЛНЕНО"))]


@pytest.fixture(scope="module")
def old():
    """The project and its PDF, from a release with another coefficient in 2.100."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("function", "tree", "expression"):
            patch.setitem(
                vars(turbulent_friction), name, getattr(replace(turbulent_friction, function=CORRECTED.before), name)
            )
        file = parse(TYPED, "a.yaml")
        project = solve(file)
        return project, products(file, project, Options(("pdf",), draft=True))["note.pdf"]


@pytest.fixture
def later(monkeypatch, old):
    monkeypatch.setattr(checking, "__version__", "99.0.0")
    monkeypatch.setattr(releases, "CORRECTIONS", [CORRECTED])
    return lambda *edits: check(edited(old[1], *edits), "old.pdf", None)


def test_a_corrected_formula_is_no_discrepancy(later):
    found = later()
    assert found.discrepancies == []
    corrected = [each for each in found.notices if each.kind == "corrected_formula"]
    assert corrected and {each.equation for each in corrected} == {"2.100"}
    assert corrected[0].found / corrected[0].expected == pytest.approx(0.039 / 0.037)
    assert turbulent_friction(1) == 0.037


@pytest.mark.parametrize("corrections", [[], [replace(CORRECTED, release="1.0.0")]])
def test_without_a_later_correction_the_same_difference_is_one(later, monkeypatch, corrections):
    monkeypatch.setattr(releases, "CORRECTIONS", corrections)
    assert {each.equation for each in later().discrepancies if each.kind == "result"} == {"2.100"}


def test_a_correction_excuses_nothing_that_does_not_follow_from_it(old, later):
    step = old[0].fuel_pump.powers.eta
    assert [(each.kind, each.step) for each in later(scaled(step.id, 1.001)).discrepancies] == [("result", step.id)]


def test_the_full_input_must_agree_with_the_typed_one(later):
    found = later(attachment("input.yaml", lambda text: text.replace("150 кН", "160 кН")))
    assert [(each.kind, each.step) for each in found.discrepancies] == [("full_input", "engine.thrust")]


def test_a_release_that_never_was_is_named(later):
    assert "unknown_release" in [
        each.kind for each in later(results(lambda tree: tree.update(program="0.1.0"))).notices
    ]
