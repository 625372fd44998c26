"""The codewords that agree with a word outside its erasures, by linear algebra."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy

from sage_zpr._types import Row, Symbols
from sage_zpr.algebra._products import times
from sage_zpr.decoding._paths import within_memory_limit
from sage_zpr.options import zpr_options
from sage_zpr.reading._frames import ERASED
from sage_zpr.rings._packed import PackedMatrix


class Filling(NamedTuple):
    """One such codeword, the p-dimension of the choice, and the places where the choice matters."""

    codeword: Row
    freedom: int
    open_places: Sequence[int]


def symbols_and_marks(received: Symbols) -> tuple[Symbols, list[bool]]:
    """Return the flat symbols with zeros at the erasures, and whether each is erased."""
    erased = (received == ERASED).ravel()
    return numpy.where(erased, 0, received.ravel()), erased.tolist()


def with_erasures(received: Symbols, places: Sequence[int] | Symbols) -> Symbols:
    """Return a copy in which these flat places are erased too."""
    copy = received.copy()
    copy.flat[numpy.array(places, dtype=numpy.int64)] = ERASED
    return copy


def fill(G: PackedMatrix, received: Symbols, lists_open: bool = False) -> Filling | None:
    """Fill in blocks that zeros follow. ``G`` must be reduced, for a word's degree to bound its message's."""
    with within_memory_limit():
        found = G.ring.arithmetic.fill_erasures(
            G.rows, G.n, *symbols_and_marks(received), zpr_options.memory_limit, lists_open
        )
    return None if found is None else Filling(times(found[0], G), *found[1:])
