"""Decoding over a chain ring one digit at a time, each by a decoder over the residue field."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias, TypeVar

import numpy
from numpy.typing import NDArray

from sage_zpr._sage import DecodingError
from sage_zpr._types import Row, Symbols
from sage_zpr.algebra._products import divided
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra._sequences import Combinations
from sage_zpr.decoding._decoder import ChainRingDecoder
from sage_zpr.reading._frames import ERASED
from sage_zpr.rings._packed import PackedMatrix
from sage_zpr.systems._realization import Realization

_Scalar = TypeVar("_Scalar", bound=numpy.generic)
# From blocks of symbols over the residue field, which zeros follow, to the blocks of a message.
FieldDecoder: TypeAlias = Callable[[Symbols], Symbols]


def lengthened(table: NDArray[_Scalar], blocks: int) -> NDArray[_Scalar]:
    """Return ``table``, followed by enough zero blocks to make at least ``blocks``."""
    if blocks <= len(table):
        return table
    return numpy.concatenate([table, numpy.zeros((blocks - len(table), table.shape[1]), dtype=table.dtype)])


def with_messages(G: PackedMatrix, nearest: Callable[[Symbols], Row]) -> FieldDecoder:
    """Return a decoder for the messages of ``G``, given one for the words of its code or of a larger one."""
    combinations, messages = Combinations(G), G.space.with_length(G.k)

    def decode(received: Symbols) -> Symbols:
        message = combinations.find(nearest(received))
        if message is None:
            raise DecodingError("the word has too many errors: no codeword has the digits that were found")
        return messages.blocks(message, 1)

    return decode


class _Stage(NamedTuple):
    level: int  # i
    decode: FieldDecoder  # in T_i
    lifts: Realization  # from messages of T_i to the w, modulo pi^(r-i), of codewords pi^i w


class StagedDecoder(ChainRingDecoder):
    """A subclass gives ``_field_decoder``, and ends its constructor with ``_make_stages``."""

    def _field_decoder(self, torsion: RowModule, level: int) -> FieldDecoder:
        """Return a decoder for the messages of the basis of a torsion code that is not zero."""
        raise NotImplementedError

    def _make_stages(self) -> None:
        module = self._code._module
        decoders: dict[PackedMatrix, FieldDecoder] = {}  # the stages of a free code are all alike
        self._stages: list[_Stage] = []
        for i in range(module.ring.r):
            T = module.torsion(i)
            if T.dimension:
                if T.basis not in decoders:
                    decoders[T.basis] = self._field_decoder(T, i)
                lifts = Realization(divided(module.torsion_lifts(i), i), T.ring.q)
                self._stages.append(_Stage(i, decoders[T.basis], lifts))

    def _codeword(self, received: Symbols) -> Row:
        ring, erased = self._words.ring, received == ERASED
        symbols = numpy.where(erased, 0, received)
        codeword, known = symbols[:0], 0
        for level, decode, lifts in self._stages:
            errors = ring.subtract(symbols, codeword) if len(codeword) else symbols
            for i in range(known, level):  # an earlier stage has found an error where a lower digit is left
                erased |= ring.digit_residues(errors, i) != 0
            digits = numpy.where(erased, ERASED, ring.digit_residues(errors, level))
            inputs = decode(digits.astype(ring.residue_field().dtype, copy=False))
            part = lifts.encode(lifts.ring.lift(inputs.astype(lifts.ring.dtype, copy=False)))
            part, known = lengthened(ring.times_power(part, level), len(symbols)), level
            symbols, erased = lengthened(symbols, len(part)), lengthened(erased, len(part))
            codeword = ring.add(lengthened(codeword, len(part)), part) if len(codeword) else part
        return self._words.word(codeword)
