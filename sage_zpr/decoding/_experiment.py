"""One setting of a simulation: how a frame is sent and judged, and what the spectrum predicts for it."""

import math
from typing import Any, NamedTuple

import numpy
from sage.coding.decoder import DecodingError

from sage_zpr.codes._symbols import punctured, unpunctured
from sage_zpr.decoding._channel import CoefficientChannel, random_residues
from sage_zpr.decoding._decoder import ZprDecoder
from sage_zpr.reading._frames import ERASED
from sage_zpr.rings._moduli import is_polynomial_ring

GAVE_UP = -1


class Experiment(NamedTuple):
    """The checked arguments of ``simulate_error_rates`` that all its channels share."""

    decoder: ZprDecoder
    blocks: int
    mode: str
    pattern: tuple[tuple[int, ...], ...] | None
    hard: bool

    @property
    def digits(self) -> int:
        """The number of message digits in a frame."""
        return self.blocks * self.decoder._register.k

    @property
    def has_infinite_spectrum(self) -> bool:
        """Whether the code is convolutional, so that a union bound is a series that must be cut off."""
        return is_polynomial_ring(self.decoder._ring)

    def bits_in_a_symbol(self) -> float:
        """Return the rate without the tail."""
        register = self.decoder._register
        sent = register.n if self.pattern is None else sum(map(sum, self.pattern)) / len(self.pattern[0])
        return register.k * math.log2(register.p) / sent

    def wrong_digits(self, channel: CoefficientChannel, source: numpy.random.Generator) -> int:
        """Send one random message, and return how many digits come out wrong, or ``GAVE_UP``."""
        register = self.decoder._register
        message = random_residues(source, 0, register.p, self.digits)
        frame = register.encode(message.reshape(self.blocks, register.k), self.mode)
        received = channel._pass(punctured(frame, self.pattern), source)
        if self.hard and received.dtype.kind == "c":
            received = numpy.rint(numpy.angle(received) * register.q / (2 * math.pi)).astype(int) % register.q
        if self.pattern is not None:
            filler = 0 if received.dtype.kind == "c" else ERASED
            received = unpunctured(received, self.pattern, register.n, filler, "the frame")
        try:
            return int(numpy.count_nonzero(self.decoder._digits(received, self.mode) != message))
        except DecodingError:
            return GAVE_UP

    def obstacle_to_bound(self, channel: CoefficientChannel, for_symbols: bool) -> str | None:
        """Say what a union bound needs that is lacking, if anything."""
        code, is_block = self.decoder.code(), not self.has_infinite_spectrum
        if channel._weight is None:
            return f"a memoryless channel, got {channel}"
        if channel._weight == "psk" and self.hard:
            return "soft decisions on a PSK channel, got hard ones"
        if self.pattern is not None:
            return "frames that are not punctured; simulate the code's punctured(pattern) instead"
        if self.mode != "zero-tail" and self.decoder._register.memory:
            return f'the mode "zero-tail", got {self.mode!r}'
        if for_symbols and (is_block or code.exponent() > 1):
            # The input spectrum counts the wrong digits only when the zero message is sent.
            return f"a convolutional code over a field, where digits do not carry, got the {code}"
        if not is_block and code.is_catastrophic():
            return "a code with a spectrum, got a catastrophic one"
        return None

    def spectrum(self, weight: str, terms: int, for_symbols: bool) -> dict[Any, float]:
        """Return, for each distance, the factor of its pairwise error probability in the union bound."""
        code, register = self.decoder.code(), self.decoder._register
        if for_symbols:
            counts, factor = self.decoder._encoder.input_spectrum(terms, weight), 1 / register.k
        elif not self.has_infinite_spectrum:
            counts, factor = {d: a for d, a in code.weight_distribution(weight).items() if d}, self.blocks
        else:
            # The difference of two frames is a codeword, whose error events start at one of these times.
            starts = self.blocks + register.memory - int(min(code.row_degrees()))
            counts, factor = code.distance_spectrum(terms, weight), starts
        return {d: factor * float(min(count, 10**300)) for d, count in counts.items() if count}
