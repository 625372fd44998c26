"""MDP codes and superregular matrices, from the search and from the formulas."""

import itertools
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest
from interrupts import interrupted_after
from oracle import profiles
from oracle.chain_rings import RINGS, integers
from other_rings import SAGE_RINGS, number, words_of
from sage.all import GF, Zmod, dumps, latex, loads, next_prime

from sage_zpr import (
    CodeNotFoundError,
    NoSuchCodeError,
    ZprConvolutionalCode,
    is_superregular,
    zpr_codes,
    zpr_rings,
)

KINDS = {
    "mdp": "is_mdp",
    "reverse": "is_reverse_mdp",
    "complete": "is_complete_mdp",
    "strongly-mds": "is_strongly_mds",
}


def assert_proved(code, n, k, delta, kind):
    """Check all that the certificate claims, on a copy that cannot see it."""
    plain = ZprConvolutionalCode(code.p_basis())
    assert (plain.length(), plain.p_dimension(), plain.p_degree()) == (n, k, delta)
    assert plain.is_mdp() and getattr(plain, KINDS[kind])() and plain == plain.saturation()
    assert all(getattr(code, test)() == getattr(plain, test)() for test in KINDS.values())
    assert code.free_distance() == code.certificate().distance() == plain.free_distance()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "ring",
    [
        GF(101),
        GF(2**8, "a"),
        GF(65537),
        Zmod(103**2),
        Zmod(107**3),
        zpr_rings.TruncatedRing(GF(101), 2),
        GF(2**89 - 1),
    ],
)
def test_every_small_request_succeeds_over_a_large_field(ring, kind):
    r = int(ZprConvolutionalCode([[1]], ring).exponent())
    for n, k, delta in itertools.product((2, 3), range(1, 2 * r + 1), range(2 * r + 1)):
        if k > r * (n - 1) or delta > 2 * k:
            continue
        if kind == "complete" and (k % r or delta % r or delta % (r * n - k)):
            with pytest.raises(NoSuchCodeError, match="must divide"):
                zpr_codes.MDPCode(ring, n, k, delta, kind)
            continue
        code = zpr_codes.MDPCode(ring, n, k, delta, kind)
        assert_proved(code, n, k, delta, kind)
        assert kind == "reverse" or code.is_free() == (k % r == 0)


@pytest.mark.parametrize(
    ("ring", "n", "k", "delta"),
    [
        (GF(2**127 - 1), 2, 1, 3),
        (GF(2**127 - 1), 3, 2, 3),
        (GF(2**127 - 1), 5, 3, 4),
        (GF(2**127 - 1), 4, 2, 3),
        (GF(2**64, "a"), 2, 1, 2),
        (GF(3**40, "a"), 3, 2, 1),
    ],
)
def test_the_binomial_codes_are_what_the_theorem_says(ring, n, k, delta):
    for kind in KINDS:
        if kind in ("mdp", "strongly-mds") or delta % (n - k) == 0 or (kind == "reverse" and delta % k == 0):
            code = zpr_codes.MDPCode(ring, n, k, delta, kind, tries=0)
            assert code.certificate().construction() == "binomial"
            assert_proved(code, n, k, delta, kind)


def test_a_formula_serves_where_no_search_can():
    with pytest.raises(CodeNotFoundError, match=r"minors to test.* Every prime above 2\^794 works") as error:
        zpr_codes.MDPCode(GF(2**61 - 1), 2, 1, 14)
    assert error.value.prime is None
    code = zpr_codes.MDPCode(Zmod(2**1279 - 1), 2, 1, 14)
    assert code.is_mdp() and code.free_distance() == 30
    assert ZprConvolutionalCode(code).column_distances(5) == [2, 3, 4, 5, 6, 7]
    long = zpr_codes.MDPCode(GF(23), 24, 12, 5, tries=0)
    assert long.p_degree() == 5 and long == long.saturation() and long.certificate().construction() == "block"
    assert_proved(zpr_codes.MDPCode(GF(7), 8, 4, 3, tries=0), 8, 4, 3, "mdp")


def exists_by_brute_force(field, n, k, last):
    """Try every systematic encoder with so many blocks. Scaling makes the first row of P_0 all ones."""
    width = n - k
    for rest in itertools.product(range(1, field.size), repeat=k * width * (last + 1) - width):
        entries = (1,) * width + rest
        rows = [
            [[int(i == j)] for j in range(k)]
            + [list(entries[i * width + j :: k * width]) for j in range(width)]
            for i in range(k)
        ]
        if profiles.has_mdp_minors(field, rows, last):
            return True
    return False


@pytest.mark.parametrize(
    ("n", "k", "delta"), [(2, 1, 1), (3, 1, 1), (3, 2, 1), (4, 1, 1), (4, 2, 1), (4, 3, 1)]
)
@pytest.mark.parametrize("q", [2, 3, 4, 5])
def test_an_exhaustion_agrees_with_brute_force(n, k, delta, q):
    tables, last = RINGS["F_4"] if q == 4 else integers(q), delta // k + delta // (n - k)
    if exists_by_brute_force(tables, n, k, last):
        code = zpr_codes.MDPCode(GF(q, "a"), n, k, delta)
        assert profiles.has_mdp_minors(tables, words_of(code.generator_matrix()), last)
        assert_proved(code, n, k, delta, "mdp")
    else:
        with pytest.raises(NoSuchCodeError):
            zpr_codes.MDPCode(GF(q, "a"), n, k, delta)


