"""Right inverses of encoders, and the encoders that have one of the simplest kind: the systematic ones."""

from bisect import bisect_left
from collections.abc import Sequence

from sage_zpr._kernel.elimination import PBasis
from sage_zpr._types import Row
from sage_zpr.algebra._products import constant_terms
from sage_zpr.algebra._sequences import Combinations
from sage_zpr.rings._packed import PackedMatrix


class RightInverses:
    """The polynomial matrices `H` with `NH = D^{delay} Q`."""

    def __init__(self, Q: PackedMatrix, N: PackedMatrix) -> None:
        self._targets, self._columns = Q.transposed(), Combinations(N.transposed())
        self._space = N.space

    def with_delay(self, delay: int) -> PackedMatrix | None:
        """Return the least one, if there is any."""
        shift, columns = (0,) * (delay * self._targets.n), list[Row]()
        for target in self._targets.rows:
            if (column := self._columns.find(shift + target)) is None:
                return None
            columns.append(column)
        return PackedMatrix(self._space, columns).transposed()

    def least_delay(self) -> int:
        """Return the least delay that has one. The encoder must not be catastrophic."""
        enough = 1
        while self.with_delay(enough) is None:
            enough *= 2
        return bisect_left(range(enough), True, key=lambda delay: self.with_delay(delay) is not None)


def independent_columns(G: PackedMatrix, positions: Sequence[int]) -> list[int]:
    """Return the positions whose constant terms have residues that are independent of the earlier ones."""
    constants = constant_terms(G).over(G.ring.residue_field()).transposed()
    span, chosen = PBasis(constants.ring.arithmetic, G.k), list[int]()
    for j in positions:
        if len(span.extend([constants.rows[j]])) > len(chosen):
            chosen.append(j)
    return chosen
