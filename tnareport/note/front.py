"""What stands before the introduction: title page, assignment, abstract, contents and symbols."""

from collections.abc import Sequence

from tnareport.assignment.model import Title
from tnareport.calc.text import Text, plural
from tnareport.calc.value import Origin, Value
from tnareport.method.project import Project
from tnareport.note.blocks import Block, Definitions, Extent, Figure, Heading, Table, TitlePage
from tnareport.note.propellants import propellant_name
from tnareport.note.tables import Row, quantities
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
TERMS = (
    ("Г", "горючее"),
    ("ГГ", "газогенератор"),
    ("ЖРД", "жидкостный ракетный двигатель"),
    ("КПД", "коэффициент полезного действия"),
    ("КС", "камера сгорания"),
    ("О", "окислитель"),
    ("ТНА", "турбонасосный агрегат"),
    ("$b$", "ширина канала, м"),
    ("$c$, $u$, $w$", "абсолютная, окружная и относительная скорости, м/с"),
    ("$C$, $U$, $W$", "те же скорости в турбине, м/с"),
    ("$D$, $d$", "диаметр, м; в разделе 2 $d$ — относительный диаметр втулки"),
    ("$F$", "площадь, м²; в подразделе 2.7 — сила, Н"),
    ("$G$, $ṁ$", "массовый расход в магистрали, кг/с"),
    ("$H$", "напор, Дж/кг"),
    ("$L$", "удельная работа или потеря энергии, Дж/кг; длина, м"),
    ("$m$", "массовый расход, кг/с"),
    ("$N$", "мощность, Вт"),
    ("$n$", "частота вращения, об/мин"),
    ("$P$, $p$", "давление, Па"),
    ("$Q$", "объёмный расход, м³/с"),
    ("$R$, $r$", "радиус, м; в подразделе 2.1 $R$ — тяга, Н"),
    ("Re", "число Рейнольдса"),
    ("β", "угол лопасти или относительного потока, град"),
    ("η", "коэффициент полезного действия"),
    ("λ", "коэффициент трения или кавитации"),
    ("μ", "динамическая вязкость, Па·с, или коэффициент расхода"),
    ("ν", "кинематическая вязкость, м²/с"),
    ("ξ", "коэффициент потерь"),
    ("ρ", "плотность, кг/м³"),
    ("ω", "угловая скорость, рад/с"),
)
FEED_TERMS = {"ГГ", "КС", "$G$, $ṁ$"}
TURBINE_TERMS = {"$C$, $U$, $W$"}


def title_page(title: Title) -> TitlePage:
    def labelled(label: str, text: str, word: str) -> str:
        """The label is not repeated if the student has typed it."""
        return text if not text or word in text.casefold() else label.format(text)

    institution = (
        title.ministry,
        title.university,
        labelled("Факультет {}", title.faculty, "факультет")
        if "институт" not in title.faculty.casefold()
        else title.faculty,
        labelled("Кафедра «{}»", title.department, "кафедр"),
    )
    subject = (
        f"по дисциплине «{title.discipline}»" if title.discipline else "",
        f"на тему «{title.topic}»",
        labelled("Вариант {}", title.variant, "вариант"),
    )
    return TitlePage(
        institution=tuple(filter(None, institution)),
        work="КУРСОВОЙ ПРОЕКТ",
        subject=tuple(filter(None, subject)),
        document="Расчётно-пояснительная записка",
        signatures=(
            (f"Студент группы {title.group}" if title.group else "Студент", title.student),
            ("Руководитель", title.supervisor),
        ),
        marks=("Защищён", "Оценка"),
        place=" ".join(filter(None, (title.city, title.year))),
    )


