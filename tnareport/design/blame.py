"""Which typed value leaves an input without a solution, found by trying others in its place. See docs/choices.md."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice, zip_longest

from tnareport.assignment.fields.declaration import OPEN, NumberSpec, numbers
from tnareport.assignment.fields.model import PARTS, Assignment
from tnareport.assignment.fields.papers import Papers
from tnareport.assignment.fields.quantities import issued_unit, readable
from tnareport.assignment.files.input_file import InputFile
from tnareport.calc.value import Value
from tnareport.design.probing import Grade, Probe, Prober, RoundValues, with_values, working_range
from tnareport.errors import NoSolution, Problem
from tnareport.method.own import own_forms, suspicion

# What each search may spend, in passes of the method.
FOR_GUESSES, FOR_SCANS, FOR_GROUP, FOR_RANGE = 45, 40, 25, 90
MOST_NAMED = 4
DATA = ("engine.thrust", "engine.chamber_pressure", "oxidizer.tank_pressure", "fuel.tank_pressure")
FLOWS = ("oxidizer.mass_flow", "fuel.mass_flow")
# What can be left open even for propellants that have no typical values.
_GAS = "mass_flow|temperature|pressure|adiabatic_index|gas_constant"
_DECISIONS = rf"\w+_pump\..+|engine\.shaft_speed|turbine\.(?!({_GAS})$).+"


@dataclass
class Suspect:
    """A typed value. Its numbers are in the field's own unit."""

    path: str
    spec: NumberSpec
    number: float
    usual: float
    tried: dict[float, Grade] = field(default_factory=dict)

    @property
    def axis(self) -> RoundValues:
        return RoundValues(self.spec)

    def value(self, x: float) -> dict[str, Value]:
        return {self.path: self.spec.value(x * self.spec.symbol.unit.scale, self.path)}

    def probe(self, prober: Prober, x: float) -> Probe:
        """What cannot be paid for counts as a failure, so no untried value is recommended."""
        if prober.left <= 0:
            return Probe()
        probe = prober.probe(with_values(prober.file.assignment, self.value(x)))
        self.tried[x] = probe.grade
        return probe

    def grade(self, prober: Prober, x: float) -> Grade:
        return self.tried[x] if x in self.tried else self.probe(prober, x).grade

    def shown(self, *xs: float) -> str:
        unit = issued_unit(self.path, self.spec.symbol)
        rounded = (float(f"{x * self.spec.symbol.unit.scale / unit.scale:.6g}") for x in dict.fromkeys(xs))
        words = list(map(readable, rounded))
        return unit.after("от {} до {}".format(*words) if words[1:] else words[0])


def blame(file: InputFile, failure: NoSolution, changed: Collection[str] = ()) -> Problem:
    prober = Prober(file)
    if problem := _formulas(prober, failure):
        return problem
    suspects = _suspects(prober, failure, changed)
    stop = f"Расчёт остановился{f' ({failure.place})' if failure.place else ''}: {failure.cause}"
    if culprit := _culprit(prober, suspects, changed):
        cause = f"нет решения при заданном значении {culprit.shown(culprit.number)} ({culprit.spec.meaning}). {stop}"
        return Problem(cause, _remedy(prober, culprit), culprit.path)

    group = _group(prober, suspects)
    if group:
        remedy = "измените вместе несколько значений; решение есть, например, при таких: " + ", ".join(
            f"{each.path} — {each.shown(each.usual)}" for each in group
        )
    else:
        named = ", ".join(f"{each.path} ({each.shown(each.number)})" for each in suspects[:MOST_NAMED])
        advice = f"На этом этапе обычно помогает следующее: {failure.remedy}" if failure.remedy else ""
        remedy = ". ".join(filter(None, (f"проверьте исходные данные{named and f', прежде всего {named}'}", advice)))
    cause = f"нет решения, и изменением одного заданного значения получить его не удалось. {stop}"
    return Problem(cause, remedy, next((each.path for each in group or suspects), ""))


def _formulas(prober: Prober, failure: NoSolution) -> Problem | None:
    """The assignment's own formulas are to blame only if it solves without them."""
    given = prober.file.assignment
    entries, forms = given.method.formulas, own_forms(given)

    def solves(kept: tuple[tuple[str, str], ...]) -> bool:
        return bool(prober.probe(replace(given, method=replace(given.method, formulas=kept))).project)

    if not entries or not solves(()):
        return None
    prober.left = FOR_GUESSES
    for entry in entries if entries[1:] else ():
        if prober.left > 0 and solves(tuple(each for each in entries if each != entry)):
            forms = tuple(form for form in forms if form.path.endswith(f"formulas.{entry[0]}"))
            break
    cause = f"нет решения{f' ({failure.place})' if failure.place else ''}: {failure.cause}"
    return Problem(cause, f"{suspicion(forms)}; по формулам пособия решение есть", forms[0].path)


def _suspects(prober: Prober, failure: NoSolution, changed: Collection[str]) -> list[Suspect]:
    """The likeliest first: just changed, named by the stage that failed, far from what the program would take."""
    given = prober.file.assignment
    stated = [(path, spec, value) for path, spec, value in numbers(given.in_use) if value.is_typed]
    usual = _usual(prober, [path for path, _, _ in stated])
    suspects = []
    for path, spec, value in stated:
        axis, scale = RoundValues(spec), spec.symbol.unit.scale
        guess = spec.usual.number if spec.usual else axis.between(*(spec.recommended or spec.allowed))
        suspects.append(Suspect(path, spec, value / scale, axis.round(usual[path] / scale if path in usual else guess)))
    return sorted(suspects, key=lambda each: (each.path in changed, _likelihood(each, failure)), reverse=True)


