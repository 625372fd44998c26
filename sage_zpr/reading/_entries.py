"""One entry of a matrix or word, in any form, as the number of an element or a list of coefficients."""

import re
import string
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeAlias

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.infinity import infinity

from sage_zpr._checks import as_list, check_size, shown
from sage_zpr._sage import ZZ, Element, Integer, Parent, Polynomial, Ring, RingElement, Vector
from sage_zpr._types import Row
from sage_zpr.errors import AmbiguousInputError
from sage_zpr.reading._element_names import (
    USUAL_VARIABLES,
    check_variable,
    warn_of_generator,
    warn_of_variable,
)
from sage_zpr.reading._foreign import Symbolic, Table, Tables, native, whole_value
from sage_zpr.reading._polynomial_text import (
    NUMBER,
    NoPolynomial,
    PolynomialParser,
    Terms,
    coefficients_of,
    whole_number,
)
from sage_zpr.reading._spaces import Gap, gaps_in
from sage_zpr.reading._spelling import plain_text
from sage_zpr.reading._warnings import warn_ambiguous
from sage_zpr.rings._chain_ring import ChainRing, FiniteRing
from sage_zpr.rings._families import FAMILIES, finite_ring, is_built_on_residues
from sage_zpr.rings._packed import Space, interleaved, trimmed
from sage_zpr.rings._polynomials import is_polynomial_ring, polynomial, polynomials_over

_BARE_NUMBER = re.compile(rf"([-+]?)\s*({NUMBER})")
_FLOAT_WITHOUT_A_POINT = re.compile(r"[0-9]+[eE][-+][0-9]+")
_GAPS_FIELD_ELEMENT = re.compile(r"Z\([0-9]+(?:\^[0-9]+)?\)")
_DIGITS = re.compile(r"[0-9]{2,}")
_FOR_FRACTIONS = ". Only the rows of a RingEncoder may hold fractions, and it has a code()"


Entry: TypeAlias = int | list[int]  # a constant, or the coefficients of a polynomial that is none


def packed_word(entries: Sequence[Entry]) -> Row:
    """Return the word with these entries."""
    return interleaved([[entry] if isinstance(entry, int) else entry for entry in entries])


def packed_size(entries: Sequence[Entry]) -> int:
    """Return the number of symbols in the blocks of the word with these entries."""
    return len(entries) * max((1 if isinstance(entry, int) else len(entry) for entry in entries), default=0)


def is_sequence(value: object) -> bool:
    """Return whether a ``native`` value holds entries, and is not one itself."""
    if isinstance(value, list | tuple | Vector | Table | Tables):
        return True
    # Python can list a polynomial and a string too.
    return not isinstance(value, str | bytes | Element) and isinstance(value, Iterable)


def in_order(value: object, name: str, what: str) -> list[Any]:
    """Return the items of a ``native`` value, which must be ``what``: a sequence that has an order."""
    if isinstance(value, Table | Tables | set | frozenset | Parent) or not is_sequence(value):
        raise TypeError(f"{name} must be {what}, got {shown(value)}")
    return as_list(value, name, what)


def _is_ring_of_fractions(ring: Any) -> bool:
    return hasattr(ring, "ring") and is_polynomial_ring(ring.ring())


def is_fraction(value: object) -> bool:
    """Return whether ``value`` is one of Sage's fractions of polynomials."""
    return (
        isinstance(value, Element) and _is_ring_of_fractions(value.parent()) and hasattr(value, "denominator")
    )


def _as_polynomial(value: Any) -> Any:
    """Return a fraction, a Laurent polynomial or an exact series as a polynomial, if it is one."""
    ring = value.parent()
    if is_fraction(value):
        denominator = value.denominator()
        if denominator.degree() == 0 and denominator[0].is_unit():
            return value.numerator() * denominator[0].inverse_of_unit()
    elif hasattr(value, "exponents") and hasattr(value, "valuation") and ring.ngens() == 1:
        is_exact = not hasattr(value, "prec") or value.prec() == infinity
        if is_exact and all(e in ZZ and e >= 0 for e in value.exponents()):
            check_size(max(value.exponents(), default=0), "a polynomial")
            terms = dict(zip(value.exponents(), value.coefficients(), strict=True))
            return polynomial(polynomials_over(ring.base_ring(), ring.variable_name()), terms)
    return value


