"""What is known of a message beforehand, as costs."""

import math
from collections.abc import Iterator
from itertools import repeat

import numpy

from sage_zpr._checks import shown
from sage_zpr._types import Doubles
from sage_zpr.reading._costs import as_fraction, as_table_of_doubles
from sage_zpr.reading._numbers import first_bad

_TOLERANCE = 0.02  # so that three times 0.33 will do
_TINY = 1e-300


def as_prior_costs(priors: object, alphabet: int) -> Doubles:
    """Return minus the logarithms of the user's table, which has a row of probabilities for each symbol."""
    table, items = as_table_of_doubles(priors, alphabet, "priors", "value of a message symbol")
    good = (table >= 0) & (table <= 1 + _TOLERANCE)
    if not good.all():
        raise first_bad(table, good, "priors", "a probability, from 0 to 1, and not a cost")
    sums = table.sum(axis=1)
    if (far := abs(sums - 1) > _TOLERANCE).any():
        i = int(far.argmax())
        raise ValueError(f"priors[{i}] must be probabilities that add up to 1, got a sum of {sums[i]:g}")
    with numpy.errstate(divide="ignore"):
        costs = numpy.asarray(-numpy.log(table))
    for place in numpy.flatnonzero(table < _TINY).tolist() if items else ():
        if exact := as_fraction(items[place])[0]:  # which no double can hold
            costs.flat[place] = math.log(exact.denominator) - math.log(abs(exact.numerator))
    return costs


def priors_by_frame(priors: object, llrs: object) -> Iterator[object]:
    """Return the user's priors for each frame of ``llrs``, which may be an array with a frame in each row."""
    if priors is None or not (isinstance(llrs, numpy.ndarray) and llrs.ndim == 2):
        return repeat(priors)
    if not (isinstance(priors, numpy.ndarray) and priors.ndim == 2 and len(priors) == len(llrs)):
        raise ValueError(
            f"priors must be an array with a row for each of the {len(llrs)} frames, got {shown(priors)}"
        )
    return iter(priors if numpy.ma.isMaskedArray(priors) else numpy.asarray(priors))
