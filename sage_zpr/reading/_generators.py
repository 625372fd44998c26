"""Generators, and other matrices, in every form."""

from typing import Any, TypeVar, cast

from sage_zpr._checks import as_list, check_size, shown
from sage_zpr._interrupts import held
from sage_zpr._sage import (
    AbstractCode,
    Encoder,
    Matrix,
    MatrixSpace,
    Module,
    Parent,
    Polynomial,
    Ring,
    Vector,
)
from sage_zpr._types import MatrixLike
from sage_zpr.errors import AmbiguousInputError
from sage_zpr.reading._element_names import warn_of_generator
from sage_zpr.reading._entries import (
    Entry,
    EntryReader,
    common_ring,
    in_order,
    is_fraction,
    is_read_as_it_is,
    is_sequence,
    modular_rings,
    native_entry,
    packed_size,
    packed_word,
)
from sage_zpr.reading._foreign import Table, Tables, native
from sage_zpr.reading._matrix_text import parse_matrix
from sage_zpr.reading._spaces import Gap, gaps_in
from sage_zpr.reading._spelling import plain_text
from sage_zpr.reading._warnings import warn_ambiguous
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._families import finite_ring, require_chain_ring
from sage_zpr.rings._packed import PackedMatrix, Space, pack_matrix, trimmed

_Ring = TypeVar("_Ring", bound=FiniteRing)

FOR_DIGITS = (
    "for the coefficients of a polynomial, from D^0 up, use ZprConvolutionalCode.from_digits; for a row of a "
    "block code, ZprBlockCode.from_digits; and for octal generators, zpr_codes.from_octal"
)
_WHAT = "a matrix or a list of rows"


def _own_rows(G: object, name: str) -> Any:
    """Return the generators of a code, an encoder or a module, none of which may be iterated over."""
    if isinstance(G, AbstractCode | Encoder):
        own = getattr(G, "_generators", None)
        return own.sage() if isinstance(own, PackedMatrix) else G.generator_matrix()
    if isinstance(G, Module) and hasattr(G, "degree") and hasattr(G, "gens"):
        check_size(G.degree() * (G.ngens() if hasattr(G, "ngens") else len(G.gens())), name)
        return Table([list(v) for v in G.gens()], int(G.degree()), "sage", G.base_ring())
    return G


def _table_of_rows(items: list[Any], name: str) -> Table:
    rows = []
    for i, item in enumerate(items):
        line = item.line() if isinstance(item, Table) else None
        rows.append(line or in_order(item, f"{name}[{i}]", "a vector or a list of entries"))
        if len(rows[i]) != len(rows[0]):
            raise ValueError(
                f"{name} must have rows of one length, "
                f"got {len(rows[0])} in row 0 and {len(rows[i])} in row {i}"
            )
        check_size(len(items) * len(rows[0]), name)
    return Table(rows, len(rows[0]), "list")


def _check_lone_entries(rows: list[list[Any]], name: str) -> None:
    """Text with no comma beside it may hold several entries, although it can be read as a product."""
    for row in rows:
        if not all(isinstance(entry, str) for entry in row):
            continue
        gaps = [gaps_in(plain_text(entry)) - {Gap.JOINS} for entry in row]
        if row and all(gaps) and not any(Gap.PARTS in found for found in gaps):
            advice = (
                f"{shown(row[0])} may be one polynomial, or several entries. Give each entry a string of "
                "its own, or take the space out of the polynomial"
            )
            if any(Gap.UNLIKELY_PRODUCT in found for found in gaps):
                raise AmbiguousInputError(f"{name} is ambiguous: {advice}")
            warn_ambiguous(f"each string in {name} is read as one entry, but {advice}")
            return


def _is_list_of_matrices(items: list[Any]) -> bool:
    # SymPy has no vectors, so its rows and columns are matrices too.
    return all(isinstance(item, Table) for item in items) and not all(
        item.source == "sympy" and item.line() for item in items
    )


def _is_constant_row_of_sympy(item: Any) -> bool:
    is_sympys = type(item).__module__.startswith("sympy.matrices.")
    return is_sympys and item.rows == 1 and not item.free_symbols


