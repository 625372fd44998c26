"""Encoders over a field that are MDP by a theorem. The manual's page on MDP codes has the proofs."""

import math
from typing import NamedTuple

from sage_zpr._types import Row
from sage_zpr.algebra._blocking import split
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.constructions.mds._formulas import FORMULAS
from sage_zpr.constructions.mds._request import Request
from sage_zpr.rings._chain_ring import ChainRing
from sage_zpr.rings._moduli import MAX_MODULUS_BITS
from sage_zpr.rings._packed import PackedMatrix, Space, padded
from sage_zpr.rings._univariate import product

KINDS = ("mdp", "reverse", "complete", "strongly-mds")


class Found(NamedTuple):
    """A reduced, basic encoder with falling row degrees; the kinds that it is proved to be of, and why."""

    encoder: PackedMatrix
    kinds: tuple[str, ...]
    construction: str
    reason: str


def dual_request(request: Request) -> Request:
    """Return the parameters of the dual of a basic code over a field."""
    return Request(request.ring, request.n, request.n - request.k, request.delta)


def by_block_code(space: Space, request: Request, kind: str) -> Found | None:
    """Where only `d_0` counts, an MDS block code will do."""
    block = Request(request.ring, request.n, request.k, 0)
    if (request.delta and (kind != "mdp" or request.profile_lengths[0])) or not FORMULAS["block"].applies(
        block
    ):
        return None
    G, reason = FORMULAS["block"].encoder(space, block)
    if not request.delta:
        return Found(G, KINDS, "block", reason)
    # The canonical basis ends in an identity matrix, so terms in the first columns leave it basic.
    rows = RowModule(G).basis.rows
    longer = (padded(row, G.n + i) + (1,) for i, row in enumerate(rows[: request.delta]))
    return Found(G.with_rows((*longer, *rows[request.delta :])), ("mdp",), "block", f"at $D = 0$ {reason}")


class Binomial(NamedTuple):
    """A `g` with ``degree`` linear factors, whose Toeplitz matrix needs nonzero minors up to ``order``."""

    degree: int
    order: int

    @property
    def largest_minor(self) -> int | None:
        """Hadamard's bound for `g = (x + 1)^N`, unless it is past every ring."""
        if self.degree * self.order > 2 * MAX_MODULUS_BITS:
            return None
        return math.isqrt(math.comb(2 * self.degree, self.degree) ** self.order)

    @property
    def spread(self) -> int:
        """A minor for `g = (x + 1)(x + a)...` is a power of `a` times a polynomial of at most this degree."""
        return self.order * (self.degree**2 // 4)

    def _has_large_prime(self, field: ChainRing) -> bool:
        return self.largest_minor is not None and field.p > self.largest_minor

    def polynomial(self, field: ChainRing) -> Row | None:
        """Return `g`, if the field is large enough."""
        if self._has_large_prime(field):
            ratio = 1
        elif field.shape.m > max(self.spread, 1):
            ratio = field.p  # the number of the generator
        else:
            return None
        g: Row = (1,)
        constant = 1
        for _ in range(self.degree):
            g, constant = product(g, (constant, 1), field), field.multiply(constant, ratio)
        return g

    def reason(self, field: ChainRing) -> str:
        """Say what `g` is, and why it serves."""
        if self._has_large_prime(field):
            return f"$g = (x + 1)^{self.degree}$. The minors are positive integers below $p$"
        return (
            f"$g$ is the product of the $x + a^i$ for $0 <= i < {self.degree}$, and $a$ generates the field. "
            f"The minors are powers of $a$ times monic polynomials in $a$ of degree at most {self.spread}"
        )


def _takes_dual(request: Request, kind: str) -> bool:
    return kind == "complete" or (kind == "reverse" and request.delta % request.k > 0)


def binomial_for(request: Request, kind: str) -> Binomial | None:
    """Return the `g` whose rows `x^i g(x)` are an encoder of this kind, or its parity-check matrix."""
    rows = dual_request(request) if _takes_dual(request, kind) else request
    if not request.delta or (_takes_dual(request, kind) and rows.delta % rows.k):
        return None
    return Binomial(rows.bound - 1, (rows.profile_lengths[1] + 1) * rows.k)


def by_binomial(space: Space, request: Request, kind: str) -> Found | None:
    """Return the encoder that :func:`binomial_for` gives, if the field is large enough."""
    binomial = binomial_for(request, kind)
    if binomial is None or (g := binomial.polynomial(space.ring)) is None:
        return None
    reason = f"are $x^i g(x)$, split into {request.n} phases, where {binomial.reason(space.ring)}"
    if _takes_dual(request, kind):
        G = RowModule(PackedMatrix(space, split(g, request.n - request.k))).dual.basis
        return Found(G, KINDS, "binomial", f"the rows of its parity-check matrix {reason}")
    kinds = ("mdp", "strongly-mds", *["reverse"] * (request.delta % request.k == 0))
    return Found(PackedMatrix(space, split(g, request.k)), kinds, "binomial", f"its rows {reason}")
