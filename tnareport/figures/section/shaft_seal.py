"""The shaft's impeller seal: a disc with its smooth side to the pump, and on the far side vanes closed by a rim."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

from tnareport.calc.value import Value
from tnareport.figures.drafting.view import MM, Aside, Side, View, clearance, length
from tnareport.figures.section.layout import SectionSizes
from tnareport.figures.section.parts import CASING, GLAND
from tnareport.method.pump.calculation import PumpDesign

LETTER = "А"  # of the detail
ROOM = 70.0, 60.0  # mm of paper for it


@dataclass(frozen=True)
class Gland:
    view: View  # the upper half
    radius: float
    faces: tuple[float, ...]  # x of the wall, the smooth side, the vanes' roots, their tips and the cover


def gland(pump: PumpDesign, at: SectionSizes, x: float, own_wall: bool, widen: bool) -> Gland:
    """Behind the casing that ends at `x`, or with a wall of its own that begins there."""
    radius, wall = MM * pump.powers.r_seal, 0.7 * at.wall
    sizes = (max(MM * size, 0.018 * at.r_2 * widen) for size in _sizes(pump))
    front, smooth, root, tip, back = faces = tuple(accumulate(sizes, initial=x + wall * own_wall))
    view, bore, roof = View(), min(at.r_shaft + at.seal_gap, radius), radius + smooth - front
    under = radius - _rim(root - smooth, radius - at.r_shaft)
    rim = (smooth, radius), (tip, radius), (tip, under), (root, under)
    view.cut(GLAND, [(smooth, at.r_shaft), *rim, (root, at.r_shaft)])
    view.line(GLAND, [(tip, under), (tip, at.r_shaft)])
    cover = [(front, roof), (back, roof), (back, bore), (back + wall, bore), (back + wall, roof + wall)]
    cover.append((x, roof + wall))
    if own_wall:
        cover += (x, bore), (front, bore)
    elif at.rear and roof > (flange := at.rear.radius + at.seal_gap + at.wall):
        cover[-1:] = (x - wall, roof + wall), (x - wall, flange), (x, flange)
    view.cut(CASING, cover, angle=135 if own_wall else 45)
    return Gland(view, radius, faces)


def gland_detail(pump: PumpDesign, at: SectionSizes) -> Aside:
    """The disc's rim with its true gaps."""
    sizes, radius = _sizes(pump), MM * pump.powers.r_seal
    front, smooth, root, tip, back = faces = tuple(accumulate((MM * size for size in sizes), initial=0.0))
    wall, roof, low = 0.25 * back, radius + smooth, radius - 0.7 * back
    view = View()
    under = radius - _rim(root - smooth, radius - at.r_shaft)
    rim = (smooth, radius), (tip, radius), (tip, under), (root, under)
    view.cut(GLAND, [(smooth, low), *rim, (root, low)], broken=True)
    view.line(GLAND, [(tip, under), (tip, low)])
    view.line(GLAND, [(root, low), (tip, low)], "thin")
    inner = [(front, low), (front, roof), (back, roof), (back, low)]
    outer = [(back + wall, low), (back + wall, roof + wall), (-wall, roof + wall), (-wall, low)]
    view.cut(CASING, inner, outer, angle=135, broken=True)
    levels: list[tuple[Side, float]] = [("bottom", low), ("top", radius), ("top", radius), ("bottom", low)]
    for size, (start, end), (side, r) in zip(sizes, pairwise(faces), levels, strict=True):
        view.dimensions.append((length if side == "top" else clearance)((start, r), (end, r), side, size))
    return Aside(LETTER, view, ROOM)


def _rim(disc: float, vanes: float) -> float:
    """Its conventional thickness, from the disc's and from the vanes' length."""
    return min(0.5 * disc, 0.2 * vanes)


def _sizes(pump: PumpDesign) -> tuple[Value, ...]:
    seal = pump.given.shaft_seal
    return seal.smooth_gap, seal.disc_thickness, seal.vane_height, seal.vane_gap