def layout_of(G: object, name: str) -> Table | list[Table]:
    """Return the rows of the user's matrix, or its coefficients `G_0, G_1, ...`, with entries as typed."""
    G = parse_matrix(G, name) if isinstance(G, str) else native(_own_rows(G, name), name)
    if isinstance(G, Table):
        return G
    if isinstance(G, Tables):
        raise AmbiguousInputError(
            f"{name} is ambiguous: an array A of three dimensions may list the matrices G_0, G_1, ..., or "
            "the coefficients of each entry. Use ZprConvolutionalCode.from_coefficients(A, ring) for the "
            "first, and A.tolist() for the second"
        )
    if isinstance(G, Vector):
        return Table([list(G)], len(G), "sage", G.base_ring())
    if isinstance(G, Polynomial) or is_fraction(G):
        return Table([[G]], 1, "list")
    if not is_sequence(G) or isinstance(G, MatrixSpace):
        raise TypeError(f"{name} must be {_WHAT}, got {shown(G)}")
    items = [native(item, f"{name}[{i}]") for i, item in enumerate(as_list(G, name, _WHAT))]
    if not items:
        raise ValueError(f"{name} must have a row, got none; a row of zeros generates the zero code")
    are_matrices, are_entries = _is_list_of_matrices(items), not any(map(is_sequence, items))
    if (are_matrices or are_entries) and isinstance(G, set | frozenset | Parent):  # which has no order
        raise TypeError(f"{name} must be {_WHAT}, got {shown(G)}")
    if are_matrices:
        return items
    if are_entries:
        _check_lone_entries([items], name)
        return Table([items], len(items), "list")
    table = _table_of_rows(items, name)
    if table.ncols == 1:
        _check_lone_entries(table.rows, name)
    return table


def as_table(G: object, name: str) -> Table:
    """Return the rows of one matrix in any form, with entries as typed."""
    table = layout_of(G, name)
    if not isinstance(table, Table):
        raise TypeError(f"{name} must be {_WHAT}, got a list of matrices")
    return table


def read_tables(
    tables: list[Table], names: list[str], ring: Ring | None, name: str
) -> tuple[EntryReader, list[list[list[Entry]]]]:
    """Return a reader, and what it makes of each entry of each table."""
    if not tables[0].ncols:
        raise ValueError(f"{name} must have at least one column, got empty rows")
    entries = [[[native_entry(entry, name) for entry in row] for row in table.rows] for table in tables]
    parents = modular_rings((x for rows in entries for row in rows for x in row), (t.ring for t in tables))
    reader = EntryReader(common_ring(parents, ring, name), name, FOR_DIGITS)
    values = [
        [[reader.read(x, f"{label}[{i}][{j}]") for j, x in enumerate(row)] for i, row in enumerate(rows)]
        for rows, label in zip(entries, names, strict=True)
    ]
    reader.finish()
    return reader, values


def packed_rows(reader: EntryReader, rows: list[list[Entry]], n: int, name: str) -> PackedMatrix[FiniteRing]:
    """Return the matrix of the entries that ``reader`` has read."""
    check_size(sum(packed_size(row) for row in rows if any(row)), name)
    return PackedMatrix(reader.space(n), map(packed_word, rows))


def _from_table(table: Table, ring: Ring | None, name: str) -> PackedMatrix[FiniteRing]:
    reader, (rows,) = read_tables([table], [name], ring, name)
    return packed_rows(reader, rows, table.ncols, name)


def from_coefficients(tables: list[Table], ring: Ring | None, name: str) -> PackedMatrix[FiniteRing]:
    """Return `G_0 + G_1 D + ...`."""
    shapes = [(len(table.rows), table.ncols) for table in tables]
    for t, shape in enumerate(shapes):
        if shape != shapes[0]:
            raise ValueError(
                f"{name} must be matrices of one shape, "
                f"got {shapes[0]} for {name}[0] and {shape} for {name}[{t}]"
            )
    k, n = shapes[0]
    check_size(len(tables) * k * n, name)
    reader, values = read_tables(tables, [f"{name}[{t}]" for t in range(len(tables))], ring, name)
    for t, rows in enumerate(values):
        if not all(isinstance(x, int) for row in rows for x in row):
            G = [list(row) for row in packed_rows(reader, rows, n, name).sage().rows()]
            raise ValueError(
                f"{name}[{t}] must have constant entries, as the coefficient of D^{t}, got {shown(G)}; "
                "to put matrices one below the other, use Sage's stack()"
            )
    constants = cast(list[list[list[int]]], values)
    words = (trimmed([x for G in constants for x in G[i]]) for i in range(k))
    return PackedMatrix(Space(reader.ring, n, reader.polynomials.variable_name()), words)


