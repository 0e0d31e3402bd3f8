"""The condition nearest its limit, and the project's weak spots."""

from functools import partial

from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.fields.given import is_assigned
from tnareport.calc.record import Check
from tnareport.calc.text import Text, joined, plural
from tnareport.calc.value import Origin, Value
from tnareport.errors import SCOPES
from tnareport.method.conditions import tally
from tnareport.method.project import Project
from tnareport.note.phrases import percent, sentences
from tnareport.note.questions.asking import Asked, Offers

_MOST_NAMED = 3


def offers(project: Project) -> Offers:
    return {"nearest_limit": partial(_nearest_limit, project), "weak_spots": partial(_weak_spots, project)}


def wanting_reasons(project: Project) -> list[Value]:
    """The typed values that the book leaves to the student, and for which the input gives no reason."""
    typed = (value for _, spec, value in numbers(project.given.in_use) if value.is_typed and not spec.accepted)
    return [value for value in typed if not is_assigned(value.id) and value.remark is None]


def _nearest_limit(project: Project) -> Asked:
    question = Text("Какое из условий ближе всего к своему пределу?")
    conditions = tally(project.record.checks)
    if unmet := conditions.unmet:
        return question, Text("Предел уже перейдён. {}", sentences(*map(_named, unmet[:_MOST_NAMED])))
    measured = [check for check in conditions.counted if check.margin is not None]
    if not measured:
        return question, Text(
            "Условия этой части проекта выполняются по построению: давление в баке берётся не ниже потребного, "
            "а приближения для форсунки ведутся до сходимости. {}",
            sentences(*(_named(check) for check in project.record.checks if check.id.endswith("_line.cavitation"))),
        )
    first, *rest = sorted(measured, key=lambda check: round(check.margin or 0, 9))
    after = [check for check in rest if first.basis != "book" and check.basis == "book"]
    lead = "Из условий пособия ближе всех к пределу следующее." if after else "За ним идёт следующее условие."
    return question, sentences(_named(first), *((lead, _named((after or rest)[0])) if rest else ()))


def _named(check: Check) -> Text:
    margin: Text | str = ""
    if check.passed and check.margin is not None:
        margin = Text(", запас — {} от предельного значения", percent(max(check.margin, 0), tenths=True))
    return Text("{}: {}; получено {}{}.", SCOPES[check.scope].capitalize(), check.condition, check.finding, margin)


def _weak_spots(project: Project) -> Asked:
    record, spots = project.record, []
    if unmet := tally(record.checks).unmet:
        spots.append(Text("Прежде всего, невыполненные условия: их {}.", str(len(unmet))))
    if warnings := record.warnings:
        count = plural(len(warnings), "предупреждение", "предупреждения", "предупреждений")
        which = ", в том числе такое" * (len(warnings) > 1)
        spots.append(Text("Расчёт дал {}{} ({}): {}.", count, which, SCOPES[warnings[0].scope], warnings[0].message))
    assumed = [step for step in record.steps if step.origin is Origin.ASSUMED]
    for words, values in (("заданных без основания", wanting_reasons(project)), ("принятых как допущение", assumed)):
        if names := list({value.symbol.meaning: value.symbol.meaning_spans() for value in values}.values()):
            which = "; среди них" if len(names) > _MOST_NAMED else "; это"
            spots.append(Text("Величин, {}, — {}{} {}.", words, str(len(values)), which, joined(names[:_MOST_NAMED])))
    method = "Сам расчёт одномерный, выполнен для одного режима и опытом не проверен."
    return Text("Какие места проекта вы сами считаете слабыми?"), sentences(*spots, method)
