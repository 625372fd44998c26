"""Convolutional codes over any `Z_M`."""

from collections.abc import Sequence

from sage_zpr._checks import shown
from sage_zpr._sage import Real, Ring
from sage_zpr._storage import stored
from sage_zpr._types import MatrixLike, WeightLike
from sage_zpr.codes._composite import CompositeCode
from sage_zpr.codes.convolutional_code import ZprConvolutionalCode
from sage_zpr.reading._generators import as_any_matrix, with_variable
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._packed import PackedMatrix


@stored
class CRTCode(CompositeCode):
    r"""
    A convolutional code over `\ZZ_M`, for any `M`: the product of one code for each prime power in `M`.

    Constant generators are taken as polynomials of degree 0; for their block code, use
    :class:`CRTBlockCode`.

    INPUT:

    - ``generators``, ``ring`` -- as for :class:`ZprConvolutionalCode`

    EXAMPLES::

        sage: C = zpr_codes.CRTCode([["1 + D", 1], [0, 6]], ring=Zmod(12)); C
        Convolutional code of length 2 over Ring of integers modulo 12
        sage: C.encode(["D", 1])
        (D^2 + D, D + 6)
        sage: ["D^2 + D", "D + 6"] in C, [0, 3] in C
        (True, False)
        sage: TestSuite(C).run()
    """

    _component_class = ZprConvolutionalCode
    _components: Sequence[ZprConvolutionalCode]

    @staticmethod
    def _read(G: MatrixLike, ring: Ring | None, name: str) -> PackedMatrix[FiniteRing]:
        return with_variable(as_any_matrix(G, ring, name))

    def is_catastrophic(self) -> bool:
        """
        Return whether some component is catastrophic.

        EXAMPLES::

            sage: zpr_codes.CRTCode([["1 + D", "1 + 3D"]], ring=Zmod(6)).is_catastrophic()
            True
        """
        return any(code.is_catastrophic() for code in self._components)

    def free_distance(self, weight: WeightLike = "hamming") -> Real:
        """
        Return the exact Hamming free distance: the least among the components. No other weight splits so.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([["1 + D + D^2", "1 + 3D^2"]], ring=Zmod(6))
            sage: C.free_distance(), [component.free_distance() for component in C.components()]
            (4, [5, 4])
        """
        if not (isinstance(weight, str) and weight.strip().lower() == "hamming"):
            raise ValueError(f"weight must be 'hamming' for a CRTCode, got {shown(weight)}")
        return min(code.free_distance() for code in self._components)
