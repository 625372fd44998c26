"""The distances and weight distributions of a block code."""

from contextlib import suppress
from itertools import islice
from typing import Any

from sage.misc.cachefunc import cached_method
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from sage_zpr._checks import as_choice, as_integer, as_seconds
from sage_zpr._types import Int, Polynomial, Vector, WeightLike
from sage_zpr.codes._structure import StructuredCode
from sage_zpr.codes.certificate import Certificate
from sage_zpr.distance._block_alphabet import integer_rows
from sage_zpr.distance._block_lightest import ALGORITHMS, lightest_block_word
from sage_zpr.distance._block_weights import check_listable, compositions, weight_distribution
from sage_zpr.distance._reals import by_weight
from sage_zpr.distance._scale import least_symbol
from sage_zpr.distance._spectra import MAX_TERMS
from sage_zpr.distance._watch import Watch
from sage_zpr.distance.weights import Weight, as_weight
from sage_zpr.errors import SearchLimitError

_MAX_VARIABLES = 256


class BlockDistances(StructuredCode):
    """The distances and weight distributions of a block code."""

    @cached_method
    def _lightest(self, weight: Weight, algorithm: str | None) -> list[int]:
        return lightest_block_word(self.p_basis(), weight, algorithm)

    @cached_method
    def _distribution(self, weight: Weight) -> dict[Any, Any]:
        return weight_distribution(self.p_basis(), weight)

    def minimum_distance(self, weight: WeightLike = "hamming", algorithm: str | None = None) -> Any:
        """
        Return the least weight of a nonzero word, exactly; ``+Infinity`` for the zero code.

        INPUT:

        - ``weight`` -- see :func:`codeword_weight`
        - ``algorithm`` -- ``None`` chooses, and may use the proof of a construction. The others search:

          - ``"information-sets"``: Brouwer and Zimmermann's method, in any weight, for up to `2^{22}` symbols
          - ``"supports"``: zero patterns, in the Hamming weight, at a cost that does not depend on `p`
          - ``"trellis"``: the branches of the one-state trellis, in any weight, for small codes

        EXAMPLES::

            sage: C = zpr_codes.Octacode()
            sage: [C.minimum_distance(weight) for weight in ("hamming", "lee", "euclidean")]
            [4, 6, 8]
        """
        checked, algorithm = (
            as_weight(weight, self._p, self._r),
            as_choice(algorithm, "algorithm", ALGORITHMS),
        )
        if not self.p_dimension():
            return Infinity
        if checked.is_hamming and algorithm is None and self._certificate is not None:
            return self._certificate.distance()
        return checked.of_symbols(self._lightest(checked, algorithm))

    def free_distance(self, weight: WeightLike = "hamming", algorithm: str | None = None) -> Any:
        """
        Return :meth:`minimum_distance`, which the paper calls the free distance for block codes too.

        EXAMPLES::

            sage: zpr_codes.Octacode().free_distance()
            4
        """
        return self.minimum_distance(weight, algorithm)

    def free_distance_bounds(self, weight: WeightLike = "hamming", seconds: Any = 10) -> tuple[Any, Any]:
        """
        Return proved bounds ``(lower, upper)`` on the distance, after a search of at most ``seconds``.

        They are equal if the search came to its end. It also stops at the limits on memory and size.

        EXAMPLES::

            sage: zpr_codes.GolayCode().free_distance_bounds("lee")
            (12, 12)
            sage: zpr_codes.GolayCode().free_distance_bounds("lee", seconds=0)
            (1, 12)
        """
        checked, watch = as_weight(weight, self._p, self._r), Watch("minimum distance", as_seconds(seconds))
        if not self.p_dimension() or (checked.is_hamming and self._certificate is not None):
            return (self.minimum_distance(),) * 2
        lightest_row = min(map(checked.of_symbols, integer_rows(self.p_basis())))
        watch.tighten(checked.value(least_symbol(checked)), lightest_row)
        with suppress(SearchLimitError):
            return (checked.of_symbols(lightest_block_word(self.p_basis(), checked, None, watch)),) * 2
        return watch.lower, watch.upper

    def minimum_weight_codeword(self, weight: WeightLike = "hamming", algorithm: str | None = None) -> Vector:
        """
        Return a nonzero word of least weight. The arguments are those of :meth:`minimum_distance`.

        EXAMPLES::

            sage: codeword_weight(zpr_codes.Octacode().minimum_weight_codeword("lee"), "lee")
            6
        """
        checked, algorithm = (
            as_weight(weight, self._p, self._r),
            as_choice(algorithm, "algorithm", ALGORITHMS),
        )
        self._check_nonzero("a word of minimum weight")
        return self._as_word(self._lightest(checked, algorithm))

    def is_mds(self) -> bool:
        """
        Return whether the Hamming distance meets ``singleton_bound()``. The zero code is not MDS.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1, 1]], ring=Zmod(4)).is_mds(), zpr_codes.Octacode().is_mds()
            (True, False)
        """
        if not self.p_dimension():
            return False
        bound = self.singleton_bound()
        if min(row.hamming_weight() for row in self.p_basis()) < bound:
            return False
        return bool(self.minimum_distance() == bound)

    def certificate(self) -> Certificate:
        """
        Return the reasons for the Hamming distance: a construction's proof, or else a search and its witness.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1, 1]], ring=Zmod(4)).certificate()
            The Hamming distance is 3.
            - The code holds the word (2, 2, 2).
            - A complete search of the socle, which has the same distance, found no lighter one.
        """
        if self._certificate is not None:
            return self._certificate
        if not self.p_dimension():
            return Certificate(Infinity, ["The code has no nonzero word."])
        word = self.minimum_weight_codeword()
        search = "A complete search of the socle, which has the same distance, found no lighter one."
        reasons = [f"The code holds the word {word}.", search]
        return Certificate(self.minimum_distance(), reasons, witness=word, is_optimal=self.is_mds())

    def weight_distribution(self, weight: WeightLike = "hamming") -> dict[Any, Any]:
        """
        Return ``{w: count}``, the number of words of each weight that occurs.

        Real weights that differ by at most one part in `10^{12}` count as one, also when you look one up.
        Words are grouped by their ``"psk"`` weights exactly.

        ALGORITHM:

        The words of the code are listed, or those of its dual for the MacWilliams identity, whichever is
        quicker. Over a large ring, Hamming weights come from the sizes of the shortened codes instead.
        Work beyond that of listing `10^{12}` words is refused with :class:`SearchLimitError`.

        EXAMPLES::

            sage: zpr_codes.Octacode().weight_distribution()
            {0: 1, 4: 14, 5: 112, 7: 112, 8: 17}
            sage: zpr_codes.PreparataCode(5).weight_distribution("lee")[6]
            41664
            sage: ZprBlockCode([[1, 2], [0, 3]], GF(5)).weight_distribution([0, 0.1, 0.2, 0.3, 0.4])[0.3]
            4
        """
        checked = as_weight(weight, self._p, self._r)
        return by_weight(self._distribution(checked).items(), checked.is_exact)

    def distance_spectrum(self, terms: int, weight: WeightLike = "hamming") -> dict[Any, Int]:
        """
        Return the first ``terms`` of :meth:`weight_distribution` from the minimum distance, with zero counts.

        The keys are as in :meth:`PEncoder.distance_spectrum`.

        EXAMPLES::

            sage: zpr_codes.Octacode().distance_spectrum(3, "lee")
            {6: 112, 7: 0, 8: 30}
        """
        terms, checked = as_integer(terms, "terms", 0, MAX_TERMS), as_weight(weight, self._p, self._r)
        counts = {d: count for d, count in self._distribution(checked).items() if d}
        if not (counts and checked.is_exact):
            return by_weight(islice(counts.items(), terms), checked.is_exact)
        first = int(min(counts) * checked.scale)
        return {d: counts.get(d, ZZ.zero()) for d in map(checked.value, range(first, first + terms))}

    def complete_weight_enumerator(self, symmetrized: bool = False) -> Polynomial:
        r"""
        Return the sum over all words `v` of `\prod_j x_{v_j}`, for a ring of at most 256 elements.

        With ``symmetrized=True``, the symbols `a` and `-a` share one variable.

        EXAMPLES::

            sage: zpr_codes.Octacode().complete_weight_enumerator(symmetrized=True)
            x0^8 + 16*x1^8 + 112*x0^3*x1^4*x2 + 112*x0*x1^4*x2^3 + 14*x0^4*x2^4 + x2^8
        """
        q = self._p**self._r
        if q > _MAX_VARIABLES:
            raise ValueError(f"the ring must have at most {_MAX_VARIABLES} elements here, got {q}")
        check_listable(self._p ** self.p_dimension())
        classes = [min(x, q - x) if symmetrized else x for x in range(q)]
        counts = compositions(integer_rows(self.p_basis()), self._p, classes, int(self.length()))
        variables = range(max(classes) + 1)
        ring = PolynomialRing(ZZ, len(variables), "x")
        return ring({tuple(map(word.count, variables)): count for word, count in counts.items()})
