r"""
p-generator sequences, p-bases and reduced p-bases.

Each function takes a matrix, or a list of rows, over `\ZZ_{p^r}` or `\ZZ_{p^r}[D]`. Rows count from 0.
"""

from typing import Any

from sage_zpr._checks import as_integer
from sage_zpr._types import Matrix, Ring
from sage_zpr.algebra._elimination import slots_of
from sage_zpr.algebra._independence import has_digit_relation
from sage_zpr.algebra._packing import pack
from sage_zpr.algebra._sequences import first_fault
from sage_zpr.reading._generators import as_matrix
from sage_zpr.reading._words import as_word
from sage_zpr.rings._matrices import check_size, matrix_from_rows, row_degrees, with_variable
from sage_zpr.rings._moduli import prime_and_exponent
from sage_zpr.rings._polynomials import element


def p_generator_sequence(G: Matrix, ring: Ring = None, *, zero_rows: bool = True) -> Matrix:
    r"""
    Return the rows `v, pv, \dots, p^{r-1}v` for each row `v` of ``G``: a p-generator sequence.

    With ``zero_rows=False``, the rows that are zero are left out.

    EXAMPLES::

        sage: R.<D> = Zmod(4)[]
        sage: G = matrix(R, [[1, D], [2*D, 0]])
        sage: p_generator_sequence(G)
        [  1   D]
        [  2 2*D]
        [2*D   0]
        [  0   0]
        sage: p_generator_sequence(G, zero_rows=False).nrows()
        3
    """
    G = as_matrix(G, ring)
    p, r = prime_and_exponent(G.base_ring())
    check_size(r * G.ncols() * sum(max(degree, 0) + 1 for degree in row_degrees(G)), "the sequence of G")
    rows = (element(G.base_ring(), p**i) * row for row in G.rows() for i in range(r))
    return matrix_from_rows(G.base_ring(), (row for row in rows if zero_rows or row), G.ncols())


def reduced_p_basis(G: Matrix, ring: Ring = None) -> Matrix:
    r"""
    Return the canonical reduced p-basis of the module that the rows of ``G`` generate.

    Two matrices give the same result exactly when they generate the same module.

    ALGORITHM:

    Terms are ordered by degree, then by position. Each row of the result has a power of `p` for its
    leading coefficient and lower terms as small as they can be. The rows stand by falling leading term,
    then rising power of `p`. :func:`reduced_p_basis_steps` shows the work.

    EXAMPLES::

        sage: R.<D> = Zmod(4)[]
        sage: reduced_p_basis(matrix(R, [[2*D, 1]]))
        [2*D   1]
        [  0   2]

    A unit generates the whole ring::

        sage: reduced_p_basis([["1 + 2D"]], ring=Zmod(4))
        [1]
        [2]
    """
    return slots_of(as_matrix(G, ring)).make_canonical().matrix()


def leading_coefficient_matrix(G: Matrix, ring: Ring = None) -> Matrix:
    r"""
    Return `G^{lc}`, whose rows are the leading coefficient vectors of those of ``G``; zero for a zero row.

    EXAMPLES::

        sage: R.<D> = Zmod(9)[]
        sage: leading_coefficient_matrix(matrix(R, [[1 + 3*D^2, D], [2, 5]]))
        [3 0]
        [2 5]
    """
    G = with_variable(as_matrix(G, ring))
    rows = (
        [entry[max(degree, 0)] for entry in row] for row, degree in zip(G.rows(), row_degrees(G), strict=True)
    )
    return matrix_from_rows(G.base_ring().base_ring(), rows, G.ncols())


def is_p_generator_sequence(G: Matrix, ring: Ring = None) -> bool:
    r"""
    Return whether `p` times each row is a p-linear combination of the rows after it.

    EXAMPLES::

        sage: is_p_generator_sequence(matrix(Zmod(4), [[1, 1], [2, 2]]))
        True
        sage: is_p_generator_sequence(matrix(Zmod(4), [[2, 2], [1, 1]]))
        False
    """
    return first_fault(as_matrix(G, ring), independent=False) is None


