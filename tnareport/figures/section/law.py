"""The construction of each channel by circles, and the law of its width and velocity along the mean line."""

from collections.abc import Sequence

from tnareport.calc.text import Text
from tnareport.errors import SCOPES
from tnareport.figures import pen, plot
from tnareport.figures.axis import Axis
from tnareport.figures.drafting.draughtsman import STANDARD_SCALES, scale_name
from tnareport.figures.drawing import Circle, Drawing, Path, Point, Shape
from tnareport.figures.pen import SMALL, THICK, THIN
from tnareport.figures.plot import Mark, Plot, Rule, Series
from tnareport.figures.section.channel import Channel, Station, channel
from tnareport.method.pump.whole import PumpDesign

SKETCH_WIDTH, PLOT_WIDTH, HEIGHT = 42.0, 59.0, 56.0


def channel_law(pumps: Sequence[PumpDesign]) -> Drawing:
    rows = [_row(channel(pump)) for pump in pumps]
    names = "; ".join(f"{letter}\u00a0— {SCOPES[pump.steps.scope]}" for letter, pump in zip("аб", pumps, strict=False))
    legend = Text(
        "{}; 0\u00a0— горловина; 1\u00a0— входная кромка; 2\u00a0— выходная кромка; $S$\u00a0— длина средней линии",
        names,
    )
    return pen.panels(rows, columns=1, legend=legend)


def _row(passage: Channel) -> Drawing:
    shapes = _construction(passage)
    marked = passage.stations[0], passage.edge, passage.stations[-1]
    for i, (name, title) in enumerate((("b", "$b$, мм"), ("v_m", "$v_m$, м/с"))):
        curve = [(station.s, getattr(station, name)) for station in passage.stations]
        marks = [Mark((station.s, getattr(station, name)), str(n)) for n, station in enumerate(marked)]
        y = Axis(Text(title), 0, 1.15 * max(value for _, value in curve))
        graph = Plot(
            Axis(Text("$S$, мм")), y, [Series(curve)], rules=[Rule(passage.edge.s, vertical=True)], marks=marks
        )
        shapes += pen.moved(plot.draw(graph, PLOT_WIDTH, HEIGHT).shapes, SKETCH_WIDTH + 2 + i * (PLOT_WIDTH + 2), 0)
    return Drawing(SKETCH_WIDTH + 4 + 2 * PLOT_WIDTH, HEIGHT, shapes)


def _construction(passage: Channel) -> list[Shape]:
    """The axis is left out: at this size it would leave no room for the channel."""
    circles = _spaced(passage)
    reach = pen.bounds(Circle(station.centre, station.b / 2) for station in passage.stations)
    most = min((SKETCH_WIDTH - 8) / (reach.right - reach.left), (HEIGHT - 11) / (reach.top - reach.bottom))
    scale = next((scale for scale in STANDARD_SCALES if scale <= most), most)

    def on_paper(points: Sequence[Point]) -> tuple[Point, ...]:
        left = (SKETCH_WIDTH - (reach.right - reach.left) * scale) / 2
        bottom = 10.5 + (HEIGHT - 11 - (reach.top - reach.bottom) * scale) / 2
        return tuple((left + (x - reach.left) * scale, bottom + (r - reach.bottom) * scale) for x, r in points)

    shapes: list[Shape] = [Circle(on_paper([station.centre])[0], station.b / 2 * scale, THIN) for station in circles]
    shapes.append(Path(on_paper([station.centre for station in passage.stations]), THIN, "axis"))
    shapes += (Path(on_paper(wall), THICK) for wall in (passage.shroud, passage.hub))
    cuts = (passage.shroud[0], passage.hub[0]), passage.leading_edge, (passage.shroud[-1], passage.hub[-1])
    for number, cut in enumerate(cuts):
        start, end = on_paper(cut)
        shapes.append(Path((start, end), pen.MEDIUM))
        shapes.append(pen.centred(pen.polar(end, 2.8, pen.heading(start, end)), str(number), SMALL))
    return [*shapes, pen.label((SKETCH_WIDTH / 2, 1.3), f"М {scale_name(scale)}", SMALL, "center")]


def _spaced(passage: Channel) -> list[Station]:
    """The circles at the throat and both edges, and as many between as stay distinct."""
    rim = passage.stations[-1]
    chosen = [passage.stations[0], passage.edge]
    for station in passage.stations:
        if station.s - chosen[-1].s >= 0.6 * station.b and rim.s - station.s >= 0.45 * station.b:
            chosen.append(station)
    return [*chosen, rim]
