"""The feed scheme of an engine that burns its turbine's gas in the chamber. The shaft lies on y = 0."""

from collections.abc import Collection, Sequence
from math import cos, exp, pi

from tnareport.assignment.fields.lines import FITTINGS, Fitting, Line
from tnareport.assignment.fields.model import Assignment
from tnareport.calc.spans import Spans, math_spans
from tnareport.calc.text import Piece, Text, joined
from tnareport.figures import pen
from tnareport.figures.drawing import Circle, Drawing, Path, Point, Shape
from tnareport.figures.fittings import fitting
from tnareport.figures.legends import key
from tnareport.figures.pen import MEDIUM, SMALL, THICK, THIN, Box

PARTS = (
    "бак горючего",
    "бак окислителя",
    "насос горючего",
    "насос окислителя",
    "турбина",
    "газогенератор",
    "тройник",
    "регулятор тяги",
    "форсунки генераторного газа",
    "форсунки горючего",
    "камера сгорания",
    "рубашка охлаждения",
    "сопло",
)
PLURALS = {"колено": "колена", "диафрагма": "диафрагмы", "клапан": "клапаны", "регулятор": "регуляторы"}
FUEL_RICH_FROM = 500  # J/(kg·K): an oxidizer-rich gas has about 260
FUEL, TURBINE, OXIDIZER, CHAMBER = 20.0, 54.0, 86.0, 132.0  # x of each, mm
FUEL_GREY, OXIDIZER_GREY = 0.72, 0.9
PITCH = 6.5  # mm between the fittings of an upright pipe
MOST_UPRIGHT = 6  # more fittings than this are drawn as one resistance
DOWN = -pi / 2

Entry = tuple[str, Spans]  # a fitting's kind and its label


def is_fuel_rich(given: Assignment) -> bool:
    """Whether the turbine's gas is fuel-rich, as its gas constant tells."""
    return bool(given.turbine and given.turbine.gas_constant > FUEL_RICH_FROM)


