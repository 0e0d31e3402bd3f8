"""Typical values in place of the assignment's data that an input with `parts` leaves open. See docs/choices.md."""

from contextlib import suppress
from dataclasses import replace
from math import radians
from typing import Any, TypeVar

from tnareport.assignment.fields.declaration import OPEN, fill, number_spec, numbers, opened
from tnareport.assignment.fields.lines import Fitting, FuelLine, Line, OxidizerLine, Pipe
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.turbine import Turbine
from tnareport.calc.record import Record
from tnareport.calc.rounding import ceil, steady
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.design.defaults import with_usual
from tnareport.design.properties import with_properties
from tnareport.errors import NoSolution
from tnareport.method.engine import mass_flows
from tnareport.method.project import Supply, supply
from tnareport.reference.typical import HEATING, MARGINS, Typical, key, typical

T = TypeVar("T")
L = TypeVar("L", bound=Line)

TO_REPLACE = "заменить значением из задания"
OF_LAYOUT = "отвечает компоновке, в которой баки стоят над двигателем"
FOR_TURBINE = "оставляет турбине нужный перепад давления"
MPA = 1e6
JACKET, INJECTOR = 0.25, 0.1  # their pressure drops, as shares of the chamber's pressure
PUMP_OVER_TURBINE = 1.05
REGULATOR, GENERATOR = 0.03, 0.04  # a pump's allowance over its line's need, and the gas generator's drop, as shares
STABILITY = 0.2 * MPA  # the pressure that a tank's shell needs
INJECTOR_FLOW = 0.1  # kg/s through one
OPEN_REGULATOR = 4  # its least coefficient
# Before these had typical values, a pipe of theirs that listed no fittings had none, and stored inputs keep that.
ONCE_TYPED = {"hydrogen", "hno3"}
HEIGHTS = {
    "fuel_line": {"level": 5, "outlet": 2, "pump": 0.5, "jacket": 0},
    "oxidizer_line": {"level": 9, "outlet": 5.5, "pump": 0.5},
}
LENGTHS = {"fuel_line": (2, 1.5), "oxidizer_line": (5.5, 1)}  # before the pump and after it
DIAPHRAGM = 1.5
DISCHARGE = {"fuel_line": ("regulator", "bend", "bend"), "oxidizer_line": ("bend",)}


def is_typical(value: Value) -> bool:
    """Whether the value stands in for one of the assignment's."""
    return value.origin is Origin.ASSUMED and str(value.remark).endswith(TO_REPLACE)


def ground(value: Value) -> Text | None:
    """A value's remark without the advice to replace it, which is for the student and not for the note's reader."""
    return Text("{}", str(value.remark).removesuffix(f"; {TO_REPLACE}")) if is_typical(value) else value.remark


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
        given = _with_margins(given)
        fuel_line = _fuel_line(given, pair, _rounded(m["oxidizer"] / pair.generator_ratio), m["fuel"], P_0)
        oxidizer_line = _line(given, given.oxidizer_line or opened(OxidizerLine), "oxidizer_line")
        given = replace(given, fuel_line=fuel_line, oxidizer_line=oxidizer_line)
        with suppress(NoSolution):  # the calculation proper reports it
            given = _closed(given)
    else:
        factor = ceil(20 * PUMP_OVER_TURBINE * P_0 / p_k) / 20
        pumps = {f"{side}_pump": getattr(given, f"{side}_pump") for side in given.pump_sides}
        for scope, pump in pumps.items():
            if not pump.outlet_pressure:
                pumps[scope] = _assume(pump, scope, FOR_TURBINE, pressure_factor=factor)
        given = replace(given, **pumps)
    if not given.covers("turbine"):
        return given
    turbine = given.turbine or opened(Turbine)
    if gas := pair.gas:
        turbine = _assume(
            turbine, "turbine", "такой нагрев выдерживают неохлаждаемые лопатки", temperature=gas.temperature
        )
        turbine = _assume(turbine, "turbine", "обычен для окислительного газа", adiabatic_index=gas.adiabatic_index)
        turbine = _assume(turbine, "turbine", "отвечает большому избытку окислителя", gas_constant=gas.gas_constant)
    if not given.covers("lines"):
        flow = _rounded(m["oxidizer"] * (1 + 1 / pair.generator_ratio), 3)
        turbine = _assume(turbine, "turbine", "весь окислитель и малая часть горючего", mass_flow=flow)
        turbine = _assume(turbine, "turbine", FOR_TURBINE, pressure=_rounded((1 - GENERATOR) * P_0, 3))
    return replace(given, turbine=turbine)


