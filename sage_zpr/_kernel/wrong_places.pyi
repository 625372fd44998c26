from collections.abc import Sequence

from numpy.typing import ArrayLike

from sage_zpr._kernel.elimination import Arithmetic, _Rows

# Both take a mark in ``erased`` for each symbol of ``word``, and may raise ``MemoryError``.

def by_stack(
    field: Arithmetic,
    G: _Rows,
    n: int,
    word: ArrayLike,
    erased: Sequence[bool],
    credit: float,
    radius: int,
    budget: int,
    memory_limit: int,
) -> tuple[tuple[int, ...], int] | None:
    """
    Return the places where a codeword may differ from ``word``, and a place before which it ends.

    G is a reduced, noncatastrophic basis. The metric of a path is its number of wrong symbols, less
    ``credit`` for each parity check that it has passed. If ``radius`` places will do, no more are returned.
    ``None`` says that the ``budget`` of nodes is spent.
    """

def by_syndromes(
    field: Arithmetic,
    trace: int,
    points: ArrayLike,
    multipliers: ArrayLike,
    checks: int,
    word: ArrayLike,
    erased: Sequence[bool],
    memory_limit: int,
) -> tuple[int, ...] | None:
    """
    Return the wrong places of a word within half the distance of a generalized Reed-Solomon code, if it is
    one.

    The code has the checks sum_i c_i v_i x_i^j = 0. A point x_i or a multiplier v_i is given as two numbers
    a, b, which stand for a + bw with w^2 = ``trace`` w - 1.
    """
