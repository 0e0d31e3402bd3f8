"""§2.4 of the note: matching the inducer to the impeller."""

from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text
from tnareport.figures.root_plots import margin_plot
from tnareport.method.accepted import needed
from tnareport.method.pump.matching import AIMED_MARGIN, matching_condition, unswirled_cavitation
from tnareport.method.pump.symbols import S
from tnareport.note.accepted import computed, is_changed, revised, write_accepted
from tnareport.note.phrases import percent, sentences
from tnareport.note.pump.pair import Pair, at_each, by_pump, letter, trial
from tnareport.note.tables import quantities
from tnareport.note.writer import Writer, reference


def write_matching(w: Writer, pair: Pair) -> None:
    w.explained([S.H_sh, S.dh_c])
    w.formula(
        "Напор шнека $H_ш$ вместе с запасом на его входе должен перекрыть срывной запас колеса $Δh_{срв.ц}$ с "
        "резервом на ошибку расчёта, иначе срыв начнётся в колесе. Это выражает условие совместной работы",
        matching_condition,
    )
    _write_inputs(w, pair)
    _write_eye(w, pair)
    w.steps("Радиусы горловины и входного сечения равны:", *pair.all(S.r_0, S.r_1), minor=True)
    _write_swirl(w, pair)
    _write_blades(w, pair)

    shares = at_each(pair.pumps, lambda pump: percent(pump.steps[S.H_sh] / pump.sizing.H))
    gives = Text("Доля шнека в напоре ступени составляет {}.", shares) if min(pair[S.H_sh]) > 0 else ""
    w.say("{}", sentences(Text("Результаты согласования приведены в таблице {}.", w.next_table()), gives))
    rows = [
        pair.each(lambda p: p.blades.S_1, Symbol("S_{ш1}", "mm", "шаг шнека на входе")),
        pair.each(lambda p: p.blades.S_2, Symbol("S_{ш2}", "mm", "шаг шнека на выходе")),
        *map(pair.row, (S.L_sh, S.r_0, S.r_1, S.c_msh, S.c_m0, S.c_1m, S.H_sh, S.H_sh_static)),
        pair.each(lambda p: p.hydraulics.matching.phi_1),
        *map(pair.row, (S.lambda_c, S.margin, S.F_1)),
    ]
    pair.results(w, "Результаты согласования шнека и колеса", rows, si=True)


def _write_eye(w: Writer, pair: Pair) -> None:
    views = pair.views
    throat, edge = bool(revised(views, S.D_0)), bool(revised(views, S.D_1, S.b_1))
    w.steps(
        "Горловина колеса принимает поток из шнека и утечку через переднее уплотнение. Её "
        + ("площадь и диаметр находим" if throat else "площадь, диаметр и скорость в ней находим"),
        *computed(views, S.F_0, S.D_0),
        *pair[S.c_m0] * (not throat),
    )
    if throat:
        write_accepted(w, views, S.D_0)
        moved = is_changed(views[0], S.D_0) or S.D_0 not in needed(views[0])
        w.steps("Площадь горловины при этом равна:", *revised(views, S.F_0), minor=not moved)
        w.steps("Скорость в горловине находим", *pair[S.c_m0])
    lead, rest = "Вход на лопасти колеса и шнек рассматриваем на средней линии тока.", pair.all(S.D_mean, S.s_k, S.c_1m)
    if not edge:
        sentence = f"{lead} Их размеры, стеснение кромками и скорость перед лопастями вычисляем"
        w.steps(sentence, *pair.all(S.D, S.D_1, S.F_1), *rest)
        return
    widths = [value for view in views if (value := needed(view).get(S.b_1))]
    sentence = f"{lead} Находим диаметр и площадь входа" + ", а по ним — его ширину, как в формуле (2.63)" * bool(
        widths
    )
    w.steps(f"{sentence}:", *computed(views, S.D, S.D_1, S.F_1), *widths)
    write_accepted(w, views, S.D_1, S.b_1)
    w.steps(
        "Уточняем площадь входа и коэффициент сужения, после чего находим средний диаметр шнека, стеснение кромками и "
        "скорость перед лопастями:"
        if widths
        else "Средний диаметр шнека, стеснение кромками и скорость перед лопастями вычисляем",
        *revised(views, S.F_1, S.kappa_1),
        *rest,
    )


