"""Permutations of the positions of a block code."""

from typing import Any

from sage_zpr._checks import as_integer, as_list, shown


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
