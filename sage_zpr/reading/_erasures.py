"""A word with its erasures."""

from collections.abc import Iterable
from typing import TypeAlias

from sage_zpr._checks import as_integer, as_list, check_size, shown
from sage_zpr._sage import Element, Integer, Polynomial, Ring, Vector
from sage_zpr._types import Row, Symbols, WordLike
from sage_zpr.reading._entries import is_sequence
from sage_zpr.reading._foreign import native
from sage_zpr.reading._frames import ERASED
from sage_zpr.reading._warnings import warn_ambiguous
from sage_zpr.reading._words import TO_DECODE, as_word
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._families import finite_ring
from sage_zpr.rings._packed import Space, padded, trimmed
from sage_zpr.rings._polynomials import is_polynomial_ring

Erasures: TypeAlias = list[tuple[Integer, Integer]] | list[Integer]


def _holds_numbers(value: object) -> bool:
    """Return whether a ``native`` value could be the coefficients of one entry."""
    if isinstance(value, Vector):
        return not is_polynomial_ring(value.base_ring())
    return isinstance(value, list | tuple) and not any(
        isinstance(x, str) or is_sequence(x) or isinstance(x, Polynomial) for x in value
    )


def _split(value: object, ring: Ring, length: int) -> tuple[WordLike, object]:
    """Return ``(word, erased)``, given that pair or a word alone, which may have two entries too."""
    if not (isinstance(value, tuple | list) and len(value) == 2):
        return value, []
    first, second = (native(item, "word") for item in value)
    if not is_sequence(first):
        is_entry = not is_sequence(second) or (
            length == 2 and is_polynomial_ring(ring) and _holds_numbers(second)
        )
        return (value, []) if is_entry or not isinstance(first, str) else (value[0], value[1])
    if length != 2 or not is_polynomial_ring(ring) or not _holds_numbers(first):
        return value[0], value[1]
    if not is_sequence(second):
        return value, []
    if not _holds_numbers(second):
        return value[0], value[1]
    # Two lists of numbers. Erasures are pairs, so the second lists none unless it is empty.
    if len(first) != 2:
        return (value, []) if len(second) or isinstance(value, list) else (value[0], value[1])
    if not len(second):
        if isinstance(value, list) and not isinstance(first, Vector):
            warn_ambiguous(
                f"word is read as the word {shown(first)} with no erasures. If it lists the coefficients of "
                "two entries, write [0] for the second; if not, give the pair as a tuple"
            )
        return value[0], value[1]
    if isinstance(value, tuple):
        raise TypeError(
            f"word is ambiguous: {shown(value)} may be the coefficients of two entries, or a word and its "
            "erasures. Give a list for the first; for the second, each erasure must be a pair "
            "(time, position)"
        )
    return value, []


def _places(erased: object, space: Space[FiniteRing]) -> list[int]:
    is_block, what = space.variable is None, "a list of (time, position) pairs"
    if isinstance(erased, Vector) and is_block and erased.base_ring().cardinality() == 2:
        # Sage's own channels mark erasures in a vector over GF(2).
        marks = as_word(erased, "erased", space.over(finite_ring(erased.base_ring())))
        return [position for position, mark in enumerate(marks) if mark]
    if isinstance(erased, Element):
        raise TypeError(f"erased must be {what}, got {shown(erased)}")
    places = []
    for i, place in enumerate(as_list(erased, "erased", what)):
        if is_block and not hasattr(place, "__len__"):
            place = (0, place)
        pair = as_list(place, f"erased[{i}]", "a pair (time, position)")
        if len(pair) != 2:
            raise ValueError(f"erased[{i}] must be a pair (time, position), got {shown(place)}")
        time = as_integer(pair[0], f"the time of erased[{i}]", 0, 0 if is_block else None)
        places.append(time * space.n + as_integer(pair[1], f"the position of erased[{i}]", 0, space.n - 1))
    return places


def as_received_word(value: WordLike, space: Space[FiniteRing]) -> Symbols:
    """Return the blocks of a word, or of a pair ``(word, erased)``, with ``ERASED`` at the erasures."""
    word, erased = _split(value, space.scalars(), space.n)
    places = _places(erased, space)
    blocks = max(places, default=0) // space.n + 1
    check_size(blocks * space.n, "the word, up to its last erasure,")
    received = space.blocks(as_word(word, "word", space, TO_DECODE), blocks)
    received.flat[places] = ERASED
    return received


def with_erasures_as_given(
    given: WordLike, space: Space[FiniteRing], word: Row, places: Iterable[int]
) -> tuple[Vector, Erasures]:
    """Return ``word`` with zeros at these flat places, and the places in the form that ``given`` has."""
    numbers = sorted(map(Integer, places))
    symbols = list(padded(word, int(numbers[-1]) + 1 if numbers else 0))
    for place in numbers:
        symbols[place] = 0
    erased = _split(given, space.scalars(), space.n)[1] if space.variable is None else None
    has_pairs = erased is None or (isinstance(erased, list | tuple | set) and any(map(is_sequence, erased)))
    return space.vector(trimmed(symbols)), [i.quo_rem(space.n) for i in numbers] if has_pairs else numbers
