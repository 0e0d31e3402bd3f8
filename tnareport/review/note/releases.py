"""What has changed in the calculation from release to release, so that an earlier note can be recomputed as it was.

Whoever changes a formula's value adds its former code to `CORRECTIONS`. A note's release number excuses nothing else.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass

from tnareport.calc.formula import Form, Formula, in_place

FIRST = "1.0.0"


@dataclass(frozen=True)
class Corrected:
    release: str  # the first with the new form
    formula: "Formula[...]"
    before: Callable[..., float]  # takes the same arguments
    reason: str


CORRECTIONS: list[Corrected] = []  # oldest first


def order(release: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall("[0-9]+", release)[:3]))


def corrected_since(release: str) -> list[Corrected]:
    return [each for each in CORRECTIONS if order(each.release) > order(release)]


def uncorrected(corrections: Sequence[Corrected]) -> AbstractContextManager[None]:
    """Within it the formulas have their former code, in this thread alone."""
    return in_place(Form.of(each.formula, each.before, each.formula.keys) for each in reversed(corrections))
