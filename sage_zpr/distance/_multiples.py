"""From a word of the saturation to a codeword: a delay of it, or of `D^N - c` times it."""

import math

from sage_zpr._interrupts import held
from sage_zpr._types import Matrix, Polynomial, Vector
from sage_zpr.algebra._elimination import eliminate, slots_of
from sage_zpr.distance._watch import Watch
from sage_zpr.rings._matrices import MAX_COEFFICIENTS, matrix_from_rows, row_degrees


class Multiples:
    """The polynomials `f` for which `fv` is in the module of ``G``, given a word ``v`` of its saturation."""

    def __init__(self, G: Matrix, v: Vector) -> None:
        self._v, self._ring = v, G.base_ring()
        basis = eliminate(G.stack(v), matrix_from_rows(self._ring, [[0]] * G.nrows() + [[1]], 1))
        self._ideal = slots_of(basis).make_canonical()
        self._longest_delay = sum(row_degrees(basis))

    @held
    def delayed(self, f: Polynomial = None) -> Vector:
        """Return the first delay of `fv` that is a codeword; `f` is 1 unless given."""
        f = self._ring.one() if f is None else f
        delays = (f * self._ring.gen() ** m for m in range(self._longest_delay + 1))
        return next(delay for delay in delays if delay in self._ideal) * self._v

    @held
    def doubled(self, any_factor: bool, watch: Watch) -> Vector:
        """Return a codeword `D^m (D^N - c) v` with the least `N`. Over a field, `c` may be other than 1."""
        D, longest = self._ring.gen(), MAX_COEFFICIENTS // len(self._v) - 2 * self._longest_delay
        stride = math.isqrt(longest) + 1

        def reduced(f: Polynomial) -> Polynomial:
            return self._ideal.remainder(f)

        def key(f: Polynomial) -> Polynomial:
            return f.monic() if any_factor and f else f

        # Baby steps, then giant steps, along the powers of D from where they are periodic.
        power, giant, exponent = reduced(D**self._longest_delay), reduced(D**stride), 0
        seen: dict[Polynomial, tuple[int, Polynomial]] = {}
        while key(power) not in seen and exponent < longest + stride:
            if exponent < stride:
                seen[key(power)] = exponent, power
            power, step = (power * D, 1) if exponent < stride else (power * giant, stride)
            power, exponent = reduced(power), exponent + step
        start, earlier = seen.get(key(power), (-longest, None))
        if exponent - start > longest:
            raise watch.limit(
                "the code is catastrophic, and the lightest word found is too long to write down: it is "
                f"a constant times D^m (D^N - c) times {self._v}, with N > {longest}"
            )
        c = power.leading_coefficient() / earlier.leading_coefficient() if any_factor and power else 1
        return self.delayed(D ** (exponent - start) - c)
