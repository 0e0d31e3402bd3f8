"""§2.8 of the note: the losses, the shaft seal and the efficiencies."""

from tnareport.calc.text import Piece, Text, joined
from tnareport.figures.power import power_balance
from tnareport.method.pump import losses
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S
from tnareport.method.turbine.symbols import S as Turbine
from tnareport.note.accepted import computed, revised, write_accepted
from tnareport.note.papers.zuev import write_choice
from tnareport.note.phrases import against, percent, sentences
from tnareport.note.pump.pair import Pair, at_each, common, in_turn
from tnareport.note.tables import quantities
from tnareport.note.writer import Writer, reference

REGIMES = {
    losses.viscous_friction: "При Re ≤ 2·10$^4$ трение определяется вязкостью, и его коэффициент находим",
    losses.laminar_friction: "При 2·10$^4$ < Re ≤ 10$^5$ коэффициент дискового трения находим",
    losses.turbulent_friction: "При Re > 10$^5$ течение в зазоре турбулентное, и коэффициент трения находим",
}
POWERS = (S.N_useful, S.N_hydraulic, S.N_leak, S.N_u, S.N_disc, S.N_internal, S.N_seal, S.N_friction, S.N_mechanical)
HOPEFUL = 1.02  # times the expected efficiency, from which the computed one needs explaining
SINGLE_PASS = (
    " Колесо рассчитано по расходному КПД $η_р$ с утечками по оценке (2.23), а в полный КПД входит уточнённый: "
    "$η$ = $η_г$·$η′_р$·$η_д$·$η_{мех}$."
)


def write_losses(w: Writer, pair: Pair) -> None:
    _write_inputs(w, pair)
    w.steps("Трение дисков о жидкость зависит от режима течения и от зазора:", *pair.all(S.Re, S.S_R))
    for formula, regime in REGIMES.items():
        w.steps(regime, *(c for c in pair[S.c_disc] if c.formula == formula))
    write_choice(w, pair)
    said_here = (losses.disc_power, losses.leakage_power, losses.shaft_seal_radius)
    w.said(*(formula.remark or "" for formula in said_here))
    w.steps("На трение обеих сторон колеса во всех ступенях уходит мощность:", *pair[S.N_disc])
    _write_shaft_seal(w, pair)

    w.steps(
        "Лопасти передают жидкости окружную мощность. Кроме полезной, в неё входят гидравлические потери и мощность, "
        "уносимая утечками; их суммируем по всем ступеням и входам:",
        *pair.all(S.N_hydraulic, S.N_leak, S.N_useful, S.N_u),
    )
    w.steps(
        "Добавив трение дисков, получаем внутреннюю мощность, а добавив потери в подшипниках и уплотнениях — "
        "мощность на валу:",
        *pair.all(S.N_internal, S.N_friction, S.N_mechanical, S.N),
    )
    refined = [] if pair.project.given.method.refine else [S.eta_leak]  # after further passes it equals `eta_flow`
    efficiencies = *refined, S.eta_disc, S.eta_mechanical, S.eta
    first = "Уточнённый расходный, дисковый" if refined else "Дисковый"
    w.steps(f"{first}, механический и полный КПД равны:", *pair.all(*efficiencies))

    remark = Text(SINGLE_PASS if refined else "")
    w.say("Баланс мощностей дан в таблице {} и на рисунке {}.{}", w.next_table(), w.next_figure(), remark)
    rows = [pair.row(symbol) for symbol in (*POWERS, S.N, S.eta_h, S.eta_flow, *efficiencies)]
    pair.results(w, "Мощности, потери и КПД", rows)
    w.figure("Баланс мощностей", power_balance(pair.pumps))
    w.say("{}", sentences(_appraisal(pair), _against_lines(pair)))
    if hopeful := [pump for pump in pair.pumps if pump.powers.eta > HOPEFUL * pump.given.efficiency]:
        w.say("{}", _omitted_losses(pair, hopeful))


def _write_inputs(w: Writer, pair: Pair) -> None:
    w.say("Размеры и коэффициенты, от которых зависят потери на трение, приведены в таблице {}.", w.next_table())
    rows = [
        pair.each(lambda p: p.given.disc_gap),
        pair.each(lambda p: p.given.friction_share),
        pair.each(lambda p: p.given.shaft_seal.pressure_drop),
        pair.each(lambda p: p.given.shaft_seal.phi_squared),
        pair.each(lambda p: p.given.shaft_seal.disc_thickness),
        pair.each(lambda p: p.given.shaft_seal.smooth_gap),
        pair.each(lambda p: p.given.shaft_seal.vane_height),
        pair.each(lambda p: p.given.shaft_seal.vane_gap),
    ]
    quantities(w, "Исходные данные для расчёта потерь и импеллера", rows, pair.heads, origins=True)


