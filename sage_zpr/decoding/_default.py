"""The choice of a decoder that can take a code."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from sage_zpr.decoding._decoder import ChainRingDecoder
from sage_zpr.decoding.algebraic import AlgebraicDecoder
from sage_zpr.decoding.multistage import MultistageDecoder
from sage_zpr.decoding.sequential import SequentialDecoder
from sage_zpr.decoding.viterbi import ViterbiDecoder
from sage_zpr.errors import SearchLimitError

# From the one that promises most.
FOR_ERRORS: list[type[ChainRingDecoder]] = [
    ViterbiDecoder,
    MultistageDecoder,
    AlgebraicDecoder,
    SequentialDecoder,
]

_Kind = TypeVar("_Kind")
_Decoder = TypeVar("_Decoder")


def first_that_serves(make: Callable[[_Kind], _Decoder], kinds: Iterable[_Kind]) -> _Decoder:
    """Return the first of these decoders that does not refuse. The last one needs no trellis."""
    for kind in kinds:
        try:
            return make(kind)
        except (SearchLimitError, ValueError) as error:
            refusal = error
    raise SearchLimitError(
        f"no decoder for errors can take this code: its trellis is too large, and {refusal}. For erasures "
        'alone, use the "Erasure" decoder'
    )
