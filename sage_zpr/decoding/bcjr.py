"""Decoding each message symbol by its probability."""

import numpy

from sage_zpr._kernel.bcjr import LARGEST_COST, MAX_BRANCHES, ForwardBackward
from sage_zpr._sage import DecodingError, Real, lazy_attribute
from sage_zpr._storage import stored
from sage_zpr._turns import aside
from sage_zpr._types import Doubles, FrameLike, PatternLike, Received, Row, Symbols, WordLike
from sage_zpr.decoding._decoder import ChainRingDecoder
from sage_zpr.decoding._paths import within_memory_limit
from sage_zpr.decoding.viterbi import ViterbiDecoder
from sage_zpr.distance.weights import MAX_TABLE
from sage_zpr.errors import SearchLimitError
from sage_zpr.options import zpr_options
from sage_zpr.reading._costs import as_rounded_costs
from sage_zpr.reading._frames import MODES, Frame
from sage_zpr.reading._names import as_name
from sage_zpr.reading._priors import as_prior_costs, priors_by_frame
from sage_zpr.reading._soft_input import as_ratios, for_each_frame, warn_if_unsigned
from sage_zpr.systems._frames import as_framing
from sage_zpr.systems._trellis import check_branches

_ALGORITHMS = ("exact", "max-log")


def _log_ratios(likelihoods: Doubles) -> Doubles:
    zeros, ones = likelihoods.T
    with numpy.errstate(divide="ignore", over="raise", under="raise"):
        try:
            return numpy.asarray(numpy.log(zeros / ones))
        except FloatingPointError:  # two logarithms are slower, but have room for any ratio
            return numpy.asarray(numpy.log(zeros) - numpy.log(ones))


