"""A pump's section as DXF: model space at 1:1 in millimetres, a layer to a part, and dimensions that measure."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO
from math import degrees, radians
from threading import Lock

import ezdxf
from ezdxf.document import Drawing as Dxf
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from tnareport.errors import SCOPES
from tnareport.figures import pen
from tnareport.figures.drafting.board import RISE
from tnareport.figures.drafting.draughtsman import ARROW, OVERSHOOT, Draft, Placed, draft
from tnareport.figures.drafting.forms import wrapped
from tnareport.figures.drafting.view import View
from tnareport.figures.drawing import Circle, Label, Path, Point
from tnareport.figures.section.geometry import CONVENTIONAL, section
from tnareport.figures.sheets import LETTERING, fit
from tnareport.method.pump.whole import PumpDesign

STYLE, AXIS = "ESKD", "ESKD_AXIS"  # the names of the text and dimension styles, and of the dash-dot line
HATCHES, DIMENSIONS, LETTERS = "Штриховка", "Размеры", "Надписи"
THICK, THIN = 50, 18  # hundredths of a millimetre
HEIGHT, GAP, HATCH_STEP, ANSI31_STEP = 3.5, 1.0, 2.0, 3.175  # mm on paper; the last is the standard pattern's own
NOTE_WIDTH = 38  # ems
_OPTIONS = Lock()


def dxf(pump: PumpDesign) -> bytes:
    """The seals' gaps are true here. Lettering and arrows are sized for printing at the scale of the pump's sheet."""
    found = section(pump, widen=False)
    scale = fit(pump, found.view).scale
    laid_out = draft(found.view, scale, LETTERING)
    parts = "; ".join(f"{number} — {name}" for number, name in enumerate(found.names, 1))
    notes = [f"{SCOPES[pump.steps.scope].capitalize()}. Размеры в миллиметрах", parts, *found.remarks, CONVENTIONAL]
    with _without_clock():
        file = _blank(scale)
        space = file.modelspace()
        _parts(space, found.view, scale)
        for placed in laid_out.dimensions:
            _dimension(space, placed, scale)
        _numbers(space, laid_out, scale)
        left, bottom, right, top = (side / scale for side in pen.bounds(laid_out.shapes))
        for row, line in enumerate((line for note in notes for line in wrapped(f"{note}.", NOTE_WIDTH)), 2):
            _text(space, line, (left, bottom - 6 * row / scale), HEIGHT / scale, TextEntityAlignment.LEFT)
        file.set_modelspace_vport(1.5 * (top - bottom), ((left + right) / 2, (bottom + top) / 2))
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
    file.styles.add(STYLE, font="times.ttf").set_extended_font_data("Times New Roman")
    file.linetypes.add(AXIS, [15.0, 12.0, -1.25, 0.5, -1.25], description="Штрихпунктирная")
    for name, colour in (HATCHES, 8), (DIMENSIONS, 7), (LETTERS, 7):
        file.layers.add(name, color=colour, lineweight=THIN)
    sizes = {"dimscale": 1 / scale, "dimtxt": HEIGHT, "dimasz": ARROW, "dimexe": OVERSHOOT, "dimexo": 0, "dimgap": GAP}
    habits = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimdec": 1, "dimzin": 8, "dimdsep": ord(",")}
    file.dimstyles.add(
        STYLE, dxfattribs={"dimtxsty": STYLE, "dimblk": "", "dimtsz": 0, "dimlfac": 1, **sizes, **habits}
    )
    return file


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
    override = {"dimdec": size.decimals, "dimse1": int(here), "dimse2": int(here)}
    dimension = space.add_linear_dim(
        *(_real(placed.line[0], scale), start, end),
        text=size.prefix.replace("Ø", "%%c") + "<>",
        angle=angle,
        text_rotation=0 if placed.on_leader else None,
        dimstyle=STYLE,
        override=override,
        dxfattribs={"layer": DIMENSIONS},
    )
    if placed.on_leader:
        dimension.set_location(_real(placed.text.at, scale), leader=True)
    else:
        middle = pen.polar(placed.text.at, HEIGHT / 2 + GAP + 0.05 - RISE, radians(angle + 90))
        dimension.set_location(_real(middle, scale))
    dimension.render()
    dimension.dimension.dxf.actual_measurement = size.value


def _numbers(space: Modelspace, laid_out: Draft, scale: float) -> None:
    for shape in laid_out.numbers:
        match shape:
            case Path():
                space.add_lwpolyline([_real(point, scale) for point in shape.points], dxfattribs={"layer": LETTERS})
            case Circle():
                space.add_circle(_real(shape.centre, scale), shape.radius / scale, {"layer": LETTERS})
            case Label():
                _text(space, shape.text[0].text, _real(shape.at, scale), 5 / scale, TextEntityAlignment.CENTER)


def _text(space: Modelspace, text: str, at: Point, height: float, align: TextEntityAlignment) -> None:
    space.add_text(text, height=height, dxfattribs={"layer": LETTERS, "style": STYLE}).set_placement(at, align=align)


def _real(point: Point, scale: float) -> Point:
    return _rounded((point[0] / scale, point[1] / scale))


def _rounded(point: Point) -> Point:
    return round(point[0], 6), round(point[1], 6)
