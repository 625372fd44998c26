"""Column distances."""

from sage_zpr._progress import Progress
from sage_zpr._sage import Integer, Real
from sage_zpr.algebra._blocking import terminated
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.distance._choice import choose
from sage_zpr.distance._free import as_integers
from sage_zpr.distance._proved_bounds import ProvedBounds
from sage_zpr.distance._weight_table import WeightTable, lightest_row
from sage_zpr.distance.weights import Weight, hamming_weight
from sage_zpr.rings._packed import PackedMatrix


def column_distances(module: RowModule, j: int, weight: Weight, algorithm: str | None) -> list[Real]:
    r"""Return `d_0, \dots, d_j` of a module that is not zero."""
    # The words of a code and of its saturation have the same beginnings.
    bounds = ProvedBounds(f"column distance d_{j}")
    distances = _until_constant(module.saturation, j, weight, algorithm, bounds)
    return distances + distances[-1:] * (j + 1 - len(distances))


def _until_constant(
    module: RowModule, j: int, weight: Weight, algorithm: str | None, bounds: ProvedBounds
) -> list[Real]:
    G = module.basis
    ceiling, _ = lightest_row(G, weight, bounds)
    chosen = algorithm or choose(G, weight)
    if weight.is_hamming and G.ring.r > 1 and algorithm != "trellis":
        part = bounds.part(f"column distance d_{j} of the socle", "upper")
        d = _until_constant(module.socle, j, hamming_weight(module.socle.ring), algorithm, part)
        part.tighten(upper=d[-1])
        if _socle_settles([module.torsion(i) for i in range(G.ring.r - 1)], d, j):
            return d
        if chosen == "supports":
            return _by_submodules(G, j, d, bounds)
    if chosen == "supports":
        return [Integer(d) for d in bounds.run(G, lambda s: s.supports_column_distances(j), as_integers)]
    table = WeightTable(G, weight, ceiling, bounds)
    units = bounds.run(G, lambda search: search.trellis_column_distances(table.entries, j), table.reading)
    return list(map(table.value, units))


def _socle_settles(lower_torsion: list[RowModule], d: list[Real], j: int) -> bool:
    """
    Return whether the socle's Hamming column distances ``d``, which are upper bounds, must be the code's.

    Cut a word wherever the order of its beginning rises. If the torsion codes are delay-free, each piece,
    times a power of `p`, begins a word of the socle. So the two lists agree unless two short beginnings
    weigh less than one long one.
    """
    if not lower_torsion[-1].dimension:
        return True
    pairs = ((a, b) for a in range(len(d)) for b in range(min(a + 1, j - a)))
    return all(module.is_delay_free() for module in lower_torsion) and all(
        d[a] + d[b] >= d[min(a + b + 1, len(d) - 1)] for a, b in pairs
    )


def _by_submodules(G: PackedMatrix, j: int, upper: list[Real], bounds: ProvedBounds) -> list[Real]:
    """Search the zero patterns over the ring itself: slow, but for any `p`. ``upper`` is the socle's list."""
    distances: list[Real] = []
    with Progress("column distances") as progress:
        while not distances or (len(distances) <= j and distances[-1] < upper[-1]):
            blocks, best = len(distances) + 1, upper[min(len(distances), len(upper) - 1)]
            # A node is the module of the words that vanish at some of the places before ``place``.
            stack = [(terminated(G, blocks, "truncated").rows, 0, 0)]
            while stack and best > bounds.lower:
                rows, place, weight = stack.pop()
                bounds.show(progress)
                if weight >= best or not any(any(row[: G.n]) for row in rows):
                    continue
                if place == G.n * blocks:
                    best = Integer(weight)
                    continue
                shortened, valuation = G.ring.arithmetic.shortened(rows, place)
                if valuation < G.ring.r:
                    stack.append((rows, place + 1, weight + 1))
                stack.append((tuple(filter(None, shortened)), place + 1, weight))
            distances.append(best)
            bounds.tighten(lower=best)
    return distances
