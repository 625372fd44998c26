"""The formulas behind ``zpr_bounds``, for parameters that have been checked."""

from itertools import count

from sage_zpr._sage import Integer


def singleton_bound(n: int, k: int, delta: int, r: int) -> Integer:
    """Return the generalized Singleton bound."""
    nu = delta // k
    ell = k * (nu + 1) - delta
    return Integer(n * (nu + 1) - -(-ell // r) + 1)


def column_bound(n: int, k: int, j: int, r: int) -> Integer:
    """Return the bound on the column distance `d_j`."""
    return Integer((n - -(-k // r)) * (j + 1) + 1)


def profile_lengths(n: int, k: int, delta: int, r: int) -> tuple[int, int]:
    """Return the last `j` at which that bound is at most Singleton's, and the first where it is no less."""
    checks, bound = n - -(-k // r), int(singleton_bound(n, k, delta, r))
    if not delta:
        return 0, 0
    if not checks:
        raise ValueError(
            f"a distance profile needs ceil(k/r) < n, since otherwise no column distance can grow; "
            f"got n = {n}, k = {k} and r = {r}"
        )
    return (bound - 1) // checks - 1, (bound - 2) // checks


def _griesmer_length(d: int, dimension: int, q: int) -> int:
    length = 0
    while dimension and d > 1:
        length, dimension, d = length + d, dimension - 1, -(-d // q)
    return length + dimension


def griesmer_bound(n: int, k: int, delta: int, q: int, r: int) -> Integer:
    """Return Griesmer's bound, for a residue field of ``q`` elements."""
    bound = int(singleton_bound(n, k, delta, r))
    for blocks in count(delta // k + 1):
        dimension = -((delta - k * blocks) // r)
        low = 1
        while low < bound:
            middle = (low + bound + 1) // 2
            if _griesmer_length(middle, dimension, q) <= n * blocks:
                low = middle
            else:
                bound = middle - 1
        # From here on each further dimension costs one symbol, and a block brings at most n of them.
        if dimension > bound.bit_length():
            break
    return Integer(bound)
