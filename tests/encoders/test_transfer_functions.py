"""Transfer functions, spectra, row distances and union bounds of encoders with feedback."""

import math
from collections import Counter

import pytest
from encoder_cases import SMALL, all_frames, cases, machine_of
from hypothesis import given, settings
from hypothesis import strategies as st
from interrupts import interrupted_after
from sage.all import GF, ZZ, Zmod

from sage_zpr import (
    PEncoder,
    RingEncoder,
    SearchLimitError,
    simulate_error_rates,
    zpr_channels,
    zpr_options,
)

FIELD = ZZ["W,I,L"].fraction_field()
W, I, L = FIELD.gens()  # noqa: E741
LONGEST = 7


def check_series(T, paths, longest):
    ring = FIELD.ring()
    difference = T.numerator() - T.denominator() * ring(dict(paths))
    assert T.parent() is FIELD and all(exponents[2] > longest for exponents in difference.exponents())


def test_the_textbooks_7_5():
    for kind in PEncoder, RingEncoder:
        assert kind.from_octal("7 5", "matlab").transfer_function() == W**5 * I * L**3 / (
            1 - W * I * L * (1 + L)
        )


def test_64_states():
    T = RingEncoder.from_octal("171 133", "matlab").transfer_function()
    series = ZZ[["w"]].gen().add_bigoh(17)
    N, Q = T.numerator(), T.denominator()
    above, slope, below, fall = (
        f(series, 1, 1) for f in (N, N.derivative(I.numerator()), Q, Q.derivative(I.numerator()))
    )
    assert (above / below).list()[10:17:2] == [11, 38, 193, 1331]
    assert ((slope * below - above * fall) / below**2).list()[10:17:2] == [36, 211, 1404, 11633]


@pytest.mark.parametrize("name", [*SMALL, "Z_8", "Z_9"])
@settings(max_examples=12)
@given(data=st.data())
def test_paths_against_a_walk_through_the_machine(name, data):
    encoder = data.draw(cases(name, 81)).encoder()
    machine = machine_of(encoder, name)
    weights = [0, *(data.draw(st.integers(1, 2)) for _ in range(machine.ring.size - 1))]
    if machine.is_catastrophic():
        for call in encoder.transfer_function, lambda: encoder.input_spectrum(2):
            with pytest.raises(ValueError, match="noncatastrophic"):
                call()
        return
    silent = machine.silent_states()
    circles = any(machine.run(state, [0] * machine.k * 20)[0] != machine.zero for state in silent)
    paths, unfinished = machine.paths(weights, LONGEST, silent if circles else {machine.zero})
    check_series(encoder.transfer_function(weights), paths, LONGEST)
    counts, inputs = Counter(), Counter()
    for (w, i, _), count in paths.items():
        counts[w] += count
        inputs[w] += i * count
    for found, expected in (
        (encoder.distance_spectrum(5, weights), counts),
        (encoder.input_spectrum(5, weights), inputs),
    ):
        assert all(count == expected[d] for d, count in found.items() if d < unfinished)
    frames = all_frames(machine, 2, "zero-tail")
    lightest = min(sum(weights[x] for x in frame) for message, frame in frames.items() if any(message))
    assert encoder.row_distance(1, weights) == lightest


def test_a_register_that_is_longer_than_it_need_be():
    # Over Z_4 the cell needs only its value modulo 2, so the state 2 is as good as the zero state.
    encoder = RingEncoder([1, "(1 + 3D)/(1 + D)"], Zmod(4))
    machine = machine_of(encoder, "Z_4")
    check_series(
        encoder.transfer_function("lee"), machine.paths([0, 1, 2, 1], 9, machine.silent_states())[0], 9
    )
    assert encoder.distance_spectrum(1) == {2: 1}


def test_a_p_encoder_counts_digits():
    encoder = PEncoder.from_generators([["1 + D", "1 + 2D"]], Zmod(4))
    T, w = encoder.transfer_function("lee"), ZZ[["w"]].gen().add_bigoh(30)
    for f, spectrum in (
        (T, encoder.distance_spectrum(6, "lee")),
        (T.derivative(I), encoder.input_spectrum(6, "lee")),
    ):
        series = f.numerator()(w, 1, 1) / f.denominator()(w, 1, 1)
        assert all(series[d] == count for d, count in spectrum.items())
    assert encoder.transfer_function("psk") == T(W=W**2)


def test_the_limits_of_a_transfer_function():
    for octal in "753 561", "2000001 1":
        with pytest.raises(SearchLimitError, match="at most.*first terms"):
            RingEncoder.from_octal(octal, "matlab").transfer_function()
    with zpr_options.using(memory_limit=10**6), pytest.raises(SearchLimitError, match="memory"):
        RingEncoder.from_octal("7 5", "matlab").transfer_function([0, 10**6])
    with pytest.raises(ValueError, match="whole number"):
        RingEncoder(["1 + D", 1], Zmod(8)).transfer_function("psk")


def test_an_interrupt_stops_a_transfer_function():
    encoder = RingEncoder.from_octal("6 1 0 7; 3 4 1 6; 2 3 7 4", "matlab")
    with interrupted_after(0.1):
        encoder.transfer_function()
    assert min(encoder.distance_spectrum(1)) == encoder.code().free_distance()


def test_the_union_bound_of_7_5():
    encoder, ratio = RingEncoder.from_octal("7 5", "matlab"), 10**0.5
    terms = [(d - 4) * 2 ** (d - 5) * math.erfc(math.sqrt(d * ratio / 2)) / 2 for d in range(5, 11)]
    assert encoder.union_bound(5, 6) == pytest.approx(sum(terms))
    assert encoder.union_bound([5, -20], 6) == [pytest.approx(sum(terms)), 1]
    for other, words in (
        (PEncoder.from_generators([["1 + D", 1]], Zmod(4)), "carry"),
        (RingEncoder(["1 + D", "1 + D^2"], GF(2)), "catastrophic"),
        (RingEncoder(["1 + D", 1], GF(4)), "PSK"),
    ):
        with pytest.raises(ValueError, match=words):
            other.union_bound(5, 3)


def test_the_union_bound_holds_for_messages_over_z4():
    encoder = RingEncoder([1, "(2 + D + 2D^2)/(1 + D + D^2)"], Zmod(4))
    rates = simulate_error_rates(encoder, zpr_channels.PSKChannel(encoder, ebn0=4), 1000, 300)
    [(rate, lower, _)], [bound] = rates.symbol_error_rates(), rates.symbol_union_bounds()
    assert bound == encoder.union_bound(4) and lower < bound < 3 * rate
    assert "1000 message symbols" in repr(rates)
