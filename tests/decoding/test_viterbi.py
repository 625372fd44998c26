import cmath
import math
import pickle
import time
from fractions import Fraction

import numpy as np
import pytest
from decoding_cases import (
    MODES,
    as_word,
    blocks_for,
    blocks_with_few_words,
    encoders,
    flat,
    plain,
    sources,
    table_of,
)
from hypothesis import given
from hypothesis import strategies as st
from interrupts import interrupted_after
from oracle import decoding as oracle
from sage.coding.decoder import DecodingError
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.infinity import infinity
from sage.rings.integer import Integer

from sage_zpr import (
    PEncoder,
    SearchLimitError,
    ViterbiDecoder,
    ZprBlockCode,
    ZprConvolutionalCode,
    zpr_channels,
    zpr_options,
)
from sage_zpr.decoding import _paths

NASA = PEncoder.from_octal(["171", "133"], "matlab")
QUATERNARY = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))


def random_weight(source, p, q):
    """Return an argument and its table. A user's own weight need not be symmetric."""
    name = source.choice(["hamming", "lee", "homogeneous", "euclidean", "psk", None, None])
    if name:
        return name, table_of(name, p, q)
    table = [0] + [Fraction(source.randint(1, 9), source.randint(1, 3)) for _ in range(q - 1)]
    return table, table


def psk_costs(samples, q):
    return [[abs(y - cmath.exp(2j * math.pi * x / q)) ** 2 for x in range(q)] for y in samples]


def noise(source, q, count):
    return [None if source.random() < 0.15 else source.randrange(q) for _ in range(count)]


