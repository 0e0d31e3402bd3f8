"""The gas's expansion in the h–s plane. Both are counted from the total state before the turbine."""

from math import exp, log

from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.figures import pen
from tnareport.figures.drawing import Drawing, Point
from tnareport.figures.legends import key
from tnareport.figures.plot import Axis, Mark, Plot, Series
from tnareport.figures.plotting import framed
from tnareport.method.turbine.calculation import TurbineDesign

WIDTH, HEIGHT = 125.0, 88.0  # mm; the isobars' names stand to the right
ROW = 5.0  # mm between two such names


def state(turbine: TurbineDesign, T: float, P: float) -> Point:
    """Entropy, J/(kg·K), and enthalpy, kJ/kg."""
    gas, c_p = turbine.given, _heat_capacity(turbine)
    s = c_p * log(T / gas.temperature) - gas.gas_constant * log(P / turbine.load.P_0)
    return s, c_p * (T - gas.temperature) / 1e3


def states(turbine: TurbineDesign) -> dict[str, Point]:
    """By the names of the points."""
    T_0, drop, nozzle, rotor = turbine.given.temperature, turbine.drop, turbine.nozzle, turbine.rotor
    before, behind = state(turbine, T_0, drop.P_nozzle), state(turbine, rotor.T_out, drop.P_rotor)
    return {
        "0*": (0, 0),
        "0′": before,
        "1": state(turbine, nozzle.T_1, nozzle.P_1),
        "2": behind,
        "2*": (behind[0], behind[1] + rotor.C_2**2 / 2e3),
        "2t": (before[0], -drop.L_path / 1e3),
        "Σ": (0, -turbine.demand.L_0 / 1e3),
    }


def expansion(turbine: TurbineDesign) -> Drawing:
    at, drop, several = states(turbine), turbine.drop, turbine.given.stages > 1
    entropies, depth = [s for s, _ in at.values()], min(h for _, h in at.values())
    margin = max(0.22 * (max(entropies) - min(entropies)), 0.1)
    left, right = min(entropies) - margin, max(entropies) + margin
    pressures = [turbine.load.P_0, drop.P_nozzle, turbine.nozzle.P_1, drop.P_rotor, drop.P_exhaust]
    isobars = [_isobar(turbine, P, left, right) for P in pressures]
    top = max(isobars[0][-1][1], 0) - 0.08 * depth
    isentropes = ("0*", "Σ", turbine.demand.L_0), ("0′", "2t", drop.L_path)
    plot = Plot(
        Axis(Text("$s$ − $s^*_0$, Дж/(кг·К)"), left, right),
        Axis(Text("$h$ − $h^*_0$, кДж/кг"), min(isobars[-1][0][1], depth) + 0.08 * depth, top),
        [
            *(Series(isobar, width=pen.THIN) for isobar in isobars),
            Series([at["0*"], at["0′"], at["1"], at["2"]]),
            *(Series([at[a], at[b]], dash="dashed", width=pen.MEDIUM) for a, b, _ in isentropes),
            Series([at["2"], at["2*"]], dash="dotted", width=pen.MEDIUM),
        ],
        marks=[
            *(Mark(point, name, filled=name in ("0*", "0′", "1", "2")) for name, point in reversed(at.items())),
            *(Mark(pen.between(at[a], at[b], 0.4), work.symbol, marker="") for a, b, work in isentropes),
        ],
    )
    drawing, frame = framed(plot, WIDTH, HEIGHT)
    shapes, below = drawing.shapes, HEIGHT + ROW
    for P, isobar in zip(pressures, isobars, strict=True):
        x, y = frame.at(isobar[-1])
        below = min(y, below - ROW)
        shapes += pen.line((x, y), (x + 3, below)), pen.centred((x + 3.6, below), Text("{=}", P), pen.SMALL, "left")
    names = (
        ("0*", "перед турбиной"),
        ("0′", "перед сопловым аппаратом"),
        ("1", "за сопловым аппаратом" + " первой ступени" * several),
        ("2 и 2*", "за рабочим колесом" + " последней ступени" * several + ", статическое и полное состояния"),
        ("0*–Σ и 0′–2t", "расширение без потерь во всей турбине и в проточной части"),
    )
    return pen.fitted(shapes, key(names, "тонкие линии — изобары"))


def _heat_capacity(turbine: TurbineDesign) -> float:
    k = turbine.given.adiabatic_index
    return k * turbine.given.gas_constant / (k - 1)


def _isobar(turbine: TurbineDesign, P: Value, left: float, right: float) -> list[Point]:
    T_0, c_p = turbine.given.temperature, _heat_capacity(turbine)
    start, _ = state(turbine, T_0, P)
    return [state(turbine, T_0 * exp((left + (right - left) * i / 12 - start) / c_p), P) for i in range(13)]
