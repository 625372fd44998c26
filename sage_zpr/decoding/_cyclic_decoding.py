"""
Decoding the Reed-Solomon and constacyclic convolutional codes over a field.

A packed word is a polynomial in `x`. The rows are `x^i g(x)` for `i < k`, and `g` has the zeros
`gamma alpha^i`. If `alpha` has the order `N`, then `g` divides `x^N - lambda`.
"""

from typing import NamedTuple

import numpy

from sage_zpr._interrupts import held
from sage_zpr._kernel.wrong_places import by_syndromes
from sage_zpr._pari import require_pari
from sage_zpr._sage import Integer, Polynomial, RingElement, lazy_attribute
from sage_zpr._types import Row, Symbols
from sage_zpr.algebra._blocking import split
from sage_zpr.algebra._inverses import RightInverses
from sage_zpr.algebra._products import as_blocks, folded, identity, matrix_product, times
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra._sequences import Combinations
from sage_zpr.decoding._filling import fill, symbols_and_marks, with_erasures
from sage_zpr.decoding._paths import within_memory_limit
from sage_zpr.decoding._stages import lengthened
from sage_zpr.options import zpr_options
from sage_zpr.rings._chain_ring import ChainRing
from sage_zpr.rings._packed import PackedMatrix, Space, padded, trimmed
from sage_zpr.rings._polynomials import polynomials_over
from sage_zpr.rings._univariate import exact_quotient, power_of_x, remainder


class Zeros(NamedTuple):
    """`alpha` and `gamma`, each as `a + bw`, where `w^2 = trace w - 1`."""

    trace: int
    alpha: Row
    gamma: Row


def _trace_of_ratio(c: list[RingElement]) -> RingElement | None:
    """Return `alpha + 1/alpha`, if the coefficients ``c``, from the highest, are those of such a `g`."""
    if len(c) < 5:
        return c[1] ** 2 * ~c[2] - (5 - len(c))
    # By the q-binomial theorem, the ratios of successive coefficients are a Moebius image of 1, alpha, ...
    r = [c[j + 1] * ~c[j] for j in range(4)]
    below = (r[0] - r[1]) * (r[2] - r[3])
    return None if below == 0 else (r[0] - r[2]) * (r[1] - r[3]) * ~below - 2


def _has_order_divisible_by(alpha: Polynomial, n: int, group_order: int) -> bool:
    for prime, exponent in Integer(n).factor():
        rest = group_order
        while rest % int(prime) == 0:
            rest //= int(prime)
        if alpha ** (prime ** (exponent - 1) * rest) == 1:
            return False
    return True


@held
def _zeros_of(g: Row, n: int, field: ChainRing) -> Zeros | None:
    """Return the zeros of a monic `g`, if they are a geometric progression, with `n` dividing `N`."""
    c, m = list(field.elements(g[::-1])), len(g) - 1
    trace = _trace_of_ratio(c) if m > 1 and all(g) else None
    if trace is None:
        return None
    require_pari()
    polynomials = polynomials_over(field.sage, "x")
    modulus, _ = next(iter(polynomials([1, -trace, 1]).factor()))
    alpha = polynomials.quotient(modulus, "w" if "w" not in field.generators else "v").gen()
    powers = alpha.powers(m + 1)
    if 1 in powers[1:] or not _has_order_divisible_by(alpha, n, field.q + 2 * int(modulus.degree()) - 3):
        return None
    gamma = (alpha - 1) * ~(1 - powers[m]) * c[1]
    if any((powers[j + 1] - 1) * c[j + 1] != gamma * (powers[j] - powers[m]) * c[j] for j in range(m)):
        return None
    pairs = (padded(tuple(field.numbers(z.list())), 2) for z in (alpha, gamma))
    return Zeros(field.numbers([trace])[0], *pairs)


