"""Row distances: the least weight of the words whose messages have degree at most j."""

from contextlib import suppress

from sage_zpr._sage import Real
from sage_zpr._types import Row
from sage_zpr.algebra._blocking import terminated
from sage_zpr.algebra._products import order, residue_of_digit, scaled
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra._sequences import Coordinates
from sage_zpr.distance._choice import choose, trellis_obstacle
from sage_zpr.distance._free import LightestWord, lightest_word
from sage_zpr.distance._proved_bounds import ProvedBounds, Side
from sage_zpr.distance._weight_table import WeightTable, lightest_row
from sage_zpr.distance.weights import Weight, hamming_weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._packed import PackedMatrix

_FEW_WORDS = 2**20


def row_distance(G: PackedMatrix, module: RowModule, j: int, weight: Weight, algorithm: str | None) -> Real:
    """Return the row distance `d^r_j` of ``G``, a p-basis of ``module`` that has a row."""
    ring, bounds = G.ring, ProvedBounds(f"row distance d_{j}")
    ceiling, _ = lightest_row(G, weight, bounds)
    degree = sum(G.degrees())
    j = j if degree else 0
    if j > 2 * degree + 2:  # then the free distance is the smaller problem, and mostly has the same answer
        free = lightest_word(module, weight, algorithm, bounds.part("free distance", "lower"))
        bounds.tighten(lower=free.distance)
        with suppress(SearchLimitError):
            if _span(Coordinates(G).of(free.word()), G.k) <= j:
                return free.distance
    if bounds.lower == bounds.upper:
        return bounds.upper
    if weight.is_hamming and algorithm != "trellis":
        is_small = ring.r > 1 and ring.q ** (min(G.k * (j + 1) // ring.r, 21)) <= _FEW_WORDS
        if is_small or (algorithm or choose(G, weight)) == "supports":
            _bound_by_block_codes(G, j, algorithm, bounds)
            if bounds.lower == bounds.upper:
                return bounds.upper
            if reason := "zero patterns do not settle them" if algorithm else trellis_obstacle(G):
                raise bounds.limit(
                    f"the words of these messages are no module, as digits carry, and {reason}"
                )
    table = WeightTable(G, weight, ceiling, bounds)
    return table.value(
        bounds.run(G, lambda s: s.trellis_row_distance(table.entries, min(j, 2**62)), table.reading)
    )


def _span(u: Row, k: int) -> int:
    return (len(u) - 1) // k - next(place for place, x in enumerate(u) if x) // k


def _bound_by_block_codes(G: PackedMatrix, j: int, algorithm: str | None, bounds: ProvedBounds) -> None:
    """
    Bound the Hamming row distance by the distances of block codes, with no trellis.

    Where digits carry past degree ``j`` the words are no module. They lie between two, which mostly have
    the same distance.
    """
    k, shifts, coordinates = G.k, terminated(G, j + 1, "zero-tail"), Coordinates(G)

    def lightest(module: RowModule, side: Side | None) -> LightestWord:
        part = bounds.part("distance of a block code", side)
        found = lightest_word(module, hamming_weight(module.ring), algorithm, part)
        part.tighten(found.distance, found.distance)
        return found

    # The last delay of each row at which its carries, and theirs, stay within the message.
    last = [j] * k
    for i, multiple in reversed(list(enumerate(scaled(G, 1).rows))):
        carry = coordinates.of(multiple)
        last[i] = min([j] + [last[place % k] - place // k for place, x in enumerate(carry) if x])
    closed = (row for place, row in enumerate(shifts.rows) if place // k <= last[place % k])
    inner = lightest(RowModule(shifts.with_rows(closed)), "upper")
    if min(last) == j:
        return bounds.tighten(lower=inner.distance)
    outer = lightest(RowModule(shifts), "lower")
    if _span(coordinates.of(outer.word()), k) <= j:
        return bounds.tighten(upper=outer.distance)
    # If s is the highest order among the rows that a message uses, pi^(s-1) times its word is linear in
    # the digits of those rows, and is no heavier.
    layers = []
    for s in {order(row, G.ring) for row in G.rows}:
        rows = G.with_rows(row for row in G.rows if order(row, G.ring) == s)
        layers.append(RowModule(terminated(residue_of_digit(rows, G.ring.r - s), j + 1, "zero-tail")))
    if bounds.lower < bounds.upper and all(layer.dimension == layer.generators.k for layer in layers):
        bounds.tighten(lower=min(lightest(layer, None).distance for layer in layers))
    return None
