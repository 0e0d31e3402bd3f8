"""Section 1 from its heading to its last table."""

from tnareport.assignment.fields.lines import OxidizerLine
from tnareport.assignment.fields.model import Assignment
from tnareport.calc.text import Piece, Text
from tnareport.errors import whose
from tnareport.figures.heads import head_plot
from tnareport.figures.scheme import feed_scheme, is_fuel_rich
from tnareport.method import engine
from tnareport.method.engine import Flows
from tnareport.method.feed import pipe
from tnareport.method.feed.lines import FuelLineFlow, LineFlow
from tnareport.method.feed.symbols import S
from tnareport.method.project import Project
from tnareport.note.feed import tables
from tnareport.note.feed.assumptions import write_assumptions
from tnareport.note.feed.budget import throttled, write_budget
from tnareport.note.feed.fuel import write_discharge, write_injector
from tnareport.note.feed.pipes import pipe_outcome, write_pipe, write_pump_work, write_tank
from tnareport.note.propellants import properties, pumps_named
from tnareport.note.writer import Writer, reference

LAYOUT = "Турбина стоит между насосами, на одном валу с ними; колёса обоих насосов консольные."


def write_feed(w: Writer, project: Project) -> None:
    given, fuel, oxidizer = project.given, project.supply.fuel_line, project.supply.oxidizer_line
    if not (fuel and oxidizer and given.fuel_line and given.oxidizer_line):
        _write_typical_scheme(w, given)
        return

    w.section(1, "Гидравлический расчёт системы питания")
    w.subsection("Схема и основные уравнения")
    _write_scheme(w, given, [*throttled(project)])
    w.subsection("Исходные данные")
    _write_data(w, given, project.supply.flows, fuel)
    w.subsection("Подвод горючего к насосу и давление в баке")
    write_pipe(w, fuel.suction.pipe, given.fuel_line)
    write_tank(w, fuel, given.fuel_line)
    w.subsection("Струйная форсунка")
    write_injector(w, fuel.injection, given.fuel_line)
    w.subsection("Напорная магистраль горючего и тройник")
    write_discharge(w, fuel, given.fuel_line)
    w.subsection("Насос горючего и напор вдоль магистрали")
    write_pump_work(w, fuel, given.fuel_line)
    _write_fuel_heads(w, fuel)
    w.subsection("Магистраль окислителя")
    _write_oxidizer(w, oxidizer, given.oxidizer_line)
    w.subsection("Сводка результатов")
    _write_summary(w, fuel, oxidizer)
    write_budget(w, project)


def _write_typical_scheme(w: Writer, given: Assignment) -> None:
    generator: Piece = "Показан типовой вариант с окислительным газогенератором."
    if turbine := given.turbine:
        fuel_rich = is_fuel_rich(given)
        generator = Text(
            "Газогенератор {}: заданная газовая постоянная {=} отвечает газу с избытком {}. Топливо, не прошедшее "
            "через турбину, поступает прямо в камеру.",
            "восстановительный" if fuel_rich else "окислительный",
            *(turbine.gas_constant, "горючего" if fuel_rich else "окислителя"),
        )
    w.section(1, "Схема системы питания")
    w.say(
        "Двигатель выполнен по схеме с дожиганием генераторного газа (рисунок {}). {} {} Расчёт магистралей в задание "
        "не входит, поэтому давления на входе и выходе {} назначены в подразделе {}.",
        *(w.next_figure(), generator, _layout(given), pumps_named(given), reference("section", "2.1")),
    )
    w.figure("Типовая схема системы питания", feed_scheme(given))
    write_assumptions(w, given)


def _layout(given: Assignment) -> str:
    if given.pump_sides[1:]:
        return LAYOUT
    if not given.pump_sides:
        return "Насосы и турбина показаны на схеме условно и в проекте не рассчитываются."
    return f"Из агрегатов, показанных на схеме, проект содержит расчёт только {pumps_named(given)}."


def _write_scheme(w: Writer, given: Assignment, throttles: list[str]) -> None:
    w.say(
        "Двигатель выполнен по схеме с дожиганием генераторного газа (рисунок {}). Окислитель целиком поступает в "
        "газогенератор. Горючее за насосом делится в тройнике: часть идёт в газогенератор, остальное охлаждает камеру "
        "и впрыскивается через форсунки. {} Требуется найти давления, скорости и диаметры в сечениях магистралей и "
        "мощности насосов. Местные сопротивления нумеруем в каждой магистрали отдельно.",
        *(w.next_figure(), _layout(given)),
    )
    w.figure("Схема системы питания и расчётные сечения", feed_scheme(given, throttles))
    w.explained(pipe.bernoulli.arguments + pipe.continuity.arguments)
    w.explained([S.z, S.P, S.z_level, S.z_inlet, S.z_d, S.z_e, S.w_in, S.w_out, S.P_out, S.w_d, S.w_zh, S.P_m])
    w.formula(
        "Жидкость считаем несжимаемой, течение — установившимся, коэффициенты кинетической энергии — равными единице. "
        "Тогда сечения 1 и 2, взятые по ходу потока, связаны уравнениями Бернулли и неразрывности",
        *(pipe.bernoulli, pipe.continuity),
    )
    w.say(
        "Здесь $z$, $P$, $w$ и $F$ — высота сечения, статическое давление, скорость и площадь; $ρ$ — плотность; "
        "$L_{нас}$ и $L_{тр}$ — удельные работы насоса и сил сопротивления. Далее буквенный индекс указывает сечение, "
        "«вх» и «вых» — вход и выход насоса, звёздочка — полное давление."
    )


