"""
Encoders over a field that are MDS by a theorem. The manual's page on constructions has the proofs.

Each formula has a condition on the request, and a builder that may be called only if it holds.
An encoder is reduced, with falling row degrees.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar, cast

from sage.misc.misc_c import prod

from sage_zpr._interrupts import held
from sage_zpr._pari import require_pari
from sage_zpr._sage import Integer, Polynomial, RingElement
from sage_zpr._types import Row
from sage_zpr.algebra._blocking import split
from sage_zpr.constructions.mds._request import Request
from sage_zpr.rings._chain_ring import ChainRing
from sage_zpr.rings._packed import PackedMatrix, Space, interleaved, trimmed
from sage_zpr.rings._polynomials import polynomials_over

_Element = TypeVar("_Element", bound=RingElement)
_Built: TypeAlias = tuple[Iterable[Sequence[int]], str]  # packed rows, and why they are MDS
# Up to this order, alpha is the field's own generator, as it is in Sage's cyclic codes.
_SMALL_GROUP = 64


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


def _elements(field: ChainRing, first: int) -> Iterator[RingElement]:
    """Yield elements by their numbers. An extension leaves out its prime field, which is of no use."""
    return (field.elements([x])[0] for x in range(first if field.are_integers else field.p, field.q))


def _small_primitive_root(field: ChainRing) -> RingElement:
    require_pari()
    return field.sage(field.sage.multiplicative_generator())


def _with_zeros(field: ChainRing, zeros: Iterable[RingElement]) -> Polynomial:
    polynomials = polynomials_over(field.sage, "x")
    return cast(Polynomial, prod((polynomials([-zero, 1]) for zero in zeros), polynomials.one()))


def _has_hyperoval(request: Request) -> bool:
    return request.q % 2 == 0 and request.n == request.q + 2 and request.k in (3, request.q - 1)


def _has_block(request: Request) -> bool:
    n, k = request.n, request.k
    return request.delta == 0 and (n <= request.q + 1 or k in (1, n - 1, n) or _has_hyperoval(request))


def _unit_vector(i: int, k: int) -> Row:
    return (0,) * i + (1,) + (0,) * (k - 1 - i)


def _powers(field: ChainRing, points: range, k: int) -> list[Row]:
    """Return the rows of the powers below ``k`` of the elements with these numbers."""
    rows = [(1,) * len(points)]
    while len(rows) < k:
        rows.append(tuple(map(field.multiply, rows[-1], points)))
    return rows


def _block(field: ChainRing, request: Request) -> _Built:
    n, k, q = request.n, request.k, request.q
    if k == n:
        rows, name = [_unit_vector(i, k) for i in range(k)], "the whole space"
    elif k == 1:
        rows, name = [(1,) * n], "the repetition code"
    elif k == n - 1:
        rows, name = [(*_unit_vector(i, k), field.subtract(0, 1)) for i in range(k)], "the parity check code"
    elif n <= q:
        rows, name = _powers(field, range(n), k), "a Reed-Solomon code"
    elif n == q + 1:
        rows = [(*row, int(i == k - 1)) for i, row in enumerate(_powers(field, range(q), k))]
        name = "a doubly extended Reed-Solomon code"
    else:  # a conic with its nucleus, as (I | A); for the dual, (I | A^T)
        A = _powers(field, range(1, q), 3)
        rows = [_unit_vector(i, k) + row for i, row in enumerate(A if k == 3 else zip(*A, strict=True))]
        name = "the code of a hyperoval" if k == 3 else "the dual of the code of a hyperoval"
    return rows, f"it is {name}, an MDS block code"


def _has_parity(request: Request) -> bool:
    return request.k == request.n and request.delta == 1


def _parity(field: ChainRing, request: Request) -> _Built:
    n, minus_one = request.n, field.subtract(0, 1)
    rows = [(*_unit_vector(0, n), minus_one), *((minus_one, *_unit_vector(i, n - 1)) for i in range(n - 1))]
    return rows, "its words are those whose symbols add up to zero, so none has weight 1"


def _fits(request: Request, group_order: int) -> bool:
    n = request.n
    return request.k < n and group_order % n == 0 and group_order // n >= periods(request)


def _cyclic_code(field: ChainRing, request: Request, g: Polynomial, order: str, zeros: str) -> _Built:
    q, a = ("p", "a") if field.are_integers else ("q", "t")  # a is most often the field's generator
    return split(tuple(field.numbers(g.list())), request.k), (
        f"its rows are $x^i g(x)$, split into {request.n} phases, where $g$ has the zeros {zeros}. The "
        f"order of $alpha$ divides ${q} {order}$ and is ${a}*n$, with "
        f"${a} >= {periods(request)} >= nu + 1 + delta/(n - k)$"
    )


def _reed_solomon(field: ChainRing, request: Request) -> _Built:
    zeros = request.bound - 1
    if field.q - 1 <= _SMALL_GROUP:
        alpha = _small_primitive_root(field)
    else:
        alpha = _root_of_unity(_elements(field, 2), field.q - 1, request.n, periods(request))
    where = f"$alpha^i$ for $0 <= i < {zeros}$ and $alpha = {alpha}$"
    return _cyclic_code(field, request, _with_zeros(field, alpha.powers(zeros)), "- 1", where)


def _quadratic(field: ChainRing) -> tuple[RingElement, RingElement]:
    """Return the trace and the norm of a `w` that generates the extension of degree 2."""
    zero, one = field.elements([0, 1])
    if field.p == 2:
        return one, next(c for c in field.elements(field.digit_generators()) if c.trace())
    return zero, -next(c for c in _elements(field, 2) if not c.is_square())


def _constacyclic(field: ChainRing, request: Request) -> _Built:
    zeros, polynomials = request.bound - 1, polynomials_over(field.sage, "x")
    trace, norm = _quadratic(field)
    w = polynomials.quotient(
        polynomials([norm, -trace, 1]), "w" if "w" not in field.generators else "v"
    ).gen()

    def norm_of(z: Polynomial) -> RingElement:
        return z[0] ** 2 + trace * z[0] * z[1] + norm * z[1] ** 2

    # As c runs over the field, c + w over its conjugate runs over the elements of norm 1, but for 1 itself.
    sums = (w + field.elements([c])[0] for c in range(field.q))
    alpha = _root_of_unity((z**2 * ~norm_of(z) for z in sums), field.q + 1, request.n, periods(request))
    # gamma^q = gamma * alpha^(zeros - 1), so conjugation reverses the list of zeros.
    last = alpha ** (zeros - 1)
    gamma = 1 + last**field.q if last != -1 else w if field.p > 2 else last
    factors, root = [], gamma
    for _ in range(zeros // 2):
        factors.append(polynomials([norm_of(root), -2 * root[0] - trace * root[1], 1]))
        root *= alpha
    if zeros % 2:
        factors.append(polynomials([-root[0], 1]))
    where = (
        f"$gamma*alpha^i$ for $0 <= i < {zeros}$, with ${w}^2 = {w**2}$, $alpha = {alpha}$ "
        f"and $gamma = {gamma}$"
    )
    return _cyclic_code(field, request, prod(factors, polynomials.one()), "+ 1", where)


def _has_vandermonde(request: Request) -> bool:
    return request.k == 1 and request.delta < request.n < request.q


def _vandermonde(field: ChainRing, request: Request) -> _Built:
    alpha = _root_of_unity(_elements(field, 1), field.q - 1, 1, request.n)
    row = [field.numbers(point.powers(request.delta + 1)) for point in alpha.powers(request.n)]
    reason = (
        f"its entry $j$ is the sum of $(alpha^j D)^i$ for $i <= delta$, where $delta < n$ and "
        f"$alpha = {alpha}$ has order at least $n$"
    )
    return [interleaved(row)], reason


def _has_justesen(request: Request) -> bool:
    q, n = request.q, request.n
    degree = 2 * q // 9 if n == 2 else q // 3 if n <= 5 else q // 2
    return request.k == 1 and 1 < n < q and request.delta == degree


def _justesen(field: ChainRing, request: Request) -> _Built:
    # q is at most 9*delta/2 + 4 here, so q - 1 is easy to factor.
    alpha, n = _small_primitive_root(field), request.n
    first = _with_zeros(field, (alpha**i for i in range(1, request.delta + 1)))
    scales = (alpha ** (-j * (field.q - 1) // n) for j in range(n))
    row = [field.numbers(c * scale**i for i, c in enumerate(first.list())) for scale in scales]
    return [interleaved(row)], f"it is Justesen's code for $alpha = {alpha}$"


@dataclass(frozen=True)
class Formula:
    """A construction. Unless ``is_proved``, the distance of what it builds must be checked."""

    condition: str
    applies: Callable[[Request], bool]
    build: Callable[[ChainRing, Request], _Built]
    is_proved: bool = True

    @held
    def encoder(self, space: Space, request: Request) -> tuple[PackedMatrix, str]:
        """Return the encoder, and why it is MDS."""
        rows, reason = self.build(space.ring, request)
        return PackedMatrix(space, map(trimmed, rows)), reason


_LONG_ENOUGH = "with a >= floor(delta/k) + 1 + delta/(n - k)"

FORMULAS = {
    "block": Formula(
        "delta = 0, and n <= q + 1, or k one of 1, n - 1, n, or q even with n = q + 2 and k one of 3, q - 1",
        _has_block,
        _block,
    ),
    "parity": Formula("k = n and delta = 1", _has_parity, _parity),
    "reed-solomon": Formula(
        f"k < n and q - 1 = a*n {_LONG_ENOUGH}", lambda request: _fits(request, request.q - 1), _reed_solomon
    ),
    "gluesing-luerssen-langfeld": Formula("k = 1 and delta < n < q", _has_vandermonde, _vandermonde),
    "constacyclic": Formula(
        f"k < n, q > 2 and q + 1 = a*n {_LONG_ENOUGH}",
        lambda request: request.q > 2 and _fits(request, request.q + 1),
        _constacyclic,
    ),
    "justesen": Formula(
        "k = 1, 1 < n < q, and delta = floor(2q/9) for n = 2, floor(q/3) for n = 3, 4, 5, "
        "floor(q/2) for larger n",
        _has_justesen,
        _justesen,
        is_proved=False,
    ),
}
