"""Where a pump's shaft power goes: a stream from which each loss branches off, all widths to scale."""

from collections.abc import Sequence
from math import pi

from tnareport.calc.printing import fixed
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing, Path, Point, Shape
from tnareport.figures.legends import pump_key
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.losses import Powers

STREAM = 30.0  # mm: the width of the shaft power
BEND = 2.0  # mm: the inner radius of a branch
ROW = 9.2  # mm: the least distance between branches


def power_balance(pumps: Sequence[PumpDesign]) -> Drawing:
    drawings = [_stream(pump.powers) for pump in pumps]
    top = max(drawing.height for drawing in drawings)
    level = [Drawing(drawing.width, top, pen.moved(drawing.shapes, 0, top - drawing.height)) for drawing in drawings]
    return pen.panels(level, gap=4, legend=pump_key(pumps, "ширина полосы пропорциональна мощности"))


def _stream(powers: Powers) -> Drawing:
    losses = (
        ("подшипники и уплотнения", powers.N_friction),
        ("импеллер на валу", powers.N_seal),
        ("дисковое трение", powers.N_disc),
        ("утечки", powers.N_leak),
        ("гидравлические потери", powers.N_hydraulic),
    )

    def caption(at: Point, name: str, power: Value) -> list[Shape]:
        share = "100" if power is powers.N else fixed(100 * power / powers.N, 1)
        return [*pen.block(at, Text("{}\n{=} ({} %)", name, power, share), pen.SMALL)]

    outline: list[Point] = [(0, 0), (STREAM / 2, -2.5), (STREAM, 0)]
    texts = caption((0, 7), "на валу насоса", powers.N)
    edge, end, y = STREAM, STREAM + BEND + 1.5, -4.0
    for name, power in losses:
        width = STREAM * power / powers.N
        y -= max(0, width - 6) / 2
        centre, middle = (edge + BEND, y + width / 2), y - BEND
        outline += pen.arc(centre, BEND, pi, 1.5 * pi).points
        outline += _tip((end, middle), width, 0)
        outline += pen.arc(centre, BEND + width, 1.5 * pi, pi).points
        texts += caption((end + 3.6, middle + 1.1), name, power)
        edge, y = edge - width, y - ROW - max(0, width - 6) / 2
    outline += _tip((edge / 2, y + 3), edge, -pi / 2)
    texts += caption((0, y - 4.5), "полезная мощность", powers.N_useful)
    return pen.fitted([Path(tuple(outline), pen.THIN, closed=True, fill=0.82), *texts])


def _tip(base: Point, width: float, angle: float) -> list[Point]:
    """The arrowhead that ends a band, from its left side to its right."""
    left, right = ([pen.polar(base, width / 2 + barb, angle + side * pi / 2) for barb in (0, 0.7)] for side in (1, -1))
    return [*left, pen.polar(base, 2.4 + width / 12, angle), *reversed(right)]
