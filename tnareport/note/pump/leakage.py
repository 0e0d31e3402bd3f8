"""§2.6 of the note: the leakage through the impeller's seals."""

from collections.abc import Sequence

from tnareport.calc.text import Piece, Text
from tnareport.calc.value import Value
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.leakage import FIT_FROM, MOST_FLOW, cavity_drop, leakage_error
from tnareport.method.pump.symbols import S
from tnareport.note.phrases import against, percent, rounded, sentences
from tnareport.note.pump.pair import Pair, at_each, letter, trial, warned
from tnareport.note.tables import Places, Row, repeated
from tnareport.note.writer import Writer, reference

AT_SEAL = (S.q_y, S.R_y, S.a, S.beta, S.K_y, S.drop_85, S.drop, S.p_y, S.dp_holes, S.dp_y, S.Q_y, S.E)


def rear_radius(pump: PumpDesign) -> Value | None:
    return pump.hydraulics.balance.rear.r_y if pump.hydraulics.balance else None


def write_drops(w: Writer, places: Places) -> None:
    """2.76, or 2.77 and 2.78, as each place needs."""
    drops = places[S.drop]
    w.steps("При $R_у$ ≤ 0,85 давление в зазоре падает на величину:", *(d for d in drops if d.formula == cavity_drop))
    w.steps(
        "При $R_у$ > 0,85 падение давления находим интерполяцией между радиусами 0,85$r_2$ и $r_2$:",
        *places[S.drop_85],
        *(d for d in drops if d.formula != cavity_drop),
    )


def write_leakage(w: Writer, pair: Pair) -> None:
    _write_design(w, pair)
    w.steps(
        "Утечку вызывает разность статических давлений за колесом и перед ним. Статический напор колеса найдём, "
        "вычтя из его полного напора кинетическую энергию потока:",
        *pair.all(S.E_2, S.eta_volute, S.H_static),
    )
    w.steps(
        "Тогда статические давления перед шнеком, перед колесом и за колесом равны:",
        *pair.all(S.c_1, S.p_1, S.p_1k, S.p_2k),
    )
    seals = pair.part("front", "rear")
    w.steps(
        sentences(
            Text(
                "Жидкость в зазоре между диском и корпусом вращается, и давление у щели тем ниже, чем больше утечка, "
                "поэтому её находим приближениями, начиная каждое с принятого значения $Q^0_у$."
            ),
            _first_approximation(w, pair),
            "Коэффициенты, описывающие давление в зазоре, вычисляем",
        ),
        *(step for symbol in (S.q_y, S.R_y, S.a, S.beta, S.K_y) for step in seals[symbol]),
    )
    write_drops(w, seals)
    w.explained([S.dp_holes, S.Q_holes])
    holes = " За передним уплотнением отверстий нет, и их сопротивление $Δp_{отв}$ в перепад не входит."
    w.steps(
        Text("Перепад на щели равен разности давлений перед ней и за ней." + holes + " Утечку находим"),
        *seals[S.p_y],
        *seals[S.dp_y],
        *pair[S.mu_y],
        *seals[S.Q_y],
    )
    w.steps(
        Text(
            "Утечка заднего уплотнения целиком возвращается на вход колеса через отверстия, $Q_{отв} = Q_{у2}$. "
            "Их площадь и перепад на них определяем"
        ),
        *pair[S.F_holes],
        *seals[S.dp_holes],
    )
    w.formula(
        "Приближения ведём, пока относительная ошибка $E$ не станет меньше 10$^{−6}$; её даёт выражение", leakage_error
    )
    w.steps("В последнем приближении она с точностью записи равна:", *seals[S.E], minor=True)
    _write_table(w, pair)
    w.verdicts("seals", *pair.views)
    _write_appraisal(w, pair)


def _write_design(w: Writer, pair: Pair) -> None:
    w.explained([S.r_y, S.delta_y, S.L_y, S.lambda_y, S.Z_holes, S.D_holes, S.mu_holes])
    rear = (
        "Индекс 1 относится к переднему уплотнению, индекс 2 — к заднему; в общих для них формулах он "
        "опущен. Полость за задним уплотнением соединена со "
        "входом колеса разгрузочными отверстиями числом $Z_{отв}$ и диаметром $D_{отв}$ с коэффициентом "
        "расхода $μ_{отв}$."
    )
    stages = "У {} давления находим для первой ступени, а утечки во всех ступенях считаем одинаковыми."
    w.say(
        "На дисках колеса выполнены щелевые уплотнения радиусом $r_у$ с зазором $δ_у$, длиной $L_у$ и коэффициентом "
        "сопротивления $λ_у$. {}",
        sentences(
            Text(rear if pair[S.F_holes] else "Индекс 1 относится к переднему уплотнению."),
            pair.sorted_by(lambda pump: stages * (pump.given.stages > 1)),
            Text(
                "Утечка растёт с площадью щели, поэтому уплотнение выгодно ставить у самой горловины; отношение "
                "$r_{у1}/r_0$ равно {}.",
                at_each(pair.pumps, lambda pump: rounded(pump.hydraulics.front.r_y / pump.hydraulics.eye.r_0)),
            ),
        ),
    )