def test_the_least_fields_of_complete_codes_are_those_of_almeida_and_lieb():
    assert zpr_codes.smallest_mdp_field(2, 1, 2, "complete") == 13
    assert_proved(zpr_codes.MDPCode(GF(16, "a"), 2, 1, 2, "complete"), 2, 1, 2, "complete")
    for q in (2, 3, 4, 5, 7, 8, 9, 11):
        with pytest.raises(NoSuchCodeError):
            zpr_codes.MDPCode(GF(q, "a"), 2, 1, 2, "complete")
    assert zpr_codes.smallest_mdp_field(2, 2, 4, r=2) == zpr_codes.smallest_mdp_field(2, 1, 2) == 7


@pytest.mark.parametrize(("order", "least"), [(1, 2), (2, 2), (3, 3), (4, 5), (5, 7), (6, 11), (7, 17)])
def test_the_least_primes_of_superregular_matrices(order, least):
    T = zpr_codes.superregular_matrix(Zmod(least**2), order)
    rows = [[int(x) % least for x in row] for row in T]
    assert rows == profiles.toeplitz([row[0] for row in rows]) and T.base_ring() is Zmod(least**2)
    assert profiles.is_superregular(integers(least), rows)
    for p in (p for p in (2, 3, 5, 7, 11, 13) if p < least):
        with pytest.raises(
            NoSuchCodeError, match="an exhaustive search excluded" if order <= p else "ratios"
        ):
            zpr_codes.superregular_matrix(GF(p), order)


def test_superregular_matrices_over_other_rings():
    T = zpr_codes.superregular_matrix(SAGE_RINGS["GR(9,2)"], 5)
    assert profiles.is_superregular(RINGS["GR(9,2)"], [list(map(number, row)) for row in T])
    for ring, tries in [(GF(2**31 - 1), 100), (GF(2**89 - 1), 0), (GF(2**130, "a"), 0)]:
        assert is_superregular(zpr_codes.superregular_matrix(ring, 8, tries=tries))


@pytest.mark.parametrize(
    "attempt",
    [
        lambda ring: zpr_codes.MDPCode(ring, 8, 3, 3, tries=50),
        lambda ring: zpr_codes.MDPCode(ring, 4, 2, 2, "complete", tries=50),
        lambda ring: zpr_codes.MDPCode(ring, 2, 1, 3, tries=0),
        lambda ring: zpr_codes.superregular_matrix(ring, 10, tries=50),
    ],
)
def test_the_prime_that_an_error_names_works(attempt):
    with pytest.raises(CodeNotFoundError, match=r"undecided: .* The prime p = \d+ works") as error:
        attempt(GF(29))
    assert error.value.prime == next_prime(error.value.prime - 1)
    assert attempt(GF(error.value.prime)).base_ring().characteristic() == error.value.prime


def test_a_certificate_that_only_bounds_the_distance():
    code = loads(dumps(zpr_codes.MDPCode(Zmod(49), 3, 2, 2)))
    certificate = code.certificate()
    assert "Its free distance is at least 5 and at most 6" in certificate.reasons()[-1] and "MDP" in latex(
        certificate
    )
    assert (certificate.lift(), certificate.construction(), certificate.is_optimal()) == (
        "saturated",
        "search",
        False,
    )
    field_code = certificate.field_code()
    assert field_code.is_mdp() and field_code == code.socle_code()
    assert (
        zpr_codes.LiftedCode(field_code, 2, 2, 2).free_distance()
        == ZprConvolutionalCode(code).free_distance()
    )


def test_the_code_depends_on_the_seed_alone_in_threads():
    alone = zpr_codes.MDPCode(GF(47), 7, 3, 3, seed=3)
    with ThreadPoolExecutor(3) as pool:
        assert zpr_codes.MDPCode(GF(47), 7, 3, 3, seed=3, executor=pool) == alone
    assert zpr_codes.MDPCode(GF(47), 7, 3, 3, seed=4) != alone


def test_a_process_pool_finds_and_excludes_the_same():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert zpr_codes.MDPCode(GF(11), 4, 2, 2, executor=pool) == zpr_codes.MDPCode(GF(11), 4, 2, 2)
        with pytest.raises(NoSuchCodeError, match="exhaustive"):
            zpr_codes.MDPCode(GF(7), 4, 2, 2, executor=pool)


def test_a_search_stops_at_an_alarm():
    for ring, degree in ((GF(2**31 - 1), 9), (GF(499), 5)):
        with interrupted_after(0.1):
            zpr_codes.MDPCode(ring, 2, 1, degree, "reverse", tries=10**9)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: zpr_codes.MDPCode(GF(7), 2, 1, 1, "full"), ValueError, "kind must be one of"),
        (lambda: zpr_codes.MDPCode(GF(7), 2, 2, 1), ValueError, r"needs ceil\(k/r\) < n"),
        (lambda: zpr_codes.MDPCode(GF(7), 3, 1, 1, "complete"), NoSuchCodeError, "n - k must divide delta"),
        (lambda: zpr_codes.MDPCode(GF(5), 8, 3, 3), NoSuchCodeError, "Ball's theorem"),
        (lambda: zpr_codes.MDPCode(GF(2**31 - 1), 1000, 500, 5000), CodeNotFoundError, "far too many minors"),
        (lambda: zpr_codes.smallest_mdp_field(2, 1, 40), CodeNotFoundError, "undecided"),
        (lambda: zpr_codes.superregular_matrix(GF(7), 0), ValueError, "order must be at least 1"),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()
