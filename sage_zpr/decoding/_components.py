"""Decoding a code over any `Z_M`, modulo each prime power in turn."""

from collections.abc import Iterator
from typing import Any

from sage.coding.decoder import DecodingError

from sage_zpr._checks import as_list
from sage_zpr._types import Int, Vector
from sage_zpr.codes._composite import CompositeCode
from sage_zpr.decoding._decoder import NamedDecoder
from sage_zpr.decoding.erasure import ErasureDecoder
from sage_zpr.decoding.multistage import MultistageDecoder
from sage_zpr.reading._erasures import split_erasures
from sage_zpr.rings._matrices import word_over


class _ComponentDecoder(NamedDecoder):
    """No component sees an error outside the original places, so the least of their radii holds."""

    def __init__(self, code: CompositeCode) -> None:
        super().__init__(code)
        self._decoders = [component.decoder(self._name) for component in code.components()]

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self.code(),)

    def decoding_radius(self) -> Int:
        """
        Return the number of errors, or for the erasure decoder of erasures, that are always corrected.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([["1 + D + D^2", "1 + D^2"]], ring=Zmod(6))
            sage: C.decoder("Multistage").decoding_radius(), C.decoder("Erasure").decoding_radius()
            (2, 4)
        """
        return min(decoder.decoding_radius() for decoder in self._decoders)

    def decode_to_code(self, word: Any) -> Vector:
        """
        Return the codeword that a vector, or a pair ``(vector, erased)``, is decoded to.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([["1 + D + D^2", "1 + D^2"]], ring=Zmod(6))
            sage: C.decoder().decode_to_code(["5 + 2D + 5D^2", "1 + 5D^2"])
            (5*D^2 + 5*D + 5, 5*D^2 + 5)
        """
        code = self.code()
        word, erased = split_erasures(word, code.base_ring(), code.length())
        word = code._as_word(word)
        if isinstance(erased, Iterator):  # each component reads it
            erased = as_list(erased, "erased", "a list of (time, position) pairs")
        residues = []
        for decoder in self._decoders:
            ring = decoder.code().base_ring()
            try:
                residues.append(decoder.decode_to_code((word_over(ring, word), erased)))
            except DecodingError as error:
                raise DecodingError(f"modulo {ring.characteristic()}, {error}") from None
        return code._joined(residues, code.length())

    def decode_to_message(self, word: Any) -> Vector:
        """
        Return a message of ``decode_to_code(word)`` under the code's encoder.

        EXAMPLES::

            sage: C = zpr_codes.CRTCode([["1 + D + D^2", "1 + D^2"]], ring=Zmod(6))
            sage: C.decoder().decode_to_message(["5 + 2D + 5D^2", "1 + 5D^2"])
            (5)
        """
        return self.code().unencode(self.decode_to_code(word))


class ComponentMultistageDecoder(_ComponentDecoder):
    """The multistage decoder of each component."""

    _name, _decoder_type = MultistageDecoder._name, MultistageDecoder._decoder_type


class ComponentErasureDecoder(_ComponentDecoder):
    """The erasure decoder of each component."""

    _name, _decoder_type = ErasureDecoder._name, ErasureDecoder._decoder_type


CompositeCode._registered_decoders.update(
    Multistage=ComponentMultistageDecoder, Erasure=ComponentErasureDecoder
)
