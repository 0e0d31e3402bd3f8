"""§3.1 and §3.2 of the note."""

from tnareport.assignment.turbine import KINDS, ChosenKind
from tnareport.calc.text import Text
from tnareport.method.turbine.demand import parsons_definition, parsons_number, power_balance, whole_stages
from tnareport.method.turbine.symbols import S
from tnareport.method.turbine.whole import CURTIS_RATIO, LONG_BLADES, POOR_ADMISSION, TurbineDesign
from tnareport.note.convergence import see_convergence
from tnareport.note.tables import Row, quantities
from tnareport.note.writer import Writer, reference
from tnareport.reference.literature import TEXTBOOK


def description(turbine: TurbineDesign) -> str:
    """«одноступенчатая осевая турбина с полным подводом газа»."""
    given, stages = turbine.given, round(turbine.given.stages)
    kind, admission = KINDS[str(given.kind)][0], "парциальным" if given.admission < 1 else "полным"
    count = dict(enumerate(("одно", "двух", "трёх", "четырёх", "пяти", "шести"), 1)).get(stages, f"{stages}-")
    having = "со ступенями давления и" if stages > 1 else "с"
    return f"{count}ступенчатая {kind} турбина {having} {admission} подводом газа"


def write_demand(w: Writer, turbine: TurbineDesign) -> None:
    given, load, asked, steps = turbine.given, turbine.load, turbine.demand, turbine.steps
    w.say(
        "Турбина стоит на одном валу с насосами. Она работает на генераторном газе, который затем дожигается "
        "в камере. Газ считаем идеальным, а его показатель адиабаты и газовую постоянную — неизменными. Степень "
        "понижения давления $π_т$ есть отношение полного давления перед турбиной к статическому за ней. Исходные "
        "данные приведены в таблице {}.",
        w.next_table(),
    )
    values = load.m, given.temperature, load.P_0, asked.pi_t, given.adiabatic_index, given.gas_constant, load.n
    rows = [Row([value]) for value in (*values, given.blade_speed_limit, given.parsons_number)]
    quantities(w, "Исходные данные для расчёта турбины", rows, ["Значение"], origins=True)
    w.cautions("turbine.parsons_number", "turbine.gas.")
    w.steps("Через турбину проходят весь окислитель и горючее, поданное в газогенератор", load.m)
    if not given.pressure:
        w.say(
            "Давление перед турбиной принимаем равным найденному в разделе {} давлению на входе в газогенератор: "
            "{=}. Это допущение: {}, и запас по давлению за турбиной получается завышенным.",
            *(reference("section", "1"), load.P_0, load.P_0.remark or ""),
        )
    w.verdicts("feed_pressure", steps)
    w.steps("Мощность, которую потребляют оба насоса", load.N_pumps)
    if not given.pressure_ratio:
        w.say(
            "Степень понижения давления не задана. Расчёт турбины повторён, пока её мощность не сравнялась с "
            "мощностью насосов ({}); получено {=}. Далее приведён последний проход.",
            *(see_convergence(w, asked.pi_t), asked.pi_t),
        )
    w.steps("Располагаемую работу газа находим", asked.L_0)
    w.steps("Соответствующую ей скорость истечения вычисляем", asked.C_0)
    w.formula("На установившемся режиме мощность турбины $N_т$ равна мощности насосов", power_balance)
    w.steps("Отсюда потребный КПД турбины определяем", asked.eta_needed)
    w.formula("Достижимый КПД определяется числом Парсонса", parsons_definition)
    w.formula("При одинаковой окружной скорости всех ступеней оно принимает вид", parsons_number)
    w.steps(
        Text(
            "Наибольший КПД достигается при $y$ от 0,45 до 0,55. Число ступеней, которое нужно при {=} и {=}, находим",
            *(given.parsons_number, given.blade_speed_limit),
        ),
        steps[S.z_needed],
    )
    needed, stages = whole_stages(asked.z_needed), round(given.stages)
    if needed == stages:
        found = "Одной ступени достаточно" if needed == 1 else "Одной ступени мало; округляем результат вверх"
    elif needed < stages:
        found = "Чтобы снизить окружную скорость, берём ступеней больше необходимого"
    else:
        found = "Ступеней берём меньше необходимого, что требует большей окружной скорости или снижает КПД"
    w.say("{}: {=}.", found, given.stages)


def write_kind(w: Writer, turbine: TurbineDesign) -> None:
    given, height = turbine.given, turbine.nozzle.height
    w.say(
        "Тип турбины выбирают по опытным данным {}. При коротких сопловых лопатках КПД выше у радиально-осевой "
        "турбины, но к высоте 25\u00a0мм это преимущество исчезает. При степени парциальности 0,6 и менее выгоднее "
        "осевая ступень. Многоступенчатой выполняют только осевую турбину: между радиальными ступенями понадобились бы "
        "громоздкие обратные направляющие аппараты.",
        TEXTBOOK,
    )
    chosen, favours_radial = isinstance(given.kind, ChosenKind), False
    path = reference("section", "3.3")
    if given.stages > 1:
        finding = Text("Ступеней несколько ({=}), поэтому возможна только осевая схема.", given.stages)
    elif given.admission <= POOR_ADMISSION:
        finding = Text("Степень парциальности мала ({=}), что говорит в пользу осевой турбины.", given.admission)
    elif height >= LONG_BLADES:
        template = (
            "Сопловые лопатки получаются высокими ({=}, подраздел {}), и радиально-осевая схема выигрыша не даёт."
        )
        finding = Text(template, height, path)
    else:
        template = (
            "Сопловые лопатки получаются короткими ({=}, подраздел {}), что говорит в пользу радиально-осевой схемы."
        )
        finding, favours_radial = Text(template, height, path), True
    if favours_radial == turbine.radial:
        outcome = "Принята {}." if chosen else "С этим согласуется заданный тип: {}."
    elif chosen:
        outcome = (
            "Однако пробный расчёт показал, что радиально-осевая ступень при этих данных либо неосуществима, либо "
            "теряет своё преимущество. Поэтому принята {}."
        )
    else:
        outcome = "Однако тип задан в исходных данных, и далее рассчитывается {}."
    w.say("{} {}", finding, Text(outcome, description(turbine)))

    ratio = turbine.demand.ratio_limit
    w.steps(
        "Проверим, не нужны ли ступени скорости (турбина Кёртиса). Они выгоднее одной ступени, когда "
        "прочность не позволяет поднять отношение $U/C_{0Σ}$ выше 0,30–0,35. Наибольшее достижимое отношение",
        ratio,
    )
    if ratio >= CURTIS_RATIO:
        w.say("Оно выше этой границы, поэтому ступени скорости не нужны.")
    else:
        w.say(
            "Оно не выше этой границы, поэтому турбина Кёртиса здесь уместна. По КПД она превосходит одну ступень, но "
            "уступает ступеням давления, хотя венцов у неё меньше. Методики её расчёта в пособии нет, и далее она "
            "не рассматривается."
        )