def _first_approximation(w: Writer, pair: Pair) -> Text:
    pump = pair.pumps[0]
    last = pump.steps.part("front")[S.Q_y_guess]
    guess, outcome = trial(w.record, pump.steps[S.Q_y1] if pair.project.given.method.refine else last)
    return Text(
        "Для переднего уплотнения насоса {} оценка (2.23), {}, даёт {}; в последнем приближении {=}.",
        *(letter(pump), guess, outcome, last),
    )


def _write_table(w: Writer, pair: Pair) -> None:
    solved = Text(" Радиус заднего уплотнения подобран в подразделе {}.", reference("section", "2.7"))
    w.say("Исходные данные и результаты собраны в таблице {}.{}", w.next_table(), solved if pair[S.r_y2] else "")

    def if_rear(pump: PumpDesign, value: Value) -> Value | None:
        return value if pump.hydraulics.balance else None

    rows: list[Row | str] = [
        *map(pair.row, (S.Q, S.H, S.H_wheel, S.omega)),
        pair.each(lambda p: p.duty.nu, S.nu),
        pair.each(lambda p: p.duty.rho),
        pair.each(lambda p: p.duty.p_01),
        *map(pair.row, (S.H_sh_static, S.r_2, S.K_Ht, S.eta_h, S.R_sh)),
        pair.each(lambda p: p.given.seals.front_radius),
        pair.each(rear_radius, S.r_y2),
        pair.each(lambda p: p.given.seals.gap),
        pair.each(lambda p: p.given.seals.length),
        pair.each(lambda p: if_rear(p, p.given.seals.holes.diameter), S.D_holes),
        pair.each(lambda p: if_rear(p, p.given.seals.holes.count), S.Z_holes),
        pair.part("rear").row(S.Q_y, S.Q_holes),
        "Коэффициенты, энергии и давления",
        pair.each(lambda p: p.given.seals.friction),
        pair.each(lambda p: if_rear(p, p.given.seals.holes.discharge_coefficient)),
    ]
    rows += repeated(w, pair, rows)
    for title, name in (("Переднее уплотнение", "front"), ("Заднее уплотнение", "rear")):
        shown = (s for s in AT_SEAL if s is not S.dp_holes or name == "rear")
        rows += [title, *map(pair.part(name).row, shown)]
    pair.data(w, "Исходные данные и результаты расчёта утечек", rows)
    w.cautions(*pair.prefixed("seals."))


def _write_appraisal(w: Writer, pair: Pair) -> None:
    def total(pump: PumpDesign) -> float:
        return sum(Places((pump.steps,)).part("front", "rear")[S.Q_y])

    def compared(pump: PumpDesign) -> Piece:
        estimate = pump.steps[S.Q_y_estimate] * (2 if pump.hydraulics.balance else 1)
        return Text("у насоса {} она {} оценки (2.23)", letter(pump), against(total(pump), estimate))

    def weight(pump: PumpDesign) -> str:
        if not warned(w, pump, "leakage"):
            return ""
        return (
            "У {} утечку снизили бы меньший зазор или плавающие кольца, но они усложняют изготовление; уплотнения "
            "оставляем, а потерю учитываем в КПД."
        )

    def repetition(pump: PumpDesign) -> str:
        words = "Колесо {} рассчитано по оценке, далёкой от найденных утечек, и его расчёт следует повторить."
        return words * warned(w, pump, "single_pass")

    shares = at_each(pair.pumps, lambda pump: percent(total(pump) / pump.sizing.Q))
    comparisons = Text(", ".join(["{}"] * len(pair.pumps)), *map(compared, pair.pumps))
    summary = Text(
        "Суммарная утечка в долях подачи составляет {}; {}. Оценка зависит только от подачи и быстроходности, а "
        "размеров щели не учитывает.",
        shares,
        comparisons,
    )
    w.say("{}", sentences(summary, pair.sorted_by(weight), pair.sorted_by(repetition), *_reach_of_fit(w, pair)))
    w.cautions(*pair.prefixed("front.", "rear."))


def _at_half_speed(pumps: Sequence[PumpDesign]) -> Text:
    def change(pump: PumpDesign) -> Text:
        front = pump.steps.part("front")
        ratio = max(0, 1 + (front[S.drop] - front[S.drop_core]) / front[S.dp_y]) ** 0.5
        return Text("{} на {}", "вырастет" if ratio > 1 else "снизится", percent(ratio - 1))

    words = ": если жидкость в зазоре вращается вдвое медленнее колеса, передняя утечка {}"
    return Text(words, at_each(pumps, change) if pumps[1:] else change(pumps[0]))


def _reach_of_fit(w: Writer, pair: Pair) -> list[Text]:
    said = []
    if near := [pump for pump in pair.pumps if pump.hydraulics.innermost_seal < FIT_FROM]:
        affected = "утечки и осевая сила" if any(pump.hydraulics.balance for pump in near) else "найденные утечки"
        said.append(
            Text(
                "У {} уплотнение стоит при $R_у$ < {}, где формула (2.76) верна лишь приближённо: давление по ней "
                "перестаёт падать к оси. Поэтому {} — оценки{}. На размеры колеса и КПД это влияет только через "
                "утечку.",
                *(pair.named(near), FIT_FROM, affected, _at_half_speed(near)),
            )
        )
    if fast := [pump for pump in pair.pumps if warned(w, pump, "front.flow", "rear.flow")]:
        words = "У {} расход в зазоре велик, $q_у$ ≥ {}, и формула (2.76) может завышать падение давления."
        said.append(Text(words, pair.named(fast), MOST_FLOW))
    return said