def native_entry(entry: object, name: str) -> Any:
    """Return ``native`` of an entry, with a list for its coefficients, and a polynomial for what is one."""
    if type(entry) in (int, Integer, str) or isinstance(entry, (IntegerMod_abstract, Polynomial)):
        return entry
    entry = native(entry, name)
    if isinstance(entry, list | tuple | range | Vector):
        return [native(c, name) for c in as_list(entry, name, "a list of coefficients")]
    return (
        _as_polynomial(entry) if isinstance(entry, Element) and not isinstance(entry, Polynomial) else entry
    )


def _parents(entries: Iterable[Any]) -> Iterator[Ring]:
    for entry in entries:
        if isinstance(entry, RingElement):
            yield entry.parent()
        elif isinstance(entry, list):
            yield from (c.parent() for c in entry if isinstance(c, RingElement))


def _polynomial_part(ring: Any) -> Ring:
    """Return the polynomials within a ring of fractions or series; any other ring as it is."""
    if _is_ring_of_fractions(ring):
        return ring.ring()
    kind = type(ring).__name__
    if kind.startswith(("Laurent", "PowerSeries")) and ring.ngens() == 1:
        return polynomials_over(ring.base_ring(), ring.variable_name())
    return ring


def modular_rings(entries: Iterable[Any], own: Iterable[Ring | None]) -> list[Ring]:
    """Return the finite rings of the entries and of their ``own`` matrices, with any variable."""
    found = dict.fromkeys([*(parent for parent in own if parent is not None), *_parents(entries)])
    return [_polynomial_part(parent) for parent in found if is_built_on_residues(parent)]


def common_ring(parents: list[Ring], ring: Ring | None, name: str) -> Ring:
    """Return ``ring``, or the one of ``parents`` that holds the others; with a variable if any has one."""
    if ring is None and not parents:
        raise TypeError(
            f"{name} must have entries in {FAMILIES}, or in polynomials over these, "
            "unless the argument ring is given, as in ring=Zmod(4); got no such entry"
        )
    given = None if ring is None else finite_ring(ring)
    rings = [finite_ring(parent, f"the ring of {name}") for parent in parents]
    base = given or max(rings, key=lambda own: own.size)
    for own in rings:
        if not base.holds(own):
            first, second = sorted((base, own), key=lambda one: one is not (given or rings[0]))
            raise TypeError(
                f"{name} must be over one ring, got both {first.full_name()} and {second.full_name()}"
            )
    variables = sorted({parent.variable_name() for parent in parents if is_polynomial_ring(parent)})
    if len(variables) > 1:
        raise TypeError(f"{name} must be in one variable, got both {variables[0]} and {variables[1]}")
    if is_polynomial_ring(ring):
        return polynomials_over(ring)
    if any(is_polynomial_ring(parent) and own != base for parent, own in zip(parents, rings, strict=True)):
        check_variable(variables[0], base, name)
    return polynomials_over(base.sage, variables[0]) if variables else base.sage


def is_read_as_it_is(own: Ring, ring: Ring | None, name: str) -> bool:
    """Return whether one of Sage's matrices or vectors over ``own`` needs no change of ring."""
    base = own.base_ring() if is_polynomial_ring(own) else own
    if (
        _polynomial_part(own) is own
        and is_built_on_residues(base)
        and (ring is None or ring is base or ring is own)
    ):
        finite_ring(own, f"the ring of {name}" if ring is None else "ring")
        return own is base or own is polynomials_over(own)
    return own is common_ring(modular_rings([], [own]), ring, name)


