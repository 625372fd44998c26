"""An account of the reduction to a reduced p-basis, written by watching the elimination routine."""

from typing import Any

from sage_zpr._types import Matrix, Polynomial, Ring
from sage_zpr.algebra._elimination import Occupant, Slots
from sage_zpr.algebra._packing import pack_rows, unpack_rows
from sage_zpr.algebra.steps import Steps, check_step_count
from sage_zpr.reading._generators import as_matrix
from sage_zpr.rings._moduli import polynomials_over


class _Narrator:
    def __init__(self, G: Matrix) -> None:
        self.slots = Slots(G.base_ring(), G.ncols(), observer=self._observe)
        self.steps = [("Start from the generators. Below, kept rows stand above a line, $v$ under it.", G)]
        self._taken = 0

    def _row(self, occupant: Occupant) -> int:
        return next(i for i, other in enumerate(self.slots.occupants()) if other is occupant)

    def _sentence(self, event: str, word: Polynomial, *details: Any) -> str:
        if event == "take":
            self._taken += 1
            return f"Let $v$ be generator {self._taken - 1}" + ("." if word else ": it is zero.")
        row = self._row(details[0])
        if event == "multiply":
            return f"Let $v$ be {self.slots.p} times row {row}."
        if event == "cancel":
            factor, delay = details[1:]
            variable = polynomials_over(self.slots.ring).latex_variable_names()[0]
            monomial = "" if delay == 0 else variable if delay == 1 else f"{variable}^{{{delay}}}"
            multiple = f"{'' if factor == 1 else factor}{monomial}"
            multiple = f"${multiple}$ times row {row}" if multiple else f"row {row}"
            return f"Subtract {multiple} from $v$" + ("." if word else ": nothing is left.")
        kept = "$v$" if details[1] == 1 else f"${details[1]}v$"
        displaced = ", in place of a row of higher degree, which becomes $v$" if word else ""
        return f"Keep {kept} as row {row}{displaced}."

    def _observe(self, event: str, word: Polynomial, *details: Any) -> None:
        check_step_count(len(self.steps))
        kept = [occupant.word for occupant in self.slots.occupants()]
        state = unpack_rows(kept + [word] * bool(word), self.slots.ring, self.slots.n).__copy__()
        if word:
            state.subdivide([len(kept)], [])
        self.steps.append((self._sentence(event, word, *details), state))


def reduced_p_basis_steps(G: Matrix, ring: Ring = None) -> Steps:
    r"""
    Return the :class:`Steps` by which :func:`reduced_p_basis` works on ``G``; at most 500.

    One row is kept for each leading position and valuation of the leading coefficient. The leading
    term of the word `v` in hand is cancelled against its row, if the degree allows; else `v` is kept.

    EXAMPLES::

        sage: steps = reduced_p_basis_steps([["1 + 2D"]], ring=Zmod(4))
        sage: for sentence, _ in steps[1:7]:
        ....:     print(sentence)
        Let v be generator 0.
        Keep v as row 0.
        Let v be 2 times row 0.
        Keep v as row 0, in place of a row of higher degree, which becomes v.
        Subtract D times row 0 from v.
        Keep v as row 0.
        sage: steps.result()
        [1]
        [2]
    """
    G = as_matrix(G, ring)
    narrator = _Narrator(G)
    reduced = narrator.slots.extend(pack_rows(G)).matrix()
    canonical = narrator.slots.make_canonical().matrix()
    if canonical == reduced:
        ending = [("The kept rows are a reduced p-basis, and already the canonical one.", reduced)]
    else:
        ending = [
            ("The kept rows are a reduced p-basis.", reduced),
            ("Reduce the lower terms of each row by the other rows, to make it canonical.", canonical),
        ]
    return Steps("The reduction to a reduced p-basis", narrator.steps + ending)
