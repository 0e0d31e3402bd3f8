"""Text and refusals as the page receives them. No markup crosses: the page makes every element itself."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import wraps
from typing import Any, ParamSpec

from tnareport.calc.text import Piece, spans_of
from tnareport.errors import InputError, Problem, TnareportError
from tnareport.labels import labelled, required_under

P = ParamSpec("P")
Reply = dict[str, Any]

_NO_TYPICAL = ". Типичные значения есть только"


def rich(piece: Piece) -> list[tuple[str, bool, str, bool]]:
    return [(span.text, span.italic, span.script, span.bar) for span in spans_of(piece)]


def worded(piece: Piece, field: str) -> list[tuple[str, bool, str, bool]]:
    """A message about `field`, with the labels on the screen for the keys in it."""
    return [(text if it or script else labelled(text, field), it, script, bar) for text, it, script, bar in rich(piece)]


def refused(problems: Iterable[Problem]) -> Reply:
    """A problem that names a file is told in full; one of the form is shown at its field, and has no line."""
    return {
        "problems": [
            {"field": "", "text": str(each)} if each.file else {"field": each.field, "text": str(_for_form(each))}
            for each in sorted((e for problem in problems for e in _by_fields(problem)), key=lambda e: bool(e.field))
        ]
    }


def replying(job: Callable[P, Reply]) -> Callable[P, Reply]:
    """The job with its refusals turned into replies."""

    @wraps(job)
    def run(*args: P.args, **kwargs: P.kwargs) -> Reply:
        try:
            return job(*args, **kwargs)
        except InputError as error:
            return refused(error.problems)
        except TnareportError as error:
            return {"problems": [{"field": "", "text": str(error)}]}

    return run


def _by_fields(problem: Problem) -> Iterator[Problem]:
    """The form has all its sections, so in place of a missing one it asks for each field."""
    if not problem.file and _NO_TYPICAL in problem.remedy:
        remedy, _, pairs = problem.remedy.partition(_NO_TYPICAL)
        yield Problem("для этого топлива нет типичных значений", f"впишите данные задания сами{_NO_TYPICAL}{pairs}")
        problem = replace(problem, remedy=remedy)
    missing = not problem.file and problem.cause.startswith("нет обязательного раздела")
    paths = required_under(problem.field) if missing else []
    yield from (Problem("это поле нужно заполнить", field=path) for path in paths)
    if not paths:
        yield problem


def _for_form(problem: Problem) -> Problem:
    cause, remedy = (labelled(text, problem.field) for text in (problem.cause, problem.remedy))
    return replace(problem, cause=cause, remedy=remedy, field="", line=None)
