"""Long words and large matrices: their answers, their memory, and Ctrl-C."""

import random
from contextlib import suppress
from itertools import product

import pytest
from interrupts import interrupted_after
from sage.all import GF, Zmod, matrix, vector

from sage_zpr import (
    PEncoder,
    SearchLimitError,
    ZprBlockCode,
    ZprConvolutionalCode,
    codeword_order,
    codeword_weight,
    zpr_codes,
    zpr_options,
)


def random_matrix(ring, k, n, degree):
    source, polynomials = random.Random(degree), ring["D"]
    entries = ([source.randrange(ring.order()) for _ in range(degree + 1)] for _ in range(k * n))
    return matrix(polynomials, k, n, list(map(polynomials, entries)))


@pytest.mark.parametrize("p", [2, 3, 65537, 2**89 - 1])
def test_the_dual_is_sages_kernel_over_a_field(p):
    G = random_matrix(GF(p), 3, 7, 9)
    H, kernel = ZprConvolutionalCode(G).dual_code().p_basis(), G.transpose().minimal_kernel_basis()
    assert H.popov_form() == kernel.popov_form()


def test_the_dual_of_a_large_code_over_z4():
    G = random_matrix(Zmod(4), 30, 60, 2)
    dual = ZprConvolutionalCode(G).dual_code()
    H = dual.generator_matrix()
    assert (G * H.transpose()).is_zero()
    # A basic matrix modulo 2 lifts to a direct summand, and only one of rank 30 is orthogonal to G.
    residue = matrix(GF(2)["D"], [[GF(2)["D"](f.list()) for f in row] for row in H])
    assert residue.transpose().popov_form(include_zero_vectors=False).is_one() and H.nrows() == 30


@pytest.mark.parametrize("p, r", [(2, 2), (2, 3), (3, 2), (13, 2), (2, 62), (3, 39), (3, 41)])
def test_each_coefficient_of_a_long_message_must_be_a_digit(p, r):
    ring, q = Zmod(p**r)["D"], p**r
    encoder = ZprConvolutionalCode([[q // p, [0, q // p]]], ring).p_encoder()
    digits = [i % p for i in range(200)] + [p - 1]
    u = vector([ring(digits)])
    assert encoder.encode(u) == u * encoder.generator_matrix()
    for place, value in ((0, p), (77, q - 1), (200, q // p), (199, p + 1), (3, q - p)):
        with pytest.raises(ValueError, match="must have its coefficients in A_p"):
            encoder.encode(vector([ring([*digits[:place], value, *digits[place + 1 :]])]))


def test_every_short_message_is_taken_just_if_it_has_digits():
    ring, encoder = Zmod(4)["D"], ZprConvolutionalCode([[2, "2D"]], Zmod(4)).p_encoder()
    taken = []
    for coefficients in product(range(4), repeat=5):
        with suppress(ValueError):
            encoder.encode(vector([ring(list(coefficients))]))
            taken.append(coefficients)
    assert taken == list(product(range(2), repeat=5))


@pytest.mark.parametrize("modulus", [4, 27, 65537, 5**30])
def test_a_long_word_gives_its_message_back(modulus):
    code = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2", "1 + 3D"]], Zmod(modulus))
    encoder, blocks = code.p_encoder(), 20000 if modulus < 2**62 else 100
    u = encoder.random_message(blocks, seed=0)
    v = u * encoder.generator_matrix()
    assert encoder.unencode(v) == u
    assert code.decode_to_message((v, [(t, t % 3) for t in range(blocks)]), "Erasure") == u


def test_the_algebra_stops_at_an_interrupt_and_leaves_the_code_usable():
    G = random_matrix(GF(65537), 8, 16, 1000)
    code = ZprConvolutionalCode(G)
    assert code.p_degree() == 8000
    with interrupted_after(0.05):
        code.dual_code()
    assert code.p_degree() == 8000 and G[0] in code


def test_the_algebra_keeps_to_the_memory_limit():
    code = ZprBlockCode([[1] * 4000], Zmod(257**2))
    with zpr_options.using(memory_limit=10**8), pytest.raises(SearchLimitError, match="memory_limit"):
        code.dual_code()
    with zpr_options.using(memory_limit=1):  # which leaves small algebra alone
        assert code.p_dimension() == 2


def test_many_dependent_rows_keep_to_the_memory_limit():
    code = zpr_codes.CRTBlockCode(matrix(Zmod(6), [[1, 2]] * 20000))
    with zpr_options.using(memory_limit=10**8), pytest.raises(SearchLimitError, match="memory_limit"):
        code.unencode([1, 2])


def test_a_word_with_one_long_entry():
    ring = Zmod(4)["D"]
    code = ZprConvolutionalCode([[int(j == 0) for j in range(1000)]], ring)
    for word in (["D^100000"] + ["2"] * 999, vector([ring.gen() ** 100000] + [ring(2)] * 999)):
        assert (codeword_weight(word, "lee", ring), codeword_order(word, ring)) == (1 + 2 * 999, 2)
        for use in (code.__contains__, code.unencode, code.decode_to_code):
            with pytest.raises(ValueError, match="word must have at most 20000000 coefficients"):
                use(word)


@pytest.mark.parametrize(
    "cls, make",
    [
        (ZprBlockCode, lambda cls: cls(matrix(GF(2), [[1, 1]])).dual_code()),
        (ZprBlockCode, lambda cls: cls.from_digits(["11"], GF(2))),
        (zpr_codes.CRTBlockCode, lambda cls: cls.from_digits(["11"], Zmod(6))),
        (ZprConvolutionalCode, lambda cls: cls.from_digits([["1", "11"]], GF(2))),
        (ZprConvolutionalCode, lambda cls: cls.from_coefficients([[[1, 1]]], GF(2))),
        (PEncoder, lambda cls: cls.from_generators([[1, 1]], GF(2))),
        (PEncoder, lambda cls: cls.from_octal(["7", "5"], "matlab")),
    ],
)
def test_a_subclass_is_given_sages_matrices(cls, make):
    class Measured(cls):
        def __init__(self, G, ring=None):
            self.shape = G.dimensions()
            super().__init__(G, ring)

    assert make(Measured).shape == (1, 2)
