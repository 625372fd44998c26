"""What has two readings is refused, or brings a warning. The message names the call for each reading."""

import itertools
import warnings

import numpy
import pytest
import sympy
from sage.all import GF, QQ, RDF, SR, ZZ, I, LaurentPolynomialRing, PowerSeriesRing, Zmod, matrix, vector

import sage_zpr as z
from sage_zpr import AmbiguousInputError, AmbiguousInputWarning, PEncoder, zpr_codes
from sage_zpr import ZprBlockCode as Block
from sage_zpr import ZprConvolutionalCode as Code

pytestmark = pytest.mark.filterwarnings("error::sage_zpr.AmbiguousInputWarning")
F, Z4 = GF(2), Zmod(4)
D = F["D"].gen()
C, B = Code([[1 + D + D**2, 1 + D**2]]), Block([[1, 0, 1, 3], [0, 2, 0, 2]], Z4)
NOT_REDUCED = [[1, "D", "1+D"], ["D", "1+D^2", "D^2"]]


def table(*cases):
    return pytest.mark.parametrize("call, words", cases, ids=[f"{i} {w}" for i, (_, w) in enumerate(cases)])


@table(
    (lambda: Code([["101", "111"]], F), r"generators\[0\]\[0\].*from_digits.*from_octal"),
    (lambda: Code("[101 111]", F), "from_digits"),
    (lambda: Code([["1", " ０７ "]], Zmod(16)), "from_digits"),
    (lambda: Code([["16"]], Zmod(16)), "modulo 16"),
    (lambda: Code([[["10", "1"]]], F), r"generators\[0\]\[0\]\[0\]"),
    (lambda: Block([["1013"], ["0202"]], Z4), "ZprBlockCode.from_digits"),
    (lambda: Block(["1013", "0202"], Z4), "ZprBlockCode.from_digits"),
    (lambda: z.reduced_p_basis([["11"]], Z4), "from_digits"),
    (lambda: PEncoder([["101"]], F), "from_digits"),
    (lambda: zpr_codes.CRTCode([["101"]], Zmod(6)), "from_digits"),
    (lambda: zpr_codes.CyclicCode(Z4, 7, "3121"), r"\[\[3, 1, 2, 1\]\]"),
    (lambda: zpr_codes.CyclicCode(Z4, 7, ["3121", "2"]), "coefficients"),
    (lambda: C.encode(["101"]), "encode_symbols"),
    (lambda: C.encode("101"), "encode_symbols"),
    (lambda: C.decode_to_message(["11011", "10001"]), "decode_symbols"),
    (lambda: C.decode_to_code("11 10 11"), "decode_symbols"),
    (lambda: ["111", "101"] in C, "coefficients"),
    (lambda: ["1013"] in B, "list of numbers"),
    (lambda: ["11", "01"] in C.gray_image(), "coefficients"),
    (lambda: numpy.ones((2, 3)) in C, r"A\.T\.tolist"),
    (lambda: z.codeword_weight(["101"], ring=F), "list of numbers"),
    (lambda: Code([["1+D D"]], F), r"several entries.*'\*'"),
    (lambda: Code([["1+D D", "1"]], F), "several entries"),
    (lambda: Code([["D+1 D"]], F), "several entries"),
    (lambda: Code(["1 D", "0 D"], F), "several entries"),
    (lambda: Code("[1 + 2 D 1]", Z4), r"'1 \+ 2, D' for two, or '1 \+ 2\*D' for one"),
    (lambda: Code("[1 -D]", Z4), "'1, -D' for two, or '1 - D' for one"),
    (lambda: Code("[D (1+D)]", Z4), "for two"),
    (lambda: Code("[1, 0,\n 0, 1]", Z4), "semicolon"),
    (lambda: Code("1 + D\n+ D^2", Z4), "join the lines"),
    (lambda: Block("1;0;1;3\n0;2;0;2\n", Z4), "spreadsheet.*commas"),
    (lambda: C.punctured("1;0;1;\r\n1;1;0;"), "spreadsheet"),
    (lambda: Code("[1 - 1 0]", Z4), "a difference, or two entries"),
    (lambda: Code(r"[2 \, D \quad D^2]", Z4), "for two"),
    (lambda: Code(r"[2\,D]", Z4), "for two"),
    (lambda: Code("\\begin{pmatrix} 1 & 1 \\ D & 1 \\end{pmatrix}", F), "two backslashes"),
    (lambda: Code("\\begin{pmatrix} 1 & D \\\n -D & 1 \\end{pmatrix}", Z4), "two backslashes"),
    (lambda: Code(r"\begin{pmatrix} 1 & D\(1+D) & 1 \end{pmatrix}", F), "two backslashes"),
    (lambda: Code("\\begin{pmatrix}\n 1 & 1\n D & 1\n\\end{pmatrix}", F), "two backslashes"),
    (lambda: Code(r"1 & 2 \ D & 1", Z4), "two backslashes"),
    (lambda: Code("[ [ Z(3)^0, Z(3) ] ]", GF(3)), "libgap.eval"),
    (lambda: Code([["1e+3"]], Z4), "float"),
    (lambda: Code(numpy.ones((3, 1, 2), int), F), "from_coefficients.*tolist"),
    (lambda: Block.from_digits("1013 0202", Z4), "one row or several"),
    (lambda: Block.from_digits(["10 11"], Zmod(16)), "for each number"),
    (lambda: Block([[1, 1]], GF(11)).decoder().decode_symbols("10 10"), r"\[11\] or \[1, 1\]"),
    (lambda: C.decoder().decode_symbols(["111", "101"]), "order sent"),
    (lambda: C.punctured("110 101"), "'110; 101' for the first, and '110101'"),
    (lambda: zpr_codes.from_octal(["0x4f", "55"], "lsb"), "prefix"),
    (lambda: zpr_codes.from_octal(["0b1", "1"], "lsb", base=16), "binary or hexadecimal"),
    (lambda: zpr_codes.from_octal(["011", "001"], "matlab", base=2), "constraint length 2.*and 3"),
)
def test_two_readings_are_refused(call, words):
    with pytest.raises(AmbiguousInputError, match=words):
        call()


