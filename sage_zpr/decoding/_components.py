"""Decoding a code over any `Z_M`, modulo each prime power in turn."""

from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy

from sage_zpr._sage import DecodingError, FreeModule_generic, Real, Vector
from sage_zpr._storage import stored
from sage_zpr._types import Row, WordLike
from sage_zpr.algebra._products import times
from sage_zpr.decoding._decoder import ChainRingDecoder, NamedDecoder
from sage_zpr.decoding._protocols import DecodedCode
from sage_zpr.decoding.erasure import ErasureDecoder
from sage_zpr.decoding.multistage import MultistageDecoder
from sage_zpr.reading._erasures import as_received_word
from sage_zpr.reading._frames import ERASED
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._packed import Space


class _CompositeCode(Protocol):
    @property
    def _space(self) -> Space[FiniteRing]: ...

    def _joined(self, residues: Iterable[Row]) -> Row: ...

    def ambient_space(self) -> FreeModule_generic: ...

    def components(self) -> Sequence[DecodedCode]: ...

    def unencode(self, c: WordLike) -> Vector: ...


class _ComponentDecoder(NamedDecoder):
    """No component sees an error outside the original places, so the least of their radii holds."""

    _kind: type[ChainRingDecoder]
    _code: _CompositeCode

    def __init__(self, code: _CompositeCode) -> None:
        super().__init__(code, code.ambient_space(), None)
        self._decoders = [self._kind(component) for component in code.components()]

    def _stored_arguments(self) -> tuple[object, ...]:
        return (self._code,)

    def decoding_radius(self) -> Real:
        """
        Return the number of errors, or for the erasure decoder of erasures, that are always corrected.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([["1 + D + D^2", "1 + D^2"]], ring=Zmod(6))
            sage: C.decoder("Multistage").decoding_radius(), C.decoder("Erasure").decoding_radius()
            (2, 4)
        """
        return min(decoder.decoding_radius() for decoder in self._decoders)

    def decode_to_code(self, word: WordLike) -> Vector:
        """
        Return the codeword that a vector, or a pair ``(vector, erased)``, is decoded to.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([["1 + D + D^2", "1 + D^2"]], ring=Zmod(6))
            sage: C.decoder().decode_to_code(["5 + 2D + 5D^2", "1 + 5D^2"])
            (5*D^2 + 5*D + 5, 5*D^2 + 5)
        """
        space, residues = self._code._space, []
        received = as_received_word(word, space)
        for decoder in self._decoders:
            ring = decoder._words.ring
            reduced = numpy.where(received == ERASED, ERASED, received % ring.size).astype(ring.dtype)
            try:
                residues.append(times(decoder._message(reduced), decoder._system.G))
            except DecodingError as error:
                raise DecodingError(f"modulo {ring.size}, {error}") from None
        return space.vector(self._code._joined(residues))

    def decode_to_message(self, word: WordLike) -> Vector:
        """
        Return a message of ``decode_to_code(word)`` under the code's encoder.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([["1 + D + D^2", "1 + D^2"]], ring=Zmod(6))
            sage: C.decoder().decode_to_message(["5 + 2D + 5D^2", "1 + 5D^2"])
            (5)
        """
        return self._code.unencode(self.decode_to_code(word))


@stored
class ComponentMultistageDecoder(_ComponentDecoder):
    """The multistage decoder of each component."""

    _kind = MultistageDecoder
    _name, _decoder_type = _kind._name, _kind._decoder_type


@stored
class ComponentErasureDecoder(_ComponentDecoder):
    """The erasure decoder of each component."""

    _kind = ErasureDecoder
    _name, _decoder_type = _kind._name, _kind._decoder_type
