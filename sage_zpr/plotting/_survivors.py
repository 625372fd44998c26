"""The picture of Viterbi's algorithm at work."""

from typing import Any

from sage_zpr._types import Graphics, WeightLike
from sage_zpr.decoding.viterbi import ViterbiDecoder
from sage_zpr.plotting._branches import Branches
from sage_zpr.plotting._canvas import BLUE, PALE, RED, SMALL_FONT, check_at_most, number_label, text_size
from sage_zpr.plotting._lattice import MOST_BLOCKS, MOST_STATES, Lattice
from sage_zpr.reading._frames import ERASED


def plot_survivors(
    encoder: Any, symbols: Any, weight: WeightLike, mode: str, options: dict[str, Any]
) -> Graphics:
    """Return the trellis with the decoder's own metrics, survivors and decision."""
    branches, register = Branches(encoder.trellis(), MOST_STATES), encoder._shift_register()
    decoder = ViterbiDecoder(encoder, weight)
    flat = [
        None if x == ERASED else x for x in decoder._read_symbols(symbols, "truncated", None, None).tolist()
    ]
    blocks, n, k = len(flat) // register.n, register.n, register.k
    check_at_most(blocks, MOST_BLOCKS, "blocks")
    if not blocks:
        raise ValueError("symbols must hold a block, got none")
    steps, digits = decoder.survivors(flat, mode), decoder.decode_symbols(flat, mode)
    metrics = [{state: number_label(entry[0]) for state, entry in step.items()} for step in steps]
    width = max(text_size(label, SMALL_FONT).real for step in metrics for label in step.values())
    pitch = min(0.6, max(0.26, 5 / branches.states))
    received = [branches.output_name(flat[t * n : (t + 1) * n]) for t in range(blocks)]
    room = max(width + 0.6, min(1.2, 8 / blocks), *(text_size(label).real + 0.15 for label in received))
    lattice = Lattice(branches, blocks, room, pitch)
    canvas, winner, state = lattice.canvas, [], 0
    for time in range(blocks):
        decided = tuple(digits[time * k : (time + 1) * k])
        inputs = branches.inputs if decided else branches.inputs[:1]  # the tail has zeros only
        for branch in branches.all:
            source, target, entered, _ = branch
            if source in steps[time] and entered in inputs:
                survives = steps[time + 1][target][1:] == (source, entered)
                color, thickness = (BLUE, 1.4) if survives else (PALE, 0.5)
                canvas.line(lattice.curve(time, branch), color, thickness, zorder=2 * survives)
        winner.append(branches.leaving(state)[branches.inputs.index(decided or inputs[0])])
        state = winner[-1][1]
    for time, step in enumerate(metrics):
        for state, label in step.items():
            canvas.label(label, lattice.place(time, int(state)), font=SMALL_FONT, framed=True)
    lattice.draw_margins(with_table=False)
    lattice.row("received", received, RED)
    lattice.highlight(winner)
    return canvas.picture(options)
