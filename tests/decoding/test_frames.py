"""Frames as text, flat patterns, offsets, exact costs, and soft decisions on every scale."""

import math
import warnings
from fractions import Fraction

import numpy as np
import pytest
from decoding_cases import MODES, encoders, plain, sources
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import decoding as oracle
from sage.all import CDF, GF, QQ, RDF, SR, RealField, Zmod, matrix, oo, pari, vector

from sage_zpr import AmbiguousInputWarning, PEncoder, ViterbiDecoder, ZprBlockCode, ZprConvolutionalCode

pytestmark = pytest.mark.filterwarnings("error::sage_zpr.AmbiguousInputWarning")
VOYAGER, SMALL = PEncoder.from_octal(["171", "133"], "matlab"), PEncoder.from_octal(["7", "5"], "matlab")


def text(symbols):
    return "".join(map(str, symbols))


def test_published_frames():
    assert text(VOYAGER.encode_symbols("11111111", "truncated", offset=[0, 1])) == "1000110000011010"
    decoder = ViterbiDecoder(PEncoder.from_octal([91, 117, 121], "lsb", base=10))
    assert text(decoder.decode_symbols("100100101110001011110101110111001011100110")) == "10110111"
    frame = SMALL.encode_symbols("001111000001000010", "truncated", [1] * 11 + [0])
    assert text(frame) == "000011011010111000000110110000111"


@pytest.mark.parametrize(
    "frame",
    [
        "11 10 00 10 11",
        "[1, 1, 1, 0, 0, 0, 1, 0, 1, 1]",
        "11|10|0?\r\n1?|11",
        list("1110001011"),
        [1.0, 1, QQ(1), RDF(0), 0, False, GF(2)(1), None, 1, 1],
        np.array([1.0, 1, 1, 0, 0, 0, 1, 0, 1, 1]),
        np.array([[1, 1, 1, 0, 0, 0, 1, 0, 1, 1]]),
        matrix(GF(2), [[1, 1, 1, 0, 0, 0, 1, 0, 1, 1]]),
        pari([1, 1, 1, 0, 0, 0, 1, 0, 1, 1]),
    ],
    ids=range(9),
)
def test_a_frame_in_every_form(frame):
    assert list(ViterbiDecoder(SMALL).decode_symbols(frame)) == [1, 0, 1]


@pytest.mark.parametrize(
    "pattern",
    [
        [1, 1, 0, 1, 1, 0],
        "110110",
        "11 01 10",
        "[1 0 1; 1 1 0]",
        "101\n110",
        ["101", "110"],
        np.array([[1.0, 0, 1], [1, 1, 0]]),
        vector(GF(2), [1, 1, 0, 1, 1, 0]),
        pari("[1, 0, 1; 1, 1, 0]"),
        "[1;1;0;1;1;0]",
        np.array([[1], [1], [0], [1], [1], [0]]),
        matrix([[1, 1, 0, 1, 1, 0]]),
    ],
    ids=range(12),
)
def test_a_pattern_in_every_form(pattern):
    assert SMALL.encode_symbols("1011", "truncated", pattern) == [1, 1, 0, 0, 0, 1]  # of 11 10 00 01
    assert SMALL.code().punctured(pattern) == SMALL.code().punctured([[1, 0, 1], [1, 1, 0]])


@settings(max_examples=40)
@given(encoders(branches=100), sources(), st.sampled_from(MODES))
def test_an_offset_is_added_before_puncturing_and_every_decoder_takes_it_away(encoder, source, mode):
    rows, n, p, q = plain(encoder)
    offset, digits = (
        [source.randrange(q) for _ in range(n)],
        [source.randrange(p) for _ in range(3 * len(rows))],
    )
    pattern = [1, *(source.randrange(2) for _ in range(n - 1)), *[1] * n]
    bare = oracle.encode(rows, n, q, digits, mode, 3 if rows else 0)
    kept = [i for i in range(len(bare)) if pattern[i % len(pattern)]]
    sent = [(bare[i] + offset[i % n]) % q for i in kept]
    assert encoder.encode_symbols(digits, mode, pattern, offset) == sent
    decoder = ViterbiDecoder(encoder)
    for decoded in (
        decoder.decode_symbols(sent, mode, pattern, offset),
        decoder.decode_costs([[int(x != y) for x in range(q)] for y in sent], mode, pattern, offset),
        decoder.decode_samples([np.exp(2j * np.pi * y / q) for y in sent], mode, pattern, offset),
    ):
        assert encoder.encode_symbols(decoded, mode, pattern, offset) == sent


