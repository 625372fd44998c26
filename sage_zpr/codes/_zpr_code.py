"""What block and convolutional codes share: a p-basis, membership and encoders."""

from typing import Any, Self

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_zpr._checks import shown
from sage_zpr._types import Element, Int, Matrix, Vector
from sage_zpr.algebra._elimination import Slots, slots_of
from sage_zpr.algebra._packing import pack
from sage_zpr.algebra._sequences import Combinations
from sage_zpr.algebra.p_bases import is_p_basis, is_reduced_p_basis, p_generator_sequence
from sage_zpr.codes._facade import FacadeCode
from sage_zpr.codes.certificate import Certificate
from sage_zpr.codes.p_encoder import PEncoder
from sage_zpr.codes.ring_encoder import RingEncoder
from sage_zpr.reading._warnings import warn_ambiguous
from sage_zpr.rings._matrices import fingerprint, matrix_from_rows
from sage_zpr.rings._moduli import prime_and_exponent, ring_latex


class ZprCode(FacadeCode):
    """A code over `Z_{p^r}`. A subclass gives ``_kind``, ``_shape`` and ``_fewest_generators``."""

    _kind: str
    _registered_encoders = {"PEncoder": PEncoder, "GeneratorMatrix": RingEncoder}

    def __init__(self, G: Matrix) -> None:
        self._p, self._r = prime_and_exponent(G.base_ring())
        self._certificate: Certificate | None = None
        super().__init__(G, "PEncoder", "Viterbi")

    @classmethod
    def _certified(cls, G: Matrix, certificate: Certificate | None) -> Self:
        """Return the code of ``G``, for which a construction has proved the Hamming distance."""
        code = cls._derived(G)
        code._certificate = certificate
        return code

    def _stored_arguments(self) -> tuple[Any, ...]:
        return self._generators, self._certificate

    @classmethod
    def _restored(cls, version: int, arguments: tuple[Any, ...]) -> Self:
        return cls._certified(*arguments)

    def _shape(self) -> str:
        raise NotImplementedError

    def _repr_(self) -> str:
        return f"{self._shape()} {self._kind} code over {self.coefficient_ring()}"

    def _latex_(self) -> str:
        return rf"{self._shape()}\text{{ {self._kind} code over }}{ring_latex(self.base_ring())}"

    @cached_method
    def _identity(self) -> Any:
        return fingerprint(self.p_basis())

    @cached_method
    def _slots(self) -> Slots:
        return slots_of(self._generators).make_canonical()

    def _holds(self, word: Vector) -> bool:
        return pack(word) in self._slots()

    def _combinations_of(self, G: Matrix) -> Combinations:
        return Combinations(G)

    def _fewest_generators(self) -> Matrix:
        raise NotImplementedError

    @cached_method
    def _encoder_matrix(self) -> Matrix:
        k, G = self.p_dimension(), self._generators
        if G.nrows() == k and is_reduced_p_basis(G):
            return G
        expansion = p_generator_sequence(G, zero_rows=False)
        return expansion if expansion.nrows() == k and is_reduced_p_basis(expansion) else self.p_basis()

    def _warn_unless_typed(self, used: Matrix) -> None:
        G = self._generators
        if not self._has_typed_rows or used is G:
            return
        expansion = p_generator_sequence(G, zero_rows=False)
        if used.rows() in (G.rows(), expansion.rows(), self._needed_rows()):
            return
        self._has_typed_rows = False  # once is enough
        own = (
            "For messages that refer to your rows G, use the encoder PEncoder.from_generators(G, ring), and "
            "decoders such as ViterbiDecoder(encoder)"
            if is_p_basis(expansion)
            else "No encoder can have your rows G, which are no p-basis with their multiples by p. "
            "To combine them, multiply in Sage: vector(u) * matrix(G)"
        )
        warn_ambiguous(
            "messages do not refer to the rows that this code was given, but to those of its encoder's "
            f"generator_matrix(), which are {shown(used.rows())}. {own}"
        )

    def _needed_rows(self) -> list[Vector]:
        """Return the rows as given, without those that are zero or `p` times another."""
        rows = self._generators.rows()
        multiples = {pack(self._p * row) for row in rows}
        return [row for row in rows if row and pack(row) not in multiples]

    def _check_nonzero(self, what: str) -> None:
        if not self.p_dimension():
            raise ValueError(f"the code must have a nonzero word to have {what}, got the zero code")

    def some_elements(self) -> list[Vector]:
        """
        Return a few words, for ``TestSuite``.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1]], ring=Zmod(4)).some_elements()
            [(0, 0), (1, 1), (2, 2)]
        """
        return [self.zero(), *map(self._as_word, self.p_basis().rows()[:4])]

    def prime(self) -> Int:
        """
        Return `p`.

        EXAMPLES::

            sage: ZprBlockCode([[1, 3]], ring=Zmod(81)).prime()
            3
        """
        return Integer(self._p)

    def exponent(self) -> Int:
        """
        Return `r`.

        EXAMPLES::

            sage: ZprBlockCode([[1, 3]], ring=Zmod(81)).exponent()
            4
        """
        return Integer(self._r)

    def p_dimension(self) -> Int:
        """
        Return `k`, the number of rows of any p-basis. A free code has `r` of them for each generator.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", 1], [0, 2]], ring=Zmod(4)).p_dimension()
            3
        """
        return Integer(len(self._slots()))

    def rate(self) -> Element:
        """
        Return `k/(rn)`: the digits of a message for each digit of its codeword.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", 1], [0, 2]], ring=Zmod(4)).rate()
            3/4
        """
        return self.p_dimension() / (self._r * self.length())

    @cached_method
    def p_basis(self) -> Matrix:
        """
        Return the canonical reduced p-basis, which depends on the code alone. See :func:`reduced_p_basis`.

        EXAMPLES::

            sage: ZprConvolutionalCode([["D"], [2]], ring=Zmod(4)).p_basis()
            [D]
            [2]
        """
        return self._slots().matrix()

    def p_encoder(self) -> PEncoder:
        """
        Return a reduced :class:`PEncoder`, with your own rows where they will do.

        Its rows are the generators as given, or else each followed by its nonzero multiples by powers
        of `p`, if that is a reduced p-basis. Otherwise they are :meth:`p_basis`, and the first message
        that you give or get brings an :class:`AmbiguousInputWarning`. ``PEncoder.from_generators`` keeps rows
        that are not reduced.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + 3D", 3]], ring=Zmod(4)).p_encoder().generator_matrix()
            [3*D + 1       3]
            [2*D + 2       2]
        """
        return self.encoder("PEncoder")

    @cached_method
    def generator_matrix(self) -> Matrix:
        """
        Return a matrix with the fewest rows that generate the code: a basis, if the code is free.

        Your own rows are returned if they are that few, without those that are zero or `p` times another.

        EXAMPLES::

            sage: ZprConvolutionalCode([["D", "D"], ["1 + D", "1 + D"]], ring=Zmod(4)).generator_matrix()
            [1 1]
            sage: ZprConvolutionalCode([["D"], [2]], ring=Zmod(4)).generator_matrix()
            [D]
            [2]
        """
        fewest, given = self._fewest_generators(), self._needed_rows()
        return (
            matrix_from_rows(self.base_ring(), given, self.length())
            if len(given) == fewest.nrows()
            else fewest
        )

    def _test_p_basis(self, **options: Any) -> None:
        tester = self._tester(**options)
        tester.assertTrue(is_reduced_p_basis(self.p_basis()))
        for G in (self.p_basis(), self.generator_matrix(), self.p_encoder().generator_matrix()):
            tester.assertEqual(type(self)(G), self)
