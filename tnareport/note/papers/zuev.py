"""The appendix on disc friction and the side cavities, after Zuev et al."""

from collections.abc import Sequence

from tnareport.calc.printing import measure, number
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text, joined
from tnareport.figures.papers.zuev import SIDES, Cavities, cavity_pressure_plot, core_speed_plot, friction_plot
from tnareport.method.papers import zuev, zuev_core
from tnareport.method.papers.sources import ZUEV
from tnareport.method.papers.zuev import S
from tnareport.method.project import Project
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S as Pump
from tnareport.note.blocks import Cell
from tnareport.note.papers.repeats import tabulate
from tnareport.note.pump.pair import Pair, by_pump, letter
from tnareport.note.tables import NONE, Places
from tnareport.note.writer import PUMPS, Writer, reference

WHOSE = {"book": "пособию", "zuev": "Зуеву", "dorfman": "Дорфману", "schultz_grunow": "Шульц-Грунову"}
COEFFICIENTS = {"book": S.c_disc, "zuev": S.C_M, "dorfman": S.C_dorfman, "schultz_grunow": S.C_schultz_grunow}


def write_choice(w: Writer, pair: Pair) -> None:
    """For §2.8: which correlation the power balance uses."""
    if not (given := pair.project.given.papers.zuev):
        return
    appendix = w.appendix_letter("zuev")
    if replaced := [c for c in pair[S.c_disc] if c.formula is None]:
        w.say(
            "При Re > 10$^5$ течение в зазоре турбулентное. Вместо формулы (2.100) коэффициент дискового трения "
            "вычислен по {} {} (приложение {}): {}.",
            *(WHOSE[given.disc_friction], ZUEV, appendix, by_pump(replaced)),
        )
    else:
        w.say(
            "В балансе мощностей используем коэффициент по пособию; другие формулы рассмотрены в приложении {}.",
            appendix,
        )


def write_zuev(w: Writer, project: Project) -> None:
    assert project.studies and project.given.papers.zuev
    found = project.studies.cavities
    cavities = [(pump, found[pump.steps.scope]) for pump in project.pumps if pump.steps.scope in found]
    pumps = [pump for pump, _ in cavities]
    at = Places(tuple(pump.steps.part("zuev") for pump in pumps))
    w.subsection("Коэффициент и мощность дискового трения")
    w.say(
        "Оценку дискового трения по формуле (2.100) можно уточнить: с ростом числа Рейнольдса профиль скорости "
        "становится полнее. В статье А. А. Зуева и соавторов {} трение связано с показателем $m$ степенного "
        "профиля. Формулы статьи относятся к турбулентному течению, Re > 10$^5$.",
        ZUEV,
    )
    w.cautions(*(f"{pump.steps.scope}.zuev.laminar" for pump in project.pumps))
    if not pumps:
        return
    _write_coefficients(w, at, pumps)
    _write_comparison(w, at, pumps, project.given.papers.zuev.disc_friction)
    w.subsection("Скорость ядра потока и давление в боковых полостях")
    _write_layers(w, at)
    _write_core(w, cavities)


def _write_coefficients(w: Writer, at: Places, pumps: Sequence[PumpDesign]) -> None:
    w.say(
        "По формуле (2.97) {}. Показатель профиля выбираем по данным статьи (таблица {}).",
        *(by_pump([pump.powers.Re for pump in pumps]), w.next_table()),
    )
    columns: list[tuple[Piece, float]] = [(S.m, 0.4), *((number(m), 1.0) for _, m in zuev.EXPONENTS)]
    w.table("Показатель профиля скорости", columns, [[S.Re, *map(measure, at.views[0].listed(S.Re))]], left=())
    for view in at.views:
        if S.m_low in view:
            message = "Для насоса «{}» ближайшие значения таковы: {=} при {=} и {=} при {=}."
            w.say(message, PUMPS[view.scope], *(view[s] for s in (S.m_low, S.Re_low, S.m_high, S.Re_high)))
        else:
            message = "Число Рейнольдса насоса «{}» лежит вне таблицы, поэтому принято крайнее значение {=}."
            w.say(message, PUMPS[view.scope], view[S.m])
    w.steps("Между табличными значениями показатель интерполируем линейно по lg Re", *at[S.m])
    w.steps("Функции этого показателя для стенки корпуса и для диска находим", *at[S.A], *at[S.B])
    w.steps("Считая, что ядро потока вращается вдвое медленнее диска, коэффициент трения определяем", *at[S.C_M])
    w.steps("Коэффициент, принятый в пособии, вычисляем", *at[S.c_disc])
    w.steps(
        "Для сравнения берём зависимости Л. А. Дорфмана и Ф. Шульц-Грунова в записи статьи:",
        *(*at[S.C_dorfman], *at[S.C_schultz_grunow]),
    )


