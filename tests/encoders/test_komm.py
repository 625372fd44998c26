"""Every row of the manual's table for komm, run against komm."""

import re
from pathlib import Path

import numpy as np
import pytest
from sage.all import GF, denominator, numerator

from sage_zpr import BCJRDecoder, RingEncoder, ViterbiDecoder, ZprBlockCode, zpr_channels

komm = pytest.importorskip("komm")

MODES = {"zero-tail": "zero-termination", "truncated": "direct-truncation", "tail-biting": "tail-biting"}
BLOCKS = 5
# The generators and the feedback, in komm's convention.
ENCODERS = {
    "plain": ([[0o117, 0o155]], None),
    "two inputs": ([[0o31, 0o27, 0], [0, 0o12, 0o15]], None),
    "not reduced": ([[3, 2, 1], [0o15, 0o17, 0]], None),
    "not reduced, with a constant row": ([[1, 1, 0], [4, 5, 1]], None),
    "delayed": ([[0o16, 0o12]], None),
    "catastrophic": ([[3, 5]], None),
    "LTE": ([[0o15, 0o13]], [0o15]),
    "a common factor": ([[0o11, 0o17]], [0o11]),
    "a long denominator": ([[1, 3]], [0o13]),
    "two inputs with feedback": ([[7, 0, 5], [0, 7, 3]], [7, 7]),
    "unequal denominators": ([[7, 0, 5], [0, 3, 1]], [7, 3]),
    "two denominators": ([[0o15, 0, 0o13], [0, 0o13, 0o17]], [0o15, 0o13]),
}


@pytest.fixture(params=ENCODERS)
def pair(request):
    rows, feedback = ENCODERS[request.param]
    return RingEncoder.from_octal(rows, "lsb", feedback=feedback, base=10), komm.ConvolutionalCode(
        rows, feedback
    )


def test_the_table_has_no_row_that_is_not_run():
    manual = (Path(__file__).parents[2] / "doc" / "other_tools.rst").read_text()
    names = set(
        re.findall(r"\bc\.\w+|[A-Z]\w+(?:Code|Decoder|Channel|Constellation)", manual.split("\nkomm\n")[1])
    )
    source = Path(__file__).read_text()
    assert len(names) > 15 and not [name for name in names if name not in source]


def test_sizes_and_properties(pair):
    E, c = pair
    assert (c.num_output_bits, c.num_input_bits) == (
        E.generator_matrix().ncols(),
        E.generator_matrix().nrows(),
    )
    assert c.constraint_lengths.tolist() == E.row_degrees() == [x - 1 for x in E.constraint_lengths()]
    assert (c.memory_order, c.overall_constraint_length) == (max(E.row_degrees()), sum(E.row_degrees()))
    assert c.is_catastrophic() == E.is_catastrophic()
    for theirs, ours in zip(c.generator_matrix.ravel(), E.generator_matrix().list(), strict=True):
        parts = [g(E.code().base_ring().fraction_field()(ours)) for g in (numerator, denominator)]
        assert [int(theirs.numerator), int(theirs.denominator)] == [
            sum(2**e for e in f.exponents()) for f in parts
        ]
    # komm searches the paths that empty its registers, and with feedback some words have none.
    assert c.free_distance() == E.row_distance(40) >= E.code().free_distance()
    assert (
        c.free_distance() == E.code().free_distance()
        or E.to_octal("lsb", True)[1] != ["1"] * c.num_input_bits
    )


