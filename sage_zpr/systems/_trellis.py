"""One section of the trellis of a realization, in plain numbers."""

from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import NamedTuple

import numpy

from sage_zpr._checks import check_size
from sage_zpr._types import Row, Symbols
from sage_zpr.errors import SearchLimitError
from sage_zpr.rings._chain_ring import ChainRing, dtype_for
from sage_zpr.systems._realization import Realization, digits_of

_LISTED_BITS = 20
_BRANCHES_AT_ONCE = 2**14


class Branch(NamedTuple):
    source: int
    target: int
    inputs: Row
    outputs: Row


def check_listed(base: int, exponent: int) -> None:
    """Refuse to list so many branches if they are too many."""
    if exponent > _LISTED_BITS or base**exponent > 2**_LISTED_BITS:
        raise SearchLimitError(
            f"the trellis has {base}^{exponent} branches at one step, "
            f"and at most 2^{_LISTED_BITS} can be listed"
        )


def check_branches(base: int, exponent: int, most: int, what: str, advice: str) -> None:
    """Refuse so many branches if ``what`` takes only ``most``, a power of 2."""
    if exponent > most.bit_length() or base**exponent > most:
        raise SearchLimitError(
            f"the trellis has {base}^{exponent} branches at each step, and {what} takes "
            f"at most 2^{most.bit_length() - 1}; {advice}"
        )


class TrellisSection:
    """The branches of ``system``. ``relabel`` turns its output blocks into labels over ``label_ring``."""

    def __init__(
        self,
        system: Realization,
        label_ring: ChainRing,
        relabel: Callable[[Symbols], Symbols] = numpy.asarray,
    ) -> None:
        self.system, self.label_ring, self._relabel = system, label_ring, relabel

    @property
    def state_count(self) -> int:
        return int(self.system.alphabet**self.system.degree)

    @property
    def input_count(self) -> int:
        return int(self.system.alphabet**self.system.k)

    def registers(self, state: int) -> list[Row]:
        """Return what each row's register holds in this state, the newest first."""
        system, letters = self.system, []
        for _ in system.cells:
            state, letter = divmod(state, system.alphabet)
            letters.append(letter)
        digits = system.values(numpy.array(letters, dtype=system.ring.dtype)).tolist()
        ends = accumulate(system.degrees)
        return [
            tuple(digits[end - degree : end][::-1]) for end, degree in zip(ends, system.degrees, strict=True)
        ]

    def _numbers(self, states: Symbols) -> list[int]:
        numbers = numpy.zeros(len(states), dtype=dtype_for(self.state_count))
        for cell in self.system.letters(states).T:
            numbers = numbers * self.system.alphabet + cell.astype(numbers.dtype)
        return numbers.tolist()

    def _branches(self, states: Symbols, inputs: Symbols) -> Iterator[Branch]:
        targets, outputs = self.system.step(states, inputs)
        labels = (map(tuple, table.tolist()) for table in (inputs, self._relabel(outputs)))
        return map(Branch, self._numbers(states), self._numbers(targets), *labels)

    def branches(self) -> list[Branch]:
        """Return all branches, by state and then by input."""
        system, branches = self.system, list[Branch]()
        check_listed(system.alphabet, system.degree + system.k)
        count = self.state_count * self.input_count
        check_size(count * system.n, "the list of all branches")
        for start in range(0, count, _BRANCHES_AT_ONCE):
            numbers = numpy.arange(start, min(start + _BRANCHES_AT_ONCE, count))
            window = system.values(digits_of(numbers, system.alphabet, system.degree + system.k))
            branches += self._branches(window[:, : system.degree], window[:, system.degree :])
        return branches

    def emptying_inputs(self) -> list[Row]:
        """Return, for each state, the input of a zero tail: that at which zeros enter the registers."""
        states = numpy.arange(self.state_count)
        return list(map(tuple, self.system.inputs_on(states, 0 * states).tolist()))

    def duration(self, u: Row) -> int:
        """Return the number of steps after which the message ``u`` has left the registers."""
        k, degrees = self.system.k, self.system.degrees
        if self.system.feedback is not None:
            # Where it never leaves, it circles in states that send nothing. Then stop a little after its end.
            u = self.system.feedback.quotient(u) or u
        return max((place // k + 1 + degrees[place % k] for place, x in enumerate(u) if x), default=0)

    def path(self, u: Row, blocks: int) -> list[Branch]:
        """Return the first branches that the message ``u`` takes from the zero state."""
        system = self.system
        check_size(blocks * system.n, "the path")
        inputs = system.G.space.with_length(system.k).blocks(u, blocks)[:blocks]
        return list(self._branches(system.states_along(inputs), inputs))
