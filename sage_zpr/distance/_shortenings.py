"""The Hamming weight distribution from the sizes of shortened codes, at a cost that ignores `q`."""

from math import comb

from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra.standard_forms import StandardForm


def shortening_count(n: int, rank: int) -> int:
    """Return about how many sets of positions are visited for a code with ``rank`` generators."""
    return sum(comb(n, size) for size in range(rank + 1))


def hamming_by_shortening(module: RowModule) -> dict[int, int]:
    """Return the counts by Hamming weight in a block code."""
    ring, n = module.ring, module.space.n
    # moments[t] counts the pairs of a nonzero word and t positions at which it is zero.
    moments = [0] * (n + 1)
    stack = [(StandardForm(module.basis).unpermuted.rows, module.dimension, 0, 0)]
    while stack:
        rows, dimension, start, zeros = stack.pop()
        moments[zeros] += ring.q**dimension - 1
        for j in range(start, n):
            shortened, valuation = ring.arithmetic.shortened(rows, j)
            if left := dimension - ring.r + valuation:
                stack.append((tuple(filter(None, shortened)), left, j + 1, zeros + 1))
    counts = {0: 1}
    for zeros in range(n):
        count = sum((-1) ** (t - zeros) * comb(t, zeros) * moments[t] for t in range(zeros, n))
        if count:
            counts[n - zeros] = count
    return counts
