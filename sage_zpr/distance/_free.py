"""The free distance of a module and a word that attains it. A constant matrix gives a minimum distance."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from sage.modules.free_module import FreeModule
from sage.rings.integer import Integer

from sage_zpr._types import Matrix, Vector
from sage_zpr.algebra import _modules
from sage_zpr.distance._choice import choose, trellis_obstacle
from sage_zpr.distance._multiples import Multiples
from sage_zpr.distance._scale import Scale, least_symbol, lightest_row
from sage_zpr.distance._watch import Watch
from sage_zpr.distance.weights import Weight, as_weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._matrices import (
    frozen,
    matrix_from_rows,
    over,
    row_degrees,
    with_variable,
    word_coefficients,
)
from sage_zpr.rings._moduli import prime_and_exponent
from sage_zpr.rings._polynomials import element

_MANY_STATES = 2**22


@dataclass(frozen=True)
class Lightest:
    """A distance, how it was found, and a function that returns a word of that weight."""

    distance: Any
    word: Callable[[], Vector]
    algorithm: str | None  # None if a row was light enough, with no search


def hamming_weight_for(G: Matrix) -> Weight:
    """Return the Hamming weight on the ring of ``G``."""
    return as_weight("hamming", *prime_and_exponent(G.base_ring()))


def as_integers(lower: int, upper: int) -> tuple[Any, Any]:
    """Read the bounds of a search in the Hamming weight."""
    return Integer(lower), Integer(upper)


def lightest_word(
    G: Matrix, weight: Weight, algorithm: str | None = None, watch: Watch | None = None, enough: int = 0
) -> Lightest:
    """
    Return a lightest nonzero word of the module with the p-basis ``G``, which must have a row.

    The search leaves at the first word whose scaled weight is at most ``enough``. In the Hamming weight
    and for `r > 1`, any generators will do.
    """
    watch = watch or Watch("distance")
    p, r = prime_and_exponent(G.base_ring())
    rows = with_variable(_modules.socle(G) if weight.is_hamming and r > 1 else G)
    found = _search(rows, hamming_weight_for(rows) if weight.is_hamming else weight, algorithm, watch, enough)

    def word() -> Vector:
        row = over(G.base_ring(), matrix_from_rows(rows.base_ring(), [found.word()], G.ncols()))[0]
        return frozen(element(G.base_ring(), p ** (r - 1) if weight.is_hamming else 1) * row)

    return Lightest(found.distance, word, found.algorithm)


def bound_by_hamming(G: Matrix, weight: Weight, watch: Watch) -> None:
    """Where the trellis cannot take ``G``, bound its distance in ``weight`` through a Hamming search."""
    lightest_row(G, weight, watch)
    if trellis_obstacle(G):
        part = watch.part("Hamming distance")
        with suppress(SearchLimitError):
            found = lightest_word(G, hamming_weight_for(G), None, part)
            part.tighten(lower=found.distance)
            watch.tighten(upper=weight.of_symbols(_symbols(found.word())))
        watch.tighten(lower=weight.value(int(part.lower) * least_symbol(weight)))


def _search(G: Matrix, weight: Weight, algorithm: str | None, watch: Watch, enough: int) -> Lightest:
    ceiling, i = lightest_row(G, weight, watch)
    if ceiling <= max(enough, least_symbol(weight)):
        return Lightest(weight.value(ceiling), lambda: G[i], None)
    if (algorithm or choose(G, weight)) == "supports":
        return _by_supports(G, watch, enough)
    scale, degree = Scale(G, weight, ceiling, watch), sum(row_degrees(G))
    if weight.p**degree > _MANY_STATES:
        closure = _modules.saturation(G)
        if weight.p ** (degree - sum(row_degrees(closure))) > _MANY_STATES:
            return _around_loops(G, closure, weight, scale, watch, enough)
    return _encoded(G, watch.run(G, lambda s: s.trellis_word(scale.table, enough), scale.reading), weight)


def _symbols(v: Vector) -> list[int]:
    return [c for entry in word_coefficients(v) for c in entry if c]


def _encoded(G: Matrix, labels: list[int], weight: Weight) -> Lightest:
    ring, p = G.base_ring(), weight.p
    message = [element(ring, [label // p**i % p for label in labels]) for i in range(G.nrows())]
    word = FreeModule(ring, G.nrows())(message) * G
    return Lightest(weight.of_symbols(_symbols(word)), lambda: word, "trellis")


def _around_loops(
    G: Matrix, closure: Matrix, weight: Weight, scale: Scale, watch: Watch, enough: int
) -> Lightest:
    """
    Search a trellis that may have loops of weight zero too long to walk along.

    A path into such a loop is a word of the saturation. If v is the lightest of these, the code holds some
    (D^N - 1)v, and two balls that each stop at half its weight find whatever is lighter.
    """
    v = _search(closure, weight, "trellis", watch.part("distance of the saturation", "lower"), 0).word()
    twice = _symbols(v) + _symbols(-v)
    ceiling, i = lightest_row(G, weight, watch)
    watch.tighten(upper=weight.of_symbols(twice))
    below = scale.just_under(min(weight.total(twice), ceiling))
    if labels := watch.run(G, lambda s: s.trellis_word(scale.table, enough, below), scale.reading):
        return _encoded(G, labels, weight)
    if ceiling <= weight.total(twice):
        return Lightest(weight.value(ceiling), lambda: G[i], "trellis")
    watch.tighten(lower=watch.upper)
    return Lightest(
        weight.of_symbols(twice), lambda: Multiples(G, v).doubled(weight.is_hamming, watch), "trellis"
    )


def _by_supports(G: Matrix, watch: Watch, enough: int) -> Lightest:
    symbols, doubled = watch.run(G, lambda search: search.supports_word(enough), as_integers)
    ring, n = G.base_ring(), G.ncols()

    def word() -> Vector:
        multiples = Multiples(G, FreeModule(ring, n)([element(ring, symbols[j::n]) for j in range(n)]))
        return multiples.doubled(True, watch) if doubled else multiples.delayed()

    return Lightest(Integer((len(symbols) - symbols.count(0)) << doubled), word, "supports")
