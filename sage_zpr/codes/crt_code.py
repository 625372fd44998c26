"""Convolutional codes over any `Z_M`, by the Chinese remainder theorem."""

from collections.abc import Callable, Iterable
from typing import Any

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_zpr._checks import shown
from sage_zpr._interrupts import held
from sage_zpr._types import Int, Matrix, Ring, Vector, WeightLike
from sage_zpr.algebra._sequences import Combinations
from sage_zpr.codes._code_decoding import CodeDecoders
from sage_zpr.codes._facade import FacadeCode
from sage_zpr.codes._zpr_code import rows_of
from sage_zpr.codes.convolutional_code import ZprConvolutionalCode
from sage_zpr.codes.ring_encoder import RingEncoder
from sage_zpr.reading._generators import as_any_matrix
from sage_zpr.rings._matrices import frozen, matrix_from_rows, over, with_variable, word_coefficients
from sage_zpr.rings._moduli import integers_modulo, polynomials_over, prime_powers, ring_latex
from sage_zpr.rings._polynomials import element


def _word_over(ring: Ring, word: Vector) -> Vector:
    return (ring ** len(word))([element(ring, entry) for entry in word_coefficients(word)])


class CRTCode(CodeDecoders, FacadeCode):
    r"""
    A convolutional code over `\ZZ_M`, for any `M`: the product of one code for each prime power in `M`.

    Constant generators are taken as polynomials of degree 0.

    INPUT:

    - ``generators``, ``ring`` -- as for :class:`ZprConvolutionalCode`

    EXAMPLES::

        sage: C = zpr_codes.CRTCode([["1 + D", 1], [0, 6]], ring=Zmod(12)); C
        Convolutional code of length 2 over Ring of integers modulo 12
        sage: C.encode(["D", 1])
        (D^2 + D, D + 6)
        sage: ["D^2 + D", "D + 6"] in C, [0, 3] in C
        (True, False)
        sage: TestSuite(C).run()
    """

    _registered_encoders = {"GeneratorMatrix": RingEncoder}
    _registered_decoders = {}

    def __init__(self, generators: Any, ring: Ring = None) -> None:
        G = with_variable(as_any_matrix(rows_of(generators), ring, "generators"))
        variable = G.base_ring().variable_name()
        self._components = [
            ZprConvolutionalCode(over(polynomials_over(integers_modulo(q), variable), G))
            for q in prime_powers(Integer(G.base_ring().characteristic()))
        ]
        super().__init__(G, "GeneratorMatrix", "Multistage")

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self._generators,)

    def _identity(self) -> Any:
        return tuple(self._components)

    def _repr_(self) -> str:
        return f"Convolutional code of length {self.length()} over {self.coefficient_ring()}"

    def _latex_(self) -> str:
        return rf"\text{{Convolutional code of length {self.length()} over }}{ring_latex(self.base_ring())}"

    def _holds(self, word: Vector) -> bool:
        return all(_word_over(code.base_ring(), word) in code for code in self._components)

    @held
    def _joined(self, words: Iterable[Vector], length: int) -> Vector:
        """Return the word with these residues, and zero residues for the other components."""
        ring = self.base_ring()
        total = (ring**length).zero_vector()
        for word in words:
            q = word.base_ring().characteristic()
            rest = ring.characteristic() // q
            total += element(ring, rest * rest.inverse_mod(q)) * _word_over(ring, word)
        return frozen(total)

    def _from_components(self, codes: Iterable[ZprConvolutionalCode]) -> "CRTCode":
        n, matrices = self.length(), [code.generator_matrix() for code in codes]
        count = max(G.nrows() for G in matrices)
        rows = (self._joined((G[i] for G in matrices if i < G.nrows()), n) for i in range(count))
        return CRTCode(matrix_from_rows(self.base_ring(), rows, n))

    def _combinations_of(self, G: Matrix) -> Callable[[Vector], Vector | None]:
        parts = [(code.base_ring(), Combinations(over(code.base_ring(), G))) for code in self._components]

        def message(word: Vector) -> Vector | None:
            residues = [combination(_word_over(ring, word)) for ring, combination in parts]
            return None if any(u is None for u in residues) else self._joined(residues, G.nrows())

        return message

    def _pairs(self, other: Any) -> Iterable[tuple[ZprConvolutionalCode, ZprConvolutionalCode]]:
        self._check_compatible(other)
        return zip(self._components, other._components, strict=True)

    def __add__(self, other: Any) -> "CRTCode":
        return self._from_components(a + b for a, b in self._pairs(other))

    def intersection(self, other: "CRTCode") -> "CRTCode":
        """
        Return the code of the words that are in both. Their sum is ``self + other``.

        EXAMPLES::

            sage: A, B = (zpr_codes.CRTCode([[g]], ring=Zmod(12)) for g in (2, 3))
            sage: A.intersection(B).generator_matrix(), (A + B).generator_matrix()
            ([6], [1])
        """
        return self._from_components(a.intersection(b) for a, b in self._pairs(other))

    def is_subcode(self, other: "CRTCode") -> bool:
        """
        Return whether every word of this code is in ``other``.

        EXAMPLES::

            sage: zpr_codes.CRTCode([[6]], ring=Zmod(12)).is_subcode(zpr_codes.CRTCode([[2]], ring=Zmod(12)))
            True
        """
        return all(a.is_subcode(b) for a, b in self._pairs(other))

    def components(self) -> list[ZprConvolutionalCode]:
        """
        Return the code modulo each prime power in the modulus, by rising prime.

        EXAMPLES::

            sage: zpr_codes.CRTCode([["1 + D", 1], [0, 6]], ring=Zmod(12)).components()
            [(2, 3, 2) convolutional code over Ring of integers modulo 4,
             (2, 1, 1) convolutional code over Ring of integers modulo 3]
        """
        return list(self._components)

    def generator_matrix(self) -> Matrix:
        """
        Return the generators as given, by which ``encode`` multiplies.

        A dual, a sum or an intersection has as few as there can be.

        EXAMPLES::

            sage: zpr_codes.CRTCode([[2, 0], [0, 3]], ring=Zmod(6)).generator_matrix()
            [2 0]
            [0 3]
        """
        return self._generators

    def some_elements(self) -> list[Vector]:
        """
        Return a few words, for ``TestSuite``.

        EXAMPLES::

            sage: zpr_codes.CRTCode([[2, 3]], ring=Zmod(6)).some_elements()
            [(0, 0), (2, 3)]
        """
        return [self.zero(), *map(self._as_word, self._generators.rows()[:4])]

    @cached_method
    def dual_code(self) -> "CRTCode":
        r"""
        Return the code of the `w` with `\sum_j w_j v_j = 0` for all codewords `v`.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([[2, 0], [0, 3]], ring=Zmod(6))
            sage: C.dual_code() == zpr_codes.CRTCode([[3, 0], [0, 2]], ring=Zmod(6))
            True
        """
        return self._from_components(code.dual_code() for code in self._components)

    def is_catastrophic(self) -> bool:
        """
        Return whether some component is catastrophic.

        EXAMPLES::

            sage: zpr_codes.CRTCode([["1 + D", "1 + 3D"]], ring=Zmod(6)).is_catastrophic()
            True
        """
        return any(code.is_catastrophic() for code in self._components)

    def free_distance(self, weight: WeightLike = "hamming") -> Int:
        """
        Return the exact Hamming free distance: the least among the components. No other weight splits so.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([["1 + D + D^2", "1 + 3D^2"]], ring=Zmod(6))
            sage: C.free_distance(), [component.free_distance() for component in C.components()]
            (4, [5, 4])
        """
        if not (isinstance(weight, str) and weight.lower() == "hamming"):
            raise ValueError(f"weight must be 'hamming' for a CRTCode, got {shown(weight)}")
        return min(code.free_distance() for code in self._components)

    def minimum_weight_codeword(self) -> Vector:
        """
        Return a nonzero word of least Hamming weight.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([["1 + D + D^2", "1 + 3D^2"]], ring=Zmod(6))
            sage: C.minimum_weight_codeword() in C
            True
        """
        lightest = min(self._components, key=lambda code: code.free_distance())
        return self._joined([lightest.minimum_weight_codeword()], self.length())
