"""Block codes over any modulus, against a list of their words."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import modules
from sage.all import GF, Zmod, infinity, vector
from strategies import as_set

from sage_zpr import SearchLimitError, ZprBlockCode, zpr_codes


@st.composite
def rows_over_any_modulus(draw):
    q, n = draw(st.sampled_from([6, 6, 10, 12, 18, 30, 8])), draw(st.integers(1, 3))
    row = st.lists(st.integers(0, q - 1), min_size=n, max_size=n)
    return q, n, draw(st.lists(row, min_size=1, max_size=2 if q > 12 else 3))


@settings(max_examples=40)
@given(rows_over_any_modulus())
def test_against_the_list_of_words(drawn):
    q, n, rows = drawn
    code, words = zpr_codes.CRTBlockCode(rows, Zmod(q)), set(modules.span(rows, q, n))
    assert as_set(code) == words and len(code) == code.cardinality() == len(code.list()) == len(words)
    if q <= 12:
        assert as_set(code.dual_code()) == set(modules.orthogonal(rows, q, n))
        assert code.dual_code() == zpr_codes.CRTBlockCode.from_parity_check(rows, Zmod(q))
    for component in code.components():
        m = int(component.base_ring().order())
        assert as_set(component) == {tuple(x % m for x in word) for word in words}
        assert code.change_ring(Zmod(m)) == component
    lee = [min(x, q - x) for x in range(q)]
    for name, weights in {
        "hamming": [0] + [1] * (q - 1),
        "lee": lee,
        "euclidean": [x * x for x in lee],
    }.items():
        expected = dict(modules.distribution(words, weights))
        assert code.weight_distribution(name) == code.weight_distribution(weights) == expected
        assert code.minimum_distance(name) == min((w for w in expected if w), default=infinity)
    word = code.random_element(seed=q)
    assert tuple(map(int, word)) in words and code.encode(code.unencode(word)) == word


def test_a_code_over_the_integers_modulo_6():
    code = zpr_codes.CRTBlockCode([(0, 1, 1, 1, 1, 1, 1), (1, 0, 1, 2, 3, 4, 5)], Zmod(6))
    assert code.cardinality() == 36 and code.minimum_distance() == 4
    assert code.weight_distribution() == {0: 1, 4: 2, 5: 6, 6: 17, 7: 10}
    assert code.minimum_weight_codeword().hamming_weight() == 4
    sent = code.encode([2, 5])
    assert code.decode_to_code(sent + vector([0, 0, 3, 0, 0, 0, 0])) == sent
    assert code.decode_to_message(([0, 0, *sent[2:]], [0, 1]), "Erasure") == vector(Zmod(6), [2, 5])


def test_real_weights_are_not_split():
    code = zpr_codes.CRTBlockCode([[1, 2]], Zmod(6))
    for weight in ("psk", [4 * math.sin(math.pi * x / 6) ** 2 for x in range(6)]):
        assert {round(float(w), 9): count for w, count in code.weight_distribution(weight).items()} == {
            0: 1,
            4: 3,
            6: 2,
        }


def test_large_codes_and_large_primes():
    repetition = zpr_codes.CRTBlockCode([[1] * 40], Zmod(6))
    assert repetition.dual_code().weight_distribution()[2] == 5 * math.comb(40, 2)
    q = 2 * 200003
    assert zpr_codes.CRTBlockCode([[1, 2]], Zmod(q)).weight_distribution() == {0: 1, 1: 1, 2: q - 2}
    huge = zpr_codes.CRTBlockCode([[2**70, 0]], Zmod(3 * 2**71))
    assert huge.weight_distribution() == {0: 1, 1: 5}
    with pytest.raises(SearchLimitError, match=r"10\^11"):
        repetition.dual_code().weight_distribution("lee")


def test_refusals():
    with pytest.raises(ValueError, match="CRTBlockCode"):
        ZprBlockCode([[1, 2]], Zmod(6))
    with pytest.raises(ValueError, match="constant entries.*CRTCode"):
        zpr_codes.CRTBlockCode([["D"]], Zmod(6))
    with pytest.raises(ValueError, match="prime power for the homogeneous"):
        zpr_codes.CRTBlockCode([[1]], Zmod(6)).minimum_distance("homogeneous")
    with pytest.raises(ValueError, match="divides 6"):
        zpr_codes.CRTBlockCode([[1]], Zmod(6)).change_ring(GF(5))
