"""What the trellis and the state diagram share: the branches, their curves and their labels."""

from collections.abc import Sequence

import numpy

from sage_zpr._types import Row
from sage_zpr.plotting._canvas import (
    COLORS,
    SMALL_FONT,
    Box,
    Canvas,
    check_at_most,
    symbol_key,
    text_size,
    written,
)
from sage_zpr.systems._trellis import Branch, TrellisSection

MOST_INPUTS, MOST_BRANCHES, MOST_SYMBOLS = len(COLORS), 256, 16
_ADVICE = "; the trellis has branches() and digraph() for larger ones"


class Branches:
    """The branches of one step of a trellis that is small enough to draw, with their names and colours."""

    def __init__(self, section: TrellisSection, most_states: int) -> None:
        self._section, self.states = section, section.state_count
        check_at_most(self.states, most_states, "states", _ADVICE)
        check_at_most(section.input_count, MOST_INPUTS, "branches from a state", _ADVICE)
        check_at_most(self.states * section.input_count, MOST_BRANCHES, "branches at one step", _ADVICE)
        self.all, self.key = section.branches(), symbol_key(section.label_ring)
        check_at_most(len(self.all[0].outputs), MOST_SYMBOLS, "symbols on a branch", _ADVICE)
        self.inputs = [branch.inputs for branch in self.all[: section.input_count]]
        check_at_most(len(str(section.label_ring.size - 1)), 6, "decimal digits in a symbol", _ADVICE)

    def leaving(self, state: int) -> list[Branch]:
        return self.all[state * len(self.inputs) : (state + 1) * len(self.inputs)]

    def emptying_inputs(self) -> list[Row]:
        return self._section.emptying_inputs()

    def by_ends(self) -> dict[tuple[int, int], list[Branch]]:
        """Return the parallel branches between each two states."""
        bundles: dict[tuple[int, int], list[Branch]] = {}
        for branch in self.all:
            bundles.setdefault(branch[:2], []).append(branch)
        return bundles

    def state_name(self, state: int) -> str:
        return "|".join(self.input_name(cells) for cells in self._section.registers(state) if cells) or "-"

    def input_name(self, digits: Row) -> str:
        return written(digits, max(self.inputs[-1], default=0) + 1)

    def output_name(self, symbols: Sequence[int | None]) -> str:
        return written(symbols, self._section.label_ring.size)

    def name(self, branch: Branch) -> str:
        return f"{self.input_name(branch.inputs)}/{self.output_name(branch.outputs)}"

    def color(self, digits: Row) -> str:
        return COLORS[self.inputs.index(digits)]

    def draw_table(self, canvas: Canvas, right: float, heights: Sequence[float], head: float) -> None:
        """Write the outputs of each state at its height, with a column for each input, up to ``right``."""
        names = [self.output_name(output) for *_, output in self.all] + [*map(self.input_name, self.inputs)]
        width = max(text_size(name, SMALL_FONT).real for name in names) + 0.12
        left = right - width * len(self.inputs)
        canvas.label("output for input", complex(right, head + 0.22), font=SMALL_FONT, align="right")
        canvas.line([complex(left, head - 0.12), complex(right, head - 0.12)], thickness=0.6)
        for i, digits in enumerate(self.inputs):
            x, color = left + width * (i + 0.5), self.color(digits)
            canvas.label(self.input_name(digits), complex(x, head), color, SMALL_FONT)
            for state, y in enumerate(heights):
                canvas.label(
                    self.output_name(self.leaving(state)[i].outputs), complex(x, y), color, SMALL_FONT
                )


def curve(*controls: complex, count: int = 81) -> list[complex]:
    """Return points along the Bézier curve with these control points."""
    t = numpy.linspace(0, 1, count)
    points = [numpy.full(count, control, dtype=complex) for control in controls]
    while len(points) > 1:
        points = [a * (1 - t) + b * t for a, b in zip(points, points[1:], strict=False)]
    return [complex(point) for point in points[0]]


def label_places(
    curves: Sequence[Sequence[complex]], labels: Sequence[str], obstacles: Sequence[Box], near: float
) -> list[complex] | None:
    """
    Return a place on each curve for its label, or ``None`` if the labels cannot be kept apart.

    A label hides as few other curves as it can, and then stands ``near`` this part of the way along.
    """
    points = numpy.array([point for points in curves for point in points])
    owners = numpy.array([i for i, points in enumerate(curves) for _ in points])
    taken, places = list(obstacles), {}
    for i in sorted(range(len(curves)), key=lambda i: numpy.abs(numpy.diff(curves[i])).sum()):
        size, count = text_size(labels[i], SMALL_FONT) + 0.03 * (1 + 1j), len(curves[i])
        choices = []
        for j in range(count // 10, count - count // 6):
            box = Box(curves[i][j], size)
            if not any(map(box.meets, taken)):
                gaps = points - box.centre
                hidden = (abs(gaps.real) < size.real / 2) & (abs(gaps.imag) < size.imag / 2) & (owners != i)
                choices.append((int(hidden.sum()) + abs(j / count - near), j))
        if not choices:
            return None
        places[i] = curves[i][min(choices)[1]]
        taken.append(Box(places[i], size))
    return [places[i] for i in range(len(curves))]
