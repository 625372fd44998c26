"""The spectra of a p-encoder: the paths that leave the zero state and end on their first return."""

import math
from collections.abc import Iterator
from typing import Any

from sage.rings.integer import Integer

from sage_zpr._types import Matrix
from sage_zpr.distance._free import lightest_word
from sage_zpr.distance._reals import leaders, widened
from sage_zpr.distance._scale import Scale, least_symbol, lightest_row
from sage_zpr.distance._watch import Watch
from sage_zpr.distance.weights import Weight
from sage_zpr.rings._matrices import row_degrees, with_variable

MAX_TERMS = 10**6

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
    counts = dict(_count(G, weight, first + terms - 1, watch))
    zeros = Integer(0), Integer(0)
    return {d: counts.get(d, zeros) for d in map(weight.value, range(first, first + terms))}


def _count(G: Matrix, weight: Weight, limit: Any, watch: Watch) -> Iterator[tuple[Any, tuple[Any, Any]]]:
    """Yield the counts of the weights that occur, in rising order, up to the scaled weight ``limit``."""
    scale = Scale(G, weight, limit, watch)
    most = scale.units(limit)
    counts = watch.part("spectrum").run(G, lambda s: s.trellis_spectrum(scale.table, most), None)
    for units, (paths, inputs) in sorted(counts.items()):
        yield scale.value(units), (Integer(paths), Integer(inputs))


def _real_spectra(G: Matrix, terms: int, weight: Weight, distance: Any, watch: Watch) -> Spectra:
    """Real weights have no successor, so raise the limit until enough of them have occurred."""
    # With no register every path is one block; with one, there are paths of ever greater weight.
    heaviest = math.inf if any(row_degrees(G)) else G.ncols() * max(weight.table()) * 1.01
    extra = least = least_symbol(weight)
    found: Spectra = {}
    while True:
        limit = widened(float(distance) + extra)
        # Rounding grows with the limit, so a term is kept from the first round that reaches it.
        known, fresh = sum(paths for paths, _ in found.values()), []
        # Past the limit, so that the last term has all the weights that are the same as its own.
        for d, count in _count(G, weight, widened(widened(limit)), watch):
            known -= count[0]
            if known < 0:
                fresh.append((d, count))
        leader = leaders(d for d, _ in fresh)
        for d, (paths, inputs) in fresh:
            if leader[d] <= limit:
                before = found.get(leader[d], (0, 0))
                found[leader[d]] = before[0] + paths, before[1] + inputs
        if len(found) >= terms or limit > heaviest:
            (_, first), *others = found.items()
            return dict([(distance, first), *others[: terms - 1]])
        extra += max(least, extra / 4)