def feed_scheme(given: Assignment, throttled: Collection[str] = ()) -> Drawing:
    """The lines are computed for the book's oxidizer-rich scheme, so with them it is drawn whatever the gas.

    `throttled` are the propellants with a throttle between the pump and the first station behind it.
    """
    fuel_rich = is_fuel_rich(given) and not (given.fuel_line and given.oxidizer_line)
    fuel_in, fuel_out = _entries(given.fuel_line, 12)
    oxidizer_in, oxidizer_out = _entries(given.oxidizer_line, MOST_UPRIGHT)
    # The loss at the entry is counted before the station at the tank's outlet.
    mouths = [entries.pop(0) if entries and entries[0][0] == "entry" else None for entries in (fuel_in, oxidizer_in)]
    room = 5 * bool(throttled)
    tank = 21 + PITCH * max(len(fuel_in), len(oxidizer_in))  # the heights of the tanks' bottoms,
    inlet = -16 - room - PITCH * max(1, len(oxidizer_out))  # of the oxidizer's inlet to the gas generator,
    tee, run = inlet - 11, inlet - 23  # of the tee's branch and of the pipe to the jacket
    head, collector = run + 82, (CHAMBER - 21.5, run + 10)
    riser, duct = collector[0] - 9.5, max(head + 15, tank + 32)
    if fuel_rich:  # all the fuel goes from the jacket to the generator, and most of the oxidizer to the chamber
        junction, regulator = (OXIDIZER, inlet), (TURBINE + 18, inlet)
        jacket, below = (CHAMBER - 15, head - 10), inlet - 10
        feeds = _pipe(junction, (riser, inlet), (riser, head - 3), (CHAMBER - 15, head - 3))
        feeds += _pipe(jacket, (riser + 5, jacket[1]), (riser + 5, below), (TURBINE, below), (TURBINE, inlet - 4))
    else:
        junction, regulator = (FUEL, tee), (FUEL + 18, tee)
        feeds = _pipe(junction, (TURBINE, tee), (TURBINE, inlet - 4))

    shapes = [
        *_pipe((FUEL, tank), (FUEL, 5), arrows=False),
        *_pipe((OXIDIZER, tank), (OXIDIZER, 5), arrows=False),
        *_pipe((OXIDIZER, -5), (OXIDIZER, inlet), (TURBINE + 5, inlet)),
        *_pipe((FUEL, -5), (FUEL, run), (riser, run), (riser, collector[1]), (collector[0] - 1.8, collector[1])),
        *feeds,
        Circle(junction, 1, fill=0),
        *fitting("regulator", regulator, pi),
        *_tank(FUEL, tank, "Г", FUEL_GREY),
        *_tank(OXIDIZER, tank, "О", OXIDIZER_GREY),
        *_duct((TURBINE, inlet + 8), (TURBINE, -8)),
        *_duct((TURBINE, 8), (TURBINE, duct), (CHAMBER, duct), (CHAMBER, head + 7)),
        Path(_capsule((TURBINE, inlet + 2), 5, 6.5, 2.5), THICK, closed=True, fill=1),
        *_rotor(),
        *pen.moved(_chamber(), CHAMBER, head),
    ]
    upright = [(x, tank - 1.5, [mouth]) for x, mouth in zip((FUEL, OXIDIZER), mouths, strict=True) if mouth]
    upright += (FUEL, tank - 11.5, fuel_in), (OXIDIZER, tank - 11.5, oxidizer_in), (OXIDIZER, -16 - room, oxidizer_out)
    for x, top, entries in upright:
        for i, (kind, name) in enumerate(entries):
            y = top - PITCH * i
            shapes += [*fitting(kind, (x, y), DOWN), pen.centred((x + 3.6, y - 0.5), name, align="left")]
    for i, (kind, name) in enumerate(fuel_out):
        x = FUEL + 4 + (riser - FUEL - 6) * (i + 0.5) / len(fuel_out)
        shapes += [*fitting(kind, (x, run), 0), pen.label((x, run + 3.9), name, align="center")]

    leaders = (
        ((FUEL + 6, tank + 5), 7, -7),
        ((OXIDIZER - 6, tank + 5), -7, -4),
        ((FUEL + 3.2, -2.5), 6, -7),
        ((OXIDIZER + 3.2, -2.5), 6, -7),
        ((TURBINE + 1.5, 4), 7, 4),
        ((TURBINE + 2, inlet + 4), 7, 4),
        (junction, 4, -5.5) if fuel_rich else (junction, -5, 2.5),
        ((regulator[0] + 1.6, regulator[1]), 3, -5.5 if fuel_rich else 3),
        ((CHAMBER + 6.6, head - 1.5), 13.4, 7),
        ((CHAMBER + 10, head - 4), 10, -4),
        ((CHAMBER + 8, head - 19), 12, 3),
        ((CHAMBER + 14, head - 27), 6, 3),
        ((CHAMBER + 5, head - 53), 15, 7),
    )
    for i, (at, dx, dy) in enumerate(leaders, 1):
        shapes += _position(str(i), at, dx, dy)

    for x in (x for x, side in ((FUEL, "fuel"), (OXIDIZER, "oxidizer")) if side in throttled):
        shapes += fitting("other", (x, -9.5), DOWN) + _position(str(len(PARTS) + 1), (x - 1, -9.5), -5, 0.5)

    notes: list[Piece] = ["турбина стоит между насосами" if given.pump_sides[1:] else "агрегаты показаны условно"]
    if given.fuel_line and given.oxidizer_line:
        for x, letters in (FUEL, "абвг"), (OXIDIZER, "зикл"):
            shapes += _station(letters[0], (x - 12, tank + 15), pi, 6)
            for letter, y in zip(letters[1:], (tank - 6, 9, -9 - room), strict=True):
                shapes += _station(letter, (x, y), pi)
        shapes += _station("д", (FUEL, tee - 6), pi) + _station("ж", (FUEL + 9, tee), pi / 2)
        shapes += _station("м", (TURBINE + 12, inlet), DOWN, 5.8) + _station("е", (riser + 2, collector[1]), pi / 2)
        shapes += _station("ф", (CHAMBER - 12, head - 3.5), pi, 9) + _station("КС", (CHAMBER, head - 15), 0, 0)
        notes += ["в кружках — расчётные сечения"]
        notes += _listed("горючего", given.fuel_line) + _listed("окислителя", given.oxidizer_line)
    parts = ["форсунки окислителя" if fuel_rich and part == "форсунки горючего" else part for part in PARTS]
    parts += ["настроечный дроссель"] * bool(throttled)
    return pen.fitted(shapes, key(((str(i), part) for i, part in enumerate(parts, 1)), *notes))


def _xi(number: int) -> Spans:
    return math_spans(f"ξ_{{{number}}}")


def _entries(line: Line | None, most_behind: int) -> tuple[list[Entry], list[Entry]]:
    """The fittings before and behind the pump, numbered along the flow."""

    def numbered(fittings: Sequence[Fitting], first: int, most: int) -> list[Entry]:
        if len(fittings) > most:
            return [("other", Text("{}…{}", _xi(first), _xi(first + len(fittings) - 1)).spans())]
        return [(item.kind, _xi(i)) for i, item in enumerate(fittings, first)]

    before, behind = (line.suction.fittings, line.discharge.fittings) if line else ((), ())
    return numbered(before, 1, MOST_UPRIGHT), numbered(behind, len(before) + 1, most_behind)


def _listed(whose: str, line: Line) -> list[Piece]:
    kinds: dict[str, list[Piece]] = {}
    for i, item in enumerate(line.suction.fittings + line.discharge.fittings, 1):
        kinds.setdefault(FITTINGS[item.kind][0], []).append(_xi(i))
    items = key((joined(symbols), PLURALS.get(name, name) if symbols[1:] else name) for name, symbols in kinds.items())
    return [Text("в магистрали {}: {}", whose, items)] if kinds else []


def _pipe(*points: Point, arrows: bool = True) -> list[Shape]:
    return [Path(points, THICK), *[pen.arrowhead(points[-1], pen.heading(*points[-2:]), 3.6)] * arrows]


