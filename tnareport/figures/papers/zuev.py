"""Four correlations of disc friction; the core's speed and the pressure in the side cavities."""

from collections.abc import Callable, Sequence
from typing import cast

from tnareport.calc.record import Scratch
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.errors import SCOPES
from tnareport.figures import pen
from tnareport.figures.drawing import Dash, Drawing
from tnareport.figures.legends import key, pump_key
from tnareport.figures.plot import Axis, Mark, Plot, Rule, Series
from tnareport.figures.plotting import draw
from tnareport.method.papers import zuev
from tnareport.method.papers.zuev import S
from tnareport.method.papers.zuev_core import SideCavity
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.leakage import half_speed_drop, pressure_at
from tnareport.method.pump.losses import turbulent_friction

SIDES: dict[str, tuple[str, Dash]] = {"front": ("передняя полость", "solid"), "rear": ("задняя полость", "dashed")}
RADIUS = Axis(Text("{}, мм", S.R))

Cavities = Sequence[tuple[PumpDesign, Sequence[SideCavity]]]


def friction_plot(pumps: Sequence[PumpDesign]) -> Drawing:
    """Times Re^0.2, or the curves would lie within a line's width of each other."""
    curves: list[tuple[str, Dash, Callable[[float], float]]] = [
        ("по Зуеву", "solid", lambda Re: zuev.coefficient(Scratch(), cast(Value, Re))),
        ("по пособию", "dashed", turbulent_friction),
        ("по Дорфману", "axis", zuev.dorfman),
        ("по Шульц-Грунову", "dotted", zuev.schultz_grunow),
    ]
    own = [pump.powers.Re for pump in pumps]
    numbers = sorted({1e5, *(Re for Re, _ in zuev.EXPONENTS), *own, *(10 ** (5 + i / 8) for i in range(33))})
    plot = Plot(
        Axis("Re", log=True),
        Axis(Text("$C_М$·$Re^{0,2}$"), 0.029, 0.041),
        [Series([(Re, curve(Re) * Re**0.2) for Re in numbers], name, dash) for name, dash, curve in curves],
        marks=[
            Mark((Re, pump.steps.part("zuev")[S.C_M] * Re**0.2), SCOPES[pump.steps.scope])
            for pump, Re in zip(pumps, own, strict=True)
        ],
    )
    return draw(plot, 150, 62)


def core_speed_plot(cavities: Cavities) -> Drawing:
    def plot(pump: PumpDesign, sides: Sequence[SideCavity]) -> Plot:
        series = [
            Series(
                [(1000 * R, x / pump.sizing.omega) for R, x in zip(c.profile.radii, c.profile.speeds, strict=True)],
                dash=SIDES[c.side][1],
            )
            for c in sides
        ]
        ends = [Mark(curve.points[-1], filled=curve.dash == "solid") for curve in series]
        ratio = Axis(Text("{}/{}", S.omega_core, S.omega), 0.4)
        return Plot(RADIUS, ratio, series, rules=[Rule(0.5, dash="axis")], marks=ends)

    rear = "; штриховая и светлая точка — задняя" * any(len(sides) > 1 for _, sides in cavities)
    lines = f"сплошная линия и тёмная точка — передняя полость и её уплотнение{rear}; штрихпунктирная — 0,5"
    legend = pump_key([pump for pump, _ in cavities], lines)
    return pen.panels([draw(plot(*each), 80, 52) for each in cavities], legend=legend)


def cavity_pressure_plot(cavities: Cavities) -> Drawing:
    every = [(pump, cavity) for pump, sides in cavities for cavity in sides]
    names = [f"{SCOPES[pump.steps.scope]}, {SIDES[cavity.side][0]}" for pump, cavity in every]
    lines = (
        "сплошная линия — по скорости ядра; штриховая — по формулам (2.76)–(2.79); "
        "штрихпунктирная — при половинной скорости"
    )
    legend = key(zip(pen.LETTERS, names, strict=False) if len(every) > 1 else (), lines)
    return pen.panels([draw(_pressures(*each), 80, 48) for each in every], legend=legend)


def _pressures(pump: PumpDesign, cavity: SideCavity) -> Plot:
    around, radii = pump.hydraulics.around, cavity.profile.radii
    curves: dict[Dash, list[float]] = {
        "solid": [around.p_2k - drop for drop in cavity.profile.drops],
        "dashed": [pressure_at(Scratch(), around, cavity.seal.cavity, cast(Value, R)) for R in radii],
        "axis": [around.p_2k - half_speed_drop(around.rho, around.omega, around.r_2, R) for R in radii],
    }
    series = [
        Series([(1000 * R, p / 1e6) for R, p in zip(radii, pressures, strict=True)][::2], dash=dash)
        for dash, pressures in curves.items()
    ]
    return Plot(RADIUS, Axis(Text("$p$, МПа")), series)
