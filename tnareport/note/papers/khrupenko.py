"""The appendix on the choice of the pumps' type, after Khrupenko."""

from tnareport.calc.printing import to_places
from tnareport.calc.record import Record
from tnareport.calc.text import Piece, Text, joined, plural
from tnareport.figures.papers.khrupenko import selection_plot
from tnareport.method.papers import khrupenko
from tnareport.method.papers.khrupenko import SIMPLE, SPECIFIC_SPEEDS, WITH_PREPUMP, Demand, S, Selection
from tnareport.method.papers.sources import KHRUPENKO
from tnareport.method.project import Project
from tnareport.method.pump.inducer import SPECIFIC_SPEEDS as BOOK_SPECIFIC_SPEEDS
from tnareport.note.basis import because
from tnareport.note.papers.repeats import substitute, tabulate
from tnareport.note.pump.pair import by_pump, letter
from tnareport.note.tables import Places
from tnareport.note.writer import Writer


def write_khrupenko(w: Writer, project: Project) -> None:
    assert project.studies and project.studies.selection
    selection = project.studies.selection
    at = Places(tuple(each.steps for each in selection.demands))
    w.subsection("Исходные данные")
    _write_demands(w, selection, at)
    if selection.n is None:
        tabulate(w, "Данные для выбора насосов", "khrupenko")
        return
    w.subsection("Частота вращения и класс насосов")
    given = project.given.papers.khrupenko
    assert given
    highest, lowest = given.highest_speed, given.lowest_speed
    floor = Text(" и не опускаемся ниже {=}{}", lowest, because(w, lowest)) if lowest else ""
    w.say("Подбор начинаем с частоты {=}{}{}.", highest, because(w, highest), floor)
    _write_speed(w, selection, at)
    w.subsection("Схема соединения")
    _write_arrangement(w, selection, at)
    w.subsection("Сопоставление с проектом")
    _write_comparison(w, selection, at)


def _write_demands(w: Writer, selection: Selection, at: Places) -> None:
    w.say(
        "В статье А. М. Хрупенко {} исходными служат расход, давление насоса и давление в баке, а частота вращения "
        "подбирается. Начинают с наибольшей освоенной частоты, при которой агрегат легче всего, и снижают её, пока "
        "потребный кавитационный коэффициент не станет достижимым. Кавитационные запасы выражены в метрах.",
        KHRUPENKO,
    )
    for each in selection.demands:
        if each.tank_pressure:
            inlet = Text("В баке {=}; давление и скорость на входе найдены по нему в разделе 1.", each.tank_pressure)
        else:
            inlet = Text(
                "Полное давление на входе {=} уже включает скоростной напор, поэтому принимаем {=}.",
                *(each.pump.duty.p_01, each.steps[S.V_in]),
            )
        w.say("Насос {} должен подавать {=}. {}", letter(each.pump), each.Q, inlet)
    w.steps("Насос должен повысить давление на величину:", *at[S.P_H])
    w.steps("Располагаемый кавитационный запас определяем", *at[S.dh])
    w.cautions(*(view.path for view in at.views))


def _write_speed(w: Writer, selection: Selection, at: Places) -> None:
    assert selection.n
    w.formula(
        "Располагаемый запас должен быть не меньше критического, который даёт формула С. С. Руднева", khrupenko.rudnev
    )
    w.formula("Приравнивая оба запаса, получаем потребный кавитационный коэффициент", khrupenko.required_coefficient)
    w.say(
        "В статье выделены два класса насосов: простые центробежные ({} от {} до {}) и насосы с преднасосом (до {}). "
        "Частоту снижаем по ряду предпочтительных чисел R20, пока насос не найдётся для обоих компонентов, так как "
        "вал у них общий (таблица {}, рисунок {}).",
        *(S.C, *SIMPLE, WITH_PREPUMP[1], w.next_table(), w.next_figure()),
    )
    columns: list[tuple[Piece, float]] = [(Text("{}, об/мин", S.n), 1.0)]
    for each in selection.demands:
        columns += [(Text("{}, {}", S.C_required, letter(each.pump)), 0.9), (f"Класс, {letter(each.pump)}", 1.3)]
    rows = []
    for n, *needs in zip(selection.tried, *(view.listed(S.C_required) for view in at.views), strict=True):
        rows.append([to_places(n, 0), *(cell for C in needs for cell in (to_places(C, 0), _class(C)))])
    w.table("Подбор частоты вращения", columns, rows, left=())
    w.figure("Потребный кавитационный коэффициент в зависимости от частоты вращения", selection_plot(selection))
    exhausted = any(WITH_PREPUMP[1] < C for C in at[S.C_required])
    reason = "Ниже этой частоты опускаться нельзя, а одного насоса при ней недостаточно. " * exhausted
    substitute(
        w, Text("Подбор даёт {=}. {}Потребный коэффициент при ней находим", selection.n, reason), *at[S.C_required]
    )
    w.steps("Без преднасоса можно обойтись лишь до частоты:", *at[S.n_simple])


