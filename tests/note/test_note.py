"""The note as a document: complete, in order, and with every reference met."""

import re

import pytest
from examples import composed, solved
from places import INPUTS
from reading import prose, within
from variations import FROM_CHARTS, PUMP_TABLES, WIDE

from tnareport import typeface
from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.calc.spans import Span, plain
from tnareport.calc.text import plural
from tnareport.errors import InputError
from tnareport.method.catalogue import formulas
from tnareport.note.blocks import Cell, Equation, Extent, Figure, Heading, Paragraph, Table
from tnareport.note.document import compose

EXAMPLES = sorted(INPUTS.glob("*.yaml"))
BOOK_TABLES = {"1.1": 4, "1.2": 4} | PUMP_TABLES
VALVE = {"fuel_line.discharge.fittings.1.xi": None, "fuel_line.discharge.fittings.1.kind": "клапан"}
VARIATIONS = {
    "charts": FROM_CHARTS | VALVE,
    "viscous": {"fuel.viscosity": 0.8, "fuel.fluid": "масло", "oxidizer.viscosity": 0.02},
    "thick": {"fuel.viscosity": 0.2, "fuel.fluid": "масло", "fuel_pump.volute.outlet_velocity": 90},
    "wide": WIDE,
    "unmet": {"oxidizer_pump.inlet_pressure": 0.25, "fuel_pump.impeller.swirl": 0.45},
}


@pytest.fixture(scope="module")
def notes(vary):
    projects = {name: vary("kerolox", changes) for name, changes in VARIATIONS.items()}
    varied = {name: (project, compose(project).blocks) for name, project in projects.items()}
    return {path.stem: (solved(path), composed(path).blocks) for path in EXAMPLES} | varied


@pytest.fixture(params=[*(path.stem for path in EXAMPLES), *VARIATIONS])
def note(request, notes):
    return notes[request.param]


def anchors(blocks):
    single = [block.anchor for block in blocks if getattr(block, "anchor", "")]
    return single + [anchor for holder in within(blocks, Paragraph | Cell) for anchor in holder.anchors]


def ties(blocks):
    """The values and verdicts that are printed; a formula's arguments and its folds do not count."""
    found = {span.tie for span in within(tuple(b for b in blocks if not isinstance(b, Equation)), Span)}
    return found | {block.of for block in blocks if isinstance(block, Equation)}


def test_every_input_and_every_result_of_a_numbered_formula_is_printed(note):
    project, blocks = note
    inputs = {path for path, _, value in numbers(project.given) if value is not OPEN}
    results = {step.id for step in project.record.steps if step.formula and step.equation}
    assert not (inputs | results) - ties(blocks)
    assert "Так же найдены остальные" not in prose(blocks)


def test_a_formula_is_shown_once_and_the_screen_can_unfold_its_other_substitutions(note):
    project, blocks = note
    equations = [block for block in blocks if isinstance(block, Equation)]
    numbered = [each.number for each in equations if each.number]
    assert len(numbered) == len(set(numbered))
    substituted = {line.of for each in equations for line in (each, *each.folded)}
    assert not {step.id for step in project.record.steps if step.formula and step.equation} - substituted


@pytest.mark.parametrize("case", ["kerolox", "hydrolox"])
def test_the_full_form_prints_every_substitution(vary, notes, case):
    blocks = compose(vary(case, {"note.detail": "full"})).blocks
    folded = {line.of for each in notes[case][1] if isinstance(each, Equation) for line in (each, *each.folded)}
    assert folded <= {block.of for block in blocks if isinstance(block, Equation)} | {f.number for f in formulas()}
    assert not any(block.folded for block in blocks if isinstance(block, Equation))


def test_sequential_numbers_run_in_order_and_cite_the_books(vary, notes):
    blocks = compose(vary("kerolox", {"note.numbering": "по порядку"})).blocks
    ours = {each.name: each.number for each in blocks if isinstance(each, Equation) and each.number}
    for chapter in "123":
        own = [number for number in ours.values() if number.startswith(f"{chapter}.")]
        assert own == [f"{chapter}.{i}" for i in range(1, len(own) + 1)]
    assert ours.keys() == {each.name for each in notes["kerolox"][1] if isinstance(each, Equation) and each.number}
    cited = set(re.findall(r"\d\.\d+", " ".join(re.findall(r"\[1, формул.*?]", prose(blocks, "\n")))))
    assert cited == {name.removeprefix("formula-") for name in ours}
    assert all(span.text == f"({ours[span.link]})" for span in within(blocks, Span) if span.link in ours)


def test_no_anchor_is_held_twice_and_every_reference_leads_somewhere(note):
    project, blocks = note
    found = anchors(blocks)
    assert len(found) == len(set(found))
    links = {span.link for span in within(blocks, Span) if span.link and not span.link.startswith("formula-")}
    assert not links - set(found) - project.record.by_id.keys()


def test_every_condition_that_counts_has_its_verdict(note):
    project, blocks = note
    assert not {f"{check.id}?" for check in project.record.checks if check.counts} - ties(blocks)


