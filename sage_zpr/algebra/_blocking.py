"""Cutting a convolutional code in time: termination and puncturing."""

from sage_zpr._checks import check_size
from sage_zpr._types import Pattern, Row
from sage_zpr.algebra._products import folded
from sage_zpr.rings._packed import PackedMatrix, Space, trimmed


def terminated(G: PackedMatrix, blocks: int, mode: str) -> PackedMatrix:
    """Return the constant matrix of the rows of ``G`` at each of ``blocks`` delays, block by block."""
    length = G.n * (blocks + max(G.degrees(), default=0) * (mode == "zero-tail"))
    check_size(max(G.k * blocks, 1) * length, "the generator matrix for this number of blocks")
    space = Space(G.ring, length)

    def fitted(word: Row) -> Row:
        if mode != "tail-biting" or len(word) <= length:
            return trimmed(word[:length])
        return folded(word, G.ring, length)

    return PackedMatrix(space, (fitted((0,) * (t * G.n) + row) for t in range(blocks) for row in G.rows))


def punctured(G: PackedMatrix, pattern: Pattern) -> PackedMatrix:
    """Return the rows of ``G`` at each delay within one period, with the outputs that ``pattern`` keeps."""
    period = len(pattern[0])
    kept = [t * G.n + j for t in range(period) for j in range(G.n) if pattern[j][t]]
    check_size(G.k * period * len(kept), "the generator matrix for this pattern")
    shifts = (trimmed((0,) * (t * G.n) + row) for t in range(period) for row in G.rows)
    return PackedMatrix(G.space.with_length(period * G.n), shifts).columns(kept)