def _write_shaft_seal(w: Writer, pair: Pair) -> None:
    w.say(
        "Вал уплотнён импеллером — диском с лопатками на одной стороне. У гладкой стороны жидкость вращается примерно "
        "вдвое медленнее диска, а между лопатками — почти с его скоростью, и давление там падает к оси гораздо "
        "сильнее. На наружном радиусе давление общее, значит, у вала оно выше с гладкой стороны: поэтому она и "
        "обращена к уплотняемой полости. Развёрнутый импеллер откачивал бы жидкость из полости наружу. На стоянке он "
        "негерметичен, и его дублируют контактным уплотнением."
    )
    lead = (
        "Импеллер выполняем закрытым: лопатки идут от самого вала, а их концы охвачены ободом. Радиус, при котором он "
        "удерживает нужный перепад,"
    )
    if revised(pair.views, S.r_seal):
        w.steps(f"{lead} находим", *computed(pair.views, S.r_seal))
        write_accepted(w, pair.views, S.r_seal)
        w.verdicts("r_seal.enough", *pair.views)
        w.steps("Мощность, которую потребляет импеллер, вычисляем", *pair.all(S.c_seal, S.N_seal))
    else:
        w.steps(f"{lead} и потребляемую им мощность вычисляем", *pair.all(S.r_seal, S.c_seal, S.N_seal))
    drained = (
        "У {} импеллер стоит за последней ступенью и её давления не удержит. Поэтому перед ним нужны щель и дренажная "
        "полость, соединённая со входом первого колеса: перепад $Δp_и$ относится к ней. Утечка через эту щель в КПД "
        "не учтена."
    )
    if str(remark := pair.sorted_by(lambda pump: drained * (pump.given.stages > 1))):
        w.say("{}", remark)
    w.cautions(*pair.prefixed("shaft_seal.", "friction_share"))


def _largest_loss(pump: PumpDesign) -> Text:
    powers = pump.powers
    shares = {
        "гидравлическим сопротивлением": powers.N_hydraulic,
        "утечками": powers.N_leak,
        "трением дисков": powers.N_disc,
        "трением в опорах и уплотнениях": pump.steps[S.N_mechanical],
    }
    largest = max(shares, key=shares.__getitem__)
    return Text("с {} ({})", largest, percent(shares[largest] / powers.N))


def _appraisal(pair: Pair) -> Text:
    pumps = pair.pumps
    return Text(
        "Наибольшая потеря мощности связана {}. Полный КПД равен {} при ожидавшемся {}, и мощность составляет {} "
        "против {} по оценке (2.19).",
        in_turn(pumps, _largest_loss),
        at_each(pumps, lambda pump: pump.powers.eta),
        common(pumps, lambda pump: pump.given.efficiency),
        *(joined(pair[symbol], " и ") for symbol in (S.N, S.N_estimate)),
    )


def _omitted_losses(pair: Pair, hopeful: list[PumpDesign]) -> Text:
    outcome = Text("Мощность привода надёжнее выбирать по оценке (2.19).")
    if turbine := pair.project.turbine:
        words = "Чего потребовал бы от турбины ожидавшийся КПД, показано в подразделе {}."
        outcome = Text(words if turbine.steps.listed(Turbine.N_pumps) else "", reference("section", "3.5"))
    cause = Text(
        "Расчётный КПД {} следует считать верхней оценкой: методика не учитывает потерь в подводе и в самом шнеке, "
        "обратных токов на входе и шероховатости дисков.",
        pair.named(hopeful),
    )
    return sentences(cause, outcome)


def _against_lines(pair: Pair) -> Piece:
    """Section 1 has a head and a power of its own for the same pumps."""
    lines = {
        pump.steps.scope: line
        for pump in pair.pumps
        if (line := pair.line(pump)) and not (line.N.formula and "eta" not in line.N.formula.keys)
    }
    if not (pumps := [pump for pump in pair.pumps if pump.steps.scope in lines]):
        return ""

    def ratio(pump: PumpDesign) -> float:
        return pump.sizing.H * pump.given.stages / lines[pump.steps.scope].H

    heads = Text(" и том же напоре")
    if other := [pump for pump in pumps if abs(ratio(pump) - 1) >= 0.005]:
        own = all(p.given.inlet_pressure or p.given.outlet_pressure or p.given.pressure_factor for p in other)
        heads = Text(
            "; напор {}по формуле (2.14) {} найденного там{}",
            "всех ступеней " * any(pump.given.stages > 1 for pump in other),
            in_turn(other, lambda pump: against(ratio(pump), 1)),
            ", так как здесь приняты другие давления" * own,
        )
    return Text(
        "В разделе {} мощность оценена в {} при КПД {}{}.",
        *(reference("section", "1"), at_each(pumps, lambda pump: lines[pump.steps.scope].N)),
        *(common(pumps, lambda pump: lines[pump.steps.scope].N.sources[-1]), heads),
    )
