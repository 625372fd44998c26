"""Block codes."""

from collections.abc import Iterator
from typing import Any

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_zpr._checks import as_integer, as_list, shown
from sage_zpr._types import Int, Matrix, Ring, Vector
from sage_zpr.algebra._elimination import eliminate
from sage_zpr.algebra.standard_forms import StandardForm
from sage_zpr.codes._block_distances import BlockDistances
from sage_zpr.codes._code_decoding import CodeDecoding
from sage_zpr.codes._zpr_code import rows_of
from sage_zpr.distance import bounds
from sage_zpr.reading._generators import as_constant_matrix
from sage_zpr.rings._matrices import check_size, frozen, matrix_from_rows


class ZprBlockCode(CodeDecoding, BlockDistances):
    r"""
    A linear block code over `\ZZ_{p^r}`: a submodule of `\ZZ_{p^r}^n`, free or not.

    In `(n, k)`, `k` is the p-dimension: the code has `p^k` words.

    INPUT:

    - ``generators`` -- any rows that generate the code: a matrix, a list of vectors, or nested lists.
      A code, such as one of Sage's over a prime field, stands for its rows.
    - ``ring`` -- ``Zmod(p^r)`` or ``GF(p)``; needed when the entries are integers

    EXAMPLES::

        sage: C = ZprBlockCode([[1, 1, 1], [0, 2, 2]], ring=Zmod(4)); C
        (3, 3) block code over Ring of integers modulo 4
        sage: sorted(C)[:4]
        [(0, 0, 0), (0, 2, 2), (1, 1, 1), (1, 3, 3)]
        sage: TestSuite(C).run()
    """

    _kind = "block"

    def __init__(self, generators: Any, ring: Ring = None) -> None:
        super().__init__(as_constant_matrix(rows_of(generators), ring, "generators"))

    def _shape(self) -> str:
        return f"({self.length()}, {self.p_dimension()})"

    @cached_method
    def _standard(self) -> StandardForm:
        return StandardForm(self._generators)

    def _permutation(self) -> Any:
        from sage.combinat.permutation import Permutation

        return Permutation([j + 1 for j in self._standard().columns])

    def _fewest_generators(self) -> Matrix:
        return self._standard().unpermuted()

    def __iter__(self) -> Iterator[Vector]:
        rows = self._encoder_matrix().rows()
        digits, word = [0] * len(rows), self.zero()
        while True:
            yield word
            for i, row in enumerate(rows):
                digits[i] = (digits[i] + 1) % self._p
                word = frozen(word + row if digits[i] else word - (self._p - 1) * row)
                if digits[i]:
                    break
            else:
                return

    def __len__(self) -> int:
        # Python asks for the length before it makes a list, which is the moment to refuse one.
        check_size(
            self.cardinality() * self.length(), "a list of all words (use cardinality() to count them)"
        )
        return int(self.cardinality())

    def list(self) -> list[Vector]:
        """
        Return all words. A code with too many is refused; you can still iterate over it.

        EXAMPLES::

            sage: ZprBlockCode([[1, 2]], ring=Zmod(4)).list()
            [(0, 0), (1, 2), (2, 0), (3, 2)]
        """
        return list(self)  # Sage 9.5's own method never asks for the length

    def cardinality(self) -> Int:
        """
        Return `p^k`, the number of words.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1, 1], [0, 2, 2]], ring=Zmod(4)).cardinality()
            8
        """
        return self.prime() ** self.p_dimension()

    def parameters(self) -> tuple[Int, ...]:
        r"""
        Return `(k_0, \dots, k_{r-1})`: as a group, the code has `k_i` factors `\ZZ_{p^{r-i}}`.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1, 1], [0, 4, 4]], ring=Zmod(8)).parameters()
            (1, 0, 1)
        """
        return tuple(map(Integer, self._standard().parameters))

    def standard_form(self) -> tuple[Matrix, Any]:
        r"""
        Return a generator matrix in standard form, and the permutation of the columns that it needs.

        The matrix is block upper triangular, with the blocks `p^i I_{k_i}` on its diagonal. Its column `j`
        is column `\sigma(j)` of the code, counting from 1 as Sage's ``Permutation`` does.

        EXAMPLES::

            sage: C = ZprBlockCode([[2, 1, 1], [2, 0, 2]], ring=Zmod(4))
            sage: S, sigma = C.standard_form(); S
            [1|0|3]
            [-+-+-]
            [0|2|2]
            sage: sigma
            [2, 1, 3]
            sage: ZprBlockCode(S) == C.permuted_code(sigma)
            True
        """
        return self._standard().standard(), self._permutation()

    def p_standard_form(self) -> tuple[Matrix, Any]:
        r"""
        Return a p-encoder in p-standard form, and its column permutation, as in :meth:`standard_form`.

        Block `i` of its rows is `p^i (I \mid A)`, with an identity matrix of size `k_0 + \dots + k_i`.
        :func:`p_standard_form_steps` shows the work.

        EXAMPLES::

            sage: ZprBlockCode([[1, 1, 1], [0, 2, 0]], ring=Zmod(4)).p_standard_form()[0]
            [1|1|1]
            [-+-+-]
            [2|0|2]
            [0|2|0]
        """
        return self._standard().p_standard(), self._permutation()

    def singleton_bound(self) -> Int:
        r"""
        Return the upper bound `n - \lceil k/r \rceil + 1` on the Hamming distance.

        EXAMPLES::

            sage: ZprBlockCode([[2, 0, 2], [0, 2, 2]], ring=Zmod(4)).singleton_bound()
            3
        """
        self._check_nonzero("a Singleton bound")
        return bounds.block_singleton(self.length(), self.p_dimension(), self._r)

    def parameter_bound(self) -> Int:
        r"""
        Return the upper bound `n - \sum_i k_i + 1` on the Hamming distance: never above Singleton's.

        EXAMPLES::

            sage: ZprBlockCode([[2, 0, 2], [0, 2, 2]], ring=Zmod(4)).parameter_bound()
            2
        """
        self._check_nonzero("a bound on its distance")
        return self.length() - sum(self.parameters()) + 1

    def _split(self, positions: Any) -> tuple[Matrix, Matrix]:
        """Return the columns of the p-encoder at ``positions``, and the others."""
        listed = [positions] if isinstance(positions, int | Integer) else positions
        listed = as_list(listed, "positions", "a list of positions")
        cut = {as_integer(j, f"positions[{i}]", 0, self.length() - 1) for i, j in enumerate(listed)}
        if len(cut) == self.length():
            raise ValueError(f"positions must leave at least one of the {self.length()}, got {shown(listed)}")
        G, kept = self._encoder_matrix(), [j for j in range(self.length()) if j not in cut]
        return G.matrix_from_columns(sorted(cut)), G.matrix_from_columns(kept)

    def punctured(self, positions: Any) -> "ZprBlockCode":
        """
        Return the code of the words without their symbols at ``positions``, which count from 0.

        EXAMPLES::

            sage: zpr_codes.Octacode().punctured([0])
            (7, 8) block code over Ring of integers modulo 4
        """
        return ZprBlockCode(self._split(positions)[1])

    def shortened(self, positions: Any) -> "ZprBlockCode":
        """
        Return the code of the words that are zero at ``positions``, without those symbols.

        EXAMPLES::

            sage: zpr_codes.Octacode().shortened([0])
            (7, 6) block code over Ring of integers modulo 4
        """
        cut, kept = self._split(positions)
        return ZprBlockCode(eliminate(cut, kept) if cut.ncols() else kept)

    def extended_code(self) -> "ZprBlockCode":
        """
        Return the code with one more symbol at the end, which makes the sum of all symbols zero.

        EXAMPLES::

            sage: ZprBlockCode([[1, 2]], ring=Zmod(4)).extended_code().generator_matrix()
            [1 2 1]
        """
        rows = ([*row, -sum(row)] for row in self._generators.rows())
        return ZprBlockCode(matrix_from_rows(self.base_ring(), rows, self.length() + 1))

    def permuted_code(self, permutation: Any) -> "ZprBlockCode":
        r"""
        Return the code whose symbol `j` is symbol `\sigma(j)` of this one, counting from 1.

        EXAMPLES::

            sage: ZprBlockCode([[1, 2, 3]], ring=Zmod(4)).permuted_code([2, 3, 1]).generator_matrix()
            [2 3 1]
        """
        listed = as_list(permutation, "permutation", "a Permutation or a list")
        columns = [as_integer(j, f"permutation[{i}]") - 1 for i, j in enumerate(listed)]
        if sorted(columns) != list(range(self.length())):
            raise ValueError(f"permutation must list each of 1 to {self.length()} once, got {shown(listed)}")
        return ZprBlockCode(self._generators.matrix_from_columns(columns))

    def direct_sum(self, other: "ZprBlockCode") -> "ZprBlockCode":
        r"""
        Return the code of the words `(u \mid v)`, with `u` in this code and `v` in ``other``.

        EXAMPLES::

            sage: C = ZprBlockCode([[1, 2]], ring=Zmod(4))
            sage: C.direct_sum(C).generator_matrix()
            [1 2 0 0]
            [0 0 1 2]
        """
        self._check_compatible(other, same_length=False)
        m, n = self.length(), other.length()
        rows = [[*u, *[0] * n] for u in self._generators] + [
            [*[0] * m, *map(int, v)] for v in other._generators
        ]
        return ZprBlockCode(matrix_from_rows(self.base_ring(), rows, m + n))

    def plotkin_sum(self, other: "ZprBlockCode") -> "ZprBlockCode":
        r"""
        Return the code of the words `(u \mid u + v)`, with `u` in this code and `v` in ``other``.

        EXAMPLES::

            sage: C = ZprBlockCode([[1, 2]], ring=Zmod(4))
            sage: C.plotkin_sum(C.dual_code()).generator_matrix()
            [1 2 1 2]
            [0 0 2 1]
        """
        self._check_compatible(other)
        n = self.length()
        rows = [[*u, *u] for u in self._generators] + [
            [*[0] * n, *map(int, v)] for v in other.generator_matrix()
        ]
        return ZprBlockCode(matrix_from_rows(self.base_ring(), rows, 2 * n))

    def is_cyclic(self) -> bool:
        """
        Return whether the cyclic shift of each codeword is a codeword.

        EXAMPLES::

            sage: zpr_codes.Octacode().is_cyclic(), zpr_codes.Octacode().punctured([7]).is_cyclic()
            (False, True)
        """
        return all([row[-1], *row[:-1]] in self for row in self.p_basis())
