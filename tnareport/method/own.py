"""The formulas that an assignment words in its own way (`method.formulas`), put in place of the method's."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from math import isclose, isfinite
from random import Random

from tnareport.assignment.fields.model import Assignment
from tnareport.assignment.fields.spelling import fold, refusal, shown
from tnareport.assignment.files.input_file import InputFile
from tnareport.calc import arithmetic
from tnareport.calc.formula import Form, Formula, in_place
from tnareport.calc.notation import SYMBOLIC
from tnareport.calc.record import Record
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.tree import Name, Number, Relation, call, linear
from tnareport.errors import InputError, NoSolution, Problem, Unsolved
from tnareport.method.catalogue import key_of, numbered

FIELD = "method.formulas"
PRINTED = "printed"
_PRINTED = (PRINTED, "как напечатано", "как напечатана", "напечатано", "напечатана", "как в пособии", "по пособию")
_DRAWN = ("2.43",)  # gives no step, but shapes the channel of the impeller's drawing
_LARGEST = 10  # metres: hatching a part takes time in proportion to its size
_SCALES = {"m": 1.1, "kg": 1.3, "s": 0.8, "K": 1.7, "rad": 1.0}  # a change of units, which no sound formula notices
_SCALES["N"] = _SCALES["kg"] * _SCALES["m"] / _SCALES["s"] ** 2
_SCALES |= {"Pa": _SCALES["N"] / _SCALES["m"] ** 2, "J": _SCALES["N"] * _SCALES["m"]}
_SCALES["W"] = _SCALES["J"] / _SCALES["s"]


def own_forms(given: Assignment) -> tuple[Form, ...]:
    """Raises InputError with every entry that cannot be taken."""
    return _forms(given.method.formulas)


@contextmanager
def own_formulas(file: InputFile) -> Iterator[None]:
    """Within it every calculation takes this input's formulas, and one without a solution is the input's error."""
    with file.locating():
        forms = own_forms(file.assignment)
    try:
        with in_place(forms):
            yield
    except NoSolution as error:
        raise Unsolved(file.locate(error.problem()), error) from error
    except (ArithmeticError, AssertionError, LookupError, TypeError, ValueError) as error:
        if not forms:  # the stages guard only against what the method's own formulas can give
            raise
        failure = NoSolution("", "", "получаются величины, лишённые смысла", "")
        problem = Problem(f"нет решения: {failure.cause}", suspicion(forms), forms[0].path)
        raise Unsolved(file.locate(problem), failure) from error


def suspicion(forms: tuple[Form, ...]) -> str:
    numbers = ", ".join(dict.fromkeys(f"({form.number})" for form in forms))
    return f"вероятная причина — своя запись формулы {numbers} в {FIELD}: проверьте её или уберите"


def require_real_sizes(rec: Record, given: Assignment) -> None:
    """An assignment's own formulas may give a part of any size. `own_formulas` makes the error a refusal."""
    sizes = (step for step in rec.steps if step.formula and step.symbol.unit.name == "mm")
    if own_forms(given) and any(abs(size) > _LARGEST for size in sizes):
        raise ValueError("no machine has a part of this size")


def account(rec: Record, given: Assignment) -> None:
    """Tell the record which of the assignment's forms it depends on, and warn of the idle and the unsound."""
    computed = {step.formula for step in rec.steps}
    forms = own_forms(given)
    rec.forms += [form for form in forms if form in computed or (form.number in _DRAWN and _has_pump(rec))]
    for path, form in {form.path: form for form in forms}.items():
        name, here = path.removeprefix(f"{FIELD}."), rec.of("engine").part("formulas")
        if all(each.path != path for each in rec.forms):
            words = "формула ({}) из method.formulas в этом проекте может сказаться только на графиках, но не на числах"
            here.warn(f"{name}.unused", Text(words, form.number or ""))
        elif _is_homogeneous(form.original) and _is_homogeneous(form) is False:
            words = "в формуле ({}) из method.formulas не сходятся размерности; величины подставлены в единицах СИ"
            here.warn(f"{name}.dimension", Text(words, form.number or ""))


def names_of(formula: "Formula[...]") -> dict[str, Symbol]:
    """What an expression for it may use: its arguments, and those of its printed form."""
    return {
        key: getattr(formula.result.table, key) for each in (formula, formula.misprint) if each for key in each.keys
    }


def as_typed(formula: "Formula[...]") -> str:
    """Its right-hand side as it would be typed."""
    expression = formula.using(SYMBOLIC | {"cbrt": lambda x: call("cbrt", x)})
    text = linear(expression(*(Number(0, key) for key in formula.keys)))
    for printed, typed in {"·": " * ", "/": " / ", "−": "-", "√": "sqrt", "π": "pi", ",": "."}.items():
        text = text.replace(printed, typed)
    return re.sub(r"\|([^|]*)\|", r"abs(\1)", text)


