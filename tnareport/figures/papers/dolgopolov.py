"""The backflow's inertia against the pipe's; a record with the flow computed from it."""

from collections.abc import Sequence

from tnareport.calc.text import Text
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing, Point
from tnareport.figures.legends import key, pump_key
from tnareport.figures.pen import MEDIUM
from tnareport.figures.plot import Axis, Mark, Plot, Rule, Series
from tnareport.figures.plotting import draw
from tnareport.method.papers.dolgopolov import DEEPEST, PUBLISHED, S, inertia_at, inertia_ratio
from tnareport.method.papers.dolgopolov_fit import Fit
from tnareport.method.pump.calculation import PumpDesign

SAMPLES = 45
MOST_MARKERS = 70


def inertia_plot(pumps: Sequence[PumpDesign]) -> Drawing:
    legend = pump_key(pumps, "точкой отмечен расчётный режим")
    return pen.panels([draw(_inertia(pump), 80, 52) for pump in pumps], legend=legend)


def record_plot(fit: Fit, G_OT: float) -> Drawing:
    times = [1000 * (t - fit.recording.times[0]) for t in fit.recording.times]
    time = Axis(Text("$t$, мс"), 0, times[-1])

    def curve(values: Sequence[float]) -> list[Point]:
        return list(zip(times, values, strict=False))

    pressure = Series(curve([p / 1e6 for p in fit.recording.pressures]), width=MEDIUM)
    flows = [
        Series(curve(fit.measured)[:: 1 + len(times) // MOST_MARKERS], "запись", None, "circle"),
        Series(curve(fit.computed), Text("расчёт с учётом {}", S.J_OT)),
        Series(curve(fit.without_backflow), Text("расчёт без {}", S.J_OT), "dashed", width=MEDIUM),
    ]
    onset = [Rule(G_OT, S.G_OT, dash="axis")] if max(fit.measured) > G_OT else []
    plots = [
        draw(Plot(time, Axis(Text("{}, МПа", S.p_sensor)), [pressure]), 155, 38, left=17),
        draw(Plot(time, Axis(Text("{}, Н/с", S.G)), [s for s in flows if s.points], rules=onset), 155, 52, left=17),
    ]
    return pen.panels(plots, columns=1, legend=key(zip(pen.LETTERS, ("давление", "весовой расход"), strict=False)))


def _inertia(pump: PumpDesign) -> Plot:
    rec = pump.steps.part("dolgopolov")

    def point(phi: float) -> Point:
        return phi, inertia_ratio(inertia_at(PUBLISHED, phi, rec[S.Y]), rec[S.J_1])

    phis = [DEEPEST + (1 - DEEPEST) * i / SAMPLES for i in range(SAMPLES + 1)] + [max(1.1, 1.05 * rec[S.phi])]
    return Plot(
        Axis(S.phi, 0),
        Axis(Text("{}/{}", S.J_OT, S.J_1), 0),
        [Series(list(map(point, phis)))],
        marks=[Mark(point(rec[S.phi]))],
    )
