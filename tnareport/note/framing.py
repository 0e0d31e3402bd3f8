"""The introduction, the conclusion and the list of sources."""

from collections.abc import Sequence

from tnareport.calc.record import Caution
from tnareport.calc.text import Piece, Text, plural
from tnareport.errors import SCOPES
from tnareport.method.feed.symbols import S as Feed
from tnareport.method.project import Project
from tnareport.note.papers.outcomes import write_outcomes
from tnareport.note.propellants import propellant_name
from tnareport.note.pump.inducer import layout
from tnareport.note.pump.pair import whose
from tnareport.note.turbine.power import findings
from tnareport.note.writer import Writer, verdict
from tnareport.reference.literature import TEXTBOOK


def write_purpose(w: Writer, project: Project) -> None:
    given = project.given
    w.say(
        "Давление в камере жидкостного ракетного двигателя во много раз выше того, которое выдерживают лёгкие баки. "
        "Поэтому топливо подаёт турбонасосный агрегат (ТНА). Для снижения массы его делают быстроходным, а для защиты "
        "насосов от кавитационного срыва перед центробежными колёсами ставят шнеки."
    )
    tasks = [
        *["найти давления в баках и напоры, которых требуют магистрали"] * bool(given.fuel_line),
        "выбрать частоту вращения, при которой насосы работают без срыва",
        "определить размеры шнеков и колёс, утечки и осевые силы",
        "оценить потери, мощность и КПД насосов",
        *["рассчитать турбину, приводящую насосы"] * bool(given.turbine),
    ]
    w.items("Цель проекта — рассчитать такую систему подачи для заданного двигателя. Для этого нужно", tasks)


def write_conventions(w: Writer, project: Project, appendices: Sequence[tuple[str, str]]) -> None:
    """`appendices` are keys, each with what the appendix holds."""
    w.say(
        "Расчёт выполнен по учебному пособию {}. Разделы соответствуют его главам, а формулы, как и таблицы {}, "
        "сохраняют его номера, чтобы записку можно было сверять с пособием. Поэтому номера формул идут не всегда "
        "подряд, а вспомогательные формулы даны без номера. Формулы, в которых устранены опечатки, названы "
        "в тексте исправленными.",
        TEXTBOOK,
        "1.1, 1.2 и 2.1–2.8" if project.given.fuel_line else "2.1–2.8",
    )
    w.say(
        "Числа подставляются в единицах СИ, углы — в градусах, частота вращения — в оборотах в минуту. Вычисления "
        "ведутся без округления, а печатаются обычно четыре значащие цифры; в подстановках их оставлено столько, чтобы "
        "напечатанные числа давали напечатанный результат. Буквы «О» и «Г» слева от подстановки обозначают насосы "
        "окислителя и горючего."
    )
    listed = [Text("в приложении {} — {}", w.appendix_letter(key), content) for key, content in appendices]
    w.items("Вспомогательные материалы вынесены в конец записки", listed)


def write_findings(w: Writer, project: Project) -> None:
    given = project.given
    w.say(
        "Рассчитана турбонасосная система подачи двигателя, окислитель которого — {}, а горючее — {}. "
        "Насосы установлены на общем валу с частотой вращения {}.",
        *(propellant_name(given.oxidizer), propellant_name(given.fuel), given.engine.shaft_speed),
    )
    fuel, oxidizer = project.supply.fuel_line, project.supply.oxidizer_line
    if fuel and oxidizer:
        w.say(
            "По гидравлическому расчёту давление в баке горючего должно составлять {}, в баке окислителя — {}. "
            "Магистрали требуют от насоса горючего напора {}, от насоса окислителя — {}. "
            "Диаметр сопла форсунки равен {}.",
            *(fuel.steps[Feed.P_0], oxidizer.steps[Feed.P_0], fuel.H, oxidizer.H, fuel.injection.steps[Feed.d_c]),
        )
    for pump in project.pumps:
        sizing, wheel, balance = pump.sizing, pump.hydraulics.wheel, pump.hydraulics.balance
        which = "колесе первой ступени" if pump.given.stages > 1 else "колесе"
        w.say(
            "Насос {} имеет {}; он подаёт {}, повышая давление с {} до {}. Диаметр шнека равен {}, "
            "диаметр колеса — {}, ширина {} на выходе — {}. Коэффициент быстроходности равен {}. "
            "Кавитационный срыв наступает при давлении на входе {}. {} Мощность насоса составляет {} при КПД {}.",
            *(whose(pump), layout(pump), pump.duty.m, pump.duty.p_01, pump.duty.p_02),
            *(sizing.D_sh, wheel.D_2, "колеса" if balance else "каждой его половины", wheel.b_2),
            *(sizing.n_s, sizing.p_breakdown),
            Text("Осевая сила на {} равна {}.", which, balance.F_z) if balance else "Осевые силы уравновешены.",
            *(pump.powers.N, pump.powers.eta),
        )
    if project.turbine:
        w.say("{}", findings(project.turbine))
    write_outcomes(w, project)


def write_verdict(w: Writer, project: Project) -> None:
    """The part of the conclusion that a student's own text does not replace."""
    checks, warnings = project.record.checks, project.record.warnings
    unmet: list[Piece] = [
        Text("{}: {}; получено {}; следует {}", SCOPES[check.scope], check.condition, check.finding, check.remedy)
        for check in checks
        if not check.passed
    ]
    checked = f"Проверено {plural(len(checks), 'условие', 'условия', 'условий')} методики"
    if unmet:
        w.items(Text("{}. Проект требует доработки, так как {} следующие", checked, verdict("не выполнены")), unmet)
    else:
        w.say("{}; все они {}.", checked, verdict("выполнены"))
    if warnings:
        remarks = [Text("{}{}: {}", SCOPES[each.scope], _appendix(w, each), each.message) for each in warnings]
        w.items("При оценке результатов нужно учитывать замечания", remarks)
    w.say(
        "Результаты получены по одномерной учебной методике и пригодны как первое приближение; прочность деталей "
        "и динамика ротора не рассчитывались."
    )


def _appendix(w: Writer, warning: Caution) -> Piece:
    key = warning.id.split(".")[1]
    return Text(" (приложение {})", w.appendix_letter(key)) if key in w.letters else ""


def write_sources(w: Writer) -> None:
    w.structural("Список использованных источников", "sources")
    for i, source in enumerate(w.sources, 1):
        w.say("{}\u00a0{}", str(i), source.entry)