def test_the_note_neither_argues_with_the_book_nor_reads_as_a_log(note):
    text = " ".join(span.text for span in within(note[1], Span))
    assert not re.findall(r"опечат|исправленн|распознав|сканир|Замечание \(|\bцикл|\bград\b|середина рекоменд", text)


def test_tables_figures_and_appendices_are_referred_to_before_they_appear(note):
    referred, in_range = set(), False
    for block in note[1]:
        if isinstance(block, Table | Figure) or (isinstance(block, Heading) and block.kind == "appendix"):
            assert block.anchor in referred or (in_range and isinstance(block, Table)), block.anchor
        if isinstance(block, Paragraph):
            in_range = bool(re.search(r"таблицах\s\S+–", plain(block.text)))
        referred |= {span.link for span in within(block, Span)}


def test_the_text_is_russian_and_in_the_font(note):
    known = typeface.advances("Regular")
    for block in note[1]:
        assert not {char for span in within(block, Span) for char in span.text} - set(known)
        assert not re.search(r"[{}$]|\bnan\b|None|[a-z]_[a-z]{3}", "".join(span.text for span in within(block, Span)))


def test_the_books_tables_have_its_numbers_and_rows(notes):
    tables = {block.number: block for block in notes["kerolox"][1] if isinstance(block, Table)}
    for number, rows in BOOK_TABLES.items():
        first_subheading = next((i for i, row in enumerate(tables[number].rows) if len(row) == 1), None)
        assert len(tables[number].rows[:first_subheading]) == rows, number
    assert [plain(cell.text) for cell in tables["1.1"].head[1:]] == [*"абвгджеф", "КС"]
    assert [plain(cell.text) for cell in tables["1.2"].head[1:]] == [*"зиклм"]


def test_every_formula_of_chapters_1_and_2_is_shown_in_some_note(notes):
    shown = {block.number for _, blocks in notes.values() for block in blocks if isinstance(block, Equation)}
    assert not {f.number for f in formulas() if f.number and f.number.startswith(("1.", "2."))} - shown


def test_sources_are_numbered_in_order_of_citation(note):
    brackets = re.findall(r"\[(\d+(?:, \d+)*)]", " ".join(span.text for span in within(note[1], Span)))
    in_order = list(dict.fromkeys(int(number) for each in brackets for number in each.split(", ")))
    assert in_order == list(range(1, len(in_order) + 1))


def test_the_abstract_counts_what_the_note_holds(note):
    blocks = note[1]
    (extent,) = (block for block in blocks if isinstance(block, Extent))
    figures, tables = (sum(isinstance(block, kind) for block in blocks) for kind in (Figure, Table))
    assert f", {figures}\u00a0рисун" in extent.after
    assert f", {tables}\u00a0табли" in extent.after


def test_the_conclusion_follows_the_results(notes):
    assert "все они выполнены" in prose(notes["kerolox"][1])
    assert "все они выполнены" not in prose(notes["unmet"][1])
    assert "требует доработки" in prose(notes["unmet"][1])


def test_the_conclusion_names_the_finding_of_each_paper(notes):
    blocks = notes["papers"][1]
    places = {block.anchor: i for i, block in enumerate(blocks) if isinstance(block, Heading)}
    links = {span.link for span in within(blocks[places["conclusion"] : places["sources"]], Span)}
    assert {f"appendix-{name}" for name in ("zuev", "kraeva", "khrupenko", "dolgopolov")} <= links


@pytest.mark.parametrize(
    ("count", "word"),
    [(1, "лист"), (2, "листа"), (5, "листов"), (11, "листов"), (14, "листов"), (21, "лист"), (104, "листа")],
)
def test_plurals(count, word):
    assert plural(count, "лист", "листа", "листов") == f"{count}\u00a0{word}"


def own(*texts):
    return {f"note.paragraphs.{i}.{key}": value for i, text in enumerate(texts, 1) for key, value in text.items()}


def test_a_students_paragraphs_end_their_section_or_replace_the_introduction(vary):
    changes = own(
        {"section": "2.4", "text": "Первый $x$ {} <b>абзац</b>.\n\nВторой абзац."},
        {"section": "Введение", "text": "Моё введение.", "replace": "да"},
    )
    blocks = compose(vary("kerolox", changes)).blocks
    places = {block.anchor: i for i, block in enumerate(blocks) if isinstance(block, Heading)}
    added = blocks[places["section-2.5"] - 2 : places["section-2.5"]]
    assert prose(added, "\n") == "Первый $x$ {} <b>абзац</b>.\nВторой абзац."
    introduction = prose(blocks[places["introduction"] : places["section-1"]])
    assert introduction.startswith("Моё введение.")
    assert "Цель проекта" not in introduction


@pytest.mark.parametrize("text", [{"section": "7.1", "text": "а"}, {"section": "2.4", "text": "а", "replace": "да"}])
def test_text_with_no_place_is_refused_rather_than_lost(vary, text):
    with pytest.raises(InputError, match=r"note\.paragraphs\.1"):
        compose(vary("kerolox", own(text)))
