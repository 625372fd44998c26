"""Decoding one p-adic digit at a time."""

from typing import Any, NamedTuple

import numpy

from sage_zpr._types import Array, Int, Matrix
from sage_zpr.algebra._modules import torsion_lifts
from sage_zpr.codes._code_decoding import CodeDecoding
from sage_zpr.codes._register import ShiftRegister, block_sum
from sage_zpr.decoding._decoder import ZprDecoder
from sage_zpr.decoding._messages import Messages
from sage_zpr.decoding._paths import PathFinder
from sage_zpr.distance.weights import as_weight
from sage_zpr.reading._frames import ERASED
from sage_zpr.rings._moduli import prime_and_exponent


class _Stage(NamedTuple):
    power: int  # p^i
    paths: PathFinder  # on the trellis of T_i
    lifts: ShiftRegister  # from messages of T_i to codewords p^i w
    to_rows: ShiftRegister  # from messages of T_i to multiples of the encoder's rows


class MultistageDecoder(ZprDecoder):
    r"""
    A decoder for hard decisions that needs only trellises over `\GF{p}`.

    It corrects `t` errors and `e` erasures whenever `2t + e < d`, the Hamming distance of the code.
    Past that it still returns a codeword, but not always a nearest one.

    INPUT:

    - ``encoder`` -- a ``PEncoder``, or a convolutional or block code

    ALGORITHM:

    Stage `i` decodes digit `i` of what is not yet explained in the torsion code `T_i`, by Viterbi's
    algorithm, and subtracts a codeword `p^i w` with `w` equal to the result modulo `p`. Each `T_i` has
    distance at least `d`, and no stage sees an error outside the original positions. An error that one
    stage finds is an erasure to the later ones. The trellis of each `T_i` may have `2^{24}` branches at
    each step.

    EXAMPLES:

    This code's own trellis has `13^9` branches, and each stage's has `13^3`::

        sage: C = zpr_codes.MDSCode(Zmod(13^3), 3, 3, 6)
        sage: M = C.decoder("Multistage"); M.decoding_radius()
        4
        sage: sent = C.random_element(5)
        sage: M.decode_to_code(zpr_channels.FixedErrorChannel(C, 4)(sent)) == sent
        True
    """

    _name = "Multistage"
    _decoder_type = {"bounded-distance", "always-succeed", "hard-decision", "error-erasure"}

    def __init__(self, encoder: Any) -> None:
        super().__init__(encoder)
        p, r = prime_and_exponent(self._ring)
        G = self._encoder.generator_matrix()
        self._messages = Messages(G)
        finders: dict[Matrix, PathFinder] = {}  # the stages of a free code are all alike
        self._stages: list[_Stage] = []
        for i in range(r):
            torsion, lifts = torsion_lifts(G, i)
            if torsion.nrows():
                if torsion not in finders:
                    advice = f'that is for torsion code {i}; for erasures alone, use the "Erasure" decoder'
                    finders[torsion] = PathFinder(torsion, as_weight("hamming", p, 1), advice)
                to_rows = self._messages.converter(lifts)
                self._stages.append(_Stage(p**i, finders[torsion], ShiftRegister.of(lifts), to_rows))

    def decoding_radius(self) -> Int:
        r"""
        Return `\lfloor (d-1)/2 \rfloor`, the number of errors that are always corrected.

        EXAMPLES::

            sage: zpr_codes.from_octal(["171", "133"], "matlab").decoder("Multistage").decoding_radius()
            4
        """
        return self._radius(2)

    def _message(self, received: Array) -> Array:
        p, q = self._register.p, self._register.q
        erased = numpy.nonzero(received == ERASED)
        rest = received % q
        multiples = numpy.zeros((0, self._register.k), dtype=received.dtype)
        for stage in self._stages:
            digits = (rest // stage.power % p).astype(numpy.int32)
            digits[erased] = ERASED
            digits[rest % stage.power != 0] = ERASED  # an earlier stage has found an error here
            inputs = stage.paths.digits(digits.ravel(), "whole")
            multiples = block_sum(multiples, stage.to_rows.encode(inputs), q)
            if stage is not self._stages[-1]:
                rest = block_sum(rest, -stage.lifts.encode(inputs), q)
        return self._messages.digits(multiples)


CodeDecoding._registered_decoders["Multistage"] = MultistageDecoder
