"""The generating function of the paths from the zero state to their first return."""

import math
from collections import Counter
from typing import TypeAlias

import numpy

from sage_zpr._checks import shown
from sage_zpr._interrupts import held
from sage_zpr._sage import ZZ, Integer, PolynomialRing, RingElement
from sage_zpr.distance.weights import Weight
from sage_zpr.errors import SearchLimitError
from sage_zpr.options import zpr_options
from sage_zpr.systems._realization import Realization
from sage_zpr.systems._trellis import TrellisSection, check_branches

MAX_BRANCHES, MAX_STATES, MAX_WORK = 2**16, 128, 10**13
_ADVICE = "distance_spectrum and input_spectrum give its first terms"

# For each state, how many branches it has of each (target, weight, weight of the input).
_Diagram: TypeAlias = list[Counter[tuple[int, int, int]]]
_Shifts: TypeAlias = list[list[tuple[int, int, int]]]  # the same, as (target, shift of the packing, count)
_Terms: TypeAlias = dict[tuple[int, int, int], int]  # by the exponents of W, I and L


def _whole_weights(weight: Weight) -> list[int]:
    values = [weight.value(x) for x in weight.table()]
    for symbol, value in enumerate(values):
        if value != int(value):
            raise ValueError(
                "weight must be a whole number on each symbol, to be an exponent of W, "
                f"got {shown(value)} for the symbol {symbol}"
            )
    return list(map(int, values))


def _diagram(system: Realization, weight: Weight) -> _Diagram:
    check_branches(system.alphabet, system.degree + system.k, MAX_BRANCHES, "a transfer function", _ADVICE)
    of_symbol = bool if weight.is_hamming else _whole_weights(weight).__getitem__
    section = TrellisSection(system.with_message(), system.ring)
    diagram: _Diagram = [Counter() for _ in range(section.state_count)]
    for source, target, _, label in section.branches()[1:]:  # the first is the loop of the zero word
        outputs, inputs = label[: system.n], label[system.n :]
        diagram[source][target, sum(map(of_symbol, outputs)), len(inputs) - inputs.count(0)] += 1
    return diagram


def _merged(diagram: _Diagram) -> _Diagram:
    """Merge the states that have the same ways home, such as a state and its negative."""
    classes = [min(state, 1) for state in range(len(diagram))]
    while True:
        rows: _Diagram = [Counter() for _ in diagram]
        for row, branches in zip(rows, diagram, strict=True):
            for (target, w, i), count in branches.items():
                row[classes[target], w, i] += count
        numbers: dict[object, int] = {}
        finer = [
            numbers.setdefault((own, frozenset(row.items())), len(numbers))
            for own, row in zip(classes, rows, strict=True)
        ]
        if finer == classes:
            return list(dict(zip(classes, rows, strict=True)).values())
        classes = finer


class _Packing:
    """
    A polynomial in `W` and `I` as one integer: its value at powers of 2 that keep its terms apart.

    The bounds hold for any minor of `1 - LM`, where `M` is the matrix of the diagram.
    """

    def __init__(self, diagram: _Diagram) -> None:
        self.width = 1 + sum(max((w for _, w, _ in row), default=0) for row in diagram)
        self.height = 1 + sum(max((i for _, _, i in row), default=0) for row in diagram)
        squared = 1  # Hadamard's bound, where all variables have modulus 1, bounds each coefficient
        for state, row in enumerate(diagram):
            sizes = Counter({state: 1})
            for (target, _, _), count in row.items():
                sizes[target] += count
            squared *= sum(size * size for size in sizes.values())
        self.bytes = (math.isqrt(squared).bit_length() + 1) // 8 + 1

    def shift(self, w: int, i: int) -> int:
        return 8 * self.bytes * (w + self.width * i)

    def terms(self, polynomials: list[Integer]) -> _Terms:
        """Return the polynomial in `L` with these coefficients."""
        count, half, terms = self.width * self.height, 1 << (8 * self.bytes - 1), _Terms()
        zero = half.to_bytes(self.bytes, "little")
        offset = int.from_bytes(zero * count, "little")  # which makes every coefficient positive
        for length, packed in enumerate(polynomials):
            digits = (int(packed) + offset).to_bytes(count * self.bytes, "little")
            slots = numpy.frombuffer(digits, numpy.uint8).reshape(count, self.bytes)
            for place in numpy.flatnonzero(
                (slots != numpy.frombuffer(zero, numpy.uint8)).any(axis=1)
            ).tolist():
                i, w = divmod(place, self.width)
                terms[w, i, length] = int.from_bytes(slots[place].tobytes(), "little") - half
        return terms


@held
def _step(walks: dict[int, Integer], branches: _Shifts, home: int) -> dict[int, Integer]:
    """Return the sums of the walks, by the state in which they end, once they are one branch longer."""
    later: dict[int, Integer] = {}
    for state, value in walks.items():
        for target, shift, count in branches[state] if value else ():
            if target >= home:
                term = value << shift if count == 1 else count * value << shift
                later[target] = later[target] + term if target in later else term
    return later


def _returns(branches: _Shifts, home: int, factor: list[Integer]) -> list[Integer]:
    """
    Return ``factor`` times the series of the first returns to ``home`` through the later states.

    Both are lists by the power of `L`. If ``factor`` is the determinant of `1 - LM` on the later states, the
    product is a polynomial of at most one more term: the amount by which ``home`` lowers that determinant.
    """
    walks, product = dict[int, Integer](), [Integer(0)]
    for start in factor:
        walks = _step(walks | {home: start}, branches, home)
        product.append(walks.pop(home, Integer(0)))
    return product


@held
def _fraction(numerator: _Terms, denominator: _Terms) -> RingElement:
    ring = PolynomialRing(ZZ, "W,I,L")
    return ring.fraction_field()(ring(numerator), ring(denominator))


def transfer_function(system: Realization, weight: Weight) -> RingElement:
    """Return the sum of `W^{weight} I^{input weight} L^{length}`, in lowest terms. No loop may weigh zero."""
    diagram = _merged(_diagram(system, weight))
    states, packing = len(diagram), _Packing(diagram)
    size = packing.width * packing.height * packing.bytes
    work = states**2 * sum(map(len, diagram)) * size
    if states > MAX_STATES or work > MAX_WORK:
        raise SearchLimitError(
            f"a transfer function takes at most {MAX_STATES} states, once like ones are merged, and "
            f"10^{len(str(MAX_WORK)) - 1} steps, got {states} states and at least "
            f"10^{len(str(work)) - 1} steps; {_ADVICE}"
        )
    if 4 * (states + 1) * size > zpr_options.memory_limit:
        raise SearchLimitError(
            "the transfer function needs more memory than zpr_options.memory_limit = "
            f"{zpr_options.memory_limit} bytes; {_ADVICE}"
        )
    branches = [
        [(target, packing.shift(w, i), count) for (target, w, i), count in row.items()] for row in diagram
    ]
    determinant = [Integer(1)]
    for home in reversed(range(1, states)):
        lower = _returns(branches, home, determinant)
        determinant = [a - b for a, b in zip([*determinant, Integer(0)], lower, strict=True)]
    return _fraction(packing.terms(_returns(branches, 0, determinant)), packing.terms(determinant))
