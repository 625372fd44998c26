"""Which of Sage's rings the package works over, and the one object that stands for each."""

from functools import lru_cache
from typing import cast

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic

from sage_zpr._checks import shown
from sage_zpr._sage import Ring
from sage_zpr.rings._chain_ring import ChainRing, FiniteRing
from sage_zpr.rings._moduli import MAX_MODULUS_BITS, as_prime_power, integers_modulo
from sage_zpr.rings._polynomials import is_polynomial_ring
from sage_zpr.rings._residues import PrimePowerResidues, Residues


def coefficient_ring(ring: object, name: str = "ring") -> Ring:
    """Return ``Zmod(M)`` or ``GF(p)``, given it or its polynomials in one variable."""
    base = ring.base_ring() if is_polynomial_ring(ring) else ring
    if isinstance(base, FiniteField) and base.degree() > 1:
        q = base.order()
        raise ValueError(
            f"{name} must be Zmod(p^r) or a prime field, got the extension field GF({q}), "
            f"which is not the ring Zmod({q})"
        )
    if not isinstance(base, IntegerModRing_generic):
        raise TypeError(
            f"{name} must be Zmod(p^r), GF(p), or polynomials in one variable over these, got {shown(ring)}"
        )
    bits = base.order().nbits()
    if base.order() == 1 or bits > MAX_MODULUS_BITS:
        got = "1" if bits == 1 else f"one of {bits} bits"
        raise ValueError(f"{name} must have a modulus from 2 to 2^{MAX_MODULUS_BITS} - 1, got {got}")
    return cast(Ring, base)


@lru_cache(maxsize=256)
def _made(address: int, base: Ring) -> FiniteRing:
    # Sage has rings that are equal and yet not the same, such as GF(5) and GF(5, "a"): hence the address.
    power = as_prime_power(int(base.order()))
    return Residues(base) if power is None else PrimePowerResidues(base, *power)


def finite_ring(ring: object, name: str = "ring") -> FiniteRing:
    """Return the ring of symbols, given Sage's ring or its polynomials in one variable."""
    base = coefficient_ring(ring, name)
    return _made(id(base), base)


def require_chain_ring(ring: FiniteRing, name: str) -> ChainRing:
    """Return ``ring``, which must be a chain ring."""
    if not isinstance(ring, ChainRing):
        raise ValueError(
            f"the modulus of {name} must be a prime power, got {shown(ring.size)}; "
            "for a composite modulus use zpr_codes.CRTCode or zpr_codes.CRTBlockCode"
        )
    return ring


def chain_ring(ring: object, name: str = "ring") -> ChainRing:
    """Like :func:`finite_ring`, for a ring that must be a chain ring."""
    return require_chain_ring(finite_ring(ring, name), name)


def chain_ring_modulo(prime_power: int) -> ChainRing:
    """Return the integers modulo ``prime_power``."""
    return chain_ring(integers_modulo(prime_power))
