"""Decoding one p-adic digit at a time."""

from typing import NamedTuple, TypeVar

import numpy
from numpy.typing import NDArray

from sage_zpr._sage import Real
from sage_zpr._storage import stored
from sage_zpr._types import Row, Symbols
from sage_zpr.decoding._decoder import ChainRingDecoder
from sage_zpr.decoding._paths import ViterbiSearch
from sage_zpr.distance.weights import hamming_weight
from sage_zpr.reading._frames import ERASED
from sage_zpr.rings._packed import PackedMatrix
from sage_zpr.systems._realization import Realization

_Scalar = TypeVar("_Scalar", bound=numpy.generic)


def _lengthened(table: NDArray[_Scalar], blocks: int) -> NDArray[_Scalar]:
    """Return ``table``, followed by enough zero blocks to make at least ``blocks``."""
    if blocks <= len(table):
        return table
    return numpy.concatenate([table, numpy.zeros((blocks - len(table), table.shape[1]), dtype=table.dtype)])


class _Stage(NamedTuple):
    level: int  # i
    search: ViterbiSearch  # on the trellis of T_i
    lifts: Realization  # from messages of T_i to codewords pi^i w


@stored
class MultistageDecoder(ChainRingDecoder):
    r"""
    A decoder for hard decisions that needs only trellises over the residue field.

    It corrects `t` errors and `e` erasures whenever `2t + e < d`, the Hamming distance of the code.
    Past that it still returns a codeword, but not always a nearest one.

    INPUT:

    - ``encoder`` -- an encoder, or a convolutional or block code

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

    def __init__(self, encoder: object) -> None:
        super().__init__(encoder)
        module = self._code._module
        searches: dict[PackedMatrix, ViterbiSearch] = {}  # the stages of a free code are all alike
        self._stages: list[_Stage] = []
        for i in range(module.ring.r):
            T = module.torsion(i).basis
            if T.k:
                if T not in searches:
                    advice = f'that is for torsion code {i}; for erasures alone, use the "Erasure" decoder'
                    searches[T] = ViterbiSearch(Realization(T, T.ring.q), hamming_weight(T.ring), advice)
                self._stages.append(_Stage(i, searches[T], Realization(module.torsion_lifts(i), T.ring.q)))

    def decoding_radius(self) -> Real:
        r"""
        Return `\lfloor (d-1)/2 \rfloor`, the number of errors that are always corrected.

        EXAMPLES::

            sage: zpr_codes.from_octal(["171", "133"], "matlab").decoder("Multistage").decoding_radius()
            4
        """
        return self._radius(2)

    def _codeword(self, received: Symbols) -> Row:
        ring, erased = self._words.ring, received == ERASED
        symbols = numpy.where(erased, 0, received)
        codeword, known = symbols[:0], 0
        for level, search, lifts in self._stages:
            errors = ring.subtract(symbols, codeword) if len(codeword) else symbols
            for i in range(known, level):  # an earlier stage has found an error where a lower digit is left
                erased |= ring.digit_residues(errors, i) != 0
            digits = numpy.where(erased, ERASED, ring.digit_residues(errors, level))
            inputs = search.digits(digits.astype(numpy.int64, copy=False).ravel(), "whole")
            part, known = _lengthened(lifts.encode(ring.lift(inputs)), len(symbols)), level
            symbols, erased = _lengthened(symbols, len(part)), _lengthened(erased, len(part))
            codeword = ring.add(_lengthened(codeword, len(part)), part) if len(codeword) else part
        return self._words.word(codeword)
