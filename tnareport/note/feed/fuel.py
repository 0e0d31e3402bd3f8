"""The fuel's way from the pump to the chamber: the injector, the jacket and the tee."""

from tnareport.assignment.lines import FuelLine
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.method.feed import injector
from tnareport.method.feed.injector import Injection
from tnareport.method.feed.lines import FuelLineFlow
from tnareport.method.feed.symbols import S
from tnareport.note.convergence import see_convergence
from tnareport.note.feed.pipes import write_pipe
from tnareport.note.writer import Writer
from tnareport.reference.literature import CRANE, IDELCHIK


def write_injector(w: Writer, jet: Injection) -> None:
    at = jet.steps
    w.steps("Часть горючего уходит в газогенератор, поэтому расход через форсунки камеры находим", jet.m)
    w.steps("Расход через одну форсунку вычисляем", at[S.m_f])
    w.steps("Полное давление перед форсункой определяем", jet.P_total)
    w.steps("Температуру горючего, подогретого в рубашке охлаждения, находим", at[S.T_f])
    w.say("При такой температуре и таком давлении плотность горючего {}{}.", _credited(jet.rho), _viscosity(jet))
    w.cautions(f"{at.path}.gas")
    if S.nu_f in at:
        w.steps("Кинематическая вязкость", at[S.nu_f])
    w.steps("Скорость истечения без потерь вычисляем", at[S.w_T])
    w.formula("Из-за вязкости действительная скорость меньше", injector.jet_velocity)

    if jet.phi.origin is jet.eps.origin is Origin.GIVEN:
        loop = "Коэффициенты скорости и сжатия струи заданы, поэтому достаточно одного приближения ({}): {=}."
    else:
        loop = (
            "Коэффициент расхода зависит от числа Рейнольдса, а оно — от искомого диаметра сопла, поэтому расчёт ведём "
            "приближениями, начиная с коэффициента для Re = 10$^5$ ({}). В последнем приближении принято {=}."
        )
    w.say(loop, see_convergence(w, at[S.mu_1]), at[S.mu_1])
    w.steps("Площадь сопла находим", at[S.F_c])
    w.steps("Диаметр сопла вычисляем", at[S.d_c])
    if S.Re_T in at:
        w.steps("Число Рейнольдса струи определяем", at[S.Re_T])
    chart = Text("по данным справочника {} для отверстия в тонкой стенке, взамен рисунка 1.12 пособия", IDELCHIK)
    phi, eps = ("по заданию" if value.origin is Origin.GIVEN else chart for value in (jet.phi, jet.eps))
    first = "" if phi is eps else Text(" ({})", phi)
    w.say("Коэффициент скорости {=}{} и коэффициент совершенного сжатия струи {=} ({}).", jet.phi, first, jet.eps, eps)
    w.steps("Близость стенок трубки ослабляет сжатие струи; учитываем это", at[S.eps_1])
    w.steps("Коэффициент расхода уточняем", at[S.mu_2])
    w.steps("Расхождение с принятым значением находим", at[S.mu_error])
    w.verdicts("discharge", at)
    w.cautions(f"{at.path}.")

    w.steps("Для контроля вычисляем расход через полученное сопло", at[S.m_f_check])
    w.steps("Действительную скорость истечения находим", jet.w_c)
    w.steps("Коэффициент сопротивления форсунки определяем", at[S.xi_f])
    w.steps("Диаметр трубки форсунки, то есть сечения «ф»", at[S.d_f])
    w.steps("Скорость горючего в трубке", jet.w_tube)
    w.steps("Статическое давление в трубке", jet.P_tube)


def _credited(value: Value) -> Text:
    return Text("{=} ({})", value, value.remark or "по заданию")


def _viscosity(jet: Injection) -> Text | str:
    if jet.mu is None:
        return ""
    same_source = jet.mu.origin is jet.rho.origin
    return Text(", его вязкость {}", Text("{=}", jet.mu) if same_source else _credited(jet.mu))


def write_discharge(w: Writer, flow: FuelLineFlow, line: FuelLine) -> None:
    at, tee, branch = flow.steps, flow.steps.part("tee"), flow.steps.part("branch")
    w.steps("Расчёт ведём от форсунок к насосу. Полное давление перед рубашкой охлаждения находим", at[S.P_e_total])
    write_pipe(w, flow.discharge, line)
    w.steps("Статическое давление перед рубашкой вычисляем", at[S.P_e])
    w.steps("Давление за тройником находим из уравнения Бернулли для сечений «д» и «е»", at[S.P_d])

    w.steps("Перед тройником идёт всё горючее; его расход определяем", tee[S.m_g])
    w.steps("Проход тройника имеет диаметр трубопровода «д–е». Скорость в сечении «г» находим", tee[S.w_g])
    w.steps("Ответвление к газогенератору рассчитываем на ту же скорость; его диаметр находим", branch[S.d_needed])
    w.steps(Text("Принимаем {=} и уточняем скорость", branch[S.d]), branch[S.w])
    if S.share in tee:
        sentence = (
            "Взамен рисунка 1.10 пособия пользуемся справочником {}. Тройник характеризуют доля расхода в ответвлении"
        )
        w.steps(Text(sentence + " и отношение площадей", CRANE), tee[S.share], tee[S.area])
    if flow.xi_run.formula:
        w.steps(Text("При {=} коэффициент сопротивления прохода", tee[S.k_run]), flow.xi_run)
    if flow.xi_branch.formula:
        constants = tee[S.k_branch], tee[S.k_branch_2]
        w.steps(Text("При {=} и {=} коэффициент сопротивления ответвления", *constants), flow.xi_branch)
    w.steps(
        Text(
            "Коэффициенты {=} и {=} отнесены к скорости $w_г$. Потерю напора в проходе находим",
            flow.xi_run,
            flow.xi_branch,
        ),
        tee[S.dh_run],
    )
    w.cautions(f"{tee.path}.")
    w.steps("Потерю напора в ответвлении вычисляем", tee[S.dh_branch])
    w.steps("Давление перед тройником, то есть за насосом, определяем", tee[S.P_g])
    w.steps("Давление горючего, идущего в газогенератор, находим", flow.P_branch)
