"""Runs the kernel's searches, and keeps the bounds that they have proved."""

import math
import time
from collections.abc import Callable
from typing import Literal, TypeAlias, TypeVar

from sage_zpr._kernel.distances import Search
from sage_zpr._progress import Progress
from sage_zpr._sage import Infinity, Integer, Real
from sage_zpr._turns import aside, in_turn
from sage_zpr.distance._choice import field_obstacle, register_obstacle
from sage_zpr.errors import SearchLimitError
from sage_zpr.options import zpr_options
from sage_zpr.rings._packed import PackedMatrix
from sage_zpr.systems._realization import Realization

_T = TypeVar("_T")
# Turns the kernel's bounds into the user's numbers.
Reading: TypeAlias = Callable[[int, int], tuple[Real, Real]]
Side: TypeAlias = Literal["lower", "upper"]


class ProvedBounds:
    """The bounds proved on one quantity, called ``what``, and the time left to improve them."""

    def __init__(self, what: str, seconds: float = math.inf) -> None:
        self._what, self._deadline = what, time.monotonic() + seconds
        self.lower: Real = Integer(0)
        self.upper: Real = Infinity
        self._whole: ProvedBounds | None = None
        self._side: Side | None = None

    def part(self, what: str, side: Side | None = None) -> "ProvedBounds":
        """Return the bounds on another quantity, which is a lower or an upper bound on this one."""
        part = ProvedBounds(what)
        part._deadline, part._whole, part._side = self._deadline, self, side
        return part

    def tighten(self, lower: Real | None = None, upper: Real | None = None) -> None:
        """Take in new bounds."""
        if lower is not None and lower > self.lower:
            self.lower = lower
        if upper is not None and (self.upper is Infinity or upper < self.upper):
            self.upper = upper
        if self._whole is not None and self._side == "lower":
            self._whole.tighten(lower=self.lower)
        elif self._whole is not None and self._side == "upper":
            self._whole.tighten(upper=self.upper)

    def limit(self, reason: str) -> SearchLimitError:
        """Return the error to raise when the search can go no further."""
        if self._whole is not None:
            return self._whole.limit(reason)
        message = f"{reason}; the {self._what} is at least {self.lower} and at most {self.upper}"
        return SearchLimitError(message, self.lower, self.upper)

    def check_time(self) -> None:
        """Stop if the time is over."""
        if time.monotonic() >= self._deadline:
            raise self.limit("the time is over")

    def check_trellis(self, system: Realization) -> None:
        """Stop if the trellis search cannot take these registers."""
        if reason := register_obstacle(system):
            raise self.limit(reason)

    def show(self, progress: Progress) -> None:
        """Put the bounds in a bar."""
        progress.update(self.lower, f"from {float(self.lower):.7g} to {float(self.upper):.7g}", self.upper)

    def run(self, G: PackedMatrix, task: Callable[[Search], _T], reading: Reading | None) -> _T:
        """Return ``task`` of a search on the p-basis ``G``. See :meth:`run_on`."""
        return self.run_on(Realization(G, G.ring.q), task, reading)

    def run_on(self, system: Realization, task: Callable[[Search], _T], reading: Reading | None) -> _T:
        """Return ``task`` of a search. Without a ``reading``, its bounds only measure progress."""
        G = system.G
        if reason := field_obstacle(G.ring.shape.modulo_power(1)):
            raise self.limit(reason)
        progress = Progress(self._what)

        def look() -> None:
            done, total = search.bounds()
            if total is not None and reading is None:
                progress.update(done, total=total)
            elif total is not None and reading is not None:
                self.tighten(*reading(done, total))
                self.show(progress)

        def poll() -> None:
            in_turn(look)()
            in_turn(self.check_time)()

        memory = zpr_options.memory_limit
        search = Search(
            system.alphabet, G.ring.shape, G.n, system.whole_rows(G), zpr_options.threads, memory, poll
        )
        with progress:
            try:
                return aside(task)(search)
            except MemoryError:
                pass
            finally:
                look()
        raise self.limit(f"the search needs more memory than zpr_options.memory_limit = {memory} bytes")
