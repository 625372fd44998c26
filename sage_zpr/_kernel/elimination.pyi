from collections.abc import Callable, Iterable, Sequence
from typing import Protocol, Self, TypeAlias

from numpy.typing import ArrayLike

# A row of n polynomials, with its coefficient of D^t in column j at t*n + j. It ends in no zero.
_Row: TypeAlias = tuple[int, ...]
_Rows: TypeAlias = tuple[_Row, ...]
_Given: TypeAlias = Iterable[Sequence[int]]  # such rows, which may end in zeros
# A ring, as in rings/shape.hpp: p, r, the lower coefficients of f, and whether it is truncated.
_Shape: TypeAlias = tuple[int, int, tuple[int, ...], bool]

class _LongRing(Protocol):
    """The arithmetic of a chain ring on the numbers of its elements. Its members are ``ChainRing``'s."""

    r: int
    size: int

    def power(self, i: int) -> int: ...
    def add(self, a: int, b: int) -> int: ...
    def subtract(self, a: int, b: int) -> int: ...
    def multiply(self, a: int, b: int) -> int: ...
    def valuation(self, x: int) -> int: ...
    def quotient(self, x: int, i: int) -> int: ...
    def inverse(self, unit: int) -> int: ...

class _Budget(Protocol):
    def limit(self) -> int:
        """Return the bytes that one call may take."""

    def error(self) -> Exception:
        """Return what to raise if it needs more."""

class Arithmetic:
    """The algorithms over one chain ring, whose uniformizer is called pi."""

    @staticmethod
    def of_residues(p: int, r: int, budget: _Budget) -> Arithmetic: ...
    @staticmethod
    def of_extension(shape: _Shape, budget: _Budget) -> Arithmetic:
        """For a ring of at most 2^64 elements, with more than one coordinate."""

    @staticmethod
    def of_long_ring(ring: _LongRing, budget: _Budget) -> Arithmetic: ...
    def valuation(self, row: Sequence[int]) -> int:
        """Return the largest v up to r for which pi^v divides the row."""

    def scaled(self, rows: _Given, factor: int) -> _Rows: ...
    def digits(self, rows: _Given, i: int) -> _Rows:
        """Return the digits that multiply pi^i."""

    def product(self, U: _Given, G: _Given, n: int) -> _Rows:
        """Return UG, where G has n columns."""

    def array_product(self, u: ArrayLike, G: _Given, n: int, size: int) -> bytearray | _Row:
        """Return ``size`` entries of uG, as the bytes of a uint64 array where they fit one."""

    def fed_back(self, u: ArrayLike, F: _Given, size: int) -> bytearray | _Row:
        """Like ``array_product``, for the series w = u + wF. F is square, and its constant terms are zero."""

    def left_kernel(self, F: _Given, n: int, dimension: int) -> _Rows:
        """Return a reduced p-basis of the u with uF = 0, given their p-dimension. F has n columns."""

    def standard_form(
        self, rows: _Given, n: int, observer: Callable[[str, int, int, int, _Rows, _Row], None] | None = None
    ) -> tuple[_Rows, _Row, _Row]:
        """
        Return rows of n entries each, the order of the columns that makes them standard, and the parameters.

        The observer gets "swap", "move", "scale" or "clear"; the pivot's number; the other row or column; the
        factor; and the rows and the order of the columns after that operation.
        """

    def shortened(self, rows: _Given, place: int) -> tuple[_Rows, int]:
        """Return generators of the words that are zero at ``place``, and the least valuation there."""

    def minimal_span_form(self, basis: _Given) -> _Rows:
        """Return the p-basis with the shortest spans, given a reduced one of constant rows."""

    def fill_erasures(
        self,
        G: _Given,
        n: int,
        word: ArrayLike,
        erased: Sequence[bool],
        memory_limit: int,
        lists_open: bool = False,
    ) -> tuple[_Row, int, tuple[int, ...]] | None:
        """
        Return a u for which uG is ``word`` outside the erasures and no longer, for a reduced p-basis G.

        With it come the p-dimension of the choice among such codewords and, if ``lists_open``, the places at
        which they differ, from the last. This may raise ``MemoryError``.
        """

class PBasis:
    """
    A reduced p-basis of words with ``n`` entries. Its pivots fall by leading term, then rise by valuation.

    A word may bring a companion of ``width`` entries, which undergoes the same row operations.
    If ``extend`` or ``make_canonical`` is interrupted, the object must be dropped.
    """

    def __init__(self, arithmetic: Arithmetic, n: int, width: int = 0) -> None: ...
    def __len__(self) -> int: ...
    def __contains__(self, word: Sequence[int]) -> bool: ...
    def extend(
        self,
        words: _Given,
        companions: _Given = (),
        observer: Callable[[str, _Row, int, int, int], None] | None = None,
    ) -> Self:
        """
        Add generators.

        The observer gets "take", "multiply", "cancel" or "place"; the word in hand after that operation; the
        pivot's row; the factor; and the delay.
        """

    def make_canonical(self) -> Self:
        """Reduce the lower terms of the pivots, after which they depend on the module alone."""

    def words(self) -> _Rows: ...
    def companions(self) -> _Rows: ...
    def eliminated(self) -> _Rows:
        """From generators (a | b), return generators of the b of all sums with a = 0."""

    def remainder(self, word: Sequence[int]) -> _Row:
        """Return the least word that differs from ``word`` by one of the module."""

    def companion_of(self, word: Sequence[int], carries: _Given = ()) -> _Row | None:
        """
        Return the b of a sum (``word`` | b) of the generators, or ``None`` if there is none.

        ``carries`` turn b into digits. For a p-basis G, they are an upper triangular N with pi G = NG.
        """
