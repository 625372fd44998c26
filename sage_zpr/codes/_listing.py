"""Listing the words of a block code."""

from collections.abc import Iterator

from sage_zpr._types import Int, Vector
from sage_zpr.rings._matrices import check_size, frozen


def words_of(zero: Vector, rows: list[tuple[Vector, int]]) -> Iterator[Vector]:
    """Yield each sum of the rows in which a row is taken fewer times than the number beside it."""
    digits, word = [0] * len(rows), zero
    while True:
        yield word
        for i, (row, p) in enumerate(rows):
            digits[i] = (digits[i] + 1) % p
            word = frozen(word + row if digits[i] else word - (p - 1) * row)
            if digits[i]:
                break
        else:
            return


def check_listable_words(count: Int, length: Int) -> int:
    """Return a code's ``len``. Python asks for it before it makes a list, so refuse a long one now."""
    check_size(count * length, "a list of all words (use cardinality() to count them)")
    return int(count)
