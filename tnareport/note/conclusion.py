"""The conclusion: what was designed, whether it meets its conditions, and how far the results can be trusted."""

import re
from collections.abc import Iterator, Sequence

from tnareport.calc.record import Check
from tnareport.calc.text import Piece, Text, joined, plural
from tnareport.design.typical import typical_values
from tnareport.errors import whose
from tnareport.method.conditions import tally, unmet_conditions
from tnareport.method.feed.lines import LineFlow
from tnareport.method.feed.suction import is_found
from tnareport.method.feed.symbols import S as Feed
from tnareport.method.project import Project
from tnareport.method.pump.calculation import PumpDesign
from tnareport.note.abstract import about
from tnareport.note.feed.pipes import listed
from tnareport.note.papers.outcomes import write_outcomes
from tnareport.note.pump.axial import force_error
from tnareport.note.writer import Writer, reference, verdict

_OF_PART = {
    "oxidizer_pump": "насоса окислителя",
    "fuel_pump": "насоса горючего",
    "oxidizer_line": "магистрали окислителя",
    "fuel_line": "магистрали горючего",
    "turbine": "турбины",
    "engine": "двигателя",
}
_SECTIONS = {"1": "_line", "2": "_pump", "3": "turbine"}  # by the ending of a scope
# The warnings that bear on the result, by their ids less the scope, and what follows from them. `{}` is whose.
_RESERVATIONS = {
    r"head\.excess": "Напор {} заметно выше потребного; мощность и КПД даны для него, без потерь на дросселе.",
    r"\w+\.properties": "Принятые свойства топлива {} не подтверждаются справочными данными.",
    "unbalanced": "Осевую силу {} должны воспринять подшипники.",
    "leakage": "Утечки {} заметно больше предварительной оценки и снижают КПД.",
    "tip_speed|blade_speed": "Окружная скорость колёс {} выше принятого предела, поэтому нужен расчёт на прочность.",
    r"shaft\.(stress|neck)": "Вал {} перегружен крутящим моментом и требует усиления.",
    r"shaft_seal\.(size|pressure)": "Уплотнение вала {} требует конструктивной проработки.",
    r"(injector\.)?gas": "Форсунки {} рассчитаны приближённо, так как нагретое горючее уже не является жидкостью.",
    r"(suction\.)?boiling": "На входе {} возможно вскипание компонента.",
    r"admission\.losses": "КПД {} завышен, так как не учтены потери от парциальности.",
    r"hub\.(long_blades|shaft)": "Рабочее колесо {} требует конструктивной проработки.",
}


def write_findings(w: Writer, project: Project) -> None:
    fuel, oxidizer = project.supply.fuel_line, project.supply.oxidizer_line
    lines: Piece = ""
    if fuel and oxidizer:
        lines = Text(" {} {}", _tank(oxidizer), _tank(fuel))
    if project.pumps:
        what = "Спроектирован шнекоцентробежный насос. Частота вращения его вала"
        if project.pumps[1:]:
            what = "Спроектированы два шнекоцентробежных насоса" + " и турбина между ними" * bool(project.turbine)
            what += ". Частота вращения их общего вала"
        w.say("{} равна {}.{}", what, project.given.engine.shaft_speed, lines)
    elif fuel and oxidizer:
        w.say("Найдены диаметры труб, потери и давления в сечениях обеих магистралей.{}", lines)
        for line in (oxidizer, fuel):
            w.say(
                "Насос {} должен создавать напор {} и полное давление {}; при принятом КПД он потребляет {}.",
                whose(line.steps.scope),
                *map(about, (line.H, line.outlet_total_pressure, line.N)),
            )
    for pump in project.pumps:
        w.say(
            "Насос {} ({}) подаёт {} при потребном давлении {} и потребляет {}; его КПД равен {}. Наружный диаметр "
            "шнека равен {}, колеса — {}. Давление на входе составляет {} при давлении срыва {}, коэффициент "
            "быстроходности — {}. {} {}",
            *(whose(pump.steps.scope), _layout(pump)),
            *map(about, (pump.duty.m, pump.duty.p_02, pump.powers.N, pump.powers.eta)),
            *map(about, (pump.sizing.D_sh, pump.hydraulics.wheel.D_2, pump.duty.p_01, pump.sizing.p_breakdown)),
            about(pump.sizing.n_s),
            _leakage(pump),
            _axial_force(pump),
        )
    if turbine := project.turbine:
        w.say(
            "{} турбина{} {} {} при расходе газа {} развивает {} с КПД {}; насосам требуется {}.",
            "Радиально-осевая" if turbine.radial else "Осевая",
            f" ({_stages(turbine.given.stages)})" * (turbine.given.stages > 1),
            "с диаметром входа в колесо" if turbine.radial else "со средним диаметром колеса",
            *map(about, (turbine.nozzle.D, turbine.load.m, turbine.power.N, turbine.power.eta, turbine.load.N_pumps)),
        )
    write_outcomes(w, project)


