"""
The one elimination routine, behind reduced p-bases, membership, duals and intersections.

A *slot* is a leading position together with a valuation of the leading coefficient. Each slot keeps
one word of least degree, with a power of p for its leading coefficient. Once p times every occupant
reduces to zero, the occupants are a reduced p-basis. All words here are packed.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from sage_zpr._interrupts import held
from sage_zpr._types import Matrix, Polynomial, Ring
from sage_zpr.algebra._packing import pack_rows, unpack_rows
from sage_zpr.rings._moduli import polynomials_over, prime_and_exponent
from sage_zpr.rings._polynomials import shifted, truncated

# A word this much longer than every occupant is divided half by half, to avoid quadratic time.
_LONG = 512


@dataclass(slots=True)
class Occupant:
    word: Polynomial
    companion: Polynomial  # or None
    exponent: int  # of the leading term
    lead: int  # its coefficient, a power of p
    closed: bool = False  # whether p times the word has been inserted


class Slots:
    """
    A reduced p-basis under construction, of words with ``n`` entries.

    A word may bring a *companion* of ``width`` entries, which undergoes the same row operations.
    The companions of the words that become zero gather in ``eliminated``: from rows (a | b), they
    generate the b of all combinations with a = 0.

    ``observer`` is called after each row operation with its name, the word in hand, and details.
    """

    def __init__(self, ring: Ring, n: int, width: int = 0, observer: Callable[..., None] | None = None):
        self.ring, self.n, self.width = ring, n, width
        self.p, self.r = prime_and_exponent(ring)
        self.eliminated: list[Polynomial] = []
        self._zero = polynomials_over(ring).zero()
        self._scalar = self._zero.base_ring()
        self._by_position: list[dict[int, Occupant]] = [{} for _ in range(n)]
        self._observer = observer

    def __len__(self) -> int:
        return sum(map(len, self._by_position))

    def occupants(self) -> list[Occupant]:
        """Return the occupants by falling leading term, then rising valuation."""
        return sorted(
            (o for slots in self._by_position for o in slots.values()), key=lambda o: (-o.exponent, o.lead)
        )

    def matrix(self) -> Matrix:
        """Return the occupants as the rows of a matrix."""
        return unpack_rows((o.word for o in self.occupants()), self.ring, self.n)

    @held
    def extend(self, words: Iterable[Polynomial], companions: Iterable[Polynomial] | None = None) -> "Slots":
        """Add generators, and go on until the occupants are a reduced p-basis again."""
        pairs = (
            ((word, None) for word in words) if companions is None else zip(words, companions, strict=True)
        )
        for word, companion in pairs:
            if self._observer:
                self._observer("take", word)
            self._insert(word, companion)
        p = self._scalar(self.p)
        while pending := [o for slots in self._by_position for o in slots.values() if not o.closed]:
            # Low words first: they settle the slots against which the higher ones are then reduced.
            for occupant in sorted(pending, key=lambda o: o.exponent):
                if self._by_position[occupant.exponent % self.n][occupant.lead] is occupant:
                    occupant.closed = True
                    multiple = p * occupant.word
                    if self._observer and multiple:
                        self._observer("multiply", multiple, occupant)
                    self._insert(multiple, None if occupant.companion is None else p * occupant.companion)
        return self

    def _insert(self, word: Polynomial, companion: Polynomial | None) -> None:
        n, p, observer = self.n, self.p, self._observer
        while (exponent := int(word.degree())) >= 0:
            coefficient, lead = int(word[exponent]), 1
            while coefficient % p == 0:
                coefficient //= p
                lead *= p
            slots = self._by_position[exponent % n]
            occupant = slots.get(lead)
            if occupant is not None and occupant.exponent <= exponent:
                word, companion = self._cancel(word, companion, occupant, coefficient, exponent)
                if observer:
                    observer("cancel", word, occupant, coefficient, (exponent - occupant.exponent) // n)
                continue
            unit = self._scalar(1)
            if coefficient != 1:
                unit = ~self._scalar(coefficient)
                word, companion = word._lmul_(unit), None if companion is None else companion._lmul_(unit)
            slots[lead] = Occupant(word, companion, exponent, lead)
            if observer:
                observer("place", self._zero if occupant is None else occupant.word, slots[lead], unit)
            if occupant is None:
                return
            word, companion = occupant.word, occupant.companion
        if companion:
            self.eliminated.append(companion)

    def _cancel(
        self, word: Any, companion: Any, occupant: Any, factor: int, exponent: int
    ) -> tuple[Any, Any]:
        """Subtract the multiple of ``occupant`` that has ``factor`` times its lead at ``exponent``."""
        scalar, shift = self._scalar(factor), exponent - occupant.exponent
        word -= shifted(occupant.word._lmul_(scalar), shift)
        if companion is not None:
            companion -= shifted(occupant.companion._lmul_(scalar), shift // self.n * self.width)
        return word, companion

    def _divisor(self, exponent: int) -> Occupant | None:
        """Return the occupant of least valuation that can be shifted to ``exponent``."""
        fitting = (o for o in self._by_position[exponent % self.n].values() if o.exponent <= exponent)
        return min(fitting, key=lambda o: o.lead, default=None)

    @held
    def _reduce_lower_terms(self, rows: list[Occupant]) -> None:
        """Make each coefficient under a row's exponent as small as it can be. ``rows`` fall by exponent."""
        # Term by term, for all rows at once: a shift costs several times as much as a row operation.
        for exponent in range(rows[0].exponent - 1 if rows else -1, -1, -1):
            if (divisor := self._divisor(exponent)) is None:
                continue
            shift, word, companion = exponent - divisor.exponent, None, None
            for row in rows:
                if row.exponent <= exponent:
                    break
                if factor := int(row.word[exponent]) // divisor.lead:
                    if word is None:
                        word = shifted(divisor.word, shift)
                        if row.companion is not None:
                            companion = shifted(divisor.companion, shift // self.n * self.width)
                    scalar = self._scalar(factor)
                    row.word -= word._lmul_(scalar)
                    if companion is not None:
                        row.companion -= companion._lmul_(scalar)

    def remainder(self, word: Polynomial) -> Polynomial:
        """Return the least word that differs from ``word`` by one of the module: a normal form."""
        row = Occupant(word, None, int(word.degree()) + 1, 0)
        self._reduce_lower_terms([row])
        return row.word

    def make_canonical(self) -> "Slots":
        """Reduce the lower terms of the occupants, which makes them depend on the module alone."""
        self._reduce_lower_terms(self.occupants())
        return self

    @held
    def _divide(self, word: Any, companion: Any, floor: int, top: int) -> tuple[Any, Any]:
        """Cancel leading terms while that is possible and their exponent is at least ``floor``."""
        blocks = (int(word.degree()) - top) // (2 * self.n)
        if blocks * self.n > _LONG:
            # Above ``top`` every occupant fits, so the upper half is divided as it would be in place.
            cut = blocks * self.n
            upper, quotient = self._divide(
                shifted(word, -cut), None if companion is None else self._zero, top, top
            )
            word = shifted(upper, cut) + truncated(word, cut)
            if companion is not None:
                companion += shifted(quotient, blocks * self.width)
            return (word, companion) if upper.degree() >= top else self._divide(word, companion, floor, top)
        while (exponent := int(word.degree())) >= floor:
            occupant, coefficient = self._divisor(exponent), int(word[exponent])
            if occupant is None or coefficient % occupant.lead:
                break
            word, companion = self._cancel(word, companion, occupant, coefficient // occupant.lead, exponent)
        return word, companion

    def _top(self) -> int:
        return max((o.exponent for slots in self._by_position for o in slots.values()), default=0)

    @held
    def __contains__(self, word: Polynomial) -> bool:
        return not self._divide(word, None, 0, self._top())[0]

    @held
    def companion_of(self, word: Polynomial) -> Polynomial | None:
        """Return b for a combination (``word`` | b) of the rows, or ``None`` if there is none."""
        rest, companion = self._divide(word, self._zero, 0, self._top())
        return None if rest else -companion


def slots_of(G: Matrix) -> Slots:
    """Return the slots of the module that the rows of ``G`` generate."""
    return Slots(G.base_ring(), G.ncols()).extend(pack_rows(G))


def canonical_basis(words: Iterable[Polynomial], ring: Ring, n: int) -> Matrix:
    """Return the canonical reduced p-basis of the module that these packed words generate."""
    return Slots(ring, n).extend(words).make_canonical().matrix()


def eliminate(A: Matrix, B: Matrix) -> Matrix:
    """Return the canonical reduced p-basis of `\\{uB : uA = 0\\}`."""
    slots = Slots(A.base_ring(), A.ncols(), B.ncols()).extend(pack_rows(A), pack_rows(B))
    return canonical_basis(sorted(slots.eliminated, key=lambda word: word.degree()), B.base_ring(), B.ncols())
