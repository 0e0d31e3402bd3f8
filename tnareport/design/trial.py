"""One pump at one speed: everything chosen, calculated in full, and judged."""

from dataclasses import dataclass
from typing import NamedTuple, cast

from tnareport.assignment.fields.declaration import OPEN, number_spec
from tnareport.assignment.fields.model import Engine
from tnareport.calc.record import Record, Scratch
from tnareport.calc.value import Value
from tnareport.design.choice import OpenPump
from tnareport.design.impeller import outline
from tnareport.design.inlet import hub_fits, sizing_at, with_inducer
from tnareport.design.seals import with_seals
from tnareport.errors import NoSolution
from tnareport.method.pump import impeller, matching
from tnareport.method.pump.calculation import SizedPump, size_pump
from tnareport.method.pump.leakage import FIT_UNTIL
from tnareport.method.pump.matching import estimated_leakage

TIP_SPEED, LIGHT_TIP_SPEED = 400, 550  # m/s: a shrouded steel impeller, and a titanium one in hydrogen
LIGHT = 200  # kg/m³
PASSES = 3
# By the stage that failed: the inducer's coefficient to try next, and why.
RESCUES = {
    matching.STAGE: (2.3, "большой шнек замедляет поток, и колесо за ним работает без срыва (2.21)"),
    impeller.STAGE: (1.5, "уменьшен, чтобы горловина поместилась в колесе"),
}


class Faults(NamedTuple):
    """What is wrong with a design, the gravest first."""

    unsolved: int = 0
    unmet: int = 0
    unsound: int = 0  # against the rules of strength, which the book does not check
    warnings: int = 0

    @property
    def grave(self) -> tuple[int, ...]:
        return self[:3]


@dataclass(frozen=True)
class PumpTrial:
    task: OpenPump
    faults: Faults
    error: NoSolution | None = None


def tip_speed_limit(task: OpenPump) -> int:
    return LIGHT_TIP_SPEED if task.duty.rho < LIGHT else TIP_SPEED


def try_pump(task: OpenPump, n: float, reserve: float) -> PumpTrial:
    """The inducer that cavitation asks for, or another one where the impeller cannot be made to fit it."""
    first = _refined(task, n, reserve)
    if first.error and first.error.stage in RESCUES and task.pump.inducer.coefficient is OPEN:
        coefficient, why = RESCUES[first.error.stage]
        second = _refined(task.choose("inducer.coefficient", coefficient, why), n, reserve)
        return min(first, second, key=lambda trial: trial.faults)
    return first


def _refined(task: OpenPump, n: float, reserve: float) -> PumpTrial:
    """Choices rest on the leakage and the pressures, which rest on the choices: a pass starts from the one before."""
    speed = number_spec(Engine, "shaft_speed").value(n, "engine.shaft_speed")
    trials: list[PumpTrial] = []
    try:
        task = with_inducer(task, n, reserve)
        sizing = sizing_at(task, n)
        estimate, none = cast(Value, estimated_leakage(sizing.Q, sizing.n_s)), cast(Value, 0.0)
        leaks = estimate, estimate if task.pump.entries < 2 else none
        rough = with_seals(outline(task, sizing, leaks), sizing, None)
        found = size_pump(Scratch(task.scope), rough.pump, task.duty, speed, refine=False).hydraulics
        for _ in range(PASSES):
            if task.refine:
                leaks = found.front.Q_y, found.balance.rear.Q_y if found.balance else none
            chosen = with_seals(outline(task, sizing, leaks), sizing, found)
            design = size_pump(Record().of(task.scope), chosen.pump, task.duty, speed, task.refine)
            found = design.hydraulics
            trials.append(PumpTrial(chosen, _faults(chosen, design)))
            if not trials[-1].faults.unmet or (len(trials) > 1 and trials[-1].faults >= trials[-2].faults):
                break
    except NoSolution as error:
        trials.append(PumpTrial(task, Faults(unsolved=1), error))
    return min(trials, key=lambda trial: trial.faults)


def _faults(task: OpenPump, design: SizedPump) -> Faults:
    rim = design.hydraulics.wheel.rim
    return Faults(
        unmet=sum(not check.passed for check in design.steps.checks),
        unsound=(rim.u_2 > tip_speed_limit(task)) + (not hub_fits(task, design.sizing)),
        warnings=len(design.steps.warnings) + (design.hydraulics.front.r_y > FIT_UNTIL * rim.r_2),
    )