@given(encoders(branches=130), sources())
def test_nearest_word_of_the_whole_code(encoder, source):
    rows, n, p, q = plain(encoder)
    weight, table = random_weight(source, p, q)
    received = noise(source, q, n * blocks_for(encoder, source, 5))
    decoder, word = ViterbiDecoder(encoder, weight), as_word(encoder.code().ambient_space(), received)
    found = decoder.decode_to_code(word)
    assert encoder.encode(decoder.decode_to_message(word)) == found
    sent = flat(found, len(received) // n)
    distance = oracle.cost(oracle.hard_costs(received + [0] * (len(sent) - len(received)), table), sent)
    assert distance == pytest.approx(oracle.distance_to_code(rows, n, p, q, received, table))


@given(encoders(), sources())
def test_the_nearest_word_to_the_samples_of_a_word(encoder, source):
    code = encoder.code()
    rows, n, p, q = plain(code.p_encoder())
    blocks = blocks_with_few_words(code, source)
    received = zpr_channels.PSKChannel(code, esn0=-3, seed=source.randrange(999))(code.zero(), blocks)
    costs = psk_costs(map(complex, received), q)
    least = min(oracle.cost(costs, word) for word in oracle.words_within(rows, n, p, q, blocks))
    decoder = ViterbiDecoder(encoder)
    assert oracle.cost(costs, flat(decoder.decode_to_code(received), blocks)) == pytest.approx(least)
    assert encoder.encode(decoder.decode_to_message(received)) == decoder.decode_to_code(received)


def test_the_nearest_word_can_be_longer_than_the_received_one():
    code = ZprConvolutionalCode([["1 + D + D^2 + D^9", "1 + D + D^2"]], ring=GF(2))
    assert code.decode_to_message(["1 + D + D^2", "1 + D + D^2"]) == vector([1])


def test_a_catastrophic_code_is_not_decoded_in_its_saturation():
    code = ZprConvolutionalCode([["1 + D", "1 + 3D"]], ring=Zmod(4))
    assert [2, 2] in code.saturation()
    assert code.decode_to_code([2, 2]) in code


@given(encoders(), sources(), st.sampled_from(MODES), st.sampled_from(["symbols", "costs", "samples"]))
def test_likeliest_frame_against_every_message(encoder, source, mode, kind):
    rows, n, p, q = plain(encoder)
    blocks = source.randint(0, int(math.log(300, p)) // max(len(rows), 1)) if rows else 0
    count = n * (blocks + max(oracle.degrees(rows), default=0) * (mode == "zero-tail"))
    weight, table = random_weight(source, p, q)
    if kind == "symbols":
        received = noise(source, q, count)
        costs = oracle.hard_costs(received, table)
    elif kind == "costs":
        received = costs = [[source.uniform(-3, 3) for _ in range(q)] for _ in range(count)]
    else:
        received = [complex(source.gauss(0, 1), source.gauss(0, 1)) for _ in range(count)]
        costs = psk_costs(received, q)
    digits = getattr(ViterbiDecoder(encoder, weight), f"decode_{kind}")(received, mode)
    assert len(digits) == blocks * len(rows) and all(type(d) is Integer and 0 <= d < p for d in digits)
    found = oracle.cost(costs, oracle.encode(rows, n, q, digits, mode, blocks))
    assert found == pytest.approx(oracle.least_cost(rows, n, p, q, costs, blocks, mode))


@given(encoders(), sources(), st.sampled_from(MODES))
def test_frames_are_encoded_by_the_definition(encoder, source, mode):
    rows, n, p, q = plain(encoder)
    digits = [source.randrange(p) for _ in range(len(rows) * source.randint(0, 6))]
    expected = oracle.encode(rows, n, q, digits, mode, len(digits) // max(len(rows), 1))
    assert encoder.encode_symbols(digits, mode) == expected
    assert encoder.encode_symbols(np.array(digits, dtype=np.uint8), mode).tolist() == expected
    assert ViterbiDecoder(encoder).decode_symbols(encoder.encode_symbols(digits)) == digits


@pytest.mark.parametrize("q", [2**31 - 1, 2**61 - 1, 3**50])
def test_frames_over_large_rings(q):
    encoder = ZprConvolutionalCode([["1 - D - 2D^2 - 3D^3", "-1 - 5D^3"]], ring=Zmod(q)).p_encoder()
    rows, n, p, _ = plain(encoder)
    digits = [p - 1, p - 2] * len(rows)
    for mode in MODES:
        assert encoder.encode_symbols(digits, mode) == oracle.encode(rows, n, q, digits, mode)


@given(encoders(branches=730, block=True), sources())
def test_a_blocks_own_trellis_finds_the_cheapest_word(encoder, source):
    rows, n, p, q = plain(encoder)
    weight, table = random_weight(source, p, q)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(_paths, "_FEW_WORDS", 1)
        decoder = ViterbiDecoder(encoder, weight)
    symbols = noise(source, q, 2 * n)
    samples = [complex(source.gauss(0, 1), source.gauss(0, 1)) for _ in range(2 * n)]
    distances = psk_costs(samples, q)
    for digits, costs in (
        (decoder.decode_symbols(symbols), oracle.hard_costs(symbols, table)),
        (decoder.decode_samples(samples), distances),
        (decoder.decode_costs(distances), distances),
    ):
        assert all(0 <= digit < p for digit in digits)
        least = sum(oracle.least_cost(rows, n, p, q, half, 1, "zero-tail") for half in (costs[:n], costs[n:]))
        assert oracle.cost(costs, oracle.encode(rows, n, q, digits, blocks=2)) == pytest.approx(least)


def test_a_block_code_with_too_many_words_to_try():
    parity = ZprBlockCode([[1] * 60], ring=Zmod(9)).dual_code()
    assert parity.decode_to_code(([1] * 60, [17])) == vector([1] * 17 + [4] + [1] * 42)
    with pytest.raises(DecodingError, match="infinite cost"):
        parity.decoder().decode_costs([[infinity, 0] + [infinity] * 7] * 60)


@given(encoders(branches=130), sources(), st.sampled_from(MODES[:2]))
def test_survivors_are_the_best_paths_of_the_trellis(encoder, source, mode):
    rows, n, p, q = plain(encoder)
    weight, table = random_weight(source, p, q)
    blocks, tail = source.randint(1, 4), max(oracle.degrees(rows), default=0) * (mode == "zero-tail")
    received = noise(source, q, n * (blocks + tail))
    costs, branches = oracle.hard_costs(received, table), encoder.trellis().branches()
    steps = ViterbiDecoder(encoder, weight).survivors(received, mode)
    assert len(steps) == blocks + tail + 1
    for t, (before, after) in enumerate(zip(steps, steps[1:], strict=False)):
        offers = {}
        for state, target, digits, output in branches:
            if state in before and (t < blocks or not any(digits)):
                total = float(before[state][0]) + oracle.cost(costs[t * n : t * n + n], output)
                offers.setdefault(target, {})[state, digits] = total
        assert set(after) == set(offers)
        for target, (metric, *branch) in after.items():
            assert float(metric) == pytest.approx(offers[target][tuple(branch)])
            assert float(metric) == pytest.approx(min(offers[target].values()))


def test_ten_million_symbols_in_a_megabyte():
    source = np.random.default_rng(0)
    message = source.integers(0, 2, 5 * 10**6, dtype=np.uint8)
    received = NASA.encode_symbols(message)
    received[::37] ^= 1
    with zpr_options.using(memory_limit=10**6):
        assert np.array_equal(ViterbiDecoder(NASA).decode_symbols(received), message)


def test_an_interrupt_is_prompt_and_leaves_the_decoder_usable():
    encoder = PEncoder.from_octal(["2473631", "3275525"], "matlab")
    decoder, samples = ViterbiDecoder(encoder), np.ones(10**6)  # minutes of work
    for delay in 0.01, 0.2:  # while the tables are made, and while they are used
        start = time.process_time()
        with interrupted_after(delay):
            decoder.decode_samples(samples)
        assert time.process_time() - start < 5
    assert decoder.decode_symbols(encoder.encode_symbols([1, 0, 1])) == [1, 0, 1]


def test_limits_name_the_way_out():
    code = ZprConvolutionalCode([["1 + D + D^2", "1 + 2D + 5D^2"]], ring=Zmod(13**3))
    with pytest.raises(SearchLimitError, match=r"13\^9 branches.*Multistage"):
        code.decoder("Viterbi")
    with pytest.raises(SearchLimitError, match="torsion code 0.*Erasure"):
        ZprConvolutionalCode([["1 + D", "1 + 2D"]], ring=Zmod(65537**2)).decoder("Multistage")
    with pytest.raises(SearchLimitError, match="ring of at most.*Multistage"):
        ZprBlockCode([[2**39, 2**39]], ring=Zmod(2**40)).decoder("Viterbi")
    decoder = ViterbiDecoder(NASA)
    with zpr_options.using(memory_limit=100), pytest.raises(SearchLimitError, match="memory_limit"):
        decoder.decode_symbols([0] * 14)
    assert decoder.decode_symbols([0] * 14) == [0]


def test_every_form_of_input():
    decoder, sent = ViterbiDecoder(NASA), NASA.encode_symbols([1, 0, 1])
    signs = [1 - 2 * int(x) for x in sent]
    masked = np.ma.array([1 - x for x in sent[:8]] + sent[8:], mask=[1] * 8 + [0] * 10, dtype=int)
    for symbols in (tuple(sent), vector(GF(2), sent), iter(sent), np.array(sent, dtype=bool), masked):
        assert list(decoder.decode_symbols(symbols)) == [1, 0, 1]
    assert decoder.decode_symbols(np.array([None, *sent[1:]])).tolist() == [1, 0, 1]
    assert decoder.decode_symbols(np.repeat(np.array(sent, dtype=">i2"), 2)[::2]).tolist() == [1, 0, 1]
    for samples in (signs, np.array(signs, dtype=np.float32), vector(signs), [None, *signs[1:]]):
        assert list(decoder.decode_samples(samples)) == [1, 0, 1]
    table = [[x, 1 - x] for x in sent]
    for costs in (matrix(table), np.asfortranarray(table, dtype=float), np.array(table, dtype=np.uint8)):
        assert list(decoder.decode_costs(costs)) == [1, 0, 1]


@pytest.mark.parametrize(
    ("method", "arguments", "error", "words"),
    [
        ("decode_symbols", ([0] * 5,), ValueError, "whole blocks of n = 2"),
        ("decode_symbols", ([0, 0],), ValueError, "zero tail of 2 blocks"),
        ("decode_symbols", ([0, 4, 0, 0],), ValueError, r"symbols\[1\] must be from 0 to 3, got 4"),
        ("decode_symbols", ([0, 10**30, 0, 0],), ValueError, r"symbols\[1\] must be from 0 to 3"),
        ("decode_symbols", ([0, -1, 0, 0],), ValueError, "an erased symbol is None"),
        ("decode_symbols", ([0, 0.5, 0, 0],), TypeError, r"symbols\[1\] must be an integer"),
        ("decode_symbols", ([GF(3)(1)] * 4,), TypeError, "modulo 4"),
        ("decode_symbols", (np.full(4, 0.5),), TypeError, "integers"),
        ("decode_symbols", (np.zeros((2, 2), dtype=int),), ValueError, "flat"),
        ("decode_symbols", (b"0000",), TypeError, "flat list"),
        ("decode_symbols", ({0, 1, 2, 3},), TypeError, "flat list"),
        ("decode_symbols", ([0] * 4, "tailbiting"), ValueError, "mode must be one of"),
        ("decode_symbols", ([0] * 4, "truncated", [[1, 0], [1, 0]]), ValueError, "ambiguous"),
        ("decode_symbols", ([0] * 4, "truncated", [[1, 1], [1, 0]]), ValueError, "whole block"),
        ("decode_costs", ([[0, 1]] * 4,), ValueError, "4 entries"),
        ("decode_costs", ([[0, 1, 2, math.nan]] * 4,), ValueError, r"costs\[0\]\[3\]"),
        ("decode_costs", ([[0, 1, 2, -math.inf]] * 4,), ValueError, r"costs\[0\]\[3\]"),
        ("decode_costs", ([[0, 1, 2, 2**60]] * 4,), ValueError, "exactly"),
        ("decode_costs", ([[math.inf] * 4] * 4,), DecodingError, "infinite cost"),
        ("decode_samples", ([1, 1, 1, math.inf],), ValueError, r"samples\[3\]"),
        ("decode_samples", ([1, 1, 1, "1"],), TypeError, "complex numbers"),
        ("decode_to_code", ([1, 1, 1],), ValueError, "2 entries"),
        ("decode_to_code", (([1, 1], [(0, 2)]),), ValueError, r"position of erased\[0\]"),
        ("decode_to_code", (([1, 1], [(-1, 0)]),), ValueError, r"time of erased\[0\]"),
        ("decode_to_code", (([1, 1], [(10**12, 0)]),), ValueError, "at most"),
        ("decode_to_code", (([1, 1], [3]),), TypeError, "pair"),
        ("survivors", ([0] * 4, "tail-biting"), ValueError, "mode"),
    ],
)
def test_bad_input(method, arguments, error, words):
    with pytest.raises(error, match=words):
        getattr(QUATERNARY.decoder(), method)(*arguments)


def test_a_codes_decoders():
    assert QUATERNARY.decoder() is QUATERNARY.decoder("Viterbi")
    own = QUATERNARY.decoder(weight=[0, 1, Fraction(5, 2), 1])
    assert own != QUATERNARY.decoder() and pickle.loads(pickle.dumps(own)) == own
    with pytest.raises(ValueError, match="'Erasure', 'Multistage', 'Sequential', 'Viterbi'"):
        QUATERNARY.decoder("Fano")
    with pytest.raises(TypeError, match="encoder must be"):
        ViterbiDecoder(QUATERNARY.generator_matrix())
    with pytest.raises(ValueError, match="added exactly"):
        QUATERNARY.decoder(weight=[0, 1, 2**60, 1])