def write_assignment(w: Writer, project: Project) -> None:
    given, title = project.given, project.given.title
    w.structural("Задание на курсовой проект", "assignment", listed=False, signed=True)
    particulars = {"Студент": title.student, "группа": title.group, "вариант": title.variant}
    who = ", ".join(f"{label}\u00a0{text}" for label, text in particulars.items() if text)
    if who:
        w.say("{}{}", who[:1].upper() + who[1:], "" if who.endswith(".") else ".")
    w.say("Тема: «{}».", title.topic)
    w.say(
        "Спроектировать турбонасосную систему подачи двигателя, окислитель которого — {}, а горючее — {}. "
        "Основные данные приведены в таблице {}, остальные — в приложении {}.",
        *(propellant_name(given.oxidizer), propellant_name(given.fuel), w.next_table(), w.appendix_letter("inputs")),
    )

    def stated(*values: Value | None) -> list[Row | str]:
        return [Row([value]) for value in values if value is not None and value.origin is Origin.GIVEN]

    engine = given.engine
    rows = stated(
        engine.thrust, engine.chamber_pressure, engine.specific_impulse, engine.mixture_ratio, engine.shaft_speed
    )
    for name, fluid, pump in (
        ("Окислитель", given.oxidizer, given.oxidizer_pump),
        ("Горючее", given.fuel, given.fuel_pump),
    ):
        pressures = fluid.tank_pressure, pump.inlet_pressure, pump.outlet_pressure or pump.pressure_factor
        if own := stated(fluid.mass_flow, fluid.temperature, *pressures):
            rows += [name, *own]
    quantities(w, "Данные задания", rows, ["Значение"], units={"N": "kN"})
    tasks = [
        *["рассчитать магистрали и построить графики напора"] * bool(given.fuel_line),
        "найти размеры, утечки, осевые силы и КПД обоих насосов",
        *["рассчитать турбину и увязать её мощность с мощностью насосов"] * bool(given.turbine),
        "вычертить проточные части насосов",
    ]
    w.items("Требуется", tasks)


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
    oxidizer, fuel = project.pumps
    remarks = "; замечания приведены в заключении" if project.record.warnings else ""
    unmet = sum(not check.passed for check in project.record.checks)
    w.say(
        "{} два шнекоцентробежных насоса{} с частотой вращения {}. Диаметр колеса насоса окислителя равен {}, "
        "мощность — {}, КПД — {}; для насоса горючего получено соответственно {}, {} и {}. {}{}",
        "Рассчитаны магистрали компонентов,"
        if given.fuel_line and given.turbine
        else "Рассчитаны магистрали компонентов и"
        if given.fuel_line
        else "Рассчитаны",
        " и турбина" if given.turbine else "",
        oxidizer.n,
        *(value for pump in (oxidizer, fuel) for value in (pump.hydraulics.wheel.D_2, pump.powers.N, pump.powers.eta)),
        Text("Мощность турбины составляет {} при КПД {}. ", project.turbine.power.N, project.turbine.power.eta)
        if project.turbine
        else "",
        Text("{} {} методики.", verdict("Не выполнено"), plural(unmet, "условие", "условия", "условий"))
        if unmet
        else Text("Все условия методики {}{}.", verdict("выполнены"), remarks),
    )
    if studies:
        w.say("В приложениях приведены дополнительные расчёты: {}.", ", ".join(studies))
    w.say("Результаты могут служить исходными данными для конструирования турбонасосного агрегата.")


def keywords(project: Project) -> tuple[str, ...]:
    return (*KEYWORDS, "турбина") if project.given.turbine else KEYWORDS


def write_symbols(w: Writer, project: Project) -> None:
    """Few enough for one page with a frame; a symbol's other meanings are explained under its formulas."""
    w.structural("Перечень сокращений и обозначений", "symbols")
    w.say("В записке применяются следующие сокращения и обозначения.")
    unused = (set() if project.given.fuel_line else FEED_TERMS) | (set() if project.turbine else TURBINE_TERMS)
    rows = ((Text(term).spans(), Text(meaning).spans()) for term, meaning in TERMS if term not in unused)
    w.blocks.append(Definitions(tuple(rows)))
