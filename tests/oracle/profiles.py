"""Minors by Leibniz's formula, and the definitions of the distance profiles, over the oracle's rings."""

import functools
import itertools


def is_regular(ring, matrix, shape, sizes):
    """Whether each minor of these sizes is a unit, unless each term has an entry outside ``shape``."""

    @functools.cache
    def minor(rows, columns):
        """Its value, or None if it has no term."""
        if not rows:
            return 1
        total = None
        for place, j in enumerate(columns):
            rest = minor(rows[1:], columns[:place] + columns[place + 1 :]) if shape(rows[0], j) else None
            if rest is not None:
                term = ring.products[matrix[rows[0]][j]][rest]
                total = ring.sums[total or 0][ring.negatives[term] if place % 2 else term]
        return total

    return all(
        (value := minor(rows, columns)) is None or 1 in ring.products[value]
        for size in sizes
        for rows in itertools.combinations(range(len(matrix)), size)
        for columns in itertools.combinations(range(len(matrix[0])), size)
    )


def is_superregular(ring, matrix, shape=lambda i, j: i >= j):
    return is_regular(ring, matrix, shape, range(1, min(len(matrix), len(matrix[0])) + 1))


def toeplitz(column):
    return [[column[i - j] if i >= j else 0 for j in range(len(column))] for i in range(len(column))]


def sliding(rows, delays, blocks):
    """So many blocks of the rows, which are lists of coefficient lists, at each delay."""
    return [
        [entry[t - s] if 0 <= t - s < len(entry) else 0 for t in range(blocks) for entry in row]
        for s in range(delays)
        for row in rows
    ]


def lengths(n, k, delta, r):
    """Return the bounds on the column distances up to M, and L, and the Singleton bound."""
    nu = delta // k
    singleton = n * (nu + 1) - -(-(k * (nu + 1) - delta) // r) + 1
    bounds = [n - -(-k // r) + 1]
    while bounds[-1] < singleton:
        bounds.append(bounds[-1] + bounds[0] - 1)
    return bounds, len(bounds) - 1 - (bounds[-1] > singleton), singleton


def has_mdp_minors(field, rows, last):
    """The criterion on the sliding generator matrix."""
    k, n = len(rows), len(rows[0])
    return is_regular(
        field, sliding(rows, last + 1, last + 1), lambda i, j: i // k <= j // n, [k * (last + 1)]
    )


def has_complete_minors(field, checks, last, degree):
    """The criterion on the partial parity-check matrix, whose blocks are in the opposite order."""
    m, n = len(checks), len(checks[0])
    backwards = [[(entry + [0] * degree)[degree::-1] for entry in row] for row in checks]
    matrix = sliding(backwards, last + 1, last + 1 + degree)
    return is_regular(field, matrix, lambda i, j: 0 <= j // n - i // m <= degree, [m * (last + 1)])
