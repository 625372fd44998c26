"""Any weight as a table of machine integers, for the trellis search."""

import math
from typing import Any

from sage_zpr._kernel.distances import WEIGHT_LIMIT
from sage_zpr._types import Matrix
from sage_zpr.distance._watch import Watch
from sage_zpr.distance.weights import Weight
from sage_zpr.rings._matrices import flat_rows

_CHUNK = 4096
_LEAST_REAL_UNITS = 2**20


def least_symbol(weight: Weight) -> Any:
    """Return the least scaled weight of a nonzero symbol."""
    return min(weight.custom[1:]) if weight.custom else weight.of(1)


def lightest_row(G: Matrix, weight: Weight, watch: Watch) -> tuple[Any, int]:
    """Return the scaled weight and the index of the lightest row, and tell ``watch`` the plainest bounds."""
    lightest = min((weight.total(row), i) for i, row in enumerate(flat_rows(G)))
    watch.tighten(weight.value(least_symbol(weight)), weight.value(lightest[0]))
    return lightest


def _real_shift(weight: Weight, n: int, ceiling: float) -> int:
    """Return the bits by which real weights can be shifted, with room for one block and a few ceilings."""
    largest = max(weight.custom) if weight.custom else 4.0
    # In ceilings, so that nothing overflows; and a long code, whose symbols are light, loses no precision.
    room = int(WEIGHT_LIMIT / (n * min(largest / ceiling, 2) + 4))
    return room.bit_length() - 1 - math.frexp(ceiling)[1]


class Scale:
    """
    Integer weights for a search on ``G`` among the words whose scaled weight is at most ``ceiling``.

    Real weights are rounded to about 2^-56 of the ceiling, which is finer than their own precision.
    """

    def __init__(self, G: Matrix, weight: Weight, ceiling: Any, watch: Watch) -> None:
        watch.check_trellis(G)
        self._weight = weight
        room = WEIGHT_LIMIT // (2 * G.ncols() + 4)
        if weight.is_exact and ceiling > room:
            raise watch.limit("the weights, over their common denominator, are too large for 64-bit sums")
        self._shift = 0 if weight.is_exact else _real_shift(weight, G.ncols(), ceiling)
        least = self.units(least_symbol(weight))
        if not weight.is_exact and least < _LEAST_REAL_UNITS:
            raise watch.limit("the real weights are too far apart for double precision")
        self._error = 0 if weight.is_exact else 1 / least + 2**-50
        heavy = 2 * ceiling
        self.table: list[int] = []
        for start in range(0, weight.modulus, _CHUNK):
            if start:
                watch.check_time()
            symbols = range(start, min(start + _CHUNK, weight.modulus))
            self.table += [self.units(min(weight.of(symbol), heavy)) for symbol in symbols]

    def units(self, scaled: Any) -> int:
        """Return a scaled weight in the units of the table."""
        return int(scaled) if self._weight.is_exact else round(math.ldexp(scaled, self._shift))

    def just_under(self, scaled: Any) -> int:
        """Return the units of a sum of scaled weights, less what rounding may have added."""
        return self.units(scaled if self._weight.is_exact else scaled * (1 - 2**-46))

    def value(self, units: float) -> Any:
        """Return a sum of table entries as the user's number."""
        return self._weight.value(units if self._weight.is_exact else math.ldexp(units, -self._shift))

    def reading(self, lower: int, upper: int) -> tuple[Any, Any]:
        """Return the user's bounds, widened by what rounding may have cost."""
        return self.value(lower * (1 - self._error)), self.value(upper * (1 + self._error))
