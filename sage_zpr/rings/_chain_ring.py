"""What the rest of the package may ask of a ring. It knows an element by its number, from 0 up."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

import numpy

from sage_zpr._interrupts import held
from sage_zpr._kernel.elimination import Arithmetic
from sage_zpr._sage import Matrix, Ring, RingElement, latex
from sage_zpr._types import Symbols
from sage_zpr.errors import SearchLimitError
from sage_zpr.options import zpr_options
from sage_zpr.rings._shape import Shape

_Numbers = TypeVar("_Numbers", int, Symbols)


def dtype_for(size: int) -> "numpy.dtype[numpy.int64]":
    """Return the type of an array of numbers below ``size``, in which no product of two overflows."""
    return numpy.dtype("int64" if size < 2**31 else "object")


def rebased(x: _Numbers, source: int, target: int, count: int, modulus: int) -> _Numbers:
    """Read the lowest ``count`` digits in base ``source``, each modulo ``modulus``, in base ``target``."""
    total = x % source % modulus
    for i in range(1, count):
        x = x // source
        total = total + x % source % modulus * target**i
    return total


class FiniteRing(ABC):
    """One of Sage's finite rings. Two are equal if their elements and numbers mean the same."""

    # Whether Sage multiplies a long polynomial sooner than it lists one.
    has_fast_polynomials = True
    # By name, the numbers of the generators; and for each variable that Sage's quotient has turned into a
    # generator, the name of that.
    generators: dict[str, int] = {}
    cover_variables: dict[str, str] = {}

    def __init__(self, parent: Ring, size: int, characteristic: int, identity: Hashable) -> None:
        self.sage, self.size, self.characteristic, self._identity = parent, size, characteristic, identity
        self.dtype = dtype_for(size)
        self.are_integers = size == characteristic  # whether this is Z_M, and a number its own element

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, FiniteRing) and self._identity == other._identity)

    def __hash__(self) -> int:
        return hash(self._identity)

    def __str__(self) -> str:
        return str(self.sage)

    def full_name(self) -> str:
        """Return a name that tells this ring from any other of its size."""
        return str(self)

    @held
    def printed(self, x: int, typeset: bool = False) -> str:
        """Return an element as Sage prints it, in text or in LaTeX."""
        return str(x if x < self.characteristic else (latex if typeset else str)(self.elements([x])[0]))

    def written(self, x: int, typeset: bool = False) -> str:
        """Like :meth:`printed`, for a factor: with brackets around a sum."""
        text = self.printed(x, typeset)
        return f"({text})" if "+" in text else text

    def holds(self, other: "FiniteRing") -> bool:
        """Return whether ``other`` is this ring, or a subring in which the numbers mean the same."""
        return other == self or (other.are_integers and other.size == self.characteristic)

    def reduces_to(self, other: "FiniteRing") -> bool:
        """Return whether ``other`` is a quotient of this ring, so that ``other.images`` is a homomorphism."""
        return self.are_integers and other.are_integers and self.size % other.size == 0

    @abstractmethod
    def latex(self) -> str:
        """Return LaTeX for the ring. Sage's own needs Sage's macros to compile."""

    @abstractmethod
    def add(self, a: _Numbers, b: _Numbers) -> _Numbers:
        """Return the sum of two elements, or of two arrays of them."""

    @abstractmethod
    def subtract(self, a: _Numbers, b: _Numbers) -> _Numbers:
        """Return the difference of two elements, or of two arrays of them."""

    @abstractmethod
    def multiply(self, a: int, b: int) -> int:
        """Return the product of two elements."""

    @abstractmethod
    def is_unit(self, x: int) -> bool:
        """Return whether ``x`` has an inverse."""

    @abstractmethod
    def images(self, numbers: Iterable[int], source: "FiniteRing") -> list[int]:
        """Return elements of ``source`` reduced into this ring or, if that is the larger, lifted to it."""

    @abstractmethod
    def numbers(self, elements: Iterable[RingElement]) -> list[int]:
        """Return the numbers of Sage's elements."""

    @abstractmethod
    def elements(self, numbers: Sequence[int]) -> Sequence[RingElement]:
        """Invert :meth:`numbers`."""

    @abstractmethod
    def matrix_numbers(self, G: Matrix) -> list[int]:
        """Return the numbers of the entries of a matrix over this ring, by rows."""

    @abstractmethod
    def polynomials(self, parent: Ring, coefficients: Iterable[Sequence[int]]) -> list[RingElement]:
        """Return the polynomials in ``parent`` that have these coefficients, from the constant one up."""


