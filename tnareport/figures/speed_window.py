"""Both pumps' n_s and cavitation margin against the shaft's speed, with the speeds that suit both."""

from collections.abc import Sequence
from contextlib import suppress
from math import isclose

from tnareport.calc.text import Text
from tnareport.design.choice import OpenPump
from tnareport.design.inlet import sizing_at
from tnareport.design.window import Limits, limits, overlap, tasks_of
from tnareport.errors import NoSolution
from tnareport.figures import pen
from tnareport.figures.drawing import Dash, Drawing, Point
from tnareport.figures.plot import Axis, Band, Mark, Marker, Plot, Rule, Series
from tnareport.figures.plotting import draw
from tnareport.method.project import Project
from tnareport.method.pump.inducer import SPECIFIC_SPEEDS
from tnareport.method.pump.symbols import S

THOUSAND = 1000
POINTS = 60
WIDTH, HEIGHT = 80, 54
STYLES: dict[str, tuple[str, Dash, Marker]] = {
    "oxidizer_pump": ("О", "solid", "circle"),
    "fuel_pump": ("Г", "axis", "square"),
}


def speed_window(project: Project) -> Drawing:
    """The curves are for the adopted entries, stages and inducers' coefficients."""
    n, tasks = project.given.engine.shaft_speed, tasks_of(project)
    pumps = [limits(task) for task in tasks]
    window, (slowest, fastest) = overlap(pumps), _span(pumps, n)
    speeds = [slowest + (fastest - slowest) * i / POINTS for i in range(POINTS + 1)]
    x = Axis(Text("{}, тыс. об/мин", S.n), slowest / THOUSAND, fastest / THOUSAND)
    bands = [Band(window[0] / THOUSAND, window[1] / THOUSAND, vertical=True)] if window else []

    def panel(which: int, title: Text, rules: list[Rule]) -> Drawing:
        series, marks = [], []
        for task in tasks:
            letter, dash, marker = STYLES[task.scope]
            series.append(Series(_curves(task, speeds)[which], f"насос «{letter}»", dash))
            marks.append(Mark(_curves(task, [n])[which][0], marker=marker))
        in_window = (y for task in tasks for _, y in _curves(task, window or ())[which])
        top = 1.3 * max(*(mark.at[1] for mark in marks), *(rule.at for rule in rules), *in_window)
        adopted = Rule(n / THOUSAND, vertical=True, dash="dotted")
        return draw(Plot(x, Axis(title, 0, top), series, bands, [*rules, adopted], marks), WIDTH, HEIGHT)

    least, most = SPECIFIC_SPEEDS
    specific_speed = panel(0, Text("{}", S.n_s), [Rule(at, Text("{} = {}", S.n_s, at)) for at in (least, most)])
    margin = panel(1, Text("{}/{}", S.p_01, S.p_breakdown), _factors(tasks))
    legend = Text(
        "а — коэффициент быстроходности; б — запас по давлению срыва; {}; точки — принятая частота {=}",
        "серая полоса — допустимые частоты" if window else "допустимых частот нет",
        n,
    )
    return pen.panels([specific_speed, margin], legend=legend)


def _span(pumps: list[Limits], n: float) -> tuple[float, float]:
    """Wide enough for the window's two ends, even where they have changed places."""
    ends = [n, max(pump.lowest for pump in pumps), min(pump.top for pump in pumps) or n]
    return 0.7 * min(ends), 1.3 * max(ends)


def _curves(task: OpenPump, speeds: Sequence[float]) -> tuple[list[Point], list[Point]]:
    specific_speed, margin = [], []
    for n in speeds:
        with suppress(NoSolution):  # formula 2.10 is outside its range
            sizing = sizing_at(task, n)
            specific_speed.append((n / THOUSAND, float(sizing.n_s)))
            margin.append((n / THOUSAND, task.duty.p_01 / sizing.p_breakdown))
    return specific_speed, margin


def _factors(tasks: list[OpenPump]) -> list[Rule]:
    factors = [float(task.pump.cavitation_factor) for task in tasks]
    if isclose(factors[0], factors[-1]):
        return [Rule(factors[0], Text("{} = {}", S.K, factors[0]))]
    return [Rule(K, Text(f"$K_{STYLES[task.scope][0]}$ = {{}}", K)) for K, task in zip(factors, tasks, strict=True)]
