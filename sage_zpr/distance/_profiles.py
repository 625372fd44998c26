"""Whether a code's column distances are as large as can be. The manual's MDP page has the proofs."""

from collections.abc import Callable

from sage_zpr._kernel import minors
from sage_zpr._progress import Progress
from sage_zpr._turns import aside, in_turn
from sage_zpr.algebra._products import constant_terms
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.distance._choice import field_obstacle
from sage_zpr.distance._columns import column_distances
from sage_zpr.distance._upper_bounds import column_bound, profile_lengths, singleton_bound
from sage_zpr.distance.weights import hamming_weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.options import zpr_options
from sage_zpr.rings._chain_ring import ChainRing


def ask_of_minors(field: ChainRing, test: Callable[..., bool], *arguments: object) -> bool:
    """Run one of the kernel's tests of minors, within the limits."""
    if reason := field_obstacle(field.shape):
        raise SearchLimitError(reason)
    memory = zpr_options.memory_limit
    with Progress("minors") as progress:
        try:
            return aside(test)(field.shape, *arguments, memory, in_turn(lambda: progress.update(0)))
        except MemoryError:
            raise SearchLimitError(
                f"the test of the minors needs more memory than zpr_options.memory_limit = {memory} bytes"
            ) from None


def _parameters(module: RowModule) -> tuple[int, int, int, int]:
    return module.space.n, module.dimension, module.degree, module.ring.r


def _column_distance(module: RowModule, j: int) -> int:
    return int(column_distances(module, j, hamming_weight(module.ring), "supports")[j])


def is_mdp(module: RowModule) -> bool:
    """Return whether a module that is not zero is delay-free, and meets the bound up to `L`."""
    n, k, _, r = _parameters(module)
    last, _ = profile_lengths(*_parameters(module))
    # With these two, the code has the column distances of its socle as far as those meet the bound.
    if not module.is_delay_free() or RowModule(constant_terms(module.basis)).socle.dimension != -(-k // r):
        return False
    # The last distance implies the others, but an early failure is far cheaper to find.
    stages = sorted({last >> i for i in range(last.bit_length() + 1)})
    return all(_column_distance(module.socle, j) == column_bound(n, k, j, r) for j in stages)


def is_reverse_mdp(module: RowModule) -> bool:
    """Return whether a module that is not zero is MDP in both directions."""
    return is_mdp(module) and is_mdp(module.reverse())


def is_strongly_mds(module: RowModule) -> bool:
    """Return whether a module that is not zero is delay-free, and `d_M` is the Singleton bound."""
    (_, first), bound = profile_lengths(*_parameters(module)), singleton_bound(*_parameters(module))
    # The socle's distance is an upper bound, and the quicker to find.
    codes = [module.socle, module] if module.ring.r > 1 else [module]
    return module.is_delay_free() and all(_column_distance(code, first) == bound for code in codes)


def is_complete_mdp(module: RowModule) -> bool:
    """Return whether a module that is not zero is free, with a parity-check matrix that passes the test."""
    last, _ = profile_lengths(*_parameters(module))
    residue = module.torsion(0)
    if not module.is_free() or module.degree != module.ring.r * residue.dual.degree:
        return False  # with this degree, the residue code has a parity-check matrix
    H = residue.dual.basis
    if len(set(H.degrees())) != 1:
        return not H.k
    return ask_of_minors(H.ring, minors.are_nonzero_sliding, H.n, H.whole_blocks(), last + 1)


TESTS = {
    "mdp": is_mdp,
    "reverse": is_reverse_mdp,
    "complete": is_complete_mdp,
    "strongly-mds": is_strongly_mds,
}