def is_p_independent(G: Matrix, ring: Ring = None) -> bool:
    r"""
    Return whether the only combination of the rows, over `\mathcal{A}_p[D]`, that is zero is the trivial one.

    This is quick for a p-generator sequence. For other rows it is as hard as subset sum: a search
    decides it, or raises :class:`SearchLimitError` after 300,000 steps.

    EXAMPLES::

        sage: is_p_independent(matrix(Zmod(4), [[1], [1]]))
        True
        sage: is_p_independent(matrix(Zmod(4), [[1], [3]]))
        False
    """
    G = as_matrix(G, ring)
    if is_p_generator_sequence(G):
        return len(slots_of(G)) == G.nrows()
    return not has_digit_relation(G)


def is_p_basis(G: Matrix, ring: Ring = None) -> bool:
    r"""
    Return whether the rows, in their order, are a p-linearly independent p-generator sequence.

    EXAMPLES::

        sage: R.<D> = Zmod(4)[]
        sage: is_p_basis(matrix(R, [[D], [2]]))
        True
        sage: is_p_basis(matrix(R, [[D], [2*D], [2]]))
        False
    """
    return first_fault(as_matrix(G, ring)) is None


def is_reduced_p_basis(G: Matrix, ring: Ring = None) -> bool:
    r"""
    Return whether the rows are a p-basis whose leading coefficient vectors are p-linearly independent.

    EXAMPLES::

        sage: R.<D> = Zmod(4)[]
        sage: G = matrix(R, [[1 + 2*D], [2]])
        sage: is_p_basis(G), is_reduced_p_basis(G), is_reduced_p_basis(reduced_p_basis(G))
        (True, False, True)
    """
    G = as_matrix(G, ring)
    # If the leading coefficients of a p-basis are independent, then, from the last row up,
    # degrees are predictable and they are a p-generator sequence too.
    return is_p_basis(leading_coefficient_matrix(G)) and is_p_basis(G)


def as_p_basis(G: Any, name: str = "G", ring: Ring = None) -> Matrix:
    """Return the user's matrix, which must be a p-basis."""
    G = as_matrix(G, ring, name)
    if fault := first_fault(G):
        raise ValueError(f"{name} must be a p-basis, but {fault}")
    return G


def p_basis_add_later_rows(G: Matrix, i: int, coefficients: Any, ring: Ring = None) -> Matrix:
    r"""
    Return the p-basis with `v_i + \sum_{j > i} a_j v_j` in place of `v_i`: the first elementary operation.

    INPUT:

    - ``G`` -- a p-basis
    - ``i`` -- the index of a row
    - ``coefficients`` -- the `a_j`, one ring element for each row after row ``i``
    - ``ring`` -- needed when the entries of ``G`` are integers or strings

    EXAMPLES::

        sage: G = matrix(Zmod(4), [[1, 1], [2, 2], [0, 2]])
        sage: p_basis_add_later_rows(G, 1, [1])
        [1 1]
        [2 0]
        [0 2]
    """
    G = as_p_basis(G, ring=ring)
    i = as_integer(i, "i", 0, G.nrows() - 1)
    rows = G.rows()
    factors = as_word(coefficients, "coefficients", G.base_ring(), G.nrows() - 1 - i)
    rows[i] = sum((a * row for a, row in zip(factors, rows[i + 1 :], strict=True)), rows[i])
    return matrix_from_rows(G.base_ring(), rows, G.ncols())


def p_basis_move_row(G: Matrix, i: int, j: int, ring: Ring = None) -> Matrix:
    r"""
    Return the p-basis with row ``i`` moved down to just before row ``j``: the second elementary operation.

    `p v_i` must be a p-linear combination of `v_j, v_{j+1}, \dots`. With ``j`` the number of rows,
    a row of order 1 moves to the end.

    EXAMPLES::

        sage: G = matrix(Zmod(4), [[0, 2], [1, 1], [2, 2]])
        sage: p_basis_move_row(G, 0, 2)
        [1 1]
        [0 2]
        [2 2]
        sage: p_basis_move_row(G, 1, 3)
        Traceback (most recent call last):
        ...
        ValueError: j must be such that 2 times row 1 is a p-linear combination of the rows from j on, got 3
    """
    G = as_p_basis(G, ring=ring)
    i = as_integer(i, "i", 0, G.nrows() - 1)
    j = as_integer(j, "j", i + 1, G.nrows())
    rows, later = G.rows(), slots_of(G[j:])
    if later.p * pack(rows[i]) not in later:
        raise ValueError(
            f"j must be such that {later.p} times row {i} is a p-linear combination "
            f"of the rows from j on, got {j}"
        )
    rows.insert(j - 1, rows.pop(i))
    return matrix_from_rows(G.base_ring(), rows, G.ncols())
