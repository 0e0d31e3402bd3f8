"""`OpenPump`, a pump's input that the search fills field by field; and the series of round sizes that it tries."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf
from operator import attrgetter
from typing import Any

from tnareport.assignment.fields.declaration import OPEN, fill, number_spec
from tnareport.assignment.fields.pumps import Pump
from tnareport.calc.rounding import NOISE, least
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.errors import whose
from tnareport.method.pump.duty import Duty

MM = 1e-3
SPEEDS = (
    *range(500, 5000, 100),
    *range(5000, 15_000, 500),
    *range(15_000, 50_000, 1000),
    *range(50_000, 100_000, 2000),
    *range(100_000, 200_001, 5000),
)
SIZES = tuple(
    MM * size
    for size in (
        *(0.05, 0.08, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, 10),
        *(12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90, 100, 110, 120, 130),
        *(140, 150, 160, 180, 200, 220, 250, 280, 320, 360, 400, 450, 500, 560, 600),
    )
)


@dataclass(frozen=True)
class OpenPump:
    """A pump as the input gives it, with all that its design depends on but the speed."""

    scope: str
    pump: Pump
    duty: Duty
    refine: bool
    p_least: float = inf  # the total inlet pressure that the line's cavitation margin vouches for

    @property
    def whose(self) -> str:
        return whose(self.scope)

    def choose(self, name: str, number: float, why: str | Text, origin: Origin = Origin.CHOSEN) -> "OpenPump":
        """Set a field such as `seals.holes.count`, unless it is set already. The number is kept within its bounds."""
        if attrgetter(name)(self.pump) is not OPEN:
            return self
        return replace(self, pump=_put(self.pump, self.scope, name, number, why, origin))

    def assume(self, name: str, number: float, why: str | Text) -> "OpenPump":
        """The same for a rule that the book does not give."""
        return self.choose(name, number, why, Origin.ASSUMED)


def _put(data: Any, path: str, name: str, number: float, why: str | Text, origin: Origin) -> Any:
    head, _, rest = name.partition(".")
    if rest:
        return replace(data, **{head: _put(getattr(data, head), f"{path}.{head}", rest, number, why, origin)})
    number = number_spec(type(data), name).within_bounds(number)
    return fill(data, path, name, number, Text(why) if isinstance(why, str) else why, origin)


def options(field: Value, numbers: Sequence[float]) -> Sequence[float]:
    """What is worth trying for a field: only its value, if it has one."""
    return numbers if field is OPEN else (field,)


def size_near(size: float, smallest: float = 0) -> float:
    return least(SIZES, lambda each: abs(each - max(size, smallest)), NOISE * size)


def size_from(size: float) -> float:
    return next((each for each in SIZES if each >= size * (1 - NOISE)), SIZES[-1])
