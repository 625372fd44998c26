"""The Hensel lift of a field code that is made from the generator polynomial of a cyclic code."""

from sage_zpr.algebra._blocking import split
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra.hensel import newton_lift
from sage_zpr.rings._packed import PackedMatrix, Space
from sage_zpr.rings._univariate import divides_cycle


def hensel_generators(field_encoder: PackedMatrix, space: Space) -> PackedMatrix:
    """
    Return the split rows `x^i h(x)`, where `h` divides `x^N - 1` over the ring of ``space``.

    Their residues generate the field code, which must be made in the same way from a divisor `g`.
    """
    k, field, basis = field_encoder.k, field_encoder.ring, RowModule(field_encoder).basis
    g = basis.rows[-1]  # which is monic
    # The zeros of every generator polynomial built here lie in F_q or F_(q^2).
    N = next((N for N in (field.q - 1, field.q**2 - 1) if divides_cycle(g, N, field)), None)
    if N is None or RowModule(basis.with_rows(split(g, k))).basis != basis:
        raise ValueError(
            "lift 'hensel' needs a field code whose rows are x^i g(x), split into n phases, for a divisor "
            "g of x^(q^2 - 1) - 1, as from FieldMDSCode(..., construction='reed-solomon'); this one is not"
        )
    return PackedMatrix(space, split(newton_lift(tuple(map(space.ring.lift, g)), N, space.ring), k))
