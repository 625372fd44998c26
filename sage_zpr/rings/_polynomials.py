"""Making and shifting Sage's polynomials, in ways that cannot crash it."""

from typing import Any

from sage_zpr._interrupts import held
from sage_zpr._types import Polynomial, Ring


@held
def element(ring: Ring, value: Any) -> Any:
    """Return ``ring(value)``. Use this if ``ring`` may have a variable: Sage's is not safe to interrupt."""
    return ring(value)


@held
def shifted(f: Polynomial, places: int) -> Polynomial:
    """Return `x^{places} f`, without any terms of negative degree. Use this, not ``<<`` or ``>>``."""
    # Above 64 bits, Sage shifts under the modulus of its last arithmetic, and aborts the process if that
    # was a smaller one. Negating 1 selects the right modulus.
    return -f.parent().one() and f.shift(places) if places else f


@held
def truncated(f: Polynomial, length: int) -> Polynomial:
    """Return the terms of degree below ``length``. Use this, not ``truncate``, as for :func:`shifted`."""
    return -f.parent().one() and f.truncate(length)
