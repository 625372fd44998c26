"""Reading users' matrices and words."""

import numbers
from collections.abc import Iterable
from typing import Any

from sage.modules.free_module import FreeModule
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Expression
from sage.structure.element import Matrix as SageMatrix
from sage.structure.element import Vector as SageVector

from sage_zpr._checks import as_list, shown
from sage_zpr._interrupts import held
from sage_zpr._types import Matrix, Polynomial, Ring, Vector
from sage_zpr.reading._parsing import PolynomialReader
from sage_zpr.rings._matrices import check_size, frozen, matrix_from_rows, over, row_degrees, with_variable
from sage_zpr.rings._moduli import coefficient_ring, is_polynomial_ring, polynomials_over, prime_and_exponent
from sage_zpr.rings._polynomials import element


def _modular_parent(value: Any) -> Ring | None:
    """Return the parent of ``value`` if that is a finite ring or polynomials over one."""
    if not isinstance(value, Element):
        return None
    ring = value.base_ring() if isinstance(value, SageMatrix | SageVector) else value.parent()
    base = ring.base_ring()  # twice, to get from polynomials over GF(4) to GF(2)
    return ring if base is not None and isinstance(base.base_ring(), IntegerModRing_generic) else None


def _common_ring(values: Iterable[Any], ring: Ring | None, name: str) -> Ring:
    """Return ``ring``, or the ring of ``values``; with a variable if either has one."""
    parents = [parent for parent in dict.fromkeys(map(_modular_parent, values)) if parent is not None]
    if ring is None and not parents:
        raise TypeError(
            f"{name} must have entries in Zmod(p^r), GF(p) or polynomials over these, "
            "unless the argument ring is given, as in ring=Zmod(4); got no such entry"
        )
    base = coefficient_ring(ring) if ring is not None else coefficient_ring(parents[0], f"the ring of {name}")
    for parent in parents:
        if coefficient_ring(parent, f"the ring of {name}").order() != base.order():
            raise TypeError(f"{name} must be over one ring, got both {base} and {coefficient_ring(parent)}")
    variables = sorted({parent.variable_name() for parent in parents if is_polynomial_ring(parent)})
    if len(variables) > 1:
        raise TypeError(f"{name} must be in one variable, got both {variables[0]} and {variables[1]}")
    if is_polynomial_ring(ring):
        return polynomials_over(ring)
    return polynomials_over(base, variables[0]) if variables else base


def _as_polynomial(entry: Any, ring: Ring, reader: PolynomialReader, name: str) -> Polynomial:
    parent = entry.parent() if isinstance(entry, Element) else None
    if parent is ring:
        return entry
    if isinstance(entry, str | Expression):
        return reader.read(str(entry), name)
    coefficients = entry.list() if is_polynomial_ring(parent) else [entry]
    for c in coefficients:
        if not (
            isinstance(c, numbers.Integral)
            or isinstance(c, Element)
            and (isinstance(c.parent(), IntegerModRing_generic) or c.parent() is QQ and c in ZZ)
        ):
            raise TypeError(
                f"{name} must be an integer, an element of {ring.base_ring()}, a polynomial with such "
                f"coefficients, or a string, got {shown(entry)}"
            )
    return element(ring, [int(c) for c in coefficients])


def _read_rows(rows: list[list[Any]], ring: Ring, names: list[str]) -> tuple[Ring, list[list[Any]]]:
    """Convert the entries into ``ring``, or into its polynomials if one of them has a variable."""
    polynomials = polynomials_over(ring)
    reader = PolynomialReader(polynomials)
    read = [
        [_as_polynomial(entry, polynomials, reader, f"{name}[{j}]") for j, entry in enumerate(row)]
        for row, name in zip(rows, names, strict=True)
    ]
    if is_polynomial_ring(ring) or any(entry.degree() > 0 for row in read for entry in row):
        return polynomials, read
    return ring, [[entry[0] for entry in row] for row in read]


