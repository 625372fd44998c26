"""Matrices of rational functions, as left fractions `Q^{-1} N` of polynomial matrices."""

from collections.abc import Sequence
from functools import reduce

from sage_zpr._checks import check_size
from sage_zpr._sage import lazy_attribute
from sage_zpr._types import Row
from sage_zpr.algebra._generators import fewest_generators
from sage_zpr.algebra._products import beside, identity
from sage_zpr.algebra._row_module import RowModule, eliminate
from sage_zpr.algebra._sequences import Combinations
from sage_zpr.rings._packed import PackedMatrix, Space, interleaved, trimmed
from sage_zpr.rings._univariate import product


class LeftFraction:
    """
    The matrix `G = Q^{-1} N`, where the constant terms of `Q` are an invertible matrix.

    Registers that hold `w = u Q^{-1}` realize it: the message is `u = wQ`, and the word `v = wN`.
    """

    def __init__(self, denominator: PackedMatrix, numerator: PackedMatrix) -> None:
        self.denominator, self.numerator = denominator, numerator

    @classmethod
    def of_rows(cls, rows: PackedMatrix) -> "LeftFraction":
        """Return the fraction in which each row has its first entry as the denominator of the others."""
        k, entries = rows.k, (rows.space.entries(row)[0] for row in rows.rows)
        check_size(k * k * (max(rows.degrees()) + 1), "the matrix of the denominators")
        diagonal = (interleaved([q if j == i else () for j in range(k)]) for i, q in enumerate(entries))
        return cls(PackedMatrix(rows.space.with_length(k), diagonal), rows.columns(range(1, rows.n)))

    @lazy_attribute
    def joined(self) -> PackedMatrix:
        """`Q` beside `N`."""
        return beside(self.denominator, self.numerator)

    @property
    def cells(self) -> int:
        """The sum of the lengths of the registers."""
        return sum(self.joined.degrees())

    @property
    def is_polynomial(self) -> bool:
        """Whether `Q` is the identity."""
        return self.denominator == identity(self.denominator.space)

    @property
    def is_diagonal(self) -> bool:
        """Whether each register feeds back into itself alone."""
        Q = self.denominator
        return all(place % Q.k == i for i, row in enumerate(Q.rows) for place, x in enumerate(row) if x)

    @lazy_attribute
    def graph(self) -> RowModule:
        """The pairs `(u, uG)` in which both are polynomial."""
        return RowModule(self.joined).saturation

    def split(self, pairs: PackedMatrix) -> tuple[PackedMatrix, PackedMatrix]:
        """Return the messages and the words of some pairs."""
        k = self.denominator.k
        return pairs.columns(range(k)), pairs.columns(range(k, pairs.n))

    def rows(self) -> PackedMatrix:
        """Return each row of `G` as a denominator followed by numerators, in lowest terms."""
        k, n, pairs, rows = self.denominator.k, self.numerator.n, self.joined, []
        for i in range(k):
            own = pairs.columns([i, *range(k, k + n)])
            if self.is_diagonal:
                rows.append(lowest_terms(own.rows[i], own.space))
            else:
                others = pairs.columns([j for j in range(k) if j != i])
                rows.append(lowest_terms(shortest_realizable(eliminate(others, own).basis), own.space))
        return PackedMatrix(pairs.space.with_length(n + 1), rows)

    def shortest(self) -> "LeftFraction":
        """Return the same matrix with a denominator for each row, unless coupled registers are shorter."""
        by_rows = LeftFraction.of_rows(self.rows())
        if not self.graph.is_free():
            return by_rows
        # The graph holds no pair that is delayed without its message, so Q(0) is invertible here too.
        coupled = LeftFraction(*self.split(fewest_generators(self.graph)))
        return coupled if coupled.cells < by_rows.cells else by_rows


def shortest_realizable(basis: PackedMatrix) -> Row:
    """Return a word of least degree whose first coefficient is 1, in the module of a reduced p-basis."""
    # A word of that degree is a sum of shifts of rows that are no longer, so one of these has a unit there.
    ring = basis.ring
    row = min((row for row in basis.rows if ring.is_unit(row[0])), key=len)
    return ring.arithmetic.scaled([row], ring.inverse(row[0]))[0]


def lowest_terms(row: Row, space: Space, prefer_polynomials: bool = False) -> Row:
    """
    Return a short denominator and numerators that give the same fractions as those of ``row``.

    The denominator is 1 if it can be, and else of least degree. Over a ring, ``row`` can be as short as that
    or, like `1/(1 + 2D)` modulo 8, shorter than its polynomial. It is then kept, unless the flag is set.
    """
    given = PackedMatrix(space, [row])
    if trimmed(row[:: space.n]) == (1,):
        return row
    multiples = RowModule(given).saturation.basis
    polynomial = Combinations(multiples.columns([0]), multiples).find((1,))
    if polynomial and prefer_polynomials:
        return polynomial
    return min(shortest_realizable(given), polynomial or shortest_realizable(multiples), key=space.degree)


def over_common_denominators(numerators: PackedMatrix, denominators: PackedMatrix) -> LeftFraction:
    """Return the matrix of these fractions, whose denominators start with a unit, with one for each row."""
    ring, space, rows = numerators.ring, numerators.space.with_length(numerators.n + 1), []

    def multiplied(factors: Sequence[Row]) -> Row:
        check_size(space.n * sum(map(len, factors)), "a row over its common denominator")
        return reduce(lambda f, g: product(f, g, ring), factors)

    for above, below in zip(numerators.rows, denominators.rows, strict=True):
        pairs = [
            ring.arithmetic.scaled([f, q], ring.inverse(q[0]))
            for f, q in zip(numerators.space.entries(above), numerators.space.entries(below), strict=True)
        ]
        distinct = list(dict.fromkeys(q for _, q in pairs))
        entries = [multiplied([f, *(other for other in distinct if other != q)]) for f, q in pairs]
        rows.append(lowest_terms(interleaved([multiplied(distinct), *entries]), space))
    return LeftFraction.of_rows(PackedMatrix(space, rows))
