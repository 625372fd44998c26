"""Regenerate the manual's tables of least fields and of best codes, in ``doc/tables``."""

import argparse
import csv
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

from sage_zpr import CodeNotFoundError, NoSuchCodeError, zpr_codes, zpr_options  # isort: skip  (it sets Sage up)

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod

from sage_zpr._sage import Ring
from sage_zpr.constructions.mds._existence import formula_prime
from sage_zpr.constructions.mds._request import Request
from sage_zpr.constructions.mds._tasks import DEFAULT_TRIES, as_settings
from sage_zpr.constructions.mds._verdicts import Attempt
from sage_zpr.constructions.mds.mds_codes import fields_by_size
from sage_zpr.rings._families import chain_ring
from sage_zpr.rings._packed import PackedMatrix, trimmed
from sage_zpr.rings._shape import Shape

TABLES = Path(__file__).parent.parent / "doc" / "tables"
LENGTHS, DEGREES = range(2, 7), range(1, 9)
# The modulus, the p-dimension of a free code of rank 1, and the weight.
FAMILIES = {"binary": (2, 1, "hamming"), "Z4": (4, 2, "lee"), "Z8": (8, 3, "psk")}
MDP_SHAPES = [
    *[(2, 1, 1), (2, 1, 2), (2, 1, 3), (3, 1, 1), (3, 1, 2), (3, 1, 3), (3, 2, 1), (3, 2, 2), (3, 2, 3)],
    *[(4, 1, 1), (4, 1, 2), (4, 1, 3), (4, 2, 2), (5, 1, 2), (5, 2, 2), (5, 3, 2), (6, 2, 2), (6, 2, 3)],
    *[(7, 2, 2), (7, 3, 3), (8, 3, 3)],
]
PUBLISHED = {(2, 1, 1): 3, (2, 1, 2): 81, (3, 1, 2): 64, (3, 2, 1): 3, (3, 2, 2): 256, (4, 1, 3): 390625}
PUBLISHED |= {(4, 2, 2): 125, (5, 2, 2): 29, (5, 3, 2): 9, (6, 2, 2): 19, (6, 2, 3): 49, (7, 2, 2): 64}
PUBLISHED |= {(7, 3, 3): 397, (8, 3, 3): 729}
OTHER_KINDS = {
    "reverse": [(2, 1, 1), (2, 1, 2), (2, 1, 3), (3, 1, 2), (3, 2, 2), (4, 2, 2)],
    "complete": [(2, 1, 1), (2, 1, 2), (3, 2, 1), (3, 1, 2), (3, 2, 2), (4, 2, 2)],
    "strongly-mds": [(3, 1, 1), (3, 1, 3), (4, 1, 2), (4, 2, 1), (5, 2, 2)],
}

Row = list[object]


def written(G: PackedMatrix) -> str:
    """Return rows between semicolons, entries between commas, and the numbers of coefficients from D^0 up."""
    rows = (
        ", ".join(" ".join(map(str, trimmed(entry) or [0])) for entry in G.space.entries(row))
        for row in G.rows
    )
    return f"``{'; '.join(rows)}``"


def marked(q: int, notes: list[str]) -> str:
    return f"{q}{'' if any(note.endswith('?') for note in notes) else '✓'}"


def least_prime(n: int, k: int, delta: int, tries: int) -> Row:
    """Try the fields as ``smallest_mds_field`` and ``smallest_mds_prime`` do, and note what is proved."""
    notes: dict[Shape, str] = {}
    least: tuple[int, PackedMatrix] | None = None  # if that is no prime
    for field in fields_by_size(1, primes_only=False):
        if least and field.modulus:
            continue
        attempt = Attempt(Request(field, n, k, delta), as_settings(0, tries, False, None))
        found = attempt.find()
        if found and not field.modulus:
            break
        if found:
            least = field.q, found.encoder
        elif not attempt.proof():
            notes[field] = f"{field.q}{'c' if attempt.excludes_noncatastrophic() else '?'}"
    q = least[0] if least else field.q
    return [
        k,
        delta,
        attempt.request.bound,
        marked(field.q, [note for shape, note in notes.items() if not shape.modulus]),
        marked(q, [note for shape, note in notes.items() if shape.q < q]),
        " ".join(notes.values()),
        formula_prime(attempt.request, ("reed-solomon",)),
        written(found.encoder),
        written(least[1]) if least else "",
    ]


