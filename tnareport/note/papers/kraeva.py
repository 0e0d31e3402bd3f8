"""The appendix on the effect of viscosity, after Kraeva."""

from tnareport.calc.printing import measure
from tnareport.calc.text import Piece, Text, joined
from tnareport.figures.papers.kraeva import viscosity_plot
from tnareport.method.papers import kraeva
from tnareport.method.papers.kraeva import KINDS, S
from tnareport.method.papers.sources import KRAEVA
from tnareport.method.project import Project
from tnareport.note.basis import because
from tnareport.note.papers.repeats import substitute, tabulate
from tnareport.note.pump.pair import Pair, by_pump, letter
from tnareport.note.tables import NONE, Places, quantities
from tnareport.note.writer import PUMPS, Writer


def write_kraeva(w: Writer, project: Project) -> None:
    at = Pair(tuple(pump.steps.part("kraeva") for pump in project.pumps), project)
    w.subsection("Расчётные зависимости")
    _write_formulas(w)
    w.subsection("Пересчёт параметров насосов")
    _write_factors(w, at)
    _write_on_water(w, at)
    _write_tests(w, at)
    tabulate(w, "Промежуточные результаты пересчёта", "kraeva")
    w.subsection("Работа на более вязкой жидкости")
    _write_viscosities(w, project)
    w.subsection("Степень диффузорности колеса")
    _write_diffusion(w, at)
    tabulate(w, "Величины для оценки диффузорности", "kraeva")


def _write_formulas(w: Writer) -> None:
    w.say(
        "Насосы обычно испытывают на воде, а работают они на жидкостях другой плотности и вязкости. Зависимости "
        "для пересчёта получены Е. М. Краевой {} на малоразмерных насосах при вязкости {} и числах Рейнольдса "
        "до 4·10$^5$. Индекс «ном» относится к воде при 20 °C; объёмный расход и частота вращения при пересчёте "
        "не меняются.",
        *(KRAEVA, kraeva.TESTED),
    )
    w.formula(
        "Напор пересчитывают по формуле 3 статьи; её коэффициент $K_H$ обозначен здесь $K_ν$, чтобы отличать его "
        "от коэффициента напора",
        kraeva.head,
    )
    w.formula("Опыты с закрытыми колёсами обобщает формула 4 статьи", kraeva.closed_fit)
    w.formula("Её решение относительно коэффициента даёт формула 5 статьи", kraeva.closed_factor)
    w.formula("Для открытых и полуоткрытых колёс служит формула 6 статьи", kraeva.open_fit)
    w.formula("Её решение даёт формула 7 статьи", kraeva.open_factor)
    w.say("При Re ≥ 3·10$^5$ режим автомоделен: напор от вязкости не зависит, и $K_ν$ = 1.")
    w.formula("КПД пересчитывают по формуле 8 статьи", kraeva.efficiency)
    w.formula("Мощность находят по формуле 9 статьи", kraeva.power)
    w.formula("По известной мощности КПД можно найти и по формуле 10 статьи", kraeva.efficiency_by_power)


def _write_factors(w: Writer, at: Pair) -> None:
    water = at.project.record.of("engine").part("kraeva")
    w.say("Для воды принимаем {=} и {=}.", water[S.nu_water], water[S.rho_water])
    w.steps("Число Рейнольдса на рабочей жидкости и на воде вычисляем", *_with_water(at)[S.Re])
    for pump, view in zip(at.pumps, at.views, strict=True):
        both = _with_water(Places((view,)).part(*KINDS))[S.K_H]
        taken = joined([Text("{=}", K) for K in both if K.formula is None])
        if min(view[S.Re], view.part("water")[S.Re]) >= kraeva.SELF_SIMILAR_FROM:
            message = (
                "У насоса {} режим автомоделен на обеих жидкостях: {} как для закрытого, так и для открытого колеса."
            )
            w.say(message, letter(pump), taken)
        else:
            w.say(
                "У насоса {} вязкость влияет на напор. Наряду с закрытым колесом проекта рассматриваем открытое "
                "с теми же напором, мощностью и КПД (индекс «о»).{}",
                *(letter(pump), Text(" В автомодельном режиме {}.", taken) if taken.arguments else ""),
            )
    substitute(w, "Коэффициент влияния вязкости для закрытого колеса находим", *_with_water(at.part("closed"))[S.K_H])
    substitute(w, "Коэффициент для открытого колеса определяем", *_with_water(at.part("open"))[S.K_H])
    w.cautions(*at.prefixed(""))


