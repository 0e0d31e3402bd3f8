"""Answer sheets as students hand them in: half empty, copied, saved by other programs, typed in their own way."""

import csv
import io
from functools import cache
from math import radians

import pytest
from openpyxl import load_workbook
from packing import as_bytes
from student import CODE, VALUE, as_csv, as_xlsx, calculate, issued

from tnareport.answer_sheet.cells import read_sheet, signature
from tnareport.answer_sheet.listed_values import KEY_RESULTS
from tnareport.assignment.fields.quantities import parse_quantity
from tnareport.calc.symbol import Symbol
from tnareport.errors import InputError
from tnareport.method.project import run
from tnareport.review.sheet.findings import review_sheet

NAME = "assignment"
ANGLE = Symbol("β", "deg", "угол")


@cache
def honest(name=NAME):
    return calculate(issued(name).design)


def review(data, name=NAME):
    return review_sheet(as_csv(issued(name).rows, data) if isinstance(data, dict) else data, "a", issued(name).file)


def kinds(found):
    return [finding.kind for finding in found.findings]


def book_of(*copies):
    """The blank, followed by its copies: (name, state, answers)."""
    book = load_workbook(io.BytesIO(issued(NAME).blank))
    for title, state, answers in copies:
        page = book.copy_worksheet(book.worksheets[0])
        page.title, page.sheet_state = title, state
        for row in page.iter_rows():
            row[VALUE].value = answers.get(row[CODE].value, row[VALUE].value)
    return as_bytes(book)


def test_a_blank_is_refused():
    with pytest.raises(InputError, match="нет ни одного результата"):
        review(issued(NAME).blank)


def test_two_results_are_no_pass():
    found = review({id: honest()[id] for id in ("engine.m_sum", "engine.m_o")})
    assert (found.ok, kinds(found), found.share.checked) == (False, ["incomplete"], 2)
    assert found.share.total > 200


def test_one_pump_of_two_is_no_pass():
    (finding,) = review({id: x for id, x in honest().items() if not id.startswith("fuel_pump")}).discrepancies
    assert finding.kind == "incomplete"
    assert "Насос горючего" in str(finding.message)
    assert "окислителя" not in str(finding.message)


@pytest.mark.parametrize("name", ["kerolox", NAME])
def test_the_key_results_and_the_choices_are_enough(name):
    skipped = {step.id for step in run(issued(name).design).record.steps if step.formula} - KEY_RESULTS
    found = review({id: x for id, x in honest(name).items() if id not in skipped}, name)
    assert found.findings == ()
    assert found.share.checked < found.share.total / 4


def test_every_key_result_is_a_row():
    assert {row[CODE] for row in issued("kerolox").rows} >= KEY_RESULTS


def test_a_filled_copy_is_found_beside_the_blank():
    data = book_of(("Ответы (2)", "visible", honest() | {"title.student": "Орлов\u00a0А. А.", "title.variant": 7}))
    found = review(data)
    assert (found.findings, found.share.checked) == ((), found.share.total)
    assert signature(data) == ("Орлов А. А.", "", "7")


def test_other_filled_copies_are_named():
    draft = {"engine.m_sum": 1}
    found = review(
        book_of(("Итог", "visible", honest()), ("Черновик", "visible", draft), ("Старый", "hidden", honest() | draft))
    )
    assert kinds(found) == ["copies"]
    named = [part.split("»")[0] for part in str(found.notices[0].message).split("«")[1:]]
    assert named == ["Итог", "Черновик", "Старый"]


def test_a_hidden_copy_is_read_when_no_other_is_filled():
    found = review(book_of(("Мой", "hidden", honest())))
    assert (kinds(found), found.share.checked) == (["copies"], found.share.total)


@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_a_book_saved_by_libreoffice_is_read(suffix, libreoffice):
    answers = honest() | {
        "engine.m_sum": f"={honest()['engine.m_sum']}*1",
        "fuel_pump.M": 2.1 * honest()["fuel_pump.M"],
    }
    found = review(libreoffice(book_of(("Копия", "visible", answers)), "xlsx", suffix))
    assert [finding.step for finding in found.findings] == ["fuel_pump.M"]
    assert found.share.checked == found.share.total


