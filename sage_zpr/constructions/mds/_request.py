"""The parameters of a wanted code, and the row degrees that each lift needs of its field code."""

from dataclasses import dataclass, replace

from sage_zpr._checks import as_integer, shown
from sage_zpr._sage import Ring
from sage_zpr.distance._upper_bounds import profile_lengths
from sage_zpr.distance.bounds import check_p_dimension
from sage_zpr.rings._families import chain_ring
from sage_zpr.rings._packed import Space
from sage_zpr.rings._parents import field_of_shape
from sage_zpr.rings._polynomials import variable_of
from sage_zpr.rings._shape import Shape

_MAX_COEFFICIENTS = 10**7


def _ceil(a: int, b: int) -> int:
    return -(-a // b)


@dataclass(frozen=True)
class Request:
    """An `(n, k, delta)` code over a ring of this shape. Row degrees are falling tuples."""

    ring: Shape
    n: int
    k: int
    delta: int

    def __str__(self) -> str:
        return f"({self.n}, {self.k}, {self.delta})"

    @property
    def field(self) -> Shape:
        return self.ring.modulo_power(1)

    @property
    def q(self) -> int:
        return self.ring.q

    @property
    def r(self) -> int:
        return self.ring.r

    @property
    def nu(self) -> int:
        return self.delta // self.k

    @property
    def ell(self) -> int:
        """The number of rows of degree ``nu``, when the others have degree ``nu + 1``."""
        return self.k * (self.nu + 1) - self.delta

    @property
    def low_rows(self) -> int:
        """The number of rows of degree ``nu`` in the field code of every lift."""
        return _ceil(self.ell, self.r)

    @property
    def rank(self) -> int:
        """The least rank that the socle can have."""
        return _ceil(self.k, self.r)

    @property
    def bound(self) -> int:
        """The generalized Singleton bound."""
        return self.n * (self.nu + 1) - self.low_rows + 1

    @property
    def profile_lengths(self) -> tuple[int, int]:
        """`L` and `M`, of the definitions of MDP and strongly MDS codes."""
        return profile_lengths(self.n, self.k, self.delta, self.r)

    def _degrees(self, rows: int) -> tuple[int, ...]:
        return (self.nu + 1,) * (rows - self.low_rows) + (self.nu,) * self.low_rows

    @property
    def direct_degrees(self) -> tuple[int, ...]:
        return self._degrees(_ceil(self.k - self.ell, self.r) + self.low_rows)

    @property
    def compact_degrees(self) -> tuple[int, ...]:
        return self._degrees(self.rank)

    @property
    def stretched_degrees(self) -> list[tuple[int, ...]]:
        """
        The other row degrees that the compact lift can take.

        It pads the degree with factors `D`. In their place, the field code's longest row may be longer.
        With `n` rows that is never needed.
        """
        if self.rank in (self.low_rows, self.n):
            return []
        spare = self.r * self.low_rows - self.ell
        copies = self.k - self.r * (self.rank - 1)
        longest, *others = self.compact_degrees
        return [(longest + extra, *others) for extra in range(1, spare // copies + 1)]

    def over_field(self, degrees: tuple[int, ...]) -> "Request":
        """Return the request for a code over the residue field with these row degrees."""
        return Request(self.field, self.n, len(degrees), sum(degrees))

    def default_field_space(self) -> Space:
        """Return the words over the residue field, for a request that came with no ring to name things."""
        return Space(chain_ring(field_of_shape(self.field, "a")), self.n, "D")

    def over_prime(self, p: int) -> "Request":
        """Return the same request over `Z_{p^r}`."""
        return replace(self, ring=Shape(p, self.r))


def as_request(ring: Shape, n: int, k: int, delta: int) -> Request:
    """Check the user's ``n``, ``k`` and ``delta``."""
    n, k, delta = as_integer(n, "n", 1), as_integer(k, "k", 1), as_integer(delta, "delta", 0)
    check_p_dimension(n, k, ring.r)
    if n * (k + delta) > _MAX_COEFFICIENTS:
        raise ValueError(
            f"n*(k + delta), the number of coefficients in the encoder, must be at most "
            f"{_MAX_COEFFICIENTS}, got {shown(n * (k + delta))}"
        )
    return Request(ring, n, k, delta)


def as_code_request(ring: Ring, n: int, k: int, delta: int, name: str = "ring") -> tuple[Request, Space]:
    """Check the user's ring too, and return the space of the words as well."""
    checked = chain_ring(ring, name)
    request = as_request(checked.shape, n, k, delta)
    return request, Space(checked, request.n, variable_of(ring) or "D")
