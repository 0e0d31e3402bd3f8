"""Dolgopolov: the coefficient a_OT that makes equation 3 give a recorded flow from the recorded pressure."""

import warnings
from bisect import bisect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from math import dist, sqrt
from statistics import pstdev

from tnareport.assignment.fields.papers import Bench
from tnareport.assignment.files.recording import Recording
from tnareport.calc.formula import formula
from tnareport.calc.numerical import numerical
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
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.inducer import angular_speed

MOST_PASSES = 30
STEPS_PER_SAMPLE = 3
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


def pressure_of(recording: Recording) -> Callable[[float], float]:
    """A cubic spline through the samples: straight lines would shave the swings and bias a_OT."""
    from scipy.interpolate import CubicSpline

    times = list(recording.times)
    cubics = CubicSpline(times, recording.pressures).c.T.tolist()

    def pressure(t: float) -> float:  # ten times quicker for one point than the spline's own call
        i = min(max(bisect(times, t) - 1, 0), len(cubics) - 1)
        (a, b, c, d), x = cubics[i], t - times[i]
        return float(((a * x + b) * x + c) * x + d)

    return pressure


def computed_flow(
    rig: Rig, times: Sequence[float], pressure: Callable[[float], float], a_OT: float, start: float
) -> list[float]:
    """Equation 3 integrated over the record. Raises `ArithmeticError` if the flow runs away."""
    from scipy.integrate import odeint

    equation, phi = motion_by_sensor.taken, flow_coefficient.taken
    p_tank, a_1, a_1D, J_1, J_1D, Y, G_OT = map(float, vars(rig).values())

    def rate(state: Sequence[float], t: float) -> float:
        G = float(state[0])
        return equation(p_tank, pressure(t), a_1, a_1D, G, J_1, inertia_at(a_OT, phi(G, G_OT), Y), J_1D)

    # A freely chosen step hangs on the last bits of the rate, and the fourth digit of a_OT with it.
    steps = STEPS_PER_SAMPLE * (len(times) - 1)
    limits = {"hmax": (times[-1] - times[0]) / steps, "mxstep": 500 + steps}
    with warnings.catch_warnings(action="ignore"):
        flows, report = odeint(rate, start, times, rtol=1e-6, atol=1e-6 * G_OT, full_output=True, **limits)
    if "successful" not in report["message"]:
        raise ArithmeticError(report["message"])
    return list(flows[:, 0].tolist())


def fitted(flow: Callable[[float, float], list[float]], measured: Sequence[float], a: float) -> tuple[float, float]:
    """a_OT and the initial flow, by least squares. The first sample is as noisy as any, so it only starts the search.

    Raises `ArithmeticError` if no positive a_OT fits.
    """
    import numpy as np
    from scipy.optimize import least_squares

    scale = np.array([a, max(map(abs, measured))])
    found = least_squares(
        lambda x: np.subtract(flow(*((x - 1) * scale).tolist()), measured),
        (2, 1 + measured[0] / scale[1]),  # kept off zero, where a relative step would vanish
        bounds=((1, -np.inf), np.inf),
        diff_step=1e-3,
        xtol=SETTLED,
        ftol=None,
        max_nfev=MOST_PASSES,
    )
    if not found.success or found.x[0] < 1 + 10 * SETTLED:
        raise ArithmeticError(found.message)
    a_OT, start = ((found.x - 1) * scale).tolist()
    return a_OT, start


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

    flow = partial(computed_flow, rig, recording.times, pressure_of(recording))
    try:
        a, start = fitted(flow, measured, a_OT)
        computed = flow(a, start)
    except ArithmeticError:
        cause = Text("ни при каком положительном {} уравнение 3 статьи не воспроизводит запись «{}»", S.a_OT, name)
        remedy = Text("проверьте единицы столбцов, давление в баке, длину и сопротивление трубопровода стенда")
        blame = bench.tank_pressure, bench.pipe_length, bench.loss_coefficient
        raise rec.fail("обработка записей", cause, remedy, *blame) from None
    found = numerical(rec, S.a_OT, a, *constants, why=why)
    residual = numerical(
        rec, S.residual, dist(measured, computed) / sqrt(len(measured)), found, origin=Origin.ADOPTED, why=why
    )
    if residual > POOR * pstdev(measured):
        message = "запись «{}» воспроизводится плохо ({=}): проверьте давление в баке и сопротивление трубопровода"
        rec.warn("poor", Text(message, name, residual))
    try:
        bare = flow(0, start)
    except ArithmeticError:  # without the backflow's inertia the flow may reverse and run away
        bare = []
    return Fit(rec, recording, measured, found, computed, bare)
