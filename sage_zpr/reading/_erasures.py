"""Telling a word from a pair of a word and its erasures."""

from typing import Any

from sage.structure.element import Vector as SageVector

from sage_zpr._checks import shown
from sage_zpr._types import Ring
from sage_zpr.reading._entries import is_sequence
from sage_zpr.reading._foreign import native
from sage_zpr.reading._warnings import warn_ambiguous
from sage_zpr.rings._moduli import is_polynomial, is_polynomial_ring


def _holds_numbers(value: Any) -> bool:
    """Return whether a ``native`` value could be the coefficients of one entry."""
    if isinstance(value, SageVector):
        return not is_polynomial_ring(value.base_ring())
    return isinstance(value, list | tuple) and not any(
        isinstance(x, str) or is_sequence(x) or is_polynomial(x) for x in value
    )


def split_erasures(value: Any, ring: Ring, length: int) -> tuple[Any, Any]:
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
        if isinstance(value, list) and not isinstance(first, SageVector):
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
