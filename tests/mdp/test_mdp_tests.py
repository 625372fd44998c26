"""The tests of distance profiles and of superregular matrices, against column distances and all minors."""

import itertools
import warnings
from collections import Counter
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from interrupts import interrupted_after
from oracle import distances, profiles
from oracle.chain_rings import RINGS, integers
from other_rings import SAGE_RINGS, cells_within, element, generators, matrix_of, number, words_of
from sage.all import GF, Zmod, binomial, matrix

from sage_zpr import (
    AmbiguousInputWarning,
    SearchLimitError,
    ZprConvolutionalCode,
    is_superregular,
    zpr_bounds,
    zpr_codes,
)

TABLES = RINGS | {f"F_{p}": integers(p) for p in (2, 3, 5, 7, 13)}
SAGE = SAGE_RINGS | {f"F_{p}": GF(p) for p in (2, 3, 5, 7, 13)}


def parameters(code):
    return tuple(map(int, (code.length(), code.p_dimension(), code.p_degree(), code.exponent())))


def by_definition(code, words, tables):
    """Whether the code of these rows is MDP, and whether it is strongly MDS."""
    bounds, last, singleton = profiles.lengths(*parameters(code))
    found = distances.column_distances(words, [0] + [1] * (tables.size - 1), len(bounds) - 1, tables)
    is_delay_free = code.is_delay_free()
    return is_delay_free and found[: last + 1] == bounds[: last + 1], is_delay_free and found[-1] == singleton


def assert_as_defined(code, words, tables):
    expected = by_definition(code, words, tables)
    assert (code.is_mdp(), code.is_strongly_mds()) == expected
    return expected


@pytest.mark.parametrize("name", RINGS)
@settings(max_examples=25)
@given(data=st.data())
def test_awkward_modules_against_the_column_distances(name, data):
    case = data.draw(generators(name, lengths=(2, 4), rows=2, cells=cells_within(name, 800)))
    code = case.code()
    n, k, delta, r = parameters(code)
    if not k:
        assert not (
            code.is_mdp() or code.is_strongly_mds() or code.is_reverse_mdp() or code.is_complete_mdp()
        )
    elif k > r * (n - 1):
        if delta:
            with pytest.raises(ValueError, match=r"needs ceil\(k/r\) < n"):
                code.is_mdp()
    else:
        is_mdp, _ = assert_as_defined(code, case.words, case.tables)
        assert code.is_reverse_mdp() == (is_mdp and code.reverse_code().is_mdp())
        assert code.is_reverse_mdp() or not code.is_complete_mdp()


@pytest.mark.parametrize(
    ("name", "n", "degrees"),
    [
        ("Z_9", 2, [1]),
        ("Z_9", 3, [1]),
        ("Z_4", 2, [1]),
        ("F_4[u]/(u^2)", 2, [1]),
        ("F_5", 3, [1, 0]),
        ("F_7", 3, [1]),
    ],
)
def test_dense_rows_give_both_answers(name, n, degrees):
    tables, source, answers = TABLES[name], Random(0), Counter()
    for _ in range(40):
        words = [[[source.randrange(tables.size) for _ in range(d + 1)] for _ in range(n)] for d in degrees]
        code = ZprConvolutionalCode(matrix_of(SAGE[name], words))
        if 0 < code.p_dimension() <= code.exponent() * (n - 1):
            answers[assert_as_defined(code, words, tables)[0]] += 1
    assert answers[True] and answers[False]


@pytest.mark.parametrize(
    ("name", "n", "k", "delta"),
    [
        ("F_7", 2, 1, 1),
        ("F_13", 2, 1, 2),
        ("F_9", 3, 2, 1),
        ("F_13", 3, 1, 2),
        ("F_8", 3, 1, 1),
        ("F_13", 4, 2, 1),
    ],
)
def test_against_all_minors(name, n, k, delta):
    field, answers = TABLES[name], Counter()
    last = delta // k + delta // (n - k)
    for seed in range(24):
        code = zpr_codes.RandomCode(SAGE[name], n, k, delta, seed=seed)
        if seed % 2:  # few random codes pass
            code = ZprConvolutionalCode(zpr_codes.MDPCode(SAGE[name], n, k, delta, seed=seed))
        rows = words_of(code.p_encoder().generator_matrix())
        reverse = [[(f + [0] * delta)[max(map(len, row)) - 1 :: -1] for f in row] for row in rows]
        forward, backward = (profiles.has_mdp_minors(field, G, last) for G in (rows, reverse))
        assert (code.is_mdp(), code.is_reverse_mdp()) == (forward, forward and backward)
        complete = delta % (n - k) == 0 and code == code.saturation()
        if complete:
            H = words_of(code.dual_code().p_basis())
            degrees = {max(map(len, row)) - 1 for row in H}
            complete = len(degrees) == 1 and profiles.has_complete_minors(field, H, last, *degrees)
        assert code.is_complete_mdp() == complete
        answers[forward] += 1
    assert answers[True] and answers[False]


def test_a_ring_code_is_complete_by_its_residue_code_if_it_is_free_and_no_longer():
    F = ZprConvolutionalCode(zpr_codes.MDPCode(GF(13), 2, 1, 2, "complete"))
    assert profiles.has_complete_minors(TABLES["F_13"], words_of(F.parity_check_matrix()), 4, 2)
    lifts = [zpr_codes.LiftedCode(F, 2, k, delta, "saturated") for k, delta in ((2, 4), (1, 2), (2, 5))]
    assert [code.is_complete_mdp() for code in lifts] == [True, False, False]
    assert [(code.is_mdp(), code.is_reverse_mdp()) for code in lifts] == [
        (True, True),
        (True, True),
        (True, False),
    ]


