"""
Encoders over `F_p` that are MDS by a theorem. The manual's page on constructions has the proofs.

Each formula has a condition on the request, and a builder that may be called only if it holds.
An encoder is reduced, with falling row degrees.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import TypeVar, cast

from sage.coding.cyclic_code import CyclicCode
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.misc.misc_c import prod

from sage_zpr._interrupts import held
from sage_zpr._pari import require_pari
from sage_zpr._sage import Integer, Matrix, Polynomial, Ring, RingElement, identity_matrix, matrix
from sage_zpr.constructions.mds._request import Request
from sage_zpr.rings._packed import PackedMatrix, Space, pack_matrix
from sage_zpr.rings._polynomials import Polynomials, polynomials_over

# Sage's cyclic codes are slow past this length, so there `g` is formed from its zeros.
_CYCLIC_CODE_LENGTH = 64

_Element = TypeVar("_Element", bound=RingElement)


def split(polynomials: Polynomials, g: Polynomial, n: int, k: int) -> Matrix:
    """Return the rows `x^i g(x)` for `i = k-1, ..., 0`, each written as the sum of `v_j(x^n) x^j`."""
    rows = [[*[0] * i, *g.list()] for i in reversed(range(k))]
    return matrix(polynomials, [[polynomials(row[j::n]) for j in range(n)] for row in rows])


def periods(request: Request) -> int:
    """Return the least integer `a` with `a >= nu + 1 + delta/(n - k)`."""
    return request.nu + 1 - (-request.delta // (request.n - request.k))


def _root_of_unity(candidates: Iterator[_Element], group_order: int, n: int, a: int) -> _Element:
    """
    Return a candidate whose order is `n` times at least `a`; a generator of their group is one.

    This factors only `n`, never the order of the group.
    """
    primes = Integer(n).prime_divisors()
    for alpha in candidates:
        if all(alpha ** (group_order // q) != 1 for q in primes):
            step = power = alpha**n
            for _ in range(a - 1):
                if power == 1:
                    break
                power *= step
            else:
                return alpha
    raise AssertionError("the candidates include a generator")


def _small_primitive_root(field: Ring) -> RingElement:
    require_pari()
    return field(field.multiplicative_generator())


def _has_block(request: Request) -> bool:
    n, k = request.n, request.k
    return request.delta == 0 and (n <= request.p + 1 or k in (1, n - 1, n))


def _block(polynomials: Polynomials, request: Request) -> tuple[Matrix, str]:
    field, n, k = polynomials.base_ring(), request.n, request.k
    if k == n:
        G, name = identity_matrix(field, n), "the whole space"
    elif k == 1:
        G, name = matrix(field, [[1] * n]), "the repetition code"
    elif k == n - 1:
        G, name = identity_matrix(field, k).augment(matrix(field, k, 1, [-1] * k)), "the parity check code"
    else:
        points = [field(x) for x in range(min(n, request.p))]
        G, name = GeneralizedReedSolomonCode(points, Integer(k)).generator_matrix(), "a Reed-Solomon code"
        if n > request.p:
            G = G.augment(matrix(field, k, 1, [0] * (k - 1) + [1]))
            name = "a doubly extended Reed-Solomon code"
    return G.change_ring(polynomials), f"it is {name}, an MDS block code"


def _has_parity(request: Request) -> bool:
    return request.k == request.n and request.delta == 1


def _parity(polynomials: Polynomials, request: Request) -> tuple[Matrix, str]:
    n = request.n
    G = identity_matrix(polynomials, n)
    G.set_column(0, [1 - polynomials.gen()] + [-1] * (n - 1))
    return G, "its words are those whose symbols add up to zero, so none has weight 1"


def _fits(request: Request, group_order: int) -> bool:
    n = request.n
    return request.k < n and group_order % n == 0 and group_order // n >= periods(request)


def _cyclic_reason(request: Request, order: str, zeros: str) -> str:
    return (
        f"its rows are $x^i g(x)$, split into {request.n} phases, where $g$ has the zeros {zeros}. The "
        f"order of $alpha$ divides ${order}$ and is $a*n$, with "
        f"$a >= {periods(request)} >= nu + 1 + delta/(n - k)$"
    )


def _reed_solomon(polynomials: Polynomials, request: Request) -> tuple[Matrix, str]:
    field, p, zeros = polynomials.base_ring(), request.p, request.bound - 1
    if p - 1 <= _CYCLIC_CODE_LENGTH:
        alpha = _small_primitive_root(field)
        points = alpha.powers(p - 1)
        reed_solomon = GeneralizedReedSolomonCode(points, Integer(p - 1 - zeros), points)
        g = CyclicCode(code=reed_solomon).generator_polynomial()
    else:
        alpha = _root_of_unity(map(field, count(2)), p - 1, request.n, periods(request))
        g = prod(polynomials([-root, 1]) for root in alpha.powers(zeros))
    reason = _cyclic_reason(request, "p - 1", f"$alpha^i$ for $0 <= i < {zeros}$ and $alpha = {alpha}$")
    return split(polynomials, g, request.n, request.k), reason


def _constacyclic(polynomials: Polynomials, request: Request) -> tuple[Matrix, str]:
    field, p, zeros = polynomials.base_ring(), request.p, request.bound - 1
    square = next(c for c in map(field, count(2)) if not c.is_square())
    w = polynomials.quotient(polynomials([-square, 0, 1]), "w").gen()
    # As c runs over F_p, (c + w)/(c - w) runs over the elements of norm 1, but for 1 itself.
    norm_one = ((c + w) ** 2 * ~(c * c - square) for c in map(field, range(p)))
    alpha = _root_of_unity(norm_one, p + 1, request.n, periods(request))
    # gamma^p = gamma * alpha^(zeros - 1), so conjugation reverses the list of zeros.
    last = alpha ** (zeros - 1)
    gamma = w if last == -1 else 1 + last**p
    factors, root = [], cast(Polynomial, gamma)
    for _ in range(zeros // 2):
        factors.append(polynomials([root[0] ** 2 - square * root[1] ** 2, -2 * root[0], 1]))
        root *= alpha
    if zeros % 2:
        factors.append(polynomials([-root[0], 1]))
    where = (
        f"$gamma*alpha^i$ for $0 <= i < {zeros}$, with $w^2 = {square}$, $alpha = {alpha}$ "
        f"and $gamma = {gamma}$"
    )
    return split(polynomials, prod(factors), request.n, request.k), _cyclic_reason(request, "p + 1", where)


def _has_vandermonde(request: Request) -> bool:
    return request.k == 1 and request.delta < request.n < request.p


def _vandermonde(polynomials: Polynomials, request: Request) -> tuple[Matrix, str]:
    alpha = _root_of_unity(map(polynomials.base_ring(), count(1)), request.p - 1, 1, request.n)
    row = [polynomials(point.powers(request.delta + 1)) for point in alpha.powers(request.n)]
    reason = (
        f"its entry $j$ is the sum of $(alpha^j D)^i$ for $i <= delta$, where $delta < n$ and "
        f"$alpha = {alpha}$ has order at least $n$"
    )
    return matrix(polynomials, [row]), reason


def _has_justesen(request: Request) -> bool:
    p, n = request.p, request.n
    degree = 2 * p // 9 if n == 2 else p // 3 if n <= 5 else p // 2
    return request.k == 1 and 1 < n < p and request.delta == degree


def _justesen(polynomials: Polynomials, request: Request) -> tuple[Matrix, str]:
    # p is at most 9*delta/2 + 4 here, so p - 1 is easy to factor.
    alpha, D, n = _small_primitive_root(polynomials.base_ring()), polynomials.gen(), request.n
    first = prod((D - alpha**i for i in range(1, request.delta + 1)), polynomials.one())
    row = [first(alpha ** (-j * (request.p - 1) // n) * D) for j in range(n)]
    return matrix(polynomials, [row]), f"it is Justesen's code for $alpha = {alpha}$"


@dataclass(frozen=True)
class Formula:
    """A construction. Unless ``is_proved``, the distance of what it builds must be checked."""

    condition: str
    applies: Callable[[Request], bool]
    build: Callable[[Polynomials, Request], tuple[Matrix, str]]
    is_proved: bool = True

    @held
    def encoder(self, space: Space, request: Request) -> tuple[PackedMatrix, str]:
        """Return the encoder, which Sage works out, and why it is MDS."""
        G, reason = self.build(polynomials_over(space.scalars()), request)
        return PackedMatrix(space, pack_matrix(G, space.ring).rows), reason


_LONG_ENOUGH = "with a >= floor(delta/k) + 1 + delta/(n - k)"

FORMULAS = {
    "block": Formula("delta = 0, and n <= p + 1 or k one of 1, n - 1, n", _has_block, _block),
    "parity": Formula("k = n and delta = 1", _has_parity, _parity),
    "reed-solomon": Formula(
        f"k < n and p - 1 = a*n {_LONG_ENOUGH}", lambda request: _fits(request, request.p - 1), _reed_solomon
    ),
    "gluesing-luerssen-langfeld": Formula("k = 1 and delta < n < p", _has_vandermonde, _vandermonde),
    "constacyclic": Formula(
        f"k < n, p odd and p + 1 = a*n {_LONG_ENOUGH}",
        lambda request: request.p > 2 and _fits(request, request.p + 1),
        _constacyclic,
    ),
    "justesen": Formula(
        "k = 1, 1 < n < p, and delta = floor(2p/9) for n = 2, floor(p/3) for n = 3, 4, 5, "
        "floor(p/2) for larger n",
        _has_justesen,
        _justesen,
        is_proved=False,
    ),
}
