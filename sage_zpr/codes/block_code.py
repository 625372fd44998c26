"""Block codes."""

import numbers
from collections.abc import Iterator
from typing import Any, Self

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_zpr._checks import as_integer, as_list, shown
from sage_zpr._types import Int, Matrix, Ring, Vector
from sage_zpr.algebra._elimination import eliminate
from sage_zpr.algebra.standard_forms import StandardForm
from sage_zpr.codes._block_distances import BlockDistances
from sage_zpr.codes._code_decoding import CodeDecoding
from sage_zpr.codes._listing import check_listable_words, words_of
from sage_zpr.distance import bounds
from sage_zpr.reading._digits import constants_of_digits
from sage_zpr.reading._generators import as_constant_matrix
from sage_zpr.reading._permutations import as_permutation
from sage_zpr.rings._matrices import matrix_from_rows


class ZprBlockCode(CodeDecoding, BlockDistances):
    r"""
    A linear block code over `\ZZ_{p^r}`: a submodule of `\ZZ_{p^r}^n`, free or not.

    In `(n, k)`, `k` is the p-dimension: the code has `p^k` words.

    INPUT:

    - ``generators`` -- any rows that generate the code: a matrix, a list of vectors, nested lists, text,
      or any other form in :doc:`/typing`. A submodule or a code, such as one of Sage's over a prime field,
      stands for its generators.
    - ``ring`` -- ``Zmod(p^r)`` or ``GF(p)``; needed when the entries are integers

    EXAMPLES::

        sage: C = ZprBlockCode([[1, 1, 1], [0, 2, 2]], ring=Zmod(4)); C
        (3, 3) block code over Ring of integers modulo 4
        sage: sorted(C)[:4]
        [(0, 0, 0), (0, 2, 2), (1, 1, 1), (1, 3, 3)]
        sage: TestSuite(C).run()
    """

    _kind = "block"
    _read = staticmethod(as_constant_matrix)

    def __init__(self, generators: Any, ring: Ring = None) -> None:
        super().__init__(self._read(generators, ring, "generators"))

    @classmethod
    def from_digits(cls, rows: Any, ring: Ring) -> Self:
        """
        Return the code whose generators are written as strings, with one digit for each symbol.

        INPUT:

        - ``rows`` -- a list with one string for each row, or text with one line for each. Spaces within a
          row are passed over.
        - ``ring`` -- ``Zmod(p^r)`` or ``GF(p)``

        EXAMPLES::

            sage: ZprBlockCode.from_digits(["1013", "0202"], Zmod(4)).generator_matrix()
            [1 0 1 3]
            [0 2 0 2]
        """
        return cls(constants_of_digits(rows, ring), ring)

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
        return words_of(self.zero(), [(row, self._p) for row in self._encoder_matrix().rows()])

    def __len__(self) -> int:
        return check_listable_words(self.cardinality(), self.length())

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
        listed = [positions] if isinstance(positions, numbers.Integral) else positions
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
        return ZprBlockCode._derived(self._split(positions)[1])

    def shortened(self, positions: Any) -> "ZprBlockCode":
        """
        Return the code of the words that are zero at ``positions``, without those symbols.

        EXAMPLES::

            sage: zpr_codes.Octacode().shortened([0])
            (7, 6) block code over Ring of integers modulo 4
        """
        cut, kept = self._split(positions)
        return ZprBlockCode._derived(eliminate(cut, kept) if cut.ncols() else kept)

    def extended_code(self) -> "ZprBlockCode":
        """
        Return the code with one more symbol at the end, which makes the sum of all symbols zero.

        EXAMPLES::

            sage: ZprBlockCode([[1, 2]], ring=Zmod(4)).extended_code().generator_matrix()
            [1 2 1]
        """
        rows = ([*row, -sum(row)] for row in self._generators.rows())
        return ZprBlockCode._derived(matrix_from_rows(self.base_ring(), rows, self.length() + 1))

    def permuted_code(self, permutation: Any) -> "ZprBlockCode":
        r"""
        Return the code whose symbol `j` is symbol `\sigma(j)` of this one, counting from 1.

        ``permutation`` is the list of the `\sigma(j)`, a ``Permutation``, or an element of a permutation
        group.

        EXAMPLES::

            sage: ZprBlockCode([[1, 2, 3]], ring=Zmod(4)).permuted_code([2, 3, 1]).generator_matrix()
            [2 3 1]
        """
        columns = as_permutation(permutation, int(self.length()))
        return ZprBlockCode._derived(self._generators.matrix_from_columns(columns))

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
        return ZprBlockCode._derived(matrix_from_rows(self.base_ring(), rows, m + n))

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
        return ZprBlockCode._derived(matrix_from_rows(self.base_ring(), rows, 2 * n))

    def is_cyclic(self) -> bool:
        """
        Return whether the cyclic shift of each codeword is a codeword.

        EXAMPLES::

            sage: zpr_codes.Octacode().is_cyclic(), zpr_codes.Octacode().punctured([7]).is_cyclic()
            (False, True)
        """
        return all([row[-1], *row[:-1]] in self for row in self.p_basis())
