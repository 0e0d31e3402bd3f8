"""`variants`: the draw, the table, the handouts and the short answer sheet."""

import io
import json
import re
import shutil
import zipfile
from itertools import combinations
from pathlib import Path

import pikepdf
import pypdfium2
import pytest
from commands import command
from openpyxl import load_workbook
from places import INPUTS
from student import CODE, VALUE, as_xlsx, calculate, table

from tnareport.answer_sheet.listed_values import KEY_RESULTS
from tnareport.assignment.files.reader import read
from tnareport.course.issuing.issued import issued
from tnareport.course.issuing.new_table import write_variants
from tnareport.course.issuing.ranges import ranges_of
from tnareport.course.issuing.variants import from_table
from tnareport.course.roster.issued_variants import roster_in
from tnareport.design.typical import typical_values
from tnareport.pipeline import solve
from tnareport.review.note.inputs import against_issued
from tnareport.review.sheet.findings import review_sheet

ODD = "=../../<b>Петров"
FIRST = "Вариант 1 — Иванов Иван"


@pytest.fixture(scope="module")
def term(tmp_path_factory):
    """Two students and a spare variant, from ranges so narrow that likeness matters."""
    folder = tmp_path_factory.mktemp("term")
    (folder / "list.csv").write_text(f"№;ФИО;Группа\n1;Иванов Иван;РД-41\n2;{ODD};РД-41\n", "cp1251")
    ranges = "--range", "тяга=280..360 кН", "--range", "давление в камере=8 МПа", "--pair", "кислород+керосин"
    done = command("variants", 3, "--students", folder / "list.csv", "--seed", 7, *ranges, "-o", folder / "out")
    assert done.exit_code == 0 and "--seed 7" in done.stdout, done.stderr
    return folder / "out"


@pytest.fixture(scope="module")
def first(term):
    file = read(term / "1/input.yaml")
    return file, solve(file).given, (term / "handouts" / f"{FIRST}.xlsx").read_bytes()


def steps(folder):
    return json.loads((folder / "results.json").read_bytes())["steps"]


def text_of(path):
    return [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(path.read_bytes())]


def test_variants_meet_every_condition_and_most_answers_differ(term):
    for name in "123":
        assert all(check["passed"] for check in json.loads((term / name / "results.json").read_bytes())["checks"])
        assert not list((term / name).glob("note.*"))
    keys = [
        {s["id"]: s["value"] for s in steps(term / name) if s["id"] in KEY_RESULTS and s["unit"] != "1"}
        for name in "123"
    ]
    for one, other in combinations(keys, 2):
        ids = [id for id in one if id.rpartition(".")[2] not in ("P_0", "P_in", "F_z")]
        assert sum(other[id] != pytest.approx(one[id], rel=0.02) for id in ids) > len(ids) / 2


def test_one_students_sheet_fails_as_anothers(term, first):
    _, design, _ = first
    blank = (term / "handouts/Вариант 3.xlsx").read_bytes()
    grey = {row[CODE] for row in table(blank) if row[VALUE] is not None}
    copied = {id: x for id, x in calculate(design).items() if id not in grey}
    assert not review_sheet(as_xlsx(blank, copied), "x.xlsx", read(term / "3/input.yaml")).ok


def test_a_seed_repeats_the_draw_and_issued_variants_are_not_replaced(tmp_path):
    def drawn(name, seed):
        seen = []
        written = write_variants(tmp_path / name, 2, seed=seed, progress=lambda *pair: seen.append(pair))
        assert seen == [(1, 2), (2, 2)] and f"--seed {written.seed}" in written.base.read_text("utf-8")
        return written.seed, [each.overrides for each in from_table(written.table, written.base)[0]]

    seed, rows = drawn("a", None)
    assert drawn("b", seed) == (seed, rows)
    assert [row["fuel.fluid"] for row in rows] == ["керосин", "метан"]
    before = (tmp_path / "a/variants.xlsx").read_bytes()
    assert "уже есть другие варианты" in command("variants", 1, "--seed", seed, "-o", tmp_path / "a").stderr
    assert (tmp_path / "a/variants.xlsx").read_bytes() == before


@pytest.mark.parametrize(
    ("text", "values"),
    [("тяга=100..130 кН", [100, 110, 120, 130]), ("p_к = от 6 до 7 МПа", [6, 6.5, 7]), ("тяга=0,2 МН", [0.2])],
)
def test_a_range_gives_round_numbers(text, values):
    assert list(map(float, ranges_of([text])[0].values)) == values


ONE = "--pair", "кислород+керосин", "--range", "тяга=300 кН", "--range", "p_к=8", "--range", "fuel.tank_pressure=0,3"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((30, *ONE), "Диапазоны слишком узки"),
        ((2, *ONE), "ответы слишком близки"),
        ((2, "--range", "тяга"), "не найдены название и границы"),
        ((2, "--range", "тяга=1..5 кг/с"), "Диапазон «тяга"),
        ((2, "--pair", "кислород"), "Непонятная пара"),
        ((2, "--pair", "кислород+водород"), "ни одного пригодного варианта для пары"),
        ((2, "--base", INPUTS / "kerolox.yaml", "--pair", "АТ+НДМГ"), "не подходят данные основы"),
        ((), "число вариантов"),
    ],
)
def test_what_cannot_be_drawn_is_refused(tmp_path, words, message):
    done = command("variants", *words, "-o", tmp_path)
    assert done.exit_code == 2 and message in done.stderr
    assert not list(tmp_path.iterdir())


