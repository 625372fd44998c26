"""The decoders that need no trellis: the algebraic and the sequential one, and the choice of a default."""

import itertools
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from interrupts import interrupted_after
from oracle import distances, modules
from oracle.chain_rings import RINGS
from other_rings import SAGE_RINGS, cells_within, element, generators, word_of
from sage.all import GF, Zmod, codes, dumps, loads, matrix, vector
from sage.coding.decoder import DecodingError

from sage_zpr import (
    AlgebraicDecoder,
    RingEncoder,
    SearchLimitError,
    SequentialDecoder,
    ZprBlockCode,
    ZprConvolutionalCode,
    simulate_error_rates,
    zpr_channels,
    zpr_codes,
    zpr_options,
    zpr_rings,
)

MERSENNE = 2**31 - 1


def damaged(sent, source, errors, erasures=0, places=None):
    """Change so many symbols, some to zero and some only in their last digit, and erase so many others."""
    scalars, n = sent.base_ring(), len(sent)
    ring = scalars if scalars.is_finite() else scalars.base_ring()
    blocks = max(1, *map(len, word_of(sent)))
    places = places or source.sample(range(max(blocks * n, errors + erasures)), errors + erasures)
    word, socle = list(sent), ZprBlockCode([[1]], ring)
    last = socle.uniformizer() ** (socle.exponent() - 1)
    for time, j in (divmod(place, n) for place in places):
        symbol = word[j] if ring is scalars else word[j][time]
        error = (
            source.choice([-symbol, last, element(ring, source.randrange(1, int(ring.cardinality())))])
            or last
        )
        word[j] += error if ring is scalars else error * scalars.gen() ** time
    return vector(scalars, word), [divmod(place, n) for place in places[errors:]]


