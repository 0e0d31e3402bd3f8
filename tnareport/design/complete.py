"""From the assignment as typed to one that leaves nothing open."""

from dataclasses import replace

from tnareport.assignment.fields import OPEN, fill, numbers
from tnareport.assignment.model import Assignment
from tnareport.assignment.pumps import Pump
from tnareport.calc.record import Record
from tnareport.design.advice import advice
from tnareport.design.choice import Task
from tnareport.design.properties import with_properties
from tnareport.design.seals import VANES, with_vanes
from tnareport.design.search import search
from tnareport.design.turbine import with_turbine
from tnareport.design.usual import with_usual
from tnareport.errors import NoSolution
from tnareport.method.project import supply
from tnareport.method.pump.inducer import estimated_power, stage_head


def complete(typed: Assignment) -> Assignment:
    given = with_usual(typed)
    given = replace(
        given, oxidizer=with_properties(given.oxidizer, "oxidizer"), fuel=with_properties(given.fuel, "fuel")
    )
    given = _with_pumps(given)
    n = given.engine.shaft_speed
    oxidizer_pump = with_vanes(given.oxidizer_pump, "oxidizer_pump", given.oxidizer.density, n)
    fuel_pump = with_vanes(given.fuel_pump, "fuel_pump", given.fuel.density, n)
    oxidizer_pump = _without_idle_holes(oxidizer_pump, typed.oxidizer_pump)
    fuel_pump = _without_idle_holes(fuel_pump, typed.fuel_pump)
    return with_turbine(replace(given, oxidizer_pump=oxidizer_pump, fuel_pump=fuel_pump))


def _without_idle_holes(pump: Pump, typed: Pump) -> Pump:
    return replace(pump, seals=replace(pump.seals, holes=typed.seals.holes)) if pump.entries > 1 else pump


def _with_pumps(given: Assignment) -> Assignment:
    pumps = given.oxidizer_pump, given.fuel_pump
    if given.engine.shaft_speed is not OPEN and not any(map(_is_open, pumps)):
        return given
    before, refine = supply(Record(), given), given.method.refine
    driven = Task("fuel_pump", given.fuel_pump, before.fuel_duty, refine)
    driving = Task("oxidizer_pump", given.oxidizer_pump, before.oxidizer_duty, refine, _power(driven))
    best = search([driving, driven], given.engine.shaft_speed)
    for trial in best.trials:
        if error := trial.error:
            clash = advice([each.task for each in best.trials], best.plan.n)
            remedy = f"{error.remedy}. Кроме того, {clash}" if clash else error.remedy
            raise NoSolution(error.scope, error.stage, error.cause, remedy, error.fields)
    oxidizer, fuel = (trial.task.pump for trial in best.trials)
    engine = fill(given.engine, "engine", "shaft_speed", best.plan.n, best.plan.why)
    return replace(given, engine=engine, oxidizer_pump=oxidizer, fuel_pump=fuel)


def _power(task: Task) -> float:
    """By 2.19, which does not depend on the number of stages."""
    duty = task.duty
    return estimated_power(duty.m, stage_head(duty.p_02, duty.p_01, duty.rho, 1), 1, task.pump.efficiency)


def _is_open(pump: Pump) -> bool:
    """A pump with two entries has no use for balance holes, and no result depends on the shaft seal's vanes."""
    paths = (path for path, _, value in numbers(pump) if value is OPEN and path not in VANES)
    return any(not (pump.entries > 1 and "holes" in path) for path in paths)
