"""Linear algebra along the rows of a p-generator sequence: relations, carries and digits."""

from sage_zpr._checks import check_size
from sage_zpr._kernel.elimination import PBasis
from sage_zpr._types import Row
from sage_zpr.algebra._products import leading_coefficients, scaled
from sage_zpr.rings._packed import PackedMatrix


def with_multiples(G: PackedMatrix, zero_rows: bool = False) -> PackedMatrix:
    r"""Return the rows `v, \pi v, \dots, \pi^{r-1} v` for each row `v`: a p-generator sequence."""
    r = G.ring.r
    check_size(r * G.n * sum(max(degree, 0) + 1 for degree in G.degrees()), "the sequence of G")
    chains = zip(*(scaled(G, i).rows for i in range(r)), strict=True)
    return G.with_rows(row for rows in chains for row in rows if zero_rows or row)


def first_fault(G: PackedMatrix, independent: bool = True) -> str | None:
    """
    Say why the rows of ``G`` are no p-basis, naming the last row at fault; ``None`` if they are one.

    With ``independent=False``, ask only for a p-generator sequence.
    """
    later, multiples = PBasis(G.ring.arithmetic, G.n), scaled(G, 1).rows
    for i, row in reversed(list(enumerate(G.rows))):
        if multiples[i] not in later:
            needed = "zero" if i == G.k - 1 else "a p-linear combination of the rows after it"
            uniformizer = G.ring.written(G.ring.power(1))
            return f"the rows are no p-generator sequence: {uniformizer} times row {i} is not {needed}"
        # Each row of a p-basis adds one to the p-dimension of the span.
        if len(later.extend([row])) < G.k - i and independent:
            how = "is p-linearly dependent on the rows after it" if row else "is zero"
            return f"the rows are not p-linearly independent: row {i} {how}"
    return None


def is_reduced_basis(G: PackedMatrix) -> bool:
    """Return whether the rows are a reduced p-basis."""
    # If the leading coefficients of a p-basis are independent, then, from the last row up,
    # degrees are predictable and they are a p-generator sequence too.
    return not first_fault(leading_coefficients(G)) and not first_fault(G)


class Coordinates:
    """Writes the words of a module in terms of the rows of its p-basis ``G``."""

    def __init__(self, G: PackedMatrix) -> None:
        self._pivots = PBasis(G.ring.arithmetic, G.n, G.k)
        carries = []
        for i, multiple in reversed(list(enumerate(scaled(G, 1).rows))):
            carries.append(self._pivots.companion_of(multiple) or ())
            self._pivots.extend([G.rows[i]], [(0,) * i + (1,)])
        # The strictly upper triangular matrix N with pi G = NG.
        self.carries = PackedMatrix(G.space.with_length(G.k), reversed(carries))

    def find(self, word: Row) -> Row | None:
        """Return the `u` with digits for coefficients and `uG` equal to ``word``, if there is one."""
        return self._pivots.companion_of(word, self.carries.rows)

    def of(self, codeword: Row) -> Row:
        """Like :meth:`find`, for a word that is known to be in the module."""
        digits = self.find(codeword)
        assert digits is not None
        return digits


class Combinations:
    """Writes the words of a module in terms of any rows ``G`` that generate it."""

    def __init__(self, G: PackedMatrix, images: PackedMatrix | None = None) -> None:
        arithmetic, width = G.ring.arithmetic, G.k if images is None else images.n
        companions = ((0,) * i + (1,) for i in range(G.k)) if images is None else images.rows
        self._pivots = PBasis(arithmetic, G.n, width).extend(G.rows, companions)
        self._relations = PBasis(arithmetic, max(width, 1)).extend(self._pivots.eliminated())

    def find(self, word: Row) -> Row | None:
        """Return the least `u` with `uG` equal to ``word``, or the least `u` times ``images``, if any."""
        u = self._pivots.companion_of(word)
        return None if u is None else self._relations.remainder(u)
