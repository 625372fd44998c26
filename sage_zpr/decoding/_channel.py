"""What the channels share: their space, their seed, and the passage from words to flat symbols."""

import math
from typing import Any

import numpy
from sage.coding.channel import Channel
from sage.modules.free_module import FreeModule, FreeModule_generic
from sage.rings.complex_double import CDF
from sage.rings.integer import Integer
from sage.rings.real_double import RDF

from sage_zpr._checks import as_integer, as_seed, shown
from sage_zpr._storage import Stored
from sage_zpr._types import Array
from sage_zpr.codes._facade import FacadeCode
from sage_zpr.codes._register import blocks_of_word, word_of_blocks
from sage_zpr.reading._frames import as_residues, in_the_form_of
from sage_zpr.reading._words import as_word
from sage_zpr.rings._matrices import check_size
from sage_zpr.rings._moduli import coefficient_ring, is_polynomial_ring, ring_latex


def as_real(value: Any, name: str, least: float, most: float) -> float:
    """Return ``value`` as a ``float`` from ``least`` to ``most``."""
    try:
        if isinstance(value, str | bytes | bool) or hasattr(value, "modulus"):
            raise TypeError
        number = float(value)
    except OverflowError:
        number = math.inf
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be a real number, got {shown(value)}") from None
    if not least <= number <= most:
        raise ValueError(f"{name} must be from {least} to {most}, got {shown(value)}")
    return number


def random_residues(source: numpy.random.Generator, least: int, bound: int, count: int) -> Array:
    """Return ``count`` uniform integers from ``least`` up to ``bound``, of any size."""
    if bound < 2**63:
        return source.integers(least, bound, count)
    size = bound.bit_length() // 8 + 17  # the spare 128 bits make the bias negligible
    draws = [least + int.from_bytes(source.bytes(size), "little") % (bound - least) for _ in range(count)]
    return numpy.array(draws, dtype=object)


class CoefficientChannel(Stored, Channel):
    """A channel that acts on each coefficient. A subclass gives ``_pass``, ``_title`` and ``_parameter``."""

    _parameter: Any
    _parameter_name: str  # for the head of a column, and the axis of a plot
    # The weight, if any, in which the chance of confusing two words depends only on their distance.
    _weight: str | None = None

    def __init__(self, space: Any, seed: Any) -> None:
        if isinstance(space, FacadeCode):
            space = space.ambient_space()
        if not isinstance(space, FreeModule_generic):
            raise TypeError(f"space must be a code or its ambient space, got {shown(space)}")
        self._ring, self._n = space.base_ring(), int(space.degree())
        as_integer(self._n, "the degree of space", minimum=1)
        self._q = int(coefficient_ring(self._ring, "the ring of space").order())
        self._seed = None if seed is None else as_seed(seed)
        self._source = None if seed is None else numpy.random.default_rng(self._seed)
        space = FreeModule(self._ring, self._n)
        Channel.__init__(self, space, space)

    def _stored_arguments(self) -> tuple[Any, ...]:
        return self._ring, self._n, self._parameter, self._seed

    @classmethod
    def _restored(cls, version: int, arguments: tuple[Any, ...]) -> Any:
        ring, n, *rest = arguments
        return cls(FreeModule(ring, n), *rest)

    def _title(self) -> str:
        raise NotImplementedError

    def _repr_(self) -> str:
        return f"{self._title()} over {coefficient_ring(self._ring)}"

    def _latex_(self) -> str:
        return rf"\text{{{self._title()} over }} {ring_latex(self._ring)}"

    def _pass(self, symbols: Array, source: numpy.random.Generator) -> Array:
        """Return what is received for flat ``symbols``, which are left as they are."""
        raise NotImplementedError

    def _confusion(self, distance: Any) -> float:
        """Return the chance that a word at this distance from the one sent is at least as likely."""
        raise NotImplementedError

    def _check_rate(self, bits: float) -> None:
        """Refuse to carry so many message bits in a symbol, if the channel was set up for another rate."""

    def _as_output(self, received: Array) -> Any:
        return word_of_blocks(received.reshape(-1, self._n), self._ring)

    def _generator(self) -> numpy.random.Generator:
        return self._source or numpy.random.default_rng(as_seed(None))

    def parameter(self) -> Any:
        """
        Return the count, the probability or the decibels that the channel was made with.

        EXAMPLES::

            sage: zpr_channels.SymmetricChannel(Zmod(4)^2, 1/8).parameter()
            0.125
        """
        return Integer(self._parameter) if isinstance(self._parameter, int) else RDF(self._parameter)

    def output_space(self) -> Any:
        """
        Return the space of the received word, which an erasure channel pairs with the erased places.

        A PSK channel returns vectors of any length, so for it this is the field of their entries.

        EXAMPLES::

            sage: zpr_channels.PSKChannel(Zmod(4)^2, esn0=3).output_space()
            Complex Double Field
        """
        return self._output_space

    def transmit(self, message: Any, blocks: Any = None) -> Any:
        """
        Return what is received when the word ``message`` is sent. Calling the channel does the same.

        A word does not know of its trailing zero blocks: ``blocks`` says how many are sent in all,
        and is by default the word's degree plus 1.

        EXAMPLES::

            sage: R.<D> = Zmod(4)[]
            sage: channel = zpr_channels.FixedErrorChannel(R^2, 3)
            sage: codeword_weight(channel.transmit(vector(R, [0, 0]), blocks=10))
            3
        """
        word = as_word(message, "message", self._ring, self._n, "for a flat frame, use transmit_symbols")
        table = blocks_of_word(word, self._q, 1)
        if blocks is not None:
            blocks = as_integer(blocks, "blocks", len(table), None if is_polynomial_ring(self._ring) else 1)
            check_size(blocks * self._n, "the word sent")
            table = blocks_of_word(word, self._q, blocks)
        return self._as_output(self._pass(table.ravel(), self._generator()))

    __call__ = transmit_unsafe = transmit

    def transmit_symbols(self, symbols: Any) -> Any:
        """
        Return what is received for flat symbols, in the form that the decoders read.

        A list gives a list, and a NumPy array an array.

        EXAMPLES::

            sage: zpr_channels.SymmetricChannel(GF(2)^2, 1).transmit_symbols([0, 1, 1, 0])
            [1, 0, 0, 1]
        """
        received = self._pass(as_residues(symbols, "symbols", self._q, self._q), self._generator())
        if received.dtype.kind != "c":
            return in_the_form_of(symbols, received)
        return received if isinstance(symbols, numpy.ndarray) else [CDF(x) for x in received.tolist()]
