"""The axial forces on a one-entry pump's rotor, with the pressures that make them."""

from collections.abc import Sequence
from math import copysign
from typing import cast

from tnareport.calc.record import Scratch
from tnareport.calc.text import Text, joined
from tnareport.calc.value import Value
from tnareport.figures import pen
from tnareport.figures.drafting.draughtsman import hatching, trace
from tnareport.figures.drafting.free_space import RISE, Board, under_box, under_line
from tnareport.figures.drafting.view import View
from tnareport.figures.drawing import Drawing, Path, Point
from tnareport.figures.pen import MEDIUM, SMALL, THICK, THIN, Box
from tnareport.figures.section import parts
from tnareport.figures.section.channel import MM, x_at
from tnareport.figures.section.layout import SectionSizes, layout
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.leakage import Seal, pressure_at
from tnareport.method.pump.symbols import S

HEIGHT, WHEEL, SCREW, STUB = 62.0, 36.0, 10.0, 2.0  # mm on paper: the rim's radius, and lengths along the axis
LANE, DIAGRAM = 31.0, 20.0  # the room for the forces' arrows, and the length of the highest pressure
ORDINATE_STEP = 2.0

Stretch = tuple[Value, list[tuple[float, float]]]  # a named pressure, and (radius, pressure) outward from where it acts


def rotor_forces(pump: PumpDesign) -> Drawing:
    at, found = layout(pump, widen=False), pump.hydraulics
    assert found.balance and at.rear
    balance, around = found.balance, found.around
    across = HEIGHT / max(at.r_2, at.R_sh)
    along = min(across, WHEEL / (at.rear.tip - at.front.tip))

    def place(x: float, r: float) -> Point:
        return SCREW + (x - at.front.tip) * along, r * across

    board, end = Board(), place(at.rear.tip, 0)[0] + STUB
    trace(board, _rotor(at, at.front.tip - SCREW / along, at.rear.tip + STUB / along).mapped(place), 1)
    board.taken.close_rows()
    within = Box(-LANE - DIAGRAM - 2, -9, end + LANE + DIAGRAM + 2, HEIGHT + 6)
    board.shapes.append(Path(axis := ((-LANE - 6, 0), (end + LANE + 6, 0)), THIN, "axis"))
    board.taken.add(under_line(axis))

    r_y1, r_y2, relief = MM * found.front.r_y, at.rear.radius, pump.steps[S.p_relief]
    eye = min(at.R_sh, r_y1)
    ahead = [_even(around.p_1, 0, eye), _even(around.p_1k, eye, r_y1), _cavity(pump, found.front)]
    behind = [_even(relief, at.r_shaft, r_y2), _cavity(pump, balance.rear)]
    length = DIAGRAM / max(p for _, points in (*ahead, *behind) for _, p in points)
    named = _diagram(board, ahead, -LANE, -length, across) + _diagram(board, behind, end + LANE, length, across)

    r_4, r_5, r_6 = (max(r_y1, at.R_sh) + at.r_2) / 2, (at.r_shaft + r_y2) / 2, (r_y2 + at.r_2) / 2
    r_3 = (at.R_sh + r_y1) / 2
    ring = place(parts.front_x(at, r_3), r_3) if r_y1 > eye else (0, r_3 * across)
    tips = [(0, 0.15 * eye * across), (0, 0.58 * eye * across), ring]
    tips += [place(x_at(at.face, r_4), r_4), place(x_at(at.back, r_5), r_5), place(x_at(at.back, r_6), r_6)]
    tails = [2 - LANE] * 4 + [end + LANE - 2] * 2
    for tail, tip in zip(tails, tips, strict=True):
        _arrow(board, (tail, tip[1]), tip)
    forces = *balance.front.forces, balance.force_5, balance.force_6
    for force, tail, (x, y) in zip(forces, tails, tips, strict=True):
        _name(board, (tail + copysign(LANE / 2 - 2, x - tail), y), force, within)
    if abs(balance.F_z) >= balance.F_z.symbol.resolution / 2:
        reach = copysign(14, balance.F_z)
        _arrow(board, (end / 2 - reach, -8), (end / 2 + reach, -8))
    _name(board, (end / 2, -8), balance.F_z, within)

    for base, way in (-LANE, -1), (end + LANE, 1):
        rim = base + way * length * around.p_2k, at.r_2 * across
        board.write(pen.label(((base + rim[0]) / 2, rim[1] + 2), around.p_2k.symbol, SMALL, "center"))
    for pressure, point in named:
        across_diagram = -LANE if point[0] < 0 else end + LANE, point[1]
        places = (
            p for near in (point, across_diagram) for p in pen.around(near, pressure.symbol, SMALL, (1.2, 2.5, 5))
        )
        board.write(pen.freest(places, board.shapes, within))
    pressures = [
        Text("{=}", p) for p in (around.p_1, around.p_1k, found.front.p_y, around.p_2k, balance.rear.p_y, relief)
    ]
    legend = (
        "По краям\u00a0— эпюры давления на ротор спереди и сзади: {}. Сила $F_z$ положительна по направлению потока. "
        "Стрелки сил и длины вдоль оси показаны не в масштабе"
    )
    return pen.fitted(board.shapes, Text(legend, joined([*pressures], "; ")))


