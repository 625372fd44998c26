"""Convolutional codes."""

from typing import Any, Self

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_zpr._checks import as_integer
from sage_zpr._types import Int, Matrix, Ring
from sage_zpr.algebra import _blocking, _modules
from sage_zpr.algebra._generators import fewest_generators
from sage_zpr.algebra.p_bases import leading_coefficient_matrix
from sage_zpr.codes._code_decoding import CodeDecoding
from sage_zpr.codes._code_distances import CodeDistances
from sage_zpr.codes._pictures import CodePictures
from sage_zpr.codes._structure import StructuredCode
from sage_zpr.codes.block_code import ZprBlockCode
from sage_zpr.distance import bounds
from sage_zpr.reading._digits import polynomials_of_digits
from sage_zpr.reading._generators import as_coefficient_matrices, as_polynomial_matrix
from sage_zpr.reading._names import as_name
from sage_zpr.reading._patterns import as_pattern
from sage_zpr.rings._matrices import row_degrees


class ZprConvolutionalCode(CodeDistances, CodeDecoding, CodePictures, StructuredCode):
    r"""
    A convolutional code over `\ZZ_{p^r}`: a submodule of `\ZZ_{p^r}[D]^n`, free or not.

    Its words have finite support. In `(n, k, \delta)`, `k` is the p-dimension and `\delta` the p-degree:
    a free code with one generator of degree 2 over `\ZZ_4` has `k = 2` and `\delta = 4`.

    INPUT:

    - ``generators`` -- any rows that generate the code: a matrix, a list of vectors, nested lists, text,
      or any other form in :doc:`/typing`. They may be dependent or zero. A code or an encoder stands for its
      rows.
    - ``ring`` -- ``Zmod(p^r)``, ``GF(p)`` or their polynomials; needed when the entries are integers or
      strings, such as ``"1 + 2D + D^2"``

    EXAMPLES::

        sage: R.<D> = Zmod(4)[]
        sage: C = ZprConvolutionalCode(matrix(R, [[1 + D + D^2, 2 + D + 2*D^2]])); C
        (2, 2, 4) convolutional code over Ring of integers modulo 4
        sage: C == ZprConvolutionalCode([["3 + 3z + 3z²", "2 − z + 2z²"]], ring=Zmod(4))
        True
        sage: C == ZprConvolutionalCode("[1 + D + D^2, 2 + D + 2D^2]", ring=Zmod(4))
        True
        sage: vector(R, [2 + 2*D + 2*D^2, 2*D]) in C, vector(R, [1, 0]) in C
        (True, False)
        sage: TestSuite(C).run()
    """

    _kind = "convolutional"
    _read = staticmethod(as_polynomial_matrix)

    def __init__(self, generators: Any, ring: Ring = None) -> None:
        super().__init__(self._read(generators, ring, "generators"))

    @classmethod
    def from_digits(cls, rows: Any, ring: Ring) -> Self:
        """
        Return the code whose generators are written as strings of coefficients, from `D^0` up.

        INPUT:

        - ``rows`` -- rows of strings, with one digit for each coefficient; one such row; or all as one text
        - ``ring`` -- ``Zmod(p^r)``, ``GF(p)`` or their polynomials

        EXAMPLES::

            sage: ZprConvolutionalCode.from_digits([["1101", "1111"]], GF(2)).generator_matrix()
            [      D^3 + D + 1 D^3 + D^2 + D + 1]
        """
        return cls(polynomials_of_digits(rows, ring), ring)

    @classmethod
    def from_coefficients(cls, matrices: Any, ring: Ring = None) -> Self:
        r"""
        Return the code with the generator matrix `G_0 + G_1 D + G_2 D^2 + \cdots`.

        INPUT:

        - ``matrices`` -- the constant matrices `G_0, G_1, \dots`, each in any form, nested lists included;
          or an array of three dimensions, whose first index is the power of `D`
        - ``ring`` -- needed when the entries are integers

        EXAMPLES::

            sage: C = ZprConvolutionalCode.from_coefficients([[[1, 2]], [[1, 1]], [[1, 2]]], Zmod(4))
            sage: C.generator_matrix()
            [  D^2 + D + 1 2*D^2 + D + 2]
        """
        return cls(as_coefficient_matrices(matrices, ring, "matrices"))

    def _shape(self) -> str:
        return f"({self.length()}, {self.p_dimension()}, {self.p_degree()})"

    def _fewest_generators(self) -> Matrix:
        return fewest_generators(self.p_basis())

    def row_degrees(self) -> list[Int]:
        """
        Return the degrees of the rows of any reduced p-basis, as a falling list.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", 1, 0], ["2D", 2, 1]], ring=Zmod(4)).row_degrees()
            [2, 1, 1, 0]
        """
        return [Integer(degree) for degree in row_degrees(self.p_basis())]

    def p_degree(self) -> Int:
        r"""
        Return `\delta`, the sum of the row degrees.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", 1, 0], ["2D", 2, 1]], ring=Zmod(4)).p_degree()
            4
        """
        return Integer(sum(self.row_degrees()))

    def singleton_bound(self) -> Int:
        r"""
        Return the generalized Singleton bound on the free distance, which depends on `(n, k, \delta)` alone.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", 1, 0], ["2D", 2, 1]], ring=Zmod(4)).singleton_bound()
            5
        """
        self._check_nonzero("a Singleton bound")
        return bounds.singleton(self.length(), self.p_dimension(), self.p_degree(), self._r)

    def lowest_degree_parameters(self) -> tuple[Int, ...]:
        r"""
        Return `(\ell_0, \dots, \ell_{r-1})`: the parameters of the leading coefficients of the lowest rows.

        These are the rows of least degree in any reduced p-basis.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D^2", 1, 0], ["2D", 2, 1]], ring=Zmod(4))
            sage: C.lowest_degree_parameters()
            (0, 1)
        """
        degrees = self.row_degrees()
        lowest = self.p_basis()[degrees.index(degrees[-1]) if degrees else 0 :]
        return ZprBlockCode(leading_coefficient_matrix(lowest)).parameters()

    def row_degree_bound(self) -> Int:
        r"""
        Return the upper bound `n(\nu + 1) - \sum_i \ell_i + 1` on the free distance.

        Here `\nu` is the least row degree, and the `\ell_i` are :meth:`lowest_degree_parameters`.
        It is never above :meth:`singleton_bound`.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", 1, 0], ["2D", 2, 1]], ring=Zmod(4)).row_degree_bound()
            3
        """
        self._check_nonzero("a bound on its distance")
        return self.length() * (self.row_degrees()[-1] + 1) - sum(self.lowest_degree_parameters()) + 1

    @cached_method
    def saturation(self) -> "ZprConvolutionalCode":
        r"""
        Return the double dual: all `v` such that `fv` is a codeword for some `f` that is not zero mod `p`.

        These are the finite words of the code that the same rows generate over Laurent series.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", "1 + 3D"]], ring=Zmod(4))
            sage: [2, 2] in C, [2, 2] in C.saturation()
            (False, True)
        """
        return self.dual_code().dual_code()

    @cached_method
    def is_catastrophic(self) -> bool:
        """
        Return whether the saturation holds a word of which no shift is a codeword.

        Then every p-encoder has a loop of weight zero away from the zero state; otherwise none has.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 3D"]], ring=Zmod(4)).is_catastrophic()
            True
            sage: ZprConvolutionalCode([["D"], [2]], ring=Zmod(4)).is_catastrophic()
            False
        """
        return _modules.is_catastrophic(self.p_basis(), self.saturation().p_basis())

    def is_delay_free(self) -> bool:
        """
        Return whether `v` is a codeword whenever `Dv` is.

        EXAMPLES::

            sage: ZprConvolutionalCode([["2D", 1]], ring=Zmod(4)).is_delay_free()
            True
            sage: ZprConvolutionalCode([["D", 2]], ring=Zmod(4)).is_delay_free()
            False
        """
        return _modules.is_delay_free(self.p_basis())

    def reverse_code(self) -> "ZprConvolutionalCode":
        r"""
        Return the code that the words read backwards, `D^{\deg v} v(1/D)`, generate.

        It is delay-free, and has the same free distance in every weight.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", "1 + 2D"]], ring=GF(3)).reverse_code().p_basis()
            [  D^2 + 1 D^2 + 2*D]
        """
        return ZprConvolutionalCode._derived(_modules.reverse(self.p_basis()))

    def terminated(self, blocks: int, mode: str = "zero-tail") -> ZprBlockCode:
        r"""
        Return the block code that the rows of ``p_encoder()`` generate at the delays below ``blocks``.

        Symbol `j` of block `t` is in position `tn + j`.

        INPUT:

        - ``blocks`` -- the number of message blocks
        - ``mode`` -- one of

          - ``"zero-tail"``: whole words, with as many more blocks as the largest row degree
          - ``"truncated"``: the first ``blocks`` blocks of the words
          - ``"tail-biting"``: the words modulo `D^{\text{blocks}} - 1`

        The result is linear. Where the rows have different degrees and digits carry into later blocks,
        it can hold more words than the encoder gives for that many blocks of digits.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", 1]], ring=GF(2))
            sage: C.terminated(2).generator_matrix()
            [1 1 1 0 0 0]
            [0 0 1 1 1 0]
            sage: C.terminated(2, "tail-biting").generator_matrix()
            [1 1 1 0]
            [1 0 1 1]
        """
        blocks, mode = as_integer(blocks, "blocks", 1), as_name(mode, "mode", _blocking.MODES)
        return ZprBlockCode._derived(_blocking.terminated(self._encoder_matrix(), blocks, mode))

    def punctured(self, pattern: Any) -> "ZprConvolutionalCode":
        """
        Return the code of the symbols that ``pattern`` keeps, with one period for each new block.

        INPUT:

        - ``pattern`` -- zeros and ones, with one row for each output and one column for each block of the
          period, or flat, in the order sent. The kept symbols stand by time, then by output.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D^2", "1 + D + D^2"]], ring=GF(2))
            sage: P = C.punctured([[1, 0, 1], [1, 1, 0]]); P, P.rate()
            ((4, 3, 2) convolutional code over Finite Field of size 2, 3/4)
        """
        pattern = as_pattern(pattern, self.length())
        return ZprConvolutionalCode._derived(_blocking.punctured(self._encoder_matrix(), pattern))
