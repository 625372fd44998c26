"""What each of the two searches can take, and which of them is the quicker."""

import math

from sage_zpr._checks import as_choice, shown
from sage_zpr._kernel import distances as kernel
from sage_zpr.distance.weights import Weight
from sage_zpr.rings._packed import PackedMatrix
from sage_zpr.rings._shape import Shape
from sage_zpr.systems._realization import Realization

ALGORITHMS = (None, "trellis", "supports")


def as_algorithm(algorithm: object, weight: Weight) -> str | None:
    """Check the user's ``algorithm`` argument."""
    checked = as_choice(algorithm, "algorithm", ALGORITHMS)
    if checked == "supports" and not weight.is_hamming:
        raise ValueError(f"weight must be 'hamming' for the algorithm 'supports', got a {weight.name} weight")
    return checked


def field_obstacle(field: Shape) -> str | None:
    """Say why the kernel's searches have no arithmetic for a field; ``None`` if they have."""
    if kernel.has_supports_search(field):
        return None
    return (
        "a search over GF(p^m), for odd p and m > 1, needs p < 2^8 and m <= 128, or p < 2^61 and "
        f"m <= 16, got {field.field_name}"
    )


def register_obstacle(system: Realization) -> str | None:
    """Say why the trellis search cannot take these registers; ``None`` if it can."""
    ring, base = system.ring, system.alphabet
    if ring.size > kernel.TRELLIS_MAX_MODULUS:
        return (
            f"the trellis search needs at most {kernel.TRELLIS_MAX_MODULUS} symbols, got {shown(ring.size)}"
        )
    if base**system.k > kernel.TRELLIS_MAX_INPUTS:
        return f"the trellis search needs at most {kernel.TRELLIS_MAX_INPUTS} inputs, got {base}^{system.k}"
    radix = ring.characteristic if system.is_linear else ring.p  # a cell has whole bits for each place
    longest = kernel.TRELLIS_MAX_STATE_BITS // (round(math.log(base, radix)) * (radix - 1).bit_length())
    if system.degree > longest:
        return f"the trellis search needs at most {base}^{longest} states, got {base}^{system.degree}"
    return None


def trellis_obstacle(G: PackedMatrix) -> str | None:
    """Say why the trellis search cannot take the p-basis ``G``; ``None`` if it can."""
    return register_obstacle(Realization(G, G.ring.q))


def choose(G: PackedMatrix, weight: Weight) -> str:
    """Return the search to run on the p-basis ``G``. The rule is fitted to ``benchmarks/distances.py``."""
    if not weight.is_hamming:
        return "trellis"
    if trellis_obstacle(G):
        return "supports"
    q, r, k, n = G.ring.q, G.ring.r, G.k, G.n
    # Over the smallest fields, paths merge so often that a long register favours the trellis.
    if q <= 5 and sum(G.degrees()) >= 1.6 * k:
        return "trellis"
    # Otherwise a block has either q^rank inputs or this many zero patterns.
    rank = -(-k // r)
    patterns = sum(math.comb(n, zeros) for zeros in range(min(rank, n - rank) + 1))
    return "trellis" if rank * math.log(q / 1.15) <= math.log(patterns) else "supports"
