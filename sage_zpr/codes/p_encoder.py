"""p-encoders."""

from typing import Protocol, Self, runtime_checkable

from sage_zpr._checks import as_integer, shown
from sage_zpr._sage import AbstractCode, Infinity, Real, Ring, Vector, lazy_attribute
from sage_zpr._storage import stored
from sage_zpr._types import FrameLike, MatrixLike, PatternLike, Row, Symbols, WeightLike, WordLike
from sage_zpr.algebra._sequences import Coordinates, first_fault, is_reduced_basis, with_multiples
from sage_zpr.algebra.p_bases import as_p_basis
from sage_zpr.codes._register_encoder import RegisterEncoder, TrellisCode, code_of
from sage_zpr.codes._subclasses import constructor_argument
from sage_zpr.distance import _rows
from sage_zpr.distance._choice import as_algorithm
from sage_zpr.distance.weights import as_weight, hamming_weight
from sage_zpr.reading._frames import Frame, as_digit_blocks
from sage_zpr.reading._generators import as_matrix
from sage_zpr.reading._octal import read_octal, write_octal
from sage_zpr.reading._words import as_digit_message
from sage_zpr.rings._packed import PackedMatrix, Space
from sage_zpr.systems._realization import Realization


@runtime_checkable
class _Code(TrellisCode, Protocol):
    @property
    def _encoder_matrix(self) -> PackedMatrix: ...