def test_names_stay_text(term):
    assert {path.name for path in term.parent.iterdir()} == {"list.csv", "out"}
    assert len(list((term / "handouts").rglob("[!.]*"))) == 3 * 3 + 1
    cell = load_workbook(term / "variants.xlsx").active["B3"]
    assert (cell.value, cell.data_type) == (ODD, "s")
    pages = text_of(term / "handouts/Все задания.pdf")
    assert len(pages) == 3 and ODD in pages[1]


def test_no_handout_holds_a_result_or_a_choice(term, first):
    solution = steps(term / "1")
    given = {step["id"] for step in solution if step["origin"] == "given"}
    file, _, blank = first
    assert (term / "handouts" / f"{FIRST}.yaml").read_bytes() == file.data and given <= file.lines.keys()
    assert not {step["id"] for step in solution if step["origin"] != "given"} & file.lines.keys()

    book = load_workbook(io.BytesIO(blank))
    assert len(book.worksheets) == 1 and not book.defined_names
    assert not [name for name in zipfile.ZipFile(io.BytesIO(blank)).namelist() if re.search("comment|custom", name)]
    numbered = {row[CODE] for row in table(blank) if any(isinstance(cell, int | float) for cell in row)}
    assert numbered == given | {"format"}  # and so it states the whole assignment

    path = term / "handouts" / f"{FIRST}.pdf"
    with pikepdf.open(path) as pdf:
        carried = [each.get_file().read_bytes() for each in pdf.attachments.values()]
    assert carried == [path.with_suffix(".yaml").read_bytes()]
    (page,) = text_of(path)
    printed = {float(x.replace(",", ".")) for x in re.findall(r"=\s(\d+(?:,\d+)?)", page)}
    known = [step["value"] for step in solution if step["origin"] in ("given", "reference")] + [90]  # a bend's degrees
    assert len(printed) > 20
    for x in printed:
        assert any(x * scale == pytest.approx(value, rel=1e-3) for value in known for scale in (1, 1e3, 1e6)), x


def test_a_saved_solution_is_not_handed_out(term, tmp_path):
    shutil.copy(term / "1/input.full.yaml", tmp_path / "1.yaml")
    assert "не подготовлен к выдаче" in command("batch", tmp_path, "--format", "", "-o", tmp_path / "out").stdout
    assert not (tmp_path / "out/handouts").exists()


def test_batch_gives_the_same_folders_and_follows_an_edit(term, tmp_path):
    out = Path(shutil.copytree(term, tmp_path / "out"))
    shutil.rmtree(out / "1")
    book = load_workbook(out / "variants.xlsx")
    book.active["B4"] = "Котова А."
    book.save(out / "variants.xlsx")
    done = command("batch", out / "variants.xlsx", "--base", out / "base.yaml", "--format", "", "-o", out)
    assert done.exit_code == 0 and "как есть: 1" in done.stdout
    for name in ("1/input.yaml", "1/results.json", f"handouts/{FIRST}.pdf"):
        assert (out / name).read_bytes() == (term / name).read_bytes()
    assert {path.stem for path in out.glob("handouts/Вариант 3*")} == {"Вариант 3 — Котова А"}


def test_check_finds_the_assignment_and_holds_a_note_to_its_typical_data(term, first, tmp_path):
    file, design, blank = first
    assert [issue.label for issue in roster_in(term)] == ["1", "2", "3"]
    (tmp_path / "work.xlsx").write_bytes(as_xlsx(blank, calculate(design)))
    assert command("check", tmp_path / "work.xlsx", "--input", term, "-o", tmp_path / "review").exit_code == 0
    full = read(term / "1/input.full.yaml")
    assert not list(against_issued(file, file, full))
    changed = read(term / "1/input.full.yaml", {"fuel_line.jacket.heating": "10"})
    assert [finding.step for finding in against_issued(file, file, changed)] == ["fuel_line.jacket.heating"]


@pytest.mark.parametrize("digits", [3, 4])
def test_an_honest_short_sheet_is_checked_whole(first, digits):
    file, design, blank = first
    review = review_sheet(as_xlsx(blank, calculate(design, digits)), "x.xlsx", file)
    assert review.ok, [str(finding.message) for finding in review.findings]
    assert 100 < review.share.checked == review.share.total < 170


@pytest.mark.parametrize(("slip", "factor"), [("D_sh", 1.08), ("H_t", 1.1), ("F_0", 1.2), ("N_useful", 1.2)])
def test_one_slip_is_one_mistake_even_in_a_skipped_row(first, slip, factor):
    file, design, blank = first
    answers = calculate(design, slips={f"oxidizer_pump.{slip}": lambda x, _: x * factor})
    review = review_sheet(as_xlsx(blank, answers), "x.xlsx", file)
    assert [finding.kind for finding in review.findings if finding.discrepancy] == ["mistake"], [
        str(finding.message) for finding in review.findings
    ]


def test_the_long_sheet_is_an_option(term, first, tmp_path):
    assert command("build", term / "1/input.yaml", "--format", "xlsx", "--long-sheet", "-o", tmp_path).exit_code == 0
    long, short = ({row[CODE] for row in table(data)} for data in ((tmp_path / "answers.xlsx").read_bytes(), first[2]))
    assert short < long and "fuel_pump.front.K_y" in long - short and short >= KEY_RESULTS


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"parts": "насос горючего"},
        {"parts": "насос окислителя, насос горючего, турбина"},
        {"oxidizer_line.discharge.fittings.1.kind": "колено", "oxidizer_line.heights.pump": "1 м"},
    ],
)
def test_writing_the_typical_values_out_changes_no_result(change):
    file = read(INPUTS / "whole.yaml", change)
    whole, typical = issued(file)
    assert typical and not typical_values(solve(whole).given)
    before, after = ({step.id: float(step) for step in solve(each).record.steps} for each in (file, whole))
    assert after == pytest.approx(before, rel=1e-9)
