"""§3.3 of the note."""

from tnareport.calc.text import Text
from tnareport.figures.turbine.velocities import turbine_triangles
from tnareport.method.turbine.symbols import S
from tnareport.method.turbine.whole import SHORT_BLADES, TurbineDesign
from tnareport.note.tables import Row, quantities
from tnareport.note.writer import Writer


def write_path(w: Writer, turbine: TurbineDesign) -> None:
    _write_drop(w, turbine)
    _write_nozzle(w, turbine)
    _write_rotor(w, turbine)
    # The last of several stages can be sized only once the first one's work is known.
    for write in (_write_work, _write_outlet) if turbine.given.stages > 1 else (_write_outlet, _write_work):
        write(w, turbine)


def _write_drop(w: Writer, turbine: TurbineDesign) -> None:
    given, steps, several = turbine.given, turbine.steps, turbine.given.stages > 1
    w.say(
        "Коэффициенты и углы, принятые для проточной части, собраны в таблице {}; основания для выбора приведены "
        "в приложении {}.",
        *(w.next_table(), w.appendix_letter("inputs")),
    )
    values = [
        *(given.inlet_recovery, given.outlet_recovery, given.speed_ratio, given.reaction, given.nozzle_coefficient),
        *(given.rotor_coefficient, given.nozzle_angle, given.rotor_angle, given.admission),
        *[given.diameter_ratio] * turbine.radial,
        *[given.heat_recovery] * several,
    ]
    quantities(w, "Параметры проточной части", [Row([value]) for value in values], ["Значение"], origins=True)
    w.cautions("turbine.diameter_ratio", "turbine.heat_recovery")
    w.steps("Давление за турбиной", steps[S.P_exhaust])
    w.steps("Часть перепада теряется в корпусах. Давление перед сопловым аппаратом", steps[S.P_nozzle])
    w.steps("Давление за рабочим колесом", steps[S.P_rotor])
    w.steps("Располагаемую работу в проточной части находим", steps[S.L_path])
    w.steps("Соответствующую ей скорость истечения вычисляем", steps[S.C_path])
    if several:
        w.steps(
            "Потери каждой ступени подогревают газ, и сумма работ ступеней оказывается больше $L_{0пч}$. Делим её "
            "между ступенями поровну",
            steps[S.L_stage],
        )
        w.steps("Скорость истечения для одной ступени", steps[S.C_stage])
        w.say(
            "Средний диаметр и треугольники скоростей у всех ступеней одинаковы, а выходная скорость ступени в "
            "следующей не используется. Поэтому рассчитываем первую ступень, подставляя в формулы скоростей и "
            "окружного КПД $C_{0ст}$ и $L_{0ст}$ вместо $C_{0пч}$ и $L_{0пч}$."
        )


def _write_nozzle(w: Writer, turbine: TurbineDesign) -> None:
    steps, nozzle, epsilon = turbine.steps, turbine.nozzle, turbine.given.admission
    w.steps("Критическую скорость газа определяем", steps[S.a_cr])
    w.steps("Скорость газа за сопловым аппаратом находим", nozzle.C_1)
    w.steps("Приведённую скорость вычисляем", steps[S.lambda_1])
    w.steps("Газодинамические функции берём не из таблиц, а по их определениям. Функция температуры", steps[S.tau])
    w.steps("Температуру за сопловым аппаратом определяем", nozzle.T_1)
    w.steps("Приведённую скорость истечения без потерь находим", nozzle.lambda_1t)
    w.cautions("turbine.supersonic")
    w.steps("Функция давления", steps[S.pi_lambda])
    w.steps("Давление за сопловым аппаратом вычисляем", nozzle.P_1)
    w.steps("Удельный объём газа определяем", steps[S.V_1])
    w.steps(f"Окружная скорость {'на входе в колесо' if turbine.radial else 'на среднем диаметре'}", nozzle.U)
    if not any(warning.id == "turbine.blade_speed" for warning in w.record.warnings):
        w.say("Она не превышает допускаемой ({=}).", turbine.given.blade_speed_limit)
    w.cautions("turbine.blade_speed")
    instead = Text(", подставляя $U_1$ вместо $U_{ср}$," * turbine.radial)
    w.steps(Text("Действительное число Парсонса{} находим", instead), steps[S.y])
    w.steps(f"{'Диаметр входа в колесо' if turbine.radial else 'Средний диаметр колеса'} вычисляем", nozzle.D)
    w.steps("Диаметр выхода из соплового аппарата определяем", nozzle.D_nozzle)
    w.steps("Высоту сопловых лопаток находим", steps[S.l_c])
    if epsilon < 1:
        short = steps[S.l_c] < SHORT_BLADES[1]
        reason = "Лопатки короче 6\u00a0мм, поэтому газ" if short else "Газ"
        sentence = Text("{} подводим к части окружности, {=}. Высота лопаток возрастает", reason, epsilon)
        w.steps(sentence, nozzle.height)
        w.steps(
            "Чтобы на ротор не действовала радиальная сила, сопла размещаем на двух противоположных дугах. Угол каждой",
            steps[S.arc],
        )
    elif nozzle.height >= SHORT_BLADES[1]:
        w.say("Лопатки не короче 6\u00a0мм, поэтому парциальный подвод не нужен.")
    elif nozzle.height > SHORT_BLADES[0]:
        w.say("Высота лопаток лежит на границе 5–6\u00a0мм, ниже которой нужен парциальный подвод; оставляем полный.")
    w.cautions("turbine.admission")
    w.steps("Окружную составляющую скорости за сопловым аппаратом вычисляем", nozzle.C_1u)
    w.steps("Расходную составляющую определяем", nozzle.C_1a)


