"""Typical values in place of the assignment's data that an input with `parts` leaves open. See docs/choices.md."""

from dataclasses import replace
from math import radians
from typing import TypeVar

from tnareport.assignment.fields import OPEN, fill, number_spec, numbers, opened
from tnareport.assignment.lines import Fitting, FuelLine, Line, OxidizerLine, Pipe
from tnareport.assignment.model import Assignment
from tnareport.assignment.turbine import Turbine
from tnareport.calc.record import Record
from tnareport.calc.rounding import ceil, steady
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.design.properties import with_properties
from tnareport.design.usual import with_usual
from tnareport.method.engine import mass_flows
from tnareport.reference.typical import Typical, typical

T = TypeVar("T")
L = TypeVar("L", bound=Line)

TO_REPLACE = "заменить значением из задания"
OF_PAIR, OF_LAYOUT, USUAL = "типичное значение для этого топлива", "типичная компоновка", "типичное значение"
FOR_TURBINE = "оставляет турбине нужный перепад давления"
MPA = 1e6
JACKET, INJECTOR = 0.25, 0.1  # their pressure drops, as shares of the chamber's pressure
PUMP_OVER_TURBINE = 1.05
INJECTOR_FLOW = 0.1  # kg/s through one
OPEN_REGULATOR = 4  # its least coefficient
HEIGHTS = {
    "fuel_line": {"level": 5, "outlet": 2, "pump": 0.5, "jacket": 0},
    "oxidizer_line": {"level": 9, "outlet": 5.5, "pump": 0.5},
}
LENGTHS = {"fuel_line": (2, 1.5), "oxidizer_line": (5.5, 1)}  # before the pump and after it
SUCTION = (("entry", 0.5), ("diaphragm", 1.5))
DISCHARGE = {"fuel_line": ("regulator", "bend", "bend"), "oxidizer_line": ("bend",)}


def is_typical(value: Value) -> bool:
    """Whether the value stands in for one of the assignment's."""
    return value.origin is Origin.ASSUMED and str(value.remark).endswith(TO_REPLACE)


def typical_values(given: Assignment) -> list[Value]:
    return [value for _, _, value in numbers(given) if is_typical(value)]


def with_typical(given: Assignment) -> Assignment:
    """The reader has made sure that whatever has no typical value is given."""
    pair = typical(given.oxidizer.fluid, given.fuel.fluid)
    if not given.parts or not pair:
        return given
    given = _with_flows(given, pair)
    if not (p_k := given.engine.chamber_pressure):
        return given
    m, P_0 = mass_flows(Record(), given), _turbine_pressure(given, pair, p_k)
    if given.covers("lines"):
        fuel_line = _fuel_line(given, pair, _rounded(m["oxidizer"] / pair.generator_ratio), m["fuel"], P_0)
        oxidizer_line = _line(given.oxidizer_line or opened(OxidizerLine), "oxidizer_line")
        given = replace(given, fuel_line=fuel_line, oxidizer_line=oxidizer_line)
    else:
        factor = ceil(20 * PUMP_OVER_TURBINE * P_0 / p_k) / 20
        pumps = {f"{side}_pump": getattr(given, f"{side}_pump") for side in given.pump_sides}
        for scope, pump in pumps.items():
            if not pump.outlet_pressure:
                pumps[scope] = _assume(pump, scope, FOR_TURBINE, pressure_factor=factor)
        given = replace(given, **pumps)
    if not given.covers("turbine"):
        return given
    gas = {"temperature": pair.gas_temperature, "adiabatic_index": pair.adiabatic_index}
    why = "типичное значение для окислительного газа"
    turbine = _assume(given.turbine or opened(Turbine), "turbine", why, **gas, gas_constant=pair.gas_constant)
    if not given.covers("lines"):
        flow = _rounded(m["oxidizer"] * (1 + 1 / pair.generator_ratio), 3)
        turbine = _assume(turbine, "turbine", "весь окислитель и малая часть горючего", mass_flow=flow)
        turbine = _assume(turbine, "turbine", FOR_TURBINE, pressure=_rounded(P_0, 3))
    return replace(given, turbine=turbine)


def _assume(data: T, path: str, why: str, **values: float) -> T:
    for name, number in values.items():
        spec = number_spec(type(data), name)
        low, high = (bound * spec.symbol.unit.scale for bound in spec.allowed)
        data = fill(data, path, name, min(max(number, low), high), Text(f"{why}; {TO_REPLACE}"), Origin.ASSUMED)
    return data


def _rounded(number: float, digits: int = 2) -> float:
    return float(f"{steady(number):.{digits}g}")


