"""Binary codes from and to the octal generators of engineers' tables and tools."""

from typing import cast

from sage_zpr._checks import shown
from sage_zpr._types import MatrixLike
from sage_zpr.codes.convolutional_code import ZprConvolutionalCode
from sage_zpr.codes.p_encoder import PEncoder
from sage_zpr.codes.ring_encoder import RingEncoder
from sage_zpr.reading._octal import read_octal


def from_octal(
    generators: MatrixLike,
    convention: str,
    constraint_lengths: object = None,
    feedback: MatrixLike = None,
    *,
    base: int | None = None,
) -> ZprConvolutionalCode:
    r"""
    Return the binary code with these octal generators.

    INPUT:

    - ``generators`` -- rows of strings of octal digits, or a single row
    - ``convention`` -- there is no default, since the same digits give different codes:

      - ``"matlab"``: the leftmost bit of the constraint length is `D^0`, so `1 + D^2 + D^3` is ``"13"``
      - ``"lsb"``: bit `i` is `D^i`, so it is ``"15"``
      - ``"left-justified"``: the leftmost bit of the first digit is `D^0`, so it is ``"54"``

    - ``constraint_lengths`` -- the number of bits in each row; by default, that of its longest entry
    - ``feedback`` -- a denominator for each row. The result is then the ``code()`` of
      :meth:`RingEncoder.from_octal`; for frames with that feedback, use the encoder itself.
    - ``base`` -- 2, 8, 10 or 16, for digits with none of the prefixes ``0b``, ``0o`` and ``0x``. Without it
      they are octal, and there is a warning if they are all 0 or 1. With ``base=10``, an entry may be an
      integer.

    The code's ``p_encoder()`` has these rows if they are reduced. To keep rows that are not, use
    :meth:`RingEncoder.from_octal`.

    EXAMPLES::

        sage: zpr_codes.from_octal([["13", "17"]], "matlab").p_encoder().generator_matrix()
        [    D^3 + D^2 + 1 D^3 + D^2 + D + 1]
        sage: C = zpr_codes.from_octal([["23", "35", "0"], ["0", "5", "13"]], "matlab", [5, 4]); C
        (3, 2, 7) convolutional code over Finite Field of size 2
        sage: A = zpr_codes.from_octal(["171", "133"], "matlab")
        sage: A == zpr_codes.from_octal(["0x4f", "0x6d"], "lsb")
        True
        sage: A == zpr_codes.from_octal([79, 109], "lsb", base=10)
        True
        sage: zpr_codes.from_octal(["111", "101"], "matlab", base=2).generator_matrix()
        [D^2 + D + 1     D^2 + 1]
        sage: zpr_codes.from_octal([["18", "7"]], "matlab")
        Traceback (most recent call last):
        ...
        ValueError: generators[0][0] must have only the octal digits 0 to 7, got '18'; for another base...
    """
    if feedback is not None:
        encoder = RingEncoder.from_octal(generators, convention, constraint_lengths, feedback, base=base)
        return cast(ZprConvolutionalCode, encoder.code())
    return ZprConvolutionalCode(read_octal(generators, convention, constraint_lengths, base))


def to_octal(code: ZprConvolutionalCode | PEncoder | RingEncoder, convention: str) -> list[list[str]]:
    """
    Return the octal generators of a binary code or encoder, in one of the conventions of ``from_octal``.

    The constraint length of each row is its degree plus 1.

    EXAMPLES::

        sage: C = ZprConvolutionalCode([["1 + D^2 + D^3"]], ring=GF(2))
        sage: [zpr_codes.to_octal(C, convention) for convention in ("matlab", "lsb", "left-justified")]
        [[['13']], [['15']], [['54']]]
    """
    if not isinstance(code, ZprConvolutionalCode | PEncoder | RingEncoder):
        raise TypeError(
            f"code must be a ZprConvolutionalCode, a PEncoder or a RingEncoder, got {shown(code)}"
        )
    return cast(list[list[str]], code.to_octal(convention))