def _write_inputs(w: Writer, pair: Pair) -> None:
    w.steps("Утечки в уплотнениях колеса пока неизвестны, и каждую из них оцениваем", *pair[S.Q_y_estimate])
    leakage = reference("section", "2.6")
    if pair.project.given.method.refine:
        order = Text(
            "Эта оценка — первое приближение. Расчёт колеса повторялся, пока принятые утечки не совпали с найденными "
            "в подразделе {}; далее приведены окончательные значения.",
            leakage,
        )
    else:
        order = Text(
            "Размеры колеса находим по этой оценке, а утечки, уточнённые в подразделе {}, учитываем в осевой силе "
            "и потерях.",
            leakage,
        )
    halves = "У {} два входа, поэтому рассчитываем половину колеса; заднего уплотнения у неё нет."
    table = Text("Исходные данные собраны в таблице {}.", w.next_table())
    w.say("{}", sentences(order, pair.sorted_by(lambda pump: halves * (pump.given.entries > 1)), table))
    rows = [
        pair.each(lambda p: p.given.impeller.blades),
        pair.each(lambda p: p.given.impeller.inlet_thickness),
        pair.each(lambda p: p.given.inducer.blade_thickness),
        pair.each(lambda p: p.given.impeller.edge_position),
        pair.each(lambda p: p.given.impeller.throat_contraction),
        pair.each(lambda p: p.given.impeller.inlet_contraction),
        pair.each(lambda p: p.hydraulics.matching.phi_1),
        pair.each(lambda p: p.given.inducer.incidence),
        pair.each(lambda p: p.given.impeller.incidence),
        *map(pair.row, (S.Q_y1, S.Q_y2)),
    ]
    quantities(w, "Исходные данные для согласования шнека и колеса", rows, pair.heads, origins=True)
    w.cautions(*pair.prefixed("impeller.throat", "impeller.inlet", "impeller.incidence"))


def _write_swirl(w: Writer, pair: Pair) -> None:
    w.steps(
        sentences(
            Text("Напор шнека тем больше, чем сильнее он закручивает поток перед колесом, $φ_1 = c_{1u}/u_1$."),
            *_choice_of_swirl(w, pair),
            "Расходный параметр шнека, его полный и статический напоры находим",
        ),
        *pair.all(S.q, S.H_sh, S.H_sh_static),
    )
    first = pair.pumps[0]
    w.steps(
        Text(
            "Угол лопасти на входе в колесо и стеснение потока зависят друг от друга. У насоса {} начальное значение "
            "{=} даёт уточнённое {}; повторяя вычисления до совпадения, получаем:",
            *(letter(first), *trial(w.record, first.steps[S.sigma_1_guess])),
        ),
        *pair.all(S.beta_1, S.sigma_1),
    )
    w.said(unswirled_cavitation.remark or "")
    w.steps(
        "Коэффициент кавитации колеса находим сначала без закрутки, по зависимости для $c̄_1$ > 0,15, а затем с её "
        "учётом:",
        *pair.all(S.c_1_bar, S.lambda_0, S.lambda_c),
    )
    w.cautions(*pair.prefixed("inlet_velocity"))
    w.steps(
        "Остаётся найти срывной запас колеса и сравнить его с энергией, которую поток имеет за шнеком:",
        *pair.all(S.w_1_squared, S.dh_c, S.margin),
    )
    w.verdicts("matching", *pair.views)
    w.say(
        "Зависимость запаса от закрутки показана на рисунке {}. При слабой закрутке напора шнека не хватает, и колесо "
        "срывается первым; лишняя закрутка перегружает шнек, КПД которого ниже, чем у колеса.",
        w.next_figure(),
    )
    w.figure("Относительный запас на входе в колесо в зависимости от закрутки", margin_plot(pair.pumps))


def _choice_of_swirl(w: Writer, pair: Pair) -> list[Piece]:
    said: list[Piece] = []
    if typed := [pump.given.impeller.swirl for pump in pair.pumps if pump.given.impeller.swirl]:
        said.append(Text("Принимаем {}.", by_pump(typed)))
    if found := pair[S.phi_1]:
        pump = next(pump for pump in pair.pumps if S.phi_1 in pump.steps)
        said.append(
            Text(
                "Закрутку подбираем по условию (2.21): у насоса {} при {=} запас равен {}, а при {=} он равен {}. "
                "Середине допустимого интервала, {}, отвечает {}.",
                *(
                    letter(pump),
                    *trial(w.record, found[0]),
                    *trial(w.record, found[0], 2),
                    AIMED_MARGIN,
                    by_pump(found),
                ),
            )
        )
    return said


def _write_blades(w: Writer, pair: Pair) -> None:
    w.steps(
        "Лопасти шнека строим по треугольникам скоростей на среднем диаметре: на входе лопасть повёрнута к потоку "
        "на угол атаки, на выходе поток направлен вдоль неё. Стеснение находим приближениями:",
        *pair.all(S.beta_1sh, S.beta_2sh, S.sigma_sh),
    )
    w.explained([S.beta_sh])
    w.steps(
        "Угол лопасти $β_{л.ш}$ определяет шаг шнека на входе и на выходе, а средний угол — его осевую длину:",
        *pair.part("leading", "trailing")[S.S],
        *computed(pair.views, S.L_sh),
    )
    write_accepted(w, pair.views, S.L_sh)
    w.verdicts("L_sh.enough", *pair.views)
