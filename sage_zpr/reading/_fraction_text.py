"""Fractions of polynomials as people type them, such as ``(1 + D^2)/(1 + D + D^2)``."""

from sage_zpr.reading._polynomial_text import NoPolynomial, PolynomialParser, Terms, check_exponents


class Ratio(dict[int, int]):
    """The terms of a numerator, over a ``denominator`` whose lowest term is its constant one."""

    def __init__(self, numerator: Terms, denominator: Terms) -> None:
        lowest = min(denominator)
        super().__init__((e - lowest, c) for e, c in numerator.items())
        self.denominator = {e - lowest: c for e, c in denominator.items()}


def parts(terms: Terms) -> tuple[Terms, Terms]:
    """Return a numerator and a denominator, both new."""
    return dict(terms), dict(terms.denominator) if isinstance(terms, Ratio) else {0: 1}


class FractionParser(PolynomialParser):
    """Gives a ``Ratio`` where the text is no polynomial. Nothing is cancelled but powers of the variable."""

    def _ratio(self, numerator: Terms, denominator: Terms) -> Terms:
        if not denominator:
            raise ValueError("a denominator is zero")
        check_exponents(numerator | denominator)
        self._spend(len(numerator) + len(denominator))
        return Ratio(numerator, denominator)

    def _divisor(self, depth: int) -> Terms:
        is_bare, divisor = self._tokens[-1] != "(", super()._divisor(depth)
        if is_bare and self._tokens[-1] in ("+", "-"):
            raise ValueError(
                "the sum after '/' may be its denominator; put brackets around both parts of a fraction"
            )
        return divisor

    def _added(self, total: Terms, term: Terms, sign: str) -> Terms:
        if not (isinstance(total, Ratio) or isinstance(term, Ratio)):
            return super()._added(total, term, sign)
        (a, b), (c, d), times = parts(total), parts(term), super()._multiplied
        if b != d:
            a, c, b = times([a, d]), times([c, b]), times([b, d])
        return self._ratio(super()._added(a, c, sign), b)

    def _multiplied(self, factors: list[Terms]) -> Terms:
        if len(factors) == 1 or not any(isinstance(factor, Ratio) for factor in factors):
            return super()._multiplied(factors)
        numerators, denominators = map(list, zip(*map(parts, factors), strict=True))
        return self._ratio(super()._multiplied(numerators), super()._multiplied(denominators))

    def _power(self, base: Terms, exponent: int) -> Terms:
        if exponent < 0:
            base, exponent = self._quotient({0: 1}, base), -exponent
        if not isinstance(base, Ratio):
            return super()._power(base, exponent)
        numerator, denominator = parts(base)
        return self._ratio(super()._power(numerator, exponent), super()._power(denominator, exponent))

    def _quotient(self, numerator: Terms, denominator: Terms) -> Terms:
        if isinstance(numerator, Ratio) or isinstance(denominator, Ratio):
            (a, b), (c, d) = parts(numerator), parts(denominator)
            if not isinstance(denominator, Ratio):
                self._check_divisor(denominator)
            return self._ratio(self._multiplied([a, d]), self._multiplied([b, c]))
        try:
            return super()._quotient(numerator, denominator)
        except NoPolynomial:
            return self._ratio(numerator, denominator)
