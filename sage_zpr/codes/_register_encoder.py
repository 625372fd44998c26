"""What the encoders share as shift registers: frames, trellises, structure, spectra and pictures."""

from typing import TYPE_CHECKING, Protocol, cast, runtime_checkable

from sage_zpr._checks import as_integer, as_list
from sage_zpr._sage import (
    RDF,
    Graphics,
    Integer,
    Matrix,
    Real,
    RingElement,
    cached_method,
    lazy_attribute,
)
from sage_zpr._storage import stored_class
from sage_zpr._types import FrameLike, PatternLike, RealLike, Row, Symbols, WeightLike, WordLike
from sage_zpr.algebra._inverses import RightInverses
from sage_zpr.algebra._products import times
from sage_zpr.codes._encoder import EncodedCode, MatrixEncoder
from sage_zpr.codes.gray_image import GrayImage
from sage_zpr.codes.trellis import Trellis
from sage_zpr.decoding._protocols import DecodedCode
from sage_zpr.decoding._union_bounds import symbol_terms, union_bound
from sage_zpr.decoding.viterbi import ViterbiDecoder
from sage_zpr.decoding.zpr_channels import PSKChannel
from sage_zpr.distance._reals import by_weight
from sage_zpr.distance._spectra import MAX_TERMS, Spectra, spectra
from sage_zpr.distance._transfer import transfer_function
from sage_zpr.distance.weights import Weight, as_weight
from sage_zpr.reading._entries import is_sequence
from sage_zpr.reading._frames import ERASED, MODES, Frame, as_symbols, in_the_form_of
from sage_zpr.reading._names import as_name
from sage_zpr.rings._chain_ring import ChainRing, FiniteRing
from sage_zpr.rings._packed import PackedMatrix
from sage_zpr.systems._frames import as_framing
from sage_zpr.systems._realization import Realization
from sage_zpr.systems._state_space import state_space
from sage_zpr.systems._trellis import TrellisSection

_MAX_DELAY = 10**6


@runtime_checkable
class TrellisCode(EncodedCode, DecodedCode, Protocol):
    """What an encoder with registers asks of its code."""

    _has_typed_fractions: bool

    def _check_nonzero(self, what: str) -> None: ...


class _ConvolutionalCode(TrellisCode, Protocol):
    def _known_distance(self, weight: Weight) -> Real | None: ...

    def column_distances(self, j: int, weight: WeightLike = ...) -> list[Real]: ...

    def row_degree_bound(self) -> Integer: ...

    def singleton_bound(self) -> Integer: ...


def code_of(G: PackedMatrix[FiniteRing]) -> TrellisCode:
    """Return the code of these rows."""
    # A code makes its encoder, and an encoder its code. This side goes by name, so that imports run one way.
    names = (
        ("ZprBlockCode", "ZprConvolutionalCode")
        if isinstance(G.ring, ChainRing)
        else ("CRTBlockCode", "CRTCode")
    )
    return cast(TrellisCode, stored_class(names[bool(G.space.variable)])(G))


