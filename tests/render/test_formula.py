"""Formula layout and drawings as SVG."""

import re
from xml.etree import ElementTree

import pytest
from drawing_checks import labels
from sample_document import DRAWING, RESULT, TREES, long_sum, name, w

from tnareport import typeface
from tnareport.calc.spans import math_spans, plain
from tnareport.calc.tree import equation, linear, node
from tnareport.figures.drawing import Label, Path
from tnareport.note.blocks import Equation
from tnareport.render.drawing import runs, svg
from tnareport.render.formula import formula, line

pytestmark = pytest.mark.quick


def lines(tree):
    """The text of a formula that has no fraction or power, by baseline."""
    rows = {}
    for label in labels(formula(Equation(tree, "1.1"))):
        rows[round(label.at[1], 1)] = rows.get(round(label.at[1], 1), "") + plain(label.text)
    return list(rows.values())


@pytest.mark.parametrize("tree", TREES.values(), ids=TREES)
def test_a_formula_stays_between_its_label_and_its_number(tree):
    drawing = line(Equation(tree, "2.111", "О:", ","))

    def extent(label):
        return [label.at[0] + run.x + end * run.em for run in runs(label) for end in (0, advance(run.span))]

    def advance(span):
        return typeface.span_width(span) / (typeface.SCRIPT_SIZE if span.script else 1)

    label, *body, number = drawing.shapes
    xs = [x for shape in body for x in (extent(shape) if isinstance(shape, Label) else [p[0] for p in shape.points])]
    assert max(extent(label)) < min(xs) < max(xs) < min(extent(number))
    assert max(extent(number)) == pytest.approx(165)
    assert all(-0.01 <= y <= drawing.height + 0.01 for s in body if isinstance(s, Path) for _, y in s.points)


@pytest.mark.parametrize("key", ["two lines", "sum", "bracket", "fraction", "exponent"])
def test_numbers_come_whole_and_in_reading_order(key):
    drawn = " ".join(plain(label.text) for label in labels(formula(Equation(TREES[key]))))
    assert re.findall(r"\d+,\d+", drawn) == re.findall(r"\d+,\d+", linear(TREES[key]))


@pytest.mark.parametrize("key", ["fraction", "wide root"])
def test_a_wide_fraction_or_root_is_rewritten_not_shrunk(key):
    assert {label.size for label in labels(formula(Equation(TREES[key]))) if "," in label.text[0].text} == {14}


def test_the_main_bar_of_a_stacked_fraction_is_plainly_the_longer():
    shapes = formula(Equation(node(0.55) / (node(500) / node(249.9)))).shapes
    main, inner = (bar.points[1][0] - bar.points[0][0] for bar in shapes if isinstance(bar, Path))
    assert main - inner >= 14 * typeface.POINT


def test_lines_break_at_the_loosest_operator_and_repeat_it():
    product = node(1001.5)
    for i in range(1, 12):
        product *= 1001.5 + i
    for tree, sign in (
        (equation(w, long_sum(5), long_sum(5), RESULT), "="),
        (equation(w, long_sum(6) + node(1.5) * 2.5 * 3.5 * 4.5 + long_sum(3)), "+"),
        (equation(w, product), "×"),
    ):
        first, second = lines(tree)
        assert first[-1] == second[0] == sign


def test_a_superscript_stands_over_a_subscript():
    _, star, index = runs(Label((0, 0), math_spans("P^*_ф")))
    assert star.x == index.x
    assert star.y > 0 > index.y
    base, exponent = labels(formula(Equation(name("w_{вых}") ** 2)))
    assert exponent.at[0] == pytest.approx(list(runs(base))[1].x, abs=0.3)


def test_a_fraction_in_an_exponent_has_a_slash_and_no_bar():
    drawing = formula(Equation(w ** ((name("k") - 1) / name("k"))))
    assert "".join(plain(shape.text) for shape in drawing.shapes) == "w_1(k−1)/k"


def test_a_drawing_is_a_valid_svg_file_of_its_size():
    root = ElementTree.fromstring(svg(DRAWING, 'Схема "А" <1>'))
    assert (root.tag, root.get("width"), root.get("height")) == ("{http://www.w3.org/2000/svg}svg", "120mm", "70mm")
    assert root.get("aria-label") == 'Схема "А" <1>'
    assert "< 5 & 6" in "".join(root.itertext())


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("⌀20", "Ø20"),
        ("a\u2011b", "a-b"),
        ("20 ℃", "20 °C"),
        ("泵🚀", "□□"),
        ("и\u0306", "й"),
        ("＜b＞", "□b□"),
        ("a\0b", "a b"),
    ],
)
def test_characters_that_the_font_lacks_are_replaced(typed, printed):
    assert typeface.printable(typed) == printed