class ChainRing(FiniteRing):
    r"""
    A finite ring whose ideals are the powers of one `\pi`, with `\pi^r = 0` and `q` classes modulo `\pi`.

    `q` is a power of the prime `p`. The *digits* are one element from each class, and every element is
    `\sum_i x_i \pi^i` for one choice of them. ``arithmetic`` does all work on rows.
    """

    p: int
    q: int
    r: int
    shape: Shape
    arithmetic: Arithmetic

    def holds(self, other: FiniteRing) -> bool:
        return super().holds(other) or (self.shape.is_truncated and other == self.residue_field())

    def reduces_to(self, other: FiniteRing) -> bool:
        return (
            isinstance(other, ChainRing)
            and other.r <= self.r
            and other.shape == self.shape.modulo_power(other.r)
        )

    def is_unit(self, x: int) -> bool:
        return self.valuation(x) == 0

    @abstractmethod
    def power(self, i: int) -> int:
        r"""Return `\pi^i`, for `i` from 0 to `r`."""

    @abstractmethod
    def residue_field(self) -> "ChainRing":
        """Return the field with `q` elements."""

    @abstractmethod
    def modulo_power(self, i: int) -> "ChainRing":
        r"""Return this ring modulo `\pi^i`, for `i` from 1 to `r`."""

    @abstractmethod
    def lift(self, residues: _Numbers) -> _Numbers:
        """Return the digit of an element of the residue field, or those of an array."""

    def digits(self) -> Iterator[int]:
        """Return the digits, in the order of their residues."""
        return map(self.lift, range(self.q))

    def is_digit(self, x: int) -> bool:
        """Return whether ``x`` is a digit."""
        return x == self.lift(rebased(x, self.characteristic, self.p, self.shape.m, self.p))

    def digit_generators(self) -> list[int]:
        """Return `1, a, \\dots, a^{m-1}`. A digit is a sum that takes each fewer than `p` times."""
        return [self.characteristic**j for j in range(self.shape.m)]

    @abstractmethod
    def are_digits(self, entries: Sequence[RingElement]) -> bool:
        """Return whether Sage's elements, or the coefficients of its polynomials, are all digits."""

    def valuation(self, x: int) -> int:
        r"""Return the largest `i` up to `r` for which `\pi^i` divides ``x``."""
        return self.arithmetic.valuation((x,))

    @abstractmethod
    def quotient(self, x: int, i: int) -> int:
        r"""Return the sum of the terms of ``x`` from `\pi^i` up, divided by `\pi^i`."""

    def times_power(self, symbols: Symbols, i: int) -> Symbols:
        r"""Return `\pi^i` times some elements of ``modulo_power(r - i)``."""
        symbols, base = symbols.astype(self.dtype, copy=False), self.p ** (self.r - i)
        if i and self.shape.modulus and not self.shape.is_truncated:
            symbols = rebased(symbols, base, self.characteristic, self.shape.m, base)
        return symbols * self.power(i) if i else symbols

    @abstractmethod
    def digit_residues(self, symbols: Symbols, i: int) -> Symbols:
        r"""Return the residues of the digits that multiply `\pi^i`."""

    def digit(self, x: int, i: int) -> int:
        r"""Return the digit of ``x`` that multiplies `\pi^i`."""
        return sum(self.arithmetic.digits([(x,)], i)[0])

    @abstractmethod
    def inverse(self, unit: int) -> int:
        """Return the inverse of a unit."""


class AlgebraBudget:
    """The memory of one step of the kernel's algebra. A tiny limit is meant for searches alone."""

    def limit(self) -> int:
        return max(zpr_options.memory_limit, 10**8)

    def error(self) -> SearchLimitError:
        return SearchLimitError(
            f"the algebra needs more memory than zpr_options.memory_limit = {zpr_options.memory_limit} bytes"
        )
