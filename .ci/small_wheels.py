"""One use of each part of the package that needs no pictures, for the smallest installation of Sage."""

from concurrent.futures import ThreadPoolExecutor

from sage_zpr import BCJRDecoder, RingEncoder, ZprBlockCode, ZprConvolutionalCode, zpr_codes, zpr_rings

from sage.all__sagemath_modules import GF, TestSuite, Zmod, dumps, loads  # isort: skip  (sage_zpr sets Sage up)

with ThreadPoolExecutor(1) as pool:  # first, while nothing is cached
    assert pool.submit(lambda: zpr_codes.MDSCode(GF(2**89 - 1), 2, 1, 1).free_distance()).result() == 4

code = ZprConvolutionalCode([["1 + D + D^2", "2 + D + 2D^2"]], ring=Zmod(4))
TestSuite(code).run(raise_on_failure=True)
assert (code.free_distance("lee"), code.is_free(), code.is_catastrophic()) == (8, True, False)
word = code.random_element(5, seed=0)
for name in ("Viterbi", "Multistage"):
    assert code.decode_to_code(word + code.ambient_space().gen(0), name) == word

for ring in (GF(2), GF(4), Zmod(4)):
    encoder = RingEncoder([1, "(1 + D^2)/(1 + D + D^2)"], ring)
    assert (
        RingEncoder(encoder.generator_matrix())
        == encoder.code().encoder("Systematic")
        == loads(dumps(encoder))
    )
    assert BCJRDecoder(encoder).decode_symbols(encoder.encode_symbols([1, 0, 1])) == [1, 0, 1]
    assert encoder.transfer_function().numerator() != 0

not_free = ZprConvolutionalCode([["D", 0], [2, 0], [0, "1 + D"], [0, 2]], ring=Zmod(4))
assert not_free.generator_matrix().nrows() == 3
assert ZprBlockCode([[2, 1]], ring=Zmod(4)).p_standard_form()[1] == [2, 1]
assert zpr_codes.Octacode().weight_distribution("lee")[6] == 112
assert zpr_codes.GolayCode().minimum_distance("lee") == 12
assert zpr_codes.RandomCode(Zmod(27), 3, 5, 7).p_degree() == 7
assert zpr_codes.CRTCode([[2, 3]], ring=Zmod(6)).free_distance() == 1
assert zpr_codes.MDSCode(Zmod(49), 2, 2, 10).free_distance(algorithm="trellis") == 12
assert zpr_codes.MDSCode(Zmod(1021**3), 10, 13, 40).is_mds()
assert zpr_codes.MDSBlockCode(Zmod(49), 8, 7).is_mds()
assert zpr_codes.best_code(GF(2), 2, 1, 4).free_distance() == 7

for ring in (GF(4), GF(9), GF(2**64), zpr_rings.GaloisRing(2, 2, 4), zpr_rings.TruncatedRing(GF(4), 2)):
    r = ZprBlockCode([[1]], ring).exponent()
    code, block = zpr_codes.MDSCode(ring, 3, r, 2 * r), zpr_codes.MDSBlockCode(ring, 5, 2 * r)
    for value in (code, block, zpr_codes.RandomCode(ring, 3, r + 1, 2, seed=0)):
        TestSuite(value).run(raise_on_failure=True)
        assert loads(dumps(value)) == value
    assert code.free_distance(algorithm="supports") == 9 and block.dual_code().minimum_distance() == 3
    word = code.random_element(3, seed=0)
    assert code.decode_to_code((word, [(0, 0), (1, 2)]), "Erasure") == word
hexacode = ZprBlockCode("[1, 0, 0, 1, a, a; 0, 1, 0, a, 1, a; 0, 0, 1, a, a, 1]", GF(4, "a"))
assert hexacode.weight_distribution() == {0: 1, 4: 45, 6: 18}
assert zpr_codes.CyclicCode(zpr_rings.GaloisRing(2, 2, 2), 5, "x^2 + (3a + 2)x + 1").minimum_distance() == 3
assert zpr_codes.FieldMDSCode(GF(32), 3, 2, 3, "constacyclic").is_mds()
assert zpr_codes.smallest_mds_field(2, 1, 3) == 4
