"""The algebra of convolutional codes, against integer lattices of their words of low degree."""

import itertools

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from oracle import modules
from sage.all import GF, Zmod, identity_matrix, matrix, vector
from strategies import Generators, generators, pairs_of_generators, word_of, words_of

from sage_zpr import NoSuchCodeError, PEncoder, ZprConvolutionalCode, is_reduced_p_basis, zpr_codes

TINY = [(2, 2), (2, 3), (3, 2), (2, 1)]


def digits_up_to(code, t):
    return sum(max(t + 1 - degree, 0) for degree in code.row_degrees())


def scaled(word, factor, q):
    return [[factor * c % q for c in entry] for entry in word]


def delayed(word, delay):
    return [[0] * delay + entry for entry in word]


@pytest.mark.parametrize(
    "rows, degrees, free, catastrophic",
    [
        ([["D"], [2]], [1, 0], False, False),
        ([["1+2D"]], [0, 0], True, False),
        ([["2D", 1]], [1, 0], True, False),
        ([["1+D", "1+3D"]], [1, 1], True, True),
        ([["1+D+D²", "2+D+2D²"]], [2, 2], True, False),
        ([["1+D²", 1, 0], ["2D", 2, 1]], [2, 1, 1, 0], True, False),
    ],
)
def test_known_codes_over_z4(rows, degrees, free, catastrophic):
    code = ZprConvolutionalCode(rows, Zmod(4))
    assert (code.row_degrees(), code.is_free(), code.is_catastrophic()) == (degrees, free, catastrophic)


@given(pairs_of_generators())
def test_membership_sum_and_intersection(pair):
    g, h = pair
    A, B, oracles = g.code(), h.code(), [g.oracle(), h.oracle(), g.oracle(words=g.words + h.words)]
    inside = [word in oracles[1] for word in g.words]
    assert [row in B for row in g.matrix().rows()] == inside and A.is_subcode(B) == all(inside)
    assert (A == B) == (all(inside) and all(word in oracles[0] for word in h.words))
    assert (
        digits_up_to(A + B, 5) == oracles[2].digits_up_to(5) and A.is_subcode(A + B) and B.is_subcode(A + B)
    )
    meet = A.intersection(B)
    assert meet.is_subcode(A) and meet.is_subcode(B)
    low = g.oracle(words=[])
    flat = [modules.flat(word, 6) for oracle in oracles[:2] for word in oracle.generators()]
    low.basis = modules.triangular(flat, g.q, 6 * g.n)
    assert digits_up_to(meet, 5) == oracles[0].digits_up_to(5) + oracles[1].digits_up_to(
        5
    ) - low.digits_up_to(5)


@given(generators(), st.integers(0, 999))
@pytest.mark.filterwarnings("ignore:messages do not refer")
def test_the_encoders_are_inverted(g, seed):
    code = g.code()
    encoder = code.p_encoder()
    u = encoder.random_message(2, seed)
    assert is_reduced_p_basis(encoder.generator_matrix()) and encoder.is_reduced()
    assert word_of(encoder.encode(u)) in g.oracle(12) and encoder.unencode(encoder.encode(u)) == u
    linear = code.encoder("GeneratorMatrix")
    u = linear.random_message(2, seed)
    back = linear.unencode(linear.encode(u))
    assert linear.encode(back) == linear.encode(u) and (back == u or not code.is_free())


@given(generators(rows=2), st.integers(0, 999))
def test_an_encoder_that_is_not_reduced_is_inverted(g, seed):
    basis = g.code().p_basis()
    assume(basis.nrows() > 1)
    rows = basis.rows()
    rows[0] += basis.base_ring().gen() ** 7 * rows[-1]
    encoder = PEncoder(rows)
    u = encoder.random_message(3, seed)
    assert (
        not encoder.is_reduced() and encoder.code() == g.code() and encoder.unencode(encoder.encode(u)) == u
    )


def test_the_p_encoder_keeps_the_rows_that_it_can():
    def rows(generators):
        return ZprConvolutionalCode(generators, Zmod(4)).p_encoder().generator_matrix()

    ring = Zmod(4)["D"]
    D = ring.gen()
    assert rows([[3, D], [2, 2 * D]]) == rows([[3, D], [0, 0]]) == matrix(ring, [[3, D], [2, 2 * D]])
    assert rows([[1 + 2 * D]]) == matrix(ring, [[1], [2]])


@given(generators())
def test_the_dual_holds_all_orthogonal_words(g):
    code = g.code()
    dual = code.dual_code()
    assert not any(modules.dot(v, w, g.q) for v in g.words for w in words_of(dual.p_basis()))
    assert digits_up_to(dual, 6) == modules.orthogonal_digits(g.words, g.p, g.r, g.n, 7)
    assert code.p_dimension() + dual.p_dimension() == g.n * g.r
    assert ZprConvolutionalCode(code.parity_check_matrix()) == dual


