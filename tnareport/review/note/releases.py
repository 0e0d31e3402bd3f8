"""What has changed in the calculation from release to release, so that an earlier note can be recomputed as it was.

Whoever changes a formula's value adds its former code to `CORRECTIONS`. A note's release number excuses nothing else.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from threading import Lock, get_ident

from tnareport.calc.formula import Formula

FIRST = "1.0.0"


@dataclass(frozen=True)
class Corrected:
    release: str  # the first with the new form
    formula: "Formula[...]"
    before: Callable[..., float]  # takes the same arguments
    reason: str


CORRECTIONS: list[Corrected] = []  # oldest first
_SWAP = Lock()


def order(release: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall("[0-9]+", release)[:3]))


def corrected_since(release: str) -> list[Corrected]:
    return [each for each in CORRECTIONS if order(each.release) > order(release)]


@contextmanager
def uncorrected(corrections: Sequence[Corrected]) -> Iterator[None]:
    """Within it the formulas give their former values, in this thread alone. They are still typeset as today."""
    thread = get_ident()

    def either(before: Callable[..., float], now: Callable[..., float]) -> Callable[..., float]:
        return lambda *args: (before if get_ident() == thread else now)(*args)

    with _SWAP:
        functions = {each.formula: each.formula.function for each in corrections}
        for formula in functions:
            _ = formula.tree  # cached now, from the formula's own code
        try:
            for each in reversed(corrections):
                vars(each.formula)["function"] = either(each.before, functions[each.formula])
            yield
        finally:
            for formula, function in functions.items():
                vars(formula)["function"] = function
