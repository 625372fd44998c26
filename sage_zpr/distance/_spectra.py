"""The spectra of a p-encoder: the paths that leave the zero state and end on their first return."""

import math
from typing import Any

from sage.rings.integer import Integer

from sage_zpr._types import Matrix
from sage_zpr.distance._free import lightest_word
from sage_zpr.distance._scale import Scale, least_symbol, lightest_row
from sage_zpr.distance._watch import Watch
from sage_zpr.distance.weights import Weight
from sage_zpr.rings._matrices import row_degrees, with_variable

MAX_TERMS = 10**6
_SAME_REAL = 1e-12  # real weights this near, relative to their size, are one weight

Spectra = dict[Any, tuple[Any, Any]]


def spectra(G: Matrix, terms: int, weight: Weight) -> Spectra:
    """Return ``terms`` entries `d: (A_d, C_d)` for a noncatastrophic p-basis with at least one row."""
    G, watch = with_variable(G), Watch("free distance")
    lightest_row(G, weight, watch)
    watch.check_trellis(G)
    free = lightest_word(G, weight, None, watch)
    watch.tighten(free.distance, free.distance)
    if not weight.is_exact:
        return _real_spectra(G, terms, weight, free.distance, watch)
    first = int(free.distance * weight.scale)
    counts = _count(G, weight, first + terms - 1, watch)
    zeros = Integer(0), Integer(0)
    return {d: counts.get(d, zeros) for d in map(weight.value, range(first, first + terms))}


def _count(G: Matrix, weight: Weight, limit: Any, watch: Watch) -> Spectra:
    """Return the counts of the weights that occur, in rising order, up to the scaled weight ``limit``."""
    scale = Scale(G, weight, limit, watch)
    counts = watch.part("spectrum").run(
        G, lambda s: s.trellis_spectrum(scale.table, scale.units(limit)), None
    )
    merged: Spectra = {}
    d = None
    for units, (paths, inputs) in sorted(counts.items()):
        if d is None or weight.is_exact or scale.value(units) > d * (1 + _SAME_REAL):
            d = scale.value(units)
        before = merged.get(d, (Integer(0), Integer(0)))
        merged[d] = before[0] + paths, before[1] + inputs
    return merged


def _real_spectra(G: Matrix, terms: int, weight: Weight, distance: Any, watch: Watch) -> Spectra:
    """Real weights have no successor, so raise the limit until enough of them have occurred."""
    # With no register every path is one block; with one, there are paths of ever greater weight.
    heaviest = math.inf if any(row_degrees(G)) else G.ncols() * max(weight.table()) * 1.01
    extra = least = least_symbol(weight)
    while True:
        limit = float(distance) + extra
        counts = _count(G, weight, limit * (1 + 4 * _SAME_REAL), watch)
        complete = [(d, count) for d, count in counts.items() if d <= limit * (1 + _SAME_REAL)]
        if len(complete) >= terms or limit > heaviest:
            return dict([(distance, complete[0][1]), *complete[1:terms]])
        extra += max(least, extra / 4)
