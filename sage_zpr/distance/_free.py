"""The free distance of a module and a word that attains it. Constant words give a minimum distance."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from sage_zpr._sage import Integer, Real
from sage_zpr._types import Row
from sage_zpr.algebra._products import negated, times
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.distance._choice import choose, trellis_obstacle
from sage_zpr.distance._colon_ideal import ColonIdeal
from sage_zpr.distance._proved_bounds import ProvedBounds
from sage_zpr.distance._weight_table import WeightTable, lightest_row
from sage_zpr.distance.weights import Weight, hamming_weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._chain_ring import ChainRing
from sage_zpr.rings._packed import PackedMatrix, trimmed

_MANY_STATES = 2**22


class LightestWord(NamedTuple):
    """A distance, how it was found, and a function that returns a word of that weight."""

    distance: Real
    word: Callable[[], Row]
    algorithm: str | None  # None if a row was light enough, with no search


def as_integers(lower: int, upper: int) -> tuple[Real, Real]:
    """Read the bounds of a search in the Hamming weight."""
    return Integer(lower), Integer(upper)


def from_socle(word: Row, ring: ChainRing) -> Row:
    r"""Return `\pi^{r-1}` times a word over the residue field."""
    return ring.arithmetic.scaled([list(map(ring.lift, word))], ring.power(ring.r - 1))[0]


def lightest_word(
    module: RowModule,
    weight: Weight,
    algorithm: str | None = None,
    bounds: ProvedBounds | None = None,
    enough: int = 0,
) -> LightestWord:
    """
    Return a lightest nonzero word of a module that has one.

    The search leaves at the first word whose scaled weight is at most ``enough``.
    """
    bounds = bounds or ProvedBounds("distance")
    if not weight.is_hamming or module.ring.r == 1:
        return _search(module, weight, algorithm, bounds, enough)
    found = _search(module.socle, hamming_weight(module.socle.ring), algorithm, bounds, enough)
    return LightestWord(found.distance, lambda: from_socle(found.word(), module.ring), found.algorithm)


def distance_up_to(module: RowModule, most: int) -> int:
    """Return the Hamming distance of a nonzero module over a field, or ``most`` if that is less."""
    return int(_by_supports(module, ProvedBounds("distance"), 0, below=most).distance) or most


def bound_by_hamming(module: RowModule, weight: Weight, bounds: ProvedBounds) -> None:
    """Where the trellis search cannot take a module, bound its distance through a Hamming search."""
    lightest_row(module.basis, weight, bounds)
    if trellis_obstacle(module.basis):
        part = bounds.part("Hamming distance")
        with suppress(SearchLimitError):
            found = lightest_word(module, hamming_weight(module.ring), None, part)
            part.tighten(lower=found.distance)
            bounds.tighten(upper=weight.of_symbols(found.word()))
        bounds.tighten(lower=weight.value(int(part.lower) * weight.least))


def _search(
    module: RowModule, weight: Weight, algorithm: str | None, bounds: ProvedBounds, enough: int
) -> LightestWord:
    G = module.basis
    ceiling, i = lightest_row(G, weight, bounds)
    if ceiling <= max(enough, weight.least):
        return LightestWord(weight.value(ceiling), lambda: G.rows[i], None)
    if (algorithm or choose(G, weight)) == "supports":
        return _by_supports(module, bounds, enough)
    table, q = WeightTable(G, weight, ceiling, bounds), G.ring.q
    if q**module.degree > _MANY_STATES and q ** (module.degree - module.saturation.degree) > _MANY_STATES:
        return _around_loops(module, weight, table, bounds, enough)
    return _encoded(G, bounds.run(G, lambda s: s.trellis_word(table.entries, enough), table.reading), weight)


def _encoded(G: PackedMatrix, labels: list[int], weight: Weight) -> LightestWord:
    q = G.ring.q
    word = times([G.ring.lift(label // q**i % q) for label in labels for i in range(G.k)], G)
    return LightestWord(weight.of_symbols(word), lambda: word, "trellis")


def _around_loops(
    module: RowModule, weight: Weight, table: WeightTable, bounds: ProvedBounds, enough: int
) -> LightestWord:
    """
    Search a trellis that may have loops of weight zero too long to walk along.

    A path into such a loop is a word of the saturation. If v is the lightest of these, the code holds some
    (D^N - 1)v, and two balls that each stop at half its weight find whatever is lighter.
    """
    G, part = module.basis, bounds.part("distance of the saturation", "lower")
    v = _search(module.saturation, weight, "trellis", part, 0).word()
    twice = v + negated(v, G.ring)
    ceiling, i = lightest_row(G, weight, bounds)
    bounds.tighten(upper=weight.of_symbols(twice))
    below = table.just_under(min(weight.total(twice), ceiling))
    if labels := bounds.run(G, lambda s: s.trellis_word(table.entries, enough, below), table.reading):
        return _encoded(G, labels, weight)
    if ceiling <= weight.total(twice):
        return LightestWord(weight.value(ceiling), lambda: G.rows[i], "trellis")
    bounds.tighten(lower=bounds.upper)
    return LightestWord(
        weight.of_symbols(twice), lambda: ColonIdeal(G, v).doubled(weight.is_hamming, bounds), "trellis"
    )


def _by_supports(
    module: RowModule, bounds: ProvedBounds, enough: int, below: int | None = None
) -> LightestWord:
    """The distance comes out as 0 if no word weighs less than ``below``."""
    symbols, doubled = bounds.run(module.basis, lambda s: s.supports_word(enough, below), as_integers)

    def word() -> Row:
        ideal = ColonIdeal(module.basis, trimmed(symbols))
        return ideal.doubled(True, bounds) if doubled else ideal.delayed()

    return LightestWord(Integer((len(symbols) - symbols.count(0)) << doubled), word, "supports")
