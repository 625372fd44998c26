"""Cutting a convolutional code in time: termination and puncturing."""

from sage_zpr._types import Matrix
from sage_zpr.rings._matrices import (
    check_size,
    coefficient_rows,
    matrix_from_coefficients,
    matrix_from_rows,
    row_degrees,
)

MODES = ("zero-tail", "truncated", "tail-biting")


def terminated(G: Matrix, blocks: int, mode: str) -> Matrix:
    """Return the constant matrix of the rows of ``G`` at each of ``blocks`` delays, block by block."""
    n = G.ncols()
    length = n * (blocks + max(row_degrees(G), default=0) * (mode == "zero-tail"))
    check_size(max(G.nrows() * blocks, 1) * length, "the generator matrix for this number of blocks")
    rows, coefficients = [], coefficient_rows(G)
    for delay in range(blocks):
        for entries in coefficients:
            row = [0] * length
            for j, entry in enumerate(entries):
                for t, c in enumerate(entry, delay):
                    if t * n < length or mode == "tail-biting":
                        row[(t * n + j) % length] += c
            rows.append(row)
    return matrix_from_rows(G.base_ring().base_ring(), rows, length)


def punctured(G: Matrix, pattern: list[list[int]]) -> Matrix:
    """Return the rows of ``G`` at each delay within one period, with the outputs that ``pattern`` keeps."""
    period = len(pattern[0])
    kept = [(t, j) for t in range(period) for j in range(G.ncols()) if pattern[j][t]]
    check_size(G.nrows() * period * len(kept), "the generator matrix for this pattern")
    coefficients = coefficient_rows(G)
    rows = (
        [([0] * delay + row[j])[t::period] for t, j in kept]
        for delay in range(period)
        for row in coefficients
    )
    return matrix_from_coefficients(G.base_ring(), rows, len(kept))
