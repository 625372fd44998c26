"""p-encoders."""

from typing import Any

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_zpr._types import Int, Matrix, Ring, Vector
from sage_zpr.algebra._sequences import Coordinates, first_fault
from sage_zpr.algebra.p_bases import as_p_basis, is_reduced_p_basis, p_generator_sequence
from sage_zpr.codes._encoder import MatrixEncoder
from sage_zpr.codes._encoder_distances import EncoderDistances
from sage_zpr.codes._encoder_symbols import EncoderSymbols
from sage_zpr.codes._facade import FacadeCode
from sage_zpr.codes._pictures import EncoderPictures
from sage_zpr.reading._generators import as_matrix
from sage_zpr.reading._words import as_message
from sage_zpr.rings._matrices import row_degrees
from sage_zpr.rings._moduli import is_polynomial_ring


def _code_of(G: Matrix) -> Any:
    # The codes import this module, for their default encoder.
    from sage_zpr.codes.block_code import ZprBlockCode
    from sage_zpr.codes.convolutional_code import ZprConvolutionalCode

    return ZprConvolutionalCode(G) if is_polynomial_ring(G.base_ring()) else ZprBlockCode(G)


class PEncoder(EncoderDistances, EncoderSymbols, EncoderPictures, MatrixEncoder):
    r"""
    A p-encoder: the bijection `u \mapsto uG` from the messages of digits onto the code, for a p-basis `G`.

    It is not additive, since digits carry.

    INPUT:

    - ``code`` -- a code, for its ``p_encoder()``; or a matrix or list of rows, which must be a p-basis.
      Rows over a ring with no variable encode a block code.
    - ``ring`` -- the ring, when the entries are integers or strings

    EXAMPLES::

        sage: R.<D> = Zmod(4)[]
        sage: E = PEncoder(matrix(R, [[1 + D, 1 + 3*D], [2, 2]])); E
        p-encoder for the (2, 2, 1) convolutional code over Ring of integers modulo 4
        sage: E.encode([1, D])
        (3*D + 1, D + 1)
        sage: TestSuite(E).run()
        sage: PEncoder(matrix(R, [[1 + D, 1 + 3*D]]))
        Traceback (most recent call last):
        ...
        ValueError: the matrix must be a p-basis, but the rows are no p-generator sequence:
        2 times row 0 is not zero
    """

    _title = "p-encoder"

    def __init__(self, code: Any, ring: Ring = None) -> None:
        if isinstance(code, FacadeCode) and hasattr(code, "_encoder_matrix"):
            super().__init__(code, code._encoder_matrix())
        else:
            G = as_p_basis(code, "the matrix", ring)
            super().__init__(_code_of(G), G)

    @classmethod
    def from_generators(cls, G: Any, ring: Ring = None) -> "PEncoder":
        """
        Return the p-encoder with the rows of ``G``, each followed by its nonzero multiples by powers of `p`.

        These must be a p-basis, as they are when ``G`` is a basis. They need not be reduced.

        EXAMPLES::

            sage: E = PEncoder.from_generators([["1 + 2D", 1]], ring=Zmod(4))
            sage: E.generator_matrix()
            [2*D + 1       1]
            [      2       2]
        """
        rows = p_generator_sequence(as_matrix(G, ring), zero_rows=False)
        if fault := first_fault(rows):
            raise ValueError(
                f"the rows of G with their multiples by p must be a p-basis, but among these {fault}; "
                "the p_encoder() of the code of G serves for any generators"
            )
        return cls(rows)

    def _symbols(self) -> int:
        return int(self._code.prime())

    def _as_message(self, message: Any) -> Vector:
        return as_message(message, self._matrix.base_ring(), self._matrix.nrows(), self._symbols())

    @cached_method
    def _coordinates(self) -> Coordinates:
        return Coordinates(self._matrix)

    def _message(self, word: Vector) -> Vector | None:
        return self._coordinates().digits(word)

    def row_degrees(self) -> list[Int]:
        """
        Return the degrees of the rows, in their order.

        EXAMPLES::

            sage: PEncoder.from_generators([["1 + 2D", 1]], ring=Zmod(4)).row_degrees()
            [1, 0]
        """
        return [Integer(degree) for degree in row_degrees(self._matrix)]

    def is_reduced(self) -> bool:
        """
        Return whether the rows are a reduced p-basis: their degrees then add up to the p-degree of the code.

        EXAMPLES::

            sage: PEncoder.from_generators([["1 + 2D", 1]], ring=Zmod(4)).is_reduced()
            True
            sage: PEncoder.from_generators([["1 + 2D"]], ring=Zmod(4)).is_reduced()
            False
        """
        return is_reduced_p_basis(self._matrix)
