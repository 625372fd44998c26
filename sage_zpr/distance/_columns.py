"""Column distances."""

from typing import Any

from sage.rings.integer import Integer

from sage_zpr._progress import Progress
from sage_zpr._types import Matrix
from sage_zpr.algebra import _modules
from sage_zpr.algebra._blocking import terminated
from sage_zpr.distance._choice import choose
from sage_zpr.distance._free import as_integers, hamming_weight_for
from sage_zpr.distance._scale import Scale, lightest_row
from sage_zpr.distance._shortenings import vanishing
from sage_zpr.distance._watch import Watch
from sage_zpr.distance.weights import Weight
from sage_zpr.rings._moduli import prime_and_exponent


def column_distances(G: Matrix, j: int, weight: Weight, algorithm: str | None) -> list[Any]:
    """
    Return `d_0, \\dots, d_j`, for the reduced p-basis ``G`` of a saturated code that is not zero.

    The words of a code and of its saturation have the same beginnings.
    """
    distances = _until_constant(G, j, weight, algorithm, Watch(f"column distance d_{j}"))
    return distances + distances[-1:] * (j + 1 - len(distances))


def _until_constant(G: Matrix, j: int, weight: Weight, algorithm: str | None, watch: Watch) -> list[Any]:
    ceiling, _ = lightest_row(G, weight, watch)
    chosen = algorithm or choose(G, weight)
    if weight.is_hamming and weight.r > 1 and algorithm != "trellis":
        *lower_torsion, socle = (_modules.torsion(G, i) for i in range(weight.r))
        part = watch.part(f"column distance d_{j} of the socle", "upper")
        d = _until_constant(socle, j, hamming_weight_for(socle), algorithm, part)
        part.tighten(upper=d[-1])
        if _socle_settles(lower_torsion, d, j):
            return d
        if chosen == "supports":
            return _by_submodules(G, j, d, watch)
    if chosen == "supports":
        return list(map(Integer, watch.run(G, lambda s: s.supports_column_distances(j), as_integers)))
    scale = Scale(G, weight, ceiling, watch)
    units = watch.run(G, lambda search: search.trellis_column_distances(scale.table, j), scale.reading)
    return list(map(scale.value, units))


def _socle_settles(lower_torsion: list[Matrix], d: list[Any], j: int) -> bool:
    """
    Return whether the socle's Hamming column distances ``d``, which are upper bounds, must be the code's.

    Cut a word wherever the order of its beginning rises. If the torsion codes are delay-free, each piece,
    times a power of `p`, begins a word of the socle. So the two lists agree unless two short beginnings
    weigh less than one long one.
    """
    if not lower_torsion[-1].nrows():
        return True
    pairs = ((a, b) for a in range(len(d)) for b in range(min(a + 1, j - a)))
    return all(map(_modules.is_delay_free, lower_torsion)) and all(
        d[a] + d[b] >= d[min(a + b + 1, len(d) - 1)] for a, b in pairs
    )


def _by_submodules(G: Matrix, j: int, upper: list[Any], watch: Watch) -> list[Any]:
    """Search the zero patterns over the ring itself: slow, but for any `p`. ``upper`` is the socle's list."""
    (p, r), n = prime_and_exponent(G.base_ring()), G.ncols()
    distances: list[Any] = []
    with Progress("column distances") as progress:
        while not distances or (len(distances) <= j and distances[-1] < upper[-1]):
            blocks, best = len(distances) + 1, upper[min(len(distances), len(upper) - 1)]
            # A node is the module of the words that vanish at some of the places before ``place``.
            stack = [([list(map(int, row)) for row in terminated(G, blocks, "truncated").rows()], 0, 0)]
            while stack and best > watch.lower:
                rows, place, weight = stack.pop()
                watch.show(progress)
                if weight >= best or not any(any(row[:n]) for row in rows):
                    continue
                if place == n * blocks:
                    best = Integer(weight)
                elif any(row[place] for row in rows):
                    stack += [
                        (rows, place + 1, weight + 1),
                        (list(filter(any, vanishing(rows, place, p**r))), place + 1, weight),
                    ]
                else:
                    stack.append((rows, place + 1, weight))
            distances.append(best)
            watch.tighten(lower=best)
    return distances
