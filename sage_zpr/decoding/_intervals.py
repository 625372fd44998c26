"""Confidence intervals whose coverage is proved. Each end errs with probability at most ``risk``."""

import math
from collections.abc import Callable

import numpy

from sage_zpr._types import Doubles, Symbols

# Bets of 1, 1/2, 1/4, ... of the capital, which is split among them in shares of 1/2, 1/6, 1/12, ...
_BETS = 0.5 ** numpy.arange(20)
_SHARES = 1 / ((numpy.arange(20) + 1) * (numpy.arange(20) + 2))


def _log_sum(logs: Doubles) -> float:
    return float(numpy.logaddexp.reduce(logs))


def _edge(is_excluded: Callable[[float], bool], inside: float, outside: float) -> float:
    """Return the end of an interval around ``inside``, rounded away from it."""
    for _ in range(200):
        middle = (inside + outside) / 2
        if math.isclose(inside, outside, rel_tol=1e-12):
            break
        inside, outside = (inside, middle) if is_excluded(middle) else (middle, outside)
    return outside


def binomial_interval(hits: int, trials: int, risk: float) -> tuple[float, float]:
    """Return Clopper and Pearson's interval. It also holds if the trials stop at a set number of hits."""
    # Terms further than this from the count are too small to change a sum, at any rate that is tried.
    reach = 40 * math.isqrt(hits + 1) + 40

    def is_unlikely(counts: Symbols) -> Callable[[float], bool]:
        ways = [
            math.lgamma(trials + 1) - math.lgamma(i + 1) - math.lgamma(trials - i + 1)
            for i in counts.tolist()
        ]
        return lambda rate: (
            _log_sum(numpy.array(ways) + counts * math.log(rate) + (trials - counts) * math.log1p(-rate))
            <= math.log(risk)
        )

    so_many = is_unlikely(numpy.arange(hits, min(trials, hits + reach) + 1))
    so_few = is_unlikely(numpy.arange(max(0, hits - reach), hits + 1))
    return _edge(so_many, hits / trials, 0), _edge(so_few, hits / trials, 1)


def mean_interval(values: Doubles, counts: Symbols, risk: float) -> tuple[float, float]:
    """
    Return an interval for the mean of independent draws from `[0, 1]`, given each value's count.

    If the mean is `m`, a capital that is multiplied by `1 - b + bx/m` at each draw `x` is a nonnegative
    martingale. By Ville's inequality it ever grows ``1/risk``-fold with probability at most ``risk``,
    whatever the distribution and whenever the draws stop. The same for `1 - x` gives the upper end.
    """

    def wins(ratios: Doubles) -> bool:
        with numpy.errstate(divide="ignore"):  # a bet of everything may lose everything
            growth = numpy.log(1 - _BETS[:, None] + _BETS[:, None] * ratios) @ counts
        return _log_sum(numpy.log(_SHARES) + growth) >= -math.log(risk)

    mean = float(values @ counts / counts.sum())
    return _edge(lambda m: wins(values / m), mean, 0), _edge(lambda m: wins((1 - values) / (1 - m)), mean, 1)
