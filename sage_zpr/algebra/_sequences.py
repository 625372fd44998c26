"""Linear algebra along the rows of a p-generator sequence: relations, carries and digits."""

from sage.modules.free_module import FreeModule

from sage_zpr._interrupts import held
from sage_zpr._types import Matrix, Polynomial, Vector
from sage_zpr.algebra._elimination import Slots
from sage_zpr.algebra._packing import pack, pack_rows, unit_rows, unpack
from sage_zpr.rings._matrices import frozen, matrix_from_rows, with_variable
from sage_zpr.rings._moduli import is_polynomial_ring
from sage_zpr.rings._polynomials import element


@held
def first_fault(G: Matrix, independent: bool = True) -> str | None:
    """
    Say why the rows of ``G`` are no p-basis, naming the last row at fault; ``None`` if they are one.

    With ``independent=False``, ask only for a p-generator sequence.
    """
    later = Slots(G.base_ring(), G.ncols())
    for i, row in reversed(list(enumerate(pack_rows(G)))):
        if later.p * row not in later:
            needed = "zero" if i == G.nrows() - 1 else "a p-linear combination of the rows after it"
            return f"the rows are no p-generator sequence: {later.p} times row {i} is not {needed}"
        # Each row of a p-basis adds one to the p-dimension of the span.
        if len(later.extend([row])) < G.nrows() - i and independent:
            how = "is p-linearly dependent on the rows after it" if row else "is zero"
            return f"the rows are not p-linearly independent: row {i} {how}"
    return None


class Coordinates:
    """Writes the words of a module in terms of the rows of its p-basis ``G``."""

    def __init__(self, G: Matrix) -> None:
        self._ring, self._k = G.base_ring(), G.nrows()
        G = with_variable(G)
        self._polynomials = G.base_ring()
        self._slots = Slots(self._polynomials, G.ncols(), self._k)
        carries: list[Polynomial] = []
        for row, unit in zip(reversed(pack_rows(G)), reversed(unit_rows(self._ring, self._k)), strict=True):
            carries.append(self._slots.companion_of(self._slots.p * row))
            self._slots.extend([row], [unit])
        self._carries = [unpack(carry, self._polynomials, self._k) for carry in reversed(carries)]

    def carries(self) -> Matrix:
        """Return a strictly upper triangular matrix `N` with `pG = NG`."""
        return matrix_from_rows(self._polynomials, self._carries, self._k)

    @held
    def digits(self, v: Vector) -> Vector | None:
        """Return the `u` with coefficients in `A_p` and `uG = v`, or ``None`` if there is none."""
        packed = self._slots.companion_of(pack(v))
        if packed is None:
            return None
        u, p = unpack(packed, self._polynomials, self._k), self._slots.p
        for i, carries in enumerate(self._carries):
            coefficients = [int(c) for c in u[i].list()]
            u[i] = element(self._polynomials, [c % p for c in coefficients])
            if carry := element(self._polynomials, [c // p for c in coefficients]):
                u = [
                    entry + carry * factor if factor else entry
                    for entry, factor in zip(u, carries, strict=True)
                ]
        entries = u if is_polynomial_ring(self._ring) else [entry[0] for entry in u]
        return frozen(FreeModule(self._ring, self._k)(entries))


class Combinations:
    """Writes the words of a module in terms of any rows ``G`` that generate it."""

    def __init__(self, G: Matrix) -> None:
        self._ring, self._k = G.base_ring(), G.nrows()
        self._slots = Slots(self._ring, G.ncols(), self._k)
        self._slots.extend(pack_rows(G), unit_rows(self._ring, self._k))
        self._relations = Slots(self._ring, self._k).extend(self._slots.eliminated)

    def __call__(self, v: Vector) -> Vector | None:
        """Return the least `u` with `uG = v`, or ``None`` if there is none."""
        packed = self._slots.companion_of(pack(v))
        if packed is None:
            return None
        entries = unpack(self._relations.remainder(packed), self._ring, self._k)
        return frozen(FreeModule(self._ring, self._k)(entries))
