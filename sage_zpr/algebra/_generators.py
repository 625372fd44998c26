"""Generator matrices with the fewest rows."""

from sage_zpr._interrupts import held
from sage_zpr._types import Row
from sage_zpr.algebra._products import matrix_product, residue_of_digit, times
from sage_zpr.algebra._row_module import RowModule
from sage_zpr.algebra._sequences import Coordinates
from sage_zpr.rings._packed import PackedMatrix, interleaved, pack_matrix, trimmed


def _without_redundant_rows(G: PackedMatrix, relations: PackedMatrix) -> tuple[PackedMatrix, PackedMatrix]:
    """Drop each row that a relation gives in terms of the others; return the rest, and their relations."""
    field, k = relations.ring, relations.n
    rows, kept = list(relations.rows), list(range(k))

    def is_unit(row: Row, j: int) -> bool:
        return len(trimmed(row[j::k])) == 1

    while pivot := next(((row, j) for j in reversed(kept) for row in rows if is_unit(row, j)), None):
        relation, j = pivot
        pair = relations.with_rows(
            field.arithmetic.scaled([relation], field.subtract(0, field.inverse(relation[j])))
        )
        rows = [times(interleaved([row[j::k], [1]]), pair.with_rows((*pair.rows, row))) for row in rows]
        kept.remove(j)
    return G.with_rows(G.rows[j] for j in kept), relations.with_rows(filter(None, rows)).columns(kept)


@held
def _new_generators(relations: PackedMatrix) -> PackedMatrix | None:
    """Return fewer combinations of the generators that still generate, if Smith's form shows any."""
    smith, _, right = relations.sage().smith_form()
    units = sum(factor.degree() == 0 for factor in smith.diagonal())
    if not units:
        return None
    change = pack_matrix(right.inverse().change_ring(relations.space.scalars()), relations.ring)
    return change.with_rows(change.rows[units:])


def fewest_generators(module: RowModule) -> PackedMatrix:
    r"""
    Return generators, as few as there can be, of a module of polynomial words.

    Since `\pi` is nilpotent, rows generate `C` exactly when they generate `C/\pi C`. That is a module over
    the principal ideal domain `F_q[D]`, whose relations are the carries of the p-basis.
    """
    if module.is_free():
        return module.torsion_lifts(0)
    G = module.basis
    rows, relations = _without_redundant_rows(G, residue_of_digit(Coordinates(G).carries, 0))
    change = _new_generators(relations) if relations.k else None
    return rows if change is None else matrix_product(change.over(G.ring), rows)
