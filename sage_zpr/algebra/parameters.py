"""The r-optimal sets of parameters."""

from collections.abc import Iterator

from sage_zpr._checks import as_integer
from sage_zpr._sage import Integer
from sage_zpr.rings._moduli import MAX_MODULUS_BITS


def optimal_parameters(k: int, r: int) -> tuple[Integer, ...]:
    r"""
    Return an r-optimal set of parameters `(k_0, \dots, k_{r-1})` of ``k``.

    That is, `\sum_i (r - i) k_i = k`, and `\sum_i k_i` is as small as it can be: `\lceil k/r \rceil`.
    This one has `k_0 = \lfloor k/r \rfloor`.

    EXAMPLES::

        sage: optimal_parameters(25, 6)
        (4, 0, 0, 0, 0, 1)
    """
    return next(all_optimal_parameters(k, r))


def all_optimal_parameters(k: int, r: int) -> Iterator[tuple[Integer, ...]]:
    r"""
    Return an iterator over all r-optimal sets of parameters of ``k``, from :func:`optimal_parameters` on.

    EXAMPLES::

        sage: list(all_optimal_parameters(25, 6))
        [(4, 0, 0, 0, 0, 1),
         (3, 1, 0, 0, 1, 0),
         (3, 0, 1, 1, 0, 0),
         (2, 2, 0, 1, 0, 0),
         (2, 1, 2, 0, 0, 0),
         (1, 3, 1, 0, 0, 0),
         (0, 5, 0, 0, 0, 0)]
    """
    k, r = as_integer(k, "k", 0), as_integer(r, "r", 1, MAX_MODULUS_BITS)
    rows = -(-k // r)
    # With that many rows, sum(i * k_i) = r * rows - k: a partition, in which k_i counts the parts i.
    return (
        tuple(Integer(parts.count(i) if i else rows - len(parts)) for i in range(r))
        for parts in _partitions(r * rows - k, r - 1, rows)
    )


def _partitions(total: int, largest: int, count: int) -> Iterator[tuple[int, ...]]:
    """Yield the partitions into at most ``count`` parts. Sage's are missing from its smallest wheels."""
    if total == 0:
        yield ()
    for part in range(min(total, largest), 0, -1):
        if part * count < total:
            return
        for rest in _partitions(total - part, part, count - 1):
            yield (part, *rest)
