"""``TestSuite``, ``save`` and ``load`` on every class, and the files that earlier releases saved."""

from pathlib import Path

import pytest
from sage.all import GF, QQ, Zmod, latex, load, matrix, save
from sage.misc.sage_unittest import TestSuite as Suite

import sage_zpr as z
from sage_zpr import _storage, zpr_codes
from sage_zpr.algebra.steps import Steps

SAVED = Path(__file__).with_name("saved")


def samples():
    """One or more objects of each class."""
    channels, crt = z.zpr_channels, zpr_codes.CRTCode([["1 + D", 3]], Zmod(12))
    code = z.ZprConvolutionalCode([["1 + z + z^2", "2 + z + 2z^2"]], Zmod(4)["z"])
    mds, block = zpr_codes.MDSCode(Zmod(169), 3, 3, 3), z.ZprBlockCode([[1, 1, 1], [0, 2, 2]], Zmod(4))
    feedback = z.RingEncoder([1, "(2 + D)/(1 + D)"], Zmod(4))
    coupled = z.ZprConvolutionalCode("[1 + D, D, 1 + D; D^2, 1, 1 + D + D^2]", GF(2))
    return {
        "code": code,
        "zero code": z.ZprConvolutionalCode([[0, 0]], GF(3)),
        "code over a large ring": z.ZprConvolutionalCode([["1 + 3D", 2**70]], Zmod(2**80)),
        "MDS code": mds,
        "certificate": mds.certificate(),
        "block code": block,
        "zero block code": z.ZprBlockCode([[0, 0]], Zmod(9)),
        "CRT code": crt,
        "CRT block code": zpr_codes.CRTBlockCode([[1, 2, 3], [0, 4, 6]], Zmod(12)),
        "lifted encoder": mds.p_encoder(),
        "encoder that is not reduced": z.PEncoder.from_generators([["1 + 2D"]], Zmod(4)),
        "block encoder": block.p_encoder(),
        "ring encoder": code.encoder("GeneratorMatrix"),
        "encoder with feedback": feedback,
        "encoder with coupled registers": coupled.encoder("Systematic"),
        "realizable functions": feedback.generator_matrix().base_ring(),
        "BCJR decoder": z.BCJRDecoder(feedback),
        "steps": z.p_standard_form_steps(block.generator_matrix()),
        "trellis": code.trellis(),
        "block trellis": block.minimal_trellis(),
        "Gray image": code.gray_image(),
        "Viterbi decoder": z.ViterbiDecoder(code.p_encoder(), "lee"),
        "multistage decoder": mds.decoder("Multistage"),
        "erasure decoder": block.decoder("Erasure"),
        "CRT multistage decoder": crt.decoder("Multistage"),
        "algebraic decoder": mds.decoder("Algebraic"),
        "sequential decoder": mds.decoder("Sequential", budget=1000, radius=1),
        "MDP code": zpr_codes.MDPCode(Zmod(49), 3, 2, 2),
        "CRT sequential decoder": zpr_codes.CRTCode([["1 + D", 5]], Zmod(12)).decoder(
            "Sequential", budget=99
        ),
        "CRT erasure decoder": crt.decoder("Erasure"),
        "fixed error channel": channels.FixedErrorChannel(code, 2, seed=1),
        "symmetric channel": channels.SymmetricChannel(code, 0.1, seed=1),
        "burst channel": channels.BurstChannel(code, 3, seed=1),
        "erasure channel": channels.ErasureChannel(code, 0.1, seed=1),
        "fixed erasure channel": channels.FixedErasureChannel(block, 1, seed=1),
        "PSK channel": channels.PSKChannel(code, ebn0=3, seed=1),
        "error rates": z.simulate_error_rates(code.decoder(), [channels.SymmetricChannel(code, 0.1)], 10, 20),
    }


