"""A pump's shaft in torsion, which the book leaves to the drawing.

The rotor runs from the overhung turbine through the oxidizer pump to the overhung fuel pump. A shaft enters its pump
from behind the impeller with the radius `r_в`, and steps down to a neck that carries the impeller and the inducer.
"""

from dataclasses import dataclass

from tnareport.assignment.pumps import Pump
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


@formula(None, S.M_onward)
def onward_torque(N_driven: float, omega: float) -> float:
    return N_driven / omega


@formula(None, S.M_shaft)
def joint_torque(N: float, omega: float, M_onward: float) -> float:
    return N / omega + M_onward


@formula(None, S.tau)
def shaft_stress(M_shaft: float, r_shaft: float) -> float:
    return 2 * M_shaft / (pi * r_shaft**3)


@formula(None, S.M_neck)
def inducer_torque(rho: float, Q: float, phi_1: float, omega: float, r_1: float) -> float:
    return rho * Q * phi_1 * omega * r_1**2


@formula(None, S.M_neck)
def through_torque(rho: float, Q: float, phi_1: float, omega: float, r_1: float, M_onward: float) -> float:
    return rho * Q * phi_1 * omega * r_1**2 + M_onward


@formula(None, S.tau_neck)
def neck_stress(M_neck: float, d_neck: float) -> float:
    return 16 * M_neck / (pi * d_neck**3)


@dataclass(frozen=True)
class Shaft:
    """Its steps stand under `pump.steps.part("shaft")`."""

    M_onward: Value | None  # what runs on through the inducer's hub to the next pump; None where the shaft ends here
    M: Value  # at the radius r_в
    tau: Value
    tau_allowed: Value
    d_neck: Value  # also the bore of the inducer's hub; never more than 2 r_в
    M_neck: Value
    tau_neck: Value

    @property
    def runs_through(self) -> bool:
        return self.M_onward is not None

    @property
    def holds(self) -> bool:
        return max(self.tau, self.tau_neck) <= self.tau_allowed


def widest_neck(d_hub: float) -> float:
    """In whole millimetres, or in tenths inside a very small hub."""
    room = d_hub / HUB_OVER_NECK
    step = 1e-3 if room >= 4e-3 else 1e-4
    return round(step * floor(room / step), 4) or room


def load_shaft(
    rec: Record, pump: Pump, sizing: Sizing, rho: Value, phi_1: Value, r_1: Value, N: Value, driven_N: Value | None
) -> Shaft:
    """`driven_N` is the power of the pump that is driven through this one, if there is any."""
    rec, omega, r_shaft = rec.part("shaft"), sizing.omega, pump.shaft_radius
    onward = None if driven_N is None else rec.step(onward_torque, driven_N, omega)
    M = rec.step(own_torque, N, omega) if onward is None else rec.step(joint_torque, N, omega, onward)
    tau = rec.step(shaft_stress, M, r_shaft)
    why = Text("вал из высокопрочной стали; оставлен запас на изгиб и шлицы")
    allowed = rec.take(S.tau_allowed, ALLOWED_STRESS, origin=Origin.ASSUMED, why=why)

    room = widest_neck(sizing.d_hub)
    why = Text("вал входит во втулку шнека без уступа" if 2 * r_shaft <= room else "оставляет втулке шнека стенку")
    d_neck = rec.take(S.d_neck, min(2 * r_shaft, room), sizing.d_hub, r_shaft, why=why)
    swirl = rho, sizing.Q, phi_1, omega, r_1
    if pump.entries > 1:
        M_neck = rec.take(S.M_neck, M, M, why=Text("через шнек со стороны привода проходит весь момент"))
    else:
        M_neck = rec.step(inducer_torque, *swirl) if onward is None else rec.step(through_torque, *swirl, onward)
    tau_neck = rec.step(neck_stress, M_neck, d_neck)

    if tau > allowed:
        message = "напряжение кручения вала {=} выше допускаемого {=}; радиус вала $r_в$ следует увеличить"
        rec.warn("stress", Text(message, tau, allowed))
    if tau_neck > allowed and d_neck < 2 * r_shaft:
        message = "напряжение в шейке вала под шнеком {=} выше допускаемого {=}; втулку шнека следует увеличить"
        rec.warn("neck", Text(message, tau_neck, allowed))
    return Shaft(onward, M, tau, allowed, d_neck, M_neck, tau_neck)
