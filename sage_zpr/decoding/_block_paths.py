"""Viterbi's algorithm within a block, symbol by symbol, for an encoder of degree 0 with many words."""

from collections.abc import Callable

import numpy

from sage_zpr._sage import lazy_attribute
from sage_zpr._types import Doubles, Symbols
from sage_zpr.algebra._products import block_product
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra._sequences import Combinations, Coordinates
from sage_zpr.systems._block_trellis import MinimalTrellis
from sage_zpr.systems._realization import Realization

_BRANCHES_AT_ONCE = 2**16


class BlockPaths:
    """The cheapest words on the minimal trellis of ``system``, for several blocks side by side."""

    def __init__(self, system: Realization) -> None:
        G = system.G
        self._trellis = MinimalTrellis(RowModule(G))
        self._solver = Combinations(G) if system.is_linear else Coordinates(G)
        self._G, self._columns = G, [self._trellis.active_at(c) for c in range(G.n)]
        self._narrow = numpy.min_scalar_type(-G.ring.size)
        self.widest = max(map(len, self._columns))  # the most branches at one symbol are q to this power
        self.batch = max(1, _BRANCHES_AT_ONCE // G.ring.q**self.widest)

    @lazy_attribute
    def _symbols(self) -> list[Symbols]:
        """The symbols of the branches at each column."""
        return [self._trellis.symbols(c).astype(self._narrow) for c in range(self._G.n)]

    def bytes_needed(self) -> int:
        """Return the size of the symbols, and of the working arrays and all decisions for one batch."""
        branches: list[int] = [self._G.ring.q ** len(column) for column in self._columns]
        return self.batch * (48 * max(branches) + 2 * sum(branches)) + self._narrow.itemsize * sum(branches)

    def cheapest(self, blocks: int, cost: Callable[[int, Symbols], Doubles]) -> Symbols | None:
        """
        Return the inputs of a cheapest word for each block, or ``None`` if one has only infinite costs.

        ``cost(c, symbols)`` prices these symbols in column ``c``, with a row for each block.
        """
        G, q, spans = self._G, self._G.ring.q, self._trellis.spans
        metrics, decisions = numpy.zeros((blocks, 1)), []
        for c, column in enumerate(self._columns):
            symbols = self._symbols[c]
            if len(symbols) <= G.ring.size:
                costs = cost(c, symbols)
            else:
                costs = cost(c, numpy.arange(G.ring.size)).take(symbols, axis=1)
            # The rows that start here come last, so theirs are the lowest digits.
            metrics = metrics[:, :, None] + costs.reshape(blocks, metrics.shape[1], -1)
            alive = list(column)
            for i in (i for i in column if spans[i][1] == c):
                split = metrics.reshape(blocks, q ** alive.index(i), q, -1)
                alive.remove(i)
                choice = split.argmin(axis=2).astype(numpy.min_scalar_type(q - 1))
                decisions.append((i, list(alive), choice.reshape(blocks, -1)))
                metrics = split.min(axis=2)
            metrics = metrics.reshape(blocks, -1)
        if numpy.isinf(metrics).any():
            return None
        digits = numpy.zeros((blocks, len(spans)), dtype=numpy.int64)
        for i, alive, choice in reversed(decisions):
            states = digits[:, alive] @ q ** numpy.arange(len(alive))[::-1]
            digits[:, i] = choice[numpy.arange(blocks), states]
        words = G.space.word(block_product(G.ring.lift(digits), self._trellis.basis, blocks))
        return G.space.with_length(G.k).blocks(self._solver.find(words) or (), blocks)