def _write_arrangement(w: Writer, selection: Selection, at: Places) -> None:
    w.steps(
        Text("Одноступенчатый насос экономичен при {} от {} до {}. Быстроходность вычисляем", S.n_s, *SPECIFIC_SPEEDS),
        *at[S.n_s],
    )
    w.steps(
        "Если кавитационный коэффициент или быстроходность слишком велики, расход делят между параллельными насосами. "
        "Обе величины пропорциональны корню из расхода, поэтому по кавитации число насосов должно быть не меньше:",
        *at[S.Z_by_cavitation],
    )
    w.steps("По быстроходности оно должно быть не меньше:", *at[S.Z_by_speed])
    w.steps(
        Text(
            "Округляя большее из двух чисел вверх, получаем {}. Если быстроходность слишком мала, напор делят между "
            "последовательными колёсами; их число должно быть не меньше:",
            by_pump(at[S.Z_parallel]),
        ),
        *at[S.Z_by_head],
    )
    w.steps(
        Text("Принимаем {}. На один насос и одно колесо приходятся коэффициенты:", by_pump(at[S.Z_series])),
        *at[S.C_each],
        *at[S.n_s_each],
    )
    found = [Text("для компонента {} — {}", letter(each.pump), _layout(each.steps)) for each in selection.demands]
    w.items("Таким образом, по методике статьи нужны", found)


def _write_comparison(w: Writer, selection: Selection, at: Places) -> None:
    assert selection.n
    designed, n = at.part("designed"), selection.demands[0].pump.n
    substitute(
        w,
        Text("В проекте принято {=}. При этой частоте и расходе через один вход потребный коэффициент находим", n),
        *designed[S.C_required],
    )
    substitute(
        w,
        "Для проверки подставляем кавитационный коэффициент (2.12) и находим критический запас",
        *designed[S.dh_critical],
    )
    w.steps("Тот же запас по формуле (2.11), выраженный в метрах, равен:", *designed[S.dh_inducer])
    w.say(
        "Оба значения совпадают с точностью до округления постоянных. Решения сопоставлены в таблице {}.",
        w.next_table(),
    )
    heads = [f"{letter(each.pump)}, {where}" for each in selection.demands for where in ("по статье", "в проекте")]
    names: list[Piece] = [Text("Частота {}, об/мин", S.n), "Параллельных насосов (входов)", "Последовательных колёс"]
    names += ["Быстроходность колеса", "Потребный кавитационный коэффициент", "Потребный класс"]
    cells = [column for each in selection.demands for column in _columns(each, selection)]
    columns = [("Величина", 1.7), *((head, 1.0) for head in heads)]
    w.table("Выбор по статье и решения проекта", columns, list(zip(names, *cells, strict=True)))
    tabulate(w, "Промежуточные результаты выбора насосов", "khrupenko")
    w.say("{}", joined([_verdict(each) for each in selection.demands], " "))
    if n < selection.n:
        w.say(
            "Частота вращения в проекте ниже найденной по статье. Методика статьи даёт верхнюю границу: она допускает "
            "предельный кавитационный коэффициент без запаса по давлению и быстроходность до {}, тогда как пособие "
            "требует запаса и ограничивает быстроходность значением {}.",
            *(SPECIFIC_SPEEDS[1], BOOK_SPECIFIC_SPEEDS[1]),
        )
    elif n > selection.n:
        w.say("Частота вращения в проекте выше найденной по статье; её допустимость проверена в разделе 2.")


def _columns(demand: Demand, selection: Selection) -> list[list[Piece]]:
    assert selection.n
    rec, pump, C = demand.steps, demand.pump, demand.steps.part("designed")[S.C_required]
    by_paper = rec[S.Z_parallel], rec[S.Z_series], rec[S.n_s_each], rec[S.C_each]
    designed = pump.given.entries, pump.given.stages, pump.sizing.n_s, C
    return [
        [to_places(n, 0), *values, _class(values[-1])] for n, values in ((selection.n, by_paper), (pump.n, designed))
    ]


def _verdict(demand: Demand) -> Text:
    needed, own = demand.steps.part("designed")[S.C_required], demand.pump.sizing.C
    if own < needed:
        finding = "меньше потребного, и насос сорвётся"
    elif needed <= SIMPLE[1]:
        finding = "больше потребного; по статье здесь хватило бы и простого насоса"
    else:
        finding = "не меньше потребного; преднасос здесь необходим"
    return Text("У насоса {} кавитационный коэффициент {=} {}.", letter(demand.pump), own, finding)


def _class(C: float) -> str:
    return "простой" if SIMPLE[1] >= C else "с преднасосом" if WITH_PREPUMP[1] >= C else "нет"


def _layout(rec: Record) -> str:
    pumps, stages = round(rec[S.Z_parallel]), round(rec[S.Z_series])
    count = plural(pumps, "параллельный насос", "параллельных насоса", "параллельных насосов")
    wheels = plural(stages, "последовательным колесом", "последовательными колёсами", "последовательными колёсами")
    prepump = "без преднасоса" if rec[S.C_each] <= SIMPLE[1] else "с преднасосом"
    each = " в каждом" * (pumps > 1)
    return f"{count if pumps > 1 else 'один насос'} {prepump}, с {wheels if stages > 1 else 'одним колесом'}{each}"
