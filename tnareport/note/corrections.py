"""The appendix of corrections: for each formula that the note uses in another form than its source prints."""

from tnareport.calc.formula import Formula
from tnareport.calc.text import Text, joined
from tnareport.method.catalogue import formulas, order
from tnareport.method.papers.sources import PAPERS
from tnareport.method.project import Project
from tnareport.note.blocks import Equation
from tnareport.note.writer import Writer
from tnareport.reference.literature import TEXTBOOK


def write_corrections(w: Writer, project: Project) -> None:
    shown = [formula for formula in formulas() if formula.number and w.was_shown(formula)]
    shown.sort(key=lambda formula: order(w.formula_number(formula.number or "").text))
    papers = [PAPERS[name] for formula in shown if formula.correction and (name := _paper(formula)) in PAPERS]
    also = list(dict.fromkeys(papers))
    w.say(
        "Расчёт выполнен по электронной копии пособия {}, в которой есть опечатки и ошибки распознавания текста{}. "
        "В самом издании части из них может не быть. Формула исправлялась только тогда, когда ошибку можно "
        "доказать: не сходятся размерности, нарушается закон сохранения, формула противоречит соседним или даёт "
        "бессмысленный результат. С авторским оригиналом исправления не сверялись. Пункты указаны "
        "по пособию.",
        TEXTBOOK,
        Text("; есть они и в {} {}", "статьях" if also[1:] else "статье", joined(also)) if also else "",
    )
    for formula in shown:
        if not (formula.correction and formula.number):
            continue
        number, reason = w.formula_number(formula.number), Text(formula.correction.reason)
        where = Text(" в статье {}", PAPERS[_paper(formula)]) if _paper(formula) in PAPERS else ""
        if formula.misprint:
            w.say("Формула {} записана{} в виде", number, where, style="lead")
            w.blocks.append(Equation(formula.misprint.tree, punctuation=",", keep_with_next=True, of=formula.number))
            w.say("а использована в виде", style="flush")
            w.blocks.append(Equation(formula.tree, punctuation=".", of=formula.number))
            w.say("Основание: {}.", reason)
        else:
            printed = Text(str(formula.correction.printed))
            w.say("В формуле {}{} напечатано иначе: {}. Основание для исправления: {}.", number, where, printed, reason)

    doubtful = [w.formula_number(formula.number) for formula in shown if formula.doubt and formula.number]
    w.say(
        "Формулы {} вызывают сомнения, но их ошибочность не доказана. Они использованы без изменений, "
        "с оговорками в тексте.",
        joined(doubtful),
    )
    w.items("Есть и другие отступления от пособия", _departures(project))


def _departures(project: Project) -> list[Text]:
    feed = [
        "в таблицу 1.2 добавлено сечение «з»",
        "в разделе 1 величины $P_s$ и $P_{к.с}$ пособия обозначены $p_п$ и $p_к$, как в разделе 2",
    ]
    pumps = [
        "$b_2$ в таблице 2.2 и $r_2$ в таблице 2.6 отнесены к выходу колеса",
        "утечка $Q_{y1}$ в таблице 2.5 выражена в м³/с",
        "в пункте 2.5.3.15 с допуском сравнивается относительная разность уточнённого и принятого радиусов",
        "величины $u_m$ и $u_ш$ пособия обозначены $u_{ср}$, $c_{1Г}$ — $c̄_1$, $p_{1y}$ — $p_y$, а левая часть "
        "формулы (2.42) — $ΔH̄_ш$",
    ]
    turbine = ["степень понижения давления $π_т$ отнесена к давлению за турбиной $P_2$, а не к $P_1$"]
    return [Text(line) for line in feed * bool(project.supply.fuel_line) + pumps + turbine * bool(project.turbine)]


def _paper(formula: "Formula[...]") -> str:
    return (formula.number or "").partition(".")[0]
