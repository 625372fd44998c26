"""Convolutional codes."""

from contextlib import suppress
from typing import Self

from sage_zpr._checks import as_integer, as_seconds, shown
from sage_zpr._sage import (
    Graphics,
    Infinity,
    Integer,
    Matrix,
    Real,
    Ring,
    Vector,
    cached_method,
    lazy_attribute,
)
from sage_zpr._storage import stored
from sage_zpr._types import FrameLike, MatrixLike, PatternLike, RealLike, WeightLike, WordLike
from sage_zpr.algebra import _blocking
from sage_zpr.algebra._generators import fewest_generators
from sage_zpr.algebra._products import leading_coefficients
from sage_zpr.algebra.standard_forms import StandardForm
from sage_zpr.codes._chain_ring_code import ChainRingCode
from sage_zpr.codes._subclasses import constructor_argument
from sage_zpr.codes.block_code import ZprBlockCode
from sage_zpr.codes.certificate import Certificate, Evidence
from sage_zpr.distance import _columns, _profiles
from sage_zpr.distance._choice import as_algorithm
from sage_zpr.distance._free import LightestWord, bound_by_hamming, lightest_word
from sage_zpr.distance._proved_bounds import ProvedBounds
from sage_zpr.distance._spectra import MAX_TERMS
from sage_zpr.distance._upper_bounds import griesmer_bound, singleton_bound
from sage_zpr.distance.weights import Weight, as_weight, hamming_weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.reading._digits import polynomials_of_digits
from sage_zpr.reading._frames import MODES
from sage_zpr.reading._generators import as_coefficient_matrices, as_polynomial_matrix
from sage_zpr.reading._names import as_name
from sage_zpr.reading._patterns import as_pattern
from sage_zpr.rings._packed import PackedMatrix

_SEARCHES = {
    "trellis": "A search of the trellis, from both ends, found no lighter word.",
    "supports": "A search over the patterns of zeros found no lighter word.",
    None: "No nonzero word is lighter.",
}


