"""«Where does this come from?» Questions on what the results mean."""

from collections.abc import Callable
from functools import partial

from tnareport.assignment.fields.lines import FITTINGS
from tnareport.calc.text import Text, joined
from tnareport.calc.value import Value
from tnareport.errors import whose
from tnareport.method.feed.lines import LineFlow
from tnareport.method.feed.pipe import LAMINAR_UNTIL
from tnareport.method.feed.suction import is_found
from tnareport.method.feed.symbols import S as LINE
from tnareport.method.project import Project
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.symbols import S
from tnareport.method.turbine.calculation import TurbineDesign
from tnareport.method.turbine.symbols import S as TURBINE
from tnareport.note.phrases import percent, sentences
from tnareport.note.questions.asking import Asked, Offers, side_for


def offers(project: Project) -> Offers:
    found: Offers = {}
    for kind, of_pump in _PUMPS.items() if project.pumps else ():
        found[kind] = partial(of_pump, getattr(project, f"{side_for(project, kind)}_pump"))
    for kind, of_line in _LINES.items() if project.supply.lines else ():
        found[kind] = partial(of_line, getattr(project.supply, f"{side_for(project, kind)}_line"))
    if lines := project.supply.lines:
        found["how_heads_differ"] = partial(_heads, project, lines)
    if project.turbine:
        found["how_turbine_drives"] = partial(_turbine_power, project.turbine)
        found["how_turbine_loses"] = partial(_turbine_losses, project.turbine)
    return found


def _losses(pump: PumpDesign) -> Asked:
    powers = pump.powers
    losses = sorted((powers.N_hydraulic, powers.N_leak, powers.N_disc, powers.N_seal, powers.N_friction), reverse=True)
    shares = [
        Text("{} {=} ({})", each.symbol.meaning_spans(), each, percent(each / powers.N, tenths=True)) for each in losses
    ]
    return Text("На что в насосе {} теряется больше всего мощности?", whose(pump.steps.scope)), Text(
        "Из полной мощности {=} полезны {}. Потери по убыванию: {}.",
        powers.N,
        percent(powers.eta, tenths=True),
        joined(shares, "; "),
    )


def _breakdown(pump: PumpDesign) -> Asked:
    duty, sizing = pump.duty, pump.sizing
    return Text("При каком давлении на входе сорвётся насос {}?", whose(pump.steps.scope)), Text(
        "При {=}. По формуле (2.13) оно складывается из давления насыщенных паров {=} и срывного запаса шнека {=}, "
        "умноженного на плотность. На входе {=}, то есть {} от давления срыва.",
        *(sizing.p_breakdown, duty.p_v, sizing.dh_sh, duty.p_01, percent(duty.p_01 / sizing.p_breakdown, tenths=True)),
    )


def _inducer(pump: PumpDesign) -> Asked:
    at = pump.steps
    return Text("Зачем насосу {} шнек и какую долю напора он создаёт?", whose(at.scope)), Text(
        "Колесу для работы без срыва нужен запас {=}, а шнеку — {=}. Шнек повышает давление перед колесом: его напор "
        "{=} составляет {} напора ступени.",
        *(at[S.dh_c], at[S.dh_sh], at[S.H_sh], percent(at[S.H_sh] / pump.sizing.H, tenths=True)),
    )


def _axial_force(pump: PumpDesign) -> Asked:
    at, balance = pump.steps, pump.hydraulics.balance
    question = Text("Чем уравновешена осевая сила в насосе {}?", whose(at.scope))
    if balance is None:
        return question, Text("Колесо с двусторонним входом симметрично, и силы на его половинах взаимно уничтожаются.")
    return question, Text(
        "На передний диск действует сила {=}, на задний, навстречу ей, — {=}. Их соотношение меняют радиусом заднего "
        "уплотнения, здесь {=}: полость под ним сообщается отверстиями со входом. Сумма сил на колесе {=}; "
        "осевая сила турбины в неё не входит.",
        *(balance.front.forces[3], balance.force_6, balance.rear.r_y, balance.F_z),
    )


def _leakage(pump: PumpDesign) -> Asked:
    found = pump.hydraulics
    leaks = [found.front.Q_y, *([found.balance.rear.Q_y] if found.balance else [])]
    return Text("Почему через колесо насоса {} идёт больше жидкости, чем он подаёт?", whose(pump.steps.scope)), Text(
        "Часть жидкости возвращается с выхода колеса на вход через щелевые уплотнения: {}. "
        "Это {} от расхода через вход, {=}; на утечки уходит мощность {=}.",
        joined([Text("{=}", leak) for leak in leaks], " и "),
        *(percent(sum(leaks) / pump.sizing.Q, tenths=True), pump.sizing.Q, pump.powers.N_leak),
    )


def _estimates(pump: PumpDesign) -> Asked:
    first, last = pump.sizing.D_2_estimate, pump.hydraulics.wheel.D_2
    return Text("Насколько оправдались предварительные оценки для насоса {}?", whose(pump.steps.scope)), Text(
        "Диаметр колеса оценён в {}, а получен равным {} ({}): коэффициент напора был принят равным {}, а расчёт "
        "потерь дал {}. КПД был принят равным {}, а получен равным {}.",
        *(first, last, percent(last / first - 1, signed=True), pump.given.head_coefficient, pump.steps[S.K_H]),
        *(pump.given.efficiency, pump.powers.eta),
    )


