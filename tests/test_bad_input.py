"""What people type, and the errors for what cannot be meant."""

import numpy
import pytest
from sage.all import GF, QQ, RR, ZZ, PolynomialRing, Zmod, matrix, vector
from sage.coding.encoder import EncodingError

import sage_zpr as z
from sage_zpr import PEncoder, ZprBlockCode, ZprConvolutionalCode, zpr_bounds, zpr_codes

R = Zmod(4)["D"]
D = R.gen()
CODE = ZprConvolutionalCode(matrix(R, [[1 + D, 1]]))
BLOCK = ZprBlockCode([[1, 1, 2]], Zmod(4))


@pytest.mark.parametrize(
    "text, expected",
    [
        ("1+D^2", 1 + D**2),
        ("2D", 2 * D),
        ("D**2", D**2),
        ("D²", D**2),
        ("D¹²+D", D**12 + D),
        ("1 − D", 1 - D),
        ("1–z^3", 1 - D**3),
        ("3x + x^2", 3 * D + D**2),
        ("-D^2", -(D**2)),
        ("2(1+D)(1+D)", 2 + 2 * D**2),
        ("2·D^{10}", 2 * D**10),
        ("$1+2\\cdot D$", 1 + 2 * D),
        ("\ufeff 1\u00a0+\tD\r\n", 1 + D),
        ("１＋Ｄ", 1 + D),
        ("y + 3.0y^2", D + 3 * D**2),
        ("(D^2 - 1)/(D + 1)", D - 1),
        (r"\frac{D^{2} + D}{D}", D + 1),
        ("D^-1 (D + D^2)", 1 + D),
        ("2 D^{2} + D(1 + D)", 3 * D**2 + D),
    ],
)
def test_entries_are_read_as_people_write_them(text, expected):
    assert ZprConvolutionalCode([[1, text]], Zmod(4)).generator_matrix() == matrix(R, [[1, expected]])


@pytest.mark.parametrize(
    "text",
    [
        "",
        " ",
        "1+",
        "D^-1",
        "D⁻¹",
        "D2",
        "1 2",
        "1.5",
        "1/2",
        "(1+D",
        "D+z",
        "1/(1+D)",
        "D/2",
        "D^2/D(1+D)",
        "2ⁿ",
        r"1+D+\cdots",
        "D₂",
        "D^D",
        "1,D",
        "print(1)",
    ]
    + ["D^99999999999", "(1+D)^9999999", "(" * 500 + "1" + ")" * 500, "D^" + "9" * 9999],
)
def test_other_text_is_refused(text):
    with pytest.raises(ValueError, match=r"generators\[0\]\[1\] must be a polynomial"):
        ZprConvolutionalCode([[1, text]], Zmod(4))


def test_the_same_code_in_every_form():
    x = Zmod(4)["x"].gen()
    forms = [
        ([vector(R, [1 + D, 1])], None),
        (vector(R, [1 + D, 1]), None),
        ([[1 + x, 1]], None),
        (((1 + D, numpy.int64(1)),), None),
        (matrix(ZZ["t"], [["1 + t", -3]]), Zmod(4)),
        (matrix(R, [[1 + D, 1]], sparse=True), None),
        (CODE, None),
        (CODE.p_encoder(), None),
    ]
    assert {ZprConvolutionalCode(*form) for form in forms} == {CODE}
    assert ZprConvolutionalCode([["D", 1]], GF(5)) == ZprConvolutionalCode([["D", 1]], Zmod(5))
    assert ZprConvolutionalCode([[1, 1]], GF(5)) != ZprBlockCode([[1, 1]], GF(5))


def test_a_code_does_not_follow_later_changes_to_its_matrix():
    G = matrix(R, [[1 + D, 1]])
    code = ZprConvolutionalCode(G)
    G[0, 0] = 0
    assert code == CODE and G.is_mutable()
    results = [
        code.p_basis(),
        code.generator_matrix(),
        code.p_encoder().generator_matrix(),
        code.encode([1, 1]),
    ]
    assert all(result.is_immutable() for result in results)


