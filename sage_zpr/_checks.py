"""Checks of plain arguments, with errors that give the argument, the requirement and the value."""

import math
import numbers
import random
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import Any, TypeVar

from sage.misc.randstate import current_randstate
from sage.rings.rational import Rational

from sage_zpr._sage import Integer, Parent

_T = TypeVar("_T")
MAX_COEFFICIENTS = 2 * 10**7
_MAX_ITEMS = 2 * 10**7  # of anything but a list, since an iterator may never end


def shown(value: object, width: int = 80) -> str:
    """Return ``repr(value)`` on one line, cut to fit an error message."""
    try:
        text = " ".join(repr(value).split())
    except ValueError:  # Python refuses to print very long integers
        return "a very large integer"
    return text if len(text) <= width else text[: width - 3] + "..."


def as_integer(value: object, name: str, minimum: int | None = None, maximum: int | None = None) -> int:
    """Return ``value`` as an ``int``. A rational such as ``4/2`` counts; a float or a ``bool`` does not."""
    if isinstance(value, bool) or not isinstance(value, Rational | Fraction | numbers.Integral):
        raise TypeError(f"{name} must be an integer, got {shown(value)}")
    number = int(value)
    if number != value:
        raise ValueError(f"{name} must be an integer, got {shown(value)}")
    if minimum is not None and number < minimum:
        raise ValueError(f"{name} must be at least {minimum}, got {shown(number)}")
    if maximum is not None and number > maximum:
        raise ValueError(f"{name} must be at most {maximum}, got {shown(number)}")
    return number


def as_choice(value: object, name: str, choices: Sequence[_T]) -> _T:
    """Return ``value``, which must be one of ``choices``: strings, and perhaps ``None``."""
    if (value is None or isinstance(value, str)) and value in choices:
        return choices[choices.index(value)]
    error = ValueError if isinstance(value, str) else TypeError
    raise error(f"{name} must be one of {', '.join(map(repr, choices))}, got {shown(value)}")


def as_flag(value: object, name: str) -> bool:
    """Return ``value``, which must be ``True`` or ``False``."""
    if not isinstance(value, bool):
        raise TypeError(f"{name} must be True or False, got {shown(value)}")
    return value


def as_optional_flag(value: object, name: str) -> bool | None:
    """Return ``value``, which must be ``True``, ``False`` or ``None``."""
    if not (value is None or isinstance(value, bool)):
        raise TypeError(f"{name} must be True, False or None, got {shown(value)}")
    return value


def _size(value: Any) -> float | Integer:
    """Return the number of items if that is known without listing them, and otherwise 0."""
    with suppress(TypeError, NotImplementedError, AttributeError):
        try:
            return value.cardinality() if isinstance(value, Parent) else len(value)
        except OverflowError:
            return math.inf
    return 0


def as_list(value: Any, name: str, what: str) -> list[Any]:
    """Return the items of ``value``, which must be ``what``: something like a list, but not a string."""
    if isinstance(value, list | tuple):
        return list(value)
    if not isinstance(value, str | bytes | bytearray | Mapping):
        with suppress(TypeError, NotImplementedError):
            iterator = iter(value)
            if _size(value) <= _MAX_ITEMS:
                items = list(islice(iterator, _MAX_ITEMS + 1))
                if len(items) <= _MAX_ITEMS:
                    return items
            raise ValueError(f"{name} must have at most {_MAX_ITEMS} items, got {shown(value)}")
    raise TypeError(f"{name} must be {what}, got {shown(value)}")


def as_seconds(seconds: Any) -> float:
    """Return a time limit as a ``float``."""
    number = math.nan
    if not isinstance(seconds, str | bytes | bool):
        with suppress(TypeError, ValueError):
            number = float(seconds)
    if not number >= 0:
        error = TypeError if math.isnan(number) else ValueError
        raise error(f"seconds must be a number that is not negative, got {shown(seconds)}")
    return number


def as_seed(seed: object) -> int:
    """Return ``seed`` as an ``int``. For ``None``, draw one from the state that ``set_random_seed`` sets."""
    if seed is None:
        return int(current_randstate().python_random().getrandbits(63))
    return as_integer(seed, "seed", minimum=0)


def random_source(seed: object) -> random.Random:
    """Return a private random generator for ``seed``."""
    return random.Random(as_seed(seed))


class TooLargeError(ValueError):
    """Input past the limit on sizes. It may well be a codeword, so ``in`` must not answer ``False``."""


def check_size(count: int, what: str) -> None:
    """Refuse ``what`` if it would hold too many coefficients."""
    if count > MAX_COEFFICIENTS:
        raise TooLargeError(f"{what} must have at most {MAX_COEFFICIENTS} coefficients, got {shown(count)}")


def as_real(value: Any, name: str, least: float, most: float) -> float:
    """Return ``value`` as a ``float`` from ``least`` to ``most``."""
    try:
        if isinstance(value, str | bytes | bool) or hasattr(value, "modulus"):
            raise TypeError
        number = float(value)
    except OverflowError:
        number = math.inf
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be a real number, got {shown(value)}") from None
    if not least <= number <= most:
        raise ValueError(f"{name} must be from {least} to {most}, got {shown(value)}")
    return number
