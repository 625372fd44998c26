"""What each of the two searches can take, and which of them is the quicker."""

import math
from typing import Any

from sage_zpr._checks import as_choice, shown
from sage_zpr._kernel import distances as kernel
from sage_zpr._types import Matrix
from sage_zpr.distance.weights import Weight
from sage_zpr.rings._matrices import row_degrees
from sage_zpr.rings._moduli import prime_and_exponent

ALGORITHMS = (None, "trellis", "supports")


def as_algorithm(algorithm: Any, weight: Weight) -> str | None:
    """Check the user's ``algorithm`` argument."""
    if as_choice(algorithm, "algorithm", ALGORITHMS) == "supports" and not weight.is_hamming:
        raise ValueError(f"weight must be 'hamming' for the algorithm 'supports', got a {weight.name} weight")
    return algorithm


def trellis_obstacle(G: Matrix) -> str | None:
    """Say why the trellis search cannot take the p-basis ``G``; ``None`` if it can."""
    p, r = prime_and_exponent(G.base_ring())
    if p**r > kernel.TRELLIS_MAX_MODULUS:
        return f"the trellis search needs at most {kernel.TRELLIS_MAX_MODULUS} symbols, got {shown(p**r)}"
    if p ** G.nrows() > kernel.TRELLIS_MAX_INPUTS:
        return f"the trellis search needs at most {kernel.TRELLIS_MAX_INPUTS} inputs, got {p}^{G.nrows()}"
    longest, degree = kernel.TRELLIS_MAX_STATE_BITS // (p - 1).bit_length(), sum(row_degrees(G))
    if degree > longest:
        return f"the trellis search needs at most {p}^{longest} states, got {p}^{degree}"
    return None


def choose(G: Matrix, weight: Weight) -> str:
    """Return the search to run on the p-basis ``G``. The rule is fitted to ``benchmarks/distances.py``."""
    if not weight.is_hamming:
        return "trellis"
    if trellis_obstacle(G):
        return "supports"
    (p, r), (k, n) = prime_and_exponent(G.base_ring()), G.dimensions()
    # Over the smallest fields, paths merge so often that a long register favours the trellis.
    if p <= 5 and sum(row_degrees(G)) >= 1.6 * k:
        return "trellis"
    # Otherwise a block has either p^rank inputs or this many zero patterns.
    rank = -(-k // r)
    patterns = sum(math.comb(n, zeros) for zeros in range(min(rank, n - rank) + 1))
    return "trellis" if rank * math.log(p / 1.15) <= math.log(patterns) else "supports"