@table(
    (lambda: Code([[171, 133]], F) == Code([[1, 1]], F), "171 is read as 1.*from_digits.*from_octal"),
    (lambda: Code([[0o117, 0o155]], F) == Code([[1, 1]], F), "from_octal"),
    (lambda: Code(matrix(ZZ, [[-5, 1]]), Z4) == Code([[3, 1]], Z4), "-5 is read as 3"),
    (lambda: Code(numpy.array([[7.0, 5.0]]), F) == Code([[1, 1]], F), "7 is read"),
    (lambda: Code("7 5", F) == Code([[1, 1]], F), "7 is read"),
    (lambda: Code([[[1, 3], SR(2)]], F) == Code([[1 + D, 0]]), r"\[0\]\[0\]\[1\] = 3.*1 more"),
    (lambda: [5, 0, 1, 3] in B, r"word\[0\] = 5"),
    (lambda: zpr_codes.CyclicCode(Z4, 3, 3121).cardinality() == 64, "3121"),
    (lambda: Code([["2 D"]], Z4) == Code([["2D"]], Z4), "several entries"),
    (lambda: zpr_codes.from_octal(["111", "101"], "matlab").p_degree() == 6, "base=2.*base=8"),
    (lambda: C.decoder().decode_symbols("(111, 011)") == [1], "2 parts.*interleave"),
    (lambda: C.decoder().decode_symbols("[1 1 1]\n[0 1 1]") == [1], "interleave"),
    (lambda: C.decoder().decode_soft_bits("777; 077", 3) == [1], "interleave"),
    (lambda: C.gray_image().decode_symbols("111 0?1") == [1], "interleave"),
    (lambda: Block([[1, 0], [0, 1]], F).encoder().encode_symbols("100 001") == [1, 0, 0, 0, 0, 1], "2 parts"),
    (lambda: C.decode_to_code([[1, 1], []]) == C.decode_to_code([1, 1]), r"write \[0\]"),
    (lambda: not Block([[1, 1]], F).decode_to_code(vector(RDF, [1, 1])), "PSK samples"),
    (
        lambda: Code([sympy.Matrix([[1, 1]]), sympy.Matrix([[1, 0]])], F).p_dimension() == 2,
        "from_coefficients",
    ),
)
def test_a_doubtful_reading_is_kept_with_one_warning_at_the_users_line(call, words):
    with pytest.warns(AmbiguousInputWarning, match=words) as caught:
        assert call()
    assert [warning.filename for warning in caught] == [__file__]


