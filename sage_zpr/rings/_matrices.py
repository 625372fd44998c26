"""Sage's matrices and words, to and from lists of integers. Results are frozen."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy
from sage.matrix.constructor import matrix
from sage.modules.free_module import FreeModule

from sage_zpr._checks import as_integer, random_source, shown
from sage_zpr._interrupts import held
from sage_zpr._types import Matrix, Ring, Vector
from sage_zpr.rings._moduli import is_polynomial_ring, polynomials_over
from sage_zpr.rings._polynomials import element

MAX_COEFFICIENTS = 2 * 10**7


def dtype_for(modulus: int) -> Any:
    """Return a type in which a product of two residues cannot overflow."""
    return numpy.int64 if modulus < 2**31 else object


def frozen(value: Any) -> Any:
    """Make a fresh matrix or vector immutable, and return it."""
    value.set_immutable()
    return value


def check_size(count: int, what: str) -> None:
    """Refuse ``what`` if it would hold too many coefficients."""
    if count > MAX_COEFFICIENTS:
        raise ValueError(f"{what} must have at most {MAX_COEFFICIENTS} coefficients, got {shown(count)}")


@held
def matrix_from_rows(ring: Ring, rows: Iterable[Iterable[Any]], n: int) -> Matrix:
    """Return the immutable matrix with ``n`` columns and these rows, of which there may be none."""
    listed = list(rows)
    return frozen(matrix(ring, len(listed), n, [entry for row in listed for entry in row]))


def matrix_from_coefficients(ring: Ring, rows: Iterable[Iterable[Sequence[int]]], n: int) -> Matrix:
    """Invert :func:`coefficient_rows`. Over a ring with no variable, only the constant terms count."""
    if is_polynomial_ring(ring):
        return matrix_from_rows(ring, ([element(ring, list(entry)) for entry in row] for row in rows), n)
    q = int(ring.characteristic())  # the matrices of Sage 9.5 over a small ring take no large integers
    return matrix_from_rows(ring, ([entry[0] % q if entry else 0 for entry in row] for row in rows), n)


@held
def word_coefficients(v: Vector) -> list[list[int]]:
    """Return each entry's coefficients as integers, from the constant one up; none for zero."""
    if is_polynomial_ring(v.base_ring()):
        return [[int(c) for c in entry.list()] for entry in v]
    return [[int(entry)] if entry else [] for entry in v]


@held
def coefficient_rows(G: Matrix) -> list[list[list[int]]]:
    """Return :func:`word_coefficients` of each row."""
    return [word_coefficients(row) for row in G.rows()]


def flat_rows(G: Matrix) -> list[list[int]]:
    """Return each row's symbols, block by block."""
    n, rows = G.ncols(), []
    for entries in coefficient_rows(G):
        row = [0] * (n * max(map(len, entries)))
        for j, entry in enumerate(entries):
            row[j : j + n * len(entry) : n] = entry
        rows.append(row)
    return rows


def from_flat_rows(ring: Ring, rows: list[list[int]], n: int) -> Matrix:
    """Invert :func:`flat_rows`."""
    return matrix_from_coefficients(ring, ([row[j::n] for j in range(n)] for row in rows), n)


def word_degree(v: Vector) -> int:
    """Return the degree of a word, which is -1 for the zero word."""
    if is_polynomial_ring(v.base_ring()):
        return max((int(entry.degree()) for entry in v), default=-1)
    return 0 if v else -1


@held
def row_degrees(G: Matrix) -> list[int]:
    """Return :func:`word_degree` of each row."""
    return [word_degree(row) for row in G.rows()]


def over(ring: Ring, G: Matrix) -> Matrix:
    """Return the matrix over ``ring`` whose coefficients are the least residues of those of ``G``."""
    if G.base_ring() is ring and G.is_immutable():
        return G
    return matrix_from_coefficients(ring, coefficient_rows(G), G.ncols())


def word_over(ring: Ring, word: Vector) -> Vector:
    """Like :func:`over`, for a word."""
    return matrix_from_coefficients(ring, [word_coefficients(word)], len(word))[0]


def with_variable(G: Matrix) -> Matrix:
    """Return ``G`` over polynomials: in ``D``, if it has no variable yet."""
    return over(polynomials_over(G.base_ring()), G)


def fingerprint(G: Matrix) -> tuple[Any, ...]:
    """Return what ``==`` compares: not the variable's name, nor ``GF(p)`` against ``Zmod(p)``."""
    rows = tuple(tuple(map(tuple, row)) for row in coefficient_rows(G))
    return int(G.base_ring().characteristic()), is_polynomial_ring(G.base_ring()), int(G.ncols()), rows


def random_word(ring: Ring, length: int, symbols: int, degree: Any, seed: Any) -> Vector:
    """Return a uniform word of at most this degree, with its coefficients below ``symbols``."""
    blocks = as_integer(degree, "degree", minimum=0) + 1 if is_polynomial_ring(ring) else 1
    check_size(length * blocks, "a word of this degree")
    source = random_source(seed)
    entries = [[source.randrange(symbols) for _ in range(blocks)] for _ in range(length)]
    return frozen(
        FreeModule(ring, length)([element(ring, c if is_polynomial_ring(ring) else c[0]) for c in entries])
    )
