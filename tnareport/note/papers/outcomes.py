"""What the papers' appendices have found, as the conclusion lists it."""

from tnareport.calc.printing import quantity
from tnareport.calc.text import Text, joined
from tnareport.calc.units import UNITS
from tnareport.errors import whose
from tnareport.method.papers import dolgopolov, kraeva, zuev
from tnareport.method.project import Project
from tnareport.note.writer import Writer


def write_outcomes(w: Writer, project: Project) -> None:
    outcomes = {"zuev": _friction, "kraeva": _water, "khrupenko": _speed, "dolgopolov": _backflow}
    found = [
        Text("{} (приложение {})", outcome(project), w.appendix_letter(key))
        for key, outcome in outcomes.items()
        if key in w.letters
    ]
    if found:
        w.items("Дополнительные расчёты показали следующее", found)


def _friction(project: Project) -> Text:
    found = [
        Text("на {} у насоса {}", excess, whose(pump.steps.scope))
        for pump in project.pumps
        if (excess := pump.steps.part("zuev").part("zuev").get(zuev.S.excess)) is not None
    ]
    if not found:
        return Text("течение около дисков не турбулентное, и формулы А. А. Зуева к насосам неприменимы")
    return Text("мощность дискового трения по А. А. Зуеву отличается от найденной по пособию {}", joined(found, " и "))


def _water(project: Project) -> Text:
    found = [
        Text("{} у насоса {}", eta, whose(pump.steps.scope))
        for pump in project.pumps
        if (eta := pump.steps.part("kraeva").part("closed").get(kraeva.S.eta_water)) is not None
    ]
    if not found:
        return Text("зависимости Е. М. Краевой не позволяют пересчитать КПД этих насосов на воду")
    return Text("при испытании на воде ожидается КПД около {}", joined(found, " и "))


def _speed(project: Project) -> Text:
    assert project.studies and project.studies.selection
    if (n := project.studies.selection.n) is None:
        return Text("по методике А. М. Хрупенко подобрать насосы при таком давлении на входе нельзя")
    sentence = "методика А. М. Хрупенко даёт частоту вращения {} при принятой в проекте {}"
    return Text(sentence, n, project.given.engine.shaft_speed)


def _backflow(project: Project) -> Text:
    ratios = [pump.steps.part("dolgopolov").part("deepest")[dolgopolov.S.ratio] for pump in project.pumps]
    if not ratios[1:]:
        share = quantity(ratios[0], UNITS["%"], 2)
        return Text(
            "на малых расходах обратные течения добавляют к инерции линии {} до {}",
            whose(project.pumps[0].steps.scope),
            share,
        )
    return Text(
        "на малых расходах обратные течения добавляют к инерции линии окислителя до {}, линии горючего — до {}",
        *(quantity(ratio, UNITS["%"], 2) for ratio in ratios),
    )
