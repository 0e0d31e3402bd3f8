"""§2.1 of the note."""

from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.method.engine import S
from tnareport.note.propellants import properties
from tnareport.note.pump.pair import Pair, whose
from tnareport.note.tables import Places
from tnareport.note.writer import Writer, reference


def write_duty(w: Writer, pair: Pair) -> None:
    given, flows = pair.project.given, pair.project.supply.flows
    engine = Places((w.record.of("engine"),))
    streams = engine.part("oxidizer", "fuel")
    if not given.fuel_line:
        w.say("{}", properties("Окислитель", given.oxidizer))
        w.say("{}", properties("Горючее", given.fuel))

    for name, m in (("окислителя", flows.oxidizer.m), ("горючего", flows.fuel.m)):
        if m.formula is None:
            w.say("Массовый расход {} указан в задании: {}.", name, m)
    w.steps("Суммарный расход топлива находим через тягу и удельный импульс", *engine[S.m_sum])
    both = flows.oxidizer.m.formula and flows.fuel.m.formula
    which = "Расходы компонентов" if both else "Расход второго компонента"
    w.steps(f"{which} находим через их соотношение", flows.oxidizer.m, flows.fuel.m)
    w.cautions("engine.flows")
    w.steps("Объёмные расходы определяем", *streams[S.Q])
    w.steps("Кинематические вязкости", *streams[S.nu])
    w.steps("Давление за насосом оцениваем через давление в камере", *streams[S.p_2])
    for pump, line in zip(pair.pumps, (pair.project.supply.oxidizer_line, pair.project.supply.fuel_line), strict=True):
        needed = line and line.outlet_total_pressure
        w.say(
            "Для насоса {} полное давление на входе {=} принимаем {}, а давление на выходе {=} — {}.{}",
            *(whose(pump), pump.duty.p_01, _source(pump.duty.p_01), pump.duty.p_02, _source(pump.duty.p_02)),
            Text(" Этого достаточно: магистраль требует {}.", needed) if needed and needed < pump.duty.p_02 else "",
        )
    w.cautions(*pair.prefixed("inlet_pressure", "outlet_pressure"))
    w.say(
        "Расходы и давления сведены в таблицу {} (подраздел {}).",
        reference("table", "2.9"),
        reference("section", "2.9"),
    )


def _source(pressure: Value) -> Text | str:
    return pressure.remark or "по заданию"
