"""The encoder with messages over the whole ring."""

from collections.abc import Callable
from typing import Protocol, runtime_checkable

from sage_zpr._checks import shown
from sage_zpr._sage import AbstractCode, Vector, lazy_attribute
from sage_zpr._storage import stored
from sage_zpr._types import Row, WordLike
from sage_zpr.codes._encoder import EncodedCode, MatrixEncoder
from sage_zpr.reading._words import TO_ENCODE, as_message
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._packed import PackedMatrix


@runtime_checkable
class _Code(EncodedCode, Protocol):
    @property
    def _generator_matrix(self) -> PackedMatrix[FiniteRing]: ...

    def _combinations_of(self, G: PackedMatrix[FiniteRing]) -> Callable[[Row], Row | None]: ...


@stored
class RingEncoder(MatrixEncoder):
    """
    The encoder ``"GeneratorMatrix"``: any `u` over the ring goes to `uG`, with `G` the generator matrix.

    It is linear, and one-to-one exactly when the code is free. Otherwise ``unencode`` returns the least
    of the messages of a word, by degree, position and coefficient.

    EXAMPLES::

        sage: E = RingEncoder(ZprConvolutionalCode([["2D", 1]], ring=Zmod(4))); E
        Generator matrix encoder for the (2, 2, 1) convolutional code over Ring of integers modulo 4
        sage: E.encode(["3 + D"])
        (2*D^2 + 2*D, D + 3)
        sage: E.unencode([0, 2])
        (2)
        sage: TestSuite(E).run()
    """

    _title = "Generator matrix encoder"
    _code: _Code

    def __init__(self, code: object) -> None:
        if not (isinstance(code, AbstractCode) and isinstance(code, _Code)):
            raise TypeError(
                f"code must be a ZprConvolutionalCode, ZprBlockCode or CRTCode, got {shown(code)}"
            )
        super().__init__(code, code._generator_matrix)

    def _alphabet(self) -> int:
        return self._matrix.ring.size

    def _as_message(self, message: WordLike) -> Vector:
        return as_message(message, self._messages, TO_ENCODE if hasattr(self._code, "p_encoder") else None)

    @lazy_attribute
    def _combinations(self) -> Callable[[Row], Row | None]:
        return self._code._combinations_of(self._matrix)

    def _find(self, word: Row) -> Row | None:
        return self._combinations(word)
