"""Generator matrices with the fewest rows."""

from sage.matrix.constructor import matrix

from sage_zpr._interrupts import held
from sage_zpr._types import Matrix
from sage_zpr.algebra._modules import socle, torsion_lifts
from sage_zpr.algebra._sequences import Coordinates
from sage_zpr.rings._matrices import matrix_from_rows, over
from sage_zpr.rings._moduli import residue_ring


def _without_redundant_rows(G: Matrix, relations: Matrix) -> tuple[Matrix, Matrix]:
    """Drop each row that a relation gives in terms of the others; return the rest, and their relations."""
    rows, kept = relations.rows(), list(range(G.nrows()))
    while pivot := next(((row, j) for j in reversed(kept) for row in rows if row[j].degree() == 0), None):
        relation, j = pivot
        rows = [row - (row[j] * ~relation[j][0]) * relation if row[j] else row for row in rows]
        kept.remove(j)
    remaining = ([row[j] for j in kept] for row in rows if row)
    return G.matrix_from_rows(kept), matrix_from_rows(relations.base_ring(), remaining, len(kept))


@held
def fewest_generators(G: Matrix) -> Matrix:
    """
    Return generators, as few as there can be, of the module with the polynomial p-basis ``G``.

    Since p is nilpotent, rows generate C exactly when they generate C/pC. That is a module over the
    principal ideal domain `F_p[D]`, whose relations are the carries of the p-basis.
    """
    ring = G.base_ring()
    residue, lifts = torsion_lifts(G, 0)
    if residue == socle(G):
        return lifts
    rows, relations = _without_redundant_rows(G, over(residue_ring(ring), Coordinates(G).carries()))
    if relations.nrows():
        smith, _, right = matrix(relations).smith_form()
        units = sum(factor.degree() == 0 for factor in smith.diagonal())
        if units:
            rows = over(ring, right.inverse().change_ring(relations.base_ring()))[units:] * rows
    return matrix_from_rows(ring, rows.rows(), G.ncols())
