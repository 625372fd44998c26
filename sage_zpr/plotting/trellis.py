"""The picture of a trellis."""

from typing import Protocol

from sage_zpr._checks import as_integer
from sage_zpr._sage import Graphics
from sage_zpr._types import Row, WordLike
from sage_zpr.plotting._branches import Branches
from sage_zpr.plotting._canvas import PALE, SMALL_FONT, check_at_most
from sage_zpr.plotting._lattice import MOST_BLOCKS, MOST_STATES, Lattice, labelled_lattice
from sage_zpr.systems._trellis import TrellisSection


class _Trellis(Protocol):
    @property
    def _section(self) -> TrellisSection: ...

    def _message(self, codeword: WordLike) -> Row: ...


def plot_trellis(
    trellis: _Trellis, blocks: int | None = None, path: WordLike = None, **options: object
) -> Graphics:
    """
    Return the picture that ``Trellis.plot`` describes.

    EXAMPLES::

        sage: from sage_zpr.plotting.trellis import plot_trellis
        sage: plot_trellis(zpr_codes.from_octal(["7", "5"], "matlab").trellis(), 3)
        Graphics object consisting of ... graphics primitives
    """
    section = trellis._section
    branches, message = Branches(section, MOST_STATES), None if path is None else trellis._message(path)
    if blocks is None:
        blocks = max(section.system.memory + 1, section.duration(message or ()))
    blocks = as_integer(blocks, "blocks", minimum=1)
    check_at_most(blocks, MOST_BLOCKS, "blocks")
    marked = [] if message is None else section.path(message, blocks)
    pitch = min(0.6, max(0.22, 5 / branches.states))
    step = min(1.5, max(0.7, 7.5 / blocks))
    lattice, places = labelled_lattice(branches, blocks) or (Lattice(branches, blocks, step, pitch), None)
    canvas, thickness = lattice.canvas, 1.1 if len(branches.all) <= 32 else 0.7
    reached = [{0}]
    for time in range(blocks):
        reached.append(set())
        for i, branch in enumerate(branches.all):
            if branch.source in reached[time]:
                reached[-1].add(branch.target)
                color = branches.color(branch.inputs)
                canvas.line(lattice.curve(time, branch), color, thickness)
                if places:
                    canvas.label(branches.name(branch), places[i] + lattice.place(time, 0), color, SMALL_FONT)
    nodes = [(time, state) for time in range(blocks + 1) for state in range(branches.states)]
    canvas.dots([lattice.place(time, state) for time, state in nodes if state in reached[time]])
    canvas.dots([lattice.place(time, state) for time, state in nodes if state not in reached[time]], PALE, 10)
    lattice.draw_margins(with_table=places is None)
    if marked:
        lattice.highlight(marked)
    canvas.caption(branches.key)
    return canvas.picture(options)