def least_primes(n: int, tries: int) -> Iterator[Row]:
    yield ["k", "δ", "d", "p", "q", "smaller", "RS", "encoder over GF(p)", "over GF(q)"]
    for k, delta in product(range(1, n), DEGREES):
        yield least_prime(n, k, delta, tries)


def least_field(attempt: Callable[[Ring], Any]) -> tuple[Row, Any]:
    """Return the least field at which ``attempt`` succeeds, the least that is undecided, and the result."""
    undecided = []
    for shape in fields_by_size(1, primes_only=False):
        try:
            result = attempt(GF(shape.q, "a"))
            return [f"{shape.q}{'' if undecided else '✓'}", min(undecided, default="")], result
        except CodeNotFoundError:
            undecided.append(shape.q)
        except NoSuchCodeError:
            pass
    raise AssertionError("there is no largest field")


def least_mdp_fields(kinds: dict[str, list[tuple[int, int, int]]], tries: int) -> Iterator[Row]:
    is_plain = list(kinds) == ["mdp"]
    yield [
        *["kind"] * (not is_plain),
        "n",
        "k",
        "δ",
        "L",
        "q",
        "open from",
        *["published"] * is_plain,
        "encoder",
    ]
    for kind, shapes in kinds.items():
        for n, k, delta in shapes:
            attempt = partial(
                zpr_codes.MDPCode, n=n, k=k, delta=delta, kind=kind, tries=tries, progress=False
            )
            fields, code = least_field(attempt)
            row = [n, k, delta, delta // k + delta // (n - k), *fields]
            row = [*row, PUBLISHED.get((n, k, delta), "")] if is_plain else [kind, *row]
            yield [*row, written(code._module.basis)]


def least_superregular_fields(orders: range, tries: int) -> Iterator[Row]:
    yield ["order", "q", "open from", "first column"]
    for order in orders:
        fields, T = least_field(
            partial(zpr_codes.superregular_matrix, order=order, tries=tries, progress=False)
        )
        yield [order, *fields, f"``{' '.join(map(str, chain_ring(T.base_ring()).numbers(T.column(0))))}``"]


def best_codes(n: int, tries: int) -> Iterator[Row]:
    yield ["states", *(title for name in FAMILIES for title in (name, "paths", "generators"))]
    for delta in DEGREES:
        row: Row = [2**delta]
        for modulus, k, weight in FAMILIES.values():
            code = zpr_codes.best_code(Zmod(modulus), n, k, delta, weight, tries=tries, progress=False)
            [(distance, paths)], proof = code.distance_spectrum(1, weight).items(), code.certificate()
            row += [
                f"{float(distance):.5g}{'✓' * proof.is_optimal()}",
                f"{paths}{'✓' * bool(proof.optimal_terms())}",
                written(code._generator_matrix),
            ]
        yield row


def main() -> None:
    tables = {f"least_primes_{n}": (least_primes, n, DEFAULT_TRIES) for n in LENGTHS}
    tables |= {f"best_codes_{n}": (best_codes, n, 10**5) for n in (2, 3)}
    tables["least_mdp_fields"] = least_mdp_fields, {"mdp": MDP_SHAPES}, DEFAULT_TRIES
    tables["least_mdp_fields_by_kind"] = least_mdp_fields, OTHER_KINDS, DEFAULT_TRIES
    tables["least_superregular_fields"] = least_superregular_fields, range(3, 9), DEFAULT_TRIES
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="table", help=f"any of {', '.join(tables)}; default: all")
    parser.add_argument("--tries", type=int, help="the budget of each search, in place of the manual's")
    parser.add_argument("--threads", type=int, default=zpr_options.threads)
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(tables):
        parser.error(f"there is no table {min(unknown)}")
    zpr_options.threads = arguments.threads
    for name in arguments.names or tables:
        make, n, tries = tables[name]
        rows = []
        for row in make(n, arguments.tries or tries):
            print(f"{time.process_time():7.1f} s  {name}", *row[:7], file=sys.stderr)
            rows.append(row)
        with (TABLES / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    main()
