"""The rows of an encoder, whose entries may be fractions, and the matrices of its state space."""

from typing import Any

from sage_zpr._checks import shown
from sage_zpr._interrupts import held
from sage_zpr._sage import Ring
from sage_zpr._types import MatrixLike, Rows
from sage_zpr.reading._entries import (
    Entry,
    EntryReader,
    common_ring,
    is_fraction,
    is_sequence,
    modular_rings,
    native_entry,
)
from sage_zpr.reading._foreign import Quotient, Table, native
from sage_zpr.reading._fraction_text import FractionParser, Ratio
from sage_zpr.reading._generators import (
    FOR_DIGITS,
    as_table,
    from_coefficients,
    layout_of,
    over_chain_ring,
    packed_rows,
    read_tables,
)
from sage_zpr.reading._polynomial_text import Terms, coefficients_of
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._packed import PackedMatrix, Space
from sage_zpr.rings._polynomials import variable_of


class _FractionReader(EntryReader):
    _parser_class = FractionParser
    _example = "a polynomial or a fraction, such as '(1 + D^2)/(1 + D + D^2)'"

    def fraction(self, numerator: object, denominator: object, name: str) -> tuple[Entry, Entry]:
        """Return a numerator, and a denominator that starts with a unit."""
        self._denominator = below = self.read(denominator, name)
        above = self.read(numerator, name)  # which, if it is text, may have a denominator of its own
        constant = self._denominator if isinstance(self._denominator, int) else self._denominator[0]
        if not self.ring.is_unit(constant):
            typed = shown(numerator) if below == 1 else f"the denominator {shown(denominator)}"
            raise ValueError(
                f"{name} must have a denominator whose constant term is a unit, so that a shift register "
                f"can realize it, got {typed}"
            )
        return above, self._denominator

    def _of_terms(self, terms: Terms) -> Entry:
        if isinstance(terms, Ratio):
            self._denominator = self.polynomial(coefficients_of(terms.denominator))
        return super()._of_terms(terms)


def _parts(entry: object, name: str) -> tuple[Any, Any]:
    """Return the two parts of a fraction of Sage or PARI; for any other entry, itself and 1."""
    value = native_entry(entry, name)
    if isinstance(value, Quotient):
        return native_entry(value.numerator, name), native_entry(value.denominator, name)
    if is_fraction(value):
        return value.numerator(), value.denominator()
    return value, 1


@held
def as_fractions(
    G: MatrixLike, ring: Ring | None, name: str
) -> tuple[PackedMatrix[FiniteRing], PackedMatrix[FiniteRing] | None]:
    """Return the numerators of the user's matrix, and its denominators unless they are all 1."""
    table = layout_of(G, name)
    if not isinstance(table, Table):
        return from_coefficients(table, ring, name), None
    if not table.ncols:
        raise ValueError(f"{name} must have at least one column, got empty rows")
    entries = [[_parts(entry, name) for entry in row] for row in table.rows]
    parents = modular_rings((x for row in entries for pair in row for x in pair), [table.ring])
    reader = _FractionReader(common_ring(parents, ring, name), name, FOR_DIGITS)
    read = [
        [reader.fraction(*pair, f"{name}[{i}][{j}]") for j, pair in enumerate(row)]
        for i, row in enumerate(entries)
    ]
    reader.finish()
    above, below = ([[pair[side] for pair in row] for row in read] for side in (0, 1))
    is_polynomial = all(q == 1 for row in below for q in row)
    numerators = packed_rows(reader, above, table.ncols, name)
    return numerators, None if is_polynomial else packed_rows(reader, below, table.ncols, name)


def _table(value: MatrixLike, name: str) -> Table:
    """Like ``as_table``, for a matrix that may have no entries."""
    value = native(value, name)
    if isinstance(value, list | tuple) and all(isinstance(row, list | tuple) and not row for row in value):
        return Table([[] for _ in value], 0, "list")
    return as_table(value if is_sequence(value) or isinstance(value, str) else [value], name)


@held
def as_state_space(matrices: list[MatrixLike], ring: Ring | None) -> tuple[Space, list[Rows]]:
    """Return the space of the words, and the rows of the user's `A`, `B`, `C` and `E`."""
    tables = dict(zip("ABCE", map(_table, matrices, "ABCE"), strict=True))
    cells, k, n = len(tables["A"].rows), len(tables["E"].rows), tables["E"].ncols
    if not (k and n):
        raise ValueError(f"E must have a row for each input and a column for each output, got {tables['E']}")
    for name, shape in {"A": (cells, cells), "B": (k, cells), "C": (cells, n)}.items():
        got = len(tables[name].rows), tables[name].ncols
        if got != shape and (0 not in got or 0 not in shape):
            raise ValueError(
                f"{name} must be {shape[0]} x {shape[1]}, for the {cells} rows of A and the {k} x {n} matrix "
                f"E, got {tables[name]}. States and inputs are rows: x' = xA + uB and v = xC + uE. If yours "
                "are columns, give the transposes"
            )
    reader, values = read_tables([tables[name] for name in "EABC"], list("EABC"), ring, "the matrices")
    read = {}
    for name, rows in zip("EABC", values, strict=True):
        if not all(isinstance(entry, int) for row in rows for entry in row):
            raise ValueError(f"{name} must have constant entries, got {shown(tables[name].rows)}")
        read[name] = packed_rows(reader, rows, tables[name].ncols, name)
    space = over_chain_ring(read["E"], "ring").with_variable(variable_of(ring) or "D").space
    return space, [read[name].rows for name in "ABCE"]
