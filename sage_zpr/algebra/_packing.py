"""
A vector of polynomials as one polynomial, `\\sum_j v_j(x^n) x^j`.

Its terms are then ordered by degree and position, `D` is a shift by `n`, and a row operation
is one operation on polynomials in compiled code.
"""

from collections.abc import Iterable

from sage_zpr._interrupts import held
from sage_zpr._types import Matrix, Polynomial, Ring, Vector
from sage_zpr.rings._matrices import matrix_from_rows
from sage_zpr.rings._moduli import is_polynomial_ring, polynomials_over
from sage_zpr.rings._polynomials import element, shifted


@held
def pack(v: Vector) -> Polynomial:
    """Return the one polynomial that holds the vector ``v``."""
    ring, n = v.base_ring(), len(v)
    if not is_polynomial_ring(ring):
        return element(polynomials_over(ring), v.list())
    entries = [entry.list() for entry in v]
    coefficients = [ring.base_ring().zero()] * (n * max(map(len, entries), default=0))
    for j, entry in enumerate(entries):
        coefficients[j : j + n * len(entry) : n] = entry
    return element(ring, coefficients)


@held
def pack_rows(G: Matrix) -> list[Polynomial]:
    """Return :func:`pack` of each row."""
    return [pack(row) for row in G.rows()]


def unit_rows(ring: Ring, n: int) -> list[Polynomial]:
    """Return the packed rows of the identity matrix."""
    one = polynomials_over(ring).one()
    return [shifted(one, j) for j in range(n)]


def unpack(packed: Polynomial, ring: Ring, n: int) -> list[Polynomial]:
    """Return the ``n`` entries, in ``ring``, of a packed vector."""
    if not is_polynomial_ring(ring):
        return list(packed.padded_list(n))
    coefficients = packed.list()
    return [element(ring, coefficients[j::n]) for j in range(n)]


@held
def unpack_rows(rows: Iterable[Polynomial], ring: Ring, n: int) -> Matrix:
    """Invert :func:`pack_rows`."""
    return matrix_from_rows(ring, (unpack(row, ring, n) for row in rows), n)
