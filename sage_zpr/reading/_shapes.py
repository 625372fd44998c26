"""An argument that may be an entry, a word or a matrix."""

from typing import Any

from sage.structure.element import Element
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from sage_zpr._checks import shown
from sage_zpr._types import Ring
from sage_zpr.reading._entries import in_order, is_sequence, modular_rings, native_entry
from sage_zpr.reading._foreign import Table, Tables, native
from sage_zpr.reading._generators import as_any_matrix
from sage_zpr.reading._matrix_text import parse_matrix
from sage_zpr.reading._words import as_any_word
from sage_zpr.rings._moduli import coefficient_ring


def as_entry_word_or_matrix(x: Any, ring: Ring | None, name: str) -> Element:
    """Return one of Sage's elements, vectors or matrices, whichever has the shape of the user's ``x``."""
    if isinstance(x, Element) and ring is None:
        own = x.base_ring() if isinstance(x, SageMatrix | SageVector) else x.parent()
        if modular_rings([], [own]) == [own]:
            coefficient_ring(own, f"the ring of {name}")
            return x
    value = native(x, name)
    if isinstance(value, str) and set(value) & set("[,;&\n"):
        value = parse_matrix(value, name)
    if isinstance(value, Table | Tables):
        return as_any_matrix(value, ring, name)
    if is_sequence(value):
        items = in_order(value, name, "an element, a polynomial, a vector or a matrix")
        is_matrix = any(is_sequence(native(item, name)) for item in items)
        return as_any_matrix(items, ring, name) if is_matrix else as_any_word(items, name, ring)
    if ring is None and not modular_rings([native_entry(value, name)], []):
        raise TypeError(
            f"{name} must be an element, polynomial, vector or matrix over Zmod(p^r), unless the argument "
            f"ring is given, got {shown(x)}"
        )
    return as_any_word([value], name, ring)[0]