@held
def as_coefficient_matrices(matrices: object, ring: Ring | None, name: str) -> PackedMatrix[FiniteRing]:
    """Return `G_0 + G_1 D + ...`, for the user's list of the `G_i`."""
    matrices = native(matrices, name)
    listed = matrices.items if isinstance(matrices, Tables) else matrices
    listed = in_order(listed, name, "a list of matrices G_0, G_1, ...")
    if not listed:
        raise ValueError(f"{name} must hold a matrix, got none")
    tables = [as_table(G, f"{name}[{t}]") for t, G in enumerate(listed)]
    return from_coefficients(tables, ring, name)


@held
def _read(G: MatrixLike, ring: Ring | None, name: str) -> PackedMatrix[FiniteRing]:
    G = _own_rows(G, name)
    if isinstance(G, Matrix) and G.ncols() and G.is_dense():
        check_size(G.nrows() * G.ncols(), name)
        if is_read_as_it_is(G.base_ring(), ring, name):
            return pack_matrix(G, finite_ring(G.base_ring()), name)
    layout = layout_of(G, name)
    return (
        _from_table(layout, ring, name)
        if isinstance(layout, Table)
        else from_coefficients(layout, ring, name)
    )


def as_any_matrix(G: MatrixLike, ring: Ring | None = None, name: str = "G") -> PackedMatrix[FiniteRing]:
    """Like :func:`as_matrix`, for any modulus."""
    return G if isinstance(G, PackedMatrix) else _read(G, ring, name)


def over_chain_ring(G: PackedMatrix[FiniteRing], name: str) -> PackedMatrix:
    """Return ``G``, whose ring must be a chain ring."""
    require_chain_ring(G.ring, name)
    return cast(PackedMatrix, G)


def as_matrix(G: MatrixLike, ring: Ring | None = None, name: str = "G") -> PackedMatrix:
    """Return the user's rows, over a chain ring or over its polynomials."""
    return over_chain_ring(as_any_matrix(G, ring, name), name if ring is None else "ring")


def with_variable(G: PackedMatrix[_Ring]) -> PackedMatrix[_Ring]:
    """Return ``G`` over polynomials: in ``D``, if it has no variable yet."""
    return G.with_variable(G.space.variable or "D")


def _holds_text(G: object) -> bool:
    return isinstance(G, str) or (isinstance(G, list | tuple) and any(map(_holds_text, G)))


def as_polynomial_matrix(G: MatrixLike, ring: Ring | None = None, name: str = "G") -> PackedMatrix:
    """Return the user's rows, over the polynomials of a chain ring."""
    if isinstance(G, list | tuple) and len(G) > 1 and all(map(_is_constant_row_of_sympy, G)):
        warn_ambiguous(
            f"the SymPy matrices in {name} are read as its rows. If they are G_0, G_1, ..., use "
            "ZprConvolutionalCode.from_coefficients; if not, join them with Matrix.vstack"
        )
    packed = as_matrix(G, ring, name)
    # The reader did not know that a variable is expected.
    if packed.space.variable is None and packed.ring.generators and _holds_text(G):
        largest = max((x for row in packed.rows for x in row), default=0)
        warn_of_generator((g for g, x in packed.ring.generators.items() if x <= largest), None, name)
    return with_variable(packed)


def without_variable(G: PackedMatrix[_Ring], name: str, otherwise: str) -> PackedMatrix[_Ring]:
    """Return a matrix, which must be constant, over the ring of its coefficients."""
    for i, degree in enumerate(G.degrees()):
        if degree > 0:
            raise ValueError(
                f"{name} must have constant entries, got {shown(G.space.vector(G.rows[i]))} in row {i}; "
                f"polynomials generate a {otherwise}"
            )
    return G.with_variable(None)


def as_constant_matrix(G: MatrixLike, ring: Ring | None = None, name: str = "G") -> PackedMatrix:
    """Return the user's rows, which must be constant, over a chain ring."""
    return without_variable(as_matrix(G, ring, name), name, "ZprConvolutionalCode")
