"""A p-encoder as engineers use one: flat frames, its trellis, and octal generators."""

from typing import Any

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from sage_zpr._types import Array, Int, Ring
from sage_zpr.algebra._blocking import MODES
from sage_zpr.codes._register import ShiftRegister
from sage_zpr.codes._symbols import punctured, with_offset
from sage_zpr.codes.gray_image import GrayImage
from sage_zpr.codes.trellis import Trellis
from sage_zpr.reading._frames import as_offset, as_residues, in_the_form_of
from sage_zpr.reading._names import as_name
from sage_zpr.reading._octal import read_octal, write_octal
from sage_zpr.rings._moduli import coefficient_ring


class EncoderSymbols:
    """The methods of ``PEncoder`` that see it as a shift register."""

    @classmethod
    def from_octal(
        cls: Any, generators: Any, convention: str, constraint_lengths: Any = None, *, base: int | None = None
    ) -> Any:
        """
        Return the binary encoder with exactly these rows, reduced or not.

        The arguments are those of ``zpr_codes.from_octal``.

        EXAMPLES::

            sage: PEncoder.from_octal([["13", "17"]], "lsb").generator_matrix()
            [      D^3 + D + 1 D^3 + D^2 + D + 1]
        """
        return cls(read_octal(generators, convention, constraint_lengths, base))

    def to_octal(self: Any, convention: str) -> list[list[str]]:
        """
        Return the rows of a binary encoder in octal, in one of the conventions of ``zpr_codes.from_octal``.

        In the convention ``"matlab"`` they go with :meth:`constraint_lengths`.

        EXAMPLES::

            sage: PEncoder.from_octal(["171", "133"], "matlab").to_octal("left-justified")
            [['744', '554']]
        """
        return write_octal(self.generator_matrix(), convention)

    def constraint_lengths(self) -> list[Int]:
        """
        Return each row's degree plus 1, which is what MATLAB calls its constraint length.

        EXAMPLES::

            sage: PEncoder.from_octal("[23 35 0; 0 5 13]", "matlab").constraint_lengths()
            [5, 4]
        """
        return [Integer(degree + 1) for degree in self._shift_register().degrees]

    def encode_symbols(
        self, digits: Any, mode: str = "zero-tail", pattern: Any = None, offset: Any = None
    ) -> Any:
        """
        Return the flat symbols of a frame, block by block, in the order of MATLAB's ``convenc``.

        INPUT:

        - ``digits`` -- a flat list, a NumPy array, or text such as ``"1011"``, with `k` digits for each
          block. An array gives an array, and anything else a list.
        - ``mode`` -- how the frame ends:

          - ``"zero-tail"``: as many zero blocks follow as the largest row degree
          - ``"truncated"``: it stops with the message
          - ``"tail-biting"``: the registers start with the end of the message

        - ``pattern`` -- a puncturing pattern of 0s and 1s, with a row for each output and a column for
          each block of its period, or flat, in the order sent. The symbols at its 0s are left out.
        - ``offset`` -- a block that is added to each output block: ``[0, 1]`` inverts the second output
          of a binary encoder

        EXAMPLES::

            sage: E = PEncoder.from_octal(["7", "5"], "matlab")
            sage: E.encode_symbols([1, 0, 1])
            [1, 1, 1, 0, 0, 0, 1, 0, 1, 1]
            sage: E.encode_symbols([1, 0, 1], "tail-biting")
            [0, 1, 0, 1, 0, 0]
            sage: E.encode_symbols([1, 0, 1], "truncated", pattern=[[1, 0, 1], [1, 1, 0]])
            [1, 1, 0, 0]
            sage: E.encode_symbols("101", "truncated", offset=[0, 1])
            [1, 0, 1, 1, 0, 1]
        """
        n, q = self._shift_register().n, self._shift_register().q
        frame = with_offset(self._frame(digits, mode), as_offset(offset, n, q), q)
        return in_the_form_of(digits, punctured(frame, pattern))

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
        Return the trellis code over `\GF{p}` that this encoder and the Gray map give.

        EXAMPLES::

            sage: E = PEncoder.from_generators(matrix(Zmod(4), [[1, 3]]))
            sage: E.gray_image().encode([1, 0])
            (0, 1, 1, 0)
        """
        return GrayImage(self)

    @cached_method
    def _shift_register(self: Any) -> ShiftRegister:
        return ShiftRegister.of(self.generator_matrix())

    def _frame(self: Any, digits: Any, mode: Any) -> Array:
        """Return the blocks of symbols for the user's flat digits."""
        self._warn_of_other_rows()
        register: ShiftRegister = self._shift_register()
        mode, k = as_name(mode, "mode", MODES), register.k
        flat = as_residues(digits, "digits", register.p, register.q, width=k)
        blocks = len(flat) // max(k, 1)
        if blocks * k != len(flat):
            raise ValueError(f"digits must come in whole blocks of k = {k}, got {len(flat)}")
        return register.encode(flat.reshape(blocks, k), mode)

    # What a trellis asks of its encoder. A Gray image answers differently.

    def _trellis_subject(self: Any) -> Any:
        return self.code()

    def _label_ring(self: Any) -> Ring:
        return coefficient_ring(self.generator_matrix().base_ring())

    def _branch_labels(self, blocks: Array) -> Array:
        return blocks