@stored
class ZprConvolutionalCode(ChainRingCode):
    r"""
    A convolutional code over a finite chain ring `R`: a submodule of `R[D]^n`, free or not.

    `R` is `\ZZ_{p^r}`, a finite field, a Galois ring or `\GF{q}[u]/(u^r)`. Where a method speaks of multiples
    of `p`, read its :meth:`uniformizer` for `p`; `q` is the size of its :meth:`residue_field`.

    Its words have finite support. In `(n, k, \delta)`, `k` is the p-dimension and `\delta` the p-degree:
    a free code with one generator of degree 2 over `\ZZ_4` has `k = 2` and `\delta = 4`.

    INPUT:

    - ``generators`` -- any rows that generate the code: a matrix, a list of vectors, nested lists, text,
      or any other form in :doc:`/typing`. They may be dependent or zero. A code or an encoder stands for its
      rows.
    - ``ring`` -- any ring in :doc:`/rings`, or its polynomials; needed when the entries are integers or
      strings, such as ``"1 + 2D + D^2"`` or ``"a + a^2 D"``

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

    @staticmethod
    def _read(G: MatrixLike, ring: Ring | None, name: str) -> PackedMatrix:
        return as_polynomial_matrix(G, ring, name)

    @classmethod
    def from_digits(cls, rows: MatrixLike, ring: Ring) -> Self:
        """
        Return the code whose generators are written as strings of coefficients, from `D^0` up.

        INPUT:

        - ``rows`` -- rows of strings, with one digit for each coefficient; one such row; or all as one text.
          Over a ring with a generator, a digit is the number of an element, as in MATLAB, and an entry may be
          a list of such numbers.
        - ``ring`` -- any ring in :doc:`/rings`, or its polynomials

        EXAMPLES::

            sage: ZprConvolutionalCode.from_digits([["1101", "1111"]], GF(2)).generator_matrix()
            [      D^3 + D + 1 D^3 + D^2 + D + 1]
        """
        return cls(constructor_argument(cls, polynomials_of_digits(rows, ring)), ring)

    @classmethod
    def from_coefficients(cls, matrices: MatrixLike, ring: Ring | None = None) -> Self:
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
        return cls(constructor_argument(cls, as_coefficient_matrices(matrices, ring, "matrices")))

    def _shape(self) -> str:
        return f"({self.length()}, {self.p_dimension()}, {self.p_degree()})"

    def _fewest_generators(self) -> PackedMatrix:
        return fewest_generators(self._module)

    def row_degrees(self) -> list[Integer]:
        """
        Return the degrees of the rows of any reduced p-basis, as a falling list.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", 1, 0], ["2D", 2, 1]], ring=Zmod(4)).row_degrees()
            [2, 1, 1, 0]
        """
        return [Integer(degree) for degree in self._module.basis.degrees()]

    def forney_indices(self) -> list[Integer]:
        """
        Return the :meth:`row_degrees`, under the name that they have over a field.

        There is one for each row of a p-basis. Those of the code over Laurent series are the indices of
        :meth:`saturation`.

        EXAMPLES::

            sage: zpr_codes.from_octal("[23 35 0; 0 5 13]", "matlab").forney_indices()
            [4, 3]
        """
        return self.row_degrees()

    def memory(self) -> Integer:
        """
        Return the largest of the :meth:`row_degrees`; 0 for the zero code.

        EXAMPLES::

            sage: zpr_codes.from_octal("[23 35 0; 0 5 13]", "matlab").memory()
            4
        """
        return max(self.row_degrees(), default=Integer(0))

    def p_degree(self) -> Integer:
        r"""
        Return `\delta`, the sum of the row degrees.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", 1, 0], ["2D", 2, 1]], ring=Zmod(4)).p_degree()
            4
        """
        return Integer(self._module.degree)

    def singleton_bound(self) -> Integer:
        r"""
        Return the generalized Singleton bound on the free distance, which depends on `(n, k, \delta)` alone.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", 1, 0], ["2D", 2, 1]], ring=Zmod(4)).singleton_bound()
            5
        """
        self._check_nonzero("a Singleton bound")
        return singleton_bound(self._space.n, self._module.dimension, self._module.degree, self._space.ring.r)

    def lowest_degree_parameters(self) -> tuple[Integer, ...]:
        r"""
        Return `(\ell_0, \dots, \ell_{r-1})`: the parameters of the leading coefficients of the lowest rows.

        These are the rows of least degree in any reduced p-basis.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D^2", 1, 0], ["2D", 2, 1]], ring=Zmod(4))
            sage: C.lowest_degree_parameters()
            (0, 1)
        """
        G = self._module.basis
        degrees = G.degrees()
        lowest = G.with_rows(G.rows[degrees.index(degrees[-1]) if degrees else 0 :])
        return tuple(map(Integer, StandardForm(leading_coefficients(lowest)).parameters))

    def row_degree_bound(self) -> Integer:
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
        return self._module.is_catastrophic()

    def is_delay_free(self) -> bool:
        """
        Return whether `v` is a codeword whenever `Dv` is.

        EXAMPLES::

            sage: ZprConvolutionalCode([["2D", 1]], ring=Zmod(4)).is_delay_free()
            True
            sage: ZprConvolutionalCode([["D", 2]], ring=Zmod(4)).is_delay_free()
            False
        """
        return self._module.is_delay_free()

    def reverse_code(self) -> "ZprConvolutionalCode":
        r"""
        Return the code that the words read backwards, `D^{\deg v} v(1/D)`, generate.

        It is delay-free, and has the same free distance in every weight.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", "1 + 2D"]], ring=GF(3)).reverse_code().p_basis()
            [  D^2 + 1 D^2 + 2*D]
        """
        return ZprConvolutionalCode._of_module(self._module.reverse())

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
        blocks, mode = as_integer(blocks, "blocks", 1), as_name(mode, "mode", MODES)
        return ZprBlockCode._derived(_blocking.terminated(self._encoder_matrix, blocks, mode))

    def punctured(self, pattern: PatternLike) -> "ZprConvolutionalCode":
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
        kept = as_pattern(pattern, self._space.n)
        return ZprConvolutionalCode._derived(_blocking.punctured(self._encoder_matrix, kept))

    # Distances.

    def _weight(self, weight: WeightLike) -> Weight:
        checked = as_weight(weight, self._space.ring)
        return hamming_weight(checked.ring) if checked.is_hamming else checked

    @lazy_attribute
    def _found(self) -> dict[Weight, LightestWord]:
        """The results of the searches that were left to choose their algorithm."""
        return {}

    def _known_distance(self, weight: Weight) -> Real | None:
        """Return the free distance if that takes no search, else ``None``."""
        if not self._module.dimension:
            return Infinity
        if weight.is_hamming and (proved := self._proved_distance()) is not None:
            return proved
        return self._found[weight].distance if weight in self._found else None

    def _lightest(
        self, weight: Weight, algorithm: str | None, proved: ProvedBounds | None = None
    ) -> LightestWord:
        proved = proved or ProvedBounds("free distance")
        if algorithm is not None:
            return lightest_word(self._module, weight, algorithm, proved)
        if weight not in self._found:
            known = self._known_distance(weight)
            proved.tighten(known, known)
            self._found[weight] = lightest_word(self._module, weight, None, proved, int(known or 0))
        return self._found[weight]

    def free_distance(self, weight: WeightLike = "hamming", algorithm: str | None = None) -> Real:
        r"""
        Return the least weight of a nonzero codeword, exactly; ``+Infinity`` for the zero code.

        Words have finite support. The distance over Laurent series, which can be less for a catastrophic
        code, is that of :meth:`saturation`.

        INPUT:

        - ``weight`` -- ``"hamming"``, ``"lee"``, ``"homogeneous"``, ``"euclidean"``, ``"psk"``, or a list
          with the weight of each ring element; see :func:`codeword_weight`
        - ``algorithm`` -- one of

          - ``None``: use the proof that came with a constructed code, or else the quicker search
          - ``"trellis"``: meet in the middle of the trellis; any weight, small rings
          - ``"supports"``: search the patterns of zeros; the Hamming weight, rings of any size

        Ctrl-C stops a search. At ``zpr_options.memory_limit`` it raises :class:`SearchLimitError`, with the
        bounds proved so far. To limit the time, use :meth:`free_distance_bounds`.

        EXAMPLES::

            sage: R.<D> = Zmod(4)[]
            sage: C = ZprConvolutionalCode([[1 + D + D^2, 2 + D + 2*D^2]])
            sage: C.free_distance(), C.free_distance("lee"), C.free_distance("psk")
            (4, 8, 16.0)
            sage: C.free_distance([0, 1/3, 1, 2])
            10/3

        The size of the prime hardly matters to the Hamming distance::

            sage: S.<D> = Zmod((2^61 - 1)^2)[]
            sage: ZprConvolutionalCode([[(D + 2)^5, (D + 3)^5]]).free_distance()
            12

        A catastrophic code::

            sage: C = ZprConvolutionalCode([["1 + D", "1 + 3D"]], ring=Zmod(4))
            sage: C.free_distance(), C.saturation().free_distance()
            (4, 2)
        """
        checked = self._weight(weight)
        algorithm = as_algorithm(algorithm, checked)
        known = self._known_distance(checked)
        if known is not None and (known is Infinity or algorithm is None):
            return known
        return self._lightest(checked, algorithm).distance

    def minimum_weight_codeword(self, weight: WeightLike = "hamming", algorithm: str | None = None) -> Vector:
        """
        Return a codeword whose weight is the free distance. The arguments are those of :meth:`free_distance`.

        The word does not depend on the number of threads. That of a catastrophic code can be too long to
        write down; :class:`SearchLimitError` then describes it.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: v = C.minimum_weight_codeword(); v
            (2*D^2 + 2*D + 2, 2*D)
            sage: v in C, codeword_weight(v), codeword_weight(C.minimum_weight_codeword("lee"), "lee")
            (True, 4, 8)
        """
        checked = self._weight(weight)
        algorithm = as_algorithm(algorithm, checked)
        self._check_nonzero("a word of minimum weight")
        return self._space.vector(self._lightest(checked, algorithm).word())

    def free_distance_bounds(
        self, weight: WeightLike = "hamming", seconds: RealLike = 10
    ) -> tuple[Real, Real]:
        """
        Return proved bounds ``(lower, upper)`` on the free distance, after a search of at most ``seconds``.

        They are equal if the search came to its end. It also stops at the limits on memory and size.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: C.free_distance_bounds("lee")
            (8, 8)
            sage: R.<D> = GF(2^31 - 1)[]
            sage: C = ZprConvolutionalCode([[(D + 2)^40, (D + 3)^40]])
            sage: lower, upper = C.free_distance_bounds(seconds=0.1)
            sage: 1 <= lower < upper == 82
            True
        """
        checked, proved = self._weight(weight), ProvedBounds("free distance", as_seconds(seconds))
        if (known := self._known_distance(checked)) is not None:
            return known, known
        if checked.is_hamming:
            proved.tighten(upper=self._griesmer_bound())
        else:
            bound_by_hamming(self._module, checked, proved)
        with suppress(SearchLimitError):
            distance = self._lightest(checked, None, proved).distance
            return distance, distance
        return proved.lower, proved.upper

    def _griesmer_bound(self) -> Integer:
        module = self._module
        return griesmer_bound(module.space.n, module.dimension, module.degree, module.ring.q, module.ring.r)

    def row_distance(self, j: int, weight: WeightLike = "hamming", algorithm: str | None = None) -> Real:
        """
        Return the row distance `d^r_j` of ``p_encoder()``; see :meth:`PEncoder.row_distance`.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D + D^2 + D^3", "1 + D + D^3"]], ring=GF(2))
            sage: [C.row_distance(j) for j in range(3)], C.free_distance()
            ([7, 6, 6], 6)
        """
        return self.p_encoder().row_distance(j, weight, algorithm)

    def column_distances(
        self, j: int, weight: WeightLike = "hamming", algorithm: str | None = None
    ) -> list[Real]:
        r"""
        Return `[d_0, \dots, d_j]`: `d_t` is the least weight of the first `t + 1` blocks of a nonzero word.

        Blocks are counted from the word's first nonzero one. The list rises to the free distance of
        :meth:`saturation`. The other arguments are those of :meth:`free_distance`.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["2 + D + D^2", "D^2", "D^2"]], ring=Zmod(4))
            sage: C.column_distances(2), C.socle_code().column_distances(2)
            ([1, 2, 4], [1, 3, 4])
            sage: R.<D> = GF(2^61 - 1)[]
            sage: ZprConvolutionalCode([[(D + 2)^2, (D + 3)^2]]).column_distances(6)
            [2, 3, 4, 5, 6, 6, 6]
        """
        j, checked = as_integer(j, "j", 0, MAX_TERMS), self._weight(weight)
        algorithm = as_algorithm(algorithm, checked)
        if not self._module.dimension:
            return [Infinity] * (j + 1)
        return _columns.column_distances(self._module, j, checked, algorithm)

    def distance_spectrum(self, terms: int, weight: WeightLike = "hamming") -> dict[Real, Integer]:
        """
        Return ``{d: A_d}`` for ``terms`` successive `d` from the free distance.

        It is the same for all reduced p-encoders; see :meth:`PEncoder.distance_spectrum`.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D^2", "1 + D + D^2"]], ring=GF(2)).distance_spectrum(4)
            {5: 1, 6: 2, 7: 4, 8: 8}
        """
        return self.p_encoder().distance_spectrum(terms, weight)

    def is_mds(self) -> bool:
        """
        Return whether the Hamming free distance equals :meth:`singleton_bound`. The zero code is not MDS.

        The search leaves at the first lighter word, so a refusal can be much quicker than the distance.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 2D"]], ring=Zmod(9)).is_mds()
            True
            sage: ZprConvolutionalCode([["1 + D", "1 + 3D"]], ring=Zmod(9)).is_mds()
            False
        """
        if not self._module.dimension:
            return False
        hamming, bound = self._weight("hamming"), self.singleton_bound()
        if (known := self._known_distance(hamming)) is not None:
            return known == bound
        if self._griesmer_bound() < bound:
            return False
        found = lightest_word(self._module, hamming, None, ProvedBounds("free distance"), int(bound) - 1)
        if found.distance == bound:
            self._found[hamming] = found
        return found.distance == bound

    def _has_profile(self, kind: str) -> bool:
        if self._certificate is not None and kind in self._certificate._evidence.get("profiles", ()):
            return True
        return bool(self._module.dimension) and _profiles.TESTS[kind](self._module)

    def is_mdp(self) -> bool:
        r"""
        Return whether the code has a maximum distance profile.

        It must be delay-free, and its column distances must meet ``zpr_bounds.column_distance`` up to `L`,
        the last `j` at which that bound is at most the Singleton bound. The test serves rings of any size;
        its time is exponential in `L`. See :doc:`/mdp`.

        The zero code is not MDP. If `\lceil k/r \rceil = n` and `\delta > 0`, there is no `L`, and this
        method and the next three raise a ``ValueError``.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", "1 + 2D"]], Zmod(9))
            sage: C.column_distances(3), C.is_mdp()
            ([2, 3, 4, 4], True)
            sage: zpr_codes.from_octal(["7", "5"], "matlab").is_mdp()
            False
        """
        return self._has_profile("mdp")

    def is_strongly_mds(self) -> bool:
        """
        Return whether the code is delay-free, and its column distance `d_M` is the Singleton bound.

        Here `M` is the first `j` at which ``zpr_bounds.column_distance`` is at least the Singleton bound.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", "1 + D", "1 + 2D"]], GF(3))
            sage: C.column_distances(2), C.is_mds(), C.is_strongly_mds()
            ([3, 4, 5], True, False)
        """
        return self._has_profile("strongly-mds")

    def is_reverse_mdp(self) -> bool:
        """
        Return whether both the code and its :meth:`reverse_code` are MDP.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", "1 + 2D", 1]], GF(3))
            sage: C.is_mdp(), C.is_reverse_mdp()
            (True, False)
        """
        return self._has_profile("reverse")

    def is_complete_mdp(self) -> bool:
        r"""
        Return whether the only zero full-size minors of the partial parity-check matrix are trivial.

        Over a field, the code must have a parity-check matrix whose rows have one degree, `\delta/(n-k)`. The
        partial matrix has these rows at `L + 1` delays [AL2019]_. Over a ring, the code must be free, with
        `r` times the degree of its :meth:`residue_code`, and that code is tested. Any other code is not
        complete MDP.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 2D"]], Zmod(9)).is_complete_mdp()
            True
            sage: zpr_codes.MDPCode(GF(7), 2, 1, 2).is_complete_mdp()
            False
        """
        return self._has_profile("complete")

    def sliding_generator_matrix(self, j: int) -> Matrix:
        r"""
        Return `G_j^c`, which takes the first `j + 1` blocks of a message to those of its word.

        For ``generator_matrix()`` `= G_0 + G_1 D + \cdots`, it has `G_{t-s}` in block row `s` and block
        column `t`.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 2D"]], Zmod(9)).sliding_generator_matrix(2)
            [1 1|1 2|0 0]
            [---+---+---]
            [0 0|1 1|1 2]
            [---+---+---]
            [0 0|0 0|1 1]
        """
        return _blocking.sliding(self._generator_matrix, as_integer(j, "j", 0) + 1).sage()

    def sliding_parity_check_matrix(self, j: int) -> Matrix:
        r"""
        Return `H_j^c`, whose rows check the first `j + 1` blocks of a word.

        For ``parity_check_matrix()`` `= H_0 + H_1 D + \cdots`, it has `H_{s-t}` in block row `s` and block
        column `t`.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", "1 + 2D"]], Zmod(9))
            sage: H = C.sliding_parity_check_matrix(1); H
            [8 1|0 0]
            [---+---]
            [7 1|8 1]
            sage: (C.sliding_generator_matrix(1) * H.transpose()).is_zero()
            True
        """
        return _blocking.sliding(
            self.dual_code()._generator_matrix, as_integer(j, "j", 0) + 1, lower=True
        ).sage()

    def certificate(self) -> Certificate:
        """
        Return the reasons for the Hamming free distance: a construction's proof, or a search and its witness.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 2D"]], ring=Zmod(9)).certificate()
            The Hamming distance is 4.
            - The codeword (6*D + 6, 3*D + 6) has this weight.
            - Each word has a multiple in the socle, over GF(3), that is no heavier.
            - A search of the trellis, from both ends, found no lighter word.
            - The Singleton bound is 4, so the code is MDS.
        """
        if self._certificate is not None:
            return self._certificate
        if not self._module.dimension:
            return Certificate(Infinity, ["The zero code has no nonzero word."])
        found, bound = self._lightest(self._weight("hamming"), None), self.singleton_bound()
        ring, evidence = self._space.ring, Evidence(is_optimal=found.distance == bound)
        try:
            evidence["witness"] = self._space.vector(found.word())
            reasons = [f"The codeword {shown(evidence['witness'], 400)} has this weight."]
        except SearchLimitError:
            reasons = [
                "The code is catastrophic. Two copies of a word of its saturation, far apart, weigh this."
            ]
        if ring.r > 1 and found.algorithm is not None:
            field = ring.shape.field_name
            reasons.append(f"Each word has a multiple in the socle, over {field}, that is no heavier.")
        verdict = "MDS" if found.distance == bound else "not MDS"
        reasons += [_SEARCHES[found.algorithm], f"The Singleton bound is {bound}, so the code is {verdict}."]
        return Certificate(found.distance, reasons, **evidence)

    # Pictures, which are those of the p-encoder.

    def plot_trellis(self, blocks: int | None = None, path: WordLike = None, **options: object) -> Graphics:
        """
        Return a picture of the trellis from the zero state, with a colour for each input.

        A state is named by the digits in each row's register, the newest first. In a small trellis each
        branch bears ``input/output``; in a larger one, a table beside the states gives the outputs. It can
        have 32 states, 16 branches from each, 256 branches in all, and 20 blocks.

        INPUT:

        - ``blocks`` -- the number of steps; by default, enough to show every branch and all of ``path``
        - ``path`` -- a codeword to highlight
        - ``options`` -- those of Sage's ``show``, here and in every other picture

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: C.plot_trellis(path=C.minimum_weight_codeword("lee"))
            Graphics object consisting of ... graphics primitives
            sage: zpr_codes.from_octal(["171", "133"], "matlab").plot_trellis()
            Traceback (most recent call last):
            ...
            ValueError: a legible picture can have at most 32 states, got 64;
            the trellis has branches() and digraph() for larger ones
        """
        return self.p_encoder().plot_trellis(blocks, path, **options)

    def plot_survivors(
        self, symbols: FrameLike, weight: WeightLike = "hamming", mode: str = "zero-tail", **options: object
    ) -> Graphics:
        """
        Return a picture of Viterbi's algorithm on the flat received ``symbols``, with ``None`` if erased.

        Each state shows its metric. The branch that survives into it is blue, the discarded ones are grey,
        and the decoded path is highlighted. All come from :meth:`ViterbiDecoder.survivors` and
        ``decode_symbols``. In a small trellis each branch bears ``input/output``. In a larger one the
        survivors do, and a table beside the states gives all outputs, as far as there is room.

        The ``mode`` is ``"zero-tail"`` or ``"truncated"``, and the limits are those of :meth:`plot_trellis`.

        EXAMPLES::

            sage: C = zpr_codes.from_octal(["7", "5"], "matlab")
            sage: C.plot_survivors([1, 1, 0, 0, None, 0, 0, 1, 0, 1, 1, 1])
            Graphics object consisting of ... graphics primitives
        """
        return self.p_encoder().plot_survivors(symbols, weight, mode, **options)

    def plot_state_diagram(self, **options: object) -> Graphics:
        """
        Return a picture of the states, at most 16, with the branches as arrows that bear ``input/output``.

        Parallel branches share an arrow. Where the labels have no room, a table gives the outputs.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 3D"]], ring=Zmod(4)).plot_state_diagram()
            Graphics object consisting of ... graphics primitives
        """
        return self.p_encoder().plot_state_diagram(**options)

    def plot_circuit(self, **options: object) -> Graphics:
        r"""
        Return a picture of the p-encoder as shift registers, one for each row, with multipliers and adders.

        The cells hold digits, so there are `q^\delta` states. Wires are joined only at a dot. It can have
        24 inputs and cells, 12 outputs, and a ring of fewer than `10^{10}` elements.

        EXAMPLES::

            sage: zpr_codes.MDSCode(Zmod(169), 3, 3, 3).plot_circuit()
            Graphics object consisting of ... graphics primitives
        """
        return self.p_encoder().plot_circuit(**options)

    def plot_distances(
        self, j: int | None = None, weight: WeightLike = "hamming", **options: object
    ) -> Graphics:
        """
        Return a chart of the column and row distances from 0 to ``j``, and of the free distance.

        In the Hamming weight it shows the Singleton bound too. ``j`` is at most 40, and by default twice
        the largest row degree plus 3.

        EXAMPLES::

            sage: zpr_codes.from_octal(["17", "15"], "matlab").plot_distances()
            Graphics object consisting of ... graphics primitives
        """
        return self.p_encoder().plot_distances(j, weight, **options)

    def plot_spectrum(self, terms: int = 8, weight: WeightLike = "hamming", **options: object) -> Graphics:
        """
        Return a bar chart of ``distance_spectrum(terms, weight)``, on a logarithmic scale; at most 24 terms.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: C.plot_spectrum(7, "lee")
            Graphics object consisting of ... graphics primitives
        """
        return self.p_encoder().plot_spectrum(terms, weight, **options)