@given(generators(TINY))
def test_the_saturation_is_the_double_dual(g):
    code = g.code()
    closure = code.saturation()
    dual = words_of(code.dual_code().p_basis())
    assert digits_up_to(closure, 4) == modules.orthogonal_digits(dual, g.p, g.r, g.n, 5)
    assert closure.p_dimension() == code.p_dimension() and closure.saturation() == closure
    assert closure.is_delay_free() and not closure.is_catastrophic()
    # Each of its words has a multiple in the code by a polynomial that is not zero mod p.
    gap, ring = code.p_degree() - closure.p_degree(), code.base_ring()
    assume(g.q**gap <= 512)
    monic = [ring([*low, 1]) for low in itertools.product(range(g.q), repeat=gap)]
    assert all(any(f * row in code for f in monic) for row in closure.p_basis())


@given(generators(TINY))
def test_catastrophic_and_delay_free_by_their_definitions(g):
    code, oracle = g.code(), g.oracle(24)
    closure = words_of(code.saturation().p_basis())
    assert code.is_catastrophic() == any(delayed(word, 16) not in oracle for word in closure)
    low = [modules.flat(word, 8)[::-1] for word in g.oracle(8).generators()]
    starting_late = modules.triangular(low, g.q, 8 * g.n)[: 7 * g.n]
    advanced = [
        modules.unflat(([x % g.q for x in row] + [0] * (7 * g.n - len(row)))[::-1], g.n)
        for row in starting_late
    ]
    assert code.is_delay_free() == all(word in oracle for word in advanced)


