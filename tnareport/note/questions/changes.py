"""«What if this changes?» The answer is a new run of the frozen design."""

from functools import partial
from typing import NamedTuple

from tnareport.assignment.fields.declaration import OPEN, numbers
from tnareport.assignment.fields.model import SIDES
from tnareport.calc.text import Text, joined
from tnareport.calc.value import Origin, Value
from tnareport.errors import SCOPES, NoSolution, whose
from tnareport.method.feed.suction import is_found
from tnareport.method.project import Project
from tnareport.note.phrases import percent, sentences
from tnareport.note.questions.asking import Asked, Offers, side_for
from tnareport.whatif import Difference, comparison
from tnareport.whatif.changes import scaled

_UNMOVED = 0.05  # per cent


class _Change(NamedTuple):
    """`*` is a side, as in a decision. The first of the paths that the design has is the one changed."""

    paths: tuple[str, ...]
    factor: float
    question: str
    watched: tuple[str, ...]


_DUTY = ("*_pump.D_2", "*_pump.n_s", "*_pump.N", "*_line.H_pump", "*_line.N")
_CHANGES = {
    "if_speed": _Change(
        ("engine.shaft_speed",),
        1.1,
        "Что изменится, если поднять частоту вращения на 10 %?",
        (*(f"{side}_pump.{key}" for side in SIDES for key in ("n_s", "D_2", "p_breakdown")), "turbine.D_mean"),
    ),
    "if_flow": _Change(
        ("*.mass_flow", "engine.thrust"),
        1.1,
        "Что изменится, если расход * вырастет на 10 %?",
        ("*_pump.n_s", "*_pump.D_sh", "*_pump.N", "*_line.suction.d", "*_line.H_pump"),
    ),
    "if_pressure": _Change(
        ("*_pump.outlet_pressure", "engine.chamber_pressure"),
        1.1,
        "Что станет с насосом *, если ему придётся работать на большее давление?",
        _DUTY,
    ),
    "if_gap": _Change(
        ("*_pump.seals.gap",),
        1.5,
        "Что будет, если зазор в уплотнениях насоса * сделать в полтора раза больше?",
        ("*_pump.front.Q_y", "*_pump.N_leak", "*_pump.eta"),
    ),
    "if_inlet_pressure": _Change(
        ("*_pump.inlet_pressure", "*_line.cavitation_margin", "*.tank_pressure"),
        0.8,
        "Что произойдёт, если снизить давление перед насосом *?",
        ("*_line.P_0", "*_line.P_in", "*_pump.p_01", "*_pump.p_breakdown", "*_pump.H"),
    ),
    "if_outlet_angle": _Change(
        ("*_pump.impeller.outlet_angle",),
        0.8,
        "Что даст меньший угол лопастей на выходе колеса в насосе *?",
        ("*_pump.K_H", "*_pump.D_2", "*_pump.N_disc", "*_pump.eta"),
    ),
    "if_inducer": _Change(
        ("*_pump.inducer.coefficient",),
        1.05,
        "Станет ли насос * лучше всасывать, если увеличить шнек?",
        ("*_pump.D_sh", "*_pump.dh_sh", "*_pump.p_breakdown", "*_pump.eta"),
    ),
    "if_velocity": _Change(
        ("*_line.velocity",),
        1.2,
        "Что изменится, если поднять скорость в трубах * на 20 %?",
        ("*_line.suction.d", "*_line.dP_loss", "*_line.P_needed", "*_line.H_pump"),
    ),
    "if_jacket": _Change(
        ("fuel_line.jacket.pressure_drop",),
        1.2,
        "Потери в рубашке охлаждения оказались на 20 % больше. На каком из насосов это скажется?",
        ("fuel_line.H_pump", "fuel_line.N", "oxidizer_line.H_pump", "oxidizer_line.N"),
    ),
    "if_injector_drop": _Change(
        ("fuel_line.injector.pressure_drop",),
        1.2,
        "Что изменится, если увеличить перепад на форсунках на 20 %?",
        ("fuel_line.injector.w_c", "fuel_line.injector.d_c", "fuel_line.H_pump"),
    ),
    "if_injector_count": _Change(
        ("fuel_line.injector.count",),
        2,
        "Что изменится, если форсунок горючего станет вдвое больше?",
        ("fuel_line.injector.m_f", "fuel_line.injector.d_c", "fuel_line.H_pump"),
    ),
    "if_pipe_length": _Change(
        ("*_line.suction.length",),
        2,
        "Что будет, если трубу от бака * до насоса придётся сделать вдвое длиннее?",
        ("*_line.suction.dh_friction", "*_line.dP_loss", "*_line.P_needed"),
    ),
    "if_gas_temperature": _Change(
        ("turbine.temperature",),
        0.95,
        "Что будет с турбиной, если газ окажется на 5 % холоднее?",
        ("turbine.pi_t", "turbine.L_0", "turbine.N", "turbine.P_exhaust"),
    ),
}


