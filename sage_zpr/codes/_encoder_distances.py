"""The distances that belong to a p-encoder."""

from typing import TYPE_CHECKING, Any

from sage.misc.cachefunc import cached_method
from sage.rings.infinity import Infinity

from sage_zpr._checks import as_integer
from sage_zpr._types import Int, WeightLike
from sage_zpr.distance import _rows
from sage_zpr.distance._choice import as_algorithm
from sage_zpr.distance._reals import by_weight
from sage_zpr.distance._spectra import MAX_TERMS, Spectra, spectra
from sage_zpr.distance.weights import Weight, as_weight
from sage_zpr.rings._moduli import is_polynomial_ring, prime_and_exponent


class EncoderDistances:
    """The distances that belong to a p-encoder."""

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    def _weight(self, weight: WeightLike) -> Weight:
        return as_weight(weight, *prime_and_exponent(self._matrix.base_ring()))

    def _is_convolutional(self) -> bool:
        return is_polynomial_ring(self._matrix.base_ring())

    def row_distance(self, j: int, weight: WeightLike = "hamming", algorithm: str | None = None) -> Any:
        r"""
        Return `d^r_j`, the least weight of the word of a nonzero message of degree at most ``j``.

        Row distances fall to the free distance as ``j`` rises. They belong to the encoder, and since digits
        carry, the words of these messages need not be a module. For a large prime the distance is then
        enclosed between those of modules; if these differ, :class:`SearchLimitError` gives both.
        The other arguments are those of :meth:`ZprConvolutionalCode.free_distance`.

        EXAMPLES::

            sage: E = PEncoder([["1 + D + D^2", "1 + D^2"]], ring=GF(2))
            sage: [E.row_distance(j) for j in range(3)]
            [5, 5, 5]
            sage: R.<D> = Zmod(1021^2)[]
            sage: E = PEncoder.from_generators([[1, 1 + D + D^2 + D^3 + D^4]])
            sage: [E.row_distance(j) for j in range(3)]
            [6, 4, 4]
        """
        j, checked = as_integer(j, "j", 0), self._weight(weight)
        algorithm = as_algorithm(algorithm, checked)
        if not self._matrix.nrows():
            return Infinity
        if algorithm is None and checked.is_hamming and self._is_convolutional():
            # The theorem's bound holds for d_0 of a reduced p-encoder, so meeting it leaves no room.
            known = self._code._known_distance(self._weight("hamming"))
            if known is not None and known == self._code.row_degree_bound() and self.is_reduced():
                return known
        return _rows.row_distance(self._matrix, j, checked, algorithm)

    def _spectrum(self, terms: int, weight: WeightLike, of_inputs: bool) -> dict[Any, Int]:
        terms, checked = as_integer(terms, "terms", 0, MAX_TERMS), self._weight(weight)
        counts = ((d, pair[of_inputs]) for d, pair in self._counted(terms, checked).items())
        return by_weight(counts, checked.is_exact)

    @cached_method
    def _counted(self, terms: int, weight: Weight) -> Spectra:
        if self._is_convolutional() and self._code.is_catastrophic():
            raise ValueError(
                "the code must be noncatastrophic to have a spectrum, got a catastrophic one, which has "
                "infinitely many paths of some weight; its saturation() has a spectrum"
            )
        return spectra(self._matrix, terms, weight) if terms and self._matrix.nrows() else {}

    def distance_spectrum(self, terms: int, weight: WeightLike = "hamming") -> dict[Any, Int]:
        """
        Return ``{d: A_d}`` for ``terms`` successive `d` from the free distance, with the zero counts.

        `A_d` counts the paths of weight `d` that leave the zero state of this encoder's shift register at
        time 0 and end on their first return. A catastrophic code is refused, and the zero code has no terms.

        With rational weights, `d` rises in steps of one over their common denominator. With real weights,
        such as ``"psk"``, the keys are the least ``terms`` weights that occur; those that differ by at most
        one part in `10^{12}` count as one, also when you look one up.

        EXAMPLES::

            sage: E = PEncoder.from_generators([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: E.distance_spectrum(4, "lee")
            {8: 14, 9: 0, 10: 46, 11: 0}
            sage: E.distance_spectrum(2, "psk")
            {16.0: 14, 20.0: 46}

        Counts are exact however large::

            sage: PEncoder([["1 + D^2", "1 + D + D^2"]], ring=GF(2)).distance_spectrum(201)[205] == 2^200
            True
        """
        return self._spectrum(terms, weight, of_inputs=False)

    def input_spectrum(self, terms: int, weight: WeightLike = "hamming") -> dict[Any, Int]:
        """
        Return ``{d: C_d}``: the number of nonzero message digits on all the paths that `A_d` counts.

        It depends on the rows as they are given. The arguments are those of :meth:`distance_spectrum`.

        EXAMPLES::

            sage: PEncoder([["1 + D^2", "1 + D + D^2"]], ring=GF(2)).input_spectrum(4)
            {5: 1, 6: 4, 7: 12, 8: 32}
        """
        return self._spectrum(terms, weight, of_inputs=True)
