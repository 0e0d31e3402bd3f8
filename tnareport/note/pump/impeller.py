"""§2.5 of the note: the impeller's main dimensions."""

from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text
from tnareport.figures.section.channel_construction import channel_law
from tnareport.figures.triangles import pump_triangles
from tnareport.method.accepted import needed
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.impeller import channel_width
from tnareport.method.pump.symbols import S
from tnareport.note.accepted import computed, revised, write_accepted
from tnareport.note.phrases import against, percent
from tnareport.note.pump.pair import Pair, at_each, by_pump, common, in_turn, letter, trial, warned
from tnareport.note.tables import Row, quantities
from tnareport.note.writer import Writer

I_C = Symbol("i_ц", "deg", "угол атаки центробежного колеса")
STEEP_DECELERATION = 1.4  # w₁/w₂ from which a row of blades is apt to stall


def write_impeller(w: Writer, pair: Pair) -> None:
    _write_inputs(w, pair)
    w.steps(
        "Через колесо проходит не только подача насоса, но и утечки. Расход через него, расходный КПД и "
        "меридиональные скорости находим",
        *pair.all(S.Q_k, S.eta_flow),
        *pair.part("wheel")[S.c_1m],
        *computed(pair.views, S.c_2m),
    )
    w.steps(
        "Площадь выходного патрубка и потери в колесе от его наружного радиуса не зависят:",
        *pair.all(S.F_out, S.u_1, S.L_k),
    )
    _write_radius(w, pair)
    widths = [
        value for value in (*pair[S.b_1], *computed(pair.views, S.b_2)) if value.formula and value.id not in w.printed
    ]
    w.steps(
        "Ширину колеса даёт уравнение неразрывности, а наименьшее число лопастей — допустимая диффузорность каналов:"
        if widths
        else "Наименьшее число лопастей определяется допустимой диффузорностью каналов:",
        *widths,
        *pair[S.Z_min],
    )
    write_accepted(w, [view for view in pair.views if S.H_wheel not in view], S.b_2)
    w.verdicts("blades", *pair.views)
    w.say(
        "Каждая лопасть сверх наименьшего числа повышает напор, но стесняет вход; стеснение составляет {}.",
        at_each(pair.pumps, lambda pump: percent(1 - pump.steps[S.sigma_1])),
    )
    _write_velocities(w, pair)
    _write_channel(w, pair)

    w.say("Результаты приведены в таблице {}. {}", w.next_table(), _against_estimates(pair))
    results = (S.b_1, S.b_2, S.r_2, S.beta_1, S.c_1m, S.c_2m, S.H_t, S.eta_flow, S.eta_h, S.K_Ht, S.K_H, S.Q_y1, S.Q_y2)
    rows = [pair.part("wheel").row(s) if s is S.c_1m else pair.row(s) for s in results]
    pair.results(w, "Результаты расчёта размеров колеса", rows)


def _write_inputs(w: Writer, pair: Pair) -> None:
    w.say(
        "Размеры колеса находим из условия, что за вычетом потерь в нём самом и в отводе оно создаёт нужный напор. "
        "Исходные данные приведены в таблице {}.",
        w.next_table(),
    )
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
    quantities(w, "Исходные данные для определения размеров колеса", rows, pair.heads, origins=True)
    w.cautions(*pair.prefixed("impeller.", "volute."))


def _write_diameter(w: Writer, fixed: Pair) -> None:
    """For the pumps whose diameter is accepted."""
    views, asked = fixed.views, needed(fixed.views[0])
    w.steps(
        Text(
            "Наружный радиус находим приближениями: задавшись им, вычисляем коэффициент напора по формулам "
            "(2.50)–(2.61) и уточняем радиус. У насоса {} оценка (2.17), {=}, даёт {}; приближения сходятся при {=}, "
            "откуда:",
            *(letter(fixed.pumps[0]), *trial(w.record, asked[S.r_2_guess]), asked[S.K_H]),
        ),
        *computed(views, S.r_2),
    )
    w.steps("Расчётный диаметр колеса равен:", *computed(views, S.D_2), minor=True)
    write_accepted(w, views, S.D_2)
    w.steps("Радиус колеса равен половине принятого диаметра:", *fixed[S.r_2], minor=True)
    w.steps("Ширину колеса на выходе даёт уравнение неразрывности:", *computed(views, S.b_2))
    write_accepted(w, views, S.b_2)


