"""The two functions whose roots settle a pump: the margin 2.42 and the axial force 2.96."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from tnareport.calc.printing import fixed
from tnareport.calc.rounding import steady
from tnareport.calc.text import Text
from tnareport.errors import NoSolution
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing, Point
from tnareport.figures.legends import pump_key
from tnareport.figures.plot import Axis, Band, Mark, Plot, Rule, Series
from tnareport.figures.plotting import draw
from tnareport.method.pump.axial import force_at
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.matching import MARGINS, largest_swirl, margin_at
from tnareport.method.pump.symbols import S

SAMPLES = 36


def margin_plot(pumps: Sequence[PumpDesign]) -> Drawing:
    note = Text("точка — принятая закрутка; затенён диапазон {}…{} по условию (2.21)", *(fixed(x, 2) for x in MARGINS))
    return _side_by_side([margin_curve(pump) for pump in pumps], pump_key(pumps, note))


def axial_force_plot(pumps: Sequence[PumpDesign]) -> Drawing:
    """For pumps with one entry."""
    note = "светлые точки — пробные радиусы, тёмная — принятый; сила положительна в направлении потока на входе"
    note = note if len(pumps) > 1 else note.capitalize()
    return _side_by_side([force_curve(pump) for pump in pumps], pump_key(pumps, note))


def margin_curve(pump: PumpDesign) -> Plot:
    eye, adopted = pump.hydraulics.eye, pump.hydraulics.matching
    points = _sampled(lambda phi: margin_at(pump.given, pump.sizing, eye, phi), 0, largest_swirl(eye), adopted.phi_1)
    lowest = min(
        -0.2, round(steady(adopted.margin - 0.1), 1)
    )  # the curve's steep ends would flatten the part that matters
    return Plot(
        Axis(S.phi_1, 0),
        Axis(S.margin, lowest, round(steady(max(MARGINS[1], *(margin for _, margin in points)) + 0.09), 1)),
        [Series(points)],
        [Band(*MARGINS)],
        [Rule(0, dash="solid")],
        [Mark((adopted.phi_1, adopted.margin), Text("{=}\n{=}", adopted.phi_1, adopted.margin), drop=True)],
    )


def force_curve(pump: PumpDesign) -> Plot:
    """In millimetres and kilonewtons, within a quarter of the wheel's radius from the adopted seal."""
    found, balance = pump.hydraulics, pump.hydraulics.balance
    assert balance
    r_y2, r_2, wanted = balance.rear.r_y, found.around.r_2, balance.wanted
    low, high = max(r_y2 - r_2 / 4, 1.001 * pump.given.shaft_radius), min(r_y2 + r_2 / 4, 0.99 * r_2)
    trials = [(1000 * trial.r_y2, trial.F_z / 1000) for trial in pump.force_trials]
    low, high = min([low, *(r / 1000 for r, _ in trials)]), max([high, *(r / 1000 for r, _ in trials)])
    points = _sampled(lambda r: force_at(pump.given, found.around, found.front, balance.front, r), low, high, r_y2)
    rule = Rule(0, dash="solid") if wanted is None else Rule(wanted / 1000, Text("{=}", wanted), dash="solid")
    texts = Text("{} = {}\n{=}", S.r_y2, r_y2, balance.F_z)
    return Plot(
        Axis(Text("{}, мм", S.r_y2)),
        Axis(Text("{}, кН", S.F_z)),
        [Series([(1000 * r, force / 1000) for r, force in points]), Series(trials, dash=None, marker="circle")],
        rules=[rule],
        marks=[Mark((1000 * r_y2, balance.F_z / 1000), texts, drop=True)],
    )


def _sampled(function: Callable[[float], float], low: float, high: float, adopted: float) -> list[Point]:
    """The curve passes through the adopted point and leaves out where the method has no solution."""
    points = []
    for x in sorted([float(adopted), *(low + (high - low) * i / SAMPLES for i in range(SAMPLES + 1))]):
        with suppress(NoSolution):
            points.append((x, function(x)))
    return points


def _side_by_side(plots: Sequence[Plot], legend: Text) -> Drawing:
    return pen.panels([draw(plot, 80 if len(plots) > 1 else 115, 54) for plot in plots], legend=legend)
