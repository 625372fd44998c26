"""Sums, products and digits of packed matrices."""

from collections.abc import Sequence
from itertools import accumulate, repeat

import numpy

from sage_zpr._checks import check_size
from sage_zpr._types import Row, Symbols
from sage_zpr.rings._chain_ring import ChainRing
from sage_zpr.rings._packed import PackedMatrix, Space, interleaved, trimmed


def identity(space: Space) -> PackedMatrix:
    """Return the identity matrix, within the limit on sizes."""
    check_size(space.n**2, "a square matrix of this size")
    return PackedMatrix(space, ((0,) * j + (1,) for j in range(space.n)))


def times(u: Sequence[int], G: PackedMatrix) -> Row:
    """Return `uG`, for a packed word ``u`` with one entry for each row."""
    return G.ring.arithmetic.product((u,), G.rows, G.n)[0]


def matrix_product(U: PackedMatrix, G: PackedMatrix) -> PackedMatrix:
    """Return `UG`."""
    return G.with_rows(G.ring.arithmetic.product(U.rows, G.rows, G.n))


def as_blocks(found: bytearray | Row, ring: ChainRing, shape: tuple[int, ...]) -> Symbols:
    """Return an array that the kernel has worked out as one of NumPy's."""
    word = numpy.uint64 if ring.dtype == object else numpy.int64
    flat = numpy.frombuffer(found, word) if isinstance(found, bytearray) else numpy.array(found, object)
    return flat.astype(ring.dtype, copy=False).reshape(shape)


def block_product(u: Symbols, G: PackedMatrix, blocks: int) -> Symbols:
    """Return the first ``blocks`` blocks of `uG`."""
    found = G.ring.arithmetic.array_product(u.ravel(), G.rows, G.n, blocks * G.n)
    return as_blocks(found, G.ring, (blocks, G.n))


def beside(A: PackedMatrix, B: PackedMatrix) -> PackedMatrix:
    """Return the matrix with the columns of ``A``, and then those of ``B``."""
    pairs = zip(A.rows, B.rows, strict=True)
    rows = (interleaved(A.space.entries(a) + B.space.entries(b)) for a, b in pairs)
    return PackedMatrix(A.space.with_length(A.n + B.n), rows)


def scaled(G: PackedMatrix, i: int) -> PackedMatrix:
    r"""Return `\pi^i G`."""
    return G.with_rows(G.ring.arithmetic.scaled(G.rows, G.ring.power(i))) if i else G


def divided(G: PackedMatrix, i: int) -> PackedMatrix:
    r"""Return `G / \pi^i`, over the ring modulo `\pi^{r-i}`. Each entry must be a multiple of `\pi^i`."""
    if not i:
        return G
    quotients = G.with_rows(tuple(G.ring.quotient(x, i) for x in row) for row in G.rows)
    return quotients.over(G.ring.modulo_power(G.ring.r - i))


def negated(word: Row, ring: ChainRing) -> Row:
    """Return the negative of a word."""
    return ring.arithmetic.scaled((word,), ring.subtract(0, 1))[0]


def digit(G: PackedMatrix, i: int) -> PackedMatrix:
    r"""Return the matrix of the digits that multiply `\pi^i`."""
    return G.with_rows(G.ring.arithmetic.digits(G.rows, i)) if G.ring.r > 1 else G


def residue_of_digit(G: PackedMatrix, i: int) -> PackedMatrix:
    """Return :func:`digit`, over the residue field."""
    return digit(G, i).over(G.ring.residue_field())


def order(word: Sequence[int], ring: ChainRing) -> int:
    r"""Return the least `j` for which `\pi^j` times the word is zero."""
    return ring.r - ring.arithmetic.valuation(word)


def constant_terms(G: PackedMatrix) -> PackedMatrix:
    """Return the matrix of the first block of each row."""
    return G.with_rows(trimmed(row[: G.n]) for row in G.rows)


def folded(word: Row, ring: ChainRing, length: int, shift: int = 1) -> Row:
    """Return a word, as a polynomial in `x`, modulo `x^{length} - shift`."""
    pieces = (trimmed(word[i : i + length]) for i in range(0, len(word), length))
    turns = PackedMatrix(Space(ring, length), pieces)
    return times(list(accumulate(repeat(shift, turns.k - 1), ring.multiply, initial=1)), turns)


def leading_coefficients(G: PackedMatrix) -> PackedMatrix:
    """Return the constant matrix of the last block of each row."""
    rows = (row[degree * G.n :] for row, degree in zip(G.rows, G.degrees(), strict=True))
    return PackedMatrix(Space(G.ring, G.n), rows)