def test_what_has_one_reading_brings_no_warning():
    assert Block([["15", -15, "10"]], Zmod(16)) == Block([[15, 1, 10]], Zmod(16))
    assert Code([["171D + 133", "2 D"]], Z4) == Code([["3D + 1", "2D"]], Z4)
    assert zpr_codes.from_octal(["111", "101"], "matlab", base=2).trellis().state_count() == 4
    assert zpr_codes.from_octal(["111", "101"], "matlab", base=8).trellis().state_count() == 64
    assert zpr_codes.from_octal(["1", "1"], "matlab").free_distance() == 2
    for frame in ("11 10 11", "11; 10; 11", "(1, 1, 1, 0, 1, 1)", "1110 11"):
        assert C.decoder().decode_symbols(frame) == [1]
    assert Code.from_digits([["101", "111"]], F).free_distance() == 5
    assert "1013" in B and "1012" not in B and "1019" not in B and [1.0, 0.0, 1.0, 3.0] in B
    assert B.decode_to_code(vector(RDF, [1, 0, 1, 3])) == vector(Z4, [1, 0, 1, 3])
    assert (
        C.decode_to_message([[1, 1, 1], [1, 0, 0]])
        == C.decode_to_message(("1+D+D^2, 1", [(2, 1)]))
        == vector([D**0])
    )


@table(
    (lambda: C.encode([1, 0, 1]), "1 entry, got 3.*encode_symbols"),
    (lambda: C([1, 0, 1]), "encode_symbols"),
    (lambda: C.encode([1, 0, 1], "GeneratorMatrix"), "encode_symbols"),
    (lambda: B.encode([1, 0, 1] * 2), "encode_symbols"),
    (lambda: C.gray_image().encode(numpy.ones(3)), "encode_symbols"),
    (lambda: C.decode_to_message([1, 1, 1, 0, 1, 1]), "decode_symbols"),
    (lambda: C.decode_to_code(numpy.ones(6, int), "Erasure"), "decode_symbols"),
    (lambda: C.unencode([1, 1, 1, 0, 1, 1]), "decode_symbols"),
    (lambda: C.gray_image().unencode([1, 1, 1, 0, 1, 1]), "decode_symbols"),
    (lambda: z.zpr_channels.SymmetricChannel(C, 0.1)([1, 1, 1, 0]), "transmit_symbols"),
    (lambda: C.encode([[1, 2]]), r"message\[0\]\[1\].*A_p"),
    (lambda: C.encode([3.0]), "A_p"),
    (lambda: Code([[1 / (1 + D)]]), "must be an integer"),
    (lambda: Code([[LaurentPolynomialRing(F, "t").gen() ** -1]]), "must be an integer"),
    (lambda: Code([[PowerSeriesRing(F, "t")([1, 1], 5)]]), r"O\(t\^5\)"),
    (lambda: Code([[QQ["x"]([0, QQ(1) / 3])]], Z4), "coefficients"),
    (lambda: Code([[1e20]], Z4), "must be an integer"),
    (lambda: Code([[SR(I)]], Z4), "one variable"),
    (lambda: Code([[sympy.E + sympy.Symbol("x")]], Z4), "both"),
    (lambda: Code([[ZZ["s"].gen(), ZZ["t"].gen()]], Z4), "both s and t"),
    (lambda: Code([[D, "p"]]), "both D and p"),
    (lambda: Code([["s", "S"]], F), "both s and S"),
    (lambda: Code({0, 1}, F), "a matrix or a list of rows"),
    (lambda: Code([{0, 1}], F), "a vector or a list"),
    (lambda: Code(matrix(F, 9, 9).parent()), "a matrix or a list of rows"),
    (lambda: Code({C.p_basis(), Code([[1, D]]).p_basis()}), "a matrix or a list of rows"),
    (lambda: Code([[(1 + D).factor() ** 10**12]]), "at most"),
    (lambda: Code(Z4, Z4), "a matrix or a list of rows"),
    (lambda: Code(ZZ, Z4), "at most"),
    (lambda: Code(range(10**12), Z4), "at most"),
    (lambda: B.punctured(itertools.repeat(0)), "at most"),
    (lambda: Code(numpy.ma.array([[1, 1]], mask=[[0, 1]]), F), "masked"),
    (lambda: Code([matrix(F, [[1]]), matrix(F, [[1, 1]])]), "one shape"),
    (lambda: Code([matrix([[D]]), matrix([[D]])]), "constant entries.*stack"),
    (lambda: Code("(1 + D\n\n D)", F), "empty line"),
    (lambda: Code("[1 1]'", F), "one list of rows"),
    (lambda: Code("[1 0]  [1 1]\n[0 1], [0 1]", F), "one list of rows"),
    (lambda: Code(str(numpy.ones((2, 2, 2), int)), F), "one list of rows"),
    (lambda: Code(r"D \begin{pmatrix} 1 \end{pmatrix}", F), "one LaTeX matrix alone"),
    (lambda: Code("\begin{pmatrix} 1", F), "raw string"),
    (lambda: Code.from_digits([[101, 111]], F), "in quotes"),
    (lambda: Code.from_digits([["121"]], F), "digits 0 to 1"),
    (lambda: Block.from_digits(["10", "1"], F), "one length"),
    (lambda: Code.from_parity_check([[1, 1], [1]], F), "H must have rows of one length"),
    (lambda: C.punctured([1, 1, 0]), "whole blocks of n = 2"),
    (lambda: C.encoder().encode_symbols("1 0 x"), "one digit for each symbol"),
    (lambda: C.encoder().encode_symbols("1", offset=[1]), "one block of 2"),
    (lambda: zpr_codes.from_octal([171, 133], "matlab", base=8), "ambiguous.*base=10"),
    (lambda: zpr_codes.from_octal(["91"], "left-justified", base=10), "base must be 2, 8 or 16"),
    (lambda: zpr_codes.from_octal(["7"], "lsb", base=7), "base must be 2, 8, 10 or 16"),
    (lambda: zpr_codes.CyclicCode(Z4, 7, list("3121")), "not a list of coefficients"),
)
def test_what_has_no_reading_is_refused(call, words):
    with pytest.raises((TypeError, ValueError), match=words):
        call()


