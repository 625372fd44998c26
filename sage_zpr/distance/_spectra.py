"""The spectra of an encoder: the paths that leave the zero state and end on their first return."""

import math
from collections.abc import Iterator
from typing import TypeAlias

from sage_zpr._sage import Integer, Real
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.distance._free import lightest_word
from sage_zpr.distance._proved_bounds import ProvedBounds
from sage_zpr.distance._reals import leaders, widened
from sage_zpr.distance._weight_table import WeightTable, lightest_row
from sage_zpr.distance.weights import Weight
from sage_zpr.systems._realization import Realization

MAX_TERMS = 10**6

Spectra: TypeAlias = dict[Real, tuple[Integer, Integer]]


def spectra(system: Realization, module: RowModule, terms: int, weight: Weight) -> Spectra:
    """Return ``terms`` entries `d: (A_d, C_d)`. The paths give ``module``, and no loop weighs 0."""
    bounds = ProvedBounds("free distance")
    lightest_row(system.G, weight, bounds)
    bounds.check_trellis(system)
    free = lightest_word(module, weight, None, bounds)
    bounds.tighten(free.distance, free.distance)
    if not weight.is_exact:
        return _real_spectra(system, terms, weight, free.distance, bounds)
    first = int(free.distance * weight.scale)
    counts = dict(_count(system, weight, first + terms - 1, bounds))
    zeros = Integer(0), Integer(0)
    return {d: counts.get(d, zeros) for d in map(weight.value, range(first, first + terms))}


def _count(
    system: Realization, weight: Weight, limit: float, bounds: ProvedBounds
) -> Iterator[tuple[Real, tuple[Integer, Integer]]]:
    """Yield the counts of the weights that occur, in rising order, up to the scaled weight ``limit``."""
    table = WeightTable(system.G, weight, limit, bounds)
    most = table.units(limit)
    taps = None if system.Q is None else system.taps_of(system.Q)
    counts = bounds.part("spectrum").run_on(
        system, lambda s: s.trellis_spectrum(table.entries, most, taps), None
    )
    for units, (paths, inputs) in sorted(counts.items()):
        yield table.value(units), (Integer(paths), Integer(inputs))


def _real_spectra(
    system: Realization, terms: int, weight: Weight, distance: Real, bounds: ProvedBounds
) -> Spectra:
    """Real weights have no successor, so raise the limit until enough of them have occurred."""
    # With no register every path is one block; with one, there are paths of ever greater weight.
    heaviest = math.inf if system.degree else system.n * max(weight.table()) * 1.01
    extra = least = weight.least
    found: Spectra = {}
    while True:
        limit = widened(float(distance) + extra)
        # Rounding grows with the limit, so a term is kept from the first round that reaches it.
        known, fresh = sum(paths for paths, _ in found.values()), []
        # Past the limit, so that the last term has all the weights that are the same as its own.
        for d, count in _count(system, weight, widened(widened(limit)), bounds):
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
