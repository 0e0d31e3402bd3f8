"""Results of SciPy's routines, whose last digits differ between its releases and between machines."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from math import isclose

from tnareport.calc.record import Record
from tnareport.calc.symbol import Symbol
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value

AGREEMENT = 5e-3  # between two sound numerical methods
_STORED: ContextVar[Mapping[str, float] | None] = ContextVar("stored", default=None)


def numerical(
    rec: Record,
    symbol: Symbol,
    number: float,
    *sources: Value,
    origin: Origin = Origin.ITERATED,
    why: Text | None = None,
) -> Value:
    """Record such a result. Within `as_stored` one that agrees with the stored number becomes that number."""
    stored = (_STORED.get() or {}).get(rec.id_of(symbol))
    if stored is not None and isclose(stored, number, rel_tol=AGREEMENT):
        number = stored
    return rec.take(symbol, float(number), *sources, origin=origin, why=why)


@contextmanager
def as_stored(numbers: Mapping[str, float]) -> Iterator[None]:
    """For repeating a stored run, so that all that follows from such results is repeated to the last digit."""
    token = _STORED.set(numbers)
    try:
        yield
    finally:
        _STORED.reset(token)
