"""§2.6 of the note."""

from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.method.pump.leakage import cavity_drop
from tnareport.method.pump.symbols import S
from tnareport.method.pump.whole import PumpDesign
from tnareport.note.convergence import see_convergence
from tnareport.note.pump.pair import SI, Pair, by_pump, letter
from tnareport.note.tables import Places, quantities
from tnareport.note.writer import Writer, reference


def rear_radius(pump: PumpDesign) -> Value | None:
    return pump.hydraulics.balance.rear.r_y if pump.hydraulics.balance else None


def write_drops(w: Writer, places: Places, where: str) -> None:
    """2.76, or 2.77 and 2.78, as each place needs."""
    drops = places[S.drop]
    w.steps(f"Падение давления {where} при $R_y$ ≤ 0,85 вычисляем", *(d for d in drops if d.formula is cavity_drop))
    w.steps("При $R_y$ > 0,85 сначала находим падение давления до радиуса 0,85$r_2$", *places[S.drop_85])
    w.steps("Ближе к выходу колеса падение давления интерполируем", *(d for d in drops if d.formula is not cavity_drop))


def write_leakage(w: Writer, pair: Pair) -> None:
    for pump in pair.pumps:
        if pump.given.stages > 1:
            w.say(
                "У насоса {} несколько ступеней. Давления находим для первой из них, а утечки у всех ступеней "
                "считаем одинаковыми.",
                letter(pump),
            )
    _write_inputs(w, pair)
    w.verdicts("seals", *pair.views)
    w.steps("Кинетическую энергию жидкости за колесом находим", *pair[S.E_2])
    w.steps("КПД спирального отвода с диффузором оцениваем", *pair[S.eta_volute])
    w.steps("Статический напор колеса вычисляем", *pair[S.H_static])
    w.steps("Скорость жидкости перед шнеком", *pair[S.c_1])
    w.steps("Статическое давление перед шнеком определяем", *pair[S.p_1])
    w.steps("Давление между шнеком и колесом находим", *pair[S.p_1k])
    w.steps("Давление за колесом вычисляем", *pair[S.p_2k])
    w.steps("Коэффициент расхода щели, одинаковый для обоих уплотнений колеса, определяем", *pair[S.mu_y])
    w.steps("Площадь разгрузочных отверстий находим", *pair[S.F_holes])

    seals = pair.part("front", "rear")
    guesses, rear = pair.part("front")[S.Q_y_guess], pair.part("rear")[S.Q_y_guess]
    w.say(
        "Давление перед уплотнением само зависит от утечки, поэтому её находим приближениями ({}). Индекс 1 далее "
        "относится к переднему уплотнению{}. В последнем приближении принято {}{}.",
        see_convergence(w, *guesses),
        ", индекс 2 — к заднему" if rear else "",
        by_pump(guesses),
        Text("; {}", by_pump(rear)) if rear else "",
    )
    w.steps("Расход в зазоре между диском и корпусом нормируем", *seals[S.q_y])
    w.steps("Радиус уплотнения относим к радиусу колеса", *seals[S.R_y])
    w.steps("Первый коэффициент, описывающий давление в зазоре, находим", *seals[S.a])
    w.steps("Второй коэффициент вычисляем", *seals[S.beta])
    w.steps("Третий коэффициент определяем", *seals[S.K_y])
    write_drops(w, seals, "от выхода колеса до уплотнения")
    w.steps(
        "Для сравнения найдём падение давления в жидкости, вращающейся вдвое медленнее колеса; в дальнейшем "
        "расчёте оно не участвует",
        *seals[S.drop_core],
    )
    w.cautions(*pair.prefixed("front.", "rear."))
    w.steps("Давление перед уплотнением находим", *seals[S.p_y])
    w.steps(
        "Утечка заднего уплотнения целиком возвращается на вход в колесо через разгрузочные отверстия. "
        "Перепад давления на них вычисляем",
        *seals[S.dp_holes],
    )
    none = "За передним уплотнением отверстий нет: {}. Перепад давления на уплотнении определяем"
    w.steps(Text(none, by_pump(pair.part("front")[S.dp_holes])), *seals[S.dp_y])
    w.steps("Утечку через уплотнение находим", *seals[S.Q_y])
    w.steps("Ошибку приближения оцениваем", *seals[S.E])
    w.say(
        "Ошибка не превышает допустимого значения 0,002. Результаты сведены в таблицу {}.", reference("table", "2.10")
    )
    if not pair.project.given.method.refine:
        for pump in pair.pumps:
            found, taken = pump.hydraulics.front.Q_y, pump.steps[S.Q_y_estimate]
            w.say(
                "У насоса {} утечка через переднее уплотнение на {} % {} оценки (2.23); это {} % расхода насоса.",
                letter(pump),
                round(100 * abs(found / taken - 1)),
                "больше" if found > taken else "меньше",
                round(100 * found / pump.sizing.Q, 1),
            )
    w.cautions(*pair.prefixed("single_pass"))


def _write_inputs(w: Writer, pair: Pair) -> None:
    solved = Text(" Радиус заднего уплотнения подобран в подразделе {}.", reference("section", "2.7"))
    w.say(
        "На дисках колеса выполнены щелевые уплотнения. Исходные данные для их расчёта приведены в таблице {}.{}",
        w.next_table(),
        solved if pair[S.r_y2] else "",
    )

    def if_rear(pump: PumpDesign, value: Value) -> Value | None:
        return value if pump.hydraulics.balance else None

    rows = [
        *map(pair.row, (S.Q, S.H, S.omega)),
        pair.each(lambda p: p.duty.nu, S.nu),
        pair.each(lambda p: p.duty.rho),
        pair.each(lambda p: p.duty.p_01),
        *map(pair.row, (S.H_sh_static, S.r_2, S.K_Ht, S.eta_h)),
        pair.row(S.R_sh),
        pair.each(lambda p: p.given.seals.front_radius),
        pair.each(rear_radius, S.r_y2),
        pair.each(lambda p: p.given.seals.gap),
        pair.each(lambda p: p.given.seals.length),
        pair.each(lambda p: if_rear(p, p.given.seals.holes.diameter), S.D_holes),
        pair.each(lambda p: if_rear(p, p.given.seals.holes.count), S.Z_holes),
        pair.part("rear").row(S.Q_y, S.Q_holes),
    ]
    quantities(w, "Исходные данные для расчёта утечек", rows, origins=True, units=SI)
    w.cautions(*pair.prefixed("seals."))