def _rotor(at: SectionSizes, start: float, end: float) -> View:
    """The inducer is only outlined."""
    view, tip, gap = parts.discs(at), at.front.tip, (at.front.tip - start) / 5
    view.extend(parts.passage(at))
    corners = [(start, at.r_hub), (start, at.R_sh), (tip - gap, at.R_sh), (tip - gap, at.r_hub)]
    view.line(parts.INDUCER, corners)
    view.line(parts.INDUCER, corners[::2], "thin")
    view.line(parts.INDUCER, corners[1::2], "thin")
    view.line(parts.INDUCER, [(start, 0), (start, at.r_hub), (tip, at.r_hub), (tip, 0)])
    shoulder = at.back[0][0]
    view.line(parts.SHAFT, [(tip, at.r_bore), (shoulder, at.r_bore)])
    view.line(parts.SHAFT, [(shoulder, 0), (shoulder, at.r_shaft), (end, at.r_shaft)])
    view.line(parts.SHAFT, [(end, at.r_shaft), (end, 0)], "thin")
    return view


def _even(pressure: Value, low: float, high: float) -> Stretch:
    return pressure, [(low, pressure), (high, pressure)]


def _cavity(pump: PumpDesign, seal: Seal) -> Stretch:
    around = pump.hydraulics.around
    radii = [seal.r_y + (around.r_2 - seal.r_y) * i / 16 for i in range(17)]
    return seal.p_y, [(MM * r, pressure_at(Scratch(), around, seal.cavity, cast(Value, r))) for r in radii]


def _diagram(
    board: Board, stretches: Sequence[Stretch], base: float, length: float, across: float
) -> list[tuple[Value, Point]]:
    """`length` is that of a pascal. Returns where each named pressure is shown."""
    outline, named = [], []
    for pressure, points in stretches:
        curve = [(base + p * length, r * across) for r, p in points]
        if curve[-1][1] > curve[0][1]:
            outline += curve
            named.append((pressure, curve[0] if len(curve) > 2 else pen.between(curve[0], curve[1])))
    polygon = ((base, outline[0][1]), *outline, (base, outline[-1][1]))
    board.shapes += (Path(stroke, THIN) for stroke in hatching(polygon, 0, ORDINATE_STEP))
    board.shapes.append(Path(polygon, MEDIUM, closed=True))
    for x, y in outline:
        board.taken.add(under_box(Box(min(x, base), y, max(x, base), y)))
    board.taken.add(under_line((*polygon, polygon[0])))
    return named


def _arrow(board: Board, tail: Point, tip: Point) -> None:
    board.shapes += pen.arrow(tail, tip, THICK, 4)
    board.taken.add(under_line((tail, tip)))


def _name(board: Board, at: Point, force: Value, within: Box) -> None:
    """Above the arrow, below it, or else on a leader."""
    text = Text("{=}", force)
    for rise in RISE + 1, -4:
        label = pen.label((at[0], at[1] + rise), text, SMALL, "center")
        if board.is_free(pen.box(label)):
            return board.write(label)
    board.callout([at], text, SMALL, within)
