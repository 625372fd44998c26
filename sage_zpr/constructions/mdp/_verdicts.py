"""An attempt at an MDP code over the residue field, and what to say when it fails."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sage_zpr._interrupts import held
from sage_zpr._pari import require_pari
from sage_zpr._sage import Integer
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.constructions.mdp._formulas import Found, binomial_for, by_binomial, by_block_code, dual_request
from sage_zpr.constructions.mdp._search import MdpSearch, Toeplitz, out_of_reach
from sage_zpr.constructions.mds._existence import block_obstacle, obstacle
from sage_zpr.constructions.mds._request import Request
from sage_zpr.constructions.mds._tasks import Settings
from sage_zpr.distance._upper_bounds import column_bound, griesmer_bound
from sage_zpr.errors import CodeNotFoundError, NoSuchCodeError
from sage_zpr.rings._moduli import MAX_MODULUS_BITS
from sage_zpr.rings._packed import PackedMatrix, Space, trimmed
from sage_zpr.rings._shape import Shape

TITLES = {
    "mdp": "MDP",
    "reverse": "reverse MDP",
    "complete": "complete MDP",
    "strongly-mds": "MDP and strongly MDS",
}
LARGEST_FIELD = 10**5  # that the search for the least one comes to
_NAMED_PRIME_BITS = 512  # a larger one takes too long to find


@held
def _prime_after(number: int) -> int:
    require_pari()
    return int(Integer(number).next_prime(proof=False))


def working_prime(
    matrix: Toeplitz,
    ring: Shape,
    bound: int | None,
    settings: Settings,
    brief_search: Callable[[Shape], MdpSearch],
) -> tuple[Integer | None, str]:
    """Return a prime that works, if one is known, and a sentence. A formula serves all above ``bound``."""
    prime = _prime_after(bound) if bound is not None and bound.bit_length() <= _NAMED_PRIME_BITS else None
    if not out_of_reach(matrix, Shape(2), settings):
        trial = max(min(ring.q, 2**31), matrix.minors() // 40)
        while (trial := _prime_after(trial + trial // 4)) < min(prime or 2**62, 2**62):
            search = brief_search(Shape(trial))
            if search.rows or search.is_too_large:
                prime = trial if search.rows else prime
                break
    if prime is not None:
        return Integer(prime), f". The prime p = {prime} works"
    if bound is not None and bound.bit_length() * ring.r < MAX_MODULUS_BITS:
        return None, f". Every prime above 2^{bound.bit_length()} works"
    return None, ""


class Attempt:
    """An attempt at the field code of ``request``. After a failure, ``reason`` says why."""

    def __init__(self, request: Request, kind: str, settings: Settings) -> None:
        self._request, self._kind, self._settings = request, kind, settings
        self._field = request.over_field(request.compact_degrees)
        self.reason, self.is_proof = "", False
        self.is_hopeless = False  # no field of a modest size will do either
        last, first = request.profile_lengths
        self._is_mds = last == first or kind == "strongly-mds"
        self._goal = "mdp" if kind == "strongly-mds" and last == first else kind
        # A complete MDP code is found by its parity-check matrix.
        searched = dual_request(self._field) if kind == "complete" else self._field
        self._matrix = Toeplitz(searched.k, searched.n - searched.k, last + 1)

    def _obstacle(self) -> str | None:
        request, (n, k) = self._request, (self._field.n, self._field.k)
        if self._is_mds and (reason := obstacle(request)):
            return f"it would be MDS, but {reason}"
        if theorem := block_obstacle(n, k, request.field):
            block = f"[{n}, {k}] MDS block code over {request.field.name}"
            return f"its first blocks would give a {block}, and {theorem}"
        most = griesmer_bound(n, request.k, request.delta, request.q, request.r)
        needed = column_bound(n, k, self._matrix.blocks - 1, 1)
        return f"Griesmer's bound gives d <= {most}, while d_L would be {needed}" if most < needed else None

    def _search(self, field: Shape, is_brief: bool = False) -> MdpSearch:
        title = f"{TITLES[self._kind]} {self._field} code over {field.name}"
        return MdpSearch(title, field, self._matrix, self._field.delta, self._goal, self._settings, is_brief)

    def find(self, space: Space) -> Found | None:
        """Return an encoder in ``space``, which is over the residue field, if one is found."""
        if reason := self._obstacle():
            self.reason, self.is_proof = reason, True
            return None
        field = self._field
        if found := by_block_code(space, field, self._kind) or by_binomial(space, field, self._kind):
            return found
        if reason := out_of_reach(self._matrix, field.ring, self._settings):
            is_served_soon = (self._formula_bound() or LARGEST_FIELD) < LARGEST_FIELD
            self.reason, self.is_hopeless = reason, not is_served_soon
            return None
        search = self._search(field.ring)
        if not search.rows:
            self.reason = search.failure(f"such {field} code over {field.ring.name}")
            self.is_proof = search.is_exhausted and not search.is_undecided
            if search.is_too_large:  # it would be so at any other prime
                self._settings, self.is_hopeless = replace(self._settings, tries=0), True
            return None
        G = PackedMatrix(space, map(trimmed, search.rows))
        kinds = [
            "mdp",
            *["reverse"] * (self._kind == "complete"),
            self._kind,
            *["strongly-mds"] * self._is_mds,
        ]
        reason = (
            f"it was found with seed {self._settings.seed}, and none of the minors that decide this is zero"
        )
        reason += ". A search over zero patterns confirmed $d_M$" * (self._goal == "strongly-mds")
        G = RowModule(G).dual.basis if self._kind == "complete" else G
        return Found(G, tuple(dict.fromkeys(kinds)), "search", reason)

    def _formula_bound(self) -> int | None:
        """Return a number above which a formula serves every prime."""
        if self._matrix.blocks == 1 and (self._kind == "mdp" or not self._field.delta):
            return self._field.n - 2
        binomial = binomial_for(self._field, self._kind)
        return None if binomial is None else binomial.largest_minor

    def error(self) -> Exception:
        """After a failure, return the error that says exactly what is known."""
        code = f"{TITLES[self._kind]} {self._request} code over {self._request.ring.name}"
        if self.is_proof:
            return NoSuchCodeError(f"no {code} exists: {self.reason}")
        brief = partial(self._search, is_brief=True)
        prime, advice = working_prime(
            self._matrix, self._request.ring, self._formula_bound(), self._settings, brief
        )
        return CodeNotFoundError(
            f"no {code} was found, so its existence is undecided: {self.reason}{advice}", prime
        )
