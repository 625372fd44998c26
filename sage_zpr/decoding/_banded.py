"""A long banded system of linear equations over `Z_{p^r}`, solved one window at a time."""

from collections.abc import Iterable, Sequence

from sage_zpr._types import Polynomial, Ring
from sage_zpr.algebra._elimination import Occupant, Slots
from sage_zpr.rings._moduli import polynomials_over
from sage_zpr.rings._polynomials import element, shifted, truncated


class BandedSystem:
    """
    Equations that each have the coefficients of one of the ``patterns``, from some unknown on.

    They come in windows, each ``stride`` unknowns after the one before, and start within that stride.
    An equation is a packed word: its first unknown is highest, and its right-hand side is the constant
    term. So the slots of a window are its Howell form, and back substitution meets no dead end.
    """

    def __init__(self, ring: Ring, patterns: Sequence[Sequence[int]], stride: int) -> None:
        self._ring, self._polynomials, self._stride = ring, polynomials_over(ring), stride
        self._width = stride + max(map(len, patterns))
        self._patterns = [
            shifted(element(self._polynomials, list(p)[::-1]), self._width + 1 - len(p)) for p in patterns
        ]
        self._pivots: list[list[Occupant]] = []  # for each window, of the unknowns that no later one has
        self._open: list[Polynomial] = []  # the equations that reach into the next window
        self.is_consistent = True
        self.p_rank = 0  # the rows of the closed unknowns span p to this power

    def bytes_for_each_unknown(self) -> int:
        """Return about what one pivot takes."""
        bits = int(self._ring.order()).bit_length()
        return 300 + self._width * (8 if bits < 63 else 48 + bits // 4)

    def add_window(self, equations: Iterable[tuple[int, int, int]]) -> None:
        """Add equations ``(pattern, first unknown within the window, right-hand side)``."""
        words = [
            shifted(self._patterns[i], -first) + element(self._polynomials, value)
            for i, first, value in equations
        ]
        pivots: dict[int, Occupant] = {}
        for occupant in Slots(self._ring, self._width + 1).extend(self._open + words).occupants():
            pivots.setdefault(occupant.exponent, occupant)
            self.p_rank += occupant.exponent > self._width - self._stride
        self.is_consistent &= pivots.pop(0, None) is None
        last_closed = self._width - self._stride + 1
        self._pivots.append([o for o in pivots.values() if o.exponent >= last_closed])
        carried = (o.word for o in pivots.values() if o.exponent < last_closed)
        self._open = [shifted(shifted(word, -1), self._stride + 1) + truncated(word, 1) for word in carried]

    def solution(self) -> list[int]:
        """Return values for the unknowns of all windows. The last window must leave none open."""
        values: list[int] = []
        known = self._polynomials.zero()  # the value of the window's unknown u is its coefficient u
        for pivots in reversed(self._pivots):
            known = truncated(shifted(known, self._stride), self._width)
            for pivot in reversed(pivots):
                rest = int(pivot.word[0] - (pivot.word * known)[self._width])
                known += shifted(element(self._polynomials, rest // pivot.lead), self._width - pivot.exponent)
            values += map(int, reversed(truncated(known, self._stride).padded_list(self._stride)))
        return values[::-1]