def with_stability(given: Assignment, side: str) -> Assignment:
    """With the pressure of §1.2 that the tank's shell needs. A tank that is given less is taken to stand it."""
    path, tank = f"{side}_line", getattr(given, side).tank_pressure
    if tank and tank < STABILITY:
        return given
    why = "тонкую оболочку бака удерживает от смятия небольшой наддув"
    return replace(given, **{path: _assume(getattr(given, path), path, why, tank_stability_pressure=STABILITY)})


def _with_margins(given: Assignment) -> Assignment:
    """A line with its own margin beside a given tank pressure gets nothing more, so a saved solution stays as it is."""
    given = replace(
        given, fuel_line=given.fuel_line or opened(FuelLine), oxidizer_line=given.oxidizer_line or opened(OxidizerLine)
    )
    for side in given.sides:
        path, fluid = f"{side}_line", getattr(given, side)
        if getattr(given, path).cavitation_margin is OPEN or not fluid.tank_pressure:
            given = with_stability(given, side)
        why = "достаточен для быстроходного насоса со шнеком и не требует тяжёлого бака"
        line = _assume(getattr(given, path), path, why, cavitation_margin=MARGINS[key(fluid.fluid)] * MPA)
        given = replace(given, **{path: line})
    return given


def _closed(given: Assignment) -> Assignment:
    """Fit the pumps' pressures and the turbine's to lines that have typical values."""
    p_k, changes = given.engine.chamber_pressure, {}
    if not p_k or not any(value.scope.endswith("_line") for value in typical_values(given)):
        return given
    found = _supply(given)
    for side in given.sides:
        scope = f"{side}_pump"
        pump, flow = getattr(given, scope), getattr(found, f"{side}_line")
        if given.covers(scope) and not pump.outlet_pressure:
            factor = ceil(100 * (1 + REGULATOR) * flow.outlet_total_pressure / p_k) / 100
            why = f"потребное давление магистрали с запасом не менее {100 * REGULATOR:.0f}\u00a0% на настройку"
            changes[scope] = _assume(pump, scope, why, pressure_factor=factor)
    if given.covers("turbine") and found.oxidizer_line:
        pressure = _rounded((1 - GENERATOR) * found.oxidizer_line.stations[-1].P, 3)
        why = f"в газогенераторе теряется около {100 * GENERATOR:.0f}\u00a0% давления"
        changes["turbine"] = _assume(given.turbine or opened(Turbine), "turbine", why, pressure=pressure)
    return replace(given, **changes)


def _supply(given: Assignment) -> Supply:
    used = with_usual(replace(given, parts=("lines",)).in_use)
    fluids: dict[str, Any] = {side: with_properties(getattr(used, side), side) for side in used.sides}
    return supply(Record(), replace(used, **fluids))


def _assume(data: T, path: str, why: str, **values: float) -> T:
    for name, number in values.items():
        number = number_spec(type(data), name).within_bounds(number)
        data = fill(data, path, name, number, Text(f"{why}; {TO_REPLACE}"), Origin.ASSUMED)
    return data


def _rounded(number: float, digits: int = 2) -> float:
    return float(f"{steady(number):.{digits}g}")


def _with_flows(given: Assignment, pair: Typical) -> Assignment:
    if all(getattr(given, side).mass_flow for side in given.sides):
        return given
    why = "при небольшом избытке горючего удельный импульс близок к наибольшему"
    engine = _assume(given.engine, "engine", why, mixture_ratio=pair.mixture_ratio)
    if not (given.oxidizer.mass_flow or given.fuel.mass_flow):
        why = "обычен для этого топлива в двигателе с дожиганием"
        engine = _assume(engine, "engine", why, specific_impulse=pair.specific_impulse)
    return replace(given, engine=engine)


