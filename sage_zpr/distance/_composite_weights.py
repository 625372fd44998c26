"""The weight distribution of a block code whose modulus has several primes."""

from collections import Counter
from collections.abc import Callable, Iterator
from math import prod
from typing import Any, TypeAlias

import numpy
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_zpr._progress import Progress
from sage_zpr._types import Array, Vector
from sage_zpr.distance._reals import leaders
from sage_zpr.distance.weights import Weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.options import zpr_options
from sage_zpr.rings._matrices import dtype_for
from sage_zpr.rings._moduli import polynomials_over

MAX_SYMBOLS = 10**11
_BATCH = 2**18  # symbols at a time
_BYTES_FOR_A_WEIGHT = 200

# Each word is one sum of the rows, in which a row is taken fewer times than the prime beside it.
DigitRows: TypeAlias = list[tuple[Vector, int]]


def _batches(rows: DigitRows, n: int, modulus: int) -> Iterator[Array]:
    """Yield all words, as arrays with a row for each."""
    dtype = dtype_for(modulus)
    size = prod(p for _, p in rows)
    arrays = [(numpy.array([int(x) for x in row], dtype=dtype), p) for row, p in rows]
    first = numpy.zeros((1, n), dtype=dtype)
    while arrays and first.size * arrays[0][1] <= _BATCH:
        row, p = arrays.pop(0)
        first = ((numpy.arange(p, dtype=dtype)[:, None] * row)[:, None] + first).reshape(-1, n) % modulus
    count, step = size // len(first), max(1, _BATCH // first.size)
    for start in range(0, count, step):
        numbers = numpy.arange(start, min(start + step, count)).astype(dtype)
        offsets = numpy.zeros((len(numbers), n), dtype=dtype)
        for row, p in arrays:
            offsets, numbers = (offsets + (numbers % p)[:, None] * row) % modulus, numbers // p
        words = (offsets[:, None] + first).reshape(-1, n)
        yield numpy.where(words < modulus, words, words - modulus)


def _listed(rows: DigitRows, n: int, weight: Weight) -> Counter[Any]:
    size, counts, done = prod(p for _, p in rows), Counter[Any](), 0
    if size * n > MAX_SYMBOLS:
        raise SearchLimitError(
            "the words to list must have at most 10^11 symbols in all, "
            f"got over 10^{Integer(size * n).ndigits() - 1}"
        )
    table = None
    if not weight.is_hamming:
        weights = weight.table()
        table = numpy.array(weights, dtype=object if weight.is_exact and max(weights) * n >= 2**63 else None)
    with Progress("weight distribution", size) as progress:
        for words in _batches(rows, n, weight.modulus):
            totals = numpy.count_nonzero(words, axis=1) if table is None else table[words].sum(axis=1)
            found, times = numpy.unique(totals, return_counts=True)
            counts.update(dict(zip(found.tolist(), times.tolist(), strict=True)))
            if len(counts) * _BYTES_FOR_A_WEIGHT > zpr_options.memory_limit:
                raise SearchLimitError("the weight distribution needs more than zpr_options.memory_limit")
            done += len(words)
            progress.update(done)
    return counts


def _from_dual(counts: Counter[Any], n: int, modulus: int) -> Counter[Any]:
    """Apply the MacWilliams identity for the Hamming weight, which holds for every modulus."""
    z = polynomials_over(ZZ, "z").gen()
    total = z.parent().sum(
        count * (1 - z) ** w * (1 + (modulus - 1) * z) ** (n - w) for w, count in counts.items()
    )
    return Counter({w: int(c) // counts.total() for w, c in enumerate(total.list()) if c})


def composite_distribution(
    rows: DigitRows, dual_rows: Callable[[], DigitRows], n: int, weight: Weight
) -> dict[Any, Any]:
    """Return the number of words of each weight, in the code of length ``n`` that ``rows`` give."""
    if weight.is_hamming and prod(p for _, p in rows) ** 2 > weight.modulus**n:
        counts = _from_dual(_listed(dual_rows(), n, weight), n, weight.modulus)
    else:
        counts = _listed(rows, n, weight)
    least, grouped = {} if weight.is_exact else leaders(counts), Counter[Any]()
    for total, count in sorted(counts.items()):
        grouped[least.get(total, total)] += count
    return {weight.value(total): Integer(count) for total, count in grouped.items()}
