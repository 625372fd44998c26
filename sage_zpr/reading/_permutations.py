"""Permutations of the positions of a block code."""

from typing import Any

from sage_zpr._checks import as_integer, as_list, shown
from sage_zpr.reading._entries import in_order
from sage_zpr.reading._foreign import native, whole_value


def _images(permutation: object, n: int) -> list[Any]:
    what = "a list, a Permutation or an element of a permutation group"
    if hasattr(permutation, "cycle_tuples") and not hasattr(permutation, "to_cycles"):
        # Python lists such an element by its cycles. Its group may act on fewer points, or on more.
        cycles = permutation.cycle_tuples()
        moves = {a: b for cycle in cycles for a, b in zip(cycle, (*cycle[1:], cycle[0]), strict=True)}
        if not set(moves) <= set(range(1, n + 1)):
            raise ValueError(f"permutation must move only the points 1 to {n}, got {shown(permutation)}")
        return [moves.get(j, j) for j in range(1, n + 1)]
    if isinstance(permutation, set | frozenset):
        raise TypeError(f"permutation must be {what}, got {shown(permutation)}")
    return as_list(permutation, "permutation", what)


def as_permutation(permutation: object, n: int) -> list[int]:
    """Return the images of 1 to ``n`` under the user's permutation, each less 1."""
    listed = _images(permutation, n)
    columns = [as_integer(j, f"permutation[{i}]") - 1 for i, j in enumerate(listed)]
    if sorted(columns) != list(range(n)):
        raise ValueError(f"permutation must list each of 1 to {n} once, got {shown(listed)}")
    return columns


def as_positions(positions: object, count: int, n: int) -> list[int]:
    """Return the user's list of ``count`` different positions, from 0 to ``n - 1``."""
    is_one = whole_value(positions) is not None
    listed = (
        [positions] if is_one else in_order(native(positions, "positions"), "positions", "a list of integers")
    )
    checked = [as_integer(j, f"positions[{i}]", 0, n - 1) for i, j in enumerate(listed)]
    if len(checked) != count or len(set(checked)) != count:
        raise ValueError(
            f"positions must be {count} different ones, one for each input, got {shown(positions)}"
        )
    return checked
