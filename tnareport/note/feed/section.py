"""Section 1 from its heading to its last figure."""

from tnareport.calc.printing import to_places
from tnareport.calc.text import Piece, Text
from tnareport.calc.value import Value
from tnareport.figures.heads import head_plot
from tnareport.figures.scheme import feed_scheme
from tnareport.method.feed import pipe
from tnareport.method.feed.lines import LineFlow
from tnareport.method.feed.symbols import S
from tnareport.method.project import Project
from tnareport.note.blocks import Cell
from tnareport.note.feed.fuel import write_discharge, write_injector
from tnareport.note.feed.pipes import write_pipe, write_pump_work, write_suction
from tnareport.note.propellants import properties
from tnareport.note.writer import Writer, reference

SCHEME = (
    "Рассматривается двигатель с дожиганием генераторного газа (рисунок {}). Насосы окислителя и горючего стоят "
    "на одном валу с турбиной. Окислитель целиком поступает в газогенератор. Горючее за насосом делится в тройнике: "
    "часть идёт в газогенератор, остальное охлаждает камеру и впрыскивается через форсунки. Газ, отработавший "
    "на турбине, дожигается в камере."
)
TYPICAL_SCHEME = (
    "Насосы окислителя и горючего стоят на одном валу с турбиной, которую вращает газ из газогенератора; после "
    "турбины этот газ дожигается в камере. На рисунке {} показана типовая схема с окислительным газогенератором. "
    "Как компоненты распределяются между газогенератором и камерой, в проекте не рассчитывается."
)
FUEL_RICH_FROM = 500  # J/(kg·K): an oxidizer-rich gas has about 260


def write_feed(w: Writer, project: Project) -> None:
    given, supply = project.given, project.supply
    fuel, oxidizer = supply.fuel_line, supply.oxidizer_line
    if not (fuel and oxidizer and given.fuel_line and given.oxidizer_line):
        w.section(1, "Схема системы питания")
        w.say(TYPICAL_SCHEME, w.next_figure())
        w.figure("Типовая схема системы питания", feed_scheme(given))
        if given.turbine and given.turbine.gas_constant > FUEL_RICH_FROM:
            w.say(
                "Заданная газовая постоянная {=} отвечает газу с избытком горючего. Значит, в отличие от типовой "
                "схемы, газогенератор здесь восстановительный; порядок расчёта насосов и турбины от этого не меняется.",
                given.turbine.gas_constant,
            )
        w.say(
            "Размеры магистралей в задании не указаны, поэтому их гидравлический расчёт не выполняется. Давления "
            "перед насосами и за ними назначены в подразделе {} по данным задания.",
            reference("section", "2.1"),
        )
        return

    w.section(1, "Гидравлический расчёт системы питания")
    w.subsection("Схема и основные уравнения")
    w.say(SCHEME + " Буквами на схеме отмечены расчётные сечения.", w.next_figure())
    w.figure("Схема системы питания и расчётные сечения", feed_scheme(given))
    w.formula(
        "Жидкость считаем несжимаемой, течение — установившимся. Два сечения магистрали, из которых второе лежит "
        "ниже по потоку, связаны уравнением Бернулли",
        pipe.bernoulli,
    )
    w.formula("При постоянном расходе скорости подчиняются уравнению неразрывности", pipe.continuity)

    w.subsection("Исходные данные")
    w.say("{}", properties("Горючее", given.fuel))
    w.say("{}", properties("Окислитель", given.oxidizer))
    flows = supply.flows
    w.say(
        "Расход горючего составляет {}, окислителя — {}; кинематические вязкости равны {} и {} (подраздел {}). "
        "Давление в камере {=}, ускорение свободного падения {=}. Длины, высоты и сопротивления участков собраны "
        "в приложении {}; местные сопротивления каждой магистрали нумеруются по ходу потока.",
        *(flows.fuel.m, flows.oxidizer.m, flows.fuel.nu, flows.oxidizer.nu, reference("section", "2.1")),
        *(fuel.stations[-1].P, flows.g, w.appendix_letter("inputs")),
    )

    w.subsection("Подвод горючего к насосу и давление в баке")
    write_suction(w, fuel, given.fuel_line)
    w.subsection("Струйная форсунка")
    write_injector(w, fuel.injection)
    w.subsection("Напорная магистраль горючего и тройник")
    write_discharge(w, fuel, given.fuel_line)
    w.subsection("Напор и мощность насоса горючего")
    write_pump_work(w, fuel)

    w.subsection("Магистраль окислителя")
    w.say("Магистраль окислителя рассчитываем в том же порядке, от уровня в баке «з» до входа в газогенератор «м».")
    write_suction(w, oxidizer, given.oxidizer_line)
    write_pipe(w, oxidizer.discharge, given.oxidizer_line)
    same = "Компоненты входят в газогенератор под одним давлением: $P_м$ = $P_ж$ = {}. "
    same += "Высота и скорость на участке не меняются, и из уравнения (1.1) давление за насосом равно"
    w.steps(Text(same, oxidizer.steps[S.P_m]), oxidizer.steps[S.P_l])
    write_pump_work(w, oxidizer)

    w.subsection("Полный напор и его составляющие")
    _write_heads(w, fuel, "горючего")
    jacket, tube = fuel.stations[5:7]
    w.say(
        "В рубашке охлаждения плотность горючего меняется с {} на {}, поэтому между сечениями «е» и «ф» баланс "
        "составлен по полному давлению (1.30), а не по напору{}. На остальных участках напор растёт только в насосе{}.",
        jacket.rho,
        tube.rho,
        "; этим и объясняется рост напора в рубашке" if tube.H > jacket.H else "",
        " и, незначительно, в проходе тройника, из которого уходят медленные пристеночные слои" * (fuel.xi_run < 0),
    )
    _write_heads(w, oxidizer, "окислителя")
    w.cautions("fuel_line.", "oxidizer_line.")


def _write_heads(w: Writer, flow: LineFlow, whose: str) -> None:
    stations = flow.stations
    w.steps(f"Полный напор в сечениях магистрали {whose} вычисляем", *(station.H for station in stations))
    w.say("Напор и его составляющие сведены в таблицу {} и показаны на рисунке {}.", w.next_table(), w.next_figure())
    decimals = 1 if max(station.H for station in stations) < 1e5 else 0

    def row(name: Piece, values: list[Value]) -> list[Piece | Cell]:
        return [name, *(Cell(to_places(value, decimals).spans(), anchors=w.anchors([value])) for value in values)]

    rows = [
        row(S.H, [station.H for station in stations]),
        row(S.position_head, [station.position_head for station in stations]),
        row(S.pressure_head, [station.pressure_head for station in stations]),
        row(S.velocity_head, [station.velocity_head for station in stations]),
    ]
    columns = [("Сечение", 1.2), *((station.letter, 1.0) for station in stations)]
    w.table(f"Магистраль {whose}: напор и его составляющие, Дж/кг", columns, rows, left=())
    w.figure(f"Полный напор и его составляющие в магистрали {whose}", head_plot(flow))
