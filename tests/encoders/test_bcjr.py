"""The BCJR decoder, against sums over all messages."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from encoder_cases import MODES, SMALL, all_frames, blocks_within, cases, machine_of
from hypothesis import given, settings
from hypothesis import strategies as st
from interrupts import interrupted_after
from oracle.encoders import log_posteriors
from sage.all import GF, Zmod
from sage.coding.decoder import DecodingError

from sage_zpr import (
    BCJRDecoder,
    PEncoder,
    RingEncoder,
    SearchLimitError,
    ViterbiDecoder,
    simulate_error_rates,
    zpr_channels,
    zpr_options,
    zpr_rings,
)
from sage_zpr._kernel.bcjr import ForwardBackward

LTE = RingEncoder.from_octal("13 15", "matlab", feedback="13")
LONG = RingEncoder.from_octal("171 133", "matlab", feedback="171")
KINDS = ["plain", "large", "huge", "mixed", "hard", "infinite"]


def random_costs(source, kind, shape):
    costs = source.exponential(2, shape)
    if kind == "hard":  # many frames tie, and all pay a huge cost
        return 1e30 * source.integers(0, 2, shape)
    if kind == "infinite":
        return np.where(source.random(shape) < 0.12, np.inf, costs)
    if kind == "mixed":
        return np.where(source.random(shape) < 0.3, 1e20, costs) - 7
    return costs * {"plain": 1, "large": 150, "huge": 1e290}[kind]


def check_posteriors(decoder, frames, alphabet, source, kind, mode):
    message, frame = next(iter(frames.items()))
    costs = random_costs(source, kind, (len(frame), decoder.code().coefficient_ring().cardinality()))
    priors = source.dirichlet([1] * alphabet, len(message)) if source.integers(2) else None
    known = None if priors is None else (-np.log(priors)).tolist()
    for algorithm in ["exact", "max-log"][: 1 + (kind in ("plain", "large", "infinite"))]:
        expected = log_posteriors(frames, alphabet, costs.tolist(), known, algorithm == "max-log")
        if expected is None:
            with pytest.raises(DecodingError, match="infinite"):
                decoder.posteriors(costs, mode, priors, algorithm)
        else:
            found = decoder.posteriors(costs, mode, priors, algorithm)
            assert np.allclose(found, np.exp(-np.array(expected)), rtol=1e-9, atol=1e-290)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("name", [*SMALL, "Z_9"])
@settings(max_examples=8)
@given(data=st.data())
def test_posteriors(name, mode, data):
    encoder, source = (
        data.draw(cases(name, 81)).encoder(),
        np.random.default_rng(data.draw(st.integers(0, 99))),
    )
    machine = machine_of(encoder, name)
    frames = all_frames(machine, blocks_within(machine, 81), mode)
    for kind in KINDS if frames else ():
        check_posteriors(BCJRDecoder(encoder), frames, machine.ring.size, source, kind, mode)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    "encoder",
    [
        PEncoder.from_generators([["1 + D", "1 + 2D"]], Zmod(4)),
        PEncoder([["2 + 2D^3", "2D + 2D^3"]], Zmod(4)),
        PEncoder([["2 + 2D", "2a"]], zpr_rings.GaloisRing(2, 2, 2)),
        PEncoder([[1, 1, 0], [0, 1, 1]], GF(2)),
    ],
)
def test_the_posteriors_of_digits(encoder, mode):
    code, k = encoder.code(), encoder.generator_matrix().nrows()
    digits = [0, 1, 4, 5][: code.residue_field().cardinality()]
    messages = itertools.product(range(len(digits)), repeat=6 // len(digits) * 2 // k * k)
    frames = {message: encoder.encode_symbols([digits[x] for x in message], mode) for message in messages}
    for seed, kind in enumerate(KINDS):
        check_posteriors(BCJRDecoder(encoder), frames, len(digits), np.random.default_rng(seed), kind, mode)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("scale", [1, 40, 300, 1e8, 1e200])
@pytest.mark.parametrize("encoder", [LTE, LONG])
def test_ratios_with_puncturing_and_an_offset(encoder, mode, scale):
    source, machine, pattern, offset = (
        np.random.default_rng(1),
        machine_of(encoder, "F_2"),
        [1, 1, 1, 0],
        [0, 1],
    )
    frames = {
        message: [x ^ offset[j % 2] for j, x in enumerate(frame) if pattern[j % 4]]
        for message, frame in all_frames(machine, 5, mode).items()
    }
    llrs, priors = scale * source.normal(0, 2, len(frames[(0,) * 5])), source.normal(0, 1, 5)
    llrs[0], llrs[3] = -np.inf, 0
    costs = [[max(-x, 0), max(x, 0)] for x in llrs.tolist()]
    for algorithm in "exact", "max-log":
        expected = np.array(log_posteriors(frames, 2, costs, [[0, x] for x in priors], algorithm != "exact"))
        found = BCJRDecoder(encoder).llrs(llrs, mode, priors, algorithm, pattern, offset)
        assert np.allclose(found, expected[:, 1] - expected[:, 0], rtol=1e-10, atol=1e-10)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("scale", [1, 400])
@pytest.mark.parametrize(
    ("exact", "vectorized"), [(True, True), (True, False), (False, True), (False, False)]
)
def test_checkpoints_and_instructions_change_nothing(mode, scale, exact, vectorized):
    source, taps = np.random.default_rng(0), [[[1, 1, 1], [0, 1, 0], [1, 0, 1], [1, 1, 1]]]
    costs = scale * source.exponential(2, (2 * 103, 2))
    priors = source.exponential(1, (100 if mode == "zero-tail" else 103, 2))

    def ratios(kernel, *limits):
        shares, are_likelihoods = kernel.decode(costs, priors, mode, exact, *limits)
        return np.diff(-np.log(shares) if are_likelihoods else shares)

    expected = ratios(ForwardBackward([0, 1], (2, 1, (), False), 3, taps, 2**30), 2**30)
    kernel = ForwardBackward([0, 1], (2, 1, (), False), 3, taps, 2**30, vectorized)
    for limits in (2**30, 1), (2**30, 7), (2**30, 64), (14000, 2):
        assert np.allclose(ratios(kernel, *limits), expected, rtol=1e-11, atol=1e-9)


def test_a_million_blocks_within_a_megabyte():
    source = np.random.default_rng(0)
    message = source.integers(0, 2, 10**6)
    llrs = 5 * (1 - 2 * LONG.encode_symbols(message)) + source.normal(0, 10**0.5, 2 * 10**6 + 12)
    with zpr_options.using(memory_limit=10**6):
        found = BCJRDecoder(LONG).llrs(llrs)
    assert np.isfinite(found).all() and ((found < 0) != message).sum() < 100
    # What lies far ahead has no say.
    assert np.allclose(found[:500], BCJRDecoder(LONG).llrs(llrs[:2000], "truncated")[:500])


@pytest.mark.parametrize("mode", MODES)
def test_max_log_decides_as_viterbi(mode):
    llrs = np.random.default_rng(2).normal(0, 2, (3, 400))
    found = BCJRDecoder(LTE).llrs(llrs, mode, algorithm="max-log")
    assert np.array_equal(found < 0, ViterbiDecoder(LTE).decode_llrs(llrs, mode))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("known", [1000, 1e200])
def test_known_bits_bring_no_warning(known):
    llrs = np.random.default_rng(0).normal(0, 3, 206)
    llrs[:40:2] = known
    assert (BCJRDecoder(LTE).llrs(llrs)[:20] > 900).all()


def test_exact_input_is_not_rounded_too_soon():
    decoder, tiny = BCJRDecoder(RingEncoder([1, 1], GF(2))), Fraction(1, 10**400)
    assert decoder.posteriors([[2000, 0], [0, 0]], priors=[[1 - tiny, tiny]]).tolist() == [[0, 1]]
    for costs in [[10**20 + 1, 10**20], [0, 0]], np.array([[2**60 + 1, 2**60], [0, 0]]):
        assert decoder.posteriors(costs)[0, 1] == pytest.approx(1 / (1 + math.exp(-1)))


def test_frames_without_a_message():
    assert BCJRDecoder(LTE).llrs([-1, 1] * 3).shape == (0,)
    assert all(BCJRDecoder(LTE).posteriors([], mode).shape == (0, 2) for mode in MODES[1:])
    assert BCJRDecoder(RingEncoder([[0, 0]], GF(3)).code()).posteriors(np.ones((4, 3))).shape == (0, 3)


@pytest.mark.parametrize("hard", [False, True])
@pytest.mark.parametrize("encoder", [LTE, RingEncoder([1, "(2 + D)/(1 + D)"], Zmod(4))])
def test_it_makes_fewer_wrong_symbols_than_viterbi(encoder, hard):
    code, kinds = encoder.code(), zpr_channels
    channels = [
        kinds.PSKChannel(code, ebn0=-1),
        kinds.SymmetricChannel(code, 0.2),
        kinds.FixedErrorChannel(code, 90),
    ]
    ours, theirs = (
        simulate_error_rates(kind(encoder), channels, 200, 100, hard=hard).symbol_error_rates()
        for kind in (BCJRDecoder, ViterbiDecoder)
    )
    assert all(0.6 * other[0] < own[0] < other[0] for own, other in zip(ours, theirs, strict=True))


@pytest.mark.parametrize("size", [2, 3, 4, 8])
def test_the_likelihoods_of_rounded_samples(size):
    channel = zpr_channels.PSKChannel(Zmod(size) ** 1, esn0=1, seed=0)
    samples = channel.transmit_symbols(np.zeros(10**5, dtype=int))
    seen = np.bincount(np.rint(np.angle(samples) * size / (2 * math.pi)).astype(int) % size) / 10**5
    assert np.allclose(np.exp(-channel._costs(np.arange(size))[:, 0]), seen, atol=0.005)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda B: B.posteriors(np.zeros((8, 3))), ValueError, "2 columns"),
        (lambda B: B.posteriors(np.full((8, 2), np.nan)), ValueError, r"costs\[0\]\[0\]"),
        (lambda B: B.posteriors(np.full((8, 2), 1e301)), ValueError, "at most 1e.300"),
        (lambda B: B.posteriors(np.zeros((4, 2))), ValueError, "zero tail"),
        (lambda B: B.posteriors(np.zeros((8, 2)), priors=[[0.1, 2.3]]), ValueError, "not a cost"),
        (lambda B: B.posteriors(np.zeros((8, 2)), priors=[[0.7, 0.7]]), ValueError, "add up to 1"),
        (lambda B: B.posteriors(np.zeros((8, 2)), algorithm="log-map"), ValueError, "'exact', 'max-log'"),
        (lambda B: B.llrs([-1, 1] * 4, priors=[0] * 4), ValueError, "the 1 symbols of the message"),
        (lambda B: B.llrs(-np.ones((2, 8)), priors=[0]), ValueError, "each of the 2 frames"),
        (lambda B: BCJRDecoder(RingEncoder([1, "D"], GF(3))).llrs([1, -1]), ValueError, "binary.*posteriors"),
        (lambda B: BCJRDecoder(RingEncoder([1, "D^22"], GF(2))), SearchLimitError, r"at most 2\^22"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call(BCJRDecoder(LTE))


@pytest.mark.parametrize("scale", [1, 1e100])
def test_an_interrupt_leaves_the_decoder_usable(scale):
    decoder = BCJRDecoder(RingEncoder([1, "1 + D + D^14"], GF(2)))
    with interrupted_after(0.1):
        decoder.llrs(scale * np.random.default_rng(0).normal(0, 1, 10**4), "tail-biting")
    assert decoder.llrs([-1, -2], "truncated") == pytest.approx([-3])


def test_too_little_memory():
    with zpr_options.using(memory_limit=10**4), pytest.raises(SearchLimitError, match="memory"):
        BCJRDecoder(RingEncoder([1, "1 + D^12"], GF(2))).llrs([-1, 1] * 20)
