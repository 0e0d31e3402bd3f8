"""§2.4 of the note."""

from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.figures.curves import margin_plot
from tnareport.method.pump.matching import AIMED_MARGIN, matching_condition
from tnareport.method.pump.symbols import S
from tnareport.note.convergence import see_convergence
from tnareport.note.pump.pair import SI, Pair, by_pump, letter
from tnareport.note.tables import quantities
from tnareport.note.writer import Writer, reference


def write_matching(w: Writer, pair: Pair) -> None:
    w.formula(
        "Шнек должен поднять давление настолько, чтобы срыв в колесе не наступал раньше, чем в шнеке, причём "
        "с запасом на ошибку расчёта. Это выражает условие совместной работы",
        matching_condition,
    )
    _write_inputs(w, pair)
    w.steps("Площадь горловины колеса находим", *pair[S.F_0])
    w.steps("Диаметр горловины вычисляем", *pair[S.D_0])
    w.steps("Радиус горловины", *pair[S.r_0])
    w.steps("Скорость в горловине с учётом утечки через переднее уплотнение определяем", *pair[S.c_m0])
    w.steps("Положение средней линии тока в горловине находим", *pair[S.D])
    w.steps("Диаметр входа на лопасти по средней линии тока вычисляем", *pair[S.D_1])
    w.steps("Радиус входного сечения", *pair[S.r_1])
    w.steps("Площадь входного сечения", *pair[S.F_1])
    w.steps("Средний диаметр шнека определяем", *pair[S.D_mean])
    w.steps("Стеснение потока входными кромками колеса оцениваем", *pair[S.s_k])
    w.steps("Меридиональную скорость перед лопастями колеса находим", *pair[S.c_1m])
    _write_swirl(w, pair)
    _write_blades(w, pair)

    w.say("Результаты согласования приведены в таблице {}.", w.next_table())
    rows = [
        pair.each(lambda p: p.blades.S_1, Symbol("S_1", "mm", "шаг шнека на входе")),
        pair.each(lambda p: p.blades.S_2, Symbol("S_2", "mm", "шаг шнека на выходе")),
        *map(pair.row, (S.L_sh, S.r_0, S.r_1, S.c_msh, S.c_m0, S.c_1m, S.H_sh, S.H_sh_static)),
        pair.each(lambda p: p.hydraulics.matching.phi_1),
        *map(pair.row, (S.lambda_c, S.margin, S.F_1)),
    ]
    quantities(w, "Результаты согласования шнека и колеса", rows, units=SI)


def _write_inputs(w: Writer, pair: Pair) -> None:
    w.steps("Утечки в уплотнениях заранее неизвестны. Каждую из них сначала оцениваем", *pair[S.Q_y_estimate])
    leakage, axial = reference("section", "2.6"), reference("section", "2.7")
    if pair.project.given.method.refine:
        w.say(
            "Эта оценка служит первым приближением. Расчёт подразделов 2.4–{} повторён, пока принятые утечки не "
            "совпали с найденными в подразделе {} ({}); далее приведён последний проход.",
            *(axial, leakage, see_convergence(w, *pair[S.Q_y1])),
        )
    else:
        w.say(
            "Расчёт выполняется в один проход: размеры колеса находим по этой оценке, а утечки, уточнённые "
            "в подразделе {}, используем при определении осевой силы и потерь.",
            leakage,
        )
    for pump in pair.pumps:
        if pump.hydraulics.balance is None:
            w.say(
                "У насоса {} два входа, и рассчитывается одна половина колеса. Она имеет только переднее уплотнение, "
                "поэтому {=}.",
                *(letter(pump), pump.steps[S.Q_y2]),
            )
    w.say("Исходные данные для согласования собраны в таблице {}.", w.next_table())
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
    quantities(w, "Исходные данные для согласования шнека и колеса", rows, origins=True)
    w.cautions(*pair.prefixed("impeller.throat", "impeller.inlet", "impeller.incidence"))


def _write_swirl(w: Writer, pair: Pair) -> None:
    given = [pump.given.impeller.swirl for pump in pair.pumps if pump.given.impeller.swirl]
    w.say(
        "Напор шнека определяется закруткой потока перед колесом $φ_1 = c_{1u}/u_1$.{}{}",
        Text(" Она задана: {}.", by_pump(given)) if given else "",
        Text(
            " С ростом закрутки запас (2.21) растёт и лишь при больших её значениях начинает падать. Подбором ({}) "
            "найдена наименьшая закрутка, при которой он равен {}: {}.",
            *(see_convergence(w, *pair[S.phi_1]), AIMED_MARGIN, by_pump(pair[S.phi_1])),
        )
        if pair[S.phi_1]
        else "",
    )
    w.steps("Расходный параметр шнека вычисляем", *pair[S.q])
    w.steps("Полный напор шнека находим", *pair[S.H_sh])
    w.steps("Статический напор шнека определяем", *pair[S.H_sh_static])
    guesses = pair[S.sigma_1_guess]
    w.say(
        "Угол лопасти на входе и стеснение потока зависят друг от друга, поэтому находятся приближениями ({}). "
        "В последнем из них принято {}.",
        *(see_convergence(w, *guesses), by_pump(guesses)),
    )
    w.steps("Угол установки лопасти на входе вычисляем", *pair[S.beta_1])
    w.steps("Коэффициент стеснения уточняем", *pair[S.sigma_1])
    w.steps("Безразмерную скорость на входе в колесо находим", *pair[S.c_1_bar])
    w.steps("Коэффициент кавитации колеса в незакрученном потоке определяем", *pair[S.lambda_0])
    w.cautions(*pair.prefixed("inlet_velocity"))
    w.steps("Влияние закрутки на этот коэффициент учитываем", *pair[S.lambda_c])
    w.steps("Квадрат относительной скорости на входе вычисляем", *pair[S.w_1_squared])
    w.steps("Срывной кавитационный запас колеса находим", *pair[S.dh_c])
    w.steps("Относительный запас на входе в колесо определяем", *pair[S.margin])
    w.verdicts("matching", *pair.views)
    w.say("Зависимость запаса от закрутки показана на рисунке {}.", w.next_figure())
    w.figure("Относительный запас на входе в колесо в зависимости от закрутки", margin_plot(pair.pumps))


def _write_blades(w: Writer, pair: Pair) -> None:
    w.steps(
        "Формул для шага и длины шнека в пособии нет; получаем их из треугольников скоростей на среднем диаметре. "
        "Угол лопасти на входе больше угла потока на угол атаки",
        *pair[S.beta_1sh],
    )
    guesses = pair[S.sigma_sh_guess]
    w.steps(
        Text(
            "На выходе поток считаем направленным по лопасти. Стеснение находим приближениями ({}); в последнем "
            "принято {}. Угол лопасти на выходе",
            *(see_convergence(w, *guesses), by_pump(guesses)),
        ),
        *pair[S.beta_2sh],
    )
    w.steps("Уточнённый коэффициент стеснения", *pair[S.sigma_sh])
    w.steps("Шаг шнека на входе и на выходе", *pair.part("leading", "trailing")[S.S])
    w.steps("Осевая длина шнека", *pair[S.L_sh])