class RegisterEncoder(MatrixEncoder):
    """
    An encoder with a shift register for each row.

    A subclass gives ``_realization``, ``_as_blocks``, ``is_reduced`` and ``row_distance``.
    """

    _code: TrellisCode

    if TYPE_CHECKING:

        def code(self) -> TrellisCode: ...

    @property
    def _realization(self) -> Realization:
        raise NotImplementedError

    def _as_blocks(self, message: FrameLike) -> Symbols:
        """Return the user's flat message with a row for each block."""
        raise NotImplementedError

    def is_reduced(self) -> bool:
        raise NotImplementedError

    def row_distance(self, j: int, weight: WeightLike = "hamming", algorithm: str | None = None) -> Real:
        raise NotImplementedError

    # Frames and trellises.

    @lazy_attribute
    def _section(self) -> TrellisSection:
        return TrellisSection(self._realization, self._realization.ring)

    def _trellis_subject(self) -> object:
        return self._code

    def _image(self, message: Row) -> Row:
        """Return the word of a message."""
        return times(message, self._realization.G)

    def _entered(self, codeword: Row) -> Row | None:
        """Return what enters the registers on a path of this word that leaves them empty, if there is one."""
        return self._unencode(codeword)

    def _frame(self, message: FrameLike, mode: str) -> Symbols:
        """Return the blocks of symbols for the user's flat message."""
        self._warn_of_other_rows()
        mode = as_name(mode, "mode", MODES)
        return self._realization.encode(self._as_blocks(message), mode)

    def _sent(self, message: FrameLike, mode: str, pattern: PatternLike, offset: FrameLike) -> Frame:
        frame, space = self._frame(message, mode), self._realization.G.space
        return in_the_form_of(message, as_framing(space, pattern, offset).send(frame), space.ring)

    def row_degrees(self) -> list[Integer]:
        """
        Return the number of cells in each row's register: the degree of the row, with its denominator.

        EXAMPLES::

            sage: PEncoder.from_generators([["1 + 2D", 1]], ring=Zmod(4)).row_degrees()
            [1, 0]
            sage: RingEncoder([1, "1/(1 + D + D^2)"], GF(2)).row_degrees()
            [2]
        """
        return list(map(Integer, self._realization.degrees))

    def constraint_lengths(self) -> list[Integer]:
        """
        Return each row's degree plus 1, which is what MATLAB calls its constraint length.

        EXAMPLES::

            sage: PEncoder.from_octal("[23 35 0; 0 5 13]", "matlab").constraint_lengths()
            [5, 4]
        """
        return [Integer(degree + 1) for degree in self._realization.degrees]

    def trellis(self) -> Trellis:
        """
        Return the trellis of this encoder's shift registers.

        EXAMPLES::

            sage: PEncoder.from_octal(["171", "133"], "matlab").trellis().state_count()
            64
        """
        return Trellis(self)

    def gray_image(self) -> GrayImage:
        r"""
        Return the trellis code over `\GF{q}` that this encoder and the Gray map give.

        EXAMPLES::

            sage: E = PEncoder.from_generators(matrix(Zmod(4), [[1, 3]]))
            sage: E.gray_image().encode([1, 0])
            (0, 1, 1, 0)
        """
        return GrayImage(self)

    # Structure.

    def state_space(self) -> tuple[Matrix, Matrix, Matrix, Matrix]:
        """
        Return `(A, B, C, E)`, with which `x_{t+1} = x_t A + u_t B` and `v_t = x_t C + u_t E`.

        States, inputs and outputs are rows. The state lists the registers in turn, each from its newest cell
        to its oldest. That is the controller form, as komm has it.

        EXAMPLES::

            sage: RingEncoder([1, "(1 + D^2)/(1 + D + D^2)"], GF(2)).state_space()
            (
            [1 1]         [0 1]
            [1 0], [1 0], [0 0], [1 1]
            )
        """
        return state_space(self._realization)

    @lazy_attribute
    def _is_one_to_one(self) -> bool:
        system = self._realization
        return bool(system.ring.q**self._code._module.dimension == system.alphabet**system.k)

    def _check_linear(self, what: str, other_way: str = "") -> None:
        if not self._realization.is_linear:
            raise ValueError(
                f"the encoder must be linear to have {what}, got a p-encoder over {self._realization.ring}, "
                f"whose digits carry; use {other_way}the code's encoder 'GeneratorMatrix'"
            )

    def _why_catastrophic(self) -> str | None:
        if not self._is_one_to_one:
            return "its rows are dependent, so a message that is not zero has the zero word"
        if self._code._module.is_catastrophic():
            return "a message that never ends has a word that does"
        return None

    def is_catastrophic(self) -> bool:
        """
        Return whether some message of infinite weight has a word of finite weight.

        That is so exactly when the rows are dependent, or the ``code()`` is catastrophic.

        EXAMPLES::

            sage: RingEncoder(["1 + D", "1 + 3D"], Zmod(4)).is_catastrophic()
            True
            sage: RingEncoder([1, "(1 + 3D)/(1 + D)"], Zmod(4)).is_catastrophic()
            False
        """
        return self._why_catastrophic() is not None

    def is_systematic(self) -> bool:
        """
        Return whether each input is sent unchanged as one of the outputs, in whichever positions.

        EXAMPLES::

            sage: RingEncoder(["D/(1 + D)", 1], GF(2)).is_systematic()
            True
            sage: RingEncoder.from_octal(["7", "5"], "matlab").is_systematic()
            False
        """
        return None not in self._realization.systematic_positions

    def is_basic(self) -> bool:
        """
        Return whether the matrix is polynomial, and has a polynomial :meth:`right_inverse`.

        For a p-encoder whose digits carry, this means that its code is its own ``saturation()``, as it does
        over a field.

        EXAMPLES::

            sage: RingEncoder(["1 + D", "D"], Zmod(4)).is_basic(), RingEncoder(["D", 2], Zmod(4)).is_basic()
            (True, False)
        """
        if not (self._is_one_to_one and self._is_polynomial()):
            return False
        return self._code._module.saturation <= self._code._module

    def _is_polynomial(self) -> bool:
        return True

    def is_minimal(self) -> bool:
        """
        Return whether the :meth:`trellis` has as few states as the ``minimal_trellis()`` of the code.

        No encoder of the code's ``saturation()`` has fewer. This is a property of the registers, and not of
        the matrix alone: with one register for each row, a systematic matrix can need more states.

        EXAMPLES::

            sage: RingEncoder(["1 + D + D^2", "1 + D^2"], GF(2)).is_minimal()
            True
            sage: E = RingEncoder(["2D", 1], Zmod(4))
            sage: E.is_minimal(), E.code().p_encoder().is_minimal()
            (False, True)
        """
        system = self._realization
        return bool(system.alphabet**system.degree == system.ring.q**self._code._module.saturation.degree)

    def right_inverse(self, delay: int = 0) -> Matrix:
        r"""
        Return a polynomial matrix `H` with `GH = D^{\text{delay}} I`, so that `vH` is the message of `v`.

        With some delay, every encoder that is not catastrophic has one. If ``delay`` is too small, the
        ``ValueError`` gives the least that will do. A p-encoder has one only over a field.

        EXAMPLES::

            sage: E = RingEncoder(["1 + D + D^2", "1 + D^2"], GF(2))
            sage: E.right_inverse()
            [    D]
            [D + 1]
            sage: E = RingEncoder(["D", 2], Zmod(4))
            sage: E.generator_matrix() * E.right_inverse(1)
            [D]
        """
        system = self._realization
        delay = as_integer(delay, "delay", 0, _MAX_DELAY if system.G.space.variable else 0)
        self._code._check_nonzero("a right inverse")
        self._check_linear("a right inverse", "unencode, or ")
        self._check_noncatastrophic("a polynomial right inverse")
        inverses = RightInverses(system.message_matrix, system.G)
        if (H := inverses.with_delay(delay)) is None:
            raise ValueError(
                f"delay must be at least {inverses.least_delay()} for a right inverse of this encoder, "
                f"got {delay}"
            )
        return H.sage()

    # Spectra.

    def _check_noncatastrophic(self, what: str) -> None:
        if reason := self._why_catastrophic():
            raise ValueError(
                f"the encoder must be noncatastrophic to have {what}, got a catastrophic one: {reason}. "
                "The p_encoder() of the code's saturation() is not catastrophic"
            )

    @property
    def _counted_system(self) -> Realization:
        """The registers on which paths are counted. These are the encoder's, unless it has silent loops."""
        return self._realization

    def _spectrum(self, terms: int, weight: WeightLike, of_inputs: bool) -> dict[Real, Integer]:
        terms, checked = as_integer(terms, "terms", 0, MAX_TERMS), as_weight(weight, self._realization.ring)
        counts = ((d, pair[of_inputs]) for d, pair in self._counted(terms, checked).items())
        return by_weight(counts, checked.is_exact)

    @cached_method
    def _counted(self, terms: int, weight: Weight) -> Spectra:
        self._check_noncatastrophic("a spectrum")
        module = self._code._module
        return spectra(self._counted_system, module, terms, weight) if terms and module.dimension else {}

    def distance_spectrum(self, terms: int, weight: WeightLike = "hamming") -> dict[Real, Integer]:
        """
        Return ``{d: A_d}`` for ``terms`` successive `d` from the free distance, with the zero counts.

        `A_d` counts the paths of weight `d` that leave the zero state of this encoder's shift register at
        time 0 and end on their first return. A catastrophic encoder is refused, and the zero code has no
        terms. With feedback, registers can circle for ever while message and word are both zero. The paths
        are then those of a realization with the fewest states, which has no such loop.

        With rational weights, `d` rises in steps of one over their common denominator. With real weights,
        such as ``"psk"``, the keys are the least ``terms`` weights that occur; those that differ by at most
        one part in `10^{12}` count as one, also when you look one up.

        EXAMPLES::

            sage: E = PEncoder.from_generators([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: E.distance_spectrum(4, "lee")
            {8: 14, 9: 0, 10: 46, 11: 0}
            sage: E.distance_spectrum(2, "psk")
            {16.0: 14, 20.0: 46}

        Counts are exact however large::

            sage: PEncoder([["1 + D^2", "1 + D + D^2"]], ring=GF(2)).distance_spectrum(201)[205] == 2^200
            True
        """
        return self._spectrum(terms, weight, of_inputs=False)

    def input_spectrum(self, terms: int, weight: WeightLike = "hamming") -> dict[Real, Integer]:
        """
        Return ``{d: C_d}``: the number of nonzero message symbols on all the paths that `A_d` counts.

        It depends on the rows as they are given. The arguments are those of :meth:`distance_spectrum`.

        EXAMPLES::

            sage: PEncoder([["1 + D^2", "1 + D + D^2"]], ring=GF(2)).input_spectrum(4)
            {5: 1, 6: 4, 7: 12, 8: 32}
        """
        return self._spectrum(terms, weight, of_inputs=True)

    def transfer_function(self, weight: WeightLike = "hamming") -> RingElement:
        r"""
        Return `\sum W^w I^i L^\ell` over the paths that :meth:`distance_spectrum` counts, exactly.

        A path has the weight `w`, `i` nonzero message symbols and `\ell` branches. The result is a fraction
        of polynomials in ``W``, ``I`` and ``L`` with integer coefficients. So the ``weight`` must be a whole
        number on each symbol. A catastrophic encoder has no transfer function.

        The trellis may have `2^{16}` branches at each step. States with the same ways back to the zero state
        are merged, and at most 128 may be left; :doc:`/limits` also bounds the work.

        EXAMPLES::

            sage: T = RingEncoder(["1 + D + D^2", "1 + D^2"], GF(2)).transfer_function()
            sage: W, I, L = T.parent().gens()
            sage: T == W^5 * I * L^3 / (1 - W*I*L*(1 + L))
            True
            sage: T.derivative(I)(I=1, L=1) == W^5 / (1 - 2*W)^2
            True
        """
        checked = as_weight(weight, self._realization.ring)
        self._check_noncatastrophic("a transfer function")
        return transfer_function(self._counted_system, checked)

    def union_bound(self, ebn0: RealLike, terms: int = 10) -> Real | list[Real]:
        r"""
        Return the first ``terms`` of the union bound on the rate of wrong message symbols, or 1 if less.

        It is `\sum_d C_d \, Q(\sqrt{d E_s / 2 N_0}) / k`, with ``input_spectrum(terms, "psk")``, for PSK in
        Gaussian noise and maximum-likelihood decoding. Only the whole series is a proved bound; its first
        terms are close to it where the noise is low.

        INPUT:

        - ``ebn0`` -- `E_b/N_0` in decibels, as for ``zpr_channels.PSKChannel``; a list gives a list
        - ``terms`` -- the number of distances that occur

        The encoder must be linear and not catastrophic, over `\ZZ_{p^r}` or `\GF{p}`.

        EXAMPLES::

            sage: E = RingEncoder.from_octal(["7", "5"], "matlab")
            sage: E.union_bound(6).n(digits=3)
            7.28e-6
            sage: plot_semilogy(E.union_bound, (4, 8))
            Graphics object consisting of 1 graphics primitive
        """
        terms = as_integer(terms, "terms", 1, MAX_TERMS)
        self._check_linear("a union bound")
        self._code._check_nonzero("a union bound")
        self._check_noncatastrophic("a union bound")
        listed = as_list(ebn0, "ebn0", "a real number, or a list of them") if is_sequence(ebn0) else [ebn0]
        channels = [PSKChannel(self._code, ebn0=x) for x in listed]
        factors = symbol_terms(self, "psk", terms)
        bounds = [RDF(union_bound(factors, channel)) for channel in channels]
        return bounds if is_sequence(ebn0) else bounds[0]

    # Pictures. Sage's plotting is slow to load, and may be missing, so it is imported only here.

    def _convolutional_code(self, what: str) -> _ConvolutionalCode:
        if not self._realization.G.space.variable:
            raise ValueError(f"the code must be convolutional to have {what}, got the {self._code}")
        self._code._check_nonzero(what)
        return cast(_ConvolutionalCode, self._code)

    def plot_trellis(self, blocks: int | None = None, path: WordLike = None, **options: object) -> Graphics:
        """
        Return a picture of the trellis from the zero state, with a colour for each input.

        A state is named by the symbols in each row's register, the newest first. In a small trellis each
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
        return self.trellis().plot(blocks, path, **options)

    def plot_survivors(
        self, symbols: FrameLike, weight: WeightLike = "hamming", mode: str = "zero-tail", **options: object
    ) -> Graphics:
        """
        Return a picture of Viterbi's algorithm on the flat received ``symbols``, with ``None`` if erased.

        Each state shows its metric. The branch that survives into it is blue, the discarded ones are grey,
        and the decoded path is highlighted. All come from :meth:`ViterbiDecoder.survivors` and
        ``decode_symbols``. In a small trellis each branch bears ``input/output``. In a larger one the
        survivors do, and a table beside the states gives all outputs, as far as there is room.

        The ``mode`` is ``"zero-tail"`` or ``"truncated"``, and the limits are those of :meth:`plot_trellis`.

        EXAMPLES::

            sage: C = zpr_codes.from_octal(["7", "5"], "matlab")
            sage: C.plot_survivors([1, 1, 0, 0, None, 0, 0, 1, 0, 1, 1, 1])
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._survivors import check_survivor_picture, plot_survivors

        self._convolutional_code("survivors")
        received = as_symbols(
            symbols, "symbols", self._realization.ring, erasures=True, width=self._realization.n
        )
        branches, decoder = check_survivor_picture(self._section, len(received)), ViterbiDecoder(self, weight)
        flat = [None if x == ERASED else x for x in received.tolist()]
        steps = [
            {int(state): survivor for state, survivor in step.items()}
            for step in decoder.survivors(flat, mode)
        ]
        return plot_survivors(
            branches,
            flat,
            steps,
            [int(cast(Integer, x)) for x in decoder.decode_symbols(flat, mode)],
            options,
        )

    def plot_state_diagram(self, **options: object) -> Graphics:
        """
        Return a picture of the states, at most 16, with the branches as arrows that bear ``input/output``.

        Parallel branches share an arrow. Where the labels have no room, a table gives the outputs.

        EXAMPLES::

            sage: ZprConvolutionalCode([["1 + D", "1 + 3D"]], ring=Zmod(4)).plot_state_diagram()
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._state_diagram import plot_state_diagram

        return plot_state_diagram(self._section, options)

    def plot_circuit(self, **options: object) -> Graphics:
        r"""
        Return a picture of the encoder as shift registers, one for each row, with multipliers and adders.

        The cells of a p-encoder hold digits. Feedback is drawn in red, above the registers. Wires are joined
        only at a dot. It can have
        24 inputs and cells, 12 outputs, and a ring of fewer than `10^{10}` elements.

        EXAMPLES::

            sage: RingEncoder.from_octal(["13", "15"], "matlab", feedback="13").plot_circuit()
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._circuit import plot_circuit

        self._convolutional_code("a circuit")
        return plot_circuit(self._realization, options)

    def plot_distances(
        self, j: int | None = None, weight: WeightLike = "hamming", **options: object
    ) -> Graphics:
        """
        Return a chart of the column and row distances from 0 to ``j``, and of the free distance.

        In the Hamming weight it shows the Singleton bound too. ``j`` is at most 40, and by default twice
        the largest row degree plus 3.

        EXAMPLES::

            sage: zpr_codes.from_octal(["17", "15"], "matlab").plot_distances()
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._canvas import check_at_most
        from sage_zpr.plotting._distances import MOST_J, plot_distances

        code = self._convolutional_code("column distances")
        j = min(MOST_J, 2 * self._realization.memory + 3) if j is None else as_integer(j, "j", minimum=0)
        check_at_most(j, MOST_J, "steps j")
        checked = as_weight(weight, self._realization.ring)
        columns = code.column_distances(j, checked)
        free, rows = code.free_distance(checked), [self.row_distance(0, checked)]
        while len(rows) <= j:  # they fall, and never below the free distance
            rows.append(free if rows[-1] == free else self.row_distance(len(rows), checked))
        bound = code.singleton_bound() if checked.is_hamming else None
        return plot_distances(columns, rows, free, bound, checked, options)

    def plot_spectrum(self, terms: int = 8, weight: WeightLike = "hamming", **options: object) -> Graphics:
        """
        Return a bar chart of ``distance_spectrum(terms, weight)``, on a logarithmic scale; at most 24 terms.

        EXAMPLES::

            sage: C = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
            sage: C.plot_spectrum(7, "lee")
            Graphics object consisting of ... graphics primitives
        """
        from sage_zpr.plotting._canvas import check_at_most
        from sage_zpr.plotting._distances import MOST_TERMS, plot_spectrum

        self._convolutional_code("a spectrum to draw")
        check_at_most(as_integer(terms, "terms", minimum=1), MOST_TERMS, "terms")
        checked = as_weight(weight, self._realization.ring)
        return plot_spectrum(self.distance_spectrum(terms, checked), checked, options)
