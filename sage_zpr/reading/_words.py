"""Words and messages in every form."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeGuard, cast

from sage_zpr._checks import check_size, shown
from sage_zpr._interrupts import held
from sage_zpr._sage import Polynomial, Ring, Vector
from sage_zpr._types import Row, WordLike
from sage_zpr.errors import AmbiguousInputError
from sage_zpr.reading._digits import MAX_SYMBOLS, run_of_digits
from sage_zpr.reading._entries import (
    DigitReader,
    Entry,
    EntryReader,
    common_ring,
    in_order,
    is_read_as_it_is,
    is_sequence,
    modular_rings,
    native_entry,
    packed_size,
    packed_word,
)
from sage_zpr.reading._foreign import Symbolic, Table, Tables, native
from sage_zpr.reading._matrix_text import parse_matrix
from sage_zpr.reading._spelling import plain_text
from sage_zpr.rings._chain_ring import ChainRing, FiniteRing
from sage_zpr.rings._families import chain_ring, finite_ring, require_chain_ring
from sage_zpr.rings._packed import Space
from sage_zpr.rings._polynomials import Polynomials, is_polynomial_ring, variable_of

_WHAT = "a vector or a list of entries"
_FOR_A_POLYNOMIAL = (
    "for coefficients from x^0 up, give a list within a list, as in [[3, 1, 2, 1]], or write the polynomial "
    "out, as in '3 + x + 2x^2 + x^3'"
)
TO_ENCODE = "for a flat message, block after block, use encode_symbols of the code's p_encoder()"
TO_ENCODE_OVER_THE_RING = "for a flat message, block after block, use the encoder's encode_symbols"
TO_DECODE = "for a flat frame, block after block, use decode_symbols of the code's decoder()"


class _Typed(NamedTuple):
    """The entries of a word as they were typed, and the ring of its vector or matrix, if it has one."""

    entries: list[Any]
    ring: Ring | None = None


def _from_text(text: str, name: str, ring: Ring | None, length: int | None) -> list[Any]:
    if (
        ring is not None
        and not is_polynomial_ring(ring)
        and (symbols := finite_ring(ring)).size <= MAX_SYMBOLS
    ):
        digits = run_of_digits(text)
        if digits and len(digits) > 1 and length in (None, len(digits)):
            if int(max(digits)) >= symbols.size:
                raise ValueError(f"{name} must have the digits 0 to {symbols.size - 1}, got {shown(text)}")
            numbers = list(map(int, digits))
            return numbers if symbols.are_integers else list(symbols.elements(numbers))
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


def _from_sequence(v: object, name: str, length: int | None) -> _Typed:
    entries = in_order(v, name, _WHAT)
    if len(entries) == 1 and length != 1 and is_sequence(row := native(entries[0], name)):
        if isinstance(row, list | tuple | Vector) and len(row) == length:
            return _Typed(list(row))
        if isinstance(row, list | tuple) and any(isinstance(x, str) or is_sequence(x) for x in row):
            return _Typed(list(row))
    return _Typed(entries)


def _typed(v: object, name: str, ring: Ring | None, length: int | None) -> _Typed:
    v = native(v, name)
    if isinstance(v, Vector):
        return _Typed(list(v), v.base_ring())
    if isinstance(v, str):
        return _Typed(_from_text(v, name, ring, length))
    if isinstance(v, Table):
        return _from_table(v, name, ring, length)
    if v is None or isinstance(v, Tables | bytes):
        raise TypeError(f"{name} must be {_WHAT}, got {shown(v)}")
    return _from_sequence(v, name, length) if is_sequence(v) else _Typed([v])


def word_entries(v: object, name: str, ring: Ring) -> list[Any]:
    """Return the entries of the user's word, as typed."""
    return _typed(v, name, ring, None).entries


def _for_digits(ring: Ring, flat: str | None) -> str:
    if not is_polynomial_ring(ring):
        symbols = "numbers" if finite_ring(ring).are_integers else "elements"
        return f"for one symbol for each digit, give a list of {symbols}, as in [1, 0, 1]"
    advice = "for the coefficients of a polynomial, give a list from D^0 up, as in [[1, 0, 1], ...]"
    return f"{advice}; {flat}" if flat else advice


