"""New codes from old: sums, intersections, torsion codes and duals, for both kinds of code."""

from typing import Any, Self

from sage.misc.cachefunc import cached_method

from sage_zpr._checks import as_integer
from sage_zpr._types import Int, Matrix, Vector
from sage_zpr.algebra import _modules
from sage_zpr.codes._zpr_code import ZprCode
from sage_zpr.rings._matrices import frozen, over


class StructuredCode(ZprCode):
    """A code over `Z_{p^r}` with its algebra."""

    def _basis_of(self, other: Any) -> Matrix:
        self._check_compatible(other)
        return over(self.base_ring(), other.p_basis())

    def _rank(self) -> Int | None:
        return self.residue_code().p_dimension() if self.is_free() else None

    def _reduced(self, G: Matrix) -> Self:
        return self._derived(G)

    def __add__(self, other: Any) -> Self:
        return self._derived(_modules.canonical(self.p_basis().stack(self._basis_of(other))))

    def intersection(self, other: Self) -> Self:
        """
        Return the code of the words that are in both. Their sum is ``self + other``.

        EXAMPLES::

            sage: A = ZprConvolutionalCode([["3D + 3"]], ring=Zmod(9))
            sage: B = ZprConvolutionalCode([["3D^2 + 6"]], ring=Zmod(9))
            sage: (A + B).p_basis(), A.intersection(B).p_basis()
            ([3*D + 3], [3*D^2 + 6])
        """
        return self._derived(_modules.intersection(self.p_basis(), self._basis_of(other)))

    def is_subcode(self, other: Self) -> bool:
        """
        Return whether every word of this code is in ``other``.

        EXAMPLES::

            sage: A, B = ZprBlockCode([[2, 0]], ring=Zmod(4)), ZprBlockCode([[1, 0]], ring=Zmod(4))
            sage: A.is_subcode(B), B.is_subcode(A)
            (True, False)
        """
        self._check_compatible(other)
        return all(row in other for row in self.p_basis())

    @cached_method
    def _torsion_code(self, i: int) -> Self:
        return self._derived(_modules.torsion(self.p_basis(), i))

    def torsion_code(self, i: int) -> Self:
        r"""
        Return `T_i = \{v \bmod p : p^i v \in C\}`, a code over `\GF{p}`, for `0 \le i < r`.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["D^2"], ["2D"], [4]], ring=Zmod(8))
            sage: [C.torsion_code(i).p_basis() for i in range(3)]
            [[D^2], [D], [1]]
        """
        return self._torsion_code(as_integer(i, "i", 0, self._r - 1))

    def residue_code(self) -> Self:
        r"""
        Return `T_0`, the code modulo `p`.

        EXAMPLES::

            sage: ZprConvolutionalCode([["2D", 1]], ring=Zmod(4)).residue_code().p_basis()
            [0 1]
        """
        return self._torsion_code(0)

    def socle_code(self) -> Self:
        r"""
        Return `T_{r-1}`: the words with `pv = 0`, read as a code over `\GF{p}`.

        It has the same Hamming distance as the code.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 3D"], [2, 2]], ring=Zmod(4)).socle_code()
            (2, 1, 0) convolutional code over Finite Field of size 2
        """
        return self._torsion_code(self._r - 1)

    def is_free(self) -> bool:
        """
        Return whether the code has a basis, which is so exactly when its residue and socle codes are equal.

        EXAMPLES::

            sage: ZprConvolutionalCode([["2D", 1]], ring=Zmod(4)).is_free()
            True
            sage: ZprConvolutionalCode([["D"], [2]], ring=Zmod(4)).is_free()
            False
        """
        return self.residue_code() == self.socle_code()

    @cached_method
    def dual_code(self) -> Self:
        r"""
        Return the code of the `w` with `\sum_j w_j v_j = 0` for all codewords `v`.

        The products are those of polynomials. For the dual of sequences, in which each word is orthogonal
        to every shift of a codeword, take the ``reverse_code()`` of this one.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", 1]], ring=Zmod(4)).dual_code().generator_matrix()
            [    3 D + 1]
            sage: ZprBlockCode([[2, 0]], ring=Zmod(4)).dual_code().parameters()
            (1, 1)
        """
        return self._derived(_modules.dual(self.p_basis()))

    def parity_check_matrix(self) -> Matrix:
        """
        Return `H`, a generator matrix of the dual code with the fewest rows.

        The words with `Hv = 0` are a block code itself, and the ``saturation()`` of a convolutional code.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1, 2]], ring=Zmod(4)).parity_check_matrix()
            [2 0 1]
            [3 1 0]
        """
        return self.dual_code().generator_matrix()

    def syndrome(self, word: Vector) -> Vector:
        """
        Return `Hv`, for the word `v` and the :meth:`parity_check_matrix` `H`.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1, 2]], ring=Zmod(4)).syndrome([1, 1, 3])
            (1, 0)
        """
        return frozen(self.parity_check_matrix() * self._as_word(word))

    def is_self_orthogonal(self) -> bool:
        """
        Return whether the code lies in its dual.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1, 1, 1]], ring=Zmod(4)).is_self_orthogonal()
            True
        """
        return bool((self.p_basis() * self.p_basis().transpose()).is_zero())

    def is_self_dual(self) -> bool:
        """
        Return whether the code is its own dual.

        EXAMPLES::

            sage: ZprBlockCode([[2]], ring=Zmod(4)).is_self_dual()
            True
        """
        return self.is_self_orthogonal() and self == self.dual_code()

    def _test_dual_code(self, **options: Any) -> None:
        tester, dual = self._tester(**options), self.dual_code()
        tester.assertEqual(self.p_dimension() + dual.p_dimension(), self._r * self.length())
        tester.assertTrue(self.is_subcode(dual.dual_code()))
