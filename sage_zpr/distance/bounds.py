"""Upper bounds on the Hamming distance, from parameters alone: the catalog ``zpr_bounds``."""

from sage_zpr._checks import as_integer, shown
from sage_zpr._pari import require_pari
from sage_zpr._sage import Integer
from sage_zpr.distance._upper_bounds import column_bound, griesmer_bound, singleton_bound
from sage_zpr.errors import NoSuchCodeError

__all__ = ["block_singleton", "column_distance", "griesmer", "singleton"]


def __dir__() -> list[str]:
    return __all__


def _checked(n: int, k: int, delta: int, r: int) -> tuple[int, int, int, int]:
    n, k, delta, r = (
        as_integer(n, "n", 1),
        as_integer(k, "k", 1),
        as_integer(delta, "delta", 0),
        as_integer(r, "r", 1),
    )
    check_p_dimension(n, k, r)
    return n, k, delta, r


def check_p_dimension(n: int, k: int, r: int) -> None:
    """Refuse a p-dimension that no code of length ``n`` has."""
    if k > r * n:
        raise NoSuchCodeError(f"k must be at most r*n = {r * n}, the p-dimension of the whole space, got {k}")


def singleton(n: int, k: int, delta: int, r: int) -> Integer:
    r"""
    Return the generalized Singleton bound on the free distance of an `(n, k, \delta)` code.

    It holds over each chain ring whose exponent is ``r``, such as `\ZZ_{p^r}`, or a field for `r = 1`.
    With `\nu = \lfloor \delta/k \rfloor` and `\ell = k(\nu+1) - \delta`, it is
    `n(\nu+1) - \lceil \ell/r \rceil + 1`. Here `k` is the p-dimension and `\delta` the p-degree.

    EXAMPLES::

        sage: zpr_bounds.singleton(3, 3, 3, 2)
        5
    """
    return singleton_bound(*_checked(n, k, delta, r))


def block_singleton(n: int, k: int, r: int) -> Integer:
    r"""
    Return `n - \lceil k/r \rceil + 1`, the Singleton bound for a block code of p-dimension `k`.

    EXAMPLES::

        sage: zpr_bounds.block_singleton(8, 7, 2)
        5
    """
    return singleton(n, k, 0, r)


def column_distance(n: int, k: int, j: int, r: int) -> Integer:
    r"""
    Return `(n - \lceil k/r \rceil)(j + 1) + 1`, the bound of [NPT2017]_ on the column distance `d_j`.

    It holds for each code of length ``n`` and p-dimension ``k``, over a ring with the exponent ``r``.

    EXAMPLES::

        sage: [zpr_bounds.column_distance(3, 3, j, 2) for j in range(4)]
        [2, 3, 4, 5]
    """
    n, k, _, r = _checked(n, k, 0, r)
    return column_bound(n, k, as_integer(j, "j", 0), r)


def griesmer(n: int, k: int, delta: int, p: int, r: int) -> Integer:
    r"""
    Return Griesmer's bound on the free distance of an `(n, k, \delta)` code.

    The ring has the exponent ``r`` and a residue field of ``p`` elements. So ``p`` is the prime for
    `\ZZ_{p^r}`, and the prime power `q` for `\GF{q}`, for a Galois ring over it and for `\GF{q}[u]/(u^r)`.

    It is never above :func:`singleton`. Where it is below, no MDS code exists.

    ALGORITHM:

    The words of the socle of degree at most `t` are a block code over that field, of length `n(t+1)` and
    dimension at least `\lceil (k(t+1) - \delta)/r \rceil`. Take the least of their Griesmer bounds.

    EXAMPLES::

        sage: zpr_bounds.griesmer(2, 2, 4, 2, 2), zpr_bounds.singleton(2, 2, 4, 2)
        (5, 6)
    """
    n, k, delta, r = _checked(n, k, delta, r)
    p = as_integer(p, "p", 2)
    require_pari()
    if not Integer(p).perfect_power()[0].is_prime(proof=False):
        raise ValueError(f"p must be a prime or its power, the size of the residue field, got {shown(p)}")
    return griesmer_bound(n, k, delta, p, r)
