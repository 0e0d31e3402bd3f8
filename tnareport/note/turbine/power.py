"""The turbine's power in the note, and its results."""

from tnareport.calc.text import Text
from tnareport.figures.turbine.expansion import expansion
from tnareport.figures.turbine.section import flow_section
from tnareport.method.turbine.symbols import S
from tnareport.method.turbine.whole import TurbineDesign
from tnareport.note.tables import Row, quantities
from tnareport.note.turbine.demand import description
from tnareport.note.writer import Writer


def write_power(w: Writer, turbine: TurbineDesign) -> None:
    steps, lost, power = turbine.steps, turbine.given.losses, turbine.power
    w.say(
        "Потери, которых не учитывает окружной КПД, находят по опытным данным; формул для них в пособии нет. "
        "Принятые значения, в долях располагаемой работы, приведены в таблице {}.",
        w.next_table(),
    )
    losses = lost.leakage, lost.friction, lost.partial_admission, lost.moisture, lost.idle
    quantities(w, "Потери КПД турбины", [Row([loss]) for loss in losses], ["Значение"], origins=True)
    if turbine.given.stages > 1:
        w.steps("Эффективный КПД ступени находим", steps[S.eta_stage])
        w.steps("КПД всей проточной части с учётом возврата тепла вычисляем", power.eta_path)
    else:
        w.steps("Эффективный КПД проточной части находим", power.eta_path)
    w.steps("Мощность турбины определяем", power.N)
    w.steps("КПД турбины вместе с корпусами вычисляем", power.eta)
    sentence = Text("Потребный КПД равен {}. Относительное расхождение мощностей", turbine.demand.eta_needed)
    w.steps(sentence, steps[S.imbalance])
    w.verdicts("power_balance", steps)
    w.verdicts("exhaust", steps)
    w.say("Процесс расширения газа изображён на рисунке {}.", w.next_figure())
    w.figure(Text("Расширение газа в турбине в координатах $h$–$s$"), expansion(turbine))


def write_results(w: Writer, turbine: TurbineDesign) -> None:
    nozzle, rotor, power, steps = turbine.nozzle, turbine.rotor, turbine.power, turbine.steps
    w.say(
        "Проточная часть показана на рисунке {}, основные результаты собраны в таблице {}.",
        *(w.next_figure(), w.next_table()),
    )
    w.figure(f"Проточная часть {'радиально-осевой' if turbine.radial else 'осевой'} турбины", flow_section(turbine))
    radial = turbine.radial
    groups = {
        "Размеры": [
            *(turbine.given.stages, nozzle.D, *[nozzle.D_nozzle, rotor.D] * radial),
            *(nozzle.height, rotor.height, rotor.D_tip, rotor.D_root),
        ],
        "Скорости": [nozzle.U, *[rotor.U] * radial, nozzle.C_1, steps[S.W_1], steps[S.W_2], rotor.C_2],
        "Состояние газа": [nozzle.P_1, nozzle.T_1, turbine.drop.P_rotor, rotor.T_out, turbine.drop.P_exhaust],
        "Работа, КПД и мощность": [
            *(turbine.demand.L_0, turbine.drop.L_path, steps[S.y], rotor.eta_u, power.eta_path),
            *(power.eta, turbine.demand.eta_needed, power.N, turbine.load.N_pumps),
        ],
    }
    rows: list[Row | str] = []
    for title, values in groups.items():
        rows += [title, *(Row([value]) for value in values)]
    quantities(w, "Результаты расчёта турбины", rows, ["Значение"])
    w.cautions("turbine.")


def findings(turbine: TurbineDesign) -> Text:
    """For the conclusion."""
    nozzle, several = turbine.nozzle, turbine.given.stages > 1
    return Text(
        "Для привода насосов рассчитана {}. {} равен {}, высота сопловых лопаток{} — {}, рабочих лопаток на выходе — "
        "{}. При расходе газа {} и степени понижения давления {} турбина развивает {} при КПД {}; насосам "
        "требуется {}. Давление за турбиной равно {}, в камере — {}.",
        *(description(turbine), "Диаметр входа в колесо" if turbine.radial else "Средний диаметр колеса", nozzle.D),
        *(" первой ступени" * several, nozzle.height, turbine.rotor.height, turbine.load.m, turbine.demand.pi_t),
        *(turbine.power.N, turbine.power.eta, turbine.load.N_pumps, turbine.drop.P_exhaust, turbine.load.p_k),
    )