@pytest.mark.parametrize(
    "use",
    [
        lambda code: code.encode([0, 1]),
        lambda code: code([0, 1]),
        lambda code: code.unencode([1, D, 1 + D]),
        lambda code: code.encoder().encode_symbols([0, 1]),
        lambda code: code.decode_to_message([1, D, 1 + D]),
        lambda code: code.decoder().decode_symbols([0] * 6),
        lambda code: code.gray_image().encode([0, 1]),
    ],
)
def test_a_message_for_other_rows_than_the_users_warns_once(use):
    code = Code(NOT_REDUCED, F)
    word = code.random_element(seed=1)  # none of these has a message
    assert code.decode_to_code(word) == word and code.trellis().path(word) and word in code.gray_image()
    with pytest.warns(AmbiguousInputWarning, match="PEncoder.from_generators") as caught:
        use(code)
    assert len(caught) == 1
    use(code)
    assert code.encode([0, 1]) == vector([D**0, 1 + D, 1])
    assert PEncoder.from_generators(NOT_REDUCED, F).encode([0, 1]) == vector([D, 1 + D**2, D**2])


def test_rows_that_no_p_encoder_can_have():
    with pytest.warns(AmbiguousInputWarning, match=r"RingEncoder.*vector\(u\) \* matrix\(G\)"):
        Block([[1, 1], [1, 0], [0, 1]], F).encode([1, 0], "GeneratorMatrix")


def test_rows_that_the_user_never_typed_bring_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for code in (
            Code(NOT_REDUCED, F).punctured([1, 1, 0]),
            Code(NOT_REDUCED, F).terminated(2, "tail-biting"),
            B.punctured([0]),
            zpr_codes.CyclicCode(Z4, 3, ["1 + x", "2"]),
            zpr_codes.GolayCode(),
            *(zpr_codes.RandomCode(Z4, 3, 3, 2, seed=seed) for seed in range(10)),
        ):
            assert not code.encode([0] * code.p_dimension())
