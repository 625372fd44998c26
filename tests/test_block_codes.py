"""Section 2.2 of the paper and the algebra of block codes, against the list of all words."""

import itertools
import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from oracle import modules
from sage.all import GF, Zmod, codes, identity_matrix, polygen, vector
from strategies import block_generators, pairs_of_generators

from sage_zpr import (
    ZprBlockCode,
    all_optimal_parameters,
    hensel_lift_divisor,
    is_p_basis,
    optimal_parameters,
    p_standard_form_steps,
    zpr_codes,
)


def words(code):
    return {tuple(map(int, word)) for word in code}


def span(g):
    return modules.span(g.constants, g.q, g.n)


@given(block_generators())
def test_iteration_and_membership(g):
    code, expected = g.block_code(), span(g)
    assert words(code) == expected and len(code.list()) == code.cardinality() == len(expected)
    for word in itertools.islice(itertools.product(range(g.q), repeat=g.n), 100):
        assert (word in code) == (word in expected)


@given(block_generators())
def test_the_parameters_give_the_group(g):
    code, expected = g.block_code(), span(g)
    parameters = code.parameters()
    for j in range(g.r + 1):
        killed = [word for word in expected if not any(g.p**j * x % g.q for x in word)]
        assert len(killed) == g.p ** sum(k * min(j, g.r - i) for i, k in enumerate(parameters))
    assert code.generator_matrix().nrows() == sum(parameters)
    assert ZprBlockCode(code.generator_matrix()) == code
    assert code.is_free() == (not any(parameters[1:]))


@given(block_generators(lengths=(1, 5), rows=4))
def test_the_standard_forms_are_laid_out_as_in_the_paper(g):
    code = g.block_code()
    (S, sigma), (P, tau), parameters = code.standard_form(), code.p_standard_form(), code.parameters()
    permuted = [[row[j - 1] for j in sigma] for row in g.constants]
    assert sigma == tau and ZprBlockCode(S) == ZprBlockCode(P) == ZprBlockCode(permuted, Zmod(g.q))
    assert is_p_basis(P) and p_standard_form_steps(g.constant_matrix()).result() == P
    start = 0
    for i, size in enumerate(itertools.accumulate(parameters)):
        block, new = P[start : start + size], S[size - parameters[i] : size]
        assert all(int(x) % g.p**i == 0 for x in block.list() + new.list())
        assert new[:, : size - parameters[i]].is_zero()
        assert new[:, size - parameters[i] : size] == g.p**i * identity_matrix(Zmod(g.q), parameters[i])
        # The paper's block i is p^i (I | A), with zeros above the identity for each later p^j I, j <= i.
        assert block[:, :size] == g.p**i * identity_matrix(Zmod(g.q), size)
        start += size
    assert start == P.nrows()


@given(block_generators(lengths=(1, 5)))
def test_both_singleton_bounds(g):
    code = g.block_code()
    assume(code.p_dimension())
    distance = min(sum(map(bool, word)) for word in span(g) if any(word))
    assert distance <= code.parameter_bound() <= code.singleton_bound()
    assert code.singleton_bound() == g.n - math.ceil(code.p_dimension() / g.r) + 1
    assert code.is_mds() == (distance == code.singleton_bound())


