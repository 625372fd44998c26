"""The matrices and numbers of Sage, NumPy, SymPy, GAP and PARI, as lists and as Sage's own elements."""

import numbers
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from math import lcm
from typing import Any

import numpy
from sage.rings.finite_rings.element_base import FinitePolyExtElement
from sage.rings.rational import Rational
from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealNumber
from sage.structure.element import Expression
from sage.structure.factorization import Factorization

from sage_zpr._checks import check_size, shown
from sage_zpr._sage import ZZ, Element, Integer, Matrix, Polynomial, Ring, RingElement, Vector
from sage_zpr._types import Array
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._families import finite_ring, is_built_on_residues
from sage_zpr.rings._moduli import integers_modulo
from sage_zpr.rings._parents import default_field, field_of_shape
from sage_zpr.rings._polynomials import polynomial, polynomials_over
from sage_zpr.rings._shape import Shape


@dataclass(frozen=True, repr=False)
class Table:
    """The rows of a matrix. ``ring`` is that of its entries, if it has one; ``source`` is its library."""

    rows: list[list[Any]]
    ncols: int
    source: str
    ring: Ring | None = None

    def __repr__(self) -> str:
        return f"a {len(self.rows)} x {self.ncols} matrix"

    def line(self) -> list[Any] | None:
        """Return the entries, if there is only one row or one column."""
        if len(self.rows) == 1 or self.ncols == 1:
            return [entry for row in self.rows for entry in row]
        return None


@dataclass(frozen=True, repr=False)
class Tables:
    """An array of more than two dimensions."""

    items: list[Any]

    def __repr__(self) -> str:
        return "an array of three or more dimensions"


@dataclass(frozen=True, repr=False)
class Symbolic:
    """An expression of Sage or SymPy, as it prints, with the names of its variables."""

    text: str
    variables: tuple[str, ...]

    def __repr__(self) -> str:
        return self.text


@dataclass(frozen=True, repr=False)
class Quotient:
    """A fraction of PARI's, which Sage could not hold over every ring."""

    numerator: object
    denominator: object

    def __repr__(self) -> str:
        return f"({self.numerator})/({self.denominator})"


def whole_value(value: object) -> int | None:
    """Return an integer, a rational or a float as an ``int``; ``None`` if it is not surely whole."""
    if isinstance(value, numbers.Integral | numpy.bool_):
        return int(value)
    if isinstance(value, Rational | Fraction):
        return int(value) if int(value) == value else None
    if isinstance(value, RealNumber | RealDoubleElement):
        precision = value.prec()
    elif isinstance(value, float | numpy.floating):
        precision = numpy.finfo(type(value)).nmant + 1
    elif isinstance(value, Decimal) and value.is_finite():
        precision = 4096
    else:
        return None
    # From 2^precision on, every float is whole, and stands for many integers.
    return int(value) if abs(value) < 2 ** int(precision) and int(value) == value else None


def _field(p: int, modulus: list[int], generator: str) -> FiniteRing:
    """Return the field of another library, given the coefficients of its modulus from the constant one up."""
    return finite_ring(
        field_of_shape(Shape(p, 1, tuple(modulus[:-1]) if len(modulus) > 2 else ()), generator)
    )


def _from_numpy(array: Array, name: str) -> Any:
    check_size(array.size, name)
    if numpy.ma.is_masked(array):
        raise ValueError(f"{name} must have no masked entry, got {numpy.ma.count_masked(array)}")
    kind: Any = type(array)
    if hasattr(kind, "irreducible_poly"):  # the package galois keeps the numbers of its elements
        field = _field(int(kind.characteristic), kind.irreducible_poly.coeffs.tolist()[::-1], "a")
        elements = numpy.fromiter(field.elements(numpy.asarray(array).ravel().tolist()), object, array.size)
        array = elements.reshape(array.shape)
    items = array.tolist()
    if array.ndim == 2:
        return Table(items, array.shape[1], "numpy")
    return Tables(items) if array.ndim > 2 else items


def _polynomial(coefficients: list[Any], variable: str, original: object) -> Any:
    """Return Sage's polynomial with these coefficients, or ``original`` if they are not whole."""
    parents = [c.parent() if isinstance(c, RingElement) else ZZ for c in coefficients]
    rings = {parent for parent in parents if is_built_on_residues(parent)}
    values = [
        c if parent in rings else whole_value(c) for c, parent in zip(coefficients, parents, strict=True)
    ]
    if len(rings) > 1 or any(value is None for value in values):
        return original
    return polynomial(polynomials_over(rings.pop() if rings else ZZ, variable), values)


def _from_sympy(value: Any, name: str) -> Any:
    if hasattr(value, "tolist"):  # a matrix or an array
        check_size(len(value), name)
        items, shape = value.tolist(), value.shape
        return Table(items, shape[1], "sympy") if len(shape) == 2 else Tables(items) if shape[2:] else items
    if getattr(value, "is_Poly", False):
        if not (value.domain.is_FiniteField and len(value.gens) == 1):
            return _from_sympy(value.as_expr(), name)
        ring = integers_modulo(int(value.get_modulus()))
        return _polynomial([ring(int(c)) for c in value.all_coeffs()[::-1]], str(value.gen), value)
    if not getattr(value, "is_scalar", False):
        return value
    if value.is_Rational:
        return Fraction(value.p, value.q)
    if value.is_Float:
        return float(value)
    return Symbolic(str(value), tuple(map(str, value.free_symbols)))


