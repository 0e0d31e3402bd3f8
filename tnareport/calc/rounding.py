"""Rounding and choosing that do not hang on the last bits of a float, which differ between Pythons and systems.

Round inputs put a result exactly on a tie or a limit quite often, and only there do those bits decide anything.
"""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")

NOISE = 1e-11  # a relative difference that means nothing


def steady(x: float) -> float:
    """`x` to twelve digits, so that 0.1 + 0.2 and 0.3 are one float."""
    return float(f"{x:.11e}")


def floor(x: float) -> int:
    return math.floor(steady(x))


def ceil(x: float) -> int:
    return math.ceil(steady(x))


def least(options: Sequence[T], key: Callable[[T], float], noise: float) -> T:
    """The first option whose key is within `noise` of the smallest."""
    keys = [key(option) for option in options]
    enough = min(keys) + noise
    return next((option for option, each in zip(options, keys, strict=True) if each <= enough), options[0])
