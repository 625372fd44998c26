"""Flat sequences of digits and symbols, as users give and get them."""

import numbers
import re
from itertools import islice
from typing import Any, TypeAlias, cast

import numpy

from sage_zpr._checks import shown
from sage_zpr._sage import Integer, Polynomial, RingElement, Vector
from sage_zpr._types import Array, FrameLike, Symbols
from sage_zpr.errors import AmbiguousInputError
from sage_zpr.reading._digits import MAX_SYMBOLS, run_of_digits
from sage_zpr.reading._entries import in_order, own_ring
from sage_zpr.reading._foreign import Table, native, whole_value
from sage_zpr.reading._spelling import plain_text
from sage_zpr.reading._warnings import warn_ambiguous
from sage_zpr.rings._chain_ring import ChainRing, FiniteRing, dtype_for
from sage_zpr.rings._packed import Space

Frame: TypeAlias = Symbols | list[RingElement | None]

ERASED = -1
MODES = ("zero-tail", "truncated", "tail-biting")
_WITHOUT_SEPARATORS = str.maketrans("", "", " \t\r\n,;|[]()")
_GROUP = re.compile(r"[0-9?]+")
_LINE = re.compile(r"[0-9?][^;\n\])]*")


def flat_array(array: Array, name: str) -> Array:
    """Return an array, which must be flat or have only one row or column, as a flat one."""
    if array.ndim == 2 and 1 in array.shape:
        return (array if numpy.ma.isMaskedArray(array) else numpy.asarray(array)).ravel()
    if array.ndim != 1:
        raise ValueError(f"{name} must be flat, got an array of shape {array.shape}")
    return array


def flat_items(values: object, name: str, what: str) -> list[Any]:
    """Return the items of a list, a vector, or a matrix with only one row or column."""
    values = native(values, name)
    line = values.line() if isinstance(values, Table) else None
    return in_order(values, name, what) if line is None else line


def _warn_of_streams(text: str, plain: str, name: str, width: int) -> None:
    """Warn of text that has a group or a line for each place in a block, as a word has."""
    for part in (_GROUP, _LINE):
        parts = list(islice(part.finditer(plain), width + 1))
        if len(parts) != width:
            continue
        lengths = {len(found[0].translate(_WITHOUT_SEPARATORS)) for found in parts}
        if len(lengths) == 1 and lengths.isdisjoint((1, width)):
            warn_ambiguous(
                f"{name} = {shown(text)} is read from left to right, block after block. If each of its "
                f"{width} parts belongs to one input or output, interleave them; if not, take out what "
                "stands between them to avoid this warning"
            )
            return


def _from_text(text: str, name: str, bound: int, erasures: bool, width: int) -> Array:
    if bound > MAX_SYMBOLS:
        raise AmbiguousInputError(
            f"{name} is ambiguous: with {shown(bound)} symbols, text such as '11' may be one symbol or two. "
            f"Give a list of numbers, such as [11] or [1, 1], in place of {shown(text)}"
        )
    plain = plain_text(text)
    digits = plain.translate(_WITHOUT_SEPARATORS)
    if unexpected := set(digits) - set("0123456789" + "?" * erasures):
        raise ValueError(
            f"{name} must have one digit for each symbol{', or ? for an erased one' * erasures}, "
            f"got {shown(min(unexpected))} in {shown(text)}"
        )
    if width > 1:
        _warn_of_streams(text, plain, name, width)
    array = numpy.frombuffer(digits.encode("ascii"), dtype=numpy.uint8)
    return numpy.ma.array(array - numpy.uint8(ord("0")), mask=array == ord("?"))


def _element(item: RingElement, name: str, own: FiniteRing, ring: FiniteRing | None, of_digits: bool) -> int:
    [number] = own.numbers([item])
    if ring is not None and ring.holds(own):
        return number
    if of_digits and isinstance(ring, ChainRing) and ring.residue_field().holds(own):
        return ring.lift(number)
    wanted = "an integer" if ring is None else f"in {ring.full_name()}"
    if ring is not None and ring.are_integers:
        wanted = f"modulo {shown(ring.size)}"
    raise TypeError(f"{name} must be {wanted}, got an element of {own.full_name()}")


def _symbol(item: Any, name: str, ring: FiniteRing | None, of_digits: bool) -> int:
    item = native(item, name)
    if not isinstance(item, Polynomial) and (own := own_ring(item)):
        return _element(item, name, own, ring, of_digits)
    digits = run_of_digits(item) if isinstance(item, str) else None
    if digits is not None and len(digits) > 1:
        raise AmbiguousInputError(
            f"{name} is ambiguous: {shown(item)} may be one number, a block, or all that one output sends. "
            "Give numbers, or join the symbols into one string, in the order sent"
        )
    number = whole_value(item) if digits is None else int(digits)
    if number is None:
        error = ValueError if isinstance(item, numbers.Rational) else TypeError
        raise error(f"{name} must be an integer, got {shown(item)}")
    return number


def _from_items(
    items: list[Any], name: str, ring: FiniteRing | None, of_digits: bool, erasures: bool
) -> Array:
    kinds, erased = set(map(type, items)), None
    if erasures and type(None) in kinds:
        erased = [item is None for item in items]
        items, kinds = [0 if item is None else item for item in items], kinds - {type(None)}
    if ring and all(isinstance(item, RingElement) and item.parent() is ring.sage for item in items):
        items = ring.numbers(items)
    elif not all(issubclass(kind, numbers.Integral | numpy.bool_) for kind in kinds):
        items = [_symbol(item, f"{name}[{i}]", ring, of_digits) for i, item in enumerate(items)]
    try:
        array = numpy.fromiter(map(int, items), numpy.int64, len(items))
    except OverflowError:
        array = numpy.fromiter(map(int, items), object, len(items))
    return array if erased is None else numpy.ma.array(array, mask=erased)


