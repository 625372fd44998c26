"""From multiples of a p-basis to message digits, for long words."""

from functools import cached_property

from sage_zpr._types import Array, Matrix, Vector
from sage_zpr.algebra._sequences import Combinations, Coordinates
from sage_zpr.codes._register import ShiftRegister, block_sum
from sage_zpr.rings._matrices import matrix_from_rows


class Messages:
    """Writes words as the messages of the p-basis ``G``. Arrays have a row for each time."""

    def __init__(self, G: Matrix) -> None:
        self._G = G

    @cached_property
    def _combination(self) -> Combinations:
        return Combinations(self._G)

    @cached_property
    def _carries(self) -> list[ShiftRegister]:
        carries = Coordinates(self._G).carries()
        return [ShiftRegister.of(carries[i : i + 1]) for i in range(carries.nrows())]

    def converter(self, words: Matrix) -> ShiftRegister:
        """Return the register that turns multiples of these codewords into multiples of the rows of ``G``."""
        multiples: list[Vector] = [self._combination(word) for word in words.rows()]
        return ShiftRegister.of(matrix_from_rows(self._G.base_ring(), multiples, self._G.nrows()))

    def digits(self, multiples: Array) -> Array:
        """Return the digits that give the same word. Carries go to later rows, and can go to later times."""
        multiples = multiples.copy()
        for i, carries in enumerate(self._carries):
            carry = multiples[:, i : i + 1] // carries.p
            if carry.any():
                multiples[:, i] %= carries.p
                multiples = block_sum(multiples, carries.encode(carry), carries.q)
        return multiples