def obstacle(formula: "Formula[...]") -> str:
    """Why an assignment cannot replace it, if so."""
    if not (formula.number or " ")[0].isdigit():
        return "заменять можно только формулы пособия, но не статей"
    code = formula.function.__code__
    if isinstance(formula.expression(*map(Name, formula.arguments)), Relation) or "integral" in code.co_names:
        return "эта формула только приводится в записке, числа по ней не находят"
    if len(formula.keys) != code.co_argcount:
        return "это сумма, число слагаемых в которой зависит от задания"
    return ""


def value_at(formula: "Formula[...]", point: Mapping[str, float]) -> float | None:
    try:
        number = formula.function(*(point[key] for key in formula.keys))
        return number if isfinite(number) else None
    except (ArithmeticError, ValueError, TypeError):
        return None


def points(formula: "Formula[...]") -> Iterator[dict[str, float]]:
    """Arguments to try its forms on, the same on every run."""
    random = Random(0)
    for _ in range(60):
        yield {key: random.uniform(0.1, 2) for key in names_of(formula.original)}


@lru_cache(maxsize=64)
def _forms(entries: tuple[tuple[str, str], ...]) -> tuple[Form, ...]:
    forms: list[Form] = []
    problems = []
    for key, text in entries:
        path, printed = f"{FIELD}.{key}", fold(text) in map(fold, _PRINTED)
        try:
            for formula in _meant(key, printed):
                if formula in forms:
                    raise refusal(f"формула ({formula.number}) задана дважды", "оставьте одну запись")
                forms.append(_printed(formula, path) if printed else _typed(formula, text, path))
        except InputError as error:
            problems += [Problem(each.cause, each.remedy, path) for each in error.problems]
    if problems:
        raise InputError(problems)
    return tuple(forms)


def _meant(key: str, printed: bool) -> "list[Formula[...]]":
    spelt = key.replace("(", "").replace(")", "").replace(",", ".").strip()
    found = numbered(spelt) or [f for f in numbered(spelt.rpartition(".")[0]) if fold(key_of(f)) == fold(spelt)]
    if not found:
        remedy = "укажите номер по пособию, например 2.52; готовую строку даёт «tnareport explain НОМЕР»"
        raise refusal(f"формулы {shown(key)} нет", remedy)
    if printed:
        found = [each for each in found if each.correction] or found[:1]
    if len({each.function for each in found}) > 1:
        keys = " или ".join(f"«{key_of(each)}» ({each.result.meaning_text})" for each in found)
        raise refusal(f"под номером {found[0].number} стоит несколько формул", f"напишите {keys}")
    if why := obstacle(found[0]):
        raise refusal(f"формулу ({found[0].number}) заменить нельзя: {why}", "уберите эту строку")
    return found


def _printed(formula: "Formula[...]", path: str) -> Form:
    if not formula.correction:
        cause = f"формула ({formula.number}) и так взята в том виде, в каком напечатана"
        raise refusal(cause, f"уберите эту строку или, если в вашем издании она другая, {_how(formula)}")
    if not formula.misprint:
        cause = f"напечатанную формулу ({formula.number}) вычислить нельзя: {Text(str(formula.correction.printed))}"
        raise refusal(cause, _how(formula))
    return Form.of(formula, formula.misprint.function, formula.misprint.keys, path, PRINTED, _remark(formula))


def _typed(formula: "Formula[...]", text: str, path: str) -> Form:
    names = list(names_of(formula))
    try:
        term = arithmetic.parse(text, names)
    except arithmetic.NotArithmetic as error:
        raise refusal(str(error), _how(formula)) from None
    keys = tuple(name for name in names if name in term.names)
    return Form.of(
        formula, term.function(keys), keys, path, text, _remark(formula), term.function(keys, arithmetic.TREES)
    )


def _remark(formula: "Formula[...]") -> str:
    return f"Формула для ${formula.result.markup}$ взята в том виде, в каком она дана в задании."


def _how(formula: "Formula[...]") -> str:
    return (
        f"запишите правую часть формулы через {', '.join(names_of(formula))}, числа, pi, знаки + - * / ^ и функции "
        f"{', '.join(arithmetic.FUNCTIONS)}; образец даёт «tnareport explain {formula.number}»"
    )


def _has_pump(rec: Record) -> bool:
    return any(step.equation == "2.44" for step in rec.steps)


def _is_homogeneous(formula: "Formula[...]") -> bool | None:
    """Whether a change of units changes its value as the unit of its result demands; None if that cannot be told."""
    symbols = names_of(formula.original)
    for point in points(formula):
        before = value_at(formula, point)
        after = value_at(formula, {key: number * _scale(symbols[key]) for key, number in point.items()})
        if before and after:
            return isclose(after, before * _scale(formula.result), rel_tol=1e-6)
    return None


def _scale(symbol: Symbol) -> float:
    names = list(_SCALES)
    return float(arithmetic.parse(symbol.unit.si.name, names).function(names)(*_SCALES.values()))
