"""BCJR decoding beside IT++ (Debian's libitpp-dev), its slower cases, and transfer functions. Prints reST."""

from functools import partial
from typing import Any

import numpy
from common import load_itpp, print_table, rate, require, timed

from sage_zpr import BCJRDecoder, RingEncoder, zpr_codes

from sage.all import GF, Zmod  # isort: skip  (sage_zpr sets Sage up)

FEEDBACK, PARITY, MEMORY = "171", "133", 6
TARGETS = {"exact": 20, "max-log": 10}
ENCODER = RingEncoder.from_octal([FEEDBACK, PARITY], "matlab", feedback=FEEDBACK)
SOURCE = numpy.random.default_rng(0)


def received_ratios(frame: Any, ebn0: float) -> Any:
    """Return log P(0)/P(1) after PSK in Gaussian noise, at the rate 1/2."""
    variance = 10 ** (-ebn0 / 10)
    return 2 / variance * (1 - 2 * frame + SOURCE.normal(0, variance**0.5, len(frame)))


def beside_itpp() -> None:
    itpp, decoder = load_itpp("itpp_bcjr.cpp", "decode"), BCJRDecoder(ENCODER)
    code = int(FEEDBACK, 8), int(PARITY, 8), MEMORY
    table = [["algorithm", "bits in a frame", "IT++", "sage_zpr", "ratio", "target"]]
    for algorithm, target in TARGETS.items():
        for bits, count in (1000, 100), (6144, 16), (100000, 1):
            frames = []
            for message in SOURCE.integers(0, 2, (count, bits), dtype=numpy.uint8):
                sent = numpy.zeros(2 * (bits + MEMORY), dtype=numpy.uint8)
                itpp.encode_tail(*code, message.ctypes, bits, sent.ctypes)
                require(numpy.array_equal(sent, ENCODER.encode_symbols(message)), "the frames")
                frames.append((received_ratios(sent.astype(int), 2), SOURCE.normal(0, 1, bits)))
            theirs = numpy.zeros((count, bits))

            def peer(frames: Any = frames, out: Any = theirs, max_log: bool = algorithm != "exact") -> float:
                calls = zip(frames, out, strict=True)
                return sum(
                    itpp.decode(*code, y.ctypes, p.ctypes, len(p), max_log, x.ctypes) for (y, p), x in calls
                )

            def own(frames: Any = frames, algorithm: str = algorithm) -> list[Any]:
                return [decoder.llrs(y, priors=priors, algorithm=algorithm) for y, priors in frames]

            rounds = [
                (peer(), timed(own, 1)[0]) for _ in range(9)
            ]  # in turn, since the machine's speed drifts
            (peer_time, own_time), ours = numpy.min(rounds, axis=0), own()
            require(numpy.allclose(ours, theirs, rtol=1e-9, atol=1e-8), f"{algorithm}, {bits} bits")
            speeds = rate(bits * count, peer_time), rate(bits * count, own_time)
            table.append([algorithm, str(bits), *speeds, f"{peer_time / own_time:.1f}", str(target)])
    print_table("64 states, with priors, in millions of message bits a second:", table)


def slower_cases() -> None:
    table, decoder, bits = [["case", "speed"]], BCJRDecoder(ENCODER), 20000
    message = SOURCE.integers(0, 2, bits)
    for name, mode, ebn0, scale in (
        ("zero tail, 2 dB", "zero-tail", 2, 1),
        ("zero tail, 12 dB", "zero-tail", 12, 1),
        ("zero tail, 20 dB", "zero-tail", 20, 1),
        ("zero tail, ratios near 10^100", "zero-tail", 2, 1e100),
        ("tail-biting, 2 dB", "tail-biting", 2, 1),
    ):
        llrs = scale * received_ratios(ENCODER.encode_symbols(message, mode), ebn0)
        table.append([name, rate(bits, timed(partial(decoder.llrs, llrs, mode), 2)[0])])
    over_z4 = BCJRDecoder(RingEncoder([1, "(1 + 3D + 2D^2 + D^3)/(1 + D + D^3)"], Zmod(4)))
    costs = SOURCE.exponential(2, (bits + 6, 4))
    table.append(["64 states over Z_4", rate(bits, timed(partial(over_z4.posteriors, costs))[0])])
    print_table("The exact algorithm on 64 states, in millions of message bits a second:", table)


def transfer_functions() -> None:
    table = [["rate", "encoder", "terms of the denominator", "seconds"]]
    encoders = {
        "171 133": RingEncoder.from_octal("171 133", "matlab"),
        "the same, with feedback 171": ENCODER,
        "171 133 165": RingEncoder.from_octal("171 133 165", "matlab"),
        "15 6 15; 6 15 17": RingEncoder.from_octal("15 6 15; 6 15 17", "matlab"),
        "6 1 0 7; 3 4 1 6; 2 3 7 4": RingEncoder.from_octal("6 1 0 7; 3 4 1 6; 2 3 7 4", "matlab"),
    }
    codes = (zpr_codes.RandomCode(GF(2), 5, 4, 6, seed=seed) for seed in range(100))
    encoders["random, systematic"] = next(C for C in codes if C.saturation() == C).encoder("Systematic")
    for name, encoder in encoders.items():
        require(encoder.trellis().state_count() == 64, f"the states of {name}")
        seconds, T = timed(encoder.transfer_function, 1)
        terms = T.denominator().number_of_terms()
        table.append([str(encoder.code().rate()), name, str(terms), f"{seconds:.2g}"])
    print_table("Transfer functions of binary encoders with 64 states; the target is 10 s:", table)


if __name__ == "__main__":
    beside_itpp()
    slower_cases()
    transfer_functions()