def own_ring(value: object) -> FiniteRing | None:
    """Return the ring of an element of a finite ring, or of a polynomial over one."""
    if not isinstance(value, RingElement):
        return None
    parent = value.parent()
    if is_built_on_residues(parent) and _polynomial_part(parent) is parent:
        return finite_ring(parent, "the ring of an entry")
    return None


def _bare(text: str) -> str:
    """Return plain text without the spaces and brackets around it."""
    text = text.strip()
    return text[1:-1].strip() if text[:1] + text[-1:] == "()" else text


class EntryReader:
    """
    Reads the ``native_entry`` values of one argument, which must all be in one variable.

    ``for_digits`` tells a user who has typed a run of digits how to get one symbol for each.
    """

    _parser_class = PolynomialParser
    _example = "a polynomial such as '1 + 2D + D^2'"

    def __init__(self, ring: Ring, name: str, for_digits: str) -> None:
        self.polynomials = polynomials_over(ring)
        self.ring, self.has_variable = finite_ring(ring), is_polynomial_ring(ring)
        self._name, self._for_digits = name, for_digits
        self._modulus = self._bound = self.ring.characteristic
        self._parser = self._parser_class(self.ring, self.polynomials.variable_name(), self._coefficient)
        self._entry_name = name  # of the text that is being parsed
        self._variables: dict[str, None] = {}  # of the entries that are polynomials already
        self._reduced: list[tuple[str, int]] = []
        self._size = 0

    def space(self, n: int) -> Space[FiniteRing]:
        """Return the space of words of this length, with a variable if the ring or an entry had one."""
        return Space(self.ring, n, self.polynomials.variable_name() if self.has_variable else None)

    def read(self, entry: object, name: str) -> Entry:
        """Return an entry as the number of an element, or a list of these."""
        if isinstance(entry, str):
            return self._text(entry, name)
        if isinstance(entry, Symbolic):
            return self._symbolic(entry, name)
        if isinstance(entry, list):
            if all(type(c) in (int, Integer) and 0 <= c < self._bound for c in entry):  # by far the commonest
                return self.polynomial(list(map(int, entry)))
            return self.polynomial([self.number(c, f"{name}[{i}]") for i, c in enumerate(entry)])
        if not isinstance(entry, Polynomial):
            return self._number(
                entry, name, "a polynomial with such coefficients, a list of them, or a string"
            )
        if entry.degree() <= 0:
            return self.number(entry[0], name)
        self._variables[entry.variable_name()] = None
        self._count(entry.degree())
        if entry.parent() is self.polynomials:
            return self.ring.numbers(entry.list())
        own, variable = own_ring(entry), entry.variable_name()
        is_own_variable = (
            variable == self.polynomials.variable_name() and variable not in self.ring.generators
        )
        if own != self.ring and not is_own_variable:
            check_variable(variable, self.ring, name)
        if own is not None:
            return self._numbers(entry.list(), own)
        coefficients = [whole_value(c) for c in entry.list()]
        if None in coefficients:
            raise TypeError(f"{name} must have integers or residues as its coefficients, got {shown(entry)}")
        self._entry_name = name
        return list(trimmed([self._coefficient(c) for c in coefficients if c is not None]))

    def number(self, value: object, name: str) -> int:
        """Return the number of an entry or a coefficient that must be constant."""
        if isinstance(value, (str | Symbolic, Polynomial)):
            constant = self.read(value, name)
            if isinstance(constant, int):
                return constant
        return self._number(value, name, "or a whole float")

    def polynomial(self, coefficients: list[int]) -> Entry:
        """Return what ``read`` would for the elements with these numbers."""
        if not any(coefficients[1:]):
            return coefficients[0] if coefficients else 0
        self._count(len(coefficients))
        return list(trimmed(coefficients))

    def check_digits(self, entry: str, name: str) -> None:
        """Refuse text that may be one number, or one symbol for each digit."""
        digits = _bare(plain_text(entry))
        if _DIGITS.fullmatch(digits) and (
            digits[0] == "0" or len(digits) > 2000 or int(digits) >= self._modulus
        ):
            raise AmbiguousInputError(
                f"{name} is ambiguous: {shown(digits)} may be one number, or one symbol for each digit. "
                f"For a number, give its residue modulo {shown(self._modulus)}; {self._for_digits}"
                + ("" if self.ring.are_integers else f". {self._numbered_advice()}")
            )

    def finish(self) -> None:
        """Check what only all entries together show."""
        letter, variables = self._parser.variable, list(self._variables)
        if variables and letter and letter not in (*USUAL_VARIABLES, *variables):
            variables.append(letter)
        if len(variables) > 1:
            raise TypeError(
                f"{self._name} must be in one variable, got both {variables[0]} and {variables[1]}"
            )
        own, used = self.polynomials.variable_name(), self._parser.used_generators
        if own in used:
            check_variable(own, self.ring, self._name)
        if letter and letter != own and not used:
            if letter in USUAL_VARIABLES:
                check_variable(letter, self.ring, self._name)
            warn_of_variable(letter, self.ring, self._name)
        if letter != own and (letter or (self.has_variable and not variables)):
            warn_of_generator(used, letter, self._name)
        if self._reduced:
            self._warn_of_reduction()

    def _numbered_advice(self) -> str:
        x = self._modulus
        who = "MATLAB and many tables" if isinstance(self.ring.sage, FiniteField) else "Some tables"
        return (
            f"Over {self.ring}, a bare number is an integer, as in Sage. {who} write {x} for "
            f"{self.ring.written(x)}. Such numbers go to from_digits for a code, to encode_symbols for a "
            f"message and to decode_symbols for a received word. Elsewhere, write the elements out, as in "
            f"'{self.ring.written(x)} + 1'"
        )

    def _warn_of_reduction(self) -> None:
        (name, value), others = self._reduced[0], len(self._reduced) - 1
        advice = (
            "For a number that stands for its digits, use ZprConvolutionalCode.from_digits or "
            "ZprBlockCode.from_digits; for octal generators, zpr_codes.from_octal"
        )
        warn_ambiguous(
            f"{name} = {shown(value)} is read as {shown(value % self._modulus)} modulo "
            f"{shown(self._modulus)}{f', and {others} more like it' * bool(others)}. If that is meant, "
            "give residues to avoid this warning. "
            f"{advice if self.ring.are_integers else self._numbered_advice()}"
        )

    def _count(self, coefficients: int) -> None:
        self.has_variable = True
        self._size += coefficients
        check_size(self._size, self._name)

    def _numbers(self, elements: Sequence[RingElement], own: FiniteRing) -> list[int]:
        """Return the numbers of elements of a ring that ``common_ring`` has let through."""
        return own.numbers(elements)

    def _number(self, value: Any, name: str, others: str) -> int:
        if isinstance(value, IntegerMod_abstract):
            return int(value)
        number = whole_value(value)
        if number is not None:
            return self._residue(number, name)
        own = None if isinstance(value, Polynomial) else own_ring(value)
        if own is None:
            raise TypeError(
                f"{name} must be an integer, an element of {self.ring}, {others}, got {shown(value)}"
                + _FOR_FRACTIONS * is_fraction(value)
            )
        return self._numbers([value], own)[0]

    def _residue(self, number: int, name: str) -> int:
        if abs(number) >= self._modulus:
            self._reduced.append((name, number))
        return number % self._modulus

    def _coefficient(self, number: int) -> int:
        """Reduce an integer within a polynomial. It is in doubt only if it may number an element."""
        if abs(number) >= self._modulus and not self.ring.are_integers:
            self._reduced.append((f"a coefficient in {self._entry_name}", number))
        return number % self._modulus

    def _text(self, entry: str, name: str) -> Entry:
        if len(entry) == 1 and entry in string.digits:  # by far the commonest
            return self._residue(int(entry), name)
        self.check_digits(entry, name)
        plain = plain_text(entry)
        if _FLOAT_WITHOUT_A_POINT.fullmatch(plain.strip()):
            raise AmbiguousInputError(
                f"{name} is ambiguous: {shown(entry)} may be a float, or a polynomial in e; "
                "write out the number, or take another letter"
            )
        if _GAPS_FIELD_ELEMENT.search(plain):
            raise AmbiguousInputError(
                f"{name} is ambiguous: {shown(entry)} may be GAP's name for an element of a field, or a "
                "polynomial in Z. Give libgap.eval of the text for the first, and write '*' for the second"
            )
        value = self._parsed(plain, entry, name)
        if Gap.PARTS in gaps_in(plain):
            raise AmbiguousInputError(
                f"{name} is ambiguous: {shown(entry)} may be several entries, or a product. Give each entry "
                "a string of its own, or write '*' for the product"
            )
        return value

    def _symbolic(self, entry: Symbolic, name: str) -> Entry:
        # A constant such as I or e prints as a letter.
        variables = [letter for letter in entry.variables if letter not in self._parser.generators]
        if len(variables) > 1 or not (entry.variables or _BARE_NUMBER.fullmatch(entry.text)):
            raise TypeError(f"{name} must be an integer or a polynomial in one variable, got {shown(entry)}")
        return self._parsed(entry.text, entry, name, *variables)

    def _parsed(self, plain: str, entry: object, name: str, variable: str | None = None) -> Entry:
        try:
            if bare := _BARE_NUMBER.fullmatch(_bare(plain)):
                number = whole_number(bare[2]) * (-1 if bare[1] == "-" else 1)
            else:
                self._entry_name = name
                terms = self._parser.parse(plain, variable)
        except ValueError as reason:
            advice = _FOR_FRACTIONS * isinstance(reason, NoPolynomial)
            raise ValueError(
                f"{name} must be {self._example}, got {shown(entry)}: {reason}{advice}"
            ) from None
        return self._residue(number, name) if bare else self._of_terms(terms)

    def _of_terms(self, terms: Terms) -> Entry:
        return self.polynomial(coefficients_of(terms))


