"""Recognizing the MDS block codes that have an algebraic decoder, and locating the errors in their words."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import count
from math import prod
from typing import TypeAlias

import numpy
from numpy.typing import ArrayLike

from sage_zpr._kernel.wrong_places import by_syndromes
from sage_zpr._sage import RingElement
from sage_zpr._types import Row, Symbols
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.decoding._filling import symbols_and_marks
from sage_zpr.decoding._paths import within_memory_limit
from sage_zpr.options import zpr_options
from sage_zpr.reading._frames import ERASED
from sage_zpr.rings._chain_ring import ChainRing
from sage_zpr.rings._packed import PackedMatrix, padded

# Yields lists of places in one block. If a codeword has 2t + e < d, one list holds all its t errors, and
# fewer than d places together with the erasures.
Locator: TypeAlias = Callable[[Symbols], Iterator[Sequence[int]]]


def _no_errors(block: Symbols) -> Iterator[Sequence[int]]:
    yield ()


def _by_majority(field: ChainRing, inverses: Row, block: Symbols) -> Iterator[Sequence[int]]:
    votes = {i: field.multiply(y, inverses[i]) for i, y in enumerate(block.tolist()) if y != ERASED}
    for winner, _ in Counter(votes.values()).most_common(1):
        yield [i for i, vote in votes.items() if vote != winner]


def wrong_places(
    field: ChainRing,
    trace: int,
    points: ArrayLike,
    multipliers: ArrayLike,
    checks: int,
    word: ArrayLike,
    erased: Sequence[bool],
) -> Row | None:
    """Run the kernel's ``by_syndromes`` within the memory limit."""
    with within_memory_limit():
        return by_syndromes(
            field.arithmetic, trace, points, multipliers, checks, word, erased, zpr_options.memory_limit
        )


def _by_syndromes(
    field: ChainRing, points: Row, multipliers: Row, checks: int, block: Symbols
) -> Iterator[Sequence[int]]:
    if (wrong := wrong_places(field, 0, points, multipliers, checks, *symbols_and_marks(block))) is not None:
        yield wrong


def _as_pairs(field: ChainRing, elements: Sequence[RingElement]) -> Row:
    return tuple(c for x in field.numbers(elements) for c in (x, 0))


def _of_reed_solomon(field: ChainRing, A: list[list[RingElement]]) -> Locator | None:
    """
    Return the locator for the parity checks `(I | A)`, if they are those of a generalized Reed-Solomon code.

    Let the first two points be infinity and 0. Then `A_{0j} / A_{ij} = c_i (x_j - x_i)`, with `c_1 = 1`.
    """
    zero, one = field.elements([0, 1])
    outer = [a * ~b for a, b in zip(A[0], A[1], strict=True)]
    if len(set(outer)) < len(outer):
        return None
    scales, inner = [], []
    for row in A[1:]:
        scale = (A[0][0] * ~row[0] - A[0][1] * ~row[1]) * ~(outer[0] - outer[1])
        if scale == zero:
            return None
        point = outer[0] - A[0][0] * ~(row[0] * scale)
        if any(a != b * scale * (x - point) for a, b, x in zip(A[0], row, outer, strict=True)):
            return None
        scales.append(scale)
        inner.append(point)
    points = inner + outer
    taken = set(field.numbers(points))
    if len(taken) < len(points):
        return None
    # The map 1/(x - pole) takes all points to finite ones.
    (pole,) = field.elements([next(x for x in count() if x not in taken)])
    multipliers = [
        c * (x - pole) ** (len(A) - 1) * ~prod((x - y for y in inner if y is not x), start=one)
        for c, x in zip(scales + A[0], points, strict=True)
    ]
    moved = [zero, *(~(x - pole) for x in points)]
    return partial(
        _by_syndromes, field, _as_pairs(field, moved), _as_pairs(field, [one, *multipliers]), len(A)
    )


def _of_extended(G: PackedMatrix, place: int) -> Locator | None:
    """Return a locator that takes one symbol to be wrong, and then right, if both shorter codes have one."""
    field, others = G.ring, [j for j in range(G.n) if j != place]
    punctured = block_locator(RowModule(G.columns(others)).basis)
    vanishing = G.with_rows(field.arithmetic.shortened(G.rows, place)[0])
    shortened = block_locator(RowModule(vanishing.columns(others)).basis)
    if punctured is None or shortened is None:
        return None
    row = next(row for row in G.whole_blocks() if row[place])
    (unit,) = field.arithmetic.scaled([row], field.inverse(row[place]))

    def locate(block: Symbols) -> Iterator[Sequence[int]]:
        rest = block[others]
        yield from ([place, *(others[i] for i in wrong)] for wrong in punctured(rest))
        if block[place] != ERASED:
            known = G.space.blocks(field.arithmetic.scaled([unit], int(block[place]))[0], 1)[0, others]
            rest = numpy.where(rest == ERASED, ERASED, field.subtract(numpy.maximum(rest, 0), known))
            yield from ([others[i] for i in wrong] for wrong in shortened(rest))

    return locate


def block_locator(G: PackedMatrix) -> Locator | None:
    """Return a locator for the code of the canonical basis ``G`` over a field, if it is of a known kind."""
    field, checks = G.ring, G.n - G.k
    parities = [padded(row, G.n)[:checks] for row in reversed(G.rows)]
    if len(G.rows[-1]) != checks + 1 or not all(map(all, parities)):  # then it is not MDS
        return None
    if checks < 2:
        return _no_errors
    if G.k == 1:
        return partial(_by_majority, field, tuple(map(field.inverse, G.rows[0])))
    if G.n <= field.q:
        return _of_reed_solomon(field, [[-x for x in field.elements(c)] for c in zip(*parities, strict=True)])
    # One symbol is the point at infinity, which any may be; or else the nucleus of a conic, as it is built.
    places = {field.q + 1: [0], field.q + 2: [1, G.n - 2]}.get(G.n, [])
    return next(filter(None, (_of_extended(G, place) for place in places)), None)
