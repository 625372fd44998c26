"""Section 4 of the paper, statement by statement, and the other lifts."""

from itertools import product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from mds_checks import assert_mds, flat_rows, oracle_arguments, singleton
from oracle import mds as oracle
from other_rings import SAGE_RINGS
from sage.all import GF, Zmod, codes, dumps, latex, loads, matrix

from sage_zpr import PEncoder, ZprConvolutionalCode, all_optimal_parameters, zpr_codes, zpr_rings


def ceil(a, b):
    return -(-a // b)


def as_matrix(rows, n, ring):
    return matrix(ring["D"], [[ring["D"](list(row[j::n])) for j in range(n)] for row in rows])


@st.composite
def lifts(draw, lift="direct", divides=None):
    """Draw (p, r, n, k, delta, parameters, field rows). The rows are reduced, and MDS or not."""
    p, r = draw(st.sampled_from([(2, 2), (2, 3), (3, 2), (5, 2), (3, 1), (3, 3)]))
    most = {2: 6, 3: 4, 5: 2}[p]
    k = draw(st.integers(1, most - (p == 2)))
    deltas = [d for d in range(most + 1) if divides in (None, d % k == 0)]
    assume(deltas)
    delta = draw(st.sampled_from(deltas))
    nu = delta // k
    ell = k * (nu + 1) - delta
    low = ceil(ell, r)
    count = low + ceil(k - ell, r) if lift == "direct" else ceil(k, r)
    n = count + draw(st.integers(0, 2))
    random = draw(st.randoms(use_true_random=True))
    degrees = [nu + 1] * (count - low) + [nu] * low
    while True:
        rows = [tuple(random.randrange(p) for _ in range(n * (d + 1))) for d in degrees]
        if all(any(row[-n:]) for row in rows) and oracle.is_reduced_p_basis(rows, n, p, p):
            return p, r, n, k, delta, draw(st.sampled_from(list(all_optimal_parameters(ell, r)))), rows


def lifted(case, lift="direct"):
    p, r, n, k, delta, parameters, rows = case
    return zpr_codes.LiftedCode(as_matrix(rows, n, GF(p)), r, k, delta, lift, parameters)


@given(lifts())
def test_rows_and_blocks_are_the_papers(case):
    p, r, n, k, delta, parameters, rows = case
    a, b = divmod(k - (k * (delta // k + 1) - delta), r)
    blocks, rest = [], list(rows)
    for size, first_power in [(a, 0), (int(b > 0), r - b), *zip(parameters, range(r), strict=True)]:
        part, rest = rest[:size], rest[size:]
        if part:
            blocks.append([oracle.scaled(p**i, row, n, p**r) for i in range(first_power, r) for row in part])
    G = lifted(case).p_encoder().generator_matrix()
    assert flat_rows(G) == sum(blocks, [])
    assert G.subdivisions()[0] == [len(sum(blocks[:i], [])) for i in range(1, len(blocks))]
    assert latex(G).count(r"\hline") == len(blocks) - 1


@pytest.mark.parametrize("lift, divides", [("direct", True), ("direct", False), ("compact", None)])
@given(data=st.data())
def test_lemma_the_lift_is_a_reduced_p_encoder(lift, divides, data):
    p, r, n, k, delta, parameters, _ = case = data.draw(lifts(lift, divides))
    code = lifted(case, lift)
    rows, nu = oracle_arguments(code)[0], delta // k
    assert oracle.is_reduced_p_basis(rows, n, p, p**r)
    assert [oracle.degree(row, n) for row in rows] == [nu + 1] * (delta % k) + [nu] * (k - delta % k)
    assert (code.p_dimension(), code.p_degree(), code.lowest_degree_parameters()) == (k, delta, parameters)


@pytest.mark.parametrize("lift", ["direct", "compact"])
@given(data=st.data())
def test_lemma_on_orders(lift, data):
    p, r, n, k, delta, _, field_rows = case = data.draw(lifts(lift))
    q, top = p**r, delta // k + 1
    # Multiplying by a power of p cannot raise the degree, and the field rows are reduced.
    socle = {oracle.scaled(q // p, v, n, q) for v in oracle.span(field_rows, n, p, top, p)}
    for v in oracle.span(oracle_arguments(lifted(case, lift))[0], n, q, top, p) - {()}:
        assert oracle.scaled(p ** (oracle.order(v, p, q) - 1), v, n, q) in socle - {()}


def test_the_lemma_on_orders_needs_its_correction():
    code = zpr_codes.LiftedCode(matrix(GF(2), [[1, 1]]), 3, 3, 0)
    words = oracle.span(oracle_arguments(code)[0], 2, 8, 0, 2) - {()}
    as_printed = {oracle.scaled(2 ** (3 - oracle.order(v, 2, 8)), v, 2, 8) for v in words}
    assert (1, 1) in as_printed  # so p^(r-j) v need not be in the socle


@pytest.mark.parametrize("lift", ["direct", "compact"])
@given(data=st.data())
def test_a_lift_has_the_distance_of_its_field_code(lift, data):
    p, r, n, k, delta, _, rows = case = data.draw(lifts(lift))
    code, distance = lifted(case, lift), oracle.free_distance(rows, n, p, p)
    assert oracle.free_distance(*oracle_arguments(code)) == distance
    assert code.free_distance() == code.certificate().distance() == distance
    assert code.is_mds() == (distance == singleton(n, k, delta, r))
    assert code.is_catastrophic() == oracle.is_catastrophic(rows, n, p, p)


@given(st.integers(1, 9), st.integers(1, 5), st.integers(0, 30), st.data())
def test_the_field_codes_bound_is_the_rings(n, r, delta, data):
    k = data.draw(st.integers(1, r * n))
    nu = delta // k
    ell = k * (nu + 1) - delta
    for parameters in all_optimal_parameters(ell, r):
        high = ceil(k - ell, r)
        rows, degree = high + sum(parameters), high * (nu + 1) + nu * sum(parameters)
        assert degree // rows == nu
        bound = (n - rows) * (degree // rows + 1) + degree + 1
        assert bound == n * (nu + 1) - sum(parameters) + 1 == singleton(n, k, delta, r)


@pytest.mark.parametrize(
    "p, r, n, k, delta",
    [(3, 2, 2, 2, 2), (3, 2, 2, 2, 4), (3, 3, 3, 2, 4), (5, 2, 3, 3, 3), (3, 2, 3, 3, 1), (2, 2, 4, 3, 1)]
    + [(3, 2, 4, 2, 1), (5, 2, 3, 2, 3), (2, 3, 4, 5, 2), (3, 3, 3, 4, 2)],
)
def test_theorem_the_direct_lift_is_mds(p, r, n, k, delta):
    for parameters in all_optimal_parameters(k * (delta // k + 1) - delta, r):
        code = zpr_codes.MDSCode(Zmod(p**r), n, k, delta, "direct", parameters)
        assert oracle.free_distance(*oracle_arguments(code)) == singleton(n, k, delta, r)
        assert code == code.saturation()


def test_the_compact_lift_gives_up_delay_freeness_only_where_it_pads():
    for r, k, delta in product((2, 3), range(1, 7), range(5)):
        code = zpr_codes.MDSCode(Zmod(31**r), 4, k, delta, lift="compact")
        assert_mds(code, 4, k, delta)
        ell = k * (delta // k + 1) - delta
        assert code.is_delay_free() == (ell == k or ell % r == 0)


@pytest.mark.parametrize("lift", ["saturated", "two-sided"])
@given(data=st.data())
def test_the_lifts_without_a_delay(lift, data):
    p, r, n, k, delta, parameters, rows = case = data.draw(lifts(lift))
    field_code, nu = ZprConvolutionalCode(as_matrix(rows, n, GF(p))), delta // k
    try:
        code = lifted(case, lift)
    except ValueError as error:
        assert "and so needs n of at least" in str(error) and (n == len(rows) or sum(parameters[1:]) > 1)
        return
    own = oracle_arguments(code)[0]
    assert oracle.is_reduced_p_basis(own, n, p, p**r)
    assert [oracle.degree(row, n) for row in own] == [nu + 1] * (delta % k) + [nu] * (k - delta % k)
    assert code.lowest_degree_parameters() == parameters and code.socle_code() == field_code
    assert (
        oracle.free_distance(*oracle_arguments(code))
        == oracle.free_distance(rows, n, p, p)
        == code.free_distance()
    )
    if field_code == field_code.saturation():
        assert not oracle.is_catastrophic(*oracle_arguments(code))
        assert len(oracle.span([row[:n] for row in own], n, p**r, 0, p)) == p**k  # so it is delay-free
        assert lift != "saturated" or code.is_free() == (k % r == 0)
    steps = zpr_codes.lift_steps(field_code, r, k, delta, lift, parameters)
    assert steps.result() == code.p_encoder().generator_matrix()
    assert ("Raise row" in str(steps)) == (delta % k > 0 and sum(parameters[1:]) > 0)


@pytest.mark.parametrize(
    "ring", [Zmod(31**2), Zmod(31**3), SAGE_RINGS["GR(9,2)"], zpr_rings.TruncatedRing(GF(8, "a"), 2)]
)
def test_the_saturated_lift_is_mds_where_the_compact_one_points_to_it(ring):
    r = int(ZprConvolutionalCode([[1]], ring).exponent())
    for k, delta in product(range(1, 2 * r + 1), range(4)):
        code, compact = (zpr_codes.MDSCode(ring, 3, k, delta, lift) for lift in ("saturated", "compact"))
        assert_mds(code, 3, k, delta)
        assert code == code.saturation() and code.is_free() == (k % r == 0)
        assert code.certificate().field_code() == compact.certificate().field_code()
        assert (
            ("lift='saturated'" in str(compact.certificate())) == (code != compact) != compact.is_delay_free()
        )
        assert code.certificate().lift() == "saturated" and "delay-free" in str(code.certificate())


def test_the_saturated_lift_over_z9():
    code = zpr_codes.LiftedCode(matrix(GF(3)["D"], [[[1, 1], [1, 2]]]), 2, 2, 3, "saturated")
    assert code.is_free() and code.is_mds() and oracle.free_distance(*oracle_arguments(code)) == 4
    assert code.generator_matrix() == matrix(Zmod(9)["D"], [[[1, 1, 3], [1, 2]]])


def test_the_compact_lift_takes_a_longer_row_in_place_of_padding():
    field_code = ZprConvolutionalCode([["1 + D^2", "D", "1", "0"], [1, 1, 1, 1]], ring=GF(2))
    code = zpr_codes.LiftedCode(field_code, 2, 3, 2)
    assert code.row_degrees() == [2, 0, 0] and code.is_delay_free()
    assert oracle.is_reduced_p_basis(*oracle_arguments(code))
    assert (
        oracle.free_distance(*oracle_arguments(code)) == code.free_distance() == 4 == code.singleton_bound()
    )


@pytest.mark.parametrize(
    "p, r, n, rank, degree",
    [(7, 2, 2, 1, 1), (13, 3, 3, 2, 2), (11, 4, 3, 2, 2), (19, 2, 3, 2, 3), (2**61 - 1, 3, 5, 2, 3)],
)
def test_the_hensel_lift_divides_x_to_the_n_minus_one(p, r, n, rank, degree):
    code = zpr_codes.MDSCode(Zmod(p**r), n, r * rank, r * degree, lift="hensel")
    assert_mds(code, n, r * rank, r * degree)
    assert code.is_free() and code.certificate().lift() == "hensel"
    rows = [row for row in flat_rows(code.p_encoder().generator_matrix()) if any(x % p for x in row)]
    h = min((Zmod(p**r)["x"](list(row)) for row in rows), key=lambda f: f.degree())
    companion = matrix.companion(h.list())
    assert companion ** (p - 1 if (p - 1) % n == 0 else p * p - 1) == 1
    assert code != zpr_codes.MDSCode(Zmod(p**r), n, r * rank, r * degree, lift="direct")
    assert code == zpr_codes.LiftedCode(code.certificate().field_code(), r, r * rank, r * degree, "hensel")


def test_a_field_code_in_any_form():
    field_code = zpr_codes.FieldMDSCode(GF(13), 3, 2, 3, seed=1)
    G = field_code.generator_matrix()
    D = G.base_ring().gen()
    expected = zpr_codes.LiftedCode(field_code, 2, 4, 6)
    for form in (G, PEncoder(G), G[::-1], G.change_ring(Zmod(13)["D"]), G.rows()):
        assert zpr_codes.LiftedCode(form, 2, 4, 6) == expected
    for rows in ([G[0] + D**3 * G[1], G[1]], [G[0], G[1], G[0] + D * G[1], 0 * G[0]]):  # not reduced
        code = zpr_codes.LiftedCode(matrix(rows), 2, 4, 6)
        assert_mds(code, 3, 4, 6)
        assert code.socle_code() == field_code == code.certificate().field_code()
    assert_mds(zpr_codes.LiftedCode(codes.HammingCode(GF(3), 2), 2, 3, 0), 4, 3, 0)


def test_a_field_code_that_is_not_mds_is_not_certified_as_mds():
    field_code = ZprConvolutionalCode([["1 + D^2", "1 + D + D^2"]], ring=GF(2))
    for form in (field_code, zpr_codes.best_code(GF(2), 2, 1, 2)):
        code = zpr_codes.LiftedCode(form, 2, 2, 4)
        assert (code.free_distance(), code.is_mds(), code.certificate().is_optimal()) == (5, False, False)
        assert "is MDS" not in str(code.certificate())


@pytest.mark.parametrize(
    "ring, rows, arguments, error, words",
    [
        (Zmod(4), [[1, 1]], (2, 2, 0), ValueError, "over a field"),
        (GF(3), [[0, 0]], (2, 2, 0), ValueError, "zero code"),
        (GF(3), [[1, 1]], (0, 2, 0), ValueError, "r must be at least 1"),
        (GF(3), [[1, 1]], (4000, 2, 0), ValueError, "this r must have fewer"),
        (GF(3), [[1, 1]], (2, 5, 0), ValueError, "k must be at most"),
        (GF(3), [[1, 1]], (2, 2, 2), ValueError, r"row degrees \[1\].*got \[0\]"),
        (GF(3), [[1, 1]], (2, 2, 1, "direct"), ValueError, r"\[1, 0\] for the direct lift"),
        (GF(3), [[1, 1]], (2, 2, 0, "Direct"), ValueError, "lift must be one of"),
        (GF(3), [[1, 1]], (2, 1, 0, "hensel"), ValueError, "free codes"),
        (GF(3), [["1 + D + 2D^2", "1 + D + D^2"]], (2, 2, 4, "hensel"), ValueError, "this one is not"),
        (GF(3), [[1, 1]], (2, 2, 0, None, (0, 2)), ValueError, r"optimal parameters.*\(1, 0\)"),
        (GF(3), [[1, 1]], (2, 2, 0, None, 1), TypeError, "parameters must be"),
    ],
)
def test_bad_input(ring, rows, arguments, error, words):
    with pytest.raises(error, match=words):
        zpr_codes.LiftedCode(ZprConvolutionalCode(rows, ring=ring), *arguments)


def test_rows_without_a_ring_are_no_field_code():
    with pytest.raises(TypeError, match="field_code must be a code, an encoder or a matrix"):
        zpr_codes.LiftedCode([[1, 1]], 2, 2, 0)


@pytest.mark.parametrize("lift", ["direct", "compact"])
@given(data=st.data())
def test_the_account_builds_the_encoder_block_by_block(lift, data):
    p, r, n, k, delta, parameters, rows = case = data.draw(lifts(lift))
    steps = zpr_codes.lift_steps(as_matrix(rows, n, GF(p)), r, k, delta, lift, parameters)
    G = lifted(case, lift).p_encoder().generator_matrix()
    assert flat_rows(steps[0][1]) == flat_rows(steps[1][1]) == rows
    assert [stage for _, stage in steps[2:]] == [G[:end] for end in [*G.subdivisions()[0], k]]
    assert str(loads(dumps(steps))) == str(steps)