def test_the_other_frame_methods_take_an_offset():
    code = ZprConvolutionalCode(["1 + D + D^2", "2 + D + 2D^2"], Zmod(4))
    frame = code.encoder().encode_symbols("1011", offset=[1, 2])
    for name in code.decoders_available():
        assert code.decoder(name).decode_symbols([None, *frame[1:]], offset=[1, 2]) == [1, 0, 1, 1]
    assert code.decoder().survivors(frame, offset=[1, 2])[-1][0][0] == 0
    image = code.gray_image()
    bits = image.encode_symbols("1011", offset="0001")
    assert [a ^ b for a, b in zip(bits, image.encode_symbols("1011"), strict=True)] == [0, 0, 0, 1] * 4
    assert image.decode_symbols(bits, offset="0001") == [1, 0, 1, 1]


@settings(max_examples=60)
@given(encoders(branches=16), sources(), st.sampled_from(MODES), st.sampled_from(["close", "wild", "huge"]))
def test_exact_costs_give_the_exact_minimum_or_are_refused(encoder, source, mode, kind):
    rows, n, p, q = plain(encoder)
    length = len(oracle.encode(rows, n, q, [0] * 2 * len(rows), mode, 2))
    draw = {
        "close": lambda: 1 + Fraction(source.randrange(9), 10**20),
        "wild": lambda: Fraction(source.randrange(10**9), source.randrange(1, 10**9)),
        "huge": lambda: 10**30 + source.randrange(9),
    }[kind]
    costs = [[math.inf if x and source.random() < 0.1 else draw() for x in range(q)] for _ in range(length)]
    decoded = [int(x) for x in ViterbiDecoder(encoder).decode_costs(costs, mode)]
    found = oracle.cost(costs, oracle.encode(rows, n, q, decoded, mode, 2))
    assert found == oracle.least_cost(rows, n, p, q, costs, 2, mode)


@pytest.mark.parametrize(
    "costs",
    [
        [[1 + QQ(1) / 10**20, 1, 2]],
        [[2**60 + 1, 2**60, oo]],
        [[2**60 + 1, 2**60, math.inf]],
        [[2**60 + 1, 2.0**60, 2.0**61]],
        [[0, -(10**40), oo]],
        np.array([[2**60 + 1, 2**60, 2**60 + 2]]),
        np.array([[1 + Fraction(1, 10**20), 1, math.inf]], dtype=object),
        matrix(QQ, [[1 + QQ(1) / 10**20, 1, 2]]),
        [[1 + RealField(100)(2) ** -80, 1, 2]],
        [[1 + SR(2).sqrt() / 10**20, 1, 2]],
    ],
    ids=range(10),
)
def test_costs_that_doubles_cannot_tell_apart(costs):
    assert list(ZprBlockCode([[1]], GF(3)).decoder().decode_costs(costs)) == [1]


def test_costs_that_cannot_be_compared_exactly_are_refused():
    decoder, tiny = ZprBlockCode([[1, 1]], GF(2)).decoder(), Fraction(1, 10**30)
    with pytest.raises(ValueError, match="exactly"):
        decoder.decode_costs([[0, 2**60], [2**60 + 1, 0], [0, oo], [0, 0]])
    with pytest.raises(ValueError, match="too close"):
        decoder.decode_costs([[0, Fraction(1, 3)], [Fraction(1, 3) + tiny, 0], [0, 1], [0, 1]])
    with pytest.raises(ValueError, match="at most"):
        decoder.decode_costs([[0, QQ(10) ** 400]] * 2)  # which Sage would make infinite
    with pytest.raises(ValueError, match="exactly"):
        decoder.decode_llrs([2**60, -(2**60) - 1])


