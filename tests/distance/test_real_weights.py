"""When two real weights are the same, in every count by weight."""

import math
import pickle
from collections import Counter
from fractions import Fraction

import pytest
from oracle import distances as oracle
from oracle import modules
from sage.all import GF, Zmod

from sage_zpr import PEncoder, ZprBlockCode, codeword_weight

TENTHS = [0, 1, 2, 3, 4]


def sines(q):
    return [4 * math.sin(math.pi * x / q) ** 2 for x in range(q)]


def counts(by_weight):
    return [count for _, count in sorted(by_weight.items()) if count]


def listed(rows, q, table):
    """The counts by rising weight, where these are far apart or equal."""
    words = modules.span(rows, q, len(rows[0]))
    return counts(Counter(round(sum(table[x] for x in word), 9) for word in words))


def test_a_table_of_sines_counts_as_psk_does():
    code = ZprBlockCode([[1, 3, 6]], Zmod(16))
    assert counts(code.distance_spectrum(2, sines(16))) == [2, 2]
    assert counts(code.p_encoder().distance_spectrum(2, sines(16))) == [2, 2]


@pytest.mark.parametrize("q", [7, 9, 16, 27, 64])
def test_every_route_gives_the_same_counts_and_every_word_finds_its_own(q):
    rows = [[1, 3, 6], [0, 2, 5]] if q < 20 else [[1, 3, 6, 11]]
    code, expected = ZprBlockCode(rows, Zmod(q)), listed(rows, q, sines(q))
    for weight in (sines(q), oracle.named_weights("psk", q, 1), "psk"):
        found = code.weight_distribution(weight)
        assert counts(found) == expected
        assert counts(code.p_encoder().distance_spectrum(len(expected), weight)) == expected[1:]
        assert found[code.minimum_distance(weight)] == expected[1]
        looked_up = Counter(found[codeword_weight(word, weight)] for word in code)
        assert looked_up == {count: count * expected.count(count) for count in expected}


def test_a_table_of_sines_through_the_dual():
    # 8^14 words, too many to list: those whose symbols add up to zero.
    n, table = 15, sines(8)
    code = ZprBlockCode([[1] * n], Zmod(8)).dual_code()
    ways = Counter({(0, 0, 0): 1})  # by the sum of the symbols, and the weight a + b*sqrt(2)
    exact = [(0, 0), (2, -1), (2, 0), (2, 1), (4, 0), (2, 1), (2, 0), (2, -1)]
    for _ in range(n):
        before, ways = ways, Counter()
        for (total, a, b), count in before.items():
            for x, (c, d) in enumerate(exact):
                ways[(total + x) % 8, a + c, b + d] += count
    expected = {a + b * math.sqrt(2): count for (total, a, b), count in ways.items() if not total}
    assert counts(code.weight_distribution(table)) == counts(expected)


@pytest.mark.parametrize("unit", [0.1, 1 / 3, math.pi, 1e-200, 1e200])
def test_a_real_multiple_of_integers_has_their_spectra(unit):
    rows, table = [[[1, 1], [1, 2]]], [x * unit for x in TENTHS]
    E, expected = PEncoder([["1 + D", "1 + 2D"]], GF(5)), oracle.spectra(rows, TENTHS, 5, 14)
    terms = len(expected[0])
    assert counts(E.distance_spectrum(terms, table)) == counts(expected[0])
    assert counts(E.input_spectrum(terms, table)) == counts(expected[1])
    block = [[1, 2, 4], [0, 1, 3]]
    assert counts(ZprBlockCode(block, GF(5)).weight_distribution(table)) == listed(block, 5, TENTHS)


def test_light_terms_stay_whole_beside_heavy_symbols():
    rows, integers = [[1, 0, 1], [0, 1, 1]], [0, 1, 2, 3, 4, 5, 10**8]
    E = ZprBlockCode(rows, GF(7)).p_encoder()
    assert counts(E.distance_spectrum(49, [x / 3e8 for x in integers])) == listed(rows, 7, integers)[1:]


@pytest.mark.parametrize(
    "other, is_apart", [(1 + 1e-11, True), (1 + 1e-13, False), (1 + Fraction(1, 10**15), True)]
)
def test_weights_that_differ_stay_apart(other, is_apart):
    code, expected = ZprBlockCode([[1, 1]], GF(3)), [1, 1] if is_apart else [2]
    for owner in (code, code.p_encoder()):
        assert counts(owner.distance_spectrum(3, [0, 1, other])) == expected
    assert counts(code.weight_distribution([0, 1, other]))[1:] == expected


def test_a_result_is_a_dictionary_that_finds_only_its_own_weights():
    found = ZprBlockCode([[1, 2]], GF(5)).weight_distribution([0, 0.1, 0.2, 0.3, 0.4])
    assert 0.3 in found and found.get(0.3) == found[Fraction(3, 10)] == 1
    for absent in (0.3 + 1e-11, 1e-30, -0.3, math.inf, math.nan, 10**400, "0.3", None):
        assert absent not in found and found.get(absent, 0) == 0
        with pytest.raises(KeyError):
            found[absent]
    copy = pickle.loads(pickle.dumps(found))
    assert type(copy) is dict and copy == found
