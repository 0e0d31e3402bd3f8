"""The rules that tie fields together. Their faults are reported along with those of single fields."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from tnareport.assignment.fields.describe import listed
from tnareport.assignment.fields.model import PARTS, PROPERTIES, SECTIONS
from tnareport.assignment.fields.papers import HIGHEST_SPEED
from tnareport.assignment.fields.quantities import typed
from tnareport.assignment.fields.spelling import nearest, shown
from tnareport.assignment.files.validation import Parsed
from tnareport.errors import WHOSE, Problem
from tnareport.reference import fluids
from tnareport.reference.typical import Gas, known_pairs, typical

Rule = Callable[[Parsed], Iterable[Problem]]
_OTHER = {"oxidizer": "fuel", "fuel": "oxidizer"}
_SLIP = 300  # a property this many times off its table was typed in a unit a thousand times too large or small


def _covers(parsed: Parsed, part: str) -> bool:
    """As `Assignment.covers`. Nothing is asked for while `parts` is unreadable."""
    if parsed.has("parts"):
        return part in (parsed.get("parts") or ())
    return part.endswith("_pump") or any(map(parsed.has, SECTIONS[part]))


def _any_line(parsed: Parsed) -> bool:
    return _covers(parsed, "lines")


def _pumped(parsed: Parsed) -> dict[str, str]:
    return {side: whose for side, whose in WHOSE.items() if _covers(parsed, f"{side}_pump")}


def _followed(parsed: Parsed) -> dict[str, str]:
    return WHOSE if _any_line(parsed) else _pumped(parsed)


def _typical(parsed: Parsed) -> bool:
    """Whether typical values fill what the input leaves open."""
    return parsed.has("parts") and bool(typical(parsed.get("oxidizer.fluid") or "", parsed.get("fuel.fluid") or ""))


def _asking(rule: Rule) -> Rule:
    """The rule for data that may have typical values: its problems say why none was taken."""

    def explained(parsed: Parsed) -> Iterator[Problem]:
        for i, problem in enumerate(() if _typical(parsed) else rule(parsed)):
            if not i and parsed.get("parts") and parsed.get("oxidizer.fluid") and parsed.get("fuel.fluid"):
                remedy = f"{problem.remedy}. Типичные значения есть только для таких топлив: {known_pairs()}"
                problem = replace(problem, remedy=remedy)
            yield problem

    return explained


def _parts_have_their_data(parsed: Parsed) -> Iterator[Problem]:
    if parsed.get("parts") == ():
        yield Problem("не названо ни одной части проекта", f"выберите из: {listed(PARTS)}", "parts")
    if _covers(parsed, "turbine") and len(_pumped(parsed)) < len(WHOSE):
        cause = "турбину рассчитывают на мощность и частоту вращения обоих насосов (3.3), а они в проект не включены"
        yield Problem(cause, "добавьте в parts насос окислителя и насос горючего или уберите турбину", "parts")
    for side in _followed(parsed):
        yield from parsed.require(side)


@_asking
def _sections_are_full(parsed: Parsed) -> Iterator[Problem]:
    for name in (name for part in ("lines", "turbine") if _covers(parsed, part) for name in SECTIONS[part]):
        yield from (problem for problem in parsed.omitted if problem.field.startswith(name))
        if parsed.has("parts"):
            yield from parsed.require(name)


def _lines_come_together(parsed: Parsed) -> Iterator[Problem]:
    for side, other in _OTHER.items():
        if not parsed.has("parts") and parsed.has(f"{side}_line") and not parsed.has(f"{other}_line"):
            yield Problem(
                f"задана только магистраль {WHOSE[side]}, а магистрали рассчитываются вместе",
                f"добавьте раздел {other}_line или уберите этот",
                f"{side}_line",
            )


def _flows_follow(parsed: Parsed) -> Iterator[Problem]:
    given = [side for side in WHOSE if parsed.has(f"{side}.mass_flow")]
    needed = ("mixture_ratio",) if given else ("thrust", "specific_impulse", "mixture_ratio")
    missing = [name for name in needed if not parsed.has(f"engine.{name}")]
    missing = [name for name in missing if name == "thrust" or not _typical(parsed)]
    if missing and (unknown := [side for side in _followed(parsed) if side not in given]):
        yield Problem(
            f"не из чего найти расход {' и '.join(WHOSE[side] for side in unknown)}",
            f"задайте {', '.join(missing)} в разделе engine либо {' и '.join(f'{side}.mass_flow' for side in unknown)}",
            f"engine.{missing[0]}",
        )


def _pumps_have_pressures(parsed: Parsed) -> Iterator[Problem]:
    if _any_line(parsed):
        return
    for side, whose in _pumped(parsed).items():
        pump = f"{side}_pump"
        if not (parsed.has(f"{pump}.outlet_pressure") or parsed.has(f"{pump}.pressure_factor") or _typical(parsed)):
            yield Problem(
                f"не из чего найти давление на выходе насоса {whose}",
                f"задайте в разделе {pump} поле pressure_factor или outlet_pressure либо опишите магистрали",
                f"{pump}.pressure_factor",
            )
        if not parsed.has(f"{pump}.inlet_pressure") and not parsed.has(f"{side}.tank_pressure"):
            yield Problem(
                f"не из чего найти давление на входе насоса {whose}",
                f"задайте {side}.tank_pressure или {pump}.inlet_pressure либо опишите магистрали",
                f"{side}.tank_pressure",
            )


def _chamber_pressure_is_there(parsed: Parsed) -> Iterator[Problem]:
    needs = {"магистралей": _any_line(parsed), "турбины": _covers(parsed, "turbine")}
    for side, whose in _pumped(parsed).items():
        by_factor = parsed.has(f"{side}_pump.pressure_factor") or _typical(parsed)
        needs[f"давления за насосом {whose}"] = by_factor and not (
            parsed.has(f"{side}_pump.outlet_pressure") or (_any_line(parsed) and _typical(parsed))
        )
    if any(needs.values()) and not parsed.has("engine.chamber_pressure"):
        yield Problem(
            f"не задано давление в камере, а оно нужно для расчёта {', '.join(name for name in needs if needs[name])}",
            "добавьте в раздел engine строку «chamber_pressure: значение»",
            "engine.chamber_pressure",
        )


def _turbine_can_be_designed(parsed: Parsed) -> Iterator[Problem]:
    if _covers(parsed, "turbine") and not _any_line(parsed) and not _typical(parsed):
        for name, what in {"mass_flow": "расход газа через турбину", "pressure": "давление перед турбиной"}.items():
            if not parsed.has(path := f"turbine.{name}"):
                yield Problem(f"не из чего найти {what}", "задайте это поле либо опишите магистрали", path)
    if parsed.get("turbine.kind") == "radial" and (parsed.get("turbine.stages") or 1) > 1:
        remedy = "уберите это поле или задайте kind: осевая"
        yield Problem("многоступенчатой выполняется только осевая турбина", remedy, "turbine.stages")


def _gas_can_drive_the_pumps(parsed: Parsed) -> Iterator[Problem]:
    pair = typical(parsed.get("oxidizer.fluid") or "", parsed.get("fuel.fluid") or "")
    if not (_typical(parsed) and _covers(parsed, "turbine") and pair and pair.gas is None):
        return
    needed = *Gas._fields, *("mass_flow", "pressure") * (not _any_line(parsed))
    if missing := [path for name in needed if not parsed.has(path := f"turbine.{name}")]:
        cause = (
            "для этого топлива нет типичных данных турбины: в схеме пособия её вращает окислительный газ, а его "
            "работы при высоком давлении в камере не хватает на насос водорода"
        )
        yield Problem(cause, f"уберите турбину из частей проекта или задайте {', '.join(missing)}", "parts")


def _tanks_have_pressures(parsed: Parsed) -> Iterator[Problem]:
    for side, whose in WHOSE.items() if _any_line(parsed) and not _typical(parsed) else ():
        path = f"{side}_line.tank_stability_pressure"
        if parsed.has(path) or parsed.has(tank := f"{side}.tank_pressure"):
            continue
        if parsed.has(f"{side}_line"):
            yield Problem(f"не из чего найти давление в баке {whose}", f"задайте это поле или {tank}", path)
        elif parsed.has("parts"):
            yield Problem(f"не задано давление в баке {whose}", "добавьте строку «tank_pressure: значение»", tank)


def _fittings_have_coefficients(parsed: Parsed) -> Iterator[Problem]:
    for path, kind in parsed.values.items():
        fitting = path.removesuffix(".kind")
        if not re.search(r"\.fittings\.\d+\.kind$", path) or parsed.has(f"{fitting}.xi"):
            continue
        throttles = kind == "regulator" and path.startswith("fuel_line.discharge.")
        if not _any_line(parsed) or (_typical(parsed) and (throttles or kind == "bend")):
            continue
        if kind in ("regulator", "filter", "other"):
            yield Problem("для сопротивления этого вида нет справочного коэффициента", "задайте xi", f"{fitting}.xi")
        elif kind == "bend" and not parsed.has(f"{fitting}.radius_ratio", f"{fitting}.angle"):
            remedy = "задайте xi либо оба поля radius_ratio и angle"
            yield Problem("не из чего найти коэффициент сопротивления колена", remedy, f"{fitting}.xi")


def _double_entry_is_symmetric(parsed: Parsed) -> Iterator[Problem]:
    senseless = {"seals.rear_radius": "нет заднего уплотнения", "axial_force": "осевая сила равна нулю"}
    for pump in (f"{side}_pump" for side in WHOSE):
        for name, why in senseless.items():
            if parsed.get(f"{pump}.entries") == 2 and parsed.get(f"{pump}.{name}"):
                remedy = "уберите это поле или задайте entries: 1"
                yield Problem(f"у колеса с двусторонним входом {why}", remedy, f"{pump}.{name}")


def _papers_have_their_data(parsed: Parsed) -> Iterator[Problem]:
    for side, whose in _pumped(parsed).items():
        inlet = f"papers.dolgopolov.{side}_pump"
        missing = [name for name in ("pipe_length", "pipe_diameter") if not parsed.has(f"{inlet}.{name}")]
        if parsed.get("papers.dolgopolov") and missing and not _any_line(parsed):
            remedy = f"задайте в разделе {inlet} {' и '.join(missing)} либо опишите магистрали"
            yield Problem(f"неизвестны размеры трубопровода перед насосом {whose}", remedy, f"{inlet}.{missing[0]}")
        if not (bench := parsed.get(f"{inlet}.bench")):
            continue
        if bench.sensor_distance >= bench.pipe_length or bench.sensor_loss_coefficient > bench.loss_coefficient:
            name = "sensor_distance" if bench.sensor_distance >= bench.pipe_length else "sensor_loss_coefficient"
            cause = "участок от датчика до шнека должен быть лишь частью трубопровода"
            yield Problem(cause, "сверьте это поле с pipe_length и loss_coefficient", f"{inlet}.bench.{name}")
        for i, name in enumerate(names := [each.casefold() for each in bench.records]):
            if name in names[:i]:
                cause = f"файл {shown(bench.records[i])} указан дважды"
                yield Problem(cause, "оставьте одну строку", f"{inlet}.bench.records.{i + 1}")
    if (speeds := parsed.get("papers.khrupenko")) and speeds.lowest_speed:
        highest = parsed.get("papers.khrupenko.highest_speed") or HIGHEST_SPEED.number
        if speeds.lowest_speed > highest:
            cause = f"наименьшая частота вращения больше наибольшей ({typed(float(highest))} об/мин)"
            yield Problem(cause, "уменьшите её или увеличьте highest_speed", "papers.khrupenko.lowest_speed")


def _fluids_are_known(parsed: Parsed) -> Iterator[Problem]:
    for side, whose in _followed(parsed).items():
        path = f"{side}.fluid"
        if not (name := parsed.get(path)):
            continue
        propellant = fluids.find(name)
        missing = [each for each in ("temperature", *PROPERTIES) if not parsed.has(f"{side}.{each}")]
        if propellant is None and missing:
            suitable = [each for each in fluids.PROPELLANTS if each.role != _OTHER[side]]
            meant = nearest(name, (alias for each in suitable for alias in (each.key, each.name, *each.aliases)))
            names = ", ".join(each.name for each in suitable)
            advice = f"вероятно, имелось в виду «{meant}»" if meant else f"выберите из известных ({names})"
            remedy = f"{advice}; для другого вещества задайте {', '.join(missing)}"
            yield Problem(f"компонента {shown(name)} нет в справочных таблицах", remedy, path)
        elif propellant and propellant.role == _OTHER[side]:
            cause = f"{shown(name)} — {'горючее' if side == 'oxidizer' else 'окислитель'}, а это раздел {whose}"
            yield Problem(cause, "проверьте, не перепутаны ли разделы oxidizer и fuel", path)
        elif propellant and (parsed.get(f"{side}.temperature") or "temperature" in missing):
            yield from _against_tables(parsed, side, propellant)


def _against_tables(parsed: Parsed, side: str, propellant: fluids.Propellant) -> Iterator[Problem]:
    """Slips that the bounds of a field cannot catch, since they are wide enough for every fluid."""
    temperature = parsed.get(f"{side}.temperature") or propellant.usual_temperature
    try:
        liquid = fluids.saturated(propellant, temperature)
    except fluids.OutOfTable as error:
        if not parsed.has(*(f"{side}.{name}" for name in PROPERTIES)):
            cause = str(error).rstrip(".")
            remedy = f"проверьте число и единицу (К или °C); для такой температуры задайте {', '.join(PROPERTIES)}"
            yield Problem(cause[0].lower() + cause[1:], remedy, f"{side}.temperature")
        return
    for name, floor in {"viscosity": 0, "vapor_pressure": 1000}.items():  # below a kilopascal sources differ widely
        value, tabulated = parsed.get(f"{side}.{name}"), getattr(liquid, name)
        if value and not tabulated / _SLIP < value < max(tabulated, floor) * _SLIP:
            unit = value.symbol.unit
            given, usual = (f"{typed(float(f'{x / unit.scale:.3g}'))} {unit.label}" for x in (value, tabulated))
            yield Problem(
                f"значение {given} в сотни раз отличается от справочного ({usual}); похоже, перепутана единица",
                "напишите единицу после числа или уберите поле, и значение будет взято из таблиц",
                f"{side}.{name}",
            )


RULES: list[Rule] = [
    _parts_have_their_data,
    _sections_are_full,
    _lines_come_together,
    _flows_follow,
    _pumps_have_pressures,
    _chamber_pressure_is_there,
    _turbine_can_be_designed,
    _gas_can_drive_the_pumps,
    _tanks_have_pressures,
    _fittings_have_coefficients,
    _double_entry_is_symmetric,
    _papers_have_their_data,
    _fluids_are_known,
]
