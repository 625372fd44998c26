"""How ``best_code`` chooses among codes of one distance, and what its certificate claims."""

import math

import pytest
from interrupts import interrupted_after
from mds_checks import assert_mds, oracle_arguments
from oracle import mds as oracle
from sage.all import GF, Zmod

from sage_zpr import zpr_codes, zpr_options


def terms_of(code, weights, terms=4):
    return oracle.leading_terms(*oracle_arguments(code), weights, terms)


@pytest.mark.parametrize(
    "delta, spectrum",  # of the textbook codes (23, 35) and (133, 171)
    [(4, {7: 2, 8: 3, 9: 4, 10: 16}), (6, {10: 11, 12: 38, 14: 193, 16: 1331})],
)
def test_the_textbook_spectra(delta, spectrum):
    for seed in range(3):
        code = zpr_codes.best_code(GF(2), 2, 1, delta, seed=seed, tries=1000)
        assert dict(terms_of(code, [0, 1])) == spectrum
        assert code.certificate().optimal_terms() == 4


@pytest.mark.parametrize(
    "p, r, n, k, delta, weights",
    [(2, 1, 2, 1, 3, [0, 1]), (2, 1, 3, 2, 2, [0, 1]), (2, 1, 5, 2, 0, [0, 1]), (2, 1, 2, 2, 1, [0, 1])]
    + [(3, 1, 2, 1, 2, [0, 1, 1]), (3, 1, 2, 1, 2, [0, 1, 5]), (5, 1, 2, 1, 1, [0, 1, 4, 4, 1])]
    + [(2, 2, 2, k, delta, [0, 1, 2, 1]) for k, delta in [(1, 2), (2, 0), (2, 2), (3, 1)]]
    + [(2, 2, 2, 2, 2, [0, 300, 100, 700]), (2, 2, 3, 3, 0, [0, 1, 1, 1]), (2, 2, 2, 2, 1, [0, 1, 1, 1])]
    + [(5, 1, 2, 1, 1, [0, 1, 1, 1, 1]), (3, 1, 4, 2, 0, [0, 1, 1])],
)
def test_the_best_spectrum_against_enumeration(p, r, n, k, delta, weights):
    code = zpr_codes.best_code(Zmod(p**r), n, k, delta, weights)
    assert terms_of(code, weights) == oracle.best_terms(n, k, delta, p, r, weights, 4)
    assert code.certificate().optimal_terms() == 4


@pytest.mark.parametrize("tenths", [[0, 1, 2, 3, 4], [0, 3, 1, 7, 2]])
def test_rounding_does_not_break_a_tie(tenths):
    code = zpr_codes.best_code(GF(5), 2, 1, 1, [x * 0.1 for x in tenths])
    assert terms_of(code, tenths) == oracle.best_terms(2, 1, 1, 5, 1, tenths, 4)


def test_a_small_difference_of_real_weights_is_no_tie():
    weights = [0, 10**11, 10**11 + 1, 10**11 + 1, 10**11]
    for seed in range(4):
        code = zpr_codes.best_code(GF(5), 2, 1, 1, [x / 10**11 for x in weights], seed=seed)
        assert terms_of(code, weights) == oracle.best_terms(2, 1, 1, 5, 1, weights, 4)


def test_an_mds_code_gives_way_to_one_with_fewer_light_words():
    hamming = [0, 1, 1, 1, 1]
    code = zpr_codes.best_code(GF(5), 2, 1, 2)
    assert_mds(code, 2, 1, 2)
    assert terms_of(code, hamming, 1)[0][1] < terms_of(zpr_codes.MDSCode(GF(5), 2, 1, 2), hamming, 1)[0][1]
    assert code.certificate().is_optimal() and "Singleton" in str(code.certificate())


@pytest.mark.parametrize(
    "ring, shape, options, words",
    [
        (GF(2), (3, 1, 8), {"tries": 200}, "spectrum is not proved optimal"),
        (GF(13), (3, 2, 2), {"tries": 100}, "spectrum is not proved optimal"),
        (GF(7), (2, 1, 1), {"tries": 0}, "not compared with any other, since tries=0"),
        (GF(65537), (2, 1, 1), {}, "not compared with any other, since a search cannot"),
        (GF(1021), (3, 2, 4), {"tries": 100}, "not compared with any other, since counting"),
    ],
)
def test_an_optimal_distance_does_not_claim_an_optimal_spectrum(ring, shape, options, words):
    certificate = zpr_codes.best_code(ring, *shape, **options).certificate()
    assert certificate.is_optimal() and not certificate.is_exhaustive()
    assert certificate.optimal_terms() == 0 and words in certificate.reasons()[-1]


def test_little_memory_costs_only_the_spectrum_whatever_the_threads():
    verdicts = set()
    for exponent in range(10, 21):
        codes = []
        for threads in (1, 8):
            with zpr_options.using(threads=threads, memory_limit=math.ceil(1.7**exponent)):
                codes.append(zpr_codes.best_code(GF(7), 2, 1, 1))
        assert codes[0] == codes[1] and codes[0].certificate() == codes[1].certificate()
        assert codes[0].free_distance() == 4
        verdicts.add(codes[0].certificate().optimal_terms())
    assert {0, 4} <= verdicts


@pytest.mark.parametrize("p, shape", [(13, (3, 2, 2)), (1021, (3, 2, 4))])
def test_an_interrupt_stops_the_search_for_a_spectrum(p, shape):
    with interrupted_after(0.2):
        zpr_codes.best_code(GF(p), *shape, tries=10**9)
