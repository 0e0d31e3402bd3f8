"""Two designs side by side, as plain data."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isclose

from tnareport.calc.value import Origin, Value
from tnareport.errors import SCOPES
from tnareport.method.project import Project
from tnareport.whatif.outcome import Outcome, outcome_of

MOST_MOVED = 10
_SAME = 1e-9
_NOTICEABLE = 0.05  # per cent


@dataclass(frozen=True)
class Difference:
    """One quantity or field. A side is a `Value`, a text (a propellant's name, say), or None where it is absent."""

    id: str  # of the step; an input's is its path
    scope: str  # a key of `SCOPES`
    meaning: str
    before: Value | str | None
    after: Value | str | None

    @property
    def percent(self) -> float | None:
        """The change as a share of the former size; None unless both are numbers, the former not zero."""
        before, after = self.before, self.after
        if not isinstance(before, Value) or not isinstance(after, Value) or abs(before) <= before.symbol.resolution:
            return None
        return 100 * (after - before) / abs(before)


@dataclass(frozen=True)
class ComparedCondition:
    """A condition on both sides: True if it is met, None if that design has no such condition."""

    id: str
    scope: str
    before: bool | None
    after: bool | None
    condition: str
    finding: str  # this and the remedy are of the later design, if it has the condition
    remedy: str


@dataclass(frozen=True)
class Comparison:
    changed: tuple[Difference, ...]  # the inputs that a person changed
    chosen_anew: tuple[Difference, ...]  # those that the program chose or assumed otherwise; none if frozen
    looked_up: tuple[Difference, ...]  # those that the reference tables gave otherwise
    key: tuple[Difference, ...]  # every key result, whether it moved or not
    moved: tuple[Difference, ...]  # the further results that moved most, the most first
    verdicts: tuple[ComparedCondition, ...]  # the conditions that became met or unmet
    still_unmet: tuple[ComparedCondition, ...]
    new_warnings: tuple[tuple[str, str], ...]  # the scope and the message


def comparison(a: Project | Outcome, b: Project | Outcome) -> Comparison:
    """How `b` differs from `a`."""
    a, b = (each if isinstance(each, Outcome) else outcome_of(each) for each in (a, b))
    before, after = {**b.replaced, **a.steps}, {**a.replaced, **b.steps}  # a reading against the chart that it replaces
    rows = {id: _row(id, before.get(id), after.get(id)) for id in (*a.steps, *b.steps)}
    fields, key = a.inputs | b.inputs, dict.fromkeys((*a.key, *b.key))
    inputs = [row for row in rows.values() if row.id in fields and _differs(row)]
    verdicts = list(_verdicts(a, b))
    return Comparison(
        (*_other_fields(a, b), *(row for row in inputs if _cause(row) is Origin.GIVEN)),
        tuple(row for row in inputs if _cause(row) not in (Origin.GIVEN, Origin.REFERENCE)),
        tuple(row for row in inputs if _cause(row) is Origin.REFERENCE),
        tuple(rows[id] for id in key if id in rows),
        _moved([row for row in rows.values() if row.id not in fields and row.id not in key]),
        tuple(each for each in verdicts if each.before != each.after),
        tuple(each for each in verdicts if each.before == each.after),
        tuple(warning for id, warning in b.warnings.items() if id not in a.warnings),
    )


def _row(id: str, before: Value | None, after: Value | None) -> Difference:
    value = before if after is None else after
    assert value is not None
    return Difference(id, value.scope, value.symbol.meaning_text, before, after)


def _differs(row: Difference) -> bool:
    before, after = row.before, row.after
    return not (isinstance(before, Value) and isinstance(after, Value) and isclose(before, after, rel_tol=_SAME))


def _cause(row: Difference) -> Origin:
    origins = [side.origin for side in (row.before, row.after) if isinstance(side, Value)]
    return Origin.GIVEN if Origin.GIVEN in origins else origins[-1]


def _other_fields(a: Outcome, b: Outcome) -> Iterator[Difference]:
    """results.json holds numbers only, so with it nothing can be said of the rest."""
    for path, (meaning, _) in ({**a.words, **b.words} if a.words and b.words else {}).items():
        before, after = (side.words[path][1] if path in side.words else None for side in (a, b))
        if before != after:
            top = path.partition(".")[0]
            yield Difference(path, top if top in SCOPES else "engine", meaning, before, after)


def _moved(rows: list[Difference]) -> tuple[Difference, ...]:
    """The results of numbered formulas, one to a formula and a machine."""
    numbered = [row for row in rows if isinstance(row.after, Value) and row.after.equation]
    best: dict[object, Difference] = {}
    for row in sorted(numbered, key=lambda row: -round(abs(row.percent or 0), 6)):
        if abs(row.percent or 0) >= _NOTICEABLE and isinstance(row.after, Value):
            best.setdefault((row.scope, row.after.equation), row)
    return tuple(best.values())[:MOST_MOVED]


def _verdicts(a: Outcome, b: Outcome) -> Iterator[ComparedCondition]:
    """The conditions that are unmet on either side."""
    for id, last in {**a.conditions, **b.conditions}.items():
        before, after = (side.conditions[id].passed if id in side.conditions else None for side in (a, b))
        if False in (before, after):
            yield ComparedCondition(id, last.scope, before, after, last.condition, last.finding, last.remedy)