@given(sources(), st.sampled_from(MODES), st.sampled_from([1, 3, 8]))
def test_ratios_and_soft_bits_give_the_likeliest_message(source, mode, bits):
    rows, n, p, q = plain(SMALL)
    decoder, top = ViterbiDecoder(SMALL), 2**bits - 1
    length = len(SMALL.encode_symbols([0] * 4, mode))
    ratios = [-128, *(source.randrange(-128, 128) for _ in range(length - 1))]
    values = [source.randint(0, top) for _ in range(length)]
    for decoded, costs in [
        (decoder.decode_llrs(np.array(ratios, dtype=np.int8), mode), [[0, x] for x in ratios]),
        (decoder.decode_llrs([x / 8 for x in ratios], mode), [[0, x] for x in ratios]),
        (
            decoder.decode_llrs([-oo, None, *ratios[2:]], mode),
            [[math.inf, 0], [0, 0], *([0, x] for x in ratios[2:])],
        ),
        (
            decoder.decode_soft_bits(np.array(values, dtype=np.uint8), bits, mode),
            [[x, top - x] for x in values],
        ),
        (
            decoder.decode_soft_bits([None, *values[1:]], bits, mode),
            [[0, 0], *([x, top - x] for x in values[1:])],
        ),
    ]:
        found = oracle.cost(costs, oracle.encode(rows, n, q, list(map(int, decoded)), mode))
        assert found == oracle.least_cost(rows, n, p, q, costs, 4, mode)


def test_soft_decisions_with_a_pattern_and_an_offset():
    frame = VOYAGER.encode_symbols(np.array([1, 0, 1, 1, 0, 1]), "zero-tail", "1110", [0, 1])
    decoder = ViterbiDecoder(VOYAGER)
    assert text(decoder.decode_llrs(1.5 - 3 * frame, "zero-tail", "1110", [0, 1])) == "101101"
    assert text(decoder.decode_soft_bits(1 + 5 * frame, 3, "zero-tail", "1110", [0, 1])) == "101101"


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda V: V.decode_llrs([1, math.nan, 1, 1]), r"llrs\[1\]"),
        (lambda V: V.decode_llrs([1, 1j, 1, 1]), "real numbers"),
        (lambda V: V.decode_soft_bits([0, 8, 0, 0], 3), r"values\[1\] must be from 0 to 7"),
        (lambda V: V.decode_soft_bits([0, 0.5, 0, 0], 1), "integer"),
        (lambda V: V.decode_soft_bits([0] * 4, 0), "bits must be at least 1"),
        (lambda V: ZprBlockCode([[1]], Zmod(4)).decoder().decode_llrs([1]), "binary"),
        (lambda V: ZprBlockCode([[1]], GF(3)).decoder().decode_soft_bits([1], 3), "binary"),
    ],
)
def test_bad_soft_input(call, words):
    with pytest.raises((TypeError, ValueError), match=words):
        call(ViterbiDecoder(SMALL))


SCALES = {
    "0 or 1": lambda bits, noise: bits.tolist(),
    "0 to 1": lambda bits, noise: np.clip(bits + 0.2 * noise, 0, 1),
    "about 0 or 1": lambda bits, noise: bits + 0.15 * noise,
    "0 to 7": lambda bits, noise: np.clip(np.rint(7 * bits + 2 * noise), 0, 7),
    "0 to 255": lambda bits, noise: np.clip(255 * bits + 80 * noise, 0, 255).astype(int),
    "128 and 32 either way": lambda bits, noise: (96 + 64 * bits + 8 * noise).astype(int),
    "bytes": lambda bits, noise: (96 + 64 * bits + 20 * noise).astype(np.uint8),
}


@pytest.mark.parametrize("scale", SCALES)
@pytest.mark.parametrize("method", ["decode_samples", "decode_llrs"])
def test_values_on_an_unsigned_scale_bring_a_warning(scale, method):
    source = np.random.default_rng(1)
    for blocks in (30, 1000):
        bits = SMALL.encode_symbols(source.integers(0, 2, blocks))
        with pytest.warns(AmbiguousInputWarning, match="decode_soft_bits"):
            getattr(ViterbiDecoder(SMALL), method)(SCALES[scale](bits, source.normal(size=len(bits))))


def test_a_noisy_zero_word_brings_no_warning():
    source, decoder = np.random.default_rng(2), ViterbiDecoder(SMALL)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for length in [6, 10, 20, 50, 400] * 40:
            for sigma in (0.01, 0.1, 0.3, 0.5, 1, 3):
                samples = 1 + sigma * source.normal(size=length)
                decoded = decoder.decode_samples(samples)
                assert sigma > 0.3 or not decoded.any()
                decoder.decode_llrs(4 * samples * (np.arange(length) % 3 > 0))  # with erasures
        assert not decoder.decode_llrs(np.rint(40 + 8 * source.normal(size=400)).astype(np.int8)).any()
        assert not ZprBlockCode([[1, 1]], GF(2)).decode_to_code(vector(CDF, [1, 1]))