def _write_data(w: Writer, given: Assignment, flows: Flows, fuel: FuelLineFlow) -> None:
    w.explained([S.nu])
    w.say("{} {}", properties(w, "Горючее", given.fuel), properties(w, "Окислитель", given.oxidizer))
    write_assumptions(w, given)
    if not given.pump_sides:  # otherwise section 2 opens with them
        total = filter(None, [w.record.of("engine").get(engine.S.m_sum)])
        w.steps("Массовые расходы компонентов находим", *total, flows.oxidizer.m, flows.fuel.m)
        w.physics(w.record.of("engine"))
    w.say(
        "Расходы горючего и окислителя равны {} и {}, их кинематические вязкости $ν$ — {} и {}. Давление в камере "
        "{=}, ускорение свободного падения {=}. Длины труб и высоты сечений приведены на листе задания.",
        *(flows.fuel.m, flows.oxidizer.m, flows.fuel.nu, flows.oxidizer.nu, fuel.stations[-1].P, flows.g),
    )
    if not given.pump_sides[1:]:
        w.say("Объёмные расходы горючего и окислителя составляют {} и {}.", flows.fuel.Q, flows.oxidizer.Q)


def _write_heads(w: Writer, flow: LineFlow, footnote: Piece = "", comment: Piece = "") -> None:
    w.steps("Полный напор в каждом сечении вычисляем", *(station.H for station, _ in tables.stations_of(flow)))
    w.say(
        "Параметры потока сведены в таблицу {}, напор по длине магистрали показан на рисунке {}. {}",
        *(w.next_table(), w.next_figure(), comment),
    )
    tables.station_table(w, flow, footnote)
    w.figure(f"Полный напор и его составляющие в магистрали {whose(flow.steps.scope)}", head_plot(flow))


def _write_fuel_heads(w: Writer, fuel: FuelLineFlow) -> None:
    outlet, _, jacket, tube, chamber = fuel.stations[3:]
    drops = {
        "в трубопроводе и его арматуре": outlet.P - jacket.P,
        "в рубашке охлаждения": jacket.P - tube.P,
        "на форсунках": tube.P - chamber.P,
    }
    comment = Text(
        "За насосом давление сильнее всего падает {}. В рубашке меняется плотность, поэтому сечения «е» и «ф» "
        "связаны по полному давлению (1.30), а не по напору{}.{}",
        max(drops, key=drops.__getitem__),
        "; этим и объясняется его рост" * (tube.H > jacket.H),
        " В проходе тройника напор немного растёт: в ответвление уходят медленные пристеночные слои."
        * (fuel.xi_run < 0),
    )
    _write_heads(w, fuel, "Примечание — Для сечения «КС» даны диаметр сопла и скорость струи.", comment)


def _write_oxidizer(w: Writer, flow: LineFlow, line: OxidizerLine) -> None:
    w.say(
        "Порядок расчёта от уровня в баке «з» до входа в газогенератор «м» таков: 1) диаметр, скорость и потери на "
        "участке «и–к» по формулам (1.16), (1.17) и (1.7); 2) давления в баке и перед насосом по формулам (1.9), "
        "(1.18) и (1.8); 3) потери на участке «л–м»; 4) давление за насосом по давлению в газогенераторе; 5) напор и "
        "мощность насоса."
    )
    write_pipe(w, flow.suction.pipe, line)
    w.say("{}", pipe_outcome(flow.suction.pipe))
    write_tank(w, flow, line)
    write_pipe(w, flow.discharge, line)
    w.steps(
        Text(
            "Как и в пособии, считаем, что компоненты входят в газогенератор под одним давлением: $P_м$ = $P_ж$ = {}. "
            "Регулятор тяги полагаем открытым и перепад на нём не учитываем. Участок «л–м» горизонтален, и при {=} "
            "давление за насосом равно:",
            *(flow.steps[S.P_m], flow.discharge.L),
        ),
        flow.steps[S.P_l],
    )
    write_pump_work(w, flow, line)
    _write_heads(w, flow, comment=Text("Насосу окислителя нужны напор {} и мощность {}.", flow.H, flow.N))


def _write_summary(w: Writer, fuel: LineFlow, oxidizer: LineFlow) -> None:
    pipes = fuel.suction.pipe, fuel.discharge, oxidizer.suction.pipe, oxidizer.discharge
    fitted = any(each.locals for each in pipes)
    w.say("Потери в магистралях и найденные условия работы насосов собраны в {}.", w.next_tables(2 + fitted))
    tables.pipe_table(w, pipes)
    if fitted:
        tables.fitting_table(w, pipes)
    tables.result_table(w, (fuel, oxidizer))
    w.said(*(f"{loss.steps.path}.assumed" for each in pipes for loss in each.locals))  # the table says so
    stronger = "горючего" if fuel.H > oxidizer.H else "окислителя"
    short = [whose(line.steps.scope) for line in (fuel, oxidizer) if not line.steps.holds("cavitation")]
    w.say(
        "{} Напор больше у насоса {}. Мощности здесь оценены по предварительным КПД; окончательные даёт расчёт самих "
        "насосов.",
        f"Давление в баке {' и в баке '.join(short)} не обеспечивает кавитационного запаса."
        if short
        else "Давления в баках обеспечивают обоим насосам кавитационный запас.",
        stronger,
    )
    w.physics(fuel.steps, oxidizer.steps)
    w.cautions("fuel_line.", "oxidizer_line.")
