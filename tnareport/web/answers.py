"""Text and refusals as the page receives them. No markup crosses: the page makes every element itself."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import wraps
from typing import Any, ParamSpec

from tnareport.calc.text import Piece, spans_of
from tnareport.errors import InputError, Problem, TnareportError

P = ParamSpec("P")
Answer = dict[str, Any]

_ABOUT_LINES = re.compile(r"добавьте (?:.*строку «|раздел \w+ и в нём)")


def rich(piece: Piece) -> list[tuple[str, bool, str, bool]]:
    return [(span.text, span.italic, span.script, span.bar) for span in spans_of(piece)]


def refused(problems: Iterable[Problem]) -> Answer:
    """A problem that names a file is told in full; one of the form is shown at its field, and has no line."""
    return {
        "problems": [
            {"field": "", "text": str(each)} if each.file else {"field": each.field, "text": str(_for_form(each))}
            for each in problems
        ]
    }


def answering(job: Callable[P, Answer]) -> Callable[P, Answer]:
    """The job with its refusals turned into answers."""

    @wraps(job)
    def run(*args: P.args, **kwargs: P.kwargs) -> Answer:
        try:
            return job(*args, **kwargs)
        except InputError as error:
            return refused(error.problems)
        except TnareportError as error:
            return {"problems": [{"field": "", "text": str(error)}]}

    return run


def _for_form(problem: Problem) -> Problem:
    remedy = "заполните это в форме" if _ABOUT_LINES.match(problem.remedy) else problem.remedy
    return replace(problem, remedy=remedy, field="", line=None)
