"""The integers modulo `M`, and the chain rings among them. The number of an element is its least residue."""

from collections.abc import Iterable, Sequence
from math import gcd
from typing import TypeGuard, TypeVar, cast

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.richcmp import op_EQ

from sage_zpr._interrupts import held
from sage_zpr._kernel.elimination import Arithmetic
from sage_zpr._sage import Matrix, Polynomial, PolynomialRing, Ring, RingElement, lazy_attribute
from sage_zpr._types import Symbols
from sage_zpr.rings._chain_ring import AlgebraBudget, ChainRing, FiniteRing
from sage_zpr.rings._moduli import integers_modulo, prime_field
from sage_zpr.rings._shape import Shape

_Numbers = TypeVar("_Numbers", int, Symbols)

_TABULATED = 256
_BINARY_PIECE = 2048
_LISTED_ENTRIES = 64  # up to which a matrix is listed without a lift


def _remainder(x: _Numbers, modulus: int) -> _Numbers:
    if isinstance(x, int) or x.dtype == object:
        return x % modulus
    return x - x // modulus * modulus  # NumPy has vector instructions for //, but none for %


def _is_flints(f: RingElement) -> TypeGuard[Polynomial]:
    return type(f).__name__ == "Polynomial_zmod_flint"


@held
def _polynomial(zero: RingElement, coefficients: Sequence[int]) -> RingElement:
    if _is_flints(zero):  # which takes residues as they are, a hundred times as fast
        return type(zero)(zero.parent(), list(coefficients), check=False)
    return zero.parent()(list(coefficients))


@held
def _joined(low: Polynomial, high: Polynomial, places: int) -> Polynomial:
    return low + high.shift(places)


def _binary_polynomial(zero: RingElement, coefficients: Sequence[int]) -> Polynomial:
    """NTL's class over GF(2) takes quadratic time to read a list, and no interrupt stops it."""
    if len(coefficients) <= _BINARY_PIECE:
        return cast(Polynomial, _polynomial(zero, coefficients))
    half = len(coefficients) // 2
    return _joined(
        _binary_polynomial(zero, coefficients[:half]), _binary_polynomial(zero, coefficients[half:]), half
    )


class Residues(FiniteRing):
    """``Zmod(M)`` or ``GF(p)``. These are equal for `M = p`."""

    def __init__(self, parent: Ring) -> None:
        modulus = int(parent.order())
        super().__init__(parent, modulus, modulus, modulus)

    def latex(self) -> str:
        return rf"\mathbb{{{'F' if isinstance(self.sage, FiniteField) else 'Z'}}}_{{{self.size}}}"

    def add(self, a: _Numbers, b: _Numbers) -> _Numbers:
        return _remainder(a + b, self.size)

    def subtract(self, a: _Numbers, b: _Numbers) -> _Numbers:
        return _remainder(a - b, self.size)

    def multiply(self, a: int, b: int) -> int:
        return a * b % self.size

    def is_unit(self, x: int) -> bool:
        return gcd(x, self.size) == 1

    def images(self, numbers: Iterable[int], source: FiniteRing) -> list[int]:
        return list(numbers) if source.size <= self.size else [x % self.size for x in numbers]

    @held
    def numbers(self, elements: Iterable[RingElement]) -> list[int]:
        return list(map(int, elements))

    @lazy_attribute
    def _table(self) -> list[RingElement]:
        return list(map(self.sage, range(self.size)))

    @held
    def elements(self, numbers: Sequence[int]) -> list[RingElement]:
        return list(map(self._table.__getitem__ if self.size <= _TABULATED else self.sage, numbers))

    def matrix_numbers(self, G: Matrix) -> list[int]:
        # Sage makes integers several times as fast as residues.
        return self.numbers((G.lift() if G.nrows() * G.ncols() > _LISTED_ENTRIES else G).list())

    def polynomials(self, parent: Ring, coefficients: Iterable[Sequence[int]]) -> list[RingElement]:
        zero = parent.zero()
        make = _binary_polynomial if type(zero).__name__ == "Polynomial_GF2X" else _polynomial
        return [make(zero, c) if any(c) else zero for c in coefficients]


class PrimePowerResidues(Residues, ChainRing):
    """The integers modulo `p^r`, with `\\pi = p` and the digits 0 to `p - 1`."""

    def __init__(self, parent: Ring, p: int, r: int) -> None:
        super().__init__(parent)
        self.p, self.q, self.r, self.shape = p, p, r, Shape(p, r)
        self.arithmetic = Arithmetic.of_residues(p, r, AlgebraBudget())

    def power(self, i: int) -> int:
        return int(self.p**i % self.size)

    def quotient(self, x: int, i: int) -> int:
        return int(x // self.p**i)

    def digit_residues(self, symbols: Symbols, i: int) -> Symbols:
        upper = symbols // self.power(i) if i else symbols
        return upper if i == self.r - 1 else _remainder(upper, self.p)

    def inverse(self, unit: int) -> int:
        return pow(unit, -1, self.size)

    @lazy_attribute
    def _field(self) -> ChainRing:
        field = prime_field(self.p)
        return self if field is self.sage else PrimePowerResidues(field, self.p, 1)

    def residue_field(self) -> ChainRing:
        return self._field

    def modulo_power(self, i: int) -> ChainRing:
        return PrimePowerResidues(integers_modulo(self.p**i), self.p, i)

    def lift(self, residues: _Numbers) -> _Numbers:
        return residues

    @held
    def are_digits(self, entries: Sequence[RingElement]) -> bool:
        return self.r == 1 or all(map(self._has_digits, entries))

    def _has_digits(self, f: RingElement) -> bool:
        if not _is_flints(f):
            return max(self.numbers(f.list() if isinstance(f, Polynomial) else [f]), default=0) < self.p
        # Listing a polynomial takes far longer than encoding it. Only a digit times p^(r-1) stays below p^r,
        # so only then is the product the same modulo p^r + 1. FLINT's class copies into that ring as it is,
        # and compares the coefficients of two rings as integers.
        wider, top, wider_top = self._wider
        return f._lmul_(top)._richcmp_(type(f)(wider, f)._lmul_(wider_top), op_EQ)

    @lazy_attribute
    def _wider(self) -> tuple[Ring, RingElement, RingElement]:
        base, top = integers_modulo(self.size + 1), self.power(self.r - 1)
        return PolynomialRing(base, "x", implementation="FLINT"), self.sage(top), base(top)
