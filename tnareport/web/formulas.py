"""The book's formulas for the page: their list, and one of them typeset beside the student's own form of it."""

from contextlib import suppress
from dataclasses import replace

from tnareport.assignment.fields.model import Assignment, Method
from tnareport.assignment.fields.spelling import refusal, shown
from tnareport.calc.arithmetic import FUNCTIONS
from tnareport.calc.formula import Formula
from tnareport.calc.printing import quantity
from tnareport.calc.text import Text
from tnareport.calc.tree import linear
from tnareport.errors import SCOPES, InputError
from tnareport.method.catalogue import formulas, key_of
from tnareport.method.own import as_typed, names_of, obstacle, own_forms
from tnareport.note.blocks import Equation
from tnareport.pipeline import solve
from tnareport.render.drawing import svg
from tnareport.render.formula import formula as laid_out
from tnareport.web.entries import Entry, assignment_of
from tnareport.web.replies import Reply, replying, rich

MOST_VALUES = 4


def catalogue() -> list[Reply]:
    return [
        {
            "key": key,
            "number": each.number,
            "meaning": rich(each.result.meaning_spans()),
            "symbol": rich(each.result),
            "corrected": bool(each.correction),
        }
        for key, each in _of_book().items()
    ]


@replying
def explained(root: Entry, key: str, text: str) -> Reply:
    """`text` is the student's form, if any. `values` are what the formula gives in the project, if that is solved."""
    if not (formula := _of_book().get(key)):
        raise refusal(f"формулы {shown(key)} нет", "выберите формулу из списка")
    why, correction = obstacle(formula), formula.correction
    own, values = None, []
    with suppress(InputError):  # the preview tells what is wrong
        forms = own_forms(replace(Assignment(), method=Method(formulas=((key, text),)))) if text else ()
        own = _typeset(forms[0]) if forms else None
        values = [step for step in solve(assignment_of(root)).record.steps if step.formula == formula]
    notes = {
        "Оставлена как напечатана, но": formula.doubt,
        "Примечание:": formula.remark,
        "Единицы:": formula.empirical,
    }
    if correction:
        slip = {"В пособии:": correction.printed} if isinstance(correction.printed, str) else {}
        notes = {**slip, "Почему исправлена:": correction.reason, **notes}
    return {
        "usual": _typeset(formula),
        "printed": formula.misprint and _typeset(formula.misprint),
        "own": own,
        "notes": [(label, rich(Text(words))) for label, words in notes.items() if words],
        "obstacle": why,
        "typed": "" if why else as_typed(formula),
        "names": [
            {"name": name, "meaning": rich(symbol.meaning_spans()), "symbol": rich(symbol)}
            for name, symbol in names_of(formula).items()
        ],
        "functions": [*FUNCTIONS],
        "values": [(SCOPES[value.scope], rich(quantity(value))) for value in values[:MOST_VALUES]],
    }


def _of_book() -> "dict[str, Formula[...]]":
    return {key_of(each): each for each in formulas() if (each.number or " ")[0].isdigit()}


def _typeset(formula: "Formula[...]") -> Reply:
    return {"svg": svg(laid_out(Equation(formula.tree))), "text": linear(formula.tree)}