def _write_comparison(w: Writer, at: Places, pumps: Sequence[PumpDesign], chosen: str) -> None:
    every = at.part(*WHOSE)
    w.steps("Мощность трения с каждым из коэффициентов вычисляем", *every[S.N_disc])
    w.steps(
        "Индексы «п», «З», «Д» и «Ш» относятся к пособию, Зуеву, Дорфману и Шульц-Грунову. Мощность трения по каждой "
        "из зависимостей сравниваем с найденной по пособию:",
        *every[S.excess],
    )
    w.say(
        "Результаты сведены в таблицу {}. На рисунке {} коэффициенты умножены на $Re^{0,2}$: так видно, что "
        "только по Зуеву это произведение убывает с ростом числа Рейнольдса.",
        *(w.next_table(), w.next_figure()),
    )
    rows: list[list[Piece | Cell]] = []
    for pump, view in zip(pumps, at.views, strict=True):
        rows.append([f"Насос {letter(pump)}"])
        for key, whose in WHOSE.items():
            part = view.part(key)
            values = view[COEFFICIENTS[key]], part[S.N_disc], part.get(S.excess)
            rows.append(
                [
                    f"По {whose}",
                    *(NONE if v is None else Cell(measure(v).spans(), anchors=w.homes([v])) for v in values),
                ]
            )
    heads: list[Piece] = ["Расчёт", "Коэффициент трения", Text("{}, кВт", S.N_disc), Text("{}, %", S.excess)]
    footnote = Text(
        "Примечание — Мощность трения найдена по формуле {}.", w.formula_number(every[S.N_disc][0].equation or "")
    )
    w.table("Дисковое трение по разным формулам", [(head, 1.0) for head in heads], rows, footnote)
    w.figure("Коэффициент дискового трения по разным формулам", friction_plot(pumps))
    for pump, view in zip(pumps, at.views, strict=True):
        powers = [view.part(key)[S.N_disc] for key in WHOSE]
        w.say(
            "У насоса {} мощность дискового трения лежит в пределах от {} до {} при полной мощности {}; расчёт "
            "по Зуеву отличается от расчёта по пособию на {}.",
            *(letter(pump), min(powers), max(powers), pump.powers.N, view.part("zuev")[S.excess]),
        )
    tabulate(w, "Показатель профиля и его функции", "zuev")
    w.say("В балансе мощностей (подраздел {}) трение принято по {}.", reference("section", "2.8"), WHOSE[chosen])


def _write_layers(w: Writer, at: Places) -> None:
    w.steps(
        "Между пограничными слоями диска и стенки вращается ядро потока. Его скорость на наружном радиусе колеса, "
        "при $R = r_2$, неизвестна; в качестве допущения принимаем:",
        *at[S.omega_core],
    )
    w.steps("На этом радиусе числа Рейнольдса для слоёв на стенке и на диске равны:", *at[S.Re_core], *at[S.Re_slip])
    w.steps("Толщины потери импульса в обоих слоях находим", *at[S.delta_wall], *at[S.delta_disc])
    w.steps("Им отвечают коэффициенты трения:", *at[S.C_wall], *at[S.C_disc])
    w.say("Сумма двух последних коэффициентов и есть коэффициент {} формулы {}.", S.C_M, w.formula_number("zuev.C_M"))
    w.steps("Окружные напряжения трения на стенке и на диске вычисляем", *at[S.tau_wall], *at[S.tau_disc])