def _whole_floats(array: Array, name: str) -> Array:
    is_whole = (array == numpy.rint(array)) & (abs(array) < 2.0 ** (numpy.finfo(array.dtype).nmant + 1))
    if not is_whole.all():
        i = int(is_whole.argmin())
        raise TypeError(f"{name} must be integers, got {array[i]} at {name}[{i}]")
    return array.astype(numpy.int64)


def as_numbers(
    values: object, name: str, bound: int, ring: FiniteRing | None, erasures: bool = False, width: int = 1
) -> Symbols:
    """
    Return a flat list, array or text of integers below ``bound`` as an array, which may be the user's own.

    An element of ``ring`` stands for its number; if not all are below ``bound``, so does one of the residue
    field for that of its digit. With ``erasures``, a ``None``, a masked entry or a ``?`` becomes ``ERASED``.
    A block has ``width`` symbols.
    """
    if isinstance(values, str):
        array = _from_text(values, name, bound, erasures, width)
    elif isinstance(values, numpy.ndarray) and values.dtype.kind in "biuf":
        array = flat_array(values, name)
    else:
        listed = flat_array(values, name).tolist() if isinstance(values, numpy.ndarray) else values
        items = flat_items(listed, name, "a flat list or array of integers")
        array = _from_items(items, name, ring, ring is not None and bound < ring.size, erasures)
    erased = numpy.ma.getmaskarray(array) if numpy.ma.is_masked(array) else None
    if erased is not None and not erasures:
        raise ValueError(f"{name} must have no masked entry, got {numpy.ma.count_masked(array)}")
    array = numpy.ma.filled(array, 0)
    if array.dtype.kind == "f":
        array = _whole_floats(array, name)
    if array.size and (int(array.min()) < 0 or int(array.max()) >= bound):
        i = next(i for i, item in enumerate(array.tolist()) if not 0 <= item < bound)
        hint = " (an erased symbol is None, or masked in an array)" if erasures and array[i] < 0 else ""
        raise ValueError(f"{name}[{i}] must be from 0 to {bound - 1}, got {shown(int(array[i]))}{hint}")
    if array.dtype == bool:  # or a large modulus would get Python's booleans
        array = array.astype(numpy.uint8)
    array = array.astype(ring.dtype if ring else dtype_for(bound), copy=False)
    return array if erased is None else numpy.where(erased, ERASED, array)


def as_symbols(
    values: FrameLike, name: str, ring: FiniteRing, erasures: bool = False, width: int = 1
) -> Symbols:
    """Like :func:`as_numbers`, for any elements of ``ring``."""
    return as_numbers(values, name, ring.size, ring, erasures, width)


def in_blocks(flat: Symbols, k: int, name: str) -> Symbols:
    """Return a flat message with a row for each block."""
    blocks = len(flat) // max(k, 1)
    if blocks * k != len(flat):
        raise ValueError(f"{name} must come in whole blocks of k = {k}, got {len(flat)}")
    return flat.reshape(blocks, k)


def as_digit_blocks(digits: FrameLike, ring: ChainRing, k: int) -> Symbols:
    """Return a flat message of digits with a row for each block."""
    bound = ring.lift(ring.q - 1) + 1
    flat = as_numbers(digits, "digits", bound, ring, width=k)
    if bound > ring.q and (others := flat != ring.lift(ring.digit_residues(flat, 0))).any():
        i, first = int(others.argmax()), ", ".join(map(shown, islice(ring.digits(), 8)))
        raise ValueError(
            f"digits[{i}] must be the number of a digit of {ring}: one of {first}{', ...' * (ring.q > 8)}; "
            f"got {shown(int(flat[i]))}. The elements of the residue field serve too"
        )
    return in_blocks(flat, k, "digits")


def as_offset(offset: FrameLike, space: Space[FiniteRing]) -> Symbols | None:
    """Return the block that the user adds to each output block, or ``None`` if there is none."""
    if offset is None:
        return None
    block = as_symbols(offset, "offset", space.ring)
    if len(block) != space.n:
        raise ValueError(f"offset must be one block of {space.n} symbols, got {len(block)}")
    return block


def _has_elements(given: FrameLike) -> bool:
    is_listed = isinstance(given, list | tuple | Vector)
    return is_listed and any(map(own_ring, {type(item): item for item in cast(list[object], given)}.values()))


def in_the_form_of(given: FrameLike, array: Symbols, ring: FiniteRing) -> Frame:
    """
    Return ``array`` as an array if the user gave one, and otherwise as a list of Sage's integers.

    Where Sage would take those for other elements than the ones that they number, elements give elements.
    """
    if isinstance(given, numpy.ndarray):
        erased = array == ERASED
        if not numpy.count_nonzero(erased):
            return array
        return numpy.ma.array(numpy.where(erased, 0, array), mask=erased)
    items = array.tolist()
    seen = list(set(items) - {ERASED})
    values = ring.elements(seen) if not ring.are_integers and _has_elements(given) else map(Integer, seen)
    return list(map(dict(zip(seen, values, strict=True)).get, items))
