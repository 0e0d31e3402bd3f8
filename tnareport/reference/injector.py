"""The replacement for figure 1.12: a jet's velocity and contraction coefficients against its Reynolds number.

The points are derived from Idelchik's diagram 4-17 (a hole in a thin wall), read in a public transcription.
"""

from bisect import bisect
from math import log10

REYNOLDS = (43, 143, 553, 1400, 5800, 15_200, 31_600, 161_000, 330_000, 1.69e6)
VELOCITY = (0.583, 0.727, 0.806, 0.848, 0.905, 0.933, 0.949, 0.981, 0.995, 1.000)
CONTRACTION = (1.000, 0.963, 0.898, 0.844, 0.762, 0.704, 0.668, 0.632, 0.608, 0.592)


def coefficient(row: tuple[float, ...], reynolds: float) -> float:
    """Linear in lg Re; the end values hold beyond the table."""
    i = bisect(REYNOLDS, reynolds)
    if i in (0, len(row)):
        return row[max(i - 1, 0)]
    share = log10(reynolds / REYNOLDS[i - 1]) / log10(REYNOLDS[i] / REYNOLDS[i - 1])
    return row[i - 1] + share * (row[i] - row[i - 1])
