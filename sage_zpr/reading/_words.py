"""Words and messages in every form."""

from collections.abc import Callable
from typing import Any, NamedTuple

from sage.modules.free_module import FreeModule
from sage.structure.element import Vector as SageVector

from sage_zpr._checks import shown
from sage_zpr._interrupts import held
from sage_zpr._types import Polynomial, Ring, Vector
from sage_zpr.errors import AmbiguousInputError
from sage_zpr.reading._digits import MAX_SYMBOLS, run_of_digits
from sage_zpr.reading._entries import (
    DigitReader,
    EntryReader,
    common_ring,
    in_order,
    is_sequence,
    modular_rings,
    native_entry,
)
from sage_zpr.reading._foreign import Symbolic, Table, Tables, native
from sage_zpr.reading._matrix_text import parse_matrix
from sage_zpr.reading._spelling import plain_text
from sage_zpr.rings._matrices import frozen
from sage_zpr.rings._moduli import coefficient_ring, integers_modulo, is_polynomial, is_polynomial_ring
from sage_zpr.rings._polynomials import element

_WHAT = "a vector or a list of entries"
_FOR_A_POLYNOMIAL = (
    "for coefficients from x^0 up, give a list within a list, as in [[3, 1, 2, 1]], or write the polynomial "
    "out, as in '3 + x + 2x^2 + x^3'"
)
TO_ENCODE = "for a flat message, block after block, use encode_symbols of the code's p_encoder()"
TO_DECODE = "for a flat frame, block after block, use decode_symbols of the code's decoder()"


class _Typed(NamedTuple):
    """The entries of a word as they were typed, and the ring of its vector or matrix, if it has one."""

    entries: list[Any]
    ring: Ring | None = None


def _from_text(text: str, name: str, ring: Ring | None, length: int | None) -> list[Any]:
    if ring is not None and not is_polynomial_ring(ring) and coefficient_ring(ring).order() <= MAX_SYMBOLS:
        digits = run_of_digits(text)
        if digits and len(digits) > 1 and length in (None, len(digits)):
            if int(max(digits)) >= ring.order():
                raise ValueError(f"{name} must have the digits 0 to {ring.order() - 1}, got {shown(text)}")
            return list(map(int, digits))
    if length == 1 and not set(plain_text(text)) & set("[,;&"):
        return [text]
    return _from_sequence(parse_matrix(text, name), name, length).entries


def _from_table(table: Table, name: str, ring: Ring | None, length: int | None) -> _Typed:
    line = table.line()
    if line is not None:
        return _Typed(line, table.ring)
    if table.source == "numpy" and is_polynomial_ring(ring) and length in (len(table.rows), table.ncols):
        raise AmbiguousInputError(
            f"{name} is ambiguous: a row of the array A may be the coefficients of one entry, or the symbols "
            "of one block. Give A.tolist() for the first, and A.T.tolist() for the second"
        )
    raise TypeError(f"{name} must be {_WHAT}, or a matrix with one row, got {shown(table)}")


def _from_sequence(v: Any, name: str, length: int | None) -> _Typed:
    entries = in_order(v, name, _WHAT)
    if len(entries) == 1 and length != 1 and is_sequence(row := native(entries[0], name)):
        if isinstance(row, list | tuple | SageVector) and len(row) == length:
            return _Typed(list(row))
        if isinstance(row, list | tuple) and any(isinstance(x, str) or is_sequence(x) for x in row):
            return _Typed(list(row))
    return _Typed(entries)


def _typed(v: Any, name: str, ring: Ring | None, length: int | None) -> _Typed:
    v = native(v, name)
    if isinstance(v, SageVector):
        return _Typed(v.list(), v.base_ring())
    if isinstance(v, str):
        return _Typed(_from_text(v, name, ring, length))
    if isinstance(v, Table):
        return _from_table(v, name, ring, length)
    if v is None or isinstance(v, Tables | bytes):
        raise TypeError(f"{name} must be {_WHAT}, got {shown(v)}")
    return _from_sequence(v, name, length) if is_sequence(v) else _Typed([v])


def word_entries(v: Any, name: str, ring: Ring) -> list[Any]:
    """Return the entries of the user's word, as typed."""
    return _typed(v, name, ring, None).entries


def _for_digits(ring: Ring, flat: str | None) -> str:
    if not is_polynomial_ring(ring):
        return "for one symbol for each digit, give a list of numbers, as in [1, 0, 1]"
    advice = "for the coefficients of a polynomial, give a list from D^0 up, as in [[1, 0, 1], ...]"
    return f"{advice}; {flat}" if flat else advice


