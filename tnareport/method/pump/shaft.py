"""A pump's shaft in torsion, which the book leaves to the drawing.

The turbine stands between the pumps, and each pump is overhung. A shaft enters its pump from behind the impeller with
the radius `r_в`, and steps down to a neck that carries the impeller and the inducer, and so the pump's whole torque.
"""

from dataclasses import dataclass

from tnareport.assignment.fields.pumps import Pump
from tnareport.calc.formula import formula
from tnareport.calc.notation import pi
from tnareport.calc.record import Record
from tnareport.calc.rounding import floor
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.method.pump.inducer import Sizing
from tnareport.method.pump.symbols import S

ALLOWED_STRESS = 250e6
HUB_OVER_NECK = 1.15  # in diameter, at least


@formula(None, S.M_shaft)
def own_torque(N: float, omega: float) -> float:
    return N / omega


@formula(None, S.tau)
def shaft_stress(M_shaft: float, r_shaft: float) -> float:
    return 2 * M_shaft / (pi * r_shaft**3)


@formula(None, S.tau_neck)
def neck_stress(M_shaft: float, d_neck: float) -> float:
    return 16 * M_shaft / (pi * d_neck**3)


@dataclass(frozen=True)
class Shaft:
    """Its steps stand under `pump.steps.part("shaft")`."""

    M: Value
    tau: Value
    tau_allowed: Value
    d_neck: Value  # also the bore of the impeller and the inducer; never more than 2 r_в
    tau_neck: Value
    stepped: bool  # the neck is thinner than the shaft

    @property
    def holds(self) -> bool:
        return max(self.tau, self.tau_neck) <= self.tau_allowed


def widest_neck(d_hub: float) -> float:
    """In whole millimetres, or in tenths inside a very small hub."""
    room = d_hub / HUB_OVER_NECK
    step = 1e-3 if room >= 4e-3 else 1e-4
    return round(step * floor(room / step), 4) or room


def load_shaft(rec: Record, pump: Pump, sizing: Sizing, N: Value) -> Shaft:
    rec, omega, r_shaft = rec.part("shaft"), sizing.omega, pump.shaft_radius
    M = rec.step(own_torque, N, omega)
    tau = rec.step(shaft_stress, M, r_shaft)
    why = Text("вал из высокопрочной стали; оставлен запас на изгиб и шлицы")
    allowed = rec.take(S.tau_allowed, ALLOWED_STRESS, origin=Origin.ASSUMED, why=why)

    room = widest_neck(sizing.d_hub)
    why = Text("вал входит во втулку шнека без уступа" if 2 * r_shaft <= room else "оставляет втулке шнека стенку")
    d_neck = rec.take(S.d_neck, min(2 * r_shaft, room), sizing.d_hub, r_shaft, why=why)
    tau_neck = rec.step(neck_stress, M, d_neck)

    if tau > allowed:
        message = "напряжение кручения вала {=} выше допускаемого {=}; радиус вала $r_в$ следует увеличить"
        rec.warn("stress", Text(message, tau, allowed))
    if tau_neck > allowed and d_neck < 2 * r_shaft:
        message = "напряжение в шейке вала под колесом {=} выше допускаемого {=}; втулку шнека следует увеличить"
        rec.warn("neck", Text(message, tau_neck, allowed))
    return Shaft(M, tau, allowed, d_neck, tau_neck, d_neck < 2 * r_shaft)
