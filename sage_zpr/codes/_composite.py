"""What block and convolutional codes over any `Z_M` share, by the Chinese remainder theorem."""

from collections.abc import Callable, Iterable
from typing import Any, Self

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_zpr._interrupts import held
from sage_zpr._types import Int, Matrix, Ring, Vector
from sage_zpr.algebra._sequences import Combinations
from sage_zpr.codes._code_decoding import CodeDecoders
from sage_zpr.codes._facade import FacadeCode
from sage_zpr.codes._structure import StructuredCode
from sage_zpr.codes.ring_encoder import RingEncoder
from sage_zpr.rings._matrices import (
    frozen,
    matrix_from_rows,
    over,
    word_over,
)
from sage_zpr.rings._moduli import (
    integers_modulo,
    is_polynomial_ring,
    polynomials_over,
    prime_powers,
    ring_latex,
)
from sage_zpr.rings._polynomials import element


def _with_modulus(ring: Ring, modulus: int) -> Ring:
    residues = integers_modulo(modulus)
    return polynomials_over(residues, ring.variable_name()) if is_polynomial_ring(ring) else residues


class CompositeCode(CodeDecoders, FacadeCode):
    """The product of one code for each prime power. A subclass gives ``_read`` and ``_component_class``."""

    _component_class: type[StructuredCode]
    _registered_encoders = {"GeneratorMatrix": RingEncoder}
    _registered_decoders = {}

    def __init__(self, generators: Any, ring: Ring = None) -> None:
        G = self._read(generators, ring, "generators")
        self._components: list[Any] = [
            self._component_class._derived(over(_with_modulus(G.base_ring(), q), G))
            for q in prime_powers(Integer(G.base_ring().characteristic()))
        ]
        super().__init__(G, "GeneratorMatrix", "Multistage")

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self._generators,)

    def _identity(self) -> Any:
        return tuple(self._components)

    def _title(self) -> str:
        return f"{self._component_class._kind.capitalize()} code of length {self.length()}"

    def _repr_(self) -> str:
        return f"{self._title()} over {self.coefficient_ring()}"

    def _latex_(self) -> str:
        return rf"\text{{{self._title()} over }}{ring_latex(self.base_ring())}"

    def _holds(self, word: Vector) -> bool:
        return all(word_over(code.base_ring(), word) in code for code in self._components)

    def _reduced(self, G: Matrix) -> FacadeCode:
        modulus = G.base_ring().characteristic()
        is_prime_power = sum(modulus % code.prime() == 0 for code in self._components) == 1
        return self._component_class._derived(G) if is_prime_power else self._derived(G)

    @held
    def _joined(self, words: Iterable[Vector], length: int) -> Vector:
        """Return the word with these residues, and zero residues for the other components."""
        ring = self.base_ring()
        total = (ring**length).zero_vector()
        for word in words:
            q = word.base_ring().characteristic()
            rest = ring.characteristic() // q
            total += element(ring, rest * rest.inverse_mod(q)) * word_over(ring, word)
        return frozen(total)

    def _from_components(self, codes: Iterable[StructuredCode]) -> Self:
        n, matrices = self.length(), [code.generator_matrix() for code in codes]
        count = max(G.nrows() for G in matrices)
        rows = (self._joined((G[i] for G in matrices if i < G.nrows()), n) for i in range(count))
        return self._derived(matrix_from_rows(self.base_ring(), rows, n))

    def _combinations_of(self, G: Matrix) -> Callable[[Vector], Vector | None]:
        parts = [(code.base_ring(), Combinations(over(code.base_ring(), G))) for code in self._components]

        def message(word: Vector) -> Vector | None:
            residues = [combination(word_over(ring, word)) for ring, combination in parts]
            return None if any(u is None for u in residues) else self._joined(residues, G.nrows())

        return message

    def _rank(self) -> Int | None:
        ranks = {code._rank() for code in self._components}
        return ranks.pop() if len(ranks) == 1 else None

    def _pairs(self, other: Any) -> Iterable[tuple[StructuredCode, StructuredCode]]:
        self._check_compatible(other)
        return zip(self._components, other._components, strict=True)

    def __add__(self, other: Any) -> Self:
        return self._from_components(a + b for a, b in self._pairs(other))

    def intersection(self, other: Self) -> Self:
        """
        Return the code of the words that are in both. Their sum is ``self + other``.

        EXAMPLES::

            sage: A, B = (zpr_codes.CRTCode([[g]], ring=Zmod(12)) for g in (2, 3))
            sage: A.intersection(B).generator_matrix(), (A + B).generator_matrix()
            ([6], [1])
        """
        return self._from_components(a.intersection(b) for a, b in self._pairs(other))

    def is_subcode(self, other: Self) -> bool:
        """
        Return whether every word of this code is in ``other``.

        EXAMPLES::

            sage: zpr_codes.CRTCode([[6]], ring=Zmod(12)).is_subcode(zpr_codes.CRTCode([[2]], ring=Zmod(12)))
            True
        """
        return all(a.is_subcode(b) for a, b in self._pairs(other))

    def components(self) -> list[Any]:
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
    def dual_code(self) -> Self:
        r"""
        Return the code of the `w` with `\sum_j w_j v_j = 0` for all codewords `v`.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([[2, 0], [0, 3]], ring=Zmod(6))
            sage: C.dual_code() == zpr_codes.CRTCode([[3, 0], [0, 2]], ring=Zmod(6))
            True
        """
        return self._from_components(code.dual_code() for code in self._components)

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
