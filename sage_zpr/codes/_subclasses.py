"""Calling the constructor of a class that a user may have derived from one of ours."""

from sage_zpr._types import MatrixLike
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._packed import PackedMatrix


def constructor_argument(cls: type, G: PackedMatrix[FiniteRing]) -> MatrixLike:
    """Return ``G`` as it is for one of our classes. A user's own constructor expects Sage's matrix."""
    return G if cls.__module__.startswith("sage_zpr.") else G.sage()
