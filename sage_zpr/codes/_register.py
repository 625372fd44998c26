"""An encoder as a shift register, which works on arrays with one row for each time."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy
from sage.modules.free_module import FreeModule
from sage.rings.integer import Integer

from sage_zpr._types import Array, Matrix, Ring, Vector
from sage_zpr.rings._matrices import coefficient_rows, dtype_for, frozen, word_coefficients
from sage_zpr.rings._moduli import is_polynomial_ring, prime_and_exponent
from sage_zpr.rings._polynomials import element


def blocks_of_word(word: Vector, modulus: int, blocks: int = 0) -> Array:
    """Return the coefficients with one row for each time, and at least ``blocks`` rows."""
    entries = word_coefficients(word)
    table = numpy.zeros((max([blocks, *map(len, entries)]), len(entries)), dtype=dtype_for(modulus))
    for c, entry in enumerate(entries):
        table[: len(entry), c] = entry
    return table


def word_of_blocks(table: Array, ring: Ring) -> Vector:
    """Invert :func:`blocks_of_word`."""
    columns = table.T.tolist()
    entries = [element(ring, column) if is_polynomial_ring(ring) else sum(column[:1]) for column in columns]
    return frozen(FreeModule(ring, len(entries))(entries))


def as_tuples(table: Array) -> list[tuple[Any, ...]]:
    """Return the rows of ``table`` as tuples of Sage's integers."""
    return [tuple(map(Integer, row)) for row in table.tolist()]


def lengthened(table: Array, blocks: int) -> Array:
    """Return a copy of ``table``, followed by enough zero blocks to make at least ``blocks``."""
    zeros = numpy.zeros((max(0, blocks - len(table)), table.shape[1]), dtype=table.dtype)
    return numpy.concatenate([table, zeros])


def block_sum(a: Array, b: Array, modulus: int) -> Array:
    """Return the sum of two sequences of blocks, of any lengths."""
    return (lengthened(a, len(b)) + lengthened(b, len(a))) % modulus


def digits_of(numbers: Array, base: int, count: int) -> Array:
    """Return a row of ``count`` digits for each number, the highest first."""
    if count == 1:
        return numbers[:, None]
    places = numpy.array([base**i for i in reversed(range(count))], dtype=numbers.dtype)
    return numbers[:, None] // places % base


@dataclass(frozen=True)
class ShiftRegister:
    """The rows of an encoder: ``rows[i][j][c]`` is the coefficient of `D^j` in row ``i``, column ``c``."""

    p: int
    q: int
    n: int
    rows: tuple[tuple[tuple[int, ...], ...], ...]

    @classmethod
    def of(cls, G: Matrix) -> "ShiftRegister":
        p, r = prime_and_exponent(G.base_ring())
        rows = tuple(
            tuple(
                tuple(entry[j] if j < len(entry) else 0 for entry in row)
                for j in range(max([1, *map(len, row)]))
            )
            for row in coefficient_rows(G)
        )
        return cls(p, p**r, int(G.ncols()), rows)

    @property
    def k(self) -> int:
        return len(self.rows)

    @cached_property
    def degrees(self) -> list[int]:
        return [len(row) - 1 for row in self.rows]

    @cached_property
    def memory(self) -> int:
        return max(self.degrees, default=0)

    @cached_property
    def _taps(self) -> list[list[tuple[int, int, int]]]:
        """For each row, the delay, column and value of its nonzero coefficients."""
        return [
            [(j, c, x) for j, block in enumerate(row) for c, x in enumerate(block) if x] for row in self.rows
        ]

    def tail(self, mode: str) -> int:
        """Return the number of blocks that follow those of the message."""
        return self.memory if mode == "zero-tail" else 0

    def encode(self, inputs: Array, mode: str = "zero-tail") -> Array:
        """Return the blocks that blocks of inputs give. The inputs may be any residues."""
        blocks, dtype = len(inputs), dtype_for(self.q)
        output = numpy.zeros((self.n, blocks + self.memory), dtype=dtype)
        may_overflow = dtype is not object and self.q**2 * (sum(self.degrees) + self.k) >= 2**63
        for i, taps in enumerate(self._taps):
            column = numpy.ascontiguousarray(inputs[:, i], dtype=dtype)
            for j, c, x in taps:
                output[c, j : j + blocks] += column if x == 1 else x * column
                if may_overflow:
                    output[c] %= self.q
        output %= self.q
        if mode == "tail-biting" and blocks:
            for j in range(blocks, blocks + self.memory):
                output[:, j % blocks] = (output[:, j % blocks] + output[:, j]) % self.q
        return output[:, : blocks + self.tail(mode)].T

    def step(self, states: Array, inputs: Array) -> tuple[Array, Array]:
        """
        Return the next state and the output block for each state and row of input digits.

        A state is the stored digits read in base `p`, as MATLAB reads them: row 0 gives the lowest
        digits, and within a row the newest is the highest.
        """
        p, q = self.p, self.q
        targets = numpy.zeros_like(states)
        outputs = numpy.zeros((len(states), self.n), dtype=dtype_for(q))
        place = 1
        for i, row in enumerate(self.rows):
            size = p ** (len(row) - 1)
            window = states // place % size + inputs[:, i].astype(states.dtype) * size
            targets += window // p * place
            place *= size
            for block in reversed(row):
                digits = (window % p).astype(outputs.dtype)
                outputs = (outputs + digits[:, None] * numpy.array(block, dtype=outputs.dtype)) % q
                window //= p
        return targets, outputs
