"""A note of an earlier release, in other words, with other choices and with a formula since corrected."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from forgery import attachment, edited, results, scaled

from tnareport.assignment.reader import parse
from tnareport.assignment.writer import dump
from tnareport.calc.printing import measure
from tnareport.calc.spans import Span
from tnareport.method.pump.losses import turbulent_friction
from tnareport.note.blocks import Paragraph
from tnareport.note.document import compose
from tnareport.pipeline import solve
from tnareport.render.pdf import Attachment, pdf
from tnareport.results import results_json
from tnareport.review import check
from tnareport.review.note import releases, whole
from tnareport.review.note.pdf import read_pages

TYPED = (Path(__file__).parent / "cases" / "assignment.yaml").read_bytes() + b"\nmethod: {refine: false}\n"
VERDICT = re.compile(r"НЕ\s+ВЫПОЛНЕНО")
CORRECTED = releases.Corrected("99.0.0", turbulent_friction, lambda Re: 0.039 / Re**0.2, "уточнён коэффициент")


def reworded(block):
    if not isinstance(block, Paragraph):
        return block
    spans = (replace(span, text=span.text.replace("формуле", "известной зависимости")) for span in block.text)
    return replace(block, text=(Span("Итак: "), *spans))


@pytest.fixture(scope="module")
def old():
    """The project, its PDF and its pages. That release chose a speed at which a condition fails."""
    with pytest.MonkeyPatch.context() as patch:
        _ = turbulent_friction.tree
        patch.setitem(vars(turbulent_friction), "function", CORRECTED.before)
        project = solve(parse(TYPED, "a.yaml", overrides={"engine.shaft_speed": "45000"}))
        document = compose(project)
    files = {
        "input.yaml": TYPED,
        "input.full.yaml": dump(project.given).encode(),
        "results.json": results_json(project.record),
    }
    attachments = [Attachment(name, data, name, "text/plain") for name, data in files.items()]
    note = pdf(replace(document, blocks=tuple(map(reworded, document.blocks))), attachments, draft=True)
    return project, note, read_pages(note)


@pytest.fixture(autouse=True)
def later_release(monkeypatch, old):
    monkeypatch.setattr(whole, "__version__", "99.0.0")
    monkeypatch.setattr(whole, "read_pages", lambda data: old[2])
    monkeypatch.setattr(releases, "CORRECTIONS", [CORRECTED])


def kinds(findings):
    return {finding.kind for finding in findings}


def test_a_corrected_formula_is_no_discrepancy(old):
    found = check(old[1], "old.pdf", None)
    assert found.discrepancies == []
    corrected = [each for each in found.notices if each.kind == "corrected_formula"]
    assert corrected and {each.equation for each in corrected} == {"2.100"}
    assert corrected[0].found / corrected[0].expected == pytest.approx(0.039 / 0.037)
    assert turbulent_friction(1) == 0.037


@pytest.mark.parametrize("corrections", [[], [replace(CORRECTED, release="1.0.0")]])
def test_without_a_later_correction_the_same_difference_is_one(old, monkeypatch, corrections):
    monkeypatch.setattr(releases, "CORRECTIONS", corrections)
    found = check(old[1], "old.pdf", None).discrepancies
    assert {each.equation for each in found if each.kind == "result"} == {"2.100"}


def test_a_correction_excuses_nothing_that_does_not_follow_from_it(old):
    step = old[0].fuel_pump.powers.eta
    found = check(edited(old[1], scaled(step.id, 1.001)), "old.pdf", None)
    assert [(each.kind, each.step) for each in found.discrepancies] == [("result", step.id)]


def test_the_full_input_must_agree_with_the_typed_one(old):
    stronger = attachment("input.yaml", lambda text: text.replace("150 кН", "160 кН"))
    found = check(edited(old[1], stronger), "old.pdf", None)
    assert [(each.kind, each.step) for each in found.discrepancies] == [("full_input", "engine.thrust")]


def test_numbers_and_verdicts_on_its_pages_are_still_checked(old, monkeypatch):
    project, note, pages = old
    right, pages, changed = measure(project.fuel_pump.powers.eta).digits, list(pages), set()
    wrong = right[:-1] + str((int(right[-1]) + 1) % 10)
    for i, page in enumerate(pages):
        pages[i] = page._replace(text=VERDICT.sub("выполнено", page.text.replace(right, wrong)))
        if pages[i] != page:
            changed.add(i + 1)
    assert len(changed) > 2 and any(VERDICT.search(page.text) for page in old[2])
    monkeypatch.setattr(whole, "read_pages", lambda data: pages)
    assert {each.page for each in check(note, "old.pdf", None).discrepancies} == changed


def test_its_last_page_may_not_be_removed(old, monkeypatch):
    monkeypatch.setattr(whole, "read_pages", lambda data: old[2][:-1])
    assert [each.found for each in check(old[1], "old.pdf", None).discrepancies] == [str(len(old[2]))]


def test_a_release_that_never_was_earns_no_leniency(old):
    found = check(edited(old[1], results(lambda tree: tree.update(program="0.1.0"))), "old.pdf", None)
    assert {"input", "page"} <= kinds(found.discrepancies)
    assert "unknown_release" in kinds(found.notices)
