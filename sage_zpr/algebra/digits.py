"""The p-adic digits and the order of a word."""

from typing import Any

from sage.rings.integer import Integer
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from sage_zpr._interrupts import held
from sage_zpr._types import Element, Int, Matrix, Ring, Vector
from sage_zpr.reading._shapes import as_entry_word_or_matrix
from sage_zpr.reading._words import as_any_word
from sage_zpr.rings._matrices import coefficient_rows, frozen, matrix_from_coefficients, word_coefficients
from sage_zpr.rings._moduli import is_polynomial_ring, prime_and_exponent
from sage_zpr.rings._polynomials import element


@held
def valuation(x: int, p: int, r: int) -> int:
    """Return the exponent of ``p`` in the residue ``x``, which is ``r`` for zero."""
    return int(Integer(x).valuation(p)) if x else r


def digit(G: Matrix, i: int, ring: Any = None) -> Matrix:
    """Return the matrix, over ``ring`` or that of ``G``, of the digits that multiply `p^i`."""
    p = prime_and_exponent(G.base_ring())[0]
    power = p**i
    rows = ([[c // power % p for c in entry] for entry in row] for row in coefficient_rows(G))
    return matrix_from_coefficients(G.base_ring() if ring is None else ring, rows, G.ncols())


def p_adic_expansion(x: Element, ring: Ring = None) -> list[Element]:
    r"""
    Return the list `[x_0, \dots, x_{r-1}]` of digits, with `x = \sum_i p^i x_i`.

    Each digit lies in the parent of ``x`` and has its coefficients in `\mathcal{A}_p = \{0, \dots, p-1\}`.

    INPUT:

    - ``x`` -- an element, polynomial, vector or matrix over `\ZZ_{p^r}`
    - ``ring`` -- needed when ``x`` is made of integers or strings. A flat list is then a vector, and a list
      of rows a matrix.

    EXAMPLES::

        sage: p_adic_expansion(Zmod(27)(23))
        [2, 1, 2]
        sage: R.<D> = Zmod(4)[]
        sage: p_adic_expansion(vector(R, [3 + D, 2*D]))
        [(D + 1, 0), (1, D)]
        sage: p_adic_expansion("3 + 2D", ring=Zmod(4))
        [1, D + 1]
    """
    x = as_entry_word_or_matrix(x, ring, "x")
    is_array = isinstance(x, SageMatrix | SageVector)
    ring = x.base_ring() if is_array else x.parent()
    p, r = prime_and_exponent(ring, "the ring of x")

    def digit_of(entry: Element, power: int) -> Element:
        if is_polynomial_ring(ring):
            return element(ring, [int(c) // power % p for c in entry.list()])
        return ring(int(entry) // power % p)

    if is_array:
        return [frozen(x.parent()([digit_of(entry, p**i) for entry in x.list()])) for i in range(r)]
    return [digit_of(x, p**i) for i in range(r)]


def codeword_order(v: Vector, ring: Ring = None) -> Int:
    r"""
    Return the order of a word: the least `j` with `p^j v = 0`. The zero word has order 0.

    ``ring`` is needed when the entries of ``v`` are integers or strings.

    EXAMPLES::

        sage: R.<D> = Zmod(27)[]
        sage: [codeword_order(vector(R, [c*D, 9])) for c in (1, 3, 9)]
        [3, 2, 1]
        sage: codeword_order(["3D", 9], ring=Zmod(27))
        2
    """
    word = as_any_word(v, "v", ring)
    p, r = prime_and_exponent(word.base_ring(), "v")
    valuations = (valuation(c, p, r) for entry in word_coefficients(word) for c in entry)
    return Integer(r - min(valuations, default=r))