def _turbine_pressure(given: Assignment, pair: Typical, p_k: float) -> float:
    """What the gas generator should get: as typed, or what the typed pumps leave, or by the table."""
    used = given.in_use
    if used.turbine and used.turbine.pressure:
        return used.turbine.pressure * (PUMP_OVER_TURBINE if given.covers("lines") else 1)
    pumps = used.oxidizer_pump, used.fuel_pump
    if typed := [p for pump in pumps if (p := pump.outlet_pressure or p_k * (pump.pressure_factor or 0))]:
        return min(typed) / PUMP_OVER_TURBINE
    return p_k * (1.1 + pair.rise * p_k / MPA)


def _line(given: Assignment, line: L, path: str) -> L:
    """All but the regulator's coefficient."""
    heights = line.heights
    typed = next((name for name in ("pump", "outlet", "level") if getattr(heights, name) is not OPEN), None)
    shift = getattr(heights, typed) - HEIGHTS[path][typed] if typed else 0
    heights = _assume(heights, f"{path}.heights", OF_LAYOUT, **{name: z + shift for name, z in HEIGHTS[path].items()})
    why = "остатки вскрытой мембраны стесняют поток"
    entry = Fitting(kind="entry"), _assume(Fitting(kind="diaphragm"), f"{path}.suction.fittings.2", why, xi=DIAPHRAGM)
    before, after = LENGTHS[path]
    once_typed = ONCE_TYPED & {key(given.oxidizer.fluid), key(given.fuel.fluid)}

    def filled(name: str, length: float, usual: tuple[Fitting, ...]) -> Pipe:
        pipe = getattr(line, name)
        return _pipe(pipe, f"{path}.{name}", length, () if once_typed and pipe.length is not OPEN else usual)

    discharge = filled("discharge", after, tuple(Fitting(kind=kind) for kind in DISCHARGE[path]))
    return replace(line, heights=heights, suction=filled("suction", before, entry), discharge=discharge)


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
    line = _line(given, given.fuel_line or opened(FuelLine), path)
    why = f"при соотношении компонентов около {pair.generator_ratio:.0f} газ достаточно холоден для турбины"
    line = _assume(line, path, why, gas_generator_flow=m_gg)
    count = round(_rounded(m / INJECTOR_FLOW))
    injector = _assume(line.injector, f"{path}.injector", "малый расход через форсунку улучшает распыл", count=count)
    why = "около десятой части давления в камере, что нужно для распыла и устойчивого горения"
    injector = _assume(injector, f"{path}.injector", why, pressure_drop=_rounded(INJECTOR * p_k))

    head = with_properties(given.fuel, "fuel").density * with_usual(line, path).velocity ** 2 / 2
    fittings = list(line.discharge.fittings)
    regulators = [i for i, each in enumerate(fittings) if each.kind == "regulator" and each.xi is None]
    left = P_0 - p_k - injector.pressure_drop - head * sum(each.xi or 0 for each in fittings)
    throttled = len(regulators) * head * number_spec(Fitting, "xi").allowed[1]
    drop = max(min(JACKET * p_k, left), left - throttled, INJECTOR * p_k)
    why = "около четверти давления в камере, так как каналы рубашки узки" if drop == JACKET * p_k else FOR_TURBINE
    jacket = _assume(line.jacket, f"{path}.jacket", why, pressure_drop=_rounded(drop))
    heating, why = HEATING[key(given.fuel.fluid)]
    jacket = _assume(jacket, f"{path}.jacket", why, heating=heating)
    for i in regulators:
        xi = max(_rounded((left - jacket.pressure_drop) / head / len(regulators)), OPEN_REGULATOR)
        why = "регулятор прикрыт настолько, чтобы поднять давление в тройнике до нужного газогенератору"
        why = why if xi > OPEN_REGULATOR else "регулятор полностью открыт"
        fittings[i] = _assume(fittings[i], f"{path}.discharge.fittings.{i + 1}", why, xi=xi)
    return replace(line, injector=injector, jacket=jacket, discharge=replace(line.discharge, fittings=tuple(fittings)))
