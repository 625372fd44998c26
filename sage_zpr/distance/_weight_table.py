"""Any weight as a table of machine integers, for the trellis search."""

import math

from sage_zpr._kernel.distances import WEIGHT_LIMIT
from sage_zpr._sage import Real
from sage_zpr.distance._proved_bounds import ProvedBounds
from sage_zpr.distance.weights import Weight
from sage_zpr.rings._packed import PackedMatrix
from sage_zpr.systems._realization import Realization

_CHUNK = 4096
_LEAST_REAL_UNITS = 2**20


def lightest_row(G: PackedMatrix, weight: Weight, bounds: ProvedBounds) -> tuple[float, int]:
    """Return the scaled weight and the index of the lightest row, and tell ``bounds`` the plainest bounds."""
    lightest = min((weight.total(row), i) for i, row in enumerate(G.rows))
    bounds.tighten(weight.value(weight.least), weight.value(lightest[0]))
    return lightest


def _real_shift(weight: Weight, n: int, ceiling: float) -> int:
    """Return the bits by which real weights can be shifted, with room for one block and a few ceilings."""
    largest = max(weight.custom) if weight.custom else 4.0
    # In ceilings, so that nothing overflows; and a long code, whose symbols are light, loses no precision.
    room = int(WEIGHT_LIMIT / (n * min(largest / ceiling, 2) + 4))
    return room.bit_length() - 1 - math.frexp(ceiling)[1]


class WeightTable:
    """
    Integer weights for a search on ``G`` among the words whose scaled weight is at most ``ceiling``.

    Real weights are rounded to about 2^-56 of the ceiling, which is finer than their own precision.
    """

    def __init__(self, G: PackedMatrix, weight: Weight, ceiling: float, bounds: ProvedBounds) -> None:
        bounds.check_trellis(Realization(G, G.ring.q))
        self._weight = weight
        room = WEIGHT_LIMIT // (2 * G.n + 4)
        if weight.is_exact and ceiling > room:
            raise bounds.limit("the weights, over their common denominator, are too large for 64-bit sums")
        self._shift = 0 if weight.is_exact else _real_shift(weight, G.n, ceiling)
        least = self.units(weight.least)
        if not weight.is_exact and least < _LEAST_REAL_UNITS:
            raise bounds.limit("the real weights are too far apart for double precision")
        self._error = 0 if weight.is_exact else 1 / least + 2**-50
        heavy = 2 * ceiling
        self.entries: list[int] = []
        for start in range(0, G.ring.size, _CHUNK):
            if start:
                bounds.check_time()
            symbols = range(start, min(start + _CHUNK, G.ring.size))
            self.entries += [self.units(min(weight.of(symbol), heavy)) for symbol in symbols]

    def units(self, scaled: float) -> int:
        """Return a scaled weight in the units of the table."""
        return int(scaled) if self._weight.is_exact else round(math.ldexp(scaled, self._shift))

    def just_under(self, scaled: float) -> int:
        """Return the units of a sum of scaled weights, less what rounding may have added."""
        return self.units(scaled if self._weight.is_exact else scaled * (1 - 2**-46))

    def value(self, units: float) -> Real:
        """Return a sum of table entries as the user's number."""
        return self._weight.value(units if self._weight.is_exact else math.ldexp(units, -self._shift))

    def reading(self, lower: int, upper: int) -> tuple[Real, Real]:
        """Return the user's bounds, widened by what rounding may have cost."""
        return self.value(lower * (1 - self._error)), self.value(upper * (1 + self._error))