@stored
class PEncoder(RegisterEncoder):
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
    _matrix: PackedMatrix
    _messages: Space

    def __init__(self, code: MatrixLike, ring: Ring | None = None) -> None:
        if isinstance(code, AbstractCode) and isinstance(code, _Code):
            super().__init__(code, code._encoder_matrix)
        else:
            G = as_p_basis(code, "the matrix", ring)
            super().__init__(code_of(G), G)

    @classmethod
    def from_generators(cls, G: MatrixLike, ring: Ring | None = None) -> "PEncoder":
        """
        Return the p-encoder with the rows of ``G``, each followed by its nonzero multiples by powers of `p`.

        These must be a p-basis, as they are when ``G`` is a basis. They need not be reduced.

        EXAMPLES::

            sage: E = PEncoder.from_generators([["1 + 2D", 1]], ring=Zmod(4))
            sage: E.generator_matrix()
            [2*D + 1       1]
            [      2       2]
        """
        rows = with_multiples(as_matrix(G, ring))
        if fault := first_fault(rows):
            raise ValueError(
                f"the rows of G with their multiples by p must be a p-basis, but among these {fault}; "
                "the p_encoder() of the code of G serves for any generators"
            )
        return cls(constructor_argument(cls, rows))

    @classmethod
    def from_octal(
        cls,
        generators: MatrixLike,
        convention: str,
        constraint_lengths: object = None,
        feedback: MatrixLike = None,
        *,
        base: int | None = None,
    ) -> Self:
        """
        Return the binary encoder with exactly these rows, reduced or not.

        The arguments are those of ``zpr_codes.from_octal``. A p-encoder has no ``feedback``: for that, use
        :meth:`RingEncoder.from_octal`.

        EXAMPLES::

            sage: PEncoder.from_octal([["13", "17"]], "lsb").generator_matrix()
            [      D^3 + D + 1 D^3 + D^2 + D + 1]
        """
        if feedback is not None:
            raise ValueError(
                f"feedback must be None for a p-encoder, got {shown(feedback)}; use RingEncoder.from_octal"
            )
        return cls(constructor_argument(cls, read_octal(generators, convention, constraint_lengths, base)))

    def to_octal(self, convention: str) -> list[list[str]]:
        """
        Return the rows of a binary encoder in octal, in one of the conventions of ``zpr_codes.from_octal``.

        In the convention ``"matlab"`` they go with :meth:`constraint_lengths`.

        EXAMPLES::

            sage: PEncoder.from_octal(["171", "133"], "matlab").to_octal("left-justified")
            [['744', '554']]
        """
        return write_octal(self._matrix, convention)

    def _alphabet(self) -> int:
        return self._matrix.ring.q

    def _values(self, letters: Row) -> Row:
        return tuple(map(self._matrix.ring.lift, letters))

    def _as_message(self, message: WordLike) -> Vector:
        return as_digit_message(message, self._messages)

    def _as_blocks(self, message: FrameLike) -> Symbols:
        return as_digit_blocks(message, self._matrix.ring, self._matrix.k)

    @lazy_attribute
    def _realization(self) -> Realization:
        return Realization(self._matrix, self._alphabet())

    @lazy_attribute
    def _coordinates(self) -> Coordinates:
        return Coordinates(self._matrix)

    def _find(self, word: Row) -> Row | None:
        return self._coordinates.find(word)

    def is_reduced(self) -> bool:
        """
        Return whether the rows are a reduced p-basis: their degrees then add up to the p-degree of the code.

        EXAMPLES::

            sage: PEncoder.from_generators([["1 + 2D", 1]], ring=Zmod(4)).is_reduced()
            True
            sage: PEncoder.from_generators([["1 + 2D"]], ring=Zmod(4)).is_reduced()
            False
        """
        return is_reduced_basis(self._matrix)

    def encode_symbols(
        self,
        digits: FrameLike,
        mode: str = "zero-tail",
        pattern: PatternLike = None,
        offset: FrameLike = None,
    ) -> Frame:
        """
        Return the flat symbols of a frame, block by block, in the order of MATLAB's ``convenc``.

        INPUT:

        - ``digits`` -- a flat list, a NumPy array, or text such as ``"1011"``, with `k` digits for each
          block. An array gives an array, and anything else a list. Digits and symbols are given by their
          numbers (:doc:`/rings`); over a ring with a generator, a list of elements gives a list of elements.
        - ``mode`` -- how the frame ends:

          - ``"zero-tail"``: as many zero blocks follow as the largest row degree
          - ``"truncated"``: it stops with the message
          - ``"tail-biting"``: the registers start with the end of the message

        - ``pattern`` -- a puncturing pattern of 0s and 1s, with a row for each output and a column for
          each block of its period, or flat, in the order sent. The symbols at its 0s are left out.
        - ``offset`` -- a block that is added to each output block: ``[0, 1]`` inverts the second output
          of a binary encoder

        EXAMPLES::

            sage: E = PEncoder.from_octal(["7", "5"], "matlab")
            sage: E.encode_symbols([1, 0, 1])
            [1, 1, 1, 0, 0, 0, 1, 0, 1, 1]
            sage: E.encode_symbols([1, 0, 1], "tail-biting")
            [0, 1, 0, 1, 0, 0]
            sage: E.encode_symbols([1, 0, 1], "truncated", pattern=[[1, 0, 1], [1, 1, 0]])
            [1, 1, 0, 0]
            sage: E.encode_symbols("101", "truncated", offset=[0, 1])
            [1, 0, 1, 1, 0, 1]
        """
        return self._sent(digits, mode, pattern, offset)

    def row_distance(self, j: int, weight: WeightLike = "hamming", algorithm: str | None = None) -> Real:
        r"""
        Return `d^r_j`, the least weight of the word of a nonzero message of degree at most ``j``.

        Row distances fall to the free distance as ``j`` rises. They belong to the encoder, and since digits
        carry, the words of these messages need not be a module. For a large ring the distance is then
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
        G = self._matrix
        j, checked = as_integer(j, "j", 0), as_weight(weight, G.ring)
        algorithm = as_algorithm(algorithm, checked)
        if not G.k:
            return Infinity
        if algorithm is None and checked.is_hamming and G.space.variable:
            # The theorem's bound holds for d_0 of a reduced p-encoder, so meeting it leaves no room.
            code = self._convolutional_code("row distances")
            known = code._known_distance(hamming_weight(G.ring))
            if known is not None and known == code.row_degree_bound() and self.is_reduced():
                return known
        return _rows.row_distance(G, self._code._module, j, checked, algorithm)
