"""The shift-register circuit of an encoder."""

from sage_zpr._sage import Graphics
from sage_zpr._types import Row
from sage_zpr.plotting._canvas import (
    BLUE,
    FONT,
    INK,
    RED,
    SMALL_FONT,
    Canvas,
    check_at_most,
    symbol_key,
    text_size,
)
from sage_zpr.systems._realization import Realization

MOST_TAPS, MOST_OUTPUTS, MOST_DIGITS = 24, 12, 10
_LONGEST_FACTOR = 12  # characters; past that, elements are given by their numbers
_ADDER, _CELL, _BUS = 0.1, 0.17, 0.85


def _adder(canvas: Canvas, centre: complex) -> None:
    canvas.disc(centre, _ADDER)
    for arm in (_ADDER, _ADDER * 1j):
        canvas.line([centre - arm, centre + arm], zorder=6)


def _delay(canvas: Canvas, left: float, right: float, variable: str) -> None:
    """Draw the cell between two taps."""
    centre = complex((left + right) / 2)
    canvas.arrow([complex(left), centre - _CELL], BLUE)
    canvas.line([centre + _CELL, complex(right)], BLUE)
    canvas.polygon([centre + _CELL * (1 + 1j) * 1j**i for i in range(4)], "white", BLUE)
    canvas.label(variable, centre, BLUE)


