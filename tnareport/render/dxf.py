"""A machine's views as DXF: model space at 1:1 in millimetres, a layer to a part, and dimensions that measure."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO
from math import degrees, dist, radians
from threading import Lock

import ezdxf
from ezdxf.document import Drawing as Dxf
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from tnareport.calc.printing import fixed
from tnareport.calc.spans import plain
from tnareport.errors import SCOPES
from tnareport.figures import pen
from tnareport.figures.drafting.draughtsman import ARROW, OVERSHOOT, Draft, Placed, draft
from tnareport.figures.drafting.forms import wrapped
from tnareport.figures.drafting.free_space import RISE
from tnareport.figures.drafting.paper import LETTERING
from tnareport.figures.drafting.view import Angle, View
from tnareport.figures.drawing import Circle, Label, Path, Point
from tnareport.figures.sheets import Machine, laid_out, views

STYLE, AXIS = "ESKD", "ESKD_AXIS"  # the names of the dimension style and of the dash-dot line
FONT = "unicode"  # the text style's name: LibreCAD takes it for a font's, and its font of this name has Cyrillic
HATCHES, DIMENSIONS, LETTERS = "Штриховка", "Размеры", "Надписи"
THICK, THIN = 50, 18  # hundredths of a millimetre
HEIGHT, GAP, HATCH_STEP, ANSI31_STEP = 3.5, 1.0, 2.0, 3.175  # mm on paper; the last is the standard pattern's own
NOTE_WIDTH, APART = 50, 25.0  # ems; mm on paper between views
_OPTIONS = Lock()


def dxf(machine: Machine) -> bytes:
    """The gaps are true here. Lettering and arrows are sized for printing at the scale of the machine's sheet."""
    found, scale = views(machine, widen=False), laid_out(machine).scale
    parts = "; ".join(f"{number} — {name}" for number, name in enumerate(found.names, 1))
    notes = [f"{SCOPES[machine.steps.scope].capitalize()}. Размеры в миллиметрах", parts, *found.remarks]
    with _without_clock():
        file = _blank(scale)
        space = file.modelspace()
        left, bottom, right, top = _view(space, found.view, scale)
        for row, line in enumerate((line for note in notes for line in wrapped(f"{note}.", NOTE_WIDTH)), 2):
            _text(space, line, (left, bottom - 6 * row / scale), HEIGHT / scale, TextEntityAlignment.LEFT)
        for aside in found.asides:
            first = len(space)
            area = _view(space, aside.view, scale)
            title = (area.left + area.right) / 2, area.top + 6 / scale
            _text(space, aside.title, title, 5 / scale, TextEntityAlignment.CENTER)
            dx, dy = right + APART / scale - area.left, top - title[1]
            for entity in list(space)[first:]:
                entity.translate(round(dx), round(dy), 0)
            right = area.right + dx
        file.set_modelspace_vport(max(1.5 * (top - bottom), 0.7 * (right - left)), ((left + right) / 2, 0))
        for kind in sorted(file.entitydb.dxf_types_in_use()):  # ezdxf would add them in a set's order
            file.classes.add_class(kind)
        output = StringIO()
        file.write(output)
    return file.encode(output.getvalue())


@contextmanager
def _without_clock() -> Iterator[None]:
    """Only a global option keeps the time and random identifiers out of the file."""
    options = ezdxf.options  # type: ignore[attr-defined]
    with _OPTIONS:
        before, options.write_fixed_meta_data_for_testing = options.write_fixed_meta_data_for_testing, True
        try:
            yield
        finally:
            options.write_fixed_meta_data_for_testing = before


def _blank(scale: float) -> Dxf:
    file = new("R2010", units=4)  # UTF-8, millimetres
    file.encoding = "cp1251"
    for name, value in {"$MEASUREMENT": 1, "$LWDISPLAY": 1, "$LTSCALE": 1 / scale, "$DIMSTYLE": STYLE}.items():
        file.header[name] = value
    file.styles.add(FONT, font="times.ttf").set_extended_font_data("Times New Roman")
    file.linetypes.add(AXIS, [15.0, 12.0, -1.25, 0.5, -1.25], description="Штрихпунктирная")
    for name, colour in (HATCHES, 8), (DIMENSIONS, 7), (LETTERS, 7):
        file.layers.add(name, color=colour, lineweight=THIN)
    sizes = {"dimscale": 1 / scale, "dimtxt": HEIGHT, "dimasz": ARROW, "dimexe": OVERSHOOT, "dimexo": 0, "dimgap": GAP}
    habits = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimdec": 2, "dimzin": 8, "dimdsep": ord(",")}
    style = {"dimtxsty": FONT, "dimtsz": 0, "dimlfac": 1, **sizes, **habits}
    file.dimstyles.add(STYLE, dxfattribs={"dimblk": "", **style})
    for name, setting in style.items():  # LibreCAD redraws dimensions by the header
        file.header[f"${name.upper()}"] = setting
    file.dimstyles.duplicate_entry(STYLE, "Standard")
    return file