@given(st.integers(0, 14), st.integers(1, 5))
def test_optimal_parameters_have_the_least_sum(k, r):
    candidates = itertools.product(*(range(k // (r - i) + 1) for i in range(r)))
    solutions = [c for c in candidates if sum((r - i) * x for i, x in enumerate(c)) == k]
    least = min(map(sum, solutions))
    assert least == math.ceil(k / r)
    assert sorted(all_optimal_parameters(k, r)) == [c for c in solutions if sum(c) == least]
    assert optimal_parameters(k, r) in solutions


@given(block_generators())
def test_the_dual(g):
    code, expected = g.block_code(), modules.orthogonal(g.constants, g.q, g.n)
    assert words(code.dual_code()) == expected
    assert code.dual_code().dual_code() == code
    assert code.is_self_dual() == (expected == span(g))
    assert code.is_self_orthogonal() == (expected >= span(g))
    assert code.syndrome([1] * g.n).is_zero() == ((1,) * g.n in span(g))


@given(block_generators())
def test_torsion_codes(g):
    for i in range(g.r):
        divisible = (word for word in span(g) if not any(x % g.p**i for x in word))
        assert words(g.block_code().torsion_code(i)) == {
            tuple(x // g.p**i % g.p for x in w) for w in divisible
        }


@given(pairs_of_generators(rings=[(2, 2), (3, 2), (2, 3)], degree=0, rows=2))
def test_codes_from_two_codes(pair):
    g, h = pair
    A, B = g.block_code(), h.block_code()
    assert words(A + B) == modules.span(g.constants + h.constants, g.q, g.n)
    assert words(A.intersection(B)) == span(g) & span(h)
    assert A.is_subcode(B) == (span(g) <= span(h)) and (A == B) == (span(g) == span(h))
    assume(A.cardinality() * B.cardinality() < 600)
    both = list(itertools.product(span(g), span(h)))
    assert words(A.direct_sum(B)) == {u + v for u, v in both}
    assert words(A.plotkin_sum(B)) == {
        u + tuple((a + b) % g.q for a, b in zip(u, v, strict=True)) for u, v in both
    }


@given(block_generators(lengths=(3, 4)), st.sets(st.integers(0, 2), max_size=2))
def test_puncturing_shortening_and_extending(g, positions):
    def rest(word):
        return tuple(x for j, x in enumerate(word) if j not in positions)

    code = g.block_code()
    assert words(code.punctured(positions)) == set(map(rest, span(g)))
    assert words(code.shortened(positions)) == {rest(w) for w in span(g) if not any(w[j] for j in positions)}
    assert words(code.extended_code()) == {(*word, -sum(word) % g.q) for word in span(g)}
    assert code.is_cyclic() == all(word[1:] + word[:1] in span(g) for word in span(g))


@given(block_generators())
@pytest.mark.filterwarnings("ignore:messages do not refer")
def test_both_encoders(g):
    code = g.block_code()
    assume(code.cardinality() <= 100)
    messages = list(itertools.product(range(g.p), repeat=code.p_dimension()))
    assert {tuple(map(int, code.encode(u))) for u in messages} == span(g)
    assert all(tuple(code.unencode(code.encode(u))) == u for u in messages)
    assert all(code.encode(code.unencode(v, "GeneratorMatrix"), "GeneratorMatrix") == v for v in code)


def test_a_unit_vector_is_not_in_the_code_of_its_double():
    assert vector(Zmod(4), [1, 0]) not in ZprBlockCode([[2, 0]], Zmod(4))


def test_a_code_of_sage_is_taken_over():
    theirs = codes.HammingCode(GF(3), 2)
    assert words(ZprBlockCode(theirs)) == words(theirs)


@pytest.mark.parametrize("p, r, n", [(2, 2, 7), (2, 5, 15), (3, 3, 8), (5, 2, 12), (2, 80, 7)])
def test_hensel_lifts_divide_and_generate_free_cyclic_codes(p, r, n):
    x = polygen(GF(p))
    for g in [x**0, x**n - 1, *(f for f, _ in (x**n - 1).factor())]:
        lift = hensel_lift_divisor(g, n, r)
        assert lift.is_monic() and [int(c) % p for c in lift.list()] == g.list()
        assert (lift.parent().gen() ** n - 1) % lift == 0
        code = zpr_codes.CyclicCode(Zmod(p**r), n, g)
        assert code.is_cyclic() and code.parameters() == (n - g.degree(),) + (0,) * (r - 1)


def test_a_cyclic_code_of_any_polynomials_is_their_ideal():
    code = zpr_codes.CyclicCode(Zmod(4), 4, ["1 + x^2", "2 + 2x^5"])
    rows = [row[i:] + row[:i] for row in ([1, 0, 1, 0], [2, 2, 0, 0]) for i in range(4)]
    assert words(code) == modules.span(rows, 4, 4)


@pytest.mark.parametrize("q", [2, 4, 8, 16, 64, 3, 9, 81])
def test_the_golay_codes_are_self_dual(q):
    code = zpr_codes.GolayCode(Zmod(q))
    assert code.is_self_dual() and code.minimum_distance() == (6 if q % 2 else 8)
