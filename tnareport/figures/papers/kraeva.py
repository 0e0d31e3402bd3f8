"""How a pump's head, power and efficiency change with viscosity, wherever Kraeva's formulas reach."""

from collections.abc import Sequence

from tnareport.calc.text import Text
from tnareport.figures import pen
from tnareport.figures.drawing import Dash, Drawing
from tnareport.figures.legends import key, pump_key
from tnareport.figures.plot import Axis, Plot, Rule, Series
from tnareport.figures.plotting import draw
from tnareport.method.papers.kraeva import VISCOSITIES, S, against_water
from tnareport.method.pump.calculation import PumpDesign

SAMPLES = 120
CURVES: dict[str, tuple[str, str, Dash]] = {
    "closed": ("сплошная линия", "напор закрытого колеса", "solid"),
    "open": ("штриховая", "открытого", "dashed"),
    "power": ("пунктирная", "мощность при той же плотности", "dotted"),
    "efficiency": ("штрихпунктирная", "КПД", "axis"),
}


def viscosity_plot(pumps: Sequence[PumpDesign]) -> Drawing:
    legend = pump_key(pumps, key((line, name) for line, name, _ in CURVES.values()))
    return pen.panels([draw(_plot(pump), 80 if len(pumps) > 1 else 115, 60) for pump in pumps], legend=legend)


def _plot(pump: PumpDesign) -> Plot:
    low, high = VISCOSITIES
    viscosities = [min(low * (high / low) ** (i / SAMPLES), high) for i in range(SAMPLES + 1)]
    found = [(1e6 * nu, against_water(pump, nu)) for nu in viscosities]
    series = [
        Series(points, dash=dash)
        for name, (*_, dash) in CURVES.items()
        if (points := [(x, y) for x, ratios in found if (y := getattr(ratios, name)) is not None])
    ]
    return Plot(
        Axis(Text("{}, мм²/с", S.nu), log=True),
        Axis("Доля значения на воде"),
        series,
        rules=[Rule(1e6 * pump.duty.nu, "компонент", vertical=True, dash="solid")] * (pump.duty.nu <= high),
    )
