"""The parsers on random text: a value that an oracle confirms, or a clear error, in linear work."""

import sys
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import GF, ZZ, Zmod
from strategies import word_of

import sage_zpr as z
from sage_zpr import ZprBlockCode, ZprConvolutionalCode, zpr_codes

PIECES = [
    *"0123 \t\n,;&|()[]{}+-*/^.'\"$=?Dxe²−\\",
    *["10", "D^", "**", "  ", r"\\", r"\frac", r"\left(", r"\right)", r"\cdot", r"\hline", "0x", "0b", "1.0"],
    *[
        r"\begin{pmatrix}",
        r"\end{pmatrix}",
        r"\begin{array}{r|r}",
        r"\end{array}",
        "matrix(",
        "G = ",
        "[-+-]",
    ],
]
CODE = zpr_codes.from_octal(["7", "5"], "matlab")
DOORS = [
    lambda text: z.leading_coefficient_matrix(text, Zmod(4)),
    lambda text: z.leading_coefficient_matrix([[text, 1]], GF(3)),
    lambda text: z.p_adic_expansion(text, Zmod(4)),
    lambda text: z.codeword_weight(text, ring=Zmod(4)),
    lambda text: ZprConvolutionalCode.from_digits(text, Zmod(4)),
    lambda text: ZprBlockCode.from_digits(text, Zmod(16)),
    lambda text: zpr_codes.from_octal(text, "matlab"),
    lambda text: CODE.encode(text),
    lambda text: CODE.encoder().encode_symbols(text),
    lambda text: CODE.encoder().encode_symbols("10", pattern=text),
    lambda text: CODE.decoder().decode_symbols(text, "truncated"),
]
NAMES = "G", "x", "v", "rows", "generators", "message", "digits", "pattern", "symbols", "a flat pattern"


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=8))
def test_any_text_gives_a_result_or_an_error_that_names_the_argument(text):
    for door in DOORS:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", z.AmbiguousInputWarning)
            try:
                door(text)
            except (TypeError, ValueError) as error:
                assert str(error).startswith(NAMES)


def expressions():
    """Pairs of text and its value, which Sage works out over the integers."""
    x = ZZ["x"].gen()
    leaves = st.just(("D", x)) | st.integers(0, 9).map(lambda c: (str(c), c * x**0))
    spaces = st.sampled_from(["", " "])

    def larger(parts):
        return st.one_of(
            st.builds(lambda a, b, s: (f"{a[0]}{s}+{s}{b[0]}", a[1] + b[1]), parts, parts, spaces),
            st.builds(lambda a, b, s: (f"{a[0]}{s}-{s}({b[0]})", a[1] - b[1]), parts, parts, spaces),
            st.builds(
                lambda factors, sign: (
                    sign.join(f"({f[0]})" for f in factors),
                    ZZ["x"].prod(f[1] for f in factors),
                ),
                st.lists(parts, min_size=2, max_size=5),
                st.sampled_from(["", "*", " · ", r"\times "]),
            ),
            st.builds(lambda a, e: (f"(-({a[0]})^{{{e}}})", -(a[1] ** e)), parts, st.integers(0, 3)),
            st.builds(lambda a: (f"(({a[0]})(D + 2))/(D + 2)", a[1]), parts),
            st.builds(lambda a: (f"D^-2*({a[0]})*D**3", a[1] * x), parts),
        )

    return st.recursive(leaves, larger, max_leaves=12)


@settings(max_examples=150)
@given(expressions(), st.sampled_from([2, 4, 9, 2**70]))
def test_an_expression_has_the_value_that_sage_gives_it(expression, q):
    text, value = expression
    R = Zmod(q)["D"]
    (row,) = z.p_generator_sequence([[f"0 + {text}", 1]], R)[:1]
    assert word_of(row)[0] == [int(c) for c in R(value.list()).list()]


def test_text_is_never_evaluated(tmp_path):
    path = tmp_path / "proof"
    for door in DOORS:
        with pytest.raises((TypeError, ValueError)):
            door(f"open({str(path)!r}, 'w')")
    assert not path.exists()


def calls_to_read(text):
    """Count calls rather than seconds, which depend on the machine."""
    count = 0

    def counter(*_):
        nonlocal count
        count += 1

    sys.setprofile(counter)
    try:
        z.leading_coefficient_matrix(text, Zmod(4))
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize(
    "write",
    [
        lambda n: " + ".join(f"3D^{i}" for i in range(n)),
        lambda n: "(1+D)" * n,
        lambda n: "D" * n + "/D" * n,
        lambda n: "1 " * n,
        lambda n: "[" + "[1, D], " * n + "]",
        lambda n: "(" * 40 + "D +\n" * n + "1" + ")" * 40,
        lambda n: r"\begin{pmatrix}" + "D^{2} & " * n + r"1\end{pmatrix}",
    ],
)
def test_twice_the_text_takes_twice_the_steps(write):
    assert calls_to_read(write(600)) < 2.2 * calls_to_read(write(300))


@pytest.mark.parametrize(
    "piece", ["[", "(", "1", " ", "\n", "\\", "²", "e\u0301\u0323", "[-", r"\begin{array}", "^", "1."]
)
def test_long_nonsense_is_refused(piece):
    with pytest.raises(ValueError, match="^generators"):
        ZprConvolutionalCode(piece * 200_000, Zmod(4))


def test_a_short_text_cannot_ask_for_long_work():
    with pytest.raises(ValueError, match="too many terms"):
        ZprConvolutionalCode([["(1+D)^999999"]], Zmod(2**4000))
    with pytest.raises(ValueError, match="too many terms"):
        ZprConvolutionalCode([["+".join(["(1+D)^9999"] * 1000)]], Zmod(2**1000))