def _shaft(pump: PumpDesign) -> Asked:
    shaft = pump.shaft
    return Text("Выдержит ли вал насоса {} крутящий момент?", whose(pump.steps.scope)), Text(
        "Момент {=} даёт в валу напряжение {=}, а в его шейке — {=}. Большее из них составляет {} "
        "от допускаемого, {}. Само допускаемое напряжение — допущение; "
        "изгиб и критическая частота вала не рассчитывались.",
        *(
            shaft.M,
            shaft.tau,
            shaft.tau_neck,
            percent(max(shaft.tau, shaft.tau_neck) / shaft.tau_allowed, tenths=True),
            shaft.tau_allowed,
        ),
    )


def _tank(line: LineFlow) -> Asked:
    at = line.steps
    taken, needed = at[LINE.P_0], at[LINE.P_needed]
    if not is_found(taken):
        return Text("Достаточно ли заданного давления в баке {}?", whose(at.scope)), Text(
            "{}: для работы насоса без кавитации нужно {=}, а задано {=}.",
            *("Нет" if taken < needed else "Да", needed, taken),
        )
    return Text("Чем определяется давление в баке {}?", whose(at.scope)), Text(
        "Для работы насоса без кавитации нужно {=}. Второе ограничение снизу — {}: {}. Принято большее из двух, {=}.",
        *(needed, taken.sources[1].symbol.meaning_spans(), taken.sources[1], taken),
    )


def _largest_loss(line: LineFlow) -> Asked:
    pipe = line.suction.pipe
    losses: list[tuple[Value, str]] = [(pipe.steps[LINE.dh_friction], "трение о стенки")]
    losses += [(loss.dh, FITTINGS[loss.fitting.kind][0]) for loss in pipe.locals]
    most, name = max(losses, key=lambda loss: round(loss[0], 9))
    return Text("Где между баком и насосом {} теряется больше всего напора?", whose(line.steps.scope)), Text(
        "Наибольшая потеря — {}: {=} из общих {}. Все потери до насоса приходится покрывать давлением в баке "
        "и столбом жидкости.",
        *(name, most, pipe.L),
    )


def _regime(line: LineFlow) -> Asked:
    at = line.suction.pipe.steps
    regime = "ламинарным" if at[LINE.Re] < LAMINAR_UNTIL else "турбулентным"
    return Text("Каков режим течения перед насосом {} и на что он влияет?", whose(line.steps.scope)), Text(
        "При {=} и {=} получается {=}, а границей служит {}, поэтому течение считается {}. От режима зависит формула "
        "для коэффициента трения; здесь {=}.",
        *(at[LINE.w], at[LINE.d], at[LINE.Re], LAMINAR_UNTIL, regime, at[LINE.darcy]),
    )


def _outlet_pressure(line: LineFlow) -> Asked:
    way = "рубашку охлаждения, форсунки и трубы"
    if line.steps.scope == "oxidizer_line":
        way = "трубы и войти в газогенератор под тем же давлением, что и горючее"
    return Text("Откуда берётся давление, которое нужно создать за насосом {}?", whose(line.steps.scope)), Text(
        "Его находят, идя против потока: жидкость должна пройти {}. Получается {=}, и насосу нужен напор {=}.",
        *(way, line.outlet_total_pressure, line.H),
    )


def _heads(project: Project, lines: list[LineFlow]) -> Asked:
    facts = (
        Text(
            "У {} давление растёт с {} до {} при плотности {}: {=}, {=}.",
            *(whose(line.steps.scope), line.inlet_total_pressure, line.outlet_total_pressure),
            *(getattr(project.given, line.steps.scope.removesuffix("_line")).density, line.H, line.N),
        )
        for line in lines
    )
    lead = "Напор — это прирост полного давления, делённый на плотность, а мощность пропорциональна ещё и расходу."
    return Text("От чего зависит, какому из насосов нужен больший напор, а какому — мощность?"), sentences(lead, *facts)


def _turbine_power(turbine: TurbineDesign) -> Asked:
    return Text("Хватает ли турбине мощности и откуда она её берёт?"), Text(
        "Газ с расходом {=} расширяется при {=} и располагает работой {=}. При КПД {} это даёт {=}, то есть {} "
        "от мощности насосов {=}.",
        *(turbine.load.m, turbine.demand.pi_t, turbine.demand.L_0, turbine.power.eta, turbine.power.N),
        *(percent(turbine.power.N / turbine.load.N_pumps, tenths=True), turbine.load.N_pumps),
    )


def _turbine_losses(turbine: TurbineDesign) -> Asked:
    return Text("Почему КПД турбины не равен окружному КПД её ступени?"), Text(
        "Окружной КПД {=} учитывает только потери в соплах, на лопатках и с выходной скоростью. С утечками, трением "
        "и прочими потерями получается {=}, а с потерями давления в корпусах — {=}.",
        *(turbine.steps[TURBINE.eta_u], turbine.power.eta_path, turbine.power.eta),
    )


_PUMPS: dict[str, Callable[[PumpDesign], Asked]] = {
    "how_power_is_lost": _losses,
    "how_pump_breaks_down": _breakdown,
    "how_inducer_helps": _inducer,
    "how_rotor_is_balanced": _axial_force,
    "how_much_leaks": _leakage,
    "how_estimates_held": _estimates,
    "how_shaft_holds": _shaft,
}
_LINES: dict[str, Callable[[LineFlow], Asked]] = {
    "how_tank_is_pressed": _tank,
    "how_head_is_lost": _largest_loss,
    "how_liquid_flows": _regime,
    "how_outlet_is_found": _outlet_pressure,
}
