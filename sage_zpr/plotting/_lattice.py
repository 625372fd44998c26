"""The grid of states and times on which a trellis is drawn."""

from collections.abc import Iterable, Sequence

from sage_zpr.plotting._branches import Branches, curve, label_places
from sage_zpr.plotting._canvas import INK, MARKER, SMALL_FONT, Box, Canvas, text_size
from sage_zpr.systems._trellis import Branch

MOST_STATES, MOST_BLOCKS = 32, 20
_LINE, _DOT = 0.24, 0.16 + 0.16j


class Lattice:
    """A canvas with a row for each state, from 0 at the top, and a column for each time."""

    def __init__(self, branches: Branches, blocks: int, step: float, pitch: float) -> None:
        """``step`` and ``pitch`` are the least distances of columns and of rows."""
        self.canvas, self._branches, self._blocks = Canvas(), branches, blocks
        self._bundles = branches.by_ends()
        self._parallel = len(self._bundles[0, 0])
        widest = max(
            text_size(name).real
            for _, _, digits, output in branches.all
            for name in (branches.input_name(digits), branches.output_name(output))
        )
        self._step = max(step, widest + 0.15)
        self._pitch = max(pitch, 0.07 * self._parallel, min(0.5 * self._parallel, 3 / branches.states))
        self._spread = 0.8 * self._pitch * (self._parallel > 1)
        self._margin = 0.3 + self._spread / 3
        self._bottom = self.place(0, branches.states - 1).imag - self._margin

    def place(self, time: int, state: int) -> complex:
        return complex(time * self._step, -state * self._pitch)

    def curve(self, time: int, branch: Branch, count: int | None = None) -> list[complex]:
        """Return the points of a branch. Parallel branches are bent apart."""
        start, end = self.place(time, branch.source), self.place(time + 1, branch.target)
        rank = self._bundles[branch.source, branch.target].index(branch)
        bend = 2j * self._spread * (0.5 - (rank + 0.5) / self._parallel)
        return curve(start, (start + end) / 2 + bend, end, count=count or (17 if bend else 2))

    def highlight(self, path: Sequence[Branch]) -> None:
        """Mark a path as a felt pen would, and write its outputs and inputs below."""
        for time, branch in enumerate(path):
            self.canvas.line(self.curve(time, branch), MARKER, 7, zorder=1)
        self.row("codeword", [self._branches.output_name(branch.outputs) for branch in path])
        self.row("message", [self._branches.input_name(branch.inputs) for branch in path])

    def row(self, title: str, labels: Iterable[str], color: str = INK) -> None:
        """Write one more row below the trellis, with a label for each step."""
        self._bottom -= _LINE
        self.canvas.label(title, complex(-0.3, self._bottom + _LINE / 2), color, SMALL_FONT, "right")
        for time, label in enumerate(labels):
            self.canvas.label(label, complex((time + 0.5) * self._step, self._bottom + _LINE / 2), color)

    def draw_margins(self, with_table: bool) -> None:
        """Name the times and the states, and perhaps list each state's outputs beside it."""
        canvas, branches = self.canvas, self._branches
        for time in range(self._blocks + 1):
            canvas.label(f"t = {time}", self.place(time, 0) + 1j * self._margin, font=SMALL_FONT)
        names = [branches.state_name(state) for state in range(branches.states)]
        canvas.label("state", complex(-0.3, self._margin), font=SMALL_FONT, align="right")
        for state, name in enumerate(names):
            canvas.label(name, self.place(0, state) - 0.3, align="right")
        if with_table:
            right = -0.45 - max(text_size(name).real for name in [*names, "state"])
            heights = [self.place(0, state).imag for state in range(branches.states)]
            branches.draw_table(canvas, right, heights, self._margin)


def labelled_lattice(
    branches: Branches, blocks: int, node: complex = _DOT, least_step: float = 0
) -> tuple[Lattice, list[complex]] | None:
    """
    Return a lattice with room for a label on each branch, and the labels' places in its first step.

    ``node`` is the size of what is drawn at each state. If the labels cannot be read, return ``None``.
    """
    if len(branches.all) > 16 or len(branches.inputs) > 3:
        return None
    names = [branches.name(branch) for branch in branches.all]
    width = max(text_size(name, SMALL_FONT).real for name in names)
    step = max(least_step, width * (3.6 if len(names) <= 8 else 4.6) + (node - _DOT).real)
    if step * blocks > 14:
        return None
    lattice = Lattice(branches, blocks, step, 0.7 if branches.states > 1 else 1.2)
    ends = [Box(lattice.place(t, s), node) for t in (0, 1) for s in range(branches.states)]
    places = label_places([lattice.curve(0, branch, 81) for branch in branches.all], names, ends, 0.25)
    return None if places is None else (lattice, places)
