"""Polynomials as people type them. The text is parsed, never evaluated, in time linear in its length."""

import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, reduce
from typing import TypeAlias, cast

from sage_zpr._checks import shown
from sage_zpr._types import Row
from sage_zpr.reading._element_names import generator_names, generators_in_words
from sage_zpr.rings._chain_ring import FiniteRing
from sage_zpr.rings._univariate import exact_quotient, product

MAX_DEGREE = 10**6
MAX_NESTING = 50
_MAX_DIGITS = 4300
# A short text can ask for a long product, so the terms of all products are counted against an allowance.
_FREE_TERMS = 4 * 10**6
_TERMS_FOR_A_CHARACTER = 32

NUMBER = r"[0-9]+(?:\.[0-9]*(?:[eE][-+]?[0-9]{1,3})?)?"

# The numbers of the nonzero coefficients, by exponent, which may be negative.
Terms: TypeAlias = dict[int, int]


class NoPolynomial(ValueError):
    """A quotient that only an encoder with feedback can have as an entry."""


def whole_number(token: str) -> int:
    """Return the value of a token that matches ``NUMBER``."""
    if len(token) > _MAX_DIGITS:
        raise ValueError(f"a number has more than {_MAX_DIGITS} digits")
    if token.isdigit():
        return int(token)
    value = Fraction(token)
    if value.denominator != 1:
        raise ValueError(f"{token} is no whole number")
    return value.numerator


def coefficients_of(terms: Terms) -> list[int]:
    """Return the coefficients from the constant one up."""
    coefficients = [0] * (max(terms, default=-1) + 1)
    for exponent, c in terms.items():
        coefficients[exponent] = c
    return coefficients


@lru_cache(maxsize=16)
def _token_pattern(*names: str) -> re.Pattern[str]:
    longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    return re.compile(rf"{longest_first}|{NUMBER}|\*\*|\\[A-Za-z]+|\S")


def _is_number(token: str) -> bool:
    return "0" <= token[:1] <= "9"


def check_exponents(terms: Terms) -> None:
    """Refuse negative powers: in signal processing, the delay is `z^{-1}`."""
    if min(terms, default=0) < 0:
        raise ValueError("an exponent is negative; write the delay operator as D")


def _check_degree(degree: int) -> None:
    if abs(degree) > MAX_DEGREE:
        raise ValueError(f"the degree passes the limit of {MAX_DEGREE}")


