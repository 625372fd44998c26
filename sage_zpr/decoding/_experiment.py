"""One setting of a simulation: how a frame is sent and judged, and what the spectrum predicts for it."""

import math
from typing import NamedTuple

import numpy

from sage_zpr._sage import DecodingError, Real
from sage_zpr._types import Pattern
from sage_zpr.decoding._channel import CoefficientChannel, random_residues
from sage_zpr.decoding._decoder import ChainRingDecoder
from sage_zpr.decoding._paths import within_memory_limit
from sage_zpr.decoding._union_bounds import scaled_terms, symbol_terms
from sage_zpr.decoding.bcjr import BCJRDecoder
from sage_zpr.distance._block_weights import weight_distribution
from sage_zpr.distance.weights import as_weight
from sage_zpr.systems._frames import Framing

GAVE_UP = -1
_SPARE_ROWS = 256  # of costs, as room for a channel's own tables


class Experiment(NamedTuple):
    """The checked arguments of ``simulate_error_rates`` that all its channels share."""

    decoder: ChainRingDecoder
    blocks: int
    mode: str
    pattern: Pattern | None
    hard: bool

    @property
    def digits(self) -> int:
        """The number of message symbols in a frame."""
        return self.blocks * self.decoder._system.k

    @property
    def has_infinite_spectrum(self) -> bool:
        """Whether the code is convolutional, so that a union bound is a series that must be cut off."""
        return self.decoder._words.variable is not None

    def bits_in_a_symbol(self) -> float:
        """Return the rate without the tail."""
        system = self.decoder._system
        sent = system.n if self.pattern is None else sum(map(sum, self.pattern)) / len(self.pattern[0])
        return system.k * math.log2(system.alphabet) / sent

    def wrong_digits(self, channel: CoefficientChannel, source: numpy.random.Generator) -> int:
        """Send one random message, and return how many digits come out wrong, or ``GAVE_UP``."""
        system = self.decoder._system
        message = system.values(random_residues(source, 0, system.alphabet, self.digits))
        frame = system.encode(message.reshape(self.blocks, system.k), self.mode)
        framing = Framing(system.G.space, self.pattern)
        received = channel._pass(framing.send(frame), source)
        if self.hard and received.dtype.kind == "c":
            received = (
                numpy.rint(numpy.angle(received) * system.ring.size / (2 * math.pi)).astype(int)
                % system.ring.size
            )
        if isinstance(self.decoder, BCJRDecoder):
            with within_memory_limit(32 * (len(received) + _SPARE_ROWS) * system.ring.size):
                received = channel._costs(received)
        received = framing.receive(received, "the frame")
        try:
            return int(numpy.count_nonzero(self.decoder._digits(received, self.mode) != message))
        except DecodingError:
            return GAVE_UP

    def obstacle_to_bound(self, channel: CoefficientChannel, for_symbols: bool) -> str | None:
        """Say what a union bound needs that is lacking, if anything."""
        encoder, system, is_block = (
            self.decoder._encoder,
            self.decoder._system,
            not self.has_infinite_spectrum,
        )
        if channel._weight is None:
            return f"a memoryless channel, got {channel}"
        if channel._weight == "psk" and self.hard:
            return "soft decisions on a PSK channel, got hard ones"
        if self.pattern is not None:
            return "frames that are not punctured; simulate the code's punctured(pattern) instead"
        if self.mode != "zero-tail" and system.memory:
            return f'the mode "zero-tail", got {self.mode!r}'
        if for_symbols and (is_block or not system.is_linear):
            # The input spectrum counts the wrong digits only when the zero message is sent.
            return (
                "a convolutional code over a field, or a RingEncoder, where digits do not carry, "
                f"got the {self.decoder._encoder}"
            )
        if encoder.is_catastrophic():
            return "an encoder with a spectrum, got a catastrophic one"
        if for_symbols and encoder._counted_system is not system:
            # One error event may then leave the registers full, so that it alone is no rival of a frame.
            return "registers that are empty once message and word have ended, got ones that can circle"
        return None

    def spectrum(self, weight: str, terms: int, for_symbols: bool) -> dict[Real, float]:
        """Return, for each distance, the factor of its pairwise error probability in the union bound."""
        code, system = self.decoder._code, self.decoder._system
        if for_symbols:
            return symbol_terms(self.decoder._encoder, weight, terms)
        if not self.has_infinite_spectrum:
            distribution = weight_distribution(code._module, as_weight(weight, system.ring))
            counts, factor = {d: a for d, a in distribution.items() if d}, self.blocks
        else:
            # The difference of two frames is a codeword, whose error events start at one of these times.
            starts = self.blocks + system.memory - min(code._module.basis.degrees())
            counts, factor = code.p_encoder().distance_spectrum(terms, weight), starts
        return scaled_terms(counts, factor)
