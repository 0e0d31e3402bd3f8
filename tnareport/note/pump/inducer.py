"""§2.3 of the note: the inducer's inlet, and the first estimate of each pump."""

from dataclasses import replace
from typing import Any, cast

from tnareport.calc.record import Scratch
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Piece, Text, plural
from tnareport.calc.value import Value
from tnareport.design.inlet import MODERATE
from tnareport.errors import NoSolution
from tnareport.method.accepted import actual
from tnareport.method.feed.symbols import S as Feed
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.inducer import Sizing, estimated_power, size_inducer
from tnareport.method.pump.symbols import S
from tnareport.note.accepted import computed, indices, revised, write_accepted
from tnareport.note.phrases import against, rounded, sentences
from tnareport.note.pump.pair import Pair, at_each, letter
from tnareport.note.writer import Writer, reference

C_2M_ESTIMATE = Symbol("c_{2mпр}", "m/s", "меридиональная скорость на выходе колеса (предварительно)")
FEW_STAGES = {1: "одну ступень", 2: "две ступени", 3: "три ступени", 4: "четыре ступени"}
WIDEST_INDUCER = 0.75  # of the impeller's diameter, beyond which little room is left for its blades
NARROWEST_OUTLET = 2e-3
_FREE: dict[str, Any] = dict.fromkeys(("diameter", "hub_diameter"))  # an inducer to compare with has no accepted sizes


def layout(pump: PumpDesign) -> str:
    count = round(pump.given.stages)
    stages = FEW_STAGES.get(count) or plural(count, "ступень", "ступени", "ступеней")
    return f"{stages} и {'односторонний' if pump.given.entries < 2 else 'двусторонний'} вход"


def resized(pump: PumpDesign, **changes: Any) -> Sizing | None:
    """§2.3 for a pump with other inputs, to compare with; None if it has no solution."""
    try:
        return size_inducer(Scratch(pump.steps.scope), replace(pump.given, **changes), pump.duty, pump.n)
    except NoSolution:
        return None


def _write_accepted(w: Writer, pair: Pair) -> None:
    write_accepted(w, pair.views, S.D_sh, S.d_hub)
    w.steps("Радиус шнека равен половине принятого диаметра:", *revised(pair.views, S.R_sh), minor=True)
    w.steps(
        "По принятым размерам уточняем относительный диаметр втулки и коэффициент шнека, после чего находим средний "
        "радиус и меридиональную скорость без учёта толщины лопастей:",
        *revised(pair.views, S.d, S.d_d, S.K_sh),
        *pair.all(S.R_mean, S.c_msh),
    )


def write_inducer(w: Writer, pair: Pair) -> None:
    accepted = bool(revised(pair.views, S.K_sh))
    w.steps(
        f"Размеры шнека определяются угловой скоростью ротора и расходом через один вход.{indices(w)} Наружный "
        "радиус шнека и диаметр втулки находим"
        if accepted
        else "Размеры шнека определяются угловой скоростью ротора и расходом через один вход. Его наружный и средний "
        "радиусы и меридиональную скорость, без учёта толщины лопастей, находим",
        *pair.all(S.omega, S.Q),
        *computed(pair.views, S.d_d, S.R_sh),
        *(computed(pair.views, S.d_hub) if accepted else pair.all(S.R_mean, S.c_msh)),
    )
    w.steps("Диаметр шнека вдвое больше радиуса:", *computed(pair.views, S.D_sh), minor=True)
    if accepted:
        _write_accepted(w, pair)
    w.steps(
        "Антикавитационные свойства шнека зависят от формы его лопастей и от скорости набегающего на них потока. "
        "Срывной запас и давление, при котором наступает срыв, вычисляем",
        *pair.all(S.lambda_sh, S.u_mean, S.dh_sh, S.C, S.p_breakdown),
    )
    w.steps("Методика приближённа, поэтому давление на входе должно быть выше срывного:", *pair[S.p_needed])
    w.verdicts("cavitation", *pair.views)
    w.steps("Форма колеса зависит от напора ступени и коэффициента быстроходности:", *pair.all(S.H, S.n_s))
    w.verdicts("specific_speed", *pair.views)
    w.said(estimated_power.remark or "")  # the units stand in the substitution
    w.steps(
        "Размеры, мощность и момент оцениваем по ожидаемым значениям коэффициента напора и КПД, считая "
        "меридиональную скорость на выходе колеса той же, что в шнеке:",
        *pair.all(S.d_hub) * (not accepted),
        *pair.all(S.D_2_estimate, S.b_2_estimate, S.N_estimate, S.M),
    )

    w.say("Результаты сведены в таблицу {}.", w.next_table())
    rows = [
        *map(pair.row, (S.Q, S.H, S.N_estimate, S.M, S.n_s, S.C, S.lambda_sh)),
        pair.each(lambda p: actual(p.steps).get(S.K_sh) or p.given.inducer.coefficient),
        *map(pair.row, (S.dh_sh, S.D_2_estimate, S.D_sh, S.d_hub, S.c_msh)),
        pair.row(S.c_msh, C_2M_ESTIMATE),
        pair.row(S.b_2_estimate),
    ]
    pair.results(w, "Результаты расчёта входной части шнека", rows, si=True)
    w.say("{}", sentences(_size(pair), pair.sorted_by(_proportions), _acceptance(pair)))


