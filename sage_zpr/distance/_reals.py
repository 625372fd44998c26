"""The one rule for when two real weights are the same. Exact weights never come here."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import Any, TypeVar

from sage_zpr._sage import Integer, Real

# Two real weights are the same if they differ by at most one part in so many. That is far above the
# rounding in a user's table, which can cost several digits, as in sin(pi x/q) for x near q.
PARTS = 10**12

_Weight = TypeVar("_Weight", float, Real)


def widened(weight: float) -> float:
    """Return the greatest weight that is the same as ``weight``."""
    return weight + weight / PARTS


def leaders(weights: Iterable[_Weight]) -> dict[_Weight, _Weight]:
    """Map each weight to the least of its group. A group is a weight and the later ones that are the same."""
    least: dict[_Weight, _Weight] = {}
    leader = None
    for weight in sorted(weights):
        if leader is None or weight > widened(float(leader)):
            leader = weight
        least[weight] = leader
    return least


class ByRealWeight(dict[Real, Integer]):
    """
    A dictionary in which a real weight also finds a key that is the same by the rule.

    Words of one weight can have sums that differ in the last bit, so no one double could be the key of all.
    """

    def __init__(self, counts: Iterable[tuple[Real, Integer]] = ()) -> None:
        super().__init__(counts)
        self._sorted: list[Real] = []

    def _key(self, weight: Any) -> Any:
        """Return the nearest key if that is the same weight, and else ``weight``."""
        if super().__contains__(weight):
            return weight
        try:
            wanted = float(weight + 0)  # a string is no weight
        except (TypeError, ValueError, OverflowError):
            return weight
        if len(self._sorted) != len(self):
            self._sorted = sorted(self)
        place = bisect_left(self._sorted, wanted)
        for key in sorted(
            self._sorted[max(place - 1, 0) : place + 1], key=lambda key: abs(float(key) - wanted)
        ):
            if key <= widened(wanted) and wanted <= widened(float(key)):
                return key
        return weight

    def __contains__(self, weight: object) -> bool:
        return super().__contains__(self._key(weight))

    def __getitem__(self, weight: object) -> Integer:
        return super().__getitem__(self._key(weight))

    def get(self, weight: Any, default: Any = None) -> Any:
        return super().get(self._key(weight), default)

    def __reduce__(self) -> tuple[object, ...]:
        # A saved result must not depend on where this private class lives.
        return dict, (list(self.items()),)


def by_weight(counts: Iterable[tuple[Real, Integer]], is_exact: bool) -> dict[Real, Integer]:
    """Return pairs of a weight and a count as the dictionary that the user gets."""
    return dict(counts) if is_exact else ByRealWeight(counts)
