"""Viterbi's algorithm within a block, symbol by symbol, for an encoder of degree 0 with many words."""

from collections.abc import Callable
from functools import cached_property

import numpy

from sage_zpr._types import Array, Matrix
from sage_zpr.codes._register import ShiftRegister
from sage_zpr.codes._spans import ShortestBasis
from sage_zpr.decoding._messages import Messages
from sage_zpr.rings._matrices import over
from sage_zpr.rings._moduli import coefficient_ring, prime_and_exponent

_BRANCHES_AT_ONCE = 2**16


class BlockPaths:
    """The cheapest words on the minimal trellis of ``G``, for several blocks side by side."""

    def __init__(self, G: Matrix) -> None:
        G = over(coefficient_ring(G.base_ring()), G)
        self._p, r = prime_and_exponent(G.base_ring())
        self._q = self._p**r
        self._basis = basis = ShortestBasis(G)
        self._ends = [last for _, last in basis.spans]
        self._columns = [{i: int(basis.matrix[i, c]) for i in basis.active_at(c)} for c in range(G.ncols())]
        self._messages = Messages(G)
        self.widest = max(map(len, self._columns))  # the most branches at one symbol are p to this power
        self.batch = max(1, _BRANCHES_AT_ONCE // self._p**self.widest)

    @cached_property
    def _to_rows(self) -> ShiftRegister:
        return self._messages.converter(self._basis.matrix)

    def bytes_needed(self) -> int:
        """Return the size of the working arrays and of all decisions, for one batch."""
        return int(
            self.batch * (48 * self._p**self.widest + 2 * sum(self._p ** len(c) for c in self._columns))
        )

    def cheapest(self, blocks: int, cost: Callable[[int, Array], Array]) -> Array | None:
        """
        Return the digits of a cheapest word for each block, or ``None`` if one has only infinite costs.

        ``cost(c, symbols)`` prices these symbols in column ``c``, with a row for each block.
        """
        p, q = self._p, self._q
        metrics, decisions = numpy.zeros((blocks, 1)), []
        for c, column in enumerate(self._columns):
            symbols = numpy.zeros(1, dtype=numpy.int64)
            for entry in column.values():
                symbols = (symbols[:, None] + numpy.arange(p) * entry % q).ravel()
            symbols %= q
            costs = cost(c, symbols) if len(symbols) <= q else cost(c, numpy.arange(q)).take(symbols, axis=1)
            # The rows that start here come last, so theirs are the lowest digits.
            metrics = metrics[:, :, None] + costs.reshape(blocks, metrics.shape[1], -1)
            alive = list(column)
            for i in (i for i in column if self._ends[i] == c):
                split = metrics.reshape(blocks, p ** alive.index(i), p, -1)
                alive.remove(i)
                choice = split.argmin(axis=2).astype(numpy.min_scalar_type(p - 1))
                decisions.append((i, list(alive), choice.reshape(blocks, -1)))
                metrics = split.min(axis=2)
            metrics = metrics.reshape(blocks, -1)
        if numpy.isinf(metrics).any():
            return None
        digits = numpy.zeros((blocks, len(self._ends)), dtype=numpy.int64)
        for i, alive, choice in reversed(decisions):
            states = digits[:, alive] @ p ** numpy.arange(len(alive))[::-1]
            digits[:, i] = choice[numpy.arange(blocks), states]
        return self._messages.digits(self._to_rows.encode(digits))
