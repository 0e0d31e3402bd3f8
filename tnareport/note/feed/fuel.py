"""The fuel's way from the pump to the chamber: the injector, the jacket and the tee."""

from tnareport.assignment.fields.lines import FuelLine
from tnareport.calc.text import Text, plural
from tnareport.calc.value import Origin, Value
from tnareport.method.feed import injector
from tnareport.method.feed.injector import Injection
from tnareport.method.feed.lines import FuelLineFlow
from tnareport.method.feed.symbols import S
from tnareport.note.basis import because
from tnareport.note.feed.pipes import listed, pipe_outcome, write_pipe
from tnareport.note.writer import Writer
from tnareport.reference.literature import CRANE, IDELCHIK


def write_injector(w: Writer, jet: Injection, line: FuelLine) -> None:
    at, given = jet.steps, line.injector
    w.explained([S.m_fuel])
    w.steps(
        Text(
            "Из расхода горючего $ṁ_Г$ газогенератор забирает {=}, остальное делится между форсунками ({=}). Перепад "
            "на них равен {=}, подогрев в рубашке охлаждения {=}. Отсюда расходы и состояние горючего перед форсункой:",
            *(line.gas_generator_flow, given.count, given.pressure_drop, line.jacket.heating),
        ),
        *(jet.m, at[S.m_f], jet.P_total, at[S.T_f]),
    )
    w.cautions(f"{at.path}.gas")
    if S.nu_f in at:
        w.steps("Кинематическая вязкость подогретого горючего равна:", at[S.nu_f], minor=True)
    w.steps(Text("{} Скорость истечения без потерь находим", _hot_fuel(w, jet)), at[S.w_T])
    w.explained([S.phi])
    w.formula("Потери в сопле учитывает коэффициент скорости $φ$", injector.jet_velocity)

    typed = jet.phi.origin is jet.eps.origin is Origin.GIVEN
    (_write_direct if typed else _write_iterated)(w, jet, given.area_ratio)
    w.verdicts("discharge", at)
    w.cautions(f"{at.path}.")
    w.steps(
        Text(
            "{} Проверяем расход через сопло, находим скорость струи и сопротивление форсунки:",
            _regime(w, jet) if typed else "Приближения совпали.",
        ),
        *(at[S.m_f_check], jet.w_c, at[S.xi_f]),
    )
    w.steps("Диаметр трубки форсунки, то есть сечения «ф», равен:", at[S.d_f])
    w.steps("Скорость и статическое давление в трубке равны:", jet.w_tube, jet.P_tube, minor=True)


def _hot_fuel(w: Writer, jet: Injection) -> Text:
    """The dynamic viscosity goes without its letter, which in this section is the discharge coefficient's."""
    density = Text("плотность {=}", jet.rho)
    if jet.mu is None:
        return Text("Для подогретого горючего принимаем {}{}.", density, because(w, jet.rho))
    one_source = jet.rho.origin is jet.mu.origin is Origin.REFERENCE
    return Text(
        "Для подогретого горючего принимаем {}{} и вязкость {}, то есть {=}{}.",
        *(density, "" if one_source else because(w, jet.rho), jet.mu, jet.steps[S.nu_f], because(w, jet.mu)),
    )


def _coefficients(w: Writer, jet: Injection) -> Text:
    chart = Text(" (по данным {} для отверстия в тонкой стенке)", IDELCHIK)
    phi_from, eps_from = (because(w, each) if each.origin is Origin.GIVEN else chart for each in (jet.phi, jet.eps))
    return Text(
        "{=}{} и коэффициент сжатия струи {=}{}", jet.phi, "" if phi_from is eps_from else phi_from, jet.eps, eps_from
    )


def _write_direct(w: Writer, jet: Injection, area_ratio: Value) -> None:
    """With both coefficients typed nothing depends on the nozzle's size."""
    at = jet.steps
    regime = Text("Для числа Рейнольдса {=}, найденного ниже,", at[S.Re_T]) if S.Re_T in at else "Для сопла"
    sentence = Text(
        "{} принимаем {}. При отношении площадей сопла и трубки {=} находим несовершенное сжатие струи и коэффициент "
        "расхода:",
        *(regime, _coefficients(w, jet), area_ratio),
    )
    w.steps(sentence, at[S.eps_1], at[S.mu_2])
    sentence = Text("При {=} определяем размеры сопла{}:", at[S.mu_1], " и режим истечения" * (S.Re_T in at))
    w.steps(sentence, *filter(None, (at[S.F_c], at[S.d_c], at.get(S.Re_T))))
    w.steps("Поправка к коэффициенту расхода равна:", at[S.mu_error], minor=True)


