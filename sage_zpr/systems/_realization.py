"""An encoder as a linear system in controller form. Arrays have one row for each time, or for each branch."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy

from sage_zpr._sage import lazy_attribute
from sage_zpr._types import Row, Symbols
from sage_zpr.algebra._products import beside, block_product, identity
from sage_zpr.rings._packed import PackedMatrix, padded, trimmed
from sage_zpr.systems._feedback import Feedback


def digits_of(numbers: Symbols, base: int, count: int) -> Symbols:
    """Return a row of ``count`` digits for each number, the highest first."""
    if count == 1:
        return numbers[:, None]
    places = numpy.array([base**i for i in reversed(range(count))], dtype=numbers.dtype)
    return numbers[:, None] // places % base


class Cell(NamedTuple):
    """Holds what entered a row's register ``age`` steps ago. What enters it now has age 0."""

    row: int
    age: int


class Realization:
    """
    The system `x_{t+1} = x_t A + u_t B`, `v_t = x_t C + u_t E` with one shift register for each row of ``G``.

    An input, and so a cell, takes ``alphabet`` values: the `q` digits, or all elements of the ring.
    If `w` enters the registers, the word is `wG`. The message is `w` itself or, given a matrix ``Q``, `wQ`.
    So feedback changes only which input labels a branch.

    The *window* of a step is the state with what enters. A step only moves its entries, so that is kept as
    indices.
    """

    def __init__(self, G: PackedMatrix, alphabet: int, Q: PackedMatrix | None = None) -> None:
        self.G, self.alphabet, self.Q = G, alphabet, Q
        self.ring, self.k, self.n = G.ring, G.k, G.n
        self.degrees = [max(degree, 0) for degree in G.degrees()]
        if Q is not None:
            self.degrees = list(map(max, self.degrees, Q.degrees()))
        self.degree, self.memory = sum(self.degrees), max(self.degrees, default=0)

    @property
    def is_linear(self) -> bool:
        """Whether the inputs run over the whole ring, so that nothing carries."""
        return self.alphabet == self.ring.size

    @lazy_attribute
    def systematic_positions(self) -> list[int | None]:
        """For each input, the first output that repeats it, if any does."""
        outputs = self.G.transposed().rows
        inputs = self.message_matrix.transposed().rows if self.k else ()
        return [outputs.index(column) if column in outputs else None for column in inputs]

    @lazy_attribute
    def feedback(self) -> Feedback | None:
        """What finds `w` for a message. For that ``Q`` must be square, with invertible constant terms."""
        return None if self.Q is None else Feedback(self.Q)

    @lazy_attribute
    def message_matrix(self) -> PackedMatrix:
        """``Q``, or else the identity."""
        return identity(self.G.space.with_length(self.k)) if self.Q is None else self.Q

    @lazy_attribute
    def cells(self) -> list[Cell]:
        """The cells, from the highest digit of a state's number down. That order is MATLAB's."""
        return [Cell(i, age) for i in reversed(range(self.k)) for age in range(1, self.degrees[i] + 1)]

    @lazy_attribute
    def _window(self) -> list[Cell]:
        return self.cells + [Cell(i, 0) for i in range(self.k)]

    @lazy_attribute
    def _sources(self) -> list[int]:
        """For each cell, the entry of the window that moves into it."""
        places = {cell: place for place, cell in enumerate(self._window)}
        return [places[Cell(row, age - 1)] for row, age in self.cells]

    def whole_rows(self, matrix: PackedMatrix) -> list[Row]:
        """Return the rows of ``matrix``, with zeros up to the lengths of the registers."""
        return list(map(padded, matrix.rows, ((degree + 1) * matrix.n for degree in self.degrees)))

    def taps_of(self, matrix: PackedMatrix) -> list[list[Row]]:
        """Return, by row and age, the block of ``matrix`` by which that cell is multiplied."""
        n, rows = matrix.n, self.whole_rows(matrix)
        return [[row[start : start + n] for start in range(0, len(row), n)] for row in rows]

    @lazy_attribute
    def taps(self) -> list[list[Row]]:
        """The taps of the outputs."""
        return self.taps_of(self.G)

    def _by_cell(self, matrix: PackedMatrix, cells: Sequence[Cell]) -> PackedMatrix:
        """Return the constant matrix of the taps of ``matrix``, with a row for each of these cells."""
        taps = self.taps_of(matrix)
        return matrix.with_rows(trimmed(taps[row][age]) for row, age in cells)

    @lazy_attribute
    def _output_matrix(self) -> PackedMatrix:
        """What turns a window into the outputs."""
        return self._by_cell(self.G, self._window)

    @lazy_attribute
    def _input_matrix(self) -> PackedMatrix:
        """What turns a window into the inputs."""
        return self._by_cell(self.message_matrix, self._window)

    def with_message(self) -> "Realization":
        """Return the same registers without feedback, with the message as further outputs."""
        return Realization(beside(self.G, self.message_matrix), self.alphabet)

    def values(self, letters: Symbols) -> Symbols:
        """Return the inputs that have these places in the alphabet."""
        return letters if self.is_linear else self.ring.lift(letters)

    def letters(self, values: Symbols) -> Symbols:
        """Invert :meth:`values`."""
        return values if self.is_linear else self.ring.digit_residues(values, 0)

    def inputs_numbered(self, numbers: Symbols) -> Symbols:
        """Return the block of inputs that has each number. Row 0 gives the highest digit."""
        return self.values(digits_of(numbers, self.alphabet, self.k))

    def inputs_on(self, states: Symbols, entering: Symbols) -> Symbols:
        """Return the inputs of some branches, given the numbers of their sources and of what enters."""
        if self.Q is None:
            return self.inputs_numbered(entering)
        numbers = states * self.alphabet**self.k + entering
        window = digits_of(numbers, self.alphabet, len(self._window))
        return block_product(window, self._input_matrix, len(window))

    def step(self, states: Symbols, inputs: Symbols) -> tuple[Symbols, Symbols]:
        """Return the next states and the output blocks. A state is a row with an entry for each cell."""
        if self.feedback is not None:
            returned = block_product(states, self._by_cell(self.feedback.returns, self.cells), len(states))
            inputs = self.ring.add(block_product(inputs, self.feedback.gains, len(inputs)), returned)
        window = numpy.hstack([states, inputs])
        return window[:, self._sources], block_product(window, self._output_matrix, len(window))

    def entered(self, inputs: Symbols, mode: str = "truncated") -> Symbols:
        """Return the blocks that enter the registers for those of a message."""
        if self.feedback is None:
            return inputs
        return self.feedback.cycle(inputs) if mode == "tail-biting" else self.feedback.series(inputs)

    def message(self, entered: Symbols, mode: str = "truncated") -> Symbols:
        """Invert :meth:`entered`."""
        return entered if self.Q is None else self._frame(entered, self.Q, mode)[: len(entered)]

    def states_along(self, inputs: Symbols) -> Symbols:
        """Return the state before each block of inputs, from the zero state on."""
        entered, states = self.entered(inputs), numpy.zeros((len(inputs), self.degree), dtype=inputs.dtype)
        for place, (row, age) in enumerate(self.cells):
            states[age:, place] = entered[:-age, row]
        return states

    def tail(self, mode: str) -> int:
        """Return the number of blocks that follow those of the message. In them, zeros enter."""
        return self.memory if mode == "zero-tail" else 0

    def check_length(self, blocks: int, mode: str) -> None:
        """Refuse a number of blocks at which the encoder has no frames in this mode."""
        if mode == "tail-biting" and self.feedback is not None:
            self.feedback.check_tail_biting(blocks)

    def _frame(self, entered: Symbols, matrix: PackedMatrix, mode: str) -> Symbols:
        blocks = len(entered)
        if mode == "tail-biting" and blocks:  # the registers start with what enters last
            cycle = entered[numpy.arange(-self.memory, blocks) % blocks]
            return block_product(cycle, matrix, len(cycle))[self.memory :]
        return block_product(entered, matrix, blocks + self.tail(mode))

    def encode(self, inputs: Symbols, mode: str = "zero-tail") -> Symbols:
        """Return the blocks that blocks of inputs give."""
        return self._frame(self.entered(inputs, mode), self.G, mode)
