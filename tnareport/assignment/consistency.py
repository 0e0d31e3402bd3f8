"""The rules that tie fields together. They see a draft, so they are reported along with the faults of single fields."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from tnareport.assignment.describe import listed
from tnareport.assignment.draft import Draft
from tnareport.assignment.model import PARTS, PROPERTIES, SECTIONS
from tnareport.assignment.papers import HIGHEST_SPEED
from tnareport.assignment.quantities import typed
from tnareport.assignment.spelling import nearest, shown
from tnareport.errors import Problem
from tnareport.reference import fluids
from tnareport.reference.typical import known_pairs, typical

Rule = Callable[[Draft], Iterable[Problem]]
_SIDES = {"oxidizer": "окислителя", "fuel": "горючего"}
_OTHER = {"oxidizer": "fuel", "fuel": "oxidizer"}
_SLIP = 300  # a property this many times off its table was typed in a unit a thousand times too large or small


def _covers(draft: Draft, part: str) -> bool:
    """As `Assignment.covers`. Nothing is asked for while `parts` is unreadable."""
    if draft.has("parts"):
        return part in (draft.get("parts") or ())
    return part.endswith("_pump") or any(map(draft.has, SECTIONS[part]))


def _any_line(draft: Draft) -> bool:
    return _covers(draft, "lines")


def _pumped(draft: Draft) -> dict[str, str]:
    return {side: whose for side, whose in _SIDES.items() if _covers(draft, f"{side}_pump")}


def _followed(draft: Draft) -> dict[str, str]:
    return _SIDES if _any_line(draft) else _pumped(draft)


def _typical(draft: Draft) -> bool:
    """Whether typical values fill what the input leaves open."""
    return draft.has("parts") and bool(typical(draft.get("oxidizer.fluid") or "", draft.get("fuel.fluid") or ""))


def _asking(rule: Rule) -> Rule:
    """The rule for data that may have typical values: its problems say why none was taken."""

    def explained(draft: Draft) -> Iterator[Problem]:
        for i, problem in enumerate(() if _typical(draft) else rule(draft)):
            if not i and draft.get("parts") and draft.get("oxidizer.fluid") and draft.get("fuel.fluid"):
                remedy = f"{problem.remedy}. Типичные значения есть только для таких топлив: {known_pairs()}"
                problem = replace(problem, remedy=remedy)
            yield problem

    return explained


def _parts_have_their_data(draft: Draft) -> Iterator[Problem]:
    if draft.get("parts") == ():
        yield Problem("не названо ни одной части проекта", f"выберите из: {listed(PARTS)}", "parts")
    if _covers(draft, "turbine") and len(_pumped(draft)) < len(_SIDES):
        cause = "турбину рассчитывают на мощность и частоту вращения обоих насосов (3.3), а они в проект не включены"
        yield Problem(cause, "добавьте в parts насос окислителя и насос горючего или уберите турбину", "parts")
    for side in _followed(draft):
        yield from draft.require(side)


@_asking
def _sections_are_full(draft: Draft) -> Iterator[Problem]:
    for name in (name for part in ("lines", "turbine") if _covers(draft, part) for name in SECTIONS[part]):
        yield from (problem for problem in draft.omitted if problem.field.startswith(name))
        if draft.has("parts"):
            yield from draft.require(name)


def _lines_come_together(draft: Draft) -> Iterator[Problem]:
    for side, other in _OTHER.items():
        if not draft.has("parts") and draft.has(f"{side}_line") and not draft.has(f"{other}_line"):
            yield Problem(
                f"задана только магистраль {_SIDES[side]}, а магистрали рассчитываются вместе",
                f"добавьте раздел {other}_line или уберите этот",
                f"{side}_line",
            )


def _flows_follow(draft: Draft) -> Iterator[Problem]:
    given = [side for side in _SIDES if draft.has(f"{side}.mass_flow")]
    needed = ("mixture_ratio",) if given else ("thrust", "specific_impulse", "mixture_ratio")
    missing = [name for name in needed if not draft.has(f"engine.{name}")]
    missing = [name for name in missing if name == "thrust" or not _typical(draft)]
    if missing and (unknown := [side for side in _followed(draft) if side not in given]):
        yield Problem(
            f"не из чего найти расход {' и '.join(_SIDES[side] for side in unknown)}",
            f"задайте {', '.join(missing)} в разделе engine либо {' и '.join(f'{side}.mass_flow' for side in unknown)}",
            f"engine.{missing[0]}",
        )


def _pumps_have_pressures(draft: Draft) -> Iterator[Problem]:
    if _any_line(draft):
        return
    for side, whose in _pumped(draft).items():
        pump = f"{side}_pump"
        if not (draft.has(f"{pump}.outlet_pressure") or draft.has(f"{pump}.pressure_factor") or _typical(draft)):
            yield Problem(
                f"не из чего найти давление на выходе насоса {whose}",
                f"задайте в разделе {pump} поле pressure_factor или outlet_pressure либо опишите магистрали",
                f"{pump}.pressure_factor",
            )
        if not draft.has(f"{pump}.inlet_pressure") and not draft.has(f"{side}.tank_pressure"):
            yield Problem(
                f"не из чего найти давление на входе насоса {whose}",
                f"задайте {side}.tank_pressure или {pump}.inlet_pressure либо опишите магистрали",
                f"{side}.tank_pressure",
            )


def _chamber_pressure_is_there(draft: Draft) -> Iterator[Problem]:
    needs = {"магистралей": _any_line(draft), "турбины": _covers(draft, "turbine")}
    for side, whose in _pumped(draft).items():
        by_factor = draft.has(f"{side}_pump.pressure_factor") or _typical(draft)
        needs[f"давления за насосом {whose}"] = by_factor and not (
            draft.has(f"{side}_pump.outlet_pressure") or (_any_line(draft) and _typical(draft))
        )
    if any(needs.values()) and not draft.has("engine.chamber_pressure"):
        yield Problem(
            f"не задано давление в камере, а оно нужно для расчёта {', '.join(name for name in needs if needs[name])}",
            "добавьте в раздел engine строку «chamber_pressure: значение»",
            "engine.chamber_pressure",
        )


def _turbine_can_be_designed(draft: Draft) -> Iterator[Problem]:
    if _covers(draft, "turbine") and not _any_line(draft) and not _typical(draft):
        for name, what in {"mass_flow": "расход газа через турбину", "pressure": "давление перед турбиной"}.items():
            if not draft.has(path := f"turbine.{name}"):
                yield Problem(f"не из чего найти {what}", "задайте это поле либо опишите магистрали", path)
    if draft.get("turbine.kind") == "radial" and (draft.get("turbine.stages") or 1) > 1:
        remedy = "уберите это поле или задайте kind: осевая"
        yield Problem("многоступенчатой выполняется только осевая турбина", remedy, "turbine.stages")


def _tanks_have_pressures(draft: Draft) -> Iterator[Problem]:
    for side, whose in _SIDES.items() if _any_line(draft) else ():
        path = f"{side}_line.tank_stability_pressure"
        if draft.has(path) or draft.has(tank := f"{side}.tank_pressure"):
            continue
        if draft.has(f"{side}_line"):
            yield Problem(f"не из чего найти давление в баке {whose}", f"задайте это поле или {tank}", path)
        elif draft.has("parts"):
            yield Problem(f"не задано давление в баке {whose}", "добавьте строку «tank_pressure: значение»", tank)


def _fittings_have_coefficients(draft: Draft) -> Iterator[Problem]:
    for path, kind in draft.values.items():
        fitting = path.removesuffix(".kind")
        if not re.search(r"\.fittings\.\d+\.kind$", path) or draft.has(f"{fitting}.xi"):
            continue
        throttles = kind == "regulator" and path.startswith("fuel_line.discharge.")
        if not _any_line(draft) or (_typical(draft) and (throttles or kind == "bend")):
            continue
        if kind in ("regulator", "filter", "other"):
            yield Problem("для сопротивления этого вида нет справочного коэффициента", "задайте xi", f"{fitting}.xi")
        elif kind == "bend" and not draft.has(f"{fitting}.radius_ratio", f"{fitting}.angle"):
            remedy = "задайте xi либо оба поля radius_ratio и angle"
            yield Problem("не из чего найти коэффициент сопротивления колена", remedy, f"{fitting}.xi")


def _double_entry_is_symmetric(draft: Draft) -> Iterator[Problem]:
    senseless = {"seals.rear_radius": "нет заднего уплотнения", "axial_force": "осевая сила равна нулю"}
    for pump in (f"{side}_pump" for side in _SIDES):
        for name, why in senseless.items():
            if draft.get(f"{pump}.entries") == 2 and draft.get(f"{pump}.{name}"):
                remedy = "уберите это поле или задайте entries: 1"
                yield Problem(f"у колеса с двусторонним входом {why}", remedy, f"{pump}.{name}")


def _papers_have_their_data(draft: Draft) -> Iterator[Problem]:
    for side, whose in _pumped(draft).items():
        inlet = f"papers.dolgopolov.{side}_pump"
        missing = [name for name in ("pipe_length", "pipe_diameter") if not draft.has(f"{inlet}.{name}")]
        if draft.get("papers.dolgopolov") and missing and not _any_line(draft):
            remedy = f"задайте в разделе {inlet} {' и '.join(missing)} либо опишите магистрали"
            yield Problem(f"неизвестны размеры трубопровода перед насосом {whose}", remedy, f"{inlet}.{missing[0]}")
        if not (bench := draft.get(f"{inlet}.bench")):
            continue
        if bench.sensor_distance >= bench.pipe_length or bench.sensor_loss_coefficient > bench.loss_coefficient:
            name = "sensor_distance" if bench.sensor_distance >= bench.pipe_length else "sensor_loss_coefficient"
            cause = "участок от датчика до шнека должен быть лишь частью трубопровода"
            yield Problem(cause, "сверьте это поле с pipe_length и loss_coefficient", f"{inlet}.bench.{name}")
        for i, name in enumerate(names := [each.casefold() for each in bench.records]):
            if name in names[:i]:
                cause = f"файл {shown(bench.records[i])} указан дважды"
                yield Problem(cause, "оставьте одну строку", f"{inlet}.bench.records.{i + 1}")
    if (speeds := draft.get("papers.khrupenko")) and speeds.lowest_speed:
        highest = draft.get("papers.khrupenko.highest_speed") or HIGHEST_SPEED.number
        if speeds.lowest_speed > highest:
            cause = f"наименьшая частота вращения больше наибольшей ({typed(float(highest))} об/мин)"
            yield Problem(cause, "уменьшите её или увеличьте highest_speed", "papers.khrupenko.lowest_speed")


def _fluids_are_known(draft: Draft) -> Iterator[Problem]:
    for side, whose in _followed(draft).items():
        path = f"{side}.fluid"
        if not (name := draft.get(path)):
            continue
        propellant = fluids.find(name)
        missing = [each for each in ("temperature", *PROPERTIES) if not draft.has(f"{side}.{each}")]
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
        elif propellant and (draft.get(f"{side}.temperature") or "temperature" in missing):
            yield from _against_tables(draft, side, propellant)


def _against_tables(draft: Draft, side: str, propellant: fluids.Propellant) -> Iterator[Problem]:
    """Slips that the bounds of a field cannot catch, since they are wide enough for every fluid."""
    temperature = draft.get(f"{side}.temperature") or propellant.usual_temperature
    try:
        liquid = fluids.saturated(propellant, temperature)
    except fluids.OutOfTable as error:
        if not draft.has(*(f"{side}.{name}" for name in PROPERTIES)):
            cause = str(error).rstrip(".")
            remedy = f"проверьте число и единицу (К или °C); для такой температуры задайте {', '.join(PROPERTIES)}"
            yield Problem(cause[0].lower() + cause[1:], remedy, f"{side}.temperature")
        return
    for name, floor in {"viscosity": 0, "vapor_pressure": 1000}.items():  # below a kilopascal sources differ widely
        value, tabulated = draft.get(f"{side}.{name}"), getattr(liquid, name)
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
    _tanks_have_pressures,
    _fittings_have_coefficients,
    _double_entry_is_symmetric,
    _papers_have_their_data,
    _fluids_are_known,
]