def assert_corrects(decoder, distance, source, rounds=6):
    code = decoder.code()
    for round in range(rounds):
        sent = code.random_element(source.choice([0, 1, 5, 30]), seed=source.randrange(2**32))
        errors = source.randint(0, (distance - 1) // 2) if round % 2 else (distance - 1) // 2
        assert decoder.decode_to_code(damaged(sent, source, errors, distance - 1 - 2 * errors)) == sent


def assert_codeword_or_failure(decoder, source, errors):
    code = decoder.code()
    received = damaged(code.random_element(errors, seed=source.randrange(2**32)), source, errors)
    try:
        assert decoder.decode_to_code(received) in code
    except DecodingError:
        assert errors > decoder.decoding_radius()


def lifts_of(field_code, ring):
    """Every lift that this field code has over a ring with r = 2."""
    degrees = list(map(int, field_code.row_degrees()))
    rank, nu, low = len(degrees), degrees[-1], degrees.count(degrees[-1])
    names = ["direct", "compact", "saturated", "two-sided", "hensel"]
    for k, ell, lift in itertools.product((2 * rank - 1, 2 * rank), (2 * low - 1, 2 * low), names):
        try:
            yield zpr_codes.LiftedCode(field_code, 2, k, k * (nu + 1) - ell, lift, ring=ring)
        except ValueError:
            continue


@pytest.mark.parametrize(
    ("q", "n", "k", "delta", "construction"),
    [
        (7, 2, 1, 1, "reed-solomon"),
        (13, 3, 2, 1, "reed-solomon"),
        (13, 4, 3, 1, "reed-solomon"),
        (16, 3, 1, 2, "reed-solomon"),
        (61, 4, 2, 4, "reed-solomon"),
        (2**61 - 1, 5, 3, 4, "reed-solomon"),
        (5, 2, 1, 1, "constacyclic"),
        (8, 3, 2, 1, "constacyclic"),
        (11, 2, 1, 2, "constacyclic"),
        (27, 4, 2, 3, "constacyclic"),
        (2**89 - 1, 4, 1, 3, "constacyclic"),
        (11, 12, 5, 0, "constacyclic"),
        (11, 9, 4, 0, "block"),
        (9, 10, 5, 0, "block"),
        (3, 9, 1, 0, "block"),
        (2, 5, 4, 0, "block"),
    ],
)
def test_algebraic_decoding_of_every_lift(q, n, k, delta, construction):
    field, source = GF(q, "a"), Random(q)
    field_code = zpr_codes.FieldMDSCode(field, n, k, delta, construction)
    distance = (n - k) * (delta // k + 1) + delta + 1
    lifts = dict.fromkeys(lifts_of(field_code, None))
    assert len(lifts) >= 4 - (k == 1)
    for code in [field_code, *lifts, *list(lifts_of(field_code, zpr_rings.TruncatedRing(field, 2)))[-1:]]:
        decoder = loads(dumps(code)).decoder("Algebraic")
        assert decoder.decoding_radius() == (distance - 1) // 2
        assert_corrects(decoder, distance, source, rounds=4)
        assert_codeword_or_failure(decoder, source, distance)


@pytest.mark.parametrize(
    ("q", "n", "k"),
    [
        (4, 6, 3),
        (8, 10, 3),
        (8, 10, 7),
        (16, 18, 3),
        (16, 18, 15),
        (5, 6, 2),
        (5, 6, 4),
        (7, 7, 3),
        (3, 4, 2),
        (5, 3, 3),
    ],
)
def test_algebraic_decoding_of_each_block_construction(q, n, k):
    source = Random(n)
    for ring, dimension in ((GF(q, "a"), k), (zpr_rings.TruncatedRing(GF(q, "a"), 3), 3 * k - 1)):
        decoder = zpr_codes.MDSBlockCode(ring, n, dimension).decoder("Algebraic")
        assert_corrects(decoder, n - k + 1, source, rounds=30)
        assert_codeword_or_failure(decoder, source, n - k)


def test_every_correctable_pattern_of_the_hexacode():
    code, source = zpr_codes.MDSBlockCode(GF(4, "a"), 6, 3), Random(0)
    decoder = code.decoder("Algebraic")
    for errors, erasures in ((1, 1), (0, 3)):
        for places in itertools.permutations(range(6), errors + erasures):
            sent = code.random_element(seed=source.randrange(99))
            assert decoder.decode_to_code(damaged(sent, source, errors, erasures, places)) == sent


@pytest.mark.parametrize(("q", "sign"), [(13, -1), (11, 1), (16, -1)])
def test_errors_that_cancel_modulo_the_period(q, sign):
    code = zpr_codes.FieldMDSCode(
        GF(q, "a"), 3, 1, 2 - (q != 16), "constacyclic" if sign > 0 else "reed-solomon"
    )
    decoder, x = code.decoder("Algebraic"), GF(q, "a")["x"].gen()
    g = sum(f(x**3) * x**j for j, f in enumerate(code.generator_matrix()[0]))
    modulus = x ** (q + sign) - x ** (q + sign) % g
    sent = code.random_element(80, seed=0)
    # The last has many errors, but in two places modulo the period.
    for error in (
        modulus,
        x**5 * modulus ** GF(q, "a").characteristic(),
        modulus**3 * x**2 + modulus**9 * x**7,
    ):
        received = sent + vector([code.base_ring()(error.list()[j::3]) for j in range(3)])
        assert decoder.decode_to_code(received) == sent


def test_two_errors_that_a_high_power_of_the_modulus_divides():
    code = zpr_codes.FieldMDSCode(GF(16, "a"), 3, 1, 1, "reed-solomon")
    sent, D = code.random_element(50, seed=0), code.base_ring().gen()
    for error in (1 + D ** (5 * 2**12), D**7 + D ** (7 + 5 * 2**5)):
        assert code.decode_to_code(sent + vector([0, error, 0]), "Algebraic") == sent


@pytest.mark.parametrize("name", "xzw")
@pytest.mark.parametrize(
    ("q", "impl"), [(64, "ntl"), (256, "givaro"), (49, "pari_ffelt"), (128, "pari_ffelt")]
)
def test_the_generator_of_the_field_may_have_any_name(q, impl, name):
    code = zpr_codes.MDSCode(GF(q, name, impl=impl), 3, 2, 3)
    assert_corrects(code.decoder("Algebraic"), 6, Random(0), rounds=2)


def test_errors_that_hide_the_end_of_a_word():
    code = zpr_codes.MDSCode(Zmod(1021**2), 2, 2, 16, "direct")
    sent = code.encode(["1 + D^3", 0])
    received = vector([f % f.parent().gen() ** 8 for f in sent])
    assert (
        code.decoder("Algebraic").decode_to_code(received)
        == sent
        == code.decode_to_code(received, "Sequential")
    )


def test_the_algebraic_decoder_knows_a_code_by_its_words():
    F = GF(59)
    sages = codes.GeneralizedReedSolomonCode(F.list()[7:47], 12, F.list()[1:41])
    decoder = AlgebraicDecoder(ZprBlockCode(sages))
    assert decoder.decoding_radius() == sages.decoder("BerlekampWelch").decoding_radius()
    assert_corrects(decoder, 29, Random(0))
    G = zpr_codes.MDSCode(Zmod(61**2), 4, 4, 8).generator_matrix()
    assert_corrects(AlgebraicDecoder(RingEncoder(matrix([G[0] + 5 * G[1], G[1]]))), 11, Random(0))


@pytest.mark.parametrize(
    "code",
    [
        ZprConvolutionalCode([[0, 0]], GF(7)),
        zpr_codes.from_octal(["171", "133"], "matlab"),
        zpr_codes.FieldMDSCode(GF(7), 2, 1, 5),
        zpr_codes.Octacode(),
        ZprBlockCode(zpr_codes.RandomCode(GF(MERSENNE), 7, 3, 0, seed=0).generator_matrix()),
        # g = (x - 1)(x - 3)(x - 9), where 3 has the odd order 5
        ZprConvolutionalCode([["6 + 9D", "6 + D"]], GF(11)),
        ZprConvolutionalCode([["1 + 3D", "3 + D"]], GF(11)),
    ],
)
def test_the_algebraic_decoder_refuses_other_codes(code):
    with pytest.raises(ValueError, match="needs a lift of the block, Reed-Solomon or constacyclic"):
        code.decoder("Algebraic")
    assert "Algebraic" not in code.decoders_available()


@pytest.mark.parametrize("name", RINGS)
@settings(max_examples=20)
@given(data=st.data(), seed=st.integers(0, 2**32))
def test_sequential_decoding_of_awkward_modules(name, data, seed):
    case, source = (
        data.draw(generators(name, lengths=(2, 5), rows=2, cells=cells_within(name, 800))),
        Random(seed),
    )
    code = case.code()
    if code.is_catastrophic():
        with pytest.raises(ValueError, match="needs a noncatastrophic code"):
            code.decoder("Sequential")
        return
    assume(code.p_dimension())
    distance = distances.free_distance(case.words, [0] + [1] * (case.tables.size - 1), case.tables)
    decoder = code.decoder("Sequential", radius=20)
    assert decoder.decoding_radius() == (distance - 1) // 2
    assert_corrects(decoder, distance, source, rounds=4)
    assert_codeword_or_failure(code.decoder("Sequential", budget=10**4), source, distance + 2)


@pytest.mark.parametrize(
    ("ring", "n", "k", "delta"), [(GF(2), 2, 1, 8), (GF(3), 3, 2, 6), (Zmod(25), 2, 2, 8)]
)
def test_the_sequential_decoder_is_not_misled_by_half_of_a_light_word(ring, n, k, delta):
    source = Random(0)
    family = (zpr_codes.RandomCode(ring, n, k, delta, seed=seed) for seed in range(12))
    for code in (code for code in family if not code.is_catastrophic()):
        light = modules.flat(word_of(code.minimum_weight_codeword()), 99)
        support, decoder = [i for i, x in enumerate(light) if x], code.decoder("Sequential")
        radius, sent = (len(support) - 1) // 2, code.random_element(40, seed=1)
        for places in (support[:radius], support[len(support) - radius :], source.sample(support, radius)):
            error = modules.unflat([0] * 5 * n + [x * (i in places) for i, x in enumerate(light)], n)
            assert decoder.decode_to_code(sent + vector(map(code.base_ring(), error))) == sent


@pytest.mark.parametrize(("n", "k"), [(2, 1), (4, 2)])
def test_the_sequential_decoder_restores_99_frames_in_100(n, k):
    field_code = zpr_codes.RandomCode(GF(MERSENNE), n, k, 8, seed=0)
    code = zpr_codes.LiftedCode(field_code, 2, 2 * k, 16)
    rates = simulate_error_rates(code, zpr_channels.SymmetricChannel(code, 0.03), blocks=100, frames=100)
    assert code.decoder() == SequentialDecoder(code) and rates.counts()[0]["frame_errors"] <= 1


@pytest.mark.parametrize(
    "ring", [Zmod((2**89 - 1) ** 2), GF(2**64, "a"), GF(2**70, "a"), zpr_rings.GaloisRing(5, 2, 9)]
)
def test_both_decoders_over_rings_of_any_size(ring):
    r = int(ZprBlockCode([[1]], ring).exponent())
    code = zpr_codes.MDSCode(ring, 3, 2 * r, 2 * r)
    for name in ("Algebraic", "Sequential"):
        assert_corrects(code.decoder(name), 5, Random(0), rounds=2)


def test_a_torsion_code_may_be_catastrophic():
    code = zpr_codes.MDSCode(Zmod(101**2), 2, 2, 7, "two-sided")
    assert code.residue_code().is_catastrophic() and not code.is_catastrophic()
    assert_corrects(code.decoder("Sequential"), 8, Random(0))


@pytest.mark.parametrize("kind", [AlgebraicDecoder, SequentialDecoder])
def test_frames_with_feedback_a_pattern_and_an_offset(kind):
    encoder, source = zpr_codes.MDSCode(Zmod(61**2), 4, 4, 8).encoder("Systematic"), Random(0)
    message, options = (
        [source.randrange(61**2) for _ in range(8)],
        {"pattern": [1] * 11 + [0], "offset": [1, 0, 0, 5]},
    )
    symbols = encoder.encode_symbols(message, **options)
    symbols[0], symbols[7], symbols[13] = symbols[0] + 1, None, symbols[13] + 61
    assert kind(encoder).decode_symbols(symbols, **options) == message


def test_the_budget_the_memory_limit_and_an_alarm():
    code = zpr_codes.RandomCode(GF(MERSENNE), 2, 1, 30, seed=0)
    sent = code.random_element(300, seed=0)
    noise, _ = damaged(sent, Random(0), 400)
    with pytest.raises(DecodingError, match="the budget of 500 nodes is spent"):
        code.decode_to_code(sent, budget=500, radius=0)
    decoder, limit = code.decoder("Sequential", budget=10**12, radius=2), zpr_options.memory_limit
    with interrupted_after(0.1):
        decoder.decode_to_code(noise)
    try:
        zpr_options.memory_limit = 10**7
        with pytest.raises(SearchLimitError, match="memory_limit = 10000000"):
            decoder.decode_to_code(noise)
    finally:
        zpr_options.memory_limit = limit
    assert decoder.decode_to_code(damaged(sent, Random(0), 9)) == sent
    with pytest.raises(ValueError, match="budget must be at least 1, got 0"):
        code.decoder("Sequential", budget=0)


@pytest.mark.parametrize(
    ("code", "name"),
    [
        (zpr_codes.MDSCode(Zmod(9), 2, 2, 2), "Viterbi"),
        (zpr_codes.MDSCode(Zmod(13**3), 3, 3, 6), "Multistage"),
        (zpr_codes.MDSCode(Zmod(1021**3), 10, 13, 40), "Algebraic"),
        (zpr_codes.MDSCode(Zmod(61**2), 4, 4, 8), "Algebraic"),
        (zpr_codes.MDSCode(Zmod(61**2), 2, 2, 6), "Algebraic"),
        (zpr_codes.MDSBlockCode(Zmod(31**2), 30, 30), "Algebraic"),
        (zpr_codes.MDSCode(Zmod(103**2), 5, 2, 8), "Sequential"),
    ],
)
def test_the_default_decoder_can_do_the_work(code, name):
    assert code.decoder() is code.decoder(name)
    sent = code.random_element(20, seed=0)
    received = zpr_channels.FixedErrorChannel(code, (code.certificate().distance() - 1) // 2, seed=0)(sent)
    assert code.decode_to_code(received) == sent and code.encode(code.decode_to_message(received)) == sent


def test_the_default_for_a_composite_modulus_and_for_a_catastrophic_code():
    code = zpr_codes.CRTCode([["1 + 2D + 3D^2 + 5D^3", "7 + D + 2D^2 + D^3"]], Zmod(1009 * 1013))
    assert code.decoder().decoding_radius() >= 2
    sent = code.random_element(9, seed=0)
    assert code.decode_to_code(sent + vector(sent.base_ring(), [1009, 5])) == sent
    with pytest.raises(SearchLimitError, match="no decoder for errors can take this code.*saturation"):
        ZprConvolutionalCode([["(1 + D)^3", "(1 + D)*(2 + D^2)"]], GF(1009)).decoder()


@pytest.mark.parametrize("name", ["Z_4", "Z_9", "F_4", "F_2[u]/(u^3)", "GR(4,2)"])
@settings(max_examples=30)
@given(data=st.data(), seed=st.integers(0, 2**32))
def test_recover_fills_in_exactly_what_is_determined(name, data, seed):
    case, source = data.draw(generators(name, rows=2)), Random(seed)
    code, tables, n = case.code(), case.tables, case.n
    shifts = lambda blocks: [  # noqa: E731
        modules.flat(row, blocks, delay)
        for row in map(word_of, code.p_basis().rows())
        for delay in range(blocks - modules.degree(row))
    ]
    blocks = max(b for b in range(1, 8) if b == 1 or tables.q ** len(shifts(b)) <= 2000)
    assume(tables.q ** len(shifts(blocks)) <= 2000)
    words = tables.span(shifts(blocks), n * blocks, tables.digits)
    sent, share = source.choice(words), source.random()
    erased = [i for i in range(n * blocks) if source.random() < share or i == n * blocks - 1]
    rivals = [w for w in words if all(w[i] == sent[i] for i in range(n * blocks) if i not in erased)]
    still = [i for i in erased if len({w[i] for w in rivals}) > 1]

    def as_word(zeroed):
        entries = modules.unflat([x * (i not in zeroed) for i, x in enumerate(sent)], n)
        return vector(code.base_ring()([element(SAGE_RINGS[name], c) for c in f]) for f in entries)

    found = code.decoder("Erasure").recover((as_word(erased), [divmod(i, n) for i in erased]))
    assert found == (as_word(still), [divmod(i, n) for i in still])


def test_recover_on_a_long_word_with_two_bursts():
    code = zpr_codes.MDPCode(Zmod(13**2), 2, 2, 4, "complete")
    sent, decoder = code.random_element(20000, seed=0), code.decoder("Erasure")
    bursts = [(t, j) for t in [*range(100, 5000), *range(9000, 9010)] for j in range(2)]
    word, still = decoder.recover(
        (sent, bursts + [(t, 0) for t in range(6000, 8000, 3)] + [(15000, 0), (15000, 1)])
    )
    assert still == bursts and word == decoder.recover((word, still))[0]
    assert all(word[j][t] == sent[j][t] for t in (99, 6000, 6003, 15000) for j in range(2))
    with pytest.raises(DecodingError, match="it has errors too"):
        decoder.recover((sent + vector(sent.base_ring(), [1, 0]), bursts))


def test_recover_gives_the_places_of_a_block_as_they_came():
    decoder = ZprBlockCode([[1, 1, 0], [0, 0, 2]], Zmod(4)).decoder("Erasure")
    assert decoder.recover(([3, 0, 0], [1, 2])) == (vector(Zmod(4), [3, 3, 0]), [2])
    assert decoder.recover(([3, 0, 0], [(0, 1), (0, 2)]))[1] == [(0, 2)]
    assert decoder.recover([3, 3, 2]) == (vector(Zmod(4), [3, 3, 2]), [])
