"""Codes over a composite modulus."""

import itertools
import random

import pytest
from oracle import modules
from sage.all import Infinity, Zmod, matrix, next_prime, vector
from sage.coding.encoder import EncodingError

from sage_zpr import zpr_codes


@pytest.mark.parametrize("seed", range(12))
def test_constant_codes_against_the_list_of_words(seed):
    source = random.Random(seed)
    M = source.choice([6, 12, 18, 10, 4])
    rows, others = (
        [[source.randrange(M) * source.choice([1, 2, 3]) % M for _ in range(2)] for _ in range(2)]
        for _ in "ab"
    )
    code, other = zpr_codes.CRTCode(rows, Zmod(M)), zpr_codes.CRTCode(others, Zmod(M))
    words, space = modules.span(rows, M, 2), list(itertools.product(range(M), repeat=2))
    for found, expected in [
        (code, words),
        (code.dual_code(), modules.orthogonal(rows, M, 2)),
        (code + other, modules.span(rows + others, M, 2)),
        (code.intersection(other), words & modules.span(others, M, 2)),
    ]:
        assert {word for word in space if word in found} == expected
    assert code.free_distance() == min((sum(map(bool, w)) for w in words if any(w)), default=Infinity)


def test_polynomial_words_are_encoded_and_unencoded():
    ring = Zmod(60)["z"]
    z = ring.gen()
    G = matrix(ring, [[1 + z, 7 * z**2, 5], [6, 10 * z, 15 + 30 * z]])
    code, u = zpr_codes.CRTCode(G), vector(ring, [17 + 31 * z, 44 * z**3 + 1])
    assert [c.coefficient_ring().order() for c in code.components()] == [4, 3, 5]
    assert code.encode(u) == u * G and code.unencode(u * G) * G == u * G
    with pytest.raises(EncodingError):
        code.unencode(u * G + vector(ring, [0, 12, 0]))
    assert (code.dual_code().generator_matrix() * G.transpose()).is_zero()
    word = code.minimum_weight_codeword()
    assert word in code and sum(len(entry.coefficients()) for entry in word) == code.free_distance()


def test_the_dual_over_z6():
    code = zpr_codes.CRTCode(matrix(Zmod(6), [[2, 0], [0, 3]]))
    assert code.dual_code() == zpr_codes.CRTCode(matrix(Zmod(6), [[3, 0], [0, 2]])) != code


def test_a_modulus_too_hard_to_factor_is_refused():
    p, q = next_prime(2**200), next_prime(2**210)
    assert len(zpr_codes.CRTCode([[1, 2]], Zmod(6 * p**2)).components()) == 3
    with pytest.raises(ValueError, match="at most 160 bits"):
        zpr_codes.CRTCode([[1, 2]], Zmod(p * q))
