"""The Hensel lift of a field code that is made from the generator polynomial of a cyclic code."""

from sage_zpr._interrupts import held
from sage_zpr._sage import Polynomial
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.constructions.mds._formulas import split
from sage_zpr.rings._packed import PackedMatrix, Space, pack_matrix
from sage_zpr.rings._polynomials import polynomials_over


@held
def hensel_generators(field_encoder: PackedMatrix, space: Space) -> PackedMatrix:
    """
    Return the split rows `x^i h(x)`, where `h` divides `x^N - 1` over `Z_{p^r}`.

    Modulo `p` they generate the field code, which must be made in the same way from a divisor `g`.
    """
    k, n, p, field = field_encoder.k, space.n, space.ring.p, field_encoder.ring
    field_polynomials, polynomials = (
        polynomials_over(field_encoder.space.scalars()),
        polynomials_over(space.scalars()),
    )
    basis = RowModule(field_encoder).basis
    g = field_polynomials(list(basis.rows[-1])).monic()
    N = p * p - 1  # the zeros of every generator polynomial built here lie in F_(p^2)
    is_cyclic = g.degree() == 0 or _power_modulo(field_polynomials.gen(), N, g) == 1
    if not is_cyclic or RowModule(pack_matrix(split(field_polynomials, g, n, k), field)).basis != basis:
        raise ValueError(
            "lift 'hensel' needs a field code whose rows are x^i g(x), split into n phases, for a divisor "
            "g of x^(p^2 - 1) - 1, as from FieldMDSCode(..., construction='reed-solomon'); this one is not"
        )
    x, h = polynomials.gen(), polynomials(field.numbers(g.list()))
    # Newton's step moves every zero of h towards the N-th root of unity that it equals modulo p.
    while h.degree() and (error := _power_modulo(x, N, h) - 1):
        slope = polynomials([i * c for i, c in enumerate(h.list())])  # x h'(x)
        h += (slope * error * ~polynomials.base_ring()(N)) % h
    return pack_matrix(split(polynomials, h, n, k), space.ring)


def _power_modulo(x: Polynomial, exponent: int, monic: Polynomial) -> Polynomial:
    """Return `x^exponent` modulo ``monic``. Sage's ``pow`` may invert, which is unsafe over these rings."""
    result = x.parent().one()
    for bit in bin(exponent)[2:]:
        result = (result * result * x ** int(bit)) % monic
    return result