@held
def _read(
    v: object, name: str, ring: Ring | None, length: int | None, flat: str | None, digits: ChainRing | None
) -> tuple[Space[FiniteRing], list[Entry]]:
    """Return a space for the word, which has a variable if ``ring`` or an entry has, and its entries."""
    typed = _typed(v, name, ring, length)
    if ring is not None and length is not None and len(typed.entries) != length:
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
    if digits and parents and parents[0].characteristic() == digits.p != digits.characteristic:
        common_ring(parents, digits.residue_field().sage, name)  # the elements of that field are the digits
        parents = []
    target = common_ring(parents, ring, name)
    advice = _for_digits(target, flat)
    reader = (
        EntryReader(target, name, advice) if digits is None else DigitReader(target, name, advice, digits)
    )
    values = [reader.read(entry, f"{name}[{j}]") for j, entry in enumerate(entries)]
    reader.finish()
    if length is not None and not is_polynomial_ring(ring) and packed_size(values) > length:
        raise ValueError(f"{name} must have constant entries, got {shown(v)}")
    return reader.space(len(values)), values


def _packed(entries: Sequence[Entry], name: str) -> Row:
    check_size(packed_size(entries), name)
    return packed_word(entries)


def _is_in(v: WordLike, space: Space[FiniteRing]) -> TypeGuard[Vector]:
    return isinstance(v, Vector) and v.parent() is space.module()


def as_word(v: WordLike, name: str, space: Space[FiniteRing], flat: str | None = None) -> Row:
    """
    Return the user's word of this space, whatever its own variable is called.

    ``flat`` tells a user who has given a flat sequence of symbols where to take it.
    """
    if _is_in(v, space):
        return space.pack(v, name)
    return _packed(_read(v, name, space.scalars(), space.n, flat, None)[1], name)


def as_message(u: WordLike, space: Space[FiniteRing], flat: str | None) -> Vector:
    """Return the user's message as one of Sage's vectors, which is not copied if it is one already."""
    return u if _is_in(u, space) else space.vector(as_word(u, "message", space, flat))


def as_digit_message(u: WordLike, space: Space) -> Vector:
    """Like :func:`as_message`, for a message whose coefficients must be digits."""
    if _is_in(u, space) and space.ring.are_digits(u.list()):
        return u
    _, entries = _read(u, "message", space.scalars(), space.n, TO_ENCODE, space.ring)
    return space.vector(_packed(entries, "message"))


@held
def _any_entries(v: WordLike, name: str, ring: Ring | None) -> tuple[Space, Sequence[Entry]]:
    if isinstance(v, Vector) and is_read_as_it_is(v.base_ring(), ring, name):
        own = Space(chain_ring(v.base_ring(), name), len(v), variable_of(v.base_ring()))
        if own.variable is None:
            return own, own.ring.numbers(v.list())
        return own, [own.ring.numbers(f.list()) for f in cast(Sequence[Polynomial], v.list())]
    space, entries = _read(v, name, ring, None, None, None)
    return space.over(require_chain_ring(space.ring, name)), entries


def as_any_word(v: WordLike, name: str, ring: Ring | None = None) -> tuple[Space, Row]:
    """Return the user's word, of any length, and its space: over its own chain ring, or over ``ring``."""
    space, entries = _any_entries(v, name, ring)
    return space, _packed(entries, name)


def as_coefficients(v: WordLike, name: str, ring: Ring | None = None) -> tuple[ChainRing, list[int]]:
    """Return the ring of such a word and its coefficients, entry by entry. Short entries are not padded."""
    space, entries = _any_entries(v, name, ring)
    return space.ring, [c for entry in entries for c in ([entry] if isinstance(entry, int) else entry)]


@held
def as_polynomials(
    value: object, name: str, ring: Polynomials, prepare: Callable[[Any], Any] = lambda g: g
) -> list[Polynomial]:
    """Return the user's polynomial, or list of them, over ``ring``. Each first goes through ``prepare``."""
    listed = list(value) if isinstance(value, list | tuple) else [value]
    entries = [native_entry(entry, name) for entry in listed]
    if len(entries) > 1 and not any(
        isinstance(g, (Polynomial, list | Symbolic)) or isinstance(g, str) and not run_of_digits(g)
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
    polynomials: list[Polynomial] = []
    for i, entry in enumerate(entries):
        reader = EntryReader(common_ring(modular_rings([entry], []), ring, name), name, _FOR_A_POLYNOMIAL)
        read = reader.read(entry, f"{name}[{i}]" if len(entries) > 1 else name)
        polynomials += cast(list[Polynomial], reader.ring.polynomials(ring, [packed_word([read])]))
        reader.finish()
    return polynomials