def test_encoders_and_decoders_are_named_by_either_keyword():
    assert CODE.encoder(name="GeneratorMatrix") is CODE.encoder(encoder_name="GeneratorMatrix")
    assert CODE.decoder(name="Erasure") is CODE.decoder(decoder_name="Erasure") is not CODE.decoder()
    assert CODE.encoder().unencode(v=CODE.encoder().encode(u=[1, D])) == vector(R, [1, D])


def test_a_message_over_the_prime_field_is_made_of_digits():
    assert CODE.encode(vector(GF(2)["D"], ["D", 1])) == CODE.encode([D, 1])
    assert BLOCK.encode(vector(GF(2), [1, 1])) == BLOCK.encode([1, 1])


@pytest.mark.parametrize(
    "junk", [None, 3, "ab", [1], [1, 2, 3], vector(GF(3), [1, 1]), [0.5, 1], [[1], [1]], CODE]
)
def test_what_is_no_word_is_not_in_the_code(junk):
    assert junk not in CODE


REFUSED = [
    (lambda: ZprConvolutionalCode(matrix(Zmod(6)["D"], [[1, 2]])), ValueError, "got 6.*CRTCode"),
    (lambda: ZprBlockCode([[1]], Zmod(1)), ValueError, "modulus from 2"),
    (lambda: ZprBlockCode([[1]], Zmod(2**5000)), ValueError, "5001 bits"),
    (lambda: ZprBlockCode([[1, 1]], 4), TypeError, "ring must be Zmod.*got 4"),
    (lambda: ZprBlockCode(matrix(QQ, [[1, 1]])), TypeError, "ring=Zmod"),
    (lambda: ZprConvolutionalCode([["1 + D"]]), TypeError, "ring=Zmod"),
    (lambda: ZprConvolutionalCode(matrix(PolynomialRing(GF(2), "a,b"), [[1]])), TypeError, "one variable"),
    (lambda: ZprConvolutionalCode([[1, 2], [1]], Zmod(4)), ValueError, "2 in row 0 and 1 in row 1"),
    (lambda: ZprConvolutionalCode([], Zmod(4)), ValueError, "must have a row"),
    (lambda: ZprConvolutionalCode([[]], Zmod(4)), ValueError, "at least one column"),
    (lambda: ZprConvolutionalCode([1 + D, [1]]), TypeError, r"generators\[0\] must be a vector or a list"),
    (lambda: ZprConvolutionalCode(3, Zmod(4)), TypeError, "a matrix or a list of rows"),
    (lambda: ZprConvolutionalCode([[D, Zmod(8)(1)]]), TypeError, "one ring.*modulo 4.*modulo 8"),
    (lambda: ZprConvolutionalCode(matrix(R, [[D]]), Zmod(8)), TypeError, "one ring"),
    (lambda: ZprConvolutionalCode([[D, Zmod(4)["x"].gen()]]), TypeError, "one variable"),
    (
        lambda: ZprConvolutionalCode([[QQ(1) / 2, RR(1)]], Zmod(4)),
        TypeError,
        r"\[0\]\[0\] must be an integer.*1/2",
    ),
    (lambda: ZprBlockCode([[D, 1]]), ValueError, "constant entries.*ZprConvolutionalCode"),
    (lambda: PEncoder([[2, 2], [1, 1]], Zmod(4)), ValueError, "2 times row 1 is not zero"),
    (lambda: PEncoder([[1, 1], [0, 2]], Zmod(4)), ValueError, "2 times row 0 is not a p-linear combination"),
    (lambda: PEncoder([[2 * D], [2]]), ValueError, "row 0 is p-linearly dependent"),
    (lambda: PEncoder([[0], [2]], Zmod(4)), ValueError, "row 0 is zero"),
    (lambda: PEncoder.from_generators([[D], [2]]), ValueError, "p_encoder"),
    (lambda: CODE.encode([2 * D, 0]), ValueError, r"message\[0\].*A_p.*2\*D"),
    (lambda: CODE.encode([0, 5]), ValueError, r"message\[1\].*A_p.*got 5"),
    (lambda: CODE.encode([1]), ValueError, "message must have 2 entries, got 1"),
    (lambda: CODE.encode(vector(GF(3), [1, 1])), TypeError, "one ring"),
    (lambda: CODE.encode([1, 1], "Recursive"), ValueError, "encoder's name must be one of"),
    (lambda: CODE.unencode([1, 0]), EncodingError, r"in the code, got \(1, 0\)"),
    (lambda: CODE.unencode([1, 0], nocheck=True), EncodingError, "in the code"),
    (lambda: CODE([1, 0]), ValueError, "in the code"),
    (lambda: CODE.list(), TypeError, "terminated"),
    (lambda: CODE + BLOCK, TypeError, "other must be a ZprConvolutionalCode"),
    (lambda: CODE.intersection(CODE.residue_code()), TypeError, "other must be over"),
    (lambda: CODE.is_subcode(ZprConvolutionalCode([[D]])), ValueError, "length 2, got length 1"),
    (lambda: CODE.torsion_code(2), ValueError, "i must be at most 1, got 2"),
    (lambda: CODE.random_element(-1), ValueError, "degree must be at least 0"),
    (lambda: CODE.random_element(10**12), ValueError, "at most 20000000 coefficients"),
    (lambda: CODE.terminated(0), ValueError, "blocks must be at least 1"),
    (lambda: CODE.terminated(10**9), ValueError, "at most 20000000 coefficients"),
    (lambda: CODE.terminated(2, "tail"), ValueError, "mode must be one of"),
    (lambda: CODE.punctured([[1, 0]]), ValueError, "2 rows"),
    (lambda: CODE.punctured([[1, 0], [1]]), ValueError, "one length"),
    (lambda: CODE.punctured([[1], [2]]), ValueError, r"pattern\[1\]\[0\] must be 0 or 1, got 2"),
    (lambda: CODE.punctured([[0], [0]]), ValueError, "at least one symbol"),
    (lambda: ZprConvolutionalCode([[0]], R).singleton_bound(), ValueError, "zero code"),
    (lambda: BLOCK.punctured([3]), ValueError, r"positions\[0\] must be at most 2"),
    (lambda: BLOCK.shortened([0, 1, 2]), ValueError, "at least one"),
    (lambda: BLOCK.permuted_code([0, 1, 2]), ValueError, "each of 1 to 3"),
    (lambda: BLOCK.minimum_distance("manhattan"), ValueError, "weight must be one of"),
    (lambda: BLOCK.minimum_distance([0, 1, 2]), ValueError, "4 entries"),
    (lambda: BLOCK.minimum_distance([0, 1, 0, 1]), ValueError, r"weight\[2\] must be positive"),
    (lambda: BLOCK.minimum_distance("lee", "supports"), ValueError, "must be 'hamming'"),
    (lambda: zpr_bounds.singleton(2, 5, 0, 2), z.NoSuchCodeError, r"r\*n = 4"),
    (lambda: zpr_bounds.singleton(2, 1, -1, 2), ValueError, "delta must be at least 0, got -1"),
    (lambda: zpr_bounds.block_singleton(QQ(5) / 2, 1, 2), ValueError, "n must be an integer, got 5/2"),
    (lambda: zpr_bounds.block_singleton(2.5, 1, 2), TypeError, "n must be an integer, got 2.5"),
    (lambda: zpr_bounds.griesmer(2, 1, 1, 6, 1), ValueError, "p must be a prime or its power.*got 6"),
    (lambda: z.all_optimal_parameters(3, 0), ValueError, "r must be at least 1"),
    (lambda: z.p_adic_expansion(5), TypeError, "got 5"),
    (lambda: z.p_adic_expansion(Zmod(12)(5)), ValueError, "prime power"),
    (lambda: z.gray_map(vector(Zmod(2**40), [1])), ValueError, "Gray image"),
    (lambda: z.hensel_lift_divisor(GF(2)["x"]([1, 1]), 4, 2), ValueError, "prime to p"),
    (lambda: zpr_codes.CyclicCode(Zmod(4), 7, GF(2)["x"]([1, 1, 1])), ValueError, "must divide"),
    (lambda: zpr_codes.CyclicCode(Zmod(4), 7, [3, 1, 2, 1]), TypeError, "not a list of coefficients"),
    (lambda: zpr_codes.GolayCode(Zmod(5)), ValueError, "power of 2 or of 3"),
    (lambda: zpr_codes.RandomCode(Zmod(4), 2, 0, 1), z.NoSuchCodeError, "delta must be 0"),
]


@pytest.mark.parametrize("call, error, message", REFUSED, ids=[message for _, _, message in REFUSED])
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call()