def offers(project: Project) -> Offers:
    fields = {path: value for path, _, value in numbers(project.given.in_use) if value is not OPEN}
    found: Offers = {}
    for kind, change in _CHANGES.items():
        side = side_for(project, kind)
        if paths := [path for each in change.paths if (path := each.replace("*", side)) in fields]:
            found[kind] = partial(_ask, project, change, side, _governing(project, fields[paths[0]]))
    return found


def _governing(project: Project, value: Value) -> Value:
    """A line's cavitation margin moves the tank's pressure only where that is found from it."""
    if not value.id.endswith("_line.cavitation_margin"):
        return value
    taken = project.record.by_id[f"{value.scope}.P_0"]
    return value if is_found(taken) and taken > taken.sources[-1] else taken.sources[-1]


def _ask(project: Project, change: _Change, side: str, value: Value) -> Asked:
    question = Text(change.question.replace("*", whose(side)))
    new = Value(value * change.factor, value.id, value.scope, value.symbol, Origin.COMPUTED)
    lead = Text(
        "Повторим расчёт, изменив одну величину: {} {} = {} вместо {}.",
        *(value.symbol.meaning_spans(), value.symbol, new, value),
    )
    try:
        after = scaled(project, value.id, change.factor)
    except NoSolution as error:
        cause = Text("Тогда решения нет ({}): {}. Понадобятся и другие изменения.", error.stage, error.cause)
        return question, sentences(lead, cause)

    old, now = project.record.by_id, after.record.by_id
    ids = [id for each in change.watched if (id := each.replace("*", side)) in old and id in now]
    moves = [
        Text(
            "{}: {}.",
            SCOPES[scope].capitalize(),
            joined([_move(old[id], now[id]) for id in ids if old[id].scope == scope], "; "),
        )
        for scope in dict.fromkeys(old[id].scope for id in ids)
    ]
    found = comparison(project, after)
    checks = {check.id: check for check in after.record.checks}
    verdicts = [
        Text(
            "{} условие ({}): {}; получено {}.",
            *("Теперь выполняется" if each.after else "Нарушается", SCOPES[each.scope]),
            *(checks[each.id].condition, checks[each.id].finding),
        )
        for each in found.verdicts
        if each.id in checks
    ]
    same = "Невыполненные условия остаются теми же." if found.still_unmet else "Ни одно условие не нарушается."
    return question, sentences(lead, *moves, *(verdicts or [Text(same)]))


def _move(before: Value, after: Value) -> Text:
    change = Difference(before.id, before.scope, "", before, after).percent
    if before == after or (change is not None and abs(change) < _UNMOVED):
        return Text("{} {=} практически не меняется", before.symbol.meaning_spans(), before)
    share = "" if change is None else Text(" ({})", percent(change / 100, signed=True))
    return Text("{} {=} вместо {}{}", before.symbol.meaning_spans(), after, before, share)