def _tank(line: LineFlow) -> Text:
    taken, needed = line.steps[Feed.P_0], line.steps[Feed.P_needed]
    if not is_found(taken):
        words = "В баке {} задано давление {}; для кавитационного запаса нужно {}."
        return Text(words, whose(line.steps.scope), about(taken), about(needed))
    purpose = "устойчивости бака" if taken > needed else "кавитационного запаса"
    return Text(
        "Давление в баке {} должно составлять {}, что нужно для {}.", whose(line.steps.scope), about(taken), purpose
    )


def write_verdict(w: Writer, project: Project) -> None:
    """The part of the conclusion that a student's own text does not replace."""
    conditions = tally(project.record.checks)
    checks, book = conditions.counted, len(conditions.book)
    origin = " пособия" if book == len(checks) else f", из них {book} по пособию" * bool(book)
    checked = Text("Проверено {}{}{}", plural(len(checks), "условие", "условия", "условий"), origin, _sections(checks))
    turbine = "осевая сила турбины, " + "закрутка её лопаток, потери в газоводе, " * bool(project.turbine)
    limits = Text(
        "{}Результаты получены по одномерной методике, без учёта сжимаемости жидкостей, и пригодны как первое "
        "приближение{}.",
        joined([Text("{} ", each) for each in _reservations(project)], ""),
        f"; {turbine}опоры, динамика ротора и прочность колёс не рассчитывались" * bool(project.pumps),
    )
    if not checks:
        w.say("{}", limits)
    elif unmet := unmet_conditions(project.record):
        lead = Text("{}. Проект требует доработки, так как часть из них {}", checked, verdict("не выполнена"))
        w.items(lead, [_unmet(check) for check in unmet])
        w.say("{}", limits)
    else:
        shaft = "Вал проверен отдельно и выдерживает кручение."
        w.say("{}; все они {}. {}{}", checked, verdict("выполнены"), f"{shaft} " * bool(project.pumps), limits)


def _sections(checks: Sequence[Check]) -> Text:
    """« (разделы 2 и 3)»."""
    numbers = (n for n, ending in _SECTIONS.items() if any(check.scope.endswith(ending) for check in checks))
    found = [Text("{}", reference("section", number)) for number in numbers]
    return Text(" (раздел{} {})", "ы" * (len(found) > 1), listed(found)) if found else Text("")


def _unmet(check: Check) -> Text:
    template = "для {} {} условие «{}»: получено {}; следует {}"
    return Text(
        template, _OF_PART[check.scope], verdict("не выполнено", check), check.condition, check.finding, check.remedy
    )


def _reservations(project: Project) -> Iterator[Text]:
    if typical_values(project.given):
        yield Text("Данные, которых нет в задании, приняты как допущения.")
    if rough := [_OF_PART[pump.steps.scope] for pump in project.pumps if pump.F_z_core is not None]:
        words = "Осевая сила {} найдена лишь оценочно: две оценки давления у дисков расходятся."
        yield Text(words, "обоих насосов" if rough[1:] else rough[0])
    for pattern, sentence in _RESERVATIONS.items():
        fitting = (each for each in project.record.warnings if re.fullmatch(rf"\w+\.({pattern})", each.id))
        if parts := list(dict.fromkeys(_OF_PART[each.scope] for each in fitting)):
            both = parts == [_OF_PART["oxidizer_pump"], _OF_PART["fuel_pump"]]
            yield Text(sentence, "обоих насосов" if both else " и ".join(parts))


def _leakage(pump: PumpDesign) -> Text:
    front, balance = pump.hydraulics.front, pump.hydraulics.balance
    if not balance:
        return Text("Утечка через каждое из двух уплотнений колеса равна {}.", about(front.Q_y))
    template = "Утечки через переднее и заднее уплотнения{} равны {} и {}."
    return Text(template, " ступени" * (pump.given.stages > 1), about(front.Q_y), about(balance.rear.Q_y))


def _axial_force(pump: PumpDesign) -> Piece:
    if not (balance := pump.hydraulics.balance):
        return "Осевые силы уравновешены симметрией колеса."
    which = "колесе первой ступени" if pump.given.stages > 1 else "колесе"
    if pump.F_z_core is None or abs(pump.F_z_core - balance.F_z) < 1:
        force = Text("Расчётная осевая сила на {} равна {}", which, about(balance.F_z))
    else:
        ends = map(about, sorted((balance.F_z, pump.F_z_core)))
        force = Text("Осевая сила на {} по двум оценкам составляет от {} до {}", which, *ends)
    return Text("{}, но ошибка в 1\u00a0% в силе давления на диск изменит её на {}.", force, force_error(pump))


def _layout(pump: PumpDesign) -> str:
    return f"{_stages(pump.given.stages)}, {'односторонний' if pump.given.entries < 2 else 'двусторонний'} вход"


def _stages(count: float) -> str:
    words = {1: "одна ступень", 2: "две ступени", 3: "три ступени", 4: "четыре ступени"}
    return words.get(round(count)) or plural(round(count), "ступень", "ступени", "ступеней")
