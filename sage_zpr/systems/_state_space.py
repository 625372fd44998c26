"""The four matrices of an encoder, in `x_{t+1} = x_t A + u_t B` and `v_t = x_t C + u_t E`."""

import numpy

from sage_zpr._checks import check_size
from sage_zpr._interrupts import held
from sage_zpr._sage import Matrix, matrix_space
from sage_zpr._types import Row, Rows, Symbols
from sage_zpr.algebra._fractions import LeftFraction, shortest_realizable
from sage_zpr.algebra._products import identity, negated, times
from sage_zpr.algebra._row_module import RowModule, left_kernel
from sage_zpr.rings._chain_ring import ChainRing
from sage_zpr.rings._packed import PackedMatrix, Space, frozen, interleaved, padded, trimmed
from sage_zpr.systems._realization import Realization


@held
def _constant_matrix(table: Symbols, ring: ChainRing) -> Matrix:
    return frozen(matrix_space(ring.sage, *table.shape)(ring.elements(table.ravel().tolist())))


def state_space(system: Realization) -> tuple[Matrix, Matrix, Matrix, Matrix]:
    """Return `A`, `B`, `C` and `E`. The state lists the registers in turn, each from its newest cell on."""
    cells, size = system.degree, system.degree + system.k
    check_size(size * (cells + system.n), "the matrices of the state space")
    order = sorted(range(cells), key=system.cells.__getitem__)
    window = numpy.identity(size, dtype=system.ring.dtype)[[*order, *range(cells, size)]]
    states, outputs = system.step(window[:, :cells], window[:, cells:])
    A, B = (_constant_matrix(table, system.ring) for table in (states[:cells, order], states[cells:, order]))
    return (
        A,
        B,
        _constant_matrix(outputs[:cells], system.ring),
        _constant_matrix(outputs[cells:], system.ring),
    )


def _row(loop: PackedMatrix, entry: Row, outputs: PackedMatrix) -> Row:
    """Return a denominator `q`, followed by `xC + qE`, where `x (I - DA) = qDB` for one row of B and E."""
    cells = loop.k
    equations = loop.with_rows((negated((0,) * cells + entry, loop.ring), *loop.rows))
    solution = shortest_realizable(RowModule(left_kernel(equations, cells * loop.ring.r)).basis)
    return interleaved([solution[:: cells + 1], *outputs.space.entries(times(solution, outputs))])


def fraction_of(space: Space, A: Rows, B: Rows, C: Rows, E: Rows) -> LeftFraction:
    """
    Return `E + DB (I - DA)^{-1} C`, for words of ``space``.

    Each row gets a register with all the modes that its input reaches. If these have more cells in all than
    `A` has rows, shorter registers are taken.
    """
    cells, ring = len(A), space.ring
    if not cells:
        return LeftFraction(identity(space.with_length(len(E))), PackedMatrix(space, E))
    units = identity(space.with_length(cells))
    loop = units.with_rows(
        trimmed(padded(unit, cells) + negated(a, ring)) for unit, a in zip(units.rows, A, strict=True)
    )
    rows = [_row(loop, b, PackedMatrix(space, [e, *C])) for b, e in zip(B, E, strict=True)]
    fraction = LeftFraction.of_rows(PackedMatrix(space.with_length(space.n + 1), rows))
    return fraction if fraction.cells <= cells else fraction.shortest()