@stored
class BCJRDecoder(ChainRingDecoder):
    r"""
    The decoder that gives the probability of each message symbol of a frame, given all that was received.

    INPUT:

    - ``encoder`` -- a ``PEncoder`` or a ``RingEncoder``, or a code for its ``p_encoder()``

    :meth:`posteriors` and :meth:`llrs` return the probabilities. :meth:`decode_costs` and :meth:`decode_llrs`
    take the likeliest value of each symbol, which gives the fewest wrong symbols on average. Hard decisions
    say nothing of their reliability, so words and ``decode_symbols`` are decoded as by Viterbi's decoder.

    The trellis may have `2^{22}` branches at each step. Past that, ``SearchLimitError`` is raised.

    ALGORITHM:

    The forward-backward algorithm of [BCJR1974]_. A long frame is computed again from checkpoints, so the
    work stays within ``zpr_options.memory_limit``. A tail-biting frame is summed over every starting state,
    which multiplies the time by the number of states.

    EXAMPLES::

        sage: E = RingEncoder.from_octal(["13", "15"], "matlab", feedback="13")
        sage: B = BCJRDecoder(E); B
        BCJR decoder for the (2, 1, 3) convolutional code over Finite Field of size 2
        sage: received = [1.0 - 2*bit for bit in E.encode_symbols("1001")]
        sage: received[0] = 0.5
        sage: B.llrs(received).round(2)
        array([-3.56,  3.93,  3.93, -3.93])
        sage: B.decode_llrs(received)
        [1, 0, 0, 1]
    """

    _name = "BCJR"
    _decoder_type = {"complete", "always-succeed", "hard-decision", "soft-decision", "error-erasure"}

    def __init__(self, encoder: object) -> None:
        super().__init__(encoder)
        system, advice = self._system, "the Viterbi decoder takes more, but gives no probabilities"
        check_branches(system.alphabet, system.degree + system.k, MAX_BRANCHES, "the BCJR algorithm", advice)
        if system.ring.size > MAX_TABLE:
            raise SearchLimitError(
                f"the BCJR algorithm takes a ring of at most {MAX_TABLE} elements, got {system.ring}"
            )

    @lazy_attribute
    def _kernel(self) -> ForwardBackward:
        system = self._system.with_message()
        inputs = system.values(numpy.arange(system.alphabet)).tolist()
        return ForwardBackward(inputs, system.ring.shape, system.n, system.taps, zpr_options.memory_limit)

    def _shares(
        self, costs: Doubles, mode: str, priors: Doubles | None = None, exact: bool = True
    ) -> tuple[Doubles, bool]:
        """For whole blocks, return a row for each message symbol, and whether it has likelihoods or costs."""
        system = self._system
        blocks = len(costs) // system.n - system.tail(mode)
        system.check_length(blocks, mode)
        if priors is not None and len(priors) != blocks * system.k:
            raise ValueError(
                f"priors must be given for the {blocks * system.k} symbols of the message, without its tail, "
                f"got {len(priors)}"
            )
        with within_memory_limit():
            found = aside(self._kernel.decode)(costs, priors, mode, exact, zpr_options.memory_limit)
        if found is None:
            raise DecodingError("every codeword has infinite cost")
        return found

    def _received(
        self, costs: Doubles, name: str, mode: str, pattern: PatternLike, offset: FrameLike
    ) -> Doubles:
        return as_framing(self._words, pattern, offset).receive(costs, name, self._system.tail(mode))

    def posteriors(
        self,
        costs: FrameLike,
        mode: str = "zero-tail",
        priors: FrameLike = None,
        algorithm: str = "exact",
        pattern: PatternLike = None,
        offset: FrameLike = None,
    ) -> Doubles:
        r"""
        Return the probability of each value of each message symbol.

        INPUT:

        - ``costs`` -- a table with a row for each symbol received and a column for each element `x` of the
          ring, by its number. It holds `-\log P(y \mid x)`, up to a constant in each row, with the natural
          logarithm. ``oo`` forbids a symbol, and ``DecodingError`` is raised if that forbids every frame.
        - ``mode``, ``pattern``, ``offset`` -- as in :meth:`decode_symbols`
        - ``priors`` -- the probabilities before anything is received, in a table like the result; by
          default all values are equally likely
        - ``algorithm`` -- ``"exact"`` sums over all messages, and is right to the rounding of doubles.
          ``"max-log"`` is an approximation, which counts only the likeliest message with each value.

        OUTPUT: a NumPy array with a row for each symbol of the message, without the tail. It has a column
        for each element of the ring or, for a p-encoder, for each digit. Each row adds up to 1.

        EXAMPLES::

            sage: B = BCJRDecoder(RingEncoder([1, 2], Zmod(4)))
            sage: B.posteriors([[0, 1, 0, 1], [0, oo, log(3), oo]]).round(3)
            array([[0.445, 0.055, 0.445, 0.055]])
        """
        mode, algorithm = as_name(mode, "mode", MODES), as_name(algorithm, "algorithm", _ALGORITHMS)
        table = as_rounded_costs(costs, self._words.ring.size, LARGEST_COST)
        known = None if priors is None else as_prior_costs(priors, self._system.alphabet)
        received = self._received(table, "costs", mode, pattern, offset)
        shares, are_likelihoods = self._shares(received, mode, known, algorithm == "exact")
        self._encoder._warn_of_other_rows()
        if not are_likelihoods:
            with numpy.errstate(under="ignore"):
                shares = numpy.exp(shares.min(axis=1, keepdims=True) - shares)
        return numpy.asarray(shares / shares.sum(axis=1, keepdims=True))

    def llrs(
        self,
        llrs: FrameLike,
        mode: str = "zero-tail",
        priors: FrameLike = None,
        algorithm: str = "exact",
        pattern: PatternLike = None,
        offset: FrameLike = None,
    ) -> Doubles:
        r"""
        Return `\log P(0)/P(1)` for each message bit of a binary code, as a NumPy array.

        INPUT:

        - ``llrs`` -- that ratio for each bit received, in a flat list or array. Zero is an erasure, and an
          infinite value is certain. An array of two dimensions has one frame in each row, and so has the
          result.
        - ``priors`` -- that ratio for each message bit before anything is received, in the shape of the
          result; by default zeros
        - ``mode``, ``algorithm``, ``pattern``, ``offset`` -- as in :meth:`posteriors`

        The result includes the priors. For the extrinsic information that a turbo decoder passes on,
        subtract them, and the ratios of the systematic bits.

        EXAMPLES::

            sage: B = zpr_codes.from_octal(["7", "5"], "matlab").decoder("BCJR")
            sage: B.llrs([-2, -1, -1, 3, 1, -2])
            array([-5.])
            sage: B.llrs([-2, -1, -1, 3, 1, -2], priors=[oo])
            array([inf])
        """
        self._check_binary("llrs")
        mode, algorithm = as_name(mode, "mode", MODES), as_name(algorithm, "algorithm", _ALGORITHMS)
        known = priors_by_frame(priors, llrs)

        def decode(frame: FrameLike, is_first: bool) -> Doubles:
            (costs, ratios), before = as_ratios(frame, "llrs", LARGEST_COST), next(known)
            received = self._received(costs, "llrs", mode, pattern, offset)
            prior_costs = None if before is None else as_ratios(before, "priors", LARGEST_COST)[0]
            shares, are_likelihoods = self._shares(received, mode, prior_costs, algorithm == "exact")
            if is_first:
                warn_if_unsigned(frame, ratios, "llrs")
            return _log_ratios(shares) if are_likelihoods else numpy.asarray(shares[:, 1] - shares[:, 0])

        self._encoder._warn_of_other_rows()
        return for_each_frame(llrs, "llrs", self._lone_block, decode)

    def decode_costs(
        self, costs: FrameLike, mode: str = "zero-tail", pattern: PatternLike = None, offset: FrameLike = None
    ) -> Frame:
        """
        Return the flat message in which each symbol has its likeliest value under :meth:`posteriors`.

        EXAMPLES::

            sage: B = zpr_codes.from_octal(["7", "5"], "matlab").decoder("BCJR")
            sage: B.decode_costs([[9, 0], [9, 0], [0, 1], [0, 9], [0, 1], [0, 1]])
            [1]
        """
        letters = self.posteriors(costs, mode, pattern=pattern, offset=offset).argmax(axis=1)
        return self._result(costs, self._system.values(letters))

    def decode_llrs(
        self, llrs: FrameLike, mode: str = "zero-tail", pattern: PatternLike = None, offset: FrameLike = None
    ) -> Frame:
        """
        Return the flat message bits of a binary code: 1 where :meth:`llrs` is negative.

        EXAMPLES::

            sage: B = zpr_codes.from_octal(["7", "5"], "matlab").decoder("BCJR")
            sage: B.decode_llrs([-4, -3, 1, 5, 1, -1])
            [1]
        """
        self._check_binary("decode_llrs")
        return self._result(llrs, (self.llrs(llrs, mode, pattern=pattern, offset=offset) < 0).astype(int))

    def decoding_radius(self) -> Real:
        r"""
        Return `\lfloor (d-1)/2 \rfloor`, the number of wrong hard decisions that are always corrected.

        EXAMPLES::

            sage: zpr_codes.from_octal(["7", "5"], "matlab").decoder("BCJR").decoding_radius()
            2
        """
        return self._radius(2)

    def _for_any_ring(self) -> str:
        return "posteriors or decode_costs"

    @lazy_attribute
    def _viterbi(self) -> ViterbiDecoder:
        return ViterbiDecoder(self._encoder)

    def _message_of_word(self, word: WordLike) -> Row:
        return self._viterbi._message_of_word(word)

    def _codeword_of_word(self, word: WordLike) -> Row:
        return self._viterbi._codeword_of_word(word)

    def _digits(self, received: Received, mode: str) -> Symbols:
        if received.ndim == 1:
            return self._viterbi._digits(received, mode)
        shares, are_likelihoods = self._shares(numpy.asarray(received, float), mode)
        return self._system.values(shares.argmax(axis=1) if are_likelihoods else shares.argmin(axis=1))