def _write_radius(w: Writer, pair: Pair) -> None:
    fixed = Pair(tuple(view for view in pair.views if S.H_wheel in view), pair.project)
    free = Pair(tuple(view for view in pair.views if S.H_wheel not in view), pair.project)
    lead: Piece = "При принятых размерах"
    if fixed.views:
        _write_diameter(w, fixed)
    if free.views:
        guess = free.views[0][S.r_2_guess]
        lead = Text(
            "Наружный радиус находим приближениями. У насоса {} оценка (2.17), {=}, даёт уточнённый радиус {}; "
            "приближения сходятся к {}. При нём",
            *(letter(free.pumps[0]), *trial(w.record, guess), guess),
        )
    w.steps("Меридиональная скорость при принятой ширине выхода равна:", *revised(pair.views, S.c_2m))
    w.steps(
        Text(
            "{} теоретический напор с поправкой на конечное число лопастей, аналогичной поправке Стодолы, вычисляем",
            lead,
        ),
        *pair.all(S.R_1, S.u_2, S.sigma_2, S.K_Ht, S.H_t),
    )
    w.steps(
        "За колесом поток тормозится в спиральном сборнике и коническом диффузоре. Горловину диффузора и потери "
        "в отводе рассчитываем",
        *pair.all(S.c_2u, S.c_throat, S.F_throat, S.xi_cone, S.xi_volute, S.L_volute),
    )
    no_cone = (
        "У {} выходной патрубок не шире горловины: диффузора нет, и потери (2.57) приняты равными нулю. "
        "Чтобы поток в отводе тормозился, скорость $c_{вых}$ следует уменьшить."
    )
    if any(map(pair.line, pair.pumps)):
        w.say("Потери на переходе от выходного патрубка к трубе магистрали не учитываем.")
    if str(remark := pair.sorted_by(lambda pump: no_cone * warned(w, pump, "cone"))):
        w.say("{}", remark)
    last = "радиус, который совпадает с принятым" if free.views else "напор колеса"
    w.steps(
        f"Зная потери, находим гидравлический КПД, коэффициент напора и {last}:",
        *pair.all(S.eta_h, S.K_H),
        *free[S.r_2],
        *fixed[S.H_wheel],
    )
    w.steps("Наружный диаметр колеса равен:", *free[S.D_2], minor=True)
    w.verdicts("head", *fixed.views)
    w.cautions(*fixed.prefixed("head."))
    if any(view[S.H_wheel] > view[S.H] for view in fixed.views):
        w.say(
            "Избыток напора гасится за насосом при настройке двигателя; в формулы давлений и мощностей далее вместо "
            "$H$ подставляем $H_ф$."
        )


def _write_velocities(w: Writer, pair: Pair) -> None:
    w.steps("Относительная скорость на входе следует из формулы (2.40):", *pair[S.w_1], minor=True)
    w.explained([S.w_1])
    w.steps(
        Text(
            "Угол $β_{2л}$ и коэффициент $κ_2$ определяют, как меняется в канале относительная скорость: от $w_1$ "
            "по формуле (2.40) до $w_2$. Из треугольников скоростей (рисунок {}) получаем:",
            w.next_figure(),
        ),
        *pair.all(S.w_2, S.w_ratio),
    )
    w.figure("Треугольники скоростей", pump_triangles(pair.pumps))
    w.say("Получено {}. {}", by_pump(pair[S.w_ratio]), pair.sorted_by(_diffusion))


def _diffusion(pump: PumpDesign) -> str:
    if pump.diffusion.ratio <= 1:
        return "У {} относительный поток в каналах не замедляется, так что отрыв от лопастей ему не грозит."
    if pump.diffusion.ratio <= STEEP_DECELERATION:
        return "У {} относительный поток замедляется умеренно, и такая диффузорность каналов допустима."
    return (
        "У {} относительный поток замедляется сильно и может отрываться от лопастей; диффузорность уменьшат "
        "больший $κ_2$ и меньший угол $β_{2л}$."
    )


def _write_channel(w: Writer, pair: Pair) -> None:
    w.explained([S.b, S.r, S.v_m])
    w.formula(
        "Канал колеса профилируем так, чтобы меридиональная скорость $v_m$ плавно менялась вдоль средней линии от "
        "$c_{1m}$ до $c_{2m}$. Ширину канала $b$ на радиусе $r$ даёт уравнение неразрывности",
        channel_width,
    )
    w.say(
        "Стенки канала — огибающие окружностей диаметром $b$ с центрами на средней линии (рисунок {}).{}",
        w.next_figure(),
        Text(" В горловине $v_m$ больше $c_{m0}$, так как найдена с учётом утечки и через заднее уплотнение.")
        if pair[S.F_holes]
        else "",
    )
    w.figure("Построение канала колеса в меридиональном сечении", channel_law(pair.pumps))


def _against_estimates(pair: Pair) -> Text:
    pumps = pair.pumps
    return Text(
        "Коэффициент напора равен {} при ожидавшемся {}, поэтому диаметр колеса {} оценки (2.17). Ширина выхода, "
        "найденная с учётом утечек и скорости $c_{2m}$, {} оценки (2.18).",
        at_each(pumps, lambda pump: pump.steps[S.K_H]),
        common(pumps, lambda pump: pump.given.head_coefficient),
        in_turn(pumps, lambda pump: against(pump.hydraulics.wheel.D_2, pump.steps[S.D_2_estimate])),
        in_turn(pumps, lambda pump: against(pump.hydraulics.wheel.b_2, pump.steps[S.b_2_estimate])),
    )
