"""A code's decoders and trellises."""

from typing import Any

from sage.misc.cachefunc import cached_method

from sage_zpr._types import Vector
from sage_zpr.codes.block_trellis import BlockTrellis
from sage_zpr.codes.gray_image import GrayImage
from sage_zpr.codes.trellis import Trellis
from sage_zpr.reading._names import as_name
from sage_zpr.rings._moduli import is_polynomial_ring


class CodeDecoders:
    """A code's decoders by name. The decoders' modules fill in ``_registered_decoders``."""

    _registered_decoders: dict[str, Any]

    def decoder(self: Any, name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        """
        Return a decoder for the messages of ``encoder()``. The other arguments go to its class.

        - ``"Viterbi"``, the default, finds a nearest word in any ``weight``.
        - ``"Multistage"`` corrects up to half the Hamming distance, on much smaller trellises.
        - ``"Erasure"`` fills in erasures, with no trellis.

        A code with a composite modulus has the last two, and ``"Multistage"`` is its default.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: C.decoders_available()
            ['Erasure', 'Multistage', 'Viterbi']
            sage: C.decoder()
            Viterbi decoder for the (2, 2, 4) convolutional code over Ring of integers modulo 4
            sage: C.decoder("Viterbi", weight="lee").decoding_radius()
            3
        """
        name = kwargs.pop("decoder_name", name)  # Sage's spelling
        name = self._default_decoder_name if name is None else name
        name = as_name(name, "the decoder's name", self.decoders_available())
        if all(isinstance(argument, str) for argument in (*args, *kwargs.values())):
            return self._shared_decoder(name, *args, **kwargs)
        return self._registered_decoders[name](self, *args, **kwargs)

    @cached_method
    def _shared_decoder(self, decoder_name: str, *args: str, **kwargs: str) -> Any:
        return self._registered_decoders[decoder_name](self, *args, **kwargs)

    def decode_to_code(self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Vector:
        """
        Return the codeword that ``decoder(decoder_name, ...)`` makes of ``word``.

        EXAMPLES::

            sage: C = ZprBlockCode([[1, 1, 1]], ring=Zmod(8))
            sage: C.decode_to_code([1, 1, 4]), C.decode_to_code([1, 1, 4], weight="euclidean")
            ((1, 1, 1), (2, 2, 2))
        """
        return self.decoder(decoder_name, *args, **kwargs).decode_to_code(word)

    def decode_to_message(
        self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any
    ) -> Vector:
        """
        Return the message, under ``encoder()``, of ``decode_to_code`` with the same arguments.

        EXAMPLES::

            sage: R.<D> = Zmod(4)[]
            sage: C = ZprConvolutionalCode(matrix(R, [[1 + D + D^2, 2 + D + 2*D^2]]))
            sage: C.decode_to_message(C.encode([1 + D, D]) + vector(R, [D, 3 + D^2]), weight="lee")
            (D + 1, D)
        """
        return self.decoder(decoder_name, *args, **kwargs).decode_to_message(word)


class CodeDecoding(CodeDecoders):
    """The decoders and trellises that convolutional and block codes over `Z_{p^r}` share."""

    _registered_decoders = {}

    def trellis(self: Any) -> Trellis:
        r"""
        Return the trellis of ``p_encoder()``, which has `p^\delta` states.

        A block code has one state, with a branch for each word: see :meth:`minimal_trellis`.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 2D"]], ring=Zmod(9)).trellis().state_count()
            9
        """
        return Trellis(self.p_encoder())

    def minimal_trellis(self: Any) -> Trellis | BlockTrellis:
        """
        Return the trellis with the fewest states.

        For a convolutional code it is that of ``saturation()``. The two codes have the same infinite
        sequences; if they differ, the minimal trellis has finite paths that are not words of this code.
        For a block code it has one section for each symbol.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D", "1 + 3D"]], ring=Zmod(4))
            sage: C.is_catastrophic(), C.trellis().state_count(), C.minimal_trellis().state_count()
            (True, 4, 2)
            sage: ZprBlockCode([[1, 1, 0, 0], [0, 2, 2, 2]], ring=Zmod(4)).minimal_trellis().state_counts()
            [1, 4, 2, 2, 1]
        """
        if not is_polynomial_ring(self.ambient_space().base_ring()):
            return BlockTrellis(self)
        saturation = self.saturation()
        return Trellis((self if saturation == self else saturation).p_encoder())

    def gray_image(self: Any) -> GrayImage:
        r"""
        Return the code over `\GF{p}` that ``p_encoder()`` and the Gray map give. It need not be linear.

        EXAMPLES::

            sage: B = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4)).gray_image()
            sage: B.length(), B.free_distance()
            (4, 8)
        """
        return GrayImage(self.p_encoder())

    def to_octal(self: Any, convention: str) -> list[list[str]]:
        """
        Return the rows of a binary code's ``p_encoder()``, in a convention of ``zpr_codes.from_octal``.

        EXAMPLES::

            sage: zpr_codes.from_octal(["171", "133"], "matlab").to_octal("lsb")
            [['117', '155']]
        """
        octal: list[list[str]] = self.p_encoder().to_octal(convention)
        return octal
