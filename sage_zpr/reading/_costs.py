"""Tables of costs, as doubles in which exact costs add up without rounding."""

import math
import numbers
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy
from sage.rings.infinity import PlusInfinity
from sage.rings.rational import Rational
from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealField, RealNumber

from sage_zpr._checks import shown
from sage_zpr._sage import QQ
from sage_zpr._types import Array, Doubles
from sage_zpr.reading._entries import in_order
from sage_zpr.reading._foreign import Table, native
from sage_zpr.reading._numbers import LARGEST, as_double, as_doubles, first_bad

_EXACT = 2**53  # doubles add whole numbers without rounding up to here
_IRRATIONAL_BITS = 512
_SMALL = 64  # a constant in a row, up to which rounding loses nothing that matters
_ELEMENT = "ring element"
_DOUBLES = (float, numpy.float32, numpy.float16, RealDoubleElement)

_Row: TypeAlias = list[Fraction | None]  # None is infinity


class Costs(NamedTuple):
    """
    A table of doubles, with a row for each symbol received, that orders frames as the user's table does.

    If exact costs have no small common denominator, they lie between the whole numbers of ``table`` and
    those of ``ceiling``, on some scale.
    """

    table: Doubles
    ceiling: Doubles | None = None

    def map(self, change: Callable[[Doubles], Doubles]) -> "Costs":
        """Return the costs with the same change to each table."""
        return Costs(change(self.table), None if self.ceiling is None else change(self.ceiling))


def _checked(table: Doubles, name: str, largest: float = LARGEST) -> Doubles:
    """Return ``table``, in which no finite cost may be larger in size than ``largest``."""
    if table.size and not -largest <= table.min() <= table.max() <= largest:
        good = (abs(table) <= largest) | (table == numpy.inf)
        if not good.all():
            raise first_bad(table, good, name, f"+infinity, or at most {largest} in size")
    return table


def _integers_add_exactly(table: Doubles) -> bool:
    finite = table if not table.size or table.max() < numpy.inf else table[table < numpy.inf]
    least, most = (finite.min(), finite.max()) if finite.size else (0, 0)
    return bool(max(-least, most, (most - least) * len(table)) < _EXACT)


def as_fraction(item: Any) -> tuple[Fraction, bool]:
    """Return a finite real number as a fraction, and whether it is of an exact kind."""
    if isinstance(item, numbers.Integral | numpy.bool_):
        return Fraction(int(item)), True
    if isinstance(item, Fraction | Decimal):
        return Fraction(item), True
    if isinstance(item, _DOUBLES):
        return Fraction(float(item)), False
    if isinstance(item, numpy.floating):
        return Fraction(*item.as_integer_ratio()), False
    is_exact = isinstance(item, Rational) or getattr(item, "is_Rational", False) is True
    if hasattr(item, "pyobject"):  # a symbolic expression
        with suppress(TypeError):
            is_exact = isinstance(item.pyobject(), Rational | numbers.Integral)
    try:
        real = item if is_exact or isinstance(item, RealNumber) else RealField(_IRRATIONAL_BITS)(item)
        value = QQ(real) if is_exact else real.exact_rational()
    except (TypeError, ValueError):
        return Fraction(float(item)), False
    return Fraction(int(value.numerator()), int(value.denominator())), is_exact


def _lowered(row: _Row) -> _Row:
    """Take out of a row its least cost, which every frame pays."""
    least = min((cost for cost in row if cost is not None), default=0)
    return [None if cost is None else cost - least for cost in row]


def _table(rows: list[_Row], convert: Callable[[Fraction], float]) -> Doubles:
    return numpy.array([[math.inf if x is None else convert(x) for x in row] for row in rows], dtype=float)


def _common_unit(costs: list[Fraction], most: Fraction) -> Fraction | None:
    """Return the largest number that divides all costs, unless ``most`` is too many times that."""
    numerator, denominator = math.gcd(*(cost.numerator for cost in costs)), 1
    for cost in costs:
        denominator = math.lcm(denominator, cost.denominator)
        if most.numerator * denominator >= _EXACT * numerator * most.denominator:
            return None
    return Fraction(numerator, denominator)