def _regime(w: Writer, jet: Injection) -> Text:
    if (Re := jet.steps.get(S.Re_T)) is None:
        regime = Text("Вязкость подогретого горючего неизвестна; режим считаем автомодельным, а $φ$ и $ε$ постоянными")
    elif Re >= injector.FIRST_REYNOLDS:
        regime = Text("Число Рейнольдса не ниже 10$^5$: режим автомодельный, $φ$ и $ε$ от размера сопла не зависят")
    else:
        regime = Text("Число Рейнольдса ниже 10$^5$, и режим не автомодельный, но $φ$ и $ε$ отнесены именно к нему")
    template = "{}, поэтому поправки {} нет, {=}, и второе приближение не нужно."
    return Text(template, regime, w.formula_number("1.27"), jet.steps[S.mu_error])


def _write_iterated(w: Writer, jet: Injection, area_ratio: Value) -> None:
    at, mu_1 = jet.steps, jet.steps[S.mu_1]
    loop = next(loop for loop in w.record.loops if loop.unknowns[0] is mu_1)
    (guess,), (outcome,), _ = loop.values(1)
    count = plural(len(loop.rows), "приближение", "приближения", "приближений")
    w.say(
        "Коэффициент расхода зависит от числа Рейнольдса, а оно — от искомого диаметра сопла. В первом приближении "
        "берём {=}, как при $Re_т$ = 10$^5$; расчёт с ним даёт {}. За {} приходим к {=}, чему отвечают {}.",
        *(guess, outcome, count, mu_1, _coefficients(w, jet)),
    )
    w.steps("Определяем размеры сопла и режим истечения:", at[S.F_c], at[S.d_c], at[S.Re_T])
    sentence = Text(
        "При отношении площадей сопла и трубки {=} уточняем сжатие струи и коэффициент расхода и сравниваем "
        "приближения (допустимо расхождение 0,02):",
        area_ratio,
    )
    w.steps(sentence, at[S.eps_1], at[S.mu_2], at[S.mu_error])


def write_discharge(w: Writer, flow: FuelLineFlow, line: FuelLine) -> None:
    at, tee, branch = flow.steps, flow.steps.part("tee"), flow.branch.steps
    w.say("Трубопровод за тройником рассчитываем так же, как подводящий, но на расход $ṁ$.")
    write_pipe(w, flow.discharge, line)
    w.steps(
        Text(
            "{} Давления находим, двигаясь от форсунок к насосу: полное и статическое "
            "перед рубашкой, где теряется {=}, затем, по уравнению Бернулли, за тройником:",
            *(pipe_outcome(flow.discharge), line.jacket.pressure_drop),
        ),
        *(at[S.P_e_total], at[S.P_e], at[S.P_d]),
    )
    w.steps("Проход тройника имеет тот же диаметр, но в сечении «г» идёт всё горючее:", tee[S.m_g], tee[S.w_g])
    sentence = "Чтобы потери были меньше, ответвление рассчитываем на ту же скорость; принимаем {=}:"
    w.steps(Text(sentence, branch[S.d]), branch[S.d_needed], branch[S.w])
    _write_tee_coefficients(w, flow)
    w.steps("Потери напора в проходе и в ответвлении отнесены к скорости $w_г$:", tee[S.dh_run], tee[S.dh_branch])
    w.cautions(f"{tee.path}.")
    w.steps(
        Text(
            "Для ответвления, рассчитанного на ту же скорость, формулы (1.16) и (1.17) дают {=} и, при {=}, {=}. "
            "С коэффициентами {} потери (1.7) в проходе и в ответвлении равны {=} и {=}. Давления за насосом и на "
            "пути в газогенератор составляют:",
            *(
                branch[S.d_needed],
                branch[S.d],
                branch[S.w],
                listed([_taken(w, flow.xi_run), _taken(w, flow.xi_branch)]),
            ),
            *(tee[S.dh_run], tee[S.dh_branch]),
        ),
        *(tee[S.P_g], flow.branch.P),
    )


def _taken(w: Writer, xi: Value) -> Text:
    return Text("{=}{}", xi, because(w, xi))


def _write_tee_coefficients(w: Writer, flow: FuelLineFlow) -> None:
    tee = flow.steps.part("tee")
    if S.share not in tee:
        return
    share, area = tee[S.share], tee[S.area]
    w.steps("Доля расхода в ответвлении и его относительная площадь равны:", share, area, minor=True)
    constants = [Text("{=}", tee[s]) for s in (S.k_run, S.k_branch, S.k_branch_2) if s in tee]
    sentence = Text(
        "В ответвление уходит доля расхода {=}, его относительная площадь {=}. Для такого тройника справочник {} "
        "даёт множители {}, откуда коэффициенты сопротивления:",
        *(share, area, CRANE, listed(constants)),
    )
    w.steps(sentence, flow.xi_run, flow.xi_branch)