def _with_flows(given: Assignment, pair: Typical) -> Assignment:
    if all(getattr(given, side).mass_flow for side in given.sides):
        return given
    engine = _assume(given.engine, "engine", OF_PAIR, mixture_ratio=pair.mixture_ratio)
    if not (given.oxidizer.mass_flow or given.fuel.mass_flow):
        engine = _assume(engine, "engine", OF_PAIR, specific_impulse=pair.specific_impulse)
    return replace(given, engine=engine)


def _turbine_pressure(given: Assignment, pair: Typical, p_k: float) -> float:
    """What the gas generator should get: as typed, or what the typed pumps leave, or by the table."""
    used = given.in_use
    if used.turbine and used.turbine.pressure:
        return used.turbine.pressure * (PUMP_OVER_TURBINE if given.covers("lines") else 1)
    pumps = used.oxidizer_pump, used.fuel_pump
    if typed := [p for pump in pumps if (p := pump.outlet_pressure or p_k * (pump.pressure_factor or 0))]:
        return min(typed) / PUMP_OVER_TURBINE
    return p_k * (1.15 + pair.rise * p_k / MPA)


def _line(line: L, path: str) -> L:
    """All but the regulator's coefficient."""
    heights = line.heights
    typed = next((name for name in ("pump", "outlet", "level") if getattr(heights, name) is not OPEN), None)
    shift = getattr(heights, typed) - HEIGHTS[path][typed] if typed else 0
    heights = _assume(heights, f"{path}.heights", OF_LAYOUT, **{name: z + shift for name, z in HEIGHTS[path].items()})
    entry = (
        _assume(Fitting(kind=kind), f"{path}.suction.fittings.{i}", USUAL, xi=xi)
        for i, (kind, xi) in enumerate(SUCTION, 1)
    )
    before, after = LENGTHS[path]
    suction = _pipe(line.suction, f"{path}.suction", before, tuple(entry))
    discharge = _pipe(line.discharge, f"{path}.discharge", after, tuple(Fitting(kind=k) for k in DISCHARGE[path]))
    line = replace(line, heights=heights, suction=suction, discharge=discharge)
    return _assume(line, path, USUAL, cavitation_margin=0.15 * MPA)


def _pipe(pipe: Pipe, path: str, length: float, usual: tuple[Fitting, ...]) -> Pipe:
    fittings = (
        _assume(each, f"{path}.fittings.{i}", OF_LAYOUT, radius_ratio=2, angle=radians(90))
        if each.kind == "bend" and each.xi is None
        else each
        for i, each in enumerate(pipe.fittings or usual, 1)
    )
    return _assume(replace(pipe, fittings=tuple(fittings)), path, OF_LAYOUT, length=length)


def _fuel_line(given: Assignment, pair: Typical, m_gg: float, m: float, P_0: float) -> FuelLine:
    """The branch to the gas generator lies before the regulator and the jacket, so their losses raise it to `P_0`."""
    path, p_k = "fuel_line", given.engine.chamber_pressure
    assert p_k
    line = _line(given.fuel_line or opened(FuelLine), path)
    line = _assume(line, path, "столько нужно окислительному газогенератору", gas_generator_flow=m_gg)
    count = round(_rounded(m / INJECTOR_FLOW))
    injector = _assume(line.injector, f"{path}.injector", USUAL, count=count, pressure_drop=_rounded(INJECTOR * p_k))

    head = with_properties(given.fuel, "fuel").density * with_usual(line, path).velocity ** 2 / 2
    fittings = list(line.discharge.fittings)
    regulators = [i for i, each in enumerate(fittings) if each.kind == "regulator" and each.xi is None]
    left = P_0 - p_k - injector.pressure_drop - head * sum(each.xi or 0 for each in fittings)
    throttled = len(regulators) * head * number_spec(Fitting, "xi").allowed[1]
    drop = max(min(JACKET * p_k, left), left - throttled, INJECTOR * p_k)
    why = USUAL if drop == JACKET * p_k else FOR_TURBINE
    jacket = _assume(line.jacket, f"{path}.jacket", why, pressure_drop=_rounded(drop))
    jacket = _assume(jacket, f"{path}.jacket", OF_PAIR, heating=pair.heating)
    for i in regulators:
        xi = max(_rounded((left - jacket.pressure_drop) / head / len(regulators)), OPEN_REGULATOR)
        fittings[i] = _assume(fittings[i], f"{path}.discharge.fittings.{i + 1}", FOR_TURBINE, xi=xi)
    return replace(line, injector=injector, jacket=jacket, discharge=replace(line.discharge, fittings=tuple(fittings)))
