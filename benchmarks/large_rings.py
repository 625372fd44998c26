"""The decoders that need no trellis: their speed, beside Sage's, and their error rates."""

from contextlib import suppress
from functools import partial
from itertools import product

from common import print_table, require, timed

from sage_zpr import ZprBlockCode, simulate_error_rates, zpr_channels, zpr_codes, zpr_options

from sage.all import GF, Zmod, channels, codes, set_random_seed  # isort: skip  (the package sets Sage up)
from sage.coding.decoder import DecodingError  # isort: skip

MERSENNE = 2**31 - 1


def beside_sage() -> None:
    rows = [["code", "errors", "Sage's fastest", "its ms", "our ms", "ratio"]]
    for q, n, k in [(31, 30, 15), (1021, 340, 304), (256, 255, 223)]:
        field = GF(q, "a")
        peer = codes.GeneralizedReedSolomonCode([x for x in field if x][:n], k)
        ours, errors = ZprBlockCode(peer).decoder("Algebraic"), (n - k) // 2
        sent = peer.random_element()
        received = channels.StaticErrorRateChannel(peer.ambient_space(), errors)(sent)
        times = {}
        for name, decoder in [(name, peer.decoder(name)) for name in ("Gao", "KeyEquationSyndrome")] + [
            ("ours", ours)
        ]:
            times[name], found = timed(partial(decoder.decode_to_code, received), repeats=3)
            require(found == sent, f"{name} on {peer}")
        own, best = times.pop("ours"), min(times, key=times.__getitem__)
        figures = f"{1000 * times[best]:.3g}", f"{1000 * own:.2g}", f"{times[best] / own:.3g}"
        rows.append([f"[{n}, {k}] over GF({q})", str(errors), best, *figures])
    print_table("One word of a Reed-Solomon code", rows)


def by_length() -> None:
    code = zpr_codes.MDSCode(Zmod(1021**3), 10, 13, 40)
    algebraic, erasure = code.decoder("Algebraic"), code.decoder("Erasure")
    rows = [["blocks", "Algebraic, 18 errors", "recover, 55% erased"]]
    for blocks in (100, 1000, 10000):
        sent = code.random_element(blocks - 1, seed=0)
        seconds, found = timed(
            partial(algebraic.decode_to_code, zpr_channels.FixedErrorChannel(code, 18, 0)(sent)), 3
        )
        require(found == sent, f"{blocks} blocks")
        recovery, _ = timed(partial(erasure.recover, zpr_channels.ErasureChannel(code, 0.55, 0)(sent)), 3)
        rows.append([str(blocks), f"{seconds:.2g}", f"{recovery:.2g}"])
    print_table("Seconds for one word of MDSCode(Zmod(1021^3), 10, 13, 40)", rows)


def lifted(n: int, k: int, delta: int, r: int):
    return zpr_codes.LiftedCode(zpr_codes.RandomCode(GF(MERSENNE), n, k, delta, seed=0), r, r * k, r * delta)


def restored(decoder, pairs) -> int:
    count = 0
    for sent, received in pairs:
        with suppress(DecodingError):
            count += decoder.decode_to_code(received) == sent
    return count


def sequential() -> None:
    rows = [["field code", "r", "blocks", "restored", "thousand symbols a second"]]
    for (n, k, delta), r, blocks in product([(2, 1, 8), (4, 2, 8)], (1, 2, 3), (100, 1000)):
        code, frames = lifted(n, k, delta, r), 10**5 // blocks
        decoder, channel = code.decoder("Sequential"), zpr_channels.SymmetricChannel(code, 0.03, seed=0)
        pairs = [
            (sent := code.random_element(blocks - 1, seed=seed), channel(sent)) for seed in range(frames)
        ]
        seconds, count = timed(partial(restored, decoder, pairs), repeats=1)
        speed = frames * n * (blocks + code.memory()) / seconds / 1000
        rows.append([str((n, k, delta)), str(r), str(blocks), f"{count} of {frames}", f"{speed:.0f}"])
    print_table("The sequential decoder, with 3% of the symbols wrong", rows)


def error_rates() -> None:
    probabilities, frames = (0.005, 0.01, 0.03, 0.1, 0.13), 200
    cases = [
        ("MDSBlockCode(Zmod(31^2), 30, 30)", zpr_codes.MDSBlockCode(Zmod(31**2), 30, 30), ["Algebraic"]),
        (
            "MDSCode(Zmod(61^2), 4, 4, 8)",
            zpr_codes.MDSCode(Zmod(61**2), 4, 4, 8),
            ["Algebraic", "Sequential"],
        ),
        (
            "MDSCode(Zmod(1021^3), 10, 13, 40)",
            zpr_codes.MDSCode(Zmod(1021**3), 10, 13, 40),
            ["Algebraic", "Sequential"],
        ),
        ("random (2, 1, 8), lifted", lifted(2, 1, 8, 2), ["Sequential"]),
        ("random (4, 2, 8), lifted", lifted(4, 2, 8, 2), ["Sequential"]),
    ]
    rows = [["code", "decoder", *(f"{100 * p:g}%" for p in probabilities)]]
    for title, code, names in cases:
        for name in names:
            noise = [zpr_channels.SymmetricChannel(code, p) for p in probabilities]
            counts = simulate_error_rates(code.decoder(name), noise, frames=frames).counts()
            rows.append([title, name, *(str(count["frame_errors"]) for count in counts)])
    print_table(f"Frames that are lost, of {frames}", rows)


if __name__ == "__main__":
    zpr_options.threads = 1
    set_random_seed(0)
    beside_sage()
    by_length()
    sequential()
    error_rates()
