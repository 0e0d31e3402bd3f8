"""An axis of a plot: its range, its round ticks and their printed numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log10

from tnareport.calc.printing import fixed, number
from tnareport.calc.rounding import ceil, floor
from tnareport.calc.spans import Span
from tnareport.calc.text import Piece

Tick = tuple[float, Piece]


@dataclass(frozen=True)
class Axis:
    """An end that is not given is the round number next beyond the data."""

    title: Piece = ""
    low: float | None = None
    high: float | None = None
    log: bool = False
    ticks: Sequence[Tick] = ()  # named places instead of round numbers


@dataclass(frozen=True)
class Scale:
    """An axis settled on its data."""

    low: float
    high: float
    log: bool
    ticks: Sequence[Tick]

    def share(self, x: float) -> float:
        """0 at the low end, 1 at the high."""
        if self.log:
            return log10(x / self.low) / log10(self.high / self.low)
        return (x - self.low) / (self.high - self.low)


def settle(axis: Axis, data: Sequence[float], most: float) -> Scale:
    """`most` is how many intervals there is room for."""
    low = min(data) if axis.low is None else axis.low
    high = max(data) if axis.high is None else axis.high
    ticks = axis.ticks or (_decades if axis.log else _steps)(low, high, max(most, 2))
    if axis.low is None:
        low = min(low, ticks[0][0])
    if axis.high is None:
        high = max(high, ticks[-1][0])
    scale = Scale(low, high, axis.log, ())
    return Scale(low, high, axis.log, [tick for tick in ticks if -1e-9 <= scale.share(tick[0]) <= 1 + 1e-9])


def round_numbers(least: float) -> list[float]:
    """1, 2 and 5 times the powers of ten, from `least` up through two decades."""
    power = floor(log10(least))
    return [x for p in range(power, power + 3) for m in (1, 2, 5) if (x := float(f"{m}e{p}")) >= least * (1 - 1e-9)]


def _steps(low: float, high: float, most: float) -> list[Tick]:
    if high - low <= 1e-9 * abs(high):
        spread = abs(high) / 10 or 1.0
        low, high = low - spread, high + spread
    step = round_numbers((high - low) / most)[0]
    first, last = floor(low / step + 1e-9), ceil(high / step - 1e-9)
    decimals = max(0, -floor(log10(step)))
    return [(i * step, fixed(i * step, decimals if i else 0)) for i in range(first, last + 1)]


def _decades(low: float, high: float, most: float) -> list[Tick]:
    """With 2 and 5 between the powers of ten where there is room."""
    first, last = floor(log10(low) + 1e-9), ceil(log10(high) - 1e-9)
    last += first == last
    values = [float(f"{m}e{power}") for power in range(first, last + 1) for m in (1, 2, 5)]
    fine = [x for x in values if max(v for v in values if v <= low * 1.000001) <= x]
    fine = fine[: max(2, sum(x < high * 0.999999 for x in fine) + 1)]
    if len(fine) <= most + 1:
        return [(x, number(x)) for x in fine]
    every = ceil((last - first) / most)
    powers = range(first, last + every, every)
    if first >= -3 and powers[-1] <= 4:
        return [(10.0**power, number(10.0**power)) for power in powers]
    return [(10.0**power, (Span("10"), Span(fixed(power, 0).spans()[0].text, script="sup"))) for power in powers]
