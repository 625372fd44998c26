"""A lightest word of a block code, and the choice of search for it."""

from math import comb

from sage_zpr._types import Matrix
from sage_zpr.algebra._modules import socle
from sage_zpr.distance._block_alphabet import MAX_SYMBOLS
from sage_zpr.distance._free import lightest_word
from sage_zpr.distance._information_sets import lightest_by_information_sets
from sage_zpr.distance._watch import Watch
from sage_zpr.distance.weights import Weight, as_weight
from sage_zpr.rings._matrices import with_variable, word_coefficients

ALGORITHMS = (None, "information-sets", "supports", "trellis")


def _supports_are_fewer(G: Matrix, p: int) -> bool:
    """Estimate whether the zero patterns of a field code are fewer than its light messages."""
    k, n = G.dimensions()
    upper = min(row.hamming_weight() for row in G.rows())
    level = max(1, (upper - 1) * k // n)
    messages = p + sum(comb(k, w) * (p - 1) ** (w - 1) for w in range(1, level + 1))
    return p > MAX_SYMBOLS or k * comb(min(n, k + upper - 2), k - 1) < messages


def _by_blocks(G: Matrix, weight: Weight, algorithm: str, timed: Watch | None) -> list[int]:
    """Search ``G`` as a convolutional code, whose lightest words fill one block."""
    word = lightest_word(with_variable(G), weight, algorithm, timed).word()
    return [sum(entry) for entry in word_coefficients(word)]


def lightest_block_word(
    G: Matrix, weight: Weight, algorithm: str | None, timed: Watch | None = None
) -> list[int]:
    """
    Return a nonzero word of least weight in the code with the p-basis ``G``, which has a row.

    The watch ``timed``, if there is one, sets a time limit and keeps the bounds.
    """
    if algorithm == "trellis":
        return _by_blocks(G, weight, algorithm, timed)
    if not weight.is_hamming:
        if algorithm == "supports":
            raise ValueError(f"weight must be 'hamming' for algorithm 'supports', got {weight.name!r}")
        return lightest_by_information_sets(G, weight, timed)
    p, basis, hamming = weight.p, socle(G), as_weight("hamming", weight.p, 1)
    if algorithm == "supports" or (algorithm is None and _supports_are_fewer(basis, p)):
        symbols = _by_blocks(basis, hamming, "supports", timed)
    else:
        symbols = lightest_by_information_sets(basis, hamming, timed)
    return [p ** (weight.r - 1) * x for x in symbols]