def samples_over_other_rings():
    rings = {
        "field": GF(8, "b", modulus=[1, 0, 1, 1]),
        "large field": GF(2**64, "a"),
        "field of PARI's": GF(4, "c", impl="pari_ffelt"),
        "Galois ring": z.zpr_rings.GaloisRing(2, 2, 2),
        "ternary truncated ring": z.zpr_rings.TruncatedRing(GF(3), 2),
        "truncated ring": z.zpr_rings.TruncatedRing(GF(4, "a"), 2),
    }
    found = {}
    for name, ring in rings.items():
        code = z.ZprConvolutionalCode.from_digits([["123", "301"]], ring)
        block = z.ZprBlockCode.from_digits([[1, 3, ring.cardinality() - 1]], ring)
        mds = zpr_codes.MDSCode(ring, 3, code.exponent(), code.exponent())
        values = [code, block, mds, code.certificate(), mds.p_encoder(), block.encoder("GeneratorMatrix")]
        values += [code.trellis(), code.gray_image(), code.decoder("Erasure"), block.minimal_trellis()]
        values += [z.zpr_channels.SymmetricChannel(code, 0.1, 1), z.reduced_p_basis_steps(code)]
        found |= {f"{value._stored_name} {i} over a {name}": value for i, value in enumerate(values)}
    return found


OTHER_RINGS = samples_over_other_rings()
SAMPLES = samples() | OTHER_RINGS


def test_every_class_has_a_sample():
    assert set(_storage._CLASSES) <= {value._stored_name for value in SAMPLES.values()}


@pytest.mark.parametrize("name", SAMPLES)
def test_suite_save_and_load(name, tmp_path):
    value = SAMPLES[name]
    Suite(value).run(raise_on_failure=True)
    save(value, str(tmp_path / "x"))
    loaded = load(str(tmp_path / "x"))
    assert loaded == value and hash(loaded) == hash(value)
    assert (repr(loaded), latex(loaded)) == (repr(value), latex(value))


def test_a_loaded_code_keeps_its_rows_its_variable_and_its_proof(tmp_path):
    save([SAMPLES["code"], SAMPLES["lifted encoder"]], str(tmp_path / "x"))
    code, encoder = load(str(tmp_path / "x"))
    assert code.base_ring() is Zmod(4)["z"] and code.p_encoder() == SAMPLES["code"].p_encoder()
    assert encoder.code().certificate().lift() == "direct"
    assert encoder.generator_matrix().subdivisions() == ([2], [])


@pytest.mark.parametrize("version", range(1, _storage.FORMAT + 1))
def test_what_a_release_saved_opens_whole(version):
    loaded = load(str(SAVED / f"format_{version}.sobj"))
    assert loaded
    for value, printed in loaded.values():
        assert repr(value) == printed
        Suite(value).run(raise_on_failure=True)
    for name in (
        "code",
        "code over a large ring",
        "block code",
        "CRT code",
        "ring encoder",
        "Viterbi decoder",
    ):
        assert loaded[name][0] == SAMPLES[name]


def test_what_was_saved_over_the_other_rings_opens_whole():
    loaded = load(str(SAVED / "other_rings.sobj"))
    assert len(loaded) == len(OTHER_RINGS)
    for name, (value, printed) in loaded.items():
        assert repr(value) == printed
        if name.split()[1] in ("0", "1"):  # the codes that no search has made
            assert value == OTHER_RINGS[name]
            if name.endswith("Galois ring"):
                assert value.base_ring() is OTHER_RINGS[name].base_ring()


def test_an_account_with_whole_rational_entries_is_saved(tmp_path):
    steps = Steps("Title", [("Start.", matrix(QQ, [[1, 2]]))])
    save(steps, str(tmp_path / "x"))
    assert load(str(tmp_path / "x")) == steps


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="upgrade"):
        _storage.restore("ZprBlockCode", _storage.FORMAT + 1, ())


if __name__ == "__main__":  # once for each new format, with the oldest supported Sage
    save(
        {name: (value, repr(value)) for name, value in SAMPLES.items()},
        str(SAVED / f"format_{_storage.FORMAT}"),
    )
