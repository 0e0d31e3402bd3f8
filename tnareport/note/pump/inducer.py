"""§2.2 and §2.3 of the note."""

from tnareport.calc.printing import number
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text, plural
from tnareport.calc.value import Origin
from tnareport.design.window import feasible_speeds
from tnareport.figures.speed_window import speed_window
from tnareport.method.pump.inducer import SPECIFIC_SPEEDS
from tnareport.method.pump.symbols import S
from tnareport.method.pump.whole import PumpDesign
from tnareport.note.pump.pair import SI, Pair, by_pump
from tnareport.note.tables import quantities
from tnareport.note.writer import Writer

C_2SH = Symbol("c_{2ш}", "m/s", "меридиональная скорость на выходе колеса (предварительно)")
FEW_STAGES = {1: "одну ступень", 2: "две ступени", 3: "три ступени", 4: "четыре ступени"}


def layout(pump: PumpDesign) -> str:
    count = round(pump.given.stages)
    stages = FEW_STAGES.get(count) or plural(count, "ступень", "ступени", "ступеней")
    return f"{stages} и {'односторонний' if pump.given.entries < 2 else 'двусторонний'} вход"


def write_layout(w: Writer, pair: Pair) -> None:
    n = pair.pumps[0].n
    w.say(
        "Насосы стоят на общем валу, поэтому частота вращения должна подходить обоим. Чем она выше, тем меньше "
        "размеры и масса агрегата, но тем труднее избежать кавитации. Кроме того, коэффициент быстроходности каждого "
        "насоса должен остаться в пределах от {} до {}: при меньших значениях растут утечки и дисковые потери, "
        "при больших неприменима методика расчёта колеса.",
        *SPECIFIC_SPEEDS,
    )
    reason = "указана в задании" if n.origin is Origin.GIVEN else Text("выбрана в проекте ({})", n.remark or "")
    first, second = pair.pumps
    layouts = f"Насос окислителя имеет {layout(first)}, насос горючего — {layout(second)}."
    if layout(first) == layout(second):
        layouts = f"Каждый насос имеет {layout(first)}."
    w.say("Частота вращения {=} {}. {}", n, reason, layouts)
    window = feasible_speeds(pair.project)
    if window is None:
        finding = Text("При такой компоновке нет частоты вращения, которая подходила бы обоим насосам")
    else:
        inside = "лежит в этом диапазоне" if window[0] <= n <= window[1] else "в этот диапазон не попадает"
        sentence = (
            "При такой компоновке и принятых шнеках условия по быстроходности и кавитации выполняются для обоих "
            "насосов при частотах от {} до {}\u00a0об/мин; принятая частота {}"
        )
        finding = Text(sentence, *(number(round(speed)) for speed in window), inside)
    w.say("{} (рисунок {}).", finding, w.next_figure())
    w.figure(
        "Быстроходность насосов и запас по кавитации в зависимости от частоты вращения", speed_window(pair.project)
    )
    w.cautions("engine.")

    w.say(
        "Исходные данные обоих насосов приведены в таблице {}. Основания для величин, не указанных в задании, "
        "даны в приложении {}.",
        w.next_table(),
        w.appendix_letter("inputs"),
    )
    rows = [
        pair.each(lambda p: p.duty.m, S.m),
        pair.each(lambda p: p.duty.rho),
        pair.each(lambda p: p.duty.p_02),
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
    ]
    quantities(w, "Исходные данные", rows, origins=True)
    w.cautions(*pair.prefixed("inducer.", "cavitation_factor"))


def write_inducer(w: Writer, pair: Pair) -> None:
    w.steps("Угловую скорость ротора находим", *pair[S.omega])
    w.steps("Объёмный расход, приходящийся на один вход, вычисляем", *pair[S.Q])
    w.steps("Доля сечения шнека, свободная для потока", *pair[S.d_d])
    w.steps("Наружный радиус шнека определяем", *pair[S.R_sh])
    w.steps("Диаметр шнека", *pair[S.D_sh])
    w.steps("Средний радиус шнека находим", *pair[S.R_mean])
    w.steps("Меридиональную скорость в шнеке, не учитывая толщину лопастей, вычисляем", *pair[S.c_msh])
    w.steps("Коэффициент кавитации шнека определяем", *pair[S.lambda_sh])
    w.steps("Окружная скорость на среднем радиусе", *pair[S.u_mean])
    w.steps("Кавитационный запас, при котором наступает срыв, находим", *pair[S.dh_sh])
    w.steps("Кавитационный коэффициент быстроходности вычисляем", *pair[S.C])
    w.steps("Полное давление срыва на входе в насос определяем", *pair[S.p_breakdown])
    w.steps("Потребное давление на входе, с запасом на неточность методики", *pair[S.p_needed])
    w.verdicts("cavitation", *pair.views)

    w.steps("Напор одной ступени находим", *pair[S.H])
    w.steps("Коэффициент быстроходности вычисляем", *pair[S.n_s])
    w.verdicts("specific_speed", *pair.views)
    w.steps("Диаметр втулки шнека определяем", *pair[S.d_hub])
    w.steps("Диаметр колеса предварительно оцениваем", *pair[S.D_2_estimate])
    w.steps(
        "Ширину колеса на выходе, считая меридиональную скорость той же, что в шнеке, оцениваем", *pair[S.b_2_estimate]
    )
    w.steps("Мощность насоса предварительно находим", *pair[S.N_estimate])
    w.steps("Крутящий момент вычисляем", *pair[S.M])

    w.say(
        "Результаты сведены в таблицу {}. Предварительно получено {}; в подразделе 2.5 диаметр колеса уточняется.",
        w.next_table(),
        by_pump(pair[S.D_2_estimate]),
    )
    rows = [
        *map(pair.row, (S.Q, S.H, S.N_estimate, S.M, S.n_s, S.C, S.lambda_sh)),
        pair.each(lambda p: p.given.inducer.coefficient),
        *map(pair.row, (S.dh_sh, S.D_2_estimate, S.D_sh, S.d_hub, S.c_msh)),
        pair.row(S.c_msh, C_2SH),
        pair.row(S.b_2_estimate),
    ]
    quantities(w, "Результаты расчёта входной части шнека", rows, units=SI)
