"""The weight distribution of a block code: by listing the code or its dual, or by shortening it."""

from collections import Counter
from collections.abc import Iterator
from math import comb, fsum
from typing import Any

from sage.rings.integer import Integer

from sage_zpr._interrupts import held
from sage_zpr._kernel.blocks import histogram
from sage_zpr._progress import Progress
from sage_zpr._turns import aside
from sage_zpr._types import Matrix
from sage_zpr.algebra._modules import dual
from sage_zpr.algebra.standard_forms import StandardForm
from sage_zpr.distance import _macwilliams
from sage_zpr.distance._block_alphabet import Alphabet, integer_rows
from sage_zpr.distance._reals import leaders
from sage_zpr.distance._shortenings import hamming_by_shortening, shortening_count
from sage_zpr.distance.weights import Weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.options import zpr_options
from sage_zpr.rings._matrices import matrix_from_rows
from sage_zpr.rings._moduli import integers_modulo

# Costs are counted in words listed by the kernel.
MAX_WORDS = 10**12
_COST_OF_SHORTENING = 1000
_COST_OF_DUAL = 10**5


def _listed(rows: list[list[int]], p: int, keys: list[int], summed: bool) -> dict[Any, int]:
    with Progress("weight distribution", 1) as progress:
        try:
            return aside(histogram)(
                rows, p, keys, summed, zpr_options.threads, zpr_options.memory_limit, progress.update
            )
        except MemoryError:
            raise SearchLimitError(
                "the weight distribution needs more than zpr_options.memory_limit"
            ) from None


def _radix_keys(classes: list[int], n: int) -> list[int]:
    """Return keys whose sum over ``n`` symbols tells how many are in each class but the first."""
    return [(n + 1) ** (number - 1) if number else 0 for number in classes]


@held
def _from_radix(total: int, n: int) -> tuple[int, ...]:
    classes = [number for number, count in enumerate(Integer(total).digits(n + 1), 1) for _ in range(count)]
    return (0,) * (n - len(classes)) + tuple(classes)


def compositions(rows: list[list[int]], p: int, classes: list[int], n: int) -> dict[tuple[int, ...], int]:
    """Count the words of a p-basis by the sorted classes of their symbols. Zero is in class 0."""
    if not rows:
        return {(0,) * n: 1}
    if max(classes) * (n + 1).bit_length() >= 64:
        return _listed(rows, p, classes, summed=False)
    sums = _listed(rows, p, _radix_keys(classes, n), summed=True)
    return {_from_radix(total, n): count for total, count in sums.items()}


def check_listable(words: int) -> None:
    """Refuse to list more words than the limit."""
    if words > MAX_WORDS:
        size = Integer(words).ndigits() - 1
        raise SearchLimitError(f"the work must be at most that of listing 10^12 words, got over 10^{size}")


class Distribution:
    """Counts by the sum of integer keys where the weights allow, and else by the classes of equal weight."""

    def __init__(self, alphabet: Alphabet, weight: Weight, size: int) -> None:
        self._alphabet, self._weight, self._n = alphabet, weight, len(alphabet.rows[0])
        self._weights = alphabet.weights()
        self._is_rounded = not weight.is_exact and weight.name != "psk"
        if self._is_rounded:  # fewer classes, or the dual would seldom be of use
            least = leaders(set(self._weights))
            self._weights = [least[w] for w in self._weights]
        self._symbols = list({w: x for x, w in enumerate(self._weights)}.values())  # one for each class
        numbers = {self._weights[x]: number for number, x in enumerate(self._symbols)}
        self._classes = [numbers[w] for w in self._weights]
        self._summed = weight.is_exact and max(self._weights) * self._n < 2**64
        self.cost = size
        self._identity: _macwilliams.MacWilliams | None = None
        self._consider_the_dual(size)

    def _consider_the_dual(self, size: int) -> None:
        """Plan to use the MacWilliams identity, if that is quicker than listing ``size`` words."""
        n, q = self._n, self._alphabet.q
        dual_size = q**n // size
        if q > _macwilliams.MAX_SYMBOLS or dual_size + _COST_OF_DUAL > size:
            return
        keys = self._weights if self._summed else _radix_keys(self._classes, n)
        enumerator_bytes = max(keys) * n * (n * q.bit_length() // 8 + 64)
        if 16 * enumerator_bytes <= zpr_options.memory_limit:
            identity = _macwilliams.MacWilliams(keys, self._weight.p, n)
            cost = dual_size + min(dual_size, comb(n + max(identity.classes), n)) * enumerator_bytes // 8
            if cost < size:
                self.cost, self._identity = cost, identity

    def _counts(self) -> dict[Any, int]:
        check_listable(self.cost)
        rows, p, n = self._alphabet.rows, self._weight.p, self._n
        if self._identity is None:
            return (
                _listed(rows, p, self._weights, True)
                if self._summed
                else compositions(rows, p, self._classes, n)
            )
        rows = integer_rows(dual(matrix_from_rows(integers_modulo(self._alphabet.q), rows, n)))
        sums = self._identity.transform(compositions(rows, p, self._identity.classes, n))
        return sums if self._summed else {_from_radix(total, n): count for total, count in sums.items()}

    def _exact_psk(self, symbols: list[int]) -> frozenset[tuple[int, int]]:
        """Return something that is equal for two words exactly when their PSK weights are."""
        # The sum of zeta^x + zeta^-x, on the basis of the powers of zeta below phi(q).
        q = self._alphabet.q
        gap, total = q // self._weight.p, Counter[int]()
        for x in [*symbols, *(-x % q for x in symbols)]:
            if x < q - gap:
                total[x] += 1
            else:
                total.subtract(range(x % gap, q - gap, gap))
        return frozenset(item for item in total.items() if item[1])

    def totals(self) -> Iterator[tuple[Any, int]]:
        """Yield pairs of a scaled weight and a count."""
        counts = self._counts()
        if self._summed:
            yield from counts.items()
            return
        totals: list[tuple[Any, int]] = []
        doubles: dict[frozenset[tuple[int, int]], float] = {}
        for classes, count in sorted(counts.items()):
            symbols = [self._symbols[number] for number in classes]
            total = (sum if self._weight.is_exact else fsum)(self._weights[x] for x in symbols)
            if self._weight.name == "psk":
                total = doubles.setdefault(self._exact_psk(symbols), total)
            totals.append((total, count))
        least = leaders(total for total, _ in totals) if self._is_rounded else {}
        yield from ((least.get(total, total), count) for total, count in totals)


def weight_distribution(G: Matrix, weight: Weight) -> dict[Any, Any]:
    """Return the number of words of each weight in the code with the p-basis ``G``."""
    (k, n), counts = G.dimensions(), Counter[Any]()
    if not k:
        return {weight.value(0): Integer(1)}
    alphabet, size = Alphabet(G, weight), weight.p**k
    if weight.is_hamming:
        rows = integer_rows(StandardForm(G).standard())
        listing = min(size, alphabet.q**n // size) if alphabet.q <= _macwilliams.MAX_SYMBOLS else size
        if (cost := _COST_OF_SHORTENING * shortening_count(n, len(rows))) < listing + 20 * alphabet.q:
            check_listable(cost)
            counts.update(hamming_by_shortening(rows, weight.modulus, size))
    if not counts:
        for total, count in Distribution(alphabet, weight, size).totals():
            counts[total] += count
    return {weight.value(total): Integer(counts[total]) for total in sorted(counts)}
