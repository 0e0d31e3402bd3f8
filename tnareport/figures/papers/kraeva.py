"""How a pump's head, power and efficiency change with viscosity, wherever Kraeva's formulas reach."""

from collections.abc import Sequence

from tnareport.calc.text import Text
from tnareport.figures import pen
from tnareport.figures.axis import Axis
from tnareport.figures.drawing import Dash, Drawing
from tnareport.figures.names import pump_key
from tnareport.figures.plot import Plot, Rule, Series, draw
from tnareport.method.papers.kraeva import VISCOSITIES, S, against_water
from tnareport.method.pump.whole import PumpDesign

SAMPLES = 120
CURVES: dict[str, tuple[Text, Dash]] = {
    "power": (Text("мощность при той же плотности"), "dotted"),
    "closed": (Text("напор, закрытое колесо"), "solid"),
    "open": (Text("напор, открытое колесо"), "dashed"),
    "efficiency": (Text("КПД"), "axis"),
}


def viscosity_plot(pumps: Sequence[PumpDesign]) -> Drawing:
    return pen.panels([draw(_plot(pump), 150, 78) for pump in pumps], columns=1, legend=pump_key(pumps))


def _plot(pump: PumpDesign) -> Plot:
    low, high = VISCOSITIES
    viscosities = [min(low * (high / low) ** (i / SAMPLES), high) for i in range(SAMPLES + 1)]
    found = [(1e6 * nu, against_water(pump, nu)) for nu in viscosities]
    series = [
        Series(points, *style)
        for name, style in CURVES.items()
        if (points := [(x, y) for x, ratios in found if (y := getattr(ratios, name)) is not None])
    ]
    return Plot(
        Axis(Text("{}, мм²/с", S.nu), log=True),
        Axis("Доля от значения на воде"),
        series,
        rules=[Rule(1e6 * pump.duty.nu, "компонент", vertical=True, dash="solid")] * (pump.duty.nu <= high),
    )
