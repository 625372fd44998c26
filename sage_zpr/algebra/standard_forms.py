"""The standard form and the p-standard form of a constant matrix."""

from itertools import accumulate

from sage_zpr._interrupts import held
from sage_zpr._types import Matrix, Ring, Vector
from sage_zpr.algebra.steps import Steps, check_step_count
from sage_zpr.reading._generators import as_constant_matrix
from sage_zpr.rings._matrices import frozen, matrix_from_rows
from sage_zpr.rings._moduli import prime_and_exponent


class StandardForm:
    """
    Gaussian elimination with pivots of rising valuation.

    Column ``j`` of the forms is column ``columns[j]`` of ``G``. Each operation is appended to ``log``.
    """

    def __init__(self, G: Matrix, log: list[tuple[str, Matrix]] | None = None) -> None:
        self._ring, self._n, self._log = G.base_ring(), G.ncols(), log
        self._p, self._r = prime_and_exponent(self._ring)
        self._rows: list[Vector] = G.rows()
        self.columns = list(range(self._n))
        self.parameters = [0] * self._r
        self._record("Start from the generators.")
        rank = 0
        for level in range(self._r):
            while pivot := self._find_pivot(rank, level):
                self._clear_column(rank, *pivot, self._p**level)
                self.parameters[level] += 1
                rank += 1
        self._unpermuted = self._rows[:rank]
        self._rows = [self._permuted(row) for row in self._unpermuted]
        self._edges = [0, *accumulate(self.parameters)]

    @held
    def _permuted(self, row: Vector) -> Vector:
        return row.parent()([row[j] for j in self.columns])

    def _record(self, sentence: str) -> None:
        if self._log is not None:
            check_step_count(len(self._log))
            self._log.append(
                (sentence, matrix_from_rows(self._ring, map(self._permuted, self._rows), self._n))
            )

    def _find_pivot(self, rank: int, level: int) -> tuple[int, int] | None:
        power = self._p ** (level + 1)
        rows = [i for i in range(rank, len(self._rows)) if self._rows[i]]
        places = ((i, j) for j in range(rank, self._n) for i in rows)
        return next(((i, j) for i, j in places if int(self._rows[i][self.columns[j]]) % power), None)

    def _clear_column(self, rank: int, i: int, j: int, lead: int) -> None:
        rows = self._rows
        if i != rank:
            rows[i], rows[rank] = rows[rank], rows[i]
            self._record(f"Swap rows {rank} and {i}.")
        if j != rank:
            self.columns.insert(rank, self.columns.pop(j))
            self._record(f"Move column {j} to position {rank}.")
        column = self.columns[rank]
        unit = ~self._ring(int(rows[rank][column]) // lead)
        if unit != 1:
            rows[rank] = unit * rows[rank]
            self._record(f"Multiply row {rank} by {unit}.")
        factors = {i: int(row[column]) // lead for i, row in enumerate(rows) if i != rank}
        for i, factor in factors.items():
            if factor:
                rows[i] = rows[i] - self._ring(factor) * rows[rank]
        if any(factors.values()):
            self._record(f"Reduce the rest of column {rank} by multiples of row {rank}.")

    def _with_lines(self, rows: list[Vector], row_edges: list[int]) -> Matrix:
        G = matrix_from_rows(self._ring, rows, self._n).__copy__()
        G.subdivide(
            *(
                sorted(set(edges) - {0, end})
                for edges, end in ((row_edges, len(rows)), (self._edges, self._n))
            )
        )
        return frozen(G)

    def unpermuted(self) -> Matrix:
        """Return the standard form with its columns in their first order."""
        return matrix_from_rows(self._ring, self._unpermuted, self._n)

    def standard(self) -> Matrix:
        """Return the standard form, with lines between its blocks."""
        return self._with_lines(self._rows, self._edges)

    def p_standard(self) -> Matrix:
        """Return the p-standard form, with lines between its blocks."""
        done: list[Vector] = []
        edges: list[int] = []
        block: list[Vector] = []

        def record(sentence: str, rest: int) -> None:
            if self._log is not None:
                rows = done + block + self._rows[rest:]
                self._log.append((sentence, self._with_lines(rows, [*edges, len(done + block)])))

        for level in range(self._r):
            start, end = self._edges[level : level + 2]
            multiples = [self._ring(self._p) * row for row in block]
            block = multiples + self._rows[start:end]
            if not level:
                record(f"The standard form, with parameters {tuple(self.parameters)}.", end)
            elif multiples:
                where = "Append" if start == len(self._rows) else "Insert"
                record(f"{where} {self._p} times the last block of rows.", end)
            for i, row in enumerate(multiples):
                for j in range(start, end):
                    block[i] = block[i] - self._ring(int(row[j]) // self._p**level) * self._rows[j]
            if block[: len(multiples)] != multiples:
                record(f"Add later rows to these, to clear the columns of ${self._p**level}I$.", end)
            done += block
            edges.append(len(done))
        return self._with_lines(done, edges)


def p_standard_form_steps(G: Matrix, ring: Ring = None) -> Steps:
    r"""
    Return the :class:`Steps` from the constant matrix ``G`` to its p-standard form; at most 500.

    EXAMPLES::

        sage: G = matrix(Zmod(4), [[1, 1, 1], [1, 3, 1]])
        sage: steps = p_standard_form_steps(G)
        sage: for sentence, _ in steps:
        ....:     print(sentence)
        Start from the generators.
        Reduce the rest of column 0 by multiples of row 0.
        The standard form, with parameters (1, 1).
        Insert 2 times the last block of rows.
        Add later rows to these, to clear the columns of 2I.
        sage: steps.result() == ZprBlockCode(G).p_standard_form()[0]
        True
    """
    log: list[tuple[str, Matrix]] = []
    StandardForm(as_constant_matrix(G, ring), log).p_standard()
    return Steps("The way to the p-standard form", log)
