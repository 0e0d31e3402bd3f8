"""§2.1 and §2.2 of the note: what the pumps are asked to do, and their common speed."""

from tnareport.assignment.fields.given import is_issued
from tnareport.calc.printing import number
from tnareport.calc.text import Piece, Text
from tnareport.calc.value import Origin, Value
from tnareport.design.window import Limits, limits, overlap, tasks_of
from tnareport.errors import whose
from tnareport.figures.speed_window import speed_window
from tnareport.method import engine
from tnareport.method.pump.calculation import PumpDesign
from tnareport.method.pump.inducer import SPECIFIC_SPEEDS
from tnareport.method.pump.symbols import S
from tnareport.note.basis import because, reason
from tnareport.note.phrases import percent, rounded, sentences
from tnareport.note.propellants import properties
from tnareport.note.pump.inducer import layout, resized
from tnareport.note.pump.pair import Pair, letter, side
from tnareport.note.tables import Places, Row, quantities
from tnareport.note.writer import PUMPS, Writer


def write_duty(w: Writer, pair: Pair) -> None:
    w.say("{}", _purpose(w, pair))
    for pump in pair.pumps:
        fluid = getattr(pair.project.given, side(pump))
        if not pair.line(pump):
            w.say("{}", properties(w, "Окислитель" if side(pump) == "oxidizer" else "Горючее", fluid))
        for value in (fluid.density, fluid.vapor_pressure):
            if value.origin is Origin.REFERENCE:
                reason(w, value)  # its source stands with the properties

    streams, flows = _streams(w, pair), [pump.duty.m for pump in pair.pumps]
    total = Places((w.record.of("engine"),))[engine.S.m_sum]
    if total:
        lead = "По тяге, удельному импульсу и соотношению компонентов находим массовые и объёмные расходы"
    elif any(m.formula for m in flows):
        lead = "Недостающий массовый расход находим по соотношению компонентов, а объёмный — по плотности:"
    else:
        lead = "Массовый расход известен из задания, а объёмный находим"
    w.explained([S.m])
    w.steps(lead, *total, *flows, *streams[engine.S.Q])
    w.steps("Кинематическая вязкость равна:", *streams[engine.S.nu], minor=True)
    w.cautions("engine.flows")
    w.physics(w.record.of("engine"))
    w.steps(
        "Насос должен преодолеть давление в камере и сопротивление тракта за собой, поэтому давление за ним оцениваем",
        *streams[engine.S.p_2],
    )
    w.say("{}", pair.sorted_by(lambda pump: _pressures(pair, pump)))
    for name in ("inlet_pressure", "outlet_pressure"):
        w.verdicts(name, *(view for view in pair.views if (check := view.verdict(name)) and not check.passed))
    w.cautions(*pair.prefixed("inlet_pressure", "outlet_pressure"))


def _streams(w: Writer, pair: Pair) -> Places:
    return Places((w.record.of("engine"),)).part(*map(side, pair.pumps))


def _purpose(w: Writer, pair: Pair) -> Text:
    if not pair.pumps[1:]:
        return Text(
            "В разделе спроектирован насос {} (насос {}).", whose(pair.pumps[0].steps.scope), letter(pair.pumps[0])
        )
    order = "Формулы с подстановкой чисел даны для насоса «О», результаты для обоих насосов — в таблицах."
    order += " Подстановка для насоса горючего помечена слева буквой «Г»."
    return sentences("Насосы окислителя («О») и горючего («Г») рассчитаны по одной методике.", "" if w.full else order)


def _pressures(pair: Pair, pump: PumpDesign) -> str:
    by_line = "взято из расчёта магистрали"
    inlet = by_line if pair.line(pump) else "принято равным давлению в баке, без учёта потерь и высоты столба жидкости"
    outlet = "найдено по формуле (2.4), $p_{02} = p_2$" if _outlet_pressure(pump).equation == "2.4" else by_line
    inlet = "указано в задании" if pump.given.inlet_pressure else inlet
    outlet = "указано в задании" if pump.given.outlet_pressure else outlet
    if inlet == outlet:
        return "Полное давление на входе и на выходе {} " + inlet + "."
    return "Полное давление на входе {} " + f"{inlet}; давление на выходе {outlet}."


def _outlet_pressure(pump: PumpDesign) -> Value:
    """The step of 2.4 itself, where the pump takes its pressure from there."""
    return next((source for source in pump.duty.p_02.sources if source.equation == "2.4"), pump.duty.p_02)


def write_layout(w: Writer, pair: Pair) -> None:
    n, both = pair.pumps[0].n, bool(pair.pumps[1:])
    placing = "Насос выполняем консольным, с опорами и приводом за колесом: "
    if both:
        placing = "Турбину ставим между насосами, а опоры — между ней и каждым насосом. Насосы тогда консольные: "
    w.say(
        "{}вход в шнек свободен от вала, как и предполагают формулы (2.68) и (2.89), и {}насосу нужно одно уплотнение "
        "вала. Опоры, изгиб вала и критические частоты в проекте не рассчитываются.",
        *(placing, "каждому " * both),
    )
    w.say(
        "{}Чем выше частота вращения, тем меньше размеры и масса агрегата, но тем труднее избежать кавитации. "
        "Ограничена и быстроходность: при $n_s$ < {} растут утечки и падает КПД, а при $n_s$ > {} колесо нельзя "
        "рассчитывать как радиальное. {}",
        "Насосы стоят на общем валу, и частота вращения должна подходить обоим. " * both,
        *SPECIFIC_SPEEDS,
        pair.sorted_by(lambda pump: "Для {} принимаем " + layout(pump) + "."),
    )
    tasks = [task for task in tasks_of(pair.project) if task.scope in {view.scope for view in pair.views}]
    bounds = list(map(limits, tasks))
    lead = "Частота вращения равна" if is_issued(n) else "Принимаем частоту вращения"
    w.say("{} {=}{}. {}", lead, n, because(w, n), _window(w, n, bounds))
    w.figure("Быстроходность и запас по кавитации в зависимости от частоты вращения", speed_window(pair.project))
    for pump in pair.pumps:
        if pump.given.stages > 1 or pump.given.entries > 1:
            w.say("{}", sentences(_against_fewer_stages(pump), _against_one_entry(pump)))
    w.said("engine.speed_window", "engine.seal_radius")  # the latter is told with the leakage
    w.cautions("engine.")
    _write_inputs(w, pair)


