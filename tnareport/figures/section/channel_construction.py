"""The construction of each impeller's channel by circles (§2.5.1), with the table of its points."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import tau

from tnareport.calc.printing import as_number, fixed
from tnareport.calc.rounding import least
from tnareport.calc.text import Piece, Text
from tnareport.calc.units import UNITS
from tnareport.figures import pen
from tnareport.figures.drawing import Circle, Drawing, Path, Point, Shape
from tnareport.figures.legends import pump_key
from tnareport.figures.pen import MEDIUM, SMALL, THICK, THIN
from tnareport.figures.section.channel import Channel, Station, channel
from tnareport.figures.triangles import scale_bar
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S

WIDTH, HEIGHT = 79.5, 77.0  # mm: the room for one channel
HEAD, ROW = 12.6, 4.8  # mm: the table's first column, and a row
AFTER_EDGE = 4  # numbered points


def channel_law(pumps: Sequence[PumpDesign]) -> Drawing:
    notes = (
        f"точка 1 — горловина, 2 — входная кромка, {2 + AFTER_EDGE} — выход из колеса",
        Text("$S$ — длина средней линии; ось вращения горизонтальна и лежит ниже поля рисунка"),
    )
    return pen.panels([_panel(pump) for pump in pumps], legend=pump_key(pumps, *notes))


def numbered(passage: Channel) -> list[Station]:
    """The throat, the leading edge, and even steps from it to the rim."""
    edge, rim = passage.edge, passage.stations[-1]
    steps = (edge.s + (rim.s - edge.s) * (i + 1) / AFTER_EDGE for i in range(AFTER_EDGE))
    return [passage.stations[0], edge, *(_nearest(passage, s) for s in steps)]


def _nearest(passage: Channel, s: float) -> Station:
    return least(passage.stations, lambda station: abs(station.s - s), 1e-6)


def _panel(pump: PumpDesign) -> Drawing:
    passage = channel(pump)
    points, base = numbered(passage), 5 * ROW + 3
    shapes = [*_table(pump, points), *pen.moved(_construction(passage, points), 0, base)]
    return Drawing(WIDTH, base + HEIGHT, shapes)


def _construction(passage: Channel, points: Sequence[Station]) -> list[Shape]:
    """The axis is left out: at this size it would leave no room for the channel."""
    reach = pen.bounds(Circle(station.centre, station.b / 2) for station in passage.stations)
    scale = min((WIDTH - 14) / (reach.right - reach.left), (HEIGHT - 10) / (reach.top - reach.bottom))
    left = (WIDTH - (reach.right - reach.left) * scale) / 2

    def on_paper(*points: Point) -> tuple[Point, ...]:
        return tuple((left + (x - reach.left) * scale, 9.5 + (r - reach.bottom) * scale) for x, r in points)

    shapes: list[Shape] = []
    for before, after in pairwise(points):  # where the numbered circles lie too far apart to show the envelope
        count = min(int(1.2 * (after.s - before.s) / after.b), 3)
        for i in range(count):
            station = _nearest(passage, before.s + (after.s - before.s) * (i + 1) / (count + 1))
            circle = pen.arc(on_paper(station.centre)[0], station.b / 2 * scale, 0, tau)
            shapes.append(Path(circle.points, 0.12, grey=0.6))
    centres = on_paper(*(station.centre for station in points))
    shapes += (Circle(centre, station.b / 2 * scale, THIN) for centre, station in zip(centres, points, strict=True))
    lines: list[Shape] = [Path(on_paper(*(station.centre for station in passage.stations)), MEDIUM, "axis")]
    lines += (Path(on_paper(*wall), THICK) for wall in (passage.shroud, passage.hub))
    cuts = (passage.shroud[0], passage.hub[0]), passage.leading_edge, (passage.shroud[-1], passage.hub[-1])
    lines += (Path(on_paper(*cut), MEDIUM) for cut in cuts)
    lines += (Circle(centre, 0.6, fill=0) for centre in centres)
    for i, (centre, station) in enumerate(zip(centres, points, strict=True)):
        outward, radius = station.angle - tau / 4, station.b / 2 * scale
        ends = [pen.polar(centre, radius + gap, outward) for gap in (1.2, 2.5, 4, 6)]
        names = [pen.centred(pen.polar(end, 2.2, outward), str(i + 1), SMALL) for end in ends]
        best = pen.least_harm(map(pen.box, names), lines)
        lines += pen.line(centre, ends[best]), names[best]
    return [*shapes, *lines, *scale_bar((0.5, 0.5), scale, "мм")]


def _table(pump: PumpDesign, points: Sequence[Station]) -> Iterator[Shape]:
    """At both edges the numbers are the record's."""
    eye, wheel, mm, speed = pump.hydraulics.eye, pump.hydraulics.wheel, UNITS["mm"], UNITS["m/s"]
    found = [(each.centre[1] / 1000, each.b / 1000, each.v_m) for each in points]
    found[1], found[-1] = (eye.r_1, wheel.b_1, wheel.c_1m), (wheel.rim.r_2, wheel.b_2, wheel.c_2m)
    columns: list[Sequence[Piece]] = [
        (str(i + 1), fixed(each.s, 1 if each.s else 0), as_number(r, mm), as_number(b, mm), as_number(v_m, speed))
        for i, (each, (r, b, v_m)) in enumerate(zip(points, found, strict=True))
    ]
    heads: list[Piece] = [
        "Точка",
        Text("$S$, мм"),
        *(Text("{}, {}", symbol, symbol.unit.label) for symbol in (S.r, S.b, S.v_m)),
    ]
    edges = [0.2, *(HEAD + (WIDTH - 0.2 - HEAD) * i / len(columns) for i in range(len(columns) + 1))]
    yield from (pen.line((x, 0), (x, 5 * ROW)) for x in edges)
    yield from (pen.line((edges[0], ROW * i), (edges[-1], ROW * i)) for i in range(6))
    for (left, right), column in zip(pairwise(edges), [heads, *columns], strict=True):
        yield from (pen.centred(((left + right) / 2, ROW * (4.55 - i)), text, SMALL) for i, text in enumerate(column))
