"""Row distances: the least weight of the words whose messages have degree at most j."""

from contextlib import suppress
from typing import Any

from sage.modules.free_module import FreeModule

from sage_zpr._types import Matrix, Vector
from sage_zpr.algebra._blocking import terminated
from sage_zpr.algebra._sequences import Coordinates
from sage_zpr.algebra.digits import codeword_order, digit
from sage_zpr.distance._choice import choose, trellis_obstacle
from sage_zpr.distance._free import Lightest, hamming_weight_for, lightest_word
from sage_zpr.distance._scale import Scale, lightest_row
from sage_zpr.distance._watch import Watch
from sage_zpr.distance.weights import Weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._matrices import matrix_from_rows, row_degrees, with_variable, word_degree
from sage_zpr.rings._moduli import residue_ring
from sage_zpr.rings._polynomials import element

_FEW_WORDS = 2**20


def row_distance(G: Matrix, j: int, weight: Weight, algorithm: str | None) -> Any:
    """Return the row distance `d^r_j` of the p-basis ``G``, which must have a row."""
    G, watch = with_variable(G), Watch(f"row distance d_{j}")
    ceiling, _ = lightest_row(G, weight, watch)
    degree = sum(row_degrees(G))
    j = j if degree else 0
    if j > 2 * degree + 2:  # then the free distance is the smaller problem, and mostly has the same answer
        free = lightest_word(G, weight, algorithm, watch.part("free distance", "lower"))
        watch.tighten(lower=free.distance)
        with suppress(SearchLimitError):
            if _span(Coordinates(G).digits(free.word())) <= j:
                return free.distance
    if watch.lower == watch.upper:
        return watch.upper
    if weight.is_hamming and algorithm != "trellis":
        is_small = weight.r > 1 and weight.p ** (min(G.nrows() * (j + 1) // weight.r, 21)) <= _FEW_WORDS
        if is_small or (algorithm or choose(G, weight)) == "supports":
            _bound_by_block_codes(G, j, algorithm, watch)
            if watch.lower == watch.upper:
                return watch.upper
            if reason := "zero patterns do not settle them" if algorithm else trellis_obstacle(G):
                raise watch.limit(f"the words of these messages are no module, as digits carry, and {reason}")
    scale = Scale(G, weight, ceiling, watch)
    return scale.value(
        watch.run(G, lambda s: s.trellis_row_distance(scale.table, min(j, 2**62)), scale.reading)
    )


def _span(u: Vector) -> int:
    return word_degree(u) - min(int(entry.valuation()) for entry in u if entry)


def _bound_by_block_codes(G: Matrix, j: int, algorithm: str | None, watch: Watch) -> None:
    """
    Bound the Hamming row distance by the distances of block codes, with no trellis.

    Where digits carry past degree ``j`` the words are no module. They lie between two, which mostly have
    the same distance.
    """
    weight, (k, n), ring = hamming_weight_for(G), G.dimensions(), G.base_ring()
    shifts, coordinates = terminated(G, j + 1, "zero-tail"), Coordinates(G)

    def lightest(rows: Matrix, side: str | None) -> Lightest:
        part = watch.part("distance of a block code", side)
        found = lightest_word(rows, hamming_weight_for(rows), algorithm, part)
        part.tighten(found.distance, found.distance)
        return found

    # The last delay of each row at which its carries, and theirs, stay within the message.
    last = [j] * k
    for i in reversed(range(k)):
        carry: Vector = coordinates.digits(element(ring, weight.p) * G[i])
        last[i] = min([j] + [last[l] - carry[l].degree() for l in range(k) if carry[l]])
    inner = lightest(shifts[[t * k + i for t in range(j + 1) for i in range(k) if t <= last[i]], :], "upper")
    if min(last) == j:
        return watch.tighten(lower=inner.distance)

    outer = lightest(shifts, "lower")
    symbols = outer.word().list()
    if _span(coordinates.digits(FreeModule(ring, n)([element(ring, symbols[c::n]) for c in range(n)]))) <= j:
        return watch.tighten(upper=outer.distance)

    # If s is the highest order among the rows that a message uses, p^(s-1) times its word is linear in
    # the digits of those rows, and is no heavier.
    orders, field = [int(codeword_order(row)) for row in G.rows()], residue_ring(ring)
    layers = []
    for s in set(orders):
        rows = matrix_from_rows(
            ring, (row for row, order in zip(G.rows(), orders, strict=True) if order == s), n
        )
        layers.append(terminated(digit(rows, weight.r - s, field), j + 1, "zero-tail"))
    if watch.lower < watch.upper and all(layer.rank() == layer.nrows() for layer in layers):
        watch.tighten(lower=min(lightest(layer, None).distance for layer in layers))
    return None
