"""
Submodules of `R^n` and `R[D]^n`: checked matrices in, canonical reduced p-bases out.

Results stay over the ring of the argument, with or without a variable; torsion codes go down to ``GF(p)``.
"""

from sage.matrix.special import identity_matrix

from sage_zpr._interrupts import held
from sage_zpr._types import Matrix, Ring
from sage_zpr.algebra._elimination import Slots, canonical_basis, eliminate, slots_of
from sage_zpr.algebra._packing import pack_rows, unpack_rows
from sage_zpr.algebra.digits import digit
from sage_zpr.rings._matrices import check_size, matrix_from_rows, row_degrees
from sage_zpr.rings._moduli import prime_and_exponent, residue_ring
from sage_zpr.rings._polynomials import element, shifted, truncated


@held
def identity(ring: Ring, n: int) -> Matrix:
    """Return the identity matrix, within the limit on sizes."""
    check_size(n * n, "a square matrix of this size")
    return identity_matrix(ring, n)


def canonical(G: Matrix) -> Matrix:
    """Return the module of the rows of ``G``."""
    return canonical_basis(pack_rows(G), G.base_ring(), G.ncols())


@held
def _times(scalar: int, G: Matrix) -> Matrix:
    return element(G.base_ring(), scalar) * G


def divisible_words(G: Matrix, i: int) -> Matrix:
    """Return the words that `p^i` divides."""
    p, r = prime_and_exponent(G.base_ring())
    return eliminate(_times(p ** (r - i), G), G)


def torsion(G: Matrix, i: int) -> Matrix:
    """Return `T_i = \\{v \\bmod p : p^i v \\in C\\}`, over ``GF(p)``."""
    return canonical(digit(divisible_words(G, i) if i else G, i, residue_ring(G.base_ring())))


def socle(G: Matrix) -> Matrix:
    """Return the words with `pv = 0`, divided by `p^{r-1}`, over ``GF(p)``."""
    return torsion(G, prime_and_exponent(G.base_ring())[1] - 1)


def torsion_lifts(G: Matrix, i: int) -> tuple[Matrix, Matrix]:
    """Return ``torsion(G, i)``, and for each of its rows a codeword `p^i w` with `w` equal to it mod `p`."""
    ring, n = G.base_ring(), G.ncols()
    p, r = prime_and_exponent(ring)
    words = divisible_words(G, i)
    slots = Slots(ring, n, n).extend(pack_rows(_times(p ** (r - 1 - i), words)), pack_rows(words))
    basis = digit(slots.make_canonical().matrix(), r - 1, residue_ring(ring))
    # A lift is free up to the words that p^(i+1) divides: take the smallest.
    freedom = Slots(ring, n).extend(slots.eliminated)
    return basis, unpack_rows((freedom.remainder(o.companion) for o in slots.occupants()), ring, n)


def dual(G: Matrix) -> Matrix:
    """Return the words orthogonal to all rows of ``G``."""
    return eliminate(G.transpose(), identity(G.base_ring(), G.ncols()))


def saturation(G: Matrix) -> Matrix:
    """Return the `v` with `fv` in the module for some `f` that is not zero mod `p`."""
    return dual(dual(G))


def intersection(G: Matrix, H: Matrix) -> Matrix:
    """Return the words that both ``G`` and ``H`` generate."""
    return eliminate(G.stack(H), G.stack(H.parent().zero()))


@held
def reverse(G: Matrix) -> Matrix:
    """Return the module of the words read backwards, for a reduced p-basis ``G``."""
    rows = (
        [element(G.base_ring(), entry.padded_list(degree + 1)[::-1]) for entry in row]
        for row, degree in zip(G.rows(), row_degrees(G), strict=True)
    )
    return canonical(matrix_from_rows(G.base_ring(), rows, G.ncols()))


def is_delay_free(G: Matrix) -> bool:
    """Return whether `v` is in the module whenever `Dv` is, for a p-basis ``G``."""
    # C/DC has p^k elements, and it maps onto the span of the constant terms.
    n = G.ncols()
    return len(Slots(G.base_ring(), n).extend(truncated(row, n) for row in pack_rows(G))) == G.nrows()


def is_catastrophic(G: Matrix, closure: Matrix) -> bool:
    """Return whether a word of the saturation ``closure`` has no shift in the module; both are reduced."""
    # The quotient has p^gap elements, so a word that some power of D kills is killed by D^gap.
    gap = sum(row_degrees(G)) - sum(row_degrees(closure))
    slots = slots_of(G)
    return any(shifted(row, gap * G.ncols()) not in slots for row in pack_rows(closure))
