"""«Why this value?» The answer gives its reason, if it has one, and what came of it."""

from functools import partial
from typing import NamedTuple

from tnareport.assignment.fields.declaration import OPEN, NumberSpec, numbers
from tnareport.assignment.files.handout import issued_data
from tnareport.calc.text import Text, joined
from tnareport.calc.value import Origin, Value
from tnareport.errors import SCOPES, whose
from tnareport.method.project import Project
from tnareport.note.phrases import sentences
from tnareport.note.questions.asking import Asked, Offers, side_for


class _Decision(NamedTuple):
    """In the path and the ids `*` is a side; the question takes the value, and `*` there is «горючего» or the like."""

    path: str
    question: str
    matter: str  # what is weighed, true for any value
    outcomes: tuple[str, ...]


_DECISIONS = {
    "why_speed": _Decision(
        "engine.shaft_speed",
        "Почему принята частота вращения {=}?",
        "С ростом частоты колёса становятся меньше и легче, но растут быстроходность и давление срыва",
        ("*_pump.n_s", "*_pump.D_2", "*_pump.p_breakdown"),
    ),
    "why_stages": _Decision(
        "*_pump.stages",
        "Почему у насоса * число ступеней {=}?",
        "Напор делится между ступенями поровну: с каждой новой ступенью быстроходность растёт, а колесо уменьшается, "
        "но насос становится длиннее и сложнее",
        ("*_pump.H", "*_pump.n_s", "*_pump.u_2"),
    ),
    "why_inducer": _Decision(
        "*_pump.inducer.coefficient",
        "Из каких соображений в насосе * выбран коэффициент шнека {=}?",
        "Он задаёт диаметр шнека: в большом шнеке меньше осевая скорость, но больше окружная, "
        "а срывной запас (2.11) зависит от обеих",
        ("*_pump.D_sh", "*_pump.dh_sh", "*_pump.C"),
    ),
    "why_outlet_angle": _Decision(
        "*_pump.impeller.outlet_angle",
        "Почему лопасти колеса в насосе * выходят под углом {=}?",
        "От угла зависит закрутка потока за колесом, а с нею и теоретический напор, и потери в отводе",
        ("*_pump.K_H", "*_pump.eta_h"),
    ),
    "why_blades": _Decision(
        "*_pump.impeller.blades",
        "Почему у колеса насоса * число лопастей {=}?",
        "Редкие лопасти плохо направляют поток, а частые стесняют вход",
        ("*_pump.Z_min", "*_pump.sigma_1"),
    ),
    "why_gap": _Decision(
        "*_pump.seals.gap",
        "Чем определяется зазор {=} в уплотнениях насоса *?",
        "С зазором растёт утечка, а слишком малый зазор грозит задеванием ротора о корпус",
        ("*_pump.front.Q_y", "*_pump.eta_flow"),
    ),
    "why_velocity": _Decision(
        "*_line.velocity",
        "Почему в трубах * принята скорость {=}?",
        "При большей скорости трубы тоньше и легче, но потери растут примерно как её квадрат",
        ("*_line.suction.d", "*_line.dP_loss"),
    ),
    "why_line_margin": _Decision(
        "*_line.cavitation_margin",
        "Зачем в магистрали * нужен кавитационный запас {=}?",
        "На входных кромках давление ниже, чем в трубе, и без запаса жидкость там вскипит; "
        "платой за запас служат наддув и масса бака",
        ("*_line.P_min", "*_line.P_needed"),
    ),
    "why_injector_drop": _Decision(
        "fuel_line.injector.pressure_drop",
        "Что даёт перепад давления на форсунках {=} и чем за него платят?",
        "Перепад разгоняет струю и ослабляет влияние колебаний в камере на расход, но его должен создать насос",
        ("fuel_line.injector.w_c", "fuel_line.injector.d_c"),
    ),
    "why_gas_temperature": _Decision(
        "turbine.temperature",
        "Чем ограничена температура газа перед турбиной {=}?",
        "Горячий газ даёт ту же работу при меньшем перепаде давления, а предел ставит стойкость лопаток, "
        "которая в проекте не рассчитывается",
        ("turbine.L_0",),
    ),
    "why_speed_ratio": _Decision(
        "turbine.speed_ratio",
        "Почему у турбины приведённая окружная скорость {=}?",
        "От неё зависят потери с выходной скоростью, а значит, и окружной КПД; она же задаёт диаметр колеса",
        ("turbine.U", "turbine.eta_u"),
    ),
}


def offers(project: Project) -> Offers:
    fields = {path: (spec, value) for path, spec, value in numbers(project.given.in_use) if value is not OPEN}
    found: Offers = {}
    for kind, decision in _DECISIONS.items():
        side = side_for(project, kind)
        if field := fields.get(decision.path.replace("*", side)):
            found[kind] = partial(_ask, project, decision, side, *field)
    return found


def _ask(project: Project, decision: _Decision, side: str, spec: NumberSpec, value: Value) -> Asked:
    steps, shared = project.record.by_id, decision.path == "engine.shaft_speed"
    results = []
    for each in project.given.pump_sides if shared else [side]:  # either pump may be the one that limits the speed
        outcomes = (steps[id] for name in decision.outcomes if (id := name.replace("*", each)) in steps)
        if got := [Text("{} {=}", found.symbol.meaning_spans(), found) for found in outcomes]:
            where = f"У насоса {whose(each)}" if shared else "В расчёте"
            results.append(Text("{} получено: {}.", where, joined(got, "; ")))
    issued = any(datum.path == value.id and not datum.changed for datum in issued_data(project.given))
    answer = (
        Text(decision.matter + "."),
        Text("Это значение выдано в задании.") if issued else _ground(value),
        _range(spec, value),
        *results,
    )
    if issued:
        owner = "" if "*" not in decision.path else f" ({SCOPES[value.scope]})"
        asked = Text(
            "В задании указано: {} {=}{}. На что влияет эта величина?", spec.symbol.meaning_spans(), value, owner
        )
        return asked, sentences(*answer)
    return Text(decision.question.replace("*", whose(side)), value), sentences(*answer)


def _ground(value: Value) -> Text:
    if value.remark is None:
        return Text("Основание для этого значения в исходных данных не указано.")
    return Text("Это допущение: {}." if value.origin is Origin.ASSUMED else "Основание: {}.", value.remark)


def _range(spec: NumberSpec, value: Value) -> Text | str:
    if not spec.recommended:
        return ""
    (low, high), unit = spec.recommended, spec.symbol.unit
    inside = low <= round(value / unit.scale, 9) <= high
    limits = [Text("от {}", low)] * (low != spec.allowed[0]) + [Text("до {}", high)] * (high != spec.allowed[1])
    where = "лежит в рекомендуемых пределах" if inside else "выходит за рекомендуемые пределы"
    return Text("Значение {}: {}{}.", where, joined(limits, " "), unit.after(""))