def _from_fractions(items: list[Any], doubles: Doubles, name: str) -> Costs:
    q, is_infinite = doubles.shape[1], numpy.isinf(doubles).ravel().tolist()
    read = [
        (None, True) if infinite else as_fraction(x) for x, infinite in zip(items, is_infinite, strict=True)
    ]
    rows = [_lowered([cost for cost, _ in read[i : i + q]]) for i in range(0, len(read), q)]
    costs = [cost for row in rows for cost in row if cost]
    if not costs or not all(is_exact for _, is_exact in read):
        return Costs(_table(rows, float))
    most = max(costs) * len(rows)  # no frame costs more
    if unit := _common_unit(costs, most):
        return Costs(_table(rows, lambda cost: cost // unit))
    if all(cost is None or cost.denominator == 1 for cost, _ in read):
        raise ValueError(
            f"integer {name} must have sums below 2^53, to be added exactly (floats are added with rounding, "
            f"and oo forbids a symbol), got {len(rows)} rows with differences up to {shown(int(max(costs)))}"
        )
    step = most / (_EXACT // 2)
    return Costs(_table(rows, lambda cost: cost // step), _table(rows, lambda cost: -(-cost // step)))


def _items(costs: object, q: int, name: str, column: str = _ELEMENT) -> list[Any]:
    costs = native(costs, name)
    items: list[Any] = []
    for i, row in enumerate(
        costs.rows if isinstance(costs, Table) else in_order(costs, name, "a table of numbers")
    ):
        entries = (
            row if type(row) in (list, tuple) else in_order(row, f"{name}[{i}]", f"a row of {q} numbers")
        )
        if len(entries) != q:
            raise ValueError(f"{name}[{i}] must have {q} entries, one for each {column}, got {len(entries)}")
        items += entries
    return items


def _check_columns(table: Array, q: int, name: str, column: str = _ELEMENT) -> None:
    if table.ndim != 2 or table.shape[1] != q:
        raise ValueError(f"{name} must have {q} columns, one for each {column}, got shape {table.shape}")


def as_table_of_doubles(
    table: object, q: int, name: str, column: str = _ELEMENT
) -> tuple[Doubles, list[Any]]:
    """
    Return the user's table with ``q`` columns, one for each ``column``, rounded to doubles.

    With it come its entries, unless they are known to lose nothing by that.
    """
    if isinstance(table, numpy.ndarray):
        _check_columns(table, q, name, column)
        doubles = as_doubles(table, float, name)
        is_whole = table.dtype.kind in "iu" and abs(doubles).max(initial=0) < _EXACT
        is_kept = is_whole or (table.dtype.kind in "bf" and table.dtype.itemsize <= 8)
        return doubles, [] if is_kept else [x or 0 for x in numpy.ma.filled(table, 0).ravel().tolist()]
    items = _items(table, q, name, column)
    doubles = numpy.array([as_double(x, float, name) for x in items]).reshape(-1, q)
    return doubles, [] if all(isinstance(x, _DOUBLES) for x in items) else items


def as_rounded_costs(costs: object, q: int, largest: float) -> Doubles:
    """Like :func:`as_costs`, for a decoder that takes each cost, less the least of its row, as a double."""
    table, items = as_table_of_doubles(costs, q, "costs")
    _checked(table, "costs", largest)
    least = table.min(axis=1) if items else numpy.zeros(0)
    for i in numpy.flatnonzero((abs(least) > _SMALL) & (least < math.inf)).tolist():
        row = [None if table[i, x] == math.inf else as_fraction(items[i * q + x])[0] for x in range(q)]
        table[i] = _table([_lowered(row)], float)[0]
    return table


def as_costs(costs: object, q: int, name: str = "costs") -> Costs:
    """Return the user's table with ``q`` columns, of which no entry may be NaN or minus infinity."""
    if isinstance(costs, numpy.ndarray):
        _check_columns(costs, q, name)
        if costs.dtype != object:
            table = _checked(as_doubles(costs, float, name), name)
            if costs.dtype.itemsize <= 8 and (costs.dtype.kind in "bf" or _integers_add_exactly(table)):
                return Costs(table)
        costs = numpy.ma.filled(costs, 0).tolist()
    items = _items(costs, q, name)
    table = _checked(numpy.array([as_double(item, float, name) for item in items]).reshape(-1, q), name)
    kinds = set(map(type, items)) - {PlusInfinity}
    reals = {kind for kind in kinds if issubclass(kind, RealNumber)}
    if reals and all(item.prec() <= 53 for item in items if type(item) in reals):
        kinds = kinds - reals | {float}
    if all(issubclass(kind, _DOUBLES) for kind in kinds):
        return Costs(table)
    if all(issubclass(kind, (numbers.Integral, *_DOUBLES)) for kind in kinds) and _integers_add_exactly(
        table
    ):
        return Costs(table)
    return _from_fractions(items, table, name)
