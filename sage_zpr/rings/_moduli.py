"""Which rings the package works over."""

from functools import lru_cache
from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic, Zmod
from sage.rings.integer import Integer
from sage.rings.polynomial import polynomial_ring
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import parent

from sage_zpr._checks import shown
from sage_zpr._interrupts import held
from sage_zpr._pari import require_pari
from sage_zpr._types import Int, Ring

# Sage 10.6 renamed the class.
_Univariate = (
    getattr(polynomial_ring, "PolynomialRing_generic", None) or polynomial_ring.PolynomialRing_general
)

MAX_MODULUS_BITS = 4096
_PROVED_PRIME_BITS = 512
_SMALL_PRIMES = 10**6
_MAX_FACTORED_BITS = 160


def is_polynomial_ring(ring: Any) -> bool:
    """Return whether ``ring`` is a ring of polynomials in one variable."""
    return isinstance(ring, _Univariate)


def is_polynomial(value: Any) -> bool:
    """Return whether ``value`` is a polynomial in one variable."""
    return is_polynomial_ring(parent(value))


def coefficient_ring(ring: Any, name: str = "ring") -> Ring:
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
    return base


@lru_cache(maxsize=256)
@held
def _as_prime_power(modulus: int) -> tuple[int, int] | None:
    require_pari()
    p, r = Integer(modulus).perfect_power()
    # A proof takes minutes for the largest primes; no composite is known to pass the Baillie-PSW test.
    return (int(p), int(r)) if p.is_prime(proof=p.nbits() <= _PROVED_PRIME_BITS) else None


def prime_and_exponent(ring: Any, name: str = "ring") -> tuple[int, int]:
    """Return `(p, r)` for ``Zmod(p^r)``, ``GF(p)`` or their polynomials."""
    modulus = int(coefficient_ring(ring, name).order())
    power = _as_prime_power(modulus)
    if power is None:
        raise ValueError(
            f"the modulus of {name} must be a prime power, got {shown(modulus)}; "
            "for a composite modulus use zpr_codes.CRTCode or zpr_codes.CRTBlockCode"
        )
    return power


@held
def prime_powers(modulus: Int) -> list[Int]:
    """Return the powers of distinct primes whose product is ``modulus``, by rising prime."""
    require_pari()
    factors = []
    for base, exponent in modulus.factor(limit=_SMALL_PRIMES):
        root, power = base.perfect_power()
        if root.is_prime(proof=False):
            factors.append((root, power * exponent))
        elif root.nbits() <= _MAX_FACTORED_BITS:
            factors += [(p, e * power * exponent) for p, e in root.factor()]
        else:
            raise ValueError(
                f"the modulus, without its primes below {_SMALL_PRIMES}, must be a prime power or have at "
                f"most {_MAX_FACTORED_BITS} bits, got {shown(modulus)}"
            )
    return [p**e for p, e in sorted(factors)]


@held
def integers_modulo(modulus: Int) -> Ring:
    """Return ``Zmod(modulus)``, made while interrupts wait."""
    return Zmod(modulus)


@held
def polynomials_over(ring: Ring, variable: str = "D") -> Ring:
    """Return the dense polynomials over ``ring``; given polynomials, keep their variable."""
    if is_polynomial_ring(ring):
        ring, variable = ring.base_ring(), ring.variable_name()
    return PolynomialRing(ring, variable)


@held
def residue_ring(ring: Ring) -> Ring:
    """Return ``GF(p)``, or the polynomials over it in the same variable if ``ring`` has one."""
    p = prime_and_exponent(ring)[0]
    # With proof=False, Sage makes a field that is not the user's own GF(p).
    field = GF(p) if p.bit_length() <= _PROVED_PRIME_BITS else GF(p, proof=False)
    return polynomials_over(field, ring.variable_name()) if is_polynomial_ring(ring) else field


def ring_latex(ring: Ring) -> str:
    """Return LaTeX for the coefficients of ``ring``. Sage's own needs Sage's macros to compile."""
    base = coefficient_ring(ring)
    return rf"\mathbb{{{'F' if isinstance(base, FiniteField) else 'Z'}}}_{{{base.order()}}}"