def _read(
    v: Any, name: str, ring: Ring | None, length: int | None, flat: str | None, p: int | None
) -> tuple[Ring, list[Any]]:
    """Return a ring for the word, which has a variable if ``ring`` or an entry has, and its entries."""
    typed = _typed(v, name, ring, length)
    if length is not None and len(typed.entries) != length:
        # Digits that may stand for a word of the right length must not pass for a wrong word.
        checker = EntryReader(ring, name, _for_digits(ring, flat))
        for j, entry in enumerate(typed.entries):
            if isinstance(entry, str):
                checker.check_digits(entry, f"{name}[{j}]")
        raise ValueError(
            f"{name} must have {length} {'entry' if length == 1 else 'entries'}, "
            f"got {len(typed.entries)}{f'; {flat}' if flat else ''}"
        )
    entries = [native_entry(entry, name) for entry in typed.entries]
    parents = modular_rings(entries, [typed.ring])
    if p and ring and parents and parents[0].characteristic() == p != ring.characteristic():
        common_ring(parents, integers_modulo(p), name)  # the elements of GF(p) are the digits
        parents = []
    target = common_ring(parents, ring, name)
    advice = _for_digits(target, flat)
    reader = EntryReader(target, name, advice) if p is None else DigitReader(target, name, advice, p)
    values = [reader.read(entry, f"{name}[{j}]") for j, entry in enumerate(entries)]
    reader.finish()
    if ring is not None and length is not None and not is_polynomial_ring(ring):
        if not all(isinstance(value, int) for value in values):
            raise ValueError(f"{name} must have constant entries, got {shown(v)}")
        return ring, values
    return reader.polynomials if reader.has_variable else target, values


def _vector(ring: Ring, entries: Any) -> Vector:
    return frozen(FreeModule(ring, len(entries))(entries))


@held
def as_word(v: Any, name: str, ring: Ring, length: int, flat: str | None = None) -> Vector:
    """
    Return the user's word as an immutable vector over exactly ``ring``, whatever its own variable is called.

    ``flat`` tells a user who has given a flat sequence of symbols where to take it.
    """
    if isinstance(v, SageVector) and v.base_ring() is ring and len(v) == length:
        return _vector(ring, v.list())
    return _vector(*_read(v, name, ring, length, flat, None))


@held
def as_message(u: Any, ring: Ring, length: int, p: int) -> Vector:
    """Like :func:`as_word`, for a message whose coefficients must be digits, below ``p``."""
    return _vector(*_read(u, "message", ring, length, TO_ENCODE, p))


@held
def as_any_word(v: Any, name: str, ring: Ring | None = None) -> Vector:
    """Return the user's word, of any length, over its own ring or over ``ring``, or over its polynomials."""
    if isinstance(v, SageVector) and v.base_ring() is common_ring(
        modular_rings([], [v.base_ring()]), ring, name
    ):
        return _vector(v.base_ring(), v.list())
    return _vector(*_read(v, name, ring, None, None, None))


@held
def as_polynomials(
    value: Any, name: str, ring: Ring, prepare: Callable[[Any], Any] = lambda g: g
) -> list[Polynomial]:
    """Return the user's polynomial, or list of them, over ``ring``. Each first goes through ``prepare``."""
    listed = list(value) if isinstance(value, list | tuple) else [value]
    entries = [native_entry(entry, name) for entry in listed]
    if len(entries) > 1 and not any(
        is_polynomial(g) or isinstance(g, list | Symbolic) or isinstance(g, str) and not run_of_digits(g)
        for g in entries
    ):
        for g in entries:
            if isinstance(g, str):
                EntryReader(ring, name, _FOR_A_POLYNOMIAL).check_digits(g, name)
        raise TypeError(
            f"{name} must be a polynomial, a string such as '1 + x + x^3', or a list of these, not a list of "
            f"coefficients, got {shown(value)}; {_FOR_A_POLYNOMIAL}"
        )
    entries = list(map(prepare, entries))
    polynomials = []
    for i, entry in enumerate(entries):
        reader = EntryReader(common_ring(modular_rings([entry], []), ring, name), name, _FOR_A_POLYNOMIAL)
        polynomials.append(element(ring, reader.read(entry, f"{name}[{i}]" if len(entries) > 1 else name)))
        reader.finish()
    return polynomials
