"""The usual reasons for a wrong number. Each is tried by making the same slip and comparing the result."""

from collections.abc import Callable, Iterator, Sequence
from math import degrees, isfinite, log10, nan, radians
from typing import NamedTuple

from tnareport.assignment.fields.measures import measures, own_measure
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text, plural
from tnareport.calc.value import Value


class Cause(NamedTuple):
    kind: str
    words: Text


class Mismatch(NamedTuple):
    step: Value
    found: float
    expected: float
    arguments: Sequence[float]
    slack: float  # how near to `found` a slip must lead


Slips = Iterator[tuple[float, Cause]]


def evaluate(function: Callable[..., float], arguments: Sequence[float]) -> float:
    """NaN where the function is undefined."""
    try:
        number = function(*arguments)
        return number if isfinite(number) else nan
    except (ArithmeticError, ValueError, TypeError):
        return nan


def explain(case: Mismatch, written: Callable[[Value], float]) -> Cause | None:
    """`written` gives the student's number for an earlier value."""
    for slips in (_misprint(case, written), _angles(case), _units(case), _radii(case), _argument_units(case)):
        for number, cause in slips:
            if abs(number - case.found) <= case.slack:
                return cause
    return None


def _misprint(case: Mismatch, written: Callable[[Value], float]) -> Slips:
    """In the step's own formula, or in that of an argument which the student did not write down."""
    for place, step in ((None, case.step), *enumerate(case.step.sources)):
        if not (step.formula and step.formula.correction and (printed := step.formula.misprint)):
            continue
        sources = [_nearest(step, symbol) for symbol in printed.arguments]
        number = evaluate(printed.function, [nan if source is None else written(source) for source in sources])
        cause = Cause(
            "misprint", Text("для {}. Основание для исправления: {}", step.symbol, Text(step.formula.correction.reason))
        )
        if place is None:
            yield number, cause
            yield number * step.symbol.unit.scale, cause  # a result of the wrong dimension is copied as it is
        else:
            yield _slipped(case, [place], lambda _: number), cause  # noqa: B023


def _nearest(step: Value, symbol: Symbol) -> Value | None:
    """The value that the step's formula, or failing that the nearest one upstream, takes under this symbol."""
    queue, seen = [step], {step.id}
    for value in queue:
        for argument, source in zip(value.formula.arguments if value.formula else (), value.sources, strict=False):
            if argument is symbol:
                return source
        fresh = [source for source in value.sources if source.id not in seen]
        seen.update(source.id for source in fresh)
        queue += fresh
    return None


def _slipped(case: Mismatch, places: Sequence[int], slip: Callable[[float], float]) -> float:
    formula = case.step.formula
    arguments = [slip(x) if i in places else x for i, x in enumerate(case.arguments)]
    return evaluate(formula.function, arguments) if formula else nan


def _groups(case: Mismatch, wanted: Callable[[Symbol], bool]) -> Iterator[tuple[list[int], Text]]:
    """Each argument of a kind alone, then all of them together, with their symbols."""
    places = [i for i, source in enumerate(case.step.sources) if wanted(source.symbol)]
    for group in [[i] for i in places] + [places] * (len(places) > 1):
        yield group, Text(", ".join(["{}"] * len(group)), *(case.step.sources[i].symbol for i in group))


def _is_angle(symbol: Symbol) -> bool:
    return symbol.unit.si.name == "rad"


def _angles(case: Mismatch) -> Slips:
    if _is_angle(case.step.symbol):
        yield radians(case.expected), Cause("angle", Text("угол записан в радианах, а нужны градусы"))
        yield degrees(case.expected), Cause("angle", Text("градусы ещё раз переведены из радиан в градусы"))
    for group, names in _groups(case, _is_angle):
        in_degrees = _slipped(case, group, degrees)
        yield in_degrees, Cause("angle", Text("вместо радиан подставлены градусы ({})", names))
        yield _slipped(case, group, radians), Cause("angle", Text("вместо градусов подставлены радианы ({})", names))
        if _is_angle(case.step.symbol):
            yield radians(in_degrees), Cause("angle", Text("радианы сложены с градусами ({})", names))


def _units(case: Mismatch) -> Slips:
    symbol = case.step.symbol
    own = own_measure(symbol.unit)
    for measure in measures(symbol):
        words = Text("число записано в других единицах ({})", measure.spellings[0])
        yield case.expected * float(own.factor / measure.factor), Cause("unit", words)
    if case.expected * case.found > 0 and (power := round(log10(case.found / case.expected))):
        orders = plural(abs(power), "порядок", "порядка", "порядков")
        words = Text("ошибка в степени десяти: число {} на {}", "завышено" if power > 0 else "занижено", orders)
        yield case.expected * 10.0**power, Cause("power", words)
    yield -case.expected, Cause("sign", Text("потерян или поставлен лишний знак минус"))


def _radii(case: Mismatch) -> Slips:
    for word, factor, swap in (("радиус", 2, "диаметр вместо радиуса"), ("диаметр", 0.5, "радиус вместо диаметра")):

        def is_such(symbol: Symbol, word: str = word) -> bool:
            return symbol.unit.si.name == "m" and word in symbol.meaning.split()[:2]

        if is_such(case.step.symbol):
            yield case.expected * factor, Cause("radius", Text("записан {}", swap))
        for group, names in _groups(case, is_such):
            yield _slipped(case, group, float(factor).__mul__), Cause("radius", Text("подставлен {} ({})", swap, names))


def _argument_units(case: Mismatch) -> Slips:
    for unit in dict.fromkeys(source.symbol.unit for source in case.step.sources if source.symbol.unit.scale != 1):
        for group, names in _groups(case, lambda symbol: symbol.unit == unit):  # noqa: B023
            words = Text("в формулу подставлены {}, а не {} ({})", unit.label, unit.working.label, names)
            yield _slipped(case, group, (1 / unit.scale).__mul__), Cause("unit", words)
    for i, source in enumerate(case.step.sources):
        for power in (1, -1, 2, -2, 3, -3, 6, -6):
            words = Text("ошибка в степени десяти при подстановке {}", source.symbol)
            yield _slipped(case, [i], (10.0**power).__mul__), Cause("power", words)
