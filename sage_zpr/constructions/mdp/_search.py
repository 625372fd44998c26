"""The search for a superregular block Toeplitz matrix over a field, and for an MDP encoder that it gives."""

import math
from collections.abc import Callable, Generator, Iterable
from typing import NamedTuple

from sage_zpr._kernel import minors
from sage_zpr.constructions.mds._stages import StagedSearch
from sage_zpr.constructions.mds._tasks import STEPS_PER_TRY, FlatRows, Settings, Task
from sage_zpr.distance._choice import field_obstacle
from sage_zpr.rings._shape import Shape

_MAX_ENTRIES = 2048
_STEPS_FOR_A_MINOR = 8  # at the least
_FAIR_TRIAL, _LUCK = 2 * 10**7, 2  # steps, and the logarithm of the odds against which a search goes on
_SMALL_FIELD, _LISTED_FIELD = 64, 2**15


class Toeplitz(NamedTuple):
    """A block triangular Toeplitz matrix, with so many blocks of this size down its first block column."""

    height: int
    width: int
    blocks: int

    @property
    def entries(self) -> int:
        return self.height * self.width * self.blocks

    def minors(self) -> int:
        """Return the number of its minors that reach into the last block, and are no products of others."""
        n, k = self.height + self.width, min(self.height, self.width)
        ways = {0: 1}  # by the rows that the columns of the code's sliding matrix have left over so far
        for t in range(1, self.blocks + 1):
            spare = range(1, k * t + 1) if t < self.blocks else [0]
            ways = {
                s: sum(w * math.comb(n, old + k - s) for old, w in ways.items() if old + k >= s)
                for s in spare
            }
        return ways[0]


def out_of_reach(matrix: Toeplitz, field: Shape, settings: Settings) -> str | None:
    """Return why there is no search for such a matrix, if that is so."""
    if not settings.tries:
        return "tries=0 allows only the formulas"
    if matrix.entries > _MAX_ENTRIES or matrix.blocks * min(matrix.height, matrix.width) > 64:
        return "a search would have far too many minors to test"
    if (steps := matrix.minors() * _STEPS_FOR_A_MINOR) > settings.limits[0]:
        return (
            f"a search has {matrix.minors():.2g} minors to test, and so needs tries of more than "
            f"{steps // STEPS_PER_TRY:.2g}"
        )
    return field_obstacle(field)


class MdpSearch(StagedSearch["minors._MdpOutcome"]):
    """It runs when it is made. ``goal`` and ``rows`` are as in the kernel's ``mdp_task``."""

    _least_parts = 64

    def __init__(
        self,
        title: str,
        field: Shape,
        matrix: Toeplitz,
        degree: int,
        goal: str,
        settings: Settings,
        is_brief: bool = False,
    ) -> None:
        super().__init__(settings, is_brief)
        self.rows: FlatRows = []
        self.is_undecided = False  # even an exhaustion has then proved nothing
        self._request, self._missing = (field, tuple(matrix), degree, goal), matrix.entries
        self._minors = sum(matrix._replace(blocks=t + 1).minors() for t in range(matrix.blocks))
        self._field, self._minors_left = field, self._minors
        free = matrix.entries - matrix.height - matrix.width
        is_small = field.q <= _SMALL_FIELD or (
            field.q < _LISTED_FIELD and field.q**free <= 100 * settings.steps
        )
        self._conduct(title, may_draw=True, may_exhaust=is_small)

    def _outcomes(
        self, tasks: Iterable[Task], tick: Callable[[], None]
    ) -> "Generator[minors._MdpOutcome, None, None]":
        return self._settings.run(minors.mdp_task, (*self._request, *self._settings.limits), tasks, tick)

    def _keeps(self, outcome: "minors._MdpOutcome") -> bool:
        self.rows, self._missing = outcome["rows"], min(self._missing, outcome["missing"])
        self._minors_left = min(self._minors_left, self._minors - outcome["furthest"])
        self.is_undecided |= outcome["is_undecided"]
        return bool(self.rows)

    def _steps_of_draws(self) -> int:
        """Return the budget, or none if the draws so far have come nowhere near a matrix."""
        # A value survives one more minor with the chance 1 - 1/q, and each further entry has q values.
        q = min(self._field.q, 2**62)
        shortfall = self._minors_left / q - max(self._missing - 1, 0) * math.log(q)
        is_hopeless = (
            self._drawn > _FAIR_TRIAL and shortfall > math.log(self._settings.steps / self._drawn) + _LUCK
        )
        return 0 if is_hopeless else self._settings.steps

    def failure(self, what: str) -> str:
        """Say what was tried."""
        if self.is_exhausted and not self.is_undecided:
            return f"an exhaustive search excluded every {what}"
        tried = f"a search with tries={self._settings.tries} and seed={self._settings.seed} found no {what}"
        return tried + ", since the test of one candidate took too long" * self.is_too_large