def _likelihood(suspect: Suspect, failure: NoSolution) -> float:
    top = suspect.path.partition(".")[0]
    apart = top != failure.scope and (top in ("turbine", "papers") or failure.scope == "engine")
    apart |= top.endswith("_pump") and failure.scope not in (top, "turbine")
    apart |= top.endswith("_line") and not failure.scope.endswith("_line")
    weight = 0.3 * (suspect.path in failure.fields) + 0.2 * (top == "engine") - 0.4 * apart
    return weight + suspect.axis.distance(suspect.number, suspect.usual)


def _usual(prober: Prober, paths: list[str]) -> dict[str, Value]:
    """What the program itself takes when it is given the bare assignment, if that solves."""
    given: Assignment = replace(prober.file.assignment, reasons=(), papers=Papers())
    pinned = [path for path, _, value in numbers(given) if value is not OPEN and not value.is_typed]
    parts = tuple(part for part in PARTS if given.covers(part))
    free = [path for path in (*paths, *pinned) if path not in (*DATA, *FLOWS) and not path.startswith("papers.")]
    needed = ("tank_stability_pressure", ".xi", "inlet_pressure")
    decisions = [path for path in free if re.fullmatch(_DECISIONS, path)]
    for opened, kept in ((free, needed), (decisions, (*needed, "outlet_pressure", "pressure_factor"))):
        bare = with_values(replace(given, parts=parts), {path: OPEN for path in opened if not path.endswith(kept)})
        if project := prober.probe_as_read(bare).project:
            return {
                path: value for path, _, value in numbers(project.given) if value is not OPEN and not value.is_typed
            }
    return {}


def _culprit(prober: Prober, suspects: list[Suspect], changed: Collection[str]) -> Suspect | None:
    """Of those that mend the input by themselves, the first that leaves the fewest conditions unmet."""
    for group in ([each for each in suspects if each.path in changed], suspects):
        prober.left = FOR_GUESSES
        mending: list[tuple[int, Suspect]] = []
        for each in group:
            if mending and each.path.startswith("engine."):  # all else was fitted to these, so they get their turn
                prober.left = max(prober.left, 1)
            if (
                each.usual != each.axis.round(each.number)
                and each.usual not in each.tried
                and (probe := each.probe(prober, each.usual)).project
            ):
                if not probe.unmet:
                    return each
                mending.append((probe.unmet, each))
                prober.left = min(prober.left, FOR_GUESSES // 4)
        if mending:
            return min(mending, key=lambda pair: pair[0])[1]
        prober.left = FOR_SCANS
        scans = [[(each, x) for x in islice(_scan(each), 8)] for each in group[:MOST_NAMED]]
        for each, x in (trial for turn in zip_longest(*scans) for trial in turn if trial):
            if each.grade(prober, x):
                return each
    return None


def _scan(suspect: Suspect) -> Iterator[float]:
    """Halfway to the usual value, then ever further from it on both sides."""
    axis = suspect.axis
    yield axis.between(suspect.number, suspect.usual)
    for pair in zip_longest(axis.walk(suspect.usual, False), axis.walk(suspect.usual, True)):
        yield from (x for x in pair if x is not None)


def _group(prober: Prober, suspects: list[Suspect]) -> list[Suspect]:
    """Values that mend the input together: the likeliest for each failure in turn, less those not needed."""

    def together(group: list[Suspect]) -> Probe:
        values = {path: value for each in group for path, value in each.value(each.usual).items()}
        return prober.probe(with_values(prober.file.assignment, values)) if prober.left > 0 else Probe()

    prober.left, group = FOR_GROUP, suspects[:1]
    while not (probe := together(group)).project:
        rest = [each for each in suspects if each not in group]
        if not rest or not probe.failure or len(group) == MOST_NAMED:
            return []
        group.append(max(rest, key=partial(_likelihood, failure=probe.failure)))
    for each in group[::-1]:
        if together(rest := [other for other in group if other is not each]).project:
            group = rest
    return group


def _remedy(prober: Prober, culprit: Suspect) -> str:
    prober.left = FOR_RANGE
    start = max(culprit.tried, key=culprit.tried.__getitem__)
    culprit.tried[culprit.number] = Grade.FAILS

    def grade(x: float) -> Grade:
        beyond = (x - culprit.number) * (start - culprit.number) <= 0  # a range never spans the value that fails
        return Grade.FAILS if beyond else culprit.grade(prober, x)

    low, high, found = working_range(culprit.axis, start, grade)
    outcome = (
        "решение есть и все условия выполнены" if found is Grade.MEETS else "решение есть, но не все условия выполнены"
    )
    remedy = f"задайте {culprit.shown(low, high)}: в пробных расчётах с прежними остальными данными {outcome}"
    if without := prober.probe_as_read(with_values(prober.file.assignment, {culprit.path: OPEN})).grade:
        outcome = (
            "все условия будут выполнены" if without is Grade.MEETS else "решение будет, но с невыполненными условиями"
        )
        remedy += f". Можно и не задавать это значение: тогда {outcome}"
    return remedy