def _from_pari(value: Any, name: str) -> Any:
    kind = value.type()
    if kind == "t_MAT":  # which Python would list by columns
        rows, columns = int(value.nrows()), int(value.ncols())
        check_size(rows * columns, name)
        return Table([[value[i, j] for j in range(columns)] for i in range(rows)], columns, "pari")
    if kind in ("t_VEC", "t_COL", "t_VECSMALL"):
        return list(value)
    if kind == "t_INTMOD":
        return integers_modulo(int(value.mod()))(int(value.lift()))
    if kind == "t_FFELT":
        p, modulus, own = value.getattr("p"), value.getattr("mod"), value.getattr("pol")
        field = _field(int(p), list(map(int, modulus.Vecrev())), str(modulus.variable()))
        return field.elements([int(own.subst(modulus.variable(), p))])[0]
    if kind == "t_POL":
        return _polynomial([native(c, name) for c in value.Vecrev()], str(value.variable()), value)
    if kind == "t_RFRAC":
        return Quotient(value.numerator(), value.denominator())
    converters = {"t_INT": int, "t_REAL": float, "t_STR": str}
    return converters[kind](value) if kind in converters else value


def _leaves(items: object) -> Iterator[Any]:
    return chain.from_iterable(map(_leaves, items)) if isinstance(items, list) else iter([items])


def _in_one_field(items: Any) -> Any:
    """GAP keeps each element in the least field that holds it. Conway's polynomials say how these lie."""
    fields = {x.parent() for x in _leaves(items) if isinstance(x, FinitePolyExtElement)}
    if len(fields) < 2 or len({field.characteristic() for field in fields}) > 1:
        return items
    degree = lcm(*(field.degree() for field in fields))
    whole = default_field(int(fields.pop().characteristic()) ** degree)

    def embedded(x: Any) -> Any:
        if not isinstance(x, FinitePolyExtElement):
            return list(map(embedded, x)) if isinstance(x, list) else x
        return whole(x.polynomial()(whole.gen() ** ((whole.order() - 1) // (x.parent().order() - 1))))

    return embedded(items)


def _from_gap(value: object, name: str) -> Any:
    from sage.libs.gap.libgap import libgap  # here, since a small Sage has no GAP

    try:
        items = _in_one_field(libgap(value).sage())
    except (NotImplementedError, ValueError):
        raise TypeError(f"{name} must be a matrix, a vector or an entry, got {shown(value)}") from None
    if not (isinstance(items, list) and items and all(isinstance(row, list) for row in items)):
        return native(items, name)
    if any(isinstance(entry, list) for row in items for entry in row):
        return Tables(items)
    return Table(items, len(items[0]), "gap") if len(set(map(len, items))) == 1 else items


def native(value: Any, name: str) -> Any:
    """
    Return a matrix as a ``Table``, a foreign vector as a list, and a foreign entry as one that Sage knows.

    Anything else is returned as it is. The entries of a matrix or vector are not yet converted.
    """
    if type(value) in (int, Integer, str, list, tuple) or isinstance(value, Vector):
        return value
    if isinstance(value, Matrix):
        check_size(value.nrows() * value.ncols(), name)
        return Table([list(row) for row in value.rows()], value.ncols(), "sage", value.base_ring())
    if isinstance(value, Expression):
        return Symbolic(str(value), tuple(map(str, value.variables())))
    if isinstance(value, Factorization):  # which Python would list as pairs
        check_size(sum(abs(e) * (f.degree() if isinstance(f, Polynomial) else 1) for f, e in value), name)
        return native(value.value(), name)
    # By the name of the module, so that no library is imported that the user has not.
    module = type(value).__module__
    if module.startswith("sympy."):
        return _from_sympy(value, name)
    if module.startswith("cypari2."):
        return _from_pari(value, name)
    if module == "sage.interfaces.gp":
        return _from_pari(value.__pari__(), name)
    if module.startswith(("sage.libs.gap.", "sage.interfaces.gap")):
        return _from_gap(value, name)
    if module.startswith("scipy.sparse."):
        check_size(int(numpy.prod(value.shape, dtype=object)), name)
        return _from_numpy(value.toarray(), name)
    if isinstance(value, numpy.poly1d):  # which lists its coefficients from the highest down
        return _polynomial(value.coeffs[::-1].tolist(), value.variable, Symbolic(repr(value), ()))
    if isinstance(value, numpy.polynomial.Polynomial):
        return _polynomial(value.convert().coef.tolist(), "x", Symbolic(repr(value), ()))
    if hasattr(value, "__array__") and not isinstance(value, Element | numpy.generic):
        return _from_numpy(numpy.asanyarray(value), name)
    return value