def test_a_formula_without_its_value_is_named():
    blank = issued(NAME).blank
    (finding,) = review(as_xlsx(blank, honest() | {"engine.m_sum": "=1+1"})).findings
    assert (finding.kind, finding.step) == ("unreadable", "engine.m_sum")
    with pytest.raises(InputError, match="значение которой не сохранено"):
        review(as_xlsx(blank, {"engine.m_sum": "=1+1"}))


@pytest.mark.parametrize(
    ("typed", "degrees"),
    [
        *((f"{mark}43,5", 43.5) for mark in ("≈", "≈\u00a0", "~", "~ ", "около ", "= ", "≅")),
        *((text, 23.5) for text in ("23°30′", "23° 30'", "≈23º30’", "23 град 30 мин", "23°30?", "23,5°")),
        *(("23°30′36″", 23.51), ("23°30'36''", 23.51), ("−0°30′", -0.5), ("23°7,5′", 23.125), ("~−5", -5)),
        *((text, None) for text in ("23°75′", "23°5", "23,5°30′", "≈", "?43,5", "43~44", "43,5≈44", "<43", "(43)")),
    ],
)
def test_an_angle_is_read_or_refused(typed, degrees):
    sheet = read_sheet(f"Код;Значение;Единица\nx;{typed};град\n".encode())
    answer = sheet.answer("x", ANGLE)
    assert (answer and answer.number) == (degrees and pytest.approx(radians(degrees)))
    assert bool(sheet.unreadable) == (degrees is None)


def test_minutes_of_arc_are_no_length():
    with pytest.raises(InputError, match="нужна единица длины"):
        parse_quantity("23°30′", Symbol("D", "mm", "диаметр"))


@pytest.mark.parametrize("unit", ["", "%"])
def test_a_cell_shown_in_per_cent_keeps_its_value(unit):
    book = load_workbook(io.BytesIO(issued(NAME).blank))
    (row,) = (row for row in book.active.iter_rows() if row[CODE].value == "fuel_pump.eta")
    row[VALUE].value, row[VALUE].number_format, row[VALUE + 1].value = 0.705, "0.0%", unit
    assert read_sheet(as_bytes(book)).answer("fuel_pump.eta", Symbol("η", "1", "КПД")).number == pytest.approx(0.705)


@pytest.mark.parametrize(
    ("encoding", "separator", "marks"),
    [("utf-8-sig", ",", ",."), ("utf-16", "\t", "\u00a0,"), ("cp866", ";", ".,"), ("koi8-r", ";", " ,")],
)
def test_any_usual_csv_gives_the_same_review(encoding, separator, marks):
    output = io.StringIO()
    for row in issued(NAME).rows:
        value = honest().get(row[CODE], row[VALUE])
        if isinstance(value, float):
            value = f"{value:,.10g}".translate(str.maketrans(",.", marks))
        csv.writer(output, delimiter=separator).writerow([*row[:VALUE], value, *row[VALUE + 1 :]])
    found = review(output.getvalue().encode(encoding, "replace"))
    assert (found.findings, found.share.checked) == ((), found.share.total)


def test_a_number_torn_at_its_comma_is_refused():
    with pytest.raises(InputError, match="запятая разделяет"):
        review("Код,Значение\nengine.m_sum,43,48\n".encode())


def test_the_blank_holds_the_words_of_the_assignment():
    rows = issued("kerolox").rows
    given = {row[CODE]: row[VALUE] for row in rows}
    assert (given["oxidizer.fluid"], given["fuel.fluid"], given["turbine.kind"]) == ("кислород", "керосин", "осевая")
    assert [given[f"fuel_line.discharge.fittings.{i}.kind"] for i in (1, 2, 3)] == ["регулятор", "колено", "колено"]
    assert any(str(row[1]).startswith("Состав расчёта: магистраль горючего") for row in rows)


def test_another_propellant_is_an_altered_assignment():
    (finding,) = review(honest() | {"fuel.fluid": "водород", "oxidizer.fluid": "Жидкий кислород"}).findings
    assert (finding.kind, finding.step, finding.discrepancy) == ("altered", "fuel.fluid", True)
