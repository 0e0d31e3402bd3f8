"""The abstract (GOST 7.32-2017, clause 5.3), and the rounding of the numbers that it and the conclusion quote."""

from collections.abc import Sequence

from tnareport.calc.printing import quantity
from tnareport.calc.text import Text, plural
from tnareport.calc.tree import Number
from tnareport.calc.value import Value
from tnareport.method.project import Project
from tnareport.note.blocks import Block, Extent, Figure, Heading, Table
from tnareport.note.propellants import propellant_name
from tnareport.note.writer import Writer, verdict

KEYWORDS = (
    "жидкостный ракетный двигатель",
    "турбонасосный агрегат",
    "система питания",
    "шнекоцентробежный насос",
    "кавитация",
    "щелевое уплотнение",
    "осевая сила",
    "коэффициент полезного действия",
)


def keywords(project: Project) -> tuple[str, ...]:
    return (*KEYWORDS, "турбина") if project.given.turbine else KEYWORDS


def about(value: Value) -> Number:
    """Three digits, or two for an efficiency: the method is good for no more."""
    return quantity(value, digits=2 if value.symbol.markup.startswith("η") else 3)


def shaft_holds(project: Project) -> bool:
    return all(pump.shaft.holds for pump in project.pumps)


def _outcome(project: Project) -> Text:
    """An overstressed shaft is only a warning, but nothing may be called well without naming it."""
    shaft = "" if shaft_holds(project) else "вал перегружен крутящим моментом и требует усиления"
    if unmet := sum(not check.passed for check in project.record.checks):
        template = "Из проверенных условий {} {}{}; проект требует доработки."
        return Text(template, verdict("не выполнено"), str(unmet), shaft and f"; кроме того, {shaft}")
    if shaft:
        return Text("Условия работы проточных частей {}, однако {}.", verdict("выполнены"), shaft)
    return Text("Проверенные условия работоспособности {}.", verdict("выполнены"))


def write_abstract(w: Writer, project: Project, rest: Sequence[Block], studies: Sequence[str]) -> None:
    """`rest` is every other block of the note, to be counted; `studies` name what was done after the papers."""
    given = project.given
    appendices = sum(isinstance(block, Heading) and block.kind == "appendix" for block in rest)
    counts = ", ".join(
        [
            plural(sum(isinstance(block, Figure) for block in rest), "рисунок", "рисунка", "рисунков"),
            plural(sum(isinstance(block, Table) for block in rest), "таблица", "таблицы", "таблиц"),
            plural(len(w.sources), "источник", "источника", "источников"),
            plural(appendices, "приложение", "приложения", "приложений"),
        ]
    )
    w.structural("Реферат", "abstract", listed=False)
    w.blocks.append(Extent("Пояснительная записка ", f"\u00a0с., {counts}.", f"Пояснительная записка: {counts}."))
    w.say("{}", ", ".join(keywords(project)).upper(), style="flush")
    w.say(
        "Объект проектирования — турбонасосная система подачи жидкостного ракетного двигателя; окислитель — {}, "
        "горючее — {}.",
        *(propellant_name(given.oxidizer), propellant_name(given.fuel)),
    )
    w.say(
        "Цель работы — определить размеры проточных частей, при которых насосы подают компоненты с заданными "
        "расходами и давлениями без кавитационного срыва. Расчёт выполнен по одномерной методике с опытными "
        "коэффициентами."
    )
    lines = ["магистрали компонентов"] * bool(given.fuel_line)
    *parts, last = lines + ["два шнекоцентробежных насоса"] + ["турбина"] * bool(given.turbine)
    turbine = project.turbine
    w.say(
        "Рассчитаны {}. Частота вращения вала составляет {}. Диаметр колеса насоса окислителя равен {}, "
        "мощность — {}, КПД — {}; для насоса горючего получено соответственно {}, {} и {}. {}{}",
        " и ".join(filter(None, (", ".join(parts), last))),
        given.engine.shaft_speed,
        *(about(x) for pump in project.pumps for x in (pump.hydraulics.wheel.D_2, pump.powers.N, pump.powers.eta)),
        Text("Турбина развивает {} при КПД {}. ", about(turbine.power.N), about(turbine.power.eta)) if turbine else "",
        _outcome(project),
    )
    if studies:
        w.say("В приложениях приведены дополнительные расчёты: {}.", ", ".join(studies))
    w.say("Результаты могут служить исходными данными для конструирования турбонасосного агрегата.")
