"""What enters the registers of an encoder with feedback, for a given message."""

from functools import lru_cache

from sage_zpr._sage import lazy_attribute
from sage_zpr._types import Row, Symbols
from sage_zpr.algebra._products import (
    as_blocks,
    block_product,
    constant_terms,
    folded,
    identity,
    matrix_product,
    negated,
    times,
)
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra._sequences import Combinations
from sage_zpr.rings._packed import PackedMatrix, trimmed


class Feedback:
    """Solves `wQ = u` for `w`. The constant terms `Q_0` of the square matrix ``Q`` are invertible."""

    def __init__(self, Q: PackedMatrix) -> None:
        self.Q = Q
        self._loop = lru_cache(maxsize=4)(self._find_loop)

    @lazy_attribute
    def gains(self) -> PackedMatrix:
        """`Q_0^{-1}`, by which the message is multiplied on its way into the registers."""
        Q = self.Q
        solver = Combinations(constant_terms(Q))
        return Q.with_rows(solver.find(unit) or () for unit in identity(Q.space).rows)

    @lazy_attribute
    def returns(self) -> PackedMatrix:
        """The `F` with `w = u Q_0^{-1} + wF`, whose constant terms are zero."""
        Q = self.Q
        rows = (negated((0,) * Q.k + row[Q.k :], Q.ring) for row in Q.rows)
        return matrix_product(Q.with_rows(rows), self.gains)

    def series(self, inputs: Symbols) -> Symbols:
        """Return as many blocks of `w` as there are of `u`, from the zero state on."""
        ring, scaled = self.Q.ring, block_product(inputs, self.gains, len(inputs))
        found = ring.arithmetic.fed_back(scaled.ravel(), self.returns.rows, inputs.size)
        return as_blocks(found, ring, inputs.shape)

    @lazy_attribute
    def _multiples(self) -> RowModule:
        return RowModule(self.Q)

    @lazy_attribute
    def _quotients(self) -> Combinations:
        return Combinations(self.Q)

    def quotient(self, u: Row) -> Row | None:
        """Return `w` if it is polynomial, so that the registers end up empty."""
        return self._quotients.find(u)

    def _find_loop(self, blocks: int) -> tuple[PackedMatrix, Combinations]:
        """Return the rows of `(D^{blocks} - 1) I`, and what writes a word in terms of them, modulo `Q`."""
        Q = self.Q
        turns = Q.with_rows(
            trimmed((*negated(unit, Q.ring), *(0,) * (blocks * Q.k - 1), 1))
            for unit in identity(Q.space).rows
        )
        # Modulo Q the turns are short, and so is all the rest of the work.
        rows = [*map(self._multiples.remainder, turns.rows), *Q.rows]
        solver = Combinations(Q.with_rows(rows), Q.with_rows((*identity(Q.space).rows, *[()] * Q.k)))
        if None in map(solver.find, identity(Q.space).rows):
            raise ValueError(
                f"the number of blocks must be one at which this encoder is tail-biting, got {blocks}: its "
                f"feedback has a factor in common with D^{blocks} - 1, so a message has either no state in "
                "which it can start and end, or several"
            )
        return turns, solver

    def check_tail_biting(self, blocks: int) -> None:
        """Refuse a length at which `Q` has no inverse modulo `D^{blocks} - 1`."""
        if blocks:
            self._loop(blocks)

    def cycle(self, inputs: Symbols) -> Symbols:
        """Return the blocks of the `w` with `wQ = u` modulo `D^L - 1`, for `L` blocks of `u`."""
        Q, blocks = self.Q, len(inputs)
        if not blocks:
            return inputs
        (turns, solver), u = self._loop(blocks), Q.space.word(inputs)
        # u = x (D^L - 1) + wQ
        x = solver.find(self._multiples.remainder(u)) or ()
        w = self.quotient(times((1, 1), Q.with_rows([u, negated(times(x, turns), Q.ring)]))) or ()
        return Q.space.blocks(folded(w, Q.ring, inputs.size), blocks)
