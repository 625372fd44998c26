"""The symbols that a block code really uses."""

from collections.abc import Sequence

import numpy

from sage_zpr._types import Row
from sage_zpr.algebra._products import divided
from sage_zpr.distance.weights import Weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._packed import PackedMatrix, trimmed

MAX_SYMBOLS = 2**22


class Alphabet:
    r"""If `\pi^i` divides all of ``G``, its code is that of ``matrix``, over the ring modulo `\pi^{r-i}`."""

    def __init__(self, G: PackedMatrix, weight: Weight) -> None:
        self._ring, self._weight = G.ring, weight
        self._level = min(map(G.ring.arithmetic.valuation, G.rows))
        self.matrix = divided(G, self._level)
        self.size = self.matrix.ring.size

    def embedded(self, symbols: Sequence[int]) -> Row:
        """Return symbols of ``matrix`` as those of ``G``."""
        return trimmed(self._ring.times_power(numpy.array(symbols, self._ring.dtype), self._level).tolist())

    def weights(self) -> list[float]:
        """Return the scaled weight of each symbol."""
        if self.size > MAX_SYMBOLS:
            raise SearchLimitError(
                f"for the {self._weight.name} weight, the code must use at most {MAX_SYMBOLS} different "
                f"symbols, got {self.size}"
            )
        return list(map(self._weight.of, self.embedded(range(self.size))))
