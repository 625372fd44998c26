"""The minimal trellis of a block code, from the p-basis whose rows have the shortest spans."""

import numpy

from sage_zpr._types import Symbols
from sage_zpr.algebra._products import block_product
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.rings._packed import PackedMatrix, Space, trimmed
from sage_zpr.systems._realization import digits_of
from sage_zpr.systems._trellis import check_listed


class MinimalTrellis:
    """
    No two rows of ``basis`` start, or end, alike: in one column and with one valuation.

    ``spans`` has each row's first and last nonzero column. A state of the trellis holds one digit for each
    row that is under way.
    """

    def __init__(self, module: RowModule) -> None:
        self.ring, self.n = module.ring, module.space.n
        self.basis = module.basis.with_rows(self.ring.arithmetic.minimal_span_form(module.basis.rows))
        self.spans = [(next(j for j, x in enumerate(row) if x), len(row) - 1) for row in self.basis.rows]

    def held_before(self, column: int) -> list[int]:
        """Return the rows whose digits make up the state just before ``column``."""
        return [i for i, (first, last) in enumerate(self.spans) if first < column <= last]

    def active_at(self, column: int) -> list[int]:
        """Return the rows whose digits make up a branch at ``column``. Those that start there come last."""
        return [i for i, (first, last) in enumerate(self.spans) if first <= column <= last]

    def state_counts(self) -> list[int]:
        """Return the number of states at each depth from 0 to `n`."""
        return [self.ring.q ** len(self.held_before(column)) for column in range(self.n + 1)]

    def symbols(self, column: int) -> Symbols:
        """Return the symbol of each branch at ``column``. The last row gives its lowest digit."""
        ring, symbols = self.ring, numpy.zeros(1, dtype=self.ring.dtype)
        for i in self.active_at(column):
            entry = PackedMatrix(Space(ring, 1), [trimmed([self.basis.rows[i][column]])])
            multiples = block_product(ring.lift(numpy.arange(ring.q)), entry, ring.q)
            symbols = ring.add(symbols[:, None], multiples.T).ravel()
        return symbols

    def branches(self, column: int) -> list[tuple[int, int, int]]:
        """Return the source, the target and the symbol of each branch at ``column``."""
        q, active = self.ring.q, self.active_at(column)
        check_listed(q, len(active))
        digits = digits_of(numpy.arange(q ** len(active)), q, len(active))
        ends = (
            digits[:, [active.index(i) for i in held]] @ q ** numpy.arange(len(held))[::-1]
            for held in (self.held_before(column), self.held_before(column + 1))
        )
        sources, targets = (states.tolist() for states in ends)
        return list(zip(sources, targets, self.symbols(column).tolist(), strict=True))
