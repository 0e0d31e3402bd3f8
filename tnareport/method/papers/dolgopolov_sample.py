"""Dolgopolov: the mean and spread of several values of a_OT, and Pearson's test of their being normal."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from math import fsum
from statistics import NormalDist

from tnareport.calc.formula import formula
from tnareport.calc.notation import sqrt
from tnareport.calc.numerical import numerical
from tnareport.calc.record import Record
from tnareport.calc.text import Text
from tnareport.calc.value import Origin, Value
from tnareport.method.papers.dolgopolov import S

PER_BIN, FEWEST_BINS, MOST_BINS = 5, 4, 8  # the paper has eight; with fewer than four no degree of freedom is left
FEWEST_RECORDS = PER_BIN * FEWEST_BINS
SIGNIFICANCE = 0.05


@formula(None, S.mean)
def mean(N: float, *a_all: float) -> float:
    return sum(a_all[1:], a_all[0]) / N


@formula(None, S.deviation)
def deviation(squares: float, N: float) -> float:
    return sqrt(squares / (N - 1))


@formula("dolgopolov.chi2", S.chi_squared)
def chi_squared(k: float, count_squares: float, N: float) -> float:
    """Σ(Nᵢ − N/k)²/(N/k), multiplied out."""
    return k * count_squares / N - N


@formula(None, S.freedom)
def freedom(k: float) -> float:
    return k - 3


@dataclass(frozen=True)
class Sample:
    """Equally likely bins: the edges between them and their counts. There are none if the test cannot be made."""

    edges: Sequence[float] = ()
    counts: Sequence[Value] = ()


def describe(rec: Record, values: Sequence[Value]) -> Sample:
    N = rec.take(S.N, len(values), *values)
    M = rec.step(mean, N, *values)
    sigma = rec.step(deviation, rec.take(S.squares, fsum((a - M) ** 2 for a in values), M, *values), N)
    if len(values) < FEWEST_RECORDS or len(set(values)) == 1:
        return Sample()

    from scipy.special import chdtri

    bins = min(len(values) // PER_BIN, MOST_BINS)
    edges = NormalDist(M, sigma).quantiles(bins)
    places = [bisect(edges, a) for a in values]
    counts = [rec.aside(S.N, i, places.count(i)) for i in range(bins)]
    k = rec.take(S.k, bins, N, why=Text("не менее {} ожидаемых попаданий в разряд", PER_BIN))
    found = rec.step(chi_squared, k, rec.take(S.count_squares, sum(n**2 for n in counts), k, M, sigma, *values), N)
    f = rec.step(freedom, k)
    critical = numerical(rec, S.chi_critical, chdtri(f, SIGNIFICANCE), f, origin=Origin.REFERENCE)
    if found > critical:
        rec.warn("not_normal", Text("{=} больше {=}: разброс {} нельзя считать нормальным", found, critical, S.a_OT))
    return Sample(edges, counts)
