"""What happens to a frame between the encoder and the channel: its offset, and its puncturing."""

from typing import Any

import numpy

from sage_zpr._types import Array
from sage_zpr.reading._frames import ERASED
from sage_zpr.reading._patterns import as_pattern


def with_offset(frame: Array, offset: Array | None, modulus: int) -> Array:
    """Return a table of blocks with ``offset`` added to each."""
    return frame if offset is None else (frame + offset) % modulus


def without_offset(received: Array, offset: Array | None, modulus: int) -> Array:
    """Return whole blocks of flat symbols, samples or rows of costs, as if no ``offset`` had been added."""
    if offset is None:
        return received
    offsets = numpy.tile(offset, len(received) // len(offset))
    if received.ndim == 2:
        return numpy.take_along_axis(received, (numpy.arange(modulus) + offsets[:, None]) % modulus, axis=1)
    if received.dtype.kind == "c":
        return numpy.asarray(received * numpy.exp(-2j * numpy.pi / modulus * offsets))
    return numpy.where(received == ERASED, ERASED, (received - offsets) % modulus)


def _by_time(pattern: Any, n: int) -> Array:
    """Return the user's puncturing pattern as a boolean array with one row for each time."""
    return numpy.array(as_pattern(pattern, n), dtype=bool).T


def _kept_places(pattern: Array, blocks: int) -> Array:
    """Return, for each symbol of so many blocks, whether ``pattern`` sends it."""
    return numpy.tile(pattern, (blocks // len(pattern) + 1, 1))[:blocks].ravel()


def punctured(frame: Array, pattern: Any) -> Array:
    """Return the flat symbols of a table of blocks that the user's ``pattern``, if there is one, sends."""
    if pattern is None:
        return frame.ravel()
    return frame.ravel()[_kept_places(_by_time(pattern, frame.shape[1]), len(frame))]


def unpunctured(received: Array, pattern: Any, n: int, filler: Any, name: str) -> Array:
    """Return ``received`` with ``filler`` in the places that the user's ``pattern`` left out."""
    pattern = _by_time(pattern, n)
    sent = pattern.sum(axis=1)
    if not sent.all():
        raise ValueError(
            "pattern must keep a symbol of each block, or the length of the frame is ambiguous; "
            f"got only zeros in column {int(sent.argmin())}"
        )
    periods, rest = divmod(len(received), int(sent.sum()))
    ends = [0, *sent.cumsum().tolist()]
    if rest not in ends:
        raise ValueError(f"{name} must end with a whole block of the pattern, got {len(received)} symbols")
    kept = _kept_places(pattern, periods * len(pattern) + ends.index(rest))
    full = numpy.full((len(kept), *received.shape[1:]), filler, dtype=received.dtype)
    full[kept] = received
    return full
