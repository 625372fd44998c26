"""The weight distribution of a block code whose modulus has several primes."""

from collections import Counter
from collections.abc import Callable, Iterator
from math import prod
from typing import TypeAlias

import numpy

from sage_zpr._interrupts import held
from sage_zpr._progress import Progress
from sage_zpr._sage import ZZ, Integer, Real
from sage_zpr._types import Row, Symbols
from sage_zpr.distance._reals import leaders
from sage_zpr.distance.weights import Weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.options import zpr_options
from sage_zpr.rings._chain_ring import dtype_for
from sage_zpr.rings._packed import padded
from sage_zpr.rings._polynomials import polynomials_over

MAX_SYMBOLS = 10**11
_BATCH = 2**18  # symbols at a time
_BYTES_FOR_A_WEIGHT = 200

# Each word is one sum of the rows, in which a row is taken fewer times than the prime beside it.
DigitRows: TypeAlias = list[tuple[Row, int]]


def _batches(rows: DigitRows, n: int, modulus: int) -> Iterator[Symbols]:
    """Yield all words, as arrays with a row for each."""
    dtype = dtype_for(modulus)
    size = prod(p for _, p in rows)
    arrays = [(numpy.array(padded(row, n), dtype=dtype), p) for row, p in rows]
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


def _listed(rows: DigitRows, n: int, weight: Weight) -> Counter[float]:
    size, counts, done = prod(p for _, p in rows), Counter[float](), 0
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
        for words in _batches(rows, n, weight.ring.size):
            totals = numpy.count_nonzero(words, axis=1) if table is None else table[words].sum(axis=1)
            found, times = numpy.unique(totals, return_counts=True)
            counts.update(dict(zip(found.tolist(), times.tolist(), strict=True)))
            if len(counts) * _BYTES_FOR_A_WEIGHT > zpr_options.memory_limit:
                raise SearchLimitError("the weight distribution needs more than zpr_options.memory_limit")
            done += len(words)
            progress.update(done)
    return counts


@held
def _from_dual(counts: Counter[float], n: int, modulus: int) -> Counter[float]:
    """Apply the MacWilliams identity for the Hamming weight, which holds for every modulus."""
    z = polynomials_over(ZZ, "z").gen()
    terms = (
        count * (1 - z) ** int(w) * (1 + (modulus - 1) * z) ** (n - int(w)) for w, count in counts.items()
    )
    total = sum(terms, z.parent().zero())
    return Counter({w: int(c) // counts.total() for w, c in enumerate(total.list()) if c})


def composite_distribution(
    rows: DigitRows, dual_rows: Callable[[], DigitRows], n: int, weight: Weight
) -> dict[Real, Integer]:
    """Return the number of words of each weight, in the code of length ``n`` that ``rows`` give."""
    if weight.is_hamming and prod(p for _, p in rows) ** 2 > weight.ring.size**n:
        counts = _from_dual(_listed(dual_rows(), n, weight), n, weight.ring.size)
    else:
        counts = _listed(rows, n, weight)
    least, grouped = {} if weight.is_exact else leaders(counts), Counter[float]()
    for total, count in sorted(counts.items()):
        grouped[least.get(total, total)] += count
    return {weight.value(total): Integer(count) for total, count in grouped.items()}
