"""The introduction, the conclusion and the list of sources."""

from collections.abc import Sequence

from tnareport.calc.text import Piece, Text, plural
from tnareport.errors import SCOPES
from tnareport.method.feed.symbols import S as Feed
from tnareport.method.project import Project
from tnareport.note.pump.inducer import layout
from tnareport.note.pump.pair import whose
from tnareport.note.turbine.power import findings
from tnareport.note.writer import Writer
from tnareport.reference.literature import TEXTBOOK


def write_purpose(w: Writer, project: Project) -> None:
    given = project.given
    w.say(
        "Давление в камере жидкостного ракетного двигателя во много раз выше того, которое выдерживают лёгкие баки. "
        "Эту разницу создаёт турбонасосный агрегат. Чтобы он был мал и лёгок, его ротор делают быстроходным, а чтобы "
        "насосы при этом не срывались от кавитации, перед центробежными колёсами ставят шнеки."
    )
    tasks = [
        *["найти давления в баках и напоры, которых требуют магистрали"] * bool(given.fuel_line),
        "увязать оба насоса по частоте вращения и обеспечить их работу без срыва",
        "определить размеры шнеков и колёс, утечки и осевые силы",
        "оценить потери, мощность и КПД насосов",
        *["рассчитать турбину, приводящую насосы"] * bool(given.turbine),
    ]
    w.items("Цель проекта — рассчитать такую систему подачи для заданного двигателя. Для этого нужно", tasks)


def write_conventions(w: Writer, appendices: Sequence[tuple[str, str]]) -> None:
    """`appendices` are keys, each with what the appendix holds."""
    w.say(
        "Расчёт выполнен по учебному пособию {}. Разделы соответствуют его главам, а формулы и таблицы 1.1, 1.2 "
        "и 2.1–2.8 сохраняют его номера, чтобы записку можно было сверять с пособием. "
        "Поэтому номера формул идут не всегда "
        "подряд, а вспомогательные формулы даны без номера. Формулы, в которых пришлось устранить опечатки, названы "
        "в тексте исправленными.",
        TEXTBOOK,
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
    fuel, oxidizer = project.supply.fuel_line, project.supply.oxidizer_line
    if fuel and oxidizer:
        w.say(
            "По гидравлическому расчёту давление в баке горючего должно составлять {}, в баке окислителя — {}. "
            "Магистрали требуют от насоса горючего напора {}, от насоса окислителя — {}. "
            "Диаметр сопла форсунки равен {}.",
            *(fuel.steps[Feed.P_0], oxidizer.steps[Feed.P_0], fuel.H, oxidizer.H, fuel.injection.steps[Feed.d_c]),
        )
    w.say("Насосы установлены на общем валу с частотой вращения {}.", project.given.engine.shaft_speed)
    for pump in project.pumps:
        sizing, wheel, balance = pump.sizing, pump.hydraulics.wheel, pump.hydraulics.balance
        which = "колесе первой ступени" if pump.given.stages > 1 else "колесе"
        w.say(
            "Насос {} имеет {}; он подаёт {}, повышая давление с {} до {}. Диаметр шнека равен {}, "
            "диаметр колеса — {}, ширина {} на выходе — {}. Коэффициент быстроходности {=}, давление срыва {}. {} "
            "Мощность насоса составляет {} при КПД {}.",
            *(whose(pump), layout(pump), pump.duty.m, pump.duty.p_01, pump.duty.p_02),
            *(sizing.D_sh, wheel.D_2, "колеса" if balance else "каждой его половины", wheel.b_2),
            *(sizing.n_s, sizing.p_breakdown),
            Text("Осевая сила на {} равна {}.", which, balance.F_z) if balance else "Осевые силы уравновешены.",
            *(pump.powers.N, pump.powers.eta),
        )
    if project.turbine:
        w.say("{}", findings(project.turbine))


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
        w.items(f"{checked}. Проект требует доработки, так как не выполнены следующие", unmet)
    else:
        w.say("{}; все они выполнены.", checked)
    if warnings:
        remarks = [Text("{}: {}", SCOPES[warning.scope], warning.message) for warning in warnings]
        w.items("При оценке результатов нужно учитывать замечания", remarks)
    w.say(
        "Результаты получены по одномерной учебной методике и пригодны как первое приближение; прочность деталей "
        "и динамика ротора не рассчитывались."
    )


def write_sources(w: Writer) -> None:
    w.structural("Список использованных источников", "sources")
    for i, source in enumerate(w.sources, 1):
        w.say("{}\u00a0{}", str(i), source.entry)
