"""Sage's polynomials and their rings, made in ways that an interrupt cannot crash."""

from functools import lru_cache
from typing import TYPE_CHECKING, TypeGuard

from sage.rings.polynomial import polynomial_ring

from sage_zpr._interrupts import held
from sage_zpr._sage import Polynomial, PolynomialRing, Ring

if TYPE_CHECKING:
    from sage_zpr._sage import _Polynomials as Polynomials
else:  # Sage 10.6 renamed the class.
    Polynomials = (
        getattr(polynomial_ring, "PolynomialRing_generic", None) or polynomial_ring.PolynomialRing_general
    )


def is_polynomial_ring(ring: object) -> TypeGuard[Polynomials]:
    """Return whether ``ring`` is a ring of polynomials in one variable."""
    return isinstance(ring, Polynomials)


def variable_of(ring: object) -> str | None:
    """Return the name of the variable, if ``ring`` is a ring of polynomials."""
    return ring.variable_name() if isinstance(ring, Polynomials) else None


@lru_cache(maxsize=256)
@held
def _polynomials(address: int, base: Ring, variable: str) -> Polynomials:
    return PolynomialRing(base, variable)


def polynomials_over(ring: Ring, variable: str = "D") -> Polynomials:
    """Return the dense polynomials over ``ring``; given polynomials, keep their variable."""
    if isinstance(ring, Polynomials):
        ring, variable = ring.base_ring(), ring.variable_name()
    return _polynomials(id(ring), ring, variable)


@held
def polynomial(ring: Polynomials, value: object) -> Polynomial:
    """Return ``ring(value)``."""
    return ring(value)
