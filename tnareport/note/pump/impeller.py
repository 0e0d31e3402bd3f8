"""§2.5 of the note."""

from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text, joined
from tnareport.figures.section import channel_law
from tnareport.figures.triangles import pump_triangles
from tnareport.method.pump.impeller import channel_width
from tnareport.method.pump.symbols import S
from tnareport.note.convergence import see_convergence
from tnareport.note.pump.pair import Pair, by_pump, letter
from tnareport.note.tables import Row, quantities
from tnareport.note.writer import Writer

I_C = Symbol("i_ц", "deg", "угол атаки на входе колеса")


def write_impeller(w: Writer, pair: Pair) -> None:
    _write_inputs(w, pair)
    w.steps("Расход через колесо с учётом утечек находим", *pair[S.Q_k])
    w.steps("Расходный КПД вычисляем", *pair[S.eta_flow])
    w.steps("Меридиональную скорость на входе определяем", *pair.part("wheel")[S.c_1m])
    w.steps("Меридиональную скорость на выходе находим", *pair[S.c_2m])
    w.steps("Площадь выходного патрубка вычисляем", *pair[S.F_out])
    w.steps("Окружная скорость на входе в колесо", *pair[S.u_1])
    w.steps("Гидравлические потери в колесе определяем", *pair[S.L_k])
    _write_radius(w, pair)
    w.steps("Принятый и уточнённый радиусы совпали. Диаметр колеса", *pair[S.D_2])
    w.say("По найденным скоростям и углам строим треугольники скоростей (рисунок {}).", w.next_figure())
    w.figure("Треугольники скоростей", pump_triangles(pair.pumps))
    w.steps("Ширину колеса на входе и на выходе находим", *pair[S.b_1], *pair[S.b_2])
    w.steps("Наименьшее число лопастей, допустимое по диффузорности каналов, оцениваем", *pair[S.Z_min])
    w.verdicts("blades", *pair.views)
    _write_channel(w, pair)

    comparisons = [
        Text(
            "У насоса {} диаметр колеса составил {} против предварительных {}: коэффициент напора равен {}, а не {}.",
            *(
                letter(pump),
                pump.steps[S.D_2],
                pump.sizing.D_2_estimate,
                pump.steps[S.K_H],
                pump.given.head_coefficient,
            ),
        )
        for pump in pair.pumps
    ]
    w.say("Результаты приведены в таблице {}. {}", w.next_table(), joined(comparisons, " "))
    results = (S.b_1, S.b_2, S.r_2, S.beta_1, S.c_1m, S.c_2m, S.H_t, S.eta_flow, S.eta_h, S.K_Ht, S.K_H, S.Q_y1, S.Q_y2)
    quantities(w, "Результаты расчёта размеров колеса", [pair.row(symbol) for symbol in results])


def _write_inputs(w: Writer, pair: Pair) -> None:
    w.say("Исходные данные для расчёта колеса приведены в таблице {}.", w.next_table())
    rows: list[Row | str] = [
        pair.each(lambda p: p.duty.rho),
        *map(pair.row, (S.Q, S.H, S.omega, S.n_s)),
        pair.each(lambda p: p.given.impeller.outlet_contraction),
        pair.each(lambda p: p.given.impeller.outlet_angle),
        pair.each(lambda p: p.given.impeller.incidence, I_C),
        pair.each(lambda p: p.given.impeller.inlet_thickness),
        pair.each(lambda p: p.given.impeller.outlet_thickness),
        pair.each(lambda p: p.given.impeller.blades),
        *map(pair.row, (S.F_1, S.r_1)),
        pair.each(lambda p: p.hydraulics.matching.phi_1),
        *map(pair.row, (S.Q_y1, S.Q_y2)),
        pair.each(lambda p: p.given.impeller.incidence),
        "Данные для расчёта потерь",
        pair.each(lambda p: p.given.impeller.loss_coefficient),
        pair.each(lambda p: p.given.volute.throat_velocity_ratio),
        pair.each(lambda p: p.given.volute.outlet_velocity),
        pair.each(lambda p: p.given.volute.cone_angle),
        pair.each(lambda p: p.given.volute.loss_coefficient),
    ]
    footnote = Text("Примечание — Угол атаки указан дважды, как в таблице пособия: $i_ц$ = $i_к$.")
    quantities(w, "Исходные данные для определения размеров колеса", rows, origins=True, footnote=footnote)
    w.cautions(*pair.prefixed("impeller.", "volute."))


def _write_radius(w: Writer, pair: Pair) -> None:
    guesses = pair[S.r_2_guess]
    w.say(
        "Радиус колеса находим приближениями ({}), начиная с оценки (2.17). В последнем приближении принято {}.",
        *(see_convergence(w, *guesses), by_pump(guesses)),
    )
    w.steps("Отношение радиусов вычисляем", *pair[S.R_1])
    w.steps("Окружную скорость на выходе находим", *pair[S.u_2])
    w.steps("Стеснение потока выходными кромками определяем", *pair[S.sigma_2])
    w.steps("Коэффициент теоретического напора с учётом конечного числа лопастей вычисляем", *pair[S.K_Ht])
    w.steps("Теоретический напор находим", *pair[S.H_t])
    w.steps("Окружную составляющую скорости за колесом определяем", *pair[S.c_2u])
    w.steps("Скорость в горловине диффузора вычисляем", *pair[S.c_throat])
    w.steps("Площадь горловины диффузора находим", *pair[S.F_throat])
    w.steps("Коэффициент потерь в коническом диффузоре определяем", *pair[S.xi_cone])
    if absent := [xi for xi in pair[S.xi_cone] if xi.formula is None]:
        w.say("Если выход не шире горловины, формула (2.57) неприменима; принимаем {}.", by_pump(absent))
    w.cautions(*pair.prefixed("cone"))
    w.steps("Коэффициент потерь всего отвода вычисляем", *pair[S.xi_volute])
    w.steps("Потери в отводе находим", *pair[S.L_volute])
    w.steps("Гидравлический КПД определяем", *pair[S.eta_h])
    w.steps("Коэффициент напора вычисляем", *pair[S.K_H])
    w.steps("Радиус колеса уточняем", *pair[S.r_2])


def _write_channel(w: Writer, pair: Pair) -> None:
    w.formula(
        "Канал колеса строим так, чтобы меридиональная скорость плавно менялась от $c_{1m}$ до $c_{2m}$. "
        "Ширину канала в каждой точке средней линии даёт уравнение неразрывности",
        channel_width,
    )
    w.say(
        "Стенки канала получаются как огибающие окружностей диаметром $b$ с центрами на средней линии (рисунок {}).",
        w.next_figure(),
    )
    w.figure("Ширина канала и меридиональная скорость вдоль средней линии", channel_law(pair.pumps))
