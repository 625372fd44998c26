"""What the decoders share: their encoder, and the reading of words and frames."""

from typing import Any

from sage.coding.decoder import Decoder
from sage.misc.latex import latex
from sage.rings.infinity import infinity
from sage.structure.element import Element
from sage.structure.element import Vector as SageVector

from sage_zpr._checks import as_integer, as_list, shown
from sage_zpr._storage import Stored
from sage_zpr._types import Array, Int, Ring, Vector
from sage_zpr.algebra._blocking import MODES
from sage_zpr.codes._register import ShiftRegister, blocks_of_word, lengthened, word_of_blocks
from sage_zpr.codes._symbols import unpunctured, without_offset
from sage_zpr.codes.block_code import ZprBlockCode
from sage_zpr.codes.convolutional_code import ZprConvolutionalCode
from sage_zpr.codes.p_encoder import PEncoder
from sage_zpr.reading._erasures import split_erasures
from sage_zpr.reading._frames import ERASED, as_offset, as_residues, in_the_form_of
from sage_zpr.reading._names import as_name
from sage_zpr.reading._words import TO_DECODE, as_word
from sage_zpr.rings._matrices import check_size
from sage_zpr.rings._moduli import is_polynomial_ring


class NamedDecoder(Stored, Decoder):
    """A decoder of this package. A subclass gives ``_name``."""

    _name: str

    def __init__(self, code: Any) -> None:
        Decoder.__init__(self, code, code.ambient_space(), None)

    def _title(self) -> str:
        return f"{self._name} decoder"

    def _repr_(self) -> str:
        code = repr(self.code())
        return f"{self._title()} for the {code[0].lower()}{code[1:]}"

    def _latex_(self) -> str:
        return rf"\text{{{self._title()} for }} {latex(self.code())}"


