"""Listing the words of a block code."""

from collections.abc import Iterator

from sage_zpr._checks import check_size
from sage_zpr._sage import Vector
from sage_zpr.distance._composite_weights import DigitRows
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._packed import Space, frozen


def words_of(space: Space[FiniteRing], rows: DigitRows) -> Iterator[Vector]:
    """Yield each sum of the rows in which a row is taken fewer times than the number beside it."""
    vectors = [(space.vector(row), p) for row, p in rows]  # Sage adds these faster than it makes them
    digits, word = [0] * len(rows), space.vector(())
    while True:
        yield word
        for i, (row, p) in enumerate(vectors):
            digits[i] = (digits[i] + 1) % p
            word = frozen(word + row if digits[i] else word - (p - 1) * row)
            if digits[i]:
                break
        else:
            return


def check_listable_words(count: int, length: int) -> int:
    """Return a code's ``len``. Python asks for it before it makes a list, so refuse a long one now."""
    check_size(count * length, "a list of all words (use cardinality() to count them)")
    return count
