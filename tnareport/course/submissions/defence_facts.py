"""What a work says beyond its review: the student's decisions, the key results and the questions for the defence."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from tnareport.assignment.fields.declaration import numbers
from tnareport.assignment.fields.given import is_assigned
from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.files.pins import is_pin
from tnareport.calc.spans import Spans
from tnareport.calc.text import Text
from tnareport.calc.value import Value
from tnareport.errors import SCOPES, TnareportError, place_of
from tnareport.labels import field_value
from tnareport.method.own import own_formulas
from tnareport.method.project import Project, run
from tnareport.note.questions import INSTRUCTOR, for_instructor
from tnareport.note.questions.limits import wanting_reasons
from tnareport.pipeline import attempt
from tnareport.review.report import Basis, Finding, Review

DEPARTURES = ("assignment", "altered", "formula", "override", "other_variant")  # kinds of findings
_OWN_CHOICES = "Ответы рассчитаны программой по решениям с листа студента, без его ошибок и округлений."
_NOT_OWN = "При решениях с листа расчёт невыполним, поэтому ответы даны для решений, выбранных программой."


class Decision(NamedTuple):
    number: str  # in SI, to six digits
    shown: str


class Result(NamedTuple):
    id: str
    value: float
    unit: str
    shown: str


@dataclass(frozen=True)
class DefenceFacts:
    """Plain data. Decisions and reasons are the student's own: neither issued nor chosen by the program."""

    decisions: dict[str, Decision] = field(default_factory=dict)  # by path
    reasons: dict[str, str] = field(default_factory=dict)
    unreasoned: tuple[str, ...] | None = None  # None for a sheet, which has no place for reasons
    results: tuple[Result, ...] = ()
    questions: tuple[tuple[Spans, Spans], ...] = ()  # each with its answer
    caveat: str = ""  # about the answers
    year: int | None = None
    task: str = ""  # the propellants and the engine's data


def defence_facts(review: Review) -> DefenceFacts:
    basis = review.basis
    assert basis
    decided = _decided(basis)
    with own_formulas(basis.file):
        project, caveat = _project(basis)
        questions = list(_on_weak_spots(review, project))
        try:
            questions += [(each.text, each.answer) for each in for_instructor(project)] if project else []
        except Exception as error:  # the review stands without them
            caveat = f"Вопросы по расчёту составить не удалось ({type(error).__name__})."
    wanting = [each.id for each in wanting_reasons(basis.project)] if basis.project else None
    year = re.search(r"(19|20)\d\d(?!.*\d{4})", basis.file.assignment.title.year)
    return DefenceFacts(
        {path: Decision(f"{value:.6g}", f"{Text('{=}', value)} ({place_of(path)})") for path, value in decided.items()},
        _reasons(basis),
        None if wanting is None else tuple(path for path in wanting if path in decided),
        tuple(_results(project)) if project and caveat != _NOT_OWN else (),
        tuple((question.detached().spans(), answer.detached().spans()) for question, answer in questions[:INSTRUCTOR]),
        caveat,
        int(year[0]) if year else None,
        _task(basis.file.assignment),
    )


def _task(given: Assignment) -> str:
    engine = (value for path, _, value in numbers(given.in_use) if path.startswith("engine.") and is_assigned(path))
    stated = (f"{value.symbol} = {Text('{}', field_value(value))}" for value in engine if value.is_typed)
    return "; ".join(filter(None, (" + ".join(getattr(given, side).fluid for side in given.sides), *stated)))


def _decided(basis: Basis) -> dict[str, Value]:
    fields = list(numbers(basis.file.assignment.in_use))
    if basis.project:
        typed = {path: value for path, _, value in fields if value.is_typed}
    else:
        typed = {path: spec.value(basis.choices[path], path) for path, spec, _ in fields if path in basis.choices}
    issued = basis.issued.lines if basis.issued else {}
    return {path: value for path, value in typed.items() if path not in issued and not is_assigned(path)}


def _reasons(basis: Basis) -> dict[str, str]:
    issued = basis.issued.assignment.reasons if basis.issued else ()
    own = (pair for pair in basis.file.assignment.reasons if pair not in issued)
    return {path: " ".join(words.split()) for path, words in own if words.strip() and not is_pin(words)}


def _project(basis: Basis) -> tuple[Project | None, str]:
    if basis.project:
        return basis.project, ""
    with suppress(TnareportError, ArithmeticError, ValueError):
        if basis.design:
            return run(basis.design), _OWN_CHOICES
    with suppress(TnareportError):
        return attempt(basis.file), _NOT_OWN
    return None, "Задание не имеет решения, поэтому вопросов по расчёту нет."


def _results(project: Project) -> Iterator[Result]:
    values: list[tuple[str, Value]] = [("engine", project.given.engine.shaft_speed)] if project.pumps else []
    values += [(scope, value) for scope, results in project.key_results.items() for value in results]
    for scope, value in values:
        yield Result(value.id, value.value, value.unit, f"{SCOPES[scope].capitalize()}: {Text('{=}', value)}")


def _on_weak_spots(review: Review, project: Project | None) -> Iterator[tuple[Text, Text]]:
    """At most three questions, so that the calculation itself gets two."""
    asked: dict[str, tuple[Text, Text]] = {}
    for finding in review.faults:
        question = _about(finding, project)
        asked.setdefault(str(question), (question, finding.message))
        if len(asked) == 2:
            break
    yield from asked.values()
    for check in review.unmet[: min(2, 3 - len(asked))]:
        question = Text(
            "Не выполнено условие ({}): {}. Что получено и как это исправить?", SCOPES[check.scope], check.condition
        )
        yield question, Text("Получено: {}. Следует {}.", check.finding, check.remedy)


def _about(finding: Finding, project: Project | None) -> Text:
    step = project.record.by_id.get(finding.step or "") if project else None
    if step is None:
        if finding.kind in DEPARTURES:
            return Text("В чём работа отступает от выданного задания и почему?")
        return Text("Объясните расхождение, найденное при проверке{}.", f" (с. {finding.page})" if finding.page else "")
    named = Text("{} ({}; {})", step.symbol, step.symbol.meaning_spans(), SCOPES[step.scope])
    if finding.kind in DEPARTURES:
        return Text("Какое значение {} выдано в задании и почему в работе стоит другое?", named)
    return Text("Покажите, как получена величина {}, и повторите её расчёт.", named)
