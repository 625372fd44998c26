"""The best code with given parameters, in any weight."""

from concurrent.futures import Executor
from dataclasses import replace

from sage_zpr._types import Int, Matrix, Ring, WeightLike
from sage_zpr.codes.certificate import Certificate
from sage_zpr.codes.convolutional_code import ZprConvolutionalCode
from sage_zpr.constructions.mds._best import BestSearch
from sage_zpr.constructions.mds._certificates import field_certificate, lift_certificate
from sage_zpr.constructions.mds._lifts import Lift
from sage_zpr.constructions.mds._request import Request, as_request
from sage_zpr.constructions.mds._tasks import DEFAULT_TRIES, Settings, as_settings
from sage_zpr.constructions.mds._verdicts import Attempt
from sage_zpr.distance.weights import Weight, as_weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._matrices import from_flat_rows, matrix_from_rows
from sage_zpr.rings._moduli import polynomials_over, prime_and_exponent
from sage_zpr.rings._polynomials import element, shifted


def _check_limits(request: Request) -> None:
    p = request.p
    for what, base, exponent, bits in (
        ("p^r, the size of the ring,", p, request.r, 15),
        ("p^k, the number of branches from a state,", p, request.k, 24),
        ("p^delta, the number of states,", p, request.delta, 60),
        ("n*r*(delta + 9)", request.n * request.r * (request.delta + 9), 1, 11),
    ):
        if exponent > bits or base**exponent > 2**bits:
            got = f"{base}^{exponent}" if exponent > 1 else base
            raise SearchLimitError(f"for this search, {what} must be at most 2^{bits}, got {got}")


def _mds_code(polynomials: Ring, request: Request, settings: Settings) -> ZprConvolutionalCode | None:
    if request.rank == request.n and request.bound > 1:
        return None
    found = Attempt(request, replace(settings, tries=settings.tries // 4)).find(polynomials.variable_name())
    if found is None:
        return None
    lift = Lift(found.encoder, polynomials, request, None, None)
    proof = lift_certificate(lift, field_certificate(request, found))
    reasons = [*proof._reasons, "Hence it is optimal, and no exhaustive search was needed."]
    return ZprConvolutionalCode._certified(
        lift.encoder(), Certificate(proof.distance(), reasons, **proof._evidence)
    )


def _monomial_encoder(polynomials: Ring, request: Request) -> Matrix:
    """Return a noncatastrophic encoder that exists for any parameters, in case no draw gives one."""
    p, r, n = request.p, request.r, request.n
    rows = [
        [element(polynomials, p ** (r - 1 - i % r) * (j == i // r)) for j in range(n)]
        for i in range(request.k)
    ]
    rows[-1] = [shifted(entry, request.delta) for entry in rows[-1]]
    return matrix_from_rows(polynomials, reversed(rows), n)


def _verdict(search: BestSearch, request: Request, settings: Settings) -> str:
    codes = f"{request} code over {request.ring_name}"
    if search.is_exhaustive:
        return f"It is optimal: an exhaustive search found no better noncatastrophic {codes}."
    if search.meets_bound:
        bound = f"{search.bound_name} bound for any {codes}"
        return f"It is optimal, since it meets {bound}, so no exhaustive search was needed."
    why = ", and stopped at one whose distance took too long" if search.is_too_large else ""
    return (
        f"It is not proved optimal: the search, with tries={settings.tries} and seed={settings.seed}, was "
        f"not exhaustive. It met {search.candidates} candidates{why}."
    )


def _certificate(code: ZprConvolutionalCode, weight: Weight, verdict: str, search: BestSearch) -> Certificate:
    hamming = code.free_distance()
    headline = f"The Hamming distance is {hamming}."
    if not weight.is_hamming:
        name = weight.title
        headline = (
            f"The {name} distance is {code.free_distance(weight)}, and the Hamming distance is {hamming}."
        )
    return Certificate(
        hamming,
        ["A search of the code's words gave its distance.", verdict],
        headline=headline,
        is_exhaustive=search.is_exhaustive,
        is_optimal=search.is_exhaustive or search.meets_bound,
        witness=code.minimum_weight_codeword(),
    )


def best_code(
    ring: Ring,
    n: Int,
    k: Int,
    delta: Int,
    weight: WeightLike = "hamming",
    seed: Int = 0,
    tries: Int = DEFAULT_TRIES,
    progress: bool | None = None,
    executor: Executor | None = None,
) -> ZprConvolutionalCode:
    r"""
    Return the noncatastrophic `(n, k, \delta)` code of largest free distance that a search finds.

    Free and non-free codes take part, with any row degrees. The search is exhaustive if the budget
    allows, and stops early at Griesmer's or Plotkin's bound. The code's ``certificate()`` says whether
    it is proved optimal.

    INPUT:

    - ``ring`` -- ``Zmod(p^r)`` or ``GF(p)``, of at most `2^{15}` elements unless an MDS code is the answer
    - ``n``, ``k``, ``delta`` -- the length, p-dimension and p-degree. The rate is `k/(rn)`, and there
      are `p^\delta` states.
    - ``weight`` -- as in :func:`codeword_weight`. Real distances within `10^{-10}` of the largest
      weight of a symbol count as equal.
    - ``seed``, ``tries``, ``progress``, ``executor`` -- as in :func:`MDSCode`

    EXAMPLES::

        sage: C = zpr_codes.best_code(Zmod(4), 2, 2, 4, "lee"); C
        (2, 2, 4) convolutional code over Ring of integers modulo 4
        sage: C.certificate()
        The Lee distance is 8, and the Hamming distance is 4.
        - A search of the code's words gave its distance.
        - It is optimal, since it meets Plotkin's bound for any (2, 2, 4) code over Zmod(4), so
          no exhaustive search was needed.
        sage: zpr_codes.best_code(GF(2), 2, 1, 4).certificate()
        The Hamming distance is 7.
        - A search of the code's words gave its distance.
        - It is optimal: an exhaustive search found no better noncatastrophic (2, 1, 4) code
          over GF(2).
    """
    p, r = prime_and_exponent(ring)
    request, checked = as_request(p, r, n, k, delta), as_weight(weight, p, r)
    settings, polynomials = as_settings(seed, tries, progress, executor), polynomials_over(ring)
    if checked.is_hamming and (code := _mds_code(polynomials, request, settings)) is not None:
        return code
    if not settings.tries:
        raise ValueError("tries must be at least 1, got 0")
    _check_limits(request)
    search = BestSearch(request, checked, settings)
    if search.is_too_large and not search.rows:
        raise SearchLimitError(
            f"the distance of one {request} code takes more work than tries={tries} allows"
        )
    G = (
        from_flat_rows(polynomials, search.rows, request.n)
        if search.rows
        else _monomial_encoder(polynomials, request)
    )
    verdict = _verdict(search, request, settings)
    return ZprConvolutionalCode._certified(G, _certificate(ZprConvolutionalCode(G), checked, verdict, search))
