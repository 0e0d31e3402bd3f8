"""From the assignment as typed to one that leaves nothing open, and its calculation."""

from dataclasses import replace
from math import inf
from typing import Any

from tnareport.assignment.fields.declaration import OPEN, fill, numbers, specs
from tnareport.assignment.fields.model import SIDES, Assignment
from tnareport.assignment.fields.pumps import Pump
from tnareport.assignment.files.input_file import InputFile
from tnareport.calc.record import Record
from tnareport.design.advice import advice
from tnareport.design.choice import OpenPump
from tnareport.design.defaults import with_usual
from tnareport.design.properties import with_properties
from tnareport.design.seals import VANES, with_vanes
from tnareport.design.search import search
from tnareport.design.turbine import with_turbine
from tnareport.design.typical import with_typical
from tnareport.errors import NoSolution
from tnareport.method.own import own_formulas, require_real_sizes
from tnareport.method.project import Project, run, supply, with_papers


def calculated(file: InputFile) -> Project:
    """Every number of the project, for a run and for a trial alike. Raises `Unsolved` if there is no solution."""
    with own_formulas(file):
        project = with_papers(run(complete(file.assignment)), file.companions)
        require_real_sizes(project.record, project.given)
    return project


def complete(typed: Assignment) -> Assignment:
    """The parts that are left out stay as they were typed."""
    typed = with_typical(typed)
    used = typed.in_use
    idle = {name: getattr(typed, name) for name in specs(Assignment) if getattr(typed, name) is not getattr(used, name)}
    idle |= {name: getattr(typed, name) for name in (f"{side}_pump" for side in SIDES) if not typed.covers(name)}
    given = with_usual(used)
    fluids: dict[str, Any] = {side: with_properties(getattr(given, side), side) for side in given.sides}
    given = replace(given, **fluids)
    given = _with_pumps(given)
    for side in given.pump_sides:
        scope = f"{side}_pump"
        pump = with_vanes(getattr(given, scope), scope, getattr(given, side).density, given.engine.shaft_speed)
        given = replace(given, **{scope: _without_idle_holes(pump, getattr(typed, scope))})  # type: ignore[arg-type]
    if "engine" in idle:
        idle["engine"] = replace(given.engine, shaft_speed=typed.engine.shaft_speed)
    return replace(with_turbine(given), **idle)


def _without_idle_holes(pump: Pump, typed: Pump) -> Pump:
    return replace(pump, seals=replace(pump.seals, holes=typed.seals.holes)) if pump.entries > 1 else pump


def _with_pumps(given: Assignment) -> Assignment:
    pumps = {f"{side}_pump": getattr(given, f"{side}_pump") for side in given.pump_sides}
    if not pumps or (given.engine.shaft_speed is not OPEN and not any(map(_is_open, pumps.values()))):
        return given
    found, tasks = supply(Record(), given), []
    for side in given.pump_sides:
        scope, line = f"{side}_pump", getattr(found, f"{side}_line")
        least = line.least_total_pressure if line and not pumps[scope].inlet_pressure else inf
        tasks.append(OpenPump(scope, pumps[scope], found.duties[scope], given.method.refine, least))
    best = search(tasks, given.engine.shaft_speed)
    for trial in best.trials:
        if error := trial.error:
            clash = advice([each.task for each in best.trials], best.plan.n)
            remedy = f"{error.remedy}. Кроме того, {clash}" if clash else error.remedy
            raise NoSolution(error.scope, error.stage, error.cause, remedy, error.fields)
    pumps = {trial.task.scope: trial.task.pump for trial in best.trials}
    engine = fill(given.engine, "engine", "shaft_speed", best.plan.n, best.plan.why)
    return replace(given, engine=engine, **pumps)


def _is_open(pump: Pump) -> bool:
    """A pump with two entries has no use for balance holes, and no result depends on the shaft seal's vanes."""
    paths = (path for path, _, value in numbers(pump) if value is OPEN and path not in VANES)
    return any(not (pump.entries > 1 and "holes" in path) for path in paths)
