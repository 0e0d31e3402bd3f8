"""§2.7 of the note."""

from tnareport.calc.text import joined
from tnareport.figures.curves import axial_force_plot
from tnareport.figures.section import rotor_forces
from tnareport.method.pump import axial
from tnareport.method.pump.symbols import S
from tnareport.method.pump.whole import PumpDesign
from tnareport.note.convergence import see_convergence
from tnareport.note.pump.leakage import rear_radius, write_drops
from tnareport.note.pump.pair import SI, Pair, letter, whose
from tnareport.note.tables import quantities
from tnareport.note.writer import Writer, reference


def write_axial(w: Writer, pair: Pair) -> None:
    loaded = [pump for pump in pair.pumps if pump.hydraulics.balance]
    if loaded:
        w.say("Разность давлений на диски колеса с односторонним входом создаёт осевую силу, нагружающую подшипник.")
    for pump in pair.pumps:
        if pump.hydraulics.balance is None:
            sentence = "Колесо насоса {} симметрично, и силы на его половинах взаимно уравновешены: {=}."
            w.say(sentence, letter(pump), pump.steps[S.F_z])
        if pump.given.stages > 1:
            w.say("У насоса {} несколько ступеней; осевая сила найдена для первой из них.", letter(pump))
    w.steps("Радиус втулки шнека", *pair[S.r_hub])
    _write_inputs(w, pair)
    if not loaded:
        return

    w.formula(
        "Положительной считаем силу, направленную по потоку на входе. Первая из сил, действующих на ротор, вызвана "
        "изменением осевого количества движения жидкости",
        axial.momentum_force,
    )
    w.steps("Жидкость входит вдоль оси, а выходит по радиусу, поэтому эту силу вычисляем", *pair[S.force_1])
    w.steps("Силу давления на входное сечение шнека находим", *pair[S.force_2])
    w.steps("Силу давления на кольцо между шнеком и передним уплотнением определяем", *pair[S.force_3])
    w.steps("Давление в разгрузочной полости", *pair[S.p_relief])
    w.steps("Силу давления в этой полости вычисляем", *pair[S.force_5])
    _write_discs(w, pair)
    w.steps("Осевую силу на роторе находим", *pair[S.F_z])
    figures = joined([w.next_figure(i + 1) for i in range(len(loaded))], " и ")
    w.say("Найденные силы показаны на {} {}.", "рисунке" if len(loaded) == 1 else "рисунках", figures)
    for pump in loaded:
        w.figure(f"Силы, приложенные к ротору насоса {whose(pump)}", rotor_forces(pump))
    _write_balancing(w, pair, loaded)


def _write_inputs(w: Writer, pair: Pair) -> None:
    w.say("Исходные данные для расчёта осевой силы приведены в таблице {}.", w.next_table())
    rows = [
        *map(pair.row, (S.Q, S.R_sh)),
        pair.each(lambda p: p.given.seals.front_radius),
        pair.each(rear_radius, S.r_y2),
        pair.row(S.r_hub),
        pair.each(lambda p: p.given.shaft_radius),
        *map(pair.row, (S.p_1, S.p_1k, S.p_2k)),
        pair.part("front").row(S.Q_y, S.Q_y1),
        pair.part("rear").row(S.Q_y, S.Q_y2),
        pair.part("rear").row(S.dp_holes, S.dp_holes),
        pair.each(lambda p: p.duty.rho),
    ]
    quantities(w, "Исходные данные для расчёта осевой силы", rows, origins=True, units=SI)


def _write_discs(w: Writer, pair: Pair) -> None:
    w.formula("Давление на дисках меняется по радиусу. Сила на переднем диске равна интегралу", axial.front_integral)
    w.formula("Так же выражается сила на заднем диске", axial.rear_integral)
    middles = pair.part("front_middle", "rear_middle")
    w.steps(
        "Интегралы берём по правилу Симпсона, для которого нужно давление на средних радиусах", *middles[S.r_middle]
    )
    at = middles.part("at")
    w.steps("Нормируем эти радиусы", *at[S.R_y])
    write_drops(w, at, "до среднего радиуса")
    w.steps("Давление на среднем радиусе находим", *at[S.p_y])
    w.steps("Силу на переднем диске вычисляем", *pair[S.force_4])
    w.steps("Силу на заднем диске определяем", *pair[S.force_6])


def _write_balancing(w: Writer, pair: Pair, loaded: list[PumpDesign]) -> None:
    w.formula(
        "Осевую силу регулируют радиусом заднего уплотнения. Повторяя расчёт для разных радиусов, строим зависимость",
        axial.force_curve,
    )
    w.say("Эта зависимость показана на рисунке {}.", w.next_figure())
    for pump in loaded:
        balance = pump.hydraulics.balance
        assert balance
        if S.r_y2 in pump.steps and balance.wanted is not None:
            sentence = "У насоса {} требуемой осевой силе {=} отвечает радиус {=} ({}); он и принят в расчёте выше."
            w.say(sentence, letter(pump), balance.wanted, balance.rear.r_y, see_convergence(w, balance.rear.r_y))
        else:
            w.say(
                "У насоса {} при {=} остаётся сила {=}, или {} % от силы $F_4$; она передаётся на подшипник.",
                *(
                    letter(pump),
                    balance.rear.r_y,
                    balance.F_z,
                    round(100 * abs(balance.F_z / balance.front.forces[3]), 2),
                ),
            )
    w.figure("Осевая сила в зависимости от радиуса заднего уплотнения", axial_force_plot(loaded))
    w.verdicts("axial_force", *pair.views)
    w.cautions(*pair.prefixed("unbalanced"))
    w.say("Составляющие осевой силы сведены в таблицу {}.", reference("table", "2.11"))