def _write_core(w: Writer, cavities: Cavities) -> None:
    every = [(pump, cavity) for pump, sides in cavities for cavity in sides]
    at = Places(tuple(cavity.steps for _, cavity in every))
    w.steps(
        "Индекс 1 относится далее к передней полости, индекс 2 — к задней. Утечка движется к оси, поэтому расход "
        "через полость отрицателен:",
        *at[S.V],
    )
    w.steps(
        "Утечка несёт к оси момент количества движения и раскручивает ядро. Производную его скорости "
        "$ω′_я = dω_я/dR$, например при $R = r_2$, находим",
        *at[S.slope],
    )
    w.say(
        "Скорость ядра меняется по радиусу, поэтому это "
        "уравнение интегрируем численно от $r_2$ до радиуса уплотнения неявным методом с переменным "
        "шагом. Напряжения пересчитываются на каждом радиусе; где ядро обгоняет диск, напряжение на диске меняет "
        "знак. Результат показан на рисунке {}. У уплотнений получено: {}.",
        *(w.next_figure(), _listed(at, S.omega_seal)),
    )
    w.figure("Угловая скорость ядра потока в боковых полостях", core_speed_plot(cavities))
    w.steps("Отношение скоростей ядра и диска у уплотнения равно:", *at[S.swirl])
    w.formula(
        "Падение давления от выхода колеса до уплотнения следует из равновесия ядра", zuev_core.radial_equilibrium
    )
    w.say("Численное интегрирование даёт: {}.", _listed(at, S.drop))
    w.steps("Перед уплотнением остаётся давление:", *at[S.p_seal])
    tabulate(w, "Параметры течения в боковых полостях", "zuev")
    w.cautions(*(view.path for view in at.views))
    larger = [cavity.steps[S.drop] > pump.steps.part(cavity.side)[Pump.drop] for pump, cavity in every]
    if all(larger):
        verdict = "больше, чем по пособию; значит, утечки в разделе 2 оценены скорее с запасом"
    elif any(larger):
        verdict = "в одних полостях больше, чем по пособию, в других меньше"
    else:
        verdict = "меньше, чем по пособию; значит, утечки могут оказаться больше найденных в разделе 2"
    w.say(
        "По уравнению для скорости ядра падение давления получается {}. Результат зависит от допущения "
        "о скорости ядра на наружном радиусе, поэтому утечки и осевая сила по нему не пересчитывались.",
        verdict,
    )
    w.say(
        "С расчётом по пособию эти результаты сопоставлены в таблице {} и на рисунке {}.",
        w.next_table(),
        w.next_figure(),
    )
    rows: list[list[Piece]] = []
    for pump, cavity in every:
        book = pump.steps.part(cavity.side)
        values = cavity.steps[S.drop], book[Pump.drop], book[Pump.drop_core]
        rows.append([f"{letter(pump)}, {SIDES[cavity.side][0]}", *map(measure, values)])
    heads = ("по скорости ядра", "по пособию", "при половинной скорости")
    columns = [("Насос и полость", 1.4), *((head.capitalize(), 1.0) for head in heads)]
    w.table("Падение давления от выхода колеса до уплотнения, МПа", columns, rows)
    w.figure("Давление в боковых полостях", cavity_pressure_plot(cavities))


def _listed(at: Places, symbol: Symbol) -> Text:
    values = at[symbol]
    by_scope = {scope: [Text("{=}", v) for v in values if v.scope == scope] for scope in PUMPS}
    return joined(
        [Text("{} для насоса «{}»", joined(own, " и "), PUMPS[s]) for s, own in by_scope.items() if own], "; "
    )
