"""The reference values that typed ones replace: a propellant's properties, and the readings of chapter 1's charts."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from math import isclose

from tnareport.assignment.fields.declaration import OPEN
from tnareport.assignment.fields.lines import Tee
from tnareport.assignment.fields.model import PROPERTIES
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.design.properties import with_properties
from tnareport.errors import NoSolution
from tnareport.method.feed.injector import injection
from tnareport.method.feed.lines import FuelLineFlow
from tnareport.method.feed.resistance import VALVES, resistance, tee_resistances
from tnareport.method.feed.symbols import S
from tnareport.method.project import Project
from tnareport.reference.literature import CRANE, HOOPER, IDELCHIK

_ASIDE = "#replaced"
_SAME = 1e-3  # a typed value this close is the reference one, rounded
_JET = {"density": "rho", "viscosity": "mu", "velocity_coefficient": "phi", "contraction_coefficient": "eps"}
Found = tuple[Value | None, Value | None, Text | None]  # typed, looked up, and the source if the latter names none


def record_replaced(project: Project) -> None:
    """Look up what the typed values replace, and keep it among the record's asides."""
    for typed, found, source in (*_properties(project), *_fittings(project), *_fuel_line(project)):
        if typed is None or found is None or found is OPEN or typed.origin is not Origin.GIVEN:
            continue
        if not isclose(typed, found, rel_tol=_SAME):
            origin = Origin.ASSUMED if found.origin is Origin.ASSUMED else Origin.REFERENCE
            aside = Value(found, typed.id + _ASIDE, typed.scope, typed.symbol, origin, remark=found.remark or source)
            project.record.asides[aside.id] = aside


def replaced(project: Project) -> dict[str, Value]:
    """By the path of a typed value, the different one that the program would have taken. Its remark is its source."""
    return {id.removesuffix(_ASIDE): value for id, value in project.record.asides.items() if id.endswith(_ASIDE)}


def replaced_by(record: Record, value: Value) -> Value | None:
    return record.asides.get(value.id + _ASIDE)


def _properties(project: Project) -> Iterator[Found]:
    for side in project.given.sides:
        fluid = getattr(project.given, side)
        with suppress(NoSolution):
            tables = with_properties(replace(fluid, **dict.fromkeys(PROPERTIES, OPEN)), side)
            yield from ((getattr(fluid, name), getattr(tables, name), None) for name in PROPERTIES)


def _fittings(project: Project) -> Iterator[Found]:
    for pipe in (pipe for line in project.supply.lines for pipe in (line.suction.pipe, line.discharge)):
        for each in (loss.fitting for loss in pipe.locals if loss.fitting.xi is not None):
            bend = each.kind == "bend" and each.angle and each.radius_ratio
            if bend or each.kind in ("entry", "diaphragm", *VALVES):
                with suppress(NoSolution):
                    found = resistance(Record(), replace(each, xi=None), pipe.steps[S.Re], pipe.d)
                    yield each.xi, found, Text("по данным {}", IDELCHIK if bend else HOOPER)


def _fuel_line(project: Project) -> Iterator[Found]:
    flow, line, p_k = project.supply.fuel_line, project.given.fuel_line, project.given.engine.chamber_pressure
    if not isinstance(flow, FuelLineFlow) or not line or not p_k:
        return
    with suppress(NoSolution):
        sizes = flow.steps.part("tee")[S.m_g], flow.branch.steps[S.d], flow.discharge.d
        run, branch = tee_resistances(Record(), Tee(), line.gas_generator_flow, *sizes)
        source = Text("по справочнику {}", CRANE)
        yield from ((line.tee.xi_run, run, source), (line.tee.xi_branch, branch, source))
    for name, result in _JET.items():  # one at a time: the chart is read at the Reynolds number that the others give
        if (typed := getattr(line.injector, name)) is not None:
            with suppress(NoSolution):
                without = replace(line, injector=replace(line.injector, **{name: None}))  # type: ignore[arg-type]
                yield typed, getattr(injection(Record(), without, project.supply.flows.fuel, p_k), result), None
