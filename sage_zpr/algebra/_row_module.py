"""Submodules of `R^n` and `R[D]^n`, by their canonical reduced p-bases."""

from sage_zpr._checks import check_size
from sage_zpr._kernel.elimination import PBasis
from sage_zpr._sage import lazy_attribute
from sage_zpr._types import Row
from sage_zpr.algebra._products import constant_terms, identity, matrix_product, residue_of_digit, scaled
from sage_zpr.rings._packed import PackedMatrix, interleaved


def pivots_of(G: PackedMatrix) -> PBasis:
    """Return the kernel's reduced p-basis of the module that the rows of ``G`` generate."""
    return PBasis(G.ring.arithmetic, G.n).extend(G.rows)


def eliminate(A: PackedMatrix, B: PackedMatrix) -> "RowModule":
    r"""Return `\{uB : uA = 0\}`, by cancelling the columns of ``A``. Degrees can swell if those are many."""
    found = PBasis(A.ring.arithmetic, A.n, B.n).extend(A.rows, B.rows).eliminated()
    return RowModule(B.with_rows(sorted(found, key=len)))


def left_kernel(F: PackedMatrix, rank: int) -> PackedMatrix:
    """Return a reduced p-basis of the `u` with `uF = 0`, given the p-dimension ``rank`` of the rows."""
    rows = F.ring.arithmetic.left_kernel(F.rows, F.n, F.ring.r * F.k - rank)
    return PackedMatrix(F.space.with_length(F.k), rows)


class RowModule:
    """The module that the rows of ``generators`` generate. What is worked out about it is kept."""

    def __init__(self, generators: PackedMatrix) -> None:
        self.generators, self.space, self.ring = generators, generators.space, generators.ring
        self._torsion: dict[int, RowModule] = {}

    @lazy_attribute
    def _pivots(self) -> PBasis:
        return pivots_of(self.generators).make_canonical()

    @lazy_attribute
    def basis(self) -> PackedMatrix:
        """The canonical reduced p-basis, by falling leading term."""
        return self.generators.with_rows(self._pivots.words())

    @lazy_attribute
    def groebner_basis(self) -> PackedMatrix:
        """The rows of the basis whose leading terms are no multiples of another's. They generate."""
        G, rows = self.basis, []
        least: dict[int, int] = {}
        for _, valuation, row in sorted((len(row), self.ring.valuation(row[-1]), row) for row in G.rows):
            if valuation < least.get(len(row) % G.n, self.ring.r):
                least[len(row) % G.n] = valuation
                rows.append(row)
        return G.with_rows(rows)

    @property
    def dimension(self) -> int:
        """The p-dimension."""
        return len(self._pivots)

    @lazy_attribute
    def degree(self) -> int:
        """The p-degree."""
        return sum(self.basis.degrees())

    def __contains__(self, word: Row) -> bool:
        return word in self._pivots

    def remainder(self, word: Row) -> Row:
        """Return the least word that differs from ``word`` by one of the module."""
        return self._pivots.remainder(word)

    def __le__(self, other: "RowModule") -> bool:
        return all(row in other for row in self.groebner_basis.rows)

    def __add__(self, other: "RowModule") -> "RowModule":
        return RowModule(self.basis.with_rows(self.groebner_basis.rows + other.groebner_basis.rows))

    def intersection(self, other: "RowModule") -> "RowModule":
        G, both = self.groebner_basis, self + other
        if not both.dimension:
            return both
        relations = left_kernel(both.generators, both.dimension)
        return RowModule(matrix_product(relations.columns(range(G.k)), G))

    def divisible_words(self, i: int) -> "RowModule":
        r"""Return the words that `\pi^i` divides."""
        G = self.groebner_basis
        return eliminate(scaled(G, self.ring.r - i), G) if i else self

    def torsion(self, i: int) -> "RowModule":
        r"""Return `T_i = \{v \bmod \pi : \pi^i v \in C\}`, over the residue field."""
        if i not in self._torsion:
            self._torsion[i] = RowModule(residue_of_digit(self.divisible_words(i).generators, i))
        return self._torsion[i]

    @property
    def socle(self) -> "RowModule":
        r"""The words with `\pi v = 0`, divided by `\pi^{r-1}`, over the residue field."""
        return self.torsion(self.ring.r - 1)

    def torsion_lifts(self, i: int) -> PackedMatrix:
        r"""Return a codeword `\pi^i w` for each row `w \bmod \pi` of the basis of `T_i`."""
        G = self.divisible_words(i).basis
        pivots = PBasis(G.ring.arithmetic, G.n, G.n).extend(scaled(G, G.ring.r - 1 - i).rows, G.rows)
        # A lift is free up to the words that pi^(i+1) divides: take the smallest.
        freedom = pivots_of(G.with_rows(pivots.eliminated()))
        return G.with_rows(map(freedom.remainder, pivots.make_canonical().companions()))

    def is_free(self) -> bool:
        """Return whether the residue code, which lies in the socle, is all of it."""
        if self.ring.r * self.socle.dimension != self.dimension:  # the ranks of all T_i add up to that
            return False
        return self.torsion(0).degree == self.socle.degree

    @lazy_attribute
    def dual(self) -> "RowModule":
        """The words that are orthogonal to all of these."""
        check_size(self.space.n**2, "a square matrix of this size")
        if not self.dimension:
            return RowModule(identity(self.space))
        return RowModule(left_kernel(self.groebner_basis.transposed(), self.dimension))

    @lazy_attribute
    def saturation(self) -> "RowModule":
        r"""The `v` with `fv` in the module for some `f` that is not zero mod `\pi`."""
        has_full_rank = self.dimension == self.ring.r * self.space.n
        return RowModule(identity(self.space)) if has_full_rank else self.dual.dual

    def is_catastrophic(self) -> bool:
        """Return whether a word of the saturation has no shift in the module."""
        # The quotient has q^gap elements, so a word that some power of D kills is killed by D^gap.
        gap = self.degree - self.saturation.degree
        delay = (0,) * (gap * self.space.n)
        return gap > 0 and any(delay + row not in self for row in self.saturation.basis.rows)

    def is_delay_free(self) -> bool:
        """Return whether `v` is in the module whenever `Dv` is."""
        # C/DC has q^k elements, and it maps onto the span of the constant terms.
        G = self.basis
        return len(pivots_of(constant_terms(G))) == G.k

    def reverse(self) -> "RowModule":
        """Return the module of the words read backwards."""
        entries = map(self.space.entries, self.basis.rows)
        return RowModule(self.basis.with_rows(interleaved([entry[::-1] for entry in row]) for row in entries))
