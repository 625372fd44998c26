"""Each entry of the manual's tables of MDP codes and superregular matrices, and the fields to beat."""

import csv
from pathlib import Path

import pytest
from oracle import profiles
from oracle.chain_rings import integers, quotient
from other_rings import matrix_of
from sage.all import GF, prime_powers

from sage_zpr import NoSuchCodeError, ZprConvolutionalCode, is_superregular, zpr_codes

TABLES = Path(__file__).parents[2] / "doc" / "tables"
# The smaller of a published field and the prime that blind draws reach.
TO_BEAT = {(2, 1, 2): 7, (3, 1, 2): 17, (3, 2, 2): 17, (4, 2, 2): 23, (4, 1, 3): 269, (5, 2, 2): 17}
TO_BEAT |= {(6, 2, 2): 19, (6, 2, 3): 29, (7, 2, 2): 59, (7, 3, 3): 163, (8, 3, 3): 337, (5, 3, 2): 9}
TESTS = {
    "mdp": "is_mdp",
    "reverse": "is_reverse_mdp",
    "complete": "is_complete_mdp",
    "strongly-mds": "is_strongly_mds",
}


def table(name):
    with (TABLES / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def shape(row):
    return int(row["n"]), int(row["k"]), int(row["δ"])


def field_and_tables(row):
    field = GF(int(row["q"].rstrip("✓")), "a")
    prime = integers(int(field.characteristic()))
    return field, quotient(prime, list(map(int, field.modulus()))[:-1]) if field.degree() > 1 else prime


def excluded_fields(row):
    return prime_powers(int(row["open from"] or row["q"].rstrip("✓")))


@pytest.mark.parametrize(
    "row", table("least_mdp_fields") + table("least_mdp_fields_by_kind"), ids=lambda row: str(shape(row))
)
def test_each_code_against_all_minors(row):
    (field, tables), kind = field_and_tables(row), row.get("kind", "mdp")
    rows = [
        [list(map(int, entry.split())) for entry in line.split(",")]
        for line in row["encoder"].strip("`").split(";")
    ]
    code = ZprConvolutionalCode(matrix_of(field, rows))
    assert (code.length(), code.p_dimension(), code.p_degree()) == shape(row) and code == code.saturation()
    assert (
        profiles.has_mdp_minors(tables, rows, int(row["L"]))
        and code.is_mdp()
        and getattr(code, TESTS[kind])()
    )
    if field.order() < 17:  # the others take seconds
        assert zpr_codes.MDPCode(field, *shape(row), kind) == code
        for q in excluded_fields(row):
            with pytest.raises(NoSuchCodeError):
                zpr_codes.MDPCode(GF(q, "a"), *shape(row), kind)


def test_the_search_reaches_the_fields_to_beat():
    least = {shape(row): int(row["q"].rstrip("✓")) for row in table("least_mdp_fields")}
    for parameters, q in TO_BEAT.items():
        assert least[parameters] <= q
        assert ZprConvolutionalCode(zpr_codes.MDPCode(GF(least[parameters], "a"), *parameters)).is_mdp()
    assert sum(least[parameters] < q for parameters, q in TO_BEAT.items()) >= 6


@pytest.mark.parametrize("row", table("least_superregular_fields"), ids=lambda row: row["order"])
def test_each_superregular_matrix(row):
    field, tables = field_and_tables(row)
    T = profiles.toeplitz(list(map(int, row["first column"].strip("`").split())))
    assert len(T) == int(row["order"]) and profiles.is_superregular(tables, T)
    assert is_superregular(
        [[field.from_integer(x) if field.degree() > 1 else field(x) for x in line] for line in T]
    )
