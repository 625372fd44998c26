"""Real and complex numbers of any type, as doubles."""

import math
from typing import Any

import numpy
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.infinity import infinity

from sage_zpr._checks import shown
from sage_zpr._types import Array

LARGEST = 1e100  # so that no sum overflows


def as_double(item: Any, kind: type, name: str) -> Any:
    """Return ``item`` as a ``float`` or, if ``kind`` allows, a ``complex``."""
    if type(item) is float:
        return item
    try:
        if isinstance(item, str | bytes | IntegerMod_abstract):
            raise TypeError
        double = kind(item)
        if double in (math.inf, -math.inf) and abs(item) < infinity:
            raise OverflowError  # which Sage's numbers do not raise
    except OverflowError:
        raise ValueError(f"{name} must be at most {LARGEST} in size, got {shown(item)}") from None
    except (TypeError, ValueError):
        raise TypeError(
            f"{name} must be {'real' if kind is float else 'complex'} numbers, got {shown(item)}"
        ) from None
    return double


def as_doubles(array: Array, kind: type, name: str) -> Array:
    """Return an array of doubles, in which masked entries and ``None`` are 0."""
    array = numpy.ma.filled(array, 0)
    if array.dtype == object:
        items = [0 if item is None else as_double(item, kind, name) for item in array.ravel().tolist()]
        return numpy.array(items, dtype=kind).reshape(array.shape)
    if array.dtype.kind not in ("biuf" if kind is float else "biufc"):
        raise TypeError(f"{name} must be {'real ' * (kind is float)}numbers, got an array of {array.dtype}")
    return numpy.ascontiguousarray(array, dtype=kind)


def first_bad(array: Array, good: Array, name: str, what: str) -> ValueError:
    """Return the error for the first entry of ``array`` that is not ``good``."""
    place = tuple(int(i) for i in numpy.argwhere(~good)[0])
    return ValueError(f"{name}{''.join(f'[{i}]' for i in place)} must be {what}, got {array[place]}")