class _Circuit:
    """The registers side by side. Their taps run down to a line for each output, and up to the feedback."""

    def __init__(self, system: Realization) -> None:
        self._system, self._canvas, feedback = system, Canvas(), system.feedback
        self._returns = [] if feedback is None else system.taps_of(feedback.returns)
        self._gains = [] if feedback is None else [taps[0] for taps in system.taps_of(feedback.gains)]
        self._is_coupled = any(
            x and j != i for i, row in enumerate(self._returns) for block in row for j, x in enumerate(block)
        ) or any(x != (j == i) for i, block in enumerate(self._gains) for j, x in enumerate(block))
        blocks = [*(block for row in (*system.taps, *self._returns) for block in row), *self._gains]
        self._factors = {x: system.ring.written(x).replace(" ", "") for block in blocks for x in block}
        self._key = symbol_key(system.ring) if max(map(len, self._factors.values())) > _LONGEST_FACTOR else ""
        if self._key:
            self._factors = {x: str(x) for x in self._factors}
        self._reach = max(text_size(f"×{x}", SMALL_FONT).real for x in self._factors.values()) / 2 + 0.2
        self._pitch = max(0.85, 2 * self._reach + 0.05)
        self._outputs = [-0.2 - _BUS * (c + 1) for c in range(system.n)]
        # Registers that feed back into themselves alone can do so at one height.
        self._sums = [0.2 + _BUS * (1 + i * self._is_coupled) for i in range(system.k)]
        # With feedback, an output that repeats an input is a wire of its own, as in the textbooks.
        self._copies = system.systematic_positions if feedback else [None] * system.k
        self._below: list[list[complex]] = [[] for _ in self._outputs]
        self._above: list[list[complex]] = [[] for _ in self._sums]

    def _feed(
        self, x: float, start: float, heights: list[float], block: Row, color: str
    ) -> list[tuple[int, complex]]:
        """Lead a wire from the height ``start`` to an adder on each line with a factor, and return these."""
        canvas, adders = self._canvas, []
        for line, (y, factor) in enumerate(zip(heights, block, strict=True)):
            if not factor:
                continue
            adder, side = complex(x + self._reach, y), 1j if start > y else -1j
            corner = adder + 0.52 * side
            canvas.dots([complex(x, corner.imag)], color)
            canvas.line([complex(x, start), complex(x, corner.imag)], color)
            canvas.line([complex(x, corner.imag), corner], color)
            canvas.arrow([corner, adder + _ADDER * side], color)
            if factor != 1:
                canvas.label(f"×{self._factors[factor]}", corner, font=SMALL_FONT, framed=True)
            _adder(canvas, adder)
            adders.append((line, adder))
        return adders

    def _draw_input(self, i: int, x: float) -> float:
        """Draw input ``i`` from ``x`` on, and return where its register starts."""
        canvas = self._canvas
        top = max(self._sums) + (0.95 if self._is_coupled else 0.35) if self._returns else 0.45
        canvas.label(f"$u_{{{i}}}$", complex(x, top + 0.17), BLUE, FONT + 3)
        if not self._returns:
            canvas.arrow([complex(x, top), complex(x, 0.03)], BLUE)
            return x
        start, y = x + (self._pitch if self._is_coupled else 0.55), self._sums[i]
        if self._is_coupled:
            for line, adder in self._feed(x, top, self._sums, self._gains[i], BLUE):
                self._above[line].append(adder)
        else:
            canvas.arrow([complex(x, top), complex(x, y), complex(start - _ADDER, y)], BLUE)
        if (c := self._copies[i]) is not None:
            if not self._is_coupled:
                canvas.dots([complex(x, y)], BLUE)
            canvas.line([complex(x, top), complex(x, self._outputs[c])], BLUE)
            self._below[c].append(complex(x, self._outputs[c]))
        _adder(canvas, complex(start, y))
        canvas.arrow([complex(start, y - _ADDER), complex(start, 0.03)], BLUE)
        return start

    def _draw_register(self, i: int, x: float) -> None:
        variable = self._system.G.space.variable or "D"
        for age, block in enumerate(self._system.taps[i]):
            if age:
                _delay(self._canvas, x, x + self._pitch, variable if len(variable) == 1 else "D")
                x += self._pitch
            own = tuple(0 if c in self._copies else factor for c, factor in enumerate(block))
            down = self._feed(x, 0, self._outputs, own, BLUE)
            up = self._feed(x, 0, self._sums, self._returns[i][age], RED) if self._returns else []
            if down or up:
                self._canvas.dots([complex(x)], BLUE)
            for lines, adders in (self._below, down), (self._above, up):
                for line, adder in adders:
                    lines[line].append(adder)

    def _draw_lines(self, starts: list[float], right: float) -> None:
        canvas = self._canvas
        for start, y, adders in zip(starts, self._sums, self._above, strict=True):
            for side, far in (-1, min), (1, max):
                if ends := [adder.real for adder in adders if side * (adder.real - start) > 0]:
                    canvas.arrow([complex(far(ends), y), complex(start + side * _ADDER, y)], RED, 1.5)
        for c, (y, sums) in enumerate(zip(self._outputs, self._below, strict=True)):
            if not sums:
                canvas.label("0", complex(right - 0.45, y))
            canvas.arrow([sums[0] if sums else complex(right - 0.35, y), complex(right + 0.1, y)], INK, 1.5)
            canvas.label(f"$v_{{{c}}}$", complex(right + 0.18, y), font=FONT + 3, align="left")

    def _caption(self) -> str:
        system, ring = self._system, self._system.ring
        sums = f"modulo {ring.size}" if ring.are_integers else f"in {ring.shape.name}"
        if system.is_linear and (ring.r > 1 or self._returns):
            return f"The inputs, the cells and the sums are {sums}."
        digits = f"digits below {system.alphabet}" if ring.are_integers else f"the {system.alphabet} digits"
        return f"The inputs are {digits}; the sums are {sums}."

    def picture(self, options: dict[str, object]) -> Graphics:
        x, starts = 0.0, []
        for i, degree in enumerate(self._system.degrees):
            starts.append(self._draw_input(i, x))
            self._draw_register(i, starts[-1])
            x = starts[-1] + (degree + 1) * self._pitch + 0.15
        self._draw_lines(starts, x)
        self._canvas.label(
            self._caption(), complex(-0.1, self._outputs[-1] - 0.4), font=SMALL_FONT, align="left"
        )
        self._canvas.caption(self._key)
        return self._canvas.picture(options)


def plot_circuit(system: Realization, options: dict[str, object]) -> Graphics:
    """Return the picture of the registers, with their multipliers and adders."""
    check_at_most(system.degree + system.k, MOST_TAPS, "inputs and register cells")
    check_at_most(system.n, MOST_OUTPUTS, "outputs")
    check_at_most(len(str(system.ring.size)), MOST_DIGITS, "decimal digits in the size of the ring")
    return _Circuit(system).picture(options)
