"""The picture of Viterbi's algorithm at work."""

from collections.abc import Mapping, Sequence

from sage_zpr._sage import Graphics, Integer, Real
from sage_zpr.plotting._branches import Branches
from sage_zpr.plotting._canvas import (
    BLUE,
    GREY,
    PALE,
    RED,
    SMALL_FONT,
    check_at_most,
    number_label,
    text_size,
)
from sage_zpr.plotting._lattice import MOST_BLOCKS, MOST_STATES, Lattice, labelled_lattice
from sage_zpr.systems._trellis import TrellisSection

_WIDEST = 13  # inches


def check_survivor_picture(section: TrellisSection, symbols: int) -> Branches:
    """Refuse a picture of so many received symbols if it is too large, before any is decoded."""
    branches = Branches(section, MOST_STATES)
    check_at_most(symbols // section.system.n, MOST_BLOCKS, "blocks")
    if not symbols:
        raise ValueError("symbols must hold a block, got none")
    return branches


def plot_survivors(
    branches: Branches,
    flat: Sequence[int | None],
    steps: Sequence[Mapping[int, tuple[Real, Integer | None, tuple[Integer, ...] | None]]],
    digits: Sequence[int],
    options: dict[str, object],
) -> Graphics:
    """Return the trellis with a decoder's metrics, survivors and decision for the symbols ``flat``."""
    blocks, n, k = len(steps) - 1, len(branches.all[0].outputs), len(branches.inputs[0])
    metrics = [{state: number_label(entry[0]) for state, entry in step.items()} for step in steps]
    width = max(text_size(label, SMALL_FONT).real for step in metrics for label in step.values())
    pitch = min(0.6, max(0.26, 5 / branches.states))
    received = [branches.output_name(flat[t * n : (t + 1) * n]) for t in range(blocks)]
    room = max(width + 0.6, min(1.2, 8 / blocks), *(text_size(label).real + 0.15 for label in received))
    name = max(text_size(branches.name(branch), SMALL_FONT).real for branch in branches.all)
    labelled = labelled_lattice(branches, blocks, complex(width + 0.08, 0.24), room)
    has_room = (width + name + 0.5) * blocks <= _WIDEST  # for a label on each survivor, at least
    step = max(room, (width + name + 0.5) * has_room)
    lattice, places = labelled or (Lattice(branches, blocks, step, pitch), None)
    canvas, winner, state, tail = lattice.canvas, [], 0, branches.emptying_inputs()
    for time in range(blocks):
        decided = tuple(digits[time * k : (time + 1) * k])  # there are none in the tail
        for i, branch in enumerate(branches.all):
            source, target, entered, _ = branch
            if source in steps[time] and (decided or entered == tail[source]):
                survives = steps[time + 1][target][1:] == (source, entered)
                color, thickness = (BLUE, 1.4) if survives else (PALE, 0.5)
                canvas.line(lattice.curve(time, branch), color, thickness, zorder=2 * survives)
                if places:
                    place = places[i] + lattice.place(time, 0)
                    canvas.label(branches.name(branch), place, BLUE if survives else GREY, SMALL_FONT)
                elif survives and has_room:  # one comes into each state, and its label stands before that
                    place = lattice.place(time + 1, target) - (width + name) / 2 - 0.1
                    canvas.label(branches.name(branch), place, BLUE, SMALL_FONT)
        winner.append(branches.leaving(state)[branches.inputs.index(decided or tail[state])])
        state = winner[-1].target
    for time, labels in enumerate(metrics):
        for state, label in labels.items():
            canvas.label(label, lattice.place(time, state), font=SMALL_FONT, framed=True)
    lattice.draw_margins(
        with_table=places is None and step * blocks + name * len(branches.inputs) <= _WIDEST + 2
    )
    lattice.row("received", received, RED)
    lattice.highlight(winner)
    canvas.caption(branches.key)
    return canvas.picture(options)