def _view(space: Modelspace, view: View, scale: float) -> pen.Box:
    """Returns the room that it takes."""
    drawn = draft(view, scale, LETTERING)
    _parts(space, view, scale)
    for placed in drawn.dimensions:
        _dimension(space, placed, scale)
    for angle in view.angles:
        _angle(space, angle)
    _numbers(space, drawn, scale)
    return pen.Box(*(side / scale for side in pen.bounds(drawn.shapes)))


def _parts(space: Modelspace, view: View, scale: float) -> None:
    layers = space.doc.layers
    for area in view.areas:
        if area.angle is not None:
            hatch = space.add_hatch(256, {"layer": HATCHES})
            hatch.set_pattern_fill("ANSI31", 256, area.angle - 45, HATCH_STEP / ANSI31_STEP / scale)
            hatch.paths.add_polyline_path(map(_rounded, area.points))
    for line in view.lines:
        if line.part not in layers:
            layers.add(line.part, lineweight=THICK)
        closed = line.points[0] == line.points[-1]
        points = map(_rounded, line.points[:-1] if closed else line.points)
        polyline = space.add_lwpolyline(points, close=closed, dxfattribs={"layer": line.part})
        if line.style != "outline":
            polyline.dxf.lineweight = THIN
        if line.style == "axis":
            polyline.dxf.linetype = AXIS


def _dimension(space: Modelspace, placed: Placed, scale: float) -> None:
    size, here = placed.dimension, placed.dimension.side == "here"
    upright = size.side in ("left", "right")
    start, end = sorted((size.start, size.end), key=lambda point: point[upright or here])
    angle = degrees(pen.heading(start, end)) if here else 90 * upright
    decimals = len(size.digits.partition(",")[2])
    measured = "<>" if fixed(size.value, decimals).digits == size.digits else size.digits  # a doubled radius may differ
    dimension = space.add_linear_dim(
        *(_real(placed.line[0], scale), start, end),
        text=size.prefix.replace("Ø", "%%c") + measured + size.mark,
        angle=angle,
        dimstyle=STYLE,
        override={"dimdec": decimals, "dimse1": int(here), "dimse2": int(here), "dimtmove": 2},
        dxfattribs={"layer": DIMENSIONS},
    )
    if placed.leader:  # drawn apart, as not every program draws a dimension's own
        dimension.dimension.dxf.text = " "
        space.add_lwpolyline([_real(point, scale) for point in placed.leader], dxfattribs={"layer": DIMENSIONS})
        at = _real(placed.text.at, scale)
        _text(space, size.text.replace("Ø", "%%c"), at, HEIGHT / scale, TextEntityAlignment.CENTER, DIMENSIONS)
    else:
        foot = pen.polar(placed.text.at, -RISE, radians(angle + 90))
        nearest = min(placed.line, key=lambda point: dist(point, foot))
        if dist(foot, pen.between(*placed.line)) > dist(*placed.line) / 2:  # the line runs on under the text
            run = nearest, pen.polar(foot, 0.4 * HEIGHT * len(size.text), pen.heading(nearest, foot))
            space.add_lwpolyline([_real(point, scale) for point in run], dxfattribs={"layer": DIMENSIONS})
        dimension.set_location(_real(pen.polar(foot, HEIGHT / 2 + GAP + 0.05, radians(angle + 90)), scale))
    dimension.render()
    dimension.dimension.dxf.actual_measurement = size.value
    if placed.leader:
        dimension.dimension.dxf.text_midpoint = pen.between(start, end)


def _angle(space: Modelspace, angle: Angle) -> None:
    """Its text is among the draft's `numbers`."""
    start, end = (pen.polar((angle.apex, 0), angle.radius, side * angle.value / 2) for side in (-1, 1))
    walls = [(pen.between((angle.apex, 0), point, 0.99), point) for point in (start, end)]
    base, attributes = (angle.apex + angle.radius, 0), {"layer": DIMENSIONS}
    dimension = space.add_angular_dim_2l(base, walls[0], walls[1], text=" ", dimstyle=STYLE, dxfattribs=attributes)
    dimension.render()
    dimension.dimension.dxf.text_midpoint = base


def _numbers(space: Modelspace, drawn: Draft, scale: float) -> None:
    for shape in drawn.numbers:
        match shape:
            case Path():
                space.add_lwpolyline([_real(point, scale) for point in shape.points], dxfattribs={"layer": LETTERS})
            case Circle():
                space.add_circle(_real(shape.centre, scale), shape.radius / scale, {"layer": LETTERS})
            case Label():
                text, height = plain(shape.text).partition(" (")[0], HEIGHT * shape.size / LETTERING
                _text(space, text, _real(shape.at, scale), height / scale, TextEntityAlignment.CENTER)


def _text(
    space: Modelspace, text: str, at: Point, height: float, align: TextEntityAlignment, layer: str = LETTERS
) -> None:
    text = text.replace("—", "-")  # LibreCAD's font has no dash
    space.add_text(text, height=height, dxfattribs={"layer": layer, "style": FONT}).set_placement(at, align=align)


def _real(point: Point, scale: float) -> Point:
    return _rounded((point[0] / scale, point[1] / scale))


def _rounded(point: Point) -> Point:
    return round(point[0], 6), round(point[1], 6)