@given(generators())
def test_torsion_codes(g):
    code, below = g.code(), 0
    for i in reversed(range(g.r)):
        torsion = code.torsion_code(i)
        assert torsion.coefficient_ring() is GF(g.p)
        # A word p^i v of the code, for v in T_i, exists exactly when p^i v is in C + p^(i+1) R[D]^n.
        deeper = [[[g.p ** (i + 1) * (j == m) % g.q] for j in range(g.n)] for m in range(g.n)]
        oracle = g.oracle(7, g.words + deeper)
        assert all(scaled(word, g.p**i, g.q) in oracle for word in words_of(torsion.p_basis()))
        low = [modules.flat(word, 5) for word in g.oracle(5).generators()]
        pairs = [word + [g.p ** (g.r - i) * x for x in word] for word in low]
        for row in modules.triangular(pairs, g.q, 10 * g.n)[: 5 * g.n]:  # the words that p^i divides
            digits = modules.unflat([x // g.p**i for x in row], g.n)
            assert [torsion.base_ring()(entry) for entry in digits] in torsion
        below += torsion.p_dimension()
    assert below == code.p_dimension()


def fewest_by_localising(g):
    """The largest dimension of C/mC over the maximal ideals m = (p, f), for f of degree at most 3."""
    ring, code, best = Zmod(g.q)["D"], g.code(), 0
    for f in GF(g.p)["D"].polynomials(max_degree=3):
        if f.is_monic() and f.degree() > 0 and f.is_irreducible():
            smaller = (ring(g.p) * g.matrix()).stack(ring([int(c) for c in f.list()]) * g.matrix())
            lost = digits_up_to(code, 60) - digits_up_to(ZprConvolutionalCode(smaller), 60)
            best = max(best, lost // f.degree())
    return best


@given(generators(TINY, rows=4))
def test_the_generator_matrix_has_the_fewest_rows(g):
    code = g.code()
    for G in (code.generator_matrix(), ZprConvolutionalCode(code.p_basis()).generator_matrix()):
        assert ZprConvolutionalCode(G) == code and G.nrows() == fewest_by_localising(g)
        assert code.is_free() == (g.r * G.nrows() == code.p_dimension())
    assert code.is_free() == (code.residue_code() == code.socle_code())


def test_the_generator_matrix_keeps_the_rows_that_it_can():
    ring = Zmod(9)["D"]
    row = vector(ring, [[1, 2], 5])
    assert ZprConvolutionalCode([row, 0 * row, 3 * row]).generator_matrix() == matrix([row])


def test_an_irredundant_set_can_be_longer_than_the_fewest_generators():
    code = ZprConvolutionalCode([["D", 0], [2, 0], [0, "1 + D"], [0, 2]], Zmod(4))
    assert code.generator_matrix().nrows() == 3 and ZprConvolutionalCode(code.generator_matrix()) == code


@given(generators())
def test_the_reverse_code(g):
    code = g.code()
    reverse = code.reverse_code()
    backwards = [modules.flat(word, 7) for word in g.oracle(7).generators()]
    backwards = [[entry[::-1] for entry in modules.unflat(symbols, g.n)] for symbols in backwards]
    assert reverse.row_degrees() == g.oracle(7, backwards).row_degrees()
    assert all(word in g.oracle(7, words_of(reverse.p_basis())) for word in backwards[:: g.n + 1])
    assert reverse.is_delay_free() and (reverse.reverse_code() == code) == code.is_delay_free()


@given(generators(TINY[:2], lengths=(1, 2), rows=2), st.integers(1, 3))
def test_the_three_terminations(g, blocks):
    code = g.code()
    rows = words_of(code.p_encoder().generator_matrix())
    total = blocks + max(code.row_degrees(), default=0)
    assume(len(rows) * blocks <= 7)
    whole = modules.span(
        [modules.flat(row, total, t) for row in rows for t in range(blocks)], g.q, g.n * total
    )
    length = g.n * blocks
    expected = {
        "zero-tail": whole,
        "truncated": {word[:length] for word in whole},
        "tail-biting": {tuple(sum(word[i::length]) % g.q for i in range(length)) for word in whole},
    }
    for mode, words in expected.items():
        assert {tuple(map(int, word)) for word in code.terminated(blocks, mode)} == words


@given(generators(TINY), st.data())
def test_puncturing(g, data):
    period = data.draw(st.integers(1, 3))
    pattern = [[data.draw(st.integers(0, 1)) for _ in range(period)] for _ in range(g.n)]
    kept = [pattern[j][t] for t in range(period) for j in range(g.n)]
    assume(any(kept))
    flat = [modules.flat(word, 6 * period, delay) for word in g.words for delay in range(period)]
    words = [modules.unflat(list(itertools.compress(row, itertools.cycle(kept))), sum(kept)) for row in flat]
    assert g.code().punctured(pattern) == Generators(g.p, g.r, sum(kept), words).code()


@given(generators(TINY))
def test_the_lowest_degree_parameters_are_those_of_the_lowest_words(g):
    code = g.code()
    assume(code.p_dimension())
    nu, parameters = code.row_degrees()[-1], code.lowest_degree_parameters()
    leads = modules.span([modules.flat(w, nu + 1)[-g.n :] for w in g.oracle(nu + 1).generators()], g.q, g.n)
    for j in range(g.r + 1):
        killed = [word for word in leads if not any(g.p**j * x % g.q for x in word)]
        assert len(killed) == g.p ** sum(k * min(j, g.r - i) for i, k in enumerate(parameters))
    assert code.row_degree_bound() == g.n * (nu + 1) - sum(parameters) + 1 <= code.singleton_bound()


def test_codes_on_which_a_gcd_would_abort_sage():
    A, B = (ZprConvolutionalCode([[g]], Zmod(9)) for g in ("3D + 3", "3D² + 6"))
    assert A + B == A and A.intersection(B) == B  # mod 3, D^2 + 2 = (D + 1)(D + 2)


def test_the_dual_of_the_whole_space_is_the_zero_code():
    whole = ZprConvolutionalCode(identity_matrix(Zmod(9)["D"], 3))
    zero = whole.dual_code()
    assert zero.p_dimension() == 0 and zero == ZprConvolutionalCode([[0, 0, 0]], Zmod(9))
    assert zero.dual_code() == whole and zero.encode([]) == vector(Zmod(9)["D"], [0, 0, 0])
    assert zero.generator_matrix().dimensions() == (0, 3) and zero.is_free() and not zero.is_catastrophic()


@pytest.mark.parametrize("p, r", [(2, 1), (2, 2), (3, 3)])
@pytest.mark.parametrize("free", [None, True, False])
def test_random_codes_have_the_parameters_asked_for(p, r, free):
    for n, delta in itertools.product((1, 2, 3), (0, 1, 2, 3, 7)):
        for k in range(1, r * n + 1):
            try:
                code = zpr_codes.RandomCode(Zmod(p**r), n, k, delta, seed=k + delta, free=free)
            except NoSuchCodeError:
                whole_rank = k == r * n
                assert (
                    k % r or whole_rank and delta % r
                    if free
                    else free is False and (r == 1 or whole_rank and not delta)
                )
                continue
            assert (code.length(), code.p_dimension(), code.p_degree()) == (n, k, delta)
            assert free in (None, code.is_free())


def test_random_codes_follow_their_seed():
    codes = [zpr_codes.RandomCode(Zmod(9), 3, 4, 6, seed=seed % 10) for seed in range(20)]
    assert codes[:10] == codes[10:] and len(set(codes)) == 10
    assert {code.is_free() for code in codes} == {True, False}
