"""Successive approximation and root finding. Both return their trials, which the note prints as convergence tables."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

TOLERANCE = 1e-6
MOST_TRIALS = 200


class Trial(NamedTuple):
    guess: tuple[float, ...]
    outcome: tuple[float, ...]

    @property
    def error(self) -> float:
        """The largest relative change of a fixed-point trial."""
        return max(abs(y - x) / abs(y) if y else abs(x) for x, y in zip(self.guess, self.outcome, strict=True))


def fixed_point(improve: Callable[[Sequence[float]], Sequence[float]], start: Sequence[float]) -> list[Trial] | None:
    """Feed the outcome back as the next guess; None if it does not settle. A loop that swings takes shorter steps."""
    trials: list[Trial] = []
    guess = tuple(map(float, start))
    share, last_error = 1.0, float("inf")
    for _ in range(MOST_TRIALS):
        trials.append(Trial(guess, tuple(improve(guess))))
        error = trials[-1].error
        if error < TOLERANCE:
            return trials
        if error > 0.8 * last_error:
            share = max(share / 2, 1 / 8)
        last_error = error
        guess = tuple(x + share * (y - x) for x, y in zip(*trials[-1], strict=True))
    return None


def root(function: Callable[[float], float], goal: float, low: float, high: float) -> list[Trial]:
    """Regula falsi with the Illinois rule, for a function that crosses `goal` between `low` and `high`."""
    trials: list[Trial] = []

    def miss(x: float) -> float:
        trials.append(Trial((x,), (function(x),)))
        return trials[-1].outcome[0] - goal

    a, b = float(low), float(high)
    at_a, at_b = miss(a), miss(b)
    close_enough = 1e-2 * TOLERANCE * abs(at_b - at_a)
    while abs(at_b) > close_enough and abs(b - a) > 1e-3 * TOLERANCE * abs(b) and len(trials) < MOST_TRIALS:
        x = b - at_b * (b - a) / (at_b - at_a)
        at_x = miss(x)
        a, at_a = (b, at_b) if at_x * at_b < 0 else (a, at_a / 2)
        b, at_b = x, at_x
    return trials


def peak(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function that rises and then falls is largest, to a thousandth of the interval (golden section)."""
    ratio = (5**0.5 - 1) / 2
    left, right = high - ratio * (high - low), low + ratio * (high - low)
    at_left, at_right = function(left), function(right)
    for _ in range(14):
        if at_left < at_right:
            low, left, at_left = left, right, at_right
            right = low + ratio * (high - low)
            at_right = function(right)
        else:
            high, right, at_right = right, left, at_left
            left = high - ratio * (high - low)
            at_left = function(left)
    return left if at_left > at_right else right