def _entries(row: Any, name: str) -> list[Any]:
    what = "a vector or a list of entries"
    if isinstance(row, Element) and not isinstance(row, SageVector):  # a polynomial is iterable too
        raise TypeError(f"{name} must be {what}, got {shown(row)}")
    return as_list(row, name, what)


@held
def as_any_matrix(G: Any, ring: Ring | None = None, name: str = "G") -> Matrix:
    """Like :func:`as_matrix`, for any modulus."""
    if isinstance(G, SageMatrix):
        n = G.ncols()
        check_size(G.nrows() * n, name)
        target = _common_ring([G], ring, name)
        if n and G.base_ring() is target and G.is_dense():
            result = G if G.is_immutable() else frozen(G.__copy__())
            return _within_limits(result, name)
        rows = [row.list() for row in G.rows()]
    else:
        listed = [G] if isinstance(G, SageVector) else as_list(G, name, "a matrix or a list of rows")
        if not listed:
            raise ValueError(f"{name} must have a row, got none; a row of zeros generates the zero code")
        rows = [_entries(row, f"{name}[{i}]") for i, row in enumerate(listed)]
        n = len(rows[0])
        for i, row in enumerate(rows):
            if len(row) != n:
                raise ValueError(
                    f"{name} must have rows of one length, got {n} in row 0 and {len(row)} in row {i}"
                )
        target = _common_ring((entry for row in rows for entry in row), ring, name) if n else None
    if n == 0:
        raise ValueError(f"{name} must have at least one column, got empty rows")
    target, rows = _read_rows(rows, target, [f"{name}[{i}]" for i in range(len(rows))])
    return _within_limits(matrix_from_rows(target, rows, n), name)


def _within_limits(G: Matrix, name: str) -> Matrix:
    if is_polynomial_ring(G.base_ring()):
        check_size(G.ncols() * sum(degree + 1 for degree in row_degrees(G)), name)
    return G


def as_matrix(G: Any, ring: Ring | None = None, name: str = "G") -> Matrix:
    """Return the user's rows as an immutable matrix over `Z_{p^r}`, or over its polynomials."""
    result = as_any_matrix(G, ring, name)
    prime_and_exponent(result.base_ring(), name if ring is None else "ring")
    return result


def as_polynomial_matrix(G: Any, ring: Ring | None = None, name: str = "G") -> Matrix:
    """Return the user's rows as an immutable matrix over `Z_{p^r}[D]`."""
    return with_variable(as_matrix(G, ring, name))


@held
def as_word(v: Any, name: str = "word", ring: Ring | None = None, length: int | None = None) -> Vector:
    """
    Return the user's vector, list or single entry as an immutable vector.

    It is over exactly ``ring`` if that is given, whatever the name of its own variable.
    """
    is_entry = not isinstance(v, SageMatrix | SageVector) and _modular_parent(v) is not None
    entries = [v] if is_entry else _entries(v, name)
    if length is not None and len(entries) != length:
        raise ValueError(f"{name} must have {length} entries, got {len(entries)}")
    target = _common_ring([v] if isinstance(v, SageVector) else entries, ring, name)
    if not (isinstance(v, SageVector) and v.base_ring() is target):
        target, (entries,) = _read_rows([entries], target, [name])
    if ring is not None and is_polynomial_ring(target) and not is_polynomial_ring(ring):
        if any(entry.degree() > 0 for entry in entries):
            raise ValueError(f"{name} must have constant entries, got {shown(v)}")
        target, entries = ring, [entry[0] for entry in entries]
    return frozen(FreeModule(target, len(entries))(entries))


def as_constant_matrix(G: Any, ring: Ring = None, name: str = "G") -> Matrix:
    """Return the user's rows, which must be constant, as a matrix over `Z_{p^r}`."""
    G = as_matrix(G, ring, name)
    for i, degree in enumerate(row_degrees(G)):
        if degree > 0:
            raise ValueError(
                f"{name} must have constant entries, got {shown(G[i])} in row {i}; "
                "polynomials generate a ZprConvolutionalCode"
            )
    return over(coefficient_ring(G.base_ring()), G)