class CyclicDecoding:
    """Finds the places modulo `N` that the errors touch, and then fills them in as erasures."""

    def __init__(self, code: RowModule, zeros: Zeros) -> None:
        self._G, self._zeros, self._field = code.basis, zeros, code.ring
        self._g = code.basis.rows[-1]
        self.distance = len(self._g)
        # Errors may have made the end of a codeword zero. Between two of them is less than a parity check.
        self._hidden_blocks = (self.distance - 1) // 2 * (max(code.dual.basis.degrees()) + 1)

    @classmethod
    def of(cls, code: RowModule) -> "CyclicDecoding | None":
        """Return the decoding of a code over a field, if it is of this kind."""
        G = code.basis
        zeros = _zeros_of(G.rows[-1], G.n, G.ring) if G.k < G.n else None
        if zeros is None or not all(row in code for row in split(G.rows[-1], G.k)):
            return None
        is_generated = code.degree == sum(map(G.space.degree, split(G.rows[-1], G.k)))
        return cls(code, zeros) if is_generated and code.degree == code.saturation.degree else None

    def _powers(self, z: Row, count: int) -> Symbols:
        field, (a, b) = self._field, z
        product = (
            (0, 0, a, b),
            (0, 0, field.subtract(0, b), field.add(a, field.multiply(b, self._zeros.trace))),
        )
        return as_blocks(field.arithmetic.fed_back((1,), product, 2 * count), field, (count, 2))

    def nearest(self, received: Symbols) -> Row | None:
        """Return the codeword, if the errors and erasures touch few enough places modulo `N`."""
        if (filling := fill(self._G, received)) is not None:
            return None if filling.freedom else filling.codeword
        whole = lengthened(received, len(received) + self._hidden_blocks)
        points = self._powers(self._zeros.alpha, whole.size)
        # Where N is more than the length, the code is as good as a shortened one.
        N = int(next(iter(numpy.flatnonzero((points == (1, 0)).all(axis=1))[1:]), whole.size))
        multipliers = self._powers(self._zeros.gamma, N + 1)
        shift = int(multipliers[N, 0])
        symbols, erased = symbols_and_marks(received)
        suspects, tried = numpy.zeros(N, dtype=bool), 0
        suspects[numpy.flatnonzero(erased) % N] = True
        rest: Row | None = trimmed(symbols.tolist())
        # Errors can cancel modulo x^N - lambda. Then a later term of the expansion in its powers shows them.
        for _ in range(-(-whole.size // N)):
            if rest is None:
                break
            term = folded(rest, self._field, N, shift)
            with within_memory_limit():
                wrong = by_syndromes(
                    self._field.arithmetic,
                    self._zeros.trace,
                    points[:N].ravel(),
                    multipliers[:N].ravel(),
                    self.distance - 1,
                    term,
                    suspects.tolist(),
                    zpr_options.memory_limit,
                )
            if wrong is None:
                break
            suspects[list(wrong)] = True
            if tried < (tried := int(suspects.sum())):
                places = numpy.flatnonzero(numpy.resize(suspects, whole.size))
                blocks = max(len(received), places[-1] // self._G.n + 1)
                if (filling := fill(self._G, with_erasures(whole[:blocks], places))) is not None:
                    return filling.codeword
            if whole.size > N:
                rest = self._quotient(rest, term, numpy.flatnonzero(suspects).tolist(), N, shift)
        return None

    @lazy_attribute
    def _projection(self) -> PackedMatrix:
        """Takes any word to a codeword, and a codeword to itself."""
        inverse = RightInverses(identity(self._G.space.with_length(self._G.k)), self._G).with_delay(0)
        assert inverse is not None
        return matrix_product(inverse, self._G)

    def _quotient(self, word: Row, term: Row, suspects: list[int], N: int, shift: int) -> Row | None:
        """Take from a word the errors and the codeword that ``term`` shows, and divide by `x^N - lambda`."""
        field, g = self._field, self._g
        remainders = PackedMatrix(Space(field, len(g)), (power_of_x(i, g, field) for i in suspects))
        values = Combinations(remainders).find(remainder(term, g, field)) if suspects else ()
        assert values is not None  # since the locator has explained the syndromes
        errors = [0] * N
        for place, value in zip(suspects, values, strict=False):
            errors[place] = value

        def less(first: Row, *others: Row) -> Row:
            signs = (1, *[field.subtract(0, 1)] * len(others))
            return times(signs, self._G.with_rows((first, *others)))

        codeword = times(less(term, trimmed(errors)), self._projection)
        modulus = (field.subtract(0, shift), *[0] * (N - 1), 1)
        return exact_quotient(less(word, trimmed(errors), codeword), modulus, field)
