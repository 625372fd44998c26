"""Polynomials as people type them. The text is parsed, never evaluated."""

import re
import unicodedata

from sage_zpr._checks import shown
from sage_zpr._types import Polynomial, Ring
from sage_zpr.rings._polynomials import element, shifted

MAX_DEGREE = 10**6
_MAX_NESTING = 50
_USUAL_VARIABLES = ("D", "z", "x", "d", "Z", "X")
_SPELLINGS = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("·×⋅∙∗", "*")
    | dict.fromkeys("\u200b\ufeff$")
    | {"{": "(", "}": ")", "ˆ": "^"}
)
_SUPERSCRIPTS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SUBSCRIPTS = re.compile("[₀-₉]")


class PolynomialReader:
    """Reads the entries of one matrix or word, which must all use the same variable."""

    def __init__(self, ring: Ring) -> None:
        self._ring = ring
        self._variables = tuple(dict.fromkeys((ring.variable_name(), *_USUAL_VARIABLES)))
        self._token = re.compile(rf"{re.escape(ring.variable_name())}|[0-9]+|\*\*|\S")
        self._variable: str | None = None
        self._tokens: list[str] = []  # those still to read, the next one last

    def read(self, text: str, name: str) -> Polynomial:
        """Return the polynomial that ``text``, the entry called ``name``, spells."""
        # Normalising turns raised digits into plain ones, so mark them first, and end the number.
        plain = _SUPERSCRIPTS.sub(lambda raised: f"^{raised.group()} ", text)
        plain = unicodedata.normalize("NFKC", _SUBSCRIPTS.sub("_", plain)).translate(_SPELLINGS)
        self._tokens = ["", *reversed(self._token.findall(plain.replace(r"\cdot", "*")))]
        try:
            polynomial = self._sum(0)
            self._expect("")
        except ValueError as reason:
            raise ValueError(
                f"{name} must be a polynomial such as '1 + 2D + D^2', got {shown(text)}: {reason}"
            ) from None
        return polynomial

    def _take(self, *tokens: str) -> str | None:
        return self._tokens.pop() if self._tokens[-1] in tokens else None

    def _unexpected(self) -> ValueError:
        return ValueError(f"unexpected {shown(self._tokens[-1])}" if self._tokens[-1] else "it ends too soon")

    def _expect(self, token: str) -> None:
        if self._take(token) is None:
            raise self._unexpected()

    def _number(self) -> int:
        if not (self._tokens[-1].isascii() and self._tokens[-1].isdigit()):
            raise self._unexpected()
        return int(self._tokens.pop())

    def _sum(self, depth: int) -> Polynomial:
        if depth > _MAX_NESTING:
            raise ValueError(f"more than {_MAX_NESTING} brackets are open")
        total = self._product(depth)
        while self._tokens[-1] in ("+", "-"):
            sign = self._tokens.pop()
            total = total + self._product(depth) if sign == "+" else total - self._product(depth)
        return total

    def _product(self, depth: int) -> Polynomial:
        product = self._signed_power(depth)
        # A number needs a '*' before it: 'D2' and '1 2' are more likely slips than products.
        while self._take("*") or self._tokens[-1] in ("(", *self._variables):
            factor = self._signed_power(depth)
            _check_degree(product.degree() + factor.degree())
            product *= factor
        return product

    def _signed_power(self, depth: int) -> Polynomial:
        sign = -1 if self._take("+", "-") == "-" else 1
        base = self._atom(depth)
        if not self._take("^", "**"):
            return sign * base
        bracket = self._take("(")
        if self._take("-"):
            raise ValueError("an exponent is negative; write the delay operator as D")
        exponent = self._number()
        if bracket:
            self._expect(")")
        if base.degree() <= 0:
            return sign * element(self._ring, base[0] ** exponent)
        _check_degree(base.degree() * exponent)
        return sign * (shifted(base, exponent - 1) if base.is_gen() else base**exponent)

    def _atom(self, depth: int) -> Polynomial:
        if self._take("("):
            inner = self._sum(depth + 1)
            self._expect(")")
            return inner
        variable = self._take(*self._variables)
        if variable is None:
            return element(self._ring, self._number())
        if self._variable not in (None, variable):
            raise ValueError(f"both {self._variable} and {variable} are used as the variable")
        self._variable = variable
        return self._ring.gen()


def _check_degree(degree: int) -> None:
    if degree > MAX_DEGREE:
        raise ValueError(f"the degree passes the limit of {MAX_DEGREE}")
