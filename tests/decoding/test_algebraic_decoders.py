"""The multistage and erasure decoders, and the radius of every decoder."""

import math
import random
from itertools import combinations, product

import numpy as np
import pytest
from decoding_cases import (
    as_word,
    blocks_for,
    blocks_with_few_words,
    encoders,
    flat,
    plain,
    sources,
    table_of,
)
from hypothesis import assume, given
from oracle import decoding as oracle
from sage.coding.decoder import DecodingError
from sage.misc.sage_unittest import TestSuite as Suite
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.infinity import infinity

from sage_zpr import (
    ErasureDecoder,
    MultistageDecoder,
    PEncoder,
    SearchLimitError,
    ViterbiDecoder,
    ZprBlockCode,
    ZprConvolutionalCode,
    zpr_channels,
    zpr_codes,
    zpr_options,
)


def damaged(symbols, source, q, errors, erasures):
    received, places = list(symbols), source.sample(range(len(symbols)), errors + erasures)
    for place in places[:errors]:
        received[place] = (received[place] + source.randrange(1, q)) % q
    for place in places[errors:]:
        received[place] = None
    return received


@given(encoders(), sources())
def test_errors_and_erasures_within_the_distance(encoder, source):
    rows, n, p, q = plain(encoder)
    assume(rows)
    d = oracle.free_distance(rows, n, p, q, table_of("hamming", p, q))
    decoders = [kind(encoder) for kind in (ErasureDecoder, MultistageDecoder, ViterbiDecoder)]
    assert [decoder.decoding_radius() for decoder in decoders] == [d - 1, (d - 1) // 2, (d - 1) // 2]
    for errors in range((d + 1) // 2):
        digits = [source.randrange(p) for _ in range(len(rows) * blocks_for(encoder, source, 12))]
        sent = oracle.encode(rows, n, q, digits)
        received = damaged(sent, source, q, errors, d - 1 - 2 * errors)
        word = as_word(encoder.code().ambient_space(), received)
        for decoder in decoders[bool(errors) :]:
            assert decoder.decode_symbols(received) == digits
            assert flat(decoder.decode_to_code(word), len(sent) // n) == sent
            assert flat(decoder.decode_to_message(word), len(digits) // len(rows)) == digits


@pytest.mark.parametrize(
    ("q", "generators"),
    [
        (4, [["1 + D + D^2", "1 + D^2"]]),
        (4, [["1 + D", "1 + 2D", "1 + D"], ["2 + 2D + 2D^2", "2 + 2D^2", "2D"]]),  # not free
        (4, [["D + D^2", "D + 3D^2", "D + D^2"]]),  # catastrophic and delayed
    ],
)
def test_all_patterns_within_the_radius(q, generators):
    encoder = ZprConvolutionalCode(generators, ring=Zmod(q)).p_encoder()
    rows, n, p, q = plain(encoder)
    d = oracle.free_distance(rows, n, p, q, table_of("hamming", p, q))
    digits = [1, 0, 1, 1, 1, 0][: 2 * len(rows)]
    sent = oracle.encode(rows, n, q, digits)
    multistage, viterbi, erasure = (
        MultistageDecoder(encoder),
        ViterbiDecoder(encoder),
        ErasureDecoder(encoder),
    )
    for places in combinations(range(len(sent)), (d - 1) // 2):
        for values in product(range(q), repeat=len(places)):
            received = np.array(sent)
            received[list(places)] = values
            assert (
                list(multistage.decode_symbols(received)) == list(viterbi.decode_symbols(received)) == digits
            )
    for places in combinations(range(len(sent)), d - 1):
        assert erasure.decode_symbols([None if i in places else x for i, x in enumerate(sent)]) == digits


@given(encoders(branches=130), sources())
def test_the_radius_in_other_weights(encoder, source):
    rows, n, p, q = plain(encoder)
    assume(rows)
    name = source.choice(["lee", "homogeneous", "euclidean"])
    table, decoder = table_of(name, p, q), ViterbiDecoder(encoder, name)
    budget = decoder.decoding_radius()
    assert budget == (oracle.free_distance(rows, n, p, q, table) - 1) // (4 if name == "euclidean" else 2)
    digits = [source.randrange(p) for _ in range(2 * len(rows))]
    received = oracle.encode(rows, n, q, digits)
    for place in source.sample(range(len(received)), len(received)):
        error = source.choice([x for x in range(q) if table[x] <= budget])
        received[place], budget = (received[place] + error) % q, budget - table[error]
    assert decoder.decode_symbols(received) == digits


@given(encoders(), sources())
def test_past_its_radius_multistage_still_gives_a_codeword(encoder, source):
    _, n, _, q = plain(encoder)
    received = [source.randrange(q) for _ in range(n * blocks_for(encoder, source, 6))]
    decoder, word = MultistageDecoder(encoder), as_word(encoder.code().ambient_space(), received)
    assert encoder.encode(decoder.decode_to_message(word)) == decoder.decode_to_code(word)


@given(encoders(), sources())
def test_erasures_against_all_codewords(encoder, source):
    code = encoder.code()
    rows, n, p, q = plain(code.p_encoder())
    blocks = blocks_with_few_words(code, source)
    words = list(oracle.words_within(rows, n, p, q, blocks))
    for errors in 0, 0, 0, 1:
        received = damaged(source.choice(words), source, q, errors, source.randint(0, n * blocks - errors))
        fitting = [word for word in words if all(y in (None, x) for x, y in zip(word, received, strict=True))]
        decoder, word = ErasureDecoder(encoder), as_word(code.ambient_space(), received)
        if len(fitting) == 1:
            assert flat(decoder.decode_to_code(word), blocks) == fitting[0]
        else:
            words_of_error = (
                rf" {p}\^{round(math.log(len(fitting), p))} codewords" if fitting else "no codeword"
            )
            with pytest.raises(DecodingError, match=words_of_error):
                decoder.decode_to_code(word)


@pytest.mark.parametrize("q", [1021**3, 2**61 - 1, (2**61 - 1) ** 2, 2**35])
def test_erasures_over_large_rings(q):
    # For each of these primes the residue code has distance at least 5.
    code = ZprConvolutionalCode([["1 + D + D^2", "1 + 2D + 7D^2"]], ring=Zmod(q))
    sent = code.random_element(12, seed=1)
    burst = [(5, 0), (5, 1), (6, 0), (6, 1)]
    assert code.decode_to_code((sent + vector(code.base_ring(), ["D^5", "D^6"]), burst), "Erasure") == sent


def test_multistage_where_only_the_residue_field_is_small():
    code = ZprConvolutionalCode([["1 + D + D^2", "1 + D^2"]], ring=Zmod(2**35))
    sent = code.random_element(9, seed=1)
    assert code.decode_to_code(zpr_channels.FixedErrorChannel(code, 2, seed=1)(sent), "Multistage") == sent


@pytest.mark.parametrize(("n", "k", "delta"), [(2, 3, 6), (3, 4, 4), (3, 3, 6), (4, 5, 3), (6, 8, 0)])
def test_mds_codes_beyond_viterbi(n, k, delta):
    code = zpr_codes.MDSCode(Zmod(13**3), n, k, delta)
    with pytest.raises(SearchLimitError, match="Multistage"):
        code.decoder("Viterbi")
    d, sent = code.singleton_bound(), code.random_element(3, seed=1)
    for seed in range(5):
        wrong = zpr_channels.FixedErrorChannel(code, (d - 1) // 2, seed)(sent)
        assert code.decode_to_code(wrong, "Multistage") == sent
        assert (
            code.decode_to_code(zpr_channels.FixedErasureChannel(code, d - 1, seed)(sent), "Erasure") == sent
        )


@pytest.mark.parametrize("modulus", [6, 36, 2**35 * 15])
def test_a_composite_modulus(modulus):
    code = zpr_codes.CRTCode([["1 + D + D^2", "1 + D^2"]], ring=Zmod(modulus))  # distance 5 modulo each prime
    assert code.decoders_available() == ["Erasure", "Multistage", "Sequential"]
    for seed in range(3):
        message = code.encoder().random_message(6, seed)
        sent = code.encode(message)
        assert code.decode_to_message(zpr_channels.FixedErrorChannel(code, 2, seed)(sent)) == message
        assert code.decode_to_code(zpr_channels.FixedErasureChannel(code, 4, seed)(sent), "Erasure") == sent
    with pytest.raises(DecodingError, match="modulo .*not determined"):
        code.decode_to_code(zpr_channels.ErasureChannel(code, 1)(sent), "Erasure")
    Suite(code.decoder()).run(raise_on_failure=True)


def test_a_long_word_with_many_erasures():
    encoder, source = PEncoder.from_generators([["1 + D + D^2", "1 + 3D^2"]], ring=Zmod(8)), random.Random(0)
    digits = [source.randrange(2) for _ in range(3000)]
    received = [None if i % 12 < 3 else x for i, x in enumerate(encoder.encode_symbols(digits))]
    assert ErasureDecoder(encoder).decode_symbols(received) == digits
    with zpr_options.using(memory_limit=10**4), pytest.raises(SearchLimitError, match="memory_limit"):
        ErasureDecoder(encoder).decode_symbols(received)


def test_erased_places_of_a_block_code():
    code = ZprBlockCode([[1, 1, 3]], ring=Zmod(4))
    for erased in [0, 1], [(0, 0), (0, 1)], vector(GF(2), [1, 1, 0]):
        assert code.decode_to_code(([0, 2, 1], erased), "Erasure") == vector(Zmod(4), [3, 3, 1])


def test_a_frame_whose_tail_is_not_zero():
    encoder = PEncoder([["1 + D", "D", "0"], ["0", "1", "1"]], ring=GF(2))
    with pytest.raises(DecodingError, match="no zero tail"):
        ErasureDecoder(encoder).decode_symbols([0, 0, 0, 0, 1, 1])
    with pytest.raises(ValueError, match="use the Viterbi decoder"):
        MultistageDecoder(encoder).decode_symbols([0, 0, 0], "tail-biting")


@pytest.mark.parametrize("name", ["Viterbi", "Multistage", "Erasure"])
@pytest.mark.parametrize("kind", [ZprConvolutionalCode, ZprBlockCode])
def test_the_zero_code(kind, name):
    decoder = kind([[0, 0]], ring=Zmod(4)).decoder(name)
    assert decoder.decode_to_code(([1, 0], [(0, 0)])).is_zero()
    assert decoder.decode_symbols([]) == decoder.decode_symbols([0, None]) == []
    assert decoder.decoding_radius() == infinity
