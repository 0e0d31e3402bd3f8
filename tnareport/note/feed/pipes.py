"""The passages that both lines share: a pipe with its fittings, and the way from the tank to the pump."""

from tnareport.assignment.lines import FITTINGS, Line
from tnareport.calc.text import Text
from tnareport.calc.value import Origin
from tnareport.method.feed.lines import LineFlow
from tnareport.method.feed.pipe import BLASIUS_UNTIL, LAMINAR_UNTIL, LocalLoss, PipeFlow
from tnareport.method.feed.symbols import S
from tnareport.note.writer import Writer
from tnareport.reference.literature import HOOPER, IDELCHIK


def write_pipe(w: Writer, pipe: PipeFlow, line: Line) -> None:
    at = pipe.steps
    w.steps(Text("Диаметр трубопровода «{}» для скорости {} находим", at.index, line.velocity), at[S.d_needed])
    w.steps(Text("Принимаем {=} и уточняем скорость", pipe.d), pipe.w)
    w.steps("Число Рейнольдса вычисляем", at[S.Re])
    if at[S.Re] < LAMINAR_UNTIL:
        regime = Text("Течение ламинарное (Re < {}), и коэффициент трения равен", LAMINAR_UNTIL)
    elif at[S.Re] < BLASIUS_UNTIL:
        regime = Text("Течение турбулентное, Re < 10$^5$, поэтому коэффициент трения гладкой трубы находим")
    else:
        regime = Text("Течение турбулентное, Re > 10$^5$, поэтому коэффициент трения гладкой трубы находим")
    w.steps(regime, at[S.darcy])
    w.steps(Text("Потерю напора на трение на длине {} определяем", pipe.given.length), at[S.dh_friction])
    for loss in pipe.locals:
        _write_fitting(w, loss)
    w.steps("Все потери на участке складываем", pipe.L)


def _write_fitting(w: Writer, loss: LocalLoss) -> None:
    at, xi, fitting = loss.steps, loss.xi, loss.fitting
    name = Text("Сопротивление {} — {}", at.index, FITTINGS[fitting.kind][0])
    if fitting.kind == "bend" and fitting.angle and fitting.radius_ratio:
        name = Text("{} с углом {=} и относительным радиусом {=}", name, fitting.angle, fitting.radius_ratio)

    if xi.formula is None:
        source = "по заданию" if xi.origin is Origin.GIVEN else xi.remark or ""
        w.steps(Text("{}, {} = {} ({}). Потерю напора находим", name, S.xi.indexed(at.index), xi, source), loss.dh)
    else:
        if fitting.kind == "bend":
            chart = Text("{}. Взамен рисунков 1.13 и 1.14 пособия пользуемся справочником {}", name, IDELCHIK)
            if at[S.A].formula:
                w.steps(Text("{}. Влияние угла учитывает коэффициент", chart), at[S.A])
            else:
                w.say("{}, по которому для этого угла {=}.", chart, at[S.A])
            w.steps("Влияние радиуса учитывает коэффициент", at[S.B])
            w.steps("Коэффициент сопротивления колена", xi)
        else:
            method = "{}. Взамен рисунка 1.8 пособия применяем двухконстантный метод {} с постоянными {=} и {=} {}"
            constants = at[S.K_laminar], at[S.K_turbulent]
            w.steps(Text(method, name, HOOPER, *constants, constants[0].remark or ""), xi)
        w.steps("Потерю напора находим", loss.dh)
    w.cautions(f"{at.path}.")


def write_suction(w: Writer, flow: LineFlow, line: Line) -> None:
    at, suction = flow.steps, flow.suction
    level, outlet, inlet = suction.level.letter, suction.outlet.letter, suction.inlet.letter
    write_pipe(w, suction.pipe, line)
    w.cautions(f"{at.path}.no_entry")
    w.steps("Наименьшее давление на входе в насос, при котором нет кавитации, находим", at[S.P_min])
    w.steps(
        Text(
            "Из уравнения Бернулли для сечений «{}» и «{}», считая жидкость в баке неподвижной, {=}, "
            "находим нужное для этого давление в баке",
            level,
            inlet,
            suction.level.w,
        ),
        at[S.P_needed],
    )
    needed, least = at[S.P_0].sources
    bound = "давления, нужного для его устойчивости" if least is line.tank_stability_pressure else "заданного"
    outcome = "оно определяется кавитацией" if needed > least else "насос получает повышенный запас по кавитации"
    w.say(
        "Кроме того, давление в баке должно быть не ниже {}, {=}. Принимаем большее из двух, {=}: {}.",
        bound,
        least,
        at[S.P_0],
        outcome,
    )
    w.cautions(f"{at.path}.tank")

    w.steps("Высота столба жидкости над насосом", at[S.column])
    w.steps("Сопротивление подводящей магистрали", at[S.dP_loss])
    w.steps(Text("Давление на входе в насос, в сечении «{}», определяем", inlet), at[S.P_in])
    w.verdicts("cavitation", at)
    w.steps(
        Text("Давление в сечении «{}», сразу за входом в трубопровод, следует из уравнения (1.1)", outlet),
        suction.outlet.P,
    )
    w.cautions(f"{at.path}.boiling")


def write_pump_work(w: Writer, flow: LineFlow) -> None:
    inlet, outlet = flow.stations[2:4]
    w.steps(Text("Напор насоса между сечениями «{}» и «{}» находим", inlet.letter, outlet.letter), flow.H)
    w.steps("Мощность на валу насоса оцениваем", flow.N)
    w.steps("Полные давления перед насосом и за ним", flow.inlet_total_pressure, flow.outlet_total_pressure)
