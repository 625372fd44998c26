"""The choice of a decoder that can take a code."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from sage_zpr.algebra._row_module import RowModule
from sage_zpr.decoding._decoder import ChainRingDecoder
from sage_zpr.decoding.algebraic import AlgebraicDecoder
from sage_zpr.decoding.multistage import MultistageDecoder
from sage_zpr.decoding.sequential import SequentialDecoder
from sage_zpr.decoding.viterbi import ViterbiDecoder
from sage_zpr.errors import SearchLimitError

_QUICK_BRANCHES = 2**16  # of a stage of the multistage decoder

_Kind = TypeVar("_Kind")
_Decoder = TypeVar("_Decoder")


def decoders_for_errors(module: RowModule) -> Iterator[type[ChainRingDecoder]]:
    """Yield the decoders in the order of preference. Viterbi's promises most, so it always comes first."""
    yield ViterbiDecoder
    socle, is_block = module.socle, module.space.variable is None
    if socle.ring.q ** min(socle.degree + socle.dimension, 17) <= _QUICK_BRANCHES:
        yield from (MultistageDecoder, AlgebraicDecoder, SequentialDecoder)
    elif is_block:  # its own trellis is far smaller, and the sequential decoder does little for it
        yield from (AlgebraicDecoder, MultistageDecoder, SequentialDecoder)
    else:
        yield from (AlgebraicDecoder, SequentialDecoder, MultistageDecoder)


def first_that_serves(make: Callable[[_Kind], _Decoder], kinds: Iterable[_Kind]) -> _Decoder:
    """Return the first of these decoders that does not refuse. The sequential one must be among them."""
    reason = ""
    for kind in kinds:
        try:
            return make(kind)
        except ValueError as error:
            reason = f", and {error}"
        except SearchLimitError:
            pass
    raise SearchLimitError(
        f"no decoder for errors can take this code: its trellis is too large{reason}. For erasures alone, "
        'use the "Erasure" decoder'
    )
