"""Hensel's lift of a divisor of `x^n - 1`."""

from sage_zpr._checks import as_integer, shown
from sage_zpr._interrupts import held
from sage_zpr._pari import require_pari
from sage_zpr._sage import ZZ, Polynomial, Ring
from sage_zpr.reading._entries import native_entry
from sage_zpr.reading._polynomial_text import MAX_DEGREE
from sage_zpr.reading._words import as_polynomials
from sage_zpr.rings._chain_ring import ChainRing
from sage_zpr.rings._families import chain_ring
from sage_zpr.rings._moduli import MAX_MODULUS_BITS, integers_modulo
from sage_zpr.rings._polynomials import polynomials_over


def hensel_lift_divisor(g: object, n: int, r: int, ring: Ring | None = None) -> Polynomial:
    r"""
    Return the one monic divisor of `x^n - 1` over `\ZZ_{p^r}` that is ``g`` modulo `p`.

    INPUT:

    - ``g`` -- a divisor of `x^n - 1` over `\GF{p}`; it is made monic
    - ``n`` -- an integer that `p` does not divide
    - ``r`` -- the exponent
    - ``ring`` -- ``GF(p)``; needed when ``g`` is a string or a list of coefficients

    EXAMPLES::

        sage: x = polygen(GF(2))
        sage: hensel_lift_divisor(x^3 + x + 1, 7, 2)
        x^3 + 2*x^2 + x + 3
        sage: hensel_lift_divisor("1 + x^2 + x^3", 7, 2, ring=GF(2))
        x^3 + 3*x^2 + 2*x + 3
    """
    if ring is not None:
        g = as_polynomials([g], "g", polynomials_over(ring, "x"))[0]
    g = native_entry(g, "g")
    if not isinstance(g, Polynomial) or (field := chain_ring(g.parent(), "g")).r > 1:
        raise TypeError(f"g must be a polynomial over GF(p), or come with ring=GF(p), got {shown(g)}")
    p = field.p
    n, r = as_integer(n, "n", 1, MAX_DEGREE), as_integer(r, "r", 1, MAX_MODULUS_BITS // (p.bit_length() - 1))
    if n % p == 0:
        raise ValueError(f"n must be prime to p = {p} for Hensel's lift, got {n}")
    return _lifted_divisor(g, n, field, r)


@held
def _lifted_divisor(g: Polynomial, n: int, field: ChainRing, r: int) -> Polynomial:
    require_pari()
    residues = polynomials_over(field.residue_field().sage, g.variable_name())
    g, cycle = residues(field.numbers(g.list())), residues.gen() ** n - 1
    if not g or cycle % g:
        raise ValueError(f"g must divide {cycle} over GF({field.p}), got {shown(g)}")
    integers = polynomials_over(ZZ, "x")
    lifts = polynomials_over(integers_modulo(field.p**r), g.variable_name())
    if g.degree() in (0, n):
        return lifts.gen() ** n - 1 if g.degree() else lifts.one()
    factors = [integers(field.numbers(f.list())) for f in (g.monic(), cycle // g.monic())]
    lifted = (integers.gen() ** n - 1).__pari__().polhensellift(factors, field.p, r)
    return lifts([int(c) for c in lifted[0].Vecrev()])
