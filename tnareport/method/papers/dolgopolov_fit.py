"""Dolgopolov: the coefficient a_OT that makes equation 3 give a recorded flow from the recorded pressure."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import fsum, isfinite, prod, sqrt
from statistics import pstdev

from tnareport.assignment.papers import Bench
from tnareport.assignment.recording import Recording
from tnareport.calc.formula import formula
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.method.papers.dolgopolov import (
    NOTICEABLE,
    Constants,
    S,
    flow_coefficient,
    inertia_at,
    inertia_ratio,
    pipe_inertia,
    supply,
    weight_flow,
)
from tnareport.method.papers.dolgopolov_sample import Sample, describe
from tnareport.method.pump.inducer import angular_speed
from tnareport.method.pump.whole import PumpDesign

MOST_PASSES = 30
SETTLED = 1e-4  # the relative change of a_OT at which the search stops
POOR = 0.3  # a residual above this share of the flow's own scatter means that equation 3 does not describe the record


@formula(None, S.a_1)
def resistance(xi: float, rho: float, g: float, F: float) -> float:
    return xi / (2 * rho * (g * F) ** 2)


@formula("dolgopolov.1", S.rate)
def motion(p_tank: float, p_1: float, a_1: float, G: float, J_1: float, J_OT: float) -> float:
    return (p_tank - p_1 - a_1 * G**2) / (J_1 + J_OT)


@formula("dolgopolov.2", S.p_1)
def inlet_pressure(p_sensor: float, a_1D: float, G: float, J_1D: float, rate: float) -> float:
    return p_sensor - a_1D * G**2 - J_1D * rate


@formula("dolgopolov.3", S.rate)
def motion_by_sensor(
    p_tank: float, p_sensor: float, a_1: float, a_1D: float, G: float, J_1: float, J_OT: float, J_1D: float
) -> float:
    return (p_tank - p_sensor - (a_1 - a_1D) * G**2) / (J_1 + J_OT - J_1D)


@dataclass(frozen=True)
class Rig:
    """The constants of equation 3."""

    p_tank: float
    a_1: float
    a_1D: float
    J_1: float
    J_1D: float
    Y: float
    G_OT: float


Interval = tuple[float, float, float, float]  # its length, and the pressure at its start, middle and end


@dataclass(frozen=True)
class Fit:
    """One record. Too weak a backflow leaves it without a coefficient."""

    steps: Record
    recording: Recording
    measured: list[float]
    a_OT: Value | None = None
    computed: Sequence[float] = ()
    without_backflow: Sequence[float] = ()


@dataclass(frozen=True)
class Trials:
    steps: Record
    given: Bench
    fits: tuple[Fit, ...]
    sample: Sample | None

    @property
    def synthetic(self) -> bool:
        return self.given.synthetic or any(fit.recording.synthetic for fit in self.fits)


def intervals(times: Sequence[float], pressures: Sequence[float]) -> list[Interval]:
    """The middle is on the cubic through four samples: a straight line would shave the swings and bias a_OT."""
    found = []
    for i in range(len(times) - 1):
        first, t = min(max(i - 1, 0), len(times) - 4), (times[i] + times[i + 1]) / 2
        near = times[first : first + 4]
        weights = (prod([(t - other) / (node - other) for other in near if other != node]) for node in near)
        middle = sum(weight * p for weight, p in zip(weights, pressures[first : first + 4], strict=True))
        found.append((times[i + 1] - times[i], pressures[i], middle, pressures[i + 1]))
    return found


def computed_flow(rig: Rig, history: Sequence[Interval], a_OT: float, start: float) -> list[float]:
    """Equation 3 by the classical Runge–Kutta method, a step to a sample."""
    equation, phi = motion_by_sensor.taken, flow_coefficient.taken
    p_tank, a_1, a_1D, J_1, J_1D, Y, G_OT = map(float, vars(rig).values())

    def rate(p: float, G: float) -> float:
        return equation(p_tank, p, a_1, a_1D, G, J_1, inertia_at(a_OT, phi(G, G_OT), Y), J_1D)

    G, flows = start, [start]
    for h, before, middle, after in history:
        k_1 = rate(before, G)
        k_2 = rate(middle, G + h * k_1 / 2)
        k_3 = rate(middle, G + h * k_2 / 2)
        G += h * (k_1 + 2 * k_2 + 2 * k_3 + rate(after, G + h * k_3)) / 6
        flows.append(G)
    return flows


def least_squares(rig: Rig, history: Sequence[Interval], measured: Sequence[float], a: float) -> tuple[float, float]:
    """a_OT and the initial flow, by Gauss–Newton. The first sample is as noisy as any, so it only starts the search.

    Raises `ArithmeticError` if no positive a_OT fits.
    """

    def dot(left: Sequence[float], right: Sequence[float]) -> float:
        return sum(x * y for x, y in zip(left, right, strict=True))

    def change(flows: Sequence[float], step: float) -> list[float]:
        return [(new - old) / step for new, old in zip(flows, now, strict=True)]

    start, nudge = measured[0], 1e-6 * rig.G_OT
    for _ in range(MOST_PASSES):
        now = computed_flow(rig, history, a, start)
        by_a = change(computed_flow(rig, history, a + 1e-3, start), 1e-3)
        by_start = change(computed_flow(rig, history, a, start + nudge), nudge)
        miss = change(measured, 1)
        aa, ab, bb = dot(by_a, by_a), dot(by_a, by_start), dot(by_start, by_start)
        along_a, along_start = dot(by_a, miss), dot(by_start, miss)
        step = min(max((along_a * bb - along_start * ab) / (aa * bb - ab**2), -a / 2), a)
        if not isfinite(step):
            break
        a, start = a + step, start + (along_start - ab * step) / bb
        if abs(step) < SETTLED * a:
            return a, start
    raise ArithmeticError


def trials(rec: Record, pump: PumpDesign, bench: Bench, recordings: Sequence[Recording], known: Constants) -> Trials:
    """The published a_OT starts each search, and judges whether a record is worth one."""
    rho, g = bench.density or pump.duty.rho, known.g
    omega = rec.step(angular_speed, bench.shaft_speed) if bench.shaft_speed else pump.sizing.omega
    pipe = supply(rec, pump, bench.pipe_length, bench.pipe_diameter, omega, rho, known.q_OT, g)
    sensor = rec.part("sensor", "Д")
    constants = (
        bench.tank_pressure,
        rec.step(resistance, bench.loss_coefficient, rho, g, pipe.F),
        sensor.step(resistance, bench.sensor_loss_coefficient, rho, g, pipe.F),
        pipe.J_1,
        sensor.step(pipe_inertia, bench.sensor_distance, g, pipe.F),
        pipe.Y,
        pipe.G_OT,
    )
    fits = []
    for i, recording in enumerate(recordings, 1):
        measured = [weight_flow.taken(flow * rho if recording.by_volume else flow, g) for flow in recording.flows]
        fits.append(_fit(rec.part(f"records.{i}"), bench, constants, recording, measured, known.a_OT))
    found = [fit.a_OT for fit in fits if fit.a_OT]
    return Trials(rec, bench, tuple(fits), describe(rec, found) if len(found) > 1 else None)


def _fit(
    rec: Record, bench: Bench, constants: Sequence[Value], recording: Recording, measured: list[float], a_OT: Value
) -> Fit:
    rig, name, why = Rig(*constants), recording.name, Text("по записи «{}»", recording.name)
    phi = rec.take(S.phi, flow_coefficient(min(measured), rig.G_OT), constants[-1], why=why)
    share = inertia_ratio(inertia_at(a_OT, phi, rig.Y), rig.J_1)
    ratio = rec.take(S.ratio, share, a_OT, phi, *constants, why=why)
    if ratio <= NOTICEABLE:
        message = "в записи «{}» обратные течения слишком слабы ({=} ≤ {}), и она не обрабатывается"
        rec.warn("weak", Text(message, name, ratio, NOTICEABLE))
        return Fit(rec, recording, measured)

    history = intervals(recording.times, recording.pressures)
    try:
        a, start = least_squares(rig, history, measured, a_OT)
        computed = computed_flow(rig, history, a, start)
    except ArithmeticError:
        cause = Text("ни при каком положительном {} уравнение 3 статьи не воспроизводит запись «{}»", S.a_OT, name)
        remedy = Text("проверьте единицы столбцов, давление в баке, длину и сопротивление трубопровода стенда")
        blame = bench.tank_pressure, bench.pipe_length, bench.loss_coefficient
        raise rec.fail("обработка записей", cause, remedy, *blame) from None
    fitted = rec.take(S.a_OT, a, *constants, origin=Origin.ITERATED, why=why)
    miss = sqrt(fsum((x - y) ** 2 for x, y in zip(measured, computed, strict=True)) / len(measured))
    residual = rec.take(S.residual, miss, fitted, why=why)
    if residual > POOR * pstdev(measured):
        message = "запись «{}» воспроизводится плохо ({=}): проверьте давление в баке и сопротивление трубопровода"
        rec.warn("poor", Text(message, name, residual))
    try:
        bare = computed_flow(rig, history, 0, start)
    except OverflowError:  # without the backflow's inertia the flow may reverse and run away
        bare = []
    return Fit(rec, recording, measured, fitted, computed, bare)
