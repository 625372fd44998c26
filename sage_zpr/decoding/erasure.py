"""Filling in erased coefficients by linear algebra."""

from collections.abc import Iterator
from typing import Any

import numpy
from sage.coding.decoder import DecodingError

from sage_zpr._types import Array, Int
from sage_zpr.codes._code_decoding import CodeDecoding
from sage_zpr.codes._register import ShiftRegister
from sage_zpr.decoding._banded import BandedSystem
from sage_zpr.decoding._decoder import ZprDecoder
from sage_zpr.decoding._messages import Messages
from sage_zpr.decoding._paths import within_memory_limit
from sage_zpr.reading._frames import ERASED
from sage_zpr.rings._moduli import coefficient_ring, prime_and_exponent


class ErasureDecoder(ZprDecoder):
    r"""
    The decoder for a word in which some coefficients are lost and all others are right.

    It serves any `p` and any size of trellis. It recovers every pattern that leaves only one codeword
    possible, so any `d - 1` erasures, and raises ``DecodingError`` if several or none are. For a frame,
    too, all words of the code that fit in it count, not only those of messages with a zero tail.

    INPUT:

    - ``encoder`` -- a ``PEncoder``, or a convolutional or block code

    ALGORITHM:

    Each known coefficient is a linear equation on the multiples of a reduced p-basis. The system is
    banded, so its Howell form takes time linear in the length of the word, and gives both a solution
    and the number of codewords that fit.

    EXAMPLES::

        sage: R.<D> = Zmod(9)[]
        sage: C = ZprConvolutionalCode(matrix(R, [[1 + D, 1 + 2*D]]))
        sage: decoder = C.decoder("Erasure")
        sage: decoder.decode_to_code((vector(R, [4, 0]), [(0, 1), (1, 0), (1, 1)]))
        (4*D + 4, 8*D + 4)
        sage: decoder.decode_to_code((vector(R, [0, 0]), [(0, 0), (0, 1), (1, 0), (1, 1)]))
        Traceback (most recent call last):
        ...
        sage.coding.decoder.DecodingError: the word is not determined: 3^2 codewords agree with it...
    """

    _name = "Erasure"
    _decoder_type = {"erasure", "hard-decision", "might-fail"}

    def __init__(self, encoder: Any) -> None:
        super().__init__(encoder)
        # Only with a reduced p-basis does the degree of a word bound that of its message.
        basis = self.code().p_basis()
        self._basis = ShiftRegister.of(basis)
        self._messages = Messages(self._encoder.generator_matrix())
        self._to_rows = self._messages.converter(basis)

    def decoding_radius(self) -> Int:
        """
        Return `d - 1`, the number of erasures that are always recovered.

        EXAMPLES::

            sage: zpr_codes.from_octal(["7", "5"], "matlab").decoder("Erasure").decoding_radius()
            4
        """
        return self._radius(1)

    def _patterns(self) -> list[list[int]]:
        """
        Return the coefficients of the equation for each position, and last those of "this unknown is 0".

        Unknown ``t*k + i`` is the multiple of the shift of row ``i`` that ends at time ``t``.
        """
        basis = self._basis
        ages = range(basis.memory + 1)
        columns = [
            [row[-1 - age][c] if age < len(row) else 0 for age in ages for row in basis.rows]
            for c in range(basis.n)
        ]
        return [*columns, [1]]

    def _equations(self, received: Array, times: range) -> Iterator[tuple[int, int, int]]:
        basis = self._basis
        for time in times:
            first = (time - times.start) * basis.k
            for i, degree in enumerate(basis.degrees):
                if not degree <= time < len(received):  # the shift would reach outside the word
                    yield basis.n, first + i, 0
            if time < len(received):
                yield from ((c, first, y) for c, y in enumerate(received[time].tolist()) if y != ERASED)

    def _solve(self, received: Array) -> Array:
        """Return the unknowns, with a row for each time."""
        basis, blocks = self._basis, len(received)
        p, r = prime_and_exponent(self._ring)
        step = min(4 * basis.memory + 1, blocks + basis.memory + 1)
        system = BandedSystem(coefficient_ring(self._ring), self._patterns(), step * basis.k)
        starts = range(0, blocks + basis.memory, step)
        unknowns = len(starts) * step * basis.k
        with within_memory_limit(unknowns * system.bytes_for_each_unknown()):
            for start in starts:
                system.add_window(self._equations(received, range(start, start + step)))
                if not system.is_consistent:
                    raise DecodingError(
                        "no codeword agrees with the word outside its erasures: it has errors too"
                    )
        # Each shift that fits counts p times among the codewords, and p^r times among the unknowns.
        shifts = sum(max(0, blocks - degree) for degree in basis.degrees)
        unseen = shifts - (system.p_rank - r * (unknowns - shifts))
        if unseen:
            raise DecodingError(
                f"the word is not determined: {p}^{unseen} codewords agree with it outside its erasures"
            )
        return numpy.array(system.solution(), dtype=received.dtype).reshape(len(starts) * step, basis.k)

    def _message(self, received: Array) -> Array:
        by_end, blocks = self._solve(received), len(received)
        multiples = numpy.zeros((blocks, self._basis.k), dtype=received.dtype)
        for i, degree in enumerate(self._basis.degrees):
            multiples[:, i] = by_end[degree : degree + blocks, i]
        return self._messages.digits(self._to_rows.encode(multiples))

    def _fitted(self, message: Array, blocks: int) -> Array:
        if message[blocks:].any():
            raise DecodingError(
                "the codeword that agrees with the symbols has no zero tail, so they have errors"
            )
        return message[:blocks]


CodeDecoding._registered_decoders["Erasure"] = ErasureDecoder
