"""
p-linear independence of rows that are no p-generator sequence.

The p-span of such rows is no module, and the question is as hard as subset sum: over `Z_4` the rows
(1), (1) are p-linearly independent, and (1), (3) are not. So this is a search, with a limit.
"""

from collections.abc import Iterator

from sage_zpr._checks import check_size
from sage_zpr._kernel.elimination import PBasis
from sage_zpr._types import Row
from sage_zpr.algebra._products import digit, identity, negated, times
from sage_zpr.algebra._row_module import left_kernel, pivots_of
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._packed import PackedMatrix

MAX_STEPS = 300_000


class _RelationSearch:
    """Feeds blocks of digits to the rows such that every output block is zero."""

    def __init__(self, G: PackedMatrix) -> None:
        self._G, self._messages, self._steps = G, identity(G.space.with_length(G.k)), 0
        self._constant = PBasis(G.ring.arithmetic, G.n, G.k)
        self._constant.extend([row[: G.n] for row in G.rows], self._messages.rows)
        kernel = pivots_of(self._messages.with_rows(self._constant.eliminated())).words()
        # For each position, the solution of u G_0 = 0 that ends there with the least valuation.
        self._kernel = {len(row) - 1: row for row in reversed(kernel)}

    def _digit_blocks(self, solution: Row) -> Iterator[Row]:
        """Yield the vectors of digits that differ from ``solution`` by an element of the kernel."""
        stack: list[tuple[int, Iterator[Row]]] = [(self._G.k - 1, iter([solution]))]
        while stack:
            position, candidates = stack[-1]
            u = next(candidates, None)
            self._steps += 1
            if self._steps > MAX_STEPS:
                raise SearchLimitError(
                    f"p-linear independence is undecided after {MAX_STEPS} steps; "
                    "it is quick to decide only for a p-generator sequence"
                )
            if u is None:
                stack.pop()
            elif position < 0:
                yield u
            else:
                stack.append((position - 1, self._with_digit_at(u, position)))

    def _with_digit_at(self, u: Row, position: int) -> Iterator[Row]:
        ring, free = self._G.ring, self._kernel.get(position)
        entry = u[position] if position < len(u) else 0
        valuation = ring.r if free is None else ring.valuation(free[-1])
        for wanted in [ring.digit(entry, 0)] if valuation else ring.digits():
            change = ring.subtract(wanted, entry)
            if not change:
                yield u
            elif free is not None and ring.valuation(change) >= valuation:
                yield times((1, ring.quotient(change, valuation)), self._messages.with_rows((u, free)))

    def finds_relation(self) -> bool:
        """Return whether some nonzero input leads back to a state with no output pending."""
        G, states, seen = self._G, [Row()], set[Row]()
        for pending in states:
            solution = self._constant.companion_of(negated(pending[: G.n], G.ring))
            rows = G.with_rows((pending, *G.rows))
            for u in () if solution is None else self._digit_blocks(solution):
                if u or pending:
                    state = times((1, *u), rows)[G.n :]
                    if not state:
                        return True
                    if state not in seen:
                        seen.add(state)
                        states.append(state)
        return False


def has_digit_relation(G: PackedMatrix) -> bool:
    """Return whether a nontrivial p-linear combination of the rows of ``G`` is zero."""
    if not all(G.rows):
        return True
    check_size(G.k**2, "a square matrix of this size")
    # A nonzero vector of digits is nonzero mod pi.
    return any(digit(left_kernel(G, len(pivots_of(G))), 0).rows) and _RelationSearch(G).finds_relation()