def _size(pair: Pair) -> Text:
    largest, *others = sorted(pair.pumps, key=lambda pump: -pump.sizing.D_2_estimate)
    D_2 = largest.sizing.D_2_estimate
    if not others:
        size = Text("Поперечный габарит насоса определяется колесом диаметром {}.", D_2)
    else:
        size = Text(
            "Поперечный габарит определяется колесом {} диаметром {}; диаметр колеса {} {} этого значения.",
            *(letter(largest), D_2, letter(others[0]), against(others[0].sizing.D_2_estimate, D_2)),
        )
    ratios = at_each(pair.pumps, lambda pump: rounded(pump.sizing.D_sh / pump.sizing.D_2_estimate))
    return Text("{} Отношение диаметров шнека и колеса равно {}.", size, ratios)


def _proportions(pump: PumpDesign) -> str:
    if pump.sizing.D_sh > WIDEST_INDUCER * pump.sizing.D_2_estimate:
        return "У {} шнек велик по сравнению с колесом: лопасти колеса выйдут короткими, а КПД пониженным."
    if pump.steps[S.b_2_estimate] < NARROWEST_OUTLET:
        return "У {} выход колеса получается узким, менее 2\u00a0мм; расширить его позволяет меньший $κ_2$."
    return "У {} между входом и выходом колеса остаётся достаточно места для лопастей."


def _acceptance(pair: Pair) -> Text:
    reserve = at_each(pair.pumps, lambda pump: rounded(pump.duty.p_01 / pump.sizing.p_breakdown))
    if all(view.holds(name) for view in pair.views for name in ("cavitation", "specific_speed")):
        outcome = "Быстроходность и запас по кавитации приемлемы, и выбранные данные оставляем без изменений."
    else:
        outcome = "Результаты этого этапа неприемлемы: исходные данные нужно изменить, как указано выше."
    margins = *(_against_line(pair, pump) for pump in pair.pumps), _within_margin(pair)
    said = sentences(_against_small_inducer(pair), *margins, _room(pair), outcome)
    return Text("Отношение давления на входе к срывному составляет {}. {}", reserve, said)


def _against_line(pair: Pair, pump: PumpDesign) -> Piece:
    """A typed inducer may need a wider margin than section 1 took."""
    if not (line := pair.line(pump)):
        return ""
    at = line.steps
    short = pump.sizing.p_needed - line.least_total_pressure
    if short <= 0:
        return ""
    margin, tank = at[Feed.P_min] - pump.duty.p_v + short, at[Feed.P_needed] + short
    return Text(
        "Насосу {} нужен больший кавитационный запас, чем принят в разделе {}: {}\u00a0МПа. Для него давление в баке "
        "должно быть не ниже {}\u00a0МПа; принятого, {}, {}.",
        *(letter(pump), reference("section", "1"), rounded(margin / 1e6, 3), rounded(tank / 1e6, 3), at[Feed.P_0]),
        "достаточно" if tank <= at[Feed.P_0] else "недостаточно",
    )


def _within_margin(pair: Pair) -> Piece:
    lines = [(pump, line) for pump in pair.pumps if (line := pair.line(pump))]
    if not lines or any(pump.sizing.p_needed > line.least_total_pressure for pump, line in lines):
        return ""
    words = "Условие по срыву выполняется и при наименьшем давлении, которое допускает кавитационный запас раздела {}."
    return Text(words, reference("section", "1"))


def _room(pair: Pair) -> Piece:
    """What a pump that is fed at the tank's pressure can afford to lose on the way."""
    pumps = [p for p in pair.pumps if not (pair.line(p) or p.given.inlet_pressure) and p.duty.p_01 > p.sizing.p_needed]
    if not pumps:
        return ""
    room = at_each(pumps, lambda pump: Text("{}\u00a0МПа", rounded((pump.duty.p_01 - pump.sizing.p_needed) / 1e6, 3)))
    return Text("На пути от бака допустимо потерять не более {}.", room)


def _against_small_inducer(pair: Pair) -> Piece:
    least = MODERATE[0].coefficient
    small = {
        pump.steps.scope: resized(pump, inducer=replace(pump.given.inducer, coefficient=cast(Value, least), **_FREE))
        for pump in pair.pumps
        if pump.given.inducer.coefficient > least
    }
    ratios = {p.steps.scope: p.duty.p_01 / found.p_breakdown for p in pair.pumps if (found := small.get(p.steps.scope))}
    if not (pumps := [pump for pump in pair.pumps if pump.steps.scope in ratios]):
        return ""

    def outcome(pump: PumpDesign) -> str:
        if pump.steps.scope not in ratios:
            return ""
        if ratios[pump.steps.scope] < pump.given.cavitation_factor:
            return "Для {} этого мало, так что шнек увеличен по необходимости."
        line, found = pair.line(pump), small[pump.steps.scope]
        if line and found and found.p_needed > line.least_total_pressure >= pump.sizing.p_needed:
            return "Для {} такой шнек потребовал бы большего кавитационного запаса, чем принят."
        return "Для {} этого хватило бы: больший шнек ценой КПД даёт лишь резерв и место для вала во втулке."

    found_at = at_each(pumps, lambda pump: rounded(ratios[pump.steps.scope]))
    return Text("При меньшем шнеке, $K_ш$ = {}, оно равнялось бы {}. {}", least, found_at, pair.sorted_by(outcome))