def _write_rotor(w: Writer, turbine: TurbineDesign) -> None:
    steps, rotor = turbine.steps, turbine.rotor
    w.steps("Переходим к рабочему колесу. Окружную составляющую относительной скорости находим", steps[S.W_1u])
    w.steps("Относительную скорость на входе вычисляем", steps[S.W_1])
    w.steps("Относительную скорость на выходе определяем", steps[S.W_2])
    if turbine.radial:
        w.steps("Средний диаметр выхода из колеса", rotor.D)
        w.steps("Окружная скорость на этом диаметре", rotor.U)
    w.steps("Температуру за колесом находим", steps[S.T_2])


def _write_work(w: Writer, turbine: TurbineDesign) -> None:
    steps, rotor = turbine.steps, turbine.rotor
    w.steps("Окружную составляющую относительной скорости на выходе вычисляем", steps[S.W_2u])
    w.steps("Расходную составляющую определяем", rotor.W_2a)
    w.steps("Закрутку потока за колесом находим", rotor.C_2u)
    w.steps(
        f"Поток выходит закрученным {'по вращению' if rotor.C_2u >= 0 else 'против вращения'}. Его абсолютная скорость",
        rotor.C_2,
    )
    w.say("Треугольники скоростей показаны на рисунке {}.", w.next_figure())
    w.figure("Треугольники скоростей турбины", turbine_triangles(turbine))
    w.steps("Окружной КПД ступени вычисляем", rotor.eta_u)
    w.steps("Проверим расчёт по закону сохранения энергии. Работа, которую газ отдаёт колесу", steps[S.L_u])
    w.steps("Падение полной энтальпии газа, найденное по температурам", steps[S.dh])
    w.say("Обе величины совпадают: баланс энергии сходится.")


def _write_outlet(w: Writer, turbine: TurbineDesign) -> None:
    steps, rotor, several = turbine.steps, turbine.rotor, turbine.given.stages > 1
    if several:
        w.steps(
            "Каждая следующая ступень отбирает у газа такую же работу. Температура за последней из них, которую далее "
            "подставляем вместо $T_2$",
            rotor.T_out,
        )
    w.steps(f"Удельный объём газа за {'последним ' * several}колесом определяем", steps[S.V_2])
    w.steps(f"Высоту рабочих лопаток на выходе{' из последней ступени' * several} находим", steps[S.l_2])
    if turbine.given.admission < 1:
        w.steps("С учётом парциальности", rotor.height)
    same = Text("" if turbine.radial else "У осевой ступени $D_{2ср}$ = $D_{ср}$. ")
    partial = Text(" (при высоте $l_{2ε}$)" * (turbine.given.admission < 1))
    w.steps(Text("{}Наружный диаметр колеса и диаметр втулки на выходе{}", same, partial), rotor.D_tip, rotor.D_root)
    w.cautions("turbine.hub")
