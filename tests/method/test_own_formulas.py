"""`method.formulas`: its parser, and an assignment's formula all the way from the input to the check."""

import json
import math
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from random import Random

import pytest
from openpyxl import load_workbook
from places import INPUTS

from tnareport.assignment.files.reader import parse
from tnareport.calc import arithmetic
from tnareport.calc.tree import linear
from tnareport.cli.explain import run_explain
from tnareport.errors import InputError
from tnareport.figures.section.channel import channel
from tnareport.method.catalogue import formulas, key_of
from tnareport.method.own import as_typed, obstacle, own_formulas, points, value_at
from tnareport.method.pump.inducer import specific_speed
from tnareport.pipeline import Options, products, solve
from tnareport.review import check

BASE = (INPUTS / "assignment.yaml").read_text("utf-8")
OWN = {"2.15": "193.2 * omega * sqrt(Q) / H**0.75", "2.43": "printed"}
NAMES = ["x", "omega", "beta_2"]


def file_with(own):
    lines = "".join(f'    "{key}": {text}\n' for key, text in own.items())
    return parse((BASE + f"method:\n  formulas:\n{lines}" * bool(own)).encode(), "a.yaml")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0,5·x^2", 2),
        ("-x**2", -4),
        ("2^3^2", 512),
        ("x^-1", 0.5),
        ("12/x/3", 2),
        ("1 − x − 3", -4),
        ("tan(π/4) + tg(pi/4)", 2),
        ("lg(1e3) × ω", 9),
        ("|1 - x| + abs(-β_2)", 5),
        ("√beta_2 + x²", 6),
    ],
)
def test_what_a_student_types(text, value):
    assert arithmetic.parse(text, NAMES).function(NAMES)(2.0, 3.0, 4.0) == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    ["", "x.real", "open(x)", "2x", "x = 1", "(x", "x)", "1e999", "sin x", "x; 1", "(" * 99 + "x", "x+" * 99 + "x"],
)
def test_anything_else_is_refused(text):
    with pytest.raises(arithmetic.NotArithmetic):
        arithmetic.parse(text, NAMES)


def test_any_text_gives_a_value_or_a_refusal():
    random, taken = Random(11), 0
    words = [*NAMES * 4, *"+-*/^()|√²π09,.'_[]ж٣½\0 ", "**", "9e29", "1,5", "sin(", "ln(", "ctg(", "lambda"]
    for _ in range(20_000):
        text = "".join(random.choices(words, k=random.choice([1, 3, 5, 7, 40, 200])))
        try:
            term = arithmetic.parse(text, NAMES)
        except arithmetic.NotArithmetic as refusal:
            assert "выражени" in str(refusal)
            continue
        try:
            assert isinstance(term.function(NAMES)(2.0, -3.0, 0.0), float)
            taken += 1
        except (ArithmeticError, ValueError):  # which a step turns into «no solution»
            pass
    assert taken > 1000


def test_a_random_expression_has_its_value_as_typed_and_as_printed():
    random = Random(12)

    def grown(depth):
        if not depth:
            return random.choice([("x", 2.0), ("0,5", 0.5), ("3", 3.0)])
        (a, u), (b, v) = grown(depth - 1), grown(random.randrange(depth))
        options = [(f"({a})+({b})", u + v), (f"({a})-({b})", u - v), (f"({a})*({b})", u * v), (f"-({a})", -u)]
        options += [(f"({a})^2", u * u), (f"cos({a})", math.cos(u))] + [(f"({a})/({b})", u / v if v else 0)] * (v > 0.1)
        return random.choice(options)

    for text, value in (grown(3) for _ in range(1000)):
        term = arithmetic.parse(text, NAMES)
        printed = linear(term.function(NAMES, arithmetic.TREES)(arithmetic.tree.node(2), None, None))
        assert term.function(NAMES)(2.0, 0, 0) == pytest.approx(value, abs=1e-9)
        assert arithmetic.parse(printed, []).function([])() == pytest.approx(value, abs=1e-9), text


def test_the_line_that_explain_offers_is_the_formula_itself(capsys):
    for formula in (each for each in formulas() if not obstacle(each)):
        with own_formulas(file_with({key_of(formula): as_typed(formula)})):
            for point in (point for point in points(formula) if value_at(formula, point) is not None):
                assert formula(*(point[key] for key in formula.keys)) == pytest.approx(value_at(formula, point))
    run_explain("2.15")
    assert '"2.15": 192.2 * omega * sqrt(Q) / H^0.75' in capsys.readouterr().out