class ZprDecoder(NamedDecoder):
    """A decoder for one p-encoder. A subclass gives ``_message``."""

    def __init__(self, encoder: Any) -> None:
        if isinstance(encoder, ZprConvolutionalCode | ZprBlockCode):
            encoder = encoder.p_encoder()
        if not isinstance(encoder, PEncoder):
            raise TypeError(
                f"encoder must be a PEncoder, a ZprConvolutionalCode or a ZprBlockCode, got {shown(encoder)}"
            )
        super().__init__(encoder.code())
        self._encoder = encoder
        self._register: ShiftRegister = encoder._shift_register()
        self._ring: Ring = encoder.generator_matrix().base_ring()

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self._encoder,)

    def connected_encoder(self) -> PEncoder:
        """
        Return the p-encoder whose messages this decoder returns.

        EXAMPLES::

            sage: E = PEncoder.from_octal(["7", "5"], "matlab")
            sage: ViterbiDecoder(E).connected_encoder() is E
            True
        """
        return self._encoder

    def decode_to_code(self, word: Any) -> Vector:
        """
        Return the codeword that ``word`` is decoded to.

        INPUT:

        - ``word`` -- a vector, or a pair ``(vector, erased)`` where ``erased`` lists the
          ``(time, position)`` of each coefficient that was lost. For a block code a position is
          enough. The blocks past the end of the vector count as received zeros. Viterbi's decoder
          also takes the complex vector that a ``PSKChannel`` makes of a word.

        EXAMPLES::

            sage: R.<D> = Zmod(4)[]
            sage: C = ZprConvolutionalCode(matrix(R, [[1 + D + D^2, 2 + D + 2*D^2]]))
            sage: C.decoder("Viterbi").decode_to_code(vector(R, [1 + D, 2 + D + 2*D^2]))
            (D^2 + D + 1, 2*D^2 + D + 2)
            sage: C.decoder("Erasure").decode_to_code((vector(R, [1, 2 + D + 2*D^2]), [(1, 0), (2, 0)]))
            (D^2 + D + 1, 2*D^2 + D + 2)
        """
        return word_of_blocks(self._register.encode(self._message_of_word(word)), self._ring)

    def decode_to_message(self, word: Any) -> Vector:
        """
        Return the message of ``decode_to_code(word)`` under this decoder's own encoder.

        EXAMPLES::

            sage: R.<D> = Zmod(4)[]
            sage: E = PEncoder.from_generators(matrix(R, [[1 + D + D^2, 2 + D + 2*D^2]]))
            sage: received = E.encode(vector(R, [1 + D, D])) + vector(R, [3*D, 0])
            sage: MultistageDecoder(E).decode_to_message(received)
            (D + 1, D)
        """
        self._encoder._warn_of_other_rows()
        return word_of_blocks(self._message_of_word(word), self._ring)

    def decode_symbols(
        self, symbols: Any, mode: str = "zero-tail", pattern: Any = None, offset: Any = None
    ) -> Any:
        """
        Return the flat message digits, without the tail, of a frame from ``PEncoder.encode_symbols``.

        INPUT:

        - ``symbols`` -- a flat list with ``None`` for an erased symbol; a NumPy array, masked where erased;
          or text such as ``"11 10 0?"``. An array gives an array, and anything else a list.
        - ``mode`` -- ``"zero-tail"``; Viterbi's decoder also takes ``"truncated"`` and ``"tail-biting"``
        - ``pattern`` -- the puncturing pattern, if any; the places that it left out count as erased
        - ``offset`` -- the block that was added to each output block, if any

        EXAMPLES::

            sage: E = PEncoder.from_octal(["7", "5"], "matlab")
            sage: E.encode_symbols([1, 0, 1, 1])
            [1, 1, 1, 0, 0, 0, 0, 1, 0, 1, 1, 1]
            sage: ViterbiDecoder(E).decode_symbols([1, 1, None, None, 0, 0, 0, 1, 0, 0, 1, 1])
            [1, 0, 1, 1]
            sage: ViterbiDecoder(E).decode_symbols("10 11 01 00 00 10", offset=[0, 1])
            [1, 0, 1, 1]
        """
        mode = as_name(mode, "mode", MODES)
        return self._result(symbols, self._digits(self._read_symbols(symbols, mode, pattern, offset), mode))

    def _result(self, given: Any, digits: Array) -> Any:
        self._encoder._warn_of_other_rows()
        return in_the_form_of(given, digits)

    def _message(self, received: Array) -> Array:
        """Decode blocks of symbols, which zeros follow, to the blocks of a message."""
        raise NotImplementedError

    def _message_of_word(self, word: Any) -> Array:
        return self._message(self._read_word(word))

    def _radius(self, divisor: int, weight: str = "hamming") -> Int:
        """Return `(d - 1) // divisor`, which is infinite for the zero code."""
        return (self.code().free_distance(weight) - 1) // divisor if self._register.k else infinity

    def _read_erasures(self, erased: Any) -> list[tuple[int, int]]:
        is_block = not is_polynomial_ring(self._ring)
        if isinstance(erased, SageVector) and is_block and erased.base_ring().cardinality() == 2:
            # Sage's own channels mark erasures in a vector over GF(2).
            return [(0, c) for c in as_word(erased, "erased", erased.base_ring(), self._register.n).support()]
        if isinstance(erased, Element):
            raise TypeError(f"erased must be a list of (time, position) pairs, got {shown(erased)}")
        places = []
        for i, place in enumerate(as_list(erased, "erased", "a list of (time, position) pairs")):
            if is_block and not hasattr(place, "__len__"):
                place = (0, place)
            pair = as_list(place, f"erased[{i}]", "a pair (time, position)")
            if len(pair) != 2:
                raise ValueError(f"erased[{i}] must be a pair (time, position), got {shown(place)}")
            time = as_integer(pair[0], f"the time of erased[{i}]", 0, 0 if is_block else None)
            places.append(
                (time, as_integer(pair[1], f"the position of erased[{i}]", 0, self._register.n - 1))
            )
        return places

    def _read_word(self, word: Any) -> Array:
        word, erased = split_erasures(word, self._ring, self._register.n)
        places = self._read_erasures(erased)
        blocks = max((time + 1 for time, _ in places), default=1)
        check_size(blocks * self._register.n, "the word, up to its last erasure,")
        received = blocks_of_word(
            as_word(word, "word", self._ring, self._register.n, TO_DECODE), self._register.q, blocks
        )
        for place in places:
            received[place] = ERASED
        return received

    def _whole_frame(self, received: Array, name: str, mode: str, pattern: Any, offset: Any) -> Array:
        """Put back the places that ``pattern`` left out, check the length, and take ``offset`` away."""
        n, q, tail = self._register.n, self._register.q, self._register.tail(mode)
        filler = ERASED if received.dtype.kind in "iO" else 0  # which favours no symbol
        if pattern is not None:
            received = unpunctured(received, pattern, n, filler, name)
        if len(received) % n:
            raise ValueError(f"{name} must come in whole blocks of n = {n} symbols, got {len(received)}")
        if len(received) < n * tail:
            raise ValueError(f"{name} must include the zero tail of {tail} blocks, got {len(received) // n}")
        return without_offset(received, as_offset(offset, n, q), q)

    def _read_symbols(self, symbols: Any, mode: str, pattern: Any, offset: Any) -> Array:
        q = self._register.q
        received = as_residues(symbols, "symbols", q, q, erasures=True, width=self._register.n)
        return self._whole_frame(received, "symbols", mode, pattern, offset)

    def _digits(self, received: Array, mode: str) -> Array:
        """Decode a whole frame of flat symbols to flat digits."""
        if mode != "zero-tail":
            raise ValueError(
                f'mode must be "zero-tail" for the {self._name} decoder, got {mode!r}; use the Viterbi '
                "decoder, or decode in the block code terminated(blocks, mode)"
            )
        table = received.reshape(-1, self._register.n)
        blocks = len(table) - self._register.memory
        return self._fitted(lengthened(self._message(table), blocks), blocks).ravel()

    def _fitted(self, message: Array, blocks: int) -> Array:
        """Return what is kept of a decoded message that may be longer than the frame's."""
        return message[:blocks]