def _duct(*points: Point) -> list[Shape]:
    """A gas duct is drawn hollow, with an arrow in its longest leg."""
    start, end = points[:2] if len(points) < 3 else points[1:3]
    tip = pen.between(start, end, 0.75 if len(points) < 3 else 0.55)
    return [Path(points, 3.4), Path(points, 2.6, grey=1), pen.arrowhead(tip, pen.heading(start, end), 3.2)]


def _capsule(centre: Point, half_width: float, half_height: float, dome: float) -> tuple[Point, ...]:
    """A vessel with elliptic ends, anticlockwise from its right shoulder."""
    top = [(half_width * x, half_height - dome + dome * y) for x, y in pen.arc((0, 0), 1, 0, pi).points]
    return tuple((centre[0] + side * x, centre[1] + side * y) for side in (1, -1) for x, y in top)


def _tank(x: float, bottom: float, letter: str, grey: float) -> list[Shape]:
    wall = _capsule((x, bottom + 11), 12, 11, 5)
    liquid = (*wall[len(wall) // 2 :], (x + 12, bottom + 15), (x - 12, bottom + 15))
    return [
        Path(liquid, THIN, closed=True, fill=grey),
        Path(wall, THICK, closed=True),
        pen.centred((x, bottom + 8), letter, 12),
        *pen.arrow((x, bottom + 27), (x, bottom + 22.2)),
        pen.label((x + 1.8, bottom + 24.3), "наддув", SMALL),
    ]


def _rotor() -> list[Shape]:
    shapes: list[Shape] = [Path(Box(FUEL, -0.9, OXIDIZER, 0.9).corners, MEDIUM, closed=True, fill=1)]
    for x in FUEL, OXIDIZER:
        shapes.append(Circle((x, 0), 5.5, THICK, fill=1))
        shapes.append(Path(((x, -5.4), (x - 2, -2), (x + 2, -2)), 0, closed=True, fill=0))
    turbine = (TURBINE - 3, -8), (TURBINE + 3, -8), (TURBINE + 6, 8), (TURBINE - 6, 8)
    return [*shapes, Path(turbine, THICK, closed=True, fill=1)]


def _chamber() -> list[Shape]:
    """About its axis, downward from the top of the injector head."""
    contraction = [(9.5 + 3.5 * cos(pi * i / 8), -28 - 1.5 * i) for i in range(9)]
    bell = [
        (6 + 13 * (1 - (1 - t) ** 1.5) * (1 - exp(-14 * t)), -40 - 34.2 * t)
        for t in ((i / 14) ** 1.6 for i in range(1, 15))
    ]
    inner = [(13.0, -5.0), *contraction, *bell]
    outer = [(15.0, 0.0), *((r + 2, y) for r, y in inner)]
    jacket = [*outer, *reversed(inner)]
    dome = tuple((15 * x, 7.5 * y) for x, y in pen.arc((0, 0), 1, 0, pi).points)
    shapes: list[Shape] = [
        Path(dome, THICK, closed=True, fill=1),
        Path((*jacket, *((-r, y) for r, y in reversed(jacket))), MEDIUM, closed=True, fill=FUEL_GREY),
        pen.line((-inner[-1][0], inner[-1][1]), inner[-1]),
        *(Circle((side * 21.5, -72), 1.8, MEDIUM, fill=FUEL_GREY) for side in (1, -1)),
        pen.line((0, -21), (0, -78), dash="axis"),
    ]
    for x in -6.6, 0, 6.6:
        shapes.append(Path(Box(x - 1, -5, x + 1, 0).corners, MEDIUM, closed=True, fill=1))
        shapes += pen.arrow((x, -5), (x, -10), THIN, 2)
    for x in -10, -3.3, 3.3, 10:
        shapes.append(Path(((x - 1, -3), (x + 1, -3), (x + 0.3, -6), (x - 0.3, -6)), 0, closed=True, fill=0))
        shapes += (pen.line((x, -6), (x + spread, -9)) for spread in (-1, 0, 1))
    return shapes


def _position(number: str, at: Point, dx: float, dy: float) -> list[Shape]:
    """A leader from a dot to a shelf with the part's number."""
    x, y, shelf = at[0] + dx, at[1] + dy, 5 if dx > 0 else -5
    text = pen.label((x + shelf / 2, y + 1), number, align="center")
    return [Circle(at, 0.45, 0, fill=0), pen.line(at, (x, y), (x + shelf, y)), text]


def _station(letter: str, at: Point, angle: float, reach: float = 7.5) -> list[Shape]:
    """A stroke across the flow that ends in a circle with the station's letter."""
    centre, radius = pen.polar(at, reach, angle), 2.6 if len(letter) < 2 else 3.6
    stroke = [pen.line(pen.polar(at, -2, angle), pen.polar(at, reach - radius, angle), width=MEDIUM)] if reach else []
    drop = {"б": 1.3, "ф": 0.7, "д": 0.7, "КС": 1.3}.get(letter, 0.9)
    text = pen.label((centre[0], centre[1] - drop), letter, align="center")
    return [*stroke, Circle(centre, radius, THIN, fill=1), text]
