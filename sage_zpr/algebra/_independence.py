"""
p-linear independence of rows that are no p-generator sequence.

The p-span of such rows is no module, and the question is as hard as subset sum: over `Z_4` the rows
(1), (1) are p-linearly independent, and (1), (3) are not. So this is a search, with a limit.
"""

from collections.abc import Iterator

from sage_zpr._types import Matrix, Polynomial
from sage_zpr.algebra._elimination import Slots, eliminate
from sage_zpr.algebra._modules import identity
from sage_zpr.algebra._packing import pack_rows, unit_rows
from sage_zpr.algebra.digits import digit
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._matrices import with_variable
from sage_zpr.rings._polynomials import shifted, truncated

MAX_STEPS = 300_000


class _Search:
    """Feeds blocks of digits to the rows such that every output block is zero."""

    def __init__(self, G: Matrix) -> None:
        self._k, self._n = G.dimensions()
        self._rows = pack_rows(G)
        self._steps = 0
        self._constant = Slots(G.base_ring(), self._n, self._k)
        self._constant.extend(
            [truncated(row, self._n) for row in self._rows], unit_rows(G.base_ring(), self._k)
        )
        kernel = Slots(G.base_ring(), self._k).extend(self._constant.eliminated)
        # For each position, the solution of u G_0 = 0 that ends there with the least valuation.
        self._kernel = {o.exponent: o for o in reversed(kernel.occupants())}

    def _digit_blocks(self, solution: Polynomial) -> Iterator[Polynomial]:
        """Yield the vectors of digits that differ from ``solution`` by an element of the kernel."""
        p = self._constant.p
        stack: list[tuple[int, Iterator[Polynomial]]] = [(self._k - 1, iter([solution]))]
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
                stack.append((position - 1, self._with_digit_at(u, position, p)))

    def _with_digit_at(self, u: Polynomial, position: int, p: int) -> Iterator[Polynomial]:
        entry, free = int(u[position]), self._kernel.get(position)
        if free is not None:
            for wanted in range(entry % free.lead, p, free.lead):
                yield u + (wanted - entry) // free.lead * free.word
        elif entry < p:
            yield u

    def finds_relation(self) -> bool:
        """Return whether some nonzero input leads back to a state with no output pending."""
        zero = self._rows[0].parent().zero()
        states, seen = [zero], set()
        for pending in states:
            solution = self._constant.companion_of(-truncated(pending, self._n))
            for u in () if solution is None else self._digit_blocks(solution):
                if u or pending:
                    output = sum((u[i] * row for i, row in enumerate(self._rows) if u[i]), pending)
                    state = shifted(output, -self._n)
                    if not state:
                        return True
                    if state not in seen:
                        seen.add(state)
                        states.append(state)
        return False


def has_digit_relation(G: Matrix) -> bool:
    """Return whether a nontrivial p-linear combination of the rows of ``G`` is zero."""
    G = with_variable(G)
    if not all(G.rows()):
        return True
    relations = eliminate(G, identity(G.base_ring(), G.nrows()))
    # A nonzero vector of digits is nonzero mod p.
    return not digit(relations, 0).is_zero() and _Search(G).finds_relation()