def _against_fewer_stages(pump: PumpDesign) -> Piece:
    if (stages := pump.given.stages) < 2:
        return ""
    head, u_2 = stages / (stages - 1), pump.hydraulics.wheel.rim.u_2
    n_s = pump.sizing.n_s / head**0.75
    return Text(
        "Будь у насоса {} на одну ступень меньше, его быстроходность упала бы с {} до {}{}, а окружная скорость колеса "
        "выросла бы примерно с {} до {}\u00a0м/с. Рассчитываем только первую ступень и переносим её результаты на "
        "остальные. Это упрощение: без шнека у них иные угол атаки и потери на входе, а переводные каналы не "
        "рассчитаны, так что КПД насоса — оценка. Длинному ротору может понадобиться дополнительная опора.",
        *(letter(pump), rounded(pump.sizing.n_s, 0), rounded(n_s, 0), ", ниже допустимой" * (n_s < SPECIFIC_SPEEDS[0])),
        *(rounded(u_2, 0), rounded(u_2 * head**0.5, 0)),
    )


def _against_one_entry(pump: PumpDesign) -> Piece:
    if pump.given.entries < 2 or not (single := resized(pump, entries=1)):
        return ""
    outcome = "это допустимо, и второй вход лишь увеличивает запас"
    if single.p_needed > pump.duty.p_01:
        outcome = "давления не хватило бы"
    elif single.n_s > SPECIFIC_SPEEDS[1]:
        outcome = "давления хватило бы, но быстроходность слишком велика"
    return Text(
        "С одним входом насос {} имел бы $n_s$ = {} и требовал бы на входе {}\u00a0МПа при имеющихся {}: {}. Через "
        "вход со стороны турбины проходит вал; стеснение им потока перед шнеком не учитываем.",
        *(letter(pump), rounded(single.n_s, 0), rounded(single.p_needed / 1e6), pump.duty.p_01),
        outcome,
    )


def _window(w: Writer, n: Value, bounds: list[Limits]) -> Text:
    window = overlap(bounds)
    if window is None:
        return Text(
            "При такой компоновке условия по быстроходности и кавитации несовместимы при любой частоте (рисунок {}): "
            "нужно изменить число ступеней или входов, шнек либо давление на входе.",
            w.next_figure(),
        )
    low, high = window
    slow, fast = max(bounds, key=lambda each: each.lowest), min(bounds, key=lambda each: each.top)
    if low <= n <= high:
        margin = Text(
            "Принятая частота на {} ниже верхней границы и на {} выше нижней. У верхней границы колёса были бы "
            "меньше, но не осталось бы резерва на отклонения режима.",
            *map(percent, (1 - n / high, n / low - 1)),
        )
    else:
        which, limit = ("выше верхней", high) if n > high else ("ниже нижней", low)
        margin = Text("Принятая частота на {} {} границы, и её следует изменить.", percent(n / limit - 1), which)
    return Text(
        "При выбранных шнеках допустимы частоты от {} до {}\u00a0об/мин (рисунок {}): снизу их ограничивает "
        "быстроходность насоса «{}», сверху — {} насоса «{}». {}",
        *(number(round(low)), number(round(high)), w.next_figure(), PUMPS[slow.task.scope]),
        *("кавитация на входе" if fast.cavitation < fast.highest else "быстроходность", PUMPS[fast.task.scope], margin),
    )


def _write_inputs(w: Writer, pair: Pair) -> None:
    w.say("Исходные данные и основания для их выбора приведены в таблице {}.", w.next_table())
    streams = _streams(w, pair)
    rows: list[Row | str] = [
        pair.each(lambda p: p.duty.m, S.m),
        pair.each(lambda p: p.duty.rho),
        pair.each(_outlet_pressure, pair.pumps[0].duty.p_02.symbol),
        pair.each(lambda p: p.duty.p_01),
        pair.each(lambda p: p.duty.p_v),
        pair.each(lambda p: p.n),
        pair.each(lambda p: p.given.stages),
        pair.each(lambda p: p.given.entries),
        pair.each(lambda p: p.given.inducer.hub_ratio),
        pair.each(lambda p: p.given.inducer.blades),
        pair.each(lambda p: p.given.inducer.blade_length),
        pair.each(lambda p: p.given.inducer.sharpening_length),
        pair.each(lambda p: p.given.inducer.coefficient),
        pair.each(lambda p: p.given.inducer.edge_thickness),
        pair.each(lambda p: p.given.head_coefficient),
        pair.each(lambda p: p.given.efficiency),
        "Прочие величины",
        pair.each(lambda p: p.given.cavitation_factor),
        pair.each(lambda p: p.given.pressure_factor),
        streams.row(engine.S.Q, engine.S.Q),
    ]
    quantities(w, "Исходные данные", rows, pair.heads, origins=True)
    w.cautions(*pair.prefixed("inducer.", "cavitation_factor"))