def test_realizations(pair):
    E, c = pair
    for theirs, ours in zip(c.state_space_representation(), E.state_space(), strict=True):
        assert theirs.tolist() == [list(map(int, row)) for row in ours]
    assert RingEncoder.from_state_space(*c.state_space_representation(), ring=E.code().base_ring()) == E
    machine, T = c.finite_state_machine(), E.trellis()

    def number(bits):
        return sum(int(bit) << i for i, bit in enumerate(bits))

    for state, target, inputs, outputs in T.branches():
        place = number(sum(T.state(state), ())), number(inputs)
        assert (machine.transitions[place], machine.outputs[place]) == (
            number(sum(T.state(target), ())),
            number(outputs),
        )


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("is_punctured", [False, True])
def test_frames_and_decoders(pair, mode, is_punctured):
    (E, c), source = pair, np.random.default_rng(0)
    blocks = BLOCKS + 1 - (c.memory_order if mode == "zero-tail" else 0) % 2 if is_punctured else BLOCKS
    pattern = [[1, 1], *[[1, 0]] * (c.num_output_bits - 1)] if is_punctured else None
    message = source.integers(0, 2, blocks * c.num_input_bits)
    assert np.array_equal(c.encode(message), E.encode_symbols(message, "truncated"))
    try:
        t = komm.TerminatedConvolutionalCode(c, blocks, MODES[mode], pattern)
    except ValueError:
        with pytest.raises(ValueError, match="tail-biting"):
            E.encode_symbols(message, mode)
        return
    sent = E.encode_symbols(message, mode, pattern)
    has_other_tail = mode == "zero-tail" and len(set(E.row_degrees())) > 1
    if has_other_tail and any(q.degree for q in c.feedback_polynomials):
        # A short register can be emptied in several ways, and komm takes another.
        start = E.encode_symbols(message, "truncated", pattern)
        assert np.array_equal(sent[: len(start)], start) and np.array_equal(
            t.encode(message)[: len(start)], start
        )
        return
    assert np.array_equal(sent, t.encode(message))
    if E.is_basic() and E.is_reduced() and not is_punctured:
        assert E.code().terminated(blocks, mode) == ZprBlockCode(t.generator_matrix, GF(2))
    if mode == "tail-biting":  # which komm does not decode
        return
    y, V = 2 * (1 - 2 * sent + source.normal(0, 1, len(sent))), ViterbiDecoder(E)
    ours, theirs = BCJRDecoder(E).llrs(y, mode, pattern=pattern), komm.BCJRDecoder(t).decode(y)
    if mode == "zero-tail" and len(set(E.row_degrees())) > 1:
        # komm lets a short register take any input at the start of the tail, though its encoder sends none.
        assert not np.allclose(ours, theirs)
        assert np.allclose(ours, komm.ExhaustiveBitwiseDecoder(t).decode(y))
        return
    assert np.allclose(ours, theirs)
    assert np.array_equal(
        t.encode(V.decode_llrs(y, mode, pattern)), t.encode(komm.ViterbiDecoder(t, "soft").decode(y))
    )
    if not is_punctured:
        hard = (y < 0).astype(int)
        found = V.decode_symbols(hard, mode), komm.ViterbiDecoder(t).decode(hard)
        assert len({(t.encode(x) != hard).sum() for x in found}) == 1


def test_channels():
    E, zeros = RingEncoder.from_octal("7 5", "lsb"), np.zeros(10**5, dtype=int)
    C, rng = E.code(), np.random.default_rng(0)
    flipped = komm.BinarySymmetricChannel(0.1, rng).transmit(zeros)
    assert zpr_channels.SymmetricChannel(C, 0.1, 0).transmit_symbols(zeros).mean() == pytest.approx(
        flipped.mean(), 0.05
    )
    erased = komm.BinaryErasureChannel(0.1, rng).transmit(zeros) == 2
    assert zpr_channels.ErasureChannel(C, 0.1, 0).transmit_symbols(zeros).mask.mean() == pytest.approx(
        erased.mean(), 0.05
    )
    samples = komm.GaussianChannel(10**-0.3, rng).transmit(komm.PSKConstellation(2).indices_to_symbols(zeros))
    ours = zpr_channels.PSKChannel(C, esn0=3, seed=0).transmit_symbols(zeros)
    assert (ours.mean(), ours.var()) == pytest.approx((samples.mean(), samples.var()), 0.05)
