"""Filling in erased coefficients by linear algebra."""

import numpy

from sage_zpr._sage import DecodingError, Real
from sage_zpr._storage import stored
from sage_zpr._types import Row, Symbols
from sage_zpr.algebra._products import times
from sage_zpr.decoding._decoder import ChainRingDecoder
from sage_zpr.decoding._paths import within_memory_limit
from sage_zpr.options import zpr_options
from sage_zpr.reading._frames import ERASED


@stored
class ErasureDecoder(ChainRingDecoder):
    r"""
    The decoder for a word in which some coefficients are lost and all others are right.

    It serves rings and trellises of any size. It recovers every pattern that leaves only one codeword
    possible, so any `d - 1` erasures, and raises ``DecodingError`` if several or none are. For a frame,
    too, all words of the code that fit in it count, not only those of messages with a zero tail.

    INPUT:

    - ``encoder`` -- an encoder, or a convolutional or block code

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

    def decoding_radius(self) -> Real:
        """
        Return `d - 1`, the number of erasures that are always recovered.

        EXAMPLES::

            sage: zpr_codes.from_octal(["7", "5"], "matlab").decoder("Erasure").decoding_radius()
            4
        """
        return self._radius(1)

    def _codeword(self, received: Symbols) -> Row:
        # Only with a reduced p-basis does the degree of a word bound that of its message.
        G, erased = self._code._module.basis, (received == ERASED).ravel()
        with within_memory_limit():
            found = G.ring.arithmetic.fill_erasures(
                G.rows,
                G.n,
                numpy.where(erased, 0, received.ravel()),
                erased.tolist(),
                zpr_options.memory_limit,
            )
        if found is None:
            raise DecodingError("no codeword agrees with the word outside its erasures: it has errors too")
        multiples, freedom = found
        if freedom:
            raise DecodingError(
                f"the word is not determined: {G.ring.q}^{freedom} codewords agree with it "
                "outside its erasures"
            )
        return times(multiples, G)

    def _meet_missing_tail(self) -> None:
        raise DecodingError("the codeword that agrees with the symbols has no zero tail, so they have errors")