class DigitReader(EntryReader):
    """Reads the message of a p-encoder. A bare number is judged as it was typed, before it is reduced."""

    def __init__(self, ring: Ring, name: str, for_digits: str, symbols: ChainRing) -> None:
        super().__init__(ring, name, for_digits)
        self._symbols, self._bound = symbols, symbols.p

    def read(self, entry: object, name: str) -> Entry:
        value = super().read(entry, name)
        numbers = [value] if isinstance(value, int) else value
        if max(numbers, default=0) >= self._bound and not all(map(self._symbols.is_digit, set(numbers))):
            raise self._no_digit(entry, name)
        return value

    def _numbers(self, elements: Sequence[RingElement], own: FiniteRing) -> list[int]:
        numbers = own.numbers(elements)
        return list(map(self._symbols.lift, numbers)) if own == self._symbols.residue_field() else numbers

    def _residue(self, number: int, name: str) -> int:
        # Here every integer is a digit, but is it meant as one?
        if self._symbols.q > self._symbols.p == self._modulus:
            return super()._residue(number, name)
        if not 0 <= number < self._bound:
            raise self._no_digit(number, name)
        return number

    def _no_digit(self, entry: object, name: str) -> ValueError:
        digits = f"A_p = {{0, ..., {self._bound - 1}}}"
        if self._symbols.shape.is_truncated:
            digits = f"{self._symbols.shape.field_name}, the constants"
        elif not self.ring.are_integers:
            digits = f"the digits, whose own coefficients are in {digits}"
        return ValueError(
            f"{name} must have its coefficients in {digits}, got {shown(entry)}; "
            "the code's encoder 'GeneratorMatrix' takes messages over the whole ring"
        )