def test_a_code_that_is_not_delay_free_is_not_mdp():
    code = zpr_codes.MDSCode(Zmod(9), 2, 2, 3, "compact")
    assert code.column_distances(2) == [2, 3, 4] and not code.is_mdp() and not code.is_strongly_mds()


@pytest.mark.parametrize("ring", [GF(2**61 - 1), Zmod((2**89 - 1) ** 2), GF(2**70, "a"), GF(3**30, "a")])
def test_large_rings(ring):
    source, D = Random(1), ring["D"].gen()
    row = [sum(element(ring, source.randrange(2**40)) * D**i for i in range(3)) for _ in range(2)]
    code = ZprConvolutionalCode([row])
    assert code.is_mdp() and code.is_strongly_mds() and code.is_reverse_mdp() and code.is_complete_mdp()
    # The two entries now agree in two terms, so d_1 is 2 and not 3.
    code = ZprConvolutionalCode([[row[0], row[0] + D**2]])
    assert not (code.is_mdp() or code.is_strongly_mds() or code.is_reverse_mdp() or code.is_complete_mdp())


def test_a_field_with_no_arithmetic_is_refused():
    with pytest.raises(SearchLimitError, match="needs p < 2"):
        is_superregular([[1, 1], [1, 2]], GF(257**17, "a"))


@pytest.mark.parametrize("name", ["Z_4", "F_9", "GR(4,2)"])
@settings(max_examples=15)
@given(data=st.data(), j=st.integers(0, 3))
def test_sliding_matrices(name, data, j):
    code = data.draw(generators(name)).code()
    G, H = code.sliding_generator_matrix(j), code.sliding_parity_check_matrix(j)
    assert [list(map(number, row)) for row in G] == profiles.sliding(
        words_of(code.generator_matrix()), j + 1, j + 1
    )
    checks, n = words_of(code.parity_check_matrix()), int(code.length())
    expected = [
        [entry[s - t] if 0 <= s - t < len(entry) else 0 for t in range(j + 1) for entry in row]
        for s in range(j + 1)
        for row in checks
    ]
    assert [list(map(number, row)) for row in H] == expected
    assert G.ncols() == H.ncols() == n * (j + 1) and (G * H.transpose()).is_zero()


def test_the_bound_on_column_distances():
    for n, k, delta, r in [(3, 1, 4, 1), (3, 3, 5, 2), (5, 7, 9, 3)]:
        bounds = profiles.lengths(n, k, delta, r)[0]
        assert [zpr_bounds.column_distance(n, k, j, r) for j in range(len(bounds))] == bounds
    with pytest.raises(ValueError, match="j must be at least 0, got -1"):
        zpr_bounds.column_distance(2, 1, -1, 1)


def in_sage(name, rows):
    return [[element(SAGE[name], x) for x in row] for row in rows]


@pytest.mark.parametrize(("name", "order"), [("F_3", 3), ("F_5", 4), ("F_4", 4), ("Z_9", 3), ("F_7", 5)])
def test_triangular_toeplitz_matrices(name, order):
    tables, answers = TABLES[name], set()
    for rest in itertools.product(range(tables.size), repeat=order - 2):
        for head in [(1, 1), (0, 1), (1, 0)] if order < 5 else [(1, 1)]:
            T = profiles.toeplitz(head + rest)
            expected = profiles.is_superregular(tables, T)
            assert is_superregular(in_sage(name, T)) == expected
            assert is_superregular(in_sage(name, zip(*T, strict=True))) == expected
            answers.add(expected)
    assert answers == ({False} if name == "F_4" else {False, True})


@pytest.mark.parametrize("name", ["F_13", "GR(9,2)"])
@pytest.mark.parametrize(
    ("height", "width", "shape"),
    [
        (2, 4, lambda i, j: True),
        (3, 2, lambda i, j: True),
        (4, 2, lambda i, j: i // 2 >= j),
        (4, 4, lambda i, j: i // 2 >= j // 2),
        (3, 5, lambda i, j: 0 <= j - i <= 2),
        (5, 5, lambda i, j: abs(i - j) <= 1),
    ],
)
def test_full_and_staircase_matrices(name, height, width, shape):
    tables, source, answers = TABLES[name], Random(2), set()
    units = [x for x in range(tables.size) if 1 in tables.products[x]]
    for _ in range(40):
        T = [[source.choice(units) * shape(i, j) for j in range(width)] for i in range(height)]
        expected = profiles.is_superregular(tables, T, shape)
        assert is_superregular(in_sage(name, T), shape="staircase") == expected
        assert is_superregular(in_sage(name, T), shape="full") == profiles.is_superregular(
            tables, T, lambda i, j: True
        )
        answers.add(expected)
    assert answers == {False, True}


def test_zeros_that_may_be_the_shape_bring_a_warning():
    with pytest.warns(AmbiguousInputWarning, match="read as its shape"):
        assert is_superregular([[1, 1, 0], [1, 2, 1]], GF(5))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert not is_superregular([[1, 0, 1], [1, 2, 3]], GF(5))
        assert not is_superregular(matrix.identity(GF(5), 2))
        assert not is_superregular([[0]], GF(5)) and is_superregular([[2]], GF(5))
    with pytest.raises(ValueError, match="T must be constant"):
        is_superregular([["D"]], GF(5))


def test_a_long_test_stops_at_an_alarm():
    T = matrix(GF(2**61 - 1), 40, lambda i, j: binomial(39, i - j) if i >= j else 0)
    with interrupted_after(0.1):
        is_superregular(T)
    code = zpr_codes.RandomCode(GF(2**61 - 1), 2, 1, 12, seed=0)
    for test in (code.is_mdp, code.is_complete_mdp):
        with interrupted_after(0.1):
            test()