@pytest.mark.parametrize(
    ("own", "words"),
    [
        (
            {"2.15": "2 * omega * W"},
            "знак 13 («W»): неизвестное имя.\n  Что сделать: запишите правую часть формулы через omega, Q, H",
        ),
        ({"2.63.b_1": "1e9"}, "лишённые смысла"),
        ({"9.9": "1"}, "формулы «9.9» нет"),
        ({"2.2": "m_sum"}, "«2.2.m_o»"),
        ({"2.9": "printed"}, "вычислить нельзя"),
        ({"2.15": "как напечатано"}, "и так взята"),
        ({"1.1": "1"}, "только приводится"),
        ({"kraeva.5": "1"}, "не статей"),
        ({"2.15": "omega / 0"}, "вероятная причина — своя запись формулы (2.15)"),
    ],
)
def test_a_refusal_names_the_line(own, words):
    with pytest.raises(InputError) as refused:
        solve(file_with(own))
    assert words in str(refused.value)
    assert refused.value.problems[0].line == BASE.count("\n") + 3


def test_an_idle_formula_and_wrong_dimensions_are_warned_of():
    record = solve(file_with({"3.5": "printed", "2.44": "Q + Q_y1 + Q_y2 + 0,0001"})).record
    ids = {each.id for each in record.warnings if ".formulas." in each.id}
    assert ids == {"engine.formulas.3.5.unused", "engine.formulas.2.44.dimension"}


def test_a_printed_form_may_take_another_quantity():
    steps = solve(file_with({"2.63.b_2": "printed"})).record.by_id
    Q_k, r_1, c_2m = steps["fuel_pump.b_2"].sources
    assert r_1 is steps["fuel_pump.r_1"]
    assert steps["fuel_pump.b_2"] == pytest.approx(Q_k / (2 * math.pi * r_1 * c_2m))


def test_another_thread_keeps_the_usual_formula():
    with own_formulas(file_with(OWN)), ThreadPoolExecutor(1) as pool:
        assert (specific_speed(1, 1, 1), pool.submit(specific_speed, 1, 1, 1).result()) == (193.2, 192.2)


@pytest.fixture(scope="module")
def built():
    file = file_with(OWN)
    project = solve(file)
    return project, products(file, project, Options(("html", "pdf", "docx", "xlsx"), draft=True))


def test_it_is_computed_drawn_and_marked(built):
    project, files = built
    pump = project.fuel_pump
    omega, Q, H = pump.sizing.n_s.sources
    assert pump.sizing.n_s == pytest.approx(193.2 * omega * Q**0.5 / H**0.75)
    wheel = pump.hydraulics.wheel
    assert channel(pump).stations[-1].b / 1000 == pytest.approx(wheel.b_2 * Q / wheel.Q_k)
    assert [each["equation"] for each in json.loads(files["results.json"])["formulas"]] == ["2.15", "2.43"]
    assert parse(files["input.full.yaml"], "").assignment.method.formulas == tuple(OWN.items())
    note = " ".join(files["note.html"].decode().split())
    assert note.count("в каком она дана в задании") == 2 and "Взят расход через колесо" not in note
    assert "Формулы из задания" in files["memo.html"].decode()


@pytest.mark.parametrize("name", ["note.pdf", "note.docx"])
def test_check_verifies_the_note_and_names_the_formulas(built, name):
    review = check(built[1][name], name, None)
    assert review.discrepancies == []
    assert [each.equation for each in review.notices if each.kind == "own_formula"] == ["2.15", "2.43"]


@pytest.mark.parametrize(
    ("issued", "differing"),
    [
        ({"2,15": "ω·Q^0,5·193,2/H^(3/4)", "2.43": "Q/(2*pi*r*v_m)"}, []),
        ({"2.15": "193.3 * omega * sqrt(Q) / H**0.75"}, ["2.15", "2.43"]),
        (OWN | {"2.44": "Q"}, ["2.44"]),
    ],
)
def test_check_holds_them_against_the_assignment_by_value(built, issued, differing):
    found = check(built[1]["note.docx"], "note.docx", file_with(issued)).discrepancies
    assert [(each.kind, each.equation) for each in found] == [("formula", number) for number in differing]


def test_a_sheet_is_judged_by_the_issued_formulas(built):
    project, files = built
    book = load_workbook(BytesIO(files["answers.xlsx"]))
    rows = list(book.active.iter_rows())
    assert any("Формулу (2.15) берите" in str(row[1].value) for row in rows)
    for row in rows:
        if (step := project.record.by_id.get(row[5].value)) is not None and row[3].value is None:
            row[3].value = step / step.symbol.unit.scale
    book.save(filled := BytesIO())

    def mistakes(own):
        return {each.equation for each in check(filled.getvalue(), "a.xlsx", file_with(own)).discrepancies}

    assert mistakes(OWN) == set()
    assert mistakes({"2.15": "210 * omega * sqrt(Q) / H**0.75"}) == {"2.15"}