def _write_on_water(w: Writer, at: Pair) -> None:
    kinds, closed = at.part(*KINDS), at.part("closed")
    if not closed[S.H_water]:
        return
    w.steps(
        "Параметры из раздела 2 относятся к рабочей жидкости. Разрешая приведённые формулы относительно параметров "
        "на воде, находим ожидаемые результаты испытания. Напор ступени, КПД и мощность на воде равны:",
        *(*kinds[S.H_water], *kinds[S.eta_water], *kinds[S.N_water]),
    )
    w.say("Параметры насосов с закрытыми колёсами на обеих жидкостях сопоставлены в таблице {}.", w.next_table())
    rows = [
        at.each(lambda p: p.sizing.H, S.H),
        closed.row(S.H_water),
        at.each(lambda p: p.powers.N, S.N),
        closed.row(S.N_water, S.N_water),
        at.each(lambda p: p.powers.eta, S.eta),
        closed.row(S.eta_water, S.eta_water),
    ]
    gaps = any(value is None for row in rows for value in row.values)
    footnote = "Примечание — Прочерк означает, что формулы статьи здесь неприменимы." * gaps
    quantities(w, "Параметры насосов на рабочей жидкости и на воде", rows, footnote=footnote)
    for view in at.views:
        if S.eta_water in view.part("closed") and view[S.Re] > kraeva.TESTED_UNTIL:
            w.say(
                "Вязкость жидкости в насосе «{}» лежит в пределах опытов, но число Рейнольдса выше, чем в них. "
                "Поэтому пересчёт его КПД и мощности следует считать лишь оценкой.",
                PUMPS[view.scope],
            )


def _write_tests(w: Writer, at: Pair) -> None:
    given = at.project.given.papers.kraeva
    for pump in at.pumps:
        if test := getattr(given, pump.steps.scope):
            measured = (Text("{=}{}", value, because(w, value)) for value in (test.head, test.power, test.efficiency))
            w.say("На воде у насоса {} измерены напор ступени {}, мощность {} и КПД {}.", letter(pump), *measured)
    tested = at.part(*(f"{kind}.test" for kind in KINDS))
    substitute(w, "Результаты испытаний на воде переносим на рабочую жидкость. Напор ступени находим", *tested[S.H])
    substitute(w, "КПД на ней вычисляем", *tested[S.eta])
    substitute(w, "Мощность определяем", *tested[S.N])
    substitute(w, "Для проверки находим КПД ещё раз", *tested[S.eta_by_power])
    for pump, view in zip(at.pumps, at.part("closed.test").views, strict=True):
        pairs = (("напор", S.H, pump.sizing.H), ("мощность", S.N, pump.powers.N), ("КПД", S.eta, pump.powers.eta))
        if found := [Text("{} {} (в проекте {})", name, view[s], own) for name, s, own in pairs if s in view]:
            w.say("По испытанию насос {} имеет на рабочей жидкости {}.", letter(pump), joined(found))


def _write_viscosities(w: Writer, project: Project) -> None:
    w.say(
        "Как изменились бы параметры насосов на других жидкостях той же плотности, что у воды, показывают таблица {} "
        "и рисунок {}. Мощность дана для закрытого колеса. За пределы применимости формул кривые не продолжены.",
        *(w.next_table(), w.next_figure()),
    )
    rows: list[list[Piece]] = []
    for pump in project.pumps:
        rows.append([f"Насос {letter(pump)}"])
        listed = {value.id.partition("#")[2]: value for value in pump.steps.part("kraeva").listed(S.tabulated)}
        for i in range(len(kraeva.TABULATED)):
            values = (listed.get(f"{i}.{name}") for name in ("nu", *kraeva.Ratios._fields))
            rows.append([NONE if value is None else measure(value) for value in values])
    heads: list[Piece] = [Text("{}, мм²/с", S.nu), S.Re, "Напор, закрытое колесо", "Напор, открытое колесо"]
    heads += ["Мощность", "КПД"]
    w.table("Параметры насосов в долях от их значений на воде", [(head, 1.0) for head in heads], rows, left=())
    w.figure("Влияние вязкости на параметры насосов", viscosity_plot(project.pumps))


def _write_diffusion(w: Writer, at: Pair) -> None:
    w.steps(
        "Степень диффузорности есть отношение площадей межлопастных каналов на выходе и на входе. Толщину лопасти "
        "берём по окружности:",
        *at.part("inlet", "outlet")[S.tau],
    )
    w.steps("По формуле 1 статьи степень диффузорности равна:", *at[S.W])
    for W in at[S.W]:
        course = (
            "расширяются, и относительное течение замедляется"
            if W > 1
            else "сужаются, и относительное течение ускоряется"
        )
        w.say("У насоса «{}» каналы колеса к выходу {}.", PUMPS[W.scope], course)
    w.steps("Вязкость жидкости относим к вязкости воды:", *at[S.nu_bar])
    if outside := [view[S.nu_bar] for view in at.views if S.W_estimate not in view]:
        w.say(
            "Оценка диффузорности по вязкости получена для {} от 1 до 100; при {} она неприменима.",
            S.nu_bar,
            by_pump(outside),
        )
    w.steps("Формула 2 статьи даёт предварительную оценку диффузорности по вязкости:", *at[S.W_estimate])
    for view in at.views:
        if (estimate := view.get(S.W_estimate)) is not None:
            w.say(
                "У насоса «{}» степень диффузорности {} этой оценки: {} против {}. Размеры колеса по ней не меняем.",
                *(PUMPS[view.scope], "ниже" if view[S.W] < estimate else "выше", view[S.W], estimate),
            )


def _with_water(at: Places) -> Places:
    return Places(tuple(each for view in at.views for each in (view, view.part("water"))))
