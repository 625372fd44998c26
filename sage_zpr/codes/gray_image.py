"""The trellis code over `F_p` that the Gray map makes of a code."""

from typing import Any

import numpy
from sage.coding.encoder import EncodingError
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from sage_zpr._checks import shown
from sage_zpr._storage import Stored
from sage_zpr._types import Array, Int, Ring, Vector
from sage_zpr.codes._register import ShiftRegister, blocks_of_word, word_of_blocks
from sage_zpr.codes._symbols import with_offset, without_offset
from sage_zpr.codes.trellis import Trellis
from sage_zpr.distance.gray import gray_map, gray_symbols
from sage_zpr.errors import AmbiguousInputError
from sage_zpr.reading._frames import ERASED, as_offset, as_residues, in_the_form_of
from sage_zpr.reading._words import as_word
from sage_zpr.rings._matrices import check_size
from sage_zpr.rings._moduli import coefficient_ring, prime_and_exponent, residue_ring

_LONGEST = 2**20


class GrayImage(Stored, SageObject):
    r"""
    A p-encoder followed by the Gray map. Get it from the ``gray_image()`` of an encoder or a code.

    It takes `k` digits to `n p^{r-1}` symbols of `\GF{p}` at each step, on the p-encoder's trellis. It
    need not be linear. The Hamming distance of two of its words is the homogeneous distance of theirs
    over `\ZZ_{p^r}`.

    EXAMPLES::

        sage: C = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
        sage: B = C.gray_image(); B
        Gray image of the (2, 2, 4) convolutional code over Ring of integers modulo 4
        sage: B.rate(), B.trellis().state_count(), B.free_distance()
        (1/2, 16, 8)
    """

    def __init__(self, encoder: Any) -> None:
        self._encoder = encoder
        self._ring: Ring = encoder.generator_matrix().base_ring()
        self._p, self._r = prime_and_exponent(self._ring)
        self._size = self._p ** (self._r - 1)
        if self._size > _LONGEST:
            raise ValueError(
                f"a symbol's Gray image must have at most {_LONGEST} entries, got {self._p}^{self._r - 1}"
            )

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self._encoder,)

    def _repr_(self) -> str:
        return f"Gray image of the {self._encoder.code()}"

    def _latex_(self) -> str:
        return rf"\text{{Gray image of }} {latex(self._encoder.code())}"

    def _shift_register(self) -> ShiftRegister:
        register: ShiftRegister = self._encoder._shift_register()
        return register

    def _trellis_subject(self) -> Any:
        return self

    def _label_ring(self) -> Ring:
        return coefficient_ring(residue_ring(self._ring))

    def _branch_labels(self, blocks: Array) -> Array:
        """Apply the Gray map to each symbol of a table."""
        symbols, places = numpy.unique(blocks.ravel(), return_inverse=True)
        check_size(len(symbols) * self._size, "the Gray images of the distinct symbols")
        images = numpy.array(
            [gray_symbols(x, self._p, self._r) for x in symbols.tolist()], dtype=blocks.dtype
        )
        return images[places].reshape(len(blocks), blocks.shape[1] * self._size)

    def p_encoder(self) -> Any:
        """
        Return the p-encoder that comes before the Gray map.

        EXAMPLES::

            sage: C = ZprBlockCode([[1, 3]], ring=Zmod(4))
            sage: C.gray_image().p_encoder() == C.p_encoder()
            True
        """
        return self._encoder

    def length(self) -> Int:
        """
        Return `n p^{r-1}`, the number of symbols in a block.

        EXAMPLES::

            sage: ZprBlockCode([[1, 3]], ring=Zmod(27)).gray_image().length()
            18
        """
        return Integer(self._shift_register().n * self._size)

    def rate(self) -> Any:
        """
        Return the number of message digits for each symbol sent.

        EXAMPLES::

            sage: ZprBlockCode([[1, 3]], ring=Zmod(27)).gray_image().rate()
            1/6
        """
        return self._shift_register().k / self.length()

    def free_distance(self) -> Int:
        """
        Return the least Hamming distance of two words. ``minimum_distance`` is the same method.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 2D"]], ring=Zmod(9)).gray_image().free_distance()
            8
            sage: ZprBlockCode([[1, 3]], ring=Zmod(4)).gray_image().minimum_distance()
            2
        """
        return self._encoder.code().free_distance("homogeneous")

    minimum_distance = free_distance

    def trellis(self) -> Trellis:
        """
        Return the p-encoder's trellis, with the Gray images for outputs.

        EXAMPLES::

            sage: ZprConvolutionalCode([["2D", "2"]], ring=Zmod(4)).gray_image().trellis().branches()[1]
            (0, 1, (1,), (0, 0, 1, 1))
        """
        return Trellis(self)

    def encode(self, message: Any) -> Vector:
        """
        Return the Gray image of the codeword of ``message``.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "3"]], ring=Zmod(4)).gray_image().encode(["1", "D"])
            (D^2 + D, D^2 + 1, D + 1, D)
        """
        return gray_map(self._encoder.encode(message))

    def unencode(self, word: Any) -> Vector:
        """
        Return the message of ``word``, or raise ``EncodingError`` if it has none.

        EXAMPLES::

            sage: B = ZprConvolutionalCode([["1 + D", "3"]], ring=Zmod(4)).gray_image()
            sage: B.unencode(B.encode(["1", "D"]))
            (1, D)
        """
        return self._encoder.unencode(self._preimage(word))

    def _unencode(self, word: Any) -> Vector:
        return self._encoder._unencode(self._preimage(word))

    def _preimage(self, word: Any) -> Vector:
        p, r, n = self._p, self._r, self._shift_register().n
        flat = "for a flat frame, block after block, use decode_symbols"
        read = as_word(word, "word", residue_ring(self._ring), n * self._size, flat)
        table = blocks_of_word(read, p**r)
        images = table.reshape(-1, n, self._size)
        # The image is an affine function: its value at 0 is the top digit, and its slopes are the others.
        symbols = images[..., 0] * self._size
        for i in range(r - 1):
            symbols += (images[..., p**i] - images[..., 0]) % p * p**i
        if not numpy.array_equal(self._branch_labels(symbols), table):
            raise EncodingError(f"word must be the Gray image of a word, got {shown(read)}")
        return word_of_blocks(symbols, self._ring)

    def __contains__(self, word: Any) -> bool:
        try:
            return self._preimage(word) in self._encoder.code()
        except AmbiguousInputError:
            raise
        except (EncodingError, TypeError, ValueError):
            return False

    def encode_symbols(self, digits: Any, mode: str = "zero-tail", *, offset: Any = None) -> Any:
        """
        Return the Gray image of the p-encoder's ``encode_symbols(digits, mode)``.

        ``offset`` is a block of the Gray image, which is added to each of its blocks.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "3"]], ring=Zmod(4)).gray_image().encode_symbols([1, 0])
            [0, 1, 1, 0, 0, 1, 0, 0]
        """
        frame = self._branch_labels(self._encoder._frame(digits, mode))
        frame = with_offset(frame, as_offset(offset, int(self.length()), self._p), self._p)
        return in_the_form_of(digits, frame.ravel())

    def decode_symbols(self, symbols: Any, mode: str = "zero-tail", *, offset: Any = None) -> Any:
        """
        Return the digits of the frame that is nearest to ``symbols`` in Hamming distance.

        ``None``, or a masked entry of an array, is an erased symbol. ``offset`` is as in
        :meth:`encode_symbols`.

        EXAMPLES::

            sage: B = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4)).gray_image()
            sage: bits = B.encode_symbols([1, 0, 1, 1])
            sage: B.decode_symbols([1 - b for b in bits[:3]] + bits[3:])
            [1, 0, 1, 1]
        """
        from sage_zpr.decoding._paths import within_memory_limit
        from sage_zpr.decoding.viterbi import ViterbiDecoder

        p, q = self._p, self._p**self._r
        decoder = ViterbiDecoder(self._encoder)
        received = as_residues(symbols, "symbols", p, p, erasures=True, width=int(self.length()))
        if len(received) % int(self.length()):
            raise ValueError(f"symbols must come in whole blocks of {self.length()}, got {len(received)}")
        received = without_offset(received, as_offset(offset, int(self.length()), p), p)
        groups = received.reshape(-1, self._size)
        with within_memory_limit(9 * q * (len(groups) + 2 * self._size)):
            images = self._branch_labels(numpy.arange(q)[:, None])
            costs = numpy.zeros((len(groups), q))
            for seen, sent in zip(groups.T, images.T, strict=True):
                costs += (seen[:, None] != sent) & (seen != ERASED)[:, None]
        return in_the_form_of(symbols, decoder.decode_costs(costs, mode))
