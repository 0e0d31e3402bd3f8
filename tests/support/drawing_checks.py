"""What must hold for every figure of the note."""

from itertools import combinations
from math import isfinite

from tnareport import typeface
from tnareport.calc.spans import plain
from tnareport.figures import pen
from tnareport.figures.drawing import Label, Path


def labels(drawing):
    return [shape for shape in drawing.shapes if isinstance(shape, Label)]


def texts(drawing):
    """The labels as plain lines with ordinary spaces: `c_1m = 12,5 м/с`."""
    return [" ".join(plain(label.text).split()) for label in labels(drawing)]


def assert_fits(drawing, width=165, height=215):
    assert drawing.width <= width + 0.01, f"{drawing.width:.1f} mm wide"
    assert drawing.height <= height + 0.01, f"{drawing.height:.1f} mm high"
    sheet = pen.Box(0, 0, drawing.width, drawing.height).grown(0.05)
    for shape in drawing.shapes:
        assert all(map(isfinite, pen.box(shape))), shape
        assert sheet.holds(pen.box(shape)), f"outside the drawing: {shape}"


def assert_labels_apart(drawing):
    boxes = [(pen.box(label).grown(-0.05), plain(label.text)) for label in labels(drawing)]
    for (first, one), (second, other) in combinations(boxes, 2):
        assert not first.overlaps(second), f"«{one}» overlaps «{other}»"


def assert_labels_off_lines(drawing):
    """No black line runs through an upright label."""
    lines = [shape for shape in drawing.shapes if isinstance(shape, Path) and shape.width and not shape.grey]
    for label in labels(drawing):
        area = pen.box(label).grown(-0.2)
        assert label.angle % 90 or not any(pen.touches(area, line) for line in lines), (
            f"«{plain(label.text)}» is crossed"
        )


def assert_legible(drawing, least=10):
    for label in labels(drawing):
        assert label.size >= least, f"«{plain(label.text)}» is set in {label.size} pt"
    for span in [*drawing.legend, *(span for label in labels(drawing) for span in label.text)]:
        assert typeface.printable(span.text) == span.text, f"«{span.text}» is not in the font"
        assert typeface.PLACEHOLDER not in span.text


def assert_sound(drawing):
    assert_fits(drawing)
    assert_labels_apart(drawing)
    assert_legible(drawing)
