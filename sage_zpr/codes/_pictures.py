"""The pictures of codes and encoders, which load the plotting folder only when asked for."""

from typing import Any

from sage_zpr._types import Graphics, Int, WeightLike
from sage_zpr.rings._moduli import is_polynomial_ring


class _Pictures:
    """The pictures of a p-encoder. A subclass gives ``_pictured_encoder``."""

    def _pictured_encoder(self) -> Any:
        raise NotImplementedError

    def _convolutional_encoder(self, what: str) -> Any:
        encoder = self._pictured_encoder()
        if not is_polynomial_ring(encoder.generator_matrix().base_ring()):
            raise ValueError(f"the code must be convolutional to have {what}, got the {encoder.code()}")
        encoder.code()._check_nonzero(what)
        return encoder

    def plot_trellis(self, blocks: Int = None, path: Any = None, **options: Any) -> Graphics:
        """
        Return a picture of the trellis from the zero state, with a colour for each input.

        A state is named by the digits in each row's register, the newest first. In a small trellis each
        branch bears ``input/output``; in a larger one, a table beside the states gives the outputs. It can
        have 32 states, 16 branches from each, 256 branches in all, and 20 blocks.

        INPUT:

        - ``blocks`` -- the number of steps; by default, enough to show every branch and all of ``path``
        - ``path`` -- a codeword to highlight
        - ``options`` -- those of Sage's ``show``, here and in every other picture

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: C.plot_trellis(path=C.minimum_weight_codeword("lee"))
            Graphics object consisting of ... graphics primitives
            sage: zpr_codes.from_octal(["171", "133"], "matlab").plot_trellis()
            Traceback (most recent call last):
            ...
            ValueError: a legible picture can have at most 32 states, got 64;
            the trellis has branches() and digraph() for larger ones
        """
        return self._pictured_encoder().trellis().plot(blocks, path, **options)

    def plot_survivors(
        self, symbols: Any, weight: WeightLike = "hamming", mode: str = "zero-tail", **options: Any
    ) -> Graphics:
        """
        Return a picture of Viterbi's algorithm on the flat received ``symbols``, with ``None`` if erased.

        Each state shows its metric. The branch that survives into it is blue, the discarded ones are grey,
        and the decoded path is highlighted. All come from :meth:`ViterbiDecoder.survivors` and
        ``decode_symbols``. The ``mode`` is ``"zero-tail"`` or ``"truncated"``, and the limits are those of
        :meth:`plot_trellis`.

        EXAMPLES::

            sage: C = zpr_codes.from_octal(["7", "5"], "matlab")
            sage: C.plot_survivors([1, 1, 0, 0, None, 0, 0, 1, 0, 1, 1, 1])
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._survivors import plot_survivors

        return plot_survivors(self._convolutional_encoder("survivors"), symbols, weight, mode, options)

    def plot_state_diagram(self, **options: Any) -> Graphics:
        """
        Return a picture of the states, at most 16, with the branches as arrows that bear ``input/output``.

        Parallel branches share an arrow. Where the labels have no room, a table gives the outputs.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 3D"]], ring=Zmod(4)).plot_state_diagram()
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._state_diagram import plot_state_diagram

        return plot_state_diagram(self._pictured_encoder().trellis(), options)

    def plot_circuit(self, **options: Any) -> Graphics:
        r"""
        Return a picture of the p-encoder as shift registers, one for each row, with multipliers and adders.

        The cells hold digits, so there are `p^\delta` states. Wires are joined only at a dot. It can have
        24 inputs and cells, 12 outputs, and a modulus of 10 decimal digits.

        EXAMPLES::

            sage: zpr_codes.MDSCode(Zmod(169), 3, 3, 3).plot_circuit()
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._circuit import plot_circuit

        encoder = self._convolutional_encoder("a circuit")
        return plot_circuit(encoder._shift_register(), encoder.code().base_ring().variable_name(), options)

    def plot_distances(self, j: Int = None, weight: WeightLike = "hamming", **options: Any) -> Graphics:
        """
        Return a chart of the column and row distances from 0 to ``j``, and of the free distance.

        In the Hamming weight it shows the Singleton bound too. ``j`` is at most 40, and by default twice
        the largest row degree plus 3.

        EXAMPLES::

            sage: zpr_codes.from_octal(["17", "15"], "matlab").plot_distances()
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._distances import plot_distances

        return plot_distances(self._convolutional_encoder("column distances"), j, weight, options)

    def plot_spectrum(self, terms: Int = 8, weight: WeightLike = "hamming", **options: Any) -> Graphics:
        """
        Return a bar chart of ``distance_spectrum(terms, weight)``, on a logarithmic scale; at most 24 terms.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: C.plot_spectrum(7, "lee")
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._distances import plot_spectrum

        return plot_spectrum(self._convolutional_encoder("a spectrum to draw"), terms, weight, options)


class CodePictures(_Pictures):
    """The pictures of a convolutional code, which are those of its ``p_encoder()``."""

    def _pictured_encoder(self: Any) -> Any:
        return self.p_encoder()


class EncoderPictures(_Pictures):
    """The pictures of a p-encoder."""

    def _pictured_encoder(self) -> Any:
        return self
