"""The turbine's power in the note, and the judgement of its results."""

from tnareport.calc.text import Text
from tnareport.figures.turbine.expansion import expansion
from tnareport.method.turbine.calculation import TurbineDesign
from tnareport.method.turbine.symbols import S
from tnareport.note.phrases import percent
from tnareport.note.tables import Row, quantities
from tnareport.note.writer import Writer
from tnareport.reference.literature import LOKAY, MITROKHIN


def write_power(w: Writer, turbine: TurbineDesign) -> None:
    steps, power, several = turbine.steps, turbine.power, turbine.given.stages > 1
    w.steps(
        Text(
            "Потери, которых не учитывает окружной КПД, приняты выше по оценке: их подробный расчёт {} требует "
            "зазоров и профилей лопаток, которые в проекте не определяются. Находим "
            "эффективный КПД{}, мощность и КПД турбины с корпусами:",
            MITROKHIN if turbine.radial else LOKAY,
            " ступени и, с учётом возврата тепла, всей проточной части" * several,
        ),
        *([steps[S.eta_stage]] if several else []),
        *(power.eta_path, power.N, power.eta),
    )
    if turbine.given.pressure_ratio:
        sentence = Text(
            "Потребный КПД равен {}. Мощности увязываются лишь с точностью принятых коэффициентов; их относительное "
            "расхождение составляет:",
            turbine.demand.eta_needed,
        )
        w.steps(sentence, steps[S.imbalance])
    else:
        w.steps("Относительное расхождение мощностей равно:", steps[S.imbalance], minor=True)
        w.say("КПД равен потребному, а мощность — мощности насосов, поскольку по этому условию и подобрана $π_т$.")
    w.verdicts("power_balance", steps)
    w.verdicts("energy", steps)
    w.physics(steps)


def write_results(w: Writer, turbine: TurbineDesign) -> None:
    steps, nozzle, rotor, P_2 = turbine.steps, turbine.nozzle, turbine.rotor, turbine.drop.P_exhaust
    w.say(
        "Основные результаты собраны в таблице {}, расширение газа показано на рисунке {}, проточная часть вычерчена "
        "в приложении {}.",
        *(w.next_table(), w.next_figure(), w.appendix_letter("drawings")),
    )
    sizes = nozzle.D, nozzle.height, rotor.height, rotor.D_tip, rotor.D_root
    rows = [Row([value]) for value in (*sizes, turbine.power.eta, turbine.power.N)]
    quantities(w, "Результаты расчёта турбины", rows, ["Значение"])
    w.figure(Text("Расширение газа в турбине в координатах $h$–$s$"), expansion(turbine))
    w.verdicts("exhaust", steps)
    spare = steps[S.P_spare]
    w.steps("Запас давления за турбиной равен:", spare, minor=True)
    if spare > 0:
        w.say(
            "Запас {} нужен, чтобы провести газ через газовод и газовые форсунки камеры. В проекте они не "
            "рассчитываются; их суммарное сопротивление не должно превысить этой величины.{}",
            spare,
            Text(
                " Запас больше перепада на самой турбине. Если сопротивление окажется меньше запаса, можно будет "
                "увеличить $π_т$ и получить ту же мощность на более холодном газе."
            )
            if spare > turbine.load.P_0 - P_2
            else "",
        )
    _write_reserve(w, turbine)
    w.cautions("turbine.")
    w.say(
        "Перепад давления на колесе турбины создаёт осевую силу. Она не рассчитывалась, но может намного превышать "
        "силы насосов, и при выборе упорного подшипника её нужно учесть. {} не проектировались; диаметр вала на "
        "чертеже взят по расчёту насосов.",
        "Вал турбины и его опоры" if turbine.radial else "Бандаж, вал турбины и его опоры",
    )


def _write_reserve(w: Writer, turbine: TurbineDesign) -> None:
    """What the pumps would ask if they had only the efficiencies that were expected of them."""
    N, pi_t, P_2 = (turbine.steps.listed(symbol) for symbol in (S.N_pumps, S.pi_t, S.P_exhaust))
    if not N:
        return
    outcome = Text("Такой работы этот газ дать не может: пришлось бы повысить его температуру или расход.")
    if pi_t:
        outcome = Text(
            "При том же КПД турбины для этого нужна степень понижения давления {}, и давление за турбиной снизится до "
            "{}: {}.",
            *(pi_t[0], P_2[0]),
            "это ещё выше давления в камере"
            if P_2[0] > turbine.load.p_k
            else "это не выше давления в камере, так что пришлось бы повысить температуру или давление газа",
        )
    w.say(
        "Если КПД насосов окажутся не расчётными, а такими, как в оценке (2.19), насосы потребуют {}, на {} больше. {}",
        *(N[0], percent(N[0] / turbine.load.N_pumps - 1), outcome),
    )