class PolynomialParser:
    """
    Parses the entries of one matrix or word.

    ``variable`` is the one that they have used so far, and ``used_generators`` are the ring's own names among
    them. ``residue`` is given each integer that stands as a coefficient, and returns its number.
    """

    def __init__(self, ring: FiniteRing, own_variable: str, residue: Callable[[int], int]) -> None:
        self.variable: str | None = None
        self.used_generators: set[str] = set()
        self.generators = generator_names(ring)
        self._ring, self._own_variable, self._residue = ring, own_variable, residue
        self._cost = ring.size.bit_length() // 64 + 1  # of a term
        self._allowance = _FREE_TERMS
        self._long_name = ""
        self._tokens: list[str] = []  # those still to read, the next one last

    def parse(self, text: str, long_name: str | None = None) -> Terms:
        """
        Return the polynomial that plain ``text`` spells, or raise a ``ValueError`` with the reason.

        The variable is one letter, or ``long_name``, which by default is that of the ring.
        """
        self._long_name = long_name or self._own_variable
        self._tokens = ["", *reversed(_token_pattern(self._long_name, *self.generators).findall(text))]
        self._allowance += _TERMS_FOR_A_CHARACTER * len(text)
        terms = self._sum(0)
        self._expect("")
        check_exponents(terms)
        return terms

    def _take(self, *tokens: str) -> str | None:
        return self._tokens.pop() if self._tokens[-1] in tokens else None

    def _unexpected(self) -> ValueError:
        return ValueError(f"unexpected {shown(self._tokens[-1])}" if self._tokens[-1] else "it ends too soon")

    def _expect(self, token: str) -> None:
        if self._take(token) is None:
            raise self._unexpected()

    def _is_name(self, token: str) -> bool:
        is_letter = len(token) == 1 and unicodedata.category(token) in ("Lu", "Ll")
        return is_letter or token == self._long_name or token in self.generators

    def _number(self) -> int:
        if not _is_number(self._tokens[-1]):
            raise self._unexpected()
        return whole_number(self._tokens.pop())

    def _monomial(self, exponent: int, coefficient: int) -> Terms:
        _check_degree(exponent)
        return {exponent: coefficient} if coefficient else {}

    def _sum(self, depth: int) -> Terms:
        if depth > MAX_NESTING:
            raise ValueError(f"more than {MAX_NESTING} brackets are open")
        total = self._product(depth)
        while sign := self._take("+", "-"):
            total = self._added(total, self._product(depth), sign)
        return total

    def _added(self, total: Terms, term: Terms, sign: str) -> Terms:
        """Return the sum or the difference. It may be ``total`` itself, changed."""
        for exponent, c in term.items():
            c = (self._ring.add if sign == "+" else self._ring.subtract)(total.pop(exponent, 0), c)
            if c:
                total[exponent] = c
        return total

    def _product(self, depth: int) -> Terms:
        factors = [self._signed_power(depth)]
        # A number needs a '*' before it: 'D2' and '1 2' are more likely slips than products.
        while True:
            if self._take("*") or self._tokens[-1] == "(" or self._is_name(self._tokens[-1]):
                factors.append(self._signed_power(depth))
            elif self._take("/"):
                factors = [self._quotient(self._multiplied(factors), self._divisor(depth))]
                if self._tokens[-1] == "(" or self._is_name(self._tokens[-1]):
                    raise ValueError("a product after '/' needs brackets")
            else:
                return self._multiplied(factors)

    def _divisor(self, depth: int) -> Terms:
        return self._signed_power(depth)

    def _signed_power(self, depth: int) -> Terms:
        is_negated = self._take("+", "-") == "-"
        power = self._atom(depth)
        if self._take("^", "**"):
            bracket = self._take("(")
            exponent = -self._number() if self._take("-") else self._number()
            if bracket:
                self._expect(")")
            power = self._power(power, exponent)
        return self._added({}, power, "-") if is_negated else power

    def _bracketed(self, depth: int) -> Terms:
        self._expect("(")
        inner = self._sum(depth + 1)
        self._expect(")")
        return inner

    def _atom(self, depth: int) -> Terms:
        token = self._tokens[-1]
        if token == "(":
            return self._bracketed(depth)
        if self._take(r"\frac"):
            return self._quotient(self._bracketed(depth), self._bracketed(depth))
        if not self._is_name(token):
            return self._monomial(0, self._residue(self._number()))
        if token in self.generators:
            self.used_generators.add(token)
            return self._monomial(0, self.generators[self._tokens.pop()])
        if self.variable not in (None, token):
            hint = f"; {generators_in_words(self._ring)}" if self.generators else ""
            raise ValueError(f"both {self.variable} and {token} are used as the variable{hint}")
        self.variable = self._tokens.pop()
        return {1: 1}

    def _spend(self, terms: int) -> None:
        self._allowance -= terms * self._cost
        if self._allowance < 0:
            raise ValueError("its products have too many terms; multiply them out in Sage")

    def _spend_on_pairs(self, first: int, second: int) -> None:
        """Pay for a product or a quotient of so many terms. Over integers it takes nearly linear time."""
        if not self._ring.are_integers:
            self._spend(first * second // 64 if self._cost == 1 else first * second * 8)

    def _dense(self, terms: Terms, lowest: int | None = None) -> Row:
        """Return the coefficients of nonzero ``terms``, from their ``lowest`` power of D."""
        lowest = min(terms) if lowest is None else lowest
        self._spend(max(terms) - lowest)
        return tuple(coefficients_of({e - lowest: c for e, c in terms.items()}))

    @staticmethod
    def _sparse(f: Row, lowest: int) -> Terms:
        return {e: c for e, c in enumerate(f, lowest) if c}

    def _times(self, f: Row, g: Row) -> Row:
        if len(f) == len(g) == 1:
            return (self._ring.multiply(f[0], g[0]),)
        self._spend_on_pairs(len(f), len(g))
        return product(f, g, self._ring)

    def _multiplied(self, factors: list[Terms]) -> Terms:
        if len(factors) == 1:
            return factors[0]
        if not all(factors):
            return {}
        shift, scale, multiply = 0, 1, self._ring.multiply
        for ((exponent, c),) in (factor.items() for factor in factors if len(factor) == 1):
            shift, scale = shift + exponent, multiply(scale, c)
        longer = [factor for factor in factors if len(factor) > 1]
        _check_degree(sum(map(max, factors)))
        _check_degree(sum(map(min, factors)))
        terms = longer[0] if longer else {0: 1}
        if len(longer) > 1:
            # In pairs, so that no long polynomial is multiplied again and again.
            level = [self._dense(factor) for factor in longer]
            while len(level) > 1:
                level = [reduce(self._times, level[i : i + 2]) for i in range(0, len(level), 2)]
            terms = self._sparse(level[0], sum(map(min, longer)))
        self._spend(len(terms) - 1)
        return {e + shift: scaled for e, c in terms.items() if (scaled := multiply(c, scale))}

    def _power(self, base: Terms, exponent: int) -> Terms:
        if exponent < 0:
            base, exponent = self._quotient({0: 1}, base), -exponent
        if not base:
            return {} if exponent else {0: 1}
        lowest = min(base)
        _check_degree(max(base) * exponent)
        _check_degree(lowest * exponent)
        if len(base) == 1 and (base[lowest] == 1 or self._ring.are_integers):  # by far the commonest
            return self._monomial(lowest * exponent, pow(base[lowest], exponent, self._ring.size))
        self._spend((max(base) - lowest) * exponent + exponent.bit_length() * self._cost)
        f, power = self._dense(base), cast(Row, (1,))
        for bit in bin(exponent)[2:]:
            power = self._times(power, power)
            power = self._times(power, f) if bit == "1" else power
        return self._sparse(power, lowest * exponent)

    def _check_divisor(self, denominator: Terms) -> None:
        # Both are residues by now, so 6/2 would not be 3.
        if set(denominator) <= {0} and denominator.get(0, 0) < self._ring.characteristic:
            raise ValueError("a denominator is a number")

    def _quotient(self, numerator: Terms, denominator: Terms) -> Terms:
        self._check_divisor(denominator)
        if not self._ring.is_unit(denominator[max(denominator)]):
            raise NoPolynomial("the leading coefficient of a denominator is no unit")
        if not numerator:
            return {}
        # Powers of D stay in the numerator if they may be needed: modulo 4, 2D is 2(D + 2).
        lowest = min(numerator) if len(denominator) == 1 else min(0, *numerator)
        f, g = self._dense(numerator, lowest), self._dense(denominator)
        self._spend_on_pairs(len(f), len(g))
        quotient = exact_quotient(f, g, self._ring)
        if quotient is None:
            raise NoPolynomial("the fraction is no polynomial")
        terms = self._sparse(quotient, lowest - min(denominator))
        _check_degree(max(terms))
        _check_degree(min(terms))
        return terms
